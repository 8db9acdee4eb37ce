//! What an account holds: by the standard chart at its top level, and below that by the names of its parents.

use std::collections::{HashMap, HashSet};

use super::accounts::Accounts;
use super::layout::Account;
use crate::pack::measure::Class::{self, *};
use crate::pack::measure::Market;
use crate::portfolio::securities::Family;
use crate::portfolio::spelling::split_code;
use crate::portfolio::words;
use crate::{Error, Result};

/// Words in an account's name, each with what it says. The first that is found decides.
type Cues<T> = &'static [(&'static str, T)];

const DEPOSITS: Cues<Class> = &[
    ("活期", DemandDeposit),
    ("存单", Ncd),
    ("定期", TermDeposit),
    ("定存", TermDeposit),
    ("协议", TermDeposit),
    ("通知", TermDeposit),
    ("其他存款", TermDeposit),
];
const STOCKS: Cues<Class> = &[("存托凭证", DepositaryReceipt), ("CDR", DepositaryReceipt), ("优先股", PreferredStock)];
const REVERSE_REPOS: Cues<Class> = &[("买断", OutrightReverseRepo)];

#[rustfmt::skip]
const BONDS: Cues<Class> = &[
    ("存单", Ncd), ("资产支持", Abs), ("可交", ExchangeableBond), ("转债", ConvertibleBond), ("可转", ConvertibleBond),
    ("中小企业", SmePrivateBond), ("地方", LocalGovernmentBond), ("国债", TreasuryBond), ("央行", CentralBankBill),
    ("央票", CentralBankBill), ("非政策", FinancialBond), ("政策", PolicyBankBond), ("政金", PolicyBankBond),
    ("国开", PolicyBankBond), ("农发", PolicyBankBond), ("进出", PolicyBankBond), ("金融债", FinancialBond),
    ("中期票据", MediumTermNote), ("中票", MediumTermNote), ("MTN", MediumTermNote), ("短期融资", CommercialPaper),
    ("短融", CommercialPaper), ("CP", CommercialPaper), ("企业债", CorporateBond), ("公司债", CorporateBond),
];

#[rustfmt::skip]
const FUNDS: Cues<Class> = &[
    ("货币", MoneyFund), ("QDII", QdiiFund), ("互认", HkRecognisedFund), ("REIT", Reit), ("FOF", FundOfFunds),
    ("基金中基金", FundOfFunds), ("商品", CommodityFund), ("黄金", CommodityFund), ("债", BondFund), ("混合", MixedFund),
    ("股票ETF", EquityEtf), ("股票型ETF", EquityEtf), ("股票", EquityFund),
];

#[rustfmt::skip]
const DERIVATIVES: Cues<Class> = &[
    ("信用", CreditDerivative), ("场外", OtcDerivative), ("互换", OtcDerivative), ("掉期", OtcDerivative),
    ("远期", OtcDerivative), ("期权", StockOption), ("股指", IndexFuture), ("国债", BondFuture), ("权证", Warrant),
];

const LIABILITIES: Cues<Class> = &[("卖出回购", Repo), ("正回购", Repo), ("借款", Borrowing), ("融资负债", Borrowing)];

/// These go before any other market, since the account under 港股通 is often named for Shanghai or Shenzhen.
const STOCK_CONNECT: [&str; 3] = ["港股通", "沪港通", "深港通"];

#[rustfmt::skip]
const MARKETS: Cues<Market> = &[
    ("银行间", Market::Interbank), ("场外", Market::Otc), ("境外", Market::Overseas), ("上交所", Market::Exchange),
    ("深交所", Market::Exchange), ("北交所", Market::Exchange), ("交易所", Market::Exchange), ("上海", Market::Exchange),
    ("深圳", Market::Exchange), ("科创板", Market::Exchange), ("创业板", Market::Exchange),
];

fn cued<T: Copy>(cues: Cues<T>, name: &str) -> Option<T> {
    cues.iter().find(|(word, _)| name.contains(word)).map(|(_, meant)| *meant)
}

fn is_dotted(code: &str) -> bool {
    code.as_bytes().get(4) == Some(&b'.')
}

#[derive(Clone, Copy, Debug)]
pub(super) enum AccountKind {
    Is(Class),
    /// Only the security's own name suggests it.
    Named(Class),
    /// An asset or a liability, by its sign.
    EitherSide,
    /// Part of an account of derivatives, and no contract: it cancels a future's cost, or is a gain.
    Offset,
    /// An asset of a standard account that does not say of which class.
    Unclassed,
    /// Capital and profit, which are neither held nor owed.
    Equity,
}

/// An account with none under it.
#[derive(Debug)]
pub(super) struct Leaf<'a> {
    pub account: &'a Account<'a>,
    /// From the top level down.
    pub parents: Vec<&'a Account<'a>>,
}

impl<'a> Leaf<'a> {
    pub fn all(accounts: &'a [Account<'a>]) -> Vec<Self> {
        let by_code: HashMap<&str, &Account> = accounts.iter().map(|account| (account.code, account)).collect();
        let parents = |code: &'a str| {
            // Below the third level stand securities, and one's code may begin with another's.
            let deepest = if is_dotted(code) { 15 } else { 10 };
            let ends =
                (4..code.len().min(deepest + 1)).filter(move |end| !is_dotted(code) || code.as_bytes()[*end] == b'.');
            ends.filter_map(|end| by_code.get(code.get(..end)?).copied()).collect::<Vec<_>>()
        };
        let mut leaves: Vec<Leaf> =
            accounts.iter().map(|account| Leaf { account, parents: parents(account.code) }).collect();
        let inner: HashSet<&str> = leaves.iter().flat_map(|leaf| &leaf.parents).map(|parent| parent.code).collect();
        leaves.retain(|leaf| !inner.contains(leaf.account.code));
        leaves
    }

    fn top(&self) -> &str {
        &self.account.code[..4]
    }

    /// The third level, which says what part of a holding the row is, and what follows it.
    fn component_and_security(&self) -> (Option<&str>, Option<&str>) {
        let code = self.account.code;
        if !is_dotted(code) {
            return (code.get(6..8), code.get(8..).filter(|rest| !rest.is_empty()));
        }
        let mut levels = code.splitn(4, '.').skip(2);
        (levels.next(), levels.next())
    }

    fn is_of_securities(&self) -> bool {
        self.top().starts_with("11") || self.top() == "3202" || self.is_of_derivatives()
    }

    pub fn is_of_derivatives(&self) -> bool {
        matches!(self.top(), "3102" | "3201")
    }

    /// Whether it only cancels the cost of contracts.
    pub fn cancels_cost(&self) -> bool {
        self.says(&["冲抵", "冲销"])
    }

    /// The kinds of derivative that its names allow.
    pub fn derivatives(&self) -> Vec<Class> {
        match self.cue(DERIVATIVES).or_else(|| cued(DERIVATIVES, self.account.name)) {
            _ if self.says(&["场外"]) && !self.says(&["信用"]) => vec![OtcDerivative],
            Some(class) => vec![class],
            None if self.says(&["期货"]) => vec![IndexFuture, BondFuture],
            None => Class::ALL.iter().copied().filter(|class| class.is_contract()).collect(),
        }
    }

    /// The classes that an asset of this account may be of.
    pub fn possible_classes(&self) -> Vec<Class> {
        match self.top() {
            "1107" => vec![CommodityFund],
            "1511" => vec![CommonStock, PreferredStock],
            _ => Class::ALL.iter().copied().filter(|class| !class.is_liability() && !class.is_cash_like()).collect(),
        }
    }

    /// With its market after a dot, where the table gives one. A dividend that is due is filed under its stock's code,
    /// and is not that stock.
    pub fn security_code(&self) -> Option<String> {
        let code = self.component_and_security().1.filter(|_| self.is_of_securities())?;
        Some(code.split_whitespace().collect::<Vec<_>>().join("."))
    }

    /// The names of the accounts that it stands under, the nearest first, and its own if it is no security.
    fn names(&self) -> impl Iterator<Item = &str> {
        let is_security = self.component_and_security().1.is_some() && self.is_of_securities();
        let own = (!is_security || self.account.quantity.is_none()).then_some(self.account);
        own.into_iter().chain(self.parents.iter().rev().copied()).map(|account| account.name)
    }

    fn says(&self, words: &[&str]) -> bool {
        self.names().any(|name| words.iter().any(|word| name.contains(word)))
    }

    fn cue<T: Copy>(&self, cues: Cues<T>) -> Option<T> {
        self.names().find_map(|name| cued(cues, name))
    }

    /// Such a row shows again a gain that the security's own row includes.
    pub fn repeats_appreciation(&self) -> bool {
        let is_marked = self.component_and_security().0 == Some("99") || self.says(&["估值增值"]);
        self.is_of_securities() && self.account.quantity.is_none() && is_marked
    }

    pub fn is_interest(&self) -> bool {
        self.account.quantity.is_none() && self.says(&["应计利息", "应收利息", "应付利息", "应计收益"])
    }

    /// Part of a security's amortised cost, beside the row that has its quantity.
    pub fn adjusts_cost(&self) -> bool {
        self.says(&["溢折价", "折溢价", "利息调整", "减值准备"])
    }

    pub fn is_restricted(&self) -> bool {
        self.top() == "1102"
            && self.says(&["流通受限", "限售", "非公开发行", "锁定"])
            && !self.says(&["无限售", "非限售"])
    }

    pub fn family(&self) -> Option<Family> {
        match self.top() {
            "1102" => Some(Family::Stock),
            "1103" | "1104" | "1112" | "1113" => Some(Family::Debt),
            "1105" => Some(Family::Fund),
            _ => None,
        }
    }

    pub fn market(&self, class: Class) -> Option<Market> {
        let by_suffix = || words::market(split_code(self.account.code).1?);
        let named = self.says(&STOCK_CONNECT).then_some(Market::HkConnect).or_else(|| self.cue(MARKETS));
        named.or_else(by_suffix).or(class.is_future().then_some(Market::Exchange)).filter(|_| !class.is_account())
    }

    /// `listed` is the class in the securities table.
    pub fn meaning(&self, mapped: &Accounts, listed: Option<Class>) -> Result<AccountKind> {
        if self.is_interest() {
            return Ok(AccountKind::Is(if self.top().starts_with('2') { OtherLiability } else { OtherAsset }));
        }
        let given = listed.or_else(|| mapped.class(self.account.code));
        // A swap has no quantity, and is a holding once its class is given.
        let is_classed = given.is_some_and(|class| !class.is_future() && class != StockOption);
        if self.is_of_derivatives() && (self.cancels_cost() || (self.account.quantity.is_none() && !is_classed)) {
            return Ok(AccountKind::Offset);
        }
        given.map(AccountKind::Is).or_else(|| self.standard_meaning()).ok_or_else(|| {
            let (code, name) = (self.account.code, self.account.name);
            let advice = "give its class in the securities table, or map the account with `--accounts`";
            let error = Error::new(format!("the class of account {code} ({name}) is not known; {advice}"));
            let chinese = format!(
                "无法确定科目 {code}（{name}）的资产类别；请在证券信息表中注明，或用 --accounts 提供科目对照表"
            );
            self.account.cell.place(error.in_chinese(chinese))
        })
    }

    fn standard_meaning(&self) -> Option<AccountKind> {
        let own = |cues| cued(cues, self.account.name);
        let refined = |cues| self.cue(cues).map(AccountKind::Is).or_else(|| own(cues).map(AccountKind::Named));
        Some(AccountKind::Is(match self.top() {
            "1002" => self.cue(DEPOSITS).unwrap_or(DemandDeposit),
            "1021" => SettlementReserve,
            "1031" => MarginDeposit,
            "1102" => self.cue(STOCKS).unwrap_or(CommonStock),
            // Many charts keep policy banks' bonds among the other financial bonds.
            "1103" | "1112" if self.cue(BONDS) == Some(FinancialBond) && own(BONDS) == Some(PolicyBankBond) => {
                return Some(AccountKind::Named(PolicyBankBond));
            }
            "1103" | "1112" => return refined(BONDS),
            "1104" | "1113" => Abs,
            "1108" | "1114" | "3202" => {
                return Some(
                    self.cue(BONDS)
                        .filter(|_| !self.says(&["基金", "理财", "计划"]))
                        .map_or(AccountKind::Unclassed, AccountKind::Is),
                );
            }
            "1107" | "1511" => return Some(AccountKind::Unclassed),
            "1105" => {
                return refined(FUNDS).or(self.account.name.contains("ETF").then_some(AccountKind::Named(EquityEtf)));
            }
            "1106" => Warrant,
            "1202" => self.cue(REVERSE_REPOS).unwrap_or(ReverseRepo),
            "1207" => SubscriptionReceivable,
            "1203" | "1204" | "1221" | "1501" => OtherAsset,
            "2001" => Borrowing,
            "2202" => Repo,
            top if top.starts_with('2') && self.says(&["应付", "利息"]) => OtherLiability,
            top if top.starts_with('2') => self.cue(LIABILITIES).unwrap_or(OtherLiability),
            "3003" => return Some(AccountKind::EitherSide),
            "3102" | "3201" if self.says(&["商品"]) => return None,
            "3102" | "3201" if self.derivatives() == [OtcDerivative] => OtcDerivative,
            "3102" | "3201" => return refined(DERIVATIVES).or_else(|| self.future_by_code().map(AccountKind::Is)),
            "4001" | "4011" | "4103" | "4104" => return Some(AccountKind::Equity),
            _ => return None,
        }))
    }

    /// The contracts of the financial futures exchange.
    fn future_by_code(&self) -> Option<Class> {
        match split_code(self.component_and_security().1?).0.trim_end_matches(|c: char| c.is_ascii_digit()) {
            "IF" | "IH" | "IC" | "IM" => Some(IndexFuture),
            "T" | "TF" | "TS" | "TL" => Some(BondFuture),
            _ => None,
        }
    }

    pub fn guessed(&self, class: Class) -> Error {
        let name = self.account.name;
        let warning =
            Error::new(format!("{name} was taken for `{class}` by its name; confirm it in the securities table"));
        self.account
            .cell
            .place(warning.in_chinese(format!("“{name}”按名称视为{}，请在证券信息表中确认", class.chinese())))
    }

    pub fn left_out(&self) -> Error {
        let (code, name) = (self.account.code, self.account.name);
        let advice = "rules that it could change are unknown until `--accounts` gives its class";
        let warning = Error::new(format!("account {code} ({name}) counts in the totals only; {advice}"));
        let chinese = format!(
            "科目 {code}（{name}）只计入合计，未作为持仓；用 --accounts 注明类别之前，可能受其影响的规则无法判断"
        );
        self.account.cell.place(warning.in_chinese(chinese))
    }

    pub fn undetailed(&self) -> Error {
        let name = self.account.name;
        let warning =
            Error::new(format!("no security is listed under {name}; export the table down to its last level"));
        self.account.cell.place(warning.in_chinese(format!("“{name}”下没有证券明细，请导出到最末级科目")))
    }
}
