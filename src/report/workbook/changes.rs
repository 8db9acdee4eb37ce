//! What changed between two documents, as a workbook.

use super::{Book, Cell, Sheet, Tone, lines, or_blank};
use crate::Pack;
use crate::diff::{Change, Difference, Kind, Rule, Section, chinese_value};

/// The changes from `old` to `new`.
pub(crate) fn changes(old: &Pack, new: &Pack, changes: &[Change]) -> Book {
    let row = |change: &Change| {
        let tone = match change.change {
            Kind::Looser | Kind::Removed => Tone::Bad,
            Kind::Changed => Tone::Doubtful,
            _ => Tone::Plain,
        };
        let version = |rule: &Option<Rule>| or_blank(rule.as_ref(), |rule| version(rule, change.section)).into();
        let kind = Cell::from(change.change.chinese()).toned(tone);
        vec![
            change.section.chinese().into(),
            kind,
            lines(contrasts(change)).into(),
            version(&change.old),
            version(&change.new),
        ]
    };
    let columns = [("类别", 11), ("变化", 7), ("差异", 24), ("变更前", 47), ("变更后", 47)];
    let about = format!("变更前：{}　变更后：{}　共 {} 项变化", old.document.file, new.document.file, changes.len());
    Book::of(new, about, vec![Sheet::new("规则变更对照表", &columns, changes.iter().map(row)).signed()])
}

/// In Chinese, a line for each key in which a rule changed.
pub(crate) fn contrasts(change: &Change) -> Vec<String> {
    let contrast = |difference: &Difference| {
        let spell = |value: &Option<String>| {
            value.as_ref().map_or("（无）".to_owned(), |value| chinese_value(&difference.key, value))
        };
        let (key, old, new) = (difference.chinese_key(), spell(&difference.old), spell(&difference.new));
        if old == new {
            format!("{key}：“{new}”中术语的定义不同")
        } else {
            format!("{key}：{old} → {new}")
        }
    };
    // The two versions show a quote, and a fact about the fund, in full.
    let shown =
        change.differences.iter().filter(|difference| difference.key != "quote" && change.section != Section::Fund);
    shown.map(contrast).collect()
}

fn version(rule: &Rule, section: Section) -> String {
    let reads = if section == Section::Unparsed { String::new() } else { rule.reads.clone() };
    lines([reads, or_blank(rule.sources.first(), |source| format!("【{}】{}", source.clause, source.quote))])
}
