//! `tuoguan cutoffs`.

use super::context::{Context, Exit};
use crate::Result;

/// Judge a log of instructions as in time or late
#[derive(Debug, clap::Args)]
pub(crate) struct Args {}

pub(crate) fn run(_args: &Args, _context: &Context) -> Result<Exit> {
    todo!()
}
