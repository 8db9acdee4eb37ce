//! What a fund's other documents did to its rules: the changes by date, and where two documents differ.

use std::borrow::Cow;
use std::collections::BTreeMap;

use jiff::civil::Date;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::measure::Group;
use super::{
    Cutoff, Deadline, Fee, Limit, OfficeHours, Pack, Prohibition, Retention, Selector, Source, Term, is_default,
};

/// The change to the rules on one day. The pack's own lists hold the rules after the last one.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Revision {
    /// The first day of the new rules.
    #[schemars(with = "String")]
    pub effective: Date,
    /// The ids of the rules that did not exist before.
    #[serde(default, skip_serializing_if = "is_default")]
    pub added: Vec<String>,
    /// The rules that were changed or deleted, as they stood until the day before.
    #[serde(default, skip_serializing_if = "is_default")]
    pub superseded: Superseded,
    /// The pack's `definitions` until the day before, if they changed.
    #[serde(default, skip_serializing_if = "is_default")]
    pub(crate) definitions: Option<BTreeMap<Group, Selector>>,
    /// The amendments that took effect.
    #[serde(default)]
    pub sources: Vec<Source>,
}

macro_rules! superseded {
    ($($list:ident: $rule:ty),*) => {
        /// Rules that are no longer in force, in lists named as the pack's are.
        #[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
        #[serde(default, deny_unknown_fields)]
        #[non_exhaustive]
        pub struct Superseded {
            $(#[doc = concat!("As the pack's `", stringify!($list), "`.")]
            #[serde(skip_serializing_if = "is_default")]
            pub $list: Vec<$rule>,)*
        }

        impl Superseded {
            /// The rules of a pack.
            pub(crate) fn of(pack: Pack) -> Self {
                Superseded { $($list: pack.$list,)* }
            }

            /// A pack that has only these rules.
            pub(crate) fn into_pack(self) -> Pack {
                Pack { $($list: self.$list,)* ..Pack::default() }
            }

            pub(crate) fn has(&self, id: &str) -> bool {
                $(self.$list.iter().any(|rule| rule.id == id))||*
            }
        }

        impl Revision {
            fn undo(self, pack: &mut Pack) {
                $(pack.$list.retain(|rule| !self.added.contains(&rule.id));
                for old in self.superseded.$list {
                    match pack.$list.iter_mut().find(|rule| rule.id == old.id) {
                        Some(rule) => *rule = old,
                        None => pack.$list.push(old),
                    }
                })*
                if let Some(definitions) = self.definitions {
                    pack.definitions = definitions;
                }
            }
        }
    };
}

superseded!(limits: Limit, thresholds: Limit, fees: Fee, cutoffs: Cutoff, office_hours: OfficeHours,
    deadlines: Deadline, retention: Retention, terms: Term, prohibitions: Prohibition);

/// A rule that two documents of the fund state differently.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Discrepancy {
    /// The rule's id.
    pub rule: String,
    /// What differs, and why one document was followed.
    pub message: String,
    /// The message in Chinese.
    pub reads: String,
    /// The place that was followed, the other, and the clause on precedence if that decided.
    pub sources: Vec<Source>,
}

impl Pack {
    /// The rules in force on a day.
    pub fn on(&self, day: Date) -> Cow<'_, Pack> {
        let mut pack = Cow::Borrowed(self);
        while pack.history.last().is_some_and(|revision| day < revision.effective) {
            pack.to_mut().undo_last_revision();
        }
        pack
    }

    /// Each revision with the rules as they stood before it, the latest first.
    pub(crate) fn earlier_versions(&self) -> impl Iterator<Item = (&Revision, Pack)> {
        let mut pack = None;
        self.history.iter().rev().map(move |revision| {
            let pack = pack.get_or_insert_with(|| self.clone());
            pack.undo_last_revision();
            (revision, Pack { history: Vec::new(), ..pack.clone() })
        })
    }

    fn undo_last_revision(&mut self) {
        if let Some(revision) = self.history.pop() {
            revision.undo(self);
        }
    }

    /// Visits the sources of every rule, open clause and proposal.
    pub(crate) fn each_source(&mut self, mut visit: impl FnMut(&mut Source)) {
        macro_rules! visit {
            ($owner:expr; $($list:ident),*) => {
                $($owner.$list.iter_mut().flat_map(|item| &mut item.sources).for_each(&mut visit);)*
            };
        }
        visit!(self; limits, thresholds, fees, cutoffs, office_hours, deadlines, retention, terms, prohibitions);
        visit!(self; manual, unparsed);
        for entry in &mut self.unparsed {
            visit!(entry.proposed; limits, fees, cutoffs, retention, prohibitions, thresholds, deadlines, terms);
        }
    }
}
