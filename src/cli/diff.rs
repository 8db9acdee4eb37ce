//! `tuoguan diff`.

use super::context::{Context, Exit};
use crate::Result;

/// Show rule-by-rule changes between two agreements or packs
#[derive(Debug, clap::Args)]
pub(crate) struct Args {}

pub(crate) fn run(_args: &Args, _context: &Context) -> Result<Exit> {
    todo!()
}
