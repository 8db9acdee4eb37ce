//! Opening a file that holds a pack, or either a pack or an agreement.

use std::path::Path;

use crate::{Agreement, Grammar, Pack, Result, read};

impl Pack {
    /// Reads a pack from a YAML or JSON file, in any encoding that Chinese is saved in.
    ///
    /// ```
    /// let error = tuoguan::Pack::open("absent.yaml").unwrap_err();
    /// assert_eq!(error.file(), Some("absent.yaml"));
    /// ```
    pub fn open(path: impl AsRef<Path>) -> Result<Pack> {
        let path = path.as_ref();
        pack_from_bytes(&path.display().to_string(), &read::load(path)?)
    }
}

/// What a file that may hold either turned out to hold.
pub(crate) enum Loaded {
    Pack(Box<Pack>),
    Agreement(Box<Agreement>),
}

impl Loaded {
    #[cfg(feature = "cli")]
    pub fn into_pack(self) -> Pack {
        match self {
            Loaded::Pack(pack) => *pack,
            Loaded::Agreement(agreement) => agreement.into_pack(),
        }
    }

    /// Tells the two apart by content. `-` is standard input, and only an agreement needs the grammar.
    pub fn open(path: &Path, grammar: impl FnOnce() -> Result<Grammar>) -> Result<Loaded> {
        let (name, bytes) = (path.display().to_string(), read::load(path)?);
        let pack = || pack_from_bytes(&name, &bytes).map(|pack| Loaded::Pack(Box::new(pack)));
        if Pack::is_pack(&bytes) {
            return pack();
        }
        match Agreement::from_bytes(&name, &bytes, &grammar()?) {
            Ok(agreement) => Ok(Loaded::Agreement(Box::new(agreement))),
            // It is neither, so its name says which error will help.
            Err(_) if is_named_as_pack(path) => pack(),
            Err(error) => Err(error),
        }
    }
}

fn pack_from_bytes(name: &str, bytes: &[u8]) -> Result<Pack> {
    Pack::parse(name, &read::decode(name, bytes)?)
}

fn is_named_as_pack(path: &Path) -> bool {
    path.extension()
        .is_some_and(|ending| ["yaml", "yml", "json"].iter().any(|known| ending.eq_ignore_ascii_case(known)))
}
