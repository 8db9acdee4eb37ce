//! The documents of one fund: those that it has, those in the workspace that it could have, and taking one out.

use serde::{Deserialize, Serialize};

use super::Workspace;
use super::changes::Timeline;
use super::documents::{digest, documents_of, name_of};
use super::fund::Fund;
use super::moves::move_all;
use super::pages::OfFund;
use crate::in_force::fund_key;
use crate::pack::DocumentKind;
use crate::{Error, Pack, Result};

#[derive(Serialize)]
pub(super) struct Papers {
    sha256: String,
    /// The main one first.
    documents: Vec<Paper>,
    /// Each by its path in the workspace.
    candidates: Vec<Paper>,
    timeline: Timeline,
}

#[derive(Serialize)]
pub(super) struct Paper {
    pub file: String,
    pub kind: &'static str,
}

#[derive(Deserialize)]
pub(super) struct Removal {
    file: String,
    sha256: String,
    /// As the pack names it.
    document: String,
}

/// Whether an entry of the workspace is a single document that a fund could take. A supplement need not name it.
pub(super) fn may_join(entry: &Fund, home: &Pack) -> bool {
    let own = &entry.extracted.document;
    let is_held =
        documents_of(home).any(|held| held.sha256 == own.sha256 || (held.kind == own.kind && !entry.is_supplement()));
    let is_its_own = || if entry.key.is_some() { entry.key == fund_key(home) } else { entry.is_supplement() };
    entry.extracted.with.is_empty() && !is_held && is_its_own()
}

/// In Chinese, a caution for each supplement that names a fund and has not been added to it.
pub(super) fn waiting_among<'a>(entries: impl Iterator<Item = &'a Fund>, home: &Pack) -> Vec<String> {
    let waiting = entries.filter(|entry| entry.is_supplement() && entry.key.is_some() && may_join(entry, home));
    waiting.map(|entry| format!("有补充协议尚未加入，规则中还没有它的修改：{}", entry.file)).collect()
}

/// In Chinese, what is to be done with a supplement that is no fund's yet.
pub(super) fn what_it_needs(supplement: &Fund, has_home: bool) -> String {
    match &supplement.extracted.fund.name {
        Some(name) if has_home => format!("这是“{name}”的补充协议，加入该基金后才会生效。"),
        Some(name) => format!("这是“{name}”的补充协议。工作台中还没有这只基金，请放入它的托管协议或基金合同。"),
        None => "这份补充协议没有写明基金名称。请打开所属基金的“合同与补充协议”，在那里加入。".to_owned(),
    }
}

pub(super) fn check_unchanged(pack: &Pack, sha256: &str, file: &str) -> Result<()> {
    if digest(pack) == sha256 {
        return Ok(());
    }
    let error = Error::new("the fund's documents have changed since this page was opened; reload it");
    Err(error.in_chinese("本基金的文件在本页打开后已有变动，请刷新本页").in_file(file))
}

impl Workspace {
    pub(super) fn waiting_for(&self, home: &Pack) -> Vec<String> {
        waiting_among(self.built().iter().map(AsRef::as_ref), home)
    }

    pub(super) fn papers(&self, OfFund { file }: OfFund) -> Result<Papers> {
        let job = self.job(&file)?;
        let pack = self.extracted(&job)?;
        let paper = |file: &str, kind: DocumentKind| Paper { file: file.to_owned(), kind: kind.chinese() };
        let candidates = self.built().into_iter().filter(|entry| may_join(entry, &pack));
        let alone = self.documents.alone(&self.folder, &job, &job.path)?;
        Ok(Papers {
            sha256: digest(&pack),
            documents: documents_of(&pack).map(|document| paper(&document.file, document.kind)).collect(),
            candidates: candidates.map(|entry| paper(&entry.file, entry.extracted.document.kind)).collect(),
            timeline: Timeline::new(&alone, &pack, &self.reviewed_pack(&job)?),
        })
    }

    /// Takes a document other than the main one out of a fund. The file is kept, where no build reads it.
    pub(super) fn remove_paper(&self, Removal { file, sha256, document }: Removal) -> Result<()> {
        let _writing = self.lock_file(&file);
        let job = self.job(&file)?;
        check_unchanged(&*self.extracted(&job)?, &sha256, &file)?;
        let Some(path) = job.with.iter().find(|path| name_of(path) == document) else {
            let error = Error::new("this is none of the documents that were added to the fund");
            return Err(error.in_chinese("这不是加入本基金的文件，不能移出").in_file(document));
        };
        move_all(&self.folder, &[(path.clone(), self.folder.earlier_path(path, path)?)])?;
        self.look();
        Ok(())
    }
}
