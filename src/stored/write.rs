//! Writes YAML for people to read, on which YAML 1.1 and 1.2 readers agree.

use std::fmt::{self, Display, Write};

use serde::Serialize;

use super::scalar::push_string;

/// Maps take a line for each key, except those under one of the `inline` keys. Lists of scalars stay on one line.
pub(crate) fn to_yaml(value: &impl Serialize, inline: &[&str]) -> String {
    // Room for a usual pack: each size that a growing string passes through costs the first document fresh memory.
    let mut out = String::with_capacity(1 << 16);
    let mut layout = Layout { out: &mut out, inline, open: Vec::new(), buffer: String::new() };
    value.serialize(&mut layout).expect("stored types have only strings for keys");
    out.push('\n');
    out
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Node {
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

pub(super) struct Layout<'a> {
    out: &'a mut String,
    inline: &'a [&'a str],
    open: Vec<Open>,
    buffer: String,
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
            Some(parent) if parent.node == Node::Map => self.out.push(' '),
            _ => self.separate(Node::Scalar),
        }
    }

    pub fn start(&mut self, node: Node) {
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
    }

    pub fn end(&mut self) {
        let Some(open) = self.open.pop() else { return };
        let [left, right] = if open.node == Node::List { ['[', ']'] } else { ['{', '}'] };
        if open.empty {
            self.out.extend(open.keyed.then_some(' '));
            self.out.push(left);
        }
        self.out.extend((open.empty || open.flow).then_some(right));
    }

    pub fn key(&mut self, key: &str) {
        self.separate(Node::Scalar);
        let Some(map) = self.open.last_mut() else { return };
        map.inlines_maps = self.inline.contains(&key);
        push_string(self.out, key, map.flow);
        self.out.push(':');
    }

    pub fn string(&mut self, text: &str) {
        self.start_scalar();
        push_string(self.out, text, self.open.last().is_some_and(|parent| parent.flow));
    }

    /// The string that a value displays as.
    pub fn displayed(&mut self, value: impl Display) -> fmt::Result {
        let mut buffer = std::mem::take(&mut self.buffer);
        buffer.clear();
        write!(buffer, "{value}")?;
        self.string(&buffer);
        self.buffer = buffer;
        Ok(())
    }

    /// A number, a truth value or null.
    pub fn bare(&mut self, value: impl Display) -> fmt::Result {
        self.start_scalar();
        write!(self.out, "{value}")
    }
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
