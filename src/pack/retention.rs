//! How long records are kept.

use std::fmt;
use std::str::FromStr;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::{Party, Review, Source, is_default};
use crate::Error;
use crate::common::vocabulary::{as_string, vocabulary};
use crate::quantity::Period;

/// How long one kind of record must be kept.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Retention {
    /// Made from the meaning.
    pub id: String,
    /// The rule in Chinese.
    #[serde(default)]
    pub reads: String,
    /// What is kept.
    pub records: Records,
    /// For how long, at least.
    pub period: Keep,
    /// Who keeps it.
    #[serde(default, skip_serializing_if = "is_default")]
    pub keepers: Vec<Party>,
    /// When the period starts; absent where the text is silent.
    #[serde(default, skip_serializing_if = "is_default")]
    pub from: Option<KeepFrom>,
    /// What a person decided.
    #[serde(default, skip_serializing_if = "is_default")]
    pub review: Option<Review>,
    /// Every place that states it.
    #[serde(default)]
    pub sources: Vec<Source>,
}

vocabulary! {
    /// A kind of record.
    pub enum Records as "kind of record" {
        MaterialContracts = "material_contracts" "重大合同",
        HolderRegister = "holder_register" "基金份额持有人名册",
        Archives = "archives" "业务档案",
        Liquidation = "liquidation" "清算账册及文件",
        WorkingPapers = "working_papers" "工作底稿",
        RegistrarData = "registrar_data" "申购赎回数据",
        Instructions = "instructions" "指令及授权文件",
        Suitability = "suitability" "投资者适当性资料",
        ClientIdentity = "client_identity" "客户身份资料",
        Communications = "communications" "录音及通讯记录",
        Disclosures = "disclosures" "信息披露文件",
    }
}

vocabulary! {
    /// What starts a retention period.
    pub enum KeepFrom as "start of a retention period" {
        ContractEnd = "contract_end" "基金合同终止",
        LiquidationEnd = "liquidation_end" "清算结束",
        AccountClosure = "account_closure" "基金账户销户",
        /// Counted from the day given for the closing of the account.
        RelationshipEnd = "relationship_end" "业务关系结束",
    }
}

/// The length of a retention period.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Keep {
    /// The text only points to the law.
    Statutory,
    /// The text gives this period.
    For(Period),
}

impl fmt::Display for Keep {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Keep::Statutory => f.write_str("statutory"),
            Keep::For(period) => period.fmt(f),
        }
    }
}

impl FromStr for Keep {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        if text == "statutory" { Ok(Keep::Statutory) } else { text.parse().map(Keep::For) }
    }
}

as_string!(Keep, "A period, or statutory");
