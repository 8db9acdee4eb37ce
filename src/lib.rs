//! Compiles Chinese fund custody agreements (托管协议) into rules that a machine can check.
//!
//! The main job: compile an agreement, verify its rules, and store them.
//!
//! ```
//! use tuoguan::{Agreement, Grammar, Pack, verify::verify};
//!
//! let pack = Agreement::open("corpus/equity.txt", &Grammar::builtin())?.into_pack();
//! assert!(verify(&pack).passed());
//! assert!(pack.unparsed.is_empty(), "a person must look at these");
//!
//! for limit in &pack.limits {
//!     println!("{}  {}", limit.sources[0].clause, limit.reads);
//! }
//! let yaml = pack.to_yaml();
//! assert_eq!(Pack::parse("equity.yaml", &yaml)?, pack);
//! # Ok::<(), tuoguan::Error>(())
//! ```
//!
//! | item | job |
//! |---|---|
//! | [`Agreement`] | reads a text, Markdown, HTML, PDF or Word file, and compiles it with a [`Grammar`] |
//! | [`Agreement::open_all`] | makes one pack of a fund's agreement, contract and supplements |
//! | [`Pack`] | holds the rules, whose types are in [`pack`] and [`quantity`] |
//! | [`verify`] | tests a pack against synthetic portfolios and its own quotes |
//! | [`evaluate`] | judges a portfolio against a pack |
//!
//! Whatever can fail gives the one [`Error`], which has the file, the line and the cause.

mod build;
mod calendar;
#[doc(hidden)]
pub mod cli;
mod common;
mod compile;
mod diff;
pub mod evaluate;
mod extract;
mod fold;
mod grammar;
mod in_force;
mod lint;
mod outline;
pub mod pack;
mod portfolio;
pub mod quantity;
mod read;
mod report;
mod review;
mod stored;
mod supervise;
pub mod verify;
mod workspace;

pub use common::error::{Error, Result};
pub use compile::Agreement;
pub use grammar::Grammar;
pub use pack::Pack;
