//! Lead-ins, and how far each one reaches.

use super::holdings::Nouns;
use super::items::{is_last, list_of};
use super::scene::{Lead, ListOf, Scene};
use super::walk::Walk;
use crate::extract::sentence::{Sentence, Topic};

impl Walk<'_, '_> {
    /// The items that start right after a sentence which ends its paragraph.
    pub fn list_after(&self, sentence: &Sentence) -> Option<&'_ [usize]> {
        let outline = self.reader.outline;
        let ends_paragraph = sentence.start + sentence.text.len() == outline.paragraphs[sentence.paragraph].text.len();
        let node = outline.paragraphs.get(sentence.paragraph + 1).filter(|_| ends_paragraph)?.node;
        let first = outline
            .ancestors(node)
            .take_while(|node| outline.nodes[*node].paragraphs.start == sentence.paragraph + 1)
            .last()?;
        Some(list_of(outline, first)).filter(|list| list.first() == Some(&first))
    }

    /// Starts a scene at a lead-in that ends at `end` in its sentence.
    pub fn lead(&mut self, sentence: &Sentence, end: usize, mut scene: Scene) {
        let outline = self.reader.outline;
        let list = self.list_after(sentence).filter(|_| end == sentence.text.len()).map(<[usize]>::to_vec);
        let node = &outline.nodes[self.reader.node(sentence)];
        let ends_paragraph = sentence.start + end == outline.paragraphs[sentence.paragraph].text.len();
        let is_loose_end = node.children.is_empty() && is_last(outline, self.reader.node(sentence));
        let until = match list.as_ref().and_then(|list| list.last()) {
            Some(last) => end_of_item(self, *last),
            // What hangs on the last item of a list is not under that item.
            None if ends_paragraph && node.paragraphs.start == sentence.paragraph && !is_loose_end => {
                node.paragraphs.end
            }
            None if ends_paragraph => sentence.paragraph + 2,
            None => sentence.paragraph + 1,
        };
        // Under "where the fund lends securities", one percentage is enough to mark a list of limits.
        let is_of_limits = |list: &[usize]| {
            let firsts = list.iter().map(|item| outline.nodes[*item].paragraphs.start);
            scene.about.is_some()
                && firsts
                    .flat_map(|first| self.reader.within(first..first + 1))
                    .any(|sentence| self.survey.states_a_limit(sentence))
        };
        let is_of_bans = matches!(scene.list_of, Some(ListOf::BannedActs | ListOf::BannedHoldings));
        if let Some(list) = list.filter(|list| is_of_bans || is_of_limits(list)) {
            self.survey.add_list(outline, &list);
        }
        if scene.when != self.scene().when {
            scene.set_by.push(sentence.index);
        }
        self.leads.push(Lead { scene, paragraph: sentence.paragraph, until });
    }

    /// Reads by its cues a lead-in that the grammar could not read whole.
    pub fn lead_by_cues(&mut self, sentence: &Sentence, part: std::ops::Range<usize>, outer: &Scene) {
        let text = &sentence.text[part.clone()];
        let cues = self.reader.matcher.cues("lead_cue", text);
        let scene = outer.under(&cues, Nouns { text, readings: &self.reader.readings });
        self.lead(sentence, part.end, scene);
    }

    /// Starts a list of bans where the sentence opens one.
    pub fn lead_to_bans(&mut self, sentence: &Sentence) -> bool {
        if !sentence.is_about(Topic::BanLead) || self.list_after(sentence).is_none() {
            return false;
        }
        let cues = self.reader.matcher.cues("ban_lead", sentence.text);
        let Some(kind) = cues.children.last() else { return false };
        let list_of = Some(if kind.label == "holdings" { ListOf::BannedHoldings } else { ListOf::BannedActs });
        self.lead(sentence, sentence.text.len(), Scene { list_of, ..self.scene() });
        true
    }
}

/// Where the last item of a list ends: later paragraphs that hang on it are not under the lead-in.
fn end_of_item(walk: &Walk, item: usize) -> usize {
    let outline = walk.reader.outline;
    let node = &outline.nodes[item];
    match node.children.last() {
        Some(last) => end_of_item(walk, *last),
        None => node.paragraphs.start + 1 + usize::from(outline.paragraphs[node.paragraphs.start].text.ends_with(':')),
    }
}
