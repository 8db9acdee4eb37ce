//! What a percentage is of, stated or not.

use super::build::{Builder, Said};
use super::holdings::{Asset, Nouns};
use super::selector::{group, names_a_class, only_figure, only_selection, overlap, within};
use crate::extract::reader::{Why, refuse};
use crate::grammar::Phrase;
use crate::pack::measure::{Figure, Function, Group, Operand};
use crate::pack::{Holder, Measure, Per};

pub(super) fn figure(figure: Figure) -> Measure {
    Measure::of(Operand::Figure(figure))
}

pub(super) fn base_of(phrase: &Phrase, nouns: Nouns) -> Result<Measure, Why> {
    if let Some(measure) = phrase.parsed("figure").map(figure).or_else(|| phrase.parsed("measure")) {
        return Ok(measure);
    }
    if phrase.all("function").any(|function| function.text() != "quantity") {
        refuse!("holdings do not show the base", "持仓数据无法体现该基数");
    }
    Ok(Measure::of(Operand::Call(Function::Value, nouns.selection(phrase)?)))
}

impl Builder<'_> {
    /// A base that belongs to a group also says what the groups are.
    pub fn base(&self, phrase: &Phrase, said: &mut Said) -> Result<Measure, Why> {
        let mut base = base_of(phrase, self.nouns)?;
        if phrase.has("that") && said.per == Some(Per::Security) && self.is_of_funds(said) {
            if self.scene.holders.holder == Holder::Fund {
                refuse!(
                    "“that fund” may be this fund or the one that it holds",
                    "“该基金”可能指本基金，也可能指被投资基金"
                );
            }
            base = figure(Figure::FundNetAssets);
        }
        if said.per == Some(Per::Originator) && only_figure(&base) == Some(Figure::IssueSize) && !phrase.has("is") {
            return Ok(figure(Figure::OriginatorAbsSize));
        }
        let per = phrase.parsed("per").filter(|_| phrase.has("figure"));
        let is_offering = only_figure(&base) == Some(Figure::OfferingSize);
        said.per = match (said.per, per) {
            (known, None) => known,
            (Some(Per::Issuer | Per::Security), Some(Per::Issuer | Per::Security)) => per,
            (None, _) if is_offering || only_figure(&base) != Some(Figure::IssueSize) => per,
            (known, _) if known == per => per,
            _ => refuse!("the base does not fit the way that holdings are grouped", "基数与分组口径不匹配"),
        };
        Ok(base)
    }

    pub fn is_of_funds(&self, said: &Said) -> bool {
        let is_fund = |asset: &Asset| {
            asset.noun.as_ref().is_ok_and(|noun| within(self.nouns.readings, noun, &group(Group::Fund)))
        };
        said.holdings.as_ref().is_some_and(|holdings| holdings.assets.iter().all(is_fund))
    }

    pub fn unstated_base(&self, phrase: &Phrase, said: &Said, assumed: &mut Vec<String>) -> Result<Measure, Why> {
        let implied = phrase.get("subject").and_then(|subject| subject.parsed("implied_base")).map(figure);
        if let Some(base) = implied.or(self.scene.base.clone()) {
            return Ok(base);
        }
        // A part of what came before may as well be a share of that.
        let is_part = |previous: &Said| match (&said.selection, &previous.selection) {
            (Some(part), Some(whole)) => {
                part != whole && (self.scene.among || names_a_class(whole)) && overlap(self.nouns.readings, part, whole)
            }
            _ => false,
        };
        let is_bare = !phrase.has("subject");
        let fits = |previous: &&Said| {
            let is_of_group = previous.base.as_ref().and_then(only_figure).is_some_and(Figure::is_of_group);
            let is_sibling = previous.base.as_ref().and_then(only_selection).is_some() && !self.scene.among;
            is_bare || (!is_of_group && (is_sibling || !is_part(previous)))
        };
        let Some(base) =
            self.previous.filter(fits).filter(|_| !phrase.has("of_itself")).and_then(|said| said.base.clone())
        else {
            refuse!("the text does not say what the percentage is of", "未写明比例的基数");
        };
        assumed.extend((!is_bare).then(|| format!("原文未重复基数，沿用前一项的“{}”", base.chinese())));
        Ok(base)
    }
}
