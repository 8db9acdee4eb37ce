//! The mutation test: edits every part of every rule in the corpus, and counts the edits that verify fails.
//!
//! Each edit draws its new value at random from those that the part can have. Only the quote and value checks are
//! run, so an edit that only the boundary or the joint check would fail counts as escaped.

use std::collections::BTreeMap;
use std::path::Path;

use fastrand::Rng;
use rayon::prelude::*;
use serde_json::{Map, Value, json};

use super::{Outcome, plausible, quote};
use crate::pack::measure::{Class, Comparison, Fact, Figure, Flag, Function, Group, Logic, Measured, Operand, Test};
use crate::pack::*;
use crate::quantity::{Bound, Clock, Percent, Period, Unit};
use crate::{Agreement, Grammar};

type Rule = Map<String, Value>;

/// A key, and its new value. `Null` removes it.
type Edit = (&'static str, Value);

fn pick<T: Clone>(random: &mut Rng, choices: &[T]) -> T {
    choices[random.usize(..choices.len())].clone()
}

fn named<T: ToString>(all: &[T]) -> Vec<Value> {
    all.iter().map(|value| json!(value.to_string())).collect()
}

/// Another value for a key, and its removal where it has one.
fn others(random: &mut Rng, rule: &Rule, key: &'static str, mut choices: Vec<Value>) -> Vec<Edit> {
    choices.retain(|choice| Some(choice) != rule.get(key));
    let other = (!choices.is_empty()).then(|| (key, pick(random, &choices)));
    other.into_iter().chain(rule.contains_key(key).then_some((key, Value::Null))).collect()
}

/// A figure near the given one.
fn shifted(figure: &str) -> Option<String> {
    if let Ok(clock) = figure.parse::<Clock>() {
        return Some(Clock::new(clock.minutes() / 60 - 1, clock.minutes() % 60)?.to_string());
    }
    Some(match figure.parse().ok()? {
        Bound::Percent(percent) => Percent::new(percent.points() + rust_decimal::Decimal::new(5, 1)).to_string(),
        Bound::Period(period) => Period::new(period.count + 1, period.unit).to_string(),
        Bound::Rating(rating) => rating.worse()?.to_string(),
        Bound::Amount(yuan) => Bound::Amount((yuan + yuan).max(1.into())).to_string(),
    })
}

fn figure(rule: &Rule, key: &'static str) -> Vec<Edit> {
    rule.get(key).and_then(Value::as_str).and_then(shifted).map(|other| (key, json!(other))).into_iter().collect()
}

fn asset(random: &mut Rng) -> Test {
    let classes = Class::ALL.iter().map(|class| Test::Class(*class));
    pick(random, &classes.chain(Group::ALL.iter().map(|group| Test::Group(*group))).collect::<Vec<_>>())
}

/// One atom replaced, one dropped, an asset added and a flag added. Edits that keep the meaning are left out.
fn selectors(random: &mut Rng, rows: &Logic<Test>, pack: &Pack) -> Vec<Logic<Test>> {
    let atom = pick(random, &rows.atoms()).clone();
    let flag = Test::Flag(pick(random, Flag::ALL));
    let other = match atom {
        Test::Asset | Test::Class(_) | Test::Group(_) => asset(random),
        Test::Long => Test::Short,
        Test::Short => Test::Long,
        Test::DueWithin(period) => Test::DueFrom(period),
        Test::DueFrom(period) => Test::DueWithin(period),
        _ => flag.clone(),
    };
    let replaced = rows.substitute(&mut |test| Logic::Is(if *test == atom { other.clone() } else { test.clone() }));
    let widened = match rows {
        Logic::Not(allowed) => (**allowed).clone().or(Logic::Is(asset(random))).negated(),
        _ => rows.clone().or(Logic::Is(asset(random))),
    };
    let edits = [Some(replaced), without(rows, &atom), Some(widened), Some(rows.clone().and(Logic::Is(flag)))];
    let readings = pack.readings();
    let differs = |edit: &Logic<Test>| {
        let order = crate::diff::logic::compare_selectors(&readings.expand(edit), &readings.expand(rows), Class::ALL);
        order != Some(std::cmp::Ordering::Equal)
    };
    edits.into_iter().flatten().filter(differs).collect()
}

fn without<A: Clone + PartialEq>(logic: &Logic<A>, atom: &A) -> Option<Logic<A>> {
    let rest = |parts: &[Logic<A>]| parts.iter().filter_map(|part| without(part, atom)).collect::<Vec<_>>().into_iter();
    match logic {
        Logic::Is(same) => (same != atom).then(|| logic.clone()),
        Logic::Not(inner) => without(inner, atom).map(Logic::negated),
        Logic::All(parts) => rest(parts).reduce(Logic::and),
        Logic::Any(parts) => rest(parts).reduce(Logic::or),
    }
}

fn measures(random: &mut Rng, measure: &Measure, pack: &Pack) -> Vec<Value> {
    let mut edits = Vec::new();
    for (index, addend) in measure.0.iter().enumerate() {
        let operands: Vec<Operand> = match &addend.operand {
            Operand::Call(function, rows) => {
                let others: Vec<Function> = Function::ALL.iter().copied().filter(|other| other != function).collect();
                let other = Operand::Call(pick(random, &others), rows.clone());
                selectors(random, rows, pack)
                    .into_iter()
                    .map(|rows| Operand::Call(*function, rows))
                    .chain([other])
                    .collect()
            }
            Operand::Figure(figure) => {
                let of_fund = [Figure::Nav, Figure::TotalAssets, Figure::NonCashAssets, Figure::PreviousNav];
                let choices = if figure.is_of_group() { Figure::ALL } else { &of_fund };
                let others: Vec<Figure> = choices.iter().copied().filter(|other| other != figure).collect();
                vec![Operand::Figure(pick(random, &others)), Operand::Call(Function::Value, Logic::Is(asset(random)))]
            }
        };
        for operand in operands {
            let mut edited = measure.clone();
            edited.0[index].operand = operand;
            edits.push(edited);
        }
        if index > 0 {
            let [mut turned, mut shortened] = [measure.clone(), measure.clone()];
            turned.0[index].negative ^= true;
            shortened.0.remove(index);
            edits.extend([turned, shortened]);
        }
    }
    named(&edits)
}

fn conditions(random: &mut Rng, rule: &Rule) -> Vec<Edit> {
    let choices =
        ["open_period", "closed_period", "not large_redemption", "top10_holder_share > 50%", "holds(warrant)"];
    let mut edits = others(random, rule, "when", named(&choices));
    if let Some(when) = rule.get("when").and_then(Value::as_str) {
        edits.push(("when", json!(format!("not ({when})"))));
    }
    edits
}

/// Each part of a `measured(…)` condition.
fn triggers(random: &mut Rng, limit: &Limit, pack: &Pack) -> Vec<Edit> {
    let Some(Condition(Logic::Is(Fact::Measured(trigger)))) = &limit.when else { return Vec::new() };
    let own = || Measured::clone(trigger);
    let parsed = |value: Value| value.as_str().unwrap().parse::<Measure>().unwrap();
    let mut edited: Vec<Measured> =
        Comparison::ALL.iter().map(|&comparison| Measured { comparison, ..own() }).collect();
    edited.extend(shifted(&trigger.level.to_string()).map(|level| Measured { level: level.parse().unwrap(), ..own() }));
    edited.extend([None, Some(pick(random, Per::ALL))].map(|per| Measured { per, ..own() }));
    let others = measures(random, &trigger.measure, pack).into_iter().map(parsed);
    edited.extend(others.map(|measure| Measured { measure, ..own() }));
    let bases = trigger.base.iter().flat_map(|base| measures(random, base, pack)).map(parsed);
    edited.extend(bases.map(|base| Measured { base: Some(base), ..own() }));
    let edit = |edited: Measured| ("when", json!(Condition(Logic::Is(Fact::Measured(edited.into()))).to_string()));
    edited.into_iter().filter(|edited| *edited != own()).map(edit).collect()
}

fn limit(random: &mut Rng, rule: &Rule, pack: &Pack) -> Vec<Edit> {
    let limit: Limit = serde_json::from_value(Value::Object(rule.clone())).unwrap();
    let mut edits = [figure(rule, "min"), figure(rule, "max"), figure(rule, "cure"), conditions(random, rule)].concat();
    edits.extend(measures(random, &limit.measure, pack).into_iter().map(|measure| ("measure", measure)));
    edits.extend(limit.base.iter().flat_map(|base| measures(random, base, pack)).map(|base| ("base", base)));
    edits.extend(["min", "max"].into_iter().filter(|key| rule.contains_key(*key)).map(|key| (key, Value::Null)));
    edits.push(("direction", Value::Null));
    edits.extend(triggers(random, &limit, pack));
    if let Some(line) = limit.line {
        edits.extend(Line::ALL.iter().filter(|other| **other != line).map(|other| ("line", json!(other))));
        let values = ["unit_nav", "cumulative_nav"].into_iter().filter(|other| rule["measure"] != *other);
        edits.extend(values.map(|other| ("measure", json!(other))));
    }
    let usual = Cure::Within(Period::new(10, Unit::TradingDay));
    let lists = Exempt::ALL.iter().map(|exempt| json!([exempt])).collect();
    for (key, choices) in [
        ("per", named(Per::ALL)),
        ("holder", named(&Holder::ALL[1..])),
        ("same_custodian", vec![json!(true)]),
        ("exempt", lists),
        ("cure", named(&[Cure::None, usual])),
        ("cure_from", named(CureFrom::ALL)),
        ("bars_new_purchases", vec![json!(true)]),
        (if limit.max.is_some() { "max_exclusive" } else { "min_exclusive" }, vec![json!(true)]),
    ] {
        edits.extend(others(random, rule, key, choices));
    }
    edits
}

fn edits(random: &mut Rng, section: &str, rule: &Rule, pack: &Pack) -> Vec<Edit> {
    let parties = || named(&[Party::Manager, Party::Custodian, Party::Registrar]);
    // Where the text names nobody, to add the manager or the custodian may well be right.
    let bound = || if rule.contains_key("party") { parties() } else { named(&[Party::Registrar, Party::Broker]) };
    let (figures, choices): (&[&'static str], Vec<(&'static str, Vec<Value>)>) = match section {
        "limits" | "thresholds" => return limit(random, rule, pack),
        "fees" => (
            &["rate", "pay_within"],
            vec![
                ("kind", named(FeeKind::ALL)),
                ("share_class", named(&["A", "B", "C", "Y"])),
                ("base", named(FeeBase::ALL)),
                ("excludes", named(Excludes::ALL)),
                ("day_count", named(DayCount::ALL)),
                ("pay_within", vec![]),
            ],
        ),
        "cutoffs" => {
            (&["time", "lead"], vec![("event", named(Event::ALL)), ("party", bound()), ("day", named(&["T+1", "T+2"]))])
        }
        "office_hours" => (&[], vec![("periods", vec![json!([["09:15", "17:00"]])])]),
        "deadlines" => (&["within"], vec![("task", named(Task::ALL)), ("party", bound())]),
        "retention" => (
            &["period"],
            vec![
                ("records", named(Records::ALL)),
                ("period", named(&["statutory", "20 years"])),
                ("keepers", parties().into_iter().map(|party| json!([party])).collect()),
                ("from", named(KeepFrom::ALL)),
            ],
        ),
        "terms" => (&["value"], vec![("kind", named(TermKind::ALL))]),
        _ => {
            let ban: Prohibition = serde_json::from_value(Value::Object(rule.clone())).unwrap();
            let rows = ban.holdings.iter().flat_map(|rows| selectors(random, &rows.0, pack)).collect::<Vec<_>>();
            let acts: Vec<&String> = pack.prohibitions.iter().filter_map(|other| other.act.as_ref()).collect();
            let acts = if ban.act.is_some() { others(random, rule, "act", named(&acts)) } else { Vec::new() };
            let rows = named(&rows).into_iter().map(|rows| ("holdings", rows));
            return rows.chain(acts).chain(conditions(random, rule)).collect();
        }
    };
    let chosen = choices.into_iter().flat_map(|(key, choices)| others(random, rule, key, choices));
    figures.iter().flat_map(|key| figure(rule, key)).chain(chosen).collect()
}

fn applied(rule: &Rule, (key, value): &Edit) -> Rule {
    let mut rule = rule.clone();
    if *key == "direction" {
        for (one, other) in [("min", "max"), ("min_exclusive", "max_exclusive")] {
            let ends = [(other, rule.remove(one)), (one, rule.remove(other))];
            rule.extend(ends.into_iter().filter_map(|(key, end)| Some((key.to_owned(), end?))));
        }
    } else if value.is_null() {
        rule.remove(*key);
    } else {
        rule.insert((*key).to_owned(), value.clone());
    }
    rule
}

/// The pack with one rule replaced, unless it would be refused on loading.
fn with_rule(pack: &Pack, section: &str, index: usize, rule: Rule) -> Option<Pack> {
    let (mut pack, rule) = (pack.clone(), Value::Object(rule));
    macro_rules! replace {
        ($($list:ident),*) => {
            match section {
                $(stringify!($list) => pack.$list[index] = serde_json::from_value(rule).ok()?,)*
                _ => unreachable!("{section}"),
            }
        };
    }
    replace!(limits, thresholds, fees, cutoffs, office_hours, deadlines, retention, terms, prohibitions);
    pack.validate().is_ok().then_some(pack)
}

fn fails(pack: &Pack, id: &str) -> bool {
    let mut checks = quote::checks(pack, |other| other == id).into_iter().chain(plausible::checks(pack));
    checks.any(|check| check.outcome == Outcome::Failed && check.rules == [id])
}

/// Each edit of a pack's sound rules: the part, whether it failed, and what it was.
fn mutate(pack: &Pack) -> Vec<(String, bool, String)> {
    const SECTIONS: [&str; 9] =
        ["limits", "thresholds", "fees", "cutoffs", "office_hours", "deadlines", "retention", "terms", "prohibitions"];
    let (mut random, stored, mut results) = (Rng::with_seed(17), json!(pack), Vec::new());
    for section in SECTIONS {
        for (index, rule) in stored[section].as_array().into_iter().flatten().enumerate() {
            let (rule, id) = (rule.as_object().unwrap(), rule["id"].as_str().unwrap());
            if fails(pack, id) {
                continue;
            }
            for edit in edits(&mut random, section, rule, pack) {
                let Some(edited) = with_rule(pack, section, index, applied(rule, &edit)) else { continue };
                let was = rule.get(edit.0).unwrap_or(&Value::Null);
                let change = format!("{}: {was} to {} ({id})", pack.document.file, edit.1);
                results.push((format!("{section}.{}", edit.0), fails(&edited, id), change));
            }
        }
    }
    results
}

/// `TUOGUAN_MUTATE` names another folder, of agreements or packs. `--nocapture` lists what escapes.
#[test]
fn at_least_95_in_100_edits_of_a_rule_fail() {
    let folder = std::env::var("TUOGUAN_MUTATE").unwrap_or(format!("{}/corpus", env!("CARGO_MANIFEST_DIR")));
    let listed = |folder: &Path| {
        let mut paths: Vec<_> = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect();
        paths.sort();
        paths
    };
    let load = |path: &Path| match std::fs::read(path) {
        Ok(bytes) if Pack::is_pack(&bytes) => Pack::parse("pack", std::str::from_utf8(&bytes).unwrap()).unwrap(),
        _ if path.is_dir() => Agreement::open_all(&listed(path), &Grammar::builtin()).unwrap().into_pack(),
        _ => Agreement::open(path, &Grammar::builtin()).unwrap().into_pack(),
    };
    let mut paths = listed(folder.as_ref());
    paths.retain(|path| path.is_file() || path.extension().is_some_and(|ending| ending == "fund"));
    let results: Vec<_> = paths.par_iter().flat_map(|path| mutate(&load(path))).collect();
    let mut by_part: BTreeMap<&str, (usize, usize)> = BTreeMap::new();
    for (part, failed, change) in &results {
        let (caught, all) = by_part.entry(part).or_default();
        (*caught, *all) = (*caught + usize::from(*failed), *all + 1);
        if !failed {
            println!("escapes: {part} in {change}");
        }
    }
    by_part.iter().for_each(|(part, (caught, all))| println!("{part}: {caught} of {all}"));
    let caught = results.iter().filter(|(_, failed, _)| *failed).count();
    println!("all: {caught} of {}", results.len());
    assert!(results.len() > 2000 && caught * 100 >= results.len() * 95);
}
