//! `track`, over the days around National Day 2024: the exchanges were closed from 1 to 7 October.

use serde_json::Value;

use crate::evaluate::{Desk, each, shown};

const CAP: &str = "measure: value(stock), per: issuer, base: nav, max: 10%";

/// A day of 2024, the value and quantity of the one stock in a NAV of 1000, and its trades where they are known.
type Day<'a> = (&'a str, u16, u16, Option<&'a str>);

fn desk(limit: &str, days: &[Day], facts: &str) -> Desk {
    days.iter().fold(Desk::new().with_limit(limit), |desk, (day, value, quantity, trades)| {
        let rows = format!("A,common_stock,{value},{quantity},甲\nCASH,demand_deposit,{},,\n", 1000 - value);
        let named = trades.map(|_| format!("trades: {day}-trades.csv")).unwrap_or_default();
        desk.with(&format!("{day}.csv"), format!("code,class,market_value,quantity,issuer\n{rows}"))
            .with(&format!("{day}-trades.csv"), format!("code,action,amount,quantity\n{}", trades.unwrap_or_default()))
            .with(&format!("{day}.yaml"), format!("date: 2024-{day}\nholdings: {day}.csv\n{named}\n{facts}"))
    })
}

fn history(desk: &Desk) -> Value {
    desk.run("track pack.yaml . --format json").json()
}

fn tracked(cure: &str, days: &[Day], keys: &str) -> Vec<String> {
    each(&history(&desk(&format!("{CAP}, cure: {cure}"), days, ""))["breaches"], keys)
}

const NONE: Option<&str> = Some("");
const WITHIN: Day = ("09-26", 90, 9, NONE);
const RISEN: Day = ("09-27", 108, 9, NONE);

#[test]
fn a_rise_in_price_is_passive_and_counts_down_over_the_holiday() {
    let days = [WITHIN, RISEN, ("09-30", 117, 9, NONE), ("10-08", 108, 9, NONE)];
    let keys = "state began cause may_be_older cure_by days_left value";
    assert_eq!(tracked("10 trading days", &days, keys), ["open 2024-09-27 passive false 2024-10-18 8 10.8000%"]);
    // Sunday 29 September and Saturday 12 October were worked, but not by the exchanges.
    assert_eq!(tracked("10 working days", &days, "cure_by days_left"), ["2024-10-18 8"]);
    assert_eq!(tracked("2 trading days", &days, "state cure_by days_left"), ["open 2024-10-08 0"]);
    assert_eq!(tracked("1 trading day", &days, "state cure_by days_left"), ["overdue 2024-09-30 -1"]);
    assert_eq!(tracked("none", &days, "state cure_by"), ["due_now"]);
}

#[test]
fn buying_into_a_breach_is_active_and_has_no_cure_period() {
    let after = |day: Day| tracked("10 trading days", &[WITHIN, day], "state cause inferred cure_by").concat();
    assert_eq!(after(("09-27", 110, 11, Some("A,buy,20,2"))), "due_now active false");
    assert_eq!(after(("09-27", 110, 11, None)), "due_now active true");
    // The price alone would have done it, and the fund bought as well.
    assert_eq!(after(("09-27", 120, 10, Some("A,buy,12,1"))), "due_now active false");
    assert_eq!(after(("09-27", 108, 9, None)), "open passive true 2024-10-18");
    assert_eq!(after(("09-27", 108, 9, Some("A,buy,25,2\nA,sell,23,2"))), "open passive false 2024-10-18");
    assert_eq!(after(("09-27", 104, 8, Some("A,sell,13,1"))), "open passive false 2024-10-18");
}

#[test]
fn selling_through_a_floor_is_active() {
    let desk = desk("measure: value(stock), base: nav, min: 8%", &[WITHIN, ("09-27", 70, 7, Some("A,sell,20,2"))], "");
    assert_eq!(each(&history(&desk)["breaches"], "cause"), ["active"]);
}

#[test]
fn a_breach_that_ends_and_comes_back_is_two() {
    let days = [WITHIN, RISEN, ("09-30", 99, 9, NONE), ("10-08", 108, 9, NONE)];
    let expected = ["cured 2024-09-27 2024-09-30", "open 2024-10-08"];
    assert_eq!(tracked("10 trading days", &days, "state began ended"), expected);
    let late = [WITHIN, RISEN, ("09-30", 108, 9, NONE), ("10-08", 99, 9, NONE)];
    assert_eq!(tracked("1 trading day", &late, "state ended"), ["cured_late 2024-10-08"]);
}

#[test]
fn a_breach_on_the_first_day_or_after_a_gap_may_be_older() {
    assert_eq!(tracked("10 trading days", &[RISEN], "cause may_be_older"), ["unknown true"]);
    let history = history(&desk(CAP, &[WITHIN, ("10-08", 110, 11, NONE)], ""));
    assert_eq!(shown(&history, "missing_days"), r#"["2024-09-27","2024-09-30"]"#);
    assert_eq!(each(&history["breaches"], "cause inferred may_be_older"), ["active true true"]);
}

#[test]
fn a_day_that_cannot_be_judged_does_not_end_a_breach() {
    let days = [WITHIN, RISEN, ("09-30", 90, 9, NONE), ("10-08", 108, 9, NONE)];
    let desk = desk(CAP, &days, "").with("09-30.csv", "code,class,market_value\nA,股票,90\nCASH,现金,910\n");
    assert_eq!(each(&history(&desk)["breaches"], "began unknown_on"), [r#"2024-09-27 ["2024-09-30"]"#]);
}

#[test]
fn purchases_while_they_are_barred_are_listed() {
    let days = [WITHIN, RISEN, ("09-30", 120, 10, Some("A,buy,12,1")), ("10-08", 108, 9, Some("A,sell,12,1"))];
    let history = history(&desk(&format!("{CAP}, cure: none, bars_new_purchases: true"), &days, ""));
    assert_eq!(each(&history["breaches"], "state cause deepened_on"), [r#"open passive ["2024-09-30"]"#]);
    assert_eq!(each(&history["breaches"][0]["barred_purchases"], "date code amount"), ["2024-09-30 A 12.00"]);
}

#[test]
fn a_limit_that_is_not_met_when_the_build_up_ends_is_due_at_once() {
    let days = [("09-26", 108, 9, NONE), RISEN];
    let history = history(&desk(&format!("{CAP}, cure: 10 trading days"), &days, "effective_date: 2024-03-27"));
    assert_eq!(each(&history["breaches"], "state began cause"), ["due_now 2024-09-27 build_up"]);
}

#[test]
fn the_previous_nav_comes_from_the_day_before() {
    let limit = "measure: traded(stock and buy), base: previous_nav, max: 0.5%";
    let history = history(&desk(limit, &[WITHIN, ("09-27", 100, 10, Some("A,buy,10,1"))], ""));
    assert_eq!(each(&history["breaches"], "value cause"), ["1.0000% active"]);
}

#[test]
fn the_exit_status_shows_a_breach_or_a_bad_series() {
    let desk = desk(CAP, &[WITHIN, RISEN], "");
    assert_eq!(desk.run("track pack.yaml 09-26.yaml").status, 0);
    assert_eq!(desk.run("track pack.yaml 09-27.yaml 09-26.yaml").status, 1);
    let twice =
        desk.with("copy.yaml", "date: 2024-09-27\nholdings: 09-26.csv").run("track pack.yaml 09-27.yaml copy.yaml");
    assert_eq!(
        (twice.status, twice.stderr.as_str()),
        (2, "error: copy.yaml: this is of 2024-09-27, and so is 09-27.yaml\n")
    );
}
