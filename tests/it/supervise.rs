//! `fees`, `cutoffs` and `retention`. The expected values were worked out from the calendar and exact fractions.

use serde_json::{Value, json};

use crate::support::{Run, root, run};

/// Runs a command on `pack.yaml`, which is the example's unless given, with these files beside it.
fn command(name: &str, pack: Option<&str>, files: &[(&str, &str)], args: &[&str]) -> Run {
    let folder = tempfile::tempdir().unwrap();
    let example = || std::fs::read_to_string(root().join("docs/examples/operations/pack.yaml")).unwrap();
    let pack = pack.map_or_else(example, |sections| format!("format: 1\n{sections}"));
    for (file, text) in files.iter().chain([&("pack.yaml", pack.as_str())]) {
        std::fs::write(folder.path().join(file), text).unwrap();
    }
    run(folder.path(), &[&[name, "pack.yaml", "--format", "json"], args].concat())
}

/// These keys of each item.
fn picked(items: &Value, keys: &[&str]) -> Value {
    items.as_array().unwrap().iter().map(|item| keys.iter().map(|key| item[key].clone()).collect::<Value>()).collect()
}

fn codes(item: &Value) -> Vec<&str> {
    item["remarks"].as_array().unwrap().iter().map(|remark| remark["code"].as_str().unwrap()).collect()
}

fn accrued(fees: &str, navs: &str) -> Value {
    command("fees", Some(&format!("fees:\n{fees}")), &[("navs.csv", navs)], &["navs.csv"]).json()["fees"].take()
}

const ONE_PERCENT: &str =
    "- {id: fee, kind: management, rate: 1%, base: previous_nav, day_count: actual, pay_within: 5 working days}\n";

#[test]
fn a_day_is_charged_on_the_previous_nav_over_the_days_of_its_own_year() {
    // 1% of 133,590,000 is 3,660 a day over 365 days and 3,650 over 366.
    let fees = accrued(ONE_PERCENT, "date,nav\n2023-12-29,133590000\n2024-01-02,267180000\n2024-01-03,1\n");
    let expected = json!([
        ["2023-12-30", "2023-12-29", "3660.00"],
        ["2023-12-31", "2023-12-29", "3660.00"],
        ["2024-01-01", "2023-12-29", "3650.00"],
        ["2024-01-02", "2023-12-29", "3650.00"],
        ["2024-01-03", "2024-01-02", "7300.00"],
    ]);
    assert_eq!(picked(&fees[0]["days"], &["date", "nav_date", "amount"]), expected);
    // Sunday 2024-02-04 was worked with the exchanges closed, so February's fifth working day is the 7th.
    let months = json!([["2023-12", false, "7320.00", "2024-01-08"], ["2024-01", false, "14600.00", "2024-02-07"]]);
    assert_eq!(picked(&fees[0]["months"], &["month", "whole", "amount", "due"]), months);
}

#[test]
fn half_a_fen_rounds_up_and_a_fixed_day_count_ignores_the_leap_year() {
    // 1% of 36,682.50 over 365 days is 1.005.
    let fees = accrued(
        &ONE_PERCENT.replace("actual", "fixed_365"),
        "date,nav\n2024-03-04,36682.50\n2024-03-05,36682.49\n2024-03-06,1\n",
    );
    assert_eq!(picked(&fees[0]["days"], &["amount"]), json!([["1.01"], ["1.00"]]));
}

#[test]
fn a_due_date_skips_national_day_and_is_marked_or_unknown_further_out() {
    let due = |first, second| {
        picked(
            &accrued(ONE_PERCENT, &format!("date,nav\n{first},1\n{second},1\n"))[0]["months"],
            &["due", "provisional"],
        )
    };
    // October 8 to 11, and Monday the 14th: the exchanges were closed on Saturday the 12th.
    assert_eq!(due("2024-09-02", "2024-09-03"), json!([["2024-10-14", false]]));
    assert_eq!(due("2026-12-01", "2026-12-02"), json!([["2027-01-08", true]]));
    assert_eq!(due("2027-12-01", "2027-12-02"), json!([[null, false]]));
}

#[test]
fn a_trading_day_without_a_nav_leaves_the_month_unknown() {
    let fees = accrued(ONE_PERCENT, "date,nav\n2024-03-04,3660000\n2024-03-06,3660000\n2024-03-07,3660000\n");
    assert_eq!(picked(&fees[0]["days"], &["amount"]), json!([["100.00"], [null], ["100.00"]]));
    assert_eq!(fees[0]["months"][0]["amount"], Value::Null);
    assert_eq!(fees[0]["remarks"][0]["message"], "no NAV for the trading day 2024-03-05");
}

#[test]
fn a_cut_base_is_floored_at_zero_and_never_assumed() {
    let fee = ONE_PERCENT.replace("rate:", "excludes: target_etf, rate:");
    let navs = "日期,资产净值（万元）,目标ETF（万元）\n2024/3/4,1000,634\n2024/3/5,1000,1001\n2024/3/6,1000,\n2024/3/7,1000,0\n";
    let fees = accrued(&fee, navs);
    let expected = json!([["3660000.00", "100.00"], ["0.00", "0.00"], [null, null]]);
    assert_eq!(picked(&fees[0]["days"], &["base", "amount"]), expected);
    assert_eq!(codes(&fees[0]), ["missing_exclusion"]);
}

#[test]
fn a_class_with_its_own_rate_leaves_the_common_base_and_shares_a_cut() {
    let common = ONE_PERCENT.replace("rate:", "excludes: own_managed_funds, rate:");
    let own = common.replace("id: fee", "id: y, share_class: Y").replace("1%", "0.5%");
    let day = |date| format!("{date},A类,10980000,\n{date},Y类份额,3660000,\n{date},合计,14640000,7320000\n");
    let fees = accrued(
        &(common + &own),
        &format!("日期,份额类别,基金资产净值,本管理人管理的基金\n{}{}", day("20240304"), day("20240305")),
    );
    assert_eq!([&fees[0]["days"][0]["amount"], &fees[1]["days"][0]["amount"]], ["150.00", "25.00"]);
}

#[test]
fn the_managers_days_are_compared_even_where_a_weekend_is_booked_on_monday() {
    let navs = "date,nav\n2024-03-07,3660000\n2024-03-08,3660000\n2024-03-11,3660000\n2024-03-12,3660000\n";
    let manager = "日期,费用,金额\n2024-03-08,管理费,100\n2024-03-11,基金管理费,300.00\n2024-03-12,fee,100.01\n2024年3月,management,1\n";
    let files = [("navs.csv", navs), ("manager.csv", manager)];
    let run =
        command("fees", Some(&format!("fees:\n{ONE_PERCENT}")), &files, &["navs.csv", "--manager", "manager.csv"]);
    let expected =
        json!([["2024-03-08", 1, "0.00"], ["2024-03-11", 3, "0.00"], ["2024-03-12", 1, "0.01"], ["2024-03", 31, null]]);
    assert_eq!((run.status, picked(&run.json()["comparisons"], &["period", "days", "difference"])), (1, expected));
}

#[test]
fn a_fee_on_the_fund_needs_every_class_of_the_pack() {
    let pack = format!("fund: {{share_classes: [A, C]}}\nfees:\n{ONE_PERCENT}");
    let with = |more: &str| {
        let day = |date| format!("{date},C类,3660000\n{}", more.replace("DAY", date));
        let navs = format!("date,class,nav\n{}{}", day("2024-03-04"), day("2024-03-05"));
        let run = command("fees", Some(&pack), &[("navs.csv", &navs)], &["navs.csv", "--strict"]);
        (run.status, run.json()["fees"][0].take())
    };
    let (status, fee) = with("");
    assert_eq!((status, &fee["days"][0]["amount"], codes(&fee)), (1, &Value::Null, vec!["missing_class"]));
    for (more, amount) in [("DAY,A,7320000\n", "300.00"), ("DAY,A,0\n", "100.00"), ("DAY,合计,3660000\n", "100.00")] {
        let (status, fee) = with(more);
        assert_eq!((status, fee["days"][0]["amount"].as_str()), (0, Some(amount)), "{more}");
    }
}

#[test]
fn fees_events_and_records_go_by_their_everyday_names() {
    let navs = ("navs.csv", "date,nav\n2024-03-04,1\n2024-03-05,1\n");
    let files = [navs, ("m.csv", "日期,费用,金额\n2024-03-05,管理人报酬,0\n")];
    let compared = command("fees", None, &files, &["navs.csv", "--manager", "m.csv"]).json();
    assert_eq!(compared["comparisons"][0]["rule"], "management-fee");
    for (name, event) in [
        ("当日划款", "same_day_payment"),
        ("定时划款指令", "timed_payment"),
        ("新股申购", "new_issue_payment"),
        ("网下申购", "new_issue_payment"),
        ("赎回款", "redemption_money"),
    ] {
        assert_eq!(judged(None, &format!("{name},2024-03-04 10:00,,\n"), &[])[0]["event"], event);
    }
    for (name, records) in [
        ("持有人名册", "holder_register"),
        ("会计帐册", "archives"),
        ("基金会计凭证", "archives"),
        ("交易记录", "archives"),
        ("清算账册", "liquidation"),
    ] {
        let run = command("retention", None, &[("r.csv", &format!("档案类别,日期\n{name},2024-03-04\n"))], &["r.csv"]);
        assert_eq!(run.json()["results"][0]["records"], records);
    }
}

#[test]
fn a_fee_that_every_fund_pays_is_missed_aloud() {
    let run = command("fees", None, &[("navs.csv", "date,nav\n2024-03-04,1\n2024-03-05,1\n")], &["navs.csv"]);
    assert_eq!(run.stderr, "note: the pack has no custody fee, so none is accrued\n");
}

#[test]
fn a_bad_table_is_refused_with_its_place() {
    for (name, table, error) in [
        ("fees", "date,nav\n2024-03-04,1\n2024-03-04,2\n", "line 3, column A (date): 2024-03-04 comes twice"),
        ("fees", "date,nav\n2024-03-04,-1\n", "line 2, column B (nav): -1 is below zero"),
        ("fees", "date,class,nav\n2024-03-04,A,1\n2024-03-04,,2\n", "line 3, column C (nav): the fund's NAV is 2"),
        ("fees", "date,nav\n2024-03-04,1\n", "there is no day to accrue"),
        ("fees", "date,nav\n", "the table has a header and no rows"),
        ("cutoffs", "event,sent\nlunch,2024-03-04 12:00\n", "line 2, column A (event): `lunch` is none of"),
        ("cutoffs", "event,sent\nfunding,12:00\n", "line 2, column B (sent): `12:00` has no date"),
        ("cutoffs", "event,sent,date\nfunding,03/04/2024 12:00,2024-03-04\n", "line 2, column B (sent)"),
        ("cutoffs", "event,sent,date\nfunding,8 Feb 2024 12:00,2024-03-04\n", "line 2, column B (sent)"),
        ("retention", "records,date\narchives,2024-02-30\n", "line 2, column B (date)"),
    ] {
        let run = command(name, None, &[("table.csv", table)], &["table.csv"]);
        assert!(
            run.status == 2 && run.stderr.contains("table.csv") && run.stderr.contains(error),
            "{table}{}",
            run.stderr
        );
    }
}

fn judged(pack: Option<&str>, rows: &str, args: &[&str]) -> Value {
    let log = format!("event,sent,date,due,rule\n{rows}");
    command("cutoffs", pack, &[("log.csv", &log)], &[&["log.csv"], args].concat()).json()["results"].take()
}

#[test]
fn working_hours_skip_lunch_nights_and_holidays() {
    let rows = "timed_payment,2024-09-30 10:30,,14:00\ntimed_payment,2024-09-30 10:30:01,,14:00\n\
        timed_payment,2024-09-30 12:59,,15:00\ntimed_payment,2024-10-07 09:00,,2024-10-08 09:30\n\
        timed_payment,2024-10-12 16:00,,2024-10-14 10:00\n";
    let expected = json!([
        ["in_time", "2024-09-30T10:30:00"],
        ["late", "2024-09-30T10:30:00"],
        ["in_time", "2024-09-30T13:00:00"],
        ["late", "2024-09-30T15:30:00"],
        ["in_time", "2024-10-12T16:00:00"],
    ]);
    assert_eq!(picked(&judged(None, rows, &[]), &["status", "latest"]), expected);
}

#[test]
fn t_plus_n_is_counted_on_the_events_own_calendar() {
    let pack = "cutoffs:\n- {id: a, event: funding, day: T+1, time: '12:00'}\n- {id: b, event: interbank, day: T+1, time: '12:00'}\n\
        - {id: c, event: new_issue_payment, day: T-1, time: '17:00'}";
    let rows = "funding,2024-02-09 13:00,2024-02-08,\ninterbank,2024-02-09 13:00,2024-02-08,\n\
        new_issue_payment,2024-09-27 17:00,2024-09-30,\nfunding,2027-01-04 12:00,2026-12-31,\n\
        funding,2028-01-04 12:00,2027-12-31,\nfunding,2024-02-19 12:00,2024-02-18,\ndeposit,2024-02-19 12:00,,\n";
    let results = judged(Some(pack), rows, &[]);
    let expected = json!([
        ["in_time", "2024-02-19T12:00:00", null, false],
        ["late", "2024-02-09T12:00:00", 60, false],
        ["in_time", "2024-09-27T17:00:00", null, false],
        ["in_time", "2027-01-04T12:00:00", null, true],
        ["unknown", null, null, false],
        ["unknown", null, null, false],
        ["unknown", null, null, false],
    ]);
    assert_eq!(picked(&results, &["status", "latest", "minutes_late", "provisional"]), expected);
    assert_eq!([4, 5, 6].map(|row| codes(&results[row])), [["beyond_calendar"], ["closed_day"], ["no_cutoff"]]);
}

#[test]
fn a_calendar_file_extends_the_years() {
    let files = [
        ("log.csv", "事项,发送日期,发送时间,T日\n补足交收头寸,2028/1/4,12:00,2027/12/31\n"),
        ("2028.csv", "日期,工作日,交易日\n2028-01-03,0,0\n"),
    ];
    let results = &command("cutoffs", None, &files, &["log.csv", "--calendar", "2028.csv"]).json()["results"];
    assert_eq!(picked(results, &["status", "latest"]), json!([["in_time", "2028-01-04T12:00:00"]]));
}

#[test]
fn a_calendar_that_contradicts_itself_is_refused() {
    let files = [("days.csv", "date,working_day,trading_day\n2028-02-03,0,0\n2028-02-03,1,0\n")];
    let run = command("retention", None, &files, &["--calendar", "days.csv"]);
    assert!(run.stderr.contains("days.csv, line 3, column A (date): 2028-02-03 is listed twice"), "{}", run.stderr);
}

#[test]
fn a_log_may_have_excels_numbers_for_times_and_a_footer() {
    let results = judged(None, "当日到账,45330.625,,\nsame_day_payment,45330.6256944444,,\n制表：运营岗,,,\n", &[]);
    let expected = json!([["2024-02-08T15:00:00", "in_time"], ["2024-02-08T15:01:00", "late"]]);
    assert_eq!(picked(&results, &["sent", "status"]), expected);
}

#[test]
fn an_event_must_meet_both_its_clock_and_its_lead() {
    let pack =
        "cutoffs:\n- {id: clock, event: interbank, time: '15:00'}\n- {id: lead, event: interbank, lead: 2 hours}";
    let rows = "interbank,2024-03-04 14:30,,\ninterbank,2024-03-04 14:30,,16:00\ninterbank,2024-03-04 15:30,,18:00\n";
    assert_eq!(
        picked(&judged(Some(pack), rows, &[]), &["status", "rule"]),
        json!([["in_time", "clock"], ["late", "lead"], ["late", "clock"]])
    );
}

#[test]
fn what_binds_any_instruction_binds_each_kind_that_has_no_term_of_its_own() {
    let pack = "cutoffs:\n- {id: any, event: instruction, lead: 2 hours}\n- {id: close, event: instruction, time: '17:00'}\n\
        - {id: today, event: same_day_payment, time: '15:00'}\n- {id: bonds, event: interbank, lead: 1 hours}";
    for (event, sent, due, expected) in [
        ("same_day_payment", "14:59", "15:10", json!(["late", "any"])),
        ("same_day_payment", "14:59", "", json!(["in_time", "today"])),
        ("timed_payment", "11:00", "13:00", json!(["in_time", "any"])),
        ("timed_payment", "11:01", "13:00", json!(["late", "any"])),
        ("timed_payment", "11:00", "", json!(["unknown", "any"])),
        ("interbank", "14:00", "15:00", json!(["in_time", "bonds"])),
        ("interbank", "14:00", "", json!(["unknown", "bonds"])),
        ("deposit", "17:01", "", json!(["late", "close"])),
        ("registrar_data", "14:59", "15:10", json!(["unknown", null])),
    ] {
        let results = judged(Some(pack), &format!("{event},2024-03-04 {sent},,{due}\n"), &[]);
        assert_eq!(picked(&results, &["status", "rule"])[0], expected, "{event} {sent} {due}");
    }
}

#[test]
fn two_clocks_for_one_event_decide_only_where_they_agree() {
    let pack = "cutoffs:\n- {id: early, event: funding, time: '10:00'}\n- {id: noon, event: funding, time: '12:00'}";
    let rows = "funding,2024-03-04 09:00,,\nfunding,2024-03-04 11:00,,\nfunding,2024-03-04 13:00,,\nfunding,2024-03-04 11:00,,,noon\n";
    assert_eq!(
        picked(&judged(Some(pack), rows, &[]), &["status"]),
        json!([["in_time"], ["unknown"], ["late"], ["in_time"]])
    );
}

#[test]
fn office_hours_are_never_assumed() {
    let pack = Some("cutoffs:\n- {id: lead, event: timed_payment, lead: 2 working hours}");
    let rows = "timed_payment,2024-03-04 09:00,,15:00\ntimed_payment,2024-03-04 13:01,,15:00\n";
    assert_eq!(picked(&judged(pack, rows, &[]), &["status"]), json!([["unknown"], ["late"]]));
    assert_eq!(
        picked(&judged(pack, rows, &["--office-hours", "9:00-17:00"]), &["status"]),
        json!([["in_time"], ["late"]])
    );
}

fn kept(rule: &str, args: &[&str]) -> Value {
    command("retention", Some(&format!("retention:\n- {{id: rule, {rule}}}")), &[], args).json()["results"].take()
}

#[test]
fn a_record_may_go_the_day_after_its_period_ends() {
    let destroy_from = |period: &str, date| {
        kept(&format!("records: working_papers, period: {period}"), &["--date", date])[0]["destroy_from"].take()
    };
    assert_eq!(destroy_from("15 years", "2024-02-29"), "2039-03-01");
    assert_eq!(destroy_from("20 years", "2024-02-29"), "2044-03-01");
    assert_eq!(destroy_from("20 years", "2024-02-28"), "2044-02-29");
    // The period would end on National Day, and runs on to October 8.
    assert_eq!(destroy_from("10 years", "2014-10-01"), "2024-10-09");
}

#[test]
fn statutory_resolves_for_each_keeper_or_stays_unknown() {
    let rule = "records: holder_register, period: statutory, keepers: [manager, custodian, registrar]";
    let results = kept(rule, &["--date", "2024-03-04", "--account-closure", "2025-06-30"]);
    let expected = json!([[["manager"], null], [["custodian"], "2044-03-05"], [["registrar"], "2045-07-01"]]);
    assert_eq!(picked(&results, &["keepers", "destroy_from"]), expected);
    assert_eq!(codes(&results[0]), ["no_statute"]);
    assert!(codes(&results[1]).contains(&"statute_quoted"));
    assert_eq!(results[2]["statute"], "《证券投资基金法》（2015年）第102条");
    assert_eq!(codes(&kept(rule, &["--date", "2024-03-04"])[2]), ["missing_start"]);
}

#[test]
fn a_period_shorter_than_the_laws_is_flagged() {
    let results = kept("records: archives, period: 15 years, keepers: [manager, custodian]", &["--date", "2024-03-04"]);
    let expected = json!([["2039-03-05", null], ["2039-03-05", "2044-03-05"]]);
    assert_eq!(picked(&results, &["destroy_from", "lawful_from"]), expected);
}

#[test]
fn users_can_replace_the_statutes() {
    let pack = Some("retention:\n- {id: rule, records: archives, period: statutory, keepers: [manager]}");
    let statutes = "format: 1\nstatutes:\n- {source: 内部档案办法, seen: read, keeper: manager, records: [archives], period: 30 years}";
    let with = |text: &str| {
        command("retention", pack, &[("law.yaml", text)], &["--date", "2024-03-04", "--statutes", "law.yaml"])
    };
    assert_eq!(
        picked(&with(statutes).json()["results"], &["statute", "destroy_from"]),
        json!([["内部档案办法", "2054-03-05"]])
    );
    assert_eq!(with(&statutes.replace("format: 1", "format: 2")).status, 2);
}

#[test]
fn the_examples_in_the_docs_run_as_shown() {
    assert_eq!(crate::verify::run_examples("docs/operations.md", "docs/examples/operations"), 3);
}
