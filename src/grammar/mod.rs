//! The grammar: rules and words, as data.

mod built_in;
mod examples;
mod label;
mod link;
mod matcher;
mod phrase;
mod private;
mod program;
mod tags;
#[cfg(test)]
mod tests;
mod token;
mod topics;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::{Arc, LazyLock, OnceLock};

pub(crate) use label::Label;
pub(crate) use link::Rule;
pub(crate) use matcher::Matcher;
pub(crate) use phrase::{Phrase, Value};
pub(crate) use topics::Topics;

use crate::common::diagnostic::Diagnostic;
use crate::common::lang::Lang;
use crate::fold::fold;
use crate::pack::measure::{Group, Readings};
use crate::pack::{Selector, Warning, WorkingDay};
use crate::quantity::chinese::Kind;
use crate::read::{decode, load, sha256};
use crate::{Error, Result};
use examples::{Example, read_with_examples};
use link::Rules;
use program::Program;

const READINGS: &str = "readings.txt";

static BUILT_IN: LazyLock<Program> = LazyLock::new(|| Program::new(built_in::TABLES.clone()));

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
    /// What 工作日 means where a document does not say.
    pub(crate) working_day: Option<WorkingDay>,
    /// What is likely a slip in the user's files. Every pack that is compiled with them says so.
    pub(crate) warnings: Vec<Warning>,
    /// The built-in rules with the user's; absent where the user has none.
    rules: Option<Arc<Rules>>,
    /// The text of the user's files.
    additions: String,
    /// It has the words of private funds and plans.
    pub(crate) is_private: bool,
    /// This grammar with those words, linked when it is first needed.
    private: Arc<OnceLock<Grammar>>,
}

impl Grammar {
    /// The built-in grammar.
    pub fn builtin() -> Grammar {
        let (program, readings, working_day, warnings, rules, additions, private) = Default::default();
        Grammar { program, readings, working_day, warnings, rules, additions, is_private: false, private }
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
        let entries = Rule::names().map(|name| -> &str { name }).chain(examples.iter().map(|example| &*example.rule));
        grammar.program = Some(Arc::new(Program::new(link::link(&rules, entries)?)));
        grammar.warnings = slips(&rules).map(warning).collect();
        grammar.rules = Some(Arc::new(rules));
        examples.iter().try_for_each(|example| example.check(&grammar))?;
        Ok(grammar)
    }

    fn add(&mut self, path: &Path, rules: &mut Rules, examples: &mut Vec<Example>) -> Result<()> {
        let bytes = load(path)?;
        let text = decode(&path.display().to_string(), &bytes)?;
        if path.ends_with(READINGS) {
            self.readings.extend(Readings::parse(&text)?);
            self.working_day = Readings::working_day(&text)?.or(self.working_day);
            Readings::new(&self.readings)?;
        } else {
            let known = rules.mark();
            examples.extend(read_with_examples(&path.display().to_string(), &text, rules)?);
            rules.fold_words_from(known, fold);
        }
        self.additions.push_str(&text);
        Ok(())
    }

    /// This grammar, with the rules for a document's own words laid over it.
    pub(crate) fn with_words(&self, own: &str) -> Result<Grammar> {
        let mut rules = self.rules.as_deref().cloned().map_or_else(link::built_in, Ok)?;
        rules.lay_over(|rules| link::read("", own, rules, |_, _| Ok(())))?;
        Ok(Grammar { program: Some(Arc::new(Program::new(link::link(&rules, Rule::names())?))), ..self.clone() })
    }

    /// Changes whenever a rule, a word or a reading does.
    pub(crate) fn fingerprint(&self) -> String {
        sha256(format!("{} {}", built_in::HASH, self.additions).as_bytes())
    }

    pub(crate) fn matcher(&self) -> Matcher<'_> {
        Matcher::new(self.program())
    }

    pub(crate) fn topics(&self, text: &str) -> Topics {
        self.program().topics(text)
    }

    fn program(&self) -> &Program {
        self.program.as_deref().unwrap_or_else(|| &BUILT_IN)
    }
}

/// Captures that nothing reads, and rules that nothing uses. A grammar with such has always loaded, and still does.
fn slips(rules: &Rules) -> impl Iterator<Item = Diagnostic> {
    let misspelt = rules.captures.iter().filter(|(name, _)| !Label::named(name).is_capture());
    let misspelt = misspelt.map(|(name, (file, line))| {
        let english = format!("`{name}:` is no capture that extraction reads");
        Diagnostic::new(english, format!("无法识别捕获名“{name}:”")).at(file, *line)
    });
    misspelt.chain(rules.unused(Rule::names()).map(|rule| {
        let name = &rule.name;
        rule.fault(format!("nothing uses the rule `{name}`"), format!("规则“{name}”未被任何规则引用"))
    }))
}

fn warning(slip: Diagnostic) -> Warning {
    let error = Error::from(slip);
    Warning::new("grammar", error.message(Lang::En), error.message(Lang::Zh))
}

fn files_in(folder: &Path) -> Result<Vec<PathBuf>> {
    let listed = std::fs::read_dir(folder).and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect());
    let mut paths: Vec<PathBuf> = listed.map_err(|error| Error::io(folder, &error))?;
    paths.retain(|path| path.ends_with(READINGS) || path.extension().is_some_and(|extension| extension == "grammar"));
    paths.sort();
    if paths.is_empty() {
        return Err(Error::not_found("the folder holds no `.grammar` file and no `readings.txt`")
            .in_chinese("该文件夹中没有 .grammar 文件或 readings.txt")
            .in_file(folder.display()));
    }
    Ok(paths)
}
