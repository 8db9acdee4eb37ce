//! Rows that sum other rows up, and so must not be counted again.

use rust_decimal::Decimal;

use super::Holding;
use super::table::{Cell, simplified};
use crate::Error;

/// Whether a label is a sum's, wherever its qualifier stands: 股票小计, 小计：股票, 合计（2只）.
pub(super) fn names_a_sum(label: &str) -> bool {
    const SUMS: [&str; 6] = ["合计", "小计", "总计", "共计", "汇总", "subtotal"];
    let is_sum = |part: &str| part == "total" || SUMS.iter().any(|sum| part.starts_with(sum) || part.ends_with(sum));
    simplified(label).split(|c: char| !c.is_alphanumeric()).any(is_sum)
}

/// The error for a row such as 其中：活期存款, where nothing says whether the whole or its parts are the holdings.
pub(super) fn part_of_another(cell: Cell) -> Option<Error> {
    let label = cell.text().filter(|label| label.trim_start_matches(['(', '（']).starts_with("其中"))?;
    let error = Error::new(format!("`{label}` is part of another row, and would count twice; keep one of the two"));
    Some(cell.place(error.in_chinese(format!("“{label}”是另一行的组成部分，会重复计算；总项与分项请只保留其一"))))
}

/// What a totals row could be the sum of.
#[derive(Debug, Default)]
pub(super) struct Totals {
    assets: Decimal,
    liabilities: Decimal,
    since_last: Decimal,
    rows: u32,
}

impl Totals {
    pub fn add(&mut self, holding: &Holding) {
        *if holding.class.is_liability() { &mut self.liabilities } else { &mut self.assets } += holding.market_value;
        self.since_last += holding.market_value;
        self.rows += 1;
    }

    /// A warning where the stated total is none of them, give or take the rounding of each row.
    pub fn check(&mut self, cell: Cell) -> Option<Error> {
        let Totals { assets, liabilities, rows, .. } = *self;
        let sums =
            [std::mem::take(&mut self.since_last), assets, liabilities, assets + liabilities, assets - liabilities];
        let stated = cell.money().ok()??;
        let slack = Decimal::new(5, 3) * Decimal::from(rows);
        // A total above its rows has nothing to be checked against yet.
        (rows > 0 && sums.iter().all(|sum| (*sum - stated).abs() > slack)).then(|| {
            let warning = Error::new(format!("this total is {stated}, but the assets above it come to {assets}"));
            cell.place(warning.in_chinese(format!("此合计为 {stated}，而其上各项资产之和为 {assets}")))
        })
    }
}
