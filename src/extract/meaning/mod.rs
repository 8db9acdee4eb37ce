//! What phrases mean: holdings, bounds and conditions, and the limits that they make. Nothing here knows of a document.

mod base;
mod bound;
mod build;
pub mod condition;
mod context;
mod definition;
mod holdings;
mod implied;
mod items;
mod measuring;
mod qualifiers;
mod selector;
mod statement;
mod subject;
mod trigger;

pub(super) use base::base_of;
pub(super) use bound::{End, figure, range};
pub(super) use build::{Antecedent, holding, sum_of_parts, with_bounds};
pub(super) use context::{Context, Frames, Region, UnreadLeadIn};
pub(super) use definition::{Definition, category, definition};
pub(super) use holdings::{Nouns, is_about_ratings, selection_of};
pub(super) use items::Items;
pub(super) use selector::{
    Selection, all, any, conjuncts, group, mentions, names_a_class, only_figure, overlap, selections, tidy, within,
    without,
};
pub(super) use statement::{Change, Effect, Rider, Statement};
pub(super) use subject::property;
