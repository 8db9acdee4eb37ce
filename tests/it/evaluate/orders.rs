//! Proposed orders, on a fund whose NAV is 1000.

use super::{Desk, ISSUER_CAP, each, shown};
use crate::support::Run;

const HOLDINGS: &str = "code,class,market_value,quantity,notional,issuer,illiquid
A,common_stock,70,7,,甲,yes
A,common_stock,50,5,,甲,yes
B,common_stock,90,9,,乙,
IF,index_future,0,1,-30,,
CASH,demand_deposit,790,,,,
";

fn ordered(limit: &str, orders: &str) -> Run {
    let desk = Desk::new().with_limit(limit).with_day(HOLDINGS, "previous_nav: 1000");
    let desk = desk.with("o.csv", format!("code,action,amount,quantity,class,issuer\n{orders}\n"));
    desk.run("evaluate pack.yaml day.yaml --orders o.csv --format json")
}

/// The exit status, then each change with its value afterwards.
fn outcome(limit: &str, orders: &str) -> String {
    let run = ordered(limit, orders);
    let changes = &run.json()["changes"];
    format!("{} {} {}", run.status, each(changes, "effect groups").concat(), shown(&changes[0]["after"], "value"))
        .trim()
        .into()
}

#[test]
fn orders_are_stopped_only_for_making_or_deepening_a_breach() {
    for (orders, expected) in [
        ("B,buy,10,1,,", "0"),
        ("B,buy,10.01,1,,", r#"1 new_breach ["乙"] 12.0000%"#),
        ("A,buy,10,1,,", r#"1 deeper ["甲"] 13.0000%"#),
        ("A,sell,10,1,,", "0 eased 11.0000%"),
        ("A,sell,20,2,,", "0 cured 10.0000%"),
        ("A,sell,125,12,,", "0 cured 9.0000%"),
        ("N,buy,11,1,公司债,乙", r#"1 new_breach ["乙"] 12.0000%"#),
        ("N,subscribe,500,50,股票,丙", "0"),
    ] {
        assert_eq!(outcome(ISSUER_CAP, orders), expected, "{orders}");
    }
}

#[test]
fn orders_move_cash_and_borrowing_raises_total_assets() {
    assert_eq!(outcome("measure: value(cash), base: nav, min: 75%", "B,buy,41,4,,"), "1 new_breach 74.9000%");
    assert_eq!(outcome("measure: total_assets, base: nav, max: 140%", "R,open,401,,repo,"), "1 new_breach 140.1000%");
    assert!(ordered(ISSUER_CAP, "B,buy,800,80,,").stderr.contains("the orders cost 10 yuan more than"));
}

#[test]
fn contracts_are_opened_and_closed_by_side() {
    let hedge = "measure: notional(index_future and short), base: value(stock), max: 20%";
    // 43 of 210.
    assert_eq!(outcome(hedge, "IF,卖出开仓,13,1,,"), "1 new_breach 20.4762%");
    assert_eq!(outcome(hedge, "IF,买入开仓,13,1,,"), "0");
    assert_eq!(ordered(hedge, "IF,close,30,1,,").json()["results"][0]["value"], "0.0000%");
    assert!(ordered(hedge, "IC,open,1,1,index_future,").stderr.contains("line 2: say whether `IC` is long or short"));
    let written =
        ordered("measure: value(cash) - premium(stock_option), base: nav, min: 5%", "P,卖出开仓,9,1,股票期权,");
    assert_eq!(shown(&written.json()["portfolio"], "nav"), "1000.00");
    assert_eq!(written.json()["results"][0]["value"], "79.0000%");
}

#[test]
fn orders_count_as_trades_even_where_the_days_trades_are_unknown() {
    let limit = "measure: traded(warrant and buy), base: previous_nav, max: 0.5%";
    assert_eq!(outcome(limit, "W,buy,6,1,warrant,"), "1 new_breach 0.6000%");
    assert_eq!(ordered(limit, "W,buy,5,1,warrant,").json()["results"][0]["status"], "unknown");
}

#[test]
fn a_barred_purchase_is_stopped_though_a_sale_offsets_it() {
    let limit = "measure: value(illiquid), base: nav, max: 10%, bars_new_purchases: true";
    assert_eq!(outcome(limit, "A,sell,20,2,,\nA,buy,10,1,,"), "1 barred_purchase 11.0000%");
}

#[test]
fn selling_more_than_is_held_is_refused() {
    let run = ordered(ISSUER_CAP, "B,sell,10,1,,\nB,sell,90,9,,");
    assert_eq!(run.status, 2);
    assert_eq!(run.stderr, "error: o.csv, line 3: the order disposes of more `B` than the fund holds\n");
}
