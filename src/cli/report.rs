//! `tuoguan report`.

use super::context::{Context, Exit};
use crate::Result;

/// Write the review page or the supervision table
#[derive(Debug, clap::Args)]
pub(crate) struct Args {}

pub(crate) fn run(_args: &Args, _context: &Context) -> Result<Exit> {
    todo!()
}
