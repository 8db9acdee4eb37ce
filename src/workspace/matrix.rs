//! The funds against their limits and fees, with those that differ from the rest marked.

use std::cmp::Reverse;
use std::collections::HashMap;

use serde::{Deserialize, Serialize};

use super::Workspace;
use super::fund::Fund;
use super::overview::Search;
use crate::pack::{Doubt, Limit, Review};
use crate::{Pack, Result};

/// What one fund sets for one thing.
pub(super) struct Term {
    /// What is limited or charged, without its figure. Terms of one title share a column.
    title: String,
    is_fee: bool,
    value: String,
    /// What to know before trusting it.
    caution: String,
}

#[derive(Default, Deserialize)]
#[serde(default)]
pub(super) struct Query {
    /// Words in the funds to compare.
    q: String,
    /// Words in the columns to show.
    terms: String,
    /// The title of the column whose outliers come first.
    sort: String,
    most: Option<usize>,
    pub most_columns: Option<usize>,
}

#[derive(Serialize)]
pub(super) struct Matrix {
    pub total: usize,
    pub total_columns: usize,
    pub columns: Vec<Column>,
    pub rows: Vec<Row>,
}

#[derive(Serialize)]
pub(super) struct Column {
    pub title: String,
    /// Each value and how many funds have it, the commonest first.
    pub values: Vec<(String, usize)>,
    /// How many funds have no such rule.
    pub absent: usize,
    /// The value of more than half of the funds that have the rule, if any is.
    pub usual: Option<String>,
}

#[derive(Serialize)]
pub(super) struct Row {
    pub file: String,
    pub name: String,
    /// A rule that it seems to lack may be among these.
    pub unparsed: usize,
    pub cells: Vec<Option<Cell>>,
}

#[derive(Serialize)]
pub(super) struct Cell {
    pub value: String,
    pub is_outlier: bool,
    pub caution: String,
}

/// One for each title in a reviewed pack, in the order of the titles.
pub(super) fn terms_of(pack: &Pack) -> Vec<Term> {
    let caution = |doubts: &[Doubt], review: &Option<Review>| {
        let is_unquoted = review.as_ref().is_some_and(|review| !review.unquoted.is_empty());
        let cautions = [(is_unquoted, "非原文数字"), (!doubts.is_empty(), "存疑")];
        cautions.into_iter().filter_map(|(applies, words)| applies.then_some(words)).collect::<Vec<_>>().join("，")
    };
    let limits = pack
        .all_limits()
        .map(|limit| (title(limit), false, limit.chinese_bounds(), caution(&limit.doubts, &limit.review)));
    let fees = pack.fees.iter().map(|fee| {
        (format!("{}年费率", fee.chinese_name()), true, fee.rate.to_string(), caution(&fee.doubts, &fee.review))
    });
    let mut stated: Vec<_> = limits.chain(fees).collect();
    stated.sort();
    stated.dedup();
    let term = |alike: &[(String, bool, String, String)]| Term {
        title: alike[0].0.clone(),
        is_fee: alike[0].1,
        value: alike.iter().map(|(_, _, value, _)| value.as_str()).collect::<Vec<_>>().join("；"),
        caution: alike.iter().map(|(.., caution)| caution).max().cloned().unwrap_or_default(),
    };
    stated.chunk_by(|one, other| one.0 == other.0).map(term).collect()
}

fn title(limit: &Limit) -> String {
    let when = limit.when.as_ref().map(|when| format!("（{}）", when.chinese())).unwrap_or_default();
    let base = limit.base.as_ref().map(|base| format!("占{}", base.chinese())).unwrap_or_default();
    format!("{}{base}{when}", limit.chinese_subject())
}

impl Fund {
    fn term(&self, title: &str) -> Option<&Term> {
        self.terms.binary_search_by(|term| term.title.as_str().cmp(title)).ok().map(|place| &self.terms[place])
    }
}

impl Column {
    fn new(title: &str, counts: HashMap<&str, usize>, funds: usize) -> Self {
        let mut values: Vec<(String, usize)> =
            counts.into_iter().map(|(value, count)| (value.to_owned(), count)).collect();
        values.sort_by(|one, other| (other.1, &one.0).cmp(&(one.1, &other.0)));
        let stating: usize = values.iter().map(|(_, count)| count).sum();
        let usual = values.first().filter(|(_, count)| 2 * count > stating).map(|(value, _)| value.clone());
        Column { title: title.to_owned(), values, absent: funds - stating, usual }
    }

    fn is_outlier(&self, term: &Term) -> bool {
        self.usual.as_ref().is_some_and(|usual| *usual != term.value)
    }
}

impl Workspace {
    /// Outliers are those among the funds that the search finds, so that like can be compared with like.
    pub(super) fn matrix(&self, query: Query) -> Result<Matrix> {
        let (of_funds, of_terms) = (Search::new(&query.q), Search::new(&query.terms));
        let mut funds = self.funds();
        funds.retain(|fund| of_funds.finds(&fund.texts()));
        let mut counts: HashMap<(bool, &str), HashMap<&str, usize>> = HashMap::new();
        for term in funds.iter().flat_map(|fund| &fund.terms) {
            *counts.entry((term.is_fee, &term.title)).or_default().entry(&term.value).or_default() += 1;
        }
        let wanted = counts.into_iter().filter(|((_, title), _)| of_terms.finds(&[title]));
        let mut columns: Vec<(bool, Column)> =
            wanted.map(|((is_fee, title), counts)| (is_fee, Column::new(title, counts, funds.len()))).collect();
        columns
            .sort_by(|one, other| (one.1.absent, one.0, &one.1.title).cmp(&(other.1.absent, other.0, &other.1.title)));
        let total_columns = columns.len();
        let mut columns: Vec<Column> =
            columns.into_iter().take(query.most_columns.unwrap_or(total_columns)).map(|(_, column)| column).collect();
        // A search names the column that is wanted. Otherwise those with an outlier are.
        columns.sort_by_key(|column| query.terms.is_empty() && (column.usual.is_none() || column.values.len() == 1));

        let chosen = columns
            .iter()
            .find(|column| column.title == query.sort)
            .or(columns.first().filter(|_| !query.terms.is_empty()));
        let mut order: Vec<&Fund> = funds.iter().map(AsRef::as_ref).collect();
        order.sort_by_cached_key(|fund| {
            let rank = chosen
                .map(|column| fund.term(&column.title).map_or(1, |term| if column.is_outlier(term) { 0 } else { 2 }));
            let is_outlier = |column: &&Column| fund.term(&column.title).is_some_and(|term| column.is_outlier(term));
            (rank, Reverse(columns.iter().filter(is_outlier).count()))
        });
        let row = |fund: &Fund| {
            let cell = |column: &Column| {
                let term = fund.term(&column.title)?;
                Some(Cell {
                    value: term.value.clone(),
                    is_outlier: column.is_outlier(term),
                    caution: term.caution.clone(),
                })
            };
            let (file, name) = (fund.file.clone(), fund.name().to_owned());
            Row { file, name, unparsed: fund.unparsed, cells: columns.iter().map(cell).collect() }
        };
        let rows = order.into_iter().take(query.most.unwrap_or(funds.len())).map(row).collect();
        Ok(Matrix { total: funds.len(), total_columns, columns, rows })
    }
}
