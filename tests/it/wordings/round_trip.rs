//! Random rules are written out in Chinese and read back.

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use super::{lines, quotes, supervising};

const ASSETS: &[(&str, &str)] = &[
    ("股票", "stock"),
    ("权证", "warrant"),
    ("资产支持证券", "abs"),
    ("可转换公司债券", "convertible_bond"),
    ("同业存单", "ncd"),
    ("中期票据", "medium_term_note"),
    ("货币市场基金", "money_fund"),
    ("港股通标的股票", "stock and hk_connect"),
    ("流通受限证券", "restricted"),
    ("国债和央行票据", "central_bank_bill or treasury_bond"),
];
const GROUPINGS: &[(&str, &str)] =
    &[("", ""), ("全部", ""), ("单只", "security | "), ("同一发行人发行的", "issuer | ")];
const BASES: &[(&str, &str)] = &[
    ("基金资产净值", "nav"),
    ("基金净资产", "nav"),
    ("基金资产", "total_assets"),
    ("基金总资产", "total_assets"),
    ("非现金基金资产", "non_cash_assets"),
];
const COMPARATORS: &[(&str, &str)] = &[
    ("不得超过", "max"),
    ("不高于", "max"),
    ("不应大于", "max"),
    ("不得低于", "min"),
    ("不少于", "min"),
    ("应当不小于", "min"),
];
const CONDITIONS: &[(&str, &str)] = &[("", ""), ("开放期内，", " | open_period"), ("在封闭期内，", " | closed_period")];
const ORDERS: &[&str] = &[
    "本基金持有的{subject}，其市值{comparator}{base}的{figure}",
    "本基金投资于{subject}的比例{comparator}{base}的{figure}",
    "{subject}占{base}的比例合计{comparator}{figure}",
    "每个交易日日终，{subject}的市值在{base}中所占比例{comparator}{figure}",
    "本基金持有{comparator}{base}{figure}的{subject}",
];
/// Each changes the meaning, and none is in the lexicon.
const UNKNOWN: &[&str] = &["绿色", "民营企业发行的", "停牌的", "高收益", "年内新发行的", "关联方承销的"];

fn in_chinese(number: usize) -> String {
    let digit = |value: usize| ["", "一", "二", "三", "四", "五", "六", "七", "八", "九"][value];
    match number / 10 {
        0 => digit(number).to_owned(),
        1 => format!("十{}", digit(number % 10)),
        tens => format!("{}十{}", digit(tens), digit(number % 10)),
    }
}

fn spelled(number: usize, spelling: usize) -> String {
    match spelling {
        0 => format!("{number}%"),
        1 => format!(" {number}.00 ％"),
        _ => format!("百分之{}", in_chinese(number)),
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn a_rule_reads_back_and_an_unknown_qualifier_stops_it(
        (asset, selector) in select(ASSETS),
        (grouping, per) in select(GROUPINGS),
        (base_words, base) in select(BASES),
        (comparator, end) in select(COMPARATORS),
        (condition, when) in select(CONDITIONS),
        (order, unknown) in (select(ORDERS), select(UNKNOWN)),
        (number, spelling) in (1..100usize, 0..3usize),
    ) {
        let clause = |qualifier: &str| {
            let words = (order.replace("{subject}", &format!("{grouping}{qualifier}{asset}")))
                .replace("{comparator}", comparator)
                .replace("{base}", base_words)
                .replace("{figure}", &spelled(number, spelling));
            format!("{condition}{words}。")
        };
        let read = lines(&supervising(&clause("")), "limits", &["measure", "per", "base", end, "when"]);
        prop_assert_eq!(read, [format!("value({selector}) | {per}{base} | {number}%{when}")], "{}", clause(""));

        // A floor on non-cash assets is the one place where unknown words name the fund's theme.
        if (base, end, per) != ("non_cash_assets", "min", "") {
            let pack = supervising(&clause(unknown));
            prop_assert_eq!(pack["limits"].to_string(), "[]", "{}", clause(unknown));
            prop_assert_eq!(quotes(&pack, "unparsed"), [clause(unknown)]);
        }
    }

    #[test]
    fn no_run_of_the_grammars_words_panics_or_gives_a_pack_that_does_not_load(
        words in prop::collection::vec(select(WORDS), 1..24),
    ) {
        let pack = supervising(&format!("权证不超过基金资产净值的3%。\n{}", words.concat()));
        prop_assert!(pack["coverage"]["percentages"]["total"].as_u64() >= Some(1));
    }
}

const WORDS: &[&str] = &[
    "本基金",
    "股票",
    "债券",
    "现金",
    "股指期货",
    "总资产",
    "单只",
    "一家公司发行的",
    "该证券",
    "基金资产净值",
    "的",
    "，",
    "；",
    "。",
    "：",
    "（",
    "）",
    "\n（1）",
    "\n（2）",
    "不超过",
    "不低于",
    "为",
    "10%",
    "0-95%",
    "AA+",
    "1年",
    "2亿元",
    "以上",
    "其中",
    "但",
    "除外",
    "不受此限",
    "开放期内",
    "分别",
    "和",
    "评级",
    "期限",
    "除第（1）项外",
    "因市场波动导致超标的",
    "10个交易日内调整",
    "管理费",
    "15:00前",
    "保存",
    "提前2小时",
    "不得投资于",
    "以下",
    "是指",
    "管理人管理的全部基金",
];
