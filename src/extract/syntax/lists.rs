//! Which chapters and lists hold limits, and how far each lead-in reaches.

use std::ops::Range;

use rustc_hash::FxHashSet;

use crate::extract::reader::Reader;
use crate::extract::sections::Sections;
use crate::extract::sentence::Sentence;
use crate::grammar::{Label, Rule};
use crate::outline::{ChapterRole, Node, Outline, final_stop};

/// What the items under a lead-in are, where they are no plain limits.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::extract) enum ListOf {
    BannedHoldings,
    BannedActs,
    /// The terms of a definition.
    Criteria,
}

/// A heading, or a sentence that opens a list.
#[derive(Clone, Debug)]
pub(in crate::extract) struct LeadIn {
    pub sentence: usize,
    /// The paragraphs that stand under it.
    pub reach: Range<usize>,
    pub list_of: Option<ListOf>,
    /// It has a colon, or a word such as 下列. Otherwise it only stands over its items.
    pub points_ahead: bool,
}

pub(in crate::extract) struct Lists {
    /// For each paragraph, whether it is in a chapter of limits.
    in_chapter: Vec<bool>,
    /// For each node, whether it is in a list of limits or bans.
    listed: Vec<bool>,
    /// In the order of their sentences.
    lead_ins: Vec<LeadIn>,
    /// For each paragraph, from the innermost lead-in that says.
    list_of: Vec<Option<ListOf>>,
}

impl Lists {
    pub(super) fn find(
        reader: &Reader,
        sections: &Sections,
        sentences: &[Sentence],
        states_a_limit: impl Fn(&Sentence) -> bool,
    ) -> Self {
        let outline = reader.outline;
        let stating: Vec<usize> =
            sentences.iter().filter(|one| states_a_limit(one)).map(|one| reader.node(one)).collect();
        let mut lists = Lists {
            in_chapter: limit_chapters(reader, sections, &stating),
            listed: vec![false; outline.nodes.len()],
            lead_ins: Vec::new(),
            list_of: vec![None; outline.paragraphs.len()],
        };
        let opening = |node: &usize| {
            let first = outline.nodes[*node].paragraphs.start;
            reader.within(first..first + 1)
        };
        let mut seen = FxHashSet::default();
        for list in stating.iter().map(|node| outline.list_of(*node)).filter(|list| seen.insert(list.first())) {
            let with_percent = list.iter().filter(|node| opening(node).iter().any(Sentence::has_percent)).count();
            if with_percent >= 2 && with_percent * 3 >= list.len() && outline.nodes[list[0]].parent != Some(0) {
                lists.mark(outline, list);
            }
        }
        for sentence in sentences.iter().filter(|sentence| sentence.ends_paragraph(outline)) {
            let Some(lead_in) = lists.read_lead_in(reader, sentence) else { continue };
            let list = list_after(outline, sentence.paragraph).unwrap_or_default();
            // Under "where the fund lends securities" or "these limits", one percentage is enough to mark a list of limits.
            let is_of_limits = || {
                lead_in.points_ahead
                    && list.iter().flat_map(opening).any(&states_a_limit)
                    && (reader.cues(Rule::LeadCue, sentence.text).has(Label::About)
                        || reader.occurs(Rule::LimitsAhead, sentence.text))
            };
            if matches!(lead_in.list_of, Some(ListOf::BannedActs | ListOf::BannedHoldings)) || is_of_limits() {
                lists.mark(outline, list);
            }
            if lead_in.list_of.is_some() {
                lists.list_of[lead_in.reach.clone()].fill(lead_in.list_of);
            }
            lists.lead_ins.push(lead_in);
        }
        lists
    }

    fn read_lead_in(&self, reader: &Reader, sentence: &Sentence) -> Option<LeadIn> {
        let (outline, text) = (reader.outline, sentence.text);
        let list = list_after(outline, sentence.paragraph);
        let bans = (list.is_some() && sentence.is_about(Rule::BanLeadWord)).then(|| reader.cues(Rule::BanLead, text));
        let bans = bans.and_then(|cues| cues.children.last().map(|kind| kind.label));
        if bans.is_none() && !self.is_in_limit_chapter(sentence.paragraph) {
            return None;
        }
        let next = outline.paragraphs.get(sentence.paragraph + 1)?;
        let opens_item = outline.nodes[next.node].paragraphs.start == sentence.paragraph + 1;
        let points_ahead =
            bans.is_some() || text.ends_with(':') || (list.is_some() && reader.occurs(Rule::PointsAhead, text));
        let own = &outline.nodes[reader.node(sentence)];
        let is_heading = sentence.start == 0 && final_stop(text).is_none() && (list.is_some() || !own.title.is_empty());
        // A sentence that closes a section says nothing of the list that happens to follow it.
        let stands_over = || {
            list.is_some_and(|list| outline.nodes[list[0]].parent == Some(reader.node(sentence)))
                && reader.opens_node(sentence)
                && !reader.occurs(Rule::Boilerplate, text)
        };
        if !(points_ahead || is_heading || stands_over()) {
            return None;
        }
        let reach =
            sentence.paragraph + 1..end_of_reach(reader, sentence, list, opens_item).max(sentence.paragraph + 1);
        let defines = || {
            reader.within(reach.clone()).iter().take(64).any(Sentence::has_percent)
                && reader.cues(Rule::LeadCue, text).has(Label::Definition)
        };
        let list_of = match bans {
            Some(Label::Holdings) => Some(ListOf::BannedHoldings),
            Some(_) => Some(ListOf::BannedActs),
            None => defines().then_some(ListOf::Criteria),
        };
        Some(LeadIn { sentence: sentence.index, reach, list_of, points_ahead })
    }

    /// Marks the items of a list, and all under them.
    fn mark(&mut self, outline: &Outline, list: &[usize]) {
        for node in list {
            if !std::mem::replace(&mut self.listed[*node], true) {
                self.mark(outline, &outline.nodes[*node].children);
            }
        }
    }

    pub fn lead_in(&self, sentence: &Sentence) -> Option<&LeadIn> {
        self.lead_ins.binary_search_by_key(&sentence.index, |one| one.sentence).ok().map(|at| &self.lead_ins[at])
    }

    /// The lead-ins that a paragraph stands under, the outermost first.
    pub fn over(&self, paragraph: usize) -> impl Iterator<Item = &LeadIn> {
        self.lead_ins.iter().filter(move |lead_in| lead_in.reach.contains(&paragraph))
    }

    pub fn list_of(&self, paragraph: usize) -> Option<ListOf> {
        self.list_of[paragraph]
    }

    pub fn is_in_limit_chapter(&self, paragraph: usize) -> bool {
        self.in_chapter[paragraph]
    }

    /// Paragraphs after the last item of a list hang on that item, but are not of the list.
    pub fn is_listed(&self, outline: &Outline, paragraph: usize) -> bool {
        let node = outline.paragraphs[paragraph].node;
        self.listed[node]
            && (outline.nodes[node].paragraphs.start == paragraph
                || outline.ancestors(node).any(|node| self.listed[node] && !outline.is_last(node)))
    }

    pub fn listed_nodes(&self) -> Vec<usize> {
        (0..self.listed.len()).filter(|node| self.listed[*node]).collect()
    }
}

/// Those whose title says so, and those that hold a node that states a limit. A summary has chapters of its own.
fn limit_chapters(reader: &Reader, sections: &Sections, stating: &[usize]) -> Vec<bool> {
    let Outline { nodes, paragraphs, .. } = reader.outline;
    let supervises = |node: &usize| {
        reader.cues(Rule::Chapter, &nodes[*node].title).parsed(Label::Chapter) == Some(ChapterRole::Supervision)
    };
    let mut in_chapter = vec![false; paragraphs.len()];
    for part in nodes[0].children.iter().map(|node| &nodes[*node]) {
        let role = sections.chapter_of(part.paragraphs.start).and_then(|chapter| chapter.role);
        let states =
            |paragraphs: &Range<usize>| stating.iter().any(|node| paragraphs.contains(&nodes[*node].paragraphs.start));
        if role == Some(ChapterRole::Summary) && part.children.iter().any(supervises) {
            let chapters = part.children.iter().filter(|node| supervises(node) || states(&nodes[**node].paragraphs));
            chapters.for_each(|node| in_chapter[nodes[*node].paragraphs.clone()].fill(true));
        } else if states(&part.paragraphs)
            || matches!(role, Some(ChapterRole::Supervision | ChapterRole::Investment | ChapterRole::Summary))
        {
            in_chapter[part.paragraphs.clone()].fill(true);
            // Where the outline has 5.3 and 5.4 but no chapter 5, they are one chapter all the same.
            let chapter = |node: &Node| Some(node.marker.as_ref()?.label.split_once('.')?.0.to_owned());
            let own = chapter(part).filter(|_| reader.is_private);
            let siblings = nodes[0]
                .children
                .iter()
                .map(|node| &nodes[*node])
                .filter(|other| own.is_some() && chapter(other) == own);
            siblings.for_each(|other| in_chapter[other.paragraphs.clone()].fill(true));
        }
    }
    in_chapter
}

/// The item that starts right after a paragraph, at its outermost.
fn item_after(outline: &Outline, paragraph: usize) -> Option<usize> {
    let node = outline.paragraphs.get(paragraph + 1)?.node;
    outline.ancestors(node).take_while(|node| outline.nodes[*node].paragraphs.start == paragraph + 1).last()
}

/// The list that starts right after a paragraph.
fn list_after(outline: &Outline, paragraph: usize) -> Option<&[usize]> {
    item_after(outline, paragraph).filter(|item| outline.opens_list(*item)).map(|item| outline.list_of(item))
}

/// The first paragraph that no longer stands under a lead-in.
fn end_of_reach(reader: &Reader, sentence: &Sentence, list: Option<&[usize]>, opens_item: bool) -> usize {
    let (outline, node, paragraph) = (reader.outline, reader.node(sentence), sentence.paragraph);
    let own = &outline.nodes[node];
    if reader.opens_node(sentence) {
        let is_bare_heading = own.children.is_empty() && !own.title.is_empty() && !sentence.text.ends_with(':');
        if own.parent == Some(0) || !outline.is_last(node) || is_bare_heading {
            return own.paragraphs.end;
        }
        if let Some(last) = own.children.last() {
            return end_of_item(outline, *last);
        }
    }
    if let Some(last) = list.and_then(<[usize]>::last) {
        return end_of_item(outline, *last);
    }
    let is_unnumbered_lead_in = |at: &usize| {
        let other = &outline.paragraphs[*at];
        other.text.ends_with(':')
            && outline.nodes[other.node].paragraphs.start != *at
            && item_after(outline, *at).is_some_and(|item| !outline.opens_list(item))
    };
    match item_after(outline, paragraph).filter(|_| opens_item && !reader.opens_node(sentence)) {
        // Between two items of one list, it stands over the rest of them, up to the next such line.
        Some(item) => {
            let end = outline.list_of(item).last().map_or(paragraph, |last| end_of_item(outline, *last));
            (paragraph + 1..end).find(is_unnumbered_lead_in).unwrap_or(end)
        }
        None if opens_item => paragraph + 1,
        None => end_of_run(outline, paragraph + 1),
    }
}

/// Where the last item of a list ends: later paragraphs that hang on it are not under the lead-in.
fn end_of_item(outline: &Outline, item: usize) -> usize {
    let node = &outline.nodes[item];
    let first = node.paragraphs.start;
    match node.children.last() {
        Some(last)
            if outline.paragraphs[first].text.ends_with(':')
                || !node.title.is_empty()
                || outline.nodes[node.children[0]].paragraphs.start == first + 1 =>
        {
            end_of_item(outline, *last)
        }
        _ if outline.paragraphs[first].text.ends_with(':') || !node.title.is_empty() => {
            end_of_run(outline, first + 1).min(node.paragraphs.end)
        }
        _ => first + 1,
    }
}

/// The end of the paragraphs, from this one on, that are a list without numbers.
fn end_of_run(outline: &Outline, first: usize) -> usize {
    let rest = outline.paragraphs.get(first..).unwrap_or_default();
    let own = rest.iter().take_while(|paragraph| paragraph.node == rest[0].node);
    let going_on = own.clone().take_while(|paragraph| paragraph.text.ends_with([';', ':'])).count();
    first + own.count().min(going_on + 1)
}
