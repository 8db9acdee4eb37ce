//! The document and the fund that a pack is about.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::{Review, is_default};
use crate::common::vocabulary::vocabulary;
use crate::quantity::Period;

/// The file that a pack was compiled from.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Document {
    /// The file's name, without its folder.
    pub file: String,
    /// The SHA-256 of the file's bytes, in hexadecimal.
    pub sha256: String,
    /// What kind of document it is.
    pub kind: DocumentKind,
}

vocabulary! {
    /// A kind of fund document.
    #[derive(Default)]
    pub enum DocumentKind as "kind of document" {
        #[default]
        CustodyAgreement = "custody_agreement" "托管协议",
        Prospectus = "prospectus" "招募说明书",
        FundContract = "fund_contract" "基金合同",
        /// It only amends another document.
        Supplement = "supplement" "补充协议",
    }
}

impl DocumentKind {
    /// Of a fund's documents, the one of the lowest rank is the main one.
    pub(crate) fn rank(self) -> u8 {
        match self {
            DocumentKind::CustodyAgreement => 0,
            DocumentKind::Prospectus => 2,
            DocumentKind::Supplement => 3,
            _ => 1,
        }
    }
}

/// The fund and its parties. What the document does not state is absent.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Fund {
    /// The fund's full name.
    #[serde(default, skip_serializing_if = "is_default")]
    pub name: Option<String>,
    /// The manager.
    #[serde(default, skip_serializing_if = "is_default")]
    pub manager: Option<String>,
    /// The custodian.
    #[serde(default, skip_serializing_if = "is_default")]
    pub custodian: Option<String>,
    /// The type; a feeder has its target's.
    #[serde(default, rename = "type", skip_serializing_if = "is_default")]
    pub kind: Option<FundType>,
    /// What else sets it apart.
    #[serde(default)]
    pub traits: Vec<Trait>,
    /// The share classes, by letter.
    #[serde(default, skip_serializing_if = "is_default")]
    pub share_classes: Vec<String>,
    /// The time from the effective date during which ratios do not bind.
    #[serde(default, skip_serializing_if = "is_default")]
    pub build_up: Option<Period>,
    /// A person's correction of the name, the type or the build-up period.
    #[serde(default, skip_serializing_if = "is_default")]
    pub review: Option<Review>,
}

impl Fund {
    /// Whether it is a private fund or an asset-management plan.
    pub(crate) fn is_private(&self) -> bool {
        self.traits.iter().any(|one| matches!(one, Trait::Private | Trait::Plan))
    }
}

vocabulary! {
    /// What a fund mainly holds.
    pub enum FundType as "type of fund" {
        Equity = "equity" "股票型",
        Bond = "bond" "债券型",
        Mixed = "mixed" "混合型",
        Money = "money" "货币市场",
        Fof = "fof" "基金中基金",
        Commodity = "commodity" "商品",
    }
}

vocabulary! {
    /// What sets a fund apart from others of its type.
    pub enum Trait as "trait" {
        Index = "index" "指数",
        Enhanced = "enhanced" "指数增强",
        Etf = "etf" "ETF",
        Feeder = "feeder" "联接基金",
        Lof = "lof" "LOF",
        Qdii = "qdii" "QDII",
        PeriodicOpen = "periodic_open" "定期开放",
        Closed = "closed" "封闭运作",
        HoldingPeriod = "holding_period" "持有期",
        PensionTarget = "pension_target" "养老目标",
        Ncd = "ncd" "同业存单",
        Sponsored = "sponsored" "发起式",
        Private = "private" "私募基金",
        Plan = "plan" "资产管理计划",
    }
}

vocabulary! {
    /// Someone whom a rule binds.
    pub enum Party as "party" {
        Manager = "manager" "基金管理人",
        Custodian = "custodian" "基金托管人",
        Registrar = "registrar" "登记机构",
        Adviser = "adviser" "审计及法律服务机构",
        Broker = "broker" "经纪机构",
        Distributor = "distributor" "销售机构",
    }
}
