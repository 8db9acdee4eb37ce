//! Compiles Chinese fund custody agreements (托管协议) into rules that a machine can check.

mod build;
mod calendar;
#[doc(hidden)]
pub mod cli;
mod compile;
mod diff;
mod error;
pub mod evaluate;
mod excel_csv;
mod extract;
mod files;
mod fold;
mod grammar;
mod lang;
mod lint;
mod load;
mod outline;
pub mod pack;
mod portfolio;
pub mod quantity;
mod read;
mod report;
mod review;
mod span;
mod stored;
mod supervise;
pub mod verify;
mod vocabulary;

pub use compile::Agreement;
pub use error::{Error, Result};
pub use grammar::Grammar;
pub use pack::Pack;
