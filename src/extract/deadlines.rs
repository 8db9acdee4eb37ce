//! Deadlines for periodic reports, and for settling subscriptions, redemptions and distributions.

use super::ids::slug;
use super::reader::{Reader, cite};
use super::sentence::{Sentence, Topic};
use crate::grammar::Phrase;
use crate::pack::{Deadline, Role, Task};
use crate::quantity::chinese::{Found, Kind, has_figure};
use crate::quantity::{Period, Unit};

pub(super) fn read(reader: &mut Reader) -> Vec<Deadline> {
    let mut deadlines: Vec<Deadline> = Vec::new();
    for sentence in reader.sentences.iter().filter(|sentence| sentence.is_about(Topic::Deadline)) {
        if !has_figure(sentence.text, &[Kind::Period, Kind::DayOffset]) {
            continue;
        }
        let Some(mut cues) = reader.cues("deadline_cue", sentence) else { continue };
        // After a semicolon, the report may go unnamed.
        if let Some(previous) = reader.earlier(sentence).next().filter(|_| cues.has("within") && !cues.has("report")) {
            let report = reader
                .matcher
                .cues("deadline_cue", previous.text)
                .children
                .into_iter()
                .rfind(|cue| cue.label == "report");
            cues.children.splice(..0, report.filter(|_| previous.text.ends_with(';')));
        }
        if cues.has("custodian_report") {
            continue;
        }
        for (index, cue) in cues.children.iter().enumerate() {
            let Some((task, within)) = deadline(&cues.children, index) else { continue };
            add(reader, &mut deadlines, sentence, cue, task, within);
        }
    }
    deadlines
}

fn add(reader: &Reader, deadlines: &mut Vec<Deadline>, sentence: &Sentence, cue: &Phrase, task: Task, within: Period) {
    if matches!(within.unit, Unit::Minute | Unit::Hour | Unit::WorkingHour) {
        return;
    }
    let source = reader.marked(sentence, [(Role::Bound, cue.range.clone())]);
    match deadlines.iter_mut().find(|known| (known.task, known.within) == (task, within)) {
        Some(known) => cite(&mut known.sources, source),
        None => deadlines.push(Deadline {
            id: slug(task.name()),
            reads: String::new(),
            task,
            party: None,
            within,
            review: None,
            sources: vec![source],
        }),
    }
}

/// The cues of the comma-bounded phrase around one, then those before it, the nearest first.
fn around<'c, 'g>(cues: &'c [Phrase<'g>], index: usize) -> impl Iterator<Item = &'c Phrase<'g>> {
    let in_phrase = |cue: &&Phrase| !matches!(cue.label, "comma" | "within" | "settles");
    let before = || cues[..index].iter().rev();
    before().take_while(in_phrase).chain(cues[index + 1..].iter().take_while(in_phrase)).chain(before())
}

fn deadline(cues: &[Phrase], index: usize) -> Option<(Task, Period)> {
    let cue = &cues[index];
    let nearest = |label| around(cues, index).find(|cue| cue.label == label);
    match cue.label {
        "within" => {
            let is_review = cue.has("after_receipt");
            let has = |label| cues.iter().any(|cue| cue.label == label);
            // What is only filed with the regulator is some other report.
            let is_meant = if is_review { has("reviews") } else { has("prepares") || !has("files") };
            if !is_meant {
                return None;
            }
            let report = cue
                .get("report")
                .or_else(|| nearest("report"))
                .or_else(|| cues[index..].iter().find(|cue| cue.label == "report"))?;
            let task = format!("{}_{}", report.text(), if is_review { "review" } else { "report" });
            Some((task.parse().ok()?, cue.period()?))
        }
        "settles" => {
            let within = match cue.figures().next()? {
                Found::DayOffset(days @ 1..) => Period::new(days.unsigned_abs(), Unit::WorkingDay),
                _ => cue.period()?,
            };
            let task = nearest("money").filter(|_| cues.iter().any(|cue| matches!(cue.label, "pays" | "to_holders")));
            let task = match task?.text().parse().ok()? {
                Task::RedemptionSettlement if nearest("to_holders").is_some() => Task::RedemptionPayment,
                task => task,
            };
            Some((task, within))
        }
        "distribution" => Some((Task::DistributionPayment, cue.period()?)),
        _ => None,
    }
}
