//! The command line. Only this module prints or exits.

mod build;
mod calendar;
mod completions;
mod context;
mod cutoffs;
mod diff;
mod evaluate;
mod explain;
mod extract;
mod fees;
mod lint;
mod outline;
mod report;
mod retention;
mod schema;
mod table;
mod template;
mod terminal;
mod track;
mod verify;

use std::process::ExitCode;

use clap::Parser;

use context::{Context, Exit};

/// Compiles Chinese fund custody agreements (托管协议) into rules that a machine can check
#[derive(Debug, Parser)]
#[command(name = "tuoguan", version)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    context: Context,
}

#[derive(Debug, clap::Subcommand)]
enum Command {
    Build(build::Args),
    Outline(outline::Args),
    Extract(extract::Args),
    Explain(explain::Args),
    Verify(verify::Args),
    Evaluate(evaluate::Args),
    Template(template::Args),
    Track(track::Args),
    Fees(fees::Args),
    Cutoffs(cutoffs::Args),
    Retention(retention::Args),
    Lint(lint::Args),
    Diff(diff::Args),
    Report(report::Args),
    Schema(schema::Args),
    Completions(completions::Args),
}

/// Runs the command that the process was started with.
pub fn main() -> ExitCode {
    let Cli { command, context } = Cli::parse();
    let outcome = match &command {
        Command::Build(args) => build::run(args, &context),
        Command::Outline(args) => outline::run(args, &context),
        Command::Extract(args) => extract::run(args, &context),
        Command::Explain(args) => explain::run(args, &context),
        Command::Verify(args) => verify::run(args, &context),
        Command::Evaluate(args) => evaluate::run(args, &context),
        Command::Template(args) => template::run(args, &context),
        Command::Track(args) => track::run(args, &context),
        Command::Fees(args) => fees::run(args, &context),
        Command::Cutoffs(args) => cutoffs::run(args, &context),
        Command::Retention(args) => retention::run(args, &context),
        Command::Lint(args) => lint::run(args, &context),
        Command::Diff(args) => diff::run(args, &context),
        Command::Report(args) => report::run(args, &context),
        Command::Schema(args) => schema::run(args, &context),
        Command::Completions(args) => completions::run(args, &context),
    };
    let exit = outcome.unwrap_or_else(|error| {
        context.report(&error);
        Exit::BadInput
    });
    ExitCode::from(exit as u8)
}
