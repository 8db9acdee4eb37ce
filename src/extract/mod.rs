//! An outline to a pack, in passes. Each pass is a function from one form to the next, and `explain` prints them.
//!
//! Limits and fee rates become rules only when the grammar takes in every word of their sentence.
//! Times and periods stand in free prose, and are read by the cues around them. Last, an audit
//! that trusts none of this looks for every figure in what was written, and reports the rest.

mod articles;
mod audit;
mod categories;
mod clauses;
mod context;
mod definitions;
mod emit;
#[cfg(feature = "cli")]
mod explain;
mod fund;
mod ids;
mod ledger;
mod meaning;
mod notes;
mod operations;
mod reader;
mod resolve;
mod scope;
mod sections;
mod sentence;
mod syntax;
#[cfg(test)]
mod tests;
mod trace;

#[cfg(feature = "cli")]
pub(crate) use explain::{Explanation, Part, explain};
pub(crate) use ledger::{Entry, EntryKind, Fate};
#[cfg(feature = "cli")]
pub(crate) use trace::{Form, Pass};

use crate::grammar::Grammar;
use crate::outline::Outline;
use crate::pack::{Document, FORMAT, Pack};
use crate::{Error, Result};
use notes::Notes;
use reader::Reader;
use sections::Sections;
use trace::Trace;

/// A pack, and what became of each figure in its document.
#[derive(Debug)]
pub(crate) struct Extraction {
    pub pack: Pack,
    pub ledger: Vec<Entry>,
}

/// Fails where the text is no fund document, or is past a [limit](crate::read::Limit).
pub(crate) fn extract(outline: &Outline, grammar: &Grammar) -> Result<Extraction> {
    run_passes(outline, grammar, &mut Trace::off()).map_err(|error| error.in_file(&outline.text.name))
}

fn run_passes(outline: &Outline, grammar: &Grammar, trace: &mut Trace) -> Result<Extraction> {
    let product = sections::private_product(&Reader::new(outline, &[], grammar));
    let grammar = if product.is_some() { grammar.for_private_funds()? } else { grammar };
    let sentences = sentence::split(outline, grammar)?;
    let reader = Reader::new(outline, &sentences, grammar);
    let sections = Sections::find(&reader);
    let definitions = definitions::collect(&reader, &sections);

    // From here on, the terms that the document coins are words of the grammar.
    let with_terms = definitions.laid_over(grammar)?;
    let readings = definitions.readings(grammar, &reader.readings);
    let mut reader = with_terms.as_ref().map_or(reader, |grammar| Reader::new(outline, &sentences, grammar));
    reader.readings = readings;
    let reader = &reader;
    let mut notes = Notes::new(reader);

    let syntax = syntax::parse(reader, &sections);
    trace.note_reading(reader, &sections, &definitions, &syntax);
    let (lists, clauses) = clauses::read(reader, syntax, &definitions);
    let contexts = context::of_each(reader, &sections, &lists, &clauses);
    let mut scope = scope::read(&mut notes, &sections, &lists, &definitions);
    let lines = if reader.is_private { operations::lines(&mut notes) } else { Vec::new() };
    scope.caps.extend(operations::line_caps(reader, &lines));
    let resolved = resolve::run(&mut notes, &sections, &lists, &clauses, &contexts, &definitions, scope)?;
    trace.note_meaning(reader, &clauses, &contexts, &resolved);

    let file = outline.text.name.rsplit(['/', '\\']).next().unwrap_or_default().to_owned();
    let mut pack = Pack {
        format: FORMAT,
        document: Document { file, sha256: outline.text.sha256.clone(), kind: sections.kind.unwrap_or_default() },
        definitions: grammar.readings.clone(),
        working_day: definitions.working_day.or(grammar.working_day).unwrap_or_default(),
        ..Pack::default()
    };
    operations::read(&mut notes, &sections, &mut pack);
    pack.thresholds.extend(lines);
    emit::write(&mut notes, resolved, &mut pack);
    pack.fund = fund::read(reader, &sections, &pack);
    pack.fund.traits.extend(product);

    let ledger = audit::run(notes, &sections, &lists.listed_nodes(), &mut pack)?;
    trace.note_audit(reader, &ledger);
    refuse_if_empty(&sections, &pack)?;
    pack.warnings = [sections.reading_warnings(reader), grammar.warnings.clone(), sections.warnings(&pack)].concat();
    pack.write_reads();
    Ok(Extraction { pack, ledger })
}

/// An empty pack would pass every check, so none is written.
fn refuse_if_empty(sections: &Sections, pack: &Pack) -> Result<()> {
    let is_fund_document = sections.kind.is_some() || pack.fund.custodian.is_some();
    if !is_fund_document && pack.limits.is_empty() && pack.fees.is_empty() {
        return Err(Error::not_an_agreement("this is not a fund's custody agreement, prospectus or fund contract")
            .in_chinese("该文件不是基金托管协议、招募说明书或基金合同"));
    }
    let found = [pack.limits.len(), pack.fees.len(), pack.cutoffs.len(), pack.retention.len(), pack.prohibitions.len()];
    let also = [pack.thresholds.len(), pack.office_hours.len(), pack.deadlines.len(), pack.terms.len()];
    if found.iter().chain(&also).sum::<usize>() + pack.manual.len() + pack.unparsed.len() == 0 {
        return Err(Error::not_an_agreement(
            "no clause states a rule: the document is cut off, or is not a fund's agreement",
        )
        .in_chinese("未找到任何规则条款：文档可能不完整，或不是基金托管协议"));
    }
    Ok(())
}
