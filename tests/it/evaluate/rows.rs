//! Rows that would give a wrong verdict if they were taken at face value.

use super::{Desk, ISSUER_CAP, judge, standing};

fn refusal(desk: Desk, flags: &str) -> String {
    let run = desk.with_limit(ISSUER_CAP).run(format!("evaluate pack.yaml day.yaml {flags}").trim());
    assert_eq!(run.status, 2, "{}", run.stdout);
    run.stderr
}

fn refused(holdings: &str) -> String {
    refusal(Desk::new().with_day(holdings, ""), "")
}

#[test]
fn a_subtotal_is_left_out_however_it_is_labelled() {
    let labels = [
        "股票小计",
        "小计：股票",
        "小计(股票)",
        "合计（股票）",
        "小计-股票",
        "股票（小计）",
        "股票合计（2只）",
        "Total: stocks",
    ];
    for label in labels {
        for subtotal in [format!("股票,,{label},21,"), format!("股票,{label},,21,"), format!("{label},,,21,")] {
            let table = format!(
                "类别,代码,名称,市值,发行人\n股票,600101,甲,12,甲\n股票,600102,乙,9,乙\n{subtotal}\n现金,C,,79,\n"
            );
            assert_eq!(standing(&judge(ISSUER_CAP, &table, "")), "breach 12.0000% 甲", "{subtotal}");
        }
    }
}

#[test]
fn a_part_of_another_row_is_refused() {
    let told = refused("名称,类别,市值\n银行存款,银行存款,100\n其中：活期存款,活期存款,40\n");
    assert!(told.contains("line 3, column A (名称): `其中：活期存款` is part of another row"), "{told}");
}

#[test]
fn one_security_has_one_issuer() {
    let table =
        |second: &str| format!("code,class,market_value,issuer\n600101.SH,股票,6,甲能源\n{second}\nC,现金,88,\n");
    for code in ["600101.SH", "600101"] {
        let told = refused(&table(&format!("{code},股票,6,甲能源股份")));
        let expected = format!("line 3: `{code}` has the issuer `甲能源` on line 2 and `甲能源股份` on this one");
        assert!(told.contains(&expected), "{told}");
    }
    for (second, expected) in [
        ("600101,股票,6,甲 能源", "breach 12.0000% 甲能源"),
        ("600101.SZ,股票,6,乙", "pass 6.0000%"),
        ("600101,公司债,6,乙", "pass 6.0000%"),
        ("C,现金,6,乙银行", "pass 6.0000%"),
    ] {
        assert!(standing(&judge(ISSUER_CAP, &table(second), "")).starts_with(expected), "{second}");
    }
}

const HOLDINGS: &str = "code,class,market_value,quantity,issuer\n600101,股票,9,9,甲\nC,现金,91,,\n";

#[test]
fn orders_and_other_portfolios_keep_to_the_issuer_of_the_holding() {
    let order = Desk::new().with_day(HOLDINGS, "").with("o.csv", "code,action,amount,issuer\n600101,buy,5,甲股份\n");
    let other = Desk::new().with_day(HOLDINGS, "others: [{holdings: o.csv, kind: account}]");
    let other = other.with("o.csv", HOLDINGS.replace('甲', "甲股份"));
    for told in [refusal(order, "--orders o.csv"), refusal(other, "")] {
        assert!(
            told.contains("`600101` has the issuer `甲` in one of the day's rows and `甲股份` in another"),
            "{told}"
        );
    }
}

#[test]
fn a_minus_sign_must_agree_with_the_action() {
    let desk = |orders: &str| Desk::new().with_day(HOLDINGS, "").with("o.csv", orders);
    for (row, column) in [("buy,-5,5", "C (amount)"), ("buy,5,-5", "D (quantity)"), ("subscribe,(5),5", "C (amount)")] {
        let told = refusal(desk(&format!("code,action,amount,quantity\n600101,{row}\n")), "--orders o.csv");
        assert!(told.contains(&format!("o.csv, line 2, column {column}: a negative figure contradicts")), "{told}");
    }
    for (orders, value) in
        [("code,action,amount\n600101,sell,-5\n", "4.0000%"), ("代码,方向,发生金额\n600101,买入,-5\n", "14.0000%")]
    {
        let run = desk(orders).with_limit(ISSUER_CAP).run("evaluate pack.yaml day.yaml --orders o.csv --format json");
        assert_eq!(run.json()["results"][0]["value"], value);
    }
}

#[test]
fn a_blank_market_is_not_the_mainland_for_what_is_listed_abroad() {
    let table = |row: &str| format!("code,class,country,market,market_value\n{row},9\nC,现金,,,91\n");
    let on = |market: &str, row| judge(&format!("measure: value({market}), base: nav, max: 5%"), &table(row), "");
    for row in [
        "00700.HK,股票,,",
        "00700,股票,,",
        "HK0700,股票,,",
        "ABCD.O,股票,,",
        "US0000000001,股票,,",
        "700,港股,,",
        "X,股票,美国,",
    ] {
        assert_eq!(on("hk_connect", row)["status"], "unknown", "{row}");
    }
    for row in ["600101,股票,中国,", "600101.SH,股票,,", "000001.OF,股票型基金,,"] {
        assert_eq!(standing(&on("hk_connect", row)), "pass 0.0000%", "{row}");
    }
    assert_eq!(standing(&on("interbank", "260005.IB,国债,,")), "breach 9.0000%");
    assert!(refused(&table("00700.HK,股票,,交易所")).contains("`00700.HK` is a Hong Kong code"));
}

#[test]
fn two_funds_in_one_table_are_refused() {
    for (table, line) in [
        ("基金代码,证券代码,类别,市值\n001,600101,股票,1\n002,600102,股票,1\n", 3),
        ("组合名称,证券代码,类别,市值\n001,C,现金,1\n002,C,现金,1\n", 3),
        ("基金代码,证券代码,类别,市值\n001,110001,股票型基金,1\n001,,现金,1\n002,110001,股票型基金,1\n", 4),
        ("基金代码,证券名称,类别,市值\n001,甲,股票,1\n001,活期,现金,1\n002,甲,股票,1\n", 4),
    ] {
        let told = refused(table);
        assert!(told.contains(&format!("line {line}, column A")), "{told}");
        assert!(told.contains("this row is of the fund `002`, and line 2 of `001`"), "{told}");
    }
}

#[test]
fn a_fund_of_funds_may_list_its_holdings_by_fund_code() {
    for table in [
        "基金代码,基金名称,类别,市值\n110001,甲,股票型基金,4\n110002,乙,债券型基金,4\n019801,丙,国债,1\nC,活期,现金,1\n",
        "证券代码,基金代码,类别,市值\nF1,110001,股票型基金,4\nF2,110002,债券型基金,4\n019801,,国债,1\nC,,现金,1\n",
        "基金代码,证券代码,类别,市值\n001,110001,股票型基金,4\n001,019801,国债,5\n001,C,现金,1\n",
    ] {
        assert_eq!(standing(&judge("measure: value(equity_fund), base: nav, max: 50%", table, "")), "pass 40.0000%");
    }
}
