//! The first pass: what kind of document it is, and which of its chapters hold the rules.

use std::ops::Range;

use super::reader::Reader;
use crate::grammar::{Label, Rule};
use crate::outline::{ChapterRole, NodeKind, Outline};
use crate::pack::{DocumentKind, Pack, Trait, Warning};

/// The title stands within this many paragraphs of the start.
const COVER: usize = 30;
/// In bytes.
const LONGEST_TITLE: usize = 90;

/// What tells a chapter's role.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Evidence {
    /// The title of a chapter or annex of the outline.
    Title,
    /// A line that reads as such a title, where the numbering shows no chapter.
    Line,
}

#[derive(Clone, Debug)]
pub(super) struct Chapter {
    pub role: Option<ChapterRole>,
    pub evidence: Evidence,
    pub paragraphs: Range<usize>,
    /// It may be a chapter of the summary before it: the contents page does not list it.
    may_be_inner: bool,
}

/// The paragraphs that each kind of rule is read from.
pub(super) struct Sections {
    pub kind: Option<DocumentKind>,
    /// The words of the cover up to the kind of document.
    pub title: String,
    pub chapters: Vec<Chapter>,
    pub limits: Range<usize>,
    pub fees: Range<usize>,
    /// Cutoffs and retention periods.
    pub operations: Range<usize>,
    /// The chapters that this kind of document should have, and that were not found.
    pub missing: Vec<ChapterRole>,
    /// The fund invests abroad under the QDII rules.
    pub is_qdii: bool,
}

impl Sections {
    pub fn find(reader: &Reader) -> Self {
        let whole = 0..reader.outline.paragraphs.len();
        let chapters = by_titles(reader);
        let (named, title) = cover(reader).unzip();
        let has = |role| chapters.iter().any(|chapter: &Chapter| chapter.role == Some(role));
        // Only a prospectus sums up both of the others.
        let by_chapters = has(ChapterRole::Summary) && (named.is_none() || has(ChapterRole::ContractSummary));
        let mut sections = Sections {
            kind: if by_chapters { Some(DocumentKind::Prospectus) } else { named },
            title: title.unwrap_or_default(),
            chapters,
            limits: whole.clone(),
            fees: whole.clone(),
            operations: whole,
            missing: Vec::new(),
            is_qdii: false,
        };
        // A private contract holds the custody terms too, and may state a limit in any chapter.
        if !reader.is_private && matches!(sections.kind, Some(DocumentKind::Prospectus | DocumentKind::FundContract)) {
            sections.narrow(reader);
        }
        let outline = reader.outline;
        let titles = outline.nodes[0].children.iter().map(|node| &*outline.nodes[*node].title);
        let limits = reader.within(sections.limits.clone()).iter().filter(|sentence| sentence.has_percent());
        let mut texts = titles.chain([&*sections.title]).chain(limits.map(|sentence| sentence.text));
        let is_qdii = texts.any(|text| reader.occurs(Rule::OverseasMark, text));
        drop(texts);
        Sections { is_qdii, ..sections }
    }

    fn narrow(&mut self, reader: &Reader) {
        let is_prospectus = self.kind == Some(DocumentKind::Prospectus);
        let summary = if is_prospectus { self.extent(reader, ChapterRole::Summary) } else { None };
        if is_prospectus {
            self.operations = summary.clone().unwrap_or_default();
        }
        self.limits = summary.or_else(|| self.extent(reader, ChapterRole::Investment)).unwrap_or(self.limits.clone());
        self.fees = self.extent(reader, ChapterRole::Fees).unwrap_or(self.fees.clone());
    }

    fn extent(&mut self, reader: &Reader, role: ChapterRole) -> Option<Range<usize>> {
        let found = longest(&self.chapters, role).or_else(|| {
            let lines = by_lines(reader);
            let paragraphs = longest(&lines, role)?;
            let chapter = lines.into_iter().find(|line| line.paragraphs.start == paragraphs.start)?;
            self.chapters.push(Chapter { paragraphs: paragraphs.clone(), ..chapter });
            Some(paragraphs)
        });
        self.missing.extend(found.is_none().then_some(role));
        found
    }

    pub fn chapter_of(&self, paragraph: usize) -> Option<&Chapter> {
        self.chapters.iter().rfind(|chapter| chapter.paragraphs.contains(&paragraph))
    }

    /// A prospectus also describes the parties, the risks and the past, and none of that binds anyone.
    pub fn binds(&self, paragraph: usize) -> bool {
        let describes =
            |chapter: &Chapter| matches!(chapter.role, Some(ChapterRole::Description | ChapterRole::Closing));
        self.kind != Some(DocumentKind::Prospectus)
            || self.operations.contains(&paragraph)
            || self.chapter_of(paragraph).is_some_and(|chapter| !describes(chapter))
    }

    /// Whether the whole document is searched for limits or fees, since their chapter was not found.
    pub fn lacks_a_chapter(&self) -> bool {
        self.missing.iter().any(|role| *role != ChapterRole::Summary)
    }

    /// The reader's warnings, less those on pages of a prospectus that give no rule, such as its charts.
    pub fn reading_warnings(&self, reader: &Reader) -> Vec<Warning> {
        let pages_of = |paragraphs: &Range<usize>| {
            let sentences = reader.within(paragraphs.clone());
            let [first, last] = [sentences.first()?, sentences.last()?].map(|one| reader.source(one).pages);
            Some(first?[0].saturating_sub(1)..=last?[1] + 1)
        };
        let read: Option<Vec<_>> = [&self.limits, &self.fees, &self.operations].into_iter().map(pages_of).collect();
        let read = read.filter(|_| self.kind == Some(DocumentKind::Prospectus) && self.missing.is_empty());
        let matters = |warning: &&Warning| {
            let is_read = |page| read.as_ref().is_none_or(|read| read.iter().any(|pages| pages.contains(page)));
            !["pages_without_text", "hidden_text"].contains(&warning.code.as_str()) || warning.pages.iter().any(is_read)
        };
        reader.outline.text.warnings.iter().filter(matters).cloned().collect()
    }

    pub fn warnings(&self, pack: &Pack) -> Vec<Warning> {
        let missing = |role: &ChapterRole| match role {
            ChapterRole::Summary => Warning::new(
                "no_summary",
                "the prospectus has no summary of the custody agreement; limits are from its investment chapter",
                "招募说明书中未找到托管协议的内容摘要，投资限制取自“基金的投资”一章",
            ),
            role => Warning::new(
                "no_chapter",
                format!("the {role} chapter was not found, so its rules were looked for in the whole document"),
                format!("未找到“{}”一章，相关规则改从全文查找", role.chinese()),
            ),
        };
        let mut warnings: Vec<Warning> = self.missing.iter().map(missing).collect();
        if pack.limits.is_empty() {
            warnings.push(Warning::new(
                "no_limits",
                "no investment limit was found: see `unparsed`, and otherwise the fund contract",
                "未找到任何投资比例限制：请查看未能识别条款；如无，则本文件未载明，须以基金合同为准",
            ));
        }
        warnings
    }
}

/// Whether the cover names a private fund or a plan.
pub(super) fn private_product(reader: &Reader) -> Option<Trait> {
    let opening = reader.outline.paragraphs.iter().take(COVER).map(|paragraph| &*paragraph.text);
    let mut cover = String::new();
    for line in opening.clone().filter(|line| !line.contains('。')) {
        cover.push_str(line);
        if reader.occurs(Rule::DocumentKind, &cover) {
            break;
        }
    }
    let product = reader.cues(Rule::PrivateProduct, &cover).parsed(Label::Trait)?;
    opening.into_iter().all(|line| !reader.cues(Rule::PrivateProduct, line).has(Label::That)).then_some(product)
}

/// The kind that the cover names, and the words before that. A line may break anywhere in either.
fn cover(reader: &Reader) -> Option<(DocumentKind, String)> {
    let Outline { paragraphs, nodes, .. } = reader.outline;
    (0..paragraphs.len().min(COVER)).find_map(|index| {
        let own = &paragraphs[index].text;
        if own.contains('。') || nodes[paragraphs[index].node].kind == NodeKind::Contents {
            return None;
        }
        let next: String = paragraphs.get(index + 1).into_iter().flat_map(|next| next.text.chars()).take(4).collect();
        let found = reader.scan(Rule::DocumentKind, &(own.clone() + &next)).into_iter().next()?;
        let mut title = own.get(..found.range.start).filter(|before| before.len() < own.len())?.to_owned();
        for earlier in paragraphs[..index].iter().rev().take(3).map(|earlier| &earlier.text) {
            let names_fund = |text: &str| reader.occurs(Rule::FundNameEnd, text);
            let is_aside = earlier.starts_with(['(', '['])
                && !(reader.is_private && names_fund(earlier))
                && earlier.len() > "(QDII-LOF)".len();
            let is_whole = names_fund(&title) && names_fund(earlier) && title.chars().count() > 10;
            if is_aside || is_whole || earlier.contains(':') || earlier.is_ascii() && !earlier.starts_with('(') {
                break;
            }
            title.insert_str(0, earlier);
        }
        Some((found.parsed(Label::Document)?, title))
    })
}

fn role_of(reader: &Reader, title: &str) -> Option<ChapterRole> {
    reader.cues(Rule::Chapter, title).parsed(Label::Chapter)
}

fn by_titles(reader: &Reader) -> Vec<Chapter> {
    let outline = reader.outline;
    let listed: Vec<usize> =
        outline.contents.iter().take(COVER * 2).filter_map(|entry| outline.listed_node(entry)).collect();
    let parts = outline.nodes[0].children.iter().filter(|node| outline.nodes[**node].is_chapter_or_annex());
    let chapter = |index: &usize| {
        let node = &outline.nodes[*index];
        Chapter {
            role: role_of(reader, &node.title),
            evidence: Evidence::Title,
            paragraphs: node.paragraphs.clone(),
            may_be_inner: node.kind == NodeKind::Chapter && !listed.contains(index),
        }
    };
    parts.map(chapter).collect()
}

/// The short lines that the contents page lists or that open a summary or what follows one, each up to the next.
fn by_lines(reader: &Reader) -> Vec<Chapter> {
    let outline = reader.outline;
    let mut chapters: Vec<Chapter> = Vec::new();
    for (index, paragraph) in outline.paragraphs.iter().enumerate() {
        let text = &paragraph.text;
        if text.len() > LONGEST_TITLE
            || text.contains([',', '。', ';'])
            || outline.nodes[paragraph.node].kind == NodeKind::Contents
        {
            continue;
        }
        let role = role_of(reader, text);
        let is_listed = outline.contents.iter().take(COVER * 2).any(|entry| entry.title == *text);
        if is_listed || matches!(role, Some(ChapterRole::Summary | ChapterRole::ContractSummary | ChapterRole::Closing))
        {
            chapters.last_mut().into_iter().for_each(|last| last.paragraphs.end = index);
            let paragraphs = index..outline.paragraphs.len();
            chapters.push(Chapter { role, evidence: Evidence::Line, paragraphs, may_be_inner: false });
        }
    }
    chapters
}

/// A summary may only point to an annex, and any other chapter is repeated in the summaries. So the longest is taken.
fn longest(chapters: &[Chapter], role: ChapterRole) -> Option<Range<usize>> {
    let is_summary =
        |chapter: &Chapter| matches!(chapter.role, Some(ChapterRole::Summary | ChapterRole::ContractSummary));
    if role != ChapterRole::Summary {
        let fitting = chapters.iter().take_while(|chapter| !is_summary(chapter)).filter(|one| one.role == Some(role));
        return fitting.map(|chapter| chapter.paragraphs.clone()).max_by_key(Range::len);
    }
    // The summary's own chapters may have been taken for the document's.
    let extent = |index: usize| {
        let is_inner =
            |next: &&Chapter| next.may_be_inner && !is_summary(next) && next.role != Some(ChapterRole::Closing);
        let last = chapters[index + 1..].iter().take_while(is_inner).last().unwrap_or(&chapters[index]);
        chapters[index].paragraphs.start..last.paragraphs.end
    };
    (0..chapters.len()).filter(|index| chapters[*index].role == Some(role)).map(extent).max_by_key(Range::len)
}
