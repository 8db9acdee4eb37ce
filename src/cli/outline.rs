//! `tuoguan outline`.

use std::fmt::Write;
use std::path::PathBuf;

use super::context::{Context, Exit, Format};
use crate::Result;
use crate::common::lang::Lang;
use crate::outline::{NodeKind, Outline, Section};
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

pub(crate) fn run(args: &Args, context: &Context) -> Result<Exit> {
    let (mut text, mut documents) = (String::new(), Vec::new());
    for file in std::iter::once(&args.file).chain(&context.with) {
        let outline = Outline::new(read_file(file)?)?;
        let sections = outline.sections(args.depth.unwrap_or(u8::MAX));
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

impl Section {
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
