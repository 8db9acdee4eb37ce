//! The two languages of messages.

/// The language that a message is written in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
pub(crate) enum Lang {
    #[default]
    En,
    Zh,
}

impl Lang {
    /// Chinese under any Chinese locale, and otherwise English.
    #[cfg(feature = "cli")]
    pub fn of_locale() -> Lang {
        let is_chinese =
            |locale: String| locale.split(['-', '_']).next().is_some_and(|tag| tag.eq_ignore_ascii_case("zh"));
        if sys_locale::get_locale().is_some_and(is_chinese) { Lang::Zh } else { Lang::En }
    }

    pub fn pick<T>(self, english: T, chinese: T) -> T {
        match self {
            Lang::En => english,
            Lang::Zh => chinese,
        }
    }
}
