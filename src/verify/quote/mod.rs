//! Checks each part of a rule against the words that the rule quotes.
//!
//! It uses no grammar and no outline. A part fails where the words say something else, or have no trace of it.

mod ban;
mod claim;
mod condition;
mod cure;
mod holdings;
mod items;
mod limit;
mod line;
mod measure;
mod operations;
mod part;
mod passage;
mod trigger;
mod wording;
mod words;

use std::cell::OnceCell;
use std::collections::HashMap;

use claim::{AnyRule, Claim, QuotedRule};
pub(super) use part::Part;
use part::{best, worst};
use passage::{Passage, Quotes};
use wording::{Mention, Wording};

use super::outcome::{Check, CheckKind, Finding, Outcome};
use super::rule::{is_dismissed, is_vouched_for};
use crate::pack::measure::Readings;
use crate::pack::{Pack, Review};
use crate::quantity::chinese::Found;

/// One check for each of the wanted rules that has a figure or a quote.
pub(super) fn checks(pack: &Pack, is_wanted: impl Fn(&str) -> bool) -> Vec<Check> {
    let rules = claim::of_pack(pack);
    let quotes = rules.iter().flat_map(|rule| rule.sources).map(|source| source.quote.as_str());
    let wordings = quotes.map(|quote| (quote, OnceCell::new())).collect();
    let checker = Checker { pack, readings: pack.readings(), rules: &rules, wordings };
    let has_content = |rule: &&QuotedRule| !rule.claims.is_empty() || rule.quotes().next().is_some();
    let checked = rules.iter().filter(has_content).filter(|rule| is_wanted(rule.id) && !is_dismissed(rule.review));
    checked.map(|rule| Check::new(CheckKind::Quote, &checker.rule(rule), [(rule.id, rule.sources)])).collect()
}

struct Checker<'a> {
    pack: &'a Pack,
    readings: Readings,
    rules: &'a [QuotedRule<'a>],
    /// Many rules quote the one paragraph on cure periods, which is read once.
    wordings: HashMap<&'a str, OnceCell<Wording>>,
}

impl Checker<'_> {
    fn wording(&self, quote: &str) -> &Wording {
        self.wordings[quote].get_or_init(|| Wording::read(quote))
    }

    /// The worst that any of the rule's parts comes to.
    fn rule(&self, rule: &QuotedRule) -> Finding {
        if rule.review.as_ref().is_some_and(Review::overrides_quote) {
            return Finding::Overridden;
        }
        let quoted = rule.sources.iter().filter(|source| !source.quote.trim().is_empty());
        let quotes = Quotes(quoted.map(|source| (source, self.wording(&source.quote))).collect());
        let wordings: Vec<&Wording> = quotes.0.iter().map(|(_, wording)| *wording).collect();
        if wordings.is_empty() {
            return Finding::NoQuote;
        }
        let figures = worst(rule.claims.iter().map(|claim| Some(self.claim(claim, rule, &wordings))));
        // A person reads words better than these tables do. Figures leave no room for judgement.
        let is_settled = is_vouched_for(rule.review) || figures.as_ref().map(Finding::outcome) == Some(Outcome::Failed);
        let words = if is_settled { None } else { self.words(rule, &quotes) };
        worst([figures, words]).unwrap_or(Finding::Quoted)
    }

    fn words(&self, rule: &QuotedRule, quotes: &Quotes) -> Option<Finding> {
        let each =
            |check: &dyn Fn(&Passage) -> Option<Finding>| best(quotes.passages(rule.claims.first()).iter().map(check));
        match rule.rule {
            AnyRule::Limit(limit) => limit::check(self, limit, rule, quotes),
            AnyRule::Ban(ban) => ban::check(self, ban, quotes),
            AnyRule::Fee(fee) => each(&|passage| operations::fee(fee, passage, quotes)),
            AnyRule::Cutoff(cutoff) => each(&|passage| operations::cutoff(cutoff, passage, quotes)),
            AnyRule::Deadline(deadline) => each(&|passage| operations::deadline(deadline, passage, quotes)),
            AnyRule::Retention(retention) => each(&|passage| operations::retention(retention, passage, quotes)),
            AnyRule::Term(term) => each(&|passage| operations::term(term, passage, quotes)),
            AnyRule::OfficeHours => None,
        }
    }

    fn claim(&self, claim: &Claim, rule: &QuotedRule, wordings: &[&Wording]) -> Finding {
        let mentions = || wordings.iter().flat_map(|wording| &wording.mentions);
        let same: Vec<&Mention> = mentions().filter(|mention| claim.is(mention.figure)).collect();
        if same.is_empty() {
            let contradicts =
                |figure: Found| claim.is_like(figure) && !rule.claims.iter().any(|other| other.is(figure));
            return if wordings.iter().any(|wording| wording.implies(claim)) {
                Finding::Quoted
            } else if claim.may_be_in_words && !mentions().any(|mention| contradicts(mention.figure)) {
                Finding::NotInFigures(claim.stated())
            } else {
                Finding::NotQuoted(claim.stated())
            };
        }
        let Some(side) = claim.side else { return Finding::Quoted };
        // A line is put as the value that sets it off, which is the other side of the floor.
        if side == crate::evaluate::Side::Min && matches!(rule.rule, AnyRule::Limit(limit) if limit.line.is_some()) {
            return Finding::Quoted;
        }
        if same.iter().all(|mention| mention.side.is_some_and(|said| said != side)) {
            return Finding::Flipped(claim.stated());
        }
        if claim.exclusive && same.iter().all(|mention| mention.inclusive) {
            return Finding::Inclusive(claim.stated());
        }
        // Every quote that has the figure must show the fault: a restatement may well bear it out.
        let stating =
            rule.quotes().filter(|quote| self.wording(quote).mentions.iter().any(|mention| claim.is(mention.figure)));
        match stating.map(|quote| self.unused_beside(claim, quote)).collect::<Option<Vec<_>>>().as_deref() {
            Some([unused, ..]) => Finding::Borrowed(claim.stated(), claim::spell(*unused).0),
            _ => Finding::Quoted,
        }
    }

    /// Where more rules claim a bound than a sentence has of it, a bound of that sentence which none claims.
    fn unused_beside(&self, claim: &Claim, quote: &str) -> Option<Found> {
        let mut open_items = self.pack.unparsed.iter().chain(&self.pack.manual).flat_map(|item| &item.sources);
        let citing = || self.rules.iter().filter(|rule| rule.quotes().any(|cited| cited == quote));
        let claims_of = |figure| citing().flat_map(|rule| &rule.claims).filter(|other| other.is(figure)).count();
        let mentions = &self.wording(quote).mentions;
        let is_unused = |mention: &&Mention| {
            mention.side == claim.side && claim.is_like(mention.figure) && claims_of(mention.figure) == 0
        };
        let unused = mentions.iter().find(is_unused)?;
        let is_explained = open_items.any(|source| source.quote == quote) || citing().any(|rule| rule.review.is_some());
        let stated = mentions.iter().filter(|mention| claim.is(mention.figure)).count();
        (!is_explained && claims_of(claim.figure) > stated).then_some(unused.figure)
    }
}
