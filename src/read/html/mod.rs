//! Web pages: a line for each block and each row of a table.

mod archive;
mod page;
mod tag;

use html5gum::{DefaultEmitter, State, Token, Tokenizer};

pub(super) use self::archive::unarchive;
use self::page::Page;
use self::tag::Tag;
use super::Text;
use crate::Result;

/// How far into a page the tag that declares it may stand.
const HEAD_BYTES: usize = 2048;

/// Whether text is a page or a piece of one, and not Markdown with a few tags in it.
pub(super) fn is_html(text: &str) -> bool {
    if !text.trim_start().starts_with('<') {
        return false;
    }
    let head = text[..text.floor_char_boundary(HEAD_BYTES)].to_ascii_lowercase();
    if ["<!doctype html", "<html", "<head", "<meta", "<pdf2xml"].iter().any(|tag| head.contains(tag)) {
        return true;
    }
    let lines = text.lines().map(str::trim).filter(|line| !line.is_empty());
    let tagged = lines.clone().filter(|line| line.starts_with('<') || line.ends_with('>'));
    tagged.map(str::len).sum::<usize>() * 2 > lines.map(str::len).sum()
}

pub(super) fn read(html: &str) -> Result<Text> {
    let page = lay_out(html, Page::default())?;
    // Some pages hide the whole document until a script has run.
    let page = if page.is_mostly_hidden() { lay_out(html, Page::showing_all())? } else { page };
    page.finish()
}

fn lay_out(html: &str, mut page: Page) -> Result<Page> {
    let mut emitter = DefaultEmitter::default();
    emitter.naively_switch_states(true);
    let mut tokens = Tokenizer::new_with_emitter(html, emitter);
    while let Some(Ok(token)) = tokens.next() {
        // In XHTML, `<title/>` and `<script/>` hold nothing, and no end tag will come.
        if matches!(&token, Token::StartTag(tag) if tag.self_closing) {
            tokens.set_state(State::Data);
        }
        match token {
            Token::StartTag(tag) => page.open(&Tag::new(&tag))?,
            Token::EndTag(tag) => page.close(&String::from_utf8_lossy(&tag.name))?,
            Token::String(text) => page.write(&String::from_utf8_lossy(&text))?,
            Token::Comment(_) | Token::Doctype(_) | Token::Error(_) => {}
        }
    }
    Ok(page)
}
