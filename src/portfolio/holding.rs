//! One row of holdings or trades.

use std::collections::BTreeMap;
use std::ops::{Index, IndexMut};
use std::sync::Arc;

use jiff::civil::Date;
use rust_decimal::Decimal;

use super::{Dated, Label, Number, Rated};
use crate::pack::measure::{Action, Class, Flag, Market};
use crate::quantity::Rating;

/// An asset or a liability. Its other cells are indexed by column: `holding[Number::Quantity]`,
/// `holding[Label::Issuer]`. An empty label is blank, and `None` is unknown.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Holding {
    pub class: Class,
    pub market_value: Decimal,
    pub market: Option<Market>,
    /// Where there is no `market`: the cell is there and blank, which says that it trades on the mainland.
    pub is_domestic: bool,
    /// The columns that `flag(name)` reads. Rows that agree share one map.
    pub user_flags: Arc<BTreeMap<String, bool>>,
    labels: [String; Label::ALL.len()],
    numbers: [Option<Decimal>; Number::ALL.len()],
    dates: [Option<Date>; Dated::ALL.len()],
    ratings: [Option<Rating>; Rated::ALL.len()],
    flags: [Option<bool>; Flag::ALL.len()],
}

macro_rules! indexed {
    ($($column:ty => $field:ident: $cell:ty,)*) => {$(
        impl Index<$column> for Holding {
            type Output = $cell;

            fn index(&self, column: $column) -> &$cell {
                &self.$field[column as usize]
            }
        }

        impl IndexMut<$column> for Holding {
            fn index_mut(&mut self, column: $column) -> &mut $cell {
                &mut self.$field[column as usize]
            }
        }
    )*};
}

indexed! {
    Label => labels: String,
    Number => numbers: Option<Decimal>,
    Dated => dates: Option<Date>,
    Rated => ratings: Option<Rating>,
    Flag => flags: Option<bool>,
}

impl Holding {
    /// A row with every built-in flag no, and all else blank.
    pub fn new(class: Class, market_value: Decimal) -> Self {
        Holding { is_domestic: true, flags: [Some(false); Flag::ALL.len()], ..Holding::bare(class, market_value) }
    }

    /// A row of which nothing else is known, not even its flags.
    pub fn bare(class: Class, market_value: Decimal) -> Self {
        Holding {
            class,
            market_value,
            market: None,
            is_domestic: false,
            user_flags: Arc::default(),
            labels: [const { String::new() }; Label::ALL.len()],
            numbers: [None; Number::ALL.len()],
            dates: [None; Dated::ALL.len()],
            ratings: [None; Rated::ALL.len()],
            flags: [None; Flag::ALL.len()],
        }
    }

    pub fn set_user_flag(&mut self, name: &str, yes: bool) {
        Arc::make_mut(&mut self.user_flags).insert(name.to_owned(), yes);
    }

    pub fn label(&self, label: Label) -> Option<&str> {
        Some(self[label].as_str()).filter(|text| !text.is_empty())
    }

    /// What tells one security from another: its code, else its name.
    pub fn security(&self) -> Option<&str> {
        self.label(Label::Code).or_else(|| self.label(Label::Name))
    }

    /// What a message calls the row.
    pub fn title(&self) -> &str {
        self.security().unwrap_or(self.class.name())
    }

    /// False for the row of zeros that a closed position leaves behind.
    pub fn is_held(&self) -> bool {
        let sizes = || Number::ALL.iter().filter(|number| number.is_of_position()).filter_map(|number| self[*number]);
        !self.market_value.is_zero()
            || sizes().any(|size| !size.is_zero())
            || (self.class.is_contract() && sizes().next().is_none())
    }

    /// Fills blanks with what another row says of the same security. The position's own size is left alone.
    pub fn complete_from(&mut self, other: &Holding) {
        fn fill<T: Copy>(cells: &mut [Option<T>], from: &[Option<T>]) {
            cells.iter_mut().zip(from).for_each(|(cell, from)| *cell = cell.or(*from));
        }
        for (label, from) in self.labels.iter_mut().zip(&other.labels).filter(|(label, _)| label.is_empty()) {
            label.clone_from(from);
        }
        for &number in Number::ALL.iter().filter(|number| !number.is_of_position()) {
            self[number] = self[number].or(other[number]);
        }
        fill(&mut self.dates, &other.dates);
        fill(&mut self.ratings, &other.ratings);
        fill(&mut self.flags, &other.flags);
        self.market = self.market.or(other.market);
        self.is_domestic |= other.is_domestic;
        if self.user_flags.is_empty() {
            self.user_flags = Arc::clone(&other.user_flags);
        }
        for (name, yes) in other.user_flags.iter() {
            if !self.user_flags.contains_key(name) {
                self.set_user_flag(name, *yes);
            }
        }
    }
}

/// One of the day's trades, or a proposed order.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Trade {
    pub action: Action,
    pub amount: Option<Decimal>,
    /// What was traded, with the quantity traded. Its market value is only read for a sign: a short contract's.
    pub security: Holding,
}

/// Which cells a class has at all. A blank in any other is not missing data.
impl Class {
    /// A derivative that is long or short by the sign of its notional.
    pub fn is_contract(self) -> bool {
        use Class::*;
        matches!(self, IndexFuture | BondFuture | CommodityFuture | StockOption | CreditDerivative | OtcDerivative)
    }

    /// Money that is at hand today.
    pub fn is_cash_like(self) -> bool {
        matches!(self, Class::DemandDeposit | Class::SettlementReserve | Class::MarginDeposit)
    }

    /// A balance, which trades on no market.
    pub fn is_account(self) -> bool {
        use Class::*;
        self.is_cash_like()
            || matches!(self, TermDeposit | SubscriptionReceivable | OtherAsset | Borrowing | OtherLiability)
    }

    /// Debt that a rating agency rates.
    pub fn is_credit(self) -> bool {
        use Class::*;
        matches!(self, FinancialBond | CorporateBond | MediumTermNote | CommercialPaper | SmePrivateBond)
            || matches!(self, ConvertibleBond | ExchangeableBond | Ncd | Abs)
    }

    /// Money lent or borrowed for a term, which has no quantity.
    pub fn is_loan(self) -> bool {
        use Class::*;
        matches!(self, TermDeposit | ReverseRepo | OutrightReverseRepo | Repo | Borrowing)
    }

    pub fn matures(self) -> bool {
        use Class::*;
        self.is_credit()
            || self.is_loan()
            || matches!(self, TreasuryBond | LocalGovernmentBond | CentralBankBill | PolicyBankBond)
    }

    pub fn is_future(self) -> bool {
        matches!(self, Class::IndexFuture | Class::BondFuture | Class::CommodityFuture)
    }

    /// Something that many portfolios can hold under one code.
    pub fn is_security(self) -> bool {
        !self.is_account() && !self.is_loan()
    }

    pub fn is_rated(self, rated: Rated) -> bool {
        self.is_credit() || (rated == Rated::Issuer && matches!(self, Class::DemandDeposit | Class::TermDeposit))
    }
}
