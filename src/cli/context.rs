//! What every command shares: the global flags, inputs and output.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use serde::Serialize;

use super::terminal::printable;
use crate::common::lang::Lang;
pub(crate) use crate::compile::load::Loaded;
use crate::{Agreement, Error, Grammar, Pack, Result, read, stored};

/// How a command ended, short of an error.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Exit {
    Clean = 0,
    /// A breach, a failed verification, a lint error or a difference.
    Found = 1,
    /// Some input could not be read.
    BadInput = 2,
}

/// The `--format` of a command that prints text or JSON.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Format {
    #[default]
    #[value(alias = "yaml")]
    Text,
    Json,
}

#[derive(Debug, clap::Args)]
#[command(next_help_heading = "Options of every command")]
pub(crate) struct Context {
    /// Extend the grammar with the files in this folder
    #[arg(long = "grammar", global = true, value_name = "DIR")]
    grammars: Vec<PathBuf>,
    /// Another document of the same fund: its contract, or a supplement
    #[arg(long, global = true, value_name = "FILE")]
    pub with: Vec<PathBuf>,
    /// Also exit 1 on unparsed clauses, unknown results and warnings
    #[arg(long, global = true)]
    pub strict: bool,
    /// The language of messages [default: from the locale]
    #[arg(long, global = true, value_enum)]
    lang: Option<Lang>,
    #[arg(skip)]
    locale: OnceLock<Lang>,
}

impl Context {
    pub fn lang(&self) -> Lang {
        self.lang.unwrap_or_else(|| *self.locale.get_or_init(Lang::of_locale))
    }

    /// Whatever reads a document asks for this first, so progress on scans is shown from here on.
    pub fn grammar(&self) -> Result<Grammar> {
        let lang = self.lang;
        read::on_progress(move |progress| show_progress(progress, lang.unwrap_or_else(Lang::of_locale)));
        Grammar::extended(&self.grammars)
    }

    pub fn agreement(&self, path: &Path) -> Result<Agreement> {
        self.with_others(Agreement::open(path, &self.grammar()?)?, &self.with)
    }

    fn with_others(&self, first: Agreement, others: &[PathBuf]) -> Result<Agreement> {
        if others.is_empty() {
            return Ok(first);
        }
        let grammar = self.grammar()?;
        let others = others.iter().map(|path| match self.load_alone(path)? {
            Loaded::Agreement(agreement) => Ok(*agreement),
            Loaded::Pack(_) => Err(needs_documents(path)),
        });
        Agreement::combine(std::iter::once(Ok(first)).chain(others).collect::<Result<_>>()?, &grammar)
    }

    /// A stored pack, or the pack of an agreement.
    pub fn pack(&self, path: &Path) -> Result<Pack> {
        self.load(path).map(Loaded::into_pack)
    }

    /// A pack or an agreement, told apart by content; `-` is standard input.
    pub fn load(&self, path: &Path) -> Result<Loaded> {
        self.load_with(path, &self.with)
    }

    /// A document together with its fund's others.
    pub fn load_with(&self, path: &Path, others: &[PathBuf]) -> Result<Loaded> {
        match self.load_alone(path)? {
            Loaded::Agreement(agreement) => Ok(Loaded::Agreement(Box::new(self.with_others(*agreement, others)?))),
            Loaded::Pack(_) if !others.is_empty() => Err(needs_documents(path)),
            pack => Ok(pack),
        }
    }

    /// As [`Context::load`], without the documents of `--with`.
    pub fn load_alone(&self, path: &Path) -> Result<Loaded> {
        Loaded::open(path, || self.grammar())
    }

    /// `found` always fails a run; `doubtful` only under `--strict`.
    pub fn exit(&self, found: bool, doubtful: bool) -> Exit {
        if found || (self.strict && doubtful) { Exit::Found } else { Exit::Clean }
    }

    /// Writes a result to standard output, with control characters spelled out. A closed pipe is no error.
    pub fn print(&self, text: &str) -> Result<()> {
        write_result(std::io::stdout().lock(), &printable(text))
    }

    /// Writes a result that holds colours, which are dropped off a terminal and under `NO_COLOR`.
    /// Whatever came from a file must have been through [`printable`].
    pub fn print_styled(&self, text: &str) -> Result<()> {
        write_result(anstream::stdout().lock(), text)
    }

    pub fn print_json(&self, value: &impl Serialize) -> Result<()> {
        self.print(&stored::to_json(value))
    }

    /// Writes a line that is no result to standard error.
    pub fn note(&self, line: &str) {
        // With standard error closed there is nowhere left to complain.
        let _ = writeln!(std::io::stderr(), "{}", printable(line));
    }

    /// Writes an error to standard error.
    pub fn report(&self, error: &Error) {
        let lang = self.lang();
        self.note(&format!("{}{}", lang.pick("error: ", "错误："), error.message(lang)));
    }
}

fn needs_documents(pack: &Path) -> Error {
    Error::new("this is a pack, and `--with` needs the documents themselves")
        .in_chinese("这是规则包，而 --with 需要原始文档")
        .in_file(pack.display())
}

fn show_progress(&read::Progress { file, page, done, total }: &read::Progress, lang: Lang) {
    let count = format!("{}/{total}", done + 1);
    let line = lang
        .pick(format!("{file}: recognising page {page} ({count})"), format!("{file}：正在识别第 {page} 页（{count}）"));
    let _ = writeln!(std::io::stderr(), "{}", printable(&line));
}

fn write_result(mut output: impl Write, text: &str) -> Result<()> {
    match output.write_all(text.as_bytes()).and_then(|()| output.flush()) {
        Err(error) if error.kind() != std::io::ErrorKind::BrokenPipe => Err(Error::io(Path::new("<stdout>"), &error)),
        _ => Ok(()),
    }
}
