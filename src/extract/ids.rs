//! Ids, made from what a rule means, so that they survive renumbering and rewording.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::fold::fold;
use crate::pack::{Holder, Limit, OpenItem, Pack, Selector};
use crate::read::sha256;

/// The limits that staff know by name.
const WELL_KNOWN: &[(&str, &str)] = &[
    ("company-security-per-issuer", "single-issuer"),
    ("total-assets", "leverage"),
    ("cash-government-bond-due-within-1-year", "cash-floor"),
    ("cash-government-bond-due-within-1-year-futures-margin", "cash-floor"),
    ("cash-futures-margin-of-futures-margin", "margin-cover"),
    ("average-maturity-asset", "average-maturity"),
    ("average-life-asset", "average-life"),
];
const MOST_WORDS: usize = 10;

/// Lower-case words joined by hyphens, less those that only join.
pub(super) fn slug(text: &str) -> String {
    let words = text.split(|character: char| !character.is_ascii_alphanumeric() && character != '+');
    let telling = words.filter(|word| !matches!(*word, "" | "+" | "value" | "and" | "or"));
    let mut slug = String::with_capacity(text.len() + 1);
    telling.for_each(|word| slug.extend([word, "-"]));
    slug.pop();
    slug.make_ascii_lowercase();
    if slug.contains('+') { slug.replace('+', "-plus") } else { slug }
}

/// A few characters that stand for a text.
pub(super) fn digest(text: &str) -> String {
    sha256(text.as_bytes())[..6].to_owned()
}

fn shortened(slug: String) -> String {
    match slug.match_indices('-').nth(MOST_WORDS) {
        Some((end, _)) => format!("{}-{}", &slug[..end], digest(&slug)),
        None => slug,
    }
}

pub(super) fn of_ban(holdings: &Selector) -> String {
    shortened(slug(&format!("no {holdings}")))
}

fn of_limit(limit: &Limit) -> String {
    if let Some(line) = limit.line {
        return slug(&format!("{line} line"));
    }
    // The measure names the region, and no two limits differ only in what is cut from their base.
    let plain = |base: String| {
        base.split(" - ").next().unwrap_or_default().replace(" and not overseas", "").replace(" and overseas", "")
    };
    let is_regional = limit.measure.to_string().contains("overseas");
    let base = limit
        .base
        .as_ref()
        .map(ToString::to_string)
        .map(|base| if is_regional { plain(base) } else { base })
        .filter(|base| base != "nav");
    let words = [
        (limit.holder != Holder::Fund).then(|| limit.holder.to_string()),
        Some(limit.measure.to_string()),
        limit.per.map(|per| format!("per {per}")),
        base.map(|base| format!("of {base}")),
    ];
    let plain = slug(&words.into_iter().flatten().collect::<Vec<_>>().join(" "));
    WELL_KNOWN.iter().find(|(long, _)| *long == plain).map_or_else(|| shortened(plain), |(_, name)| (*name).to_owned())
}

/// Limits that differ only in when they apply are told apart by that.
fn name_limits(limits: &mut [Limit]) {
    let mut uses: FxHashMap<String, usize> = FxHashMap::default();
    for limit in limits.iter_mut() {
        limit.id = of_limit(limit);
        *uses.entry(limit.id.clone()).or_default() += 1;
    }
    for limit in limits.iter_mut().filter(|limit| uses[&limit.id] > 1) {
        if let Some(when) = &limit.when {
            limit.id = format!("{}-{}", limit.id, shortened(slug(&when.to_string())));
        }
    }
}

fn all_ids(pack: &mut Pack) -> impl Iterator<Item = &mut String> {
    (pack.limits.iter_mut().chain(&mut pack.thresholds).map(|rule| &mut rule.id))
        .chain(pack.fees.iter_mut().map(|rule| &mut rule.id))
        .chain(pack.cutoffs.iter_mut().map(|rule| &mut rule.id))
        .chain(pack.office_hours.iter_mut().map(|rule| &mut rule.id))
        .chain(pack.deadlines.iter_mut().map(|rule| &mut rule.id))
        .chain(pack.retention.iter_mut().map(|rule| &mut rule.id))
        .chain(pack.terms.iter_mut().map(|rule| &mut rule.id))
        .chain(pack.prohibitions.iter_mut().map(|rule| &mut rule.id))
}

/// Numbers an id that is taken. No slug holds a dot, so this meets no other id.
fn make_unique(id: &mut String, uses: &mut FxHashMap<String, usize>) {
    let count = uses.entry(id.clone()).or_default();
    *count += 1;
    if *count > 1 {
        *id = format!("{id}.{count}");
    }
}

/// Names the limits, and makes every id in the pack unique.
pub(super) fn assign(pack: &mut Pack) {
    name_limits(&mut pack.limits);
    name_limits(&mut pack.thresholds);
    let mut uses = FxHashMap::default();
    all_ids(pack).for_each(|id| make_unique(id, &mut uses));
}

/// Names each entry that has no name by its words, so that the name survives renumbering.
pub(super) fn name_doubts<'e>(entries: impl Iterator<Item = &'e mut OpenItem>) {
    let (named, unnamed): (Vec<_>, Vec<_>) = entries.partition(|entry| !entry.id.is_empty());
    let mut uses = uses_of(named.iter().map(|entry| &entry.id));
    for entry in unnamed {
        entry.id = format!("doubt-{}", digest(&fold(&entry.sources[0].quote)));
        make_unique(&mut entry.id, &mut uses);
    }
}

fn uses_of<'i>(ids: impl Iterator<Item = &'i String>) -> FxHashMap<String, usize> {
    let mut uses: FxHashMap<String, usize> = FxHashMap::default();
    ids.for_each(|id| *uses.entry(id.split('.').next().unwrap_or_default().to_owned()).or_default() += 1);
    uses
}

/// A proposed limit that has an id already would replace that rule. Every other proposal gets an id of its own.
pub(super) fn name_proposals(pack: &mut Pack, entries: &mut [OpenItem]) {
    let ids: FxHashSet<String> = all_ids(pack).map(|id| id.clone()).collect();
    let mut uses = uses_of(ids.iter());
    for proposed in entries.iter_mut().map(|entry| &mut entry.proposed) {
        let (mut new, replacing): (Vec<Limit>, Vec<Limit>) =
            proposed.limits.drain(..).partition(|limit| limit.id.is_empty());
        name_limits(&mut new);
        (new.iter_mut().map(|rule| &mut rule.id))
            .chain(proposed.fees.iter_mut().map(|rule| &mut rule.id))
            .chain(proposed.cutoffs.iter_mut().map(|rule| &mut rule.id))
            .chain(proposed.retention.iter_mut().map(|rule| &mut rule.id))
            .chain(proposed.prohibitions.iter_mut().map(|rule| &mut rule.id))
            .for_each(|id| make_unique(id, &mut uses));
        proposed.limits = [replacing, new].concat();
    }
}
