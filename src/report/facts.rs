//! The parts of a fund, a limit and a source in Chinese, as the page and the workbook both show them.

use serde::Serialize;

use crate::evaluate::Totals;
use crate::evaluate::words::grouped;
use crate::pack::{Doubt, Limit, OpenItem, Pack, Revision, Role, RulePart, Source};
use crate::review::{Item, left_to_people};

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
        ("其他文件", Some(pack.with.iter().map(|other| &*other.file).collect::<Vec<_>>().join("、")), None),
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

/// A text that is silent on the period is one thing, and one that could not be read another.
pub(crate) fn cure(limit: &Limit) -> String {
    let is_in_doubt = limit.doubts.iter().any(|doubt| doubt.part == RulePart::Cure);
    let is_manual = limit.assumed.iter().any(|note| note.starts_with(&left_to_people(RulePart::Cure)));
    match limit.chinese_cure() {
        Some(cure) if is_in_doubt => format!("{cure}（存疑）"),
        Some(cure) => cure,
        None if is_in_doubt => "调整期有约定，但未能识别".to_owned(),
        None if is_manual => "调整期由人工判断".to_owned(),
        None => "未约定调整期".to_owned(),
    }
}

pub(crate) fn doubt(doubt: &Doubt) -> String {
    format!("存疑：条款 {} 尚未识别，可能改变本条的{}", doubt.clause, doubt.part.chinese())
}

/// Why a clause gave no rule, for someone who knows nothing of the grammar.
pub(crate) fn problem(entry: &OpenItem) -> String {
    match entry.unknown.as_slice() {
        [] => entry.reads.clone(),
        _ if entry.sources.iter().any(|source| source.scanned) => {
            format!("扫描件中的“{}”没有把握，请对照图像核对；本条尚未生效。", entry.unknown.join("”“"))
        }
        words => format!("系统对“{}”没有把握，本条尚未生效。", words.join("”“")),
    }
}

/// A rule, with the cure period that its reading leaves out.
pub(crate) fn in_full(rule: &Item) -> String {
    let stated = rule.as_limit().filter(|limit| limit.chinese_cure().is_some() || !limit.doubts.is_empty());
    let cure = stated.map(|limit| format!("（{}）", cure(limit)));
    format!("{}{}", rule.reads(), cure.unwrap_or_default())
}

/// For each day on which a supplement changed a rule, the latest first: that day, and what the rule was until then.
pub(super) fn history(rule: &Item, pack: &Pack) -> Vec<String> {
    let Some(id) = rule.id() else { return Vec::new() };
    let line = |revision: &Revision| {
        let earlier = Item::take_all(&mut revision.superseded.clone().into_pack());
        let day = revision.effective;
        match earlier.iter().find(|old| old.id() == Some(id)) {
            Some(old) if old.reads() == rule.reads() => Some(format!("{day} 起修改；此前：{}", in_full(old))),
            Some(old) => Some(format!("{day} 起修改；此前：{}", old.reads())),
            None => revision.added.iter().any(|added| added == id).then(|| format!("{day} 起新增")),
        }
    };
    pack.history.iter().rev().filter_map(line).collect()
}

/// The pages of a source in a PDF; otherwise empty. Nobody can find a line by its number in Word.
pub(crate) fn place(source: &Source) -> String {
    let read = if source.scanned { "（扫描识别）" } else { "" };
    match source.pages {
        Some([first, last]) if first == last => format!("第 {first} 页{read}"),
        Some([first, last]) => format!("第 {first}–{last} 页{read}"),
        None => String::new(),
    }
}
