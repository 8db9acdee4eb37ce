//! Adds a contract or a supplement to a fund. The fund's documents then share a `.fund` folder, which a build reads too.

use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::Workspace;
use super::changes::Timeline;
use super::documents::{digest, documents_of, name_of};
use super::folder::{existing_reviews, stamp};
use super::fund::warnings_of;
use super::holdings::accounts_path;
use super::moves::move_all;
use super::papers::{Paper, check_unchanged};
use super::upload::{beside, candidates, is_stem_taken};
use crate::build::{FUND_FOLDER, Job, is_litter, may_be_document};
use crate::common::files::folder_of;
use crate::in_force::fund_key;
use crate::pack::{Document, DocumentKind};
use crate::read::sha256;
use crate::review::{Progress, ReviewFile};
use crate::{Agreement, Error, Pack, Result};

#[derive(Deserialize)]
pub(super) struct Addition {
    file: String,
    /// The names that [`Workspace::keep_upload`] gave.
    #[serde(default)]
    uploads: Vec<String>,
    /// Documents that stand alone in the workspace.
    #[serde(default)]
    files: Vec<String>,
    /// That of the preview; needed only to join them.
    #[serde(default)]
    sha256: String,
}

#[derive(Serialize)]
pub(super) struct Preview {
    sha256: String,
    documents: Vec<Paper>,
    timeline: Timeline,
    /// How the review would stand.
    progress: Progress,
    warnings: Vec<String>,
}

/// One document of the fund that is to be.
struct Member {
    from: PathBuf,
    to: PathBuf,
    /// Where it is a main document now, its job and its pack, to which a review may belong.
    entry: Option<(Job, Pack)>,
}

/// A fund with its new documents, of which nothing is written yet.
struct Joined {
    job: Job,
    /// The fund's own first.
    members: Vec<Member>,
    agreement: Agreement,
}

impl Joined {
    fn main(&self) -> &Member {
        let is_main = |member: &&Member| name_of(&member.to) == self.agreement.pack.document.file;
        self.members.iter().find(is_main).expect("the pack is made of the members")
    }

    /// That of the main document first, since the pack follows its words.
    fn entries(&self) -> Vec<&(Job, Pack)> {
        let mut entries: Vec<_> = self.members.iter().filter_map(|member| member.entry.as_ref()).collect();
        entries.sort_by_key(|(_, pack)| pack.document.kind.rank());
        entries
    }
}

/// Fails unless a document can stand beside those of a fund.
fn check_belongs(fund: &Pack, held: &[Document], new: &Pack) -> Result<()> {
    let refuse = |english: String, chinese: String| Err(Error::new(english).in_chinese(chinese));
    if fund_key(fund).zip(fund_key(new)).is_some_and(|(own, other)| own != other) {
        let [own, other] = [fund, new].map(|pack| pack.fund.name.as_deref().unwrap_or_default());
        return refuse(
            format!("this is a document of {other}, not of {own}"),
            format!("这是“{other}”的文件，不是“{own}”的，未予加入。本基金的文件和审核记录均未改动"),
        );
    }
    if let Some(Document { file, .. }) = held.iter().find(|same| same.sha256 == new.document.sha256) {
        return refuse(format!("the fund has this document, as {file}"), format!("本基金已有这份文件（{file}）"));
    }
    let kind = new.document.kind;
    match held.iter().find(|same| same.kind == kind && kind != DocumentKind::Supplement) {
        Some(Document { file, .. }) => refuse(
            format!("the fund has a {kind}, {file}; a new version takes its place instead"),
            format!("本基金已有{}（{file}）。如果这是修订后的全文，请改用“新版本”", kind.chinese()),
        ),
        None => Ok(()),
    }
}

/// The folder that a fund has, or else a new one that is named for its document.
fn folder_for(job: &Job) -> PathBuf {
    let is_free = |path: &PathBuf| stamp(path).is_none() || path.read_dir().is_ok_and(|mut all| all.next().is_none());
    let new = || candidates(&job.path.with_extension(FUND_FOLDER)).find(is_free).expect("the numbers never end");
    job.fund_folder().map_or_else(new, Path::to_owned)
}

fn free_path(wanted: &Path, members: &[Member]) -> PathBuf {
    let stem = |path: &Path| path.file_stem().map(|stem| stem.to_string_lossy().to_lowercase());
    let is_free = |path: &PathBuf| !is_stem_taken(path) && members.iter().all(|member| stem(&member.to) != stem(path));
    candidates(wanted).find(is_free).expect("the numbers never end")
}

impl Workspace {
    /// Where each new document lies. One that is in the workspace already is moved from there, and not copied.
    fn arrivals(&self, Addition { file, uploads, files, .. }: &Addition) -> Result<Vec<(PathBuf, Option<Job>)>> {
        let (mut arrivals, mut files, built) = (Vec::new(), files.clone(), self.built());
        for upload in uploads {
            let path = self.upload_path(upload)?;
            let name = name_of(&path);
            if is_litter(name.as_ref()) || !may_be_document(&path) {
                return Err(Error::new("this is no document").in_chinese("这不是协议文件").in_file(name));
            }
            let own = sha256(&self.folder.read(&path)?);
            let mut alone = built.iter().filter(|entry| entry.extracted.with.is_empty() && entry.file != *file);
            match alone.find(|entry| entry.extracted.document.sha256 == own) {
                Some(entry) if files.contains(&entry.file) => {}
                Some(entry) => files.push(entry.file.clone()),
                None => arrivals.push((path, None)),
            }
        }
        for other in &files {
            let job = self.job(other)?;
            if !job.with.is_empty() {
                let error = Error::new("this document has others with it; add to that fund instead");
                return Err(error.in_chinese("这份文件已与其他文件合为一只基金，请在那只基金中加入").in_file(other));
            }
            arrivals.push((job.path.clone(), Some(job)));
        }
        if arrivals.is_empty() {
            return Err(Error::new("no document was given").in_chinese("未提供任何文件"));
        }
        Ok(arrivals)
    }

    fn joined(&self, addition: &Addition) -> Result<Joined> {
        let job = self.job(&addition.file)?;
        let (fund, home) = (self.extracted(&job)?, folder_for(&job));
        let into_home = |path: &Path| home.join(path.file_name().unwrap_or_default());
        let own = |path: &PathBuf| Member { from: path.clone(), to: into_home(path), entry: None };
        let mut members: Vec<Member> = job.paths().map(own).collect();
        members[0].entry = Some((job.clone(), Pack::clone(&fund)));
        let each = job.paths().map(|path| self.documents.open(&self.folder, path));
        let mut documents: Vec<Agreement> = each.collect::<Result<_>>()?;
        let mut held: Vec<Document> = documents_of(&fund).cloned().collect();
        for (from, entry) in self.arrivals(addition)? {
            let to = free_path(&into_home(&from), &members);
            let document = Agreement::from_bytes(&name_of(&to), &self.folder.read(&from)?, &self.documents.grammar)?;
            check_belongs(&fund, &held, &document.pack).map_err(|error| error.in_file(name_of(&from)))?;
            held.push(document.pack.document.clone());
            members.push(Member { from, to, entry: entry.map(|job| (job, document.pack.clone())) });
            documents.push(document);
        }
        // A build takes them in the order of their names, which settles that of two supplements of one day.
        documents.sort_by(|one, other| one.pack.document.file.cmp(&other.pack.document.file));
        Ok(Joined { job, members, agreement: Agreement::combine(documents, &self.documents.grammar)? })
    }

    /// The first review that has decisions, with those of the others that still apply.
    fn joined_review(&self, joined: &Joined) -> Result<ReviewFile> {
        let pack = &joined.agreement.pack;
        let each = joined.entries().into_iter().map(|(job, own)| self.folder.review(job, own));
        let mut reviews: Vec<ReviewFile> = each.collect::<Result<_>>()?;
        let mut review = reviews.remove(reviews.iter().position(|review| !review.is_blank()).unwrap_or(0));
        reviews.into_iter().for_each(|other| review.adopt(other, pack));
        Ok(review.carried_to(pack))
    }

    pub(super) fn preview_join(&self, addition: Addition) -> Result<Preview> {
        let joined = self.joined(&addition)?;
        let (job, new) = (&joined.job, &joined.agreement.pack);
        let (old, alone) = (self.extracted(job)?, self.documents.alone(&self.folder, job, &job.path)?);
        let (sign_off, mut review, mut reviewed) = (self.sign_off()?, self.joined_review(&joined)?, new.clone());
        sign_off.serve(&mut review, new);
        review.apply(&mut reviewed, Some(&joined.agreement.outline))?;
        let is_new = |document: &&Document| documents_of(&old).all(|held| held.sha256 != document.sha256);
        let paper = |document: &Document| Paper { file: document.file.clone(), kind: document.kind.chinese() };
        Ok(Preview {
            sha256: digest(new),
            documents: documents_of(new).filter(is_new).map(paper).collect(),
            timeline: Timeline::new(&alone, new, new).since(&Timeline::new(&alone, &old, &old)),
            progress: Progress::of(&reviewed),
            warnings: warnings_of(new),
        })
    }

    /// Gives the path of the fund's main document from now on.
    pub(super) fn join(&self, addition: Addition) -> Result<String> {
        let _moving = self.lock_all_files();
        self.look();
        let joined = self.joined(&addition)?;
        check_unchanged(&joined.agreement.pack, &addition.sha256, &addition.file)?;
        let main = &joined.main().to;
        let mut moves = self.review_moves(&joined)?;
        // The review is in its new place before the documents are, and leaves its old one after them.
        let retired = moves.split_off(moves.iter().position(|(_, to)| *to == review_path(main)).map_or(0, |at| at + 1));
        let mut accounts = joined.entries().into_iter().map(|(job, _)| accounts_path(&job.path));
        let accounts = accounts.find(|path| stamp(path).is_some()).filter(|_| stamp(&accounts_path(main)).is_none());
        moves.extend(accounts.map(|path| (path, accounts_path(main))));
        let moved = joined.members.iter().filter(|member| member.from != member.to);
        moves.extend(moved.map(|member| (member.from.clone(), member.to.clone())).chain(retired));
        move_all(&self.folder, &moves)?;
        self.look();
        Ok(match joined.job.fund_folder() {
            Some(_) => beside(&addition.file, &name_of(main)),
            None => beside(&addition.file, &format!("{}/{}", name_of(folder_of(main)), name_of(main))),
        })
    }

    /// Puts the joined review beside the main document, and keeps each that it was made of among the earlier files.
    fn review_moves(&self, joined: &Joined) -> Result<Vec<(PathBuf, PathBuf)>> {
        let main = &joined.main().to;
        let (target, review) = (review_path(main), self.joined_review(joined)?);
        let mut old: Vec<PathBuf> = joined.entries().into_iter().flat_map(|(job, _)| existing_reviews(job)).collect();
        if old.is_empty() || old == [target.clone()] {
            return Ok(Vec::new());
        }
        old.retain(|path| *path != target);
        let retire = |path: &PathBuf| Ok((path.clone(), self.folder.earlier_path(path, main)?));
        let staged = self.folder.scratch().join(name_of(&target));
        self.folder.save(&staged, &review)?;
        let in_the_way = stamp(&target).map(|_| retire(&target));
        in_the_way.into_iter().chain([Ok((staged, target.clone()))]).chain(old.iter().map(retire)).collect()
    }
}

fn review_path(document: &Path) -> PathBuf {
    let mut name = document.file_stem().unwrap_or_default().to_owned();
    name.push(ReviewFile::ENDING);
    document.with_file_name(name)
}
