//! `tuoguan outline`.

use super::context::{Context, Exit};
use crate::Result;

/// Show the section tree of a document
#[derive(Debug, clap::Args)]
pub(crate) struct Args {}

pub(crate) fn run(_args: &Args, _context: &Context) -> Result<Exit> {
    todo!()
}
