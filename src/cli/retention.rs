//! `tuoguan retention`.

use super::context::{Context, Exit};
use crate::Result;

/// Give the earliest date on which records may be destroyed
#[derive(Debug, clap::Args)]
pub(crate) struct Args {}

pub(crate) fn run(_args: &Args, _context: &Context) -> Result<Exit> {
    todo!()
}
