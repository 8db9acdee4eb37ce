//! The workbooks: what staff read in the supervision table, and those of the other commands.

use std::fs;
use std::io::Read;

use serde_json::json;
use tempfile::TempDir;

use super::{cells, desk};
use crate::support::{root, run};

#[test]
fn the_table_tells_a_silent_text_from_one_that_could_not_be_read() {
    let desk = desk();
    let limit = |class: &str| json!({"id": class, "measure": format!("value({class})"), "base": "nav", "max": "5%"});
    let (mut in_doubt, mut proposed) = (limit("warrant"), limit("warrant"));
    in_doubt["doubts"] = json!([{"unparsed": "late", "part": "cure", "clause": "三(二)"}]);
    proposed["cure"] = json!("10 trading days");
    let entry = json!({"id": "late", "reads": "规则 cure_clause 在此处失配", "unknown": ["青檀"], "proposed": {"limits": [proposed]},
        "sources": [{"clause": "三(二)", "lines": [41, 41], "quote": "因青檀因素超限的，应在10个交易日内调整。"}]});
    let manual =
        json!({"reads": "是否展期须人工判断", "sources": [{"clause": "三(三)", "quote": "回购到期后不得展期。"}]});
    let pack = json!({"format": 1, "limits": [limit("abs"), in_doubt], "unparsed": [entry], "manual": [manual]});
    fs::write(desk.path().join("pack.json"), pack.to_string()).unwrap();
    assert_eq!(run(desk.path(), &["report", "pack.json", "--out", "t.xlsx"]).status, 0);

    let table = desk.path().join("t.xlsx");
    let main = |words| cells(&table, "投资监督事项表", words, ["调整期", "适用条件与说明"]);
    assert_eq!(main("资产支持证券"), ["未约定调整期", ""]);
    assert_eq!(main("权证"), ["调整期有约定，但未能识别", "存疑：条款 三(二) 尚未识别，可能改变本条的调整期限"]);
    assert_eq!(cells(&table, "投资监督事项表", "不得展期", ["监督对象"]), ["【人工监督】\n是否展期须人工判断"]);
    let message =
        "系统对“青檀”没有把握，本条尚未生效。\n建议（未生效）：权证市值 ≤ 基金资产净值的 5%（10 个交易日内调整）";
    assert_eq!(cells(&table, "待处理事项", "青檀", ["条款", "说明"]), ["三(二)", message]);
}

/// A4 on its side, less the margins, is 1,045 pixels wide, and a unit of width is 7.
#[test]
fn every_sheet_prints_at_full_size_and_the_main_one_can_be_signed() {
    let desk = desk();
    run(desk.path(), &["report", "fund.txt", "--out", "t.xlsx", "--portfolio", "holdings.csv", "--date", "2026-06-30"]);
    let table = desk.path().join("t.xlsx");
    let mut archive = zip::ZipArchive::new(fs::File::open(&table).unwrap()).unwrap();
    for number in 1..=8 {
        let mut sheet = String::new();
        archive.by_name(&format!("xl/worksheets/sheet{number}.xml")).unwrap().read_to_string(&mut sheet).unwrap();
        let width = |column: &str| {
            let attribute = |at: usize| column.split('"').nth(at).unwrap().parse::<f64>().unwrap();
            (attribute(3) - attribute(1) + 1.0) * attribute(5)
        };
        let pixels = 7.0 * sheet.split("<col ").skip(1).map(width).sum::<f64>();
        assert!((900.0..=1045.0).contains(&pixels), "sheet {number} is {pixels} wide");
    }
    assert!(cells(&table, "投资监督事项表", "合规负责人（签字）", ["序号"])[0].starts_with("审核人（签字）"));
}

#[test]
fn the_other_commands_write_workbooks() {
    let folder = TempDir::new().unwrap();
    let out = folder.path().join("out.xlsx");
    let write = |examples: &str, args: &[&str]| {
        let run =
            run(&root().join("docs/examples").join(examples), &[args, &["--out", out.to_str().unwrap()]].concat());
        assert!(run.status < 2, "{}", run.stderr);
    };
    let draft = folder.path().join("draft.txt");
    fs::write(
        &draft,
        fs::read_to_string(root().join("docs/examples/review/fund.txt")).unwrap().replace("的3%", "的5%"),
    )
    .unwrap();
    write("review", &["diff", "fund.txt", draft.to_str().unwrap()]);
    assert_eq!(cells(&out, "规则变更对照表", "权证", ["变化", "差异"]), ["放宽", "上限：3% → 5%"]);

    // 365 million at 0.25% a year is 2,500 a day.
    let navs = folder.path().join("navs.csv");
    fs::write(&navs, "date,nav\n2026-06-01,365000000\n2026-06-02,365000000\n2026-06-03,365000000\n").unwrap();
    write("review", &["fees", "fund.txt", navs.to_str().unwrap()]);
    assert_eq!(cells(&out, "逐日计提", "托管费", ["日期", "金额（元）"]), ["2026-06-02", "2500"]);
    assert_eq!(cells(&out, "费用计提表", "托管费", ["月份", "年费率"]), ["2026-06", "0.25%"]);

    let log = folder.path().join("log.csv");
    fs::write(&log, "id,event,sent\n=A1,same_day_payment,2026-06-30 15:20\n").unwrap();
    write("review", &["cutoffs", "fund.txt", log.to_str().unwrap()]);
    assert_eq!(
        cells(&out, "指令时效核对表", "15:20", ["编号", "最迟时间", "迟到分钟"]),
        ["=A1", "2026-06-30 15:00:00", "20"]
    );

    write("review", &["retention", "fund.txt", "--date", "2026-06-30"]);
    assert_eq!(cells(&out, "档案保存期限表", "名册", ["期限"]), ["20 年"]);

    write("review", &["track", "fund.txt", "../portfolios/portfolio.yaml"]);
    assert_eq!(
        cells(&out, "违规跟踪表", "单一发行人", ["对象", "起始日", "最近值"]),
        ["甲能源", "2026-06-30", "10.2400%"]
    );
}

#[test]
fn a_workbook_never_takes_the_place_of_an_input() {
    let desk = desk();
    fs::write(desk.path().join("log.xlsx"), "event,sent\nsame_day_payment,2026-06-30 15:20\n").unwrap();
    for (out, message) in [("./log.xlsx", "names an input"), ("log.csv", "must end in .xlsx")] {
        let run = run(desk.path(), &["cutoffs", "fund.txt", "log.xlsx", "--out", out]);
        assert!(run.status == 2 && run.stderr.contains(message), "{}", run.stderr);
    }
    assert!(fs::read_to_string(desk.path().join("log.xlsx")).unwrap().starts_with("event"));
}
