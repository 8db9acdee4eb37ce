//! What a document leaves to the contract within its own clauses: the meaning of a term, and a bound.

use super::draft::{Draft, Splice};
use super::flat::Flat;
use super::named;
use super::words::Words;
use crate::common::span::Span;
use crate::fold::fold;
use crate::grammar::{Label, Rule};
use crate::pack::measure::Operand;
use crate::pack::{DocumentKind, Holder, Limit, Source};
use crate::quantity::Bound;
use crate::{Agreement, Pack, Result};

/// Writes after the custody agreement the contract's definitions of the terms that it uses and does not define.
pub(super) fn definitions(drafts: &mut [Draft], words: &Words) -> Result<()> {
    let [main, others @ ..] = drafts else { return Ok(()) };
    let Some(contract) = others.iter().find(|other| other.kind() == DocumentKind::FundContract) else { return Ok(()) };
    let (agreement, own) = (main.original, defined_in(main.original, words));
    let cited = super::items_of(&agreement.pack);
    let used: String = cited.iter().flat_map(|item| item.sources()).map(|source| fold(&source.quote)).collect();
    let end = agreement.outline.text.content.len();
    let is_wanted = |(term, _): &(String, Source)| used.contains(term) && own.iter().all(|(known, _)| known != term);
    let append =
        |(_, source): (String, Source)| (Splice::new(Span::new(end..end), format!("\n\n{}\n", source.quote)), source);
    *main = main.with(defined_in(contract.original, words).into_iter().filter(is_wanted).map(append).collect())?;
    Ok(())
}

/// Each term for holdings that a document defines, with its sentence.
fn defined_in(document: &Agreement, words: &Words) -> Vec<(String, Source)> {
    let flat = Flat::new(&document.outline);
    let defined = |sentence: std::ops::Range<usize>| {
        let text = Some(&flat.text[sentence.clone()]).filter(|text| words.occurs(Rule::DefinitionWord, text))?;
        let phrase = words.whole(Rule::Definition, text)?;
        let gloss = phrase.get(Label::Gloss)?;
        let known = || gloss.get(Label::Term).filter(|term| term.has(Label::Definable) || gloss.has(Label::Means));
        let term = gloss.get(Label::Coined).or_else(known)?;
        Some((text[term.range.clone()].to_owned(), named(flat.source(sentence), &document.outline.text.name)))
    };
    flat.sentences(flat.node(0)).filter_map(defined).collect()
}

/// The draft's pack, in which a clause that points to the contract for its bound has the bound from `rules`.
pub(super) fn bounds(draft: &Draft, rules: &Pack, words: &Words) -> Result<Pack> {
    let current = draft.current();
    let flat = Flat::new(&current.outline);
    let mut splices = Vec::new();
    for source in current.pack.manual.iter().flat_map(|entry| &entry.sources) {
        let quote = fold(&source.quote);
        for found in words.scan(Rule::LeftToContract, &quote) {
            let holdings = found.get(Label::Name).map(|name| &quote[name.range.clone()]);
            let Some((bound, by)) = holdings.and_then(|holdings| bound_on(holdings, rules, words)) else { continue };
            let places = flat.text.match_indices(&quote[found.range]).map(|(at, hit)| flat.span(at..at + hit.len()));
            let own = places.map(|span| Splice::new(span, &bound)).filter(|splice| splice.touches(source));
            let mut by = by.clone();
            by.set_aside();
            splices.extend(own.map(|splice| (splice, by.clone())));
        }
    }
    let filled = draft.with(splices)?;
    // A clause that a person was to judge must not become one that nobody understands.
    let is_understood = filled.current().pack.unparsed.len() <= current.pack.unparsed.len();
    Ok(if is_understood { filled.pack() } else { draft.pack() })
}

/// The words for the one unconditional ratio on these holdings, and where it is stated.
fn bound_on<'p>(holdings: &str, rules: &'p Pack, words: &Words) -> Option<(String, &'p Source)> {
    let measure = words.alone(&format!("本基金投资于{holdings}的比例不低于基金资产的1%。")).limits.pop()?.measure;
    let is_on_them = |limit: &&Limit| limit.measure == measure && limit.per.is_none() && limit.holder == Holder::Fund;
    let [limit] = rules.limits.iter().filter(is_on_them).collect::<Vec<_>>()[..] else { return None };
    if limit.when.is_some() || limit.min_exclusive || limit.max_exclusive || !limit.doubts.is_empty() {
        return None;
    }
    let [Operand::Figure(base)] = limit.base.as_ref()?.operands().collect::<Vec<_>>()[..] else { return None };
    let base = base.chinese();
    let bound = match (limit.min, limit.max) {
        (Some(Bound::Percent(min)), Some(Bound::Percent(max))) => format!("应当为{base}的{min}-{max}"),
        (Some(Bound::Percent(min)), None) => format!("不得低于{base}的{min}"),
        (None, Some(Bound::Percent(max))) => format!("不得超过{base}的{max}"),
        _ => return None,
    };
    Some((bound, limit.sources.first()?))
}
