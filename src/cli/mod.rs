//! The command line. Only this module prints or exits.

mod build;
mod calendar;
mod chinese;
mod completions;
mod context;
mod cutoffs;
mod diff;
mod evaluate;
mod explain;
mod extract;
mod fees;
mod lint;
#[cfg(feature = "server")]
mod open;
mod outline;
mod remarks;
mod report;
mod retention;
mod schema;
mod table;
mod template;
mod terminal;
mod track;
mod verify;
mod workbook;

use std::ffi::OsString;
use std::path::Path;
use std::process::ExitCode;

use clap::Parser;

use crate::Result;
use crate::common::error;
use context::{Context, Exit};

const AFTER_HELP: &str = "\
Examples:
  tuoguan open agreements                          the workspace, in a browser
  tuoguan build agreements --out packs             one verified pack for each agreement
  tuoguan evaluate packs/a.yaml portfolio.yaml     judge a day's holdings
  tuoguan report a.pdf --out a.html                a page to review the rules on
  tuoguan lint draft.docx                          faults in the agreement itself

Exit status:
  0  clean
  1  a breach, a failed verification, a lint error or a difference
  2  a wrong call or unreadable input";

/// Compiles Chinese fund custody agreements (托管协议) into rules that a machine can check
#[derive(Debug, Parser)]
#[command(name = "tuoguan", bin_name = "tuoguan", version, after_help = AFTER_HELP, max_term_width = 110)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    context: Context,
}

// Only the arguments of the command that is run are set up, which shortens the start. A doc comment on them, or on
// what they flatten, would replace the one here.
#[derive(Debug, clap::Subcommand)]
#[command(defer = true)]
enum Command {
    /// Compile agreements into verified rule packs
    Build(build::Args),
    /// Review and supervise a folder of agreements in the browser
    #[cfg(feature = "server")]
    Open(open::Args),
    /// Show the section tree of a document
    Outline(outline::Args),
    /// Print the rule pack of one document
    Extract(extract::Args),
    /// Show why a clause gave a rule, or the words at which it failed
    Explain(explain::Args),
    /// Test a pack against synthetic portfolios, and its figures against their quotes
    Verify(verify::Args),
    /// Judge a portfolio against a pack
    Evaluate(evaluate::Args),
    /// Write a blank holdings workbook with the columns that a pack needs
    Template(template::Args),
    /// Follow breaches over a series of days
    Track(track::Args),
    /// Accrue a pack's fees over a series of NAVs
    Fees(fees::Args),
    /// Judge a log of instructions as in time or late
    Cutoffs(cutoffs::Args),
    /// Give the earliest date on which each kind of record may be destroyed
    Retention(retention::Args),
    /// Find faults in an agreement itself
    Lint(lint::Args),
    /// Show rule-by-rule changes between two agreements or packs
    Diff(diff::Args),
    /// Write the review page or the supervision table
    Report(report::Args),
    /// Print the JSON Schema of packs
    Schema(schema::Args),
    /// Print shell completions
    Completions(completions::Args),
}

impl Command {
    fn run(&self, context: &Context) -> Result<Exit> {
        let takes_no_fund = match self {
            #[cfg(feature = "server")]
            Command::Open(_) => true,
            other => matches!(other, Command::Schema(_) | Command::Completions(_)),
        };
        if takes_no_fund && !context.with.is_empty() {
            return Err(crate::Error::new("this command takes no `--with`").in_chinese("该命令不接受 --with"));
        }
        match self {
            Command::Build(args) => build::run(args, context),
            #[cfg(feature = "server")]
            Command::Open(args) => open::run(args, context),
            Command::Outline(args) => outline::run(args, context),
            Command::Extract(args) => extract::run(args, context),
            Command::Explain(args) => explain::run(args, context),
            Command::Verify(args) => verify::run(args, context),
            Command::Evaluate(args) => evaluate::run(args, context),
            Command::Template(args) => template::run(args, context),
            Command::Track(args) => track::run(args, context),
            Command::Fees(args) => fees::run(args, context),
            Command::Cutoffs(args) => cutoffs::run(args, context),
            Command::Retention(args) => retention::run(args, context),
            Command::Lint(args) => lint::run(args, context),
            Command::Diff(args) => diff::run(args, context),
            Command::Report(args) => report::run(args, context),
            Command::Schema(args) => schema::run(args, context),
            Command::Completions(args) => completions::run(args, context),
        }
    }
}

/// Runs the command that the process was started with.
pub fn main() -> ExitCode {
    #[cfg(feature = "server")]
    let implied = open::implied_by_explorer();
    #[cfg(not(feature = "server"))]
    let implied = None;
    let arguments: Vec<OsString> = implied.clone().unwrap_or_else(|| std::env::args_os().collect());
    let Cli { command, context } = match Cli::try_parse_from(chinese::as_parsed(&arguments)) {
        Ok(cli) => cli,
        Err(error) => return ExitCode::from(chinese::show(&error, &arguments) as u8),
    };
    hush_panics_of_dependencies();
    let outcome = error::contain_panic(|| command.run(&context));
    let exit = outcome.unwrap_or_else(|error| {
        context.report(&error);
        if implied.is_some() {
            // The window would close with the program, before anyone had read why.
            context.note(context.lang().pick("Press Enter to close.", "按回车键关闭。"));
            let _ = std::io::stdin().read_line(&mut String::new());
        }
        Exit::BadInput
    });
    ExitCode::from(exit as u8)
}

/// A dependency that panics on a damaged file is caught, and the file is reported. Our own panics are bugs, and show.
fn hush_panics_of_dependencies() {
    let show = std::panic::take_hook();
    let own_sources = Path::new(file!()).ancestors().nth(2).unwrap_or(Path::new(""));
    std::panic::set_hook(Box::new(move |panic| {
        if panic.location().is_none_or(|place| Path::new(place.file()).starts_with(own_sources)) {
            show(panic);
        }
    }));
}
