//! What converters leave inside a line: Markdown emphasis and escapes, LaTeX, HTML tags.

/// What some markup stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Meaning {
    Nothing,
    Char(char),
    CellBorder,
}

/// The characters that may open markup.
pub(super) fn may_open(byte: u8) -> bool {
    matches!(byte, b'*' | b'\\' | b'$' | b'{' | b'}' | b'_' | b'<' | b'&' | b'`' | b'|' | b'\t')
}

/// Which of the ambiguous characters are markup in one line.
#[derive(Clone, Copy, Debug)]
pub(super) struct Dialect {
    latex: bool,
    fraction: bool,
    /// Single stars are emphasis, not multiplication.
    emphasis: bool,
}

impl Dialect {
    pub fn of(line: &str) -> Self {
        let count = |byte| memchr::memchr_iter(byte, line.as_bytes()).count();
        Dialect {
            latex: count(b'\\') > 0 || count(b'$') > 1,
            fraction: line.contains("frac"),
            emphasis: count(b'*') % 2 == 0 && !line.contains(['=', '＝']),
        }
    }

    /// The length and meaning of the markup that opens `rest`, if any does. `before` is the folded text so far.
    pub fn read(self, before: &str, rest: &str) -> Option<(usize, Meaning)> {
        let nothing = |length| Some((length, Meaning::Nothing));
        match rest.as_bytes() {
            [b'|' | b'\t', ..] => Some((1, Meaning::CellBorder)),
            [b'*', b'*', ..] | [b'$', b'$', ..] => nothing(2),
            [b'*', ..] if self.emphasis => nothing(1),
            [b'`', ..] => nothing(1),
            [b'$', ..] if self.latex && !before.ends_with("US") && !before.ends_with("HK") => nothing(1),
            [b'}', b'{', ..] if self.fraction => Some((2, Meaning::Char('÷'))),
            [b'{' | b'}', ..] if self.latex => nothing(1),
            [b'_', next, ..] if (next.is_ascii_alphanumeric() || *next == b'{') && ends_in_variable(before) => {
                nothing(1)
            }
            [b'\\', ..] => escape(rest),
            [b'<', ..] => tag(rest),
            [b'&', ..] => entity(rest),
            _ => None,
        }
    }
}

/// A lone letter, such as the `H` of `H_1`.
fn ends_in_variable(text: &str) -> bool {
    text.bytes().rev().take(2).take_while(u8::is_ascii_alphabetic).count() == 1
}

fn escape(rest: &str) -> Option<(usize, Meaning)> {
    let name = rest[1..].bytes().take(16).take_while(u8::is_ascii_alphabetic).count();
    let meaning = match (&rest[1..=name], rest.as_bytes().get(1)) {
        ("", Some(b',' | b';' | b'!' | b' ' | b'\\')) => return Some((2, Meaning::Nothing)),
        ("", Some(&byte)) if byte.is_ascii_punctuation() => return Some((2, Meaning::Char(char::from(byte)))),
        ("", None) => Meaning::Nothing,
        ("times" | "cdot" | "ast", _) => Meaning::Char('×'),
        ("div", _) => Meaning::Char('÷'),
        ("le" | "leq" | "leqslant", _) => Meaning::Char('≤'),
        ("ge" | "geq" | "geqslant", _) => Meaning::Char('≥'),
        ("sim", _) => Meaning::Char('~'),
        ("text" | "textrm" | "textbf" | "mathrm" | "mathbf" | "mathsf" | "mathit" | "mbox", _) => Meaning::Nothing,
        ("frac" | "dfrac" | "left" | "right" | "quad" | "qquad" | "displaystyle", _) => Meaning::Nothing,
        _ => return None,
    };
    Some((1 + name, meaning))
}

fn tag(rest: &str) -> Option<(usize, Meaning)> {
    let end = rest.bytes().take(120).position(|byte| byte == b'>')?;
    let meaning = match rest[1..end].trim_matches('/').split(' ').next()? {
        "td" | "th" | "tr" => Meaning::CellBorder,
        "br" | "b" | "i" | "u" | "em" | "strong" | "sub" | "sup" | "span" | "p" | "div" | "center" | "a" => {
            Meaning::Nothing
        }
        "table" | "thead" | "tbody" | "html" | "body" | "!--" => Meaning::Nothing,
        _ => return None,
    };
    Some((end + 1, meaning))
}

fn entity(rest: &str) -> Option<(usize, Meaning)> {
    let entities = [
        ("&nbsp;", Meaning::Nothing),
        ("&emsp;", Meaning::Nothing),
        ("&lt;", Meaning::Char('<')),
        ("&gt;", Meaning::Char('>')),
        ("&amp;", Meaning::Char('&')),
    ];
    entities.into_iter().find(|(name, _)| rest.starts_with(name)).map(|(name, meaning)| (name.len(), meaning))
}
