//! A build's summary, for people.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use crate::build::{Built, Counts, Details, Freshness, Remark, Status, Verification};
use crate::cli::table::Table;
use crate::cli::terminal::shortened;
use crate::common::lang::Lang;
use crate::pack::{Coverage, OpenItem, Source, Tally};
use crate::review::Progress;

/// How much of a clause is quoted, in columns. The pack has it whole.
const QUOTE_COLUMNS: usize = 72;

/// How many of the files that were passed over are named.
const MOST_NAMED: usize = 10;

pub(super) fn status_name(status: Status, lang: Lang) -> &'static str {
    lang.pick(if status == Status::Error { "in error" } else { status.name() }, status.chinese())
}

pub(super) fn freshness_name(freshness: Freshness, lang: Lang) -> &'static str {
    lang.pick(if freshness == Freshness::Skipped { "up to date" } else { freshness.name() }, freshness.chinese())
}

pub(super) fn document(path: &Path, pack: &Path, built: &Built, lang: Lang) -> String {
    let (overview, details) = (&built.summary.overview, &built.summary.details);
    let mut block = Block { table: Table::default().indented(2), lang };
    block.lines("fund", "基金", overview.fund.name.clone());
    block.lines("rules", "规则", [rules(&overview.counts, lang)]);
    block.coverage(details);
    block.lines("manual", "需人工监督", [clauses(overview.counts.manual, lang)]);
    let items = details.unparsed.iter().flat_map(|item| open_item(item, lang));
    block.lines("unparsed", "未能识别", std::iter::once(clauses(details.unparsed.len(), lang)).chain(items));
    block.lines("warning", "警告", details.warnings.iter().map(|one| lang.pick(&one.message, &one.reads).clone()));
    block.verification(details.verification.as_ref());
    block.lines("review", "审核", [progress(overview.review, lang)]);
    format!("{} -> {} ({})\n{}\n", path.display(), pack.display(), freshness_name(built.freshness, lang), block.table)
}

/// What a build left alone.
pub(super) fn strays(passed_over: &BTreeSet<PathBuf>, orphans: &[PathBuf], lang: Lang) -> String {
    let mut text = String::new();
    if !passed_over.is_empty() {
        let mut names: Vec<_> = passed_over.iter().take(MOST_NAMED).map(|path| path.display().to_string()).collect();
        names.extend((passed_over.len() > MOST_NAMED).then(|| "…".to_owned()));
        let (count, names) = (passed_over.len(), names.join(", "));
        let files = if count == 1 { "file that is no document" } else { "files that are no documents" };
        text += &lang
            .pick(format!("passed over {count} {files}: {names}\n"), format!("已略过 {count} 个非文档文件：{names}\n"));
    }
    for orphan in orphans.iter().map(|path| path.display()) {
        text += &lang.pick(
            format!("{orphan} belongs to none of these documents; was its own removed or renamed?\n"),
            format!("{orphan} 不对应任何输入文档；其文档是否已删除或改名？\n"),
        );
    }
    text
}

/// Lines under labels.
struct Block {
    table: Table,
    lang: Lang,
}

impl Block {
    fn lines(&mut self, english: &str, chinese: &str, lines: impl IntoIterator<Item = String>) {
        let mut label = self.lang.pick(english, chinese);
        for line in lines {
            self.table.row([std::mem::take(&mut label), &line]);
        }
    }

    fn coverage(&mut self, details: &Details) {
        let Coverage { percentages, clock_times, retention_phrases, day_periods, listed_items } = &details.coverage;
        for (english, chinese, tally) in [
            ("percentages", "百分比", percentages),
            ("clock times", "时刻", clock_times),
            ("retention phrases", "保存期限表述", retention_phrases),
            ("periods in days", "天数", day_periods),
            ("listed items", "列举事项", listed_items),
        ] {
            self.lines(english, chinese, [account(tally, details, self.lang)]);
        }
    }

    fn verification(&mut self, verification: Option<&Verification>) {
        let lang = self.lang;
        let Some(Verification { passed, portfolios, failures, unchecked }) = verification else {
            return self.lines("verify", "检验", [lang.pick("not run", "未运行").to_owned()]);
        };
        let (failed, open) = (failures.len(), unchecked.len());
        let outcome = lang.pick(
            format!("checks: {passed} passed, {failed} failed, {open} not made; synthetic portfolios: {portfolios}"),
            format!("通过 {passed} 项，未通过 {failed} 项，未能检验 {open} 项；合成组合 {portfolios} 个"),
        );
        self.lines("verify", "检验", [outcome]);
        let said = |remark: &Remark| lang.pick(&remark.message, &remark.reads).clone();
        self.lines("failed", "未通过", failures.iter().map(said));
        self.lines("not checked", "未能检验", unchecked.iter().map(said));
    }
}

fn rules(counts: &Counts, lang: Lang) -> String {
    let parts = counts
        .of_rules()
        .map(|count| (count.number, if count.number == 1 { count.one } else { count.several }, count.chinese));
    counted(parts.into_iter(), lang).unwrap_or_else(|| none(lang))
}

fn none(lang: Lang) -> String {
    lang.pick("none", "无").to_owned()
}

/// `41: 36 in rules, 2 manual, 3 voting threshold`
fn account(tally: &Tally, details: &Details, lang: Lang) -> String {
    let ends = [
        (tally.rules, "in rules", "成为规则"),
        (tally.manual, "manual", "需人工监督"),
        (tally.unparsed, "unparsed", "未能识别"),
    ];
    let others = tally
        .other
        .iter()
        .map(|(name, count)| (*count, name.as_str(), details.other_in_chinese.get(name).unwrap_or(name).as_str()));
    let parts = ends.into_iter().chain(others).map(|(count, english, chinese)| (count as usize, english, chinese));
    match counted(parts, lang) {
        Some(parts) => lang.pick(format!("{}: {parts}", tally.total), format!("共 {} 处：{parts}", tally.total)),
        None => none(lang),
    }
}

fn progress(progress: Progress, lang: Lang) -> String {
    let Progress { reviewed, unreviewed, stale, lapsed, unchecked, by_precedent } = progress;
    let parts = [
        (reviewed, "reviewed", "已审核"),
        (by_precedent, "of them by precedent", "其中沿用先例"),
        (unchecked, "awaiting a second reviewer", "待复核"),
        (unreviewed, "not reviewed", "未审核"),
        (stale, "changed since review", "条款变更后待重审"),
        (lapsed, "lapsed", "决定已失效"),
    ];
    counted(parts.into_iter(), lang).unwrap_or_else(|| none(lang))
}

/// Each count that is not zero, with its name in English and Chinese.
fn counted<'a>(parts: impl Iterator<Item = (usize, &'a str, &'a str)>, lang: Lang) -> Option<String> {
    let named = |(count, english, chinese)| lang.pick(format!("{count} {english}"), format!("{chinese} {count}"));
    joined(parts.filter(|(count, ..)| *count > 0).map(named), lang)
}

fn clauses(count: usize, lang: Lang) -> String {
    match count {
        0 => none(lang),
        _ => lang.pick(format!("{count} clause{}", if count == 1 { "" } else { "s" }), format!("{count} 条")),
    }
}

fn open_item(item: &OpenItem, lang: Lang) -> Vec<String> {
    let reason = lang.pick(&item.reason, &item.reads);
    let Some(source) = item.sources.first() else { return vec![reason.clone()] };
    vec![
        format!("{}{}{reason}", place(source, lang), lang.pick(": ", "：")),
        format!("  {}", shortened(&source.quote, QUOTE_COLUMNS)),
    ]
}

fn place(source: &Source, lang: Lang) -> String {
    let page = source.pages.map(|[page, _]| lang.pick(format!("page {page}"), format!("第 {page} 页")));
    let line = source.lines.map(|[line, _]| lang.pick(format!("line {line}"), format!("第 {line} 行")));
    let clause = Some(source.clause.clone()).filter(|clause| !clause.is_empty());
    joined(clause.into_iter().chain(page.or(line)), lang).unwrap_or_default()
}

fn joined(parts: impl Iterator<Item = String>, lang: Lang) -> Option<String> {
    parts.reduce(|all, part| all + lang.pick(", ", "，") + &part)
}
