//! What staff call fees, events, records and parties, beside the names in the vocabularies.

use crate::pack::{Event, FeeKind, Party, Records};
use crate::portfolio::table::{Cell, simplified};
use crate::{Error, Result};

/// A vocabulary, by every name.
pub(super) struct Words<T: 'static> {
    all: &'static [T],
    /// English and Chinese.
    names: fn(T) -> [&'static str; 2],
    /// Between spaces. A word that could mean two things is left out, so that it is refused and not guessed.
    synonyms: &'static [(T, &'static str)],
}

pub(super) const FEES: Words<FeeKind> = Words {
    all: FeeKind::ALL,
    names: |kind| [kind.name(), kind.chinese()],
    synonyms: &[
        (FeeKind::Management, "管理人报酬 管理费用 固定管理费 应付管理人报酬 应付管理费"),
        (FeeKind::Custody, "托管人报酬 托管费用 应付托管费"),
        (FeeKind::SalesService, "销售服务费用 应付销售服务费"),
        (FeeKind::IndexLicence, "指数使用费 指数许可使用费 指数许可费 标的指数许可使用费"),
        (FeeKind::OperationService, "外包服务费 基金服务费 行政服务费 应付运营服务费"),
        (FeeKind::Advisory, "投顾费 应付投资顾问费"),
    ],
};

pub(super) const EVENTS: Words<Event> = Words {
    all: Event::ALL,
    names: |event| [event.name(), event.chinese()],
    synonyms: &[
        (Event::Instruction, "付款 资金划拨 一般划款 普通划款"),
        (Event::SameDayPayment, "当日划款 当天划款 当天到账 当日付款 当日支付"),
        (Event::TimedPayment, "定时划款 定时付款 定时支付 指定时点到账 时点到账"),
        (Event::NewIssuePayment, "新股申购 新债申购 网下申购 新股缴款 新债缴款 网下缴款"),
        (Event::T0Settlement, "非担保交收 T+0交收 RTGS"),
        (Event::Interbank, "银行间 银行间结算 银行间划款"),
        (Event::FuturesTransfer, "期货入金 期货出金 出入金 银期转账"),
        (Event::BankTransfer, "银转证 证转银"),
        (Event::Deposit, "定期存款 存款划款"),
        (Event::FundSubscription, "场外申购 申购场外基金"),
        (Event::Funding, "补足头寸 头寸补足"),
        (Event::RegistrarData, "申赎数据"),
        (Event::NetReceivable, "净应收款 净申购款"),
        (Event::NetPayable, "净应付款 净赎回款"),
        (Event::SubscriptionMoney, "申购款 申购资金"),
        (Event::RedemptionMoney, "赎回款 赎回资金 赎回划款"),
        (Event::DividendMoney, "分红款 现金红利 分红划款"),
        (Event::Valuation, "估值结果"),
        (Event::OtcPayment, "场外衍生品划款指令"),
    ],
};

pub(super) const RECORDS: Words<Records> = Words {
    all: Records::ALL,
    names: |records| [records.name(), records.chinese()],
    synonyms: &[
        (Records::MaterialContracts, "重大合同原件 重要合同"),
        (Records::HolderRegister, "持有人名册 持有人名单"),
        (
            Records::Archives,
            "会计账册 会计账簿 账册 账簿 会计凭证 原始凭证 记账凭证 会计档案 会计资料 交易记录 业务记录",
        ),
        (Records::Liquidation, "清算账册 清算文件 清算资料 清算档案"),
        (Records::WorkingPapers, "底稿"),
        (Records::RegistrarData, "申赎数据"),
        (Records::Instructions, "指令 划款指令 授权文件 授权通知"),
        (Records::Communications, "电话录音 通讯记录"),
    ],
};

pub(super) const PARTIES: Words<Party> = Words {
    all: Party::ALL,
    names: |party| [party.name(), party.chinese()],
    synonyms: &[
        (Party::Custodian, "托管行 托管银行"),
        (Party::Registrar, "注册登记机构 注册登记人 TA"),
        (Party::Broker, "券商 证券经纪商"),
    ],
};

impl<T: Copy + PartialEq> Words<T> {
    /// What a cell names. An error lists the choices.
    pub fn read(&self, cell: Cell) -> Result<Option<T>> {
        let Some(text) = cell.text() else { return Ok(None) };
        let wanted = stem(text);
        let is_meant = |word: &T| self.spellings(*word).any(|name| stem(name) == wanted);
        self.all.iter().copied().find(is_meant).map(Some).ok_or_else(|| {
            let listed =
                |language: usize| self.all.iter().map(|word| (self.names)(*word)[language]).collect::<Vec<_>>();
            none_of(cell, &listed(0), &listed(1))
        })
    }

    fn spellings(&self, word: T) -> impl Iterator<Item = &'static str> {
        let synonyms = self.synonyms.iter().filter(move |(meant, _)| *meant == word);
        (self.names)(word).into_iter().chain(synonyms.flat_map(|(_, names)| names.split(' ')))
    }
}

/// A name less the words that may be left out of it.
fn stem(name: &str) -> String {
    let name = simplified(name).replace('帐', "账");
    let name = name.strip_prefix("基金").unwrap_or(&name);
    let short = ["指令", "fee"].iter().find_map(|ending| name.strip_suffix(ending));
    short.filter(|short| !short.is_empty()).unwrap_or(name).to_owned()
}

/// The error for a cell that names none of its choices.
pub(super) fn none_of(cell: Cell, english: &[&str], chinese: &[&str]) -> Error {
    let text = cell.raw();
    let error = Error::new(format!("`{text}` is none of: {}", english.join(", ")));
    cell.place(error.in_chinese(format!("无法识别“{text}”，应为以下之一：{}", chinese.join("、"))))
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::*;

    fn check<T: Copy + PartialEq>(words: &Words<T>) {
        let (page, mut seen) = (include_str!("../../docs/operations.md"), HashSet::new());
        for word in words.all {
            let names: Vec<&str> = words.spellings(*word).collect();
            let row = format!("| `{}` | {} |", names[0], names[1..].join(", "));
            assert!(page.contains(&row), "{row}");
            names.iter().for_each(|name| assert!(seen.insert(stem(name)), "{name}"));
        }
    }

    #[test]
    fn every_name_means_one_thing_and_is_in_the_manual() {
        check(&FEES);
        check(&EVENTS);
        check(&RECORDS);
        check(&PARTIES);
    }
}
