//! The views across the archive, as a workbook.

use super::Workspace;
use super::matrix::{self, Matrix};
use super::overview::{FundRow, Need, Query, UnknownWords};
use super::pages::Download;
use crate::Result;
use crate::report::workbook::{Book, Cell, Sheet, Tone};

/// Past this, a column is one fund's own wording, and compares nothing.
const MOST_COLUMNS: usize = 200;

impl Workspace {
    pub(super) fn archive_workbook(&self, _: Query) -> Result<Download> {
        let totals = self.totals(Query::default())?;
        let mut query = matrix::Query::default();
        query.most_columns = Some(MOST_COLUMNS);
        let matrix = self.matrix(query)?;
        let unfinished = if totals.building > 0 {
            format!("；另有 {} 份尚在读取，数据可能不全", totals.building)
        } else {
            String::new()
        };
        let book = Book {
            about: format!("共 {} 份文件，{} 只基金审核完毕{unfinished}。", totals.documents, totals.signed_off),
            title: totals.folder,
            sheets: vec![
                funds(self.fund_rows(Query::default())?.rows),
                outliers(&matrix),
                against_terms(matrix),
                unknown(self.unknown_words(Query::default())?.rows),
            ],
        };
        Ok(Download::workbook(format!("{}-总表.xlsx", book.title), book.to_bytes()?))
    }
}

fn funds(rows: Vec<FundRow>) -> Sheet {
    let row = |FundRow { file, need, label, messages, built, .. }: FundRow| {
        let tone = match need {
            Need::Error | Need::Failed => Tone::Bad,
            Need::Done => Tone::Good,
            _ => Tone::Doubtful,
        };
        let (name, counts) = match built {
            Some(fund) => {
                let progress = fund.progress;
                let counts =
                    [fund.limits, fund.unparsed, progress.reviewed, progress.by_precedent, progress.outstanding()];
                (fund.name, counts.map(Cell::count))
            }
            None => (String::new(), [""; 5].map(Cell::from)),
        };
        [name.into(), file.into(), Cell::from(label).toned(tone)]
            .into_iter()
            .chain(counts)
            .chain([messages.join("\n").into()])
            .collect()
    };
    let columns = [
        ("基金", 34),
        ("文件", 20),
        ("状态", 11),
        ("投资限制", 6),
        ("未能识别", 6),
        ("已审核", 7),
        ("沿用先例", 6),
        ("待处理", 7),
        ("提示", 39),
    ];
    Sheet::new("基金一览", &columns, rows.into_iter().map(row))
}

fn with_caution(cell: &matrix::Cell) -> String {
    if cell.caution.is_empty() { cell.value.clone() } else { format!("{}（{}）", cell.value, cell.caution) }
}

/// The matrix is too wide to print, and this is what one would look for in it.
fn outliers(matrix: &Matrix) -> Sheet {
    let mut rows = Vec::new();
    for (at, column) in matrix.columns.iter().enumerate() {
        for row in &matrix.rows {
            let Some(cell) = row.cells[at].as_ref().filter(|cell| cell.is_outlier) else { continue };
            let (usual, count) = &column.values[0];
            let own = Cell::from(with_caution(cell)).toned(Tone::Doubtful);
            rows.push(vec![
                column.title.clone().into(),
                row.name.clone().into(),
                own,
                usual.clone().into(),
                Cell::count(*count),
            ]);
        }
    }
    let columns = [("限制或费用", 46), ("基金", 46), ("本基金", 18), ("多数基金", 18), ("多数基金只数", 8)];
    Sheet::new("与多数不同", &columns, rows)
}

fn against_terms(Matrix { columns, rows, total_columns, .. }: Matrix) -> Sheet {
    let cell = |cell: &Option<matrix::Cell>| match cell {
        Some(cell) => Cell::from(with_caution(cell)).toned(if cell.is_outlier { Tone::Doubtful } else { Tone::Plain }),
        None => "—".into(),
    };
    let row = |row: &matrix::Row| {
        [row.name.clone().into(), Cell::count(row.unparsed)].into_iter().chain(row.cells.iter().map(cell)).collect()
    };
    let titles = columns.iter().map(|column| (column.title.as_str(), 16));
    let headings: Vec<(&str, u8)> = [("基金", 34), ("未能识别条数", 8)].into_iter().chain(titles).collect();
    let mut notes =
        vec!["着色者与多数基金不同。“—”表示未识别出该规则：协议可能没有约定，也可能在未能识别的条款中。".to_owned()];
    notes.extend(
        (total_columns > columns.len())
            .then(|| format!("共 {total_columns} 项，本表只列最常见的 {} 项。", columns.len())),
    );
    Sheet { notes, ..Sheet::new("限额与费率对照", &headings, rows.iter().map(row)) }
}

fn unknown(rows: Vec<UnknownWords>) -> Sheet {
    let row = |row: UnknownWords| {
        let names: Vec<String> = row.places.into_iter().take(3).map(|(_, name, _)| name).collect();
        let funds = names.join("\n") + if row.funds > names.len() { "等" } else { "" };
        vec![row.words.into(), Cell::count(row.funds), Cell::count(row.clauses), row.example.into(), funds.into()]
    };
    Sheet::new(
        "未识别用语",
        &[("用语", 22), ("基金数", 7), ("条款数", 7), ("例句", 58), ("基金", 42)],
        rows.into_iter().map(row),
    )
}
