//! The words of an amendment that say what it amends.

use std::ops::Range;
use std::sync::LazyLock;

use regex::Regex;

use crate::grammar::Rule;
use crate::in_force::flat::HIDDEN;
use crate::in_force::words::{Words, rule_figures};
use crate::outline::{Style, opening_marker};
use crate::pack::DocumentKind;

/// The number of a clause as it is cited: 3.2.1, 第三条, 第(二)款, 第2)项, ①, 附件一, 三、.
static NUMBER: LazyLock<Regex> = LazyLock::new(|| {
    let (chinese, unit) = ("[一二三四五六七八九十]+", "(?:部分|小项|[章节条款项目点])");
    let forms = [
        format!(r"第?(?<dotted>[0-9]+(?:\.[0-9]+)+){unit}?"),
        format!(r"第?(?<marked>\((?:{chinese}|[0-9]+)\)|[0-9]+\)|[①-⑳]|附件{chinese}){unit}?"),
        format!(r"第(?<plain>{chinese}|[0-9]+){unit}"),
        format!(r"第?(?<listed>{chinese}|[0-9]+)、"),
    ];
    Regex::new(&forms.join("|")).expect("the pattern is fixed")
});
static QUOTATION: LazyLock<Regex> = LazyLock::new(|| Regex::new(r#""_+""#).expect("the pattern is fixed"));
static TITLE: LazyLock<Regex> = LazyLock::new(|| Regex::new("《[^》]*》").expect("the pattern is fixed"));

/// One step on the way to a clause.
#[derive(Clone, Debug, PartialEq)]
pub(in crate::in_force) enum Step {
    /// 3.2.1
    Dotted(String),
    /// With no style where it is only counted, as in 第三条 and 第2项.
    Number(Option<Style>, u32),
    /// Quoted words, folded: a heading, or the words to change.
    Quoted(String),
}

#[derive(Clone, Debug, Default)]
pub(in crate::in_force) struct Head {
    pub documents: Vec<DocumentKind>,
    pub steps: Vec<Step>,
    /// The words that are left, which must all be found at the target.
    pub subject: Vec<String>,
    pub names_cap: bool,
    pub names_floor: bool,
    pub is_everywhere: bool,
    pub is_after: bool,
    pub is_before: bool,
    /// The last clause that it names is to be lengthened, and not followed by another.
    pub is_at_end: bool,
}

impl Head {
    /// `masked` is `text` with its quotations hidden.
    pub fn read(text: &str, masked: &str, words: &Words) -> Head {
        let masked = &without_asides(masked, words);
        let mut head = Head { documents: words.documents(masked), ..Head::default() };
        let mut rest = masked.to_owned();
        let mut steps: Vec<(usize, Step)> = Vec::new();
        for quotation in QUOTATION.find_iter(masked).map(|found| found.range()) {
            let inner = &text[quotation.start + 1..quotation.end - 1];
            if words.whole(Rule::AmendDocument, inner.trim_matches(['《', '》'])).is_none() {
                steps.push((quotation.start, Step::Quoted(inner.to_owned())));
            }
            hide(&mut rest, quotation);
        }
        TITLE.find_iter(masked).for_each(|title| hide(&mut rest, title.range()));
        take(&mut rest, Rule::AmendDate, words);
        for (range, step) in numbers(&rest.clone()) {
            steps.push((range.start, step));
            hide(&mut rest, range);
        }
        let last_end = steps.iter().map(|(at, _)| *at).max().unwrap_or(rest.len());
        let follows = rest[last_end..].trim_start_matches(HIDDEN).trim_start_matches('的').to_owned();
        let opens = |rule| words.first(rule, &follows).is_some_and(|found| found.start == 0);
        (head.is_after, head.is_before) = (opens(Rule::AmendAfter), opens(Rule::AmendBefore));
        head.is_at_end = opens(Rule::AmendAtEnd);
        head.is_everywhere = words.occurs(Rule::AmendEverywhere, &rest);
        head.names_cap = take(&mut rest, Rule::AmendCap, words);
        head.names_floor = take(&mut rest, Rule::AmendFloor, words);
        for rule in [Rule::AmendDocument, Rule::AmendFrom, Rule::AmendFiller] {
            take(&mut rest, rule, words);
        }
        steps.sort_by_key(|(at, _)| *at);
        head.steps = steps.into_iter().map(|(_, step)| step).collect();
        head.subject = rest.split(['_', '\n', '|']).filter(|part| !part.is_empty()).map(str::to_owned).collect();
        head
    }

    pub fn has_number(&self) -> bool {
        self.steps.iter().any(|step| !matches!(step, Step::Quoted(_)))
    }
}

/// Hides the parts that point to no target: the grounds, what stays as it is, and a change of punctuation.
fn without_asides(masked: &str, words: &Words) -> String {
    let (mut kept, mut start) = (masked.to_owned(), 0);
    for part in masked.split_inclusive(',') {
        let is_lead = part.ends_with(',') && rule_figures(part).is_empty();
        let ground = words.first(Rule::AmendGround, part).filter(|found| found.start == 0);
        let aside = ground.or_else(|| words.first(Rule::AmendKept, part)).filter(|_| is_lead).map(|found| found.start);
        if let Some(from) = aside.or_else(|| (start > 0 && words.occurs(Rule::AmendPunctuation, part)).then_some(0)) {
            hide(&mut kept, start + from..start + part.len());
        }
        start += part.len();
    }
    kept
}

fn numbers(text: &str) -> Vec<(Range<usize>, Step)> {
    let step = |found: regex::Captures| {
        let range = found.get(0)?.range();
        let marker = |name, ending| opening_marker(&format!("{}{ending}某", found.name(name)?.as_str()));
        let step = if let Some(dotted) = found.name("dotted") {
            // A figure, such as 0.30% or 1.5亿, has a unit after it.
            let is_figure =
                dotted.end() == range.end && text[range.end..].starts_with(['%', '‰', '亿', '万', '元', '倍']);
            (!is_figure).then(|| Step::Dotted(dotted.as_str().to_owned()))?
        } else if let Some((style, number, _)) = marker("marked", "、").or_else(|| marker("marked", "")) {
            Step::Number(Some(style), number)
        } else {
            Step::Number(None, marker("plain", "、").or_else(|| marker("listed", "、"))?.1)
        };
        Some((range, step))
    };
    NUMBER.captures_iter(text).filter_map(step).collect()
}

pub(super) fn hide(text: &mut String, range: Range<usize>) {
    text.replace_range(range.clone(), &HIDDEN.repeat(range.len()));
}

/// Hides each match, and says whether there was one.
fn take(text: &mut String, rule: Rule, words: &Words) -> bool {
    let found = words.scan(rule, text);
    found.iter().for_each(|found| hide(text, found.range.clone()));
    !found.is_empty()
}
