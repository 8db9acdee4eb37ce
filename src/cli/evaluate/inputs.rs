//! The flags that say what a portfolio's file does not.

use std::path::PathBuf;

use crate::portfolio::{FactKey, Sources};

// The tables and facts of one day. Each goes before what a portfolio file says.
#[derive(Debug, clap::Args)]
#[command(next_help_heading = "The day")]
pub(crate) struct PortfolioArgs {
    /// The day of the holdings
    #[arg(long)]
    date: Option<String>,
    /// The day's trades
    #[arg(long, value_name = "FILE")]
    trades: Option<PathBuf>,
    /// The NAV of the trading day before
    #[arg(long, value_name = "YUAN")]
    previous_nav: Option<String>,
    /// The mean NAV of the last six months
    #[arg(long, value_name = "YUAN")]
    average_nav_6m: Option<String>,
    /// A money fund's NAV at shadow prices
    #[arg(long, value_name = "YUAN")]
    shadow_nav: Option<String>,
    /// The NAV of one unit
    #[arg(long, value_name = "YUAN")]
    unit_nav: Option<String>,
    /// The NAV of one unit, with all distributions added back
    #[arg(long, value_name = "YUAN")]
    cumulative_nav: Option<String>,
    /// The equity of the futures and derivatives accounts
    #[arg(long, value_name = "YUAN")]
    derivative_equity: Option<String>,
    /// Whether the fund is in an open period
    #[arg(long, value_name = "yes|no", num_args = 0..=1, default_missing_value = "yes")]
    open_period: Option<String>,
    /// Whether there is a large redemption (巨额赎回)
    #[arg(long, value_name = "yes|no", num_args = 0..=1, default_missing_value = "yes")]
    large_redemption: Option<String>,
    /// Whether the fund has converted to its second form (转型)
    #[arg(long, value_name = "yes|no", num_args = 0..=1, default_missing_value = "yes")]
    converted: Option<String>,
    /// Whether it is the last trading day before a long holiday
    #[arg(long, value_name = "yes|no", num_args = 0..=1, default_missing_value = "yes")]
    before_holiday: Option<String>,
    /// The share redeemed over three trading days
    #[arg(long, value_name = "PERCENT")]
    redeemed_3_days: Option<String>,
    /// The share redeemed over five trading days
    #[arg(long, value_name = "PERCENT")]
    redeemed_5_days: Option<String>,
    #[command(flatten)]
    fund: FundArgs,
}

// What can hold for many days.
#[derive(Debug, clap::Args)]
#[command(next_help_heading = "The fund")]
pub(crate) struct FundArgs {
    /// A table that gives issuer, rating, maturity, sizes and pools by code
    #[arg(long, value_name = "FILE")]
    securities: Option<PathBuf>,
    /// A table that gives the class or market of a valuation table's accounts
    #[arg(long, value_name = "FILE")]
    accounts: Option<PathBuf>,
    /// The day on which the fund contract took effect, for the build-up period
    #[arg(long, value_name = "DATE")]
    effective_date: Option<String>,
    /// The margin that futures and options require
    #[arg(long, value_name = "YUAN")]
    futures_margin: Option<String>,
    /// The open periods, such as 2026-07-01..2026-07-07,2027-01-04..2027-01-08
    #[arg(long, value_name = "RANGES")]
    open_periods: Option<String>,
    /// The share that the ten largest holders have
    #[arg(long, value_name = "PERCENT")]
    top10_holder_share: Option<String>,
    /// The manager has no other portfolio
    #[arg(long)]
    no_others: bool,
    /// The fund invests wholly by its index's weights
    #[arg(long)]
    index_replicating: bool,
    /// The fund is an ETF's feeder
    #[arg(long)]
    feeder: bool,
    /// The regulator counts the fund as a special portfolio
    #[arg(long)]
    special_portfolio: bool,
}

fn given<const N: usize>(facts: [(FactKey, &Option<String>); N]) -> impl Iterator<Item = (FactKey, String)> {
    facts.into_iter().filter_map(|(key, value)| Some((key, value.clone()?)))
}

impl PortfolioArgs {
    pub fn sources(&self) -> Sources {
        let mut sources = Sources { trades: self.trades.clone(), ..self.fund.sources() };
        sources.facts.extend(given([
            (FactKey::Date, &self.date),
            (FactKey::PreviousNav, &self.previous_nav),
            (FactKey::AverageNav, &self.average_nav_6m),
            (FactKey::ShadowNav, &self.shadow_nav),
            (FactKey::UnitNav, &self.unit_nav),
            (FactKey::CumulativeNav, &self.cumulative_nav),
            (FactKey::DerivativeEquity, &self.derivative_equity),
            (FactKey::OpenPeriod, &self.open_period),
            (FactKey::LargeRedemption, &self.large_redemption),
            (FactKey::Converted, &self.converted),
            (FactKey::BeforeHoliday, &self.before_holiday),
            (FactKey::Redeemed3Days, &self.redeemed_3_days),
            (FactKey::Redeemed5Days, &self.redeemed_5_days),
        ]));
        sources
    }
}

impl FundArgs {
    pub fn sources(&self) -> Sources {
        let yes = |is: bool| is.then(|| "yes".to_owned());
        let facts = given([
            (FactKey::EffectiveDate, &self.effective_date),
            (FactKey::FuturesMargin, &self.futures_margin),
            (FactKey::OpenPeriods, &self.open_periods),
            (FactKey::TopTenHolders, &self.top10_holder_share),
            (FactKey::IndexReplicating, &yes(self.index_replicating)),
            (FactKey::Feeder, &yes(self.feeder)),
            (FactKey::SpecialPortfolio, &yes(self.special_portfolio)),
        ])
        .collect();
        let (securities, accounts) = (self.securities.clone(), self.accounts.clone());
        Sources { facts, securities, accounts, no_others: self.no_others, ..Sources::default() }
    }
}
