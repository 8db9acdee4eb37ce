//! What a check finds.

#[cfg(feature = "cli")]
use crate::common::lang::Lang;
use crate::common::vocabulary::vocabulary;
use crate::pack::{Doubt, Source};

vocabulary! {
    /// How sure a finding is to be a fault. The gravest sorts first.
    pub enum Severity as "severity" {
        Error = "error" "错误",
        Warning = "warning" "警告",
        Note = "note" "提示",
    }
}

/// One fault in a document.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Finding {
    /// The code of its check.
    pub code: &'static str,
    /// How sure it is to be a fault.
    pub severity: Severity,
    /// What is wrong, in English.
    pub message: String,
    /// The message in Chinese.
    pub reads: String,
    /// The place of the fault, then those that it conflicts with. Empty for the document as a whole.
    pub sources: Vec<Source>,
    /// The id of the baseline rule that it rests on.
    pub rule: Option<String>,
    /// That rule was seen only as quoted by a third party, so the finding never fails a run.
    pub advisory: bool,
    /// It rests on a clause that was not understood, so it never fails a run.
    pub in_doubt: bool,
    /// What it has in common with others that are the same fault.
    pub(super) cause: Option<Cause>,
    /// Why `tuoguan.toml` accepts it.
    pub accepted: Option<String>,
}

/// One fault that shows in several places, as a retention period of 15 years does for each kind of record.
#[derive(Clone, Debug)]
pub(super) struct Cause {
    key: String,
    /// What sets this place apart, in English and Chinese.
    brief: [String; 2],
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
            in_doubt: false,
            cause: None,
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

    /// Findings of one check with the same key become one, which names the others by these words.
    pub(super) fn caused_by(self, key: impl ToString, english: impl ToString, chinese: impl ToString) -> Self {
        let brief = [english.to_string(), chinese.to_string()];
        Finding { cause: Some(Cause { key: key.to_string(), brief }), ..self }
    }

    /// Adds the likely correction.
    pub(super) fn corrected(mut self, words: &str) -> Self {
        self.message += &format!("; probably “{words}” is meant");
        self.reads += &format!("，可能应为“{words}”");
        self
    }

    /// Says so if any of the rules that it rests on may yet change.
    pub(super) fn despite<'a>(mut self, doubts: impl IntoIterator<Item = &'a Doubt>) -> Self {
        let Some(Doubt { clause, .. }) = doubts.into_iter().next() else { return self };
        self.message += &format!("; this rests on clause {clause}, which is in doubt");
        self.reads += &format!("；此结论有赖于尚未读懂的条款 {clause}，仅供参考");
        Finding { in_doubt: true, ..self }
    }

    /// Whether it is too unsure to fail a run, whatever its severity is set to.
    pub(super) fn is_unsure(&self) -> bool {
        self.advisory || self.in_doubt
    }

    #[cfg(feature = "cli")]
    pub(crate) fn text(&self, lang: Lang) -> &str {
        lang.pick(&self.message, &self.reads)
    }

    /// Whether it makes `tuoguan lint` fail. Under `strict` a warning does too.
    pub fn fails(&self, strict: bool) -> bool {
        let bar = if strict { Severity::Warning } else { Severity::Error };
        self.severity <= bar && !self.is_unsure() && self.accepted.is_none()
    }
}

/// Makes one finding of those with one cause. An accepted finding is never joined to an open one.
pub(crate) fn merged(findings: Vec<Finding>) -> Vec<Finding> {
    let identity = |finding: &Finding| {
        let key = finding.cause.as_ref()?.key.clone();
        Some((finding.code, key, finding.severity, finding.is_unsure(), finding.accepted.clone()))
    };
    let mut groups: Vec<(Finding, Vec<[String; 2]>)> = Vec::new();
    for finding in findings {
        let own = identity(&finding);
        let Some((first, others)) = groups.iter_mut().find(|(first, _)| own.is_some() && identity(first) == own) else {
            groups.push((finding, Vec::new()));
            continue;
        };
        let is_new = |brief: &[String; 2]| {
            !others.contains(brief) && first.cause.as_ref().is_some_and(|cause| cause.brief != *brief)
        };
        let brief = finding.cause.map(|cause| cause.brief).filter(is_new);
        others.extend(brief);
        for source in finding.sources {
            if !first.sources.contains(&source) {
                first.sources.push(source);
            }
        }
    }
    let joined = |(mut first, others): (Finding, Vec<[String; 2]>)| {
        let (english, chinese): (Vec<String>, Vec<String>) = others.into_iter().map(|[en, zh]| (en, zh)).unzip();
        if !english.is_empty() {
            first.message += &format!("; likewise {}", english.join("; "));
            first.reads += &format!("；同样的问题还有：{}", chinese.join("；"));
        }
        first
    };
    groups.into_iter().map(joined).collect()
}

/// A source's clause, with its line or page.
#[cfg(feature = "cli")]
pub(crate) fn place(source: &Source, lang: Lang) -> String {
    let clause = source.cited();
    match (source.lines, source.pages) {
        (Some([line, _]), _) => lang.pick(format!("{clause}, line {line}"), format!("{clause}，第 {line} 行")),
        (None, Some([page, _])) => lang.pick(format!("{clause}, page {page}"), format!("{clause}，第 {page} 页")),
        (None, None) => clause,
    }
}
