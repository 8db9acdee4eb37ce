//! What a check finds.

use crate::lang::Lang;
use crate::pack::Source;
use crate::vocabulary::vocabulary;

vocabulary! {
    /// How sure a finding is to be a fault. The gravest sorts first.
    pub(crate) enum Severity as "severity" {
        Error = "error" "错误",
        Warning = "warning" "警告",
        Note = "note" "提示",
    }
}

/// One fault in a document.
#[derive(Clone, Debug)]
pub(crate) struct Finding {
    /// The code of its check.
    pub code: &'static str,
    pub severity: Severity,
    pub message: String,
    /// The message in Chinese.
    pub reads: String,
    /// The place of the fault, then those that it conflicts with. Empty for the document as a whole.
    pub sources: Vec<Source>,
    /// The id of the baseline rule that it rests on.
    pub rule: Option<String>,
    /// That rule was seen only as quoted by a third party, so the finding never fails a run.
    pub advisory: bool,
    /// Why `tuoguan.toml` accepts it.
    pub accepted: Option<String>,
}

impl Finding {
    /// The check that returns it gives it its code, and caps its severity.
    pub(super) fn new(message: impl Into<String>, reads: impl Into<String>) -> Self {
        let (message, reads) = (message.into(), reads.into());
        Finding {
            code: "",
            severity: Severity::Error,
            message,
            reads,
            sources: Vec::new(),
            rule: None,
            advisory: false,
            accepted: None,
        }
    }

    pub(super) fn at(mut self, sources: impl IntoIterator<Item = Source>) -> Self {
        self.sources.extend(sources);
        self
    }

    /// For a case that is less certain than its check's others.
    pub(super) fn at_most(self, severity: Severity) -> Self {
        Finding { severity: self.severity.max(severity), ..self }
    }

    pub fn text(&self, lang: Lang) -> &str {
        lang.pick(&self.message, &self.reads)
    }

    /// Whether it makes a run fail.
    pub fn fails(&self, strict: bool) -> bool {
        let bar = if strict { Severity::Warning } else { Severity::Error };
        self.severity <= bar && !self.advisory && self.accepted.is_none()
    }
}

/// A source's clause, with its line or page.
pub(crate) fn place(source: &Source, lang: Lang) -> String {
    let clause = &source.clause;
    match (source.lines, source.pages) {
        (Some([line, _]), _) => lang.pick(format!("{clause}, line {line}"), format!("{clause}，第 {line} 行")),
        (None, Some([page, _])) => lang.pick(format!("{clause}, page {page}"), format!("{clause}，第 {page} 页")),
        (None, None) => clause.clone(),
    }
}
