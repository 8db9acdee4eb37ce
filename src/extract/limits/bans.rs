//! What may not be held or done.

use super::condition::When;
use super::draft::Ban;
use super::holdings::Nouns;
use super::scene::{ListOf, Scene};
use super::selector::Selection;
use super::statement::Statement;
use super::walk::Walk;
use crate::extract::ids::{digest, of_ban};
use crate::extract::reader::{as_printed, cite};
use crate::extract::sentence::Sentence;
use crate::pack::{Condition, Prohibition, Selector, Source};

/// A restated ban is one rule.
pub(super) fn merged(bans: Vec<Ban>) -> Vec<Prohibition> {
    let mut kept: Vec<Prohibition> = Vec::new();
    for Ban { mut prohibition, .. } in bans {
        if let Some(holdings) = &prohibition.holdings {
            prohibition.id = of_ban(holdings);
        }
        match kept.iter_mut().find(|known| (&known.id, &known.when) == (&prohibition.id, &prohibition.when)) {
            Some(known) => prohibition.sources.into_iter().for_each(|source| cite(&mut known.sources, source)),
            None => kept.push(prohibition),
        }
    }
    kept
}

impl Walk<'_, '_> {
    pub fn add_ban(&mut self, sentence: &Sentence, holdings: Selection, when: Option<When>) {
        let (holdings, when, sources) =
            (Some(Selector(holdings)), when.map(Condition), vec![self.reader.source(sentence)]);
        self.bans.push(Ban {
            prohibition: Prohibition { holdings, when, sources, ..Prohibition::default() },
            sentence: sentence.index,
        });
    }

    /// Reads an item of a list of bans.
    pub fn banned_item(&mut self, sentence: &Sentence, scene: &Scene) {
        // Only a person can tell whether the regulator has allowed an exception.
        let is_act = scene.list_of == Some(ListOf::BannedActs)
            && self.reader.matcher.occurs("harmless_exception", sentence.text);
        let phrase = if is_act { None } else { self.reader.matcher.whole("banned_item", sentence.text) };
        let readings = self.reader.readings.clone();
        let mut statement = Statement::new(Nouns { text: sentence.text, readings: &readings }, scene, None, None);
        match phrase.as_ref().and_then(|phrase| phrase.get("ban")).map(|ban| statement.ban(ban)) {
            Some(Ok(())) => self.commit(sentence, 0, statement.effects, scene),
            _ if scene.list_of == Some(ListOf::BannedActs) => self.add_act(sentence),
            _ if self.reader.matcher.whole("catch_all", sentence.text).is_some() => {
                self.reader.recognise(sentence, "catch_all", "指向法律法规的兜底条款");
            }
            Some(Err(why)) => self.reader.leave_unparsed(sentence, why),
            None => {
                let why = self.reader.stumble("banned_item", sentence.text);
                self.reader.leave_unparsed(sentence, why);
            }
        }
    }

    /// An act needs no understanding: a person reads it as it is written.
    pub fn add_act(&mut self, sentence: &Sentence) {
        let source: Source = self.reader.source(sentence);
        let act = as_printed(sentence.text.trim_end_matches(['。', ';']));
        let name = self
            .reader
            .matcher
            .cues("act", sentence.text)
            .tag("id")
            .map_or_else(|| digest(sentence.text), str::to_owned);
        let prohibition =
            Prohibition { id: format!("no-{name}"), act: Some(act), sources: vec![source], ..Prohibition::default() };
        self.bans.push(Ban { prohibition, sentence: sentence.index });
    }
}
