//! Moves several files, or none.

use std::fs;
use std::path::{Path, PathBuf};

use super::folder::Folder;
use crate::common::files::folder_of;
use crate::{Error, Result};

/// Each pair is from and to. If one fails, as for a file that Word has open, those before it are moved back.
pub(super) fn move_all(folder: &Folder, moves: &[(PathBuf, PathBuf)]) -> Result<()> {
    moves.iter().try_for_each(|(from, to)| folder.check(from).and_then(|()| folder.check(to)))?;
    for (index, (from, to)) in moves.iter().enumerate() {
        if let Err(error) = move_one(from, to) {
            // One that cannot go back is still whole where it is.
            moves[..index].iter().rev().for_each(|(from, to)| drop(move_one(to, from)));
            return Err(Error::io(from, &error));
        }
    }
    Ok(())
}

fn move_one(from: &Path, to: &Path) -> std::io::Result<()> {
    fs::create_dir_all(folder_of(to))?;
    fs::rename(from, to)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_move_that_fails_takes_back_the_others() {
        let scratch = tempfile::tempdir().unwrap();
        let folder = Folder::claim(scratch.path()).unwrap();
        let path = |name: &str| folder.root.join(name);
        fs::write(path("a.txt"), "a").unwrap();
        let moves = ["a.txt", "absent.txt"].map(|name| (path(name), path("a.fund").join(name)));
        assert!(move_all(&folder, &moves).unwrap_err().to_string().contains("absent.txt"));
        assert_eq!(fs::read_to_string(path("a.txt")).unwrap(), "a");
        assert!(!moves[0].1.exists());
    }
}
