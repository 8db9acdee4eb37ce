//! A fund's portfolios over many days, read one at a time.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use jiff::civil::Date;
use rust_decimal::Decimal;
use walkdir::WalkDir;

use super::load::{FACT_FILES, ends_in};
use super::table::date_within;
use super::{Loader, Portfolio, Sources};
use crate::calendar::Calendar;
use crate::common::files::is_review_page;
use crate::quantity::Unit;
use crate::{Error, Result};

const TABLES: [&str; 7] = ["csv", "tsv", "xlsx", "xlsm", "xls", "htm", "html"];

/// The file of each day.
#[derive(Debug)]
pub(crate) struct Series {
    files: BTreeMap<Date, PathBuf>,
    sources: Sources,
}

impl Series {
    /// Reads every file once for its date, so that a year of them need not be in memory together. In a folder, `pack`
    /// and the tables in `sources` are no days.
    pub fn find(paths: &[&Path], sources: Sources, pack: &Path) -> Result<Self> {
        let mut series = Series { files: BTreeMap::new(), sources };
        let shared = [Some(pack), series.sources.securities.as_deref(), series.sources.accounts.as_deref()];
        let shared: Vec<PathBuf> = shared.into_iter().flatten().filter_map(|path| path.canonicalize().ok()).collect();
        for path in paths {
            for file in if path.is_dir() { days_in(path, &shared)? } else { vec![path.to_path_buf()] } {
                let date = series.read(&file)?.date;
                if let Some(other) = series.files.insert(date, file.clone()) {
                    let error = Error::new(format!("this is of {date}, and so is {}", other.display()));
                    return Err(error
                        .in_chinese(format!("日期 {date} 与 {} 重复", other.display()))
                        .in_file(file.display()));
                }
            }
        }
        Ok(series)
    }

    /// In order of date. A day that states no `previous_nav` takes that of the trading day before.
    pub fn days<'a>(&'a self, calendar: &'a Calendar) -> impl Iterator<Item = Result<Portfolio>> {
        let mut last: Option<(Date, Decimal)> = None;
        self.files.values().map(move |file| {
            let mut portfolio = self.read(file)?;
            let is_day_before = |(date, _): &(Date, Decimal)| {
                calendar.days_between(*date, portfolio.date, Unit::TradingDay).is_some_and(|days| days.value == 1)
            };
            portfolio.facts.previous_nav =
                portfolio.facts.previous_nav.or(last.filter(is_day_before).map(|(_, nav)| nav));
            let signed =
                |row: &super::Holding| if row.class.is_liability() { -row.market_value } else { row.market_value };
            last = Some((portfolio.date, portfolio.holdings.iter().map(signed).sum()));
            Ok(portfolio)
        })
    }

    /// A table that states no date may have one in its name, or in its folder's.
    fn read(&self, file: &Path) -> Result<Portfolio> {
        let fallback_date = file.iter().rev().take(2).find_map(|name| date_within(&name.to_string_lossy()));
        Loader::new(&Sources { fallback_date, ..self.sources.clone() }).portfolio(file)
    }
}

/// The portfolio files under a folder or, where it has none, its tables.
fn days_in(folder: &Path, shared: &[PathBuf]) -> Result<Vec<PathBuf>> {
    // Excel keeps a lock file, `~$name`, beside a workbook that is open.
    let is_shown =
        |entry: &walkdir::DirEntry| entry.depth() == 0 || !entry.file_name().to_string_lossy().starts_with(['.', '~']);
    let mut files = Vec::new();
    for entry in WalkDir::new(folder).sort_by_file_name().into_iter().filter_entry(is_shown) {
        let path = entry.map_err(|error| Error::io(folder, &error.into()))?.into_path();
        if path.is_file() && !path.canonicalize().is_ok_and(|path| shared.contains(&path)) {
            files.push(path);
        }
    }
    let endings: &[&str] = if files.iter().any(|file| ends_in(file, &FACT_FILES)) { &FACT_FILES } else { &TABLES };
    files.retain(|file| ends_in(file, endings) && !is_review_page(file));
    if files.is_empty() {
        let error = Error::not_found("the folder holds no portfolio file and no table")
            .in_chinese("文件夹中没有组合文件或表格");
        return Err(error.in_file(folder.display()));
    }
    Ok(files)
}
