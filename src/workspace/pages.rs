//! The workspace's own page, each fund's review page, and what can be downloaded of a fund.

use std::collections::{BTreeMap, HashSet};

use serde::Deserialize;

use super::Workspace;
use super::decide::precedent_times;
use super::documents::digest;
use crate::build::Job;
use crate::compile::load::Loaded;
use crate::report::{BASE_STYLE, Hosting, Report, joined_script};
use crate::review::Subject;
use crate::{Pack, Result};

pub(super) const HOME: &str = include_str!("page/index.html");

pub(super) fn style() -> String {
    [BASE_STYLE, include_str!("page/style/layout.css"), include_str!("page/style/views.css")].join("\n")
}

/// Each module follows those that it imports.
pub(super) fn script() -> String {
    joined_script(&[
        include_str!("../report/page/script/dom.js"),
        include_str!("../report/page/script/request.js"),
        include_str!("../report/page/script/reviewer.js"),
        include_str!("page/script/parts.js"),
        include_str!("page/script/upload.js"),
        include_str!("page/script/funds.js"),
        include_str!("page/script/wordings.js"),
        include_str!("page/script/matrix.js"),
        include_str!("page/script/unknown.js"),
        include_str!("page/script/verdicts.js"),
        include_str!("page/script/holdings.js"),
        include_str!("page/script/changes.js"),
        include_str!("page/script/versions.js"),
        include_str!("page/script/papers.js"),
        include_str!("page/script/main.js"),
    ])
}

/// A document, by its path from the folder.
#[derive(Deserialize)]
pub(super) struct OfFund {
    pub file: String,
}

/// A file for the browser to save.
pub(super) struct Download {
    pub name: String,
    pub media_type: &'static str,
    pub bytes: Vec<u8>,
}

impl Download {
    pub fn workbook(name: String, bytes: Vec<u8>) -> Self {
        Download { name, media_type: "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet", bytes }
    }
}

pub(super) fn stem(job: &Job) -> String {
    job.path.file_stem().unwrap_or_default().to_string_lossy().into_owned()
}

impl Workspace {
    /// Lends `work` the document's report, which it hands back.
    pub(super) fn with_report<T>(&self, job: &Job, work: impl FnOnce(Report) -> Result<(T, Report)>) -> Result<T> {
        self.documents.with_text(&self.folder, job, |agreement| {
            let review = self.folder.review(job, &agreement.pack)?;
            let report = Report::new(Loaded::Agreement(Box::new(agreement)), Some(review), self.sign_off()?)?;
            let (result, report) = work(report.linted(&self.folder.lint_config()?, &job.path)?)?;
            let Loaded::Agreement(agreement) = report.into_document() else { unreachable!("it was made of one") };
            Ok((result, *agreement))
        })
    }

    /// The pack that a build of the folder would write.
    pub(super) fn reviewed_pack(&self, job: &Job) -> Result<Pack> {
        let extracted = self.extracted(job)?;
        let mut review = self.folder.review(job, &extracted)?;
        self.sign_off()?.serve(&mut review, &extracted);
        Ok(self.apply(job, &extracted, &review)?.0)
    }

    pub(super) fn review_page(&self, OfFund { file }: OfFund) -> Result<String> {
        let job = self.job(&file)?;
        let extracted = self.extracted(&job)?;
        let wordings = Subject::wordings_of(&extracted);
        let own: HashSet<&str> = wordings.iter().map(String::as_str).collect();
        let mut funds: BTreeMap<String, usize> = wordings.iter().map(|wording| (wording.clone(), 1)).collect();
        for other in self.funds().iter().filter(|fund| fund.file != file) {
            let shared: HashSet<&str> =
                other.items.iter().map(|item| &*item.wording).filter(|one| own.contains(one)).collect();
            shared.into_iter().for_each(|wording| *funds.get_mut(wording).expect("it is one of this fund's") += 1);
        }
        let precedents = precedent_times(&wordings, &*self.sign_off()?);
        let hosting =
            Hosting { sha256: digest(&extracted), waiting: self.waiting_for(&extracted), file, funds, precedents };
        self.with_report(&job, |report| Ok((report.page(&stem(&job), Some(hosting)), report)))
    }

    pub(super) fn table(&self, OfFund { file }: OfFund) -> Result<Download> {
        let job = self.job(&file)?;
        let bytes = self.with_report(&job, |report| Ok((report.workbook()?, report)))?;
        Ok(Download::workbook(format!("{}-投资监督事项表.xlsx", stem(&job)), bytes))
    }

    pub(super) fn blank_holdings(&self, OfFund { file }: OfFund) -> Result<Download> {
        let job = self.job(&file)?;
        let bytes = (self.blank_workbook)(&self.reviewed_pack(&job)?)?;
        Ok(Download::workbook(format!("{}-持仓.xlsx", stem(&job)), bytes))
    }

    pub(super) fn pack_file(&self, OfFund { file }: OfFund) -> Result<Download> {
        let job = self.job(&file)?;
        let bytes = self.reviewed_pack(&job)?.to_yaml().into_bytes();
        Ok(Download { name: job.pack_file(), media_type: "application/yaml", bytes })
    }
}
