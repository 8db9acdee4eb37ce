//! A fee's sentence and its formula give different bases.

use super::{Check, Run};
use crate::lint::subject::{Pattern, body, pattern, sentences};
use crate::lint::{Finding, Severity, Subject};
use crate::outline::Outline;
use crate::pack::Source;

pub(super) const CHECK: Check = Check {
    code: "fee-base-mismatch",
    severity: Severity::Error,
    finds: ["A fee's sentence and its formula give different bases.", "费用条款的文字与公式计提基数不一致。"],
    explanation: [
        "The sentence that sets a rate names a base, and the formula or its legend names it again. \
         They are compared in the day, in net or total assets, and in the share class, wherever both \
         state it.",
        "约定费率的句子写有计提基数，公式或其说明又写一遍。两处都写明时，比较其日期（前一日或当日）、口径（净值\
         或总值）和份额类别。",
    ],
    example: "托管费按前一日基金资产净值的0.20%年费率计提。\n\
              H＝E×0.20%÷当年天数\n\
              E为当日的基金资产净值",
    run: Run::OnText(run),
};

static RATE: Pattern =
    pattern!("(?:管理|托管|服务|使用|许可)费.*(?:费率|年率)|(?:费率|年率).*(?:管理|托管|服务|使用|许可)费");
static FORMULA: Pattern = pattern!("(?:E[A-Za-z0-9]?(?:为|是|指|表示|代表|:|=)|=)([^,;。×]*)");
static BASE: Pattern = pattern!(
    "(?:([A-Z])类[^,;。前上当]{0,6})?(前一|上一|当)?(?:个?(?:自然|估值|工作|交易)?日)?的?(?:([A-Z])类[^,;。]{0,6}?)?(?:该类[^,;。]{0,6}?)?(?:基金)?(资产净值|净资产|资产总值|总资产|资产总额)"
);
/// A formula stands within this many paragraphs of its sentence.
const NEAR: usize = 5;

struct Base<'a> {
    words: &'a str,
    class: Option<&'a str>,
    is_same_day: Option<bool>,
    is_net: bool,
}

impl<'a> Base<'a> {
    fn read(text: &'a str) -> Option<Self> {
        let found = BASE.captures(text)?;
        Some(Base {
            words: found.get_match().as_str(),
            class: found.get(1).or(found.get(3)).map(|class| class.as_str()),
            is_same_day: found.get(2).map(|day| day.as_str() == "当"),
            is_net: found[4].contains('净'),
        })
    }

    fn differs_from(&self, other: &Base) -> bool {
        self.is_net != other.is_net
            || self.is_same_day.zip(other.is_same_day).is_some_and(|(one, other)| one != other)
            || self.class.zip(other.class).is_some_and(|(one, other)| one != other)
    }
}

fn run(outline: &Outline, _: &Subject) -> Vec<Finding> {
    let mut findings = Vec::new();
    // The sentences on rates since the last formula: one formula may serve several classes.
    let mut stated: Vec<(usize, Base, Source)> = Vec::new();
    for (index, paragraph) in body(outline) {
        stated.retain(|(at, ..)| index - at <= NEAR);
        for (range, sentence) in sentences(&paragraph.text) {
            let formula = FORMULA
                .captures_iter(sentence)
                .find_map(|found| Some((found.get_match().start(), Base::read(found.get(1)?.as_str())?)));
            let words = &sentence[..formula.as_ref().map_or(sentence.len(), |(start, _)| *start)];
            if let Some(base) = RATE.is_match(words).then(|| Base::read(words)).flatten() {
                stated.push((index, base, outline.source(index, range.clone())));
            }
            let Some((_, used)) = formula else { continue };
            if let Some((_, base, source)) =
                stated.last().filter(|_| stated.iter().all(|(_, base, _)| base.differs_from(&used)))
            {
                let finding = Finding::new(
                    format!("the fee's formula is on “{}”, and its sentence on “{}”", used.words, base.words),
                    format!("公式的计提基数为“{}”，文字表述为“{}”", used.words, base.words),
                );
                // Fees accrue on the net assets of the day before.
                let meant = if base.is_net && base.is_same_day != Some(true) { base } else { &used };
                findings.push(finding.corrected(meant.words).at([outline.source(index, range), source.clone()]));
            }
            stated.clear();
        }
    }
    findings
}
