//! Which limits an exception reaches, and what becomes of them when it is not understood.

use std::ops::Range;

use super::cures::closed_list;
use super::{Ban, DoubtId, Doubts, Draft};
use crate::common::diagnostic::Diagnostic;
use crate::extract::articles;
use crate::extract::clauses::Exception;
use crate::extract::meaning::{Change, Items, Rider, only_figure, tidy, without};
use crate::extract::notes::refuse;
use crate::extract::reader::{Reader, add_once, cite};
use crate::extract::sentence::Sentence;
use crate::extract::syntax::{Lists, Unknown};
use crate::outline::ItemPath;
use crate::pack::RulePart;
use crate::pack::measure::Figure;
use crate::quantity::Bound;

const MOST_QUESTIONED: usize = 4;

/// An exception that has yet to find its limits.
pub(super) enum Pending<'a> {
    /// With a doubt, it is what the sentence says without its unknown words.
    Rider {
        sentence: &'a Sentence<'a>,
        rider: Rider,
        doubt: Option<DoubtId>,
    },
    Unread {
        sentence: &'a Sentence<'a>,
        exception: Exception,
        doubt: DoubtId,
        is_amendment: bool,
    },
}

/// The paragraphs of the items that a sentence names.
pub(super) fn named(
    reader: &Reader,
    sentence: &Sentence,
    paths: &[ItemPath],
    drafts: &[Draft],
) -> Result<Vec<Range<usize>>, Diagnostic> {
    let outline = reader.outline;
    let has_figure = |node: usize| {
        let paragraphs = outline.nodes[node].paragraphs.clone();
        drafts.iter().any(|draft| paragraphs.contains(&draft.paragraph))
    };
    if paths.is_empty() {
        return Ok(Vec::new());
    }
    let Some(nodes) = articles::nodes(reader, sentence, paths, has_figure) else {
        refuse!("it names an item that no list of limits has", "所引用的条目在投资限制中不存在");
    };
    let extent = |index: usize| {
        let node = &outline.nodes[index];
        // What follows a list hangs on its last item, and is no part of that.
        let is_last_item =
            node.children.is_empty() && node.title.is_empty() && outline.is_last(index) && !outline.opens_list(index);
        let ends_itself = !outline.paragraphs[node.paragraphs.start].text.ends_with(':');
        if reader.is_private && is_last_item && ends_itself {
            node.paragraphs.start..node.paragraphs.start + 1
        } else {
            node.paragraphs.clone()
        }
    };
    Ok(nodes.into_iter().map(extent).collect())
}

fn places(drafts: &[Draft], is_wanted: impl Fn(&Draft) -> bool) -> Vec<usize> {
    (0..drafts.len()).filter(|index| is_wanted(&drafts[*index])).collect()
}

fn of_items(reader: &Reader, sentence: &Sentence, items: &Items, drafts: &[Draft]) -> Result<Vec<usize>, Diagnostic> {
    let (items, omitted) =
        (named(reader, sentence, &items.paths, drafts)?, named(reader, sentence, &items.omitted, drafts)?);
    let holds = |ranges: &[Range<usize>], draft: &Draft| ranges.iter().any(|range| range.contains(&draft.paragraph));
    Ok(places(drafts, |draft| holds(&items, draft) && !holds(&omitted, draft)))
}

/// The drafts up to a sentence in its paragraph or, where it opens a paragraph, in the one before.
fn preceding(reader: &Reader, sentence: &Sentence, drafts: &[Draft]) -> Vec<usize> {
    let in_paragraph =
        |paragraph| places(drafts, |draft| draft.paragraph == paragraph && draft.sentence <= sentence.index);
    match in_paragraph(sentence.paragraph) {
        own if own.is_empty() && sentence.start == 0 && !reader.opens_node(sentence) => {
            in_paragraph(sentence.paragraph - 1)
        }
        own => own,
    }
}

fn unread_targets(reader: &Reader, sentence: &Sentence, exception: &Exception, drafts: &[Draft]) -> Vec<usize> {
    match of_items(reader, sentence, &exception.items, drafts) {
        Ok(named) if !named.is_empty() => named,
        _ if exception.of_preceding => preceding(reader, sentence, drafts),
        _ => Vec::new(),
    }
}

fn is_excepted(ban: &Ban, sentence: &Sentence, exception: &Exception) -> bool {
    exception.opens_sentence
        && ban.sentence.checked_add(1) == Some(sentence.index)
        && ban.prohibition.holdings.is_some()
}

/// Whether a sentence that was not understood could change any of these rules.
pub(super) fn has_target(
    reader: &Reader,
    sentence: &Sentence,
    exception: &Exception,
    drafts: &[Draft],
    bans: &[Ban],
) -> bool {
    !unread_targets(reader, sentence, exception, drafts).is_empty()
        || bans.last().is_some_and(|ban| is_excepted(ban, sentence, exception))
}

pub(super) fn attach(
    reader: &Reader,
    lists: &Lists,
    pending: Pending,
    drafts: &mut [Draft],
    bans: &mut [Ban],
    doubts: &mut Doubts,
) {
    match pending {
        Pending::Rider { sentence, rider, doubt } => {
            // Who watches a limit changes no verdict.
            if let Err(why) = apply(reader, lists, sentence, &rider, doubt, drafts, bans)
                && rider.change != Change::Unsupervised
            {
                let doubt = doubts.raise(sentence.index, || (why, Unknown::default()));
                // It names an item that is not there, so it may be about any.
                if !rider.items.is_empty() {
                    mark_list(reader, sentence, doubt, drafts);
                }
            }
        }
        Pending::Unread { sentence, exception, doubt, is_amendment } => {
            let targets = unread_targets(reader, sentence, &exception, drafts);
            if targets.is_empty() && is_amendment {
                mark_list(reader, sentence, doubt, drafts);
            }
            // A remark on a whole article of a private contract leaves its limits standing, each with the doubt.
            let is_on_article = reader.is_private && targets.len() > MOST_QUESTIONED;
            for index in targets {
                match is_on_article {
                    true => drafts[index].marks.push((doubt, RulePart::Exception)),
                    false => add_once(&mut drafts[index].questioned, [doubt]),
                }
            }
            bans.iter_mut().filter(|ban| is_excepted(ban, sentence, &exception)).for_each(|ban| ban.unread.push(doubt));
        }
    }
}

/// The limits of the list before a sentence stay rules, and say that it could change them.
fn mark_list(reader: &Reader, sentence: &Sentence, doubt: DoubtId, drafts: &mut [Draft]) {
    let (list, _) = closed_list(reader, sentence, drafts);
    let before = drafts.iter_mut().filter(|draft| list.contains(&draft.paragraph) && draft.sentence < sentence.index);
    before.for_each(|draft| draft.marks.push((doubt, RulePart::Exception)));
}

fn apply(
    reader: &Reader,
    lists: &Lists,
    sentence: &Sentence,
    Rider { change, items, named, of_list, assumed, after }: &Rider,
    doubt: Option<DoubtId>,
    drafts: &mut [Draft],
    bans: &mut [Ban],
) -> Result<(), Diagnostic> {
    if let (Change::LeaveOut(excepted), Some(ban)) =
        (change, bans.iter_mut().rfind(|ban| ban.sentence == sentence.index))
        && let Some(banned) = &mut ban.prohibition.holdings
    {
        banned.0 = tidy(&reader.readings, without(&reader.readings, banned.0.clone(), excepted.clone()));
        return Ok(());
    }
    if *change == Change::LikeOthers {
        return except_alike(reader, sentence, items, drafts);
    }
    let of_list =
        *of_list && items.is_empty() && sentence.start == 0 && !lists.is_listed(reader.outline, sentence.paragraph);
    let mut targets = match items.is_empty() {
        _ if of_list => {
            let (list, _) = closed_list(reader, sentence, drafts);
            places(drafts, |draft| list.contains(&draft.paragraph) && draft.sentence <= sentence.index)
        }
        true => preceding(reader, sentence, drafts),
        false => of_items(reader, sentence, items, drafts)?,
    };
    // Of its own sentence's limits, only those before it.
    let own_first = drafts.partition_point(|draft| draft.sentence < sentence.index);
    targets.retain(|index| drafts[*index].sentence != sentence.index || *index < own_first + after);
    let nearest = targets.iter().map(|index| drafts[*index].sentence).max();
    if let Some(percent) = named.map(Bound::Percent) {
        targets.retain(|index| [drafts[*index].limit.min, drafts[*index].limit.max].contains(&Some(percent)));
    } else if let Change::CutBase(_) = change {
        targets.retain(|index| drafts[*index].limit.base.as_ref().and_then(only_figure) == Some(Figure::TotalAssets));
    } else if items.is_empty()
        && !of_list
        && (nearest == Some(sentence.index) || matches!(change, Change::Waive(_)))
        && !matches!(change, Change::Exempt(_))
    {
        targets.retain(|index| Some(drafts[*index].sentence) == nearest);
    }
    if targets.is_empty() {
        refuse!("the exception follows no limit that was understood", "该例外之前没有已理解的限制");
    }
    let source = reader.source(sentence);
    let is_shared = targets.len() > 1 && items.is_empty() && !matches!(change, Change::Exempt(_) | Change::CutBase(_));
    for index in targets {
        let draft = &mut drafts[index];
        draft.changes.push(change.clone());
        add_once(&mut draft.questioned, doubt.filter(|doubt| !draft.unread.contains(doubt)));
        draft.limit.assumed.extend(assumed.clone());
        add_once(
            &mut draft.limit.assumed,
            is_shared.then(|| "例外未写明针对哪一项，按适用于其前的各项限制理解".to_owned()),
        );
        cite(&mut draft.limit.sources, source.clone());
    }
    Ok(())
}

/// "With the same exceptions as item 3", which is the item before where it names none.
fn except_alike(reader: &Reader, sentence: &Sentence, items: &Items, drafts: &mut [Draft]) -> Result<(), Diagnostic> {
    let before = || places(drafts, |draft| draft.paragraph + 1 == sentence.paragraph);
    let models = if items.is_empty() { before() } else { of_items(reader, sentence, items, drafts)? };
    let Some(model) = models.first().map(|index| drafts[*index].clone()) else {
        refuse!("the exception follows no limit that was understood", "该例外之前没有已理解的限制");
    };
    for index in preceding(reader, sentence, drafts) {
        let draft = &mut drafts[index];
        draft.changes.extend(model.changes.iter().filter(|one| matches!(one, Change::LeaveOut(_))).cloned());
        model.limit.sources.iter().for_each(|source| cite(&mut draft.limit.sources, source.clone()));
    }
    Ok(())
}
