//! `tuoguan cutoffs`.

use std::path::PathBuf;

use jiff::civil::DateTime;

use super::calendar::CalendarArgs;
use super::context::{Context, Exit, Format};
use super::remarks::Footnotes;
use super::table::Table;
use super::workbook::WorkbookArgs;
use crate::common::lang::Lang;
use crate::portfolio::table::Book;
use crate::quantity::Clock;
use crate::report::workbook;
use crate::supervise::cutoffs::{Ruling, Timetable, Timing, log};
use crate::{Error, Result};

const EXAMPLES: &str = "Examples:
  tuoguan cutoffs rules_out/equity.yaml instructions.csv
  tuoguan cutoffs 托管协议.pdf 指令台账.xlsx --office-hours 09:00-11:30,13:00-17:00";

#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// A pack, or an agreement
    pack: PathBuf,
    /// A table of event and sent, with id, date (day T) and due where they are needed
    log: PathBuf,
    /// The custodian's office hours, in place of the pack's
    #[arg(long, value_name = "HH:MM-HH:MM,...")]
    office_hours: Option<String>,
    #[command(flatten)]
    calendar: CalendarArgs,
    /// The form of the output
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    #[command(flatten)]
    workbook: WorkbookArgs,
}

pub(crate) fn run(args: &Args, context: &Context) -> Result<Exit> {
    let given = args.office_hours.as_deref().map(office_hours).transpose()?;
    let (pack, calendar) = (context.pack(&args.pack)?, args.calendar.load()?);
    let instructions = log::read(&Book::open(&args.log)?, &pack.cutoffs)?;
    let stated = || pack.office_hours.iter().map(|hours| hours.periods.as_slice()).collect();
    let office_hours = given.as_deref().map_or_else(stated, |hours| vec![hours]);
    let timetable = Timetable { cutoffs: &pack.cutoffs, office_hours, calendar: &calendar };
    let rulings: Vec<Ruling> = instructions.iter().map(|instruction| timetable.judge(instruction)).collect();
    let inputs = [&args.pack, &args.log].into_iter().chain(args.calendar.files());
    args.workbook.write(inputs, || workbook::rulings(&pack, &rulings))?;
    match args.format {
        Format::Json => context.print_json(&serde_json::json!({"results": rulings}))?,
        Format::Text => context.print(&text(&rulings, context.lang()))?,
    }
    Ok(context.exit(count(&rulings, Timing::Late) > 0, count(&rulings, Timing::Unknown) > 0))
}

fn office_hours(text: &str) -> Result<Vec<[Clock; 2]>> {
    let stretch =
        |stretch: &str| stretch.split_once('-').and_then(|(start, end)| Some([start.parse().ok()?, end.parse().ok()?]));
    let hours: Option<Vec<[Clock; 2]>> = text.split([',', '，']).map(stretch).collect();
    hours.filter(|hours| hours.as_flattened().is_sorted() && hours.iter().all(|[start, end]| start < end)).ok_or_else(
        || {
            Error::new(format!(
                "--office-hours: `{text}` is not stretches of the day in order, such as 09:00-11:30,13:00-17:00"
            ))
            .in_chinese(format!("--office-hours：“{text}”应为依次排列的时段，如 09:00-11:30,13:00-17:00"))
        },
    )
}

fn count(rulings: &[Ruling], timing: Timing) -> usize {
    rulings.iter().filter(|ruling| ruling.status == timing).count()
}

fn moment(at: DateTime) -> String {
    at.strftime(if at.second() == 0 { "%Y-%m-%d %H:%M" } else { "%Y-%m-%d %H:%M:%S" }).to_string()
}

fn text(rulings: &[Ruling], lang: Lang) -> String {
    let header = lang.pick(
        ["id", "event", "sent", "latest", "status", "clause"],
        ["编号", "事项", "发送时间", "最迟时间", "结论", "条款"],
    );
    let (mut table, mut notes) = (Table::new(header), Footnotes::new(lang));
    for ruling in rulings {
        let status = match ruling.minutes_late {
            Some(minutes) => lang.pick(format!("late by {minutes} min"), format!("迟 {minutes} 分钟")),
            None => lang.pick(ruling.status.name().replace('_', " "), ruling.status.chinese().to_owned()),
        };
        let event = lang.pick(ruling.event.name(), ruling.event.chinese()).to_owned();
        let (latest, clause) =
            (ruling.latest.map(moment).unwrap_or_default(), ruling.clause.clone().unwrap_or_default());
        table.row([
            ruling.id.to_owned(),
            event,
            moment(ruling.sent),
            latest,
            status,
            clause,
            notes.cite(&ruling.remarks),
        ]);
    }
    let [in_time, late, unknown] = [Timing::InTime, Timing::Late, Timing::Unknown].map(|timing| count(rulings, timing));
    let counts = lang.pick(
        format!("{in_time} in time, {late} late, {unknown} unknown."),
        format!("按时 {in_time} 笔，迟到 {late} 笔，无法判断 {unknown} 笔。"),
    );
    format!("{table}{notes}\n{counts}\n")
}
