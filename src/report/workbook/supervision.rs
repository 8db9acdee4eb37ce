//! The supervision table (投资监督事项表): what each of its sheets holds.

use super::{Book, Cell, Sheet, Tone, about_fund, lines, or_blank};
use crate::Result;
use crate::pack::{Keep, Pack, Party, Review, ReviewState, Source};
use crate::quantity::{Bound, Period};
use crate::report::outcome::Outcome;
use crate::report::{Report, facts};
use crate::review::Item;

/// The width of a sheet but for the row's number, which the quote's column fills.
const WIDTH: u8 = 136;
const CLAUSE: (&str, u8) = ("条款", 11);
const REVIEW: (&str, u8) = ("审核状态", 11);

/// A sheet with a row for each item of some kinds.
struct Listing {
    name: &'static str,
    /// Those between the quote and the review. The last is for remarks.
    columns: &'static [(&'static str, u8)],
    /// The text of all but that last; `None` for an item of another kind.
    cells: fn(&Item) -> Option<Vec<String>>,
}

const MAIN: Listing = Listing {
    name: "投资监督事项表",
    columns: &[("监督对象", 20), ("计算基数", 12), ("下限", 7), ("上限", 7), ("调整期", 11), ("适用条件与说明", 20)],
    cells: limit,
};

const OTHERS: &[Listing] = &[
    Listing {
        name: "范围与禁止", columns: &[("监督内容", 33), ("监督方式", 11), ("说明", 17)], cells: ban
    },
    Listing {
        name: "费用",
        columns: &[
            ("费用", 13),
            ("年费率", 8),
            ("计提基数", 11),
            ("基数扣除", 11),
            ("一年天数", 9),
            ("次月支付期限", 9),
            ("说明", 15),
        ],
        cells: fee,
    },
    Listing {
        name: "时点与期限",
        columns: &[("事项", 17), ("责任方", 11), ("日期", 6), ("时点", 11), ("提前量或期限", 11), ("说明", 13)],
        cells: timing,
    },
    Listing {
        name: "保存期限",
        columns: &[("资料", 19), ("最短保存期限", 9), ("保存方", 13), ("起算", 11), ("说明", 13)],
        cells: retention,
    },
    Listing { name: "估值与分配", columns: &[("事项", 27), ("约定", 11), ("说明", 17)], cells: term },
];

impl Report {
    /// The supervision table, as the bytes of an `.xlsx` file.
    pub fn workbook(&self) -> Result<Vec<u8>> {
        let (pack, items) = (self.pack(), self.items());
        let about = about_fund(pack, self.evaluation.as_ref().map(|evaluation| &evaluation.portfolio));
        let mut sheets = vec![MAIN.sheet(self, &items).signed()];
        sheets.extend(self.evaluation.is_some().then(|| verdicts(self, &items).signed()));
        sheets.extend(OTHERS.iter().map(|listing| listing.sheet(self, &items)));
        sheets.push(open_items(self, &items));
        Book::of(pack, lines([about, standing(self)]), sheets).to_bytes()
    }
}

/// How far the table can be relied on.
fn standing(report: &Report) -> String {
    let (progress, unparsed) = (report.progress(), report.pack().unparsed.len());
    let corrected = report.pack().fund.review.as_ref();
    let parts = [
        Some(format!("共 {} 项，已审核 {} 项", progress.items(), progress.reviewed)),
        (progress.unchecked > 0).then(|| format!("其中 {} 项待复核", progress.unchecked)),
        (unparsed > 0).then(|| format!("有 {unparsed} 条未能识别、尚无人监督，见“待处理事项”")),
        corrected.map(|review| format!("基金信息经{}更正，原为：{}", review.by, review.was)),
    ];
    parts.into_iter().flatten().collect::<Vec<_>>().join("；") + "。"
}

impl Listing {
    fn sheet(&self, report: &Report, items: &[Item]) -> Sheet {
        let pack = report.in_force();
        let row = |item: &Item| {
            let own = (self.cells)(item)?.into_iter().map(Cell::from);
            let last = [remarks(item, &pack), review(item.review(), report)];
            Some(source(item.sources()).into_iter().chain(own).chain(last).collect())
        };
        Sheet::new(self.name, &around_quote(self.columns), items.iter().filter_map(row))
    }
}

fn around_quote<'a>(own: &[(&'a str, u8)]) -> Vec<(&'a str, u8)> {
    let taken: u8 = own.iter().chain([&CLAUSE, &REVIEW]).map(|(_, width)| width).sum();
    [&[CLAUSE, ("协议原文", WIDTH - taken)], own, &[REVIEW]].concat()
}

/// Breaches first. A sheet of their own keeps the main one narrow enough to read in print.
fn verdicts(report: &Report, items: &[Item]) -> Sheet {
    let outcome = |item| Some((item, Outcome::new(report.verdict(item)?, item.as_limit())));
    let mut outcomes: Vec<(&Item, Outcome)> = items.iter().filter_map(outcome).collect();
    outcomes.sort_by_key(|(_, outcome)| outcome.urgency());
    let row = |(item, Outcome { status, label, value, details, .. }): (&Item, Outcome)| {
        let tone = match status {
            "pass" => Tone::Good,
            "breach" => Tone::Bad,
            "warning" | "unknown" => Tone::Doubtful,
            _ => Tone::Plain,
        };
        let [clause, _] = source(item.sources());
        let details = lines(details.into_iter().chain(item.doubts().iter().map(facts::doubt)));
        let verdict = [Cell::from(label).toned(tone), value.into(), details.into(), review(item.review(), report)];
        [clause, item.reads().into()].into_iter().chain(verdict).collect()
    };
    let columns = [CLAUSE, ("监督内容", 44), ("监督结果", 9), ("当前值", 12), ("结果说明", 49), REVIEW];
    Sheet::new("监督结果", &columns, outcomes.into_iter().map(row))
}

/// Everything that nobody watches: unparsed clauses, what was dismissed, and faults in the text.
fn open_items(report: &Report, items: &[Item]) -> Sheet {
    let row = |sources: &[Source], kind: &str, message: String, decided: Cell| {
        source(sources).into_iter().chain([kind.into(), message.into(), decided]).collect()
    };
    let unparsed = report.cases.iter().filter_map(|case| {
        let Item::Unparsed(entry) = &case.item else { return None };
        let proposed =
            case.proposals.iter().map(|proposal| format!("建议（未生效）：{}", facts::in_full(&proposal.rule)));
        let decided = report.pack().unparsed.iter().find(|now| now.sources == entry.sources)?.review.as_ref();
        let message = lines([facts::problem(entry)].into_iter().chain(proposed));
        Some(row(&entry.sources, case.item.kind().chinese(), message, review(decided, report)))
    });
    let dismissed = items.iter().filter(|item| matches!(item, Item::Dismissed(_))).map(|item| {
        let message = lines([item.reads().to_owned(), or_blank(item.review(), |review| review.note.clone())]);
        row(item.sources(), item.kind().chinese(), message, review(item.review(), report))
    });
    let notices = report.notices().into_iter();
    let notices = notices.map(|notice| row(notice.sources, notice.severity.chinese(), notice.message, "".into()));
    Sheet::new("待处理事项", &around_quote(&[("类别", 9), ("说明", 50)]), unparsed.chain(dismissed).chain(notices))
}

/// The first source in full. The others are only cited, or a cure paragraph would fill every row.
fn source(sources: &[Source]) -> [Cell; 2] {
    let Some((first, others)) = sources.split_first() else { return ["".into(), "".into()] };
    let mut cited: Vec<String> = Vec::new();
    let place = |other: &Source| if other.document == first.document { other.clause.clone() } else { other.cited() };
    for clause in others.iter().map(place) {
        if clause != first.clause && !cited.contains(&clause) {
            cited.push(clause);
        }
    }
    let see_also = if cited.is_empty() { String::new() } else { format!("（另见 {}）", cited.join("；")) };
    [
        lines([first.document.clone().unwrap_or_default(), first.clause.clone(), facts::place(first)]).into(),
        lines([first.quote.clone(), see_also]).into(),
    ]
}

/// All else that bears on a rule. It is coloured where the rule is in doubt, or departs from the text.
fn remarks(item: &Item, pack: &Pack) -> Cell {
    let mut warnings: Vec<String> = item.doubts().iter().map(facts::doubt).collect();
    warnings.extend(item.review().and_then(Review::unquoted_mark));
    let tone = if warnings.is_empty() { Tone::Plain } else { Tone::Doubtful };
    let terms = item
        .as_limit()
        .into_iter()
        .flat_map(|limit| [facts::applies(limit)].into_iter().chain(pack.explain_own_terms(limit)));
    let record = item.review().into_iter().flat_map(|Review { note, was, precedent, .. }| {
        let was = if was == item.reads() { "" } else { was };
        [("备注：", note.as_str()), ("原为：", was), ("先例出自：", precedent)]
            .map(|(label, words)| if words.is_empty() { String::new() } else { format!("{label}{words}") })
    });
    let terms = terms.chain(facts::history(item, pack));
    Cell::from(lines(terms.chain(warnings).chain(item.assumed().iter().cloned()).chain(record))).toned(tone)
}

fn review(review: Option<&Review>, report: &Report) -> Cell {
    let Some(review @ Review { state, by, date, checked_by, .. }) = review else { return "待审核".into() };
    let second = match checked_by.as_str() {
        "" if report.sign_off.second_reviewer && *state != ReviewState::Stale => "待复核".to_owned(),
        "" => String::new(),
        name => format!("复核 {name}"),
    };
    let is_done = review.is_settled()
        && review.unquoted.is_empty()
        && (!report.sign_off.second_reviewer || !checked_by.is_empty());
    let reason = if review.lacks_reason() { "未写理由" } else { "" };
    let text = lines([state.chinese().to_owned(), reason.to_owned(), by.clone(), date.clone(), second]);
    Cell::from(text).toned(if is_done { Tone::Good } else { Tone::Doubtful })
}

fn limit(item: &Item) -> Option<Vec<String>> {
    if let Item::Manual(clause) = item {
        let watched = lines(["【人工监督】".to_owned(), clause.reads.clone()]);
        return Some([watched].into_iter().chain(std::iter::repeat_n("—".to_owned(), 4)).collect());
    }
    let limit = item.as_limit()?;
    let end = |bound: Option<Bound>, is_exclusive: bool| {
        or_blank(bound, |bound| bound.chinese() + if is_exclusive { "（不含）" } else { "" })
    };
    Some(vec![
        limit.chinese_subject(),
        or_blank(limit.base.as_ref(), |base| base.chinese()),
        end(limit.min, limit.min_exclusive),
        end(limit.max, limit.max_exclusive),
        facts::cure(limit),
    ])
}

fn ban(item: &Item) -> Option<Vec<String>> {
    let Item::Prohibition(ban) = item else { return None };
    let watched_by = if ban.holdings.is_some() { "按持仓判断" } else { "人工监督" };
    Some(vec![ban.reads.clone(), watched_by.to_owned()])
}

fn fee(item: &Item) -> Option<Vec<String>> {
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

fn timing(item: &Item) -> Option<Vec<String>> {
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

fn retention(item: &Item) -> Option<Vec<String>> {
    let Item::Retention(kept) = item else { return None };
    let period = if let Keep::For(period) = kept.period { Some(period) } else { None };
    Some(vec![
        kept.records.chinese().to_owned(),
        period.map_or_else(|| "法定期限".to_owned(), Period::chinese),
        kept.keepers.iter().map(|party| party.chinese()).collect::<Vec<_>>().join("、"),
        or_blank(kept.from, |from| from.chinese()),
    ])
}

fn term(item: &Item) -> Option<Vec<String>> {
    let Item::Term(term) = item else { return None };
    Some(vec![term.kind.chinese().to_owned(), term.value.clone()])
}
