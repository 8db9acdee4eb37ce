//! Packs as YAML and JSON.

use super::Pack;
use crate::{Error, Result};

impl Pack {
    /// Reads a pack from YAML or JSON. `name` is the file that errors name.
    pub fn parse(name: &str, text: &str) -> Result<Pack> {
        serde_saphyr::from_str(text).map_err(|error| Error::new(error.to_string()).in_file(name))
    }

    /// The pack as YAML.
    pub fn to_yaml(&self) -> String {
        serde_saphyr::to_string(self).expect("a pack holds only strings, lists and maps")
    }
}
