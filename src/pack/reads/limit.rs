//! Limits and prohibitions in Chinese.

use super::selector::{is_list, is_owed_by_banks, phrase};
use super::{listed, spaced};
use crate::pack::measure::{Addend, Flag, Logic, Operand, Test};
use crate::pack::{Condition, Cure, Holder, Limit, Measure, Per, Prohibition};
use crate::quantity::Bound;

impl Limit {
    /// The whole rule but its cure period.
    pub(crate) fn chinese(&self) -> String {
        let (subject, bounds) = (self.chinese_subject(), self.chinese_bounds());
        let rule = match (&self.base, self.ends().as_slice()) {
            (Some(base), [(sign, bound)]) => format!("{subject} {sign} {}的 {}", base.chinese_term(), bound.chinese()),
            (Some(base), _) => format!("{subject}占{}的比例 {bounds}", base.chinese_term()),
            (None, _) => format!("{subject} {bounds}"),
        };
        let line = self.line.map(|line| format!("{}：", line.chinese())).unwrap_or_default();
        let watcher = if self.unsupervised { "（托管人不监督）" } else { "" };
        let start = if self.binds_in_build_up { "（建仓期内同样适用）" } else { "" };
        spaced(&(line + &opening(self.when.as_ref()) + &rule + &self.exemptions() + start + watcher))
    }

    /// What is measured, with whose holdings count and how they are grouped.
    pub(crate) fn chinese_subject(&self) -> String {
        let single = match self.measure.0.as_slice() {
            [Addend { operand: Operand::Call(_, selector), .. }] => Some(selector),
            _ => None,
        };
        let measure = if self.base.is_some() && self.ends().len() > 1 || self.per.is_some() {
            self.measure.chinese_term()
        } else {
            self.measure.chinese()
        };
        let grouped = match (self.per, single) {
            (None, _) => measure,
            (Some(Per::Security), Some(selector)) if !is_list(selector) => format!("单只{measure}"),
            (Some(Per::Asset), _) => format!("{measure}（按同一资产逐项计算）"),
            (Some(Per::Security), _) => format!("{measure}（逐只计算）"),
            (Some(Per::Issuer), Some(selector)) if is_owed_by_banks(selector) => {
                let (bank, measure) = self.by_bank(selector);
                format!("{bank}的{}", measure.chinese_term())
            }
            (Some(per), _) => format!("{}的{measure}", per.chinese()),
        };
        let custodian = if self.same_custodian { "（限本托管人托管）" } else { "" };
        if self.holder == Holder::Fund {
            return spaced(&grouped);
        }
        spaced(&format!("{}{custodian}合计：{grouped}", self.holder.chinese()))
    }

    /// One bank, with what the selector says of it; and the measure without that.
    fn by_bank(&self, selector: &Logic<Test>) -> (&'static str, Measure) {
        let licensed = Logic::Is(Test::Flag(Flag::CustodianQualified));
        let banks = [(licensed.clone(), "具有托管资格的同一银行"), (licensed.negated(), "不具有托管资格的同一银行")];
        if let (Logic::All(parts), Some(Operand::Call(function, _))) = (selector, self.measure.operands().next())
            && let Some((licence, bank)) = banks.into_iter().find(|(licence, _)| parts.contains(licence))
            && let Some(rest) = parts.iter().filter(|part| **part != licence).cloned().reduce(Logic::and)
        {
            return (bank, Measure::of(Operand::Call(*function, rest)));
        }
        ("同一银行", self.measure.clone())
    }

    /// The bounds without their base: `≤ 10%`, `≥ 80% 且 < 95%`.
    pub(crate) fn chinese_bounds(&self) -> String {
        let ends: Vec<String> = self.ends().iter().map(|(sign, bound)| format!("{sign} {}", bound.chinese())).collect();
        ends.join(" 且 ")
    }

    /// What follows a passive breach; absent where the text is silent.
    pub(crate) fn chinese_cure(&self) -> Option<String> {
        let cure = self.cure.map(|cure| match (cure, self.cure_from) {
            (Cure::Within(_), Some(from)) => format!("自{}起{}", from.chinese(), cure.chinese()),
            _ => cure.chinese(),
        });
        let barred = self.bars_new_purchases.then(|| "超限期间不得新增买入".to_owned());
        [cure, barred].into_iter().flatten().reduce(|cure, barred| format!("{cure}；{barred}")).as_deref().map(spaced)
    }

    fn ends(&self) -> Vec<(&'static str, Bound)> {
        let min = self.min.map(|bound| (if self.min_exclusive { ">" } else { "≥" }, bound));
        let max = self.max.map(|bound| (if self.max_exclusive { "<" } else { "≤" }, bound));
        min.into_iter().chain(max).collect()
    }

    fn exemptions(&self) -> String {
        let exempt: Vec<&str> = self.exempt.iter().map(|exempt| exempt.chinese()).collect();
        if exempt.is_empty() { String::new() } else { format!("（{}不受此限）", listed(&exempt, "及")) }
    }
}

impl Cure {
    /// `10 个交易日内调整`, or that there is no such time.
    pub(crate) fn chinese(self) -> String {
        match self {
            Cure::None => "无调整期".to_owned(),
            Cure::Within(period) => format!("{}内调整", period.chinese()),
        }
    }
}

impl Prohibition {
    /// What is banned or, for a scope, what is allowed.
    pub(crate) fn chinese(&self) -> String {
        let holdings = self.holdings.as_ref().map(|holdings| match &holdings.0 {
            Logic::Not(allowed) => format!("只可持有{}", phrase(allowed)),
            _ => format!("不得持有{}", holdings.chinese()),
        });
        let act = self.act.as_ref().map(|act| {
            // An act is the agreement's own words, which may already be a whole command.
            let is_command = act.starts_with("禁止") || act.contains("不得") || act.contains("应当");
            if is_command { act.clone() } else { format!("禁止：{act}") }
        });
        let bans: Vec<String> = holdings.into_iter().chain(act).collect();
        spaced(&(opening(self.when.as_ref()) + &bans.join("；")))
    }
}

fn opening(when: Option<&Condition>) -> String {
    when.map_or_else(String::new, |when| when.chinese() + "，")
}
