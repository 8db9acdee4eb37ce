//! The figures and names of a verdict, as people read them.

use rust_decimal::Decimal;

use crate::cli::terminal::shortened;
use crate::evaluate::{Position, Value};
use crate::lang::Lang;
use crate::pack::measure::Class;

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

/// A name of a vocabulary.
pub(crate) fn word(name: &str, chinese: &str, lang: Lang) -> String {
    lang.pick(name.replace('_', " "), chinese.to_owned())
}

/// What a table calls a rule: its id, or for those who read Chinese, the rule itself.
pub(crate) fn rule(id: &str, reads: &str, lang: Lang) -> String {
    const WIDEST: usize = 56;
    if lang == Lang::Zh && !reads.is_empty() { shortened(reads, WIDEST) } else { id.to_owned() }
}

/// The cells of a row behind a breach.
pub(crate) fn position(position: &Position, lang: Lang) -> [String; 5] {
    let class = Class::named(position.class).map_or(position.class, |class| lang.pick(class.name(), class.chinese()));
    let Position { code, name, amount, portfolio, .. } = position;
    [code.clone(), name.clone(), class.to_owned(), grouped(*amount), portfolio.clone().unwrap_or_default()]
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
