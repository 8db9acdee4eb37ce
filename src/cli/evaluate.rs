//! `tuoguan evaluate`.

use super::context::{Context, Exit};
use crate::Result;

/// Judge a portfolio against a pack
#[derive(Debug, clap::Args)]
pub(crate) struct Args {}

pub(crate) fn run(_args: &Args, _context: &Context) -> Result<Exit> {
    todo!()
}
