//! `verify` passes what is sound, and fails on each kind of fault.

mod meaning;

use tuoguan::Pack;
use tuoguan::verify::{Check, CheckKind, Outcome, verify, verify_seeded};

use crate::support::{root, run};

/// Limits of every form that the kinds of fund have.
const EVERY_FORM: &str = include_str!("verify/every-form.yaml");

fn pack(sections: &str) -> Pack {
    Pack::parse("test.yaml", &format!("format: 1\n{sections}")).unwrap()
}

fn checks(sections: &str, kind: CheckKind) -> Vec<Check> {
    verify(&pack(sections)).checks.into_iter().filter(|check| check.kind == kind).collect()
}

fn limits(lines: &[&str]) -> String {
    lines.iter().fold("limits:\n".to_owned(), |text, line| format!("{text}- {{{line}}}\n"))
}

/// The rules of each conflict. Every other joint check must have passed.
fn conflicts(sections: &str) -> Vec<Vec<String>> {
    let joint = checks(sections, CheckKind::Joint);
    assert!(!joint.is_empty() && joint.iter().all(|check| check.outcome != Outcome::NotChecked), "{joint:#?}");
    joint.into_iter().filter(|check| check.outcome == Outcome::Failed).map(|check| check.rules).collect()
}

fn boundary(limit: &str) -> Check {
    checks(&limits(&[&format!("id: rule, {limit}")]), CheckKind::Boundary).remove(0)
}

fn against_quote(section: &str, rule: &str, quote: &str) -> Check {
    checks(&format!("{section}:\n- {{id: rule, {rule}, sources: [{{quote: '{quote}'}}]}}"), CheckKind::Quote).remove(0)
}

const STOCKS: &str = "id: stocks, measure: value(stock), base: total_assets, min: 80%";

#[test]
fn every_form_of_limit_verifies_under_any_seed() {
    let pack = Pack::parse("every-form.yaml", EVERY_FORM).unwrap();
    for seed in 0..8 {
        let checks = verify_seeded(&pack, seed).checks;
        let open: Vec<_> =
            checks.iter().filter(|check| check.kind != CheckKind::Quote && check.outcome != Outcome::Passed).collect();
        assert!(open.is_empty(), "seed {seed}: {open:#?}");
    }
}

#[test]
fn a_contradiction_names_only_the_limits_in_it() {
    let sections = limits(&[
        "id: cash, measure: value(cash), base: nav, min: 5%",
        STOCKS,
        "id: issuer, measure: value(company_security), per: issuer, base: nav, max: 10%",
        "id: bonds, measure: value(bond), base: total_assets, min: 30%",
    ]);
    assert_eq!(conflicts(&sections), [["stocks", "bonds"]]);
}

#[test]
fn limits_that_just_fit_are_told_from_those_that_just_do_not() {
    let with_bonds =
        |floor| conflicts(&limits(&[STOCKS, &format!("id: bonds, measure: value(bond), base: total_assets, {floor}")]));
    assert!(with_bonds("min: 20%").is_empty());
    assert_eq!(with_bonds("min: 20%, min_exclusive: true"), [["stocks", "bonds"]]);
    assert_eq!(with_bonds("min: 20.000001%"), [["stocks", "bonds"]]);
}

#[test]
fn borrowing_meets_floors_on_the_nav_until_it_is_capped() {
    let floors = [
        "id: stocks, measure: value(stock), base: nav, min: 80%",
        "id: bonds, measure: value(bond), base: nav, min: 61%",
    ];
    assert!(conflicts(&limits(&floors)).is_empty());
    let leverage = "id: leverage, measure: total_assets, base: nav, max: 140%";
    assert_eq!(conflicts(&limits(&[floors[0], floors[1], leverage])), [["stocks", "bonds", "leverage"]]);
}

#[test]
fn the_smallest_conflict_is_named_though_a_larger_comes_first() {
    let sections = limits(&[
        "id: stocks, measure: value(stock), base: total_assets, min: 40%",
        "id: bonds, measure: value(bond), base: total_assets, min: 40%",
        "id: funds, measure: value(fund), base: total_assets, min: 40%",
        "id: few-funds, measure: value(fund), base: total_assets, max: 10%",
    ]);
    assert_eq!(conflicts(&sections), [["funds", "few-funds"]]);
}

#[test]
fn the_scope_takes_part_in_a_conflict() {
    let scope = "prohibitions:\n- {id: scope, holdings: asset and not (bond or deposit)}";
    assert_eq!(conflicts(&(limits(&[STOCKS]) + scope)), [["stocks", "scope"]]);
}

#[test]
fn ratings_and_terms_conflict_too() {
    let low = "id: low, measure: value(credit_bond and rated(AA)), base: nav, min: 10%";
    assert_eq!(conflicts(&limits(&[low, "id: floor, measure: lowest_rating(bond), min: AA+"])), [["low", "floor"]]);
    let long =
        |floor| format!("id: long, measure: value(bond and due_from(300 days)), base: total_assets, min: {floor}");
    let life = "id: life, measure: average_life(asset), max: 240 days";
    assert!(conflicts(&limits(&[&long("80%"), life])).is_empty());
    assert_eq!(conflicts(&limits(&[&long("80.01%"), life])), [["long", "life"]]);
}

#[test]
fn limits_conflict_only_on_a_day_when_both_apply() {
    let when = |stocks, bonds| {
        let bonds = format!("id: bonds, measure: value(bond), base: total_assets, min: 30%, when: {bonds}");
        conflicts(&limits(&[&format!("{STOCKS}, when: {stocks}"), &bonds])).len()
    };
    assert_eq!(when("open_period", "closed_period"), 0);
    assert_eq!(when("closed_period", "before_open(10 working days)"), 1);
    assert_eq!(when("date <= 2035-12-31", "date > 2035-12-31"), 0);
    assert_eq!(when("date <= 2035-12-31", "date >= 2035-12-31"), 1);
    assert_eq!(when("top10_holder_share > 50%", "top10_holder_share > 20%"), 1);
    assert_eq!(when("closed_period", "holds(index_future)"), 0);
    assert_eq!(when("closed_period", "holds(stock)"), 1);
}

#[test]
fn what_the_synthesiser_cannot_do_is_not_checked_and_never_failed() {
    let sliver = "id: sliver, measure: value(stock), per: issuer, base: nav, max: 0.001%";
    assert_eq!(checks(&limits(&[STOCKS, sliver]), CheckKind::Joint)[0].outcome, Outcome::NotChecked);
    let far = boundary("measure: value(due_within(5 trading days)), base: nav, min: 10%, when: date >= 2040-01-01");
    assert_eq!(
        (far.outcome, far.message.as_str()),
        (Outcome::NotChecked, "a period cannot be counted on the calendar")
    );
}

#[test]
fn a_rule_that_nothing_can_trigger_fails() {
    for limit in [
        "measure: value(stock and bond), base: nav, max: 10%",
        "measure: value(theme and not theme), base: nav, max: 10%",
        "measure: value(warrant and buy), base: nav, max: 10%",
        "measure: value(bond and due_within(1 month) and due_from(1 year)), base: nav, max: 10%",
        "measure: value(stock), base: value(exchange and interbank), max: 10%",
        "measure: value(stock), base: total_assets, max: 140%",
        "measure: value(stock), base: value(stock), max: 100%",
        "measure: lowest_rating(abs and rated(AAA)), min: BBB",
        "measure: value(stock), base: nav, max: 10%, when: open_period and closed_period",
        "measure: value(stock), base: nav, max: 10%, when: top10_holder_share > 100%",
    ] {
        let check = boundary(limit);
        assert!(
            check.outcome == Outcome::Failed && check.message.starts_with("nothing can trigger it"),
            "{limit}: {check:?}"
        );
    }
    let ban = checks("prohibitions:\n- {id: ban, holdings: warrant and abs}", CheckKind::Boundary);
    assert_eq!(ban[0].outcome, Outcome::Failed);
}

#[test]
fn a_bound_at_the_end_of_what_is_possible_is_no_fault() {
    for bounds in ["max: 100%", "min: 0%", "min: 0%, max: 95%", "min: 60%, max: 100%"] {
        assert_eq!(
            boundary(&format!("measure: value(stock), base: total_assets, {bounds}")).outcome,
            Outcome::Passed,
            "{bounds}"
        );
    }
    assert_eq!(boundary("measure: value(stock), base: total_assets, min: 101%").outcome, Outcome::Failed);
}

#[test]
fn a_limit_edited_away_from_its_quote_fails() {
    let range = "股票占基金资产的６０％－９５％，超出的应在十个交易日内调整。";
    let cap = "股票市值不得超过基金资产的百分之二十；";
    for (bounds, quote, message) in [
        ("min: 60%, max: 95%, cure: 10 trading days", range, "each of its parts agrees with its quotes"),
        ("min: 60%, max: 90%", range, "`max` is 90%, which its quotes do not say"),
        ("max: 60%", range, "`max` is 60%, but its quotes make that the opposite bound"),
        ("max: 95%, cure: 10 working days", range, "`cure` is 10 working days, which its quotes do not say"),
        (
            "max: 20%, cure: 10 trading days",
            "股票不超过基金资产的20%，超出的应在10个港股通交易日内调整。",
            "each of its parts agrees with its quotes",
        ),
        ("max: 20%", cap, "each of its parts agrees with its quotes"),
        ("max: 2%", cap, "`max` is 2%, which its quotes do not say"),
        ("max: 100%", cap, "`max` is 100%, which its quotes do not say"),
        ("max: 0%", cap, "`max` is 0%, which its quotes do not say"),
        ("min: 20%", cap, "`min` is 20%, but its quotes make that the opposite bound"),
        ("max: 20%, max_exclusive: true", cap, "`max` shuts out 20% itself, but its quotes allow it"),
        ("max: 20%, when: top10_holder_share > 50%", cap, "`when` is 50%, which its quotes do not say"),
        ("min: 5%", "不超过上一交易日净值的5%；", "`min` is 5%, but its quotes make that the opposite bound"),
        (
            "max: 35%, when: date >= 2031-01-01",
            "2031年起，股票占基金资产的比例不超过35%；",
            "each of its parts agrees with its quotes",
        ),
        ("max: 100%", "股票市值不超过本基金的总资产；", "each of its parts agrees with its quotes"),
        ("max: 90%", "股票市值不超过本基金的总资产；", "`max` is 90%, which its quotes do not say"),
        ("max: 30%, review: {state: corrected, by: 合规岗}", cap, "its figures are the reviewer's"),
        ("max: 30%, review: {state: confirmed, by: 合规岗}", cap, "`max` is 30%, which its quotes do not say"),
        ("max: 20%", "", "it has no quote to check its figures against"),
    ] {
        let check = against_quote("limits", &format!("measure: value(stock), base: total_assets, {bounds}"), quote);
        assert_eq!(check.message, message, "{bounds}");
    }
}

#[test]
fn a_bound_taken_from_its_neighbour_in_the_sentence_fails() {
    let source = "sources: [{quote: 流通受限证券不超过净值的15%，其中单只不超过净值的5%。}]";
    let outcome = |total: &str| {
        let all = format!("id: all, measure: value(restricted), base: nav, max: {total}, {source}");
        let each = format!("id: each, measure: value(restricted), per: security, base: nav, max: 5%, {source}");
        checks(&limits(&[&all, &each]), CheckKind::Quote)[0].outcome
    };
    assert_eq!([outcome("15%"), outcome("5%")], [Outcome::Passed, Outcome::Failed]);
}

#[test]
fn rates_times_and_periods_are_held_against_their_quotes() {
    for (section, rule, [right, wrong], quote) in [
        ("fees", "kind: custody, rate: ?", ["0.25%", "2.5%"], "托管费年费率为千分之二点五。"),
        ("fees", "kind: sales_service, share_class: A, rate: ?", ["0%", "0.4%"], "A类份额不收取销售服务费。"),
        (
            "fees",
            "kind: custody, rate: 0.1%, pay_within: ?",
            ["5 working days", "2 working days"],
            "托管费年费率0.10%，次月前5个工作日内支付。",
        ),
        ("cutoffs", "event: interbank, time: '?'", ["14:30", "02:30"], "银行间指令应于下午两点半前送达。"),
        ("cutoffs", "event: funding, time: '12:00', day: ?", ["T+1", "T+2"], "应在T+1日12:00前补足。"),
        (
            "cutoffs",
            "event: timed_payment, lead: ?",
            ["2 working hours", "2 hours"],
            "定时到账的，应提前两个工作小时。",
        ),
        ("office_hours", "periods: [['09:00', '?']]", ["17:00", "17:30"], "工作时间为9:00至17:00。"),
        ("deadlines", "task: annual_report, within: ?", ["3 months", "90 days"], "年度结束后三个月内编制完毕。"),
        ("retention", "records: archives, period: ?", ["15 years", "20 years"], "档案自2020年起保存15年。"),
        ("terms", "kind: nav_precision, value: '?'", ["0.0001", "0.001"], "精确到小数点后4位。"),
        ("limits", "measure: lowest_rating(abs), min: ?", ["BBB", "BBB+"], "资产支持证券的评级应为BBB以上（含BBB）。"),
        ("limits", "measure: lowest_rating(bond), min: ?", ["AA+", "AAA"], "不得投资AA级及以下的债券。"),
        ("limits", "measure: average_nav_6m, min: ?", ["200000000 CNY", "20000000 CNY"], "日均净值不得低于2亿元。"),
        (
            "prohibitions",
            "holdings: bond and not due_within(?)",
            ["397 days", "1 year"],
            "不得投资剩余期限超过397天的债券。",
        ),
    ] {
        let outcome = |figure| against_quote(section, &rule.replace('?', figure), quote).outcome;
        assert_eq!([outcome(right), outcome(wrong)], [Outcome::Passed, Outcome::Failed], "{rule}");
    }
}

#[test]
fn a_dismissed_rule_is_left_out() {
    let bonds = "id: bonds, measure: value(bond), base: total_assets, min: 30%, review: {state: dismissed, by: 合规岗}";
    let verification = verify(&pack(&limits(&[STOCKS, bonds])));
    assert!(verification.passed() && verification.checks.iter().all(|check| check.rules != ["bonds"]));
}

#[test]
fn kept_portfolios_get_their_verdicts_from_evaluate_and_repeat_with_the_seed() {
    let folder = tempfile::tempdir().unwrap();
    let read = |path: &str| std::fs::read_to_string(folder.path().join(path)).unwrap();
    std::fs::write(folder.path().join("pack.yaml"), EVERY_FORM).unwrap();
    for (out, seed) in [("one", "7"), ("again", "7"), ("other", "8")] {
        assert_eq!(run(folder.path(), &["verify", "pack.yaml", "--seed", seed, "--keep", out]).status, 0);
    }
    let whole = |out: &str, name: &str| {
        read(&format!("{out}/{name}")) + &read(&format!("{out}/{}", name.replace("portfolio.yaml", "holdings.csv")))
    };
    let (index, pack) = (read("one/index.csv"), Pack::parse("pack.yaml", EVERY_FORM).unwrap());
    assert!(index.lines().count() > 2 * pack.limits.len());
    assert_ne!(whole("one", "issuer_max-pass/portfolio.yaml"), whole("other", "issuer_max-pass/portfolio.yaml"));
    for line in index.lines().skip(1) {
        let [name, rule, expected] = line.split(',').collect::<Vec<_>>()[..] else { panic!("{line}") };
        assert_eq!(whole("one", name), whole("again", name));
        let portfolio = tuoguan::evaluate::Portfolio::open(folder.path().join("one").join(name)).unwrap();
        for verdict in tuoguan::evaluate::evaluate(&pack, &portfolio).results {
            let status = verdict.status.name();
            assert!(verdict.rule != rule || status == expected, "{line}: {verdict:?}");
            assert!(!rule.is_empty() || ["pass", "not_applicable"].contains(&status), "{line}: {verdict:?}");
        }
    }
}

#[test]
fn the_two_sides_of_a_bound_are_one_fen_apart() {
    let folder = tempfile::tempdir().unwrap();
    let text = format!("format: 1\n{}", limits(&["id: ../cap, measure: value(warrant), base: nav, max: 3%"]));
    std::fs::write(folder.path().join("pack.yaml"), text).unwrap();
    run(folder.path(), &["verify", "pack.yaml", "--keep", "kept"]);
    let judge = |name| {
        run(
            folder.path(),
            &["evaluate", "pack.yaml", &format!("kept/---cap_max-{name}/portfolio.yaml"), "--format", "json"],
        )
        .json()
    };
    let (at, past) = (judge("pass"), judge("breach"));
    assert_eq!([&at["results"][0]["headroom"], &past["results"][0]["excess"]], ["0.00", "0.01"]);
}

#[test]
fn the_exit_status_shows_a_failure_and_under_strict_a_gap() {
    let flawed = run(root(), &["verify", "docs/examples/verify/flawed.yaml", "--format", "json"]);
    assert_eq!((flawed.status, &flawed.json()["passed"]), (1, &false.into()));
    let unquoted = |more: &[&str]| run(root(), &[&["verify", "tests/it/verify/every-form.yaml"], more].concat()).status;
    assert_eq!([unquoted(&[]), unquoted(&["--strict"])], [0, 1]);
}

/// Runs each `$ tuoguan …` block of a page in a folder of examples, and gives how many there were.
pub fn run_examples(page: &str, folder: &str) -> usize {
    let page = std::fs::read_to_string(root().join(page)).unwrap();
    let blocks: Vec<&str> = page.split("```console\n$ tuoguan ").skip(1).collect();
    for block in &blocks {
        let (command, shown) = block.split_once("```").unwrap().0.split_once('\n').unwrap();
        let run = run(&root().join(folder), &command.split(' ').collect::<Vec<_>>());
        assert_eq!(run.stdout, shown, "{command}: {}", run.stderr);
    }
    blocks.len()
}

#[test]
fn the_example_in_the_docs_runs_as_shown() {
    assert_eq!(run_examples("docs/verify.md", "docs/examples/verify"), 1);
}
