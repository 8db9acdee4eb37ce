//! What a row's code and country say of its market, where no cell states one.

use super::securities::Family;
use super::spelling::split_code;
use super::table::simplified;
use super::{Holding, Label, words};
use crate::pack::measure::Market;

/// What vendors put after a mainland code, beside the words for a market.
const MAINLAND_SUFFIXES: [&str; 13] =
    ["OF", "SS", "CH", "CN", "NQ", "CFE", "SHF", "DCE", "CZC", "INE", "XSHG", "XSHE", "CCFX"];
const MAINLAND: [&str; 9] = ["中国", "中国大陆", "中国内地", "内地", "大陆", "境内", "cn", "chn", "china"];

impl Holding {
    /// Takes the market from the code's suffix. What seems listed abroad may be held through Stock Connect or
    /// directly, so its market stays unknown.
    pub(super) fn infer_market(&mut self) {
        if self.seems_foreign() {
            self.is_domestic = false;
        } else if self.market.is_none() && self.class.is_security() {
            self.market = split_code(&self[Label::Code]).1.and_then(words::market);
        }
    }

    /// A spreadsheet stores the code 000100 as 100.
    pub(super) fn restore_zeros(&mut self) {
        let is_number = self.label(Label::Code).is_some_and(|code| code.bytes().all(|byte| byte.is_ascii_digit()));
        let is_abroad = matches!(self.market, Some(Market::HkConnect | Market::Overseas));
        if self.class.is_security() && is_number && !is_abroad && !self[Label::Code].starts_with('0') {
            self[Label::Code] = format!("{:0>6}", self[Label::Code]);
        }
    }

    /// Gives a Hong Kong code its five digits. With six, as a column's format pads it, it is a mainland code.
    pub(super) fn spell_hong_kong_code(&mut self, is_of_hong_kong: bool) {
        let code = &self[Label::Code];
        let (bare, suffix) = split_code(code);
        let is_marked = suffix.is_some_and(|suffix| suffix.eq_ignore_ascii_case("HK"));
        let is_padded = bare.len() == 6 && bare.starts_with('0');
        let is_stated = is_of_hong_kong || self.market == Some(Market::HkConnect);
        let needs_it =
            if is_marked { is_padded } else { is_stated && suffix.is_none() && (is_padded || bare.len() < 5) };
        if let Some(number) = bare.parse::<u32>().ok().filter(|_| needs_it) {
            self[Label::Code] = format!("{number:05}{}", &code[bare.len()..]);
        }
    }

    pub(super) fn seems_foreign(&self) -> bool {
        let code = &self[Label::Code];
        let is_foreign_suffix = |suffix: &str| {
            suffix.bytes().all(|byte| byte.is_ascii_alphabetic())
                && words::market(suffix).is_none()
                && !MAINLAND_SUFFIXES.iter().any(|known| known.eq_ignore_ascii_case(suffix))
        };
        let is_foreign_isin = code.len() == 12
            && code.bytes().take(2).all(|byte| byte.is_ascii_uppercase())
            && code.bytes().all(|byte| byte.is_ascii_alphanumeric())
            && !code.starts_with("CN");
        let has_foreign_code = is_foreign_isin || code.split(['.', ' ']).nth(1).is_some_and(is_foreign_suffix);
        self.has_hong_kong_code()
            || (self.class.is_security() && has_foreign_code)
            || self.label(Label::Country).is_some_and(|country| !MAINLAND.contains(&simplified(country).as_str()))
    }

    /// `0700.HK`, `HK0700`, or a stock's five digits.
    pub(super) fn has_hong_kong_code(&self) -> bool {
        let (bare, suffix) = split_code(&self[Label::Code]);
        let is_number = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
        suffix.is_some_and(|suffix| suffix.eq_ignore_ascii_case("HK"))
            || Family::of(self.class) == Family::Stock
                && (bare.len() == 5 && is_number(bare) || bare.strip_prefix("HK").is_some_and(is_number))
    }
}
