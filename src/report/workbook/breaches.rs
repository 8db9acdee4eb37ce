//! The breaches of a series of days, as a workbook.

use jiff::civil::Date;

use super::{Book, Cell, Sheet, Tone, about_fund, lines, or_blank};
use crate::Pack;
use crate::common::lang::Lang;
use crate::evaluate::track::{Episode, History};
use crate::evaluate::words;

/// A row for each time in breach. `remarks` gives what else there is to say of one.
pub(crate) fn breaches(pack: &Pack, history: &History, remarks: impl Fn(&Episode) -> Vec<String>) -> Book {
    let day = |date: Option<Date>| or_blank(date, |date| date.to_string());
    let row = |episode: &Episode| {
        let tone = if episode.ended.is_some() { Tone::Plain } else { Tone::Bad };
        let left = or_blank(episode.days_left, |days| {
            if days < 0 { format!("逾期 {} 天", -days) } else { format!("余 {days} 天") }
        });
        vec![
            Cell::from(episode.state.chinese()).toned(tone),
            lines([episode.clause.clone(), episode.reads.clone()]).into(),
            episode.group.clone().unwrap_or_default().into(),
            episode.began.to_string().into(),
            episode.cause.chinese().into(),
            words::value(episode.value, Lang::Zh).into(),
            lines([day(episode.cure_by), left]).into(),
            day(episode.ended).into(),
            lines(remarks(episode)).into(),
        ]
    };
    let columns = [
        ("状态", 11),
        ("监督内容", 29),
        ("对象", 13),
        ("起始日", 11),
        ("性质", 9),
        ("最近值", 11),
        ("调整期限", 11),
        ("结束日", 11),
        ("说明", 30),
    ];
    let limits = pack.all_limits().map(|limit| (&limit.id, &limit.reads));
    let rules = limits.chain(pack.prohibitions.iter().map(|ban| (&ban.id, &ban.reads)));
    let unknown = rules.filter(|(id, _)| history.unknown.contains(id));
    let mut notes: Vec<String> = unknown.map(|(_, reads)| format!("有无法判断的日子：{reads}")).collect();
    if !history.missing_days.is_empty() {
        let days: Vec<String> = history.missing_days.iter().map(Date::to_string).collect();
        notes.push(format!("缺少以下交易日的持仓：{}", days.join("、")));
    }
    if !pack.unparsed.is_empty() {
        notes.push(format!("协议中有 {} 条未能识别，不在本表的监督范围内。", pack.unparsed.len()));
    }
    let (first, last) = (day(history.days.first().copied()), day(history.days.last().copied()));
    let about = lines([about_fund(pack, None), format!("期间：{first} 至 {last}，共 {} 天", history.days.len())]);
    Book::of(
        pack,
        about,
        vec![Sheet { notes, ..Sheet::new("违规跟踪表", &columns, history.breaches.iter().map(row)).signed() }],
    )
}
