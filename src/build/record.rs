//! What a pack was made from, so that a later build can tell whether to make it again.

use std::fs;
use std::path::Path;

use serde::{Deserialize, Serialize};

use super::{Options, Summary};
use crate::lint::Config;
use crate::pack::Warning;
use crate::read::sha256;
use crate::{Error, Grammar, Result};

/// Written once a document's outputs are in place. One that is torn or from another release is as good as none.
#[derive(Debug, Serialize, Deserialize)]
pub(super) struct Record {
    pub made_from: Ingredients,
    /// The [`checksum`] of each output, which shows one that has since been edited or deleted.
    pub outputs: Vec<u32>,
    pub summary: Summary,
}

/// All that a document's outputs depend on.
#[derive(Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Ingredients {
    /// From [`recipe`].
    pub recipe: String,
    pub file: String,
    pub document_sha256: String,
    /// The name and the SHA-256 of each other document of the fund.
    pub with: Vec<(String, String)>,
    pub review_sha256: Option<String>,
    pub sign_off_sha256: Option<String>,
}

impl Record {
    pub fn load(path: &Path) -> Option<Record> {
        serde_json::from_slice(&fs::read(path).ok()?).ok()
    }

    pub fn save(&self, path: &Path) -> Result<()> {
        let json = serde_json::to_vec(self).map_err(std::io::Error::from);
        json.and_then(|json| fs::write(path, json)).map_err(|error| Error::io(path, &error))
    }

    pub fn has_outputs(&self, paths: &[impl AsRef<Path>]) -> bool {
        let is_intact = |(path, sum): (_, &u32)| fs::read(path).is_ok_and(|bytes| checksum(&bytes) == *sum);
        paths.len() == self.outputs.len() && paths.iter().zip(&self.outputs).all(is_intact)
    }
}

/// Whether some pages could not be read. An engine for scans may have been installed since, so they are tried again.
pub(crate) fn has_unread_pages(warnings: &[Warning]) -> bool {
    warnings.iter().any(|warning| warning.code == "pages_without_text")
}

/// It need not hold against forgery: whoever can edit an output can edit its record.
pub(super) fn checksum(output: &[u8]) -> u32 {
    let mut crc = flate2::Crc::new();
    crc.update(output);
    crc.sum()
}

/// Changes with the program, the grammar, and the options and lint settings that bear on the outputs.
pub(super) fn recipe(grammar: &Grammar, options: &Options, lint: Option<&Config>) -> Result<String> {
    let law = lint.map(Config::settings).transpose()?;
    Ok(sha256(format!("{:?}", (compiler_version(grammar), options.verify, lint, law)).as_bytes()))
}

/// Changes with the program and the grammar.
pub(crate) fn compiler_version(grammar: &Grammar) -> String {
    // Two programs of one version may differ. Size and time tell them apart at less cost than hashing them would.
    let program = std::env::current_exe().and_then(fs::metadata).map(|file| (file.len(), file.modified().ok())).ok();
    sha256(format!("{:?}", (env!("CARGO_PKG_VERSION"), program, grammar.fingerprint())).as_bytes())
}
