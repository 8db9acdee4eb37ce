//! Grammar files to the tables that the matcher runs on.
//!
//! `build.rs` compiles this folder too, to link the built-in grammar. So all that it uses of the crate
//! is the [`Kind`](super::Kind) of a figure, and [`Diagnostic`].

mod classes;
mod empty;
mod files;
mod fill;
mod firsts;
mod graph;
mod layout;
pub mod lexicon;
mod needs;
mod rules;
mod starts;
mod syntax;
pub mod tables;
pub mod tokens;
mod triggers;

use crate::common::diagnostic::Diagnostic;
pub use files::{FILES, PRIVATE_FILES, Rule};
pub use rules::Rules;
pub use syntax::read;
use tables::Tables;

/// The rules of [`FILES`]. A test checks their tags and examples.
pub fn built_in() -> Result<Rules, Diagnostic> {
    let mut rules = Rules::default();
    FILES.iter().try_for_each(|(name, text)| read(name, text, &mut rules, |_, _| Ok(())))?;
    Ok(rules)
}

/// `entries` are the rules that the matcher can then be asked for.
///
/// Fails on a rule that is never defined or that starts with itself, and on a grammar that is too large.
pub fn link<'e>(rules: &Rules, entries: impl IntoIterator<Item = &'e str>) -> Result<Tables, Diagnostic> {
    rules.check_defined()?;
    let mut entries: Vec<usize> = entries.into_iter().filter_map(|name| rules.find(name)).collect();
    entries.sort_unstable();
    entries.dedup();
    let graph = graph::Graph::of(rules, &entries, &empty::of(rules)?)?;
    layout::tables(rules, &entries, &graph, &firsts::Firsts::of(&graph)).ok_or_else(|| {
        let (file, line) = rules.last_place.clone();
        let most = lexicon::MOST;
        Diagnostic::new(
            format!("the grammar is too large, or has more than {most} words"),
            format!("语法过大，或其中的词超过 {most} 个"),
        )
        .at(&file, line)
    })
}
