//! Sign-off: a reviewer's decisions, and what they make of a pack.
//!
//! A decision names its subject by a key made from the clause's words and the rule's meaning. So it
//! follows a clause that is only moved, and applies to nothing once either has changed.

mod amend;
mod apply;
mod dated;
mod decision;
pub(crate) mod figures;
mod file;
mod item;
mod likeness;
mod matching;
mod precedent;
mod progress;
mod proposal;
mod subject;
#[cfg(test)]
mod tests;

pub(crate) use apply::Case;
pub(crate) use decision::Decision;
#[cfg(feature = "server")]
pub(crate) use decision::Signature;
#[cfg(feature = "server")]
pub(crate) use file::Journal;
pub(crate) use file::ReviewFile;
pub(crate) use item::{Item, Kind, left_to_people};
pub(crate) use likeness::{NearPrecedent, near_precedents};
pub(crate) use precedent::SignOff;
pub(crate) use progress::{LAPSED, Progress};
pub(crate) use proposal::Proposal;
pub(crate) use subject::Subject;
