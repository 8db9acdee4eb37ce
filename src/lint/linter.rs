//! The way in, for the library and the command alike.

use std::path::Path;

use jiff::civil::Date;

use super::{Config, Finding, Settings, merged, run_checks};
use crate::outline::Outline;
use crate::{Agreement, Pack, Result};

/// The checks, with the law and the settings that they go by. One serves any number of documents.
#[derive(Debug, Default)]
pub struct Linter {
    pub(crate) config: Config,
    settings: Settings,
}

impl Linter {
    /// Checks against the built-in law as it stands today, and reads no settings.
    pub fn new() -> Linter {
        Linter::default()
    }

    /// Takes its severities, accepted findings, baseline and house rules from a `tuoguan.toml`.
    ///
    /// ```
    /// use tuoguan::lint::{Linter, Severity};
    /// use tuoguan::{Agreement, Grammar};
    ///
    /// // These settings make an error of a gap in the numbering.
    /// let linter = Linter::open("docs/examples/lint/tuoguan.toml")?;
    /// let findings = linter.check(&Agreement::open("docs/examples/lint/draft.txt", &Grammar::builtin())?);
    /// let gap = findings.iter().find(|finding| finding.code == "numbering").unwrap();
    /// assert_eq!(gap.severity, Severity::Error);
    /// # Ok::<(), tuoguan::Error>(())
    /// ```
    pub fn open(settings: impl AsRef<Path>) -> Result<Linter> {
        Linter::configured(Config::open(settings.as_ref())?)
    }

    pub(crate) fn configured(config: Config) -> Result<Linter> {
        Ok(Linter { settings: config.settings()?, config })
    }

    /// Checks against the law that was in force on this day.
    pub fn as_of(mut self, day: Date) -> Linter {
        (self.config.as_of, self.settings.as_of) = (Some(day), day);
        self
    }

    /// The findings of every check, in the order of the document. Those that the settings accept are among them.
    pub fn check(&self, agreement: &Agreement) -> Vec<Finding> {
        self.check_file(Path::new(&agreement.outline.text.name), &agreement.pack, Some(&agreement.outline)).0
    }

    /// As [`Linter::check`], with only the checks that need no text.
    ///
    /// ```
    /// let yaml = "format: 1\nlimits:\n\
    ///     - {id: floor, measure: value(stock), base: nav, min: 60%}\n\
    ///     - {id: cap, measure: value(stock), base: nav, max: 30%}\n";
    /// let findings = tuoguan::lint::Linter::new().check_pack(&tuoguan::Pack::parse("a.yaml", yaml)?);
    /// assert!(findings.iter().any(|finding| finding.code == "limits-conflict"));
    /// # Ok::<(), tuoguan::Error>(())
    /// ```
    pub fn check_pack(&self, pack: &Pack) -> Vec<Finding> {
        self.check_file(Path::new(&pack.document.file), pack, None).0
    }

    /// The findings, and the lines of the settings that name this file and accept nothing in it.
    pub(crate) fn check_file(&self, file: &Path, pack: &Pack, outline: Option<&Outline>) -> (Vec<Finding>, Vec<usize>) {
        let mut findings = run_checks(pack, outline, &self.settings);
        let unused = self.config.accept(file, &mut findings);
        (merged(findings), unused)
    }
}
