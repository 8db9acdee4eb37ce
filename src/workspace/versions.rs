//! A new version of a fund's document: what it changes, and putting it in the old one's place.

use std::fs;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::Workspace;
use super::changes::ChangeRow;
use super::documents::{digest, documents_of, name_of};
use super::folder::stamp;
use super::fund::warnings_of;
use super::upload::beside;
use crate::build::{Job, may_be_document};
use crate::diff::{Section, diff};
use crate::fold::fold;
use crate::pack::{Document, DocumentKind};
use crate::review::Progress;
use crate::{Agreement, Error, Pack, Result};

#[derive(Deserialize)]
pub(super) struct Version {
    file: String,
    /// The name that [`Workspace::keep_upload`] gave the new version.
    upload: String,
    /// That of the document which it was compared with; needed only to replace it.
    #[serde(default)]
    sha256: String,
}

#[derive(Serialize)]
pub(super) struct Comparison {
    sha256: String,
    changes: Vec<ChangeRow>,
    /// How the review would stand.
    progress: Progress,
    warnings: Vec<String>,
}

/// The document of the fund that a new one is a version of.
fn check_is_version<'a>(old: &'a Pack, new: &Pack) -> Result<&'a Document> {
    if let (Some(own), Some(other)) = (&old.fund.name, &new.fund.name)
        && fold(own) != fold(other)
    {
        return Err(Error::new(format!("this is a document of {other}, not of {own}"))
            .in_chinese(format!("这是“{other}”的文件，不是“{own}”的；请在首页把它作为另一只基金加入")));
    }
    let (own, other) = (old.document.kind, new.document.kind);
    // A fund has any number of supplements, so a new one replaces none.
    let mut same = documents_of(old).filter(|held| held.kind == other);
    same.next().filter(|_| other != DocumentKind::Supplement || own == other).ok_or_else(|| {
        let chinese = format!("这是{}，不能替换{}；请在“合同与补充协议”中加入", other.chinese(), own.chinese());
        Error::new(format!("this is a {other}, and cannot replace a {own}")).in_chinese(chinese)
    })
}

/// The document that a new version would replace, and what that changes.
struct Compared {
    path: PathBuf,
    bytes: Vec<u8>,
    comparison: Comparison,
}

impl Workspace {
    /// A new version replaces the fund's document of its own kind. Nothing is written.
    fn compared(&self, job: &Job, upload: &str) -> Result<Compared> {
        let (old, grammar) = (self.extracted(job)?, &self.documents.grammar);
        let bytes = self.folder.read(&self.upload_path(upload)?)?;
        let name = upload.rsplit('/').next().unwrap_or(upload);
        let version = Agreement::from_bytes(name, &bytes, grammar)?;
        let replaced = check_is_version(&old, &version.pack).map_err(|error| error.in_file(name))?;
        let (replaced, kept): (Vec<_>, Vec<_>) = job.paths().partition(|path| name_of(path) == replaced.file);
        let path = replaced.first().map_or(&job.path, |path| path).clone();
        let kept = kept.into_iter().map(|path| self.documents.open(&self.folder, path));
        let Agreement { outline, pack: mut new, .. } =
            Agreement::combine(kept.chain([Ok(version)]).collect::<Result<_>>()?, grammar)?;
        let (changes, warnings) =
            (diff(&old, &new, Section::ALL).iter().map(ChangeRow::new).collect(), warnings_of(&new));
        let mut review = self.folder.review(job, &new)?;
        self.sign_off()?.serve(&mut review, &new);
        review.apply(&mut new, Some(&outline))?;
        let comparison = Comparison { sha256: digest(&old), changes, progress: Progress::of(&new), warnings };
        Ok(Compared { path, bytes, comparison })
    }

    pub(super) fn compare(&self, version: Version) -> Result<Comparison> {
        Ok(self.compared(&self.job(&version.file)?, &version.upload)?.comparison)
    }

    /// Gives the fund's path from now on. The document keeps its stem, and so its review, and takes the new ending.
    pub(super) fn replace(&self, Version { file, upload, sha256 }: Version) -> Result<String> {
        let _writing = self.lock_file(&file);
        let job = self.job(&file)?;
        let Compared { path: old, bytes, comparison } = self.compared(&job, &upload)?;
        if comparison.sha256 != sha256 {
            let error = Error::new("the document has changed since it was compared; compare it again");
            return Err(error.in_chinese("原文件在比较之后已被改动，请重新比较").in_file(file));
        }
        let ending = Path::new(&upload).extension().unwrap_or_default();
        let path = old.with_extension(ending);
        if path != old && (stamp(&path).is_some() || job.shares_stem() || !may_be_document(&path)) {
            let error = Error::new("the new version cannot take this name; give it the old one's ending");
            return Err(error.in_chinese("新版本无法使用此文件名，请改用与原文件相同的格式").in_file(path.display()));
        }
        self.folder.write(&self.folder.earlier_path(&old, &old)?, &self.folder.read(&old)?)?;
        self.folder.write(&path, &bytes)?;
        if path != old {
            fs::remove_file(&old).map_err(|error| Error::io(&old, &error))?;
        }
        self.look();
        Ok(if old == job.path { beside(&file, &name_of(&path)) } else { file })
    }
}
