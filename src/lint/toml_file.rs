//! Reading the TOML files of settings and law, with the line of every fault.

use std::path::Path;

use jiff::civil::Date;
use serde::de::{DeserializeOwned, Error as _};
use serde::{Deserialize, Deserializer};

use crate::read::{decode, load};
use crate::{Error, Result};

const FORMAT: i64 = 1;

pub(super) fn open<T>(path: &Path, parse: impl FnOnce(&str) -> Result<T>) -> Result<T> {
    let (name, bytes) = (path.display().to_string(), load(path)?);
    parse(&decode(&name, &bytes)?).map_err(|error| error.in_file(name))
}

/// A later `format` is refused before anything else, since it may differ in anything.
pub(super) fn parse<T: DeserializeOwned>(text: &str) -> Result<T> {
    #[derive(Deserialize)]
    struct Header {
        format: Option<i64>,
    }
    let malformed = |error: toml::de::Error| {
        let cause = error.message().trim_end();
        let malformed = Error::new(cause).in_chinese(format!("内容有误（{cause}）"));
        error.span().map_or(malformed.clone(), |span| at(text, span.start, malformed))
    };
    match toml::from_str::<Header>(text).map_err(malformed)?.format {
        None | Some(FORMAT) => toml::from_str(text).map_err(malformed),
        Some(format) => {
            Err(Error::unsupported(format!("this file is in format {format}, and this tuoguan reads format {FORMAT}"))
                .in_chinese(format!("该文件为 format {format}，而当前版本的 tuoguan 只支持 format {FORMAT}")))
        }
    }
}

/// Gives an error the line of an offset.
pub(super) fn at(text: &str, offset: usize, error: Error) -> Error {
    error.at_line(text.bytes().take(offset).filter(|&byte| byte == b'\n').count() + 1)
}

/// A date, quoted or not.
pub(super) fn date<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Option<Date>, D::Error> {
    let text = match toml::Value::deserialize(deserializer)? {
        toml::Value::String(text) => text,
        toml::Value::Datetime(date) => date.to_string(),
        other => {
            return Err(D::Error::custom(format!("expected a date such as 2026-06-30, found {}", other.type_str())));
        }
    };
    text.parse().map(Some).map_err(|_| D::Error::custom(format!("`{text}` is not a date such as 2026-06-30")))
}
