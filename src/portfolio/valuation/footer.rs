//! The totals under a valuation table, which its leaves must come to.

use rust_decimal::Decimal;

use super::layout::Columns;
use crate::pack::measure::Class;
use crate::portfolio::securities::Securities;
use crate::portfolio::table::Line;
use crate::portfolio::{Holding, Label, LeftOut};
use crate::{Error, Result};

const ASSETS: [&str; 5] = ["资产类合计", "资产合计", "资产总计", "基金资产总值", "资产总值"];
const LIABILITIES: [&str; 3] = ["负债类合计", "负债合计", "负债总计"];
const NAV: [&str; 5] = ["基金资产净值", "资产净值", "产品资产净值", "集合计划资产净值", "净资产"];

const DIFFERENCE: &str = "估值表合计与明细之差";

#[derive(Debug)]
pub(super) struct Footer<'a> {
    assets: Decimal,
    nav: Decimal,
    /// Where all three are stated.
    liabilities: Option<Decimal>,
    line: Line<'a>,
}

impl<'a> Footer<'a> {
    /// Any two of the three totals will do.
    pub fn read(layout: &Columns<'a>, lines: &[Line<'a>]) -> Result<Self> {
        let total = |labels: &[&str]| -> Result<Option<(Decimal, Line<'a>)>> {
            let Some(line) = lines.iter().find(|line| labels.contains(&layout.label(**line).as_str())) else {
                return Ok(None);
            };
            Ok(layout.value(*line)?.map(|value| (value, *line)))
        };
        let (assets, nav, liabilities, line) = match (total(&ASSETS)?, total(&LIABILITIES)?, total(&NAV)?) {
            (Some((assets, _)), owed, Some((nav, line))) => (assets, nav, owed.map(|(owed, _)| owed), line),
            (Some((assets, line)), Some((owed, _)), None) => (assets, assets - owed, None, line),
            (None, Some((owed, _)), Some((nav, line))) => (nav + owed, nav, None, line),
            _ => {
                return Err(Error::new(
                    "the valuation table has no footer with 资产类合计 and 基金资产净值; it may be cut off",
                )
                .in_chinese("估值表末尾没有“资产类合计”和“基金资产净值”，文件可能不完整"));
            }
        };
        Ok(Footer { assets, nav, liabilities, line })
    }

    /// What the footer has on either side and the accounts lack, beyond rounding and presentation.
    pub fn unlisted(&self, rows: &[Holding], either_side: Decimal) -> impl Iterator<Item = LeftOut> + use<> {
        let [assets, liabilities] = sums(rows);
        let gaps = [(false, self.assets - assets), (true, self.assets - self.nav - liabilities)];
        // What is only presented otherwise stands on both sides alike.
        let presented = gaps[0].1.min(gaps[1].1).clamp(Decimal::ZERO, either_side);
        let netted = gaps[0].1.max(gaps[1].1).clamp(-either_side, Decimal::ZERO);
        let gaps = gaps.map(|(owed, gap)| (owed, (gap - presented - netted).abs()));
        gaps.into_iter().filter(|(_, gap)| *gap >= Decimal::ONE).map(|(owed, gap)| LeftOut {
            name: DIFFERENCE.to_owned(),
            classes: Class::ALL.iter().copied().filter(|class| class.is_liability() == owed).collect(),
            value: Some(gap),
            is_of_other: false,
        })
    }

    /// Adds rows that bring the holdings to the footer's totals, and reports any difference but one of presentation:
    /// up to `either_side` may stand on both sides or on neither.
    pub fn reconcile(&self, rows: &mut Vec<Holding>, either_side: Decimal, securities: &Securities) -> Vec<Error> {
        let [assets, liabilities] = sums(rows);
        let nav = assets - liabilities;
        let mut warnings = Vec::new();
        if nav != self.nav {
            warnings.push(self.difference(["the NAV", "基金资产净值"], nav, self.nav));
        }
        if assets != self.assets && (nav != self.nav || (assets - self.assets).abs() > either_side) {
            warnings.push(self.difference(["total assets", "资产合计"], assets, self.assets));
        }
        if self.liabilities.is_some_and(|owed| self.assets - owed != self.nav) {
            let warning = Error::new("the footer's assets less its liabilities are not its NAV");
            warnings.push(self.line.place(warning.in_chinese("表尾的资产合计减负债合计不等于资产净值")));
        }
        let differences =
            [(Class::OtherAsset, self.assets - assets), (Class::OtherLiability, self.assets - self.nav - liabilities)];
        for (class, difference) in differences.into_iter().filter(|(_, difference)| !difference.is_zero()) {
            let mut row = Holding::bare(class, difference);
            row[Label::Name] = DIFFERENCE.to_owned();
            securities.complete(&mut row, None);
            rows.push(row);
        }
        warnings
    }

    fn difference(&self, [english, chinese]: [&str; 2], summed: Decimal, stated: Decimal) -> Error {
        let difference = stated - summed;
        let figures = format!("the footer gives {english} as {stated:.2} and the accounts come to {summed:.2}");
        let warning = Error::new(format!("{figures}, a difference of {difference:.2}; the footer's figure is used"));
        let chinese =
            format!("表尾的{chinese}为 {stated:.2}，明细之和为 {summed:.2}，相差 {difference:.2}；以表尾为准");
        self.line.place(warning.in_chinese(chinese))
    }
}

/// The assets, and the liabilities.
fn sums(rows: &[Holding]) -> [Decimal; 2] {
    [false, true]
        .map(|owed| rows.iter().filter(|row| row.class.is_liability() == owed).map(|row| row.market_value).sum())
}
