//! The figures of a verdict, as people read them.

use rust_decimal::Decimal;

use super::Value;
use crate::common::lang::Lang;

/// With commas between its thousands.
pub(crate) fn grouped(figure: Decimal) -> String {
    let mut text = figure.to_string();
    let first = usize::from(text.starts_with('-'));
    let mut at = text.find('.').unwrap_or(text.len());
    while at > first + 3 {
        at -= 3;
        text.insert(at, ',');
    }
    text
}

pub(crate) fn yuan(amount: Decimal, lang: Lang) -> String {
    format!("{} {}", grouped(amount), lang.pick("yuan", "元"))
}

pub(crate) fn value(value: Option<Value>, lang: Lang) -> String {
    match (value, lang) {
        (None, _) => "-".to_owned(),
        (Some(Value::Amount(amount)), _) => yuan(amount, lang),
        (Some(Value::Days(days)), Lang::Zh) => format!("{days} 天"),
        (Some(Value::Years(years)), Lang::Zh) => format!("{years} 年"),
        (Some(value), _) => value.to_string(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn thousands_are_grouped() {
        let shown = ["0.50", "999", "-100000.25", "1234567.891"].map(|text| grouped(text.parse().unwrap()));
        assert_eq!(shown, ["0.50", "999", "-100,000.25", "1,234,567.891"]);
    }
}
