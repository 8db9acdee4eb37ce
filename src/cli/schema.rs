//! `tuoguan schema`.

use super::context::{Context, Exit};
use crate::Result;

/// Print the JSON Schema of packs
#[derive(Debug, clap::Args)]
pub(crate) struct Args {}

pub(crate) fn run(_args: &Args, _context: &Context) -> Result<Exit> {
    todo!()
}
