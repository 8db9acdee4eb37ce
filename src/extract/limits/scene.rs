//! What the words before a limit have said about it: in its sentence, or in the lead-in to its list.

use super::condition::{self, When};
use super::holdings::Nouns;
use super::selector::{Selection, group, mentions, tidy, within};
use crate::extract::reader::Why;
use crate::grammar::Phrase;
use crate::pack::measure::{Flag, Function, Group, Logic, Market, Operand, Readings, Test};
use crate::pack::{Exempt, Holder, Measure, Per};

#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Holders {
    pub holder: Holder,
    pub same_custodian: bool,
    pub exempt: Vec<Exempt>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Region {
    Home,
    Overseas,
}

/// What the items under a lead-in are, where they are no plain limits.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum ListOf {
    BannedHoldings,
    BannedActs,
    /// The terms of a definition.
    Criteria,
    /// Limits under a condition that was not understood.
    Doubtful(Why),
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Scene {
    pub when: Option<When>,
    /// "Where the fund trades X".
    pub about: Option<Selection>,
    pub region: Option<Region>,
    pub holders: Holders,
    pub per: Option<Per>,
    pub base: Option<Measure>,
    pub leaving_out: Option<Selection>,
    pub less_margin: bool,
    /// After 其中.
    pub among: bool,
    pub list_of: Option<ListOf>,
    /// The earlier sentences that set the condition, by index.
    pub set_by: Vec<usize>,
}

pub(super) fn region(phrase: &Phrase) -> Option<Region> {
    let named = |name| phrase.all("market").any(|market| market.text() == name);
    match (named("home"), named("overseas")) {
        (true, false) => Some(Region::Home),
        (false, true) => Some(Region::Overseas),
        _ => None,
    }
}

impl Region {
    /// Narrows a measure to the region's holdings. Trades and debts name no market, and are left whole.
    pub fn narrow(self, readings: &Readings, measure: &mut Measure) {
        let overseas = Logic::Is(Test::Market(Market::Overseas));
        let here = if self == Region::Overseas { overseas } else { overseas.negated() };
        for addend in &mut measure.0 {
            if let Operand::Call(function, held) = &mut addend.operand
                && !matches!(function, Function::Traded | Function::TradedQuantity)
                && !mentions(held, |test| matches!(test, Test::Market(_) | Test::Flag(Flag::NonMouMarket)))
                && !within(readings, held, &group(Group::Liability))
            {
                *held = tidy(readings, held.clone().and(here.clone()));
            }
        }
    }
}

pub(super) fn exemptions(phrase: &Phrase) -> Vec<Exempt> {
    phrase.all("exempt").filter_map(|tag| tag.text().parse().ok()).collect()
}

impl Scene {
    /// What a lead-in passes on to its list.
    pub fn lasting(&self) -> Scene {
        Scene { less_margin: false, among: false, ..self.clone() }
    }

    /// The scene under a lead-in that the grammar could not read whole.
    pub fn under(&self, cues: &Phrase, nouns: Nouns) -> Scene {
        let mut scene =
            Scene { region: region(cues).filter(|_| !cues.has("of_scope")).or(self.region), ..self.lasting() };
        let conditions: Result<Vec<When>, Why> = cues.all("when").map(condition::read).collect();
        let when = conditions.as_ref().ok().and_then(|all| all.iter().cloned().reduce(When::or));
        scene.when = condition::nested(scene.when, when.filter(|when| !condition::is_always(when)));
        scene.about = cues.all("about").find_map(|about| nouns.selection(about).ok()).or(scene.about);
        if cues.has("definition") {
            scene.list_of = Some(ListOf::Criteria);
        } else if cues.has("hedge") || conditions.is_err() {
            let words: String = nouns.text.chars().take(24).collect();
            scene.list_of = Some(ListOf::Doubtful(Why::new(
                format!("it stands under a condition that was not understood: “{words}”"),
                format!("其适用前提“{words}”未能理解"),
            )));
        }
        scene
    }
}

/// A scene that holds up to a paragraph.
pub(super) struct Lead {
    pub scene: Scene,
    /// The paragraph of the lead-in itself.
    pub paragraph: usize,
    pub until: usize,
}
