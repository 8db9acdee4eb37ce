//! The way in, for the library and the command alike.

use std::path::{Path, PathBuf};

use super::Report;
use crate::compile::load::Loaded;
use crate::evaluate::Evaluation;
use crate::lint::Linter;
use crate::review::{ReviewFile, SignOff};
use crate::{Agreement, Grammar, Pack, Result};

/// A document with its review applied, from which the review page and the supervision table are made.
pub struct Reports {
    pub(crate) report: Report,
    file: PathBuf,
}

impl Reports {
    /// Opens an agreement or a stored pack, as `tuoguan report` does.
    ///
    /// An agreement takes the review `STEM.review.json` beside it, if there is one, and the precedents of the nearest
    /// `tuoguan-signoff.json`. A stored pack already shows its review.
    pub fn open(path: impl AsRef<Path>, grammar: &Grammar) -> Result<Reports> {
        let path = path.as_ref();
        let document = Loaded::open(path, || Ok(grammar.clone()))?;
        let review = review_beside(path, &stem(path), &document);
        Reports::of_file(document, path, review.as_deref())
    }

    /// Of an agreement that is already compiled, with the review in this file, if one is given. Precedents are looked
    /// for from the folder of the agreement's name.
    ///
    /// Fails where the review is of another fund.
    ///
    /// ```
    /// use tuoguan::{Agreement, Grammar, report::Reports};
    ///
    /// let files = ["agreement", "contract"].map(|name| format!("corpus/qinghe.fund/qinghe-{name}.txt"));
    /// let reports = Reports::new(Agreement::open_all(&files, &Grammar::builtin())?, None)?;
    /// assert_eq!(reports.pack().with.len(), 1);
    /// assert!(reports.review_page().contains("qinghe-contract.txt"));
    /// # Ok::<(), tuoguan::Error>(())
    /// ```
    pub fn new(agreement: Agreement, review: Option<&Path>) -> Result<Reports> {
        let file = PathBuf::from(&agreement.outline.text.name);
        Reports::of_file(Loaded::Agreement(Box::new(agreement)), &file, review)
    }

    pub(crate) fn of_file(document: Loaded, file: &Path, review: Option<&Path>) -> Result<Reports> {
        let review = review.map(ReviewFile::open).transpose()?;
        // A stored pack already shows the precedents that served it.
        let sign_off = SignOff::path_for(file).filter(|_| matches!(document, Loaded::Agreement(_)));
        let sign_off = sign_off.as_deref().map(SignOff::open).transpose()?.unwrap_or_default();
        Ok(Reports { report: Report::new(document, review, sign_off.into())?, file: file.to_owned() })
    }

    /// Also shows what a linter finds in the reviewed document.
    pub fn with_findings(self, linter: &Linter) -> Result<Reports> {
        Ok(Reports { report: self.report.linted(&linter.config, &self.file)?, ..self })
    }

    /// Also shows how a portfolio stands against each rule. The evaluation must be of [`Reports::pack`].
    ///
    /// ```
    /// use tuoguan::evaluate::{Portfolio, evaluate};
    /// use tuoguan::{Grammar, report::Reports};
    ///
    /// let reports = Reports::open("docs/examples/portfolios/pack.yaml", &Grammar::builtin())?;
    /// let evaluation = evaluate(reports.pack(), &Portfolio::open("docs/examples/portfolios/portfolio.yaml")?);
    /// assert!(reports.with_verdicts(evaluation).review_page().contains("10.24"));
    /// # Ok::<(), tuoguan::Error>(())
    /// ```
    pub fn with_verdicts(self, evaluation: Evaluation) -> Reports {
        Reports { report: self.report.with_evaluation(evaluation), ..self }
    }

    /// The rules, with every decision of the review applied.
    pub fn pack(&self) -> &Pack {
        self.report.pack()
    }

    /// The review page: one HTML file that needs no other, and no network.
    pub fn review_page(&self) -> String {
        self.report.page(&stem(&self.file), None)
    }

    /// The supervision table (投资监督事项表), as the bytes of an `.xlsx` file.
    pub fn supervision_table(&self) -> Result<Vec<u8>> {
        self.report.workbook()
    }
}

impl std::fmt::Debug for Reports {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Reports").field("file", &self.file).finish_non_exhaustive()
    }
}

pub(crate) fn stem(file: &Path) -> String {
    file.file_stem().unwrap_or_default().to_string_lossy().into_owned()
}

/// The review beside a stored pack is one that the pack already shows.
pub(crate) fn review_beside(file: &Path, stem: &str, document: &Loaded) -> Option<PathBuf> {
    let path = file.with_file_name(format!("{stem}{}", ReviewFile::ENDING));
    (matches!(document, Loaded::Agreement(_)) && path.exists()).then_some(path)
}
