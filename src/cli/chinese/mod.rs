//! Help and usage errors in Chinese.
//!
//! clap words these in English only, and takes a Chinese character for one column. So it parses, and what it has to
//! say is written again here from what it knows. `phrases.txt` has the Chinese for each English phrase of the help.

mod help;
mod usage_error;

use std::ffi::OsString;
use std::io::Write;
use std::sync::LazyLock;

use clap::error::ErrorKind;
use clap::{Command, CommandFactory, ValueEnum};
use regex::{Captures, Regex};

use super::Cli;
use super::context::Exit;
use crate::common::lang::Lang;
use help::Help;

/// Gives the Chinese for an English phrase.
type Translate<'a> = &'a dyn Fn(&str) -> String;

/// Shows the help, the version or the usage error at which parsing stopped, in the language that is asked for.
pub(super) fn show(error: &clap::Error, arguments: &[OsString]) -> Exit {
    // With the stream closed there is nowhere left to complain.
    let _ = match stated_lang(arguments).unwrap_or_else(Lang::of_locale) {
        Lang::Zh if error.kind() != ErrorKind::DisplayVersion => {
            let text = in_chinese(error, arguments);
            if error.use_stderr() { write!(anstream::stderr(), "{text}") } else { write!(anstream::stdout(), "{text}") }
        }
        _ => error.print(),
    };
    if error.use_stderr() { Exit::BadInput } else { Exit::Clean }
}

/// clap takes all that follows `help` for the names of commands, so `help build --lang zh` is parsed without the flag.
pub(super) fn as_parsed(arguments: &[OsString]) -> Vec<OsString> {
    let mut kept = arguments.to_vec();
    if let Some((at, count, _)) = lang_flag(arguments)
        && arguments.get(1).is_some_and(|first| first == "help")
    {
        kept.drain(at..at + count);
    }
    kept
}

/// Parsing stops at `--help` or at a mistake, which may come before `--lang`.
fn stated_lang(arguments: &[OsString]) -> Option<Lang> {
    lang_flag(arguments).map(|(.., lang)| lang)
}

/// Where a valid `--lang` stands, how many arguments it takes up, and its value.
fn lang_flag(arguments: &[OsString]) -> Option<(usize, usize, Lang)> {
    arguments.iter().enumerate().take_while(|(_, argument)| *argument != "--").find_map(|(at, argument)| {
        let (count, value) = match argument.to_str()?.strip_prefix("--lang")? {
            "" => (2, arguments.get(at + 1)?.to_str()?),
            joined => (1, joined.strip_prefix('=')?),
        };
        Some((at, count, Lang::from_str(value, false).ok()?))
    })
}

fn in_chinese(error: &clap::Error, arguments: &[OsString]) -> String {
    let root = whole_command();
    let command = named_command(&root, &as_parsed(arguments)).unwrap_or(&root);
    match error.kind() {
        ErrorKind::DisplayHelp | ErrorKind::DisplayHelpOnMissingArgumentOrSubcommand => {
            Help { command, translate: &translate }.to_string()
        }
        _ => usage_error::describe(error, command.get_styles()),
    }
}

/// With every command's arguments, and those that clap adds.
fn whole_command() -> Command {
    let mut root = Cli::command();
    root.build();
    root
}

/// The command that the arguments name before they ask for help.
fn named_command<'a>(root: &'a Command, arguments: &[OsString]) -> Option<&'a Command> {
    let mut words = arguments.iter().skip(1).map(|argument| argument.to_string_lossy());
    while let Some(word) = words.next().filter(|word| word != "--help" && word != "-h") {
        let option = root
            .get_arguments()
            .find(|option| word.strip_prefix("--").is_some_and(|long| option.get_long() == Some(long)));
        match option {
            Some(option) if option.get_action().takes_values() => drop(words.next()),
            _ if word == "help" || word.starts_with('-') => {}
            _ => return root.find_subcommand(&*word),
        }
    }
    None
}

fn phrases() -> impl Iterator<Item = (&'static str, &'static str)> {
    include_str!("phrases.txt").lines().filter(|line| !line.starts_with('#')).filter_map(|line| line.split_once(" => "))
}

fn translate(english: &str) -> String {
    phrases().find(|(known, _)| *known == english).map_or(english, |(_, chinese)| chinese).to_owned()
}

/// Translates the names that stand for values in a usage line, as in `--out <DIR>`.
fn with_placeholders(usage: &str, translate: Translate) -> String {
    static NAME: LazyLock<Regex> =
        LazyLock::new(|| Regex::new(r"([<\[|])([A-Z][A-Z_]*)\b").expect("the pattern is tested"));
    NAME.replace_all(usage, |name: &Captures| format!("{}{}", &name[1], translate(&name[2]))).into_owned()
}

#[cfg(test)]
mod tests {
    use std::cell::RefCell;
    use std::collections::BTreeSet;

    use super::*;

    #[test]
    fn every_phrase_of_the_help_has_its_chinese_and_none_is_left_over() {
        let asked = RefCell::new(BTreeSet::new());
        let note = |english: &str| {
            asked.borrow_mut().insert(english.to_owned());
            String::new()
        };
        let root = whole_command();
        for command in std::iter::once(&root).chain(root.get_subcommands()) {
            assert!(!Help { command, translate: &note }.to_string().is_empty());
        }
        let (asked, known) = (asked.into_inner(), phrases().map(|(english, _)| english.to_owned()).collect());
        let lacking: Vec<_> = asked.difference(&known).collect();
        assert!(lacking.is_empty(), "add the Chinese for these to src/cli/chinese/phrases.txt: {lacking:#?}");
        let unused: Vec<_> = known.difference(&asked).collect();
        assert!(unused.is_empty(), "the help no longer says these: {unused:#?}");
        assert_eq!(phrases().count(), known.len(), "a phrase comes twice");
    }
}
