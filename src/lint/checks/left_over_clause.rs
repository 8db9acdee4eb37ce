//! A limit belongs to another kind of fund.

use super::{Check, Run};
use crate::fold::fold;
use crate::lint::subject::{Pattern, body, paragraph_of, pattern, statements};
use crate::lint::{Finding, Severity, Subject};
use crate::outline::Outline;
use crate::pack::{Fund, FundType, Source, Trait};

pub(super) const CHECK: Check = Check {
    code: "left-over-clause",
    severity: Severity::Error,
    finds: ["A limit belongs to another kind of fund.", "限制条款属于另一类基金。"],
    explanation: [
        "Drafts start from another fund's agreement. Found are a money fund's average maturity, \
         closed and open periods, a target ETF and an index's constituents, each in the limits of a \
         fund that has none. Nothing is reported where the rest of the document speaks of the same \
         thing. A bond fund may cap its average maturity by choice, so there it is a warning.",
        "草案多由其他基金的协议改写而来。检查投资限制中出现的、本基金并不具备的内容：货币市场基金的平均剩余期\
         限、封闭期与开放期、目标ETF、标的指数成份券。文中别处也提到同一内容的，不报告。债券型基金可以自行\
         约定平均剩余期限，故只报告为警告。",
    ],
    example: "（股票型基金的投资限制中）\n\
              14、本基金投资组合的平均剩余期限不得超过120天；",
    run: Run::OnText(run),
};

/// Something that only some funds have.
struct Feature {
    /// Its words in a limit.
    in_limit: Pattern,
    /// Its words anywhere else, which show that the fund does have it.
    elsewhere: Pattern,
    is_had_by: fn(&Fund) -> bool,
    /// The kind of fund that has it, in English and Chinese.
    kind: [&'static str; 2],
}

fn has_any(fund: &Fund, traits: &[Trait]) -> bool {
    traits.iter().any(|own| fund.traits.contains(own))
}

static FEATURES: [Feature; 4] = [
    Feature {
        in_limit: pattern!("组合的?平均剩余(?:期限|存续期)"),
        elsewhere: pattern!("影子定价|组合的?平均剩余期限的?计算"),
        is_had_by: |fund| fund.kind == Some(FundType::Money) || has_any(fund, &[Trait::Ncd]),
        kind: ["a money fund", "货币市场基金"],
    },
    Feature {
        in_limit: pattern!("封闭(?:运作)?期[内间]|开放期[内间]"),
        elsewhere: pattern!("封闭(?:运作)?期|开放期[^的]"),
        is_had_by: |fund| has_any(fund, &[Trait::PeriodicOpen, Trait::Closed]),
        kind: ["a fund with closed periods", "设有封闭期的基金"],
    },
    Feature {
        in_limit: pattern!("目标ETF"),
        elsewhere: pattern!("目标ETF"),
        is_had_by: |fund| has_any(fund, &[Trait::Feeder]),
        kind: ["a feeder fund", "ETF联接基金"],
    },
    Feature {
        in_limit: pattern!("标的指数的?成[份分][股券][^;。]*不得?[低少]于"),
        elsewhere: pattern!("标的指数[^成]"),
        is_had_by: |fund| has_any(fund, &[Trait::Index, Trait::Enhanced, Trait::Etf, Trait::Feeder]),
        kind: ["an index fund", "指数基金"],
    },
];

fn run(outline: &Outline, subject: &Subject) -> Vec<Finding> {
    let (pack, fund) = (subject.pack, &subject.pack.fund);
    let unread = pack.unparsed.iter().flat_map(|item| item.sources.iter().cloned());
    let mut clauses: Vec<Source> = pack.limits.iter().flat_map(statements).chain(unread).collect();
    clauses.dedup();
    let mut findings = Vec::new();
    for feature in FEATURES.iter().filter(|feature| fund.kind.is_some() && !(feature.is_had_by)(fund)) {
        let has_words = |source: &&Source| feature.in_limit.is_match(&fold(&source.quote));
        let found: Vec<&Source> = clauses.iter().filter(has_words).collect();
        let Some(first) = found.first() else { continue };
        let own: Vec<usize> = found.iter().filter_map(|source| paragraph_of(outline, source)).collect();
        if body(outline).any(|(index, paragraph)| !own.contains(&index) && feature.elsewhere.is_match(&paragraph.text))
        {
            continue;
        }
        let ([kind, chinese], text) = (feature.kind, fold(&first.quote));
        let words = feature.in_limit.find(&text).map_or("", |words| words.as_str());
        let is_by_choice = fund.kind == Some(FundType::Bond) && std::ptr::eq(feature, &FEATURES[0]);
        let finding = Finding::new(
            format!("“{words}” belongs to {kind}, which this is not; probably the words are left over, and should go"),
            format!("“{words}”适用于{chinese}，而本基金不是；可能沿用自其他协议，应予删除"),
        );
        let finding = finding.at_most(if is_by_choice { Severity::Warning } else { Severity::Error });
        // Each clause is a finding until they are merged, so that what follows from each is left out.
        findings.extend(found.iter().map(|source| finding.clone().at([(*source).clone()]).caused_by(kind, "", "")));
    }
    findings
}
