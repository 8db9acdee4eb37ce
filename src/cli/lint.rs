//! `tuoguan lint`.

use std::path::{MAIN_SEPARATOR, Path, PathBuf};

use jiff::civil::Date;
use rayon::prelude::*;

use super::calendar::date;
use super::context::{Context, Exit, Loaded};
use crate::Result;
use crate::build::{Job, Plan};
use crate::common::lang::Lang;
use crate::lint::output::{self, Report};
use crate::lint::{BASELINE, CHECKS, Check, Config, Linter, Severity};

#[derive(Debug, clap::Args)]
#[command(after_help = "Examples:
  tuoguan lint draft.docx
  tuoguan lint agreements --strict --format github
  tuoguan lint signed.pdf --as-of 2016-12-01        against the law of that day
  tuoguan lint draft.docx --house-rules policy.toml
  tuoguan lint --explain numbering

The baseline is not legal advice.")]
pub(crate) struct Args {
    /// Agreements, folders of them, or packs; `-` reads standard input
    #[arg(value_name = "INPUT", required_unless_present_any = ["explain", "print_baseline"])]
    inputs: Vec<PathBuf>,
    /// Check against the law in force on this day [default: today]
    #[arg(long, value_parser = date, value_name = "DATE")]
    as_of: Option<Date>,
    /// Check against this file in place of the built-in law
    #[arg(long, value_name = "FILE")]
    baseline: Option<PathBuf>,
    /// Check against this file's rules too
    #[arg(long, value_name = "FILE")]
    house_rules: Vec<PathBuf>,
    /// The settings [default: the nearest tuoguan.toml]
    #[arg(long, value_name = "FILE")]
    config: Option<PathBuf>,
    /// Check together the documents that name the same fund
    #[arg(long)]
    by_fund: bool,
    /// The form of the output
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    /// Leave accepted findings out of the output, for systems that would show them as open
    #[arg(long)]
    omit_accepted: bool,
    /// Explain a check, or `all`
    #[arg(long, value_name = "CODE", conflicts_with_all = ["inputs", "print_baseline"])]
    explain: Option<String>,
    /// Print the built-in law, to start a baseline from
    #[arg(long, conflicts_with_all = ["inputs", "format"])]
    print_baseline: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    #[default]
    Text,
    Json,
    Sarif,
    Junit,
    Github,
}

pub(crate) fn run(args: &Args, context: &Context) -> Result<Exit> {
    if args.print_baseline {
        return context.print(BASELINE).map(|()| Exit::Clean);
    }
    if let Some(code) = &args.explain {
        return explain(code, args.format, context).map(|()| Exit::Clean);
    }
    let mut config = args.config.as_deref().map_or_else(Config::nearest, Config::open)?;
    config.as_of = args.as_of.or(config.as_of);
    config.baseline = args.baseline.clone().or(config.baseline);
    config.house_rules.extend(args.house_rules.iter().cloned());
    let run = Run { linter: Linter::configured(config)?, context, with_excerpts: args.format == Format::Text };
    // A broken grammar is one error, not one for each file.
    let grammar = context.grammar()?;
    let mut plan = Plan::new(&args.inputs, Path::new(""))?;
    plan.add_with(&context.with)?;
    plan.gather(args.by_fund, &grammar);
    let (mut reports, excerpts): (Vec<Report>, Vec<String>) = plan.jobs.par_iter().map(|job| run.lint(job)).unzip();
    if args.omit_accepted {
        let lists = reports.iter_mut().filter_map(|report| report.findings.as_mut().ok());
        lists.for_each(|findings| findings.retain(|finding| finding.accepted.is_none()));
    }
    reports.iter().filter_map(|report| report.findings.as_ref().err()).for_each(|error| context.report(error));
    let lang = context.lang();
    match args.format {
        Format::Text => context.print_styled(&(excerpts.concat() + &tally(&reports, lang)))?,
        Format::Json => context.print_json(&output::json(&reports, lang))?,
        Format::Sarif => context.print_json(&output::sarif(&reports, lang))?,
        Format::Junit => context.print(&output::junit(&reports, context.strict, lang))?,
        Format::Github => context.print(&output::github(&reports, lang))?,
    }
    if reports.iter().any(|report| report.findings.is_err()) {
        return Ok(Exit::BadInput);
    }
    Ok(context.exit(reports.iter().flat_map(Report::all).any(|finding| finding.fails(context.strict)), false))
}

fn explain(code: &str, format: Format, context: &Context) -> Result<()> {
    let lang = context.lang();
    let checks = if code == "all" { CHECKS } else { std::slice::from_ref(Check::named(code)?) };
    let entry = |check: &Check| serde_json::json!({"code": check.code, "severity": check.severity, "finds": check.finds(lang), "page": check.page(lang)});
    match (format, checks) {
        (Format::Json, _) => {
            context.print_json(&serde_json::json!({"checks": checks.iter().map(entry).collect::<Vec<_>>()}))
        }
        (_, [check]) => context.print(&check.page(lang)),
        _ => context.print(&Check::reference(lang)),
    }
}

struct Run<'a> {
    linter: Linter,
    context: &'a Context,
    with_excerpts: bool,
}

impl Run<'_> {
    /// The excerpts are made here, so that no document need be kept.
    fn lint(&self, job: &Job) -> (Report, String) {
        let (path, lang) = (job.path.strip_prefix(".").unwrap_or(&job.path), self.context.lang());
        let file = path.display().to_string().replace(MAIN_SEPARATOR, "/");
        let loaded = job.obstacle.clone().map_or_else(|| self.context.load_with(path, &job.with), Err);
        // Of a fund's documents, the main one need not be the first.
        let file = match &loaded {
            Ok(Loaded::Agreement(agreement)) if !job.with.is_empty() => {
                agreement.outline.text.name.replace(MAIN_SEPARATOR, "/")
            }
            _ => file,
        };
        let (pack, outline) = match &loaded {
            Ok(Loaded::Agreement(agreement)) => (&agreement.pack, Some(&agreement.outline)),
            Ok(Loaded::Pack(pack)) => (&**pack, None),
            Err(error) => return (Report { file, findings: Err(error.clone()) }, String::new()),
        };
        let (findings, unused) = self.linter.check_file(path, pack, outline);
        for line in unused {
            let config = self.linter.config.path.display();
            self.context.note(&lang.pick(
                format!("note: {config}, line {line}: this entry accepts no finding in {file}"),
                format!("提示：{config}，第 {line} 行：该条目在 {file} 中没有对应的检查结果"),
            ));
        }
        let report = Report { file, findings: Ok(findings) };
        let excerpts = output::excerpts(&report.file, report.open().filter(|_| self.with_excerpts), outline, lang);
        (report, excerpts)
    }
}

fn tally(reports: &[Report], lang: Lang) -> String {
    let counted = |count: usize, noun: &str| format!("{count} {noun}{}", if count == 1 { "" } else { "s" });
    let mut parts = Vec::new();
    for severity in [Severity::Error, Severity::Warning, Severity::Note] {
        let count = reports.iter().flat_map(Report::open).filter(|finding| finding.severity == severity).count();
        parts.push(lang.pick(counted(count, severity.name()), format!("{} {count} 项", severity.chinese())));
    }
    let accepted = reports.iter().flat_map(Report::all).filter(|finding| finding.accepted.is_some()).count();
    if accepted > 0 {
        parts.push(lang.pick(format!("{accepted} accepted"), format!("已接受 {accepted} 项")));
    }
    let files = reports.iter().filter(|report| report.findings.is_ok()).count();
    lang.pick(
        format!("{}: {}\n", counted(files, "file"), parts.join(", ")),
        format!("已检查 {files} 个文件：{}\n", parts.join("，")),
    )
}
