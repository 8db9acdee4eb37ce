//! What an opening tag means for the text within it.

use std::borrow::Cow;

use html5gum::StartTag;

use crate::read::numerals::Numeral;

/// How an element takes part in the layout.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Inline,
    /// Has no content, and no end tag.
    Void,
    Break,
    Block,
    List,
    Item,
    Table,
    Row,
    Cell,
}

/// What becomes of an element's text. Each overrides those before it.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Look {
    #[default]
    Plain,
    Preformatted,
    /// In the Symbol font, where `£` shows as `≤`.
    Symbols,
    Raised,
    Struck,
    Deleted,
    /// Until a script shows it.
    Hidden,
    /// Never text: a script, a style sheet, a comment of Word's.
    Unseen,
}

/// Where a converter from PDF has put a piece of a line.
#[derive(Clone, Copy)]
pub(super) struct Position {
    top: f32,
    left: f32,
    /// How much `top` can differ along one line.
    slack: f32,
}

impl Position {
    pub fn continues(self, before: Position) -> bool {
        (self.top - before.top).abs() <= self.slack && self.left > before.left
    }
}

pub(super) struct Tag<'t> {
    pub name: Cow<'t, str>,
    source: &'t StartTag<()>,
    /// The `style` attribute in lower case.
    style: String,
}

impl Role {
    pub fn of(name: &str) -> Role {
        match name {
            "br" | "hr" => Role::Break,
            "area" | "base" | "col" | "embed" | "img" | "input" | "link" | "meta" | "param" | "source" | "wbr" => {
                Role::Void
            }
            "address" | "article" | "aside" | "blockquote" | "body" | "caption" | "center" | "dd" | "details"
            | "div" | "dl" | "dt" | "fieldset" | "figcaption" | "figure" | "footer" | "form" | "h1" | "h2" | "h3"
            | "h4" | "h5" | "h6" | "header" | "main" | "nav" | "p" | "page" | "pre" | "section" | "summary"
            | "textarea" => Role::Block,
            "ol" | "ul" => Role::List,
            "li" => Role::Item,
            "table" => Role::Table,
            "tr" => Role::Row,
            "td" | "th" => Role::Cell,
            _ => Role::Inline,
        }
    }
}

impl<'t> Tag<'t> {
    pub fn new(source: &'t StartTag<()>) -> Self {
        let mut tag = Tag { name: String::from_utf8_lossy(&source.name), source, style: String::new() };
        tag.style = tag.attribute("style").unwrap_or_default().to_ascii_lowercase();
        tag
    }

    pub fn is_self_closing(&self) -> bool {
        self.source.self_closing
    }

    pub fn attribute(&self, name: &str) -> Option<&'t str> {
        str::from_utf8(self.source.attributes.get(name.as_bytes())?).ok()
    }

    pub fn number(&self, name: &str) -> Option<u32> {
        self.attribute(name)?.trim().parse().ok()
    }

    fn property(&self, name: &str) -> Option<&str> {
        let mut declarations = self.style.split(';').filter_map(|declaration| declaration.split_once(':'));
        declarations.rfind(|(key, _)| key.trim() == name).map(|(_, value)| value.trim_end_matches("!important").trim())
    }

    pub fn look(&self) -> Look {
        let is = |name, value| self.property(name).is_some_and(|it| it.contains(value));
        match &*self.name {
            "script" | "style" | "title" | "template" | "noscript" | "iframe" | "select" | "nav" | "rt" | "rp"
            | "xml" => Look::Unseen,
            _ if is("mso-element", "comment") || self.attribute("class") == Some("MsoCommentReference") => Look::Unseen,
            _ if is("display", "none")
                || is("visibility", "hidden")
                || self.property("opacity") == Some("0")
                || self.attribute("hidden").is_some() =>
            {
                Look::Hidden
            }
            "del" => Look::Deleted,
            "s" | "strike" => Look::Struck,
            _ if is("text-decoration", "line-through") || is("text-decoration-line", "line-through") => Look::Struck,
            "sup" => Look::Raised,
            _ if is("vertical-align", "super") => Look::Raised,
            _ if self.property("font-family").or(self.attribute("face")).is_some_and(is_symbol_font) => Look::Symbols,
            "pre" | "textarea" => Look::Preformatted,
            _ if is("white-space", "pre") => Look::Preformatted,
            _ => Look::Plain,
        }
    }

    /// How a list or an item says that it is numbered.
    pub fn numeral(&self) -> Option<Numeral> {
        let styled = self.property("list-style-type").or_else(|| self.property("list-style")?.split(' ').next());
        styled.or(self.attribute("type")).map(Numeral::named)
    }

    pub fn position(&self) -> Option<Position> {
        let [top, left] = ["top", "left"].map(|side| self.property(side).or(self.attribute(side)));
        let length = |text: &str| text.trim_end_matches(|c: char| !c.is_ascii_digit()).parse().ok();
        let slack = if top?.ends_with(['%', 'm']) { 0.4 } else { 6.0 };
        Some(Position { top: length(top?)?, left: length(left?)?, slack })
    }
}

fn is_symbol_font(family: &str) -> bool {
    family.trim_matches(['"', '\'']).eq_ignore_ascii_case("symbol")
}
