//! Checks each figure of a rule against the words that the rule quotes.

mod claim;
mod wording;

use std::collections::HashMap;

use claim::{Claim, Claimant};
use wording::{Mention, Wording};

use super::outcome::{Check, CheckKind, Finding};
use crate::pack::{Pack, Review};
use crate::quantity::chinese::Found;

/// One check for each rule that has a figure.
pub(super) fn checks(pack: &Pack) -> Vec<Check> {
    let claimants = claim::of_pack(pack);
    // Many rules quote the one paragraph on cure periods, which is read once.
    let mut wordings = HashMap::new();
    for quote in claimants.iter().flat_map(Claimant::quotes) {
        wordings.entry(quote).or_insert_with(|| Wording::read(quote));
    }
    let checker = Checker { pack, claimants: &claimants, wordings };
    let checked = claimants.iter().filter(|rule| !rule.claims.is_empty() && !super::rule::is_dismissed(rule.review));
    checked.map(|rule| Check::new(CheckKind::Quote, &checker.rule(rule), [(rule.id, rule.sources)])).collect()
}

struct Checker<'a> {
    pack: &'a Pack,
    claimants: &'a [Claimant<'a>],
    wordings: HashMap<&'a str, Wording>,
}

impl Checker<'_> {
    /// The worst that any of the rule's figures comes to.
    fn rule(&self, rule: &Claimant) -> Finding {
        if rule.review.as_ref().is_some_and(Review::overrides_quote) {
            return Finding::Overridden;
        }
        let wordings: Vec<&Wording> = rule.quotes().map(|quote| &self.wordings[quote]).collect();
        if wordings.is_empty() {
            return Finding::NoQuote;
        }
        let findings = rule.claims.iter().rev().map(|claim| self.claim(claim, rule, &wordings));
        findings.max_by_key(Finding::outcome).unwrap_or(Finding::Quoted)
    }

    fn claim(&self, claim: &Claim, rule: &Claimant, wordings: &[&Wording]) -> Finding {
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
        if same.iter().all(|mention| mention.side.is_some_and(|said| said != side)) {
            return Finding::Flipped(claim.stated());
        }
        if claim.exclusive && same.iter().all(|mention| mention.inclusive) {
            return Finding::Inclusive(claim.stated());
        }
        // Every quote that has the figure must show the fault: a restatement may well bear it out.
        let stating =
            rule.quotes().filter(|quote| self.wordings[quote].mentions.iter().any(|mention| claim.is(mention.figure)));
        match stating.map(|quote| self.unused_beside(claim, quote)).collect::<Option<Vec<_>>>().as_deref() {
            Some([unused, ..]) => Finding::Borrowed(claim.stated(), claim::spell(*unused).0),
            _ => Finding::Quoted,
        }
    }

    /// Where more rules claim a bound than a sentence has of it, a bound of that sentence which none claims.
    fn unused_beside(&self, claim: &Claim, quote: &str) -> Option<Found> {
        let mut open_items = self.pack.unparsed.iter().chain(&self.pack.manual).flat_map(|item| &item.sources);
        let citing = || self.claimants.iter().filter(|rule| rule.quotes().any(|cited| cited == quote));
        let claims_of = |figure| citing().flat_map(|rule| &rule.claims).filter(|other| other.is(figure)).count();
        let mentions = &self.wordings[quote].mentions;
        let is_unused = |mention: &&Mention| {
            mention.side == claim.side && claim.is_like(mention.figure) && claims_of(mention.figure) == 0
        };
        let unused = mentions.iter().find(is_unused)?;
        let is_explained = open_items.any(|source| source.quote == quote) || citing().any(|rule| rule.review.is_some());
        let stated = mentions.iter().filter(|mention| claim.is(mention.figure)).count();
        (!is_explained && claims_of(claim.figure) > stated).then_some(unused.figure)
    }
}
