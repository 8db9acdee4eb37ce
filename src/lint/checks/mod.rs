//! The checks, one a file. Each opens with what it finds, why that matters and an example.

mod barred_asset;
mod bases_differ;
mod build_up_too_long;
mod contents_mismatch;
mod cure_too_long;
mod cut_off_sentence;
mod dangling_reference;
mod document_warning;
mod documents_differ;
mod empty_section;
mod fee_base_mismatch;
mod fee_mismatch;
mod fee_not_stated;
mod left_over_clause;
mod limit_restated;
mod limits_conflict;
mod looser_than_law;
mod missing_chapter;
mod missing_clause;
mod missing_limit;
mod name_varies;
mod narrower_than_law;
mod numbering;
mod outside_scope;
mod placeholder;
mod repeated_paragraph;
mod retention_too_short;
mod stale_exception;
mod stray_english;
mod summary_differs;
mod unparsed_clause;
mod wrong_direction;
mod wrong_party;

use super::assess::Assessment;
use super::{Finding, Severity, Subject};
#[cfg(feature = "cli")]
use crate::common::lang::Lang;
use crate::outline::Outline;
use crate::{Error, Result};

/// In the order of the reference page: the document against itself, against the law, and what was not read.
pub(crate) const CHECKS: &[Check] = &[
    fee_mismatch::CHECK,
    fee_base_mismatch::CHECK,
    wrong_direction::CHECK,
    wrong_party::CHECK,
    limit_restated::CHECK,
    bases_differ::CHECK,
    summary_differs::CHECK,
    documents_differ::CHECK,
    limits_conflict::CHECK,
    outside_scope::CHECK,
    left_over_clause::CHECK,
    dangling_reference::CHECK,
    stale_exception::CHECK,
    numbering::CHECK,
    contents_mismatch::CHECK,
    name_varies::CHECK,
    placeholder::CHECK,
    cut_off_sentence::CHECK,
    empty_section::CHECK,
    repeated_paragraph::CHECK,
    stray_english::CHECK,
    barred_asset::CHECK,
    looser_than_law::CHECK,
    narrower_than_law::CHECK,
    missing_limit::CHECK,
    cure_too_long::CHECK,
    build_up_too_long::CHECK,
    retention_too_short::CHECK,
    missing_clause::CHECK,
    missing_chapter::CHECK,
    fee_not_stated::CHECK,
    unparsed_clause::CHECK,
    document_warning::CHECK,
];

/// These name a fault in a clause.
pub(super) const CAUSES: &[Check] = &[
    dangling_reference::CHECK,
    fee_mismatch::CHECK,
    fee_base_mismatch::CHECK,
    wrong_direction::CHECK,
    wrong_party::CHECK,
    left_over_clause::CHECK,
    empty_section::CHECK,
    placeholder::CHECK,
];

/// These are left out where one of [`CAUSES`] has named the fault in their clause.
pub(super) const SYMPTOMS: &[Check] =
    &[unparsed_clause::CHECK, limits_conflict::CHECK, outside_scope::CHECK, summary_differs::CHECK];

/// One kind of fault. Its texts are in English, then Chinese.
#[derive(Debug)]
#[cfg_attr(not(feature = "cli"), expect(dead_code, reason = "only the command uses it"))]
pub(crate) struct Check {
    /// Stable: configurations and CI systems name it.
    pub code: &'static str,
    /// The gravest that its findings are by default.
    pub severity: Severity,
    finds: [&'static str; 2],
    explanation: [&'static str; 2],
    example: &'static str,
    pub(super) run: Run,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Run {
    /// It needs only the pack.
    OnRules(fn(&Subject) -> Vec<Finding>),
    /// It needs how the pack stands to the limits of the baseline.
    AgainstLaw(fn(&Subject, &[Assessment]) -> Vec<Finding>),
    OnText(fn(&Outline, &Subject) -> Vec<Finding>),
}

impl Check {
    pub fn named(code: &str) -> Result<&'static Check> {
        CHECKS.iter().find(|check| check.code == code).ok_or_else(|| {
            let known = CHECKS.iter().map(|check| check.code).collect::<Vec<_>>().join(", ");
            Error::new(format!("`{code}` is not a check; expected one of {known}"))
                .in_chinese(format!("没有名为“{code}”的检查，应为以下之一：{known}"))
        })
    }

    #[cfg(feature = "cli")]
    pub fn finds(&self, lang: Lang) -> &'static str {
        lang.pick(self.finds[0], self.finds[1])
    }

    #[cfg(feature = "cli")]
    pub fn explanation(&self, lang: Lang) -> &'static str {
        lang.pick(self.explanation[0], self.explanation[1])
    }

    /// Its page, in Markdown.
    #[cfg(feature = "cli")]
    pub fn page(&self, lang: Lang) -> String {
        let Check { code, severity, example, .. } = self;
        let severity = lang.pick(format!("Severity: {severity}."), format!("级别：{}。", severity.chinese()));
        let space = lang.pick(" ", "");
        format!(
            "## {code}\n\n{}{space}{severity}\n\n{}\n\n```text\n{example}\n```\n",
            self.finds(lang),
            self.explanation(lang)
        )
    }

    /// A table of all the checks, then their pages.
    #[cfg(feature = "cli")]
    pub fn reference(lang: Lang) -> String {
        let head = lang.pick(
            "# Checks\n\nThis page is the output of `tuoguan lint --explain all`.\n\n| code | severity | finds |",
            "# 检查项\n\n本页是 `tuoguan lint --explain all --lang zh` 的输出。\n\n| 代码 | 级别 | 检查内容 |",
        );
        let row = |check: &Check| {
            let severity = lang.pick(check.severity.name(), check.severity.chinese());
            format!("| [{0}](#{0}) | {severity} | {1} |\n", check.code, check.finds(lang))
        };
        let pages = CHECKS.iter().map(|check| format!("\n{}", check.page(lang)));
        format!("{head}\n|---|---|---|\n") + &CHECKS.iter().map(row).chain(pages).collect::<String>()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fold::is_han;

    #[test]
    fn every_check_is_explained_in_both_languages() {
        for check in CHECKS {
            for [english, chinese] in [check.finds, check.explanation] {
                assert!(english.len() > 20 && english.ends_with('.'), "{}", check.code);
                assert!(
                    chinese.chars().filter(|&c| is_han(c)).count() > 4 && chinese.ends_with('。'),
                    "{}",
                    check.code
                );
            }
            assert!(check.example.contains(is_han), "{}", check.code);
            assert_eq!(CHECKS.iter().filter(|other| other.code == check.code).count(), 1);
        }
    }
}
