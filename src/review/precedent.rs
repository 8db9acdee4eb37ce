//! What an archive's funds share: the precedents, and whether a second reviewer must sign.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

#[cfg(feature = "server")]
use super::Signature;
use super::decision::{Origin, require};
use super::file::{FORMAT, check_all};
use super::matching::{Standing, matched};
use super::{Decision, Item, Kind, ReviewFile, Subject};
use crate::common::files::folder_of;
use crate::{Error, Pack, Result, read, stored};

/// The sign-off file of an archive. It holds for the documents in its folder and below.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct SignOff {
    format: u32,
    /// A decision counts only once another person has checked it (复核).
    #[serde(default)]
    pub second_reviewer: bool,
    /// Each has the key of a wording, in place of one item's.
    #[serde(default)]
    precedents: Vec<Decision>,
    /// Precedents that were withdrawn.
    #[serde(default)]
    superseded: Vec<Decision>,
    /// The place of each precedent, by its key.
    #[serde(skip)]
    places: HashMap<String, usize>,
}

impl Default for SignOff {
    fn default() -> Self {
        let (precedents, superseded, places) = Default::default();
        SignOff { format: FORMAT, second_reviewer: false, precedents, superseded, places }
    }
}

impl SignOff {
    pub const FILE_NAME: &str = "tuoguan-signoff.json";

    /// The nearest such file in a document's folder or above it.
    pub fn path_for(document: &Path) -> Option<PathBuf> {
        let folder = folder_of(document).canonicalize().ok()?;
        folder.ancestors().map(|folder| folder.join(Self::FILE_NAME)).find(|path| path.is_file())
    }

    pub fn open(path: &Path) -> Result<Self> {
        Self::from_bytes(&path.display().to_string(), &read::load(path)?)
    }

    /// `name` is the file that errors name.
    pub fn from_bytes(name: &str, bytes: &[u8]) -> Result<Self> {
        let text = read::decode(name, bytes)?;
        let read = || {
            stored::check_format(&text, FORMAT)?;
            let mut file: SignOff = stored::parse(&text)?;
            check_all(&file.precedents, "precedents", &text)?;
            let names_origin = |precedent: &Decision| {
                precedent.fund.is_none()
                    && precedent.precedent.as_ref().is_some_and(|origin| origin.wording == precedent.subject.key)
            };
            require(
                file.precedents.iter().all(names_origin),
                "each precedent must say under `precedent` where it was set",
                "每条先例须在 precedent 中注明出处",
            )?;
            file.index();
            Ok(file)
        };
        read().map_err(|error: Error| error.in_file(name))
    }

    fn index(&mut self) {
        self.places = self.precedents.iter().map(|precedent| precedent.subject.key.clone()).zip(0..).collect();
    }

    pub fn precedents(&self) -> &[Decision] {
        &self.precedents
    }

    pub fn precedent(&self, wording: &str) -> Option<&Decision> {
        self.places.get(wording).map(|place| &self.precedents[*place])
    }

    /// Makes a decision on a fund's item the precedent for its wording. One that stands is never replaced unseen.
    #[cfg(feature = "server")]
    pub fn set(&mut self, wording: &str, decision: &Decision, fund: &str, file: &str) -> Result<()> {
        decision.check()?;
        require(
            decision.may_be_precedent(),
            "a rule that was written on a manual clause or a paragraph holds only for its own fund",
            "为人工监督条款或原文段落录入的规则，其适用条件因基金而异，不能作为先例",
        )?;
        if let Some(Decision { by, .. }) = self.precedent(wording) {
            return Err(Error::new(format!("{by} has already set a precedent on this wording; withdraw it first"))
                .in_chinese(format!("{by}已就这一条款定下先例；如需改变，请先撤销该先例")));
        }
        let is_withdrawn = |past: &Decision| past.subject.key == wording && past.is_signed_as(decision);
        require(
            !self.superseded.iter().any(is_withdrawn),
            "this precedent was withdrawn; decide the clause again first",
            "这一先例已被撤销；请先撤销本条的决定并重新作出",
        )?;
        let (key, clause) = (wording.to_owned(), decision.subject.clause.clone());
        let origin = Origin { wording: key.clone(), fund: fund.to_owned(), file: file.to_owned(), clause };
        let subject = Subject { key: key.clone(), ..decision.subject.clone() };
        self.places.insert(key, self.precedents.len());
        self.precedents.push(Decision { subject, precedent: Some(origin), ..decision.clone() });
        Ok(())
    }

    /// Withdraws the precedent that was set at a time.
    #[cfg(feature = "server")]
    pub fn withdraw(&mut self, wording: &str, at: &str) -> Result<()> {
        let place = self.place_of(wording, at)?;
        self.superseded.push(self.precedents.remove(place));
        self.index();
        Ok(())
    }

    /// Adds the second signature to the precedent that was set at a time.
    #[cfg(feature = "server")]
    pub fn countersign(&mut self, wording: &str, at: &str, second: Signature) -> Result<()> {
        let place = self.place_of(wording, at)?;
        let standing = &self.precedents[place];
        let checked = Decision { checked: standing.checked.clone().or(Some(second)), ..standing.clone() };
        checked.check()?;
        self.precedents[place] = checked;
        Ok(())
    }

    #[cfg(feature = "server")]
    fn place_of(&self, wording: &str, at: &str) -> Result<usize> {
        self.places.get(wording).copied().filter(|place| self.precedents[*place].at == at).ok_or_else(|| {
            Error::new("this precedent has since been withdrawn or replaced").in_chinese("这一先例已在别处被撤销或更换")
        })
    }

    /// Brings the review of a freshly extracted pack in line with the precedents, and says whether that changed it.
    ///
    /// The fund's own word goes first: a decision, a stale one, or its withdrawal of this very precedent.
    pub fn serve(&self, review: &mut ReviewFile, pack: &Pack) -> bool {
        let is_withdrawn = |decision: &mut Decision| {
            let Some(Origin { wording, .. }) = &decision.precedent else { return false };
            self.superseded.iter().any(|past| past.subject.key == *wording && past.is_signed_as(decision))
        };
        let past = review.superseded.len();
        review.superseded.extend(review.decisions.extract_if(.., is_withdrawn));
        let mut has_changed = review.superseded.len() > past;
        if self.precedents.is_empty() {
            return has_changed;
        }
        let items = Item::take_all(&mut pack.clone());
        let subjects = Subject::of_each(&items, pack);
        let is_on_item = |decision: &&Decision| !matches!(decision.subject.kind, Kind::Passage | Kind::Fund);
        let (standings, _) = matched(&subjects, &review.decisions.iter().filter(is_on_item).collect::<Vec<_>>());
        let is_open: Vec<bool> = standings.iter().map(|standing| matches!(standing, Standing::Undecided)).collect();
        for (place, (subject, wording)) in subjects.into_iter().zip(Subject::wordings_of(pack)).enumerate() {
            let Some(precedent) = self.precedent(&wording) else { continue };
            let copy = Decision { subject, ..precedent.clone() };
            if let Some(own) = review.decisions.iter_mut().find(|own| own.is(&copy)) {
                has_changed |= own.checked.is_none() && copy.checked.is_some();
                own.checked = own.checked.take().or(copy.checked);
            } else if is_open[place] && !review.superseded.iter().any(|past| past.is(&copy)) {
                review.decisions.push(copy);
                has_changed = true;
            }
        }
        has_changed
    }
}
