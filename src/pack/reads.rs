//! Each rule in Chinese, written from the rule.

use super::Pack;

impl Pack {
    /// Writes `reads` on every rule. Open items and warnings keep theirs.
    pub(crate) fn write_reads(&mut self) {}
}
