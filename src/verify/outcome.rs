//! What verification answers.

use serde::Serialize;

use super::simplex::TooHard;
use crate::common::lang::Lang;
use crate::common::vocabulary::vocabulary;
use crate::evaluate::{Portfolio, Status};
use crate::pack::{Condition, Source};
use crate::quantity::Bound;

/// Every check that was made of a pack.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Verification {
    /// The seed that repeats this run.
    pub seed: u64,
    /// The boundary checks, then the joint ones, then those of quotes and of values.
    pub checks: Vec<Check>,
    #[serde(skip)]
    pub(crate) samples: Vec<Sample>,
}

impl Verification {
    /// Whether no check failed. Some may not have been made: see [`Outcome::NotChecked`].
    pub fn passed(&self) -> bool {
        self.with_outcome(Outcome::Failed).next().is_none()
    }

    /// The checks that ended in one way.
    pub fn with_outcome(&self, outcome: Outcome) -> impl Iterator<Item = &Check> {
        self.checks.iter().filter(move |check| check.outcome == outcome)
    }

    /// How many synthetic portfolios the evaluator judged.
    pub fn portfolios(&self) -> usize {
        self.samples.len()
    }
}

vocabulary! {
    /// What a check looks at.
    pub enum CheckKind as "kind of check" {
        /// One rule passes at its bound and is breached a step past it.
        Boundary = "boundary" "边界",
        /// One portfolio meets all the rules.
        Joint = "joint" "相容性",
        /// Each part of a rule agrees with its quotes.
        Quote = "quote" "原文核对",
        /// A rule's values are such as funds have.
        Value = "value" "数值合理性",
    }
}

vocabulary! {
    /// How a check ended.
    pub enum Outcome as "outcome" {
        Passed = "passed" "通过",
        /// Nothing was shown either way.
        NotChecked = "not_checked" "未能检验",
        Failed = "failed" "未通过",
    }
}

/// One check.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Check {
    /// What it looks at.
    pub kind: CheckKind,
    /// How it ended.
    pub outcome: Outcome,
    /// The ids of the rules that it is about; none for a portfolio that meets them all.
    pub rules: Vec<String>,
    /// The clause of each of those rules, or an empty string where it cites none.
    pub clauses: Vec<String>,
    /// What was found, in English.
    pub message: String,
    /// The same in Chinese.
    pub message_zh: String,
}

impl Check {
    pub(super) fn new<'a>(
        kind: CheckKind,
        finding: &Finding,
        rules: impl IntoIterator<Item = (&'a str, &'a [Source])>,
    ) -> Self {
        let cite = |(id, sources): (&str, &[Source])| {
            (id.to_owned(), sources.first().map(|source| source.clause.clone()).unwrap_or_default())
        };
        let (rules, clauses) = rules.into_iter().map(cite).unzip();
        let (message, message_zh) = finding.messages();
        Check { kind, outcome: finding.outcome(), rules, clauses, message, message_zh }
    }

    /// The rules with their clauses, then the message.
    pub(crate) fn describe(&self, lang: Lang) -> String {
        let cite = |(rule, clause): (&String, &String)| {
            if clause.is_empty() { rule.clone() } else { format!("{rule} [{clause}]") }
        };
        let rules: Vec<String> = self.rules.iter().zip(&self.clauses).map(cite).collect();
        let colon = if rules.is_empty() { "" } else { lang.pick(": ", "：") };
        format!("{}{colon}{}", rules.join(lang.pick(", ", "、")), lang.pick(&self.message, &self.message_zh))
    }
}

/// A synthetic portfolio, and the verdict that it must get.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Sample {
    /// Empty for one that must meet every rule.
    pub rule: String,
    pub name: String,
    pub expected: Status,
    pub portfolio: Portfolio,
}

impl Sample {
    pub(super) fn new(rule: &str, name: &str, expected: Status, portfolio: Portfolio) -> Self {
        Sample { rule: rule.to_owned(), name: name.to_owned(), expected, portfolio }
    }
}

/// Why the synthesiser gave up. It is never the pack's fault.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Obstacle {
    Calendar,
    Size,
    Shape,
}

impl From<TooHard> for Obstacle {
    fn from(_: TooHard) -> Self {
        Obstacle::Size
    }
}

/// A part of a rule, with the name of its key in both languages.
#[derive(Clone, Debug)]
pub(super) struct Stated {
    pub key: (&'static str, &'static str),
    pub figure: (String, String),
}

/// What a check found.
#[derive(Clone, Debug)]
pub(super) enum Finding {
    Binds,
    Idle,
    SelectsNothing(String),
    NeverApplies,
    Unreachable(Bound),
    Unmeetable,
    Misjudged {
        sample: String,
        expected: Status,
        found: Status,
    },
    Undecided(Vec<String>),
    Obstructed(Obstacle),
    Met {
        rules: usize,
        when: Option<Condition>,
    },
    Conflict {
        when: Option<Condition>,
    },
    Unconfirmed,
    Quoted,
    Overridden,
    NoQuote,
    NotInFigures(Stated),
    NotQuoted(Stated),
    Flipped(Stated),
    Inclusive(Stated),
    Borrowed(Stated, String),
    /// The quotes say something else, in these words.
    Contradicted(Stated, String),
    /// One atom or function of a part has no words.
    Unnamed(Stated),
    Omitted((&'static str, &'static str), String),
    Excepted(Stated, String),
    OutsideScope(String),
    NotInKnownWords(Stated),
    Usual,
    /// With the range that no fund's value lies in.
    Unusual(Stated, (String, String)),
}

impl Finding {
    pub fn outcome(&self) -> Outcome {
        use Finding::*;
        match self {
            Binds | Idle | Met { .. } | Quoted | Overridden | Usual => Outcome::Passed,
            Undecided(_) | Obstructed(_) | Unconfirmed | NoQuote | NotInFigures(_) | NotInKnownWords(_) => {
                Outcome::NotChecked
            }
            SelectsNothing(_) | NeverApplies | Unreachable(_) | Unmeetable | Misjudged { .. } | Conflict { .. } => {
                Outcome::Failed
            }
            NotQuoted(_) | Flipped(_) | Inclusive(_) | Borrowed(..) | Unusual(..) => Outcome::Failed,
            Contradicted(..) | Unnamed(_) | Omitted(..) | Excepted(..) | OutsideScope(_) => Outcome::Failed,
        }
    }

    fn messages(&self) -> (String, String) {
        macro_rules! say {
            ($english:literal, $chinese:literal) => {
                (format!($english), format!($chinese))
            };
        }
        let on = |when: &Option<Condition>| {
            when.as_ref().map(|when| (format!(" when {when}"), format!("{}，", when.chinese()))).unwrap_or_default()
        };
        match self {
            Finding::Binds => say!(
                "passes on one side of its bound and is breached on the other",
                "界限以内判为符合，越过界限即判为违规"
            ),
            Finding::Idle => say!(
                "passes at its bound, which no portfolio can go past",
                "界限处判为符合，且任何组合都不会越过该界限"
            ),
            Finding::SelectsNothing(selector) => {
                say!(
                    "nothing can trigger it: no holding or trade is `{selector}`",
                    "无法触发：没有任何持仓或交易符合“{selector}”"
                )
            }
            Finding::NeverApplies => {
                say!("nothing can trigger it: its condition is never met", "无法触发：其适用条件永不成立")
            }
            Finding::Unreachable(bound) => {
                let chinese = bound.chinese();
                say!("nothing can trigger it: no portfolio goes past {bound}", "无法触发：任何组合都不会越过 {chinese}")
            }
            Finding::Unmeetable => say!("every portfolio that it measures breaches it", "凡受其约束的组合都会违规"),
            Finding::Misjudged { sample, expected, found } => {
                let (due, given) = (expected.chinese(), found.chinese());
                say!(
                    "the portfolio `{sample}` must be judged {expected}, but is judged {found}",
                    "组合“{sample}”应判为{due}，却判为{given}"
                )
            }
            Finding::Undecided(missing) => {
                let missing = missing.join(", ");
                say!(
                    "the evaluator cannot judge the synthetic portfolio, for want of: {missing}",
                    "合成组合缺少 {missing}，无法判断"
                )
            }
            Finding::Obstructed(Obstacle::Calendar) => {
                say!("a period cannot be counted on the calendar", "有期限无法在日历上计算")
            }
            Finding::Obstructed(Obstacle::Size) => say!(
                "the figures or the cases are too many or too large to work through",
                "数值过大或情形过多，无法穷尽"
            ),
            Finding::Obstructed(Obstacle::Shape) => {
                say!("no portfolio could be synthesised for a rule of this form", "无法为这种形式的规则合成组合")
            }
            Finding::Met { rules, when } => {
                let (when, chinese) = on(when);
                say!(
                    "one portfolio meets every rule that applies ({rules}){when}",
                    "{chinese}存在同时满足全部 {rules} 条适用规则的组合"
                )
            }
            Finding::Conflict { when } => {
                let (when, chinese) = on(when);
                say!("no portfolio can meet these together{when}", "{chinese}没有任何组合能同时满足这些规则")
            }
            Finding::Unconfirmed => say!(
                "no portfolio was found that meets these along with the rest, and none was ruled out",
                "未找到同时满足这些规则及其余规则的组合，也未能证明其不存在"
            ),
            Finding::Quoted => say!("each of its parts agrees with its quotes", "各项内容均与原文相符"),
            Finding::Overridden => say!("its figures are the reviewer's", "数字以审核人的决定为准"),
            Finding::NoQuote => say!("it has no quote to check its figures against", "没有可供核对的原文"),
            Finding::NotInFigures(Stated { key: (key, name), figure: (figure, chinese) }) => {
                say!(
                    "its quotes have no figure to hold `{key}` {figure} against",
                    "原文没有可与{name} {chinese} 核对的数字"
                )
            }
            Finding::NotQuoted(Stated { key: (key, name), figure: (figure, chinese) }) => {
                say!("`{key}` is {figure}, which its quotes do not say", "{name}为 {chinese}，但原文并无此规定")
            }
            Finding::Flipped(Stated { key: (key, name), figure: (figure, chinese) }) => {
                say!(
                    "`{key}` is {figure}, but its quotes make that the opposite bound",
                    "{name}为 {chinese}，但原文的方向与此相反"
                )
            }
            Finding::Inclusive(Stated { key: (key, name), figure: (figure, chinese) }) => {
                say!(
                    "`{key}` shuts out {figure} itself, but its quotes allow it",
                    "{name}不含 {chinese} 本数，但原文包含本数"
                )
            }
            Finding::Borrowed(Stated { key: (key, name), figure: (figure, chinese) }, unused) => say!(
                "`{key}` is {figure}, as is another rule's from the same words, and no rule has their {unused}",
                "{name}为 {chinese}，与出自同一句的另一条规则相同，而句中的 {unused} 未见于任何规则"
            ),
            Finding::Contradicted(Stated { key: (key, name), figure: (value, chinese) }, words) => {
                say!("`{key}` is {value}, but its quotes say “{words}”", "{name}为“{chinese}”，但原文为“{words}”")
            }
            Finding::Unnamed(Stated { key: (key, name), figure: (value, chinese) }) => {
                say!("`{key}` has {value}, which its quotes do not name", "{name}含有“{chinese}”，但原文并未提及")
            }
            Finding::Omitted((key, name), words) => {
                say!("its quotes say “{words}”, which `{key}` leaves out", "原文有“{words}”，但规则的{name}没有体现")
            }
            Finding::Excepted(Stated { key: (key, name), figure: (value, chinese) }, words) => say!(
                "`{key}` is {value}, but the sentence that gives it excepts this item: “{words}”",
                "{name}为 {chinese}，但原文已将本项除外：“{words}”"
            ),
            Finding::OutsideScope(words) => {
                say!("its quotes allow “{words}”, which it makes a breach", "原文允许投资“{words}”，规则却判为超出范围")
            }
            Finding::NotInKnownWords(Stated { key: (key, name), figure: (value, chinese) }) => say!(
                "`{key}` is {value}, and its quotes have no words for or against it that verify knows",
                "{name}为“{chinese}”，原文中没有可据以核对的已知措辞"
            ),
            Finding::Usual => say!("its values are such as funds have", "数值在常见范围内"),
            Finding::Unusual(Stated { key: (key, name), figure: (value, chinese) }, (range, chinese_range)) => say!(
                "`{key}` is {value}, which no fund has ({range}); check the text, and confirm the rule if it is right",
                "{name}为 {chinese}，不合常理（{chinese_range}）；请核对原文，如确实无误，请在审核中确认该规则"
            ),
        }
    }
}
