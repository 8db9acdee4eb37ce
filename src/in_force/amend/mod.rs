//! Carries out an amendment, or says why it cannot be and what it would give.

mod by_subject;
mod place;
mod target;

use super::draft::{Draft, Splice};
use super::history::differing;
use super::supplement::{Amendment, Change};
use super::words::{Words, rule_figures};
use super::{AMENDMENT_DOUBT, doubt, items_of, propose};
use crate::common::diagnostic::Diagnostic;
use crate::fold::fold;
use crate::pack::{Limit, OpenItem, Role, Source};
use crate::quantity::chinese::Found;
use crate::review::Item;
use crate::{Pack, Result};
use target::{Finder, Target};

/// Whether some document was changed. What is left to a person goes into `left`.
pub(super) fn carry_out(amendment: &Amendment, drafts: &mut [Draft], words: &Words, left: &mut Pack) -> Result<bool> {
    let mut own = Pack::default();
    let is_done = attempt(amendment, drafts, words, &mut own)?;
    let dated = |entry| OpenItem { effective: amendment.effective, ..entry };
    left.unparsed.extend(own.unparsed.into_iter().map(dated));
    left.manual.extend(own.manual.into_iter().map(dated));
    Ok(is_done)
}

fn attempt(amendment: &Amendment, drafts: &mut [Draft], words: &Words, left: &mut Pack) -> Result<bool> {
    let Amendment { head, context, .. } = amendment;
    let named = if head.documents.is_empty() { context } else { &head.documents };
    let mut chosen: Vec<usize> = (0..drafts.len()).filter(|index| named.contains(&drafts[*index].kind())).collect();
    if let Some(kind) = named.first().filter(|_| chosen.is_empty()) {
        let why = Diagnostic::new(
            format!("it amends the {}, which was not given", kind.name().replace('_', " ")),
            format!("其所修改的{}未提供", kind.chinese()),
        );
        let guess = Finder::new(&drafts[0], amendment, words).target().splices;
        left.unparsed.push(offer(amendment, &drafts[0], guess, why, words)?);
        return Ok(false);
    }
    chosen.extend(chosen.is_empty().then_some(0));
    let find = |index: usize| (index, Finder::new(&drafts[index], amendment, words).target());
    let mut targets: Vec<(usize, Target)> = chosen.iter().copied().map(find).collect();
    // A fee that the agreement leaves to the contract is amended there.
    if head.documents.is_empty() && !head.has_number() && targets.iter().all(|(_, target)| target.is_absent()) {
        let elsewhere = (0..drafts.len()).filter(|index| !chosen.contains(index)).map(find);
        targets.extend(elsewhere.filter(|(_, target)| !target.is_absent()).take(1));
    }
    if targets.iter().any(|(_, target)| !target.is_absent()) {
        targets.retain(|(_, target)| !target.is_absent());
    } else {
        targets.truncate(1);
    }
    // One that is unclear in one document is carried out in none, or the other would decide what it means.
    let mut amended = Vec::new();
    for (index, Target { splices, problem }) in targets {
        let draft = spliced(&drafts[index], &splices, amendment)?;
        if let Some(why) = amendment.obstacle.clone().or(problem).or_else(|| other_formula(amendment, &draft)) {
            left.unparsed.push(offer(amendment, &drafts[index], splices, why, words)?);
            return Ok(false);
        }
        amended.extend((!splices.is_empty()).then_some((index, draft, splices)));
    }
    let is_done = !amended.is_empty();
    for (index, draft, splices) in amended {
        report_effects(amendment, &drafts[index], &draft, &splices, left);
        drafts[index] = draft;
    }
    Ok(is_done)
}

/// A formula that is quoted beside a new rate may change more than the rate.
fn other_formula(amendment: &Amendment, amended: &Draft) -> Option<Diagnostic> {
    let paragraphs = &amended.current().outline.paragraphs;
    let formula =
        amendment.formulas.iter().find(|formula| paragraphs.iter().all(|one| !one.text.contains(*formula)))?;
    Some(Diagnostic::new(
        format!("its formula, {formula}, differs from the document's in more than the rate"),
        format!("其所列公式 {formula} 与原公式的差别不止费率"),
    ))
}

fn spliced<'a>(draft: &Draft<'a>, splices: &[Splice], amendment: &Amendment) -> Result<Draft<'a>> {
    draft.with(splices.iter().map(|splice| (splice.clone(), amendment.source.clone())).collect())
}

/// A doubt, with the rules that the likeliest target would give, or else those of the new words on their own.
fn offer(amendment: &Amendment, draft: &Draft, guess: Vec<Splice>, why: Diagnostic, words: &Words) -> Result<OpenItem> {
    let why = Diagnostic::new(
        format!("the amendment was not carried out: {}", why.english),
        format!("本项修改未予执行：{}", why.chinese),
    );
    let mut entry = doubt(AMENDMENT_DOUBT, why, vec![amendment.source.clone()]);
    let rules = match &amendment.change {
        _ if !guess.is_empty() => {
            differing(&items_of(&spliced(draft, &guess, amendment)?.pack()), &items_of(&draft.pack()))
        }
        Change::Replace(new) | Change::Add(new) | Change::Restate(new) => {
            let mut alone = words.alone(new);
            alone.each_source(|source| *source = amendment.source.clone());
            alone.limits.iter_mut().for_each(|limit| limit.doubts.clear());
            items_of(&alone)
        }
        Change::Figures { .. } | Change::Delete => Vec::new(),
    };
    rules.into_iter().for_each(|rule| propose(&mut entry, rule));
    Ok(entry)
}

/// The places that state a rule itself, and not only its cure period or a condition.
fn stating(sources: &[Source]) -> impl Iterator<Item = &Source> {
    let figures = |source: &Source| -> Vec<Found> {
        rule_figures(&fold(&source.quote)).into_iter().map(|(_, found)| found).collect()
    };
    let own: Vec<Found> = sources.first().map(figures).unwrap_or_default();
    let restates = move |source: &&Source| {
        source.marks.iter().any(|(role, _)| *role == Role::Bound) && figures(source).iter().any(|one| own.contains(one))
    };
    sources.first().into_iter().chain(sources.iter().skip(1).filter(restates))
}

fn report_effects(amendment: &Amendment, before: &Draft, after: &Draft, splices: &[Splice], left: &mut Pack) {
    let (old, new) = (&before.current().pack, &after.current().pack);
    let is_touched = |source: &&Source| splices.iter().any(|splice| splice.touches(source));
    let bounds = |limit: &Limit| (limit.measure.clone(), limit.per, limit.base.clone(), limit.min, limit.max);
    for limit in old.limits.iter().filter(|limit| stating(&limit.sources).any(|source| is_touched(&source))) {
        let count = stating(&limit.sources).count();
        let stays = new.limits.iter().any(|now| bounds(now) == bounds(limit) && stating(&now.sources).count() < count);
        if let Some(other) = stating(&limit.sources).find(|source| !is_touched(source)).filter(|_| stays) {
            let why = Diagnostic::new(
                format!("clause {} states the old limit too and was not amended, so it is still judged", other.clause),
                format!("条款 {} 亦载有修改前的限制且未被修改，暂仍据此判断", other.clause),
            );
            left.unparsed.push(doubt(AMENDMENT_DOUBT, why, vec![amendment.source.clone(), before.cite(other)]));
        }
    }
    let (old, new) = (items_of(old), items_of(&after.pack()));
    let is_own =
        |source: &Source| (&source.document, &source.clause) == (&amendment.source.document, &amendment.source.clause);
    let is_cited = new.iter().flat_map(Item::sources).any(is_own);
    if !is_cited && differing(&old, &new).is_empty() {
        let why = Diagnostic::new(
            "the amendment changes words from which no rule is read",
            "本项修改所涉文字未生成规则，须人工阅知",
        );
        left.manual.push(OpenItem { id: String::new(), ..doubt("", why, vec![amendment.source.clone()]) });
    }
}
