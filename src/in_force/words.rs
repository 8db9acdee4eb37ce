//! The grammar, as this module asks it about folded text.

use std::cell::RefCell;
use std::ops::Range;

use crate::grammar::{Grammar, Label, Matcher, Phrase, Rule};
use crate::pack::{DocumentKind, Fund, Trait};
use crate::quantity::chinese::{Found, figures};
use crate::read::Text;
use crate::{Agreement, Pack};

/// In bytes. No clause is this long, and the time to match a whole one grows faster than its length.
const LONGEST_CLAUSE: usize = 2400;

/// A clause on its own is compiled as the only one of an agreement.
const HEADING: &str = "托管协议\n一、基金托管人对基金管理人的业务监督和核查\n";

const PRIVATE_HEADING: &str = "私募证券投资基金基金合同\n一、基金的投资\n";

pub(super) struct Words<'g> {
    heading: &'static str,
    pub grammar: &'g Grammar,
    matcher: RefCell<Matcher<'g>>,
}

impl<'g> Words<'g> {
    pub fn new(grammar: &'g Grammar) -> Self {
        Words { heading: HEADING, grammar, matcher: grammar.matcher().into() }
    }

    /// As [`Words::new`], but a clause on its own is read with the words of this kind of fund.
    pub fn for_fund(grammar: &'g Grammar, fund: &Fund) -> Self {
        let is_private = fund.traits.iter().any(|one| matches!(one, Trait::Private | Trait::Plan));
        Words { heading: if is_private { PRIVATE_HEADING } else { HEADING }, ..Words::new(grammar) }
    }

    pub fn scan(&self, rule: Rule, text: &str) -> Vec<Phrase<'g>> {
        self.matcher.borrow_mut().scan(rule.name(), text)
    }

    pub fn first(&self, rule: Rule, text: &str) -> Option<Range<usize>> {
        self.scan(rule, text).into_iter().next().map(|found| found.range)
    }

    pub fn occurs(&self, rule: Rule, text: &str) -> bool {
        self.matcher.borrow_mut().occurs(rule.name(), text)
    }

    pub fn whole(&self, rule: Rule, text: &str) -> Option<Phrase<'g>> {
        (text.len() <= LONGEST_CLAUSE).then(|| self.matcher.borrow_mut().whole(rule.name(), text)).flatten()
    }

    /// The kinds of document that a text names.
    pub fn documents(&self, text: &str) -> Vec<DocumentKind> {
        let mut kinds = Vec::new();
        for kind in self.scan(Rule::AmendDocument, text).iter().filter_map(|found| found.parsed(Label::Document)) {
            kinds.extend((!kinds.contains(&kind)).then_some(kind));
        }
        kinds
    }

    /// What a clause gives on its own. One that gives nothing is refused by the compiler, and has an empty pack here.
    pub fn alone(&self, clause: &str) -> Pack {
        let text = Text { content: format!("{}{clause}\n", self.heading), ..Text::default() };
        Agreement::from_text(text, self.grammar).map(Agreement::into_pack).unwrap_or_default()
    }
}

/// The figures that a rule can have.
pub(super) fn rule_figures(text: &str) -> Vec<(Range<usize>, Found)> {
    let mut found = figures(text);
    found.retain(|(_, figure)| !matches!(figure, Found::Date(_)));
    found
}

/// Without the mark that ends a sentence.
pub(super) fn without_stop(text: &str) -> &str {
    text.trim_end().trim_end_matches(['。', ';', '；'])
}
