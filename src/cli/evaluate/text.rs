//! Verdicts as text: a line for each rule, then what needs acting on.

use super::Report;
use super::words::{self, grouped, word, yuan};
use crate::Pack;
use crate::cli::table::Table;
use crate::common::lang::Lang;
use crate::evaluate::RuleKind;
use crate::evaluate::preview::{Change, Standing};
use crate::evaluate::{Breach, Note, Room, Side, Status, Totals, Verdict};
use crate::pack::{Cure, Limit};
use crate::pack::{Doubt, RulePart};
use crate::quantity::Bound;

/// Of the rows behind a breach, text shows so many. JSON has them all.
const SHOWN_HOLDINGS: usize = 10;

pub(super) fn report(report: &Report, pack: &Pack, lang: Lang) -> String {
    let Totals { date, total_assets, nav } = report.evaluation.portfolio;
    let (assets, nav) = (grouped(total_assets), grouped(nav));
    let fund = pack.fund.name.as_ref().map(|name| format!("{name}  ")).unwrap_or_default();
    let totals = lang.pick(format!("total assets {assets}  NAV {nav}"), format!("总资产 {assets} 元  净值 {nav} 元"));
    let mut blocks = vec![format!("{fund}{date}  {totals}\n")];
    let results = &report.evaluation.results;
    let is_changed = |verdict: &&Verdict| {
        report.changes.as_ref().is_none_or(|changes| changes.iter().any(|change| change.rule == verdict.rule))
    };
    blocks.push(match &report.changes {
        Some(changes) => changes_table(changes, results, lang),
        None => overview(results, pack, lang),
    });
    for status in [Status::Breach, Status::Unknown, Status::NotApplicable, Status::Pass] {
        let shown =
            report.evaluation.with_status(status).filter(|verdict| status == Status::Unknown || is_changed(verdict));
        blocks.extend(shown.filter_map(|verdict| details(verdict, lang)));
    }
    blocks.push(summary(report, lang));
    blocks.join("\n")
}

fn status(verdict: &Verdict, lang: Lang) -> String {
    match verdict.status {
        Status::Breach => lang.pick("BREACH", "违规").to_owned(),
        _ if verdict.warning => lang.pick("warning", "预警").to_owned(),
        other => word(other.name(), other.chinese(), lang),
    }
}

fn overview(results: &[Verdict], pack: &Pack, lang: Lang) -> String {
    let header = lang.pick(
        ["status", "clause", "rule", "value", "bound", "headroom", "group"],
        ["结论", "条款", "规则", "实际值", "限额", "余量（元）", "对象"],
    );
    let mut table = Table::new(header).right([3, 5]);
    for verdict in results {
        let room = verdict.room.headroom.or(verdict.room.excess.map(|excess| -excess));
        let limit = pack.all_limits().find(|limit| limit.id == verdict.rule);
        table.row([
            status(verdict, lang),
            verdict.clause.clone(),
            words::rule(&verdict.rule, &verdict.reads, lang),
            words::value(verdict.value, lang),
            limit.map_or_else(|| lang.pick("none", "不得持有").to_owned(), |limit| bounds(limit, lang)),
            room.map(grouped).unwrap_or_default(),
            verdict.group.clone().unwrap_or_default(),
        ]);
    }
    table.to_string()
}

fn bound(bound: Bound, lang: Lang) -> String {
    lang.pick(bound.to_string(), bound.chinese())
}

fn bounds(limit: &Limit, lang: Lang) -> String {
    let floor = limit.min.map(|min| format!("{} {}", if limit.min_exclusive { ">" } else { "≥" }, bound(min, lang)));
    let cap = limit.max.map(|max| format!("{} {}", if limit.max_exclusive { "<" } else { "≤" }, bound(max, lang)));
    floor.into_iter().chain(cap).collect::<Vec<_>>().join(", ")
}

fn changes_table(changes: &[Change], results: &[Verdict], lang: Lang) -> String {
    if changes.is_empty() {
        return lang.pick("The orders change no verdict.\n", "这些指令不改变任何结论。\n").to_owned();
    }
    let mut table = Table::new(
        lang.pick(["effect", "rule", "before", "after", "group"], ["影响", "规则", "交易前", "交易后", "对象"]),
    );
    let standing = |Standing { status, value }: &Standing| {
        format!("{} {}", word(status.name(), status.chinese(), lang), words::value(*value, lang))
    };
    for Change { rule, effect, groups, before, after } in changes {
        let reads = results.iter().find(|verdict| verdict.rule == *rule).map_or("", |verdict| &verdict.reads);
        let effect = word(effect.name(), effect.chinese(), lang);
        table.row([
            effect,
            words::rule(rule, reads, lang),
            standing(before),
            standing(after),
            groups.join(lang.pick(", ", "、")),
        ]);
    }
    table.to_string()
}

/// `None` where the line in the table says it all.
fn details(verdict: &Verdict, lang: Lang) -> Option<String> {
    let mut lines: Vec<String> =
        verdict.breaches.iter().flat_map(|breach| breach_lines(breach, verdict, lang)).collect();
    if verdict.status != Status::NotApplicable {
        lines.extend(verdict.missing.iter().map(|missing| missing.message(lang)));
        let partial = verdict.partial_value.map(|value| words::value(Some(value), lang));
        lines.extend(
            partial.map(|value| lang.pick(format!("on the data at hand: {value}"), format!("按现有数据为 {value}"))),
        );
    }
    lines.extend(cure(verdict, lang));
    lines.extend(verdict.doubts.iter().filter_map(|doubt| self::doubt(doubt, verdict, lang)));
    lines.extend(verdict.notes.iter().filter_map(|note| self::note(*note, verdict, lang)));
    if verdict.provisional {
        lines.push(lang.pick("counted on a provisional calendar", "所用日历为暂定，日期可能变动").to_owned());
    }
    if lines.is_empty() {
        return None;
    }
    let heading = [status(verdict, lang), verdict.rule.clone(), verdict.clause.clone()].join("  ");
    let reads = Some(verdict.reads.clone()).filter(|reads| !reads.is_empty());
    let body: String = reads.into_iter().chain(lines).map(|line| format!("  {}\n", line.replace('\n', " "))).collect();
    Some(format!("{}\n{body}", heading.trim_end()))
}

fn breach_lines(breach: &Breach, verdict: &Verdict, lang: Lang) -> Vec<String> {
    let Room { side, excess, excess_quantity, .. } = breach.room;
    let past = match (side, verdict.min, verdict.max) {
        (Some(Side::Min), Some(min), _) => {
            lang.pick(format!("against a floor of {min}"), format!("下限 {}", min.chinese()))
        }
        (_, _, Some(max)) => lang.pick(format!("against a cap of {max}"), format!("上限 {}", max.chinese())),
        _ => lang.pick("which may not be held", "不得持有").to_owned(),
    };
    let is_short = side == Some(Side::Min) && matches!(verdict.min, Some(Bound::Percent(_)));
    let units = excess_quantity.map(|units| format!("{} {}", grouped(units), lang.pick("units", "股（份、张）")));
    let sizes: Vec<String> =
        units.into_iter().chain(excess.filter(|_| side.is_some()).map(|excess| yuan(excess, lang))).collect();
    let by = if is_short { lang.pick("; short by ", "，尚缺 ") } else { lang.pick("; excess ", "，超出 ") };
    let size =
        if sizes.is_empty() { String::new() } else { format!("{by}{}", sizes.join(lang.pick(", about ", "，约 "))) };
    let group = breach.group.as_ref().map(|group| format!("{group}{}", lang.pick(": ", "："))).unwrap_or_default();
    let mut table = Table::default().right([3]).indented(2);
    breach.holdings.iter().take(SHOWN_HOLDINGS).for_each(|position| table.row(words::position(position, lang)));
    let more = breach.holdings.len().saturating_sub(SHOWN_HOLDINGS);
    let rest = (more > 0).then(|| lang.pick(format!("  and {more} more"), format!("  另有 {more} 项")));
    let first = format!("{group}{}{}{past}{size}", words::value(breach.value, lang), lang.pick(", ", "，"));
    [first].into_iter().chain(table.to_string().lines().map(str::to_owned)).chain(rest).collect()
}

fn cure(verdict: &Verdict, lang: Lang) -> Vec<String> {
    let period = match (verdict.cure, verdict.cure_by) {
        (Some(Cure::Within(period)), Some(date)) => Some(lang.pick(
            format!("if passive, cure by {date} ({period})"),
            format!("如属被动超标，应在 {date} 前（含当日）调整完毕（{}）", period.chinese()),
        )),
        (Some(Cure::None), _) => Some(lang.pick("no cure period", "没有调整期").to_owned()),
        (None, _)
            if verdict.status == Status::Breach
                && verdict.kind == RuleKind::Limit
                && verdict.doubts.iter().all(|doubt| doubt.part != RulePart::Cure) =>
        {
            Some(lang.pick("the text gives no cure period", "原文未规定调整期限").to_owned())
        }
        _ => None,
    };
    let bar = verdict
        .bars_new_purchases
        .then(|| lang.pick("no new purchases while in breach", "超标期间不得新增买入").to_owned());
    period.into_iter().chain(bar).collect()
}

/// A doubt on the cure period matters only in a breach.
fn doubt(Doubt { part, clause, .. }: &Doubt, verdict: &Verdict, lang: Lang) -> Option<String> {
    match part {
        RulePart::Cure => (verdict.status == Status::Breach).then(|| {
            lang.pick(
                format!("the cure period in {clause} could not be read"),
                format!("{clause}的调整期限未能识别，请查阅原文"),
            )
        }),
        _ => Some(lang.pick(
            format!("{clause} was not understood, and could change this rule"),
            format!("{clause}未能识别，可能改变本规则的{}", part.chinese()),
        )),
    }
}

fn note(note: Note, verdict: &Verdict, lang: Lang) -> Option<String> {
    let english = match note {
        Note::NothingHeld if verdict.status != Status::Breach => return None,
        // During the build-up period only a limit that is not yet met needs a word.
        Note::BuildUp => {
            let date = verdict.binds_from.filter(|_| verdict.room.excess.is_some())?;
            return Some(
                lang.pick(format!("not met yet; it binds from {date}"), format!("建仓期内尚未达标，自 {date} 起适用")),
            );
        }
        Note::ConditionNotMet => "its condition is not met on this day",
        Note::Exempt => "the fund is of a kind that is exempt",
        Note::Dismissed => "a reviewer dismissed the rule",
        Note::NothingHeld => "nothing of the kind is held or traded",
        Note::ZeroBase => "the base is zero, so the amount itself is judged",
        Note::UntypedFundsCounted => "other funds that give no `type` are counted",
        Note::CureStartAssumed => "the day that starts the cure period is not given, so it is counted from this day",
        Note::MayBeAllowed => "words that were not understood may allow these holdings",
        Note::CureBeyondCalendar => "the cure date lies beyond the calendar; extend it with --calendar",
    };
    Some(lang.pick(english, note.chinese()).to_owned())
}

fn summary(report: &Report, lang: Lang) -> String {
    let evaluation = &report.evaluation;
    let count = |status: &Status| {
        let (count, name) = (evaluation.with_status(*status).count(), word(status.name(), status.chinese(), lang));
        lang.pick(format!("{count} {name}"), format!("{name} {count} 条"))
    };
    let mut line = Status::ALL.iter().map(count).collect::<Vec<_>>().join(lang.pick(", ", "，"));
    if report.changes.is_some() {
        line.insert_str(0, lang.pick("After the orders: ", "交易后："));
    }
    let (warned, unparsed) =
        (evaluation.results.iter().filter(|verdict| verdict.warning).count(), report.not_judged.unparsed);
    let remarks = [
        (warned, lang.pick("at the warning level", "条触及预警线")),
        (unparsed, lang.pick("unparsed and not judged", "条未能解析，未作判断")),
        (report.not_judged.manual, lang.pick("for a person to judge", "条须人工判断")),
        (report.trust.unreviewed, lang.pick("not yet reviewed", "条尚未审核")),
    ];
    for (count, what) in remarks.into_iter().filter(|(count, _)| *count > 0) {
        line += &format!("{}{count} {what}", lang.pick("; ", "；"));
    }
    if report.trust.no_limits {
        line += lang.pick("; the pack has no investment limits", "；规则包中没有投资比例限制");
    }
    line + "\n"
}
