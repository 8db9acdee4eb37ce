//! A day's verdicts as the workspace's page shows them, with what it should ask for.

use serde::Serialize;

use crate::Pack;
use crate::evaluate::wants::{Want, wants};
use crate::evaluate::words::grouped;
use crate::evaluate::{Evaluation, Position, Verdict};
use crate::pack::measure::Class;
use crate::portfolio::FactKey;
use crate::report::{Outcome, facts};
use crate::review::{Item, Progress};

/// How many of the holdings behind one verdict are listed.
const MOST_HOLDINGS: usize = 200;

#[derive(Serialize)]
pub(super) struct Judged {
    date: String,
    nav: String,
    total_assets: String,
    /// What bears on trust in the verdicts.
    cautions: Vec<String>,
    facts: Vec<Question>,
    needs_trades: bool,
    needs_others: bool,
    results: Vec<Row>,
}

/// A fact that the rules read.
#[derive(Serialize)]
struct Question {
    name: &'static str,
    label: &'static str,
    form: &'static str,
    /// Some rule could not be judged without it.
    is_missing: bool,
}

#[derive(Serialize)]
struct Row {
    clause: String,
    reads: String,
    quote: String,
    doubts: Vec<String>,
    outcome: Outcome,
    /// The group, code, name, class and amount of each holding in breach.
    holdings: Vec<[String; 5]>,
    more_holdings: usize,
}

impl Judged {
    pub fn new(pack: &Pack, evaluation: &Evaluation, needs_second_reviewer: bool, warnings: Vec<String>) -> Self {
        let items = Item::take_all(&mut pack.on(evaluation.portfolio.date).into_owned());
        let row = |verdict: &Verdict| Row::new(verdict, items.iter().find(|item| item.id() == Some(&verdict.rule)));
        let mut results: Vec<Row> = evaluation.results.iter().map(row).collect();
        results.sort_by_key(|row| row.outcome.urgency());

        let lacks =
            |name: &str| evaluation.results.iter().flat_map(|verdict| &verdict.missing).any(|one| one.name == name);
        let wanted = wants(pack);
        let asked = FactKey::ALL.iter().filter(|key| wanted.contains_key(&Want::Fact(**key)) || lacks(key.name()));
        let question = |key: &FactKey| Question {
            name: key.name(),
            label: key.chinese(),
            form: key.form()[1],
            is_missing: lacks(key.name()),
        };
        let totals = evaluation.portfolio;
        Judged {
            date: totals.date.to_string(),
            nav: grouped(totals.nav),
            total_assets: grouped(totals.total_assets),
            cautions: cautions(pack, needs_second_reviewer).into_iter().chain(warnings).collect(),
            facts: asked.map(question).collect(),
            needs_trades: lacks("trades"),
            needs_others: lacks("others"),
            results,
        }
    }
}

fn cautions(pack: &Pack, needs_second_reviewer: bool) -> Vec<String> {
    let outstanding = Progress::new(pack, needs_second_reviewer).outstanding();
    let cautions = [
        pack.all_limits().next().is_none().then(|| "这份文件中没有可判断的投资限制。".to_owned()),
        (outstanding > 0).then(|| format!("尚有 {outstanding} 项未审核完毕，结果仅供参考。")),
        (!pack.unparsed.is_empty()).then(|| format!("有 {} 条未能识别，未作判断。", pack.unparsed.len())),
        (!pack.manual.is_empty()).then(|| format!("有 {} 条须人工监督，不在下表中。", pack.manual.len())),
    ];
    cautions.into_iter().flatten().collect()
}

impl Row {
    fn new(verdict: &Verdict, rule: Option<&Item>) -> Self {
        let cells = |group: &Option<String>, held: &Position| {
            let class = Class::named(held.class).map_or(held.class, Class::chinese);
            let name = held.portfolio.as_ref().map_or(held.name.clone(), |other| format!("{}（{other}）", held.name));
            [group.clone().unwrap_or_default(), held.code.clone(), name, class.to_owned(), grouped(held.amount)]
        };
        let behind =
            || verdict.breaches.iter().flat_map(|breach| breach.holdings.iter().map(move |held| (&breach.group, held)));
        Row {
            clause: verdict.clause.clone(),
            reads: verdict.reads.clone(),
            quote: rule.and_then(|rule| rule.sources().first()).map(|source| source.quote.clone()).unwrap_or_default(),
            doubts: rule.into_iter().flat_map(Item::doubts).map(facts::doubt).collect(),
            outcome: Outcome::new(verdict, rule.and_then(Item::as_limit)),
            holdings: behind().take(MOST_HOLDINGS).map(|(group, held)| cells(group, held)).collect(),
            more_holdings: behind().count().saturating_sub(MOST_HOLDINGS),
        }
    }
}
