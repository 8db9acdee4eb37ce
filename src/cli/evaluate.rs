//! `tuoguan evaluate`.

pub(super) mod inputs;
mod text;
pub(super) mod words;

use std::path::PathBuf;

use serde::Serialize;

use self::inputs::PortfolioArgs;
use super::calendar::CalendarArgs;
use super::context::{Context, Exit, Format};
use crate::evaluate::preview::Change;
use crate::evaluate::{Evaluation, Evaluator, Status};
use crate::portfolio::Loader;
use crate::quantity::Percent;
use crate::review::Progress;
use crate::{Error, Pack, Result};

#[derive(Debug, clap::Args)]
#[command(after_help = "Examples:
  tuoguan evaluate pack.yaml portfolio.yaml
  tuoguan evaluate pack.yaml holdings.xlsx --date 2026-06-30 --warn-at 90%
  tuoguan evaluate agreement.pdf 估值表.xls --securities securities.xlsx
  tuoguan evaluate pack.yaml portfolio.yaml --orders orders.csv")]
pub(crate) struct Args {
    /// A pack, or an agreement
    pack: PathBuf,
    /// A YAML file of the day's facts, or a holdings or valuation table (CSV, XLSX, XLS)
    portfolio: PathBuf,
    /// Show what these proposed orders would change; exit 1 only if they make or deepen a breach
    #[arg(long, value_name = "FILE")]
    orders: Option<PathBuf>,
    /// Warn of a limit that has used this share of its cap, or is as near its floor
    #[arg(long, value_name = "PERCENT", value_parser = warning_level)]
    warn_at: Option<Percent>,
    /// Text or JSON
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    #[command(flatten)]
    calendar: CalendarArgs,
    #[command(flatten)]
    inputs: PortfolioArgs,
}

/// Reads the value of `--warn-at`.
pub(super) fn warning_level(text: &str) -> Result<Percent> {
    let level: Percent = text.parse()?;
    let is_share = level.points() > 0.into() && level.points() <= 100.into();
    is_share.then_some(level).ok_or_else(|| {
        Error::new("expected a share above 0% and up to 100%, such as 90%")
            .in_chinese("应为大于 0% 且不超过 100% 的比例，如 90%")
    })
}

/// What the command prints.
#[derive(Serialize)]
struct Report {
    #[serde(flatten)]
    evaluation: Evaluation,
    /// With orders, whose effect `evaluation` then includes.
    #[serde(skip_serializing_if = "Option::is_none")]
    changes: Option<Vec<Change>>,
    not_judged: NotJudged,
    trust: Caveats,
    warnings: Vec<String>,
}

/// How many of the pack's clauses no portfolio can answer.
#[derive(Serialize)]
struct NotJudged {
    unparsed: usize,
    manual: usize,
}

/// What a clean result does not show.
#[derive(Serialize)]
struct Caveats {
    no_limits: bool,
    open_doubts: usize,
    /// Rules and open clauses that no person has signed.
    unreviewed: usize,
}

pub(crate) fn run(args: &Args, context: &Context) -> Result<Exit> {
    let pack = pack_to_judge(&args.pack, context)?;
    let calendar = args.calendar.load()?;
    let evaluator = Evaluator::new(&pack, &calendar).warning_at(args.warn_at);
    let sources = args.inputs.sources();
    let mut loader = Loader::new(&sources);
    let portfolio = loader.portfolio(&args.portfolio)?;
    let after = args.orders.as_ref().map(|orders| loader.after_orders(&portfolio, orders)).transpose()?;
    let (evaluation, changes) = match &after {
        Some(after) => {
            let (evaluation, changes) = evaluator.preview(&portfolio, after);
            (evaluation, Some(changes))
        }
        None => (evaluator.run(&portfolio), None),
    };
    let warnings = warn(after.as_ref().unwrap_or(&portfolio).warnings(), context);
    let not_judged = NotJudged { unparsed: pack.unparsed.len(), manual: pack.manual.len() };
    let pack = pack.on(portfolio.date);
    let unreviewed = Progress::of(&pack).outstanding();
    let trust = Caveats { no_limits: pack.limits.is_empty(), open_doubts: pack.unparsed.len(), unreviewed };
    let report = Report { evaluation, changes, not_judged, trust, warnings };
    match args.format {
        Format::Json => context.print_json(&report)?,
        Format::Text => context.print(&text::report(&report, &pack, context.lang()))?,
    }
    Ok(context.exit(report.found_breach(), report.is_doubtful()))
}

impl Report {
    fn found_breach(&self) -> bool {
        match &self.changes {
            Some(changes) => changes.iter().any(|change| change.effect.stops_the_orders()),
            None => self.evaluation.with_status(Status::Breach).next().is_some(),
        }
    }

    fn is_doubtful(&self) -> bool {
        let results = &self.evaluation.results;
        self.trust.no_limits
            || results.iter().any(|verdict| verdict.status == Status::Unknown || verdict.warning)
            || self.not_judged.unparsed > 0
            || !self.warnings.is_empty()
    }
}

/// Says so where a clean result would mean nothing.
pub(super) fn pack_to_judge(path: &std::path::Path, context: &Context) -> Result<Pack> {
    let pack = context.pack(path)?;
    for alone in pack.warnings.iter().filter(|warning| warning.code == "supplement_alone") {
        warn(&[Error::new(&alone.message).in_chinese(&alone.reads).in_file(path.display())], context);
    }
    if pack.limits.is_empty() {
        let warning = Error::new("the pack has no limits to judge").in_chinese("规则包中没有可判断的投资限制");
        warn(&[warning.in_file(path.display())], context);
    }
    Ok(pack)
}

/// Writes warnings to standard error, and gives them back for JSON.
pub(super) fn warn(warnings: &[Error], context: &Context) -> Vec<String> {
    let lang = context.lang();
    let messages: Vec<String> = warnings.iter().map(|warning| warning.message(lang)).collect();
    messages.iter().for_each(|message| context.note(&format!("{}{message}", lang.pick("warning: ", "警告："))));
    messages
}
