//! The help of one command, in Chinese.

use std::fmt;

use clap::{Arg, Command};
use unicode_width::UnicodeWidthStr;

use super::{Translate, with_placeholders};

/// The width of a console window as Windows opens it, less a margin.
const COLUMNS: usize = 100;

pub(super) struct Help<'a> {
    pub command: &'a Command,
    pub translate: Translate<'a>,
}

/// What is typed, and what it means.
type Row = (String, String);

impl fmt::Display for Help<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (command, heading) = (self.command, self.command.get_styles().get_header());
        let usage = command.clone().render_usage().to_string();
        let usage = with_placeholders(usage.trim_start_matches("Usage: "), self.translate);
        writeln!(f, "{}\n\n{heading}用法：{heading:#}{usage}", self.chinese(command.get_about()))?;
        for (title, rows) in self.sections() {
            writeln!(f, "\n{heading}{title}：{heading:#}")?;
            self.write_rows(f, &rows)?;
        }
        match command.get_after_help() {
            Some(text) => text.to_string().split("\n\n").try_for_each(|block| self.write_block(f, block)),
            None => Ok(()),
        }
    }
}

impl Help<'_> {
    fn chinese(&self, english: Option<impl ToString>) -> String {
        (self.translate)(&english.map(|text| text.to_string()).unwrap_or_default())
    }

    /// In the order of the English help.
    fn sections(&self) -> Vec<(String, Vec<Row>)> {
        let commands =
            self.command.get_subcommands().map(|one| (one.get_name().to_owned(), self.chinese(one.get_about())));
        let mut sections = vec![("Commands", commands.collect()), ("Arguments", Vec::new()), ("Options", Vec::new())];
        for argument in self.command.get_arguments().filter(|argument| !argument.is_hide_set()) {
            let title =
                argument.get_help_heading().unwrap_or(if argument.is_positional() { "Arguments" } else { "Options" });
            match sections.iter_mut().find(|(known, _)| *known == title) {
                Some((_, rows)) => rows.push(self.row(argument)),
                None => sections.push((title, vec![self.row(argument)])),
            }
        }
        let filled = sections.into_iter().filter(|(_, rows): &(_, Vec<Row>)| !rows.is_empty());
        filled.map(|(title, rows)| ((self.translate)(title), rows)).collect()
    }

    fn row(&self, argument: &Arg) -> Row {
        let short = match argument.get_short() {
            Some(letter) => format!("-{letter}, "),
            None => " ".repeat(if argument.is_positional() { 0 } else { 4 }),
        };
        let mut meaning = self.chinese(argument.get_long_help().or(argument.get_help()));
        if argument.get_action().takes_values() {
            let values = argument.get_possible_values();
            let values: Vec<&str> =
                values.iter().filter(|value| !value.is_hide_set()).map(|value| value.get_name()).collect();
            if !values.is_empty() {
                meaning += &format!("（可选：{}）", values.join("、"));
            }
            if let [default] = argument.get_default_values() {
                meaning += &format!("（默认：{}）", default.to_string_lossy());
            }
        }
        (short + &with_placeholders(&argument.to_string(), self.translate), meaning)
    }

    /// A paragraph of what follows the options: a heading over rows, or prose.
    fn write_block(&self, f: &mut fmt::Formatter<'_>, block: &str) -> fmt::Result {
        let Some((title, lines)) = block.split_once(":\n") else {
            return writeln!(f, "\n{}", wrapped(&(self.translate)(&block.replace('\n', " ")), COLUMNS).join("\n"));
        };
        let row = |line: &str| match line.trim().split_once("  ") {
            Some((typed, meaning)) => (typed.to_owned(), (self.translate)(meaning.trim())),
            None => (line.trim().to_owned(), String::new()),
        };
        let heading = self.command.get_styles().get_header();
        writeln!(f, "\n{heading}{}：{heading:#}", (self.translate)(title))?;
        self.write_rows(f, &lines.lines().map(row).collect::<Vec<_>>())
    }

    fn write_rows(&self, f: &mut fmt::Formatter<'_>, rows: &[Row]) -> fmt::Result {
        let explained = rows.iter().filter(|(_, meaning)| !meaning.is_empty());
        let indent = explained.map(|(typed, _)| typed.width()).max().unwrap_or(0) + 4;
        let literal = self.command.get_styles().get_literal();
        for (typed, meaning) in rows {
            write!(f, "  {literal}{typed}{literal:#}")?;
            if !meaning.is_empty() {
                let lines = wrapped(meaning, COLUMNS.saturating_sub(indent));
                write!(f, "{:1$}", "", indent - 2 - typed.width())?;
                f.write_str(&lines.join(&format!("\n{:indent$}", "")))?;
            }
            writeln!(f)?;
        }
        Ok(())
    }
}

/// Breaks lines after a Chinese punctuation mark, so that no word is cut.
fn wrapped(text: &str, columns: usize) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for piece in text.split_inclusive(['，', '；', '：', '、', '。', '）']) {
        match lines.last_mut() {
            Some(line) if line.width() + piece.width() <= columns => line.push_str(piece),
            _ => lines.push(piece.to_owned()),
        }
    }
    lines
}
