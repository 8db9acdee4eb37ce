//! Cutoffs, office hours and deadlines.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::{Party, Review, Source, is_default};
use crate::common::vocabulary::vocabulary;
use crate::quantity::{Clock, Period};

/// The latest time for an instruction, a payment or a notice.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Cutoff {
    /// Made from the meaning.
    pub id: String,
    /// The rule in Chinese.
    #[serde(default)]
    pub reads: String,
    /// What must happen.
    pub event: Event,
    /// Who must act.
    #[serde(default, skip_serializing_if = "is_default")]
    pub party: Option<Party>,
    /// The day, such as `T+1`; absent for the day of the event itself.
    #[serde(default, skip_serializing_if = "is_default")]
    pub day: Option<String>,
    /// The time of day.
    #[serde(default, skip_serializing_if = "is_default")]
    pub time: Option<Clock>,
    /// How long before the event, in hours or minutes.
    #[serde(default, skip_serializing_if = "is_default")]
    pub lead: Option<Period>,
    /// What a person decided.
    #[serde(default, skip_serializing_if = "is_default")]
    pub review: Option<Review>,
    /// Every place that states it.
    #[serde(default)]
    pub sources: Vec<Source>,
}

vocabulary! {
    /// What a cutoff is for.
    pub enum Event as "event" {
        SameDayPayment = "same_day_payment" "当日到账指令",
        TimedPayment = "timed_payment" "定时到账指令",
        NewIssuePayment = "new_issue_payment" "网下申购缴款指令",
        T0Settlement = "t0_settlement" "T+0非担保交收指令",
        Interbank = "interbank" "银行间交易指令",
        FuturesTransfer = "futures_transfer" "期货出入金指令",
        WarrantExercise = "warrant_exercise" "权证行权",
        Funding = "funding" "补足交收头寸",
        RegistrarData = "registrar_data" "申购赎回数据",
        NetReceivable = "net_receivable" "净应收款划入",
        NetPayable = "net_payable" "净应付款划出",
        Instruction = "instruction" "划款指令",
        NetPayableInstruction = "net_payable_instruction" "净应付款划款指令",
        Collection = "collection" "收款指令",
        BankTransfer = "bank_transfer" "银证转账指令",
        Deposit = "deposit" "存款投资指令",
        FundSubscription = "fund_subscription" "场外基金申购指令",
        SubscriptionMoney = "subscription_money" "申购款划入",
        RedemptionMoney = "redemption_money" "赎回款划出",
        DividendMoney = "dividend_money" "分红款划出",
        Collateral = "collateral" "担保品",
        CorporateAction = "corporate_action" "公司行动申报",
        Declaration = "declaration" "申报",
        Statement = "statement" "报表或数据发送",
        Valuation = "valuation" "估值结果发送",
        OtcPayment = "otc_payment" "场外投资划款指令",
        /// The quote says what.
        Other = "other" "其他事项（见原文）",
    }
}

/// The hours in which the custodian handles instructions.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct OfficeHours {
    /// Made from the meaning.
    pub id: String,
    /// The rule in Chinese.
    #[serde(default)]
    pub reads: String,
    /// The start and end of each stretch of the day.
    pub periods: Vec<[Clock; 2]>,
    /// What a person decided.
    #[serde(default, skip_serializing_if = "is_default")]
    pub review: Option<Review>,
    /// Every place that states it.
    #[serde(default)]
    pub sources: Vec<Source>,
}

/// A deadline that is counted in days or months.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Deadline {
    /// Made from the meaning.
    pub id: String,
    /// The rule in Chinese.
    #[serde(default)]
    pub reads: String,
    /// What must be done.
    pub task: Task,
    /// Who must do it.
    #[serde(default, skip_serializing_if = "is_default")]
    pub party: Option<Party>,
    /// The time allowed: from the period's end for a report, from receipt for a review, from the order day for money.
    pub within: Period,
    /// What a person decided.
    #[serde(default, skip_serializing_if = "is_default")]
    pub review: Option<Review>,
    /// Every place that states it.
    #[serde(default)]
    pub sources: Vec<Source>,
}

vocabulary! {
    /// What a deadline is for.
    pub enum Task as "task" {
        MonthlyReport = "monthly_report" "编制月度报表",
        QuarterlyReport = "quarterly_report" "编制季度报告",
        InterimReport = "interim_report" "编制中期报告",
        AnnualReport = "annual_report" "编制年度报告",
        MonthlyReview = "monthly_review" "复核月度报表",
        QuarterlyReview = "quarterly_review" "复核季度报告",
        InterimReview = "interim_review" "复核中期报告",
        AnnualReview = "annual_review" "复核年度报告",
        SubscriptionSettlement = "subscription_settlement" "申购款交收",
        RedemptionSettlement = "redemption_settlement" "赎回款交收",
        RedemptionPayment = "redemption_payment" "向投资人支付赎回款",
        DistributionPayment = "distribution_payment" "发放红利",
    }
}

vocabulary! {
    /// Which days count as working days.
    #[derive(Default)]
    pub enum WorkingDay as "meaning of a working day" {
        #[default]
        Trading = "trading" "证券交易所的交易日",
        /// The State Council's calendar, which makes some weekend days working days.
        Statutory = "statutory" "法定工作日",
    }
}
