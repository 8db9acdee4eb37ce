//! How a limit's assets are measured: as a sum, or by a rating, a period or a size.

use super::bound::Bounds;
use super::build::{Antecedent, Builder};
use super::holdings::{Asset, is_of_market, selection_of, side};
use super::selector::{Selection, conjuncts, group, less_denied, only_figure, tidy, within, without};
use super::subject::{Measuring, is_property, sum};
use crate::common::diagnostic::Diagnostic;
use crate::extract::notes::refuse;
use crate::grammar::{Label, Phrase};
use crate::pack::Measure;
use crate::pack::measure::{Class, Figure, Function, Group, Logic, Operand, Test};
use crate::quantity::Bound;

impl Builder<'_> {
    /// The function that the words name, which must fit the kind of figure.
    pub fn function(
        &self,
        phrase: &Phrase,
        bounds: Bounds,
        assets: &[(Asset, Selection)],
        before: Option<Function>,
    ) -> Result<Option<Function>, Diagnostic> {
        use Function::*;
        let mut named: Vec<Function> = phrase.all(Label::Function).filter_map(|tag| tag.text().parse().ok()).collect();
        named.dedup();
        named.retain(|function| *function != Value);
        // Margin and premiums are added up, and both are sums.
        named.dedup_by(|next, first| {
            (*first, *next) == (InitialMargin, Premium) || (*first, *next) == (Premium, InitialMargin)
        });
        named.extend(before.filter(|_| !phrase.has(Label::Function) && matches!(bounds.figure(), Bound::Period(_))));
        let of_funds =
            !assets.is_empty() && assets.iter().all(|(_, held)| within(self.nouns.readings, held, &group(Group::Fund)));
        let is_deposit = self.context.is_private
            && assets.iter().all(|(_, held)| within(self.nouns.readings, held, &group(Group::Deposit)));
        Ok(match (bounds.figure(), &named[..], bounds.max()) {
            (Bound::Rating(_), [], None) => Some(LowestRating),
            (Bound::Rating(_), [function @ (LowestRating | LowestIssuerRating)], None)
            | (Bound::Period(_), [function @ ShortestAge], None)
            | (Bound::Amount(_), [function @ LowestNetAssets], None)
            | (Bound::Period(_), [function @ (AverageMaturity | AverageLife | AverageDuration)], _) => Some(*function),
            (Bound::Period(_), [function @ (LongestTerm | LongestRemaining)], _) if bounds.min().is_none() => {
                Some(*function)
            }
            (Bound::Amount(_), [], None) if of_funds => Some(LowestNetAssets),
            (Bound::Amount(_), [], None) if assets.is_empty() || is_deposit => None,
            (Bound::Percent(_), [], _) | (Bound::Amount(_), [], Some(_)) => None,
            (Bound::Percent(_), [function], _) | (Bound::Amount(_), [function], Some(_)) if !is_property(*function) => {
                Some(*function)
            }
            _ => refuse!("the bound does not fit what is measured", "界限与所计量的对象不匹配"),
        })
    }

    pub fn sums(
        &self,
        phrase: &Phrase,
        stated: &mut Antecedent,
        assets: &[(Asset, Selection)],
    ) -> Result<Vec<Measure>, Diagnostic> {
        if assets.is_empty() {
            return Ok(stated.measures.clone());
        }
        let readings = self.nouns.readings;
        let base = stated.base.as_ref().and_then(only_figure);
        let in_units = [
            Figure::IssueSize,
            Figure::IssuerBondSize,
            Figure::FloatShares,
            Figure::OriginatorAbsSize,
            Figure::HeldQuantity,
            Figure::VotingShares,
        ];
        let paid = [Function::InitialMargin, Function::Premium];
        let mut named: Vec<Function> = phrase.all(Label::Function).filter_map(|tag| tag.text().parse().ok()).collect();
        // In "margin is at most 20%, of which that for one counterparty 10%", the part is measured as the whole is.
        if let Some(whole) = self.whole.filter(|_| named.is_empty() && !phrase.has(Label::Worth)) {
            let is_kept = |one: &&Function| paid.contains(one) || matches!(one, Function::Cost | Function::LowerOfCost);
            named.extend(whole.summed_by.iter().filter(is_kept));
        }
        stated.summed_by.clone_from(&named);
        let functions = || named.iter().copied();
        let how = Measuring {
            function: functions().find(|function| *function != Function::Value),
            side: side(phrase),
            is_amount: (phrase.has(Label::Amount) && !phrase.has(Label::Worth)) || base == Some(Figure::PreviousNav),
            is_netted: phrase.find(Label::Netted).is_some(),
            is_worth: self.context.is_private && phrase.find(Label::Worth).is_some(),
            by_quantity: base.is_some_and(|base| in_units.contains(&base)),
        };
        // "…, and at least 80% of another base" bounds the very same thing.
        let says_more = [
            Label::Subject,
            Label::Function,
            Label::Side,
            Label::Amount,
            Label::Worth,
            Label::Total,
            Label::Is,
            Label::Per,
        ]
        .into_iter()
        .any(|label| phrase.has(label));
        let (assets, how) = match stated.measured.take().filter(|_| !says_more) {
            Some((assets, before)) => (assets, Measuring { by_quantity: how.by_quantity, ..before }),
            None => (assets.to_vec(), how),
        };
        stated.measured = Some((assets.clone(), how));
        let is_each = phrase.has(Label::Each)
            || (stated.is_capped() && phrase.get(Label::Subject).is_some_and(|subject| subject.has(Label::Each)));
        let size = if is_each && !phrase.has(Label::Total) { 1 } else { assets.len() };
        let owed = assets.iter().filter(|(_, held)| within(readings, held, &group(Group::Liability))).count();
        if size > 1 && 0 < owed && owed < assets.len() {
            refuse!(
                "it is not clear whether assets and debts are added or capped apart",
                "无法确定资产与负债是合计还是分别计算"
            );
        }
        let mut measures: Vec<Measure> =
            assets.chunks(size).map(|assets| sum(readings, assets, &how)).collect::<Result<_, _>>()?;
        if let ([measure], true) = (&mut measures[..], paid.iter().all(|one| functions().any(|named| named == *one))) {
            let [margin, premium] =
                paid.map(|function| sum(readings, &assets, &Measuring { function: Some(function), ..how }));
            *measure = Measure([margin?.0, premium?.0].concat());
        }
        // The margin of all futures and options is a fact of the day.
        let listed = group(Group::Future).or(Logic::Is(Test::Class(Class::StockOption)));
        let whole = [group(Group::Future), tidy(readings, listed)]
            .map(|held| Measure::of(Operand::Call(Function::InitialMargin, held)));
        for measure in measures.iter_mut().filter(|measure| stated.per.is_none() && whole.contains(measure)) {
            *measure = super::base::figure(Figure::FuturesMargin);
        }
        Ok(measures)
    }

    /// The assets, with what the words after the list add to them.
    pub fn amended(
        &self,
        phrase: &Phrase,
        mut assets: Vec<(Asset, Selection)>,
        base: Option<&Measure>,
    ) -> Result<Vec<(Asset, Selection)>, Diagnostic> {
        let of_shares = matches!(base.and_then(only_figure), Some(Figure::FloatShares | Figure::VotingShares));
        let mut narrowing: Vec<Selection> = phrase.all(Label::Is).filter_map(selection_of).collect();
        let excepted: Vec<Selection> =
            phrase.all(Label::Except).map(|except| self.nouns.selection(except)).collect::<Result<_, _>>()?;
        if assets.is_empty()
            && (!narrowing.is_empty() || !excepted.is_empty() || phrase.has(Label::With) || phrase.has(Label::Side))
        {
            refuse!("a figure of the fund cannot be narrowed", "该数据无法再按条件筛选");
        }
        narrowing.extend(of_shares.then(|| group(Group::Stock)));
        for (place, (_, held)) in assets.iter_mut().enumerate() {
            let has_market = place > 0 && conjuncts(held).iter().any(is_of_market);
            let wanted = narrowing.iter().filter(|part| !(has_market && is_of_market(part)));
            *held = wanted.cloned().fold(less_denied(held, &narrowing), Logic::and);
            *held =
                excepted.iter().cloned().fold(held.clone(), |held, except| without(self.nouns.readings, held, except));
        }
        for with in phrase.all(Label::With).chain(phrase.all(Label::Means)) {
            let more = self.nouns.selection(with)?;
            assets.push((Asset::new(Ok(more.clone())), more));
        }
        Ok(assets)
    }
}
