//! A new version of a fund's document: what it changes, and putting it in the old one's place.

use std::fs;
use std::path::Path;

use serde::{Deserialize, Serialize};

use super::Workspace;
use super::folder::stamp;
use crate::build::{Job, may_be_document};
use crate::diff::{Change, Rule, Section, diff};
use crate::fold::fold;
use crate::report::workbook::contrasts;
use crate::review::Progress;
use crate::{Agreement, Error, Pack, Result};

/// Beside a document, the folder for its earlier versions. It is hidden, so that no build takes them for funds.
const EARLIER: &str = ".earlier";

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

#[derive(Serialize)]
struct ChangeRow {
    section: &'static str,
    change: &'static str,
    label: &'static str,
    contrasts: Vec<String>,
    /// The reading, the clause and the quote of each version.
    old: Option<[String; 3]>,
    new: Option<[String; 3]>,
}

impl ChangeRow {
    fn new(change: &Change) -> Self {
        let version = |rule: &Rule| {
            let source = rule.sources.first().cloned().unwrap_or_default();
            let reads = if change.section == Section::Unparsed { String::new() } else { rule.reads.clone() };
            [reads, source.clause, source.quote]
        };
        ChangeRow {
            section: change.section.chinese(),
            change: change.change.name(),
            label: change.change.chinese(),
            contrasts: contrasts(change),
            old: change.old.as_ref().map(version),
            new: change.new.as_ref().map(version),
        }
    }
}

/// Fails unless the two are one kind of document of one fund.
fn check_is_version(old: &Pack, new: &Pack) -> Result<()> {
    if let (Some(own), Some(other)) = (&old.fund.name, &new.fund.name)
        && fold(own) != fold(other)
    {
        return Err(Error::new(format!("this is a document of {other}, not of {own}"))
            .in_chinese(format!("这是“{other}”的文件，不是“{own}”的；请在首页把它作为另一只基金加入")));
    }
    let (own, other) = (old.document.kind, new.document.kind);
    if own != other {
        return Err(Error::new(format!("this is a {other}, and cannot replace a {own}")).in_chinese(format!(
            "这是{}，不能替换{}",
            other.chinese(),
            own.chinese()
        )));
    }
    Ok(())
}

impl Workspace {
    /// The new version's bytes, and what it changes. Nothing is written.
    fn compared(&self, job: &Job, upload: &str) -> Result<(Vec<u8>, Comparison)> {
        let old = self.extracted(job)?;
        let bytes = self.folder.read(&self.upload_path(upload)?)?;
        let name = upload.rsplit('/').next().unwrap_or(upload);
        let Agreement { outline, pack: mut new, .. } = Agreement::from_bytes(name, &bytes, &self.documents.grammar)?;
        check_is_version(&old, &new).map_err(|error| error.in_file(name))?;
        let changes = diff(&old, &new, Section::ALL).iter().map(ChangeRow::new).collect();
        let warnings = new.warnings.iter().map(|warning| warning.reads.clone()).collect();
        let mut review = self.folder.review(job, &new)?;
        self.sign_off()?.serve(&mut review, &new);
        review.apply(&mut new, Some(&outline))?;
        Ok((bytes, Comparison { sha256: old.document.sha256.clone(), changes, progress: Progress::of(&new), warnings }))
    }

    pub(super) fn compare(&self, version: Version) -> Result<Comparison> {
        Ok(self.compared(&self.job(&version.file)?, &version.upload)?.1)
    }

    /// Gives the document's path from now on. It keeps its stem, and so its review, and takes the new one's ending.
    pub(super) fn replace(&self, Version { file, upload, sha256 }: Version) -> Result<String> {
        let job = self.job(&file)?;
        let _writing = self.lock_file(&file);
        let (bytes, comparison) = self.compared(&job, &upload)?;
        if comparison.sha256 != sha256 {
            let error = Error::new("the document has changed since it was compared; compare it again");
            return Err(error.in_chinese("原文件在比较之后已被改动，请重新比较").in_file(file));
        }
        let ending = Path::new(&upload).extension().unwrap_or_default();
        let path = job.path.with_extension(ending);
        if path != job.path && (stamp(&path).is_some() || job.shares_stem() || !may_be_document(&path)) {
            let error = Error::new("the new version cannot take this name; give it the old one's ending");
            return Err(error.in_chinese("新版本无法使用此文件名，请改用与原文件相同的格式").in_file(path.display()));
        }
        let name = job.path.file_name().unwrap_or_default().to_string_lossy();
        let earlier = job.path.with_file_name(EARLIER).join(format!("{}-{name}", &sha256[..8]));
        self.folder.write(&earlier, &self.folder.read(&job.path)?)?;
        self.folder.write(&path, &bytes)?;
        if path != job.path {
            fs::remove_file(&job.path).map_err(|error| Error::io(&job.path, &error))?;
        }
        self.look();
        Ok(Path::new(&file).with_extension(ending).to_string_lossy().into_owned())
    }
}
