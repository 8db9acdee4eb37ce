//! Which limits an exception reaches, and what becomes of them when it is not understood.

use super::items::references;
use super::selector::{tidy, without};
use super::statement::{Change, Rider};
use super::walk::Walk;
use crate::extract::reader::{Why, cite, open_item, refuse};
use crate::extract::sentence::Sentence;
use crate::grammar::Phrase;
use crate::quantity::Bound;

fn doubt_from(sentence: &Sentence) -> Why {
    let words: String = sentence.text.chars().take(24).collect();
    Why::new(format!("an exception to it was not understood: “{words}”"), format!("其例外“{words}”未能理解"))
}

impl Walk<'_, '_> {
    /// The drafts before a sentence in its paragraph or, where it opens a paragraph, in the one before.
    fn preceding(&self, sentence: &Sentence) -> Vec<usize> {
        let outline = self.reader.outline;
        let in_paragraph = |paragraph| {
            (0..self.drafts.len()).rev().take_while(|index| self.drafts[*index].paragraph == paragraph).collect()
        };
        let opens_node = outline.nodes[self.reader.node(sentence)].paragraphs.start == sentence.paragraph;
        match in_paragraph(sentence.paragraph) {
            own if own == Vec::<usize>::new() && sentence.start == 0 && !opens_node => {
                in_paragraph(sentence.paragraph - 1)
            }
            own => own,
        }
    }

    fn within_items(&self, items: &[std::ops::Range<usize>]) -> Vec<usize> {
        let is_named = |index: &usize| items.iter().any(|item| item.contains(&self.drafts[*index].paragraph));
        (self.first_in_chapter..self.drafts.len()).filter(is_named).collect()
    }

    pub fn apply_rider(
        &mut self,
        sentence: &Sentence,
        Rider { change, items, named, of_list, assumed }: Rider,
    ) -> Result<(), Why> {
        if let (Change::LeaveOut(excepted), Some(ban)) = (&change, self.bans.last_mut())
            && ban.sentence == sentence.index
            && let Some(banned) = &mut ban.prohibition.holdings
        {
            banned.0 = tidy(&self.reader.readings, without(&self.reader.readings, banned.0.clone(), excepted.clone()));
            return Ok(());
        }
        let of_list = of_list && items.is_empty() && sentence.start == 0 && !self.is_listed(sentence);
        let mut targets = match items.is_empty() {
            _ if of_list => self.within_items(&[self.closed_list(sentence).0]),
            true => self.preceding(sentence),
            false => self.within_items(&self.items(&items)?),
        };
        let nearest = targets.iter().map(|index| self.drafts[*index].sentence).max();
        if let Some(percent) = named.map(Bound::Percent) {
            targets.retain(|index| {
                [self.drafts[*index].limit.min, self.drafts[*index].limit.max].contains(&Some(percent))
            });
        } else if items.is_empty()
            && !of_list
            && (nearest == Some(sentence.index) || matches!(change, Change::Waive(_)))
            && !matches!(change, Change::Exempt(_))
        {
            targets.retain(|index| Some(self.drafts[*index].sentence) == nearest);
        }
        if targets.is_empty() {
            refuse!("the exception follows no limit that was understood", "该例外之前没有已理解的限制");
        }
        let source = self.reader.source(sentence);
        let is_shared = targets.len() > 1 && items.is_empty() && !matches!(change, Change::Exempt(_));
        for index in targets {
            let draft = &mut self.drafts[index];
            draft.changes.push(change.clone());
            draft.limit.assumed.extend(assumed.clone());
            draft
                .limit
                .assumed
                .extend(is_shared.then(|| "例外未写明针对哪一项，按适用于其前的各项限制理解".to_owned()));
            cite(&mut draft.limit.sources, source.clone());
        }
        Ok(())
    }

    /// A sentence that says more of "the ratio above" leaves no rule of its item, or of those that it names.
    pub fn doubt_amended(&mut self, sentence: &Sentence, cues: &Phrase) {
        let named: Vec<_> = cues.all("items").flat_map(references).collect();
        let targets = match self.items(&named) {
            Ok(items) if !items.is_empty() => self.within_items(&items),
            _ if sentence.start > 0 => self.preceding(sentence),
            _ => Vec::new(),
        };
        let why = Why::new(
            "it changes the limits before it in words that were not understood",
            "对前述限制的补充说明未能理解",
        );
        self.reader.leave_unparsed(sentence, why);
        targets.into_iter().for_each(|index| self.drafts[index].doubt = Some(doubt_from(sentence)));
    }

    /// A sentence that was not understood may hold an exception. The rules that it could change are then no rules.
    pub fn cast_doubt(&mut self, sentence: &Sentence) -> bool {
        let cues = self.reader.matcher.cues("limit_sign", sentence.text);
        let Some(doubt) = cues.get("doubt") else { return false };
        // An exception within a limit of its own is that limit's.
        let has_own_limit = cues.children.iter().any(|cue| cue.label == "bounds" && cue.range.end <= doubt.range.start);
        let named: Vec<_> = cues.all("items").flat_map(references).collect();
        let targets = match self.items(&named) {
            Ok(items) if !items.is_empty() => self.within_items(&items),
            _ if has_own_limit || (doubt.range.start > 0 && cues.has("bounds") && !cues.has("refers_back")) => {
                Vec::new()
            }
            _ if sentence.start == 0 && doubt.range.start > 0 && !cues.has("refers_back") => Vec::new(),
            _ => self.preceding(sentence),
        };
        let why = doubt_from(sentence);
        targets.iter().for_each(|index| self.drafts[*index].doubt = Some(why.clone()));
        let follows_ban = self
            .bans
            .last()
            .is_some_and(|ban| ban.sentence + 1 == sentence.index && ban.prohibition.holdings.is_some());
        if follows_ban
            && doubt.range.start == 0
            && let Some(ban) = self.bans.pop()
        {
            self.reader.unparsed.push(open_item(why, ban.prohibition.sources));
            return true;
        }
        !targets.is_empty()
    }
}
