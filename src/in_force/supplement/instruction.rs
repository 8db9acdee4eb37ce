//! One instruction of a supplement: its verb, the words that say what it amends, and the new words.

use std::mem::discriminant;
use std::ops::Range;

use super::head::hide;
use super::reader::Reader;
use super::{Change, Head, Step};
use crate::grammar::Rule;
use crate::in_force::flat::HIDDEN;
use crate::in_force::words::rule_figures;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Verb {
    Change,
    Delete,
    Add,
}

impl Reader<'_, '_> {
    /// The first word of instruction. 增加 and 取消 are common in clauses too, so they need some other sign of one.
    pub fn verb(&self, sentence: Range<usize>) -> Option<(Verb, Range<usize>)> {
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
    pub fn old_then_new(&self, sentence: Range<usize>) -> Option<(Head, Change, usize)> {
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

    pub fn instruction(
        &self,
        sentence: Range<usize>,
        (verb, at): (Verb, Range<usize>),
    ) -> Option<(Head, Change, usize)> {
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
                if let Some((new, end)) = self.instead(sentence.start, end) {
                    return Some((head, Change::Replace(self.flat.written(new)), end));
                }
                let named = self.masked[end..].starts_with(':').then(|| self.new_words(sentence.start, end)).flatten();
                head.steps.extend(named.clone().map(|(old, _)| Step::Quoted(self.flat.text[old].to_owned())));
                Some((head, Change::Delete, named.map_or(end, |(_, end)| end)))
            }
            Verb::Add => {
                let end = self.until(at.end, &['。', ';', ':', '"']);
                let (new, last) = self.new_words(sentence.start, end)?;
                let Head { is_after, is_before, is_at_end, .. } = self.head(before);
                Some((
                    Head { is_after, is_before, is_at_end, ..head_without_verb(end) },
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

    /// The new words after a deletion, as in ，并以“8%”替代, and where the amendment ends.
    fn instead(&self, own: usize, after: usize) -> Option<(Range<usize>, usize)> {
        let rest = self.sentence_from(after).filter(|_| self.masked[after..].starts_with(','))?;
        let opens = |rule, at: usize| self.find(rule, at..rest.end).filter(|found| found.start == at);
        if let Some(quoted) = opens(Rule::AmendInstead, rest.start).and_then(|lead| self.quotation(lead.end)) {
            return Some((quoted.clone(), opens(Rule::AmendReplace, (quoted.end + 1).min(rest.end))?.end));
        }
        let verb = self.find(Rule::AmendChange, rest.clone())?;
        let Head { subject, steps, .. } = self.head(rest.start..verb.start);
        (subject.is_empty() && steps.is_empty()).then(|| self.new_words(own, verb.end)).flatten()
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
        let mut figures = rule_figures(&masked);
        // 百分之六(6%) is one figure, of which the spelling in brackets is kept.
        figures.dedup_by(|(again, same), (at, first)| {
            let is_repeated = same == first && masked[at.end..again.start] == *"(";
            if is_repeated {
                hide(&mut masked, std::mem::replace(at, again.clone()));
            }
            is_repeated
        });
        let (mut old, new): (Vec<_>, Vec<_>) = figures.into_iter().partition(|(at, _)| start + at.start < after);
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
            && !Head::read(&text[after - start..], &masked[after - start..], self.words)
                .subject
                .iter()
                .all(|word| word.chars().count() < 8);
        if is_clause || !(old.is_empty() || old.len() == new.len()) {
            return None;
        }
        let written =
            |(at, found): (Range<usize>, _)| (found, self.flat.source(start + at.start..start + at.end).quote);
        let (old, new) = (old.into_iter().map(|(_, found)| found).collect(), new.into_iter().map(written).collect());
        Some((head, Change::Figures { old, new }, tail.end))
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
}
