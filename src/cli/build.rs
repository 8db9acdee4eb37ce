//! `tuoguan build`.

use super::context::{Context, Exit};
use crate::Result;

/// Compile agreements into verified rule packs
#[derive(Debug, clap::Args)]
pub(crate) struct Args {}

pub(crate) fn run(_args: &Args, _context: &Context) -> Result<Exit> {
    todo!()
}
