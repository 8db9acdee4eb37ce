//! What the engine made of each page, kept so that no page is recognised twice.

use std::path::PathBuf;
use std::{env, fs};

use hayro_interpret::hayro_syntax::object::Stream;

use super::engine::{Recognised, SCRIPT};
use crate::common::files::write_atomically;
use crate::read::pdf::content::Drawing;
use crate::read::sha256;

/// Raise it when pictures are painted otherwise. A change to the script is seen without it.
const VERSION: u32 = 1;

/// The place of one page's result. Without a folder for it, nothing is kept.
pub(super) struct Entry(Option<PathBuf>);

impl Entry {
    /// Named for the page's pictures, so that it serves any file that has them.
    pub fn of(drawing: &Drawing) -> Self {
        let mut facts = format!("{VERSION} {SCRIPT} {:?}", drawing.paper);
        for picture in &drawing.pictures {
            facts += &format!(" {:?} {}", picture.transform, picture.is_white);
            let masks = ["SMask", "Mask"].map(|key| picture.stream.dict().get::<Stream>(key));
            for stream in masks.iter().flatten().chain([&picture.stream]) {
                facts.extend([sha256(stream.dict().data()), sha256(&stream.raw_data())]);
            }
        }
        Entry(folder().map(|folder| folder.join("scans").join(sha256(facts.as_bytes())).with_extension("json")))
    }

    /// A damaged entry is as good as none.
    pub fn load(&self) -> Option<Recognised> {
        serde_json::from_slice(&fs::read(self.0.as_ref()?).ok()?).ok()
    }

    /// A failure costs only the time to recognise the page again.
    pub fn store(&self, page: &Recognised) {
        let Some((path, json)) = self.0.as_ref().zip(serde_json::to_vec(page).ok()) else { return };
        let mut folders = fs::DirBuilder::new();
        // It holds the text of agreements.
        #[cfg(unix)]
        std::os::unix::fs::DirBuilderExt::mode(&mut folders, 0o700);
        if path.parent().is_some_and(|folder| folders.recursive(true).create(folder).is_ok()) {
            _ = write_atomically(path, &json);
        }
    }
}

fn folder() -> Option<PathBuf> {
    let variable = |name| env::var_os(name).filter(|value| !value.is_empty()).map(PathBuf::from);
    let in_home = || Some(env::home_dir()?.join(if cfg!(target_os = "macos") { "Library/Caches" } else { ".cache" }));
    let usual = || variable("LOCALAPPDATA").or_else(|| variable("XDG_CACHE_HOME")).or_else(in_home);
    variable("TUOGUAN_CACHE").or_else(|| Some(usual()?.join("tuoguan")))
}
