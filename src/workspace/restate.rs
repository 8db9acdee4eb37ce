//! A clause in a reviewer's own words, read by the grammar.

use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};

use super::Workspace;
use crate::review::{Item, Kind};
use crate::{Agreement, Grammar, Pack, Result};

/// In characters. It is read again at each pause in typing.
const LONGEST: usize = 2000;

/// A clause counts only in a chapter that may hold its kind of rule, so it is tried in each.
const CHAPTERS: [&str; 4] =
    ["基金托管人对基金管理人的业务监督和核查", "基金费用", "指令的发送、确认及执行", "基金有关文件档案的保存"];

#[derive(Deserialize)]
pub(super) struct Words {
    text: String,
}

#[derive(Default, Serialize)]
pub(super) struct Restatement {
    rules: Vec<Reading>,
    /// In Chinese, why the words cannot be used; empty where they can.
    problem: &'static str,
    unknown: Vec<String>,
}

#[derive(Serialize)]
struct Reading {
    kind: Kind,
    rule: Map<String, Value>,
    reads: String,
}

/// Compiles a clause as the only one of an agreement. One that states nothing is no agreement, and gives no pack.
fn compile_clause(chapter: &str, clause: &str, grammar: &Grammar) -> Option<Pack> {
    let agreement = format!("托管协议\n一、{chapter}\n{clause}\n");
    Agreement::from_bytes("restated.txt", agreement.as_bytes(), grammar).ok().map(Agreement::into_pack)
}

impl Workspace {
    /// Gives rules only where all of the words are understood.
    pub(super) fn restate(&self, Words { text }: Words) -> Result<Restatement> {
        let refusal = |problem| Restatement { problem, ..Restatement::default() };
        if text.chars().count() > LONGEST {
            return Ok(refusal("句子太长，请一次只写一条。"));
        }
        let grammar = &self.documents.grammar;
        let mut first_refusal = None;
        for chapter in CHAPTERS {
            let Some(mut pack) = compile_clause(chapter, text.trim(), grammar) else { continue };
            let unknown: Vec<String> = pack.unparsed.iter().flat_map(|entry| entry.unknown.clone()).collect();
            let problem = if !pack.unparsed.is_empty() {
                if unknown.is_empty() {
                    "还没有读懂，请换一种说法。"
                } else {
                    "标出的词语还没有读懂，请换一种说法。"
                }
            } else if !pack.manual.is_empty() {
                "其中有只能由人判断的内容，无法成为规则。"
            } else if pack.definitions != grammar.readings {
                "这里不能定义术语，请直接写出所指的资产。"
            } else {
                let reading =
                    |rule: Item| Reading { kind: rule.kind(), rule: rule.meaning(), reads: rule.reads().to_owned() };
                let rules: Vec<Reading> = Item::take_all(&mut pack).into_iter().map(reading).collect();
                if rules.is_empty() {
                    continue;
                }
                return Ok(Restatement { rules, ..Restatement::default() });
            };
            // A limit that was half understood must not pass for whatever another chapter finds in it.
            if !unknown.is_empty() || !pack.limits.is_empty() {
                return Ok(Restatement { unknown, ..refusal(problem) });
            }
            first_refusal.get_or_insert(problem);
        }
        Ok(refusal(first_refusal.unwrap_or("没有读出规则。可以这样写：本基金持有的债券不超过基金资产净值的20%。")))
    }
}
