//! A fee's sentence and its formula give different rates.

use super::{Check, Run};
use crate::fold::fold;
use crate::lint::{Finding, Severity, Subject};
use crate::pack::OpenItem;
use crate::quantity::Percent;
use crate::quantity::chinese::{Found, figures};

pub(super) const CHECK: Check = Check {
    code: "fee-mismatch",
    severity: Severity::Error,
    finds: ["A fee's sentence and its formula give different rates.", "费用条款的文字与公式费率不一致。"],
    explanation: [
        "The manager and the custodian may each accrue by a different one. The pack has no such fee \
         until the two agree.",
        "管理人与托管人可能各按其一计提。两处改为一致之前，规则包中不含该项费用。",
    ],
    example: "托管费按前一日基金资产净值的0.20%年费率计提。\n\
              H＝E×0.25%÷当年天数",
    run: Run::OnRules(run),
};

fn run(subject: &Subject) -> Vec<Finding> {
    subject.pack.unparsed.iter().filter_map(mismatch).collect()
}

/// The extractor leaves such a fee unparsed, and quotes both places.
fn mismatch(item: &OpenItem) -> Option<Finding> {
    let rates = |is_formula: bool| -> Vec<Percent> {
        let quotes = item.sources.iter().map(|source| fold(&source.quote));
        let parts = quotes.map(|quote| {
            let (words, formula) = quote.split_once('=').unwrap_or((&quote, ""));
            figures(if is_formula { formula } else { words })
        });
        parts
            .flatten()
            .filter_map(|(_, figure)| if let Found::Percent(rate) = figure { Some(rate) } else { None })
            .collect()
    };
    let (in_words, in_formulas) = (rates(false), rates(true));
    let (stated, other) = (in_words.first()?, in_formulas.iter().find(|rate| !in_words.contains(rate))?);
    let finding = Finding::new(
        format!("the fee's sentence and formula differ: {stated} and {other}"),
        format!("费率的文字表述（{stated}）与计算公式（{other}）不一致"),
    );
    item.sources.iter().any(|source| source.quote.contains('费')).then(|| finding.at(item.sources.clone()))
}
