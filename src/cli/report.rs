//! `tuoguan report`.

use std::path::{Path, PathBuf};

use serde::Serialize;

use super::calendar::CalendarArgs;
use super::context::{Context, Exit, Format};
use super::evaluate::inputs::PortfolioArgs;
use super::evaluate::{warn, warning_level};
use super::workbook::is_same_file;
use crate::common::files;
use crate::common::lang::Lang;
use crate::evaluate::{Evaluator, Status};
use crate::lint::{Config, Linter};
use crate::portfolio::Loader;
use crate::quantity::Percent;
use crate::report::reports::{Reports, review_beside, stem};
use crate::review::Progress;
use crate::{Error, Result};

#[derive(Debug, clap::Args)]
#[command(after_help = "Examples:
  tuoguan report agreement.pdf --out review.html
  tuoguan report agreement.pdf --out table.xlsx --review signed.review.json
  tuoguan report packs/fund.yaml --out today.xlsx --portfolio portfolio.yaml")]
pub(crate) struct Args {
    /// An agreement or a pack; `-` reads standard input
    file: PathBuf,
    /// What to write: the review page (.html) or the supervision table (.xlsx)
    #[arg(long, value_name = "PATH")]
    out: PathBuf,
    /// Show how this portfolio stands against each rule
    #[arg(long, value_name = "FILE")]
    portfolio: Option<PathBuf>,
    /// Mark a limit that has used this share of its cap, or is as near its floor
    #[arg(long, value_name = "PERCENT", value_parser = warning_level, requires = "portfolio")]
    warn_at: Option<Percent>,
    /// Apply this review [default: STEM.review.json beside the agreement]
    #[arg(long, value_name = "FILE")]
    review: Option<PathBuf>,
    /// The form of the summary
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    #[command(flatten)]
    calendar: CalendarArgs,
    #[command(flatten)]
    day: PortfolioArgs,
}

enum Product {
    Page,
    Workbook,
}

#[derive(Serialize)]
struct Summary {
    out: String,
    review_file: Option<String>,
    review: Progress,
    #[serde(skip_serializing_if = "Option::is_none")]
    breaches: Option<usize>,
}

pub(crate) fn run(args: &Args, context: &Context) -> Result<Exit> {
    let product = args.product()?;
    if context.with.iter().any(|input| is_same_file(input, &args.out)) {
        let error = Error::new("--out names an input, which would be lost");
        return Err(error.in_chinese("--out 与输入文件相同，会将其覆盖").in_file(args.out.display()));
    }
    let document = context.load(&args.file)?;
    let review_file = args.review.clone().or_else(|| review_beside(&args.file, &args.stem(), &document));
    let reports = Reports::of_file(document, &args.file, review_file.as_deref())?;
    let mut reports = reports.with_findings(&Linter::configured(Config::nearest()?)?)?;
    let (mut breaches, mut doubts) = (None, 0);
    if let Some(path) = &args.portfolio {
        let portfolio = Loader::new(&args.day.sources()).portfolio(path)?;
        let evaluation =
            Evaluator::new(reports.pack(), &args.calendar.load()?).warning_at(args.warn_at).run(&portfolio);
        breaches = Some(evaluation.with_status(Status::Breach).count());
        doubts = evaluation.with_status(Status::Unknown).count() + warn(portfolio.warnings(), context).len();
        reports = reports.with_verdicts(evaluation);
    }
    let bytes = match product {
        Product::Page => reports.report.page(&args.stem(), None).into_bytes(),
        Product::Workbook => reports.supervision_table()?,
    };
    files::write_atomically(&args.out, &bytes)?;

    let pack = reports.pack();
    let summary = Summary {
        out: args.out.display().to_string(),
        review_file: review_file.map(|path| path.display().to_string()),
        review: reports.report.progress(),
        breaches,
    };
    match args.format {
        Format::Json => context.print_json(&summary)?,
        Format::Text => context.print(&summary.text(context.lang()))?,
    }
    let is_doubtful = doubts > 0 || !pack.unparsed.is_empty() || !pack.warnings.is_empty();
    Ok(context.exit(breaches.is_some_and(|count| count > 0), is_doubtful))
}

impl Args {
    fn product(&self) -> Result<Product> {
        let refusal = |english: &str, chinese| Error::new(english).in_chinese(chinese).in_file(self.out.display());
        let mut inputs = [Some(&self.file), self.portfolio.as_ref(), self.review.as_ref()].into_iter().flatten();
        if inputs.any(|input| is_same_file(input, &self.out)) {
            return Err(refusal("--out names an input, which would be lost", "--out 与输入文件相同，会将其覆盖"));
        }
        match self.out.extension().unwrap_or_default().to_ascii_lowercase().to_str() {
            Some("html" | "htm") => Ok(Product::Page),
            Some("xlsx") => Ok(Product::Workbook),
            _ => Err(refusal(
                "--out must end in .html, for the review page, or .xlsx, for the supervision table",
                "--out 应以 .html（审核页面）或 .xlsx（投资监督事项表）结尾",
            )),
        }
    }

    /// Standard input has no name, so its review is named after the page.
    fn stem(&self) -> String {
        stem(if self.file == Path::new("-") { &self.out } else { &self.file })
    }
}

impl Summary {
    fn text(&self, lang: Lang) -> String {
        let (out, Progress { reviewed, stale, lapsed, unchecked, .. }, items) =
            (&self.out, self.review, self.review.items());
        let said = |english: String, chinese: String| lang.pick(english, chinese);
        let parts = [
            Some(said(format!("{out}: {reviewed} of {items} reviewed"), format!("{out}：已审核 {reviewed} / {items}"))),
            self.review_file.as_ref().map(|file| said(format!("from {file}"), format!("审核文件 {file}"))),
            (unchecked > 0)
                .then(|| said(format!("{unchecked} awaiting a second reviewer"), format!("待复核 {unchecked} 项"))),
            (stale > 0).then(|| said(format!("{stale} stale"), format!("待重审 {stale} 项"))),
            (lapsed > 0).then(|| said(format!("{lapsed} lapsed"), format!("已失效 {lapsed} 项"))),
            self.breaches.map(|count| said(format!("{count} in breach"), format!("违规 {count} 项"))),
        ];
        parts.into_iter().flatten().collect::<Vec<_>>().join(lang.pick(", ", "，")) + "\n"
    }
}
