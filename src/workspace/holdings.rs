//! Holdings that are dropped on the page, judged against a fund's reviewed rules.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use jiff::civil::{Date, date};
use regex::Regex;
use serde::{Deserialize, Serialize};

use super::Workspace;
use super::folder::stamp;
use super::pages::{Download, stem};
use super::upload::Named;
use super::verdicts::Judged;
use crate::build::Job;
use crate::calendar::Calendar;
use crate::common::excel_csv::{Cell, Csv};
use crate::evaluate::{Evaluator, Portfolio};
use crate::pack::measure::Class;
use crate::portfolio::{FactKey, Loader, Sources};
use crate::read::decode;
use crate::{Error, Result, stored};

/// What follows a document's stem in the name of the table of its accounts.
const ACCOUNTS_ENDING: &str = ".accounts.csv";

/// Stands for the day of a table that states none. No fund is as old.
const NO_DATE: Date = date(1900, 1, 1);

/// The reader of valuation tables stops at an account that it does not know, and names it only in its message.
static UNKNOWN_ACCOUNT: LazyLock<Regex> =
    LazyLock::new(|| Regex::new(r"^the class of account (.+?) \((.*)\) is not known").expect("the pattern is fixed"));

/// A day's tables, by the names that [`Workspace::add_table`] gave them, and what the user has answered.
#[derive(Deserialize)]
pub(super) struct Day {
    file: String,
    holdings: String,
    securities: Option<String>,
    trades: Option<String>,
    #[serde(default)]
    facts: BTreeMap<FactKey, String>,
    #[serde(default)]
    no_others: bool,
}

/// A [`Day`] as JSON, for a link.
#[derive(Deserialize)]
pub(super) struct LinkedDay {
    day: String,
}

#[derive(Deserialize)]
pub(super) struct Account {
    file: String,
    code: String,
    class: Class,
}

#[derive(Serialize)]
pub(super) struct Answer {
    #[serde(flatten)]
    result: Outcome,
    /// The accounts that the user has classed, each with its class.
    accounts: BTreeMap<String, String>,
    /// The name and the Chinese of each class.
    classes: Vec<(&'static str, &'static str)>,
}

#[derive(Serialize)]
#[serde(tag = "outcome", rename_all = "snake_case")]
enum Outcome {
    NeedsDate,
    NeedsAccount { code: String, name: String },
    Judged(Box<Judged>),
}

pub(super) fn accounts_path(document: &Path) -> PathBuf {
    document.with_file_name(format!("{}{ACCOUNTS_ENDING}", document.file_stem().unwrap_or_default().to_string_lossy()))
}

impl Workspace {
    /// As [`Workspace::keep_upload`], for a table.
    pub(super) fn add_table(&self, Named { name }: Named, bytes: &[u8]) -> Result<String> {
        // A portfolio file names other files, which may lie anywhere.
        let keys = decode(&name, bytes)
            .ok()
            .filter(|_| bytes.len() < 1 << 20)
            .and_then(|text| stored::parse::<BTreeMap<String, serde::de::IgnoredAny>>(&text).ok());
        let ending = name.rsplit('.').next().unwrap_or_default().to_lowercase();
        if ["yaml", "yml", "json"].contains(&ending.as_str()) || keys.is_some_and(|keys| keys.contains_key("holdings"))
        {
            let error = Error::new("this is a portfolio file; drop in the table of holdings itself");
            return Err(error.in_chinese("这是组合文件，请直接放入持仓表或估值表").in_file(name));
        }
        self.keep_upload(Named { name }, bytes)
    }

    fn portfolio(&self, job: &Job, day: &Day) -> Result<Portfolio> {
        let table = |id: &Option<String>| id.as_deref().map(|id| self.upload_path(id)).transpose();
        let accounts = accounts_path(&job.path);
        self.folder.check(&accounts)?;
        let sources = Sources {
            facts: day
                .facts
                .iter()
                .filter(|(_, text)| !text.trim().is_empty())
                .map(|(key, text)| (*key, text.clone()))
                .collect(),
            trades: table(&day.trades)?,
            securities: table(&day.securities)?,
            accounts: stamp(&accounts).map(|_| accounts),
            no_others: day.no_others,
            fallback_date: Some(NO_DATE),
        };
        Loader::new(&sources).portfolio(&self.upload_path(&day.holdings)?)
    }

    /// A message that names each table as the user does.
    fn plainly(&self, error: &Error, day: &Day) -> String {
        let mut message = error.message(crate::common::lang::Lang::Zh);
        let paths =
            day.securities.iter().chain(&day.trades).chain([&day.holdings]).filter_map(|id| self.upload_path(id).ok());
        for path in paths {
            message = message.replace(&path.with_file_name("").display().to_string(), "");
        }
        message
    }

    pub(super) fn judge(&self, day: Day) -> Result<Answer> {
        let job = self.job(&day.file)?;
        let result = match self.portfolio(&job, &day) {
            Ok(portfolio) if portfolio.date() == NO_DATE => Outcome::NeedsDate,
            Ok(portfolio) => {
                let pack = self.reviewed_pack(&job)?;
                let evaluation = Evaluator::new(&pack, Calendar::built_in()).run(&portfolio);
                let warnings = portfolio.warnings().iter().map(|warning| self.plainly(warning, &day));
                let warnings = self.waiting_for(&*self.extracted(&job)?).into_iter().chain(warnings).collect();
                Outcome::Judged(Box::new(Judged::new(&pack, &evaluation, self.sign_off()?.second_reviewer, warnings)))
            }
            Err(error) => match UNKNOWN_ACCOUNT.captures(error.cause()) {
                Some(found) => Outcome::NeedsAccount { code: found[1].to_owned(), name: found[2].to_owned() },
                None => return Err(Error::new(error.to_string()).in_chinese(self.plainly(&error, &day))),
            },
        };
        let classes = Class::ALL.iter().map(|class| (class.name(), class.chinese())).collect();
        Ok(Answer { result, accounts: self.accounts(&job)?, classes })
    }

    /// The supervision table, with the day's verdicts.
    pub(super) fn judged_table(&self, LinkedDay { day }: LinkedDay) -> Result<Download> {
        let day: Day = stored::parse(&day)?;
        let job = self.job(&day.file)?;
        let portfolio = self.portfolio(&job, &day)?;
        if portfolio.date() == NO_DATE {
            return Err(Error::new("the holdings have no date").in_chinese("缺少估值日期"));
        }
        let bytes = self.with_report(&job, |report| {
            let evaluation = Evaluator::new(report.pack(), Calendar::built_in()).run(&portfolio);
            let report = report.with_evaluation(evaluation);
            Ok((report.workbook()?, report))
        })?;
        Ok(Download::workbook(format!("{}-监督结果-{}.xlsx", stem(&job), portfolio.date()), bytes))
    }

    fn accounts_text(&self, job: &Job) -> Result<Option<String>> {
        let path = accounts_path(&job.path);
        let read = |_| Ok(decode(&path.display().to_string(), &self.folder.read(&path)?)?.into_owned());
        stamp(&path).map(read).transpose()
    }

    fn accounts(&self, job: &Job) -> Result<BTreeMap<String, String>> {
        let text = self.accounts_text(job)?.unwrap_or_default();
        let rows = csv::ReaderBuilder::new().flexible(true).from_reader(text.as_bytes()).into_records().flatten();
        Ok(rows.filter_map(|row| Some((row.get(0)?.trim().to_owned(), row.get(1)?.trim().to_owned()))).collect())
    }

    /// Adds a row to the table that `--accounts` takes. A later row replaces an earlier, so nothing is rewritten.
    pub(super) fn class_account(&self, Account { file, code, class }: Account) -> Result<()> {
        let job = self.job(&file)?;
        let _writing = self.lock_file(&file);
        let before = self.accounts_text(&job)?.unwrap_or_else(|| Csv::new(["科目代码", "资产类别"]).finish());
        let row = Csv::line([Cell::text(code), Cell::text(class.chinese())]);
        let text = format!("\u{feff}{}\r\n{row}", before.trim_start_matches('\u{feff}').trim_end());
        self.folder.write(&accounts_path(&job.path), text.as_bytes())
    }
}
