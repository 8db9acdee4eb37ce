//! What the checks are given, and what several of them need to know.

use std::ops::Range;

use super::Settings;
use super::law::{LegalSource, Provision};
use crate::Pack;
use crate::diff::meaning::Meaning;
use crate::fold::fold;
use crate::outline::{NodeKind, Outline, Paragraph};
use crate::pack::measure::{Class, Operand, Readings};
use crate::pack::{DocumentKind, Doubt, FundType, Limit, Prohibition, RulePart, Selector, Source, Warning};
use crate::quantity::Bound;
use crate::quantity::chinese::{Found, figures};

/// A document under the law of one day.
pub(super) struct Subject<'a> {
    pub pack: &'a Pack,
    pub settings: &'a Settings,
    pub readings: Readings,
    /// The limits, then the thresholds.
    pub limits: Vec<Meaning>,
    /// The classes that the investment scope allows; all, where no scope was read.
    pub classes: Vec<Class>,
    pub outline: Option<&'a Outline>,
}

impl<'a> Subject<'a> {
    pub fn new(pack: &'a Pack, outline: Option<&'a Outline>, settings: &'a Settings) -> Self {
        let readings = pack.readings();
        let limits = pack.all_limits().map(|limit| Meaning::new(limit, &readings)).collect();
        let bans: Vec<&Selector> =
            pack.prohibitions.iter().filter(|ban| ban.when.is_none()).filter_map(|ban| ban.holdings.as_ref()).collect();
        let allowed = |&class: &Class| bans.iter().all(|ban| readings.selects(&ban.0, class) != Some(true));
        let classes = Class::ALL.iter().copied().filter(allowed).collect();
        Subject { pack, settings, readings, limits, classes, outline }
    }

    pub fn is_a(&self, kind: DocumentKind) -> bool {
        self.pack.document.kind == kind
    }

    pub fn scope(&self) -> Option<&'a Prohibition> {
        self.pack.prohibitions.iter().find(|ban| ban.id == "scope")
    }

    /// Whether the document is known to let the fund hold something.
    pub fn may_hold(&self, holdings: &Selector) -> bool {
        let classes = self.readings.classes(&holdings.0);
        if let Some(scope) = self.scope() {
            // 金融衍生品 in a scope does not say that the fund trades any one contract at home.
            let is_named = |class: &Class| {
                let name = if *class == Class::StockOption { "期权" } else { class.chinese() };
                !matches!(class, Class::IndexFuture | Class::BondFuture | Class::StockOption)
                    || scope.sources.iter().all(|source| source.quote.is_empty())
                    || scope.sources.iter().any(|source| fold(&source.quote).contains(name))
                    || self
                        .pack
                        .limits
                        .iter()
                        .any(|limit| limit.sources.first().is_some_and(|source| fold(&source.quote).contains(name)))
            };
            return classes.iter().any(|class| self.classes.contains(class) && is_named(class));
        }
        let is_on_them = |limit: &Limit| {
            let only_them = |rows| self.readings.classes(rows).iter().all(|class| classes.contains(class));
            limit.measure.operands().all(|operand| matches!(operand, Operand::Call(_, rows) if only_them(rows)))
        };
        let holds_stock = matches!(self.pack.fund.kind, Some(FundType::Equity | FundType::Mixed));
        holds_stock && classes.contains(&Class::CommonStock) || self.pack.limits.iter().any(is_on_them)
    }

    /// The source of a provision, if it is in force and binds this fund.
    pub fn binding(&self, provision: &Provision) -> Option<&'a LegalSource> {
        let source = self.settings.law.source(provision);
        let is_outside = source.public_only && self.pack.fund.is_private();
        (!is_outside && source.is_in_force(self.settings.as_of) && provision.binds(&self.pack.fund)).then_some(source)
    }

    /// Whether the document lists its limits, rather than pointing to another for them.
    pub fn states_limits(&self) -> bool {
        !self.pack.limits.is_empty() && self.pack.warnings.iter().all(|warning| warning.code != "no_limits")
    }

    /// The clause that holds most of the limits: where one that is absent would go.
    pub fn list_of_limits(&self) -> Option<Source> {
        let outline = self.outline?;
        let node_of = |source: &Source| {
            outline.nodes[outline.paragraphs[paragraph_of(outline, source)?].node].parent.filter(|&parent| parent > 0)
        };
        let parents: Vec<usize> = self.pack.limits.iter().filter_map(|limit| node_of(limit.sources.first()?)).collect();
        let most = parents.iter().max_by_key(|&parent| parents.iter().filter(|&other| other == parent).count())?;
        Some(outline.node_source(*most))
    }
}

/// The doubts that could change what a limit covers, which are all but those on its cure period.
pub(super) fn doubts_on_reach(limit: &Limit) -> impl Iterator<Item = &Doubt> {
    limit.doubts.iter().filter(|doubt| doubt.part != RulePart::Cure)
}

/// A regular expression over folded text, compiled when it is first needed.
macro_rules! pattern {
    ($source:expr) => {
        std::sync::LazyLock::new(|| regex::Regex::new($source).expect("the pattern is tested"))
    };
}

pub(super) use pattern;
pub(super) type Pattern = std::sync::LazyLock<regex::Regex>;

/// The sentences of a folded paragraph, each with its stop.
pub(super) fn sentences(text: &str) -> impl Iterator<Item = (Range<usize>, &str)> {
    let mut end = 0;
    text.split_inclusive(['。', ';']).map(move |sentence| {
        end += sentence.len();
        (end - sentence.len()..end, sentence)
    })
}

/// The paragraph that a source starts in.
pub(super) fn paragraph_of(outline: &Outline, source: &Source) -> Option<usize> {
    let (start, mut range) = (source.span?.start, 0..outline.paragraphs.len());
    while range.len() > 1 {
        let middle = range.start + range.len() / 2;
        if outline.span(middle, 0..0).start <= start { range.start = middle } else { range.end = middle }
    }
    Some(range.start)
}

/// Whether some of the text could not be read, so that what seems absent may be there.
pub(super) fn has_gaps(outline: &Outline) -> bool {
    let is_gap = |warning: &Warning| ["pages_without_text", "missing_pages"].contains(&warning.code.as_str());
    let is_illegible =
        |paragraph: &Paragraph| paragraph.text.matches('\u{FFFD}').count() * 2 > paragraph.text.chars().count();
    outline.text.warnings.iter().any(is_gap) || outline.paragraphs.iter().any(is_illegible)
}

/// Whether text that could not be read stands between two paragraphs.
pub(super) fn has_gap_in(outline: &Outline, paragraphs: Range<usize>) -> bool {
    let page = |paragraph: usize| {
        outline.place(outline.span(paragraph.min(outline.paragraphs.len() - 1), 0..0)).1.map(|[page, _]| page)
    };
    let pages = page(paragraphs.start).zip(page(paragraphs.end));
    let mut unread = outline.text.warnings.iter().flat_map(|warning| &warning.pages);
    pages.is_some_and(|(first, last)| unread.any(|page| (first..=last).contains(page)))
        || outline.paragraphs[paragraphs].iter().any(|paragraph| paragraph.text.contains('\u{FFFD}'))
}

/// The paragraphs outside the contents page, with their indices.
pub(super) fn body(outline: &Outline) -> impl Iterator<Item = (usize, &Paragraph)> {
    outline
        .paragraphs
        .iter()
        .enumerate()
        .filter(|(_, paragraph)| outline.nodes[paragraph.node].kind != NodeKind::Contents)
}

/// Whether a paragraph is the first of its node.
pub(super) fn opens_node(outline: &Outline, paragraph: usize) -> bool {
    outline.nodes[outline.paragraphs[paragraph].node].paragraphs.start == paragraph
}

/// Whether a source's words have a figure.
pub(super) fn has_figure(source: &Source, figure: Bound) -> bool {
    figures(&fold(&source.quote)).into_iter().any(|(_, found)| match (found, figure) {
        (Found::Percent(found), Bound::Percent(figure)) => found == figure,
        (Found::Period(found), Bound::Period(figure)) => found == figure,
        (Found::Rating(found), Bound::Rating(figure)) => found == figure,
        (Found::Amount(found), Bound::Amount(figure)) => found == figure,
        _ => false,
    })
}

/// The sources that state a limit's bounds, without those of its cure period and definitions.
pub(super) fn statements(limit: &Limit) -> Vec<Source> {
    let states_bound = |source: &Source| limit.min.into_iter().chain(limit.max).any(|bound| has_figure(source, bound));
    let sources = limit.sources.iter().enumerate().filter(|&(index, source)| index == 0 || states_bound(source));
    sources.map(|(_, source)| source.clone()).collect()
}

/// Whether the text starts past its first chapter, so that numbers may point outside it.
pub(super) fn is_excerpt(outline: &Outline) -> bool {
    let first = outline.nodes.iter().find(|node| node.kind == NodeKind::Chapter);
    first.and_then(|chapter| chapter.marker.as_ref()).is_none_or(|marker| marker.number > 1)
}
