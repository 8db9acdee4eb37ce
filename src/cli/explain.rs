//! `tuoguan explain`.

use super::context::{Context, Exit};
use crate::Result;

/// Show why a clause gave a rule, or where it failed
#[derive(Debug, clap::Args)]
pub(crate) struct Args {}

pub(crate) fn run(_args: &Args, _context: &Context) -> Result<Exit> {
    todo!()
}
