//! Sign-off: a reviewer's decisions, and what they make of a pack.
//!
//! A decision names its subject by a key made from the clause's words and the rule's meaning. So it
//! follows a clause that is only moved, and applies to nothing once either has changed.

mod apply;
mod file;
mod item;
mod matching;
mod progress;
mod subject;
#[cfg(test)]
mod tests;

pub(crate) use apply::Case;
pub(crate) use file::ReviewFile;
pub(crate) use item::{Item, Kind};
pub(crate) use progress::{LAPSED, Progress};
pub(crate) use subject::Subject;
