//! `tuoguan retention`.

use std::path::PathBuf;

use jiff::civil::Date;

use super::calendar::{CalendarArgs, date};
use super::context::{Context, Exit, Format};
use super::remarks::{Footnotes, or_unknown};
use super::table::Table;
use super::workbook::WorkbookArgs;
use crate::common::lang::Lang;
use crate::portfolio::table::Book;
use crate::report::workbook;
use crate::supervise::retention::inventory::{self, Starts};
use crate::supervise::retention::{Archive, Disposal, statute};
use crate::{Error, Result};

const EXAMPLES: &str = "Examples:
  tuoguan retention rules_out/equity.yaml --date 2026-06-30 --contract-end 2031-12-31
  tuoguan retention 托管协议.pdf 档案目录.xlsx";

#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// A pack, or an agreement
    pack: PathBuf,
    /// A table of records and date [default: one of each kind that the pack names]
    records: Option<PathBuf>,
    /// The day on which the records were made
    #[arg(long, value_parser = date)]
    date: Option<Date>,
    /// The day on which the fund contract ended
    #[arg(long, value_parser = date, value_name = "DATE")]
    contract_end: Option<Date>,
    /// The day on which the fund's liquidation ended
    #[arg(long, value_parser = date, value_name = "DATE")]
    liquidation_end: Option<Date>,
    /// The day on which the holder's account was closed
    #[arg(long, value_parser = date, value_name = "DATE")]
    account_closure: Option<Date>,
    /// Statutory periods, in place of the built-in ones
    #[arg(long, value_name = "FILE")]
    statutes: Option<PathBuf>,
    #[command(flatten)]
    calendar: CalendarArgs,
    /// The form of the output
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    #[command(flatten)]
    workbook: WorkbookArgs,
}

pub(crate) fn run(args: &Args, context: &Context) -> Result<Exit> {
    let (pack, calendar) = (context.pack(&args.pack)?, args.calendar.load()?);
    if pack.retention.is_empty() {
        return Err(Error::new("it states no retention period")
            .in_chinese("其中没有保存期限条款")
            .in_file(args.pack.display()));
    }
    let statutes = statute::load(args.statutes.as_deref())?;
    let archive = Archive { rules: &pack.retention, statutes: &statutes, calendar: &calendar };
    let starts = Starts {
        made: args.date,
        contract_end: args.contract_end,
        liquidation_end: args.liquidation_end,
        account_closure: args.account_closure,
    };
    let items = match &args.records {
        Some(path) => inventory::read(&Book::open(path)?, starts)?,
        None => archive.kinds(starts),
    };
    let disposals: Vec<Disposal> = items.iter().flat_map(|item| archive.dispose(item)).collect();
    let inputs = [&args.pack].into_iter().chain(&args.records).chain(args.calendar.files());
    args.workbook.write(inputs, || workbook::disposals(&pack, &disposals))?;
    match args.format {
        Format::Json => context.print_json(&serde_json::json!({"results": disposals}))?,
        Format::Text => context.print(&text(&disposals, args.records.is_some(), context.lang()))?,
    }
    let is_doubtful = |disposal: &Disposal| disposal.term.destroy_from.is_none() || disposal.term.lawful_from.is_some();
    Ok(context.exit(false, disposals.iter().any(is_doubtful)))
}

fn text(disposals: &[Disposal], has_ids: bool, lang: Lang) -> String {
    let header = lang.pick(
        ["id", "records", "kept by", "period", "from", "may be destroyed", "source"],
        ["编号", "档案", "保管人", "期限", "起算日", "最早销毁日", "依据"],
    );
    let first_column = usize::from(!has_ids);
    let (mut table, mut notes) = (Table::new(&header[first_column..]), Footnotes::new(lang));
    for Disposal { id, records, keepers, term } in disposals {
        let keepers: Vec<&str> = keepers.iter().map(|party| lang.pick(party.name(), party.chinese())).collect();
        let by_law = term.lawful_from.map(|date| lang.pick(format!(" (by law {date})"), format!("（依法为 {date}）")));
        let sources: Vec<&str> = term.clause.as_deref().into_iter().chain(term.statute).collect();
        let row = [
            id.unwrap_or_default().to_owned(),
            lang.pick(records.name(), records.chinese()).to_owned(),
            keepers.join(lang.pick(", ", "、")),
            or_unknown(term.period.map(|period| lang.pick(period.to_string(), period.chinese())), lang),
            term.start.map(|start| start.to_string()).unwrap_or_default(),
            or_unknown(term.destroy_from, lang) + &by_law.unwrap_or_default(),
            format!("{} {}", sources.join(" ").trim(), notes.cite(&term.remarks)),
        ];
        table.row(&row[first_column..]);
    }
    format!("{table}{notes}")
}
