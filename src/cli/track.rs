//! `tuoguan track`.

use super::context::{Context, Exit};
use crate::Result;

/// Follow breaches over a series of days
#[derive(Debug, clap::Args)]
pub(crate) struct Args {}

pub(crate) fn run(_args: &Args, _context: &Context) -> Result<Exit> {
    todo!()
}
