//! One pack from those of the agreement, the contract and the prospectus.

use serde_json::Value;

use super::precedence::Precedence;
use super::{doubt, items_of, propose};
use crate::Pack;
use crate::common::diagnostic::Diagnostic;
use crate::fold::fold;
use crate::pack::measure::{Fact, Logic};
use crate::pack::{Discrepancy, DocumentKind, Limit, Measure, OpenItem, Per, Source, Trait};
use crate::review::Item;

/// Two rules differ where one has these keys otherwise than the other, or lacks them.
const ALWAYS_COMPARED: &[&str] = &[
    "min",
    "max",
    "min_exclusive",
    "max_exclusive",
    "rate",
    "excludes",
    "holdings",
    "value",
    "period",
    "when",
    "measure",
    "time",
    "lead",
    "periods",
    "within",
];
/// A document may be silent on these.
const COMPARED_IF_STATED: &[&str] = &["cure", "cure_from", "pay_within", "day_count", "day", "from"];

/// One document's items, now and as it was signed.
struct Side {
    kind: DocumentKind,
    items: Vec<Item>,
    signed: Vec<Item>,
}

/// The first pack, with what the others add to it. `signed` has each as it was before any amendment, or is empty.
pub(super) fn all(packs: Vec<Pack>, signed: &[Pack], precedence: &Precedence) -> Pack {
    let mut sides = packs.into_iter().enumerate().map(|(index, mut pack)| {
        let signed = signed.get(index).map(items_of).unwrap_or_default();
        (Side { kind: pack.document.kind, items: Item::take_all(&mut pack), signed }, pack)
    });
    let Some((main, pack)) = sides.next() else { return Pack::default() };
    let mut merger = Merger { main, pack, precedence };
    for (other, rest) in sides {
        merger.take_facts(rest);
        merger.report_deleted_there(&other);
        let own = merger.main.items.len();
        other.items.iter().for_each(|item| merger.take(item, &other, own));
    }
    let Merger { main, mut pack, .. } = merger;
    main.items.into_iter().for_each(|item| item.add_to(&mut pack));
    pack
}

struct Merger<'a> {
    main: Side,
    pack: Pack,
    precedence: &'a Precedence,
}

impl Merger<'_> {
    fn take_facts(&mut self, other: Pack) {
        let (fund, theirs) = (&mut self.pack.fund, other.fund);
        fund.name = fund.name.take().or(theirs.name);
        fund.manager = fund.manager.take().or(theirs.manager);
        fund.custodian = fund.custodian.take().or(theirs.custodian);
        (fund.kind, fund.build_up) = (fund.kind.or(theirs.kind), fund.build_up.or(theirs.build_up));
        let products = theirs.traits.iter().filter(|one| matches!(one, Trait::Private | Trait::Plan));
        fund.traits.extend(products.filter(|one| !fund.traits.contains(one)).collect::<Vec<_>>());
        fund.share_classes.extend(theirs.share_classes);
        fund.share_classes.sort();
        fund.share_classes.dedup();
        if self.pack.working_day == Default::default() {
            self.pack.working_day = other.working_day;
        }
        for (group, reading) in other.definitions {
            self.pack.definitions.entry(group).or_insert(reading);
        }
    }

    /// The first `own` items are those that were there before this document.
    fn take(&mut self, item: &Item, other: &Side, own: usize) {
        let items = &mut self.main.items;
        let agrees = |one: &Item, two: &Item| is_same_subject(one, two) && differing_keys(one, two).is_empty();
        // A tier that both documents state is no other form of one that only the second does.
        let is_free = |ours: &Item| agrees(ours, item) || !other.items.iter().any(|theirs| agrees(ours, theirs));
        let twins = (0..own).filter(|index| is_same_subject(&items[*index], item) && is_free(&items[*index]));
        let twin = twins.min_by_key(|index| differing_keys(&items[*index], item).len());
        let is_deleted_here = twin_in(&self.main.signed, item).is_some() && twin_in(&items[..own], item).is_none();
        match twin {
            Some(index) => self.reconcile(index, item, other),
            None if item.id().is_some() && is_deleted_here => {
                items.push(Item::Unparsed(deleted_in_one(item, true)));
            }
            None => {
                let mut item = item.clone();
                let id = item.id().map(str::to_owned).unwrap_or_default();
                for count in 2.. {
                    if item.id().is_none() || items.iter().all(|known| known.id() != item.id()) {
                        break;
                    }
                    item.set_id(format!("{id}.{count}"));
                }
                items.push(item);
            }
        }
    }

    fn report_deleted_there(&mut self, other: &Side) {
        let is_deleted = |rule: &&Item| {
            rule.id().is_some() && twin_in(&other.signed, rule).is_some() && twin_in(&other.items, rule).is_none()
        };
        let doubts: Vec<OpenItem> =
            self.main.items.iter().filter(is_deleted).map(|rule| deleted_in_one(rule, false)).collect();
        self.main.items.extend(doubts.into_iter().map(Item::Unparsed));
    }

    fn reconcile(&mut self, index: usize, theirs: &Item, other: &Side) {
        let ours = self.main.items[index].clone();
        let keys = differing_keys(&ours, theirs);
        let Some(id) = ours.id().filter(|_| !keys.is_empty()) else {
            return complete(&mut self.main.items[index], theirs);
        };
        let is_amended = |side: &Side, rule: &Item| {
            let changed = twin_in(&side.signed, rule).map(|signed| differing_keys(signed, rule));
            !side.signed.is_empty() && changed.is_none_or(|changed| keys.iter().all(|key| changed.contains(key)))
        };
        let by_amendment = match (is_amended(&self.main, &ours), is_amended(other, theirs)) {
            (true, false) => Some(self.main.kind),
            (false, true) => Some(other.kind),
            _ => None,
        };
        let by_clause = self.precedence.between(self.main.kind, other.kind).filter(|_| by_amendment.is_none());
        let winner = by_amendment.or(by_clause.map(|(kind, _)| kind));
        let (mut kept, lost) =
            if winner == Some(other.kind) { (theirs.clone(), &ours) } else { (ours.clone(), theirs) };
        let (english, chinese) = match (by_amendment, by_clause) {
            (Some(_), _) => ("the first is followed, since a supplement set it", "前者经补充协议修改，以前者为准"),
            (_, Some(_)) => ("the first is followed, by the clause on precedence", "依效力条款以前者为准"),
            _ => ("no clause says which prevails, and the first is followed", "未见条款约定以何者为准，暂按前者执行"),
        };
        let [first, second] = [&kept, lost].map(|rule| rule.sources().first().cloned().unwrap_or_default());
        let (one, two) = (first.cited(), second.cited());
        let why = Diagnostic::new(
            format!("{one} and {two} differ in {}: {}; {english}", keys.join(", "), values(&keys, &kept, lost)),
            format!("{one}（{}）与 {two}（{}）不一致；{chinese}", stated(&kept), stated(lost)),
        );
        let mut sources = vec![first, second];
        if winner.is_none() {
            let mut entry = doubt("differs-", why.clone(), sources.clone());
            let mut proposal = theirs.clone();
            proposal.set_id(id.to_owned());
            propose(&mut entry, proposal);
            self.main.items.push(Item::Unparsed(entry));
        }
        sources.extend(by_clause.map(|(_, clause)| clause.clone()));
        sources.iter_mut().for_each(Source::set_aside);
        if kept.as_limit().is_some() {
            kept.set_id(id.to_owned());
        }
        let rule = kept.id().unwrap_or(id).to_owned();
        self.pack.discrepancies.push(Discrepancy { rule, message: why.english, reads: why.chinese, sources });
        self.main.items[index] = kept;
    }
}

fn twin_in<'a>(items: &'a [Item], rule: &Item) -> Option<&'a Item> {
    items.iter().find(|other| is_same_subject(other, rule))
}

fn is_same_subject(one: &Item, other: &Item) -> bool {
    let quotes = |entry: &OpenItem| entry.sources.iter().map(|source| fold(&source.quote)).collect::<Vec<_>>();
    match (one, other) {
        (Item::Threshold(one), Item::Threshold(other)) if one.line.or(other.line).is_some() => one.line == other.line,
        (Item::Limit(one), Item::Limit(other)) | (Item::Threshold(one), Item::Threshold(other)) => {
            let shares_a_side = one.min.and(other.min).or(one.max.and(other.max)).is_some();
            shares_a_side
                && (&one.measure, one.per, one.holder, &one.base)
                    == (&other.measure, other.per, other.holder, &other.base)
                && (one.when == other.when || trigger(one).is_some_and(|own| Some(own) == trigger(other)))
        }
        (Item::Cutoff(one), Item::Cutoff(other)) => one.id == other.id && one.time.is_some() == other.time.is_some(),
        // One document may leave the class unsaid, and the fee must not be charged twice.
        (Item::Fee(one), Item::Fee(other)) => {
            one.kind == other.kind
                && one.share_class.as_ref().zip(other.share_class.as_ref()).is_none_or(|(a, b)| a == b)
        }
        (Item::Manual(one), Item::Manual(other)) => quotes(one) == quotes(other),
        (Item::Unparsed(one), Item::Unparsed(other)) => one.id == other.id && quotes(one) == quotes(other),
        _ => one.kind() == other.kind() && one.id().is_some() && one.id() == other.id(),
    }
}

/// What sets a limit off, whatever its level.
fn trigger(limit: &Limit) -> Option<(&Measure, Option<Per>, &Option<Measure>)> {
    let Logic::Is(Fact::Measured(trigger)) = &limit.when.as_ref()?.0 else { return None };
    Some((&trigger.measure, trigger.per, &trigger.base))
}

fn differing_keys(one: &Item, other: &Item) -> Vec<&'static str> {
    let (one, other) = (one.meaning(), other.meaning());
    // 0.2% and 0.20% are one rate.
    let percent = |value: Option<&Value>| value?.as_str()?.parse::<crate::quantity::Percent>().ok().map(|p| p.points());
    let differs = |key: &&str| {
        let (one, other) = (one.get(*key), other.get(*key));
        percent(one).zip(percent(other)).map_or(one != other, |(one, other)| one != other)
    };
    let stated = COMPARED_IF_STATED.iter().filter(|key| one.contains_key(**key) && other.contains_key(**key));
    // It says what a payment term is counted from.
    let quarterly = (one.contains_key("pay_within") && other.contains_key("pay_within")).then_some(&"quarterly");
    ALWAYS_COMPARED.iter().chain(stated).chain(quarterly).copied().filter(differs).collect()
}

fn values(keys: &[&str], one: &Item, other: &Item) -> String {
    let value = |rule: &Item, key: &str| match rule.meaning().remove(key) {
        Some(Value::String(text)) => text,
        other => other.map_or("none".to_owned(), |value| value.to_string()),
    };
    keys.iter().map(|key| format!("{} against {}", value(one, key), value(other, key))).collect::<Vec<_>>().join(", ")
}

/// A rule in Chinese. A limit's own reading leaves out its cure period, which may be all that differs.
fn stated(rule: &Item) -> String {
    match rule.as_limit().and_then(|limit| limit.cure) {
        Some(crate::pack::Cure::Within(period)) => format!("{}，{}内调整", rule.reads(), period.chinese()),
        _ => rule.reads().to_owned(),
    }
}

/// Takes from a rule that agrees what this one is silent on. A rule that takes nothing stays as it was reviewed.
fn complete(ours: &mut Item, theirs: &Item) {
    let before = ours.meaning();
    match (&mut *ours, theirs) {
        (Item::Limit(ours), Item::Limit(theirs)) if ours.cure.is_none() && ours.doubts.is_empty() => {
            (ours.cure, ours.cure_from) = (theirs.cure, theirs.cure_from);
            ours.bars_new_purchases |= theirs.bars_new_purchases;
        }
        (Item::Fee(ours), Item::Fee(theirs)) => {
            (ours.base, ours.day_count) = (ours.base.or(theirs.base), ours.day_count.or(theirs.day_count));
            if ours.pay_within.is_none() {
                (ours.pay_within, ours.quarterly) = (theirs.pay_within, ours.quarterly || theirs.quarterly);
            }
        }
        _ => {}
    }
    if ours.meaning() != before {
        let sources: Vec<Source> = [ours.sources(), theirs.sources()].concat();
        *ours = ours.clone().with_sources(&sources);
    }
}

/// A supplement took a rule out of one document, and the other still has it.
fn deleted_in_one(rule: &Item, is_left_out: bool) -> OpenItem {
    let (english, chinese) = if is_left_out {
        ("it is not judged", "暂不据此判断")
    } else {
        ("it is still judged", "暂仍据此判断")
    };
    let why = Diagnostic::new(
        format!("a supplement took this rule out of the fund's other document, but not out of this one; {english}"),
        format!("补充协议已在另一份文件中删除或改写此规则，而本文件仍有载明；{chinese}"),
    );
    let mut entry = doubt("differs-", why, rule.sources().iter().take(1).cloned().collect());
    if is_left_out {
        propose(&mut entry, rule.clone());
    }
    entry
}
