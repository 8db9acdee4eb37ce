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
            latex: count(b'\\') > 0 || count(b'$') > 1 || line.ends_with("}$"),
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
            [b'_'] if ends_in_variable(before) => nothing(1),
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
    match *rest.as_bytes().get(1)? {
        b',' | b';' | b'!' | b' ' | b'\\' => Some((2, Meaning::Nothing)),
        byte if byte.is_ascii_punctuation() => Some((2, Meaning::Char(char::from(byte)))),
        _ => {
            let name = leading_letters(&rest[1..]);
            Some((1 + name.len(), command(name)?))
        }
    }
}

/// A command that the end of a line has cut in two, with the length of both parts and what parts them.
/// A backslash that ends a line and starts no command is a Markdown line break.
pub(super) fn broken_command(rest_of_line: &str, following: &str) -> Option<(usize, Meaning)> {
    let head = rest_of_line.strip_prefix('\\').filter(|head| leading_letters(head) == *head)?;
    let next_line = following.trim_start();
    let tail = leading_letters(next_line);
    let whole = command(&format!("{head}{tail}"))
        .map(|meaning| (rest_of_line.len() + following.len() - next_line.len() + tail.len(), meaning));
    whole.or(head.is_empty().then_some((1, Meaning::Nothing)))
}

fn leading_letters(text: &str) -> &str {
    &text[..text.bytes().take(16).take_while(u8::is_ascii_alphabetic).count()]
}

fn command(name: &str) -> Option<Meaning> {
    Some(match name {
        "times" | "cdot" | "ast" => Meaning::Char('×'),
        "div" => Meaning::Char('÷'),
        "le" | "leq" | "leqslant" => Meaning::Char('≤'),
        "ge" | "geq" | "geqslant" => Meaning::Char('≥'),
        "sim" => Meaning::Char('~'),
        "text" | "textrm" | "textbf" | "mathrm" | "mathbf" | "mathsf" | "mathit" | "mbox" => Meaning::Nothing,
        "frac" | "dfrac" | "left" | "right" | "quad" | "qquad" | "displaystyle" => Meaning::Nothing,
        _ => return None,
    })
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
