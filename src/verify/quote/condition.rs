//! Holds the days on which a rule applies against its words.

use super::Checker;
use super::holdings::{Holdings, Name, is_class, signed};
use super::part::Part;
use super::passage::{Passage, Quotes, is_in, left_out};
use super::words::{WORDS, say};
use crate::pack::measure::{Comparison, Fact, Operand, State};
use crate::pack::{Condition, Source, Trait};
use crate::quantity::chinese::Found;
use crate::verify::outcome::Finding;

/// Also in 开放期前 and 开放期后, which are no state.
const OPEN_PERIOD: [&str; 2] = ["开放期", "开放日"];
pub(super) const WHEN: Part = Part("when", "适用条件");

pub(super) fn check(
    checker: &Checker,
    when: Option<&Condition>,
    passage: &Passage,
    quotes: &Quotes,
) -> Option<Finding> {
    let facts = when.map(|when| signed(&when.0)).unwrap_or_default();
    let stated = || when.map(|when| WHEN.stated(when, when.chinese()));
    let disagrees =
        |words: &str| stated().map_or(WHEN.omits(words), |stated| Finding::Contradicted(stated, words.into()));
    let untraced = facts.iter().any(|(fact, sign)| !has_trace(checker, fact, *sign, passage, quotes));
    (against_states(when, passage)
        .or_else(|| against_shares(&facts, passage))
        .or_else(|| against_dates(&facts, passage)))
    .map(disagrees)
    .or_else(|| stated().filter(|_| untraced).map(Finding::NotQuoted))
}

fn has_trace(checker: &Checker, fact: &Fact, sign: bool, passage: &Passage, quotes: &Quotes) -> bool {
    match fact {
        // A lead-in that no rule quotes may put a whole list under the fund's later form, or under one of its periods.
        Fact::State(State::Converted) => checker.shares_condition(fact, passage.source),
        Fact::State(State::OpenPeriod | State::ClosedPeriod) => {
            let states = WORDS.states.all(quotes.texts());
            say(&states, State::OpenPeriod)
                || say(&states, State::ClosedPeriod)
                || checker.pack.fund.traits.contains(&Trait::PeriodicOpen)
                    && checker.shares_condition(fact, passage.source)
                || quotes.texts().any(|text| OPEN_PERIOD.iter().any(|words| text.contains(words)))
        }
        Fact::State(state) => say(&WORDS.states.all(quotes.texts()), *state),
        Fact::Share(share, ..) => say(&WORDS.shares.all(quotes.texts()), *share),
        Fact::BeforeOpen(_) | Fact::AfterOpen(_) => {
            quotes.texts().any(|text| OPEN_PERIOD.iter().any(|words| text.contains(words)))
        }
        Fact::Holds(rows) => {
            let is_named = |texts: Vec<&str>| {
                let holdings = Holdings::new(checker.pack, &checker.readings, &texts);
                let classes = holdings.classes(rows);
                // A wide term such as 证券 is no trace of one kind of security.
                let is_about_them = |name: &Name| {
                    let named = holdings.classes(&name.named.rows.0);
                    named & !classes == 0 || named & classes != 0 && named & !holdings.derivatives() == 0
                };
                match rows.has_atom(&is_class) {
                    true => holdings.assets.iter().any(is_about_them),
                    false => holdings.untraced(WHEN, rows).is_none(),
                }
            };
            sign && (is_named(quotes.texts().collect()) || is_named(checker.neighbours(passage.source)))
        }
        // Its level is checked as a figure.
        Fact::Measured(measured) => {
            let texts: Vec<&str> = quotes.texts().collect();
            let holdings = Holdings::new(checker.pack, &checker.readings, &texts);
            measured.operands().all(|operand| match operand {
                Operand::Call(_, rows) => holdings.untraced(WHEN, rows).is_none(),
                Operand::Figure(figure) => say(&WORDS.figures.all(quotes.texts()), *figure),
            })
        }
        // The date is checked as a figure.
        Fact::Date(..) => {
            passage.wording.mentions.iter().any(|mention| matches!(mention.figure, Found::Date(_)))
                || quotes.texts().any(|text| text.contains('年'))
        }
    }
}

/// The words on a state of the fund that the condition does not follow.
fn against_states<'a>(when: Option<&Condition>, passage: &Passage<'a>) -> Option<&'a str> {
    let (text, exempting) = (passage.text(), left_out(passage.text()));
    let may_apply = |state: State, holds: bool| {
        let mut known = |fact: &Fact| match (fact, state) {
            (Fact::State(same), _) if *same == state => Some(holds),
            (Fact::State(State::OpenPeriod), State::ClosedPeriod)
            | (Fact::State(State::ClosedPeriod), State::OpenPeriod) => Some(!holds),
            _ => None,
        };
        when.is_none_or(|when| when.0.truth(&mut known) != Some(false))
    };
    let cues = WORDS.states.find(text);
    let (exempt, binding): (Vec<_>, Vec<_>) = cues.iter().partition(|cue| is_in(&exempting, &cue.place));
    let ignored = exempt.iter().find(|cue| {
        let belongs = cue.place.start < passage.extent.end;
        belongs && (may_apply(cue.means[0], true) || !may_apply(cue.means[0], false))
    });
    let nearest = binding.iter().rfind(|cue| cue.place.start < passage.figure.start);
    // 开放期和封闭期内均… binds on every day.
    let names_both =
        binding.iter().filter(|cue| (passage.extent.start..passage.figure.start).contains(&cue.place.start));
    let names_both = names_both.clone().any(|cue| cue.means == [State::OpenPeriod])
        && names_both.clone().any(|cue| cue.means == [State::ClosedPeriod]);
    let unheeded =
        nearest.filter(|cue| !names_both && (!may_apply(cue.means[0], true) || may_apply(cue.means[0], false)));
    ignored.or(unheeded).map(|cue| cue.words)
}

/// The words on a share of holders or redemptions that the condition lacks, or takes the other way.
fn against_shares<'a>(facts: &[(&Fact, bool)], passage: &Passage<'a>) -> Option<&'a str> {
    let (text, exempting) = (passage.so_far(), left_out(passage.so_far()));
    let is_followed = |share, is_exempt: bool, rest: &str| {
        let is_below = ["不超过", "未超过", "不高于", "低于", "不足", "以下"].iter().any(|word| rest.contains(word));
        facts.iter().any(|(fact, sign)| match fact {
            Fact::Share(same, way, _) if *same == share => {
                let holds_above = matches!(way, Comparison::Above | Comparison::AtLeast) == *sign;
                is_below || holds_above != is_exempt
            }
            _ => false,
        })
    };
    let unheeded = WORDS.shares.find(text).into_iter().find(|cue| {
        let rest = text[cue.place.end..].split([',', ';']).next().unwrap_or_default();
        !is_followed(cue.means[0], is_in(&exempting, &cue.place), rest)
    });
    unheeded.map(|cue| cue.words)
}

/// A date before the figure that the condition lacks, or takes for the other end of a span of days.
fn against_dates<'a>(facts: &[(&Fact, bool)], passage: &Passage<'a>) -> Option<&'a str> {
    let text = passage.text();
    let near = passage.extent.start..passage.figure.start;
    let unheeded =
        passage.wording.mentions.iter().filter(|mention| near.contains(&mention.place.start)).find(|mention| {
            let Found::Date(date) = mention.figure else { return false };
            let (before, after) = (&text[..mention.place.start], &text[mention.place.end..]);
            let is_end =
                before.ends_with(['至', '到', '-', '~']) || after.trim_start_matches(['之', '以']).starts_with('前');
            !facts.iter().any(|(fact, sign)| match fact {
                Fact::Date(way, same) => {
                    let holds_before = matches!(way, Comparison::Below | Comparison::AtMost) == *sign;
                    // 2030年12月31日之后 may be kept as the next day on.
                    holds_before == is_end && same.duration_until(date).abs().as_hours() <= 24
                }
                _ => false,
            })
        });
    unheeded.map(|mention| &text[mention.place.clone()])
}

impl Checker<'_> {
    /// The quotes of the items beside a source, which stand under the same lead-in.
    fn neighbours(&self, source: &Source) -> Vec<&str> {
        let list = |source: &Source| {
            let mut path = super::items::path(&source.clause);
            path.pop();
            path
        };
        let own = list(source);
        let sources = self.pack.all_limits().filter_map(|limit| limit.sources.first());
        sources.filter(|other| list(other) == own).map(|other| self.wording(&other.quote).text.as_str()).collect()
    }

    /// Whether a rule from another sentence has this fact too.
    fn shares_condition(&self, fact: &Fact, source: &Source) -> bool {
        let has_fact = |when: &Condition| when.0.has_atom(&|other| other == fact);
        let mut others = self.pack.all_limits().filter(|limit| !limit.sources.contains(source));
        others.any(|limit| {
            limit.when.as_ref().is_some_and(has_fact)
                && limit.sources.iter().all(|source| WORDS.states.find(&self.wording(&source.quote).text).is_empty())
        })
    }
}
