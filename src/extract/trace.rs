//! What each pass made of each sentence, for `explain`.

use serde::Serialize;

use super::clauses::{Clause, Kind, Remainder};
use super::definitions::{Definitions, Term};
use super::ledger::{Entry, Fate};
use super::meaning::{Context, Region};
use super::reader::Reader;
use super::resolve::Resolved;
use super::sections::{Evidence, Sections};
use super::syntax::Syntax;
use crate::common::vocabulary::vocabulary;
use crate::grammar::Label;
use crate::pack::Holder;

vocabulary! {
    /// A pass of the extraction. What `emit` gives is the pack itself.
    pub(crate) enum Pass as "pass" {
        Sections = "sections" "章节",
        Definitions = "definitions" "定义",
        Syntax = "syntax" "句法",
        Clauses = "clauses" "条款类型",
        Context = "context" "适用前提",
        Resolve = "resolve" "归并",
        Audit = "audit" "核对",
    }
}

/// One line on what a pass made of a sentence.
#[derive(Debug, Serialize)]
pub(crate) struct Form {
    pub pass: Pass,
    pub text: String,
}

/// The forms of each sentence; none where nobody asked.
pub(super) struct Trace(pub Option<Vec<Vec<Form>>>);

impl Trace {
    pub fn off() -> Self {
        Trace(None)
    }

    pub fn note_reading(&mut self, reader: &Reader, sections: &Sections, definitions: &Definitions, syntax: &Syntax) {
        let Some(forms) = &mut self.0 else { return };
        forms.resize_with(reader.sentences.len(), Vec::new);
        let mut add = |sentence: usize, pass, text| forms[sentence].push(Form { pass, text });
        for sentence in reader.sentences {
            add(sentence.index, Pass::Sections, section(sections, sentence.paragraph));
        }
        for defined in &definitions.terms {
            let term = match &defined.term {
                Term::Known(term) => term.to_string(),
                Term::Coined(word) => word.clone(),
            };
            let means = defined.means.as_ref().map_or_else(|| "?".to_owned(), ToString::to_string);
            add(defined.sentence, Pass::Definitions, format!("{term} = {means}"));
        }
        for piece in &syntax.pieces {
            let parts = piece.tree.iter().flat_map(|tree| &tree.children).filter(|part| part.label != Label::Own);
            let parts: Vec<&str> = parts.map(|part| part.label.name()).collect();
            let tree = if piece.tree.is_some() {
                format!("statement [{}]", parts.join(", "))
            } else {
                "no whole reading".to_owned()
            };
            let words =
                if piece.range == piece.sentence.whole() { String::new() } else { format!("  ‹{}›", piece.text()) };
            add(piece.sentence.index, Pass::Syntax, tree + &words);
        }
    }

    pub fn note_meaning(&mut self, reader: &Reader, clauses: &[Clause], contexts: &[Context], resolved: &Resolved) {
        let Some(forms) = &mut self.0 else { return };
        let mut add = |sentence: usize, pass, text| forms[sentence].push(Form { pass, text });
        let clause_of = |sentence: usize| reader.outline.clause(reader.node(&reader.sentences[sentence]));
        for (clause, context) in clauses.iter().zip(contexts) {
            let sentence = clause.piece.sentence;
            let under = clause
                .leads_until
                .map(|until| format!(", over the next {} paragraphs", until - sentence.paragraph - 1));
            add(sentence.index, Pass::Clauses, kind(clause) + &under.unwrap_or_default());
            let parts = [
                context.when.as_ref().map(|when| format!("when {when}")),
                context.about.as_ref().map(|about| format!("about {about}")),
                context.region.map(|region| if region == Region::Home { "at home" } else { "overseas" }.to_owned()),
                (context.holders.holder != Holder::Fund).then(|| format!("held by {}", context.holders.holder)),
                context
                    .unread
                    .last()
                    .map(|lead_in| format!("under the unread lead-in of {}", clause_of(lead_in.sentence))),
            ];
            if let Some(text) = parts.into_iter().flatten().reduce(|all, part| format!("{all}; {part}")) {
                add(sentence.index, Pass::Context, text);
            }
        }
        for draft in &resolved.drafts {
            let cure = draft.remedy.as_ref().map_or_else(
                || "no sentence gives it a cure period".to_owned(),
                |remedy| {
                    let cure = remedy
                        .cure
                        .filter(|_| remedy.doubt.is_none())
                        .map_or_else(|| "?".to_owned(), |cure| cure.to_string());
                    format!("cure {cure} from {}", remedy.source.clause)
                },
            );
            add(draft.sentence, Pass::Resolve, format!("{}: {cure}", draft.limit.measure));
        }
    }

    pub fn note_audit(&mut self, reader: &Reader, ledger: &[Entry]) {
        let Some(forms) = &mut self.0 else { return };
        let starts: Vec<u32> =
            reader.sentences.iter().map(|sentence| reader.span(sentence, sentence.whole()).start).collect();
        for entry in ledger.iter().filter(|entry| entry.kind != super::EntryKind::ListedItem) {
            let fate = match &entry.fate {
                Fate::Rule(id) | Fate::Other { name: id, .. } => id,
                Fate::Manual => "manual",
                Fate::Unparsed => "unparsed",
            };
            let sentence = starts.partition_point(|start| *start <= entry.span.start).saturating_sub(1);
            forms[sentence]
                .push(Form { pass: Pass::Audit, text: format!("{}: {fate}", reader.outline.quote(entry.span)) });
        }
    }
}

fn section(sections: &Sections, paragraph: usize) -> String {
    let read =
        [(&sections.limits, "limits"), (&sections.fees, "fees"), (&sections.operations, "cutoffs and retention")];
    let read: Vec<&str> =
        read.into_iter().filter(|(paragraphs, _)| paragraphs.contains(&paragraph)).map(|(_, name)| name).collect();
    let read = if read.is_empty() {
        "not read for limits, fees or cutoffs".to_owned()
    } else {
        format!("read for {}", read.join(", "))
    };
    let Some((role, evidence)) = sections.chapter_of(paragraph).and_then(|one| Some((one.role?, one.evidence))) else {
        return read;
    };
    format!(
        "{role} chapter, by {}; {read}",
        if evidence == Evidence::Title { "its title" } else { "a line that reads as its title" }
    )
}

fn kind(clause: &Clause) -> String {
    match &clause.kind {
        Kind::Statement => "statement".to_owned(),
        Kind::BannedItem(_) => "item of a list of bans".to_owned(),
        Kind::BandRow(_) => "row of a table of bands".to_owned(),
        Kind::Cure(cure) => {
            let remedies = cure.clauses.iter().map(|one| one.remedy.as_ref().and_then(|remedy| remedy.period()));
            let remedies: Vec<String> =
                remedies.map(|period| period.map_or_else(|| "no period".to_owned(), |one| one.to_string())).collect();
            format!("cure: {}", remedies.join(", "))
        }
        Kind::Breach(breach) => {
            let cures = breach.clauses.iter().filter_map(|one| one.cure).map(|cure| cure.to_string());
            format!("cure: {}", cures.collect::<Vec<_>>().join(", "))
        }
        Kind::LeadIn => "lead-in".to_owned(),
        Kind::Unread(unread) => match &unread.remainder {
            Remainder::Nothing => "no rule".to_owned(),
            Remainder::Other(what) => what.english.clone(),
            Remainder::Duty(_) => "duty for a person".to_owned(),
            Remainder::Act => "banned act".to_owned(),
            Remainder::Amendment => "amendment in unknown words".to_owned(),
            Remainder::Rule(recovery, _) => format!("rule with unknown words: {}", recovery.unknown.words.join(", ")),
        },
    }
}
