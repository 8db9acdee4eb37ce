//! Holds a limit against its words: here its base, grouping, holder and direction.

use std::ops::Range;

use super::claim::{Claim, QuotedRule};
use super::holdings::{Holdings, Name, names};
use super::part::{Part, best, worst};
use super::passage::{Passage, Quotes, is_aside};
use super::words::{Cover, Cue, WORDS, say};
use super::{Checker, condition, cure, line, trigger};
use crate::evaluate::Side;
use crate::pack::measure::{Figure, Function, Operand, Test};
use crate::pack::{Exempt, Holder, Limit, Measure, Per};
use crate::quantity::Bound;
use crate::quantity::chinese::Found;
use crate::verify::outcome::Finding;

const BASE: Part = Part("base", "基数");
const PER: Part = Part("per", "分组");
const HOLDER: Part = Part("holder", "合并范围");

pub(super) fn check(checker: &Checker, limit: &Limit, rule: &QuotedRule, quotes: &Quotes) -> Option<Finding> {
    if let Some(name) = limit.line {
        return line::check(checker, limit, name, quotes);
    }
    let passages = quotes.passages(rule.claims.first());
    // A sentence on the cure period names assets only as causes of a breach.
    let is_stating = |text: &str| passages.iter().any(|passage| passage.text() == text);
    let is_on_cure = |text: &str| WORDS.marks.cure.is_match(text) || WORDS.marks.bars_purchases.is_match(text);
    let mut texts: Vec<&str> = quotes.texts().filter(|text| is_stating(text) || !is_on_cure(text)).collect();
    // A sentence such as 不具有托管资格的,不得超过5% has its subject from the sentence before it, in the same item.
    let has_subject = |text: &&str| names(&WORDS.assets, text).iter().any(|name| name.named.cover != Cover::Optional);
    if let Some(own) = limit.sources.first().filter(|own| !own.clause.is_empty() && !texts.iter().any(has_subject)) {
        let sources = checker.pack.all_limits().filter_map(|other| other.sources.first());
        let earlier = sources.take_while(|source| *source != own).filter(|source| source.clause == own.clause);
        texts.extend(earlier.map(|source| checker.wording(&source.quote).text.as_str()));
    }
    let holdings = Holdings::new(checker.pack, &checker.readings, &texts);
    let of_passage = |passage: &Passage| {
        let reading = Reading { checker, limit, passage, base: passage.base(), texts: &texts, holdings: &holdings };
        worst([
            reading.assets(),
            reading.qualities(),
            reading.terms_and_ratings(),
            reading.figures(),
            reading.functions(),
            reading.base(),
            reading.grouping(),
            reading.holder(),
            reading.other_end(),
            rule.claims.first().and_then(|claim| reading.direction(claim)),
            condition::check(checker, limit.when.as_ref(), passage, quotes),
            trigger::lost(&reading, rule),
        ])
    };
    let stated = best(passages.iter().map(of_passage));
    worst([stated, cure::check(limit, &passages, quotes), trigger::check(checker, limit, rule, quotes)])
}

/// One limit, and one passage that states it.
pub(super) struct Reading<'a> {
    pub checker: &'a Checker<'a>,
    pub limit: &'a Limit,
    pub passage: &'a Passage<'a>,
    pub base: Range<usize>,
    pub texts: &'a [&'a str],
    pub holdings: &'a Holdings<'a>,
}

impl<'a> Reading<'a> {
    pub fn is_share(&self) -> bool {
        matches!(self.limit.min.or(self.limit.max), Some(Bound::Percent(_)))
    }

    /// Whether a place is in the words that say what is measured.
    pub fn is_in_subject(&self, place: &Range<usize>) -> bool {
        (self.passage.extent.start..self.passage.clause.end).contains(&place.start)
            && !self.base.contains(&place.start)
            && !self.is_in_pool(place)
    }

    /// Whether a place is in words that the limit keeps as the name of a column.
    fn is_in_pool(&self, place: &Range<usize>) -> bool {
        let tests = self.limit.selectors().flat_map(|rows| rows.atoms());
        let names = tests.filter_map(|test| if let Test::UserFlag(name) = test { Some(name) } else { None });
        let mut places = names.flat_map(|name| self.passage.text().match_indices(name.as_str()));
        places.any(|(at, name)| (at..at + name.len()).contains(&place.start))
    }

    pub fn in_subject<T>(&self, mut cues: Vec<Cue<'a, T>>) -> Vec<Cue<'a, T>> {
        cues.retain(|cue| self.is_in_subject(&cue.place));
        cues
    }

    pub fn contradicts(&self, part: Part, measure: &Measure, words: &str) -> Finding {
        Finding::Contradicted(part.stated(measure, measure.chinese()), words.to_owned())
    }

    pub fn base(&self) -> Option<Finding> {
        let base = self.limit.base.as_ref()?;
        let words = &self.passage.text()[self.base.clone()];
        let mut cues = WORDS.figures.find(words);
        cues.retain(|cue| !is_aside(words, cue.place.start));
        // The noun that counts comes last: 该公司的可流通股票.
        let (head, named) = (cues.last(), names(&WORDS.assets, words));
        let is_deviation = self.is_deviation();
        let disagrees = || Some(self.contradicts(BASE, base, words.trim_end_matches('的')));
        match (base.operands().next()?, head) {
            (Operand::Figure(Figure::Nav), _) if is_deviation => None,
            (Operand::Figure(figure), Some(head)) if head.means.contains(figure) => None,
            (Operand::Figure(Figure::TotalAssets), Some(head))
                if head.means == [Figure::NonCashAssets] && base.0.len() > 1 =>
            {
                None
            }
            (Operand::Call(Function::Collateral, _), Some(head)) if head.means == [Figure::HeldValue] => None,
            (Operand::Call(Function::Notional, _), Some(head)) if head.means == [Figure::HeldNotional] => None,
            (_, Some(_)) => disagrees(),
            (Operand::Call(function, _), None)
                if *function != Function::Value && !say(&WORDS.functions.find(words), *function) =>
            {
                disagrees()
            }
            (Operand::Figure(_), None) if !named.is_empty() => disagrees(),
            (Operand::Figure(figure), None) if is_deviation => BASE.against(*figure, Figure::chinese, &[]),
            (Operand::Figure(figure), None) => {
                BASE.against_any_wording(*figure, Figure::chinese, &WORDS.figures.all(self.texts.iter().copied()))
            }
            (Operand::Call(_, rows), None) => {
                let named: Vec<&Name> = named.iter().filter(|name| !name.is_left_out && !name.is_aside).collect();
                let is_defined = self.texts.iter().any(|text| WORDS.marks.defines.is_match(text));
                let uncovered = self.holdings.uncovered(&named, &[rows], is_defined);
                self.holdings.untraced(BASE, rows).or_else(|| uncovered.and_then(|_| disagrees()))
            }
        }
    }

    pub fn grouping(&self) -> Option<Finding> {
        let implied = match self.limit.base.as_ref().and_then(|base| base.operands().next()) {
            Some(Operand::Figure(figure)) => group_of(*figure),
            _ => None,
        };
        let mut near = self.in_subject(WORDS.per.find(self.passage.text()));
        // 同一 with no noun that is known may be any grouping.
        if near.iter().any(|cue| cue.means.len() < Per::ALL.len()) {
            near.retain(|cue| cue.means.len() < Per::ALL.len());
        }
        if near.iter().any(|cue| cue.means == [Per::Institution]) {
            near.retain(|cue| cue.means == [Per::Institution]);
        }
        match (self.limit.per, implied) {
            (Some(per), Some(implied)) if per == implied || (per, implied) == (Per::Asset, Per::Security) => None,
            (Some(per), Some(_)) => {
                let words = self.passage.text()[self.base.clone()].trim_end_matches('的');
                Some(Finding::Contradicted(PER.stated(per, per.chinese()), words.to_owned()))
            }
            // The worst holding is the same however holdings are grouped.
            (None, _) if !self.is_share() => None,
            // 同一 alone is sure to group only before an asset: 跟踪同一指数的基金 does not.
            (None, _) if near.iter().all(|cue| cue.means.len() == Per::ALL.len() && !self.precedes_asset(cue)) => None,
            (per, _) => PER.optional(per, Per::chinese, &near, &WORDS.per.all(self.texts.iter().copied())),
        }
    }

    fn precedes_asset(&self, cue: &Cue<Per>) -> bool {
        let rest = &self.passage.text()[cue.place.end..];
        [&WORDS.assets, &WORDS.qualifiers]
            .iter()
            .any(|table| table.find(rest).first().is_some_and(|name| name.place.start == 0))
    }

    pub fn holder(&self) -> Option<Finding> {
        let Limit { holder, same_custodian, exempt, .. } = self.limit;
        let texts = || self.texts.iter().copied();
        let (near, holder) = (self.passage.near(), Some(*holder).filter(|holder| *holder != Holder::Fund));
        let custodian = &WORDS.marks.same_custodian;
        let said = custodian.find(near).map(|words| words.as_str()).filter(|_| holder.is_some());
        let (exemptions, part) = (WORDS.exemptions.all(texts()), Part("exempt", "豁免"));
        let lost = WORDS.exemptions.find(self.passage.around());
        let lost = lost.iter().find(|cue| holder.is_some() && !exempt.contains(&cue.means[0]));
        (HOLDER.optional(holder, Holder::chinese, &WORDS.holders.find(near), &WORDS.holders.all(texts())))
            .or_else(|| {
                Part("same_custodian", "限本托管人").flag(
                    *same_custodian,
                    said,
                    texts().any(|text| custodian.is_match(text)),
                )
            })
            .or_else(|| exempt.iter().find_map(|exempt| part.against(*exempt, Exempt::chinese, &exemptions)))
            .or_else(|| lost.map(|cue| part.omits(cue.words)))
    }

    /// A sentence may have one figure twice, as a floor and as a cap, so the words of this very place decide.
    fn direction(&self, claim: &Claim) -> Option<Finding> {
        let mut mentions = self.passage.wording.mentions.iter();
        let mention = mentions.find(|mention| mention.place == self.passage.figure && claim.is(mention.figure));
        // A band is a cap, however its sentence puts it.
        let said = mention.and_then(|mention| mention.side).or(self.is_deviation().then_some(Side::Max));
        let is_inclusive =
            mention.map_or(self.passage.wording.is_bare_bound(&self.passage.clause), |mention| mention.inclusive);
        if said.is_some() && said != claim.side {
            Some(Finding::Flipped(claim.stated()))
        } else {
            (claim.exclusive && is_inclusive && !self.is_deviation()).then(|| Finding::Inclusive(claim.stated()))
        }
    }

    fn is_deviation(&self) -> bool {
        let first = self.limit.measure.operands().next();
        matches!(first, Some(Operand::Figure(Figure::PositiveDeviation | Figure::NegativeDeviation)))
    }

    /// A range has two ends, unless its floor is 0% or another rule has the other.
    fn other_end(&self) -> Option<Finding> {
        let (wording, figure) = (self.passage.wording, &self.passage.figure);
        let (end, part) = wording.other_end_of_range(figure)?;
        let Found::Percent(percent) = end.figure else { return None };
        let bound = Some(Bound::Percent(percent));
        let has_it = |limit: &Limit| {
            (limit.min == bound || limit.max == bound)
                && limit.measure == self.limit.measure
                && limit.when == self.limit.when
        };
        let is_lost = !percent.points().is_zero() && !self.checker.pack.all_limits().any(has_it);
        is_lost.then(|| Part(part.name(), part.chinese()).omits(&wording.text[end.place.clone()]))
    }
}

/// What a base belongs to, and so what holdings must be grouped by.
fn group_of(figure: Figure) -> Option<Per> {
    use Figure::*;
    match figure {
        IssueSize | FundNetAssets | ProtectedPar | OfferingSize | HeldQuantity | HeldValue | HeldNotional => {
            Some(Per::Security)
        }
        FloatShares | IssuerNetAssets | VotingShares => Some(Per::Issuer),
        IssuerBondSize => Some(Per::IssuerGroup),
        OriginatorAbsSize => Some(Per::Originator),
        _ => None,
    }
}
