//! A sentence that the grammar could not read whole: what can be kept, and how the rest is reported.

use super::survey::LONGEST_SENTENCE;
use super::walk::Walk;
use crate::extract::reader::Why;
use crate::extract::sentence::Sentence;
use crate::quantity::chinese::{Found, figures};
use std::ops::Range;

impl Walk<'_, '_> {
    /// Reads what stands between two colons, or the whole of a sentence that failed.
    pub fn read_part(&mut self, sentence: &Sentence, part: Range<usize>, mut refusal: Option<Why>) {
        let text = &sentence.text[part.clone()];
        if part.len() < sentence.text.len() {
            match self.parse(text).map(|phrase| self.understand(sentence, part.clone(), &phrase)) {
                Some(Ok(())) => return,
                other => refusal = other.and_then(Result::err),
            }
        }
        if let Some(row) = self.reader.matcher.whole("band_row", text) {
            match self.band_row(sentence, &row) {
                Ok(()) => return,
                Err(why) => refusal = Some(why),
            }
        }
        let Some(rest) = self.salvage(sentence, part.clone()) else { return };
        let refusal = refusal.filter(|_| rest == part);
        let text = &sentence.text[rest.clone()];
        let is_figure = |found: &Found| matches!(found, Found::Percent(_) | Found::Rating(_) | Found::Amount(_));
        let stated: Vec<Found> = figures(text).into_iter().map(|(_, found)| found).filter(is_figure).collect();
        let has_figure = !stated.is_empty();
        // A cure period may repeat the bound that it is for.
        let is_known = |found: &Found| {
            let in_paragraph = self.drafts.iter().rev().take_while(|draft| draft.paragraph == sentence.paragraph);
            in_paragraph
                .flat_map(|draft| [draft.limit.min, draft.limit.max])
                .flatten()
                .any(|bound| bound.to_string() == found.to_string())
        };
        if stated.iter().all(is_known) && self.may_be_cure(sentence) && self.cure(sentence, rest.clone()) {
            return;
        }
        let is_lead_in =
            text.ends_with(':') || (rest.end == sentence.text.len() && self.list_after(sentence).is_some());
        if is_lead_in {
            self.lead_by_cues(sentence, rest.clone(), &self.scene());
        }
        if has_figure || !is_lead_in {
            self.leave_open(sentence, text, has_figure, refusal);
        }
    }

    /// Keeps the limits before a comma where what follows cannot change them, and gives what is left.
    pub fn salvage(&mut self, sentence: &Sentence, part: Range<usize>) -> Option<Range<usize>> {
        let text = &sentence.text[part.clone()];
        if !text.contains(',') || text.len() > LONGEST_SENTENCE {
            return Some(part);
        }
        let matcher = &mut self.reader.matcher;
        let stands_apart = |at: &usize| matcher.prefix("apart", &text[*at..], |end| end > 0).is_some();
        let breaks: Vec<usize> = text.match_indices(',').map(|(at, _)| at + 1).filter(stands_apart).collect();
        // The longest head that is understood is kept.
        let mut before = text.len() + 1;
        while breaks.first().is_some_and(|first| *first < before) {
            let head = self.reader.matcher.prefix("statement", text, |end| end < before && breaks.contains(&end));
            let Some(head) = head.filter(|head| head.has("limit") || head.has("ban")) else { break };
            let split = part.start + head.range.end;
            if self.understand(sentence, part.start..split, &head).is_ok() {
                return Some(split..part.end).filter(|rest| !rest.is_empty());
            }
            before = head.range.end;
        }
        Some(part)
    }

    pub fn leave_open(&mut self, sentence: &Sentence, text: &str, has_figure: bool, refusal: Option<Why>) {
        let is_listed = self.is_listed(sentence);
        let is_in_doubt = text.len() == sentence.text.len() && self.cast_doubt(sentence);
        let signs = self.reader.matcher.cues("limit_sign", text);
        if !has_figure && !is_in_doubt {
            let is_boilerplate =
                self.reader.matcher.occurs("boilerplate", text) && !(signs.has("sign") && signs.has("named"));
            if is_boilerplate || self.reader.matcher.whole("catch_all", text).is_some() {
                return self.reader.recognise(sentence, "catch_all", "指向法律法规的兜底条款");
            }
            if let Some(why) = self
                .reader
                .matcher
                .cues("duty", text)
                .tag("why")
                .filter(|_| is_listed || signs.has("sign") || signs.has("amends"))
            {
                return self.reader.leave_manual(sentence, Why::from_tag(why));
            }
            if self.reader.matcher.occurs("banned_act", text) {
                return self.add_act(sentence);
            }
            if signs.has("amends") && self.in_limit_chapter {
                return self.doubt_amended(sentence, &signs);
            }
            if is_listed && !["sign", "compares", "defines"].iter().any(|sign| signs.has(sign)) {
                let why =
                    Why::new("it states no figure that holdings could be held against", "本条没有可对照持仓计算的数值");
                return self.reader.leave_manual(sentence, why);
            }
        }
        if let Some(why) = self.reader.matcher.cues("outside_holdings", text).tag("why").filter(|_| !is_listed) {
            return self.reader.leave_manual(sentence, Why::from_tag(why));
        }
        let is_limit = is_listed
            || is_in_doubt
            || (signs.has("defines") && signs.has("named") && self.in_limit_chapter && !has_figure)
            || (signs.has("sign") && signs.has("named") && (self.in_limit_chapter || has_figure || signs.has("own")));
        // The audit decides what any other percentage is.
        let caps_a_holding =
            sentence.has_percent() && (refusal.is_some() || self.reader.matcher.occurs("caps_a_holding", text));
        let in_limit_chapter = self.in_limit_chapter;
        let is_else = |what: Why| !in_limit_chapter || what.english == "definition" || !signs.has("named");
        if is_limit || (caps_a_holding && !self.reader.what_else(sentence).is_some_and(is_else)) {
            let why = refusal.unwrap_or_else(|| {
                self.reader.stumble("statement", &text[..text.floor_char_boundary(LONGEST_SENTENCE)])
            });
            self.reader.leave_unparsed(sentence, why);
        }
    }
}
