//! `tuoguan completions`.

use super::context::{Context, Exit};
use crate::Result;

/// Print shell completions
#[derive(Debug, clap::Args)]
pub(crate) struct Args {}

pub(crate) fn run(_args: &Args, _context: &Context) -> Result<Exit> {
    todo!()
}
