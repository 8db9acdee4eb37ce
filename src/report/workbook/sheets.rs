//! What each sheet of the workbook holds.

use super::{Cell, Column, Sheet, Tone};
use crate::pack::{Keep, Pack, Party, Review, ReviewState, Source};
use crate::quantity::{Bound, Period};
use crate::report::outcome::Outcome;
use crate::report::{Report, facts};
use crate::review::Item;

const SOURCE: &[Column] = &[("条款", 13), ("协议原文", 48)];
const VERDICT: &[Column] = &[("监督结果", 10), ("当前值", 12), ("结果说明", 34)];
const REVIEW: &[Column] = &[("审核状态", 10), ("审核记录", 22)];

/// A sheet with a row for each item of some kinds.
struct Listing {
    name: &'static str,
    /// Those between the source's and the verdict's.
    columns: &'static [Column],
    /// The text of those columns; `None` for an item of another kind.
    cells: fn(&Item, &Pack) -> Option<Vec<String>>,
    has_verdicts: bool,
}

const LISTINGS: &[Listing] = &[
    Listing {
        name: "投资监督事项表",
        columns: &[
            ("监督对象", 28),
            ("计算基数", 15),
            ("下限", 9),
            ("上限", 9),
            ("适用条件", 16),
            ("调整期", 18),
            ("口径说明", 20),
        ],
        cells: limit,
        has_verdicts: true,
    },
    Listing {
        name: "范围与禁止",
        columns: &[("监督内容", 48), ("监督方式", 12), ("口径说明", 24)],
        cells: ban,
        has_verdicts: true,
    },
    Listing {
        name: "费用",
        columns: &[
            ("费用", 20),
            ("年费率", 9),
            ("计提基数", 20),
            ("基数扣除", 18),
            ("一年天数", 10),
            ("次月支付期限", 14),
        ],
        cells: fee,
        has_verdicts: false,
    },
    Listing {
        name: "时点与期限",
        columns: &[("事项", 22), ("责任方", 12), ("日期", 8), ("时点", 14), ("提前量或期限", 16)],
        cells: timing,
        has_verdicts: false,
    },
    Listing {
        name: "保存期限",
        columns: &[("资料", 22), ("最短保存期限", 14), ("保存方", 24), ("起算", 16)],
        cells: retention,
        has_verdicts: false,
    },
    Listing { name: "估值与分配", columns: &[("事项", 34), ("约定", 12)], cells: term, has_verdicts: false },
];

pub(super) fn all(report: &Report) -> Vec<Sheet> {
    let items = report.items();
    let listings = LISTINGS.iter().map(|listing| listing.sheet(report, &items));
    listings.chain([open_items(report, &items)]).collect()
}

impl Listing {
    fn sheet(&self, report: &Report, items: &[Item]) -> Sheet {
        let is_judged = self.has_verdicts && report.evaluation.is_some();
        let row = |item: &Item| {
            let own = (self.cells)(item, report.pack())?.into_iter().map(Cell::from);
            let verdict = is_judged.then(|| verdict(report, item)).into_iter().flatten();
            Some(source(item.sources()).into_iter().chain(own).chain(verdict).chain(review(item.review())).collect())
        };
        let columns = [SOURCE, self.columns, if is_judged { VERDICT } else { &[] }, REVIEW].concat();
        Sheet { name: self.name, columns, rows: items.iter().filter_map(row).collect() }
    }
}

/// Everything that no rule watches: open clauses, what was dismissed, and faults in the text.
fn open_items(report: &Report, items: &[Item]) -> Sheet {
    let row = |sources: &[Source], kind: &str, message: &str, decided: [Cell; 2]| {
        source(sources).into_iter().chain([kind.into(), message.into()]).chain(decided).collect()
    };
    let mut open: Vec<&Item> = items.iter().filter(|item| item.id().is_none()).collect();
    open.sort_by_key(|item| !matches!(item, Item::Unparsed(_)));
    let clauses =
        open.iter().map(|item| row(item.sources(), item.kind().chinese(), item.reads(), review(item.review())));
    let notices = report.notices();
    let notices = notices
        .iter()
        .map(|notice| row(notice.sources, notice.severity.chinese(), &notice.message, ["".into(), "".into()]));
    Sheet {
        name: "待处理事项",
        columns: [SOURCE, &[("类别", 14), ("说明", 48)], REVIEW].concat(),
        rows: clauses.chain(notices).collect(),
    }
}

/// The first source in full. The others are only cited, or a cure paragraph would fill every row.
fn source(sources: &[Source]) -> [Cell; 2] {
    let Some((first, others)) = sources.split_first() else { return ["".into(), "".into()] };
    let cited: Vec<String> = others.iter().map(|other| format!("{} {}", other.clause, facts::place(other))).collect();
    let see_also = if cited.is_empty() { String::new() } else { format!("\n（另见 {}）", cited.join("；")) };
    [lines([first.clause.clone(), facts::place(first)]).into(), format!("{}{see_also}", first.quote).into()]
}

fn verdict(report: &Report, item: &Item) -> [Cell; 3] {
    let Some(verdict) = report.verdict(item) else { return ["".into(), "".into(), "".into()] };
    let Outcome { status, label, value, details, .. } = Outcome::new(verdict, item.as_limit());
    let tone = match status {
        "pass" => Tone::Good,
        "breach" => Tone::Bad,
        "warning" | "unknown" => Tone::Doubtful,
        _ => Tone::Plain,
    };
    [Cell { text: label.to_owned(), tone }, value.into(), lines(details).into()]
}

fn review(review: Option<&Review>) -> [Cell; 2] {
    let Some(Review { state, by, date, note, was }) = review else { return ["待审核".into(), "".into()] };
    let tone = if *state == ReviewState::Stale { Tone::Doubtful } else { Tone::Good };
    let was = if was.is_empty() { String::new() } else { format!("原为：{was}") };
    [Cell { text: state.chinese().to_owned(), tone }, lines([format!("{by} {date}"), note.clone(), was]).into()]
}

fn lines(lines: impl IntoIterator<Item = String>) -> String {
    lines.into_iter().filter(|line| !line.is_empty()).collect::<Vec<_>>().join("\n")
}

fn or_blank<T, S: Into<String>>(value: Option<T>, words: impl FnOnce(T) -> S) -> String {
    value.map(|value| words(value).into()).unwrap_or_default()
}

fn limit(item: &Item, pack: &Pack) -> Option<Vec<String>> {
    let limit = item.as_limit()?;
    let end = |bound: Option<Bound>, is_exclusive: bool| {
        or_blank(bound, |bound| bound.chinese() + if is_exclusive { "（不含）" } else { "" })
    };
    Some(vec![
        limit.chinese_subject(),
        or_blank(limit.base.as_ref(), |base| base.chinese()),
        end(limit.min, limit.min_exclusive),
        end(limit.max, limit.max_exclusive),
        facts::applies(limit),
        facts::cure(limit),
        lines(pack.explain_own_terms(limit).into_iter().chain(limit.assumed.clone())),
    ])
}

fn ban(item: &Item, _: &Pack) -> Option<Vec<String>> {
    let Item::Prohibition(ban) = item else { return None };
    let watched_by = if ban.holdings.is_some() { "按持仓判断" } else { "人工监督" };
    Some(vec![ban.reads.clone(), watched_by.to_owned(), ban.assumed.join("\n")])
}

fn fee(item: &Item, _: &Pack) -> Option<Vec<String>> {
    let Item::Fee(fee) = item else { return None };
    Some(vec![
        fee.chinese_name(),
        fee.rate.to_string(),
        or_blank(fee.base, |base| base.chinese()),
        or_blank(fee.excludes, |cut| cut.chinese()),
        or_blank(fee.day_count, |days| days.chinese()),
        or_blank(fee.pay_within, |period| period.chinese() + "内"),
    ])
}

fn timing(item: &Item, _: &Pack) -> Option<Vec<String>> {
    let row = |what: &str, party: Option<Party>, when: [String; 3]| {
        [what.to_owned(), or_blank(party, Party::chinese)].into_iter().chain(when).collect()
    };
    let blank = String::new;
    Some(match item {
        Item::Cutoff(cutoff) => {
            let lead = or_blank(cutoff.lead, |lead| format!("提前 {}", lead.chinese()));
            let time = or_blank(cutoff.time, |time| format!("{time} 前"));
            row(cutoff.event.chinese(), cutoff.party, [cutoff.day.clone().unwrap_or_default(), time, lead])
        }
        Item::OfficeHours(hours) => {
            let periods = lines(hours.periods.iter().map(|[start, end]| format!("{start}–{end}")));
            row(item.kind().chinese(), Some(Party::Custodian), [blank(), periods, blank()])
        }
        Item::Deadline(due) => row(due.task.chinese(), due.party, [blank(), blank(), due.within.chinese() + "内"]),
        _ => return None,
    })
}

fn retention(item: &Item, _: &Pack) -> Option<Vec<String>> {
    let Item::Retention(kept) = item else { return None };
    let period = if let Keep::For(period) = kept.period { Some(period) } else { None };
    Some(vec![
        kept.records.chinese().to_owned(),
        period.map_or_else(|| "法定期限".to_owned(), Period::chinese),
        kept.keepers.iter().map(|party| party.chinese()).collect::<Vec<_>>().join("、"),
        or_blank(kept.from, |from| from.chinese()),
    ])
}

fn term(item: &Item, _: &Pack) -> Option<Vec<String>> {
    let Item::Term(term) = item else { return None };
    Some(vec![term.kind.chinese().to_owned(), term.value.clone()])
}
