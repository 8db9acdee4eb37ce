//! A fund's several documents to one pack: the rules in force.
//!
//! An amendment is carried out on the words of the document that it amends, which is then compiled again. So an
//! amended clause keeps its conditions, its cure period and its definitions, and is read as strictly as any other.

mod amend;
mod borrow;
mod draft;
mod flat;
mod gather;
mod history;
mod merge;
mod precedence;
mod supplement;
mod words;

use std::path::Path;

pub(crate) use gather::fund_key;
pub(crate) use supplement::pack_if_supplement;

use crate::common::diagnostic::Diagnostic;
use crate::compile::Rewrite;
use crate::pack::{OpenItem, Source};
use crate::read::sha256;
use crate::review::Item;
use crate::{Agreement, Grammar, Pack, Result};
use draft::Draft;
use gather::Gathered;
use precedence::Precedence;
use supplement::{Amendment, Supplement};
use words::Words;

/// The ids of the doubts about amendments start with this.
pub(crate) const AMENDMENT_DOUBT: &str = "amendment-";

impl Agreement {
    /// Compiles the documents of one fund into one pack. See [`Agreement::combine`].
    ///
    /// ```
    /// use tuoguan::{Agreement, Grammar};
    ///
    /// let files = ["agreement", "contract", "supplement-1"].map(|name| format!("corpus/qinghe.fund/qinghe-{name}.txt"));
    /// let pack = Agreement::open_all(&files, &Grammar::builtin())?.into_pack();
    /// let rate_on = |day: &str| pack.on(day.parse().unwrap()).fees[0].rate.to_string();
    /// assert_ne!(rate_on("2026-06-15"), rate_on("2026-06-16"));
    /// # Ok::<(), tuoguan::Error>(())
    /// ```
    pub fn open_all(paths: &[impl AsRef<Path>], grammar: &Grammar) -> Result<Self> {
        let documents = paths.iter().map(|path| Agreement::open(path, grammar)).collect::<Result<_>>()?;
        Agreement::combine(documents, grammar)
    }

    /// Makes one pack of a fund's custody agreement, contract and supplements, given in any order.
    ///
    /// Fails on another fund's document, on two of one kind other than supplements, and on supplements alone.
    pub fn combine(mut documents: Vec<Agreement>, grammar: &Grammar) -> Result<Self> {
        if documents.len() == 1 {
            return Ok(documents.remove(0));
        }
        let Gathered { mut bases, supplements, warnings } = gather::sort_out(documents)?;
        let (mut pack, rewrites) = in_force(&bases, &supplements, &Words::for_fund(grammar, &bases[0].pack.fund))?;
        pack.warnings.extend(warnings);
        let main = bases.remove(0);
        let others = bases.into_iter().chain(supplements).map(|other| other.outline).collect();
        Ok(Agreement { pack, others, rewrites, ..main })
    }
}

/// `bases` are the documents that state rules, the main one first.
fn in_force(bases: &[Agreement], supplements: &[Agreement], words: &Words) -> Result<(Pack, Vec<Rewrite>)> {
    let mut drafts: Vec<Draft> = bases.iter().map(|base| Draft::new(base, words.grammar)).collect();
    borrow::definitions(&mut drafts, words)?;
    let precedence = Precedence::find(bases, words);
    let signed = versions(&drafts, &[], &precedence, words)?;
    let merged = |drafts: &[Draft]| {
        versions(drafts, &signed, &precedence, words).map(|packs| merge::all(packs, &signed, &precedence))
    };

    let mut read: Vec<Supplement> = supplements.iter().map(|one| Supplement::read(&one.outline, words)).collect();
    read.sort_by_key(|supplement| supplement.effective);
    let mut left = Pack { unparsed: read.iter().flat_map(|one| one.doubts.clone()).collect(), ..Pack::default() };
    let mut amendments: Vec<&Amendment> = read.iter().flat_map(|supplement| &supplement.amendments).collect();
    amendments.sort_by_key(|amendment| amendment.effective);

    let (mut pack, mut revisions) = (merged(&drafts)?, Vec::new());
    for of_a_day in amendments.chunk_by(|one, next| one.effective == next.effective) {
        let mut sources = Vec::new();
        for amendment in of_a_day {
            let is_done = amend::carry_out(amendment, &mut drafts, words, &mut left)?;
            sources.extend(is_done.then(|| amendment.source.clone()));
        }
        // The numbers in one supplement are those of the text before it.
        drafts.iter_mut().for_each(|draft| draft.is_renumbered |= of_a_day.iter().any(|one| one.renumbers));
        let before = std::mem::replace(&mut pack, merged(&drafts)?);
        revisions.extend(of_a_day[0].effective.and_then(|day| history::revision(before, &pack, day, sources)));
    }

    pack.history = revisions;
    pack.manual.append(&mut left.manual);
    for mut doubt in left.unparsed {
        while pack.unparsed.iter().any(|known| known.id == doubt.id) {
            doubt.id.push('+');
        }
        pack.unparsed.push(doubt);
    }
    for other in bases[1..].iter().chain(supplements) {
        pack.with.push(other.pack.document.clone());
        pack.warnings.extend(gather::warnings_of(other));
    }
    let has_limits = !pack.limits.is_empty();
    pack.warnings.retain(|warning| !(has_limits && warning.code == "no_limits"));
    // A span is a place in the main document's text.
    let main = pack.document.file.clone();
    pack.each_source(|source| {
        if source.document.as_ref() != Some(&main) {
            source.set_aside();
        }
    });
    pack.write_reads();
    let dated = |rewrite: Rewrite| {
        let amendment = amendments.iter().find(|amendment| amendment.source == rewrite.by)?;
        Some(Rewrite { effective: amendment.effective, ..rewrite })
    };
    Ok((pack, drafts.iter().flat_map(Draft::rewrites).filter_map(dated).collect()))
}

/// The pack of each document as it now stands, with the bounds that it leaves to another filled in.
fn versions(drafts: &[Draft], signed: &[Pack], precedence: &Precedence, words: &Words) -> Result<Vec<Pack>> {
    let plain = merge::all(drafts.iter().map(Draft::pack).collect(), signed, precedence);
    drafts.iter().map(|draft| borrow::bounds(draft, &plain, words)).collect()
}

fn items_of(pack: &Pack) -> Vec<Item> {
    Item::take_all(&mut pack.clone())
}

/// The file that a source is in, as the pack names it.
fn named(mut source: Source, path: &str) -> Source {
    source.set_aside();
    Source { document: Some(file_name(path).to_owned()), ..source }
}

fn file_name(path: &str) -> &str {
    path.rsplit(['/', '\\']).next().unwrap_or_default()
}

/// An entry for `unparsed`, named by its words so that the name stays.
fn doubt(prefix: &str, why: Diagnostic, sources: Vec<Source>) -> OpenItem {
    let words = sources.first().map_or("", |source| &source.quote);
    let id = format!("{prefix}{}", &sha256(words.as_bytes())[..6]);
    OpenItem { id, reason: why.english, reads: why.chinese, sources, ..OpenItem::default() }
}

/// Adds a rule to a doubt's proposal, if it is of a kind that can be proposed.
fn propose(entry: &mut OpenItem, rule: Item) {
    let proposed = &mut entry.proposed;
    match rule {
        Item::Limit(rule) => proposed.limits.push(rule),
        Item::Threshold(rule) => proposed.thresholds.push(rule),
        Item::Deadline(rule) => proposed.deadlines.push(rule),
        Item::Term(rule) => proposed.terms.push(rule),
        Item::Fee(rule) => proposed.fees.push(rule),
        Item::Cutoff(rule) => proposed.cutoffs.push(rule),
        Item::Retention(rule) => proposed.retention.push(rule),
        Item::Prohibition(rule) => proposed.prohibitions.push(rule),
        _ => {}
    }
}
