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
//! | [`outline`] | gives the section tree of a document |
//! | [`verify`] | tests a pack against synthetic portfolios and its own quotes |
//! | [`evaluate`] | judges a portfolio, from files or [from memory](evaluate::Portfolio::builder), against a pack |
//! | [`calendar`] | knows working days and trading days, and takes your own |
//! | [`lint`] | finds faults in an agreement, and checks it against the law |
//! | [`diff`] | lists the changes between two packs, by meaning |
//! | [`report`] | makes the review page and the supervision table |
//! | [`build`] | compiles and verifies a whole archive into a folder |
//!
//! Whatever can fail gives the one [`Error`], which has a [kind](ErrorKind), the file, the line, and the cause in
//! English and in Chinese.
//!
//! The default features `cli` and `server` are the `tuoguan` command and its workspace. The library is the same
//! without them: set `default-features = false`, and there is less to compile.

pub mod build;
pub mod calendar;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
mod common;
mod compile;
pub mod diff;
pub mod evaluate;
mod extract;
mod fold;
mod grammar;
mod in_force;
pub mod lint;
pub mod outline;
pub mod pack;
mod portfolio;
pub mod quantity;
mod read;
pub mod report;
mod review;
mod stored;
#[cfg(feature = "cli")]
mod supervise;
pub mod verify;
#[cfg(feature = "server")]
mod workspace;

pub use common::error::{Error, ErrorKind, Result};
pub use compile::Agreement;
pub use grammar::Grammar;
pub use pack::Pack;
