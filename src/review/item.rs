//! Anything in a pack that a person signs off, whichever list it is in.

use serde::{Deserialize, Serialize};

use crate::common::vocabulary::vocabulary;
use crate::pack::{
    Cutoff, Deadline, Doubt, Fee, Limit, OfficeHours, OpenItem, Pack, Prohibition, Retention, Review, RulePart, Source,
    Term,
};

vocabulary! {
    /// The list of a pack that an item is in.
    pub(crate) enum Kind as "kind of item" {
        Limit = "limit" "投资限制",
        Threshold = "threshold" "偏离度阈值",
        Prohibition = "prohibition" "范围与禁止",
        Fee = "fee" "费用",
        Cutoff = "cutoff" "截止时点",
        OfficeHours = "office_hours" "工作时间",
        Deadline = "deadline" "办理期限",
        Retention = "retention" "保存期限",
        Term = "term" "估值与分配",
        Manual = "manual" "需人工监督",
        Unparsed = "unparsed" "未能识别",
        Dismissed = "dismissed" "已驳回的事项",
        /// No list of a pack: a paragraph that gave nothing, on which a reviewer may write a rule.
        Passage = "passage" "人工补录",
        /// No list of a pack: the fund's name, type and build-up period.
        Fund = "fund" "基金信息",
    }
}

macro_rules! items {
    (rules: $($rule:ident($type:ty) in $rules:ident),*; open: $($open:ident in $opens:ident),*) => {
        items!(@all $($rule($type) in $rules,)* $($open(OpenItem) in $opens,)*);

        impl Item {
            /// A rule's id; a clause that gave no rule has none.
            pub fn id(&self) -> Option<&str> {
                match self { $(Item::$rule(rule) => Some(&rule.id),)* $(Item::$open(_))|* => None }
            }

            pub fn set_id(&mut self, id: String) {
                match self { $(Item::$rule(rule) => rule.id = id,)* $(Item::$open(_))|* => {} }
            }
        }
    };
    (@all $($variant:ident($type:ty) in $list:ident,)*) => {
        /// A rule of any kind, or a clause that gave none.
        #[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
        #[serde(rename_all = "snake_case")]
        pub(crate) enum Item {
            $($variant($type),)*
        }

        impl Item {
            /// Empties the pack's lists, in the order of [`Kind`].
            pub fn take_all(pack: &mut Pack) -> Vec<Item> {
                std::iter::empty()$(.chain(pack.$list.drain(..).map(Item::$variant)))*.collect()
            }

            /// What was decided about each item of a pack.
            pub fn reviews(pack: &Pack) -> impl Iterator<Item = Option<&Review>> {
                std::iter::empty()$(.chain(pack.$list.iter().map(|item| item.review.as_ref())))*
            }

            pub fn add_to(self, pack: &mut Pack) {
                match self { $(Item::$variant(item) => pack.$list.push(item),)* }
            }

            pub fn kind(&self) -> Kind {
                match self { $(Item::$variant(_) => Kind::$variant,)* }
            }

            pub fn reads(&self) -> &str {
                match self { $(Item::$variant(item) => &item.reads,)* }
            }

            pub fn sources(&self) -> &[Source] {
                match self { $(Item::$variant(item) => &item.sources,)* }
            }

            pub fn review(&self) -> Option<&Review> {
                match self { $(Item::$variant(item) => item.review.as_ref(),)* }
            }

            pub fn with_sources(mut self, sources: &[Source]) -> Self {
                match &mut self { $(Item::$variant(item) => item.sources = sources.to_vec(),)* }
                self
            }

            pub fn with_review(mut self, review: Review) -> Self {
                match &mut self { $(Item::$variant(item) => item.review = Some(review),)* }
                self
            }

            /// The keys that say what a rule requires, as a pack spells them.
            pub fn meaning(&self) -> serde_json::Map<String, serde_json::Value> {
                let value = match self { $(Item::$variant(item) => serde_json::to_value(item),)* };
                let Ok(serde_json::Value::Object(mut keys)) = value else { unreachable!("every item is a map") };
                keys.retain(|key, _| !NOT_MEANING.contains(&key.as_str()));
                keys
            }
        }
    };
}

const NOT_MEANING: &[&str] =
    &["id", "reads", "reason", "assumed", "unknown", "proposed", "effective", "doubts", "review", "sources"];

items! {
    rules: Limit(Limit) in limits, Threshold(Limit) in thresholds, Prohibition(Prohibition) in prohibitions,
        Fee(Fee) in fees, Cutoff(Cutoff) in cutoffs, OfficeHours(OfficeHours) in office_hours,
        Deadline(Deadline) in deadlines, Retention(Retention) in retention, Term(Term) in terms;
    open: Manual in manual, Unparsed in unparsed, Dismissed in dismissed
}

impl Item {
    pub fn as_limit(&self) -> Option<&Limit> {
        if let Item::Limit(limit) | Item::Threshold(limit) = self { Some(limit) } else { None }
    }

    /// Readings that the text leaves open and the product chose.
    pub fn assumed(&self) -> &[String] {
        match self {
            Item::Limit(limit) | Item::Threshold(limit) => &limit.assumed,
            Item::Prohibition(ban) => &ban.assumed,
            _ => &[],
        }
    }

    /// The marks of the unparsed clauses that could change a rule.
    pub fn doubts(&self) -> &[Doubt] {
        match self {
            Item::Limit(limit) | Item::Threshold(limit) => &limit.doubts,
            Item::Prohibition(ban) => &ban.doubts,
            Item::Fee(fee) => &fee.doubts,
            _ => &[],
        }
    }

    pub(super) fn with_doubts(mut self, doubts: &[Doubt]) -> Self {
        match &mut self {
            Item::Limit(limit) | Item::Threshold(limit) => limit.doubts = doubts.to_vec(),
            Item::Prohibition(ban) => ban.doubts = doubts.to_vec(),
            Item::Fee(fee) => fee.doubts = doubts.to_vec(),
            _ => {}
        }
        self
    }

    /// The name by which rules point to an unparsed clause.
    pub fn doubt_id(&self) -> Option<&str> {
        if let Item::Unparsed(entry) = self { Some(entry.id.as_str()).filter(|id| !id.is_empty()) } else { None }
    }

    /// The day from which the rules hold that a reviewer gives to an amendment.
    pub fn effective(&self) -> Option<jiff::civil::Date> {
        if let Item::Unparsed(entry) | Item::Manual(entry) = self { entry.effective } else { None }
    }

    /// Takes one clause's marks off a rule. If people are to watch that clause, the rule goes on citing it.
    pub(super) fn clear_doubt(&mut self, id: &str, is_manual: bool) {
        let (cleared, kept): (Vec<Doubt>, Vec<Doubt>) =
            self.doubts().iter().cloned().partition(|doubt| doubt.unparsed == id);
        if cleared.is_empty() {
            return;
        }
        *self = self.clone().with_doubts(&kept);
        if let Item::Limit(Limit { assumed, .. })
        | Item::Threshold(Limit { assumed, .. })
        | Item::Prohibition(Prohibition { assumed, .. }) = self
        {
            let cited = cleared.iter().filter(|_| is_manual);
            assumed.extend(cited.map(|doubt| format!("{}{}", left_to_people(doubt.part), doubt.clause)));
        }
    }

    /// The same rule, citing another item's sources too.
    pub(super) fn citing(self, other: &Item) -> Self {
        let more = other.sources().iter().filter(|source| !self.sources().contains(source));
        let sources: Vec<Source> = self.sources().iter().chain(more).cloned().collect();
        self.with_sources(&sources)
    }

    /// The same rule, with these keys in place of those of [`Item::meaning`].
    pub(super) fn with_meaning(&self, mut keys: serde_json::Map<String, serde_json::Value>) -> Option<Self> {
        let mut tagged = serde_json::to_value(self).ok()?;
        let own = tagged.as_object_mut()?.values_mut().next()?.as_object_mut()?;
        own.retain(|key, _| NOT_MEANING.contains(&key.as_str()));
        own.append(&mut keys);
        // Sources know their place in the document, which is not stored.
        serde_json::from_value::<Item>(tagged).ok().map(|rule| rule.with_sources(self.sources()))
    }
}

/// How the note opens on a rule of which one part is left to people. The clause follows.
pub(crate) fn left_to_people(part: RulePart) -> String {
    format!("{}另有约定，由人工监督，见条款 ", part.chinese())
}
