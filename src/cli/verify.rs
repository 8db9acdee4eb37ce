//! `tuoguan verify`.

use super::context::{Context, Exit};
use crate::Result;

/// Test a pack against synthetic portfolios
#[derive(Debug, clap::Args)]
pub(crate) struct Args {}

pub(crate) fn run(_args: &Args, _context: &Context) -> Result<Exit> {
    todo!()
}
