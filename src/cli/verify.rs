//! `tuoguan verify`.

use std::path::PathBuf;

use serde::Serialize;

use super::context::{Context, Exit, Format};
use super::table::Table;
use super::terminal::one_line;
use crate::Result;
use crate::common::lang::Lang;
use crate::verify::{CheckKind, Outcome, Verification, verify_seeded};

const EXAMPLES: &str = "Examples:
  tuoguan verify rules_out/equity.yaml
  tuoguan verify 托管协议.pdf --all --lang zh
  tuoguan verify rules_out/money.yaml --seed 7 --keep probes";

#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// A pack, or an agreement
    pack: PathBuf,
    /// Picks the date, prices and classes of the synthetic portfolios
    #[arg(long, default_value_t = 0, value_name = "N")]
    seed: u64,
    /// Write the synthetic portfolios into this folder
    #[arg(long, value_name = "DIR")]
    keep: Option<PathBuf>,
    /// List the checks that passed too
    #[arg(long)]
    all: bool,
    /// The form of the output
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

#[derive(Serialize)]
struct Json<'a> {
    passed: bool,
    portfolios: usize,
    unparsed: usize,
    #[serde(flatten)]
    verification: &'a Verification,
}

pub(crate) fn run(args: &Args, context: &Context) -> Result<Exit> {
    let pack = context.pack(&args.pack)?;
    let verification = &verify_seeded(&pack, args.seed);
    if let Some(folder) = &args.keep {
        verification.keep(folder)?;
    }
    let (passed, unparsed) = (verification.passed(), pack.unparsed.len());
    match args.format {
        Format::Json => {
            context.print_json(&Json { passed, portfolios: verification.portfolios(), unparsed, verification })?
        }
        Format::Text => context.print(&text(verification, unparsed, args.all, context.lang()))?,
    }
    let is_partial = verification.checks.is_empty() || verification.with_outcome(Outcome::NotChecked).next().is_some();
    Ok(context.exit(!passed, is_partial || unparsed > 0))
}

fn text(verification: &Verification, unparsed: usize, all: bool, lang: Lang) -> String {
    let mut text = counts(verification, lang).to_string();
    let listed = [Outcome::Failed, Outcome::NotChecked].into_iter().chain(all.then_some(Outcome::Passed));
    for outcome in listed.filter(|outcome| verification.with_outcome(*outcome).next().is_some()) {
        text += &format!("\n{}\n", heading(outcome, lang));
        for check in verification.with_outcome(outcome) {
            text += &format!("  {}\n", one_line(&check.describe(lang)));
        }
    }
    text += &format!("\n{}\n", conclusion(verification, lang));
    if unparsed > 0 {
        text += &lang.pick(
            format!("Unparsed clauses, which are no rules and were not verified: {unparsed}.\n"),
            format!("另有 {unparsed} 条未能解析的条款，不在检验之列。\n"),
        );
    }
    text
}

fn heading(outcome: Outcome, lang: Lang) -> String {
    lang.pick(outcome.name().replace('_', " "), outcome.chinese().to_owned())
}

fn counts(verification: &Verification, lang: Lang) -> Table {
    let outcomes = [Outcome::Passed, Outcome::Failed, Outcome::NotChecked];
    let first = lang.pick("check", "检验").to_owned();
    let mut table = Table::new([first].into_iter().chain(outcomes.map(|outcome| heading(outcome, lang)))).right(1..=3);
    for &kind in CheckKind::ALL {
        let count = |outcome| verification.with_outcome(outcome).filter(|check| check.kind == kind).count().to_string();
        table.row([lang.pick(kind.name(), kind.chinese()).to_owned()].into_iter().chain(outcomes.map(count)));
    }
    table
}

fn conclusion(verification: &Verification, lang: Lang) -> String {
    let (seed, portfolios) = (verification.seed, verification.portfolios());
    let (english, chinese) = match verification.checks.iter().map(|check| check.outcome).max() {
        None => return lang.pick("The pack has no rule to verify.", "规则包中没有可检验的规则。").to_owned(),
        Some(Outcome::Passed) => ("Verified", "检验通过"),
        Some(Outcome::NotChecked) => ("Verified in part", "部分通过，有未能检验的项目"),
        Some(Outcome::Failed) => ("Verification failed", "检验未通过"),
    };
    lang.pick(
        format!("{english} (synthetic portfolios: {portfolios}, seed: {seed})."),
        format!("{chinese}（合成组合 {portfolios} 个，种子 {seed}）。"),
    )
}
