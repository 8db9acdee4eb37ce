//! Cuts a supplement into amendments. A sentence that is neither one nor a formality is kept as a restated clause.

use std::mem::discriminant;
use std::ops::Range;

use jiff::civil::Date;

use super::dates::starting_day;
use super::head::hide;
use super::table::Columns;
use super::{Amendment, Change, Head, Step};
use crate::common::diagnostic::Diagnostic;
use crate::grammar::Rule;
use crate::in_force::flat::{Flat, HIDDEN};
use crate::in_force::named;
use crate::in_force::words::{Words, rule_figures, without_stop};

const PUNCTUATION: [char; 6] = ['。', ';', ',', ':', '、', '\n'];

pub(super) struct Statements {
    pub amendments: Vec<Amendment>,
    /// The headings and the formalities.
    pub others: Vec<Range<usize>>,
}

#[derive(Clone, Copy, PartialEq)]
enum Verb {
    Change,
    Delete,
    Add,
}

/// The title ends at `title`.
pub(super) fn read(flat: &Flat, title: usize, words: &Words) -> Statements {
    let found = Statements { amendments: Vec::new(), others: Vec::new() };
    let mut reader = Reader { flat, masked: flat.masked(), words, title, found, headings: Vec::new(), columns: None };
    let mut at = title;
    while let Some(sentence) = reader.sentence_from(at) {
        at = reader
            .statement(sentence.clone())
            .max(sentence.start + reader.masked[sentence].chars().next().map_or(1, char::len_utf8));
    }
    reader.found
}

struct Reader<'a, 'g> {
    flat: &'a Flat<'a>,
    masked: String,
    words: &'a Words<'g>,
    title: usize,
    found: Statements,
    /// The sentences that lead in to others, each with the node that it stands over.
    headings: Vec<(usize, Range<usize>)>,
    columns: Option<Columns>,
}

impl Reader<'_, '_> {
    fn skip(&self, at: usize, marks: &[char]) -> usize {
        self.masked.len() - self.masked[at..].trim_start_matches(marks).len()
    }

    /// Up to the first of some marks, or the end of the paragraph.
    fn until(&self, at: usize, marks: &[char]) -> usize {
        let is_digit = |c: char| c.is_ascii_digit();
        // The colon of 15:00 and the comma of 1,000 end nothing.
        let is_in_figure = |at: usize| {
            let after = self.masked[at..].strip_prefix([':', ',']);
            self.masked[..at].ends_with(is_digit) && after.is_some_and(|after| after.starts_with(is_digit))
        };
        let mut places =
            self.masked[at..].match_indices(|c| c == '\n' || marks.contains(&c)).map(|(length, _)| at + length);
        places.find(|place| !is_in_figure(*place)).unwrap_or(self.masked.len())
    }

    /// Without its stop.
    fn sentence_from(&self, at: usize) -> Option<Range<usize>> {
        let start = self.skip(self.masked.ceil_char_boundary(at), &PUNCTUATION);
        (start < self.masked.len()).then(|| start..self.until(start, &['。', ';']))
    }

    fn has_stop(&self, sentence: &Range<usize>) -> bool {
        self.masked[sentence.end..].starts_with(['。', ';'])
    }

    fn find(&self, rule: Rule, range: Range<usize>) -> Option<Range<usize>> {
        let found = self.words.first(rule, &self.masked[range.clone()])?;
        Some(range.start + found.start..range.start + found.end)
    }

    fn head(&self, range: Range<usize>) -> Head {
        Head::read(&self.flat.text[range.clone()], &self.masked[range], self.words)
    }

    /// Reads what starts with this sentence, and gives where it ends.
    fn statement(&mut self, sentence: Range<usize>) -> usize {
        if let Some(end) = self.table_row(sentence.start) {
            return end;
        }
        let by_old_words = self.old_then_new(sentence.clone());
        let read = by_old_words
            .or_else(|| self.verb(sentence.clone()).and_then(|verb| self.instruction(sentence.clone(), verb)));
        let Some((head, change, end)) = read else { return self.loose(sentence) };
        // What is left of the sentence is another instruction, or qualifies this one.
        let rest = self.sentence_from(end).filter(|rest| !self.masked[end..rest.start].contains(['。', ';', '\n']));
        let rest =
            rest.filter(|rest| self.verb(rest.clone()).is_none() && !self.flat.text[..end].ends_with(['。', ';']));
        let whole = sentence.start..rest.as_ref().map_or(end, |rest| rest.end);
        let unread = rest.filter(|rest| self.find(Rule::AmendRenumbering, rest.clone()).is_none()).and_then(|rest| {
            let Head { subject, steps, .. } = self.head(rest.clone());
            let is_formality = self.find(Rule::AmendFormality, rest.clone()).is_some();
            let is_plain = (subject.is_empty() && steps.is_empty()) || (is_formality && !self.may_bind(rest.clone()));
            (!is_plain).then_some(rest)
        });
        self.add(head, change, whole.clone(), unread.map(|rest| self.unknown(rest)));
        whole.end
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
        match self.columns.as_ref()?.row(self.flat, &self.masked, row.clone(), self.words) {
            Some((head, change)) => self.add(head, change, row.clone(), None),
            None => {
                let why = Diagnostic::new("the row does not fit the table's header", "该行与对照表的表头不对应");
                self.add(Head::default(), Change::Restate(String::new()), row.clone(), Some(why));
            }
        }
        Some(row.end)
    }

    /// The first word of instruction. 增加 and 取消 are common in clauses too, so they need some other sign of one.
    fn verb(&self, sentence: Range<usize>) -> Option<(Verb, Range<usize>)> {
        let text = &self.masked[sentence.clone()];
        if self.words.first(Rule::AmendRecital, text).is_some_and(|found| found.start == 0) {
            return None;
        }
        let has_sign = |verb: &Range<usize>| {
            let before = self.head(sentence.start..verb.start);
            let opens = before.subject.is_empty() || !before.steps.is_empty() || !before.documents.is_empty();
            opens || verb.end == sentence.end || text.ends_with(':')
        };
        let verbs = [(Verb::Change, Rule::AmendChange), (Verb::Delete, Rule::AmendDelete), (Verb::Add, Rule::AmendAdd)];
        let found = verbs.into_iter().filter_map(|(verb, rule)| Some((verb, self.find(rule, sentence.clone())?)));
        found.filter(|(verb, at)| *verb == Verb::Change || has_sign(at)).min_by_key(|(_, at)| at.start)
    }

    /// 原文：… 修改为：…, where the old words may be several sentences or paragraphs.
    fn old_then_new(&self, sentence: Range<usize>) -> Option<(Head, Change, usize)> {
        let lead = self.find(Rule::AmendOld, sentence.clone())?;
        let start = self.skip(lead.end, &['\n']);
        let verb = self.find(Rule::AmendChange, start..self.block_end(sentence.start, start, false))?;
        let mut old = start..start + self.masked[start..verb.start].trim_end_matches(['\n', ',']).len();
        if let Some(quoted) = self.quotation(start) {
            old = quoted;
        }
        let mut head = self.head(sentence.start..lead.start);
        head.steps.push(Step::Quoted(self.flat.text[old].to_owned()));
        let (new, end) = self.new_words(sentence.start, verb.end)?;
        Some((head, Change::Replace(self.flat.written(new)), end))
    }

    fn instruction(&self, sentence: Range<usize>, (verb, at): (Verb, Range<usize>)) -> Option<(Head, Change, usize)> {
        let before = sentence.start..at.start;
        let is_heading = !self.has_stop(&sentence) && !self.masked[sentence.clone()].contains([':', '"']);
        let has_body = self.flat.node(self.flat.node_at(sentence.start)).end > sentence.end;
        if is_heading && has_body && at.end < sentence.end && rule_figures(&self.masked[sentence.clone()]).is_empty() {
            return None;
        }
        let head_without_verb = |end: usize| {
            let mut masked = self.masked[sentence.start..end].to_owned();
            hide(&mut masked, at.start - sentence.start..at.end - sentence.start);
            Head::read(&self.flat.text[sentence.start..end], &masked, self.words)
        };
        match verb {
            Verb::Delete => {
                let end = self.until(at.end, &['。', ';', ',', ':']);
                let mut head = head_without_verb(end);
                let named = self.masked[end..].starts_with(':').then(|| self.new_words(sentence.start, end)).flatten();
                head.steps.extend(named.clone().map(|(old, _)| Step::Quoted(self.flat.text[old].to_owned())));
                Some((head, Change::Delete, named.map_or(end, |(_, end)| end)))
            }
            Verb::Add => {
                let end = self.until(at.end, &['。', ';', ':', '"']);
                let (new, last) = self.new_words(sentence.start, end)?;
                let Head { is_after, is_before, .. } = self.head(before);
                Some((
                    Head { is_after, is_before, ..head_without_verb(end) },
                    Change::Add(self.flat.written(new)),
                    last,
                ))
            }
            Verb::Change => self.figures(before.clone(), at.end).or_else(|| {
                let (new, end) = self.new_words(sentence.start, at.end)?;
                let mut head = self.head(before);
                head.is_everywhere |= self.find(Rule::AmendEverywhere, at.clone()).is_some();
                // 现对托管协议修改如下 only leads in.
                let leads_in = head.steps.is_empty() && self.find(Rule::AmendFormality, sentence.clone()).is_some();
                (!leads_in).then(|| (head, Change::Replace(self.flat.written(new)), end))
            }),
        }
    }

    /// 由0.30%调低至0.20%. The words around the figures say which rule is meant.
    fn figures(&self, before: Range<usize>, after: usize) -> Option<(Head, Change, usize)> {
        let end = self.until(after, &['。', ';', ',', ':']);
        let tail = self.quotation(after).map_or(after..end, |quoted| quoted.start - 1..quoted.end + 1);
        let is_bare = |range: Range<usize>| {
            let text = self.flat.text[range].trim_matches('"');
            matches!(&rule_figures(text)[..], [(at, _)] if at.len() == text.len())
        };
        let (start, text) = (before.start, &self.flat.text[before.start..tail.end]);
        let mut masked = self.masked[start..tail.end].to_owned();
        // A figure in quotation marks is still a figure.
        for (at, _) in self.masked[start..tail.end].match_indices("\"_") {
            match self.quotation(start + at) {
                Some(inner) if is_bare(inner.clone()) => {
                    masked.replace_range(at..inner.end + 1 - start, &format!("_{}_", &self.flat.text[inner]));
                }
                _ if start + at >= after => return None,
                _ => {}
            }
        }
        let (mut old, new): (Vec<_>, Vec<_>) =
            rule_figures(&masked).into_iter().partition(|(at, _)| start + at.start < after);
        // A figure of another kind is part of the subject, as in 一年以内的政府债券.
        old.retain(|(_, old)| new.iter().any(|(_, new)| discriminant(old) == discriminant(new)));
        old.iter().chain(&new).for_each(|(at, _)| hide(&mut masked, at.clone()));
        hide(&mut masked, before.end - start..after - start);
        let mut head = Head::read(text, &masked, self.words);
        // A base before the new figure must be the old one to the letter: 基金资产的 is not 基金资产净值的.
        let lead = &self.flat.text[after..start + new.first()?.0.start];
        if lead.ends_with('的') {
            head.subject.push(lead[lead.floor_char_boundary(lead.len().saturating_sub("产净值的".len()))..].to_owned());
        }
        // With a number and no old figure, a long tail is the clause's new text.
        let is_clause = old.is_empty()
            && head.has_number()
            && !self.head(after..tail.end).subject.iter().all(|word| word.chars().count() < 8);
        if is_clause || !(old.is_empty() || old.len() == new.len()) {
            return None;
        }
        let written =
            |(at, found): (Range<usize>, _)| (found, self.flat.source(start + at.start..start + at.end).quote);
        let (old, new) = (old.into_iter().map(|(_, found)| found).collect(), new.into_iter().map(written).collect());
        Some((head, Change::Figures { old, new }, tail.end))
    }

    /// What stands within the quotation that opens here.
    fn quotation(&self, at: usize) -> Option<Range<usize>> {
        let inner = self.masked[at..].strip_prefix('"')?;
        let length = inner.len() - inner.trim_start_matches(HIDDEN).len();
        (length > 0 && inner[length..].starts_with('"')).then_some(at + 1..at + 1 + length)
    }

    /// The words after an instruction that starts at `own`, and where the amendment ends.
    fn new_words(&self, own: usize, after: usize) -> Option<(Range<usize>, usize)> {
        let start = self.skip(after, &[':', ',', '\n']);
        if let Some(quoted) = self.quotation(start) {
            return Some((quoted.clone(), quoted.end + 1));
        }
        let end = if start == after { self.until(start, &['。', ';']) } else { self.block_end(own, start, true) };
        (start < end).then_some((start..end, end))
    }

    /// Words with no quotation marks run up to the supplement's next item, formality or, if asked, instruction.
    fn block_end(&self, own: usize, start: usize, stops_at_verb: bool) -> usize {
        let (outline, flat) = (self.flat.outline, self.flat);
        let ends_block = |paragraph: Range<usize>| {
            let marker = flat.opened_at(paragraph.start).and_then(|node| outline.nodes[node].marker.as_ref());
            let mut over = outline.ancestors(flat.node_at(own)).filter_map(|node| outline.nodes[node].marker.as_ref());
            let first = paragraph.start..self.until(paragraph.start, &['。', ';']);
            marker.is_some_and(|next| over.any(|own| own.style == next.style && own.number + 1 == next.number))
                || self.find(Rule::AmendClosing, paragraph.clone()).is_some()
                || self.find(Rule::AmendOld, first.clone()).is_some()
                || (stops_at_verb && self.verb(first).is_some())
        };
        let mut end = start;
        let mut paragraphs = (flat.paragraph_at(start)..outline.paragraphs.len()).map(|index| flat.paragraph(index));
        for paragraph in paragraphs.by_ref().filter(|paragraph| paragraph.end > start) {
            // One that starts inside a quotation has no place in the masked text.
            let is_whole = paragraph.start >= start && !self.masked[paragraph.start..].starts_with(HIDDEN);
            if is_whole && ends_block(paragraph.clone()) {
                break;
            }
            end = paragraph.end;
        }
        end
    }

    fn may_bind(&self, range: Range<usize>) -> bool {
        let text = &self.flat.text[range];
        !rule_figures(text).is_empty() || self.words.occurs(Rule::AmendDuty, text)
    }

    /// A sentence with no instruction.
    fn loose(&mut self, sentence: Range<usize>) -> usize {
        let (has_stop, text) = (self.has_stop(&sentence), &self.masked[sentence.clone()]);
        let is_dated = starting_day(text, self.words).is_some() && self.words.occurs(Rule::AmendItself, text);
        if self.words.occurs(Rule::AmendRenumbering, text) {
            self.found.amendments.last_mut().into_iter().for_each(|last| last.renumbers = true);
        }
        let is_formality = is_dated
            || [Rule::AmendFormality, Rule::AmendRenumbering].iter().any(|rule| self.words.occurs(*rule, text));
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
        let date = self.find(Rule::AmendDate, sentence.clone()).filter(|date| date.start == sentence.start);
        let start = date.map_or(sentence.start, |date| self.skip(date.end, &[',']).min(sentence.end));
        let clause = is_quoted.filter(|quoted| quoted.end + 1 == sentence.end).unwrap_or(start..sentence.end);
        let clause = format!("{}。", without_stop(&self.flat.source(clause).quote));
        self.add(Head::default(), Change::Restate(clause), sentence.clone(), None);
        sentence.end
    }

    fn add(&mut self, mut head: Head, change: Change, range: Range<usize>, obstacle: Option<Diagnostic>) {
        let (flat, outline) = (self.flat, self.flat.outline);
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
        if lead.end < range.start && self.verb(lead.clone()).is_none() {
            head.subject.extend(self.head(lead).subject);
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
            source: named(flat.source(range.start..end), &outline.text.name),
            head,
            change,
            effective,
            context,
        });
    }
}
