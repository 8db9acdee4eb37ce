//! Lists of items, and the item that a reference such as 第（3）项的5） names.

use super::{Marker, NodeKind, Outline, Style};

/// How many paragraphs around a reference are searched for its list.
const NEAREST: usize = 300;

/// One number of a reference, in the style that it is written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Step {
    pub style: Style,
    pub number: u32,
}

/// The numbers of an item, from the outermost that the text names.
pub(crate) type ItemPath = Vec<Step>;

impl Step {
    /// A plain 2 may stand for (2) or 2), and 二 for any of them.
    fn is_bare(self) -> bool {
        matches!(self.style, Style::Arabic | Style::Chinese)
    }

    fn fits(self, style: Style) -> bool {
        self.style == style || (self.is_bare() && is_arabic(style))
    }

    /// Brackets are often written loosely. Numerals and letters are not.
    fn may_be(self, style: Style) -> bool {
        let is_letter = |style| matches!(style, Style::Upper | Style::Lower);
        self.fits(style)
            || (is_arabic(self.style) && is_arabic(style))
            || (is_letter(self.style) && is_letter(style))
            || (self.style, style) == (Style::Chinese, Style::BracketedChinese)
            || (self.style, style) == (Style::Lower, Style::Roman)
    }
}

fn is_arabic(style: Style) -> bool {
    matches!(
        style,
        Style::Arabic | Style::BracketedArabic | Style::HalfBracketedArabic | Style::Circled | Style::Dotted(_)
    )
}

impl Outline {
    fn number(&self, node: usize) -> Option<u32> {
        Some(self.nodes[node].marker.as_ref()?.number)
    }

    /// The sibling so many places after a node, or before it.
    fn sibling(&self, node: usize, offset: isize) -> Option<usize> {
        let siblings = &self.nodes[self.nodes[node].parent?].children;
        siblings.get(siblings.binary_search(&node).ok()?.checked_add_signed(offset)?).copied()
    }

    pub fn opens_list(&self, node: usize) -> bool {
        self.sibling(node, -1).is_none_or(|before| self.number(node) == Some(1) && self.number(before).is_some())
    }

    pub fn is_last(&self, node: usize) -> bool {
        self.sibling(node, 1).is_none_or(|next| self.number(next) == Some(1))
    }

    /// The siblings of a node, as far each way as the numbering does not start again.
    pub fn list_of(&self, node: usize) -> &[usize] {
        let Some(parent) = self.nodes[node].parent else { return &[] };
        let siblings = &self.nodes[parent].children;
        let restarts = |pair: &[usize]| self.number(pair[1]) == Some(1) && self.number(pair[0]).is_some();
        let own = siblings.partition_point(|sibling| *sibling < node);
        let start = siblings[..=own].windows(2).rposition(restarts).map_or(0, |last| last + 1);
        let end = siblings[own..].windows(2).position(restarts).map_or(siblings.len(), |last| own + last + 1);
        &siblings[start..end]
    }

    /// The node of each path, as a paragraph names them. `None` if some path names no item.
    ///
    /// `is_meant` tells the items that the paragraph is likely to be about, such as those that state limits.
    pub fn resolve(
        &self,
        paragraph: usize,
        paths: &[ItemPath],
        is_meant: impl Fn(usize) -> bool,
    ) -> Option<Vec<usize>> {
        let lists = self.lists_around(paragraph, &is_meant);
        let in_one_list = |paths: &[ItemPath]| {
            let found = lists.iter().filter_map(|list| {
                let nodes: Vec<usize> = paths.iter().map(|path| self.follow(list, path)).collect::<Option<_>>()?;
                Some((self.likelihood(paragraph, list, paths, &is_meant), nodes))
            });
            found.rev().max_by_key(|(likelihood, _)| *likelihood).map(|(_, nodes)| nodes)
        };
        // The text may name items of several lists, each in a style of its own.
        let by_style = paths.chunk_by(|one, other| one[0].style == other[0].style);
        let one_by_one = |run: &[ItemPath]| Some(run.chunks(1).map(in_one_list).collect::<Option<Vec<_>>>()?.concat());
        Some(by_style.map(|run| in_one_list(run).or_else(|| one_by_one(run))).collect::<Option<Vec<_>>>()?.concat())
    }

    /// The lists of its chapter that have an item that may be meant: those before it, the nearest first, then the rest.
    fn lists_around(&self, paragraph: usize, is_meant: &impl Fn(usize) -> bool) -> Vec<&[usize]> {
        let chapter = &self.part(self.paragraphs[paragraph].node).paragraphs;
        let around = (chapter.start..=paragraph).rev().take(NEAREST).chain((paragraph + 1..chapter.end).take(NEAREST));
        let mut lists: Vec<&[usize]> = Vec::new();
        for node in around.flat_map(|paragraph| self.ancestors(self.paragraphs[paragraph].node)) {
            if self.nodes[node].kind == NodeKind::Item
                && lists.iter().all(|known| known.binary_search(&node).is_err())
                && is_meant(node)
            {
                lists.push(self.list_of(node));
            }
        }
        lists
    }

    fn numbered(&self, list: &[usize], step: Step) -> Option<usize> {
        let is_named = |marker: &Marker| marker.number == step.number && step.may_be(marker.style);
        list.iter().copied().find(|node| self.nodes[*node].marker.as_ref().is_some_and(is_named))
    }

    fn follow(&self, list: &[usize], path: &[Step]) -> Option<usize> {
        let first = self.numbered(list, *path.first()?)?;
        path[1..].iter().try_fold(first, |node, step| self.numbered(&self.nodes[node].children, *step))
    }

    /// Orders the lists that have all the items. Of two alike, the nearer is taken.
    fn likelihood(
        &self,
        paragraph: usize,
        list: &[usize],
        paths: &[ItemPath],
        is_meant: &impl Fn(usize) -> bool,
    ) -> impl Ord + Copy {
        let step = paths[0][0];
        let named = || paths.iter().filter_map(|path| self.numbered(list, path[0])).map(|node| &self.nodes[node]);
        let style = named().next().and_then(|node| node.marker.as_ref()).map(|marker| marker.style);
        let is_above = named().all(|node| node.paragraphs.start <= paragraph);
        // "Item 2" is not the section 2 that holds the list and the reference alike.
        let holds_all = step.is_bare()
            && paths[0].len() == 1
            && named().any(|node| node.paragraphs.contains(&paragraph) && node.children.len() > 2);
        let holds_reference = list.iter().any(|node| self.nodes[*node].paragraphs.contains(&paragraph));
        // A paragraph after a list hangs on its last item, and so on every list inside that. The fullest is meant.
        let fullness = holds_reference.then(|| list.iter().filter(|node| is_meant(**node)).count());
        (
            style.is_some_and(|style| step.fits(style)),
            is_above,
            !holds_all,
            holds_reference,
            style == Some(step.style),
            fullness,
        )
    }
}
