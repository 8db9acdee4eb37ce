//! The fees in force on each day.

use jiff::civil::Date;

use crate::in_force::AMENDMENT_DOUBT;
use crate::pack::{Fee, Pack};
use crate::supervise::Remark;

/// The latest first, each with its first day. The earliest has none.
pub(super) struct Versions<'a>(Vec<(Option<Date>, Vec<&'a Fee>)>);

impl<'a> Versions<'a> {
    pub fn of(pack: &'a Pack) -> Self {
        let (mut versions, mut fees) = (Vec::new(), Vec::from_iter(&pack.fees));
        for revision in pack.history.iter().rev() {
            versions.push((Some(revision.effective), fees.clone()));
            fees.retain(|fee| !revision.added.contains(&fee.id) && !revision.superseded.has(&fee.id));
            fees.extend(&revision.superseded.fees);
        }
        versions.push((None, fees));
        Versions(versions)
    }

    /// A fee as it stood on a day, with all the fees of that day.
    pub fn fee_on(&self, day: Date, id: &str) -> Option<(&'a Fee, &[&'a Fee])> {
        let (_, fees) = self.0.iter().find(|(first, _)| first.is_none_or(|first| first <= day))?;
        Some((*fees.iter().find(|fee| fee.id == id)?, fees.as_slice()))
    }

    /// The last version of each fee that there ever was.
    pub fn each_fee(&self) -> Vec<&'a Fee> {
        let mut all: Vec<&Fee> = Vec::new();
        for fee in self.0.iter().flat_map(|(_, fees)| fees) {
            all.extend(all.iter().all(|known| known.id != fee.id).then_some(*fee));
        }
        all
    }
}

/// Each change of rate among one fee's days, and whether an amendment is in doubt.
pub(super) fn amendments<'a>(pack: &Pack, days: impl Iterator<Item = (Date, &'a Fee)>) -> Vec<Remark> {
    let days: Vec<(Date, &Fee)> = days.collect();
    let changes = days.windows(2).filter(|pair| pair[0].1.rate != pair[1].1.rate).map(|pair| {
        let (old, day, new) = (pair[0].1.rate, pair[1].0, pair[1].1.rate);
        let chinese = format!("年费率自 {day} 起由 {old} 调整为 {new}");
        Remark::new("rate_changed", format!("the rate is {new} from {day}, and {old} before"), chinese)
    });
    let in_doubt = pack.unparsed.iter().any(|doubt| doubt.id.starts_with(AMENDMENT_DOUBT)).then(|| {
        let english = "an amendment is in doubt, and may bear on this fee";
        Remark::new("amendment_in_doubt", english, "有修改条款尚待确认，可能影响本项费用")
    });
    changes.chain(in_doubt).collect()
}
