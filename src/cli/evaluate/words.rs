//! The names and rows of a verdict, as people read them.

use crate::cli::terminal::shortened;
use crate::common::lang::Lang;
use crate::evaluate::Position;
pub(crate) use crate::evaluate::words::{grouped, value, yuan};
use crate::pack::measure::Class;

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
