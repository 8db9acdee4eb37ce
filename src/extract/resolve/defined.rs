//! The document's own definitions, put in place of the terms in its limits and bans.

use super::{Ban, DoubtId, Doubts, Draft};
use crate::common::diagnostic::Diagnostic;
use crate::extract::definitions::{Definitions, Term};
use crate::extract::meaning::{Definition, Selection, conjuncts, only_figure, selections};
use crate::extract::reader::{Reader, add_once, cite};
use crate::extract::syntax::{Unknown, recover};
use crate::grammar::Rule;
use crate::pack::measure::{Addend, Fact, Figure, Flag, Function, Logic, Operand, Test};
use crate::pack::{Limit, Measure, RulePart};

pub(super) fn apply(
    reader: &Reader,
    definitions: &Definitions,
    glosses: &[(Definition, usize, Option<DoubtId>)],
    drafts: &mut [Draft],
    bans: &mut [Ban],
    doubts: &mut Doubts,
) {
    for defined in definitions.terms.iter().filter(|defined| defined.means.is_none()) {
        let mut doubt = || doubts.raise(defined.sentence, || unread(reader, defined.sentence));
        match &defined.term {
            Term::Known(term) => mark(term, drafts, bans, doubt),
            Term::Coined(word) => {
                let using = drafts.iter_mut().filter(|draft| reader.sentences[draft.sentence].text.contains(word));
                using.for_each(|draft| add_once(&mut draft.marks, [(doubt(), RulePart::Holdings)]));
            }
        }
    }
    let source = |sentence: usize| reader.source(&reader.sentences[sentence]);
    let understood =
        glosses.iter().filter(|(.., doubt)| doubt.is_none()).map(|(one, sentence, _)| (one.clone(), *sentence));
    let mut understood: Vec<(Definition, usize)> = understood.chain(definitions.replacing()).collect();
    understood.sort_by_key(|(_, sentence)| *sentence);
    for (definition, sentence) in &understood {
        for Draft { limit, .. } in drafts.iter_mut() {
            if define(reader, limit, definition) {
                cite(&mut limit.sources, source(*sentence));
            }
        }
        // The scope has put them in place already, before it spelled its terms out in classes.
        for ban in bans.iter_mut().filter(|ban| ban.sentence < reader.sentences.len()).map(|ban| &mut ban.prohibition) {
            if ban.holdings.as_mut().is_some_and(|banned| definition.apply(&reader.readings, &mut banned.0)) {
                cite(&mut ban.sources, source(*sentence));
            }
        }
    }
    let sums = definitions.sums.iter().map(|(word, _, sentence)| (word.as_str(), *sentence));
    for (word, sentence) in definitions.coined().map(|(word, _, sentence)| (word, sentence)).chain(sums) {
        let using = drafts.iter_mut().filter(|draft| reader.sentences[draft.sentence].text.contains(word));
        using.for_each(|draft| cite(&mut draft.limit.sources, source(sentence)));
    }
    if let Some((cash, sentence)) = &definitions.cash_in_base {
        let is_on_it =
            |draft: &&mut Draft| draft.limit.base.as_ref().and_then(only_figure) == Some(Figure::NonCashAssets);
        for Draft { limit, .. } in drafts.iter_mut().filter(is_on_it) {
            let mut base = Measure::of(Operand::Figure(Figure::TotalAssets));
            base.0.push(Addend { negative: true, operand: Operand::Call(Function::Value, cash.clone()) });
            limit.base = Some(base);
            cite(&mut limit.sources, source(*sentence));
        }
    }
    if let Some(sentence) = definitions.term_to_reset {
        for Draft { limit, .. } in drafts.iter_mut() {
            if let [addend] = &mut limit.measure.0[..]
                && let Operand::Call(function @ Function::LongestRemaining, _) = &mut addend.operand
            {
                *function = Function::LongestToReset;
                cite(&mut limit.sources, source(sentence));
            }
        }
    }
    for (definition, _, doubt) in glosses {
        doubt.iter().for_each(|doubt| mark(&definition.term, drafts, bans, || *doubt));
    }
}

fn unread(reader: &Reader, sentence: usize) -> (Diagnostic, Unknown) {
    let sentence = &reader.sentences[sentence];
    let why = Diagnostic::new(
        "it defines a term of the limits in words that were not understood",
        "对限制所用术语的定义未能理解",
    );
    (why, recover(reader, Rule::Statement, sentence.text, sentence.whole()).unknown)
}

fn define(reader: &Reader, limit: &mut Limit, definition: &Definition) -> bool {
    let held = selections(&mut limit.measure).chain(limit.base.iter_mut().flat_map(selections));
    let is_used = held.fold(false, |is_used, held| definition.apply(&reader.readings, held) | is_used);
    let mut is_used = is_used;
    if let Some(when) = &mut limit.when {
        when.0 = when.0.substitute(&mut |fact| {
            let mut fact = fact.clone();
            if let Fact::Measured(measured) = &mut fact {
                let held = selections(&mut measured.measure).chain(measured.base.iter_mut().flat_map(selections));
                held.for_each(|held| is_used |= definition.apply(&reader.readings, held));
            }
            Logic::Is(fact)
        });
    }
    if is_used && definition.term == Logic::Is(Test::Flag(Flag::Theme)) {
        limit.assumed.retain(|note| !note.contains(Flag::Theme.name()));
    }
    is_used
}

/// Marks the rules that use a term. `doubt` is asked only if there are any.
fn mark(term: &Selection, drafts: &mut [Draft], bans: &mut [Ban], mut doubt: impl FnMut() -> DoubtId) {
    let uses = |held: &Selection| {
        held == term || conjuncts(held).contains(term) || held.has_atom(&|test| Logic::Is(test.clone()) == *term)
    };
    let of_limits = drafts.iter_mut().filter(|draft| draft.limit.selectors().any(uses)).map(|draft| &mut draft.marks);
    let is_banned = |ban: &&mut Ban| {
        ban.prohibition.id != "scope" && ban.prohibition.holdings.as_ref().is_some_and(|held| uses(&held.0))
    };
    for marks in of_limits.chain(bans.iter_mut().filter(is_banned).map(|ban| &mut ban.marks)) {
        add_once(marks, [(doubt(), RulePart::Holdings)]);
    }
}
