//! The items that a sentence excepts, as in 除第(2)、(9)项外, and whether a clause is one of them.
//!
//! Only labels are compared, with no outline, so that a mistake in resolving a reference shows here.

use std::sync::LazyLock;

use regex::Regex;

/// The label of an item: `(2)`, `2)`, `2` or `b`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Label {
    /// Its brackets, and the kind of its numeral.
    style: (bool, bool, char),
    number: u32,
}

static LABEL: LazyLock<Regex> = LazyLock::new(|| {
    Regex::new(r"(\()?([0-9]{1,3}|[a-z]|[A-Z]|[①-⑳]|[一二三四五六七八九十]+)(\))?").expect("the pattern is tested")
});

static EXCEPTION: LazyLock<Regex> = LazyLock::new(|| {
    Regex::new(r"(?:^|[^扣])除([^外,;。]+)|但([^,;。]+?)(?:除外|不适用|不在此[限列]|不受)|(第[^外,;。除因]+)[以之]外")
        .expect("the pattern is tested")
});

fn labels(text: &str) -> Vec<(std::ops::Range<usize>, Label)> {
    let label = |found: regex::Captures| {
        let first = found[2].chars().next()?;
        let (kind, number) = match first {
            '0'..='9' => ('1', found[2].parse().ok()?),
            'a'..='z' => ('a', first as u32 - 'a' as u32 + 1),
            'A'..='Z' => ('A', first as u32 - 'A' as u32 + 1),
            '①'..='⑳' => ('①', first as u32 - '①' as u32 + 1),
            _ => ('一', chinese_number(&found[2])),
        };
        Some((found.get(0)?.range(), Label { style: (found.get(1).is_some(), found.get(3).is_some(), kind), number }))
    };
    LABEL.captures_iter(text).filter_map(label).collect()
}

fn chinese_number(numeral: &str) -> u32 {
    numeral.chars().take(3).fold(0, |number, c| match "一二三四五六七八九".chars().position(|digit| digit == c)
    {
        Some(digit) => number + digit as u32 + 1,
        None => number.max(1) * 10,
    })
}

/// The labels of a clause path such as `三(二)7(1)`.
pub(super) fn path(clause: &str) -> Vec<Label> {
    labels(clause).into_iter().map(|(_, label)| label).collect()
}

/// The items that a sentence excepts.
pub(super) struct Exceptions<'a> {
    pub words: &'a str,
    labels: Vec<Label>,
    /// All are items of one list. Otherwise some name the items of others: 第(3)项的5)、11)点.
    is_flat: bool,
}

impl<'a> Exceptions<'a> {
    pub fn of(text: &'a str) -> Option<Self> {
        let mut lists = EXCEPTION.captures_iter(text).filter_map(|found| {
            let words = found.iter().skip(1).flatten().next()?;
            // A bare Chinese numeral is more often part of a word.
            let mut found = labels(words.as_str());
            found.retain(|(place, label)| {
                label.style != (false, false, '一') || words.as_str()[..place.start].ends_with('第')
            });
            (!found.is_empty()).then_some((words, found))
        });
        let (words, found) = lists.next()?;
        let mut all: Vec<Label> = Vec::new();
        let mut is_flat = lists.next().is_none() && !text[..words.start()].ends_with("(除");
        for (index, (place, label)) in found.iter().enumerate() {
            if let Some((previous, first)) = index.checked_sub(1).map(|index| &found[index]) {
                let link = words.as_str()[previous.end..place.start].trim_matches(['第', '项', '条', '款']);
                let is_range = ["-", "~", "至", "到"].contains(&link);
                all.extend(
                    (first.number + 1..label.number).filter(|_| is_range).map(|number| Label { number, ..*label }),
                );
                is_flat &= first.style == label.style && (is_range || ["、", "和", "及", "与", "以及"].contains(&link));
            }
            all.push(*label);
        }
        // 第(10)项中已有期限的情形 excepts only part of an item.
        is_flat &= !words.as_str().contains(['中', '的']) || words.as_str().contains("规定的情形");
        Some(Exceptions { words: words.as_str(), labels: all, is_flat })
    }

    /// Whether the item at `clause` is excepted by a sentence at `own`, where the labels leave no doubt.
    pub fn names(&self, clause: &str, own: &str) -> Option<bool> {
        let (item, own) = (path(clause), path(own));
        let style = self.labels[0].style;
        // The sentence may hang on the last item of its list.
        let shared = item.iter().zip(&own).take_while(|(one, other)| one == other).count();
        let shared = shared - usize::from(shared > 0 && own[shared - 1].style == style && shared == own.len());
        let is_alike = |label: &Label| label.style == style;
        let depth = if own[shared..].iter().any(is_alike) { 1 } else { 2 };
        let label = item[shared..].iter().take(depth).find(|label| is_alike(label));
        match label.filter(|_| self.is_flat && own.len() <= shared + 2) {
            Some(label) => Some(self.labels.contains(label)),
            None => {
                let is_like = |one: &Label, other: &Label| one.number == other.number && one.style.2 == other.style.2;
                let may_be_named = item.iter().any(|label| self.labels.iter().any(|named| is_like(label, named)));
                (self.is_flat && !may_be_named && !item.is_empty()).then_some(false)
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_item_is_named_only_where_the_labels_leave_no_doubt() {
        for (sentence, clause, own, named) in [
            ("除上述第2、8项外,应调整", "三(二)8", "三(二)14", Some(true)),
            ("除上述第2、8项外,应调整", "三(二)7(2)", "三(二)14", Some(false)),
            ("除上述第2、14项外,应调整", "三(二)14", "三(二)14", Some(true)),
            ("除第(2)至(5)项外,应调整", "三(二)(4)", "三(二)", Some(true)),
            ("应调整,但第b、d项不适用", "三2d", "三2m", Some(true)),
            ("除第(3)项的5)、11)点外,应调整", "三(3)5)", "三(5)", None),
            ("除第(9)项外,应调整", "四2(9)", "四3(14)", None),
        ] {
            assert_eq!(Exceptions::of(sentence).unwrap().names(clause, own), named, "{sentence} {clause}");
        }
        assert!(Exceptions::of("应在10个交易日内调整,但中国证监会规定的特殊情形除外").is_none());
    }
}
