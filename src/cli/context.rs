//! What every command shares: the global flags, inputs and output.

use std::io::Write;
use std::path::{Path, PathBuf};

use serde::Serialize;

use crate::lang::Lang;
use crate::{Agreement, Error, Grammar, Pack, Result};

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
pub(crate) struct Context {
    /// Extend the grammar with the files in this folder
    #[arg(long = "grammar", global = true, value_name = "DIR")]
    grammars: Vec<PathBuf>,
    /// Also exit 1 on unparsed clauses, unknown results and warnings
    #[arg(long, global = true)]
    pub strict: bool,
    /// The language of messages [default: from the locale]
    #[arg(long, global = true, value_enum)]
    lang: Option<Lang>,
}

impl Context {
    pub fn lang(&self) -> Lang {
        self.lang.unwrap_or_default()
    }

    pub fn grammar(&self) -> Result<Grammar> {
        Grammar::extended(&self.grammars)
    }

    pub fn agreement(&self, path: &Path) -> Result<Agreement> {
        Agreement::open(path, &self.grammar()?)
    }

    /// A stored pack, or the pack of an agreement.
    pub fn pack(&self, path: &Path) -> Result<Pack> {
        let text = std::fs::read_to_string(path).map_err(|error| Error::io(path, &error))?;
        Pack::parse(&path.display().to_string(), &text)
    }

    /// `found` always fails a run; `doubtful` only under `--strict`.
    pub fn exit(&self, found: bool, doubtful: bool) -> Exit {
        if found || (self.strict && doubtful) { Exit::Found } else { Exit::Clean }
    }

    /// Writes a result to standard output. A closed pipe is no error.
    pub fn print(&self, text: &str) -> Result<()> {
        match anstream::stdout().write_all(text.as_bytes()) {
            Err(error) if error.kind() != std::io::ErrorKind::BrokenPipe => {
                Err(Error::io(Path::new("standard output"), &error))
            }
            _ => Ok(()),
        }
    }

    pub fn print_json(&self, value: &impl Serialize) -> Result<()> {
        let json = serde_json::to_string_pretty(value).map_err(|error| Error::new(error.to_string()))?;
        self.print(&(json + "\n"))
    }

    /// Writes a line that is no result to standard error.
    pub fn note(&self, line: &str) {
        // With standard error closed there is nowhere left to complain.
        let _ = writeln!(anstream::stderr(), "{line}");
    }
}
