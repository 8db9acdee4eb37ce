use super::*;
use crate::fold::fold;

fn read(text: &str) -> String {
    let shown = |(_, found)| match found {
        Found::Percent(percent) => percent.to_string(),
        Found::Period(period) => period.to_string(),
        Found::Clock(clock) => clock.to_string(),
        Found::Rating(rating) => rating.to_string(),
        Found::Amount(yuan) | Found::Number(yuan) => yuan.to_string(),
        Found::Date(date) => date.to_string(),
        Found::DayOffset(days) => format!("T{days:+}"),
    };
    figures(&fold(text)).into_iter().map(shown).collect::<Vec<_>>().join(", ")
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
        ("下午一点至三点", "13:00, 15:00"),
        ("比例为1:1，任一时点，这一点", ""),
    ]);
}

#[test]
fn ratings_and_what_is_no_figure() {
    check(&[("AA+级，BBB以上，A-1", "AA+, BBB, A-1"), ("A股，C类，ABS，同一发行人，一家公司，任一", "")]);
}
