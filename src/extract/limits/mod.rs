//! Limits, their exceptions and cure periods, bans and the investment scope.

mod bands;
mod bans;
mod base;
mod bound;
mod build;
mod condition;
mod cure;
mod cure_clause;
mod draft;
mod holdings;
mod implied;
mod items;
mod lead_in;
mod measuring;
mod merge;
mod qualifiers;
mod recovery;
mod riders;
mod scene;
mod scope;
mod selector;
mod statement;
mod subject;
mod survey;
#[cfg(test)]
mod tests;
mod walk;

use super::document::Layout;
use super::reader::Reader;
use crate::Result;
use crate::pack::Pack;
use crate::read::Limit;
use survey::Survey;
use walk::Walk;

/// Fills in the pack's limits and prohibitions, and gives the nodes of the lists that they came from.
pub(super) fn read(reader: &mut Reader, layout: &Layout, pack: &mut Pack) -> Result<Vec<usize>> {
    let sentences = reader.within(layout.limits.clone());
    let survey = Survey::new(reader, sentences);
    let mut walk = Walk::new(reader, survey);
    for sentence in sentences {
        walk.sentence(sentence);
        Limit::StatedLimits.check(walk.drafts.len())?;
        walk.reader.check_cited()?;
    }
    let Walk { drafts, bans, definitions, scope, survey, .. } = walk;
    pack.limits = merge::finish(reader, drafts, &definitions);
    pack.prohibitions = scope.prohibition(reader).into_iter().chain(bans::merged(bans)).collect();
    merge::read_certificates_apart(&reader.readings, pack);
    Ok(survey.listed_nodes())
}
