//! What the page's forms offer, taken from the pack's vocabularies.

use std::collections::BTreeMap;
use std::iter::successors;
use std::sync::LazyLock;

use serde::Serialize;

use crate::pack::measure::{
    Action, Class, Comparison, Figure, Flag, Function, Group, Logic, Market, Operand, Share, State, Test,
};
use crate::pack::{
    CureFrom, DayCount, Event, Excludes, Exempt, FORMAT, FeeBase, FeeKind, FundType, Holder, KeepFrom, Limit, Measure,
    Pack, Party, Per, Records, ReviewState, Task, TermKind,
};
use crate::quantity::{Bound, Rating, Unit};
use crate::review::Kind;

/// One option of a select box.
#[derive(Debug, Default, Serialize)]
pub(super) struct Choice {
    name: String,
    label: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    group: Option<&'static str>,
    /// The kind of value that follows the name.
    #[serde(skip_serializing_if = "Option::is_none")]
    argument: Option<&'static str>,
    /// The kinds of bound that a function or figure takes.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    bounds: Vec<&'static str>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    needs_grouping: bool,
}

impl Choice {
    fn new(name: &str, label: &str) -> Self {
        Choice { name: name.to_owned(), label: label.to_owned(), ..Choice::default() }
    }

    fn taking(self, argument: &'static str) -> Self {
        Choice { argument: Some(argument), ..self }
    }
}

macro_rules! all {
    ($vocabulary:ty) => {
        <$vocabulary>::ALL.iter().map(|one| Choice::new(one.name(), one.chinese())).collect::<Vec<_>>()
    };
}

pub(super) static VOCABULARY: LazyLock<BTreeMap<&str, Vec<Choice>>> = LazyLock::new(|| {
    BTreeMap::from([
        ("comparison", all!(Comparison)),
        ("cure_from", all!(CureFrom)),
        ("day_count", all!(DayCount)),
        ("event", all!(Event)),
        ("excludes", all!(Excludes)),
        ("exempt", all!(Exempt)),
        ("fact", facts()),
        ("fee_base", all!(FeeBase)),
        ("fee_kind", all!(FeeKind)),
        ("fund_type", all!(FundType)),
        ("holder", all!(Holder).into_iter().filter(|holder| holder.name != Holder::Fund.name()).collect()),
        ("keep_from", all!(KeepFrom)),
        ("kind", all!(Kind)),
        ("operand", operands()),
        ("party", all!(Party)),
        ("per", all!(Per)),
        ("rating", ratings()),
        ("records", all!(Records)),
        ("state", all!(ReviewState)),
        ("task", all!(Task)),
        ("term_kind", all!(TermKind)),
        ("test", tests()),
        ("unit", all!(Unit)),
    ])
});

fn under_headings<const N: usize>(groups: [(&'static str, Vec<Choice>); N]) -> Vec<Choice> {
    let under = |(heading, choices): (_, Vec<Choice>)| {
        choices.into_iter().map(move |choice| Choice { group: Some(heading), ..choice })
    };
    groups.into_iter().flat_map(under).collect()
}

fn ratings() -> Vec<Choice> {
    let scales = ["AAA", "A-1"].map(|best| successors(Rating::named(best), |rating| rating.worse()));
    scales.into_iter().flatten().map(|rating| Choice::new(&rating.to_string(), &rating.to_string())).collect()
}

fn tests() -> Vec<Choice> {
    let mut groups = all!(Group);
    groups.push(Choice::new("asset", "全部资产"));
    let mut flags = all!(Flag);
    flags.push(Choice::new("flag", "自定义标记").taking("name"));
    let mut actions = all!(Action);
    actions.extend([Choice::new("long", "多头"), Choice::new("short", "空头")]);
    let compared = vec![
        Choice::new("rated", "信用评级为").taking("rating"),
        Choice::new("rated_below", "信用评级低于").taking("rating"),
        Choice::new("issuer_rated_below", "主体评级低于").taking("rating"),
        Choice::new("due_within", "剩余期限不超过").taking("period"),
        Choice::new("due_from", "剩余期限不少于").taking("period"),
    ];
    under_headings([
        ("资产大类", groups),
        ("资产品种", all!(Class)),
        ("市场", all!(Market)),
        ("评级与期限", compared),
        ("持仓标记", flags),
        ("交易方向", actions),
    ])
}

fn facts() -> Vec<Choice> {
    let others = [
        Choice::new("before_open", "开放期开始前").taking("period"),
        Choice::new("after_open", "开放期结束后").taking("period"),
        Choice::new("holds", "持有").taking("selector"),
        Choice::new("date", "日期").taking("date"),
    ];
    all!(State).into_iter().chain(others).chain(all!(Share).into_iter().map(|share| share.taking("percent"))).collect()
}

fn operands() -> Vec<Choice> {
    let function = |function: &Function| Choice {
        bounds: bounds_of(Operand::Call(*function, Logic::Is(Test::Asset))),
        ..Choice::new(function.name(), function.chinese()).taking("selector")
    };
    let figure = |figure: &Figure| Choice {
        bounds: bounds_of(Operand::Figure(*figure)),
        needs_grouping: figure.is_of_group(),
        ..Choice::new(figure.name(), figure.chinese())
    };
    let (of_groups, of_fund) = Figure::ALL.iter().map(figure).partition(|choice| choice.needs_grouping);
    under_headings([
        ("基金数据", of_fund),
        ("按持仓或交易计算", Function::ALL.iter().map(function).collect()),
        ("分组数据", of_groups),
    ])
}

/// Asks the pack's own validation, so that the form and the build cannot come to disagree.
fn bounds_of(operand: Operand) -> Vec<&'static str> {
    let is_valid = |example: &str| {
        let max = example.parse().ok();
        let base = matches!(max, Some(Bound::Percent(_))).then(|| Measure::of(Operand::Figure(Figure::Nav)));
        let (id, per) = ("example".to_owned(), Some(Per::Security));
        let limits = vec![Limit { id, per, base, max, ..Limit::on(Measure::of(operand.clone())) }];
        Pack { format: FORMAT, limits, ..Pack::default() }.validate().is_ok()
    };
    let kinds = [("percent", "1%"), ("amount", "1 CNY"), ("rating", "AAA"), ("period", "1 year")];
    kinds.into_iter().filter(|(_, example)| is_valid(example)).map(|(kind, _)| kind).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::pack::{Condition, Selector};

    fn spelled(choice: &Choice) -> String {
        let argument = match choice.argument {
            None => "",
            Some("rating") => "(AA)",
            Some("period") => "(1 year)",
            Some("name") => "(绿色)",
            Some("selector") => "(stock)",
            Some("percent") => " > 20%",
            Some("date") => " <= 2035-12-31",
            Some(other) => panic!("the page has no control for `{other}`"),
        };
        format!("{}{argument}", choice.name)
    }

    #[test]
    fn every_choice_is_a_name_of_the_measure_language() {
        VOCABULARY["test"].iter().for_each(|choice| drop(spelled(choice).parse::<Selector>().unwrap()));
        VOCABULARY["fact"].iter().for_each(|choice| drop(spelled(choice).parse::<Condition>().unwrap()));
        VOCABULARY["operand"].iter().for_each(|choice| drop(spelled(choice).parse::<Measure>().unwrap()));
    }

    #[test]
    fn each_function_takes_the_bounds_of_its_scale() {
        let bounds = |name| &VOCABULARY["operand"].iter().find(|choice| choice.name == name).unwrap().bounds;
        assert_eq!(*bounds("value"), ["percent", "amount"]);
        assert_eq!(*bounds("lowest_rating"), ["rating"]);
        assert_eq!(*bounds("average_maturity"), ["period"]);
    }
}
