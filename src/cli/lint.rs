//! `tuoguan lint`.

use super::context::{Context, Exit};
use crate::Result;

/// Find faults in an agreement itself
#[derive(Debug, clap::Args)]
pub(crate) struct Args {}

pub(crate) fn run(_args: &Args, _context: &Context) -> Result<Exit> {
    todo!()
}
