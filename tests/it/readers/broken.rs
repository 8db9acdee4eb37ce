//! Lines, pages and cells that break a sentence or a number change no rule.

use serde_json::Value;

use super::{corpus, pack, rules, write};
use crate::evaluate::each;

const OPENING: &str = "示例青禾混合型证券投资基金托管协议\n一、基金托管人对基金管理人的业务监督和核查\n（一）基金托管人按下列限制对本基金的投资比例进行监督：\n";
const LIMITS: [&str; 3] = [
    "股票资产占基金资产的比例为60%-95%；",
    "本基金持有一家公司发行的证券，其市值不超过基金资产净值的10%；",
    "本基金持有的全部资产支持证券，其市值不得超过基金资产净值的20%。",
];

fn listed() -> String {
    OPENING.to_owned()
        + &LIMITS.iter().zip(1..).map(|(limit, number)| format!("{number}、{limit}\n")).collect::<String>()
}

fn with_fee(rate: &str) -> Value {
    pack(format!("{}二、基金费用\n本基金的托管费按前一日基金资产净值的{rate}年费率计提。\n", listed()).as_bytes())
}

#[test]
fn a_number_that_a_line_breaks_is_whole_again() {
    for rate in ["0.\n25%", "0\n.25%", "0.2\n5%", "0.\n\n25%", "0.25\n%", "0.25²%"] {
        assert_eq!(each(&with_fee(rate)["fees"], "rate"), ["0.25%"], "{rate}");
    }
    assert_eq!(each(&pack(listed().replace("20%", "2\n0%").as_bytes())["limits"], "max"), ["95%", "10%", "20%"]);
    let cutoff =
        format!("{}二、指令的发送、确认及执行\n要求当天到账的指令，基金管理人应在当天1\n5:00前发送。\n", listed());
    assert_eq!(each(&pack(cutoff.as_bytes())["cutoffs"], "time"), ["15:00"]);
}

#[test]
fn the_tail_of_a_broken_number_is_reported_and_gives_no_rule() {
    for rate in ["0。25%", "0，25%", "0、25%", "0·25%", "0.1\n25%"] {
        let pack = with_fee(rate);
        assert_eq!(each(&pack["fees"], "rate"), [""; 0], "{rate}");
        assert!(pack["unparsed"].to_string().contains("25%年费率"), "{rate}: {}", pack["unparsed"]);
    }
}

/// With a blank line after each line, where the width is odd.
fn wrapped(text: &str, width: usize) -> String {
    let cut = |line: &str| line.chars().collect::<Vec<_>>().chunks(width).map(String::from_iter).collect::<Vec<_>>();
    text.lines().flat_map(cut).collect::<Vec<_>>().join(["\n", "\n\n"][width % 2])
}

#[test]
fn a_sentence_that_ends_at_the_margin_stays_in_its_item() {
    let first = "（五）对于采用 T+0 非担保交收的交易品种，基金管理人应在交易当日不晚于 14:00 向基金托管人发送划款指令，并电话确认。";
    let second = "对于基金管理人在 14:00 后出具的划款指令，基金托管人尽力处理，但不保证支付成功。";
    let text = corpus("equity").replace(
        "\n八、基金资产净值计算和会计核算\n（一）",
        &format!("\n{first}{second}\n八、基金资产净值计算和会计核算\n（一）"),
    );
    let cutoffs = |text: &str| each(&pack(text.as_bytes())["cutoffs"], "event time");
    assert_eq!(first.chars().count(), 3 * 21);
    assert!(cutoffs(&text).contains(&"t0_settlement 14:00".to_owned()));
    assert_eq!(cutoffs(&wrapped(&text, 21)), cutoffs(&text));
}

#[test]
fn no_width_of_line_changes_a_rule() {
    for (name, first) in ["bond", "equity", "etf", "fof", "money", "periodic-open"].into_iter().zip(18..) {
        let text = corpus(name);
        let clean = rules(pack(text.as_bytes()));
        for width in (first..50).step_by(3) {
            let wrapped = rules(pack(wrapped(&text, width).as_bytes()));
            assert!(
                wrapped == clean,
                "{name} at {width}:\n{}",
                similar::TextDiff::from_lines(format!("{clean:#}"), format!("{wrapped:#}")).unified_diff()
            );
        }
    }
}

#[test]
fn a_table_of_numbered_limits_is_a_list_in_every_format() {
    let table = |title: &str, row: &dyn Fn(&str, &str) -> String| {
        row("序号", title)
            + &LIMITS.iter().zip(["1", "2", "3"]).map(|(limit, number)| row(number, limit)).collect::<String>()
    };
    let markdown = |title| OPENING.to_owned() + &table(title, &|first, second| format!("| {first} | {second} |\n"));
    let cell = |text: &str| format!("<w:tc>{}</w:tc>", write::paragraph(text));
    let rows = table("投资限制", &|first, second| format!("<w:tr>{}{}</w:tr>", cell(first), cell(second)));
    let word = write::docx(
        &format!("{}<w:tbl>{rows}</w:tbl>", OPENING.lines().map(write::paragraph).collect::<String>()),
        &[],
    );

    let row = |y, first: &str, second: &str| write::show(80.0, y, first) + &write::show(130.0, y, second);
    let (head, tail) = LIMITS[1].split_at(LIMITS[1].find("净值").unwrap());
    let opening: String =
        OPENING.lines().zip([600.0, 620.0, 640.0]).map(|(line, y)| write::show(70.0, y, line)).collect();
    let pdf = write::pdf(&[
        opening + &row(670.0, "序号", "投资限制") + &row(696.0, "1", LIMITS[0]) + &row(722.0, "2", head),
        row(60.0, "序号", "投资限制") + &write::show(130.0, 86.0, tail) + &row(112.0, "3", LIMITS[2]),
    ]);

    let clean = rules(pack(listed().as_bytes()));
    assert_eq!(each(&clean["limits"], "max"), ["95%", "10%", "20%"]);
    for file in [markdown("投资限制").into_bytes(), word, pdf] {
        assert_eq!(rules(pack(&file)), clean);
    }
    let conditional = pack(markdown("开放期内的限制").as_bytes());
    assert!(conditional["limits"].as_array().unwrap().iter().all(|limit| !limit["when"].is_null()), "{conditional}");
}
