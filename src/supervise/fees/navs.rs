//! A series of net asset values, by share class.

use std::collections::BTreeMap;

use jiff::civil::Date;
use rust_decimal::Decimal;

use crate::pack::Excludes;
use crate::portfolio::table::{Book, Cell, Heading, Record, data_rows, simplified};
use crate::supervise::Remark;
use crate::{Error, Result};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Key {
    Date,
    Class,
    Nav,
    Excluded(Excludes),
}

pub(super) const CLASS_HEADERS: &[&str] = &["share_class", "份额类别", "class", "类别", "份额级别", "基金份额类别"];

/// One row: a class, or the whole fund, on one day.
#[derive(Debug)]
struct Valuation {
    nav: Decimal,
    excluded: BTreeMap<Excludes, Decimal>,
}

#[derive(Debug, Default)]
struct Day {
    fund: Option<Valuation>,
    classes: BTreeMap<String, Valuation>,
}

/// Whose NAV a fee is charged on.
pub(super) enum Bearer<'a> {
    Class(&'a str),
    /// The fund, which has these `classes`, less those that stand `apart` with a rate of their own.
    Fund {
        classes: Vec<&'a str>,
        apart: Vec<&'a str>,
    },
}

/// The NAVs of a run of days.
#[derive(Debug)]
pub(crate) struct Navs {
    days: BTreeMap<Date, Day>,
    /// The first day of each class.
    launches: BTreeMap<String, Date>,
}

impl Navs {
    pub fn read(book: &Book) -> Result<Self> {
        let mut headings = vec![
            Heading::required(Key::Date, &["date", "日期", "估值日期", "净值日期", "估值日", "业务日期"]),
            Heading::optional(Key::Class, CLASS_HEADERS),
            Heading::required(Key::Nav, &["nav", "基金资产净值", "资产净值", "净资产", "net_assets"]),
        ];
        headings.extend(
            Excludes::ALL.iter().map(|cut| Heading::optional(Key::Excluded(*cut), &[cut.name(), cut.chinese()])),
        );
        let table = book.table(&headings)?;
        let mut navs = Navs { days: BTreeMap::new(), launches: BTreeMap::new() };
        let mut totals = Vec::new();
        for record in data_rows(&table, book)? {
            totals.extend(navs.add(record)?.map(|date| (date, record)));
        }
        for (date, record) in totals {
            navs.days[&date].reconcile().map_err(|error| record.cell(Key::Nav).place(error))?;
        }
        Ok(navs)
    }

    /// Gives the date of a row that is the whole fund's.
    fn add(&mut self, record: Record<Key>) -> Result<Option<Date>> {
        let date = record.cell(Key::Date).date()?.ok_or_else(|| record.cell(Key::Date).blank())?;
        let nav = amount(record.cell(Key::Nav))?.ok_or_else(|| record.cell(Key::Nav).blank())?;
        let mut valuation = Valuation { nav, excluded: BTreeMap::new() };
        for &cut in Excludes::ALL {
            valuation.excluded.extend(amount(record.cell(Key::Excluded(cut)))?.map(|value| (cut, value)));
        }
        let (day, class) = (self.days.entry(date).or_default(), share_class(record.cell(Key::Class)));
        let earlier = match &class {
            Some(class) => {
                self.launches.entry(class.clone()).and_modify(|first| *first = date.min(*first)).or_insert(date);
                day.classes.insert(class.clone(), valuation)
            }
            None => day.fund.replace(valuation),
        };
        if earlier.is_some() {
            let error = Error::new(format!("{date} comes twice for one share class, or for the fund"));
            return Err(record
                .cell(Key::Date)
                .place(error.in_chinese(format!("{date} 同一份额类别（或整只基金）的净值重复"))));
        }
        Ok(class.is_none().then_some(date))
    }

    /// The first and the last day.
    pub(super) fn span(&self) -> Option<(Date, Date)> {
        Some((*self.days.first_key_value()?.0, *self.days.last_key_value()?.0))
    }

    pub(super) fn has(&self, date: Date) -> bool {
        self.days.contains_key(&date)
    }

    /// The classes whose first NAV comes after the series has begun.
    pub(super) fn latecomers(&self) -> impl Iterator<Item = (&str, Date)> {
        let launches = self.launches.iter().map(|(class, first)| (class.as_str(), *first));
        launches.filter(|(_, first)| self.span().is_some_and(|(start, _)| start < *first))
    }

    /// What a fee is charged on, as of a day in the series: the NAV less what is cut from it, and never below zero.
    pub(super) fn base(&self, date: Date, bearer: &Bearer, cut: Option<Excludes>) -> Result<Decimal, Remark> {
        let day = &self.days[&date];
        let (nav, excluded) = match bearer {
            Bearer::Class(class) => self.class(date, class, cut)?,
            Bearer::Fund { classes, apart } => {
                if day.fund.is_none() {
                    self.has_every(classes)?;
                }
                let whole = match &day.fund {
                    Some(fund) if cut.is_none_or(|cut| fund.excluded.contains_key(&cut)) || day.classes.is_empty() => {
                        (fund.nav, fund.cut(cut)?)
                    }
                    _ => self.classes(date, self.launches.keys().map(String::as_str), cut)?,
                };
                let less = self.classes(date, apart.iter().copied(), cut)?;
                (whole.0 - less.0, whole.1 - less.1)
            }
        };
        Ok((nav - excluded).max(Decimal::ZERO))
    }

    /// The classes add up to the fund only if none is left out.
    fn has_every(&self, classes: &[&str]) -> Result<(), Remark> {
        let absent = classes.iter().find(|class| !self.launches.contains_key(&class.to_ascii_uppercase()));
        absent.map_or(Ok(()), |class| {
            Err(Remark::new(
                "missing_class",
                format!(
                    "the fund's NAV needs class {class}; give its rows, with 0 if it has no shares, or the fund's total"
                ),
                format!("基金资产净值还缺 {class} 类份额；请补上该类份额（无份额时填 0）或合计行"),
            ))
        })
    }

    fn classes<'a>(
        &self,
        date: Date,
        mut classes: impl Iterator<Item = &'a str>,
        cut: Option<Excludes>,
    ) -> Result<(Decimal, Decimal), Remark> {
        classes.try_fold((Decimal::ZERO, Decimal::ZERO), |sum, class| {
            self.class(date, class, cut).map(|(nav, excluded)| (sum.0 + nav, sum.1 + excluded))
        })
    }

    /// A class's NAV and its part of what is cut. A cut that only the fund's row gives is shared in proportion to NAV.
    fn class(&self, date: Date, class: &str, cut: Option<Excludes>) -> Result<(Decimal, Decimal), Remark> {
        let (day, class) = (&self.days[&date], class.to_ascii_uppercase());
        let Some(valuation) = day.classes.get(&class) else {
            return match self.launches.get(&class) {
                Some(first) if date < *first && !day.classes.is_empty() => Ok((Decimal::ZERO, Decimal::ZERO)),
                Some(_) => Err(Remark::new(
                    "missing_nav",
                    format!("no NAV of class {class} for {date}"),
                    format!("缺少 {date} {class} 类份额的资产净值"),
                )),
                None => Err(Remark::new(
                    "missing_class",
                    format!("the table has no class {class}"),
                    format!("表中没有 {class} 类份额"),
                )),
            };
        };
        let shared = |missing: Remark| {
            let share = |fund: &Valuation| fund.cut(cut).ok()?.checked_mul(valuation.nav.checked_div(fund.nav)?);
            day.fund.as_ref().and_then(share).ok_or(missing)
        };
        Ok((valuation.nav, valuation.cut(cut).or_else(shared)?))
    }
}

impl Valuation {
    fn cut(&self, cut: Option<Excludes>) -> Result<Decimal, Remark> {
        let Some(cut) = cut else { return Ok(Decimal::ZERO) };
        self.excluded.get(&cut).copied().ok_or_else(|| {
            Remark::new(
                "missing_exclusion",
                format!("the base needs `{cut}`, which is not given"),
                format!("缺少计费基数中应扣除的“{}”", cut.chinese()),
            )
        })
    }
}

impl Day {
    fn reconcile(&self) -> Result<()> {
        let sum: Decimal = self.classes.values().map(|class| class.nav).sum();
        match &self.fund {
            Some(fund) if !self.classes.is_empty() && fund.nav != sum => {
                Err(Error::new(format!("the fund's NAV is {}, but that day's classes add up to {sum}", fund.nav))
                    .in_chinese(format!("基金资产净值为 {}，而当日各类份额合计为 {sum}", fund.nav)))
            }
            _ => Ok(()),
        }
    }
}

fn amount(cell: Cell) -> Result<Option<Decimal>> {
    match cell.money()? {
        Some(yuan) if yuan < Decimal::ZERO => {
            Err(cell.place(Error::new(format!("{yuan} is below zero")).in_chinese(format!("{yuan} 不能为负数"))))
        }
        given => Ok(given),
    }
}

/// The letter of `C`, `C类份额`, `class C` or `示例债券C`; `None` for the whole fund.
pub(super) fn share_class(cell: Cell) -> Option<String> {
    let name = simplified(cell.text()?).to_ascii_uppercase();
    if ["TOTAL", "合计", "总计"].contains(&name.as_str()) {
        return None;
    }
    let name = name
        .trim_start_matches("CLASS")
        .trim_end_matches("份额")
        .trim_end_matches("基金")
        .trim_end_matches(['类', '级']);
    let mut last = name.chars().rev();
    let letter = last.next().filter(|letter| letter.is_ascii_alphabetic() && last.next().is_none_or(|c| !c.is_ascii()));
    Some(letter.map_or_else(|| name.to_owned(), String::from))
}
