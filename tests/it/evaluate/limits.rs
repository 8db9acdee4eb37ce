//! Each kind of limit, with all its data at hand.

use super::{Desk, ISSUER_CAP, each, judge, shown, standing};

fn one_stock(value: &str, cash: &str) -> String {
    format!("code,class,market_value,issuer\n600101,common_stock,{value},甲\nCASH,demand_deposit,{cash},\n")
}

#[test]
fn a_bound_is_allowed_and_one_fen_over_it_is_not() {
    let at = judge(ISSUER_CAP, &one_stock("1000000000.00", "9000000000.00"), "");
    assert_eq!(shown(&at, "status value headroom"), "pass 10.0000% 0.00");
    let over = judge(ISSUER_CAP, &one_stock("1000000000.01", "8999999999.99"), "");
    assert_eq!(shown(&over, "status value excess"), "breach 10.0000000001% 0.01");
}

#[test]
fn an_exclusive_bound_is_itself_a_breach() {
    let limit = format!("{ISSUER_CAP}, max_exclusive: true");
    assert_eq!(shown(&judge(&limit, &one_stock("10", "90"), ""), "status excess"), "breach 0.01");
    assert_eq!(shown(&judge(&limit, &one_stock("9", "91"), ""), "status headroom"), "pass 0.99");
}

#[test]
fn headroom_rounds_down_and_excess_up() {
    // A tenth of 100.05 is 10.005.
    assert_eq!(judge(ISSUER_CAP, &one_stock("10.00", "90.05"), "")["headroom"], "0.00");
    assert_eq!(judge(ISSUER_CAP, &one_stock("10.01", "90.04"), "")["excess"], "0.01");
}

#[test]
fn a_range_reports_its_nearer_bound() {
    let limit = "measure: value(stock), base: total_assets, min: 60%, max: 95%";
    let verdicts = [("59", "41"), ("62", "38"), ("94", "6"), ("96", "4")]
        .map(|(stock, cash)| shown(&judge(limit, &one_stock(stock, cash), ""), "status side headroom excess"));
    assert_eq!(verdicts, ["breach min 1.00", "pass min 2.00", "pass max 1.00", "breach max 1.00"]);
}

const THREE_ISSUERS: &str = "code,class,market_value,issuer
600101,common_stock,7,甲
240101,corporate_bond,4,甲
600202,common_stock,12,乙
600303,common_stock,3,丙
260210,policy_bank_bond,94,某政策性银行
R1,repo,20,
";

#[test]
fn every_group_in_breach_is_listed_with_its_holdings() {
    let verdict = judge(ISSUER_CAP, THREE_ISSUERS, "");
    assert_eq!(standing(&verdict), "breach 12.0000% 乙");
    assert_eq!(each(&verdict["breaches"], "group value excess"), ["乙 12.0000% 2.00", "甲 11.0000% 1.00"]);
    assert_eq!(each(&verdict["breaches"][1]["holdings"], "code amount"), ["600101 7.00", "240101 4.00"]);
}

#[test]
fn a_floor_judges_the_lowest_group() {
    let verdict = judge("measure: value(stock), per: issuer, base: nav, min: 2%", THREE_ISSUERS, "");
    assert_eq!(standing(&verdict), "pass 3.0000% 丙");
}

#[test]
fn a_base_that_is_a_function_is_of_the_whole_fund() {
    // 12 of 22.
    let verdict = judge("measure: value(stock), per: issuer, base: value(stock), max: 60%", THREE_ISSUERS, "");
    assert_eq!(standing(&verdict), "pass 54.5455% 乙");
    assert_eq!(judge("measure: value(asset), base: nav, max: 140%", THREE_ISSUERS, "")["value"], "120.0000%");
}

#[test]
fn a_zero_base_judges_the_amount_and_a_negative_one_is_unknown() {
    let hedge = "measure: notional(index_future and short), base: value(stock), max: 20%";
    let header = "class,market_value,notional\ndemand_deposit,100,\n";
    let naked = judge(hedge, &format!("{header}index_future,0,-30\n"), "");
    assert_eq!(shown(&naked, "status value excess notes"), r#"breach 30.00 ["zero_base"]"#);
    assert_eq!(standing(&judge(hedge, header, "")), "pass");
    for owed in [100, 150] {
        let insolvent = judge("measure: value(warrant), base: nav, max: 3%", &format!("{header}repo,{owed},\n"), "");
        assert_eq!(standing(&insolvent), "unknown");
        assert_eq!(each(&insolvent["missing"], "name problem"), ["base unusable"]);
    }
}

#[test]
fn a_limit_in_units_gives_its_excess_in_units_and_yuan() {
    let holdings = "code,class,market_value,quantity,issue_size\n260301,abs,1320,12,100\n";
    let verdict = judge("measure: quantity(abs), per: security, base: issue_size, max: 10%", holdings, "");
    assert_eq!(shown(&verdict, "value excess_quantity excess"), "12.0000% 2 220.00");
}

#[test]
fn figures_of_the_group_itself_can_be_a_base() {
    let holdings = "code,class,market_value,quantity,collateral,lent
600101,common_stock,30,3,33,yes
600101,common_stock,70,7,,
";
    let lent = judge("measure: quantity(lent), per: security, base: held_quantity, max: 50%", holdings, "");
    assert_eq!(standing(&lent), "pass 30.0000% 600101");
    let cover = judge("measure: collateral(lent), per: security, base: held_value, min: 102%", holdings, "");
    assert_eq!(standing(&cover), "pass 110.0000% 600101");
}

#[test]
fn an_institution_is_the_originator_of_its_abs() {
    let holdings = "class,market_value,issuer,originator\nabs,6,甲专项计划,甲\nncd,5,甲,\ndemand_deposit,89,,\n";
    let verdict = judge("measure: value(abs or ncd), per: institution, base: nav, max: 10%", holdings, "");
    assert_eq!(standing(&verdict), "breach 11.0000% 甲");
}

#[test]
fn what_is_due_within_a_period_includes_its_last_day() {
    let holdings = "class,market_value,maturity_date
treasury_bond,1,2024-02-19
treasury_bond,2,2024-02-20
treasury_bond,4,2025-02-08
treasury_bond,8,2025-02-09
common_stock,85,
";
    let share =
        |test: &str| judge(&format!("measure: value({test}), base: nav, min: 5%"), holdings, "date: 2024-02-08");
    // The exchanges were closed from Friday the 9th until Monday the 19th.
    assert_eq!(share("due_within(1 trading day)")["value"], "1.0000%");
    assert_eq!(share("due_within(1 year)")["value"], "7.0000%");
    assert_eq!(share("due_from(1 year)")["value"], "12.0000%");
}

const RATED: &str = "code,class,market_value,rating,issuer_rating,rating_date
A,abs,10,AAA,,
B,abs,20,BB+,,2026-05-29
C,commercial_paper,30,A-1,AA,
G,treasury_bond,40,,,
";

#[test]
fn a_rating_floor_names_each_security_below_it() {
    let verdict = judge("measure: lowest_rating(abs), min: BBB, cure: 3 months, cure_from: rating_report", RATED, "");
    assert_eq!(shown(&verdict, "status value group excess cure_by"), "breach BB+ B 20.00 2026-08-29");
    assert_eq!(standing(&judge("measure: lowest_rating(abs), min: BB+", RATED, "")), "pass BB+ B");
    assert_eq!(standing(&judge("measure: lowest_rating(ncd), min: AAA", RATED, "")), "pass");
}

#[test]
fn short_term_paper_meets_a_long_term_bound_by_its_issuer_and_government_debt_needs_no_rating() {
    assert_eq!(standing(&judge("measure: lowest_rating(bond), min: AA+", RATED, "")), "breach AA C");
    assert_eq!(standing(&judge("measure: lowest_rating(bond), min: A-1", RATED, "")), "pass A-1 C");
    assert_eq!(judge("measure: value(rated_below(AAA)), base: nav, max: 60%", RATED, "")["value"], "50.0000%");
}

#[test]
fn a_year_across_a_leap_day_is_366_days() {
    let term = |start: &str, end: &str| {
        let holdings = format!("class,market_value,start_date,maturity_date\nreverse_repo,1,{start},{end}\n");
        shown(&judge("measure: longest_term(reverse_repo), max: 1 year", &holdings, "date: 2024-06-03"), "status value")
    };
    assert_eq!(term("2024-01-10", "2025-01-10"), "pass 366 days");
    assert_eq!(term("2024-03-10", "2025-03-11"), "breach 366 days");
}

#[test]
fn a_target_fund_must_be_old_and_large_enough() {
    let holdings = "code,class,market_value,start_date,fund_net_assets
OLD,bond_fund,1,2025-06-30,99999999.99
NEW,bond_fund,1,2025-07-01,100000000
";
    assert_eq!(standing(&judge("measure: shortest_age(fund), min: 1 year", holdings, "")), "breach 364 days NEW");
    let size = judge("measure: lowest_net_assets(fund), min: 100000000 CNY", holdings, "");
    assert_eq!(standing(&size), "breach 99999999.99 CNY OLD");
}

#[test]
fn averages_follow_the_money_fund_formula() {
    let holdings = "class,market_value,maturity_date,reset_date,duration
demand_deposit,20,,,
ncd,50,2026-09-28,,0.25
policy_bank_bond,30,2027-06-30,2026-07-30,1
subscription_receivable,7,,,
repo,15,2026-07-07,,
";
    // (50 × 90 + 30 × 30) / 100, and (50 × 90 + 30 × 365) / 100.
    assert_eq!(standing(&judge("measure: average_maturity(asset), max: 54 days", holdings, "")), "pass 54.00 days");
    assert_eq!(standing(&judge("measure: average_life(asset), max: 154 days", holdings, "")), "breach 154.50 days");
    // (50 × 0.25 + 30 × 1) / 80 is 0.53125, and six months is 0.5.
    let duration = judge("measure: average_duration(bond or ncd), max: 6 months", holdings, "");
    assert_eq!(standing(&duration), "breach 0.53 years");
    let longest = judge("measure: longest_remaining(asset), max: 397 days", holdings, "");
    assert_eq!(shown(&longest, "status value"), "pass 365 days");
}

#[test]
fn a_shadow_price_deviates_in_one_direction() {
    let deviation = |side: &str| {
        let limit = format!("measure: {side}_deviation, base: nav, max: 0.25%, max_exclusive: true");
        standing(&judge(&limit, &one_stock("0", "10000"), "shadow_nav: 9975"))
    };
    assert_eq!([deviation("negative"), deviation("positive")], ["breach 0.2500%", "pass 0.0000%"]);
}

#[test]
fn the_managers_portfolios_count_by_kind_custodian_and_exemption() {
    let others = "others:
- {holdings: 1.csv, kind: open_ended_fund, same_custodian: true}
- {holdings: 2.csv, kind: open_ended_fund, same_custodian: false, index_replicating: true}
- {holdings: 4.csv, kind: closed_fund, same_custodian: true}
- {holdings: 8.csv, kind: account, same_custodian: false}";
    let own = "code,class,market_value,quantity,issuer,float_shares\n600101,common_stock,160,16,甲,100\n";
    let desk = [1, 2, 4, 8].iter().fold(Desk::new().with_day(own, others), |desk, shares| {
        desk.with(&format!("{shares}.csv"), format!("code,class,market_value,quantity\n600101.SH,股票,10,{shares}\n"))
    });
    let share = |holder: &str| {
        desk.judge(&format!("measure: quantity(stock), per: issuer, base: float_shares, max: 30%, holder: {holder}"))
    };
    assert_eq!(standing(&share("manager_open_funds")), "pass 19.0000% 甲");
    assert_eq!(share("manager_open_funds, exempt: [index_replicating]")["value"], "17.0000%");
    assert_eq!(share("manager_funds")["value"], "23.0000%");
    assert_eq!(share("manager_portfolios, same_custodian: true")["value"], "21.0000%");
    let all = share("manager_portfolios");
    assert_eq!(standing(&all), "breach 31.0000% 甲");
    assert_eq!(each(&all["breaches"][0]["holdings"], "portfolio"), ["", "1.csv", "2.csv", "4.csv", "8.csv"]);
}

#[test]
fn an_exempt_fund_is_measured_and_not_bound() {
    let limit = format!("{ISSUER_CAP}, exempt: [index_replicating]");
    assert_eq!(
        standing(&judge(&limit, &one_stock("20", "80"), "index_replicating: true")),
        "not_applicable 20.0000% 甲"
    );
}

#[test]
fn conditions_follow_the_facts_of_the_day() {
    let status = |when: &str, facts: &str| {
        let verdict = judge(&format!("{ISSUER_CAP}, when: '{when}'"), &one_stock("20", "80"), facts);
        assert_eq!(verdict["value"], "20.0000%");
        format!("{} {}", shown(&verdict, "status"), each(&verdict["missing"], "name").join(" ")).trim().to_owned()
    };
    let periods = "open_periods: [{from: 2026-06-22, to: 2026-06-26}, [2026-07-14, 2026-07-20]]";
    for (when, facts, expected) in [
        ("open_period", "open_period: true", "breach"),
        ("closed_period", "open_period: true", "not_applicable"),
        ("closed_period", periods, "breach"),
        ("open_period", "", "unknown open_period"),
        ("before_open(10 working days)", periods, "breach"),
        ("before_open(9 working days)", periods, "not_applicable"),
        ("after_open(2 working days)", periods, "breach"),
        ("after_open(1 working day)", periods, "not_applicable"),
        ("after_open(1 month)", "open_period: false", "unknown open_periods"),
        ("top10_holder_share > 50%", "top10_holder_share: 50%", "not_applicable"),
        ("top10_holder_share >= 50%", "top10_holder_share: 50%", "breach"),
        ("not (large_redemption or redeemed_3_days >= 20%)", "redeemed_3_days: 20%", "not_applicable"),
        ("not (large_redemption or redeemed_3_days >= 20%)", "redeemed_3_days: 5%", "unknown large_redemption"),
        ("date <= 2026-06-29", "", "not_applicable"),
        ("holds(index_future)", "", "not_applicable"),
        ("holds(stock)", "", "breach"),
    ] {
        assert_eq!(status(when, facts), expected, "{when} with {facts}");
    }
}

#[test]
fn ratios_wait_for_the_end_of_the_build_up_and_the_scope_does_not() {
    let pack = "format: 1
fund: {build_up: 6 months}
limits:
- {id: ratio, measure: value(abs), base: nav, max: 20%}
- {id: rating, measure: lowest_rating(abs), min: BBB}
prohibitions:
- {id: scope, holdings: not (abs or cash)}
- {id: act, act: 承销证券}
";
    let desk = Desk::new().with("pack.yaml", pack).with("h.csv", RATED);
    let on = |date: &str| {
        let run =
            desk.run(&format!("evaluate pack.yaml h.csv --date {date} --effective-date 2025-12-31 --format json"));
        each(&run.json()["results"], "kind status value binds_from")
    };
    let binding = ["limit breach BB+", "prohibition breach 40.00 CNY"];
    assert_eq!(on("2026-06-29"), [&["limit not_applicable 30.0000% 2026-06-30"][..], &binding].concat());
    assert_eq!(on("2026-06-30"), [&["limit breach 30.0000%"][..], &binding].concat());
}

#[test]
fn a_ratio_that_binds_in_the_build_up_does_not_wait() {
    let pack = "format: 1
fund: {build_up: 6 months}
limits:
- {id: ratio, measure: value(abs), base: nav, max: 20%, binds_in_build_up: true}
";
    let desk = Desk::new().with("pack.yaml", pack).with("h.csv", RATED);
    let run = desk.run("evaluate pack.yaml h.csv --date 2026-01-05 --effective-date 2025-12-31 --format json");
    assert_eq!(each(&run.json()["results"], "status value"), ["breach 30.0000%"]);
}

#[test]
fn the_cure_date_is_counted_on_the_calendar() {
    let cure_by = |date: &str, cure: &str| {
        let verdict = judge(&format!("{ISSUER_CAP}, cure: {cure}"), &one_stock("20", "80"), &format!("date: {date}"));
        shown(&verdict, "cure_by provisional notes")
    };
    // National Day 2024: closed from 1 to 7 October, with Sunday 29 September and Saturday 12 October worked.
    assert_eq!(cure_by("2024-09-27", "10 trading days"), "2024-10-18");
    // A working day is a day on which the exchanges trade, so those two do not count, nor does 2024-02-09.
    assert_eq!(cure_by("2024-09-27", "10 working days"), "2024-10-18");
    assert_eq!(cure_by("2024-02-08", "1 working day"), "2024-02-19");
    assert_eq!(cure_by("2024-02-08", "1 trading day"), "2024-02-19");
    assert_eq!(cure_by("2023-11-30", "3 months"), "2024-02-29");
    assert_eq!(cure_by("2026-12-30", "2 trading days"), "2027-01-04 true");
    assert_eq!(cure_by("2028-03-01", "10 trading days"), r#"["cure_beyond_calendar"]"#);
    assert_eq!(cure_by("2026-06-30", "none"), "");
}

#[test]
fn a_warning_fails_only_a_strict_run() {
    let desk = Desk::new().with_limit(ISSUER_CAP).with_day(&one_stock("9", "91"), "");
    let warned = |flags: &str| {
        let run = desk.run(&format!("evaluate pack.yaml day.yaml --format json {flags}"));
        (shown(&run.json()["results"][0], "status warning"), run.status)
    };
    assert_eq!(warned("--warn-at 90%"), ("pass true".into(), 0));
    assert_eq!(warned("--warn-at 90% --strict"), ("pass true".into(), 1));
    assert_eq!(warned("--warn-at 90.01% --strict"), ("pass".into(), 0));
}
