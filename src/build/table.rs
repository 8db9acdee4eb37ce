//! The archive's table: a row for each document, as CSV, as JSON and in the index of pages.
//!
//! They are often committed, so nothing in them depends on the machine, the locale or what was redone.

use std::path::PathBuf;
use std::sync::LazyLock;

use serde::Serialize;

use super::folder::Folder;
use super::summary::{CutoffBrief, FeeBrief, Overview};
use super::{Built, Counts, Job, Remark, Status};
use crate::Result;
use crate::common::excel_csv::{Cell, Csv};
use crate::common::files::{Draft, write_atomically};
use crate::pack::{Event, FeeKind, Keep, Records};
use crate::report::{IndexRow, index};

/// The fees, cutoffs and records that have a column. The JSON has them all.
const MAIN_FEES: &[FeeKind] = &[FeeKind::Management, FeeKind::Custody, FeeKind::SalesService, FeeKind::IndexLicence];
const MAIN_EVENTS: &[Event] = &[
    Event::SameDayPayment,
    Event::TimedPayment,
    Event::NewIssuePayment,
    Event::T0Settlement,
    Event::Interbank,
    Event::Funding,
    Event::NetReceivable,
    Event::NetPayable,
];
const MAIN_RECORDS: &[Records] =
    &[Records::MaterialContracts, Records::HolderRegister, Records::Archives, Records::Liquidation];

#[derive(Serialize)]
pub(crate) struct Row<'a> {
    file: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    pack: Option<String>,
    status: Status,
    #[serde(skip_serializing_if = "Option::is_none")]
    error: Option<Remark>,
    #[serde(flatten)]
    overview: Option<&'a Overview>,
}

impl<'a> Row<'a> {
    pub fn new(job: &'a Job, built: &'a Result<Built>) -> Self {
        let summary = built.as_ref().ok().map(|built| &built.summary);
        let error = built.as_ref().err().map(|error| error.without_file());
        Row {
            file: &job.file,
            pack: summary.map(|_| job.pack_file()),
            status: summary.map_or(Status::Error, |summary| summary.status()),
            error: error.map(|error| Remark::new(|lang| error.message(lang))),
            overview: summary.map(|summary| &summary.overview),
        }
    }

    fn for_index(&self, job: &Job) -> IndexRow {
        let failed = (self.status == Status::Failed).then(|| self.status.chinese().to_owned());
        let fault = self.error.as_ref().map(|error| error.reads.clone()).or(failed);
        let row = IndexRow { file: job.file.clone(), fault, ..IndexRow::default() };
        let Some(Overview { fund, counts, review, .. }) = self.overview else { return row };
        IndexRow {
            page: Some(job.page_file()),
            fund: fund.name.clone(),
            rules: counts.of_rules().iter().map(|count| count.number).sum(),
            unparsed: counts.unparsed,
            progress: *review,
            ..row
        }
    }

    fn cells(&self) -> Vec<Cell> {
        let mut cells = vec![Cell::text(self.file), optional(self.pack.as_ref()), Cell::text(self.status.chinese())];
        cells.extend(self.overview.into_iter().flat_map(overview_cells));
        cells.resize(HEADER.len() - 1, Cell::default());
        cells.push(optional(self.error.as_ref().map(|error| &error.reads)));
        cells
    }
}

static HEADER: LazyLock<Vec<String>> = LazyLock::new(|| {
    let fund = ["文件", "规则包", "状态", "文档类型", "基金名称", "基金类型", "基金管理人", "基金托管人"];
    (fund.into_iter().map(str::to_owned))
        .chain(MAIN_FEES.iter().map(|kind| format!("{}率", kind.chinese())))
        .chain(MAIN_EVENTS.iter().map(|event| event.chinese().to_owned()))
        .chain(MAIN_RECORDS.iter().map(|records| format!("{}保存期限", records.chinese())))
        .chain(Counts::default().of_rules().map(|count| format!("{}条数", count.chinese)))
        .chain(["需人工监督条数", "未能识别条数", "待审核条数", "出错原因"].map(str::to_owned))
        .collect()
});

fn overview_cells(overview: &Overview) -> Vec<Cell> {
    let Overview { kind, fund, fees, cutoffs, retention, counts, review } = overview;
    let mut cells = vec![
        Cell::text(kind.chinese()),
        optional(fund.name.as_ref()),
        optional(fund.kind.map(|kind| kind.chinese())),
        optional(fund.manager.as_ref()),
        optional(fund.custodian.as_ref()),
    ];
    cells.extend(MAIN_FEES.iter().map(|kind| listed(fees.iter().filter(|fee| fee.kind == *kind).map(rate))));
    cells.extend(MAIN_EVENTS.iter().map(|event| listed(cutoffs.iter().filter(|one| one.event == *event).map(moment))));
    cells.extend(MAIN_RECORDS.iter().map(|records| {
        listed(retention.iter().filter(|rule| rule.records == *records).map(|rule| match rule.period {
            Keep::Statutory => "法定期限".to_owned(),
            Keep::For(period) => period.chinese(),
        }))
    }));
    let numbers = counts.of_rules().map(|count| count.number);
    cells.extend(numbers.into_iter().chain([counts.manual, counts.unparsed, review.outstanding()]).map(Cell::figure));
    cells
}

fn optional(text: Option<impl std::fmt::Display>) -> Cell {
    text.map(Cell::text).unwrap_or_default()
}

/// A rate or a time that stands alone is a figure, so that Excel sorts by it.
fn listed(parts: impl Iterator<Item = String>) -> Cell {
    let text = parts.collect::<Vec<_>>().join("；");
    if text.chars().all(|c| c.is_ascii_digit() || ".:%".contains(c)) { Cell::figure(text) } else { Cell::text(text) }
}

fn rate(fee: &FeeBrief) -> String {
    fee.share_class.as_ref().map_or_else(|| fee.rate.to_string(), |class| format!("{class}类 {}", fee.rate))
}

fn moment(cutoff: &CutoffBrief) -> String {
    let day = cutoff.day.as_ref().map(|day| format!("{day}日"));
    let lead = cutoff.lead.map(|lead| format!("提前 {}", lead.chinese()));
    [day, cutoff.time.map(|time| time.to_string()), lead].into_iter().flatten().collect::<Vec<_>>().join(" ")
}

/// The `agreements` of a JSON object, written one to a line as they come, so that none need be held.
#[derive(Default)]
pub(crate) struct JsonList {
    has_items: bool,
}

impl JsonList {
    const OPENING: &str = "{\"format\": 1, \"agreements\": [\n";

    pub fn item(&mut self, item: &impl Serialize) -> String {
        let before = if std::mem::replace(&mut self.has_items, true) { ",\n" } else { Self::OPENING };
        before.to_owned() + &serde_json::to_string(item).expect("a row has only strings for keys")
    }

    /// Closes the list, then the object after the given keys.
    pub fn end(&self, more: &[(&str, serde_json::Value)]) -> String {
        let more: String = more.iter().map(|(key, value)| format!(", \"{key}\": {value}")).collect();
        format!("{}\n]{more}}}\n", if self.has_items { "" } else { Self::OPENING })
    }
}

/// The files about the whole archive, which take their places only once every row is in.
pub(super) struct Tables {
    csv: Draft,
    json: Draft,
    list: JsonList,
    /// Where the index of pages goes, and its rows, which it sorts.
    index: Option<(PathBuf, Vec<IndexRow>)>,
}

impl Tables {
    pub fn new(folder: &Folder<'_>, has_pages: bool) -> Result<Tables> {
        let mut csv = Draft::new(&folder.file("summary.csv"))?;
        csv.write(Csv::new(&*HEADER).finish())?;
        let index = has_pages.then(|| (folder.pages().join("index.html"), Vec::new()));
        Ok(Tables { csv, json: Draft::new(&folder.file("summary.json"))?, list: JsonList::default(), index })
    }

    pub fn add(&mut self, job: &Job, built: &Result<Built>) -> Result<()> {
        let row = Row::new(job, built);
        if let Some((_, rows)) = &mut self.index {
            rows.push(row.for_index(job));
        }
        self.csv.write(Csv::line(row.cells()))?;
        self.json.write(self.list.item(&row))
    }

    pub fn finish(mut self) -> Result<()> {
        if let Some((path, rows)) = &self.index {
            write_atomically(path, index(rows).as_bytes())?;
        }
        self.json.write(self.list.end(&[]))?;
        self.json.finish()?;
        self.csv.finish()
    }
}
