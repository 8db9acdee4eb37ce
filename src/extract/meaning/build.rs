//! One `limit` phrase to its limits.

use std::ops::Range;

use super::bound::{Bounds, End, bounds};
use super::condition::When;
use super::context::{Context, Region};
use super::holdings::{Asset, General, Holdings, Nouns, all_rated, is_of_market, selection_of};
use super::implied::{rating_floor, term_demand};
use super::qualifiers::joint_grouping;
use super::selector::{
    Selection, all, any, conjuncts, group, mentions, only_figure, only_selection, selections, tidy, within,
};
use super::subject::{Measuring, Surroundings, is_property, property};
use crate::common::diagnostic::Diagnostic;
use crate::extract::notes::{refuse, unknown_words};
use crate::extract::syntax::ListOf;
use crate::grammar::{Label, Phrase};
use crate::pack::measure::{Action, Addend, Class, Fact, Figure, Flag, Function, Group, Logic, Operand, Test};
use crate::pack::{Condition, Holder, Limit, Measure, Per, Role};
use crate::quantity::Bound;

/// What a limit leaves for the next one to inherit.
#[derive(Clone, Debug, Default)]
pub(in crate::extract) struct Antecedent {
    pub holdings: Option<Holdings>,
    /// Those of a subject that is no list of assets.
    pub measures: Vec<Measure>,
    pub per: Option<Per>,
    /// The grouping that the subject itself names.
    pub subject_per: Option<Per>,
    pub selection: Option<Selection>,
    pub base: Option<Measure>,
    pub bounds: Option<Bounds>,
    pub function: Option<Function>,
    /// The functions that its words name for a sum.
    pub summed_by: Vec<Function>,
    /// The assets as they were last measured, and how.
    pub measured: Option<(Vec<(Asset, Selection)>, Measuring)>,
}

impl Antecedent {
    /// For a limit that names another market for the same assets.
    fn in_any_market(&self) -> Antecedent {
        let mut stated = self.clone();
        let nouns =
            stated.holdings.iter_mut().flat_map(|holdings| &mut holdings.assets).flat_map(|asset| &mut asset.noun);
        for noun in nouns {
            let rest = all(conjuncts(noun).iter().filter(|part| !is_of_market(part)).cloned());
            *noun = rest.unwrap_or(Logic::Is(Test::Asset));
        }
        stated
    }

    pub fn is_capped(&self) -> bool {
        matches!(self.bounds, Some(Bounds::Max(_)))
    }
}

pub(in crate::extract) struct Built {
    pub limits: Vec<Limit>,
    pub marks: Vec<(Role, Range<usize>)>,
    pub stated: Antecedent,
    /// The limit binds only while the fund holds these.
    pub while_holding: Option<Selection>,
    /// Words that were taken for a theme, though nothing marks them as one.
    pub unmarked_theme: Option<Range<usize>>,
}

pub(in crate::extract) struct Builder<'a> {
    pub nouns: Nouns<'a>,
    pub context: &'a Context,
    pub previous: Option<&'a Antecedent>,
    /// The limit before 其中.
    pub whole: Option<&'a Antecedent>,
    pub future: Option<Class>,
    /// After "respectively", the one asset of the list that is meant.
    pub only: Option<usize>,
}

pub(in crate::extract) fn with_bounds(limit: Limit, bounds: Bounds) -> Limit {
    let is_exclusive = |end: Option<End>| end.is_some_and(|end| end.exclusive);
    Limit {
        min: bounds.min().map(|end| end.bound),
        min_exclusive: is_exclusive(bounds.min()),
        max: bounds.max().map(|end| end.bound),
        max_exclusive: is_exclusive(bounds.max()),
        ..limit
    }
}

impl Builder<'_> {
    pub fn build(&self, phrase: &Phrase) -> Result<Built, Diagnostic> {
        let mut stated = self.subject(phrase)?;
        // In "X: each at most 5%, in all at most 25%", the grouping follows the subject.
        let is_total = phrase.has(Label::Total) && !phrase.has(Label::Subject);
        let own = phrase.all(Label::Per).try_fold(None, |known, per| joint_grouping(known, per.text().parse().ok()))?;
        let own = if phrase.has(Label::Subject) && own.is_some() { joint_grouping(stated.per, own)? } else { own };
        if let Some(holdings) = &mut stated.holdings {
            holdings.by_company |= phrase.has(Label::Company);
            holdings.by_bank |= phrase.has(Label::Bank);
        }
        stated.per = own.or(if is_total { stated.subject_per } else { stated.per });
        // "One issuer's bonds are at most 25%, of which its private ones 10%".
        let of_whole =
            self.whole.filter(|_| self.context.is_private && self.context.among && !phrase.has(Label::Total));
        let inherited_per =
            of_whole.and_then(|whole| whole.subject_per).filter(|per| stated.per.is_none() && *per != Per::Security);
        stated.per = stated.per.or(inherited_per);
        let limits = if phrase.has(Label::Demand) {
            self.demand(phrase, &mut stated)?
        } else {
            self.bounded(phrase, &mut stated)?
        };
        // "Each at most 3%, in all at most 15%" of one base: the second is of the whole.
        let is_of_whole = (is_total || (phrase.has(Label::Amount) && !phrase.has(Label::Subject)))
            && own.is_none()
            && !phrase.has(Label::Is)
            && self.context.when.is_none()
            && self.previous.is_some_and(|previous| previous.base == stated.base && previous.per == stated.per)
            && !stated.base.as_ref().and_then(only_figure).is_some_and(Figure::is_of_group);
        let limits = limits.into_iter().map(|limit| Limit { per: limit.per.filter(|_| !is_of_whole), ..limit });
        let mut limits: Vec<Limit> = limits.map(|limit| self.in_context(phrase, limit)).collect::<Result<_, _>>()?;
        for limit in limits.iter_mut().filter(|_| inherited_per.is_some()) {
            limit.assumed.push("“其中”之后的限制，按与其前的限制同样分组理解".to_owned());
        }
        let marked = [(Label::Subject, Role::Subject), (Label::Base, Role::Base), (Label::Figure, Role::Bound)];
        let marks =
            marked.into_iter().flat_map(|(label, role)| phrase.all(label).map(move |part| (role, part.range.clone())));
        let while_holding = limits.first().and_then(|limit| self.while_holding(limit, &stated));
        let theme = stated.holdings.as_ref().and_then(|holdings| holdings.theme.as_ref());
        let unmarked_theme =
            theme.filter(|theme| !theme.is_marked && phrase.has(Label::Subject)).map(|theme| theme.range.clone());
        Ok(Built { limits, marks: marks.collect(), stated, while_holding, unmarked_theme })
    }

    fn subject(&self, phrase: &Phrase) -> Result<Antecedent, Diagnostic> {
        let subject = phrase.get(Label::Subject).unwrap_or(phrase);
        let mut measures: Vec<Measure> =
            subject.all(Label::Measure).filter_map(|tag| tag.text().parse().ok()).collect();
        measures.extend(subject.get(Label::Netted).and_then(sum_of_parts));
        // "In a bond issue, the amount that is bid" is not that bid for shares.
        let subscribed = Logic::Is(Test::Action(Action::Subscribe));
        if let Some(issue) = self.context.about.as_ref().filter(|_| self.context.is_private) {
            let bids = measures.iter_mut().flat_map(selections).filter(|held| conjuncts(held).contains(&subscribed));
            bids.for_each(|held| *held = issue.clone().and(subscribed.clone()));
        }
        if !measures.is_empty() {
            let per = subject.parsed(Label::Per);
            return Ok(Antecedent { measures, per, subject_per: per, ..Antecedent::default() });
        }
        let listing = |noun| Holdings { assets: vec![Asset::new(noun)], ..Holdings::default() };
        let function = phrase.parsed(Label::Function).filter(|function| is_property(*function));
        let whole_fund = match function {
            Some(Function::AverageMaturity | Function::AverageLife) => Some(Logic::Is(Test::Asset)),
            Some(Function::AverageDuration) => Some(group(Group::Bond)),
            _ => None,
        };
        let inherited = self.previous.filter(|previous| previous.holdings.is_some() || function.is_none());

        let markets: Vec<Selection> = phrase.all(Label::Is).filter_map(selection_of).filter(is_of_market).collect();
        let mut holdings = match (phrase.has(Label::Subject), inherited, self.context.about.clone()) {
            (true, ..) => {
                let mut holdings = self.nouns.holdings(subject)?;
                if let Some(index) = self.only {
                    holdings.assets = holdings.assets.into_iter().skip(index).take(1).collect();
                    let is_grouped =
                        subject.all(Label::Asset).take(index + 1).any(|asset| asset.find(Label::Per).is_some());
                    holdings.per = holdings.per.filter(|_| is_grouped);
                }
                holdings
            }
            (false, _, None) if whole_fund.is_some() && !(phrase.has(Label::Its) && inherited.is_some()) => {
                listing(whole_fund.ok_or(General::Implied))
            }
            (false, Some(previous), _) if !self.context.among || function.is_some() => {
                return Ok(if markets.is_empty() { previous.clone() } else { previous.in_any_market() });
            }
            (false, _, Some(about)) => listing(Ok(about)),
            _ if !markets.is_empty() || phrase.tag(Label::Per) == Some(Per::Country.name()) => {
                listing(Err(General::Asset))
            }
            _ => refuse!("it is not clear which holdings are meant", "无法确定所指的资产"),
        };
        self.nouns.check_parts(&holdings)?;
        // The market may stand apart from the list, and still holds for the next limit.
        for (index, asset) in holdings.assets.iter_mut().enumerate() {
            asset.qualify(&markets, index);
            asset.is_bought |= phrase.has(Label::Worth);
        }
        let per = holdings.per.or(self.context.per);
        let is_named = holdings.assets.iter().any(|asset| asset.noun != Err(General::Implied));
        Ok(Antecedent { per, subject_per: per.filter(|_| is_named), holdings: Some(holdings), ..Antecedent::default() })
    }

    fn surroundings<'s>(&'s self, base: Option<&'s Measure>) -> Surroundings<'s> {
        Surroundings {
            readings: self.nouns.readings,
            context: self.context,
            whole: self.whole.and_then(|whole| Some((whole.selection.as_ref()?, whole.is_capped()))),
            base: base.and_then(only_selection),
            future: self.future,
        }
    }

    fn resolve(&self, stated: &mut Antecedent, base: Option<&Measure>) -> Result<Vec<(Asset, Selection)>, Diagnostic> {
        let surroundings = self.surroundings(base);
        let Some(holdings) = &mut stated.holdings else { return Ok(Vec::new()) };
        holdings.per = stated.per;
        let assets = surroundings.resolve(holdings)?;
        stated.selection =
            any(assets.iter().map(|(_, selection)| selection.clone())).map(|all| tidy(self.nouns.readings, all));
        // The next limit inherits what the general words stood for here.
        holdings.assets = assets.iter().map(|(asset, selection)| asset.resolved(selection.clone())).collect();
        Ok(assets)
    }

    /// "Invests only in bonds rated AA or better" is a floor on the rating, and the like of a term is a cap.
    fn demand(&self, phrase: &Phrase, stated: &mut Antecedent) -> Result<Vec<Limit>, Diagnostic> {
        self.resolve(stated, None)?;
        let is_plain =
            stated.per.is_none() && stated.holdings.as_ref().is_some_and(|holdings| holdings.theme.is_none());
        let floor = stated
            .selection
            .as_ref()
            .filter(|_| is_plain)
            .and_then(|selection| rating_floor(selection, true).or_else(|| term_demand(selection)));
        let Some((limit, rest)) = floor else {
            let words = &self.nouns.text[phrase.range.clone()];
            refuse!("“{words}” states no bound", "“{words}”未给出界限");
        };
        stated.holdings = Some(Holdings { assets: vec![Asset::new(Ok(rest.clone()))], ..Holdings::default() });
        stated.selection = Some(rest);
        Ok(vec![limit])
    }

    fn bounded(&self, phrase: &Phrase, stated: &mut Antecedent) -> Result<Vec<Limit>, Diagnostic> {
        let bounds = bounds(
            &super::trigger::as_allocation(phrase, self.context),
            self.context.list_of == Some(ListOf::BannedActs),
            stated.bounds.filter(|_| self.context.when.is_some()),
        )?;
        // "The notional" is that of each contract whose margin is measured.
        let (of_itself, named): (Vec<_>, Vec<_>) = phrase.all(Label::Base).partition(|base| base.has(Label::OfItself));
        let mut base = named.first().map(|base| self.base(base, stated)).transpose()?;
        if phrase.all(Label::Base).count() > 1 {
            refuse!("the limit names two bases", "同时出现两个基数");
        }
        let assets = self.resolve(stated, base.as_ref().or(self.context.base.as_ref()))?;
        let assets = self.amended(phrase, assets, base.as_ref())?;
        if !of_itself.is_empty() && stated.selection.is_some() {
            (base, stated.per) = (Some(super::base::figure(Figure::HeldNotional)), stated.per.or(Some(Per::Security)));
        }
        let mut assumed: Vec<String> =
            phrase.find(Label::Assumes).map(|note| note.text().to_owned()).into_iter().collect();
        if matches!(bounds.figure(), Bound::Percent(_)) && base.is_none() {
            base = Some(self.unstated_base(phrase, stated, &mut assumed)?);
        }
        assumed.extend(self.theme_note(stated, bounds, base.as_ref())?);
        if !phrase.has(Label::Subject) && phrase.parsed(Label::Function) == Some(Function::AverageDuration) {
            assumed.push("原文未写明范围，组合久期按债券持仓计算，不含存款、同业存单和资产支持证券".to_owned());
        }
        if stated.holdings.as_ref().is_some_and(|holdings| holdings.is_spread) {
            assumed.push("并列资产之前的限定语，按同时限定其后各项资产理解".to_owned());
        }
        (stated.base, stated.bounds) = (base.clone(), Some(bounds));
        let function = self.function(phrase, bounds, &assets, stated.function)?;
        stated.function = function.filter(|function| is_property(*function));
        if base.is_some() != matches!(bounds.figure(), Bound::Percent(_)) {
            refuse!("only a percentage can have a base", "只有比例才有基数");
        }
        let (measures, per) = match function.filter(|function| is_property(*function)) {
            Some(Function::LowestRating) if self.context.is_private => {
                let assets = Vec::from_iter(assets.iter().map(|(asset, held)| (asset.clone(), all_rated(held))));
                (vec![property(self.nouns.readings, Function::LowestRating, &assets)?], None)
            }
            Some(function) => (vec![property(self.nouns.readings, function, &assets)?], None),
            None => (self.sums(phrase, stated, &assets)?, stated.per),
        };
        // A cap on the size of a net position holds for the short side too.
        let is_of_contracts = self.context.is_private
            && !phrase.has(Label::Signed)
            && !measures.is_empty()
            && measures.iter().all(is_net_of_contracts);
        let is_absolute = (phrase.has(Label::EitherWay) || is_of_contracts) && matches!(bounds, Bounds::Max(_));
        if is_absolute && !phrase.has(Label::EitherWay) {
            assumed.push("轧差后的合约价值按绝对值理解，净多头和净空头均受此限".to_owned());
        }
        let turned: Vec<Measure> = measures.iter().filter_map(reversed).collect();
        let measures = match phrase.has(Label::Lower) {
            true if turned.len() < measures.len() => {
                refuse!("only a net position can be below nothing", "只有净头寸才可能为负数")
            }
            true => turned,
            false if is_absolute => [measures, turned].concat(),
            false => measures,
        };
        let limit = |measure| {
            with_bounds(Limit { per, base: base.clone(), assumed: assumed.clone(), ..Limit::on(measure) }, bounds)
        };
        Ok(measures.into_iter().map(limit).collect())
    }

    /// Unknown words may name the fund's own pool, but only in the floor that gives a fund its name.
    fn theme_note(
        &self,
        stated: &Antecedent,
        bounds: Bounds,
        base: Option<&Measure>,
    ) -> Result<Option<String>, Diagnostic> {
        let Some(theme) = stated.holdings.as_ref().and_then(|holdings| holdings.theme.as_ref()) else {
            return Ok(None);
        };
        let is_naming_rule =
            base.and_then(only_figure) == Some(Figure::NonCashAssets) && theme.words.chars().count() <= 6;
        if !matches!(bounds, Bounds::Min(_)) || stated.per.is_some() || !(theme.is_marked || is_naming_rule) {
            return Err(unknown_words(&theme.words));
        }
        Ok(Some(format!("“{}”按管理人提供的证券池认定，即持仓中标记为“主题”的证券", theme.words)))
    }

    /// The tests of collateral are the QDII measures' own, and no repo at home could meet them.
    fn region(&self, phrase: &Phrase) -> Option<Region> {
        let is_abroad = self.context.is_qdii && phrase.find(Label::Abroad).is_some();
        self.context.region.or(is_abroad.then_some(Region::Overseas))
    }

    fn in_context(&self, phrase: &Phrase, mut limit: Limit) -> Result<Limit, Diagnostic> {
        let readings = self.nouns.readings;
        if self.context.less_margin || phrase.has(Label::LessMargin) {
            let holds_cash = only_selection(&limit.measure)
                .is_some_and(|held| readings.selects(held, Class::DemandDeposit) != Some(false));
            if !holds_cash {
                refuse!("margin is deducted from something that is not cash", "扣除保证金的对象不是现金");
            }
            limit.measure.0.push(Addend { negative: true, operand: Operand::Figure(Figure::FuturesMargin) });
        }
        // A floor on a share of the fund is on the whole fund, whichever market's heading it stands under.
        let is_of_fund = |base: &Measure| only_figure(base).is_some_and(|figure| !figure.is_of_group());
        let is_on_whole = matches!(limit.min, Some(Bound::Percent(_)))
            && limit.base.as_ref().is_some_and(is_of_fund)
            && limit.per.is_none();
        if let Some(region) = self.region(phrase).filter(|_| !is_on_whole) {
            region.narrow(readings, &mut limit.measure);
            limit.base.iter_mut().for_each(|base| region.narrow(readings, base));
        }
        if self.context.region.is_none() && self.region(phrase).is_some() {
            limit.assumed.push("本项出自境外投资的规定，按仅适用于境外交易理解".to_owned());
        }
        let holders = &self.context.holders;
        let is_of_group = limit.base.as_ref().and_then(only_figure).is_some_and(Figure::is_of_group);
        if holders.holder != Holder::Fund && !is_of_group {
            refuse!(
                "several portfolios are held against a figure of one",
                "多个组合的合计持仓不能以单只基金的数据为基数"
            );
        }
        let when = self.context.when.clone();
        let (holder, same_custodian, exempt) = (holders.holder, holders.same_custodian, holders.exempt.clone());
        let unsupervised = self.context.is_unsupervised;
        Ok(Limit { holder, same_custodian, exempt, unsupervised, when: when.map(Condition), ..limit })
    }

    /// "Where the fund trades futures, futures and securities are at most 95%" does not bind a fund with none.
    fn while_holding(&self, limit: &Limit, stated: &Antecedent) -> Option<Selection> {
        let readings = self.nouns.readings;
        let is_activity = |about: &&Selection| {
            within(readings, about, &group(Group::Derivative))
                || mentions(about, |t| matches!(t, Test::Flag(Flag::Lent | Flag::MarginBought)))
        };
        // A cap on "shares bought on margin and other securities" is for a fund that buys on margin, said or not.
        let on_margin = Logic::Is(Test::Flag(Flag::MarginBought));
        let assets = stated.holdings.as_ref().map_or(&[][..], |holdings| &holdings.assets);
        let is_on_margin = |held: Selection| conjuncts(&held).contains(&on_margin);
        let implied = assets.len() > 1 && assets.iter().filter_map(Asset::selection).any(is_on_margin);
        let about = self.context.about.as_ref().filter(is_activity).or(implied.then_some(&on_margin))?;
        let stands_apart = |operand: &Operand| match operand {
            Operand::Call(Function::Value, held) => {
                let is_of_activity = conjuncts(held).contains(about) || within(readings, held, about);
                let is_cash = readings.selects(held, Class::DemandDeposit) == Some(true);
                let is_debt = self.context.is_private && within(readings, held, &group(Group::Liability));
                !(is_of_activity || is_cash || is_debt)
            }
            Operand::Call(..) => false,
            Operand::Figure(figure) => *figure == Figure::AverageNav,
        };
        limit
            .measure
            .operands()
            .any(stands_apart)
            .then(|| self.context.region.map_or_else(|| about.clone(), |region| region.narrowed(readings, about)))
    }
}

pub(in crate::extract) fn holding(selection: Selection) -> When {
    Logic::Is(Fact::Holds(selection))
}

/// The sum that an `exposure_sum` spells out. All that follows "less" is taken away.
pub(in crate::extract) fn sum_of_parts(phrase: &Phrase) -> Option<Measure> {
    let (mut addends, mut negative) = (Vec::new(), false);
    for part in &phrase.children {
        negative |= part.label == Label::Cut;
        let own = part.text().parse::<Measure>().ok().filter(|_| part.label == Label::Measure);
        addends.extend(own.into_iter().flat_map(|own| own.0).map(|one| Addend { negative, ..one }));
    }
    // Depositary receipts are among the stocks already.
    addends.dedup();
    (!addends.is_empty()).then_some(Measure(addends))
}

/// Long less short, of derivatives alone.
fn is_net_of_contracts(measure: &Measure) -> bool {
    measure.0.iter().any(|addend| addend.negative)
        && measure.operands().all(|operand| matches!(operand, Operand::Call(Function::Notional, _)))
}

/// A difference the other way round.
fn reversed(measure: &Measure) -> Option<Measure> {
    let mut addends: Vec<Addend> =
        measure.0.iter().map(|one| Addend { negative: !one.negative, ..one.clone() }).collect();
    addends.sort_by_key(|addend| addend.negative);
    (!addends[0].negative).then_some(Measure(addends))
}
