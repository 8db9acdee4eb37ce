//! Finds the documents in the files and folders that a build is given.

use std::collections::{BTreeSet, HashSet};
use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use walkdir::{DirEntry, WalkDir};

use super::folder::{Folder, PAGES};
use super::names::{pack_names, readable};
use super::reviews;
use crate::common::files::is_review_page;
use crate::review::{ReviewFile, SignOff};
use crate::{Error, Result};

/// Endings that no agreement has. Any other file is tried, since documents are told apart by content.
const OTHER_ENDINGS: &[&str] = &[
    "yaml", "yml", "json", "toml", "csv", "xls", "xlsx", "pptx", "png", "jpg", "jpeg", "gif", "bmp", "tif", "tiff",
    "svg", "zip", "rar", "7z", "gz", "tar", "db", "ini", "lnk", "log", "bak", "tmp", "css", "js", "py", "sh", "bat",
    "exe",
];

/// One document, and the name of its pack.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Job {
    /// As the user would type it.
    pub path: PathBuf,
    /// From the folder that holds all the inputs, with `/` on every system, so that it is the same on every machine.
    pub file: String,
    /// What its outputs are called, less their endings.
    pub name: String,
    /// The other documents of its fund.
    pub with: Vec<PathBuf>,
    /// Why the search could not look at it.
    pub obstacle: Option<Error>,
}

impl Job {
    /// The name of its pack in the output folder.
    pub fn pack_file(&self) -> String {
        format!("{}.yaml", self.name)
    }

    /// Where its review may lie beside it: under its stem, or under its pack's name.
    pub fn review_paths(&self) -> [PathBuf; 2] {
        let mut by_stem = self.path.file_stem().unwrap_or_default().to_owned();
        by_stem.push(ReviewFile::ENDING);
        [self.path.with_file_name(by_stem), self.path.with_file_name(format!("{}{}", self.name, ReviewFile::ENDING))]
    }

    /// Whether another document of its folder has its stem. Both then keep their endings in their names.
    #[cfg(feature = "server")]
    pub fn shares_stem(&self) -> bool {
        self.path.file_name().is_some_and(|file| self.name.ends_with(&*file.to_string_lossy()))
    }

    /// The name of its page among the pages, which is never that of their index.
    pub fn page_file(&self) -> String {
        format!("{}.review.html", self.name)
    }
}

/// What a build has to do.
#[derive(Debug)]
pub(crate) struct Plan {
    pub jobs: Vec<Job>,
    /// Files in the folders that are neither documents nor their reviews.
    pub passed_over: BTreeSet<PathBuf>,
    /// Only folders were given, so a pack that no job makes has lost its document.
    pub is_whole_archive: bool,
}

struct Found {
    path: PathBuf,
    absolute: PathBuf,
    obstacle: Option<Error>,
}

impl Plan {
    /// Fails where there is nothing to build, so that a mistyped name leaves the output as it is.
    pub fn new(inputs: &[PathBuf], out: &Path) -> Result<Plan> {
        let folder = Folder::new(out);
        let mut search = Search { out: out.canonicalize().ok(), follows_links: true, ..Search::default() };
        let tops: Vec<PathBuf> = inputs.iter().map(|input| search.add(input)).collect();
        let Search { mut found, mut passed_over, .. } = search;
        let mut seen = HashSet::new();
        found.retain(|document| seen.insert(document.absolute.clone()));
        found.sort_by(|one, other| one.absolute.cmp(&other.absolute));
        if found.iter().all(|document| document.obstacle.is_some()) {
            return Err(found
                .into_iter()
                .find_map(|document| document.obstacle)
                .unwrap_or_else(|| no_documents(inputs)));
        }
        let jobs = named(found, shared_depth(&tops));
        passed_over.retain(|path| !path.ends_with(SignOff::FILE_NAME));
        for review in jobs.iter().flat_map(|job| reviews::places(job, &folder)) {
            passed_over.remove(&review);
        }
        Ok(Plan { jobs, passed_over, is_whole_archive: inputs.iter().all(|input| input.is_dir()) })
    }
}

/// The documents in a folder, under the names that a build of it gives them. No link is followed out of it.
#[cfg(feature = "server")]
pub(crate) fn documents_in(folder: &Path) -> Vec<Job> {
    let mut search = Search::default();
    let top = search.add_folder(folder);
    search.found.sort_by(|one, other| one.absolute.cmp(&other.absolute));
    named(search.found, top.iter().count())
}

/// `shared` is how many leading components of each path are no part of its name.
fn named(found: Vec<Found>, shared: usize) -> Vec<Job> {
    let places: Vec<Vec<String>> =
        found.iter().map(|document| document.absolute.iter().skip(shared).map(readable).collect()).collect();
    (found.into_iter().zip(&places).zip(pack_names(&places)))
        .map(|((Found { path, obstacle, .. }, place), name)| Job {
            path,
            file: place.join("/"),
            name,
            with: Vec::new(),
            obstacle,
        })
        .collect()
}

#[derive(Default)]
struct Search {
    out: Option<PathBuf>,
    follows_links: bool,
    found: Vec<Found>,
    passed_over: BTreeSet<PathBuf>,
}

impl Search {
    /// Returns the folder that the input is, or lies in.
    fn add(&mut self, input: &Path) -> PathBuf {
        if input.is_dir() {
            return self.add_folder(input);
        }
        let folder = absolute(crate::common::files::folder_of(input));
        let is_stdin = input == Path::new("-");
        let name = input.file_name().filter(|_| !is_stdin).unwrap_or(OsStr::new("stdin"));
        let obstacle = input.metadata().err().filter(|_| !is_stdin).map(|error| Error::io(input, &error));
        self.found.push(Found { path: input.to_owned(), absolute: folder.join(name), obstacle });
        folder
    }

    fn add_folder(&mut self, folder: &Path) -> PathBuf {
        let top = absolute(folder);
        let is_output = |entry: &DirEntry| {
            entry.file_type().is_dir() && (entry.file_name() == PAGES || self.out == Some(absolute(entry.path())))
        };
        let is_wanted = |entry: &DirEntry| entry.depth() == 0 || !(is_litter(entry.file_name()) || is_output(entry));
        for entry in WalkDir::new(folder)
            .follow_links(self.follows_links)
            .sort_by_file_name()
            .into_iter()
            .filter_entry(is_wanted)
        {
            let (path, obstacle) = match entry {
                Ok(entry) if entry.file_type().is_dir() => continue,
                Ok(entry) if entry.file_type().is_file() && may_be_document(entry.path()) => (entry.into_path(), None),
                Ok(entry) => {
                    self.passed_over.insert(entry.into_path());
                    continue;
                }
                Err(error) => {
                    let path = error.path().unwrap_or(folder).to_owned();
                    // A link back to a folder above hides nothing, and an editor's lock may be a link to nowhere.
                    let Some(cause) = error.io_error().filter(|_| !path.file_name().is_some_and(is_litter)) else {
                        continue;
                    };
                    let obstacle = Error::io(&path, cause);
                    (path, Some(obstacle))
                }
            };
            let absolute = top.join(path.strip_prefix(folder).unwrap_or(&path));
            self.found.push(Found { path, absolute, obstacle });
        }
        top
    }
}

/// Hidden files, and the lock files that Word and WPS keep beside an open document.
pub(crate) fn is_litter(name: &OsStr) -> bool {
    let name = name.as_encoded_bytes();
    name.starts_with(b".") || name.starts_with(b"~$") || name == b"__MACOSX"
}

pub(crate) fn may_be_document(path: &Path) -> bool {
    let is_one_of = |part: Option<&OsStr>, names: &[&str]| {
        part.is_some_and(|part| names.iter().any(|name| part.eq_ignore_ascii_case(name)))
    };
    !is_one_of(path.extension(), OTHER_ENDINGS)
        && !is_one_of(path.file_stem(), &["readme", "license"])
        && !is_review_page(path)
}

fn absolute(folder: &Path) -> PathBuf {
    folder.canonicalize().or_else(|_| std::path::absolute(folder)).unwrap_or_else(|_| folder.to_owned())
}

/// How many leading components all the folders have in common.
fn shared_depth(folders: &[PathBuf]) -> usize {
    let shared = |other: &PathBuf| folders[0].iter().zip(other).take_while(|(one, other)| one == other).count();
    folders.iter().map(shared).min().unwrap_or(0)
}

fn no_documents(inputs: &[PathBuf]) -> Error {
    let names: Vec<String> = inputs.iter().map(|input| input.display().to_string()).collect();
    let error = Error::not_found("no documents found").in_chinese("未找到任何文档");
    if names.is_empty() { error } else { error.in_file(names.join(", ")) }
}
