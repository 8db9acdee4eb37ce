//! The exceptions to a cure period name the wrong items.

use std::ops::Range;

use super::{Check, Run};
use crate::lint::subject::{Pattern, body, pattern, sentences};
use crate::lint::{Finding, Severity, Subject};
use crate::outline::{Outline, Step, read_label};

pub(super) const CHECK: Check = Check {
    code: "stale-exception",
    severity: Severity::Error,
    finds: ["The exceptions to a cure period name the wrong items.", "调整期限的除外项序号已错位。"],
    explanation: [
        "Some limits have no cure period, or one of their own: the cash floor, a money fund's average \
         maturity, the rating of asset-backed securities, illiquid assets, repo collateral and \
         securities lending. When an item is inserted or deleted and 除第…项外 is left as it was, \
         these get the general period and their neighbours lose it. It is found where moving the \
         numbers by up to three places would except more of them. It is only a warning where that \
         gains one item and the list still does not fit.",
        "现金比例、货币市场基金的平均剩余期限、资产支持证券评级、流动性受限资产、逆回购质押品和证券出借等限制\
         不适用一般的调整期限。增删条款后若未同步修改“除第…项外”，这些限制就会获得调整期限，相邻的限制反而失去。\
         将序号前后移动至多三位即可多排除上述限制的，予以报告；只多排除一项且仍不完全吻合的，报告为警告。",
    ],
    example: "（2）（新插入的一项）\n\
              （3）保持不低于基金资产净值5%的现金或者到期日在一年以内的政府债券；\n\
              除上述第（2）项外，基金管理人应在10个交易日内调整。",
    run: Run::OnText(run),
};

static CURE: Pattern = pattern!("日之?内[^,;。]*(?:调整|减仓|恢复|纠正)");
static EXCEPTIONS: Pattern = pattern!("(?:^|[^扣(])除([^外,;。]+)|但([^,;。]+?)(?:除外|不适用)");
static LABEL: Pattern = pattern!(r"\(?(?:[0-9]+|[a-z])\)?|[①-⑳]");
static USUALLY_EXCEPTED: Pattern = pattern!(
    r"(?x) 现金[^;。]*(?:政府债|国债)[^;。]*[^0-9.]5% | [^0-9.]5%[^;。]*现金[^;。]*政府债
    | ^[^%]*平均剩余期限[^;。]*120天 | 评级报告 | 主动投资[^;。]*流动性受限 | 质押品 | 出借"
);

/// The items of one list that a sentence excepts.
struct Exceptions {
    /// The items above the list, as the 3 of 第(3)项的5)、11).
    within: Vec<Step>,
    /// Each number, with its place in the words. A range has its two ends.
    named: Vec<(Range<usize>, Step)>,
}

impl Exceptions {
    fn read(words: &str) -> Option<Self> {
        let step = |label: regex::Match| {
            let (style, number, _) = read_label(label.as_str())?;
            Some((label.range(), Step { style, number }))
        };
        let mut named: Vec<_> = LABEL.find_iter(words).filter_map(step).collect();
        let is_outer = |pair: &[(Range<usize>, Step)]| {
            let link = &words[pair[0].0.end..pair[1].0.start];
            link.starts_with(['项', '条']) && !link.contains(['、', '和', '及', '至', '-'])
        };
        let within = if named.get(..2).is_some_and(is_outer) { vec![named.remove(0).1] } else { Vec::new() };
        (!named.is_empty() && !named.windows(2).any(is_outer)).then_some(Exceptions { within, named })
    }

    /// Every number that is excepted, once each that is written has been moved.
    fn numbers(&self, words: &str, moved: impl Fn(u32) -> u32) -> Vec<u32> {
        let ranges =
            self.named.windows(2).filter(|pair| words[pair[0].0.end..pair[1].0.start].contains(['-', '至', '~']));
        let between = ranges.flat_map(|pair| moved(pair[0].1.number) + 1..moved(pair[1].1.number).min(200));
        between.chain(self.named.iter().map(|(_, step)| moved(step.number))).collect()
    }

    fn rewritten(&self, words: &str, moved: impl Fn(u32) -> u32) -> String {
        self.named.iter().rev().fold(words.to_owned(), |mut text, (place, step)| {
            let spelled = |number: u32| match words[place.clone()].trim_matches(['(', ')']).chars().next() {
                Some('a'..='z') => char::from_u32('a' as u32 + number - 1).into_iter().collect(),
                Some('①'..='⑳') => char::from_u32('①' as u32 + number - 1).into_iter().collect(),
                _ => number.to_string(),
            };
            text.replace_range(
                place.clone(),
                &words[place.clone()].replace(&spelled(step.number), &spelled(moved(step.number))),
            );
            text
        })
    }
}

fn run(outline: &Outline, _: &Subject) -> Vec<Finding> {
    let mut findings = Vec::new();
    for (index, paragraph) in body(outline) {
        for (range, sentence) in sentences(&paragraph.text).filter(|(_, sentence)| CURE.is_match(sentence)) {
            let lists = EXCEPTIONS.captures_iter(sentence).filter_map(|found| found.get(1).or(found.get(2)));
            findings.extend(
                lists.filter_map(|words| stale(outline, index, range.start + words.start()..range.start + words.end())),
            );
        }
    }
    findings
}

fn stale(outline: &Outline, paragraph: usize, place: Range<usize>) -> Option<Finding> {
    let words = &outline.paragraphs[paragraph].text[place.clone()];
    let exceptions = Exceptions::read(words)?;
    // The sentence may hang on the last item, and is no part of it.
    let texts = |node: usize| {
        let own = outline.nodes[node].paragraphs.clone();
        let own = own.start..own.end.min(paragraph.max(own.start + 1));
        outline.paragraphs[own].iter().map(|paragraph| paragraph.text.as_str())
    };
    let first = [&exceptions.within[..], &[exceptions.named[0].1]].concat();
    let item = *outline.resolve(paragraph, &[first], |node| texts(node).any(|text| text.contains('%')))?.first()?;
    let numbered =
        outline.list_of(item).iter().filter_map(|node| Some((outline.nodes[*node].marker.as_ref()?.number, *node)));
    let usual: Vec<(u32, usize)> =
        numbered.filter(|(_, node)| texts(*node).any(|text| USUALLY_EXCEPTED.is_match(text))).collect();
    let covered = |numbers: &[u32]| usual.iter().filter(|(number, _)| numbers.contains(number)).count();
    let written = exceptions.numbers(words, |number| number);
    // Every number from one place on has moved by the same few places.
    let moved = |(from, by): (u32, i32)| {
        move |number: u32| if number < from { number } else { number.saturating_add_signed(by).max(1) }
    };
    let moves = [-3, 3, -2, 2, -1, 1]
        .into_iter()
        .flat_map(|by| exceptions.named.iter().map(move |(_, step)| (step.number, by)));
    let best = moves.max_by_key(|by| covered(&exceptions.numbers(words, moved(*by))))?;
    let meant = exceptions.numbers(words, moved(best));
    let gain = covered(&meant).checked_sub(covered(&written)).filter(|gain| *gain > 0)?;
    let left_in: Vec<usize> = usual
        .iter()
        .filter(|(number, _)| meant.contains(number) && !written.contains(number))
        .map(|item| item.1)
        .collect();
    let clauses: Vec<String> = left_in.iter().map(|node| outline.clause(*node)).collect();
    let finding = Finding::new(
        format!(
            "the exceptions seem to date from another numbering: {} would get the cure period, and other limits lose it",
            clauses.join(", ")
        ),
        format!("除外项的序号疑已错位：{} 将因此获得调整期限，其他限制反而失去", clauses.join("、")),
    );
    let places =
        [outline.source(paragraph, place)].into_iter().chain(left_in.iter().map(|node| outline.node_source(*node)));
    let finding = finding.corrected(&exceptions.rewritten(words, moved(best))).at(places);
    let fits = covered(&meant) == usual.len() && usual.len() == meant.len();
    Some(if gain > 1 || fits { finding } else { finding.at_most(Severity::Warning) })
}
