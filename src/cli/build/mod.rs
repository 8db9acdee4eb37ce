//! `tuoguan build`.

mod text;
mod totals;

use std::collections::BTreeSet;
use std::num::NonZeroUsize;
use std::path::PathBuf;

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use serde::Serialize;
use serde_json::json;

use super::context::{Context, Exit, Format};
use crate::Result;
use crate::build::{Built, Details, Freshness, Job, JsonList, Options, Plan, Row, carry_out};
use totals::Totals;

const EXAMPLES: &str = "\
Examples:
  tuoguan build agreements --out packs             a pack for each document, and packs/summary.csv
  tuoguan build a.pdf b.docx --out packs --strict  fail if any clause is unparsed
  tuoguan build agreements --out packs --check     in CI: fail if the committed packs are stale
  tuoguan build agreements --out packs --pages     pages to review the rules on";

#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// Documents, or folders to search for them; `-` is standard input
    #[arg(required = true, value_name = "INPUT")]
    inputs: Vec<PathBuf>,
    /// The folder for the packs and the table of them all
    #[arg(long, short, value_name = "DIR")]
    out: PathBuf,
    /// How many documents to build at once [default: one for each core]
    #[arg(long, short, value_name = "N")]
    jobs: Option<NonZeroUsize>,
    /// Make one pack of the documents that name the same fund
    #[arg(long)]
    by_fund: bool,
    /// Do not test the packs against synthetic portfolios
    #[arg(long)]
    no_verify: bool,
    /// Write nothing, and exit 1 if a pack is stale, missing or without its document
    #[arg(long)]
    check: bool,
    /// Exit 1 until a person has reviewed every rule and open clause
    #[arg(long)]
    require_review: bool,
    /// Write a review page for each document, and an index of them, in DIR/review-pages
    #[arg(long)]
    pages: bool,
    /// Redo documents that have not changed
    #[arg(long)]
    force: bool,
    /// Leave out of the text the documents that need no attention
    #[arg(long, short)]
    quiet: bool,
    /// How to print the summary
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

/// A document in the JSON summary: its row in the table, and all that the text would say.
#[derive(Serialize)]
struct Entry<'a> {
    #[serde(flatten)]
    row: Row<'a>,
    #[serde(skip_serializing_if = "Option::is_none")]
    freshness: Option<Freshness>,
    #[serde(flatten)]
    details: Option<&'a Details>,
}

pub(crate) fn run(args: &Args, context: &Context) -> Result<Exit> {
    let options = Options {
        out: args.out.clone(),
        jobs: args.jobs,
        by_fund: args.by_fund,
        verify: !args.no_verify,
        check: args.check,
        force: args.force,
        pages: args.pages,
    };
    let grammar = context.grammar()?;
    let mut plan = Plan::new(&args.inputs, &args.out)?;
    plan.add_with(&context.with)?;
    plan.gather(options.by_fund, &grammar);
    let mut printer = Printer { args, context, list: JsonList::default(), totals: Totals::default() };
    let progress = progress_bar(plan.jobs.len());
    let orphans = carry_out(&plan, &grammar, &options, |job, built| {
        progress.inc(1);
        progress.suspend(|| printer.document(job, built))
    })?;
    drop(progress);
    printer.end(&plan.passed_over, &orphans)?;
    let totals = printer.totals;
    let awaits_review = args.require_review && totals.awaiting_review > 0;
    if awaits_review {
        let count = totals.awaiting_review;
        context.note(&context.lang().pick(format!("still to be reviewed: {count}"), format!("尚有 {count} 项待审核")));
    }
    if totals.has_errors() {
        return Ok(Exit::BadInput);
    }
    let has_orphans = args.check && !orphans.is_empty();
    Ok(context.exit(totals.has_failures() || has_orphans || awaits_review, totals.has_doubts()))
}

fn names<'a>(paths: impl Iterator<Item = &'a PathBuf>) -> serde_json::Value {
    paths.map(|path| path.to_string_lossy()).collect()
}

/// It draws on standard error, and only where that is a terminal.
fn progress_bar(documents: usize) -> ProgressBar {
    let style = ProgressStyle::with_template("{wide_bar} {pos}/{len} {eta}").expect("the template is fixed");
    ProgressBar::new(documents as u64).with_style(style).with_finish(ProgressFinish::AndClear)
}

struct Printer<'a> {
    args: &'a Args,
    context: &'a Context,
    list: JsonList,
    totals: Totals,
}

impl Printer<'_> {
    fn document(&mut self, job: &Job, outcome: &Result<Built>) -> Result<()> {
        let built = outcome.as_ref().inspect_err(|error| self.context.report(error)).ok();
        self.totals.add(built);
        match (self.args.format, built) {
            (Format::Json, _) => self.context.print(&self.list.item(&Entry {
                row: Row::new(job, outcome),
                freshness: built.map(|built| built.freshness),
                details: built.map(|built| &built.summary.details),
            })),
            (Format::Text, Some(built)) if !self.args.quiet || built.needs_attention(self.args.require_review) => {
                let pack = self.args.out.join(job.pack_file());
                self.context.print(&text::document(&job.path, &pack, built, self.context.lang()))
            }
            (Format::Text, _) => Ok(()),
        }
    }

    fn end(&self, passed_over: &BTreeSet<PathBuf>, orphans: &[PathBuf]) -> Result<()> {
        let lang = self.context.lang();
        self.context.print(&match self.args.format {
            Format::Json => self.list.end(&[
                ("passed_over", names(passed_over.iter())),
                ("orphans", names(orphans.iter())),
                ("totals", json!(self.totals)),
            ]),
            Format::Text => text::strays(passed_over, orphans, lang) + &self.totals.sentences(lang),
        })
    }
}
