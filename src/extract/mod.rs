//! An outline to a pack.
//!
//! Limits and fee rates become rules only when the grammar takes in every word of their sentence.
//! Times and periods stand in free prose, and are read by the cues around them. Last, an audit
//! that trusts none of this looks for every figure in what was written, and reports the rest.

mod audit;
mod cutoffs;
mod deadlines;
mod document;
mod explain;
mod fees;
mod fund;
mod ids;
mod ledger;
mod limits;
mod reader;
mod retention;
mod sentence;
mod telling;
mod terms;
mod thresholds;

pub(crate) use explain::{Explanation, Part, explain};
pub(crate) use ledger::{Entry, EntryKind, Fate};

use crate::grammar::Grammar;
use crate::outline::Outline;
use crate::pack::{Document, FORMAT, Pack};
use crate::{Error, Result};
use document::Layout;
use reader::Reader;

/// A pack, and what became of each figure in its document.
#[derive(Debug)]
pub(crate) struct Extraction {
    pub pack: Pack,
    pub ledger: Vec<Entry>,
}

/// Fails where the text is no fund document, or is past a [limit](crate::read::Limit).
pub(crate) fn extract(outline: &Outline, grammar: &Grammar) -> Result<Extraction> {
    read(outline, grammar).map_err(|error| error.in_file(&outline.text.name))
}

fn read(outline: &Outline, grammar: &Grammar) -> Result<Extraction> {
    let mut matcher = grammar.matcher();
    let sentences = sentence::split(outline, &matcher);
    sentence::check_sizes(outline, &sentences)?;
    let layout = Layout::new(outline, &mut matcher);
    let mut reader = Reader::new(outline, &sentences, matcher, grammar);
    let file = outline.text.name.rsplit(['/', '\\']).next().unwrap_or_default().to_owned();
    let mut pack = Pack {
        format: FORMAT,
        document: Document { file, sha256: outline.text.sha256.clone(), kind: layout.kind.unwrap_or_default() },
        definitions: grammar.readings.clone(),
        ..Pack::default()
    };

    let listed = limits::read(&mut reader, &layout, &mut pack)?;
    pack.thresholds = thresholds::read(&mut reader);
    pack.fees = fees::read(&mut reader, &layout);
    (pack.cutoffs, pack.office_hours) = cutoffs::read(&mut reader, &layout);
    pack.deadlines = deadlines::read(&mut reader);
    pack.retention = retention::read(&mut reader, &layout);
    pack.terms = terms::read(&mut reader);
    pack.fund = fund::read(&mut reader, &layout, &pack);
    ids::assign(&mut pack);
    let ledger = audit::run(reader, &layout, &listed, &mut pack)?;

    refuse_if_empty(&layout, &pack)?;
    pack.warnings = [outline.text.warnings.clone(), layout.warnings(&pack)].concat();
    pack.write_reads();
    Ok(Extraction { pack, ledger })
}

/// An empty pack would pass every check, so none is written.
fn refuse_if_empty(layout: &Layout, pack: &Pack) -> Result<()> {
    let is_fund_document = layout.kind.is_some() || pack.fund.custodian.is_some();
    if !is_fund_document && pack.limits.is_empty() && pack.fees.is_empty() {
        return Err(Error::new("this is not a fund's custody agreement, prospectus or fund contract")
            .in_chinese("该文件不是基金托管协议、招募说明书或基金合同"));
    }
    let found = [pack.limits.len(), pack.fees.len(), pack.cutoffs.len(), pack.retention.len(), pack.prohibitions.len()];
    let also = [pack.thresholds.len(), pack.office_hours.len(), pack.deadlines.len(), pack.terms.len()];
    if found.iter().chain(&also).sum::<usize>() + pack.manual.len() + pack.unparsed.len() == 0 {
        return Err(Error::new("no clause states a rule: the document is cut off, or is not a fund's agreement")
            .in_chinese("未找到任何规则条款：文档可能不完整，或不是基金托管协议"));
    }
    Ok(())
}
