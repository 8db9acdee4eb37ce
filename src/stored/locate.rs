//! Finds where a value stands in YAML or JSON, for faults that show only once the whole file is read.

use serde_saphyr::granit_parser::{Event, Parser};

/// One step from a value to a value inside it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Step {
    Key(&'static str),
    Item(usize),
}

/// The line of the value at `path`, or of the innermost value on the way to it that exists.
pub(crate) fn line_of(text: &str, path: &[Step]) -> Option<usize> {
    (1..=path.len()).rev().find_map(|length| find(text, &path[..length])).map(|(line, _)| line)
}

/// The line and the spelling of the scalar at `path`.
pub(super) fn scalar(text: &str, path: &[Step]) -> Option<(usize, String)> {
    let (line, event) = find(text, path)?;
    Some((line, event.scalar()?.0.to_owned()))
}

/// Reads no further than the value, so a fault later in the file does not hide it.
fn find<'a>(text: &'a str, path: &[Step]) -> Option<(usize, Event<'a>)> {
    let mut events = Parser::new_from_str(super::without_mark(text))
        .map_while(Result::ok)
        .filter(|(event, _)| event.is_node() || depth_change(event) != 0)
        .map(|(event, span)| (span.start.line(), event));
    let mut here = events.next()?;
    for step in path {
        here = match (step, &here.1) {
            (Step::Key(wanted), Event::MappingStart { .. }) => loop {
                let (line, key) = events.next()?;
                skip(&key, &mut events)?;
                let (_, value) = events.next()?;
                if key.scalar().is_some_and(|(key, _)| key == *wanted) {
                    break (line, value);
                }
                skip(&value, &mut events)?;
            },
            (Step::Item(index), Event::SequenceStart { .. }) => {
                for _ in 0..*index {
                    skip(&events.next()?.1, &mut events)?;
                }
                events.next().filter(|(_, item)| item.is_node())?
            }
            _ => return None,
        };
    }
    Some(here)
}

/// Passes over the rest of the value that `first` opens. `None` where `first` closes its parent instead.
fn skip<'a>(first: &Event<'a>, events: &mut impl Iterator<Item = (usize, Event<'a>)>) -> Option<()> {
    let mut depth = depth_change(first);
    while depth > 0 {
        depth += depth_change(&events.next()?.1);
    }
    (depth == 0).then_some(())
}

fn depth_change(event: &Event<'_>) -> isize {
    match event {
        Event::MappingStart { .. } | Event::SequenceStart { .. } => 1,
        Event::MappingEnd { .. } | Event::SequenceEnd { .. } => -1,
        _ => 0,
    }
}
