//! `tuoguan schema`.

use super::context::{Context, Exit, Format};
use crate::pack::FORMAT;
use crate::{Pack, Result};

#[derive(Debug, clap::Args)]
#[command(after_help = "Examples:\n  tuoguan schema > pack.schema.json")]
pub(crate) struct Args {
    /// A schema is JSON either way
    #[arg(long, value_enum, default_value = "json", hide = true)]
    format: Format,
}

pub(crate) fn run(_args: &Args, context: &Context) -> Result<Exit> {
    let mut schema = schemars::schema_for!(Pack).to_value();
    schema["title"] = "tuoguan rule pack".into();
    schema["properties"]["format"]["const"] = FORMAT.into();
    context.print_json(&schema)?;
    Ok(Exit::Clean)
}
