//! A limit or a ban points the wrong way.

use super::{Check, Run};
use crate::diff::meaning::in_english;
use crate::fold::fold;
use crate::lint::assess::{Assessment, Standing};
use crate::lint::subject::{Pattern, body, doubts_on_reach, paragraph_of, pattern, sentences, statements};
use crate::lint::{Finding, Severity, Subject};
use crate::outline::Outline;
use crate::pack::measure::{Addend, Figure, Flag, Function, Operand, Test};
use crate::pack::{Limit, Source};
use crate::quantity::Bound;

pub(super) const CHECK: Check = Check {
    code: "wrong-direction",
    severity: Severity::Error,
    finds: ["A limit or a ban points the wrong way.", "限制或禁止条款的方向写反了。"],
    explanation: [
        "One lost 不, or 以上 for 以下, turns a cap into a floor. Found are 得 or 超过 without its 不 in \
         a rule; a ceiling on a rating or a retention period; a floor on borrowing, on illiquid assets \
         or on each issuer; and a limit that has the baseline's figure at its other end. A condition, \
         as in 超过10%的, is left alone.",
        "漏掉一个“不”字，或把“以下”写成“以上”，上限就成了下限。检查以下情形：条款中的“得”“超过”等前面缺少\
         “不”；信用评级或保存期限被写成上限；融资、流动性受限资产或单一发行人的比例被写成下限；数值与法规相同\
         而方向相反。“超过10%的”之类的条件不报告。",
    ],
    example: "本基金持有一家公司发行的证券，其市值超过基金资产净值的10%；",
    run: Run::AgainstLaw(run),
};

/// 得 as a verb of permission. The characters before it make other words: 获得, 使得, 所得, 方得.
static BARE_PERMISSION: Pattern = pattern!(
    "(?:^|[^不获取使所赢免非无难方才始购求觉记懂显变来应可未利])(得(?:超过|高于|低于|少于|投资于|用于|从事|持有|主动新增|新增|展期))"
);
/// A comparison that ends its clause, or comes before what must be held, and so is no condition.
static BARE_COMPARISON: Pattern = pattern!(
    "(应当?|可以?)?(超过|高于|低于|少于)[^,;。]*?(?:[0-9]%|百分之[一二三四五六七八九十百点]+|[0-9][天年]|总资产|总量)(?:[,;。]|$|的现金)"
);
static NEGATED: Pattern = pattern!("[不未没]|禁止|避免");
static CONDITIONAL: Pattern = pattern!("若|如果|如[^下]|(?:^|[,:])当|一旦|导致|致使|连续|时,|则|情形|除非|偏离");
static LISTS_BREACHES: Pattern = pattern!("不得|禁止|情形|情况");
static RATED_BELOW: Pattern = pattern!("(?:应|须|只|仅)[^,;。不]*?(?:[ABC]{1,3}[+-]?)级?(?:\\(含\\))?[及或]?(以下)");
static KEPT_BELOW: Pattern = pattern!("(?:保存|保管)[^,;。不]*?(?:[0-9十]+年(以下)|期限?(少于|低于)[0-9一二三十]+年)");

fn run(subject: &Subject, assessments: &[Assessment]) -> Vec<Finding> {
    let mut findings = subject.outline.map(in_text).unwrap_or_default();
    let of_rules = assessments.iter().filter_map(|assessment| against_law(subject, assessment));
    let unread = subject.pack.unparsed.iter().flat_map(|item| &item.sources);
    // A sentence may give a rule and still have the slip, in another clause or as a strict bound.
    // A private product is typed by a category that is "under 80%".
    let is_typing = |limit: &&crate::pack::Limit| subject.pack.fund.is_private() && limit.max_exclusive;
    let read = subject.pack.limits.iter().filter(|limit| !is_typing(limit)).flat_map(|limit| limit.sources.first());
    let of_clauses = unread.map(|source| (source, false)).chain(read.map(|source| (source, true)));
    let of_clauses = of_clauses.filter_map(|(source, is_read)| in_clause(subject, source, is_read));
    let floors = subject.pack.limits.iter().filter_map(|limit| floor_on_a_risk(subject, limit));
    for finding in of_clauses.chain(of_rules).chain(floors) {
        let is_same = |earlier: &Finding| {
            let (earlier, own) = (&earlier.sources[0], &finding.sources[0]);
            earlier.clause == own.clause && (earlier.quote.contains(&own.quote) || own.quote.contains(&earlier.quote))
        };
        if !finding.sources.is_empty() && !findings.iter().any(is_same) {
            findings.push(finding);
        }
    }
    findings
}

fn reversed(words: &str, meant: &str) -> Finding {
    Finding::new(format!("“{words}” points the wrong way"), format!("“{words}”的方向与应有的限制相反")).corrected(meant)
}

fn in_text(outline: &Outline) -> Vec<Finding> {
    let mut findings = Vec::new();
    for (index, paragraph) in body(outline) {
        for (range, sentence) in sentences(&paragraph.text) {
            let finding = if let Some(found) = BARE_PERMISSION.captures(sentence) {
                reversed(&found[1], &format!("不{}", &found[1]))
            } else if let Some(found) = KEPT_BELOW.captures(sentence).filter(|_| !CONDITIONAL.is_match(sentence)) {
                found.get(2).map_or(reversed("以下", "以上"), |words| {
                    reversed(words.as_str(), &format!("不{}", words.as_str()))
                })
            } else {
                continue;
            };
            findings.push(finding.at([outline.source(index, range)]));
        }
    }
    findings
}

/// A clause among the rules that states as a fact what a limit would forbid.
fn in_clause(subject: &Subject, source: &Source, is_read: bool) -> Option<Finding> {
    let text = fold(&source.quote);
    if RATED_BELOW.is_match(&text) {
        return Some(reversed("以下", "以上").at([source.clone()]));
    }
    let found = BARE_COMPARISON.captures_iter(&text).find(|found| {
        let whole = found.get_match();
        let clause = text[..whole.start()].rsplit([',', ';', ':', '且']).next().unwrap_or_default();
        let is_last = text[whole.end()..].chars().count() < 2
            || NEGATED.is_match(&text[whole.end()..])
            || !whole.as_str().ends_with(',');
        !NEGATED.is_match(clause)
            && !NEGATED.is_match(whole.as_str().trim_end_matches(','))
            && !CONDITIONAL.is_match(&text[..whole.end()])
            && is_last
    })?;
    // Under 不得有下列情形, an item says what must not be.
    let is_forbidden = subject.outline.is_some_and(|outline| {
        let Some(paragraph) = paragraph_of(outline, source) else { return false };
        let node = outline.paragraphs[paragraph].node;
        let first = outline.nodes[node].parent.map_or(node, |parent| outline.nodes[parent].children[0]);
        let lead_in = outline.nodes[first].paragraphs.start.checked_sub(1).map(|index| &outline.paragraphs[index].text);
        lead_in.is_some_and(|text| text.rsplit('。').next().is_some_and(|last| LISTS_BREACHES.is_match(last)))
    });
    let words = format!("{}{}", found.get(1).map_or("", |modal| modal.as_str()), &found[2]);
    let is_strict_bound = is_read && found.get(1).is_some();
    (!is_forbidden && !is_strict_bound).then(|| reversed(&words, &format!("不得{}", &found[2])).at([source.clone()]))
}

/// Concentration, borrowing and what cannot be sold are only ever capped.
fn floor_on_a_risk(subject: &Subject, limit: &Limit) -> Option<Finding> {
    let floor = limit.min.filter(|floor| matches!(floor, Bound::Percent(_)) && limit.max.is_none())?;
    let [Addend { operand: Operand::Call(Function::Value | Function::Quantity, rows), .. }] = &limit.measure.0[..]
    else {
        return None;
    };
    let is_of_fund =
        matches!(limit.base.as_ref()?.operands().next()?, Operand::Figure(Figure::Nav | Figure::TotalAssets));
    let is_risk = |test: &Test| matches!(test, Test::Flag(Flag::Illiquid | Flag::Restricted | Flag::Lent));
    let is_only_risks = rows.truth(&mut |test| is_risk(test).then_some(false)) == Some(false);
    let is_borrowing = subject.readings.classes(rows).iter().all(|class| class.is_liability());
    (is_of_fund && (limit.per.is_some() || is_only_risks || is_borrowing)).then_some(())?;
    let meant = Limit { min: None, max: Some(floor), ..limit.clone() };
    let (english, chinese) = turned(limit, &meant);
    Some(Finding::new(english, chinese).at(statements(limit)).despite(doubts_on_reach(limit)))
}

fn turned(limit: &Limit, meant: &Limit) -> (String, String) {
    (
        format!("{} points the wrong way; probably {} is meant", in_english(limit), in_english(meant)),
        format!("“{}”的方向写反了，可能应为“{}”", limit.chinese(), meant.chinese()),
    )
}

fn against_law(subject: &Subject, assessment: &Assessment) -> Option<Finding> {
    let Standing::Reversed(limit) = assessment.standing else { return None };
    let (limit, demand) = (&subject.limits[limit].limit, &assessment.demand);
    let (english, chinese) = turned(limit, demand);
    Some(assessment.finding(subject, english, chinese).at(statements(limit)).despite(doubts_on_reach(limit)))
}
