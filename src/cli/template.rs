//! `tuoguan template`.

use super::context::{Context, Exit};
use crate::Result;

/// Write a blank holdings workbook with the columns that a pack needs
#[derive(Debug, clap::Args)]
pub(crate) struct Args {}

pub(crate) fn run(_args: &Args, _context: &Context) -> Result<Exit> {
    todo!()
}
