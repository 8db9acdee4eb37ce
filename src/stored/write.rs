//! Writes YAML for people to read, on which YAML 1.1 and 1.2 readers agree.
//!
//! Whatever is stored has JSON's shapes, so this is a layout for serde_json's serializer and not a serializer of its own.

use std::fmt::Write as _;
use std::io::{self, Write};

use serde::Serialize;
use serde_json::ser::{CharEscape, Formatter, Serializer};

/// Maps take a line for each key, except those under one of the `inline` keys. Lists of scalars stay on one line.
pub(crate) fn to_yaml(value: &impl Serialize, inline: &[&str]) -> String {
    let mut out = String::new();
    let layout = Layout { out: &mut out, inline, open: Vec::new(), string: String::new(), in_key: false };
    value
        .serialize(&mut Serializer::with_formatter(io::sink(), layout))
        .expect("stored types have only strings for keys");
    out.push('\n');
    out
}

#[derive(Clone, Copy, PartialEq)]
enum Node {
    Scalar,
    List,
    Map,
}

/// A list or a map that is being written.
struct Open {
    node: Node,
    /// Written in brackets on one line. A list's first item may yet make it so.
    flow: bool,
    empty: bool,
    indent: usize,
    /// The maps directly under this list, or under this map's latest key, go on one line.
    inlines_maps: bool,
    /// It is the value of a key, so what it starts with follows a colon.
    keyed: bool,
}

struct Layout<'a> {
    out: &'a mut String,
    inline: &'a [&'a str],
    open: Vec<Open>,
    string: String,
    in_key: bool,
}

impl Layout<'_> {
    /// Writes what parts the next key or item from the one before.
    fn separate(&mut self, next: Node) {
        let Some(parent) = self.open.last_mut() else { return };
        let is_list = parent.node == Node::List;
        let first = std::mem::take(&mut parent.empty);
        parent.flow |= first && is_list && next != Node::Map;
        if parent.flow && first {
            self.out.extend(parent.keyed.then_some(' '));
            self.out.push(if is_list { '[' } else { '{' });
        } else if parent.flow {
            self.out.push_str(", ");
        } else {
            if parent.keyed || !first {
                self.out.push('\n');
                (0..parent.indent / 2).for_each(|_| self.out.push_str("  "));
            }
            self.out.push_str(if is_list { "- " } else { "" });
        }
    }

    fn start_scalar(&mut self) {
        match self.open.last() {
            Some(parent) if parent.node == Node::Map && !self.in_key => self.out.push(' '),
            _ => self.separate(Node::Scalar),
        }
    }

    fn start(&mut self, node: Node) -> io::Result<()> {
        let keyed = self.open.last().is_some_and(|parent| parent.node == Node::Map);
        if !keyed {
            self.separate(node);
        }
        let mut open = Open { node, flow: false, empty: true, indent: 0, inlines_maps: false, keyed };
        if let Some(parent) = self.open.last() {
            open.flow = parent.flow || (node == Node::Map && parent.inlines_maps);
            open.indent = parent.indent + if keyed && node == Node::List { 0 } else { 2 };
            open.inlines_maps = parent.inlines_maps;
        }
        self.open.push(open);
        Ok(())
    }

    fn end(&mut self, [left, right]: [char; 2]) -> io::Result<()> {
        let Some(open) = self.open.pop() else { return Ok(()) };
        if open.empty {
            self.out.extend(open.keyed.then_some(' '));
            self.out.push(left);
        }
        self.out.extend((open.empty || open.flow).then_some(right));
        Ok(())
    }

    fn bare(&mut self, value: impl std::fmt::Display) -> io::Result<()> {
        self.start_scalar();
        write!(self.out, "{value}").map_err(io::Error::other)
    }
}

macro_rules! bare_scalars {
    ($($method:ident: $type:ty),*) => {$(
        fn $method<W: ?Sized + Write>(&mut self, _: &mut W, value: $type) -> io::Result<()> {
            self.bare(value)
        }
    )*};
}

impl Formatter for Layout<'_> {
    bare_scalars!(write_bool: bool, write_u8: u8, write_u16: u16, write_u32: u32, write_u64: u64, write_u128: u128);
    bare_scalars!(write_i8: i8, write_i16: i16, write_i32: i32, write_i64: i64, write_i128: i128);
    bare_scalars!(write_f32: f32, write_f64: f64);

    fn write_null<W: ?Sized + Write>(&mut self, _: &mut W) -> io::Result<()> {
        self.bare("null")
    }

    fn write_string_fragment<W: ?Sized + Write>(&mut self, _: &mut W, fragment: &str) -> io::Result<()> {
        self.string.push_str(fragment);
        Ok(())
    }

    fn write_char_escape<W: ?Sized + Write>(&mut self, _: &mut W, escape: CharEscape) -> io::Result<()> {
        self.string.push(match escape {
            CharEscape::Quote => '"',
            CharEscape::ReverseSolidus => '\\',
            CharEscape::Solidus => '/',
            CharEscape::Backspace => '\u{8}',
            CharEscape::FormFeed => '\u{c}',
            CharEscape::LineFeed => '\n',
            CharEscape::CarriageReturn => '\r',
            CharEscape::Tab => '\t',
            CharEscape::AsciiControl(byte) => char::from(byte),
        });
        Ok(())
    }

    fn end_string<W: ?Sized + Write>(&mut self, _: &mut W) -> io::Result<()> {
        self.start_scalar();
        if is_plain(&self.string, self.open.last().is_some_and(|parent| parent.flow)) {
            self.out.push_str(&self.string);
        } else {
            push_quoted(self.out, &self.string);
        }
        if let Some(map) = self.open.last_mut().filter(|_| self.in_key) {
            map.inlines_maps = self.inline.contains(&self.string.as_str());
            self.out.push(':');
        }
        self.string.clear();
        self.in_key = false;
        Ok(())
    }

    fn begin_array<W: ?Sized + Write>(&mut self, _: &mut W) -> io::Result<()> {
        self.start(Node::List)
    }

    fn end_array<W: ?Sized + Write>(&mut self, _: &mut W) -> io::Result<()> {
        self.end(['[', ']'])
    }

    fn begin_object<W: ?Sized + Write>(&mut self, _: &mut W) -> io::Result<()> {
        self.start(Node::Map)
    }

    fn end_object<W: ?Sized + Write>(&mut self, _: &mut W) -> io::Result<()> {
        self.end(['{', '}'])
    }

    fn begin_object_key<W: ?Sized + Write>(&mut self, _: &mut W, _first: bool) -> io::Result<()> {
        self.in_key = true;
        Ok(())
    }
}

/// Words that some reader takes for a truth value, a null or a number.
const RESERVED: &[&str] = &["y", "n", "yes", "no", "on", "off", "true", "false", "null", "nan", "inf", "infinity"];

/// Whether every reader takes the text, unquoted, for this very string.
fn is_plain(text: &str, in_flow: bool) -> bool {
    let Some(first) = text.chars().next() else { return false };
    let reads_as_text = if first.is_ascii_digit() {
        // `10%` and `3 months` are no number, time or date.
        text.ends_with('%') || !text.is_ascii() || text.rsplit_once(' ').is_some_and(|(_, unit)| is_word(unit))
    } else if first.is_ascii_alphabetic() {
        let is_digest = text.len() >= 32 && text.bytes().all(|byte| byte.is_ascii_hexdigit());
        !is_digest && !RESERVED.iter().any(|word| word.eq_ignore_ascii_case(text))
    } else {
        !first.is_ascii() && !first.is_whitespace()
    };
    let is_special = |c: char| match c {
        ':' | '#' => true,
        ',' | '[' | ']' | '{' | '}' | '?' => in_flow,
        _ => needs_escape(c),
    };
    reads_as_text && !text.ends_with(char::is_whitespace) && !unusual(text).any(|(_, c)| is_special(c))
}

/// Every character that is special or needs an escape, and a few more. Looking at bytes is far quicker than decoding.
fn unusual(text: &str) -> impl Iterator<Item = (usize, char)> {
    static MAY_LEAD: [bool; 256] = {
        let (mut table, mut byte) = ([false; 256], 0);
        while byte < table.len() {
            table[byte] = matches!(byte as u8, ..b' ' | b'"' | b'#' | b',' | b':' | b'?' | b'['..=b']' | b'{'..=0x7F)
                || matches!(byte, 0xC2 | 0xE2 | 0xEF);
            byte += 1;
        }
        table
    };
    let leads = text.bytes().enumerate().filter(|(_, byte)| MAY_LEAD[usize::from(*byte)]);
    leads.filter_map(|(at, _)| Some((at, text[at..].chars().next()?)))
}

fn is_word(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_alphabetic())
}

/// What YAML forbids in a file, and what YAML 1.1 takes for a line break.
fn needs_escape(c: char) -> bool {
    matches!(c, '\0'..='\u{1f}' | '\u{7f}'..='\u{9f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{feff}' | '\u{fffe}' | '\u{ffff}')
}

fn push_quoted(out: &mut String, text: &str) {
    out.push('"');
    let mut copied = 0;
    for (at, c) in unusual(text) {
        out.push_str(&text[copied..at]);
        copied = at + c.len_utf8();
        match c {
            '"' | '\\' => out.extend(['\\', c]),
            '\n' => out.push_str("\\n"),
            '\t' => out.push_str("\\t"),
            _ if needs_escape(c) => out.push_str(&format!("\\u{:04x}", u32::from(c))),
            _ => out.push(c),
        }
    }
    out.push_str(&text[copied..]);
    out.push('"');
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::{Config, RngSeed};
    use serde_json::{Value, json};

    use super::to_yaml;

    #[test]
    fn lays_out_maps_and_lists() {
        let value = json!({
            "fund": {"name": "甲", "traits": [], "more": {}},
            "limits": [{"id": "a", "periods": [["09:00", "11:30"]], "sources": [{"lines": [1, 2], "quote": "a, b"}]}],
        });
        let expected = "\
fund:
  name: 甲
  traits: []
  more: {}
limits:
- id: a
  periods: [[\"09:00\", \"11:30\"]]
  sources:
  - {lines: [1, 2], quote: \"a, b\"}
";
        assert_eq!(to_yaml(&value, &["sources"]), expected);
    }

    #[test]
    fn quotes_what_yaml_1_1_takes_for_another_type() {
        let others =
            ["15:00", "000100", "2026-06-30", "0.0001", "1e3", "1_000", "0x1F", "No", "y", "~", ".inf", "=", "<<"];
        for text in others {
            assert_eq!(to_yaml(&text, &[]), format!("\"{text}\"\n"));
        }
        for text in ["10%", "10 trading days", "100000000 CNY", "T+1", "AA-", "三(二)3", "value(cash) - nav"] {
            assert_eq!(to_yaml(&text, &[]), format!("{text}\n"));
        }
    }

    fn any_value() -> impl Strategy<Value = Value> {
        let text =
            || prop_oneof!["[ -~基，\u{3000}\u{85}\u{2028}\u{feff}\n\t]{0,6}", "[0-9a:. %eE_-]{0,5}", any::<String>()];
        let leaf = prop_oneof![text().prop_map(Value::from), any::<i32>().prop_map(Value::from), Just(Value::Null)];
        leaf.prop_recursive(4, 24, 4, move |inner| {
            let key = prop_oneof![Just("inline".to_owned()), "[a-z0-9: 基-]{1,4}"];
            prop_oneof![
                prop::collection::vec(inner.clone(), 0..4).prop_map(Value::from),
                prop::collection::vec((key, inner), 0..4).prop_map(|pairs| pairs.into_iter().collect::<Value>()),
            ]
        })
    }

    proptest! {
        #![proptest_config(Config { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::with_cases(1000) })]

        #[test]
        fn two_readers_get_back_what_was_written(value in any_value()) {
            let value = json!({"value": value});
            let yaml = to_yaml(&value, &["inline"]);
            prop_assert_eq!(&serde_yaml::from_str::<Value>(&yaml).unwrap(), &value, "{}", yaml);
            prop_assert_eq!(&crate::stored::parse::<Value>(&yaml).unwrap(), &value, "{}", yaml);
        }
    }
}
