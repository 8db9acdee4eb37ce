//! What a percentage is of, stated or not.

use super::build::{Antecedent, Builder};
use super::holdings::{Asset, Nouns};
use super::selector::{group, names_a_class, only_figure, only_selection, overlap, within};
use crate::common::diagnostic::Diagnostic;
use crate::extract::notes::refuse;
use crate::grammar::{Label, Phrase};
use crate::pack::measure::{Figure, Function, Group, Operand};
use crate::pack::{Holder, Measure, Per};

pub(in crate::extract) fn figure(figure: Figure) -> Measure {
    Measure::of(Operand::Figure(figure))
}

pub(in crate::extract) fn base_of(phrase: &Phrase, nouns: Nouns) -> Result<Measure, Diagnostic> {
    if let Some(measure) = phrase.parsed(Label::Figure).map(figure).or_else(|| phrase.parsed(Label::Measure)) {
        return Ok(measure);
    }
    if phrase.all(Label::Function).any(|function| function.text() != "quantity") {
        refuse!("holdings do not show the base", "持仓数据无法体现该基数");
    }
    Ok(Measure::of(Operand::Call(Function::Value, nouns.selection(phrase)?)))
}

impl Builder<'_> {
    /// A base that belongs to a group also says what the groups are.
    pub fn base(&self, phrase: &Phrase, stated: &mut Antecedent) -> Result<Measure, Diagnostic> {
        let mut base = base_of(phrase, self.nouns)?;
        if phrase.has(Label::That) && stated.per == Some(Per::Security) && self.is_of_funds(stated) {
            if self.context.holders.holder == Holder::Fund {
                refuse!(
                    "“that fund” may be this fund or the one that it holds",
                    "“该基金”可能指本基金，也可能指被投资基金"
                );
            }
            base = figure(Figure::FundNetAssets);
        }
        if stated.per == Some(Per::Originator)
            && only_figure(&base) == Some(Figure::IssueSize)
            && !phrase.has(Label::Is)
        {
            return Ok(figure(Figure::OriginatorAbsSize));
        }
        if only_figure(&base) == Some(Figure::IssuerBondSize) {
            return match stated.per {
                Some(Per::IssuerGroup) => Ok(base),
                Some(Per::Security) => Ok(figure(Figure::IssueSize)),
                _ => refuse!("the base does not fit the way that holdings are grouped", "基数与分组口径不匹配"),
            };
        }
        let per = phrase.parsed(Label::Per).filter(|_| phrase.has(Label::Figure));
        let is_offering = only_figure(&base) == Some(Figure::OfferingSize);
        stated.per = match (stated.per, per) {
            (known, None) => known,
            (Some(Per::Issuer | Per::Security), Some(Per::Issuer | Per::Security)) => per,
            (None, _) if is_offering || only_figure(&base) != Some(Figure::IssueSize) => per,
            (known, _) if known == per => per,
            _ => refuse!("the base does not fit the way that holdings are grouped", "基数与分组口径不匹配"),
        };
        Ok(base)
    }

    pub fn is_of_funds(&self, stated: &Antecedent) -> bool {
        let is_fund = |asset: &Asset| {
            asset.noun.as_ref().is_ok_and(|noun| within(self.nouns.readings, noun, &group(Group::Fund)))
        };
        stated.holdings.as_ref().is_some_and(|holdings| holdings.assets.iter().all(is_fund))
    }

    pub fn unstated_base(
        &self,
        phrase: &Phrase,
        stated: &Antecedent,
        assumed: &mut Vec<String>,
    ) -> Result<Measure, Diagnostic> {
        let implied = phrase.get(Label::Subject).and_then(|subject| subject.parsed(Label::ImpliedBase)).map(figure);
        if let Some(base) = implied.or(self.context.base.clone()) {
            return Ok(base);
        }
        if let Some(usual) = phrase.parsed(Label::ImpliedBase).filter(|_| self.previous.is_none()).map(figure) {
            assumed.push(format!("原文未写明基数，按“{}”理解", usual.chinese()));
            return Ok(usual);
        }
        // A part of what came before may as well be a share of that.
        let is_part = |previous: &Antecedent| match (&stated.selection, &previous.selection) {
            (Some(part), Some(whole)) => {
                part != whole
                    && (self.context.among || names_a_class(whole))
                    && overlap(self.nouns.readings, part, whole)
            }
            _ => false,
        };
        let is_bare = !phrase.has(Label::Subject);
        let fits = |previous: &&Antecedent| {
            let is_of_group = previous.base.as_ref().and_then(only_figure).is_some_and(Figure::is_of_group);
            let is_sibling = previous.base.as_ref().and_then(only_selection).is_some() && !self.context.among;
            is_bare || (!is_of_group && (is_sibling || !is_part(previous)))
        };
        let Some(base) =
            self.previous.filter(fits).filter(|_| !phrase.has(Label::OfItself)).and_then(|stated| stated.base.clone())
        else {
            refuse!("the text does not say what the percentage is of", "未写明比例的基数");
        };
        assumed.extend((!is_bare).then(|| format!("原文未重复基数，沿用前一项的“{}”", base.chinese())));
        Ok(base)
    }
}
