//! Writes a portfolio as files that read back the same.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use super::file::{FORMAT, OtherEntry, PortfolioFile};
use super::fill::UNKNOWN;
use super::{Column, FactKey, Holding, Other, Portfolio, Trade};
use crate::common::excel_csv::{Cell, Csv};
use crate::common::files::write_atomically;
use crate::pack::Exempt;
use crate::{Result, stored};

impl Portfolio {
    /// Writes `portfolio.yaml` and its tables into a folder, and gives the path of the YAML.
    pub(crate) fn save(&self, folder: &Path) -> Result<PathBuf> {
        let facts = FactKey::ALL.iter().filter_map(|key| Some((key.name().to_owned(), self.facts.spelled(*key)?)));
        let date = (FactKey::Date.name().to_owned(), self.date.to_string().into());
        let other = |(index, other): (usize, &Other)| save_other(folder, index + 1, other);
        let file = PortfolioFile {
            format: FORMAT,
            facts: [date].into_iter().chain(facts).collect(),
            holdings: Some(save_holdings(folder, "holdings.csv", &self.holdings)?),
            trades: self.trades.as_ref().map(|trades| save_trades(folder, "trades.csv", trades)).transpose()?,
            others: self.others.as_ref().map(|others| others.iter().enumerate().map(other).collect()).transpose()?,
            ..PortfolioFile::default()
        };
        let path = folder.join("portfolio.yaml");
        write_atomically(&path, stored::to_yaml(&file, &["others", "open_periods"]).as_bytes())?;
        Ok(path)
    }
}

fn save_other(folder: &Path, number: usize, other: &Other) -> Result<OtherEntry> {
    let trades = |trades: &Vec<Trade>| save_trades(folder, &format!("other-{number}-trades.csv"), trades);
    Ok(OtherEntry {
        name: Some(other.name.clone()),
        holdings: save_holdings(folder, &format!("other-{number}.csv"), &other.holdings)?,
        trades: other.trades.as_ref().map(trades).transpose()?,
        kind: other.kind,
        fund_type: other.fund_type,
        same_custodian: other.same_custodian,
        index_replicating: other.exempt.contains(&Exempt::IndexReplicating),
        feeder: other.exempt.contains(&Exempt::Feeder),
        special_portfolio: other.exempt.contains(&Exempt::SpecialPortfolio),
    })
}

fn save_holdings(folder: &Path, name: &str, holdings: &[Holding]) -> Result<PathBuf> {
    let rows: Vec<_> = holdings.iter().map(|holding| (holding, None)).collect();
    save_table(folder, name, &rows, &[Column::Class, Column::MarketValue])
}

fn save_trades(folder: &Path, name: &str, trades: &[Trade]) -> Result<PathBuf> {
    let rows: Vec<_> = trades.iter().map(|trade| (&trade.security, Some(trade))).collect();
    save_table(folder, name, &rows, &[Column::Class, Column::Action, Column::Amount])
}

/// Has the columns in `always`, and any other of which some row knows something.
fn save_table(folder: &Path, name: &str, rows: &[(&Holding, Option<&Trade>)], always: &[Column]) -> Result<PathBuf> {
    let is_used = |column: &Column| rows.iter().any(|(holding, trade)| cell(holding, *trade, *column).is_some());
    let columns: Vec<Column> = Column::all().filter(|column| always.contains(column) || is_used(column)).collect();
    let own_flags: BTreeSet<&str> =
        rows.iter().flat_map(|(holding, _)| holding.user_flags.keys()).map(String::as_str).collect();
    let mut csv = Csv::new(columns.iter().map(|column| column.name()).chain(own_flags.iter().copied()));
    let unknown = || Cell::text(UNKNOWN[0]);
    for (holding, trade) in rows {
        let known = columns.iter().map(|column| match (cell(holding, *trade, *column), column) {
            (None, Column::Flag(_) | Column::Market) => unknown(),
            (cell, _) => cell.unwrap_or_default(),
        });
        csv.row(
            known.chain(own_flags.iter().map(|name| holding.user_flags.get(*name).copied().map_or_else(unknown, flag))),
        );
    }
    write_atomically(&folder.join(name), csv.finish().as_bytes())?;
    Ok(name.into())
}

/// `None` where the row does not know.
fn cell(holding: &Holding, trade: Option<&Trade>, column: Column) -> Option<Cell> {
    match column {
        Column::Label(label) => holding.label(label).map(Cell::text),
        Column::Class => Some(Cell::figure(holding.class)),
        Column::MarketValue => trade.is_none().then(|| Cell::figure(holding.market_value)),
        Column::Action => trade.map(|trade| Cell::figure(trade.action)),
        Column::Amount => trade?.amount.map(Cell::figure),
        Column::Side => None,
        Column::Market => holding.market.map(Cell::figure).or(holding.is_domestic.then(Cell::default)),
        Column::Number(number) => holding[number].map(Cell::figure),
        Column::Date(dated) => holding[dated].map(Cell::figure),
        Column::Rating(rated) => holding[rated].map(Cell::figure),
        Column::Flag(name) => holding[name].map(flag),
    }
}

fn flag(yes: bool) -> Cell {
    if yes { Cell::figure("yes") } else { Cell::default() }
}

#[cfg(test)]
mod tests {
    use jiff::civil::date;
    use rust_decimal::Decimal;

    use super::*;
    use crate::pack::FundType;
    use crate::pack::measure::{Action, Class, Flag, Market, Share};
    use crate::portfolio::{Dated, Label, Number, OpenPeriod, OtherKind, Rated};

    #[test]
    fn a_saved_portfolio_reads_back_the_same() {
        let mut bond = Holding::new(Class::CorporateBond, Decimal::new(12345, 2));
        (bond[Label::Code], bond[Label::Name], bond[Label::Issuer]) =
            ("000100".into(), "=甲,\"债\"".into(), "甲".into());
        (bond[Number::Quantity], bond[Dated::Maturity]) = (Some(Decimal::TEN), Some(date(2028, 2, 29)));
        (bond[Rated::Issue], bond[Flag::Theme], bond.market) =
            ("AA+".parse().ok(), Some(true), Some(Market::Interbank));
        bond.set_user_flag("green", true);
        let unknown = Holding::bare(Class::Repo, Decimal::ONE);
        let mut portfolio = Portfolio::new(date(2026, 6, 30), vec![bond.clone(), unknown]);
        let security = Holding::new(Class::Warrant, Decimal::ZERO);
        portfolio.trades = Some(vec![Trade { action: Action::Buy, amount: None, security }]);
        portfolio.others = Some(vec![Other {
            name: "乙基金".into(),
            kind: OtherKind::ClosedFund,
            fund_type: Some(FundType::Money),
            same_custodian: None,
            exempt: vec![Exempt::Feeder],
            holdings: vec![bond],
            trades: Some(Vec::new()),
        }]);
        let facts = &mut portfolio.facts;
        (facts.previous_nav, facts.large_redemption) = (Some(Decimal::new(5, 1)), Some(false));
        facts.open_periods = Some(vec![OpenPeriod { from: date(2026, 7, 1), to: date(2026, 7, 7) }]);
        facts.shares.insert(Share::TopTenHolders, "50.01%".parse().unwrap());
        facts.exempt.push(Exempt::IndexReplicating);

        let folder = tempfile::tempdir().unwrap();
        assert_eq!(Portfolio::open(portfolio.save(folder.path()).unwrap()).unwrap(), portfolio);
    }
}
