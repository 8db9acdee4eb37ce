//! `tuoguan fees`.

use super::context::{Context, Exit};
use crate::Result;

/// Accrue fees from a series of NAVs
#[derive(Debug, clap::Args)]
pub(crate) struct Args {}

pub(crate) fn run(_args: &Args, _context: &Context) -> Result<Exit> {
    todo!()
}
