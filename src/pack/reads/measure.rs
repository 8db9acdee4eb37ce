//! Measures and bounds in Chinese.

use rust_decimal::Decimal;

use super::selector::{is_list, phrase};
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
    let holdings = phrase(selector);
    let figure = if function == Function::Value && is_money(selector) { "余额" } else { function.chinese() };
    let link = match function {
        Function::Value | Function::Quantity | Function::Notional if is_list(selector) => "的合计",
        Function::Value | Function::Quantity | Function::Notional if !holdings.ends_with('）') => "",
        _ => "的",
    };
    format!("{holdings}{link}{figure}")
}

/// Deposits, repos and debts have a balance, and no market value.
fn is_money(selector: &Logic<Test>) -> bool {
    match selector {
        Logic::Is(Test::Class(class)) => {
            use Class::{DemandDeposit, OutrightReverseRepo, ReverseRepo, TermDeposit};
            class.is_liability() || matches!(class, DemandDeposit | TermDeposit | ReverseRepo | OutrightReverseRepo)
        }
        Logic::Is(Test::Group(group)) => matches!(group, Group::Cash | Group::Deposit | Group::Liability),
        Logic::Is(_) | Logic::Not(_) => false,
        Logic::All(parts) => parts.iter().any(is_money),
        Logic::Any(parts) => parts.iter().all(is_money),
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
