//! What each clause states in its context. A sentence may leave its subject or its condition to the one before.

use std::ops::Range;

use super::exceptions::Pending;
use super::{Ban, DoubtId, Doubts, Draft, bands};
use crate::Result;
use crate::common::diagnostic::Diagnostic;
use crate::extract::clauses::{self, BreachSentence, Clause, CureSentence, Duty, Kind, Remainder, Unread};
use crate::extract::ids::digest;
use crate::extract::meaning::condition::{self, When};
use crate::extract::meaning::{Antecedent, Context, Definition, Effect, Frames, Nouns, Region, Selection, Statement};
use crate::extract::notes::Notes;
use crate::extract::reader::{Reader, as_printed, cite};
use crate::extract::scope::Scope;
use crate::extract::sections::Sections;
use crate::extract::sentence::Sentence;
use crate::extract::syntax::{ListOf, Lists, Piece, Recovery, Tree, Unknown, recover};
use crate::grammar::{Label, Phrase, Rule};
use crate::pack::measure::{Class, Flag, Test};
use crate::pack::{Condition, Prohibition, RulePart, Selector};
use crate::read::Limit;

/// Everything that the clauses state, before any of it is joined to the rest.
#[derive(Default)]
pub(super) struct Stated<'c, 'a> {
    pub drafts: Vec<Draft>,
    pub bans: Vec<Ban>,
    pub exceptions: Vec<Pending<'a>>,
    pub cures: Vec<(Piece<'a>, Held<'c, CureSentence<'a>>)>,
    pub breaches: Vec<(Piece<'a>, BreachSentence)>,
    /// The definitions inside sentences of limits, each with its sentence and its doubt.
    pub glosses: Vec<(Definition, usize, Option<DoubtId>)>,
    pub duties: Vec<(Duty, usize)>,
    pub doubts: Doubts,
}

type Held<'c, T> = std::borrow::Cow<'c, T>;

/// What a sentence leaves to the next in its paragraph.
#[derive(Default)]
struct Carried {
    paragraph: usize,
    antecedent: Option<Antecedent>,
    /// With the sentence that set it.
    when: Option<(When, usize)>,
    about: Option<Selection>,
}

struct Stating<'n, 'r, 'c, 'a> {
    notes: &'n mut Notes<'r, 'a>,
    reader: &'r Reader<'a>,
    lists: &'n Lists,
    /// The fund's name, which may vouch for the words of a theme.
    title: &'n str,
    carried: Carried,
    stated: Stated<'c, 'a>,
}

pub(super) fn read<'c, 'a>(
    notes: &mut Notes<'_, 'a>,
    sections: &Sections,
    lists: &Lists,
    clauses: &'c [Clause<'a>],
    contexts: &[Context],
    scope: Scope,
) -> Result<Stated<'c, 'a>> {
    let (reader, carried, stated) = (notes.reader, Carried::default(), Stated::default());
    let mut stating = Stating { notes, reader, lists, title: &sections.title, carried, stated };
    stating.add_scope(scope);
    for (clause, context) in clauses.iter().zip(contexts) {
        let paragraph = clause.piece.sentence.paragraph;
        if stating.carried.paragraph != paragraph {
            stating.carried = Carried { paragraph, ..Carried::default() };
        }
        let (piece, leads) = (&clause.piece, clause.leads_until.is_some());
        match &clause.kind {
            Kind::Statement => stating.statement(piece, context, leads),
            Kind::BannedItem(phrase) => stating.banned_item(piece.sentence, phrase.as_ref(), context),
            Kind::BandRow(row) => stating.band_row(piece, row, context),
            Kind::Cure(cure) => stating.add_cure(piece, Held::Borrowed(cure)),
            Kind::Breach(breach) => stating.add_breach(piece, breach.clone()),
            Kind::Unread(unread) => stating.unread(piece, unread, context, None),
            Kind::LeadIn => {}
        }
        Limit::StatedLimits.check(stating.stated.drafts.len())?;
        reader.check_cited()?;
    }
    stating.stated.drafts.sort_by_key(|draft| draft.sentence);
    Ok(stating.stated)
}

impl<'c, 'a> Stating<'_, '_, 'c, 'a> {
    fn add_scope(&mut self, Scope { prohibition, caps, unknown }: Scope) {
        let why = |unknown: Unknown| {
            let words = unknown.words.join("”“");
            let english = format!("the scope names “{words}”, which is no known kind of holding");
            (Diagnostic::new(english, format!("投资范围中的“{words}”无法对应到持仓类别")), unknown)
        };
        let doubts = unknown.into_iter().map(|(sentence, unknown)| self.stated.doubts.raise(sentence, || why(unknown)));
        let marks = doubts.map(|doubt| (doubt, RulePart::Holdings)).collect();
        self.stated.bans.extend(prohibition.map(|prohibition| Ban {
            prohibition,
            sentence: usize::MAX,
            unread: Vec::new(),
            marks,
        }));
        self.stated.drafts.extend(caps);
    }

    fn add_cure(&mut self, piece: &Piece<'a>, cure: Held<'c, CureSentence<'a>>) {
        self.notes.recognise(piece.sentence, Diagnostic::new("cure_period", "调整期限"));
        self.stated.cures.push((piece.clone(), cure));
    }

    fn add_breach(&mut self, piece: &Piece<'a>, breach: BreachSentence) {
        self.notes.recognise(piece.sentence, Diagnostic::new("cure_period", "调整期限"));
        self.stated.breaches.push((piece.clone(), breach));
    }

    /// A piece whose words are all known. Where they do not fit together, the limits that stand by themselves are kept.
    fn statement(&mut self, piece: &Piece<'a>, context: &Context, leads: bool) {
        let read = |stating: &mut Self, piece: &Piece<'a>, leads| {
            let tree = Tree::whole(
                piece.tree.clone().expect("a statement has a tree"),
                piece.sentence.text,
                piece.range.clone(),
            );
            stating.understand(piece, &tree, context, leads, None)
        };
        let Err(why) = read(self, piece, leads) else { return };
        let rest = piece.splits(self.reader).find(|[head, _]| read(self, head, false).is_ok()).map(|[_, rest]| rest);
        // Any words at all can be parsed as the name of a theme, so there the reason is those words.
        let has_theme = piece.tree.as_ref().is_some_and(|tree| tree.find(Label::Theme).is_some());
        let why = Some(why).filter(|_| !has_theme);
        let rest = rest.unwrap_or_else(|| Piece { tree: None, ..piece.clone() });
        match clauses::unparsed_kind(self.reader, self.lists, &rest, leads) {
            Some(Kind::Cure(cure)) => self.add_cure(&rest, Held::Owned(*cure)),
            Some(Kind::Breach(breach)) => self.add_breach(&rest, breach),
            Some(Kind::Unread(_)) => {
                self.unread(&rest, &Unread::of(self.reader, self.lists, &rest, true), context, why)
            }
            _ => {}
        }
    }

    /// Reads a tree from left to right. Nothing takes effect unless all of it is understood.
    fn understand(
        &mut self,
        piece: &Piece<'a>,
        tree: &Tree,
        over: &Context,
        leads: bool,
        doubt: Option<DoubtId>,
    ) -> std::result::Result<(), Diagnostic> {
        let (sentence, phrase) = (piece.sentence, &tree.phrase);
        if phrase.find(Label::Misspelt).is_some() {
            return Err(Diagnostic::new(
                "a grammar rule that it matches has a misspelt capture",
                "所匹配的语法规则中有拼写错误的捕获名",
            ));
        }
        let outer = Context { about: self.carried.about.clone().or(over.about.clone()), ..over.clone() };
        let future = phrase.find(Label::Unspecified).and_then(|_| self.named_future(sentence));
        let nouns = Nouns { text: &tree.text, readings: &self.reader.readings };
        let (when, set_by) = self.carried.when.clone().unzip();
        if phrase.has(Label::RefersBack) && when.is_none() {
            return Err(Diagnostic::new("it is not clear which period is meant", "无法确定所指的期间"));
        }
        let frames = Frames::under(&outer).continuing(when.clone());
        let Statement { effects, frames, previous, .. } =
            Statement::new(nouns, frames, self.carried.antecedent.clone(), future).read(phrase, leads)?;
        let Frames { mut context, own_when, .. } = frames;
        let set_by = set_by.filter(|_| own_when.is_some() && own_when == when && phrase.find(Label::When).is_none());
        context.set_by.extend(set_by);
        if effects.is_empty() && !leads && !sentence.has_percent() {
            self.notes.recognise(sentence, Diagnostic::new("remark", "不改变限制的说明"));
        }
        let first = self.stated.drafts.len();
        self.commit(sentence, tree, effects, &context, doubt);
        if self.reader.is_private
            && set_by.is_some_and(|index| index != sentence.index)
            && !phrase.has(Label::RefersBack)
        {
            let note = "分号之前的条件，按同样适用于本项理解";
            self.stated.drafts[first..].iter_mut().for_each(|draft| draft.limit.assumed.push(note.to_owned()));
        }

        // A condition runs on past a semicolon, but a period does so only from the head of its paragraph.
        let set_by = set_by.unwrap_or(sentence.index);
        let opens_paragraph = self.reader.sentences[set_by].start == 0
            && phrase.all(Label::When).count() <= 1
            && phrase.all(Label::Limit).all(|limit| !limit.has(Label::When))
            && !phrase.has(Label::Rider);
        let runs_on = |when: &When| !piece.ends_sentence() || !condition::is_by_period(when) || opens_paragraph;
        let goes_on = !leads && sentence.text.ends_with(';') || piece.text().ends_with(',');
        self.carried.when =
            own_when.filter(|when| goes_on && !phrase.has(Label::Unless) && runs_on(when)).map(|when| (when, set_by));
        self.carried.about = context.about.filter(|_| goes_on);
        self.carried.antecedent = previous;
        Ok(())
    }

    /// The one kind of future that the sentence's paragraph names.
    fn named_future(&self, sentence: &Sentence) -> Option<Class> {
        const FURTHEST: usize = 40;
        let around = self.reader.within(sentence.paragraph..sentence.paragraph + 1).iter();
        let near = around.filter(|other| other.index.abs_diff(sentence.index) < FURTHEST);
        let cues: Vec<Phrase> = near.map(|other| self.reader.cues(Rule::DerivativeName, other.text)).collect();
        let is_named =
            |class: &Class| cues.iter().flat_map(|cues| cues.all(Label::Is)).any(|tag| tag.text() == class.name());
        let kinds: Vec<Class> = [Class::IndexFuture, Class::BondFuture].into_iter().filter(is_named).collect();
        (kinds.len() == 1).then(|| kinds[0])
    }

    /// The doubts on a rule: its own, then those of the lead-ins over it, the nearest first.
    fn doubts_on(&mut self, own: Option<DoubtId>, context: &Context) -> Vec<DoubtId> {
        let over = context.unread.iter().rev().map(|lead_in| {
            self.stated.doubts.raise(lead_in.sentence, || {
                let unknown = lead_in.unknown(self.reader);
                let words = unknown.words.join("”“");
                let english = format!("it opens a list with a condition that was not understood: “{words}”");
                (Diagnostic::new(english, format!("以下各项的适用前提“{words}”未能理解")), unknown)
            })
        });
        own.into_iter().chain(over).collect()
    }

    fn commit(
        &mut self,
        sentence: &'a Sentence<'a>,
        tree: &Tree,
        effects: Vec<Effect>,
        context: &Context,
        doubt: Option<DoubtId>,
    ) {
        for effect in effects {
            match effect {
                Effect::Limits(built) => {
                    let theme = built.unmarked_theme.map(|words| tree.in_sentence(words));
                    let doubt = doubt.or_else(|| self.unless_fund_is_named(sentence, theme?));
                    let marks: Vec<_> =
                        built.marks.into_iter().map(|(role, at)| (role, tree.in_sentence(at))).collect();
                    for mut limit in built.limits {
                        limit.sources = vec![self.reader.marked(sentence, marks.clone())];
                        self.add_draft(
                            Draft { while_holding: built.while_holding.clone(), ..Draft::new(limit, sentence) },
                            context,
                            doubt,
                        );
                    }
                }
                Effect::Rider(rider) => self.stated.exceptions.push(Pending::Rider { sentence, rider, doubt }),
                Effect::Ban(holdings, when) => {
                    let (holdings, when) = (Some(Selector(holdings)), when.map(Condition));
                    let over = context.set_by.iter().filter(|_| context.region.is_some()).copied();
                    let sources = std::iter::once(sentence.index)
                        .chain(over)
                        .map(|index| self.reader.source(&self.reader.sentences[index]));
                    let prohibition =
                        Prohibition { holdings, when, sources: sources.collect(), ..Prohibition::default() };
                    let unread = self.doubts_on(doubt, context);
                    self.stated.bans.push(Ban { prohibition, sentence: sentence.index, unread, marks: Vec::new() });
                }
                Effect::Define(definition) => {
                    self.stated.glosses.push((definition, sentence.index, doubt));
                    self.notes.recognise(sentence, Diagnostic::new("definition", "定义"));
                }
                Effect::Manual(duty) if doubt.is_none() => self.stated.duties.push((duty, sentence.index)),
                Effect::Manual(_) => {}
            }
        }
    }

    /// Words with no mark of a theme are taken for one only if the fund's name has some of them.
    fn unless_fund_is_named(&mut self, sentence: &Sentence, words: Range<usize>) -> Option<DoubtId> {
        let characters: Vec<char> = sentence.text[words.clone()].chars().collect();
        let is_named = characters.windows(2).any(|pair| self.title.contains(&String::from_iter(pair)));
        (!is_named).then(|| {
            let unknown = Unknown::at(self.reader, sentence.text, [words]);
            self.stated.doubts.raise(sentence.index, || (unknown.reason(), unknown))
        })
    }

    fn add_draft(&mut self, mut draft: Draft, context: &Context, doubt: Option<DoubtId>) {
        for index in &context.set_by {
            cite(&mut draft.limit.sources, self.reader.source(&self.reader.sentences[*index]));
        }
        draft.is_listed = self.lists.is_listed(self.reader.outline, draft.paragraph);
        let is_tracked =
            |test: &Test| matches!(test, Test::Flag(Flag::IndexConstituent | Flag::Theme | Flag::TargetEtf));
        if context.is_qdii && draft.selections().any(|held| held.has_atom(&is_tracked)) {
            draft.usual_region = Region::Overseas;
        }
        draft.is_ban = context.list_of == Some(ListOf::BannedHoldings);
        (draft.region, draft.unread) = (context.region, self.doubts_on(doubt, context));
        self.stated.drafts.push(draft);
    }

    fn band_row(&mut self, piece: &Piece<'a>, row: &Phrase, context: &Context) {
        match bands::limit(self.reader, piece, row) {
            Ok(limit) => self.add_draft(
                Draft::new(limit, piece.sentence),
                &Context { unread: Vec::new(), ..context.clone() },
                None,
            ),
            Err(why) => self.unread(piece, &Unread::of(self.reader, self.lists, piece, true), context, Some(why)),
        }
    }

    fn banned_item(&mut self, sentence: &'a Sentence<'a>, phrase: Option<&Phrase<'a>>, context: &Context) {
        let read = |stating: &mut Self, tree: &Tree, doubt| {
            let nouns = Nouns { text: &tree.text, readings: &stating.reader.readings };
            let effects = Statement::new(nouns, Frames::under(context), None, None).read_item(&tree.phrase)?;
            stating.commit(sentence, tree, effects, context, doubt);
            Ok::<(), Diagnostic>(())
        };
        let whole =
            phrase.map(|phrase| read(self, &Tree::whole(phrase.clone(), sentence.text, sentence.whole()), None));
        if whole == Some(Ok(())) {
            return;
        }
        if context.list_of == Some(ListOf::BannedActs) {
            return self.add_act(sentence);
        }
        let why = whole
            .and_then(std::result::Result::err)
            .filter(|_| phrase.is_some_and(|one| one.find(Label::Theme).is_none()));
        let recovery = recover(self.reader, Rule::BannedItem, sentence.text, sentence.whole());
        if why.is_none() && recovery.sure_tree().is_some_and(|tree| read(self, tree, None).is_ok()) {
            return;
        }
        let Recovery { unknown, tree } = recovery;
        let is_recovered = why.is_none();
        let doubt = self
            .stated
            .doubts
            .raise(sentence.index, || why.map_or((unknown.reason(), unknown), |why| (why, Unknown::default())));
        // Where the rest does not fit together either, there is nothing to propose.
        let _ = tree.filter(|_| is_recovered).map(|tree| read(self, &tree, Some(doubt)));
    }

    /// An act needs no understanding: a person reads it as it is written.
    fn add_act(&mut self, sentence: &Sentence) {
        let act = Some(as_printed(sentence.text.trim_end_matches(['。', ';'])));
        let name = self
            .reader
            .cues(Rule::Act, sentence.text)
            .tag(Label::Id)
            .map_or_else(|| digest(sentence.text), str::to_owned);
        let sources = vec![self.reader.source(sentence)];
        let prohibition = Prohibition { id: format!("no-{name}"), act, sources, ..Prohibition::default() };
        self.stated.bans.push(Ban { prohibition, sentence: sentence.index, unread: Vec::new(), marks: Vec::new() });
    }

    /// `refusal` is why its words, all known, did not fit together.
    fn unread(&mut self, piece: &Piece<'a>, unread: &Unread<'a>, context: &Context, refusal: Option<Diagnostic>) {
        let sentence = piece.sentence;
        let is_exception = unread.exception.as_ref().is_some_and(|exception| {
            let Stated { drafts, bans, .. } = &self.stated;
            super::exceptions::has_target(self.reader, sentence, exception, drafts, bans)
        });
        let recovered;
        let (recovery, why) = match &unread.remainder {
            Remainder::Rule(recovery, why) => (recovery, why.clone().or(refusal)),
            remainder if is_exception || matches!(remainder, Remainder::Amendment) => {
                recovered = recover(self.reader, Rule::Statement, sentence.text, piece.range.clone());
                let why = Diagnostic::new(
                    "it changes the limits before it in words that were not understood",
                    "对前述限制的例外或补充说明未能理解",
                );
                (&recovered, Some(why))
            }
            Remainder::Other(what) => return self.notes.recognise(sentence, what.clone()),
            Remainder::Duty(duty) => return self.stated.duties.push((duty.clone(), sentence.index)),
            Remainder::Act => return self.add_act(sentence),
            Remainder::Nothing | Remainder::Amendment => return,
        };
        if let Some(tree) = recovery.sure_tree().filter(|_| why.is_none())
            && self.understand(piece, tree, context, false, None).is_ok()
        {
            return;
        }
        // Leaving out known words would hide why they do not fit.
        let is_misfit = why.is_some() && matches!(unread.remainder, Remainder::Rule(..));
        let unknown = if is_misfit {
            Unknown { is_essential: recovery.unknown.is_essential, ..Unknown::default() }
        } else {
            recovery.unknown.clone()
        };
        let doubt = self.stated.doubts.raise(sentence.index, || (why.unwrap_or_else(|| unknown.reason()), unknown));
        let is_read = (recovery.tree.as_ref().filter(|_| !is_misfit))
            .is_some_and(|tree| self.understand(piece, tree, context, false, Some(doubt)).is_ok());
        if !is_read {
            // A limit with no subject of its own must not take that of an earlier one.
            self.carried.antecedent = None;
        }
        if let Some(exception) = unread.exception.clone() {
            let is_amendment = matches!(unread.remainder, Remainder::Amendment);
            self.stated.exceptions.push(Pending::Unread { sentence, exception, doubt, is_amendment });
        }
    }
}
