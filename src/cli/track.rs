//! `tuoguan track`.

use std::path::{Path, PathBuf};

use jiff::civil::Date;
use serde::Serialize;

use super::calendar::CalendarArgs;
use super::context::{Context, Exit, Format};
use super::evaluate::inputs::FundArgs;
use super::evaluate::words::{self, word, yuan};
use super::evaluate::{pack_to_judge, warn};
use super::table::Table;
use super::workbook::WorkbookArgs;
use crate::common::lang::Lang;
use crate::evaluate::Evaluator;
use crate::evaluate::track::{Episode, History, Tracker};
use crate::pack::Cure;
use crate::portfolio::series::Series;
use crate::report::workbook;
use crate::{Error, Result};

#[derive(Debug, clap::Args)]
#[command(after_help = "Examples:
  tuoguan track pack.yaml days/
  tuoguan track pack.yaml 估值表/ --securities securities.xlsx --format json")]
pub(crate) struct Args {
    /// A pack, or an agreement
    pack: PathBuf,
    /// A portfolio for each day, in any order, or folders of them
    #[arg(required = true)]
    days: Vec<PathBuf>,
    /// Text or JSON
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    #[command(flatten)]
    workbook: WorkbookArgs,
    #[command(flatten)]
    calendar: CalendarArgs,
    #[command(flatten)]
    fund: FundArgs,
}

#[derive(Serialize)]
struct Report {
    #[serde(flatten)]
    history: History,
    warnings: Vec<String>,
}

pub(crate) fn run(args: &Args, context: &Context) -> Result<Exit> {
    let pack = pack_to_judge(&args.pack, context)?;
    let calendar = args.calendar.load()?;
    let evaluator = Evaluator::new(&pack, &calendar);
    let mut tracker = Tracker::new(&evaluator);
    let mut warnings = Vec::new();
    let paths: Vec<&Path> = args.days.iter().map(PathBuf::as_path).collect();
    for portfolio in Series::find(&paths, args.fund.sources(), &args.pack)?.days(&calendar) {
        let portfolio = portfolio?;
        warnings.extend_from_slice(portfolio.warnings());
        tracker.add(portfolio);
    }
    let history = tracker.finish();
    if !history.missing_days.is_empty() {
        let (english, chinese) = (dates(&history.missing_days, Lang::En), dates(&history.missing_days, Lang::Zh));
        warnings
            .push(Error::new(format!("the series lacks {english}")).in_chinese(format!("缺少以下交易日：{chinese}")));
    }
    let report = Report { history, warnings: warn(&warnings, context) };
    let sources = args.fund.sources();
    let inputs = args.days.iter().chain(&sources.securities).chain(&sources.accounts).chain(args.calendar.files());
    args.workbook.write(inputs, || workbook::breaches(&pack, &report.history, |episode| remarks(episode, Lang::Zh)))?;
    match args.format {
        Format::Json => context.print_json(&report)?,
        Format::Text => context.print(&text(&report.history, context.lang()))?,
    }
    let is_doubtful = !report.history.unknown.is_empty() || !report.warnings.is_empty() || !pack.unparsed.is_empty();
    Ok(context.exit(!report.history.breaches.is_empty(), is_doubtful))
}

fn dates(dates: &[Date], lang: Lang) -> String {
    const SHOWN: usize = 5;
    let shown = dates.iter().take(SHOWN).map(Date::to_string).collect::<Vec<_>>().join(lang.pick(", ", "、"));
    match dates.len().saturating_sub(SHOWN) {
        0 => shown,
        more => lang.pick(format!("{shown} and {more} more"), format!("{shown} 等 {} 天", dates.len())),
    }
}

fn text(history: &History, lang: Lang) -> String {
    let History { days, breaches, unknown, .. } = history;
    let span = days.first().zip(days.last()).map(|(first, last)| format!("{first} {} {last}", lang.pick("to", "至")));
    let (span, open) = (span.unwrap_or_default(), breaches.iter().filter(|episode| episode.ended.is_none()).count());
    let (days, all) = (days.len(), breaches.len());
    let mut blocks = vec![lang.pick(
        format!("{span}  days {days}  breaches {all}  still open {open}\n"),
        format!("{span}  共 {days} 天  违规 {all} 起  尚未纠正 {open} 起\n"),
    )];
    if !breaches.is_empty() {
        blocks.push(overview(breaches, lang));
    }
    blocks.extend(breaches.iter().filter_map(|episode| details(episode, lang)));
    if !unknown.is_empty() {
        let heading = lang.pick(
            "Unknown on some day (`evaluate` says why): ",
            "以下规则有无法判断的日子（可用 evaluate 查看原因）：",
        );
        blocks.push(format!("{heading}{}\n", unknown.join(lang.pick(", ", "、"))));
    }
    blocks.join("\n")
}

fn overview(episodes: &[Episode], lang: Lang) -> String {
    let header = lang.pick(
        ["state", "rule", "group", "began", "cause", "value", "cure by", "days left", "ended"],
        ["状态", "规则", "对象", "起始日", "性质", "最近值", "调整期限", "剩余天数", "结束日"],
    );
    let mut table = Table::new(header).right([5, 7]);
    let day = |date: Option<Date>| date.map(|date| date.to_string()).unwrap_or_default();
    for episode in episodes {
        table.row([
            word(episode.state.name(), episode.state.chinese(), lang),
            words::rule(&episode.rule, &episode.reads, lang),
            episode.group.clone().unwrap_or_default(),
            episode.began.to_string(),
            word(episode.cause.name(), episode.cause.chinese(), lang),
            words::value(episode.value, lang),
            day(episode.cure_by),
            episode.days_left.map(|days| days.to_string()).unwrap_or_default(),
            day(episode.ended),
        ]);
    }
    table.to_string()
}

/// What the line in the table does not say.
fn remarks(episode: &Episode, lang: Lang) -> Vec<String> {
    let lacks_date =
        matches!(episode.cure, Some(Cure::Within(_))) && episode.cure_by.is_none() && episode.cause.has_grace();
    let remarks = [
        (
            episode.may_be_older,
            "it may have begun earlier: the trading day before was not judged",
            "前一交易日未能判断，实际起始日可能更早",
        ),
        (episode.inferred, "the cause was inferred from changes in the holdings", "性质系由持仓变动推断"),
        (episode.provisional, "the cure date is counted on a provisional calendar", "调整期限按暂定日历计算"),
        (
            lacks_date,
            "the cure date lies beyond the calendar; extend it with --calendar",
            "调整期限超出日历范围，无法确定",
        ),
    ];
    let mut lines: Vec<String> =
        remarks.iter().filter(|remark| remark.0).map(|remark| lang.pick(remark.1, remark.2).to_owned()).collect();
    let listed = [
        (&episode.deepened_on, lang.pick("trades made it deeper on ", "以下日期的交易加重了违规：")),
        (&episode.unknown_on, lang.pick("it could not be judged on ", "以下日期无法判断：")),
    ];
    lines.extend(
        listed.iter().filter(|(days, _)| !days.is_empty()).map(|(days, what)| format!("{what}{}", dates(days, lang))),
    );
    for purchase in &episode.barred_purchases {
        let (date, trade, amount) = (purchase.date, &purchase.trade, yuan(purchase.trade.amount, lang));
        let what = format!("{} {}", trade.code, trade.name);
        lines.push(lang.pick(
            format!("BARRED purchase on {date}: {}, {amount}", what.trim()),
            format!("{date} 违规新增买入：{}，{amount}", what.trim()),
        ));
    }
    lines
}

/// `None` where the line in the table says it all.
fn details(episode: &Episode, lang: Lang) -> Option<String> {
    let lines = remarks(episode, lang);
    let heading = [
        Some(&words::rule(&episode.rule, &episode.reads, lang)),
        episode.group.as_ref(),
        Some(&episode.began.to_string()),
    ]
    .into_iter()
    .flatten()
    .cloned()
    .collect::<Vec<_>>();
    (!lines.is_empty()).then(|| format!("{}\n  {}\n", heading.join("  "), lines.join("\n  ")))
}
