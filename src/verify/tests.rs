//! Random packs: the synthesiser and the evaluator read the measure language apart, and must agree.

use fastrand::Rng;
use rust_decimal::Decimal;

use super::*;
use crate::evaluate::{Status, evaluate};
use crate::portfolio::{Holding, Portfolio};

fn one<'a>(random: &mut Rng, choices: &'a str) -> &'a str {
    let choices: Vec<&str> = choices.split('|').collect();
    choices[random.usize(..choices.len())]
}

fn selector(random: &mut Rng) -> String {
    let class = one(random, "stock|bond|abs|credit_bond|fund|deposit|cash|repo|future|asset|marketable_security");
    let tests = "theme|illiquid|interbank|hk_connect|long|short|flag(green)|rated(AA+)|rated_below(AAA)|rated(A-1)|\
        issuer_rated_below(AA)|due_within(1 year)|due_from(10 trading days)|warrant";
    match one(random, "|||and|and not|or") {
        "" => class.to_owned(),
        join => format!("{class} {join} {}", one(random, tests)),
    }
}

fn sum(random: &mut Rng) -> String {
    let call = |random: &mut Rng| {
        let function =
            one(random, "value|value|value|value|quantity|notional|premium|collateral|traded|traded_quantity");
        format!("{function}({})", selector(random))
    };
    match one(random, "||||+|-|margin") {
        "" => call(random),
        "margin" => call(random) + " - futures_margin",
        sign => format!("{} {sign} {}", call(random), call(random)),
    }
}

fn limit(random: &mut Rng, id: usize) -> String {
    let per = one(random, "|||per: issuer,|per: security,|per: institution,|per: country,");
    let side = one(random, "min|max|max");
    let bounded = match random.u8(..10) {
        0 => format!("measure: 'lowest_rating({})', {side}: {}", selector(random), one(random, "AAA|AA|BBB|A-1")),
        1 | 2 => {
            let functions =
                "longest_term|longest_remaining|shortest_age|average_maturity|average_life|average_duration";
            let period = one(random, "120 days|1 year|7 months");
            format!("measure: '{}({})', {side}: {period}", one(random, functions), selector(random))
        }
        3 => format!("measure: '{}', {side}: 50000000 CNY", sum(random)),
        _ => {
            let of_fund = "nav|nav|total_assets|non_cash_assets|previous_nav|value(stock)|futures_margin";
            let base = if per.is_empty() || random.bool() { of_fund } else { "issue_size|held_value|held_quantity" };
            let (base, bound) = (one(random, base), one(random, "0%|0.5%|10%|33.33%|80%|100%|140%"));
            format!("measure: '{}', base: {base}, {side}: {bound}", sum(random))
        }
    };
    let exclusive = if random.u8(..6) == 0 { format!("{side}_exclusive: true,") } else { String::new() };
    let holder =
        one(random, "||||holder: manager_funds, same_custodian: true,|holder: manager_fofs, exempt: [feeder],");
    let when = one(
        random,
        "||||||when: open_period,|when: top10_holder_share > 20%,|when: holds(index_future),|when: date >= 2026-03-02,|\
        when: not (open_period or before_open(10 working days) or after_open(1 month)),",
    );
    format!("- {{id: r{id}, {per} {holder} {when} {exclusive} {bounded}}}\n")
}

fn pack(limits: &str) -> Pack {
    Pack::parse("random.yaml", &format!("format: 1\nlimits:\n{limits}"))
        .unwrap_or_else(|error| panic!("{error}\n{limits}"))
}

#[test]
fn the_evaluator_agrees_with_every_probe_of_a_random_limit() {
    let rounds = std::env::var("TUOGUAN_ROUNDS").map_or(400, |rounds| rounds.parse().unwrap());
    let (mut passed, mut unchecked, mut wrong) = (0, 0, Vec::new());
    for seed in 0..rounds {
        let limit = limit(&mut Rng::with_seed(seed), 0);
        let check = verify_seeded(&pack(&limit), seed).checks.remove(0);
        if check.message.contains("judge") {
            wrong.push(format!("{seed} {limit}{}", check.message));
        }
        passed += u64::from(check.outcome == Outcome::Passed);
        unchecked += u64::from(check.outcome == Outcome::NotChecked);
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
    assert!(passed > rounds / 2 && unchecked < rounds / 25, "{passed} passed, {unchecked} not checked");
}

#[test]
fn a_conflict_is_never_met_by_a_portfolio_made_for_something_else() {
    let (mut conflicting, mut met) = (0, 0);
    for seed in 0..40 {
        let mut random = Rng::with_seed(seed);
        let floor = |id, random: &mut Rng| {
            format!(
                "- {{id: f{id}, measure: 'value({})', base: total_assets, min: {}%}}\n",
                selector(random),
                random.u8(20..60)
            )
        };
        let floors: String = (0..3).map(|id| floor(id, &mut random)).collect();
        let pack = pack(&(floors + &(0..4).map(|id| limit(&mut random, id)).collect::<String>()));
        let verification = verify(&pack);
        met += verification.samples.iter().filter(|sample| sample.rule.is_empty()).count();
        for conflict in conflicts(&pack) {
            conflicting += 1;
            for sample in &verification.samples {
                let results = evaluate(&pack, &sample.portfolio).results;
                let passes =
                    |id: &str| results.iter().any(|verdict| verdict.rule == id && verdict.status == Status::Pass);
                assert!(
                    !conflict.rules.iter().all(|(id, _)| passes(id)),
                    "seed {seed}, {} {}",
                    sample.rule,
                    sample.name
                );
            }
        }
    }
    assert!(conflicting > 8 && met > 8, "{conflicting} conflicts, {met} met");
}

#[test]
fn limits_drawn_around_a_real_portfolio_are_always_met() {
    let classes =
        [Class::CommonStock, Class::TreasuryBond, Class::Abs, Class::Warrant, Class::DemandDeposit, Class::Repo];
    for seed in 0..40 {
        let mut random = Rng::with_seed(seed);
        let values = classes.map(|class| random.i64(1..30) + if class.is_liability() { 0 } else { 7 });
        let (assets, debt) = (values[..5].iter().sum::<i64>(), values[5]);
        let mut limits = String::new();
        for (class, value) in classes.iter().zip(values) {
            let (base, size) = if random.bool() { ("nav", assets - debt) } else { ("total_assets", assets) };
            let floor = Decimal::new(value * 10_000 / size, 2);
            let cap = floor + Decimal::new(1, 2);
            limits +=
                &format!("- {{id: {class}, measure: value({class}), base: {base}, min: {floor}%, max: {cap}%}}\n");
        }
        let pack = pack(&limits);
        let holdings = classes.iter().zip(values).map(|(class, value)| Holding::new(*class, value.into())).collect();
        let drawn_around = evaluate(&pack, &Portfolio::new(date(2026, 6, 30), holdings));
        assert_eq!(drawn_around.with_status(Status::Pass).count(), classes.len());
        let joint = verify(&pack).checks.into_iter().find(|check| check.kind == CheckKind::Joint).unwrap();
        assert_eq!(joint.outcome, Outcome::Passed, "{limits}{}", joint.message);
    }
}
