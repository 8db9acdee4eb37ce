//! `tuoguan extract`.

use std::path::PathBuf;

use super::context::{Context, Exit, Format};
use crate::Result;

#[derive(Debug, clap::Args)]
#[command(after_help = "Examples:
  tuoguan extract agreement.pdf > fund.yaml
  tuoguan extract agreement.docx --format json
  tuoguan extract - --strict < agreement.txt     exit 1 if any clause is unparsed")]
pub(crate) struct Args {
    /// A custody agreement, prospectus or fund contract; `-` reads standard input
    file: PathBuf,
    /// The form of the output; text is YAML
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

pub(crate) fn run(args: &Args, context: &Context) -> Result<Exit> {
    let pack = context.agreement(&args.file)?.into_pack();
    context.print(&match args.format {
        Format::Text => pack.to_yaml(),
        Format::Json => pack.to_json(),
    })?;
    let lang = context.lang();
    for warning in &pack.warnings {
        context.note(&lang.pick(format!("warning: {}", warning.message), format!("警告：{}", warning.reads)));
    }
    let unparsed = pack.unparsed.len();
    if unparsed > 0 {
        context.note(&lang.pick(
            format!("note: {unparsed} unparsed; `tuoguan explain` shows where each clause failed"),
            format!("提示：{unparsed} 条未能识别，可用 tuoguan explain 查看原因"),
        ));
    }
    Ok(context.exit(false, unparsed > 0 || !pack.warnings.is_empty()))
}
