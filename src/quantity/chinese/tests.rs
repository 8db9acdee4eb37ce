use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;
use crate::fold::fold;

fn read(text: &str) -> String {
    figures(&fold(text)).into_iter().map(|(_, found)| found.to_string()).collect::<Vec<_>>().join(", ")
}

fn check(cases: &[(&str, &str)]) {
    for (text, expected) in cases {
        assert_eq!(read(text), *expected, "{text}");
    }
}

#[test]
fn percentages() {
    check(&[
        ("10％", "10%"),
        ("１０ %", "10%"),
        (r"1.5\%", "1.5%"),
        ("【1.50】%", "1.5%"),
        ("百分之十", "10%"),
        ("百分之一点五七", "1.57%"),
        ("百分之百", "100%"),
        ("百分之一百四十", "140%"),
        ("万分之五、千分之三、0.5‰、一倍", "0.05%, 0.3%, 0.05%, 100%"),
        ("四分之一，三分之二，八成，一半，3个基点", "25%, 80%, 50%, 0.03%"),
        ("60-95%", "60%, 95%"),
        ("60%—95%", "60%, 95%"),
        ("60%至95%", "60%, 95%"),
        ("⑩10%", "10%"),
    ]);
}

#[test]
fn amounts() {
    check(&[
        ("伍仟万元", "50000000"),
        ("一千零十万元", "10100000"),
        ("2亿元", "200000000"),
        ("一亿五千万元", "150000000"),
        ("人民币5,000万元", "50000000"),
        ("0.0001元", "0.0001"),
        ("2亿份，1亿美元", ""),
    ]);
}

#[test]
fn periods() {
    check(&[
        ("两个工作日，十五个交易日，三十日", "2 working days, 15 trading days, 30 days"),
        ("半个小时，2个工作小时，一个半小时", "30 minutes, 2 working hours, 90 minutes"),
        ("三百九十七天，半年，三个月", "397 days, 6 months, 3 months"),
        ("保存15年", "15 years"),
        ("2015年", ""),
        ("2035年12月31日", "2035-12-31"),
        ("T+1日，T日，T-2日", "T+1, T+0, T-2"),
    ]);
}

#[test]
fn clock_times() {
    check(&[
        ("14: 00，8：30，11点前，15:00时之前", "14:00, 08:30, 11:00, 15:00"),
        ("下午两点半，下午3:00，上午十点", "14:30, 15:00, 10:00"),
        ("中午1:00，中午12:30，中午11点半", "13:00, 12:30, 11:30"),
        ("下午的3点，傍晚6点，午后2时，凌晨1点，3:00PM", "15:00, 18:00, 14:00, 01:00, 15:00"),
        ("下午一点至三点", "13:00, 15:00"),
        ("比例为1:1，任一时点，这一点", ""),
    ]);
}

#[test]
fn ratings_and_what_is_no_figure() {
    check(&[("AA+级，BBB以上，A-1", "AA+, BBB, A-1"), ("A股，C类，ABS，同一发行人，一家公司，任一", "")]);
}

/// What figures are made of.
const PIECES: &str = "1 12 30 2030 0.5 一 三 十 两千 百分之 千分之 万分之 分之 半 个半 点 . , : / - ~ 至 到 [ ] % ‰ 倍 成 个基点 基点 BP bp \
    个 工作日 交易日 自然日 小时 分钟 天 日 周 周年 年 月 个月 内 时 分 前 上午 下午 中午 早上 晚上 晚间 傍晚 午后 凌晨 人民币 元 万 百万 亿 零 T + AA";

#[test]
fn a_kind_of_figure_is_found_only_where_one_starts() {
    for (text, has_period) in
        [("应于3个工作日内划出", true), ("半年内", true), ("双方一致同意", false), ("2030年", false)]
    {
        assert_eq!(has_figure(text, &[Kind::Period]), has_period, "{text}");
    }
}

#[test]
fn a_figure_is_read_after_a_long_run_of_numerals() {
    assert_eq!(read(&format!("{}的5%", "1一".repeat(20_000))), "5%");
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 5000, rng_seed: RngSeed::Fixed(4), failure_persistence: None, ..Default::default() })]

    #[test]
    fn the_first_look_refuses_no_figure_that_a_parser_reads(
        start in prop::sample::select(&["", "", "5", "一", "十", "2030"][..]),
        pieces in prop::collection::vec(prop::sample::select(PIECES.split_whitespace().collect::<Vec<_>>()), 1..5),
    ) {
        use Kind::*;
        let text = format!("{start}{}", pieces.concat());
        for kind in [Percent, Period, Clock, Rating, Amount, Date, DayOffset, Number] {
            prop_assert_eq!(kind.read(&text), kind.parse(&text), "{:?} in {}", kind, text);
            if kind.parse(&text).is_some() {
                prop_assert!(has_figure(&format!("应于{text}"), &[kind]), "{:?} in {}", kind, text);
                let opening = kind.openings().into_iter().find(|opening| text.starts_with(opening));
                prop_assert!(opening.is_some() && text.starts_with(may_start_figure), "{:?} in {}", kind, text);
            }
        }
    }
}
