//! Supplements as lawyers word them: with grounds, remarks, formalities and tables.

use serde_json::Value;

use super::{DATED, Fund, TITLE, changes};
use crate::evaluate::each;

const FEE: &str = "+custody-fee 0.1%, -custody-fee 0.2%";

fn whole(fund: &Fund, text: &str) -> Value {
    fund.write("new.txt", text);
    fund.json("extract agreement.txt --with new.txt")
}

/// Each case is a supplement's first article, what it changes, and words of each doubt's reason.
fn check(cases: &[(&str, &str, &[&str])]) {
    let fund = Fund::new();
    let signed = fund.json("extract agreement.txt");
    let fault = |(body, expected, doubts): &(&str, &str, &[&str])| {
        let pack = fund.amended(body);
        let (changed, reasons) = (changes(&signed, &pack), each(&pack["unparsed"], "reason"));
        let are_due = reasons.len() == doubts.len() && reasons.iter().zip(*doubts).all(|(one, due)| one.contains(due));
        (changed != *expected || !are_due).then(|| format!("{body}: {changed} {reasons:?}"))
    };
    let faults: Vec<String> = cases.iter().filter_map(fault).collect();
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn grounds_and_remarks_around_an_instruction_do_not_stop_it() {
    check(&[
        ("为回馈持有人，托管费年费率由0.20%下调至0.10%。", FEE, &[]),
        ("根据基金合同第九部分的约定，托管费年费率由目前的0.20%降至0.10%。", FEE, &[]),
        ("托管费年费率由0.20%调低至0.10%，计算公式一并更新。", FEE, &[]),
        ("托管费年费率由0.20%调低至0.10%，此后按“H=E×0.10%÷当年实际天数”计提，各符号的含义不变。", FEE, &[]),
        ("托管费依然每日计提，年费率由0.20%调低至0.10%。", FEE, &[]),
        ("主协议第二条第（一）款第（4）项应予删除，其后各项的序号不变。", "-warrant 3%", &[]),
        ("本基金停止投资权证，删除第二条第（一）款第（4）项。", "-warrant 3%", &["not found"]),
    ]);
}

#[test]
fn a_remark_that_changes_more_is_a_doubt() {
    check(&[
        ("托管费年费率由0.20%调低至0.10%，此后按“H=E×0.10%÷365”计提。", "", &["more than the rate"]),
        ("托管费年费率由0.20%调低至0.10%，公式中的费率取0.12%。", "", &["not clear"]),
        ("托管费年费率由0.20%调低至0.10%，计算公式暂不调整。", "", &["not clear"]),
        ("经持有人大会通过后，托管费年费率由0.20%调低至0.10%。", "", &["does not have all"]),
        ("封闭期内不再投资权证，删除第二条第（一）款第（4）项。", "", &["not carried out"]),
        ("管理费依然每日计提，年费率由0.20%调低至0.10%。", "", &["does not have all"]),
        ("买入国债期货合约的比例由10%调整为8%。", "", &["not carried out"]),
        ("本补充协议生效后，存托凭证纳入监督。", "", &["not found"]),
        ("本基金增设C类份额。\n二、双方同意修改如下：\n（一）托管费年费率由0.20%调低至0.10%。", FEE, &["not found"]),
    ]);
}

#[test]
fn other_verbs_and_spellings_are_read() {
    let abs = "+abs 15%, -abs 20%";
    check(&[
        ("删除第二条第（一）款第（3）项中的“20%”，代之以“15%”。", abs, &[]),
        ("第二条第（一）款第（3）项中的“20%”予以删除，并用“15%”取代。", abs, &[]),
        ("第二条第（一）款第（3）项的比例上限调整为百分之十五（15%）。", abs, &[]),
        ("第二条第（一）款第（3）项以下述文字替代：“全部资产支持证券的市值合计不高于基金资产净值的15%；”", abs, &[]),
        ("当天到账指令的送达时间由15:00延迟到15:45。", "+same-day-payment 15:45, -same-day-payment 15:00", &[]),
        (
            "在第二条第（一）款末尾增加：“主动投资于流动性受限资产的市值，合计不高于基金资产净值的15%。”第（7）项的句号改为分号。",
            "+illiquid 15%",
            &[],
        ),
    ]);
}

#[test]
fn a_figure_that_is_affirmed_must_be_the_rules_own() {
    check(&[
        ("托管费年费率仍为0.20%。", "", &[]),
        ("本次修改不影响费用，托管费维持0.20%不变。", "", &[]),
        ("托管费年费率仍为0.25%。", "", &["old figure"]),
    ]);
}

#[test]
fn a_row_may_leave_words_out_and_may_open_with_a_clauses_number() {
    let header = "对照表\n位置\t修改前\t修改后\n";
    let rows = [
        "第二条第（一）款\t……权证，其市值不高于基金资产净值的3%……\t……权证，其市值不高于基金资产净值的2%……",
        "第二部分（一）第（8）项\t无\t（8）主动投资于流动性受限资产的市值，合计不高于基金资产净值的15%。",
        "第三部分\t最迟应在当天15:00送达\t最迟应在当天14:00送达",
        "第二条第（一）款\t……权证……3%\t……2%",
    ]
    .map(|row| format!("{header}{row}"));
    check(&[
        (&rows[0], "+warrant 2%, -warrant 3%", &[]),
        (&rows[1], "+illiquid 15%", &[]),
        (&rows[2], "+same-day-payment 14:00, -same-day-payment 15:00", &[]),
        (&rows[3], "", &["not carried out"]),
    ]);
}

#[test]
fn a_letterhead_a_preamble_and_formalities_are_no_doubts() {
    let pack = whole(
        &Fund::new(),
        &format!(
            "文号：QH-77\n{TITLE}\
             青禾基金管理有限公司是本基金的管理人。近来同类产品的收费有所下降。\n\
             双方作如下补充约定：\n\
             一、托管费年费率由0.20%调低至0.10%。\n\
             二、本文件未定义的用语从原协议。由此产生的争议依原协议处理。\n\
             三、本补充协议所称“生效日”是指2026年7月1日，其有效期同原协议。\n"
        ),
    );
    assert_eq!(each(&pack["unparsed"], "reason"), [""; 0]);
    assert_eq!(each(&pack["history"], "effective"), ["2026-07-01"]);
}

#[test]
fn an_article_may_have_its_day_from_the_closing_one() {
    let pack = whole(
        &Fund::new(),
        &format!(
            "{TITLE}第一条 删除托管协议第二条第（一）款第（4）项。\n第二条 托管费年费率由0.20%调低至0.10%。\n\
             第三条 本补充协议自2026年7月1日起生效，但第二条自2026年10月1日起执行。\n"
        ),
    );
    assert_eq!(each(&pack["history"], "effective"), ["2026-07-01", "2026-10-01"]);
    assert_eq!(each(&pack["history"][1]["superseded"]["fees"], "rate"), ["0.2%"]);
}

#[test]
fn an_amendment_that_is_unclear_in_one_document_changes_neither() {
    let fund = Fund::new();
    let title = TITLE.replace("托管协议", "基金合同及托管协议");
    fund.write("new.txt", &format!("{title}一、将“不高于基金资产净值的10%”修改为“不高于基金资产净值的8%”。\n{DATED}"));
    let pack = fund.json("extract agreement.txt --with contract.txt --with new.txt");
    assert_eq!(changes(&fund.json("extract agreement.txt --with contract.txt"), &pack), "");
    assert_eq!(each(&pack["unparsed"], "effective"), ["2026-07-01"]);
}

#[test]
fn a_restated_list_is_verified_by_its_own_numbers() {
    let fund = Fund::new();
    let pack = fund.amended(
        "第二条第（一）款修改为：\n“（一）对投资比例的监督\n本基金的投资组合须符合以下各项：\n\
         （1）主动投资于流动性受限资产的市值，合计不高于基金资产净值的15%；\n（2）基金资产总值不高于基金资产净值的140%。\n\
         由于市场波动致使投资比例不符合上述约定的，除第（1）项以外，基金管理人应当在10个交易日内完成调整。”",
    );
    assert_eq!(each(&pack["limits"], "id cure"), ["illiquid none", "leverage 10 trading days"]);
    let yaml = fund.run("extract agreement.txt --with new.txt").stdout;
    let status = |yaml: &str| {
        fund.write("pack.yaml", yaml);
        fund.run("verify pack.yaml").status
    };
    assert_eq!([status(&yaml), status(&yaml.replacen("cure: none", "cure: 10 trading days", 1))], [0, 1]);
}
