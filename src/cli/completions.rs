//! `tuoguan completions`.

use clap::CommandFactory;
use clap_complete::Shell;

use super::context::{Context, Exit};
use crate::Result;

const EXAMPLES: &str = "\
Examples:
  tuoguan completions bash > ~/.local/share/bash-completion/completions/tuoguan
  tuoguan completions zsh > ~/.zfunc/_tuoguan
  tuoguan completions fish > ~/.config/fish/completions/tuoguan.fish
  tuoguan completions powershell | Out-String | Invoke-Expression";

#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// The shell to complete for
    shell: Shell,
}

pub(crate) fn run(args: &Args, context: &Context) -> Result<Exit> {
    // Written to memory first, because the generator panics on a closed pipe.
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut super::Cli::command(), "tuoguan", &mut script);
    context.print(&String::from_utf8_lossy(&script))?;
    Ok(Exit::Clean)
}
