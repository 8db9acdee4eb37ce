//! The columns of a holdings or trades table.

use crate::common::vocabulary::vocabulary;
use crate::pack::measure::Flag;

vocabulary! {
    /// A column of text.
    pub(crate) enum Label as "column" {
        Code = "code" "证券代码",
        Name = "name" "证券名称",
        Issuer = "issuer" "发行人",
        Originator = "originator" "原始权益人",
        Country = "country" "国家或地区",
        Counterparty = "counterparty" "交易对手",
        IssuerGroup = "issuer_group" "发行人所属集团",
        Industry = "industry" "所属行业",
        Underlying = "underlying" "合约品种",
        ProductManager = "product_manager" "产品管理人",
    }
}

vocabulary! {
    /// A column of figures. One that a function sums, or that is a group's figure, has that name.
    pub(crate) enum Number as "column" {
        Quantity = "quantity" "数量",
        Notional = "notional" "合约价值",
        Premium = "premium" "权利金及初始费用",
        InitialMargin = "initial_margin" "初始保证金",
        Exposure = "exposure" "市值计价敞口",
        Collateral = "collateral" "担保物市值",
        Cost = "cost" "买入成本",
        Duration = "duration" "久期",
        IssueSize = "issue_size" "发行规模",
        FloatShares = "float_shares" "可流通股数",
        VotingShares = "voting_shares" "有投票权证券总量",
        OriginatorAbsSize = "originator_abs_size" "原始权益人资产支持证券合计规模",
        FundNetAssets = "fund_net_assets" "被投资基金净资产",
        ProtectedPar = "protected_par" "受保护债券面值",
        OfferingSize = "offering_size" "本次发行总量",
        IssuerNetAssets = "issuer_net_assets" "发行人净资产",
        IssuerBondSize = "issuer_bond_size" "发行人及其关联方债券存续数量",
    }
}

impl Number {
    /// Whether it grows with the position, where the others describe the security or its issuer.
    pub fn is_of_position(self) -> bool {
        use Number::*;
        matches!(self, Quantity | Notional | Premium | InitialMargin | Exposure | Collateral | Cost)
    }

    /// Whether it is in yuan, where the others are in shares, units or years.
    pub fn is_money(self) -> bool {
        use Number::*;
        (self.is_of_position() && self != Quantity) || matches!(self, FundNetAssets | ProtectedPar | IssuerNetAssets)
    }

    /// Whether it may be below zero.
    pub fn is_signed(self) -> bool {
        self.is_of_position() || matches!(self, Number::Duration | Number::IssuerNetAssets)
    }
}

vocabulary! {
    /// A column of dates.
    pub(crate) enum Dated as "column" {
        Start = "start_date" "起始日",
        Maturity = "maturity_date" "到期日",
        Reset = "reset_date" "下一利率调整日",
        LoanEnd = "loan_end_date" "出借到期日",
        RatingReport = "rating_date" "评级报告日",
        Tradable = "tradable_date" "可交易日",
    }
}

vocabulary! {
    /// A column of credit ratings.
    pub(crate) enum Rated as "column" {
        Issue = "rating" "债项评级",
        Issuer = "issuer_rating" "主体评级",
    }
}

/// Any column that the product knows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Column {
    Label(Label),
    Class,
    MarketValue,
    Action,
    Amount,
    /// Long or short, for tables that give a short position no minus sign.
    Side,
    Market,
    Number(Number),
    Date(Dated),
    Rating(Rated),
    Flag(Flag),
}

impl Column {
    /// In the order that tables are written in.
    pub fn all() -> impl Iterator<Item = Column> {
        use Column::{Action, Amount, Class, Market, MarketValue, Side};
        let (identity, parties) = Label::ALL.split_at(2);
        (identity.iter().copied().map(Column::Label))
            .chain([Class, MarketValue, Action, Amount, Side])
            .chain(parties.iter().copied().map(Column::Label))
            .chain([Market])
            .chain(Number::ALL.iter().copied().map(Column::Number))
            .chain(Dated::ALL.iter().copied().map(Column::Date))
            .chain(Rated::ALL.iter().copied().map(Column::Rating))
            .chain(Flag::ALL.iter().copied().map(Column::Flag))
    }

    pub fn name(self) -> &'static str {
        self.names().0
    }

    pub fn chinese(self) -> &'static str {
        self.names().1
    }

    fn names(self) -> (&'static str, &'static str) {
        match self {
            Column::Class => ("class", "资产类别"),
            Column::MarketValue => ("market_value", "市值"),
            Column::Action => ("action", "交易方向"),
            Column::Amount => ("amount", "成交金额"),
            Column::Side => ("side", "持仓方向"),
            Column::Market => ("market", "交易市场"),
            Column::Label(label) => (label.name(), label.chinese()),
            Column::Number(number) => (number.name(), number.chinese()),
            Column::Date(dated) => (dated.name(), dated.chinese()),
            Column::Rating(rated) => (rated.name(), rated.chinese()),
            Column::Flag(flag) => (flag.name(), flag.chinese()),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_column_is_in_the_manual_by_both_its_names() {
        let page = include_str!("../../docs/portfolios.md");
        for column in Column::all() {
            assert!(page.contains(&format!("`{}` | {}", column.name(), column.chinese())), "{}", column.name());
        }
    }
}
