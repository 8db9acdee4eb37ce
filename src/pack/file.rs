//! Packs as YAML and JSON.

mod validate;

use super::{FORMAT, Pack};
use crate::{Result, stored};

/// The maps that are written on one line.
const INLINE: &[&str] =
    &["document", "with", "sources", "review", "percentages", "clock_times", "retention_phrases", "listed_items"];

/// Keys that a pack has at its top level, and the front matter of a Markdown file does not.
const TELLING_KEYS: &[&str] = &["document", "fund", "limits", "fees", "cutoffs", "retention", "prohibitions"];

impl Pack {
    /// Reads a pack from YAML or JSON. `name` is the file that errors name.
    ///
    /// ```
    /// use tuoguan::Pack;
    ///
    /// let text = "format: 1\nlimits:\n- {id: warrants, measure: value(warrant), base: nav, max: 3%}\n";
    /// assert_eq!(Pack::parse("a.yaml", text)?.limits[0].id, "warrants");
    ///
    /// let error = Pack::parse("a.yaml", &text.replace("base: nav, ", "")).unwrap_err();
    /// assert_eq!(error.to_string(), "a.yaml, line 3: `warrants`: a percentage needs a `base`, such as `nav`");
    /// # Ok::<(), tuoguan::Error>(())
    /// ```
    pub fn parse(name: &str, text: &str) -> Result<Pack> {
        let read = || {
            stored::check_format(text, FORMAT)?;
            let pack: Pack = stored::parse(text)?;
            validate::pack(&pack).map_err(|fault| fault.placed_in(text))?;
            Ok(pack)
        };
        read().map_err(|error: crate::Error| error.in_file(name))
    }

    /// Checks what the types cannot say, as reading a file does.
    pub(crate) fn validate(&self) -> Result<()> {
        validate::pack(self).map_err(|fault| fault.error)
    }

    /// The pack as YAML, on which YAML 1.1 and 1.2 readers agree.
    pub fn to_yaml(&self) -> String {
        stored::to_yaml(self, INLINE)
    }

    /// The pack as indented JSON.
    pub fn to_json(&self) -> String {
        stored::to_json(self)
    }

    /// Whether a file opens as a pack does, well formed or not, and not as an agreement.
    pub(crate) fn is_pack(bytes: &[u8]) -> bool {
        let (start, ..) = encoding_rs::UTF_8.decode(&bytes[..bytes.len().min(8192)]);
        if stored::is_json(&start) {
            return true;
        }
        let lines = || start.split(['\n', '\r']).map(str::trim).filter(|line| !line.is_empty());
        let is_rule_key = |(key, _): (&str, &str)| TELLING_KEYS.contains(&key);
        let is_format = |(key, value): (&str, &str)| key == "format" && value.contains(|c: char| c.is_ascii_digit());
        let mut opening = lines().filter(|line| !line.starts_with(['#', '%']) && *line != "---").map_while(entry);
        // A pack behind a code fence or a note is a broken pack. Its quotes would pass for an agreement.
        opening.any(|entry| is_rule_key(entry) || is_format(entry))
            || (lines().filter_map(entry).any(is_format) && lines().filter_map(entry).any(is_rule_key))
    }
}

/// The key and the value of a line of YAML or JSON.
fn entry(line: &str) -> Option<(&str, &str)> {
    let (key, value) = line.split_once(':')?;
    key.is_ascii().then(|| (key.trim_matches(['{', '"', '\'', ' ']), value))
}
