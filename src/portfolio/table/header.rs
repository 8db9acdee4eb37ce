//! Finds a table's header, and reads the rows under it by column.

use std::collections::HashMap;

use jiff::civil::Date;
use rust_decimal::Decimal;

use super::cell::{Cell, parse_date, unit_of};
use super::sheet::{Line, Sheet, simplified};
use crate::{Error, Result};

/// The header is looked for in so many rows.
const TITLE_ROWS: usize = 30;

/// What may stand in brackets after a header without changing its meaning.
const REMARKS: [&str; 10] = ["本币", "cny", "rmb", "yuan", "年", "是/否", "y/n", "yes/no", "必填", "选填"];

/// A column to look for.
#[derive(Clone, Debug)]
pub(crate) struct Heading<K> {
    key: K,
    /// The English name, the Chinese one, then others. Where a table has two, the earlier is read.
    names: Vec<&'static str>,
    is_required: bool,
}

impl<K> Heading<K> {
    pub fn required(key: K, names: &[&'static str]) -> Self {
        Heading { key, names: names.to_vec(), is_required: true }
    }

    pub fn optional(key: K, names: &[&'static str]) -> Self {
        Heading { is_required: false, ..Heading::required(key, names) }
    }
}

/// A column that a table has.
#[derive(Clone, Debug)]
pub(crate) struct Field<'a, K> {
    /// `None` for a column that no heading names.
    pub key: Option<K>,
    pub header: &'a str,
    index: usize,
    unit: Option<Decimal>,
}

/// The rows under a header.
#[derive(Debug)]
pub(crate) struct Table<'a, K> {
    pub sheet: &'a Sheet,
    pub header: Line<'a>,
    pub fields: Vec<Field<'a, K>>,
    title_rows: usize,
    money_unit: Option<Decimal>,
    /// What an error calls each column that is absent.
    names: Vec<(K, &'static str)>,
}

/// Each name, simplified, with the index of its heading and its rank there.
struct Names(HashMap<String, (usize, usize)>);

impl Names {
    fn new<K>(headings: &[Heading<K>]) -> Self {
        let mut names = HashMap::new();
        for (index, heading) in headings.iter().enumerate() {
            for (rank, name) in heading.names.iter().enumerate() {
                names.entry(simplified(name)).or_insert((index, rank));
            }
        }
        Names(names)
    }

    /// The heading and rank of a header, and the unit that it gives.
    fn recognise(&self, header: &str) -> (Option<(usize, usize)>, Option<Decimal>) {
        let whole = simplified(header);
        let known = |name: &str| self.0.get(name).or_else(|| self.0.get(name.strip_prefix("是否")?)).copied();
        if let Some(found) = known(&whole) {
            return (Some(found), None);
        }
        let mut parts = whole.split(['(', ')', '[', ']', '【', '】', ',', ':']).filter(|part| !part.is_empty());
        let (name, mut unit) = without_unit(parts.next().unwrap_or_default());
        let mut found = known(name);
        for remark in parts.filter(|part| *part != "单位") {
            unit = unit_of(remark).or(unit);
            let repeats_name = known(remark).map(|(heading, _)| heading) == found.map(|(heading, _)| heading);
            found = found.filter(|_| repeats_name || unit_of(remark).is_some() || REMARKS.contains(&remark));
        }
        (found, unit)
    }
}

/// `市值万元` and `市值/万元`.
fn without_unit(name: &str) -> (&str, Option<Decimal>) {
    let units = ["百万元", "万元", "亿元", "千元", "元", "万股", "亿股", "万份", "万张"];
    let split = units.iter().find_map(|unit| Some((name.strip_suffix(unit)?.trim_end_matches('/'), unit_of(unit))));
    split.unwrap_or((name, None))
}

impl<'a, K: Copy + Eq> Table<'a, K> {
    /// The table under the fullest of the first rows that have every required heading.
    pub fn find(sheet: &'a Sheet, headings: &[Heading<K>]) -> Result<Option<Self>> {
        let names = Names::new(headings);
        let candidate = |(title_rows, line): (usize, Line<'a>)| {
            let present: Vec<usize> = line.texts().filter_map(|text| Some(names.recognise(text).0?.0)).collect();
            let is_whole = (0..headings.len()).all(|index| !headings[index].is_required || present.contains(&index));
            (is_whole && !present.is_empty()).then_some((title_rows, line, present.len()))
        };
        let mut candidates = sheet.lines().take(TITLE_ROWS).enumerate().filter_map(candidate);
        let Some(mut best) = candidates.next() else { return Ok(None) };
        // A title such as `代码 | 000001` can pass for a narrow header.
        if best.2 < 2 {
            best = candidates.find(|(.., present)| *present > 1).unwrap_or(best);
        }
        let (title_rows, header, _) = best;
        Ok(Some(Table {
            sheet,
            header,
            fields: fields(header, headings, &names)?,
            title_rows,
            money_unit: sheet.money_unit(title_rows),
            names: headings.iter().map(|heading| (heading.key, heading.names[0])).collect(),
        }))
    }

    /// The day that the title gives.
    pub fn title_date(&self) -> Option<Date> {
        self.sheet.title_date(self.title_rows)
    }

    /// Every row under the header, but for repeats of it. One that is wider than the header is an error.
    pub fn records(&self) -> impl Iterator<Item = Result<Record<'_, K>>> {
        let is_data = |line: &Line| !(0..self.header.width).all(|column| line.text(column) == self.header.text(column));
        self.sheet.lines().skip(self.title_rows + 1).filter(is_data).map(|line| {
            let width = self.header.width;
            if self.sheet.separator.is_some() && (width..line.width).any(|column| !line.text(column).is_empty()) {
                let counts = format!("this row has {} cells and the header {width}", line.width);
                let error = Error::new(format!("{counts}; put quotation marks around a cell that holds a comma"));
                let chinese = format!("此行有 {} 列，而表头只有 {width} 列；含逗号的单元格须加引号", line.width);
                return Err(line.place(error.in_chinese(chinese)));
            }
            let record = Record { table: self, line };
            if self.sheet.separator.is_none() && !record.is_total() {
                self.fields
                    .iter()
                    .filter(|field| field.key.is_some())
                    .try_for_each(|field| record.at(field).check())?;
            }
            Ok(record)
        })
    }
}

/// The first date that stands anywhere in a title or a name.
pub(crate) fn date_within(text: &str) -> Option<Date> {
    let runs = text.split(|c: char| !c.is_ascii_digit() && !"-/.年月".contains(c));
    runs.map(|run| run.trim_matches(|c: char| !c.is_ascii_digit())).filter(|run| run.len() >= 8).find_map(parse_date)
}

impl Sheet {
    /// The day that the first rows give: after a label such as `估值日期：`, in the next cell, or in the title.
    pub fn title_date(&self, title_rows: usize) -> Option<Date> {
        const OTHER_DAYS: [&str; 6] = ["打印", "制表", "导出", "成立", "生效", "生成"];
        let mut unlabelled = None;
        for line in self.lines().take(title_rows) {
            let mut label = String::new();
            for text in line.texts().filter(|text| !text.is_empty()) {
                label.push_str(text);
                let Some(date) = date_within(text) else {
                    label = text.to_owned();
                    continue;
                };
                if !OTHER_DAYS.iter().any(|word| label.contains(word)) {
                    if label.contains("日期") || label.to_lowercase().contains("date") {
                        return Some(date);
                    }
                    unlabelled = unlabelled.or(Some(date));
                }
                label.clear();
            }
        }
        unlabelled
    }

    /// What a title such as `单位：万元` multiplies money by.
    pub fn money_unit(&self, title_rows: usize) -> Option<Decimal> {
        self.lines().take(title_rows).find_map(|line| {
            let title = simplified(&line.texts().collect::<String>());
            let after = title.match_indices("单位").map(|(at, word)| &title[at + word.len()..]);
            let mut units = after.chain(title.split('(').skip(1));
            units.find_map(|rest| {
                unit_of(rest.trim_start_matches(':').split_inclusive('元').next().filter(|unit| unit.ends_with('元'))?)
            })
        })
    }
}

fn fields<'a, K: Copy>(header: Line<'a>, headings: &[Heading<K>], names: &Names) -> Result<Vec<Field<'a, K>>> {
    let recognised: Vec<_> = header.texts().map(|text| names.recognise(text)).collect();
    let mut best = vec![usize::MAX; headings.len()];
    for (heading, rank) in recognised.iter().filter_map(|(found, _)| *found) {
        best[heading] = best[heading].min(rank);
    }
    let mut taken = vec![false; headings.len()];
    let mut fields = Vec::new();
    for (index, (found, unit)) in
        recognised.into_iter().enumerate().filter(|(index, _)| !header.text(*index).is_empty())
    {
        let (text, heading) = (header.text(index), found.filter(|(heading, rank)| best[*heading] == *rank));
        if heading.is_some_and(|(heading, _)| std::mem::replace(&mut taken[heading], true)) {
            let error = Error::new(format!("the column `{text}` comes twice")).in_chinese(format!("“{text}”列重复"));
            return Err(header.cell(index, text).place(error));
        }
        fields.push(Field { key: heading.map(|(heading, _)| headings[heading].key), header: text, index, unit });
    }
    Ok(fields)
}

/// Says which required columns the likeliest header lacks.
pub(super) fn absent<K>(sheets: &[Sheet], headings: &[Heading<K>]) -> Error {
    let names = Names::new(headings);
    let present = |line: &Line| line.texts().filter_map(|text| Some(names.recognise(text).0?.0)).collect::<Vec<_>>();
    let lines = sheets.iter().flat_map(|sheet| sheet.lines().take(TITLE_ROWS));
    let likeliest = lines.min_by_key(|line| std::cmp::Reverse(present(line).len()));
    let found = likeliest.as_ref().map(present).unwrap_or_default();
    let lacking =
        || headings.iter().enumerate().filter(|(index, heading)| heading.is_required && !found.contains(index));
    let listed = |separator| {
        lacking()
            .map(|(_, heading)| heading.names[..heading.names.len().min(2)].join(" / "))
            .collect::<Vec<_>>()
            .join(separator)
    };
    let error = Error::new(format!("the header has no column `{}`", listed("` and no column `")))
        .in_chinese(format!("表头缺少“{}”列", listed("”、“")));
    match likeliest {
        Some(line) => line.place(error),
        None => error,
    }
}

/// One row of a table.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Record<'a, K> {
    table: &'a Table<'a, K>,
    pub line: Line<'a>,
}

impl<'a, K: Copy + Eq> Record<'a, K> {
    /// A column that the table lacks is blank.
    pub fn cell(self, key: K) -> Cell<'a> {
        match self.table.fields.iter().find(|field| field.key == Some(key)) {
            Some(field) => self.at(field),
            None => {
                let name = self.table.names.iter().find(|(named, _)| *named == key).map_or("", |(_, name)| name);
                self.line.cell(usize::MAX, name)
            }
        }
    }

    /// A column's header, as the table writes it.
    pub fn header(self, key: K) -> Option<&'a str> {
        self.table.fields.iter().find(|field| field.key == Some(key)).map(|field| field.header)
    }

    pub fn at(self, field: &Field<'a, K>) -> Cell<'a> {
        let mut cell = self.line.cell(field.index, field.header).merged();
        (cell.unit, cell.money_unit) = (field.unit, self.table.money_unit);
        cell
    }

    /// Whether a delimited row ends before its header does, as the last row of a cut-off file would.
    pub fn is_short(self) -> bool {
        self.table.sheet.separator.is_some()
            && self.table.fields.last().is_some_and(|last| self.line.width <= last.index)
    }

    /// Whether it is labelled as a total or a subtotal, in one of its first cells.
    pub fn is_total(self) -> bool {
        const ENDINGS: [&str; 5] = ["合计", "小计", "总计", "资产净值", "资产总值"];
        const WORDS: [&str; 9] =
            ["total", "totals", "subtotal", "grandtotal", "sum", "totalassets", "totalliabilities", "总资产", "净资产"];
        let is_serial = |text: &str| text.len() < 5 && text.bytes().all(|byte| byte.is_ascii_digit());
        self.line
            .texts()
            .find(|text| !is_serial(text))
            .filter(|first| !first.contains(|c: char| c.is_ascii_digit()))
            .is_some_and(|first| {
                let label = simplified(first);
                let label = label.trim_end_matches(':');
                WORDS.contains(&label) || ENDINGS.iter().any(|ending| label.ends_with(ending))
            })
    }

    /// Whether it is a remark under the table or a heading within it, and no data.
    pub fn is_remark(self) -> bool {
        const OPENINGS: [&str; 9] = ["注", "备注", "说明", "制表", "复核", "打印", "数据来源", "#", "Note"];
        let mut filled = self.line.texts().filter(|text| !text.is_empty());
        let Some(first) = filled.next() else { return true };
        let is_prose = first.contains([' ', ':', '：', '、', '。']);
        first.starts_with('#') && !first.starts_with("#N/A") && !first.ends_with('!')
            || is_prose && (filled.next().is_none() || OPENINGS.iter().any(|opening| first.starts_with(opening)))
    }
}
