//! The parts of a fund, a limit and a source in Chinese, as the page and the workbook both show them.

use serde::Serialize;

use crate::evaluate::Totals;
use crate::evaluate::words::grouped;
use crate::pack::{Limit, Pack, Role, Source};

/// One labelled part.
#[derive(Debug, Serialize)]
pub(super) struct Fact {
    pub label: &'static str,
    pub value: String,
    /// The role of the agreement's words that give it.
    role: Option<&'static str>,
}

fn stated<const N: usize>(facts: [(&'static str, Option<String>, Option<Role>); N]) -> Vec<Fact> {
    let fact = |(label, value, role): (_, Option<String>, Option<Role>)| {
        Some(Fact { label, value: value.filter(|value| !value.is_empty())?, role: role.map(role_name) })
    };
    facts.into_iter().filter_map(fact).collect()
}

pub(super) fn role_name(role: Role) -> &'static str {
    match role {
        Role::Subject => "subject",
        Role::Base => "base",
        Role::Bound => "bound",
        Role::Unknown => "unknown",
    }
}

pub(super) fn of_fund(pack: &Pack, judged: Option<&Totals>) -> Vec<Fact> {
    let fund = &pack.fund;
    let kinds = fund.kind.map(|kind| kind.chinese()).into_iter().chain(fund.traits.iter().map(|one| one.chinese()));
    let portfolio = judged.map(|totals| format!("{}，资产净值 {} 元", totals.date, grouped(totals.nav)));
    stated([
        ("管理人", fund.manager.clone(), None),
        ("托管人", fund.custodian.clone(), None),
        ("类型", Some(kinds.collect::<Vec<_>>().join("、")), None),
        ("份额类别", Some(fund.share_classes.join("、")), None),
        ("建仓期", fund.build_up.map(|period| period.chinese()), None),
        (pack.document.kind.chinese(), Some(pack.document.file.clone()), None),
        ("持仓", portfolio, None),
    ])
}

pub(super) fn of_limit(limit: &Limit, pack: &Pack) -> Vec<Fact> {
    stated([
        ("监督对象", Some(limit.chinese_subject()), Some(Role::Subject)),
        ("计算基数", limit.base.as_ref().map(|base| base.chinese()), Some(Role::Base)),
        ("限额", Some(limit.chinese_bounds()), Some(Role::Bound)),
        ("适用条件", Some(applies(limit)), None),
        ("调整期", Some(cure(limit)), None),
        ("术语口径", Some(pack.explain_terms(limit).join("\n")), None),
    ])
}

/// When a limit applies and whom it spares; empty where it always binds.
pub(super) fn applies(limit: &Limit) -> String {
    let exempt = limit.exempt.iter().map(|exempt| format!("{}除外", exempt.chinese()));
    limit.when.iter().map(|when| when.chinese()).chain(exempt).collect::<Vec<_>>().join("；")
}

pub(super) fn cure(limit: &Limit) -> String {
    limit.chinese_cure().unwrap_or_else(|| "未约定调整期".to_owned())
}

/// The lines or pages of a source; empty where it has neither.
pub(super) fn place(source: &Source) -> String {
    match source.pages.map(|pages| (pages, '页')).or(source.lines.map(|lines| (lines, '行'))) {
        Some(([first, last], unit)) if first == last => format!("第 {first} {unit}"),
        Some(([first, last], unit)) => format!("第 {first}–{last} {unit}"),
        None => String::new(),
    }
}
