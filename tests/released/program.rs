//! A user's program, written against the first release of the library.

use std::path::Path;

use tuoguan::evaluate::{Evaluation, Portfolio, Status, Value, evaluate};
use tuoguan::pack::{Cure, FeeKind, FundType, Holder, Keep, Per, ReviewState};
use tuoguan::quantity::{Bound, Percent};
use tuoguan::verify::{Outcome, verify, verify_seeded};
use tuoguan::{Agreement, Error, Grammar, Pack, Result};

/// What the program prints, a line at a time.
pub fn run(folder: &Path) -> Result<Vec<String>> {
    let mut lines = Vec::new();
    let agreement = Agreement::open(folder.join("agreement.txt"), &Grammar::builtin())?;
    let pack: &Pack = agreement.pack();
    lines.push(format!("mixed: {}", pack.fund.kind == Some(FundType::Mixed)));
    for limit in pack.limits.iter().filter(|limit| limit.per == Some(Per::Issuer) && limit.holder == Holder::Fund) {
        if let (Some(Bound::Percent(cap)), Some(Cure::Within(period))) = (limit.max, limit.cure) {
            let source = &limit.sources[0];
            lines.push(format!(
                "{} {} {} {period} {} {:?}",
                limit.id,
                limit.measure,
                cap.points(),
                source.clause,
                source.lines
            ));
        }
    }
    for fee in pack.fees.iter().filter(|fee| fee.kind == FeeKind::Custody) {
        lines.push(format!("{} {}", fee.kind.chinese(), fee.rate == "0.2%".parse::<Percent>()?));
    }
    lines.extend(
        pack.cutoffs.iter().filter_map(|cutoff| Some(format!("{} {}", cutoff.event.name(), cutoff.time?.minutes()))),
    );
    lines.extend(pack.retention.iter().map(|rule| format!("{} {}", rule.records, matches!(rule.period, Keep::For(_)))));
    lines.push(format!("unparsed: {}", pack.unparsed.iter().filter(|item| !item.reason.is_empty()).count()));
    lines.push(format!("stored: {}", Pack::parse("a", &pack.to_yaml())? == Pack::parse("b", &pack.to_json())?));
    lines.push(format!(
        "verified: {} {}",
        verify(pack).passed(),
        verify_seeded(pack, 7).with_outcome(Outcome::Failed).count()
    ));

    let portfolio = Portfolio::open(folder.join("portfolio/portfolio.yaml"))?;
    let evaluation: Evaluation = evaluate(pack, &portfolio);
    for verdict in evaluation.with_status(Status::Breach).filter(|verdict| verdict.group.is_some()) {
        if let (Some(Value::Percent(points)), Some(day)) = (verdict.value, verdict.cure_by) {
            lines.push(format!("{} {points} {day} {}", verdict.rule, verdict.breaches[0].holdings[0].code));
        }
    }
    let table = Portfolio::open_with(folder.join("portfolio/holdings.csv"), [("date", "2026-07-01")])?;
    lines.push(format!("{} {}", table.date(), table.warnings().len()));

    let reviewed = Pack::open(folder.join("reviewed.yaml"))?;
    let reviews = reviewed.limits.iter().filter_map(|limit| limit.review.as_ref());
    lines.extend(reviews.filter(|review| review.state == ReviewState::Corrected).map(|review| review.by.clone()));

    let house = Grammar::extended(&[folder.join("house")])?;
    let bytes = std::fs::read(folder.join("house.txt")).expect("the agreement lies beside the program");
    lines.push(format!("house: {}", Agreement::from_bytes("house.txt", &bytes, &house)?.into_pack().limits.len()));

    let error: Error = Pack::parse("bad.yaml", "format: 1\nlimits: 3\n").unwrap_err();
    lines.push(format!("{:?} {:?} {}", error.file(), error.line(), error.cause().is_empty()));
    Ok(lines)
}
