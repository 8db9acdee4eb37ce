//! The `--out` flag of the commands that can write their result as a workbook.

use std::path::{Path, PathBuf};

use crate::common::files;
use crate::report::workbook::Book;
use crate::{Error, Result};

#[derive(Debug, clap::Args)]
pub(crate) struct WorkbookArgs {
    /// Also write the result as a workbook in Chinese, ready to print and sign
    #[arg(long, value_name = "FILE.xlsx")]
    out: Option<PathBuf>,
}

impl WorkbookArgs {
    /// Writes the workbook, if one is asked for. It never takes the place of one of the `inputs`, nor joins a folder
    /// of them, where the next run would read it.
    pub fn write<'a>(&self, inputs: impl IntoIterator<Item = &'a PathBuf>, book: impl FnOnce() -> Book) -> Result<()> {
        let Some(out) = &self.out else { return Ok(()) };
        let refusal = |english: &str, chinese| Err(Error::new(english).in_chinese(chinese).in_file(out.display()));
        if !out.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("xlsx")) {
            return refusal("--out must end in .xlsx", "--out 应以 .xlsx 结尾");
        }
        for input in inputs {
            if is_same_file(input, out) {
                return refusal("--out names an input, which would be lost", "--out 与输入文件相同，会将其覆盖");
            }
            if is_same_file(input, files::folder_of(out)) {
                return refusal(
                    "--out lies in a folder of inputs; write it elsewhere",
                    "--out 位于输入文件夹中，请另选位置",
                );
            }
        }
        files::write_atomically(out, &book().to_bytes()?)
    }
}

pub(super) fn is_same_file(one: &Path, other: &Path) -> bool {
    one.canonicalize().is_ok_and(|one| other.canonicalize().is_ok_and(|other| one == other))
}
