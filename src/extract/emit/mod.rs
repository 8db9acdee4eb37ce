//! The seventh pass: a rule where no doubt is left, and otherwise a proposal under the doubt.

mod duties;

use super::ids;

use super::meaning::{Selection, condition, conjuncts, group, holding, mentions};
use super::notes::{Notes, doubt};
use super::reader::{Reader, add_once, cite};
use super::resolve::{Ban, DoubtId, Draft, Resolved, restates};
use crate::pack::measure::{Class, Flag, Group, Logic, Readings, Test};
use crate::pack::{Condition, Doubt, Limit, OpenItem, Pack, Per, Role, RulePart, Selector};

/// Writes the limits, the prohibitions and their doubts, and names every rule of the pack.
pub(super) fn write(notes: &mut Notes, Resolved { drafts, bans, duties, doubts }: Resolved, pack: &mut Pack) {
    let reader = notes.reader;
    let open = doubts
        .all
        .iter()
        .map(|cause| doubt(reader, &reader.sentences[cause.sentence], cause.why.clone(), &cause.unknown));
    let mut entries = Entries {
        open: open.collect(),
        may_propose: doubts.all.iter().map(|cause| !cause.unknown.is_essential).collect(),
    };
    ids::name_doubts(entries.open.iter_mut());

    let (sure, unsure): (Vec<Draft>, Vec<Draft>) =
        drafts.into_iter().partition(|draft| draft.unread.is_empty() && draft.questioned.is_empty());
    pack.limits = sure.iter().map(|draft| entries.limit(draft, None)).collect();
    let (sure_bans, unsure_bans): (Vec<Ban>, Vec<Ban>) = bans.into_iter().partition(|ban| ban.unread.is_empty());
    for Ban { mut prohibition, marks, .. } in sure_bans {
        prohibition.doubts = entries.marks(marks);
        pack.prohibitions.push(prohibition);
    }
    ids::assign(pack);

    for (draft, limit) in sure.iter().zip(&pack.limits) {
        entries.propose_cure(draft, &limit.id);
    }
    for draft in &unsure {
        // It may only say again, in other words, what a rule of the pack says.
        let restated = sure.iter().position(|rule| restates(rule, draft)).map(|index| &mut pack.limits[index]);
        entries.propose_limit(draft, restated);
    }
    for Ban { prohibition, unread, .. } in unsure_bans {
        let entry = &mut entries.open[unread[0]];
        cite(&mut entry.sources, prohibition.sources[0].clone());
        entry
            .proposed
            .prohibitions
            .extend(unread.iter().all(|doubt| entries.may_propose[*doubt]).then_some(prohibition));
    }
    notes.unparsed.splice(..0, entries.open);
    ids::name_proposals(pack, &mut notes.unparsed);
    duties::write(notes, duties);
    read_certificates_apart(reader, pack);
}

/// The entries under `unparsed`, one for each doubt.
struct Entries {
    open: Vec<OpenItem>,
    may_propose: Vec<bool>,
}

impl Entries {
    fn marks(&self, marks: impl IntoIterator<Item = (DoubtId, RulePart)>) -> Vec<Doubt> {
        let mark = |(doubt, part): (DoubtId, RulePart)| {
            let entry: &OpenItem = &self.open[doubt];
            Doubt { unparsed: entry.id.clone(), part, clause: entry.sources[0].clause.clone() }
        };
        let mut doubts = Vec::new();
        add_once(&mut doubts, marks.into_iter().map(mark));
        doubts
    }

    /// The limit as it stands, or as it would if one doubt were settled.
    fn limit(&self, draft: &Draft, settled: Option<DoubtId>) -> Limit {
        let mut limit = draft.limit.clone();
        limit.when =
            condition::both(limit.when.map(|when| when.0), draft.while_holding.clone().map(holding)).map(Condition);
        let blocking = draft.unread.iter().chain(&draft.questioned).map(|doubt| (*doubt, RulePart::Exception));
        let mut marks: Vec<(DoubtId, RulePart)> = blocking.chain(draft.marks.iter().copied()).collect();
        match &draft.remedy {
            Some(remedy) if let Some(doubt) = remedy.doubt.filter(|doubt| Some(*doubt) != settled) => {
                marks.push((doubt, RulePart::Cure))
            }
            Some(remedy) => {
                (limit.cure, limit.cure_from) = (remedy.cure, remedy.from);
                limit.assumed.extend(remedy.assumed.map(str::to_owned));
                cite(&mut limit.sources, remedy.source.clone());
            }
            None => {}
        }
        limit.doubts = self.marks(marks.into_iter().filter(|(doubt, _)| Some(*doubt) != settled));
        limit
    }

    /// Only the period of this rule is in doubt, so the proposal has the rule's id.
    fn propose_cure(&mut self, draft: &Draft, id: &str) {
        let doubt = draft.remedy.as_ref().filter(|remedy| remedy.cure.is_some()).and_then(|remedy| remedy.doubt);
        if let Some(doubt) = doubt.filter(|doubt| self.may_propose[*doubt]) {
            let limit = Limit { id: id.to_owned(), ..self.limit(draft, Some(doubt)) };
            self.open[doubt].proposed.limits.push(limit);
        }
    }

    /// Under its nearest doubt. The entry cites the limit, so that the limit is reported even with no proposal.
    fn propose_limit(&mut self, draft: &Draft, restated: Option<&mut Limit>) {
        let doubts = || draft.unread.iter().chain(&draft.questioned).copied();
        let Some(nearest) = doubts().next() else { return };
        let mut limit = self.limit(draft, Some(nearest));
        let (own, others) = draft.limit.sources.split_at(1);
        let restating = others.iter().filter(|one| one.marks.iter().any(|(role, _)| *role == Role::Bound));
        own.iter().chain(restating).for_each(|one| cite(&mut self.open[nearest].sources, one.clone()));
        if let Some(rule) = restated {
            add_once(&mut rule.doubts, self.marks([(nearest, RulePart::Holdings)]));
            if limit.cure.is_none() {
                (limit.cure, limit.cure_from) = (rule.cure, rule.cure_from);
            }
            limit.id.clone_from(&rule.id);
        }
        if doubts().all(|doubt| self.may_propose[doubt]) {
            self.open[nearest].proposed.limits.push(limit);
        }
    }
}

/// Where banks have a cap of their own, their certificates of deposit fall under that and not the issuer's.
fn read_certificates_apart(reader: &Reader, pack: &mut Pack) {
    let certificates = Logic::Is(Test::Class(Class::Ncd));
    let is_of_banks = |held: &Selection| {
        mentions(held, |test| *test == Test::Flag(Flag::CustodianQualified))
            && reader.readings.selects(held, Class::Ncd) != Some(false)
    };
    let securities = group(Group::CompanySecurity);
    if pack.limits.iter().any(|limit| limit.per == Some(Per::Issuer) && limit.selectors().any(is_of_banks))
        && pack.limits.iter().flat_map(Limit::selectors).any(|held| conjuncts(held).contains(&securities))
        && let Logic::Any(parts) = Readings::standard(Group::CompanySecurity)
    {
        let rest = parts.iter().filter(|part| **part != certificates).cloned().collect();
        pack.definitions.entry(Group::CompanySecurity).or_insert(Selector(Logic::Any(rest)));
    }
}
