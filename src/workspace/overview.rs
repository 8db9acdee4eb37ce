//! The funds by what needs attention, and the words that were not understood by how many funds they hold up.

use std::collections::HashMap;

use serde::{Deserialize, Serialize};

use super::documents::documents_of;
use super::fund::Fund;
use super::groups::{decisions, groups};
use super::papers::{may_join, waiting_among, what_it_needs};
use super::{Workspace, lock};
use crate::common::vocabulary::vocabulary;
use crate::fold::fold;
use crate::review::Progress;
use crate::{Pack, Result};

/// How many of the funds that have an unknown word are named.
const MOST_NAMED: usize = 20;

#[derive(Default, Deserialize)]
pub(super) struct Query {
    #[serde(default)]
    q: String,
    /// All, where absent.
    most: Option<usize>,
}

/// The first rows of a list.
#[derive(Serialize)]
pub(super) struct Listing<T> {
    pub total: usize,
    pub rows: Vec<T>,
}

impl<T> Listing<T> {
    fn of(mut rows: Vec<T>, most: Option<usize>) -> Self {
        let total = rows.len();
        rows.truncate(most.unwrap_or(total));
        Listing { total, rows }
    }
}

/// Words that must all be found, whatever their width, case or spacing.
pub(super) struct Search(Vec<String>);

impl Search {
    pub fn new(words: &str) -> Self {
        Search(words.split_whitespace().map(|word| Search::folded(&[word])).collect())
    }

    pub fn folded(texts: &[&str]) -> String {
        fold(&texts.join("。")).to_lowercase()
    }

    pub fn finds(&self, texts: &[&str]) -> bool {
        self.0.is_empty() || self.finds_folded(&Search::folded(texts))
    }

    pub fn finds_folded(&self, text: &str) -> bool {
        self.0.iter().all(|word| text.contains(word))
    }
}

vocabulary! {
    /// What a document needs, the most pressing first.
    pub(super) enum Need as "need" {
        Building = "building" "正在读取",
        Error = "error" "无法读取",
        Waiting = "waiting" "补充协议待加入",
        Failed = "failed" "检验未通过",
        Stale = "stale" "条款已变更",
        Unparsed = "unparsed" "有未识别条款",
        Unreviewed = "unreviewed" "待审核",
        Unchecked = "unchecked" "待复核",
        Warned = "warned" "已审核，有提示",
        Done = "done" "审核完毕",
    }
}

#[derive(Serialize)]
pub(super) struct FundRow {
    pub file: String,
    pub need: Need,
    pub label: &'static str,
    /// Why it could not be read or did not verify, and its warnings.
    pub messages: Vec<String>,
    /// The file and the name of each fund that the document could be added to.
    pub homes: Vec<(String, String)>,
    #[serde(flatten)]
    pub built: Option<BuiltRow>,
}

#[derive(Serialize)]
pub(super) struct BuiltRow {
    pub name: String,
    /// Such as 托管协议、补充协议 2 份.
    pub document: String,
    pub kind: &'static str,
    pub manager: String,
    pub limits: usize,
    pub unparsed: usize,
    pub unquoted: usize,
    pub progress: Progress,
}

/// The archive in a few numbers.
#[derive(Serialize)]
pub(super) struct Totals {
    pub folder: String,
    pub second_reviewer: bool,
    pub documents: usize,
    /// Documents that are not yet up to date.
    pub building: usize,
    pub signed_off: usize,
    pub items: usize,
    pub undecided: usize,
    pub wordings: usize,
    /// How many decisions would settle all that is undecided.
    pub decisions: usize,
    /// Tells a page whether to fetch its view again.
    revision: u64,
}

#[derive(Serialize)]
pub(super) struct UnknownWords {
    pub words: String,
    pub funds: usize,
    pub clauses: usize,
    pub example: String,
    /// The file, the fund's name and the item's key.
    pub places: Vec<(String, String, String)>,
}

impl FundRow {
    /// `namesakes` are the workspace's entries that name the same fund.
    fn of(fund: &Fund, namesakes: &[&Fund]) -> Self {
        let homes = namesakes.iter().filter(|home| may_join(fund, &home.extracted));
        let homes = homes.filter(|home| home.extracted.document.kind.rank() < fund.extracted.document.kind.rank());
        let homes: Vec<_> = homes.map(|home| (home.file.clone(), home.name().to_owned())).collect();
        if fund.is_supplement() {
            let messages = [what_it_needs(fund, !homes.is_empty())].into_iter().chain(fund.warnings.clone());
            return FundRow { homes, ..FundRow::new(&fund.file, Need::Waiting, messages.collect()) };
        }
        let waiting = waiting_among(namesakes.iter().copied(), &fund.extracted);
        let Progress { unreviewed, stale, lapsed, unchecked, .. } = fund.progress;
        let needs = [
            (Need::Waiting, waiting.len()),
            (Need::Failed, fund.failures.len()),
            (Need::Stale, stale + lapsed),
            (Need::Unparsed, fund.unparsed),
            (Need::Unreviewed, unreviewed),
            (Need::Unchecked, unchecked),
            (Need::Warned, fund.warnings.len()),
        ];
        let need = needs.into_iter().find(|(_, count)| *count > 0).map_or(Need::Done, |(need, _)| need);
        let built = BuiltRow {
            name: fund.name().to_owned(),
            document: kinds_of(&fund.extracted),
            kind: fund.facts.kind.map_or("", |kind| kind.chinese()),
            manager: fund.facts.manager.clone().unwrap_or_default(),
            limits: fund.limits,
            unparsed: fund.unparsed,
            unquoted: fund.unquoted,
            progress: fund.progress,
        };
        let messages = [&waiting[..], &fund.failures, &fund.warnings].concat();
        FundRow { built: Some(built), homes, ..FundRow::new(&fund.file, need, messages) }
    }

    fn new(file: &str, need: Need, messages: Vec<String>) -> Self {
        FundRow { file: file.to_owned(), need, label: need.chinese(), messages, homes: Vec::new(), built: None }
    }
}

fn kinds_of(pack: &Pack) -> String {
    let kinds: Vec<&str> = documents_of(pack).map(|document| document.kind.chinese()).collect();
    let counted =
        |same: &[&str]| if same.len() > 1 { format!("{} {} 份", same[0], same.len()) } else { same[0].to_owned() };
    kinds.chunk_by(PartialEq::eq).map(counted).collect::<Vec<_>>().join("、")
}

impl Workspace {
    /// Also looks for changes on the disk: every view asks for the totals as long as it is open.
    pub(super) fn totals(&self, _: Query) -> Result<Totals> {
        self.look();
        let sign_off = self.sign_off()?;
        let (documents, building, revision) = {
            let index = lock(&self.index);
            (index.documents(), index.building(), index.revision)
        };
        let (supplements, funds): (Vec<_>, Vec<_>) = self.built().into_iter().partition(|fund| fund.is_supplement());
        let is_whole = |fund: &Fund| waiting_among(supplements.iter().map(AsRef::as_ref), &fund.extracted).is_empty();
        let groups = groups(funds.iter().map(AsRef::as_ref));
        let items = || funds.iter().flat_map(|fund| &fund.items);
        Ok(Totals {
            folder: self.folder.name(),
            second_reviewer: sign_off.second_reviewer,
            documents,
            building,
            revision,
            signed_off: funds
                .iter()
                .filter(|fund| fund.failures.is_empty() && fund.progress.outstanding() == 0 && is_whole(fund))
                .count(),
            items: items().count(),
            undecided: items().filter(|item| item.state.is_none()).count(),
            wordings: groups.len(),
            decisions: decisions(groups, &sign_off).len(),
        })
    }

    pub(super) fn fund_rows(&self, Query { q, most }: Query) -> Result<Listing<FundRow>> {
        let search = Search::new(&q);
        let entries: Vec<_> =
            lock(&self.index).entries.iter().map(|(file, entry)| (file.clone(), entry.fund.clone())).collect();
        let mut by_key: HashMap<&str, Vec<&Fund>> = HashMap::new();
        for fund in entries.iter().filter_map(|(_, fund)| fund.as_ref()?.as_deref().ok()) {
            fund.key.iter().for_each(|key| by_key.entry(key).or_default().push(fund));
        }
        let mut rows = Vec::new();
        for (file, fund) in &entries {
            let (row, mut texts) = match fund {
                None => (FundRow::new(file, Need::Building, Vec::new()), vec![file.as_str()]),
                Some(Err(error)) => {
                    (FundRow::new(file, Need::Error, vec![self.folder.message(error)]), vec![file.as_str()])
                }
                Some(Ok(fund)) => {
                    let namesakes = fund.key.as_deref().map_or(&[][..], |key| &by_key[key]);
                    (FundRow::of(fund, namesakes), fund.texts())
                }
            };
            texts.push(row.label);
            rows.extend(search.finds(&texts).then_some(row));
        }
        rows.sort_by_key(|row| row.need);
        Ok(Listing::of(rows, most))
    }

    pub(super) fn unknown_words(&self, Query { q, most }: Query) -> Result<Listing<UnknownWords>> {
        let (funds, search) = (self.funds(), Search::new(&q));
        let mut found: HashMap<&str, (UnknownWords, &str)> = HashMap::new();
        for (fund, item) in funds.iter().flat_map(|fund| fund.items.iter().map(move |item| (fund, item))) {
            for (words, quote) in &item.unknown {
                let new = || UnknownWords {
                    words: words.clone(),
                    funds: 0,
                    clauses: 0,
                    example: quote.clone(),
                    places: Vec::new(),
                };
                let (row, last_file) = found.entry(words).or_insert_with(|| (new(), ""));
                row.clauses += 1;
                if std::mem::replace(last_file, &fund.file) != fund.file {
                    row.funds += 1;
                    let place = || (fund.file.clone(), fund.name().to_owned(), item.key.clone());
                    row.places.extend((row.funds <= MOST_NAMED).then(place));
                }
            }
        }
        let mut rows: Vec<UnknownWords> =
            found.into_values().map(|(row, _)| row).filter(|row| search.finds(&[&row.words, &row.example])).collect();
        rows.sort_by(|one, other| {
            (other.funds, other.clauses, &one.words).cmp(&(one.funds, one.clauses, &other.words))
        });
        Ok(Listing::of(rows, most))
    }
}
