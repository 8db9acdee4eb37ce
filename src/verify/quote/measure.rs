//! Holds what a limit measures against its words: the assets, their qualities, and the function.

use super::holdings::{Name, is_class, names, signed, untested};
use super::limit::Reading;
use super::part::Part;
use super::passage::is_aside;
use super::words::{Cover, Cue, WORDS, say};
use crate::pack::measure::{Figure, Function, Logic, Operand, Test};
use crate::pack::{Limit, Measure};
use crate::quantity::chinese::Found;
use crate::quantity::{Period, Rating};
use crate::verify::outcome::Finding;

const MEASURE: Part = Part("measure", "监督对象");

impl<'a> Reading<'a> {
    /// Where one clause bounds several things each by itself, the rules from it share its words out.
    fn sharing_the_clause(&self) -> Vec<&'a Limit> {
        let is_shared = WORDS.marks.several_subjects.is_match(self.passage.own_clause()) || !self.is_share();
        let in_turn = WORDS.marks.respectively.is_match(self.passage.near());
        let is_sibling = |other: &&Limit| {
            let has_same_bound = (other.min, other.max) == (self.limit.min, self.limit.max);
            (in_turn || is_shared && has_same_bound) && other.sources.contains(self.passage.source)
        };
        let siblings = self.checker.pack.all_limits().filter(is_sibling);
        siblings.chain([self.limit]).collect()
    }

    fn shared_selectors(&self) -> Vec<&'a Logic<Test>> {
        self.sharing_the_clause().into_iter().flat_map(|limit| selectors(&limit.measure)).collect()
    }

    pub fn assets(&self) -> Option<Finding> {
        let (own, named) = (selectors(&self.limit.measure), names(&WORDS.assets, self.passage.text()));
        let is_counted = |name: &&Name| self.is_in_subject(&name.place) && !name.is_left_out && !name.is_aside;
        let mut subject: Vec<&Name> = named.iter().filter(is_counted).collect();
        // The margin of all futures and options is one figure, as is the equity of their accounts.
        if matches!(&self.limit.measure.0[..], [one] if matches!(one.operand, Operand::Figure(Figure::FuturesMargin | Figure::DerivativeEquity)))
        {
            subject.retain(|name| self.holdings.classes(&name.named.rows.0) & !self.holdings.derivatives() != 0);
        }
        // Earlier clauses only set the scene: 参与股指期货交易的.
        let clauses = &self.passage.wording.clauses;
        let last = subject.last().and_then(|name| clauses.iter().find(|clause| clause.contains(&name.place.start)));
        subject.retain(|name| last.is_some_and(|clause| clause.contains(&name.place.start)));
        if let Some(untraced) = own.iter().find_map(|rows| self.holdings.untraced(MEASURE, rows)) {
            let text = self.passage.text();
            let is_traced = |test: &Test| is_class(test) && self.holdings.has_trace(test, true);
            let is_unknown_wording = !own.iter().any(|rows| rows.has_atom(&is_traced))
                && self.holdings.assets.iter().all(|name| name.named.cover == Cover::Optional)
                && self.holdings.qualifiers.iter().all(|name| name.named.cover == Cover::Optional)
                && self.in_subject(WORDS.figures.find(text)).is_empty()
                && self.in_subject(WORDS.functions.find(text)).is_empty();
            return Some(match untraced {
                Finding::Unnamed(stated) if is_unknown_wording => Finding::NotInKnownWords(stated),
                untraced => untraced,
            });
        }
        // A bank's bonds are some bonds, and only some deposits have a term.
        let in_part = !self.is_share()
            || self.limit.per.is_some() && WORDS.marks.bank.is_match(self.passage.near())
            || self.texts.iter().any(|text| WORDS.marks.defines.is_match(text));
        let counts_any_class = !own.is_empty() && own.iter().all(|rows| !rows.has_atom(&is_class));
        let unlimited = subject.iter().find(|name| counts_any_class && name.named.cover == Cover::All);
        let nearby: Vec<Name> = names(&WORDS.assets, self.passage.around())
            .into_iter()
            .filter(|name| self.is_share() && subject.iter().all(|own| own.words != name.words))
            .collect();
        (self.holdings.uncovered(&subject, &self.shared_selectors(), in_part))
            .or(unlimited.map(|name| name.words))
            .or_else(|| own.iter().find_map(|rows| self.holdings.still_counted(&nearby, rows)))
            .map(|words| self.contradicts(MEASURE, &self.limit.measure, words))
    }

    pub fn qualities(&self) -> Option<Finding> {
        let named = names(&WORDS.qualifiers, self.passage.text());
        let belongs = |name: &&Name| match name.is_left_out {
            true => self.passage.extent.contains(&name.place.start),
            false => {
                self.is_in_subject(&name.place)
                    && (!name.is_aside || name.named.rows.0.has_atom(&|test| matches!(test, Test::Action(_))))
            }
        };
        let named: Vec<&Name> = named.iter().filter(belongs).collect();
        let selectors = self.shared_selectors();
        untested(&named, &selectors).filter(|_| !selectors.is_empty()).map(|words| MEASURE.omits(words))
    }

    /// The figures in a selector are checked as figures. Here, that none is lost or points the wrong way.
    pub fn terms_and_ratings(&self) -> Option<Finding> {
        let (text, clause) = (self.passage.text(), self.passage.own_clause());
        let tests: Vec<(&Test, bool)> = self.shared_selectors().into_iter().flat_map(signed).collect();
        let has = |wanted: fn(&Test) -> bool| tests.iter().any(|(test, _)| wanted(test));
        let is_term = |test: &Test| matches!(test, Test::DueWithin(_) | Test::DueFrom(_));
        // A selector takes in AA and worse by naming AA+, and AA and better by naming each.
        let tests_rating = |said: Rating| {
            tests.iter().any(|(test, _)| match test {
                Test::Rated(rating) | Test::RatedBelow(rating) | Test::IssuerRatedBelow(rating) => {
                    *rating == said || rating.worse() == Some(said) && !matches!(test, Test::Rated(_))
                }
                _ => false,
            })
        };
        let mut mentions = self.passage.wording.mentions.iter().filter(|mention| {
            self.is_share() && self.is_in_subject(&mention.place) && !is_aside(text, mention.place.start)
        });
        let lost = mentions.find(|mention| match mention.figure {
            Found::Period(_) => WORDS.marks.maturity.is_match(clause) && !has(is_term),
            // Words that shut a rating out also mention the next one up.
            Found::Rating(_) => !self.passage.wording.mentions.iter().any(|same| {
                same.place == mention.place && matches!(same.figure, Found::Rating(rating) if tests_rating(rating))
            }),
            _ => false,
        });
        let said = |period: &Period, pattern: &regex::Regex| {
            let mut beside = self
                .passage
                .wording
                .mentions
                .iter()
                .filter(|mention| mention.figure == Found::Period(*period))
                .map(|mention| {
                    let start = text[..mention.place.start].char_indices().nth_back(3).map_or(0, |(at, _)| at);
                    &text[start..text.ceil_char_boundary(mention.place.end + "(含一年)以内".len())]
                })
                .peekable();
            beside.peek().is_none() || beside.any(|words| pattern.is_match(words))
        };
        let turned = tests.iter().find(|(test, sign)| match test {
            Test::DueWithin(period) => *sign && !said(period, &WORDS.marks.within),
            Test::DueFrom(period) => *sign && !said(period, &WORDS.marks.beyond),
            _ => false,
        });
        let turned =
            turned.map(|_| Finding::NotQuoted(MEASURE.stated(&self.limit.measure, self.limit.measure.chinese())));
        lost.map(|mention| MEASURE.omits(&text[mention.place.clone()])).or(turned)
    }

    pub fn figures(&self) -> Option<Finding> {
        let (measure, text) = (&self.limit.measure, self.passage.text());
        let mut cues = WORDS.figures.find(text);
        cues.retain(|cue| !self.base.contains(&cue.place.start));
        cues.extend(WORDS.figures.all(self.texts.iter().copied().filter(|other| *other != text)));
        let untraced = measure.operands().find_map(|operand| match operand {
            Operand::Figure(figure) => MEASURE.against(*figure, Figure::chinese, &cues),
            Operand::Call(..) => None,
        });
        let deducts_margin =
            measure.0.iter().any(|addend| addend.negative && addend.operand == Operand::Figure(Figure::FuturesMargin));
        let margin = WORDS.marks.less_margin.find(self.passage.near()).filter(|_| !deducts_margin);
        let subtracts = measure.0.iter().any(|addend| addend.negative);
        let unsaid = subtracts && !self.texts.iter().any(|text| WORDS.marks.subtracts.is_match(text));
        (untraced.or(margin.map(|words| MEASURE.omits(words.as_str()))))
            .or_else(|| unsaid.then(|| Finding::NotQuoted(MEASURE.stated(measure, measure.chinese()))))
    }

    pub fn functions(&self) -> Option<Finding> {
        let of = |limit: &'a Limit| {
            limit.measure.operands().filter_map(|operand| match operand {
                Operand::Call(function, rows) => Some((*function, rows)),
                Operand::Figure(_) => None,
            })
        };
        let own_scale = scale(of(self.limit).next()?.0);
        let on_scale = |mut cues: Vec<Cue<'a, Function>>| {
            cues.retain(|cue| scale(cue.means[0]) == own_scale);
            cues
        };
        let mut near = on_scale(self.in_subject(WORDS.functions.find(self.passage.text())));
        if near.iter().any(|cue| self.passage.clause.contains(&cue.place.start)) {
            near.retain(|cue| self.passage.clause.contains(&cue.place.start));
        }
        let all = on_scale(WORDS.functions.all(self.texts.iter().copied()));
        let used: Vec<Function> = self.sharing_the_clause().into_iter().flat_map(of).map(|call| call.0).collect();
        let is_used = |cue: &&Cue<Function>| cue.means.iter().any(|function| used.contains(function));
        // A sum may have several terms, each with its words. Anything else has one function.
        let unused = if own_scale.is_none() || !near.iter().any(|cue| is_used(&cue)) {
            near.iter().find(|cue| !is_used(cue))
        } else {
            None
        };
        let base = self.limit.base.as_ref().and_then(|base| base.operands().next());
        let of_units = matches!(base, Some(Operand::Figure(figure)) if counts_units(*figure));
        let derivatives = self.holdings.derivatives();
        let untraced = of(self.limit).find(|(function, rows)| match function {
            Function::Value => of_units,
            Function::InitialMargin if say(&WORDS.figures.all(self.texts.iter().copied()), Figure::FuturesMargin) => {
                false
            }
            Function::Quantity => !of_units && !say(&all, *function),
            Function::Notional if self.holdings.classes(rows) & !derivatives == 0 => false,
            Function::Notional if self.holdings.classes(rows) & derivatives == 0 && used.len() > 1 => true,
            Function::TradedQuantity => !rows.has_atom(&|test| matches!(test, Test::Action(_))),
            _ => !say(&all, *function) && (own_scale.is_none() || !all.is_empty()),
        });
        let untraced = untraced.map(|(function, _)| Finding::Unnamed(MEASURE.stated(function, function.chinese())));
        unused.map(|cue| self.contradicts(MEASURE, &self.limit.measure, cue.words)).or(untraced)
    }
}

fn selectors(measure: &Measure) -> Vec<&Logic<Test>> {
    measure
        .operands()
        .filter_map(|operand| if let Operand::Call(_, rows) = operand { Some(rows) } else { None })
        .collect()
}

/// The kind of bound that a function can have; none for a sum, which can have a share or an amount.
fn scale(function: Function) -> Option<&'static str> {
    use Function::*;
    match function {
        LowestRating | LowestIssuerRating => Some("rating"),
        LongestTerm | LongestRemaining | LongestToReset | ShortestAge | AverageMaturity | AverageLife
        | AverageDuration | AverageLoanTerm => Some("period"),
        LowestNetAssets => Some("amount"),
        _ => None,
    }
}

/// Whether a base is a number of shares or units, and no sum of money.
fn counts_units(figure: Figure) -> bool {
    use Figure::*;
    matches!(
        figure,
        IssueSize | IssuerBondSize | FloatShares | OriginatorAbsSize | OfferingSize | VotingShares | HeldQuantity
    )
}
