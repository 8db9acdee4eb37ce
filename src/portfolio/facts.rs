//! The facts of the day, from a portfolio file, a sheet or the command line.

use std::collections::BTreeMap;

use jiff::civil::Date;
use rust_decimal::Decimal;

use super::table::{parse_date, parse_decimal, parse_flag, simplified};
use crate::common::vocabulary::vocabulary;
use crate::fold::fold;
use crate::pack::Exempt;
use crate::pack::measure::Share;
use crate::quantity::Percent;
use crate::{Error, Result};

/// What no table of holdings shows. `None` is unknown.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Facts {
    pub effective_date: Option<Date>,
    pub previous_nav: Option<Decimal>,
    pub futures_margin: Option<Decimal>,
    pub average_nav_6m: Option<Decimal>,
    pub shadow_nav: Option<Decimal>,
    pub unit_nav: Option<Decimal>,
    pub cumulative_nav: Option<Decimal>,
    pub derivative_equity: Option<Decimal>,
    pub open_period: Option<bool>,
    pub open_periods: Option<Vec<OpenPeriod>>,
    pub large_redemption: Option<bool>,
    pub converted: Option<bool>,
    pub before_holiday: Option<bool>,
    pub shares: BTreeMap<Share, Percent>,
    /// The kinds of exempt portfolio that the fund is.
    pub exempt: Vec<Exempt>,
}

/// The first and last day on which a periodic-open fund is open.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct OpenPeriod {
    pub from: Date,
    pub to: Date,
}

vocabulary! {
    /// The key of a fact. One that is a figure, a share or an exemption in packs has the same name there.
    pub(crate) enum FactKey as "fact" {
        Date = "date" "估值日期",
        EffectiveDate = "effective_date" "基金合同生效日",
        PreviousNav = "previous_nav" "上一交易日基金资产净值",
        FuturesMargin = "futures_margin" "期货及期权交易保证金",
        AverageNav = "average_nav_6m" "最近6个月日均基金资产净值",
        ShadowNav = "shadow_nav" "影子定价的基金资产净值",
        UnitNav = "unit_nav" "份额净值",
        CumulativeNav = "cumulative_nav" "累计份额净值",
        DerivativeEquity = "derivative_equity" "期货和衍生品账户权益",
        OpenPeriod = "open_period" "是否处于开放期",
        OpenPeriods = "open_periods" "各开放期的起止日",
        LargeRedemption = "large_redemption" "是否发生巨额赎回",
        Converted = "converted" "是否已转型",
        BeforeHoliday = "before_holiday" "是否为长假前最后一个交易日",
        TopTenHolders = "top10_holder_share" "前10名持有人份额占比",
        Redeemed3Days = "redeemed_3_days" "连续3个交易日累计赎回比例",
        Redeemed5Days = "redeemed_5_days" "连续5个交易日累计赎回比例",
        IndexReplicating = "index_replicating" "是否完全按指数构成比例投资",
        Feeder = "feeder" "是否为ETF联接基金",
        SpecialPortfolio = "special_portfolio" "是否为特殊投资组合",
    }
}

impl FactKey {
    /// By its English or its Chinese name.
    pub fn written(text: &str) -> Result<Self> {
        let wanted = simplified(text);
        let is_named = |key: &&FactKey| [key.name(), key.chinese()].iter().any(|name| simplified(name) == wanted);
        FactKey::ALL.iter().find(is_named).map_or_else(|| text.parse(), |key| Ok(*key))
    }

    /// What a value looks like, in English and in Chinese.
    pub fn form(self) -> [&'static str; 2] {
        use FactKey::*;
        match self {
            Date | EffectiveDate => ["a date such as 2026-06-30", "日期（如 2026-06-30）"],
            PreviousNav | FuturesMargin | AverageNav | ShadowNav | UnitNav | CumulativeNav | DerivativeEquity => {
                ["an amount in yuan, zero or more", "金额（元，不小于零）"]
            }
            OpenPeriods => ["a list of ranges such as 2026-07-01..2026-07-07", "起止日（如 2026-07-01至2026-07-07）"],
            TopTenHolders | Redeemed3Days | Redeemed5Days => {
                ["a percentage up to 100%, such as 35%", "百分比（如 35%）"]
            }
            OpenPeriod | LargeRedemption | Converted | BeforeHoliday | IndexReplicating | Feeder | SpecialPortfolio => {
                ["yes or no", "“是”或“否”"]
            }
        }
    }
}

/// Facts as they are gathered. A later value replaces an earlier one.
#[derive(Debug, Default)]
pub(super) struct StatedFacts {
    pub date: Option<Date>,
    pub facts: Facts,
}

impl StatedFacts {
    pub fn set(&mut self, key: FactKey, text: &str) -> Result<()> {
        self.try_set(key, text.trim()).ok_or_else(|| {
            let [english, chinese] = key.form();
            Error::new(format!("{key}: `{text}` is not {english}"))
                .in_chinese(format!("{}（{key}）：“{text}”不是{chinese}", key.chinese()))
        })
    }

    fn try_set(&mut self, key: FactKey, text: &str) -> Option<()> {
        let facts = &mut self.facts;
        let amount = || parse_decimal(text).filter(|yuan| *yuan >= Decimal::ZERO);
        match key {
            FactKey::Date => self.date = Some(parse_date(text)?),
            FactKey::EffectiveDate => facts.effective_date = Some(parse_date(text)?),
            FactKey::PreviousNav => facts.previous_nav = Some(amount()?),
            FactKey::FuturesMargin => facts.futures_margin = Some(amount()?),
            FactKey::AverageNav => facts.average_nav_6m = Some(amount()?),
            FactKey::ShadowNav => facts.shadow_nav = Some(amount()?),
            FactKey::UnitNav => facts.unit_nav = Some(amount()?),
            FactKey::CumulativeNav => facts.cumulative_nav = Some(amount()?),
            FactKey::DerivativeEquity => facts.derivative_equity = Some(amount()?),
            FactKey::OpenPeriod => facts.open_period = Some(parse_flag(text)?),
            FactKey::OpenPeriods => facts.open_periods = Some(open_periods(text)?),
            FactKey::Converted => facts.converted = Some(parse_flag(text)?),
            FactKey::BeforeHoliday => facts.before_holiday = Some(parse_flag(text)?),
            FactKey::LargeRedemption => facts.large_redemption = Some(parse_flag(text)?),
            FactKey::TopTenHolders | FactKey::Redeemed3Days | FactKey::Redeemed5Days => {
                // A bare 0.35 could be 35% or 0.35%, so only zero may go without its sign.
                let points = parse_decimal(fold(text).strip_suffix('%').or((text == "0").then_some(text))?)?;
                let is_share = points >= Decimal::ZERO && points <= Decimal::ONE_HUNDRED;
                facts.shares.insert(Share::named(key.name())?, is_share.then(|| Percent::new(points))?);
            }
            FactKey::IndexReplicating | FactKey::Feeder | FactKey::SpecialPortfolio => {
                let kind = Exempt::named(key.name())?;
                facts.exempt.retain(|other| *other != kind);
                facts.exempt.extend(parse_flag(text)?.then_some(kind));
            }
        }
        Some(())
    }
}

fn open_periods(text: &str) -> Option<Vec<OpenPeriod>> {
    let range = |range: &str| {
        let (from, to) =
            ["..", "至", "~", "to"].iter().find_map(|sign| range.split_once(sign)).unwrap_or((range, range));
        Some(OpenPeriod { from: parse_date(from)?, to: parse_date(to)? }).filter(|open| open.from <= open.to)
    };
    fold(text).split([',', ';', '、']).filter(|range| !range.is_empty()).map(range).collect()
}

#[cfg(feature = "cli")]
impl Facts {
    /// A fact as a portfolio file spells it, where it is known. The date is not among them.
    pub(super) fn spelled(&self, key: FactKey) -> Option<serde_json::Value> {
        let amount = |yuan: Option<Decimal>| Some(yuan?.to_string().into());
        match key {
            FactKey::Date => None,
            FactKey::EffectiveDate => Some(self.effective_date?.to_string().into()),
            FactKey::PreviousNav => amount(self.previous_nav),
            FactKey::FuturesMargin => amount(self.futures_margin),
            FactKey::AverageNav => amount(self.average_nav_6m),
            FactKey::ShadowNav => amount(self.shadow_nav),
            FactKey::UnitNav => amount(self.unit_nav),
            FactKey::CumulativeNav => amount(self.cumulative_nav),
            FactKey::DerivativeEquity => amount(self.derivative_equity),
            FactKey::OpenPeriod => Some(self.open_period?.into()),
            FactKey::OpenPeriods => {
                let range = |open: &OpenPeriod| serde_json::json!({"from": open.from, "to": open.to});
                Some(self.open_periods.as_ref()?.iter().map(range).collect())
            }
            FactKey::Converted => Some(self.converted?.into()),
            FactKey::BeforeHoliday => Some(self.before_holiday?.into()),
            FactKey::LargeRedemption => Some(self.large_redemption?.into()),
            FactKey::TopTenHolders | FactKey::Redeemed3Days | FactKey::Redeemed5Days => {
                Some(self.shares.get(&Share::named(key.name())?)?.to_string().into())
            }
            FactKey::IndexReplicating | FactKey::Feeder | FactKey::SpecialPortfolio => {
                self.exempt.contains(&Exempt::named(key.name())?).then_some(true.into())
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_share_and_exemption_can_be_stated() {
        let names = Share::ALL.iter().map(|share| share.name()).chain(Exempt::ALL.iter().map(|kind| kind.name()));
        for name in names {
            assert!(FactKey::named(name).is_some(), "{name}");
        }
    }

    #[test]
    fn a_share_without_its_sign_is_refused() {
        let error = StatedFacts::default().set(FactKey::TopTenHolders, "0.35").unwrap_err();
        assert_eq!(error.cause(), "top10_holder_share: `0.35` is not a percentage up to 100%, such as 35%");
    }
}
