//! The names of the measure language.

use crate::common::vocabulary::vocabulary;

vocabulary! {
    /// What a holding is. Every row of a portfolio has exactly one class.
    pub(crate) enum Class as "class" {
        CommonStock = "common_stock" "普通股",
        DepositaryReceipt = "depositary_receipt" "存托凭证",
        PreferredStock = "preferred_stock" "优先股",
        TreasuryBond = "treasury_bond" "国债",
        LocalGovernmentBond = "local_government_bond" "地方政府债",
        CentralBankBill = "central_bank_bill" "央行票据",
        PolicyBankBond = "policy_bank_bond" "政策性金融债",
        FinancialBond = "financial_bond" "金融债",
        CorporateBond = "corporate_bond" "企业债及公司债",
        MediumTermNote = "medium_term_note" "中期票据",
        CommercialPaper = "commercial_paper" "短期融资券",
        SmePrivateBond = "sme_private_bond" "中小企业私募债",
        ConvertibleBond = "convertible_bond" "可转换债券",
        ExchangeableBond = "exchangeable_bond" "可交换债券",
        Ncd = "ncd" "同业存单",
        Abs = "abs" "资产支持证券",
        Warrant = "warrant" "权证",
        EquityEtf = "equity_etf" "股票型ETF",
        EquityFund = "equity_fund" "股票型基金",
        MixedFund = "mixed_fund" "混合型基金",
        BondFund = "bond_fund" "债券型基金",
        MoneyFund = "money_fund" "货币市场基金",
        CommodityFund = "commodity_fund" "商品基金",
        FundOfFunds = "fund_of_funds" "基金中基金",
        StructuredFund = "structured_fund" "分级基金",
        QdiiFund = "qdii_fund" "QDII基金",
        HkRecognisedFund = "hk_recognised_fund" "香港互认基金",
        Reit = "reit" "公募REITs",
        DemandDeposit = "demand_deposit" "活期存款",
        TermDeposit = "term_deposit" "定期存款",
        ReverseRepo = "reverse_repo" "质押式逆回购",
        OutrightReverseRepo = "outright_reverse_repo" "买断式逆回购",
        SettlementReserve = "settlement_reserve" "结算备付金",
        MarginDeposit = "margin_deposit" "存出保证金",
        SubscriptionReceivable = "subscription_receivable" "应收申购款",
        OtherAsset = "other_asset" "其他资产",
        PrivateProduct = "private_product" "私募基金及资管产品",
        UnlistedEquity = "unlisted_equity" "未上市企业股权",
        NonStandardDebt = "non_standard_debt" "非标准化债权",
        IndexFuture = "index_future" "股指期货",
        BondFuture = "bond_future" "国债期货",
        CommodityFuture = "commodity_future" "商品期货",
        StockOption = "stock_option" "股票期权",
        CreditDerivative = "credit_derivative" "信用衍生品",
        OtcDerivative = "otc_derivative" "柜台交易衍生品",
        Repo = "repo" "正回购",
        Borrowing = "borrowing" "借入现金",
        OtherLiability = "other_liability" "其他负债",
    }
}

impl Class {
    pub fn is_liability(self) -> bool {
        matches!(self, Class::Repo | Class::Borrowing | Class::OtherLiability)
    }
}

vocabulary! {
    /// A term that stands for several classes. `Readings` says which.
    pub(crate) enum Group as "group" {
        Stock = "stock" "股票",
        GovernmentBond = "government_bond" "政府债券",
        CreditBond = "credit_bond" "信用债",
        Bond = "bond" "债券",
        CompanySecurity = "company_security" "证券",
        MarketableSecurity = "marketable_security" "有价证券",
        Fund = "fund" "基金",
        Cash = "cash" "现金",
        Deposit = "deposit" "银行存款",
        Future = "future" "期货",
        Derivative = "derivative" "金融衍生品",
        Liability = "liability" "负债",
        FixedIncome = "fixed_income" "固定收益类资产",
        EquityAsset = "equity_asset" "权益类资产",
        CashManagement = "cash_management" "现金管理工具",
        Investment = "investment" "所投资产",
    }
}

vocabulary! {
    /// Where a holding trades: the column `market`.
    pub(crate) enum Market as "market" {
        Exchange = "exchange" "交易所",
        Interbank = "interbank" "银行间",
        HkConnect = "hk_connect" "港股通",
        Otc = "otc" "场外",
        Overseas = "overseas" "境外",
    }
}

vocabulary! {
    /// The user's word on a holding: a yes-or-no column of this name.
    pub(crate) enum Flag as "flag" {
        Theme = "theme" "主题池内",
        IndexConstituent = "index_constituent" "标的指数成份及备选",
        Restricted = "restricted" "流通受限",
        Illiquid = "illiquid" "流动性受限",
        ClosedEnd = "closed_end" "封闭运作或定期开放",
        EquityLike = "equity_like" "计入权益类",
        CustodianQualified = "custodian_qualified" "具有托管资格的银行",
        EarlyWithdrawal = "early_withdrawal" "可提前支取",
        TargetEtf = "target_etf" "目标ETF",
        IndexFund = "index_fund" "指数基金或ETF",
        Subordinated = "subordinated" "次级",
        BrokerShortTerm = "broker_short_term" "证券公司短期公司债",
        Lent = "lent" "已出借",
        MarginBought = "margin_bought" "融资买入",
        NonMouMarket = "non_mou_market" "未签监管合作备忘录的市场",
        CustodyAccount = "custody_account" "托管账户内",
        DepositRateFloater = "deposit_rate_floater" "以定期存款利率为基准且未进入最后一个调整期的浮息",
        ProtectionSold = "protection_sold" "信用保护卖方属性",
        ContractType = "contract_type" "合约类",
        /// A QDII fund's own term, which is not `illiquid`.
        NonLiquid = "non_liquid" "非流动性",
        FloatingRate = "floating_rate" "浮动利率",
        RepoUnderlying = "repo_underlying" "买断式回购融入",
        /// Collateral or cash that the fund holds against securities that it has lent or sold under a repo.
        HeldAsCollateral = "held_as_collateral" "因证券借贷或正回购取得",
        OtcOption = "otc_option" "场外期权",
        Swap = "swap" "收益互换",
        Snowball = "snowball" "雪球结构",
        /// It can be turned into cash within the days that the contract names.
        Realisable = "realisable" "约定期限内可变现",
    }
}

vocabulary! {
    /// What a trade does.
    pub(crate) enum Action as "action" {
        Buy = "buy" "买入",
        Sell = "sell" "卖出",
        Open = "open" "开仓",
        Close = "close" "平仓",
        Subscribe = "subscribe" "申购",
    }
}

vocabulary! {
    /// A function of the rows that a selector picks.
    pub(crate) enum Function as "function" {
        Value = "value" "市值",
        Quantity = "quantity" "数量",
        /// Absolute.
        Notional = "notional" "合约价值",
        /// The column `premium`, absolute: option premiums paid or received, and up-front fees.
        Premium = "premium" "权利金及初始费用",
        /// The column `initial_margin`.
        InitialMargin = "initial_margin" "初始保证金",
        /// The column `exposure`: marked to market, to a counterparty.
        Exposure = "exposure" "市值计价敞口",
        /// The column `collateral`: the value of what stands against a loan or a repo.
        Collateral = "collateral" "担保物市值",
        /// The column `cost`.
        Cost = "cost" "买入成本",
        /// The lower of `cost` and the market value, row by row.
        LowerOfCost = "lower_of_cost" "成本与市值孰低金额",
        Traded = "traded" "当日成交金额",
        TradedQuantity = "traded_quantity" "当日成交数量",
        LowestRating = "lowest_rating" "最低信用评级",
        /// The column `issuer_rating`.
        LowestIssuerRating = "lowest_issuer_rating" "最低主体评级",
        /// From `start_date` to `maturity_date`.
        LongestTerm = "longest_term" "最长期限",
        /// From the portfolio's date to `maturity_date`.
        LongestRemaining = "longest_remaining" "最长剩余期限",
        /// From the portfolio's date to `reset_date`, else `maturity_date`.
        LongestToReset = "longest_to_reset" "最长剩余期限（浮息债计至下一利率调整日）",
        /// From `start_date` to the portfolio's date.
        ShortestAge = "shortest_age" "最短运作期限",
        /// The column `fund_net_assets`.
        LowestNetAssets = "lowest_net_assets" "最低净资产",
        /// Days to `reset_date`, else `maturity_date`, weighted by value.
        AverageMaturity = "average_maturity" "平均剩余期限",
        /// Days to `maturity_date`, weighted by value.
        AverageLife = "average_life" "平均剩余存续期",
        /// The column `duration`, in years, weighted by value.
        AverageDuration = "average_duration" "久期",
        /// Days to `loan_end_date`, weighted by value.
        AverageLoanTerm = "average_loan_term" "平均剩余出借期限",
    }
}

impl Function {
    /// Whether it adds rows up, where the others give a rating, a period or a lowest amount.
    pub fn is_sum(self) -> bool {
        use Function::*;
        matches!(self, Value | Quantity | Notional | Premium | InitialMargin | Exposure | Collateral)
            || matches!(self, Cost | LowerOfCost | Traded | TradedQuantity)
    }
}

vocabulary! {
    /// A figure of the fund, or of the group that a limit's `per` makes.
    pub(crate) enum Figure as "figure" {
        Nav = "nav" "基金资产净值",
        PreviousNav = "previous_nav" "上一交易日基金资产净值",
        TotalAssets = "total_assets" "基金总资产",
        NonCashAssets = "non_cash_assets" "非现金基金资产",
        FuturesMargin = "futures_margin" "期货及期权交易保证金",
        /// A fact of the portfolio.
        AverageNav = "average_nav_6m" "最近6个月日均基金资产净值",
        /// How far the fact `shadow_nav` stands above the NAV, or 0.
        PositiveDeviation = "positive_deviation" "影子定价正偏离金额",
        /// How far the fact `shadow_nav` stands below the NAV, or 0.
        NegativeDeviation = "negative_deviation" "影子定价负偏离金额",
        /// A fact of the portfolio, as are the next two.
        UnitNav = "unit_nav" "份额净值",
        CumulativeNav = "cumulative_nav" "累计份额净值",
        DerivativeEquity = "derivative_equity" "期货和衍生品账户权益",
        IssueSize = "issue_size" "该证券发行规模",
        FloatShares = "float_shares" "该公司可流通股票",
        OriginatorAbsSize = "originator_abs_size" "该原始权益人资产支持证券合计规模",
        FundNetAssets = "fund_net_assets" "被投资基金净资产",
        ProtectedPar = "protected_par" "对应受保护债券面值",
        OfferingSize = "offering_size" "本次发行总量",
        /// A column that belongs to the issuer and repeats on its rows.
        IssuerNetAssets = "issuer_net_assets" "该发行人净资产",
        /// A column that belongs to the issuer and repeats on its rows, in the unit of `quantity`.
        VotingShares = "voting_shares" "该机构具有投票权的证券发行总量",
        /// A column that belongs to the issuer with its related parties, in the unit of `quantity`.
        IssuerBondSize = "issuer_bond_size" "该发行人及其关联方债券存续数量",
        /// The quantity on all the fund's rows of the group, selected or not.
        HeldQuantity = "held_quantity" "基金持有该证券总量",
        /// The value of the group's selected rows.
        HeldValue = "held_value" "该笔资产的市值",
        /// Their notional, absolute.
        HeldNotional = "held_notional" "该笔合约的名义本金",
    }
}

impl Figure {
    /// Whether it is in yuan a unit, and so has four places.
    pub fn is_per_unit(self) -> bool {
        matches!(self, Figure::UnitNav | Figure::CumulativeNav)
    }

    /// Whether it belongs to a group, and so needs a `per`.
    pub fn is_of_group(self) -> bool {
        use Figure::*;
        matches!(
            self,
            IssueSize
                | FloatShares
                | OriginatorAbsSize
                | FundNetAssets
                | ProtectedPar
                | OfferingSize
                | IssuerNetAssets
                | VotingShares
                | IssuerBondSize
                | HeldQuantity
                | HeldValue
                | HeldNotional
        )
    }
}

vocabulary! {
    /// A yes-or-no fact of the day.
    pub(crate) enum State as "state" {
        OpenPeriod = "open_period" "开放期内",
        /// The opposite of `open_period`.
        ClosedPeriod = "closed_period" "封闭期内",
        LargeRedemption = "large_redemption" "发生巨额赎回",
        /// The fund has passed into the second form that its contract provides for.
        Converted = "converted" "基金已转型",
        /// The last trading day before a holiday that the contract names.
        BeforeHoliday = "before_holiday" "长假前最后一个交易日",
    }
}

vocabulary! {
    /// A fact of the day that is a percentage.
    pub(crate) enum Share as "fact" {
        TopTenHolders = "top10_holder_share" "前10名持有人份额占比",
        Redeemed3Days = "redeemed_3_days" "连续3个交易日累计赎回比例",
        Redeemed5Days = "redeemed_5_days" "连续5个交易日累计赎回比例",
    }
}

vocabulary! {
    /// How a fact is held against a figure.
    pub(crate) enum Comparison as "comparison" {
        AtLeast = ">=" "≥",
        AtMost = "<=" "≤",
        Above = ">" ">",
        Below = "<" "<",
    }
}
