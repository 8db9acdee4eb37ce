//! What a limit measures, once its general words are filled in from the clause around it.

use super::context::Context;
use super::holdings::{Asset, General, Holdings, Side, is_about_ratings, rated_only};
use super::selector::{
    Selection, all, any, conjuncts, group, is_opposite, less_denied, mentions, names_a_class, overlap, tidy, within,
    without,
};
use crate::common::diagnostic::Diagnostic;
use crate::extract::notes::refuse;
use crate::pack::measure::{Action, Addend, Class, Flag, Function, Group, Logic, Market, Operand, Readings, Test};
use crate::pack::{Measure, Per};

/// What a general word may stand for.
pub(in crate::extract) struct Surroundings<'a> {
    pub readings: &'a Readings,
    pub context: &'a Context,
    /// The subject before 其中, and whether it had a cap.
    pub whole: Option<(&'a Selection, bool)>,
    /// The base, where it is a holding.
    pub base: Option<&'a Selection>,
    /// The one kind of future that the paragraph speaks of.
    pub future: Option<Class>,
}

fn class(class: Class) -> Selection {
    Logic::Is(Test::Class(class))
}

/// With reverse repos beside each repo.
fn both_ways(selection: &Selection) -> Selection {
    let repos =
        || any([Class::Repo, Class::ReverseRepo, Class::OutrightReverseRepo].map(class)).expect("three classes");
    selection.substitute(&mut |test| if *test == Test::Class(Class::Repo) { repos() } else { Logic::Is(test.clone()) })
}

/// Derivatives that count by their notional.
fn contracts() -> Selection {
    group(Group::Derivative).and(class(Class::Warrant).negated())
}

impl Surroundings<'_> {
    /// Each asset of the list, with its selector.
    pub fn resolve(&self, holdings: &Holdings) -> Result<Vec<(Asset, Selection)>, Diagnostic> {
        let resolved = |asset: &Asset| {
            let mut selection = self.selection(asset, holdings)?;
            // One may borrow from a counterparty or lend to it.
            if asset.either_way && holdings.per == Some(Per::Counterparty) {
                selection = both_ways(&selection);
            }
            if holdings.by_company && selection == group(Group::Bond) {
                selection = selection.and(group(Group::CompanySecurity));
            }
            if holdings.by_bank && selection == group(Group::Bond) {
                selection = class(Class::FinancialBond);
            }
            // "Among the stocks, X" is the X that is stock.
            if let Some(Operand::Call(_, among)) = self.context.base.as_ref().and_then(|base| base.operands().next()) {
                selection =
                    if overlap(self.readings, &selection, among) { selection.and(among.clone()) } else { selection };
            }
            if let Some(left_out) = &self.context.leaving_out {
                selection = without(self.readings, selection, left_out.clone());
            }
            let parts = conjuncts(&selection);
            if parts.iter().any(|one| parts.iter().any(|other| is_opposite(one, other))) {
                refuse!("it is not clear which holdings are meant", "无法确定所指的资产");
            }
            Ok((asset.clone(), selection))
        };
        holdings.assets.iter().map(resolved).collect()
    }

    fn selection(&self, asset: &Asset, holdings: &Holdings) -> Result<Selection, Diagnostic> {
        let Some(selection) = asset.selection() else {
            let noun = self
                .stand_in(asset, holdings)
                .ok_or_else(|| Diagnostic::new("it is not clear which holdings are meant", "无法确定所指的资产"))?;
            return Ok(Asset { noun: Ok(noun), ..asset.clone() }.selection().expect("it has a noun now"));
        };
        let future = self.context.about.clone().filter(|about| within(self.readings, about, &group(Group::Future)));
        let future = future.or(self.future.map(class)).filter(|_| asset.unspecified);
        // Part of a capped pool is of that pool.
        let pool = self.whole.filter(|(whole, is_capped)| *is_capped && overlap(self.readings, whole, &selection));
        let pool = pool.into_iter().flat_map(|(whole, _)| conjuncts(whole)).filter(|part| !names_a_class(part));
        let pool = pool.filter(|part| !(is_about_ratings(part) && is_about_ratings(&selection)));
        // Under "where the fund buys credit bonds", one bond is one credit bond.
        let narrower = self.context.about.clone().filter(|about| {
            holdings.per.is_some()
                && asset.qualifiers.is_empty()
                && names_a_class(about)
                && within(self.readings, about, &selection)
        });
        Ok(pool.cloned().chain(future).chain(narrower).fold(selection.clone(), Logic::and))
    }

    fn stand_in(&self, asset: &Asset, holdings: &Holdings) -> Option<Selection> {
        let general = asset.noun.clone().err().filter(|general| *general != General::Vague)?;
        let has = |wanted: fn(&Test) -> bool| asset.qualifiers.iter().any(|part| mentions(part, wanted));
        let is_rated = asset.qualifiers.iter().any(is_about_ratings);
        let whole = self.whole.map(|(whole, _)| less_denied(whole, &asset.qualifiers));
        if is_rated {
            let unrated =
                whole.and_then(|whole| all(conjuncts(&whole).iter().filter(|p| !is_about_ratings(p)).cloned()));
            let by_issuer =
                || any([group(Group::CreditBond), group(Group::Deposit), class(Class::Ncd), class(Class::Abs)]);
            let by_issuer = has(|test| matches!(test, Test::IssuerRatedBelow(_))).then(by_issuer).flatten();
            return self.base.cloned().or(unrated).or(self.context.about.clone()).or(by_issuer);
        }
        let about = self.context.about.clone().filter(|about| general == General::Implied || !names_a_class(about));
        let by_itself = match (general, holdings.per) {
            (General::Security, Some(Per::Issuer | Per::Security)) => Some(group(Group::CompanySecurity)),
            (General::Security, Some(Per::IssuerGroup | Per::Industry)) => Some(group(Group::CompanySecurity)),
            (General::Implied, Some(Per::Industry)) => Some(group(Group::Stock)),
            (_, Some(Per::Underlying)) => Some(group(Group::Future)),
            (_, Some(Per::ProductManager)) => Some(group(Group::Fund).or(class(Class::PrivateProduct))),
            (General::Asset | General::Security, Some(Per::Country)) => Some(Logic::Is(Test::Market(Market::Overseas))),
            (General::Asset, None) if has(|test| matches!(test, Test::DueWithin(_))) => Some(Logic::Is(Test::Asset)),
            (General::Asset, None) if has(|test| matches!(test, Test::Market(_))) => Some(Logic::Is(Test::Asset)),
            _ => None,
        };
        whole.or(about).or(by_itself)
    }
}

/// How the words after the list say that it is measured.
#[derive(Clone, Copy, Debug)]
pub(in crate::extract) struct Measuring {
    pub function: Option<Function>,
    pub side: Option<Side>,
    /// 金额, which after "buy" or "open" is the day's trades.
    pub is_amount: bool,
    pub is_netted: bool,
    /// 市值 of an option is its price, and not what it is written on.
    pub is_worth: bool,
    /// The base is counted in units, not yuan.
    pub by_quantity: bool,
}

/// The sum of the assets: one term for each function and sign, so that no holding counts twice.
pub(in crate::extract) fn sum(
    readings: &Readings,
    assets: &[(Asset, Selection)],
    how: &Measuring,
) -> Result<Measure, Diagnostic> {
    let mut terms: Vec<(bool, Function, Selection)> = Vec::new();
    for (asset, selection) in assets {
        for (negative, function, selection) in terms_of(readings, asset, selection, how, assets.len() > 1)? {
            match terms.iter_mut().find(|term| (term.0, term.1) == (negative, function)) {
                Some(term) => term.2 = term.2.clone().or(selection),
                None => terms.push((negative, function, selection)),
            }
        }
    }
    terms.sort_by_key(|(negative, function, _)| (*negative, *function));
    let addend = |(negative, function, selection)| Addend {
        negative,
        operand: Operand::Call(function, tidy(readings, selection)),
    };
    Ok(Measure(terms.into_iter().map(addend).collect()))
}

fn terms_of(
    readings: &Readings,
    asset: &Asset,
    selection: &Selection,
    how: &Measuring,
    is_in_list: bool,
) -> Result<Vec<(bool, Function, Selection)>, Diagnostic> {
    let with = |test| selection.clone().and(Logic::Is(test));
    let is_contract = within(readings, selection, &contracts())
        || *selection == group(Group::Derivative)
        || conjuncts(selection).contains(&group(Group::Derivative));
    let is_opening = mentions(selection, |test| matches!(test, Test::Action(_)));
    let side = asset.side.or(how.side.filter(|_| is_contract || !is_in_list));
    // A fund can only buy protection, so "bought" tells nothing.
    let side = side.filter(|side| *side != Side::Long || !within(readings, selection, &class(Class::CreditDerivative)));
    let named = asset
        .function
        .or(how.function)
        .filter(|function| *function != Function::Notional || is_contract || !is_in_list)
        .filter(|function| *function != Function::Value);
    let is_trade =
        named == Some(Function::Traded) || (how.is_amount && (is_opening || (side.is_some() && !is_contract)));
    let term = |function, selection| Ok(vec![(false, function, selection)]);
    match (named, side) {
        (_, Some(Side::Long)) if is_trade && !is_contract => term(Function::Traded, with(Test::Action(Action::Buy))),
        (_, Some(Side::Short)) if is_trade && !is_contract => term(Function::Traded, with(Test::Action(Action::Sell))),
        (_, None | Some(Side::Both)) if is_trade => term(Function::Traded, selection.clone()),
        _ if is_trade || is_opening => refuse!("it is not clear which trades are meant", "无法确定所指的交易"),
        (Some(function @ (Function::Cost | Function::LowerOfCost)), None | Some(Side::Long)) if !how.by_quantity => {
            term(function, selection.clone())
        }
        (Some(function @ (Function::Premium | Function::InitialMargin)), _) if is_contract => match side {
            Some(Side::Long) => term(function, with(Test::Long)),
            Some(Side::Short) => term(function, with(Test::Short)),
            _ => term(function, selection.clone()),
        },
        (None, None) if how.is_worth && !overlap(readings, selection, &group(Group::Future)) && !how.by_quantity => {
            term(Function::Value, selection.clone())
        }
        (None | Some(Function::Notional), _) if is_contract => Ok(match (side, how.is_netted) {
            (Some(Side::Long), _) => vec![(false, Function::Notional, with(Test::Long))],
            (Some(Side::Short), netted) => vec![(netted, Function::Notional, with(Test::Short))],
            (_, true) => {
                vec![(false, Function::Notional, with(Test::Long)), (true, Function::Notional, with(Test::Short))]
            }
            (_, false) => vec![(false, Function::Notional, selection.clone())],
        }),
        (None, Some(Side::Long)) if asset.is_bought && !how.by_quantity => term(Function::Value, selection.clone()),
        (None | Some(Function::Quantity | Function::Notional), None) if how.by_quantity => {
            term(Function::Quantity, selection.clone())
        }
        (None | Some(Function::Quantity), None) => term(Function::Value, selection.clone()),
        _ => refuse!("holdings do not show what is measured here", "持仓数据无法体现该计量口径"),
    }
}

/// A rating, a period or a size of the assets, which is no sum.
pub(in crate::extract) fn property(
    readings: &Readings,
    function: Function,
    assets: &[(Asset, Selection)],
) -> Result<Measure, Diagnostic> {
    let lending = Logic::Is(Test::Flag(Flag::Lent));

    let each = assets.iter().map(|(asset, selection)| match function {
        Function::LowestRating | Function::LowestIssuerRating => rated_only(selection),
        _ if asset.either_way => both_ways(selection),
        _ => selection.clone(),
    });
    let Some(selection) = any(each) else {
        refuse!("it is not clear which holdings are meant", "无法确定所指的资产")
    };
    let is_of_funds = within(readings, &selection, &group(Group::Fund)) || !names_a_class(&selection);
    let function = match function {
        Function::AverageMaturity if conjuncts(&selection).contains(&lending) => Function::AverageLoanTerm,
        Function::ShortestAge | Function::LowestNetAssets if is_of_funds => function,
        _ if matches!(function, Function::ShortestAge | Function::LowestNetAssets)
            || mentions(&selection, |t| Logic::Is(t.clone()) == lending) =>
        {
            refuse!("holdings do not show what is measured here", "持仓数据无法体现该计量口径")
        }
        _ => function,
    };
    Ok(Measure::of(Operand::Call(function, tidy(readings, selection))))
}

pub(in crate::extract) fn is_property(function: Function) -> bool {
    !function.is_sum()
}
