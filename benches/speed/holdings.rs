//! The speed of judging portfolios.

use std::fmt::Write;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::agreements::UNVERIFIED;
use crate::measure::{milliseconds, output};
use crate::{Bench, Result, Row, Target};

const CLASSES: &[&str] = &[
    "common_stock",
    "corporate_bond",
    "common_stock",
    "treasury_bond",
    "common_stock",
    "medium_term_note",
    "abs",
    "ncd",
    "common_stock",
    "demand_deposit",
];

pub fn evaluate(bench: &Bench) -> Result<Vec<Row>> {
    let pack = pack_with_most_limits(bench)?;
    let [small, medium, large] = [1000, 10_000, 100_000].map(|rows| portfolio(bench, rows));
    let (small, medium, large) = (small?, medium?, large?);
    let judge = |portfolio: &Path| -> Command {
        let mut command = bench.tuoguan("evaluate");
        command.arg(&pack).arg(portfolio);
        command
    };
    let time = |portfolio: &Path| milliseconds(&mut judge(portfolio));
    let five = bench.archive(5, 1)?;
    Ok(vec![
        Row::times(
            "Judging 100,000 holdings against 10,000",
            bench.medians([&|| time(&large), &|| time(&medium)])?,
            Target::AtMost(12.0),
        ),
        Row::sizes(
            "The same, in peak memory",
            [bench.peak_megabytes(&judge(&large))?, bench.peak_megabytes(&judge(&medium))?],
            Target::AtMost(12.0),
        ),
        Row::times(
            "Judging 1,000 holdings against extracting five agreements",
            bench.medians([&|| time(&small), &|| bench.time_build(&five, UNVERIFIED)])?,
            Target::None,
        ),
    ])
}

fn pack_with_most_limits(bench: &Bench) -> Result<PathBuf> {
    let mut packs = Vec::new();
    for text in &bench.texts {
        let yaml = output(bench.tuoguan("extract").arg(text))?;
        packs.push((tuoguan::Pack::parse("pack", &yaml)?.limits.len(), yaml));
    }
    let path = bench.scratch("pack.yaml");
    fs::write(&path, packs.into_iter().max().unwrap_or_default().1)?;
    Ok(path)
}

/// Every row is a security of its own, and there is an issuer for every three, so that groups grow with the rows.
fn portfolio(bench: &Bench, rows: usize) -> Result<PathBuf> {
    let mut random = fastrand::Rng::with_seed(1);
    let mut table = "code,name,class,market_value,quantity,issuer,originator,market,start_date,maturity_date,rating,\
        issue_size,float_shares,originator_abs_size,theme,index_constituent,restricted,illiquid,custodian_qualified\n"
        .to_owned();
    for (row, class) in (0..rows).zip(CLASSES.iter().cycle()) {
        let (yuan, fen, quantity) = (random.u32(10_000..5_000_000), random.u8(..100), random.u32(100..500_000));
        let (issuer, year) = (row / 3, random.u16(2027..2032));
        let terms = match *class {
            "common_stock" | "demand_deposit" => "exchange,,,".to_owned(),
            _ => format!("interbank,2026-01-15,{year}-01-15,AAA"),
        };
        let flags = [(); 5].map(|()| if random.u8(..4) == 0 { "yes" } else { "" }).join(",");
        let sizes = "90000000,80000000,700000000";
        writeln!(
            table,
            "{row:06},证券{row},{class},{yuan}.{fen:02},{quantity},发行人{issuer},权益人{issuer},{terms},{sizes},{flags}"
        )?;
    }
    fs::write(bench.scratch(&format!("holdings-{rows}.csv")), table)?;
    let path = bench.scratch(&format!("portfolio-{rows}.yaml"));
    let facts = "format: 1\ndate: 2026-06-30\nprevious_nav: \"2500000000\"\nfutures_margin: \"0\"\nothers: []\n";
    fs::write(&path, format!("{facts}holdings: holdings-{rows}.csv\n"))?;
    Ok(path)
}
