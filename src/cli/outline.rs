//! `tuoguan outline`.

use std::fmt::Write;
use std::path::PathBuf;

use serde::Serialize;

use super::context::{Context, Exit, Format};
use crate::Result;
use crate::common::lang::Lang;
use crate::common::span::Span;
use crate::outline::{NodeKind, Outline};
use crate::read::read_file;

/// How many characters of a clause stand for it where it has no heading.
const PREVIEW: usize = 24;

#[derive(Debug, clap::Args)]
#[command(after_help = "Examples:
  tuoguan outline agreement.pdf --depth 1     the chapters
  tuoguan outline agreement.docx --full       every paragraph, as it was rejoined
  tuoguan outline agreement.txt --format json")]
pub(crate) struct Args {
    /// The document; `-` reads standard input
    file: PathBuf,
    /// Show only this many levels
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u8).range(1..))]
    depth: Option<u8>,
    /// Show the paragraphs of each clause too
    #[arg(long)]
    full: bool,
    /// The form of the output
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

/// A node as it is printed.
#[derive(Serialize)]
struct Section {
    kind: NodeKind,
    clause: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    marker: Option<String>,
    #[serde(skip_serializing_if = "String::is_empty")]
    title: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    lines: Option<[u32; 2]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pages: Option<[u32; 2]>,
    /// Its own paragraphs, as written; not those of its children.
    paragraphs: Vec<String>,
    children: Vec<Section>,
}

pub(crate) fn run(args: &Args, context: &Context) -> Result<Exit> {
    let (mut text, mut documents) = (String::new(), Vec::new());
    for file in std::iter::once(&args.file).chain(&context.with) {
        let outline = Outline::new(read_file(file)?)?;
        let sections = children(&outline, 0, args.depth.unwrap_or(u8::MAX));
        if args.format == Format::Json {
            documents.push(serde_json::json!({"file": outline.text.name, "sections": sections}));
            continue;
        }
        if !context.with.is_empty() {
            text += &format!("== {}\n", outline.text.name);
        }
        sections.iter().for_each(|section| section.write(&mut text, 0, args.full, context.lang()));
    }
    match documents.split_first_mut() {
        Some((first, others)) => {
            if !others.is_empty() {
                first["with"] = others.to_vec().into();
            }
            context.print_json(first)?;
        }
        None => context.print(&text)?,
    }
    Ok(Exit::Clean)
}

fn children(outline: &Outline, node: usize, depth: u8) -> Vec<Section> {
    let shown = outline.nodes[node].children.iter().filter(|_| depth > 0);
    shown.map(|&child| Section::new(outline, child, depth - 1)).collect()
}

impl Section {
    fn new(outline: &Outline, index: usize, depth: u8) -> Self {
        let node = &outline.nodes[index];
        let span = |paragraph: usize| outline.span(paragraph, 0..outline.paragraphs[paragraph].text.len());
        let start = if node.marker.is_some() { node.marker_span } else { span(node.paragraphs.start) }.start;
        let (lines, pages) = outline.place(Span { start, end: span(node.paragraphs.end - 1).end });
        let own = node.paragraphs.clone().take_while(|&paragraph| outline.paragraphs[paragraph].node == index);
        Section {
            kind: node.kind,
            clause: outline.clause(index),
            marker: node.marker.as_ref().map(|marker| marker.label.clone()),
            title: node.title.clone(),
            lines,
            pages,
            paragraphs: own.map(|paragraph| outline.quote(span(paragraph))).collect(),
            children: children(outline, index, depth),
        }
    }

    fn write(&self, out: &mut String, level: usize, full: bool, lang: Lang) {
        let indent = "  ".repeat(level);
        let [first, last] = self.lines.or(self.pages).unwrap_or_default();
        let unit = if self.pages.is_some() { "p." } else { "" };
        let place = if first == last { format!("{unit}{first}") } else { format!("{unit}{first}-{last}") };
        let name =
            self.marker.clone().unwrap_or_else(|| format!("[{}]", lang.pick(self.kind.name(), self.kind.chinese())));
        let mut paragraphs = self.paragraphs.iter().map(|text| text.replace(char::is_control, " "));
        let opening = if self.marker.is_some() || self.kind == NodeKind::Chapter { paragraphs.next() } else { None };
        let mut opening = opening.unwrap_or_default();
        if let Some((cut, _)) = opening.char_indices().nth(PREVIEW).filter(|_| !full && self.title.is_empty()) {
            opening.replace_range(cut.., "…");
        }
        let _ = writeln!(out, "{}", format!("{place:>9}  {indent}{name} {opening}").trim_end());
        for paragraph in paragraphs.filter(|_| full) {
            let _ = writeln!(out, "{:9}  {indent}  {paragraph}", "");
        }
        self.children.iter().for_each(|child| child.write(out, level + 1, full, lang));
    }
}
