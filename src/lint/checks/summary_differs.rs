//! In a prospectus, a limit differs between the investment chapter and the custody summary.

use std::collections::BTreeMap;
use std::ops::Range;

use super::{Check, Run};
use crate::lint::subject::{Pattern, paragraph_of, pattern, sentences};
use crate::lint::{Finding, Severity, Subject};
use crate::outline::Outline;
use crate::pack::DocumentKind;
use crate::quantity::chinese::{Found, figures};

pub(super) const CHECK: Check = Check {
    code: "summary-differs",
    severity: Severity::Error,
    finds: [
        "In a prospectus, a limit differs between the investment chapter and the custody summary.",
        "招募说明书中，同一限制在“基金的投资”一章与托管协议摘要中不一致。",
    ],
    explanation: [
        "The pack is made from the summary, and the manager works from the chapter. Two limits are \
         the same if they have the same words once the figure, the direction, the base and words such \
         as 本基金 and 合计 are set aside; those first three are then compared. A limit that only one \
         place has, or that the two word differently, is not reported.",
        "规则包取自托管协议摘要，而管理人依据的是“基金的投资”一章。除数值、方向、基数以及“本基金”“合计”等虚词外措\
         辞相同的，视为同一限制，再比较其数值、方向和基数。仅一处载明的，或两处措辞不同的，不报告。",
    ],
    example: "（基金的投资）本基金持有的全部资产支持证券，其市值不得超过基金资产净值的20%；\n\
              （托管协议摘要）本基金持有的全部资产支持证券，其市值不得超过基金资产净值的15%；",
    run: Run::OnText(run),
};

static INVESTMENT: Pattern = pattern!("基金的?投资(?:管理)?$");
static DIRECTION: Pattern = pattern!("(不得?|不应|不能)?(?:(超过|高于|多于)|低于|少于)");
static BASE: Pattern = pattern!(
    "(非现金(?:基金)?资产)|((?:上|前)一个?(?:交易)?日的?)?(?:基金)?(?:(资产净值|净资产|净值)|资产总值|总资产)|基金资产"
);
static FILLER: Pattern = pattern!(
    "在?(?:任何|任一|每个?)交易日(?:日终|内)?|基金管理人|本基金|基金|投资于?|持有|比例|合计|市值|应当?|其中|[本该其的所占为且均于和及与或者,、:;。()]"
);

/// The figure of a limit, with what must be the same wherever it is stated.
struct Statement {
    paragraph: usize,
    range: Range<usize>,
    /// The figure, whether it is a cap, and the base.
    terms: (Found, Option<bool>, Option<u8>),
}

/// The statements of some paragraphs, by the rest of their words.
fn statements(outline: &Outline, paragraphs: impl Iterator<Item = usize>) -> BTreeMap<String, Vec<Statement>> {
    let mut all: BTreeMap<String, Vec<Statement>> = BTreeMap::new();
    for paragraph in paragraphs {
        for (range, sentence) in sentences(&outline.paragraphs[paragraph].text) {
            let (mut start, mut subject) = (0, String::new());
            for (place, figure) in figures(sentence) {
                let words = &sentence[start..place.start];
                let clause = words.rsplit(',').next().unwrap_or(words);
                let direction = DIRECTION.captures_iter(clause).last();
                if direction.is_none() && !matches!(figure, Found::Percent(_) | Found::Rating(_)) {
                    continue;
                }
                let base = BASE.captures_iter(clause).last();
                let base =
                    base.map(|found| (1..=3).filter(|group| found.get(*group).is_some()).map(|group| 1 << group).sum());
                let is_cap = direction.map(|found| found.get(1).is_some() == found.get(2).is_some());
                let bare =
                    FILLER.replace_all(&BASE.replace_all(&DIRECTION.replace_all(words, ""), ""), "").into_owned();
                // 且不低于…, 其中单只… and the far end of a range go on with the subject before them.
                subject = if bare.chars().count() < 6 && start > 0 { format!("{subject}/{bare}") } else { bare };
                let range = range.start + start..range.start + place.end;
                if subject.chars().count() > 1 || words.contains("总") {
                    all.entry(subject.clone()).or_default().push(Statement {
                        paragraph,
                        range,
                        terms: (figure, is_cap, base),
                    });
                }
                start = place.end;
            }
        }
    }
    all
}

fn run(outline: &Outline, subject: &Subject) -> Vec<Finding> {
    let mut parts = outline.nodes[0].children.iter().map(|node| &outline.nodes[*node]);
    let chapter =
        parts.find(|part| INVESTMENT.is_match(&part.title)).filter(|_| subject.is_a(DocumentKind::Prospectus));
    let Some(chapter) = chapter.map(|chapter| chapter.paragraphs.clone()) else { return Vec::new() };
    let of_limits = subject.pack.limits.iter().flat_map(|limit| &limit.sources);
    let sources = of_limits.chain(subject.pack.unparsed.iter().flat_map(|item| &item.sources));
    let mut summary: Vec<usize> =
        sources.filter_map(|source| paragraph_of(outline, source)).filter(|at| *at >= chapter.end).collect();
    summary.sort_unstable();
    summary.dedup();
    let in_chapter = statements(outline, chapter);
    let mut findings = Vec::new();
    for (words, summarised) in statements(outline, summary.into_iter()) {
        let Some(stated) = in_chapter.get(&words) else { continue };
        let lacking = |own: &'_ [Statement], other: &[Statement]| {
            own.iter().position(|one| other.iter().all(|same| differ(one, same)))
        };
        // The chapter may have a second figure, for other holdings or days, that the summary leaves out.
        let pair = match (lacking(&summarised, stated), lacking(stated, &summarised)) {
            (Some(own), other) if other.is_some() || stated.len() >= summarised.len() => (own, other.unwrap_or(0)),
            (None, Some(other)) if stated.len() == summarised.len() => (other, other),
            _ => continue,
        };
        let [here, there] =
            [&summarised[pair.0], &stated[pair.1]].map(|one| outline.source(one.paragraph, one.range.clone()));
        let (summary, chapter) = (tail(&here.quote), tail(&there.quote));
        let finding = Finding::new(
            format!(
                "the summary has “{summary}”, and the investment chapter “{chapter}”; make both follow the fund contract"
            ),
            format!("托管协议摘要为“{summary}”，“基金的投资”一章为“{chapter}”，应按基金合同改为一致"),
        );
        findings.push(finding.at([here, there]));
    }
    findings
}

/// What one of two statements leaves unsaid is no difference.
fn differ(one: &Statement, other: &Statement) -> bool {
    let ((figure, is_cap, base), (same_figure, same_cap, same_base)) = (one.terms, other.terms);
    figure != same_figure
        || is_cap.zip(same_cap).is_some_and(|(one, other)| one != other)
        || base.zip(same_base).is_some_and(|(one, other)| one != other)
}

/// The last clause of a statement.
fn tail(quote: &str) -> &str {
    quote.rsplit([',', '，']).next().unwrap_or(quote)
}
