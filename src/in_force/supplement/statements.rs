//! Cuts a supplement into amendments. A sentence that is neither one nor a formality is kept as a restated clause.

use std::ops::Range;

use jiff::civil::Date;

use super::dates::starting_day;
use super::head::hide;
use super::instruction::Verb;
use super::reader::{Reader, Statements};
use super::table::{Columns, without_ellipses};
use super::{Amendment, Change, Head};
use crate::common::diagnostic::Diagnostic;
use crate::grammar::Rule;
use crate::in_force::flat::{Flat, HIDDEN};
use crate::in_force::named;
use crate::in_force::words::{Words, rule_figures, without_stop};

/// In sentences.
const LONGEST_PREAMBLE: usize = 40;

/// The title ends at `title`.
pub(super) fn read(flat: &Flat, title: usize, words: &Words) -> Statements {
    let mut reader = Reader::new(flat, title, words);
    let mut at = title;
    while let Some(sentence) = reader.sentence_from(at) {
        at = reader
            .statement(sentence.clone())
            .max(sentence.start + reader.masked[sentence].chars().next().map_or(1, char::len_utf8));
    }
    reader.found
}

impl Reader<'_, '_> {
    /// Reads what starts with this sentence, and gives where it ends.
    fn statement(&mut self, sentence: Range<usize>) -> usize {
        if let Some(end) = self.table_row(sentence.start) {
            return end;
        }
        if let Some(reason) = self.own_reason(sentence.clone()) {
            return self.loose(reason);
        }
        let by_old_words = self.old_then_new(sentence.clone());
        let read = by_old_words
            .or_else(|| self.verb(sentence.clone()).and_then(|verb| self.instruction(sentence.clone(), verb)));
        let read = read.filter(|_| !self.is_on_punctuation(sentence.clone()));
        let Some((head, change, end)) = read else { return self.loose(sentence) };
        // What is left of the sentence is another instruction, or qualifies this one.
        let rest = self.sentence_from(end).filter(|rest| !self.masked[end..rest.start].contains(['。', ';', '\n']));
        let rest =
            rest.filter(|rest| self.verb(rest.clone()).is_none() && !self.flat.text[..end].ends_with(['。', ';']));
        let whole = sentence.start..rest.as_ref().map_or(end, |rest| rest.end);
        let remarks: Vec<Range<usize>> = rest.into_iter().flat_map(|rest| self.parts(rest)).collect();
        let unread = remarks.iter().find(|part| !self.changes_nothing((*part).clone(), &change));
        self.add(head, change, whole.clone(), unread.map(|part| self.unknown(part.clone())));
        let quoted = remarks.into_iter().flat_map(|part| self.flat.text[part].split('"').skip(1).step_by(2));
        let formulas = quoted.filter(|words| words.contains('=')).map(str::to_owned).collect();
        if let Some(amendment) = self.found.amendments.last_mut() {
            amendment.formulas = formulas;
        }
        whole.end
    }

    /// The reason before a deletion, where it is a statement of its own.
    fn own_reason(&self, sentence: Range<usize>) -> Option<Range<usize>> {
        let reason = self.parts(sentence.clone()).next().filter(|first| first.end < sentence.end)?;
        let ceasing = self.find(Rule::AmendCeasing, reason.clone())?;
        let is_plain = self.head(reason.start..ceasing.start).subject.is_empty();
        (is_plain && self.verb(reason.end + 1..sentence.end)?.0 == Verb::Delete).then_some(reason)
    }

    fn is_on_punctuation(&self, sentence: Range<usize>) -> bool {
        let text = &self.masked[sentence];
        !text.contains([',', ':', '"']) && self.words.occurs(Rule::AmendPunctuation, text)
    }

    /// Whether a remark after an instruction leaves it as it is. A fee's formula follows its rate in any case.
    fn changes_nothing(&self, part: Range<usize>, change: &Change) -> bool {
        let (Head { subject, steps, .. }, text) = (self.head(part.clone()), &self.flat.text[part.clone()]);
        let occurs = |rule| self.words.occurs(rule, text);
        let is_on_formula = match change {
            Change::Figures { new, .. } if occurs(Rule::AmendFormula) => {
                rule_figures(text).iter().all(|(_, figure)| new.iter().any(|(own, _)| own == figure))
                    && ![Rule::AmendCondition, Rule::AmendDate, Rule::AmendDuty].into_iter().any(occurs)
            }
            _ => false,
        };
        is_on_formula
            || occurs(Rule::AmendRenumbering)
            || (subject.is_empty() && steps.is_empty())
            || (occurs(Rule::AmendFormality) && !self.may_bind(part))
    }

    fn unknown(&self, range: Range<usize>) -> Diagnostic {
        let words = self.flat.source(range).quote;
        Diagnostic::new(
            format!("it is not clear what “{words}” does to the amendment"),
            format!("无法确定“{words}”对本项修改的影响"),
        )
    }

    fn table_row(&mut self, at: usize) -> Option<usize> {
        let row = self.flat.paragraph(self.flat.paragraph_at(at));
        let text = Some(&self.flat.text[row.clone()]).filter(|text| text.contains('|'))?;
        if let Some(columns) = Columns::of_header(text, self.words) {
            self.columns = Some(columns);
            self.headings.push((self.flat.node_at(at), row.clone()));
            return Some(row.end);
        }
        match self.columns.as_ref()?.row(self, row.clone()) {
            Some((head, change)) => self.add(head, change, row.clone(), None),
            None => {
                let why = Diagnostic::new("the row does not fit the table's header", "该行与对照表的表头不对应");
                self.add(Head::default(), Change::Restate(String::new()), row.clone(), Some(why));
            }
        }
        Some(row.end)
    }

    fn may_bind(&self, range: Range<usize>) -> bool {
        let text = &self.flat.text[range];
        !rule_figures(text).is_empty() || self.words.occurs(Rule::AmendDuty, text)
    }

    /// Whether a sentence stands before the words that lead in to the amendments, and so only tells how they came about.
    fn is_preamble(&self, sentence: &Range<usize>) -> bool {
        let leads_in = |next: &Range<usize>| self.find(Rule::AmendLeadIn, next.clone()).is_some();
        if !self.found.amendments.is_empty() || self.found.others.iter().any(leads_in) {
            return false;
        }
        let later = std::iter::successors(Some(sentence.clone()), |last| self.sentence_from(last.end));
        let first = later.take(LONGEST_PREAMBLE).find(|next| leads_in(next) || self.verb(next.clone()).is_some());
        // A lead-in with a number of its own is one article among others.
        let flat = self.flat;
        let is_numbered = |at: usize| flat.opened_at(flat.paragraph(flat.paragraph_at(at)).start).is_some();
        first.is_some_and(|first| leads_in(&first) && !is_numbered(first.start) && !self.head(first).has_number())
    }

    /// 托管费仍按0.20%计提 is a change of a figure to itself, which is sound only if the rule has that figure.
    fn affirmed(&self, sentence: Range<usize>) -> Option<(Head, Change)> {
        let mut binding = self
            .parts(sentence)
            .filter(|part| self.may_bind(part.clone()) || self.find(Rule::AmendFormality, part.clone()).is_none());
        let part = binding.next().filter(|_| binding.next().is_none())?;
        let (text, mut masked) = (&self.flat.text[part.clone()], self.masked[part].to_owned());
        let [(at, figure)] = &rule_figures(&masked)[..] else { return None };
        let kept = Some(self.words.scan(Rule::AmendKept, &masked)).filter(|kept| !kept.is_empty())?;
        kept.into_iter().map(|found| found.range).chain([at.clone()]).for_each(|range| hide(&mut masked, range));
        let change = Change::Figures { old: vec![*figure], new: vec![(*figure, text[at.clone()].to_owned())] };
        Some((Head::read(text, &masked, self.words), change))
    }

    /// A sentence with no instruction.
    fn loose(&mut self, sentence: Range<usize>) -> usize {
        let (has_stop, text) = (self.has_stop(&sentence), &self.masked[sentence.clone()]);
        let is_dated = starting_day(text, self.words).is_some() && self.words.occurs(Rule::AmendItself, text);
        if self.words.occurs(Rule::AmendRenumbering, text) {
            self.found.amendments.last_mut().into_iter().for_each(|last| last.renumbers = true);
        }
        let is_formality = is_dated
            || self.is_on_punctuation(sentence.clone())
            || self.is_preamble(&sentence)
            || [Rule::AmendFormality, Rule::AmendRenumbering, Rule::AmendLeadIn]
                .iter()
                .any(|rule| self.words.occurs(*rule, text));
        let is_quoted = self.quotation(sentence.start);
        let has_body = self.flat.node(self.flat.node_at(sentence.start)).end > sentence.end;
        let is_instruction = !has_body && self.verb(sentence.clone()).is_some();
        let is_passed = is_formality || (!has_stop && is_quoted.is_none() && !is_instruction);
        if is_passed && !self.may_bind(sentence.clone()) {
            if !has_stop {
                self.headings.push((self.flat.node_at(sentence.start), sentence.clone()));
            }
            self.found.others.push(sentence.clone());
            return sentence.end;
        }
        // The day holds, whatever else the sentence leaves to a person.
        self.found.others.extend(is_dated.then(|| sentence.clone()));
        if let Some((head, change)) = self.affirmed(sentence.clone()) {
            self.add(head, change, sentence.clone(), None);
            return sentence.end;
        }
        let date = self.find(Rule::AmendDate, sentence.clone()).filter(|date| date.start == sentence.start);
        let start = date.map_or(sentence.start, |date| self.skip(date.end, &[',']).min(sentence.end));
        let clause = is_quoted.filter(|quoted| quoted.end + 1 == sentence.end).unwrap_or(start..sentence.end);
        let clause = format!("{}。", without_stop(&self.flat.source(clause).quote));
        self.add(Head::default(), Change::Restate(clause), sentence.clone(), None);
        sentence.end
    }

    fn add(&mut self, mut head: Head, change: Change, range: Range<usize>, obstacle: Option<Diagnostic>) {
        let (flat, outline) = (self.flat, self.flat.outline);
        let change = without_ellipses(&mut head, change);
        let over: Vec<usize> = outline.ancestors(flat.node_at(range.start)).collect();
        let headings =
            self.headings.iter().rev().filter(|(node, _)| over.contains(node)).map(|(_, range)| range.clone());
        // An earlier instruction of the sentence may have named the document and the day for this one too.
        let opening =
            self.masked[..range.start].rfind(['。', '\n']).map_or(0, |at| self.masked.ceil_char_boundary(at + 1));
        let around: Vec<Range<usize>> =
            std::iter::once(opening..range.start).chain(headings).chain(std::iter::once(0..self.title)).collect();
        let documents = |range: &Range<usize>| {
            Some(self.words.documents(&flat.text[range.clone()])).filter(|kinds| !kinds.is_empty())
        };
        let context = around.iter().find_map(documents).unwrap_or_default();
        let day = |range: &Range<usize>| self.masked.get(range.clone()).and_then(|text| starting_day(text, self.words));
        // The words of a new clause may have dates and conditions of their own.
        let instruction = match change {
            Change::Figures { .. } | Change::Restate(_) => range.clone(),
            _ if flat.text[range.clone()].contains('|') => range.start..range.start,
            _ if self.masked[range.clone()].contains(HIDDEN) => range.clone(),
            _ => range.start..self.until(range.start, &[':']).min(range.end),
        };
        let effective: Option<Date> = std::iter::once(&instruction).chain(&around).find_map(day);
        // Words that open the sentence, such as 开放期内, qualify each of its instructions.
        let lead = opening..self.until(opening, &[',']);
        let is_read = self.find(Rule::AmendCeasing, lead.clone()).is_some()
            || (self.find(Rule::AmendFormality, lead.clone()).is_some() && !self.may_bind(lead.clone()));
        if lead.end < range.start && !is_read && self.verb(lead.clone()).is_none() {
            head.subject.extend(self.head(lead.start..lead.end + 1).subject);
        }
        if !head.has_number() {
            let outer = around[1..around.len() - 1].iter().filter(|range| !flat.text[(*range).clone()].contains('|'));
            let place = outer.map(|range| self.head(range.clone())).find(Head::has_number);
            head.steps.splice(0..0, place.map(|place| place.steps).unwrap_or_default());
        }
        let condition = self.find(Rule::AmendCondition, instruction.clone());
        let condition =
            condition.filter(|_| matches!(change, Change::Delete | Change::Figures { .. }) || !head.subject.is_empty());
        let unsure =
            outline.text.scan.as_ref().is_some_and(|scan| !scan.unsure(flat.span(range.clone()).range()).is_empty());
        let unsure = unsure.then(|| {
            Diagnostic::new(
                "some of it was recognised from the scan with low confidence",
                "扫描件中的部分文字识别把握不大，请对照图像核对",
            )
        });
        let is_sentence_end = self.has_stop(&range);
        let end = if is_sentence_end { self.masked.ceil_char_boundary(range.end + 1) } else { range.end };
        self.found.amendments.push(Amendment {
            obstacle: obstacle.or(condition.map(|range| self.unknown(range))).or(unsure),
            renumbers: self.words.occurs(Rule::AmendRenumbering, self.masked.get(instruction).unwrap_or_default()),
            formulas: Vec::new(),
            article: over.iter().rev().find_map(|node| Some(outline.nodes[*node].marker.as_ref()?.number)),
            source: named(flat.source(range.start..end), &outline.text.name),
            head,
            change,
            effective,
            context,
        });
    }
}
