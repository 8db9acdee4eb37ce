//! The grammar: rules and words, as data.

mod built_in;
mod examples;
mod link;
mod matcher;
mod phrase;
mod program;
mod tags;
#[cfg(test)]
mod tests;
mod token;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::{Arc, LazyLock};

pub(crate) use matcher::Matcher;
pub(crate) use phrase::{Phrase, Value};

use crate::fold::fold;
use crate::pack::Selector;
use crate::pack::measure::{Group, Readings};
use crate::quantity::chinese::Kind;
use crate::read::{decode, load, sha256};
use crate::{Error, Result};
use examples::{Example, read_with_examples};
use link::{Fault, Rules};
use program::Program;

const READINGS: &str = "readings.txt";

static BUILT_IN: LazyLock<Program> = LazyLock::new(|| Program::new(built_in::TABLES.clone()));

impl From<Fault> for Error {
    fn from(Fault { english, chinese, place: (file, line) }: Fault) -> Error {
        Error::new(english).in_chinese(chinese).in_file(file).at_line(line)
    }
}

/// The rules and words that clauses are read with.
///
/// ```
/// let folder = tempfile::tempdir()?;
/// std::fs::write(folder.path().join("house.grammar"), "asset_name = 资产证券化产品 {is abs}")?;
/// let grammar = tuoguan::Grammar::extended(&[folder.path()])?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Grammar {
    /// Absent for the built-in rules.
    program: Option<Arc<Program>>,
    /// The user's readings, where they replace the standard ones.
    pub(crate) readings: BTreeMap<Group, Selector>,
    /// The text of the user's files.
    additions: String,
}

impl Grammar {
    /// The built-in grammar.
    pub fn builtin() -> Grammar {
        Grammar { program: None, readings: BTreeMap::new(), additions: String::new() }
    }

    /// The built-in grammar, extended by the `.grammar` files and the `readings.txt` in each folder.
    pub fn extended(folders: &[impl AsRef<Path>]) -> Result<Grammar> {
        let mut grammar = Grammar::builtin();
        if folders.is_empty() {
            return Ok(grammar);
        }
        let (mut rules, mut examples) = (link::built_in()?, Vec::new());
        for folder in folders {
            for path in files_in(folder.as_ref())? {
                grammar.add(&path, &mut rules, &mut examples).map_err(|error| error.in_file(path.display()))?;
            }
        }
        let entries = link::ENTRIES.split_whitespace().chain(examples.iter().map(|example| &*example.rule));
        grammar.program = Some(Arc::new(Program::new(link::link(&rules, entries, None)?)));
        examples.iter().try_for_each(|example| example.check(&grammar))?;
        Ok(grammar)
    }

    fn add(&mut self, path: &Path, rules: &mut Rules, examples: &mut Vec<Example>) -> Result<()> {
        let bytes = load(path)?;
        let text = decode(&path.display().to_string(), &bytes)?;
        if path.ends_with(READINGS) {
            self.readings.extend(Readings::parse(&text)?);
            Readings::new(&self.readings)?;
        } else {
            let known = rules.mark();
            examples.extend(read_with_examples(&path.display().to_string(), &text, rules)?);
            rules.fold_words_from(known, fold);
        }
        self.additions.push_str(&text);
        Ok(())
    }

    /// Changes whenever a rule, a word or a reading does.
    pub(crate) fn fingerprint(&self) -> String {
        sha256(format!("{} {}", built_in::HASH, self.additions).as_bytes())
    }

    pub(crate) fn matcher(&self) -> Matcher<'_> {
        Matcher::new(self.program.as_deref().unwrap_or_else(|| &BUILT_IN))
    }
}

fn files_in(folder: &Path) -> Result<Vec<PathBuf>> {
    let listed = std::fs::read_dir(folder).and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect());
    let mut paths: Vec<PathBuf> = listed.map_err(|error| Error::io(folder, &error))?;
    paths.retain(|path| path.ends_with(READINGS) || path.extension().is_some_and(|extension| extension == "grammar"));
    paths.sort();
    if paths.is_empty() {
        return Err(Error::new("the folder holds no `.grammar` file and no `readings.txt`")
            .in_chinese("该文件夹中没有 .grammar 文件或 readings.txt")
            .in_file(folder.display()));
    }
    Ok(paths)
}
