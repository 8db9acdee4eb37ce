//! Gathers the documents of a plan by fund.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use rayon::prelude::*;

use super::{Job, Plan};
use crate::common::error::contain_panic;
use crate::in_force::fund_key;
use crate::pack::DocumentKind;
use crate::{Agreement, Grammar};
#[cfg(feature = "cli")]
use crate::{Error, Result};

/// A folder whose name has this ending holds the documents of one fund.
pub(crate) const FUND_FOLDER: &str = "fund";

#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Key {
    Folder(PathBuf),
    Name(String),
}

impl Plan {
    /// Adds the other documents of the plan's one fund.
    #[cfg(feature = "cli")]
    pub fn add_with(&mut self, others: &[PathBuf]) -> Result<()> {
        match &mut self.jobs[..] {
            _ if others.is_empty() => {}
            [job] => job.with.extend_from_slice(others),
            _ => {
                let error = Error::new("`--with` needs one input; `--by-fund` gathers the documents of several funds");
                return Err(error.in_chinese("使用 --with 时只能有一份输入文件；多只基金请用 --by-fund 归集"));
            }
        }
        Ok(())
    }

    /// Makes one job of each fund's folder and, if asked, of the other documents that name one fund.
    /// The job is that of the main document, so its pack keeps its name and its review.
    pub fn gather(&mut self, by_name: bool, grammar: &Grammar) {
        let identify = |job: &Job| {
            let folder = job.fund_folder();
            if (folder.is_none() && !by_name) || job.path.as_os_str() == "-" {
                return None;
            }
            let pack = contain_panic(|| Agreement::open(&job.path, grammar)).map(Agreement::into_pack).ok();
            let key =
                folder.map(|folder| Key::Folder(folder.to_owned())).or_else(|| fund_key(pack.as_ref()?).map(Key::Name));
            // One that cannot be read stays with its folder, whose pack must not be made without it.
            Some((key?, pack.map_or(DocumentKind::Supplement, |pack| pack.document.kind).rank()))
        };
        let identities = self.jobs.par_iter().map(identify).collect();
        join(&mut self.jobs, identities);
    }
}

impl Job {
    /// The folder that it lies in, if that is one fund's.
    pub fn fund_folder(&self) -> Option<&Path> {
        self.path.parent().filter(|folder| folder.extension().is_some_and(|ending| ending == FUND_FOLDER))
    }

    /// Its own document, then the fund's others.
    #[cfg(feature = "server")]
    pub fn paths(&self) -> impl Iterator<Item = &PathBuf> {
        std::iter::once(&self.path).chain(&self.with)
    }
}

/// As [`Plan::gather`] does by folder, where the kind of each document is known.
#[cfg(feature = "server")]
pub(crate) fn gather_folders(jobs: &mut Vec<Job>, kind: impl Fn(&Job) -> DocumentKind) {
    let identify = |job: &Job| Some((Key::Folder(job.fund_folder()?.to_owned()), kind(job).rank()));
    let identities = jobs.iter().map(identify).collect();
    join(jobs, identities);
}

/// Each job has its fund and its rank there, or stays by itself.
fn join(jobs: &mut Vec<Job>, identities: Vec<Option<(Key, u8)>>) {
    let mut funds: BTreeMap<Key, Vec<(u8, usize)>> = BTreeMap::new();
    for (index, (key, rank)) in identities.into_iter().enumerate().filter_map(|(index, found)| Some((index, found?))) {
        funds.entry(key).or_default().push((rank, index));
    }
    let mut is_taken = vec![false; jobs.len()];
    for mut members in funds.into_values() {
        members.sort_unstable();
        for &(_, other) in &members[1..] {
            let path = jobs[other].path.clone();
            jobs[members[0].1].with.push(path);
            is_taken[other] = true;
        }
    }
    let mut is_taken = is_taken.into_iter();
    jobs.retain(|_| is_taken.next() != Some(true));
}
