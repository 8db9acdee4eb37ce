//! One fund's books, in the three layouts of a valuation table.

use serde_json::Value;

use super::{Desk, each, shown};
use crate::support::Run;

/// Code, name, quantity and market value. Assets are 1000 and liabilities 200.
const ACCOUNTS: &str = "1002|银行存款||151
1002.01|活期存款||51
1002.01.01|本金||50
1002.01.02|应计利息||1
1002.02|定期存款||100
1021|结算备付金||19
1102|股票投资|30|400
1102.01|上交所A股|20|300
1102.01.01|成本|20|300
1102.01.01.600101 SH|甲能源|20|300
1102.01.99|估值增值||40
1102.01.99.600101 SH|甲能源||40
1102.81|港股通股票|10|100
1102.81.01|上海成本|10|100
1102.81.01.00505 HK|戊网络|10|100
1103|债券投资|4|404
1103.51|银行间国债|3|304
1103.51.01|成本|3|300
1103.51.01.260005 IB|长期国债|3|300
1103.51.03|应计利息||4
1103.51.03.260005 IB|长期国债||4
1103.13|上交所可转债|1|100
1103.13.01.113001 SH|寅机械转债|1|100
2202|卖出回购金融资产款||180
2202.01|银行间质押式回购||180
2206|应付管理人报酬||8
3003|证券清算款||8
3003.01|上交所||20
3003.02|深交所||-12
3102|衍生工具||6
3102.03|中金所股指期货||6
3102.03.01|卖方初始合约价值|1|-60
3102.03.01.IC2609|IC2609|1|-60
3102.03.02|冲抵卖方初始合约价值||66";

const PACK: &str = "format: 1
limits:
- {id: cash, measure: value(cash), base: nav, min: 5%}
- {id: stock, measure: value(stock), base: total_assets, max: 95%}
- {id: connect, measure: value(stock and hk_connect), base: value(stock), max: 50%}
- {id: treasury, measure: value(treasury_bond and interbank), base: nav, max: 50%}
- {id: repo, measure: value(repo and interbank), base: nav, max: 40%}
- {id: hedge, measure: notional(index_future and short), base: value(stock), max: 20%}
- {id: issuer, measure: value(company_security), per: issuer, base: nav, max: 50%}
";

const SECURITIES: &str = "code,isin,issuer\n600101,CNE000000011,甲\n00505,,戊\n113001,,甲\n";

fn rows(row: impl Fn([&str; 4]) -> String) -> String {
    ACCOUNTS.lines().map(|line| row(line.split('|').collect::<Vec<_>>().try_into().unwrap())).collect()
}

fn without_dots(code: &str) -> String {
    code.split(' ').next().unwrap().replace('.', "")
}

fn undotted() -> String {
    let accounts =
        rows(|[code, name, quantity, value]| format!("{},{name},{quantity},1,{value},9.5, \n", without_dots(code)));
    let footer = "证券投资合计:,,,,804,,\n资产类合计:,,,,\"1,000.00\",,\n负债类合计：,,,,200.00000000000003,,\n\
        基金资产净值:示例A类,,,,500,,\n基金资产净值:,,,,800,,\n基金单位净值:,1.0832,,,,,\n";
    format!("示例估值表\n估值日期：20260630\n科目代码,科目名称,数量,成本,市值,市值占净值%,停牌信息\n{accounts}{footer}")
}

fn dotted() -> String {
    let accounts = rows(|[code, name, quantity, value]| format!("{code},{name},HKD,0{quantity},777,{value},.5832\n"));
    let header = "科目代码,科目名称,币种,数量,市值,,市值占比\n科目代码,科目名称,币种,数量,原币,本币,市值占比\n科目代码,科目名称,,,十亿千百,十亿千百,\n";
    format!("示例\n日期：2026-06-30\n{header}{accounts}资产合计,,,,,1000,\n负债合计,,,,,200,\n资产净值,,,,,800,\n")
}

fn web_page() -> Vec<u8> {
    let row = |cells: [&str; 6]| format!("<tr><td>{}</td></tr>", cells.join("</td><td>"));
    let accounts = rows(|[code, name, quantity, value]| {
        row(["1", &without_dots(code).replace("600101", "CNE000000011"), name, quantity, "777", value])
    });
    let footer = [("资产类合计:", "1,000.00"), ("负债类合计:", "200"), ("基金资产净值:", "800")]
        .map(|(label, value)| format!("<tr><td>2<td colspan=4>{label}<td>{value}"))
        .concat();
    let header = row(["序号", "科目代码", "科目名称", "数量", "市值(原币)", "市值(本币)"]);
    let title = "<table><tr><td>估值日期：</td><td>2026年06月30日</td></tr></table>";
    let page =
        format!("<html><table><tr><td>{title}</td></tr><tr><td><table>{header}{accounts}{footer}</table></table>");
    encoding_rs::GBK.encode(&page).0.into_owned()
}

fn desk(table: impl AsRef<[u8]>) -> Desk {
    Desk::new().with("pack.yaml", PACK).with("s.csv", SECURITIES).with("估值表.xls", table)
}

const EVALUATE: &str = "evaluate pack.yaml 估值表.xls --securities s.csv --format json";

fn evaluated(table: impl AsRef<[u8]>) -> Run {
    desk(table).run(EVALUATE)
}

fn values(evaluation: &Value) -> Vec<String> {
    each(&evaluation["results"], "value")
}

#[test]
fn the_three_layouts_give_the_same_holdings() {
    for table in [undotted().into_bytes(), dotted().into_bytes(), web_page()] {
        let run = evaluated(table);
        assert_eq!((run.status, run.stderr.as_str()), (0, ""));
        assert_eq!(shown(&run.json()["portfolio"], "date total_assets nav"), "2026-06-30 1000.00 800.00");
        // 50, 300, 180 and 400 of 800; 400 of 1000; 100 and 60 of 400.
        let expected = ["6.2500%", "40.0000%", "25.0000%", "37.5000%", "22.5000%", "15.0000%", "50.0000%"];
        assert_eq!(values(&run.json()), expected);
    }
}

#[test]
fn a_footer_that_nets_the_clearing_accounts_is_no_difference() {
    let run = evaluated(dotted().replace(",1000,", ",988,").replace(",200,", ",188,"));
    assert_eq!(run.stderr, "");
    assert_eq!(shown(&run.json()["portfolio"], "total_assets nav"), "988.00 800.00");
}

#[test]
fn a_lost_row_is_reported_against_the_footer() {
    let run = evaluated(undotted().replace("1021,结算备付金,,1,19,9.5, \n", ""));
    assert!(run.stderr.contains("gives the NAV as 800.00 and the accounts come to 781.00, a difference of 19.00"));
    assert_eq!(shown(&run.json()["portfolio"], "total_assets nav"), "1000.00 800.00");
    assert_eq!(run.json()["warnings"].as_array().unwrap().len(), 2);
}

#[test]
fn a_table_without_its_footer_is_refused() {
    let run = evaluated(undotted().split("证券投资合计").next().unwrap());
    assert_eq!(run.status, 2);
    assert!(run.stderr.contains("has no footer"), "{}", run.stderr);
}

#[test]
fn an_unknown_account_is_refused_until_it_is_mapped() {
    let desk =
        desk(undotted().replace("1021,结算备付金", "1099,待划转款")).with("a.csv", "科目代码,资产类别\n1099,现金\n");
    let refused = desk.run(EVALUATE);
    assert_eq!(refused.status, 2);
    assert!(refused.stderr.contains("line 9, column A (科目代码): the class of account 1099 (待划转款) is not known"));
    // 69 of 800.
    assert_eq!(values(&desk.run(&format!("{EVALUATE} --accounts a.csv")).json())[0], "8.6250%");
}

#[test]
fn a_class_that_only_a_securitys_name_suggests_is_reported() {
    let run = evaluated(undotted().replace("上交所可转债", "上交所"));
    assert!(run.stderr.contains("寅机械转债 was taken for `convertible_bond` by its name"), "{}", run.stderr);
    assert_eq!(values(&run.json())[6], "50.0000%");
}

#[test]
fn an_account_without_its_securities_is_not_taken_for_one() {
    let table = "估值日期：2026-06-30\n科目代码,科目名称,数量,市值\n1102,股票投资,9,90\n1002,银行存款,,10\n资产合计,,,100\n负债合计,,,0\n";
    let run = evaluated(table);
    assert!(run.stderr.contains("no security is listed under 股票投资"), "{}", run.stderr);
    assert_eq!(run.json()["results"][6]["status"], "unknown");
}

#[test]
fn an_account_is_not_taken_for_the_security_whose_code_it_shares() {
    let table = "日期：2026-06-30
科目代码,科目名称,数量,市值
1002,银行存款,,5
110351,银行间公司债,9,88
11035101240101,甲能源债,9,90
11035102,溢折价,,-2
11035102240101,甲能源债,,-2
12030101600101,甲能源,,7
资产合计,,,100
资产净值,,,100
";
    let securities = "code,class,issue_size\n600101,股票,\n001002,股票型基金,\n240101,公司债,100\n";
    let desk = Desk::new().with("s.csv", securities).with_day(table, "securities: s.csv");
    assert_eq!(desk.judge("measure: value(stock or fund), base: nav, max: 1%")["value"], "0.0000%");
    assert_eq!(desk.judge("measure: value(bond), base: nav, min: 80%")["value"], "88.0000%");
    assert_eq!(desk.judge("measure: quantity(bond), per: security, base: issue_size, max: 10%")["value"], "9.0000%");
}

/// A fund of 1,000 with 100 in stock, these accounts, and the rest in cash.
fn with_accounts(accounts: &str, assets: i32, owed: i32) -> Desk {
    let cash = 900 + owed - assets;
    let table = format!(
        "日期：2026-06-30\n科目代码,科目名称,数量,市值\n1002,银行存款,,{cash}\n11020101600101,甲能源,10,100\n{accounts}\n\
        资产合计,,,{}\n资产净值,,,1000\n",
        1000 + owed
    );
    Desk::new().with_day(&table, "")
}

fn share(desk: &Desk, selector: &str, bound: &str) -> String {
    shown(&desk.judge(&format!("measure: value({selector}), base: nav, {bound}")), "status value")
}

#[test]
fn the_accounts_of_the_industrys_manual_are_known() {
    let amortised = "1112,以摊余成本计量的债券投资,3,300\n111251,银行间国债,3,300\n11125101260005,示例国债,3,300\n\
        11130101260301,丁租赁A,2,200\n111401,同业存单,1,50\n11140101112601,示例存单,1,50";
    let desk = with_accounts(amortised, 550, 0);
    let shares = ["treasury_bond", "abs", "ncd"].map(|class| share(&desk, class, "max: 25%"));
    assert_eq!(shares, ["breach 30.0000%", "pass 20.0000%", "pass 5.0000%"]);
}

#[test]
fn any_account_that_starts_with_two_is_a_liability() {
    let desk = with_accounts("2214,应付外包服务费,,7\n2101,交易性金融负债,,3\n2299,卖出回购证券款,,50", 0, 60);
    assert_eq!(share(&desk, "other_liability", "max: 5%"), "pass 1.0000%");
    assert_eq!(share(&desk, "repo", "max: 4%"), "breach 5.0000%");
}

#[test]
fn a_swap_is_named_and_leaves_open_what_it_could_change() {
    for account in
        ["3102.07,收益互换,,20\n3102.07.01.S01,示例一期,,20", "3201.01,场外期权,,20\n3201.01.01.S01,示例一期,,20"]
    {
        let pack = "format: 1
limits:
- {id: notional, measure: notional(otc_derivative), base: nav, max: 100%}
- {id: stock, measure: value(stock), base: nav, max: 20%}
- {id: hedge, measure: notional(index_future), base: nav, max: 20%}
prohibitions:
- {id: no-swaps, holdings: otc_derivative}
- {id: no-warrants, holdings: warrant}
";
        let desk = with_accounts(account, 20, 0).with("pack.yaml", pack);
        let run = desk.run("evaluate pack.yaml day.yaml --format json");
        assert_eq!(each(&run.json()["results"], "status"), ["unknown", "pass", "pass", "unknown", "pass"]);
        assert!(run.stderr.contains(".S01 (示例一期) counts in the totals only"), "{}", run.stderr);
        assert!(run.json()["results"][0]["missing"].to_string().contains("示例一期"));
        let desk = desk.with("a.csv", "account,class\n3102,otc_derivative\n3201,otc_derivative\n");
        let run = desk.run("evaluate pack.yaml day.yaml --accounts a.csv --format json");
        assert_eq!((run.json()["results"][3]["status"].as_str(), run.stderr.as_str()), (Some("breach"), ""));
    }
}

#[test]
fn an_unclassed_asset_changes_no_verdict_that_is_beyond_its_worth() {
    let desk = with_accounts("1511,长期股权投资,,50", 50, 0);
    assert_eq!(share(&desk, "stock", "max: 16%"), "pass 10.0000%");
    assert_eq!(share(&desk, "stock", "max: 14%"), "unknown 10.0000%");
    assert_eq!(share(&desk, "stock", "max: 9%"), "breach 10.0000%");
    assert_eq!(share(&desk, "stock", "min: 12%"), "unknown 10.0000%");
    assert_eq!(share(&desk, "bond", "max: 1%"), "pass 0.0000%");
}

#[test]
fn rows_that_the_footer_has_and_the_table_lacks_leave_verdicts_open() {
    let desk = with_accounts("", 80, 0);
    assert_eq!(share(&desk, "abs", "max: 5%"), "unknown 0.0000%");
    assert_eq!(share(&desk, "abs", "max: 10%"), "pass 0.0000%");
}
