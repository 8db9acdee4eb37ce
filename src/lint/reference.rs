//! References to other clauses, such as `除上述第(2)、(9)项外` and `本协议第十五条第九款`.

use std::ops::Range;

use crate::outline::{Style, read_label};

/// What a reference counts its numbers in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Anchor {
    /// 上述, 除: a list at hand.
    Nearby,
    /// 本协议: the chapters.
    ThisDocument,
    /// What the reference just before it named.
    Previous,
    /// A law or another document.
    Elsewhere,
    Unsaid,
}

#[derive(Debug)]
pub(super) struct Reference {
    pub range: Range<usize>,
    pub anchor: Anchor,
    /// Of a range such as `(9)-(14)`, its two ends.
    pub named: Vec<Named>,
}

#[derive(Debug)]
pub(super) struct Named {
    pub range: Range<usize>,
    pub style: Style,
    pub number: u32,
}

const NEARBY: [&str; 6] = ["上述", "前述", "前款", "以上", "除", "上列"];
const THIS_DOCUMENT: [&str; 4] = ["本协议", "本托管协议", "本基金合同", "本合同"];
const UNITS: [&str; 5] = ["项", "款", "条", "章", "部分"];
/// What may follow the numbers of items where 项 is left out or comes late.
const IN_PLACE_OF_UNIT: [&str; 12] =
    ["情形", "情况", "之外", "以外", "外", "规定", "约定", "所述", "所列", "小项", "两项", "的规定"];

/// The references in a folded paragraph.
pub(super) fn references(text: &str) -> Vec<Reference> {
    let mut found: Vec<Reference> = Vec::new();
    let mut end = 0;
    for (at, c) in text.char_indices().filter(|(_, c)| matches!(c, '第' | '述' | '款' | '除' | '、' | '和' | '及'))
    {
        let start = if c == '第' { at } else { at + c.len_utf8() };
        let (before, bare) = (&text[..start], !text[start..].starts_with('第'));
        let near = NEARBY.iter().any(|word| before.ends_with(word));
        // In 第(2)项、(9)项 the second number goes without 第.
        let goes_on = at == end && !found.is_empty();
        if start < end || bare && !near && !goes_on {
            continue;
        }
        let Some((named, unit, after)) = series(text, start) else { continue };
        // 上述三项 and 上述3项 count items, and name none.
        if bare && named.len() == 1 && matches!(named[0].style, Style::Arabic | Style::Chinese) {
            continue;
        }
        let previous = found.last().map(|previous| (previous.anchor, &text[end..start]));
        let clause = before.rsplit([',', '。', ';']).next().unwrap_or(before);
        let anchor = match previous {
            Some((_, "" | "中" | "的" | "中的" | "之")) => Anchor::Previous,
            _ if THIS_DOCUMENT.iter().any(|name| before.trim_end_matches('的').ends_with(name))
                && UNITS[2..].contains(&unit) =>
            {
                Anchor::ThisDocument
            }
            _ if near => Anchor::Nearby,
            Some((Anchor::Nearby, "、" | "和" | "及")) => Anchor::Nearby,
            _ if unit != "项"
                || ["》", "合同", "招募说明书", "办法", "条"].iter().any(|word| clause.contains(word)) =>
            {
                Anchor::Elsewhere
            }
            _ => Anchor::Unsaid,
        };
        end = after;
        found.push(Reference { range: start..end, anchor, named });
    }
    found
}

/// Numbers up to their unit, the unit, and where it ends.
fn series(text: &str, mut at: usize) -> Option<(Vec<Named>, &'static str, usize)> {
    let mut named = Vec::new();
    loop {
        at = text.len() - text[at..].strip_prefix('第').unwrap_or(&text[at..]).len();
        let (style, number, length) = read_label(&text[at..])?;
        named.push(Named { range: at..at + length, style, number });
        let rest = &text[at + length..];
        if let Some(unit) = UNITS.into_iter().find(|unit| rest.starts_with(unit)) {
            let is_word = ["项目", "条件", "款项"].iter().any(|word| rest.starts_with(word));
            return (!is_word).then_some((named, unit, at + length + unit.len()));
        }
        // A bare Chinese numeral is too often part of a word.
        if style != Style::Chinese
            && IN_PLACE_OF_UNIT.iter().any(|word| rest.trim_start_matches('等').starts_with(word))
        {
            return Some((named, UNITS[0], at + length));
        }
        let next = ["、", ",", "以及", "和", "及", "或", "与", "至", "到", "--", "-", "~"]
            .into_iter()
            .find_map(|link| rest.strip_prefix(link));
        at = text.len() - next.or(rest.starts_with(|c| matches!(c, '(' | '①'..='⑳')).then_some(rest))?.len();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn references_are_read_with_what_they_count_in() {
        let read = |text| -> Vec<(Anchor, Vec<u32>)> {
            references(text)
                .iter()
                .map(|found| (found.anchor, found.named.iter().map(|named| named.number).collect()))
                .collect()
        };
        assert_eq!(read("除上述2、9、16项外"), [(Anchor::Nearby, vec![2, 9, 16])]);
        assert_eq!(read("除第d、f项和第(9)-(14)项"), [(Anchor::Nearby, vec![4, 6]), (Anchor::Nearby, vec![9, 14])]);
        assert_eq!(read("上述第2)条第①、③项"), [(Anchor::Nearby, vec![2]), (Anchor::Previous, vec![1, 3])]);
        assert_eq!(read("本协议第十五条第九款"), [(Anchor::ThisDocument, vec![15]), (Anchor::Previous, vec![9])]);
        assert_eq!(read("《基金法》第七十三条"), [(Anchor::Elsewhere, vec![73])]);
        assert_eq!(read("按估值方法的第(7)项"), [(Anchor::Unsaid, vec![7])]);
        for text in ["除上述(14)、(38)情形之外", "除上述第(14)、(38)外", "除第14、38等情形外", "前述(14)和(38)两项"]
        {
            assert_eq!(read(text), [(Anchor::Nearby, vec![14, 38])], "{text}");
        }
        assert_eq!(read("除第(2)项、(9)项外"), [(Anchor::Nearby, vec![2]), (Anchor::Nearby, vec![9])]);
        assert_eq!(read("上述2种情形,第三外汇账户,除(1)现金以外"), []);
        assert_eq!(read("上述三项费用,第二个工作日,第三方"), []);
    }
}
