//! Something to tell a person, in English and in Chinese.
//!
//! `build.rs` compiles this file too, so it uses nothing of the crate.

/// Why a clause gave no rule, or what is wrong with a grammar file.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Diagnostic {
    pub english: String,
    pub chinese: String,
    /// The file and the line, where it is about one.
    pub place: Option<(String, usize)>,
}

impl Diagnostic {
    pub fn new(english: impl Into<String>, chinese: impl Into<String>) -> Self {
        Diagnostic { english: english.into(), chinese: chinese.into(), place: None }
    }

    /// From a tag such as `{why English | 中文}`.
    pub fn from_tag(value: &str) -> Self {
        let (english, chinese) = value.split_once('|').unwrap_or((value, value));
        Diagnostic::new(english.trim(), chinese.trim())
    }

    pub fn at(self, file: &str, line: usize) -> Self {
        Diagnostic { place: Some((file.to_owned(), line)), ..self }
    }
}
