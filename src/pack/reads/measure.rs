//! Measures and bounds in Chinese.

use rust_decimal::Decimal;

use super::selector::{is_list, phrase, picks_only};
use super::spaced;
use crate::pack::Measure;
use crate::pack::measure::{Class, Function, Group, Logic, Operand, Test};
use crate::quantity::Bound;

impl Measure {
    /// The sum in words, such as `现金余额 − 期货及期权交易保证金`.
    pub(crate) fn chinese(&self) -> String {
        let mut text = String::new();
        for (index, addend) in self.0.iter().enumerate() {
            if index > 0 {
                text += if addend.negative { " − " } else { " + " };
            }
            match &addend.operand {
                Operand::Figure(figure) => text += figure.chinese(),
                Operand::Call(function, selector) => text += &call(*function, selector),
            }
        }
        spaced(&text)
    }

    /// In brackets where it has several terms, so that words can follow it.
    pub(super) fn chinese_term(&self) -> String {
        if self.0.len() > 1 { format!("（{}）", self.chinese()) } else { self.chinese() }
    }
}

fn call(function: Function, selector: &Logic<Test>) -> String {
    if let Some(trades) = trades(function, selector) {
        return trades;
    }
    let is_average = matches!(function, Function::AverageMaturity | Function::AverageLife | Function::AverageDuration);
    let holdings =
        if is_average && *selector == Logic::Is(Test::Asset) { "投资组合".to_owned() } else { phrase(selector) };
    let figure =
        if function == Function::Value && picks_only(selector, &is_money) { "余额" } else { function.chinese() };
    let link = match function {
        Function::Value | Function::Quantity | Function::Notional if is_list(selector) => "的合计",
        Function::Value | Function::Quantity | Function::Notional if !holdings.ends_with('）') => "",
        _ => "的",
    };
    format!("{holdings}{link}{figure}")
}

/// `权证的当日买入金额`, where the selector is some holdings and one action.
fn trades(function: Function, selector: &Logic<Test>) -> Option<String> {
    let figure = match function {
        Function::Traded => "金额",
        Function::TradedQuantity => "数量",
        _ => return None,
    };
    let Logic::All(parts) = selector else { return None };
    let (actions, rest): (Vec<_>, Vec<_>) =
        parts.iter().cloned().partition(|part| matches!(part, Logic::Is(Test::Action(_))));
    let [Logic::Is(Test::Action(action))] = actions[..] else { return None };
    Some(format!("{}的当日{}{figure}", phrase(&rest.into_iter().reduce(Logic::and)?), action.chinese()))
}

/// Deposits, repos and debts have a balance, and no market value.
fn is_money(test: &Test) -> bool {
    use Class::{DemandDeposit, OutrightReverseRepo, ReverseRepo, TermDeposit};
    match test {
        Test::Class(DemandDeposit | TermDeposit | ReverseRepo | OutrightReverseRepo) => true,
        Test::Class(class) => class.is_liability(),
        _ => matches!(test, Test::Group(Group::Cash | Group::Deposit | Group::Liability)),
    }
}

impl Bound {
    /// The figure with its unit: `10%`, `AA-`, `120 天`, `2 亿元`.
    pub(crate) fn chinese(self) -> String {
        match self {
            Bound::Percent(percent) => percent.to_string(),
            Bound::Rating(rating) => rating.to_string(),
            Bound::Period(period) => period.chinese(),
            Bound::Amount(yuan) => {
                let units = [(Decimal::from(100_000_000), "亿元"), (Decimal::from(10_000), "万元")];
                let fits = |size: Decimal| yuan >= size && (yuan / size).normalize().scale() <= 2;
                let (size, unit) = units.into_iter().find(|(size, _)| fits(*size)).unwrap_or((Decimal::ONE, "元"));
                format!("{} {unit}", (yuan / size).normalize())
            }
        }
    }
}
