//! Missing data is unknown, unless the breach is certain without it.

use serde_json::Value;

use super::{Desk, ISSUER_CAP, each, judge, shown, standing};

fn told(verdict: &Value) -> String {
    let missing = each(&verdict["missing"], "name problem holdings").join("; ");
    format!("{} | {missing}", shown(verdict, "status value"))
}

#[test]
fn a_blank_flag_is_no_and_a_missing_column_is_unknown_where_it_matters() {
    let limit = "measure: value(abs and illiquid), base: nav, max: 15%";
    assert_eq!(standing(&judge(limit, "code,class,market_value,illiquid\nA,abs,1,\n", "")), "pass 0.0000%");
    assert_eq!(standing(&judge(limit, "code,class,market_value\nA,ncd,1\n", "")), "pass 0.0000%");
    let verdict = judge(limit, "code,class,market_value\nA,abs,1\nB,ncd,99\n", "");
    assert_eq!(told(&verdict), r#"unknown | illiquid absent ["A"]"#);
}

#[test]
fn only_the_cell_that_could_change_the_answer_is_named() {
    let limit = "measure: value((abs and theme) or (ncd and illiquid)), base: nav, max: 15%";
    assert_eq!(told(&judge(limit, "code,class,market_value\nA,abs,1\n", "")), r#"unknown | theme absent ["A"]"#);
}

#[test]
fn a_flag_of_the_users_own_is_any_other_column() {
    let limit = "measure: value(flag(green)), base: nav, min: 80%";
    assert_eq!(standing(&judge(limit, "class,market_value,green\nabs,3,是\nabs,1,\n", "")), "breach 75.0000%");
    assert_eq!(told(&judge(limit, "class,market_value\nabs,1\n", "")), r#"unknown | green absent ["abs"]"#);
}

#[test]
fn a_blank_market_is_on_the_mainland_and_no_more_is_known() {
    let holdings = "code,class,market_value,market\nA,ncd,1,\nCASH,demand_deposit,1,\n";
    let on = |market: &str| judge(&format!("measure: value({market}), base: nav, max: 40%"), holdings, "");
    assert_eq!(standing(&on("hk_connect or overseas")), "pass 0.0000%");
    assert_eq!(told(&on("interbank")), r#"unknown | market absent ["A"]"#);
}

#[test]
fn a_blank_issuer_is_unknown_unless_some_group_is_over_anyway() {
    let with = |named: u8, unnamed: u8| {
        let cash = 100 - named - unnamed;
        let rows = format!("A,common_stock,{named},甲\nB,common_stock,{unnamed},\nCASH,demand_deposit,{cash},\n");
        judge(ISSUER_CAP, &format!("code,class,market_value,issuer\n{rows}"), "")
    };
    assert_eq!(told(&with(2, 1)), r#"unknown | issuer absent ["B"]"#);
    assert_eq!(with(2, 1)["partial_value"], "2.0000%");
    assert_eq!(told(&with(11, 1)), r#"breach 11.0000% | issuer absent ["B"]"#);
    assert_eq!(standing(&with(2, 12)), "breach 12.0000% B");
}

#[test]
fn a_floor_is_breached_where_the_doubtful_rows_could_not_save_it() {
    let limit = "measure: value(cash or (government_bond and due_within(1 year))) - futures_margin, base: nav, min: 5%";
    let with = |bond: u8, facts| {
        let rows = format!("C,demand_deposit,3\nG,treasury_bond,{bond}\nS,common_stock,{}\n", 97 - bond);
        told(&judge(limit, &format!("code,class,market_value\n{rows}"), facts))
    };
    assert_eq!(with(1, "futures_margin: 0"), r#"breach 4.0000% | maturity_date absent ["G"]"#);
    assert_eq!(with(2, "futures_margin: 0"), r#"unknown | maturity_date absent ["G"]"#);
    assert_eq!(with(0, ""), "breach 3.0000% | futures_margin absent");
}

#[test]
fn rows_that_disagree_on_a_figure_of_their_group_are_reported() {
    let limit = "measure: quantity(stock), per: issuer, base: float_shares, max: 15%";
    let with = |float: &str| {
        let rows = format!("A,common_stock,1,10,甲,100\nH,common_stock,1,10,甲,{float}\n");
        told(&judge(limit, &format!("code,class,market_value,quantity,issuer,float_shares\n{rows}"), ""))
    };
    assert_eq!(with(""), "breach 20.0000% | ");
    assert_eq!(with("200"), r#"unknown | float_shares conflicting ["A","H"]"#);
    assert_eq!(with("125"), r#"breach 16.0000% | float_shares conflicting ["A","H"]"#);
}

#[test]
fn a_blank_rating_hides_no_breach_beside_it() {
    let with = |rating: &str| {
        let holdings = format!("code,class,market_value,rating\nA,abs,1,{rating}\nB,abs,1,\n");
        told(&judge("measure: lowest_rating(abs), min: BBB", &holdings, ""))
    };
    assert_eq!(with("AAA"), r#"unknown | rating absent ["B"]"#);
    assert_eq!(with("BB"), r#"breach BB | rating absent ["B"]"#);
}

#[test]
fn no_table_of_trades_is_unknown_and_an_empty_one_is_none() {
    let limit = "measure: traded(warrant and buy), base: previous_nav, max: 0.5%";
    let with = |facts: &str, trades: &str| {
        let desk = Desk::new().with("t.csv", format!("class,action,amount\n{trades}"));
        told(&desk.with_day("class,market_value\ndemand_deposit,1\n", facts).judge(limit))
    };
    assert_eq!(with("previous_nav: 1000", ""), "unknown | trades absent");
    assert_eq!(with("trades: t.csv", "warrant,buy,6\n"), "unknown | previous_nav absent");
    assert_eq!(with("previous_nav: 1000\ntrades: t.csv", ""), "pass 0.0000% | ");
    assert_eq!(with("previous_nav: 1000\ntrades: t.csv", "权证,买入,6\n权证,卖出,9\n"), "breach 0.6000% | ");
}

fn bank_share(own: u8, others: &str) -> String {
    let table = |amount: u8| format!("class,market_value,issuer,issuer_net_assets\nterm_deposit,{amount},甲银行,100\n");
    let desk = Desk::new().with_day(&table(own), others).with("o.csv", table(4));
    told(
        &desk.judge(
            "measure: value(deposit), per: issuer, holder: manager_money_funds, base: issuer_net_assets, max: 10%",
        ),
    )
}

#[test]
fn without_others_only_the_funds_own_breach_is_known() {
    assert_eq!(bank_share(7, ""), "unknown | others absent");
    assert_eq!(bank_share(11, ""), "breach 11.0000% | others absent");
    assert_eq!(bank_share(7, "others: []"), "pass 7.0000% | ");
}

#[test]
fn funds_of_no_stated_type_are_counted_but_cannot_make_a_breach() {
    let other = |keys: &str| format!("others: [{{holdings: o.csv, kind: open_ended_fund{keys}}}]");
    assert_eq!(bank_share(6, &other("")), "pass 10.0000% | ");
    assert_eq!(bank_share(7, &other("")), "unknown 11.0000% | others.type absent");
    assert_eq!(bank_share(11, &other("")), "breach 15.0000% | ");
    assert_eq!(bank_share(7, &other(", type: money")), "breach 11.0000% | ");
    assert_eq!(bank_share(7, &other(", type: bond")), "pass 7.0000% | ");
}

#[test]
fn an_unknown_result_fails_only_a_strict_run() {
    let desk = Desk::new().with_limit(ISSUER_CAP).with_day("class,market_value\ncommon_stock,1\n", "");
    assert_eq!(desk.run("evaluate pack.yaml day.yaml").status, 0);
    let strict = desk.run("evaluate pack.yaml day.yaml --strict --lang zh");
    assert_eq!(strict.status, 1);
    assert!(strict.stdout.contains("缺少“发行人”"), "{}", strict.stdout);
}
