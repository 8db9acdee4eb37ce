//! The pass over the sentences that may hold limits.

use std::ops::Range;

use super::build::Said;
use super::condition::{self, When};
use super::draft::{Ban, Draft, Scope};
use super::holdings::Nouns;
use super::scene::{Lead, ListOf, Region, Scene};
use super::selector::Selection;
use super::statement::{Definition, Effect, Statement};
use super::survey::{LONGEST_SENTENCE, Survey, colons};
use crate::extract::reader::{Reader, Why, cite};
use crate::extract::sentence::{Sentence, Topic};
use crate::grammar::Phrase;
use crate::pack::measure::Class;
use crate::pack::{Limit, Role, Source};

/// What a sentence leaves to the next in its paragraph.
#[derive(Default)]
struct Carried {
    paragraph: usize,
    said: Option<Said>,
    when: Option<(When, usize)>,
    about: Option<Selection>,
    /// From [`Walk::named_future`], once it was needed.
    future: Option<Option<Class>>,
}

pub(super) struct Walk<'r, 'a> {
    pub reader: &'r mut Reader<'a>,
    pub survey: Survey<'a>,
    pub drafts: Vec<Draft>,
    /// The first draft of the chapter being read.
    pub first_in_chapter: usize,
    pub bans: Vec<Ban>,
    pub definitions: Vec<(Definition, Source)>,
    pub scope: Scope,

    pub leads: Vec<Lead>,
    /// The last sentence on a cure period, by index.
    pub last_cure: Option<usize>,
    chapter: usize,
    pub in_limit_chapter: bool,
    carried: Carried,
}

impl<'r, 'a> Walk<'r, 'a> {
    pub fn new(reader: &'r mut Reader<'a>, survey: Survey<'a>) -> Self {
        Walk {
            reader,
            drafts: Vec::with_capacity(survey.parsed.len() * 3 / 2),
            survey,
            first_in_chapter: 0,
            bans: Vec::new(),
            definitions: Vec::new(),
            scope: Scope::default(),

            leads: Vec::new(),
            last_cure: None,
            chapter: usize::MAX,
            in_limit_chapter: false,
            carried: Carried { paragraph: usize::MAX, ..Carried::default() },
        }
    }

    pub fn scene(&self) -> Scene {
        self.leads.last().map(|lead| lead.scene.clone()).unwrap_or_default()
    }

    pub fn is_listed(&self, sentence: &Sentence) -> bool {
        self.survey.is_listed(self.reader.outline, sentence.paragraph)
    }

    fn enter_paragraph(&mut self, paragraph: usize) {
        let outline = self.reader.outline;
        self.carried = Carried { paragraph, ..Carried::default() };
        self.leads.retain(|lead| paragraph < lead.until);
        let chapter = outline.part(outline.paragraphs[paragraph].node).paragraphs.start;
        if std::mem::replace(&mut self.chapter, chapter) != chapter {
            self.first_in_chapter = self.drafts.len();
            self.in_limit_chapter = self.survey.is_in_limit_chapter(outline, paragraph);
        }
    }

    pub fn sentence(&mut self, sentence: &Sentence) {
        if self.carried.paragraph != sentence.paragraph {
            self.enter_paragraph(sentence.paragraph);
        }
        if self.lead_to_bans(sentence) {
            return;
        }
        let list_of = self
            .leads
            .last()
            .filter(|lead| lead.paragraph != sentence.paragraph)
            .and_then(|lead| lead.scene.list_of.as_ref());
        match list_of {
            Some(ListOf::BannedActs | ListOf::BannedHoldings) if !sentence.has_percent() && sentence.start == 0 => {
                return self.banned_item(sentence, &self.scene());
            }
            Some(ListOf::Criteria) if sentence.has_percent() => {
                return self.reader.recognise(sentence, "definition", "定义");
            }
            _ if sentence.has_percent()
                && sentence.text.contains("股票")
                && self.reader.matcher.occurs("criterion", sentence.text) =>
            {
                return self.reader.recognise(sentence, "definition", "定义");
            }
            _ => {}
        }
        if self.in_limit_chapter
            && !self.is_listed(sentence)
            && self.scope_sentence(sentence)
            && !sentence.is_about(Topic::Limit)
        {
            return;
        }
        let is_threshold = sentence.is_about(Topic::Threshold)
            && sentence.has_percent()
            && self.reader.matcher.occurs("deviation", sentence.text);
        if !is_threshold && self.is_worth_reading(sentence) {
            self.read(sentence);
        }
    }

    /// Whatever its words, such a sentence may be an exception.
    fn is_after_a_limit(&self, sentence: &Sentence) -> bool {
        self.drafts
            .last()
            .is_some_and(|draft| draft.sentence + 1 == sentence.index || draft.paragraph == sentence.paragraph)
    }

    pub fn may_be_cure(&self, sentence: &Sentence) -> bool {
        sentence.is_about(Topic::Cure) || self.last_cure.is_some_and(|last| last + 1 == sentence.index)
    }

    fn is_worth_reading(&self, sentence: &Sentence) -> bool {
        let in_chapter = || {
            sentence.is_about(Topic::Limit)
                || self.may_be_cure(sentence)
                || self.is_after_a_limit(sentence)
                || sentence.text.contains(':')
                || self.is_listed(sentence)
                || self.list_after(sentence).is_some()
        };
        self.survey.parsed.contains_key(&sentence.index)
            || sentence.is_about(Topic::StrayLimit)
            || (self.in_limit_chapter && in_chapter())
    }

    fn read(&mut self, sentence: &Sentence) {
        let whole = 0..sentence.text.len();
        let is_lead_in = sentence.text.ends_with(':') || self.list_after(sentence).is_some();
        if !sentence.has_percent() && !self.is_listed(sentence) && !self.has_signs_of_a_limit(sentence) {
            let is_cure = self.may_be_cure(sentence) && self.cure(sentence, whole.clone());
            if is_lead_in && !is_cure {
                self.lead_by_cues(sentence, whole, &self.scene());
            }
            return;
        }
        let parsed = self.survey.parsed.remove(&sentence.index).unwrap_or_else(|| self.parse(sentence.text));
        let refusal = match parsed.map(|phrase| self.understand(sentence, whole.clone(), &phrase)) {
            Some(Ok(())) => return,
            other => other.and_then(Result::err),
        };
        let mut start = 0;
        for colon in colons(sentence.text) {
            self.read_part(sentence, start..colon, None);
            start = colon;
        }
        if start < whole.end {
            self.read_part(sentence, start..whole.end, refusal.filter(|_| start == 0));
        }
    }

    pub fn parse(&mut self, text: &str) -> Option<Phrase<'a>> {
        (text.len() <= LONGEST_SENTENCE).then(|| self.reader.matcher.whole("statement", text)).flatten()
    }

    fn has_signs_of_a_limit(&mut self, sentence: &Sentence) -> bool {
        if !sentence.is_about(Topic::Limit) && !sentence.is_about(Topic::StrayLimit) && !self.is_after_a_limit(sentence)
        {
            return false;
        }
        let cues = self.reader.matcher.cues("limit_sign", sentence.text);
        let follows_limit = self.drafts.last().is_some_and(|draft| draft.paragraph + 1 >= sentence.paragraph)
            || self.bans.last().is_some_and(|ban| ban.sentence + 1 == sentence.index);
        (cues.has("sign") && cues.has("named"))
            || cues.has("defines")
            || cues.has("acts")
            || cues.has("amends")
            || (cues.has("doubt") && (follows_limit || cues.has("items") || cues.has("whole")))
    }

    /// The one kind of future that the paragraph being read names.
    fn named_future(&mut self) -> Option<Class> {
        if let Some(known) = self.carried.future {
            return known;
        }
        let paragraph = &self.reader.outline.paragraphs[self.carried.paragraph];
        let cues = self.reader.matcher.cues("derivative_name", &paragraph.text);
        let named = |class: &Class| cues.all("is").any(|tag| tag.text() == class.name());
        let kinds: Vec<Class> = [Class::IndexFuture, Class::BondFuture].into_iter().filter(named).collect();
        *self.carried.future.insert((kinds.len() == 1).then(|| kinds[0]))
    }

    pub fn understand(&mut self, sentence: &Sentence, part: Range<usize>, phrase: &Phrase) -> Result<(), Why> {
        let mut outer = self.scene();
        if let (Some(ListOf::Doubtful(why)), true) = (&outer.list_of, phrase.has("limit") || phrase.has("ban")) {
            return Err(why.clone());
        }
        outer.about = self.carried.about.clone().or(outer.about);
        let future = phrase.find("unspecified").and_then(|_| self.named_future());
        let readings = self.reader.readings.clone();
        let nouns = Nouns { text: &sentence.text[part.clone()], readings: &readings };
        let (when, set_by) = self.carried.when.clone().unzip();
        let opens_list = part.end == sentence.text.len() && self.list_after(sentence).is_some();
        let statement = Statement::new(nouns, &outer, self.carried.said.clone(), future)
            .continuing(when.clone())
            .read(phrase, opens_list)?;
        let Statement { effects, mut scene, previous, own_when, is_lead_in, .. } = statement;
        let is_carried = own_when.is_some() && own_when == when && phrase.find("when").is_none();
        scene.set_by.extend(set_by.filter(|_| is_carried));
        if effects.is_empty() && !is_lead_in {
            self.reader.recognise(sentence, "remark", "不改变限制的说明");
        }
        self.commit(sentence, part.start, effects, &scene);
        // A condition runs on past a semicolon, but a period does so only from the head of its paragraph.
        let set_by = set_by.filter(|_| is_carried).unwrap_or(sentence.index);
        let runs_on = |when: &When| {
            !condition::is_by_period(when)
                || (self.reader.sentences[set_by].start == 0 && phrase.all("when").count() <= 1 && !phrase.has("rider"))
        };
        let goes_on = sentence.text.ends_with(';');
        self.carried.when =
            own_when.filter(|when| goes_on && !phrase.has("unless") && runs_on(when)).map(|when| (when, set_by));
        self.carried.about = scene.about.clone().filter(|_| goes_on);
        self.carried.said = previous;
        if is_lead_in {
            self.lead(sentence, part.end, scene.lasting());
        }
        Ok(())
    }

    /// `offset` is where in the sentence the text of the effects starts.
    pub fn commit(&mut self, sentence: &Sentence, offset: usize, effects: Vec<Effect>, scene: &Scene) {
        for effect in effects {
            match effect {
                Effect::Limits(built) => {
                    let marks: Vec<_> =
                        built.marks.into_iter().map(|(role, at)| (role, offset + at.start..offset + at.end)).collect();
                    for mut limit in built.limits {
                        limit.sources.extend(
                            scene.set_by.iter().map(|index| self.reader.source(&self.reader.sentences[*index])),
                        );
                        self.add_draft(sentence, limit, marks.clone(), scene.region, built.while_holding.clone());
                    }
                }
                Effect::Rider(rider) => {
                    if let Err(why) = self.apply_rider(sentence, rider) {
                        self.reader.leave_unparsed(sentence, why);
                    }
                }
                Effect::Ban(holdings, when) => self.add_ban(sentence, holdings, when),
                Effect::Define(definition) => {
                    self.definitions.push((definition, self.reader.source(sentence)));
                    self.reader.recognise(sentence, "definition", "定义");
                }
                Effect::Manual(why) => self.reader.leave_manual(sentence, why),
            }
        }
    }

    pub fn add_draft(
        &mut self,
        sentence: &Sentence,
        mut limit: Limit,
        marks: Vec<(Role, Range<usize>)>,
        region: Option<Region>,
        while_holding: Option<Selection>,
    ) {
        let conditions = std::mem::replace(&mut limit.sources, vec![self.reader.marked(sentence, marks)]);
        conditions.into_iter().for_each(|source| cite(&mut limit.sources, source));
        self.drafts.push(Draft {
            limit,
            sentence: sentence.index,
            paragraph: sentence.paragraph,
            is_listed: self.is_listed(sentence),
            is_ban: self.leads.last().is_some_and(|lead| lead.scene.list_of == Some(ListOf::BannedHoldings)),
            region,
            while_holding,
            changes: Vec::new(),
            remedy: None,
            doubt: None,
        });
    }
}
