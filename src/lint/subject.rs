//! What the checks are given, and what several of them need to know.

use super::Settings;
use super::law::{LegalSource, Provision};
use crate::Pack;
use crate::diff::meaning::Meaning;
use crate::fold::fold;
use crate::outline::{NodeKind, Outline, Paragraph};
use crate::pack::measure::{Class, Operand, Readings};
use crate::pack::{DocumentKind, FundType, Limit, Prohibition, Selector, Source};
use crate::quantity::Bound;
use crate::quantity::chinese::{Found, figures};

/// A document under the law of one day.
pub(super) struct Subject<'a> {
    pub pack: &'a Pack,
    pub settings: &'a Settings,
    pub readings: Readings,
    pub limits: Vec<Meaning>,
    /// The classes that the investment scope allows; all, where no scope was read.
    pub classes: Vec<Class>,
    pub outline: Option<&'a Outline>,
}

impl<'a> Subject<'a> {
    pub fn new(pack: &'a Pack, outline: Option<&'a Outline>, settings: &'a Settings) -> Self {
        let readings = pack.readings();
        let limits = pack.limits.iter().map(|limit| Meaning::new(limit, &readings)).collect();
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
        if self.scope().is_some() {
            return classes.iter().any(|class| self.classes.contains(class));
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
        (source.is_in_force(self.settings.as_of) && provision.binds(&self.pack.fund)).then_some(source)
    }

    /// Whether the document lists its limits, rather than pointing to another for them.
    pub fn states_limits(&self) -> bool {
        !self.pack.limits.is_empty() && self.pack.warnings.iter().all(|warning| warning.code != "no_limits")
    }

    /// The clause that holds most of the limits: where one that is absent would go.
    pub fn list_of_limits(&self) -> Option<Source> {
        let outline = self.outline?;
        let starts: Vec<u32> =
            (0..outline.paragraphs.len()).map(|paragraph| outline.span(paragraph, 0..0).start).collect();
        let node_of = |source: &Source| {
            let start = source.span?.start;
            let after = starts.partition_point(|&at| at <= start);
            outline.nodes[outline.paragraphs[after.checked_sub(1)?].node].parent.filter(|&parent| parent > 0)
        };
        let parents: Vec<usize> = self.pack.limits.iter().filter_map(|limit| node_of(limit.sources.first()?)).collect();
        let most = parents.iter().max_by_key(|&parent| parents.iter().filter(|&other| other == parent).count())?;
        Some(outline.node_source(*most))
    }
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
