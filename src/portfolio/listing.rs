//! What a row's code and country say of its market, where no cell states one.

use super::securities::Family;
use super::spelling::split_code;
use super::table::simplified;
use super::{Holding, Label, words};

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
