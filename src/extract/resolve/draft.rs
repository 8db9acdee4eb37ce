//! Rules as one sentence states them, with what other sentences add.

use super::DoubtId;
use crate::extract::meaning::{Change, Region, Selection};
use crate::extract::sentence::Sentence;
use crate::pack::measure::Operand;
use crate::pack::{Cure, CureFrom, Limit, Prohibition, RulePart, Source};

/// How a sentence on cure periods reaches a limit. The narrower the reach, the higher it ranks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::extract) enum Reach {
    /// The limit stands outside the list that the sentence closes.
    Chapter,
    /// The sentence closes a list of this depth.
    List(usize),
    /// It names many items, or an item with a list inside, by a path of this length.
    Range(usize),
    /// It stands in the limit's own paragraph.
    Paragraph,
    /// It speaks of a rating that falls: after the list, or in the limit's own paragraph.
    Downgrade { is_own: bool },
    /// It names the limit's item.
    Item,
    /// It names the limit's kind, such as leverage or ratings, in a private contract.
    Kind,
}

/// Between two sentences of one reach: a period stands beside a bar on new purchases, and gives way to an exception.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::extract) enum Weight {
    Bar,
    Period,
    Exception,
    Unsure,
}

/// What one sentence says of a limit's cure period. Of several, the highest rank holds.
#[derive(Clone, Debug)]
pub(in crate::extract) struct Remedy {
    pub rank: (Reach, Weight),
    /// Absent for "within a reasonable time". With a doubt, what it would be.
    pub cure: Option<Cure>,
    pub from: Option<CureFrom>,
    pub assumed: Option<&'static str>,
    pub source: Source,
    pub doubt: Option<DoubtId>,
}

#[derive(Clone, Debug)]
pub(in crate::extract) struct Draft {
    pub limit: Limit,
    pub sentence: usize,
    pub paragraph: usize,
    pub is_listed: bool,
    /// It stands in a list of what may not be held.
    pub is_ban: bool,
    pub region: Option<Region>,
    /// Where it has no region: the market in which its holdings mostly are.
    pub usual_region: Region,
    pub while_holding: Option<Selection>,
    /// Kept apart until restated limits are merged: a restatement may leave an exception out.
    pub changes: Vec<Change>,
    pub remedy: Option<Remedy>,
    /// Unknown words in its own sentence, then in the lead-ins over it. With any, it is only a proposal.
    pub unread: Vec<DoubtId>,
    /// Exceptions to it that were not understood. They make a proposal of every place that states it.
    pub questioned: Vec<DoubtId>,
    /// Doubts that leave it a rule, and that it must point to.
    pub marks: Vec<(DoubtId, RulePart)>,
}

impl Draft {
    pub(in crate::extract) fn new(limit: Limit, sentence: &Sentence) -> Self {
        let (is_listed, is_ban, region, while_holding, changes, remedy, unread, questioned, marks) = Default::default();
        let (paragraph, sentence) = (sentence.paragraph, sentence.index);
        Draft {
            usual_region: Region::Home,
            limit,
            sentence,
            paragraph,
            is_listed,
            is_ban,
            region,
            while_holding,
            changes,
            remedy,
            unread,
            questioned,
            marks,
        }
    }

    /// Settles its cure period, which no sentence on passive breaches then changes.
    pub fn with_cure(self, cure: Option<Cure>) -> Self {
        let (rank, source) = ((Reach::Kind, Weight::Unsure), self.limit.sources[0].clone());
        Draft { remedy: Some(Remedy { rank, cure, from: None, assumed: None, source, doubt: None }), ..self }
    }

    pub fn selections(&self) -> impl Iterator<Item = &Selection> {
        let operands = self.limit.measure.operands();
        operands.filter_map(|operand| if let Operand::Call(_, held) = operand { Some(held) } else { None })
    }

    pub fn offer(&mut self, remedy: Option<Remedy>) {
        if remedy.as_ref().map(|new| new.rank) > self.remedy.as_ref().map(|known| known.rank) {
            self.remedy = remedy;
        }
    }
}

/// A ban, and the sentence that states it.
#[derive(Debug)]
pub(in crate::extract) struct Ban {
    pub prohibition: Prohibition,
    pub sentence: usize,
    /// With any, it is only a proposal.
    pub unread: Vec<DoubtId>,
    pub marks: Vec<(DoubtId, RulePart)>,
}
