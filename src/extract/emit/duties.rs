//! The entries under `manual`: each duty once, with its lead-in.

use rustc_hash::FxHashSet;

use crate::common::diagnostic::Diagnostic;
use crate::extract::clauses::{Duty, DutyKind};
use crate::extract::notes::{Notes, open_item};
use crate::extract::reader::{Reader, add_once};

/// Two sentences state one duty if so many in ten of the shorter one's pairs of characters are in the other.
const LEAST_SHARED: usize = 7;
/// To look through all would take too long where a text has thousands.
const LATEST: usize = 100;

struct Group {
    lead_in: Option<usize>,
    duties: Vec<(Duty, usize)>,
}

pub(super) fn write(notes: &mut Notes, duties: Vec<(Duty, usize, Option<usize>)>) {
    let reader = notes.reader;
    let mut groups: Vec<Group> = Vec::new();
    for (duty, sentence, lead_in) in duties {
        let belongs = |group: &&mut Group| {
            (lead_in.is_some() && group.lead_in == lead_in)
                || group.lead_in == Some(sentence)
                || (lead_in.is_none() || duty.kind == DutyKind::Named)
                    && group.duties.iter().rev().take(LATEST).any(|known| is_same(reader, known, &duty, sentence))
        };
        match groups.iter_mut().rev().take(LATEST).find(belongs) {
            Some(group) => group.duties.push((duty, sentence)),
            // A lead-in that is a duty itself takes its list with it.
            None => groups.push(Group {
                lead_in: lead_in.or(Some(sentence).filter(|_| reader.sentences[sentence].text.ends_with(':'))),
                duties: vec![(duty, sentence)],
            }),
        }
    }
    for Group { lead_in, duties } in groups {
        let (first, sentence) = &duties[0];
        let sentence = &reader.sentences[*sentence];
        if duties.len() == 1
            && first.kind == DutyKind::Fragment
            && lead_in.is_none()
            && !(sentence.start == 0 && reader.opens_node(sentence))
        {
            notes.recognise(sentence, Diagnostic::new("remark", "不改变限制的说明"));
            continue;
        }
        let stands_alone = duties.iter().all(|(duty, _)| duty.kind == DutyKind::Named && duty.why == first.why);
        let mut cited: Vec<usize> = lead_in.filter(|_| !stands_alone).into_iter().collect();
        add_once(&mut cited, duties.iter().map(|(_, sentence)| *sentence));
        let sources = cited.into_iter().map(|index| reader.source(&reader.sentences[index])).collect();
        notes.manual.push(open_item(reason(&duties), sources));
    }
}

fn is_same(reader: &Reader, (known, stated_at): &(Duty, usize), duty: &Duty, sentence: usize) -> bool {
    let (one, other) = (&reader.sentences[*stated_at], &reader.sentences[sentence]);
    if one.paragraph == other.paragraph && (known.why == duty.why || duty.kind != DutyKind::Named) {
        return true;
    }
    let pairs = |text: &str| -> FxHashSet<(char, char)> { text.chars().zip(text.chars().skip(1)).take(400).collect() };
    known.why == duty.why
        && (duty.kind == DutyKind::Named || {
            let (one, other) = (pairs(one.text), pairs(other.text));
            duty.kind == DutyKind::Broad
                && one.intersection(&other).count() * 10 >= one.len().max(other.len()) * LEAST_SHARED
        })
}

/// The reasons of a list's items, each once. A fragment has one only where there is no other.
fn reason(duties: &[(Duty, usize)]) -> Diagnostic {
    let mut reasons: Vec<&Diagnostic> = Vec::new();
    add_once(
        &mut reasons,
        duties.iter().filter(|(duty, _)| duty.kind != DutyKind::Fragment).map(|(duty, _)| &duty.why).take(LATEST),
    );
    reasons.extend(reasons.is_empty().then_some(&duties[0].0.why));
    let joined =
        |part: fn(&Diagnostic) -> &str, mark| reasons.iter().map(|why| part(why)).collect::<Vec<_>>().join(mark);
    Diagnostic::new(joined(|why| &why.english, "; "), joined(|why| &why.chinese, "；"))
}
