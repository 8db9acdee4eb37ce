//! What must hold of any portfolio. Each case comes from its seed.

use fastrand::Rng;
use serde_json::Value;
use tuoguan::Pack;
use tuoguan::evaluate::{Evaluation, Portfolio, Status, evaluate};

use super::{Desk, example};

const CASES: u64 = 120;

const PACK: &str = "format: 1
limits:
- {id: a, measure: value(company_security), per: issuer, base: nav, max: 30%}
- {id: b, measure: value(stock), base: total_assets, min: 20%, max: 60%}
- {id: c, measure: quantity(bond or abs), per: security, base: issue_size, max: 10%}
- {id: d, measure: value(cash or (bond and due_within(1 year))) - value(illiquid), base: nav, min: 5%}
- {id: e, measure: value(illiquid and not stock), base: value(illiquid), max: 50%}
- {id: f, measure: lowest_rating(credit_bond or abs), min: AA}
- {id: g, measure: average_life(asset), max: 300 days}
- {id: h, measure: longest_remaining(abs), max: 397 days}
- {id: i, measure: value(stock), per: issuer, base: non_cash_assets, min: 10%}
prohibitions:
- {id: j, holdings: abs and illiquid}
";

#[derive(Clone)]
struct Row {
    identity: String,
    fen: u64,
    quantity: u64,
    /// Issuer, maturity, rating, issue size and the flag.
    details: [&'static str; 5],
}

fn random_rows(rng: &mut Rng) -> Vec<Row> {
    let row = |code: usize| {
        let mut pick = |choices: &[&'static str]| choices[rng.usize(..choices.len())];
        let class = pick(&["common_stock", "common_stock", "corporate_bond", "treasury_bond", "abs", "demand_deposit"]);
        let is_debt = !matches!(class, "common_stock" | "demand_deposit");
        let maturity = if is_debt { pick(&["2026-09-30", "2027-06-30", "2028-01-01"]) } else { "" };
        let rating = if is_debt && class != "treasury_bond" { pick(&["AAA", "AA", "A"]) } else { "" };
        let details = [pick(&["甲", "乙", "丙"]), maturity, rating, pick(&["500", "2000"]), pick(&["yes", "no", "no"])];
        Row { identity: format!("{code},{class}"), fen: rng.u64(2..5_000), quantity: rng.u64(2..100), details }
    };
    (0..9).map(row).collect()
}

fn evaluated(rows: &[Row]) -> Evaluation {
    let line = |row: &Row| {
        format!("{},{}.{:02},{},{}\n", row.identity, row.fen / 100, row.fen % 100, row.quantity, row.details.join(","))
    };
    let header = "code,class,market_value,quantity,issuer,maturity_date,rating,issue_size,illiquid\n";
    let desk = Desk::new().with("h.csv", header.to_owned() + &rows.iter().map(line).collect::<String>());
    let portfolio = Portfolio::open_with(desk.path("h.csv"), [("date", "2026-06-30")]).unwrap();
    evaluate(&Pack::parse("pack.yaml", PACK).unwrap(), &portfolio)
}

/// Turns some of the cells that rules read into unknowns.
fn with_gaps(rows: &[Row], rng: &mut Rng) -> Vec<Row> {
    let mut rows = rows.to_vec();
    for cell in rows.iter_mut().flat_map(|row| &mut row.details).filter(|_| rng.u8(..8) == 0) {
        *cell = "unknown";
    }
    rows
}

#[test]
fn the_order_of_rows_changes_nothing() {
    for seed in 0..CASES {
        let mut rng = Rng::with_seed(seed);
        let mut rows = with_gaps(&random_rows(&mut rng), &mut rng);
        let before = evaluated(&rows);
        rng.shuffle(&mut rows);
        assert_eq!(evaluated(&rows), before, "seed {seed}");
    }
}

#[test]
fn splitting_a_row_changes_only_the_rows_that_are_listed() {
    let unlisted = |mut evaluation: Evaluation| -> Value {
        evaluation
            .results
            .iter_mut()
            .flat_map(|verdict| &mut verdict.breaches)
            .for_each(|breach| breach.holdings.clear());
        serde_json::to_value(evaluation).unwrap()
    };
    for seed in 0..CASES {
        let mut rng = Rng::with_seed(seed);
        let mut rows = with_gaps(&random_rows(&mut rng), &mut rng);
        let before = unlisted(evaluated(&rows));
        for index in 0..rows.len() {
            let row = &mut rows[index];
            let part = Row { fen: rng.u64(1..row.fen), quantity: rng.u64(1..row.quantity), ..row.clone() };
            (row.fen, row.quantity) = (row.fen - part.fen, row.quantity - part.quantity);
            rows.push(part);
        }
        assert_eq!(unlisted(evaluated(&rows)), before, "seed {seed}");
    }
}

#[test]
fn a_verdict_with_data_missing_is_unknown_or_the_one_that_the_whole_data_gives() {
    let mut seen = std::collections::BTreeSet::new();
    for seed in 0..CASES {
        let mut rng = Rng::with_seed(seed);
        let rows = random_rows(&mut rng);
        for (whole, partial) in evaluated(&rows).results.iter().zip(evaluated(&with_gaps(&rows, &mut rng)).results) {
            assert_ne!(whole.status, Status::Unknown, "seed {seed}, {}", whole.rule);
            assert!([Status::Unknown, whole.status].contains(&partial.status), "seed {seed}, {}", whole.rule);
            seen.insert((partial.status, partial.missing.is_empty()));
        }
    }
    let possible = [(Status::Pass, true), (Status::Breach, false), (Status::Breach, true), (Status::Unknown, false)];
    assert_eq!(seen, possible.into());
}

#[test]
fn no_damage_to_a_file_makes_the_readers_panic() {
    let pack = Pack::parse("pack.yaml", PACK).unwrap();
    let page = format!("<table><tr><td>{}", example("valuation.csv").replace(',', "<td>").replace('\n', "<tr><td>"));
    let files = [example("holdings.csv"), example("valuation.csv"), example("portfolio.yaml"), page];
    let splices =
        ["", ",", "\n", "\"", ".", "-", "万", "。", "999999999999999", "0.0000000001", "<td colspan=9 rowspan=9>"];
    let mut refused = 0;
    for seed in 0..4 * CASES {
        let mut rng = Rng::with_seed(seed);
        let mut pieces: Vec<String> = files[seed as usize % files.len()].chars().map(String::from).collect();
        for _ in 0..rng.usize(1..5) {
            let at = rng.usize(..pieces.len());
            pieces[at] = splices[rng.usize(..splices.len())].to_owned();
        }
        let desk =
            Desk::new().with("damaged", pieces.concat()).with("holdings.csv", &files[0]).with("other.csv", &files[0]);
        match Portfolio::open_with(desk.path("damaged"), [("date", "2026-06-30")]) {
            Ok(portfolio) => assert_eq!(evaluate(&pack, &portfolio).results.len(), 10),
            Err(error) => refused += u64::from(error.file().is_some()),
        }
    }
    assert!(refused > CASES, "{refused}");
}
