//! Deadlines for periodic reports, and for settling subscriptions, redemptions and distributions.

use crate::extract::ids::slug;
use crate::extract::notes::Notes;
use crate::extract::reader::cite;
use crate::extract::sections::Sections;
use crate::grammar::{Label, Phrase, Rule};
use crate::pack::{Deadline, Party, Role, Task};
use crate::quantity::chinese::{Found, Kind, has_figure};
use crate::quantity::{Period, Unit};

pub(super) fn read(notes: &mut Notes, sections: &Sections) -> Vec<Deadline> {
    let reader = notes.reader;
    let mut deadlines: Vec<Deadline> = Vec::new();
    for sentence in reader
        .sentences
        .iter()
        .filter(|sentence| sentence.is_about(Rule::DeadlineWord) && sections.binds(sentence.paragraph))
    {
        if !has_figure(sentence.text, &[Kind::Period, Kind::DayOffset]) {
            continue;
        }
        let Some(mut cues) = notes.cues(Rule::DeadlineCue, sentence) else { continue };
        // After a semicolon, the report may go unnamed.
        if let Some(previous) =
            reader.earlier(sentence).next().filter(|_| cues.has(Label::Within) && !cues.has(Label::Report))
        {
            let report = reader
                .cues(Rule::DeadlineCue, previous.text)
                .children
                .into_iter()
                .rfind(|cue| cue.label == Label::Report);
            cues.children.splice(..0, report.filter(|_| previous.text.ends_with(';')));
        }
        // "That money is paid by T+10" leaves the money to the sentence before.
        if let Some(previous) =
            reader.earlier(sentence).next().filter(|_| cues.has(Label::RefersBack) && !cues.has(Label::Money))
        {
            let money = reader
                .cues(Rule::DeadlineCue, previous.text)
                .children
                .into_iter()
                .rfind(|cue| cue.label == Label::Money);
            cues.children.splice(..0, money);
        }
        if cues.has(Label::CustodianReport) {
            continue;
        }
        for (index, cue) in cues.children.iter().enumerate() {
            let Some((task, within)) = deadline(&cues.children, index) else { continue };
            let party = cues.children[..index]
                .iter()
                .rfind(|cue| cue.label == Label::Party)
                .and_then(|cue| cue.text().parse().ok());
            let sources = vec![reader.marked(sentence, [(Role::Bound, cue.range.clone())])];
            let (id, reads, party) = (slug(task.name()), String::new(), bound_party(task, party));
            add(&mut deadlines, Deadline { id, reads, task, party, within, review: None, sources });
        }
    }
    deadlines
}

/// The manager prepares reports and the custodian reviews them, whoever else the sentence names.
fn bound_party(task: Task, named: Option<Party>) -> Option<Party> {
    use Task::*;
    match task {
        MonthlyReport | QuarterlyReport | InterimReport | AnnualReport => Some(Party::Manager),
        MonthlyReview | QuarterlyReview | InterimReview | AnnualReview => Some(Party::Custodian),
        _ => named,
    }
}

fn add(deadlines: &mut Vec<Deadline>, mut deadline: Deadline) {
    if deadline.within.unit.is_within_a_day() {
        return;
    }
    match deadlines.iter_mut().find(|known| (known.task, known.within) == (deadline.task, deadline.within)) {
        Some(known) => {
            known.party = known.party.or(deadline.party);
            cite(&mut known.sources, deadline.sources.remove(0));
        }
        None => deadlines.push(deadline),
    }
}

/// The cues of the comma-bounded phrase around one, then those before it, the nearest first.
fn around<'c, 'g>(cues: &'c [Phrase<'g>], index: usize) -> impl Iterator<Item = &'c Phrase<'g>> {
    let in_phrase = |cue: &&Phrase| !matches!(cue.label, Label::Comma | Label::Within | Label::Settles);
    let before = || cues[..index].iter().rev();
    before().take_while(in_phrase).chain(cues[index + 1..].iter().take_while(in_phrase)).chain(before())
}

fn deadline(cues: &[Phrase], index: usize) -> Option<(Task, Period)> {
    let cue = &cues[index];
    let nearest = |label| around(cues, index).find(|cue| cue.label == label);
    match cue.label {
        Label::Within => {
            let has = |label| cues.iter().any(|cue| cue.label == label);
            let is_only_reviewed =
                cues.get(index + 1).is_some_and(|next| next.label == Label::Reviews) && !has(Label::Prepares);
            let is_review = cue.has(Label::AfterReceipt) || is_only_reviewed;
            // What is only filed with the regulator is some other report.
            let is_meant = if is_review { has(Label::Reviews) } else { has(Label::Prepares) || !has(Label::Files) };
            if !is_meant {
                return None;
            }
            let named = nearest(Label::Report).or_else(|| cues[index..].iter().find(|cue| cue.label == Label::Report));
            // "Three months after each year" says which report, whatever is named beside it.
            let report = cue.get(Label::Report).filter(|_| is_review || named.is_some()).or(named)?;
            let task = format!("{}_{}", report.text(), if is_review { "review" } else { "report" });
            Some((task.parse().ok()?, cue.period()?))
        }
        Label::Settles => {
            let within = match cue.figures().next()? {
                Found::DayOffset(days @ 1..) => Period::new(days.unsigned_abs(), Unit::WorkingDay),
                _ => cue.period()?,
            };
            let task = nearest(Label::Money)
                .filter(|_| cues.iter().any(|cue| matches!(cue.label, Label::Pays | Label::ToHolders)));
            let task = match task?.text().parse().ok()? {
                Task::RedemptionSettlement if nearest(Label::ToHolders).is_some() => Task::RedemptionPayment,
                task => task,
            };
            Some((task, within))
        }
        Label::Distribution => Some((Task::DistributionPayment, cue.period()?)),
        _ => None,
    }
}
