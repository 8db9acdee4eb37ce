//! Fees, times, retention periods and terms in Chinese.

use super::{listed, spaced};
use crate::pack::{Cutoff, Deadline, Fee, Keep, OfficeHours, Party, Retention, Task, Term};

impl Fee {
    /// The fee's name, with the class that bears it.
    pub(crate) fn chinese_name(&self) -> String {
        let class = self.share_class.as_ref().map_or_else(String::new, |class| format!("{class} 类份额"));
        class + self.kind.chinese()
    }

    pub(crate) fn chinese(&self) -> String {
        let base = match (self.base, self.excludes) {
            (Some(base), Some(cut)) => Some(format!("按{}扣除所持{}后的余额计提", base.chinese(), cut.chinese())),
            (Some(base), None) => Some(format!("按{}计提", base.chinese())),
            (None, cut) => cut.map(|cut| format!("所持{}不计费", cut.chinese())),
        };
        let clauses = [
            Some(format!("{}年费率 {}", self.chinese_name(), self.rate)),
            base,
            self.day_count.map(|days| format!("一年按{}计", days.chinese())),
            self.pay_within.map(|period| {
                let next = match self.months_paid() {
                    1 => "次月",
                    3 => "次季",
                    6 => "下一半年度",
                    _ => "次年",
                };
                format!("{next}首日起{}内支付", period.chinese())
            }),
            (self.pay_within.is_none() && self.months_paid() > 1)
                .then(|| format!("每{}个月支付一次", self.months_paid())),
        ];
        spaced(&clauses.into_iter().flatten().collect::<Vec<_>>().join("，"))
    }
}

impl Cutoff {
    pub(crate) fn chinese(&self) -> String {
        let day = self.day.as_ref().map(|day| format!("{day} 日"));
        let by = match (day, self.time) {
            (day, Some(time)) => Some(format!("在{}{time}前", day.as_deref().unwrap_or("当日"))),
            (day, None) => day.map(|day| format!("在{day}")),
        };
        let lead = self.lead.map(|lead| format!("至少提前{}", lead.chinese()));
        let when: Vec<String> = by.into_iter().chain(lead).collect();
        spaced(&format!("{}：{}须{}办理", self.event.chinese(), who(self.party), when.join("，且")))
    }
}

impl OfficeHours {
    pub(crate) fn chinese(&self) -> String {
        let periods: Vec<String> = self.periods.iter().map(|[start, end]| format!("{start}–{end}")).collect();
        format!("工作时间：{}", periods.join("，"))
    }
}

impl Deadline {
    pub(crate) fn chinese(&self) -> String {
        let from = match self.task {
            Task::MonthlyReport | Task::QuarterlyReport | Task::InterimReport | Task::AnnualReport => "期末后",
            Task::MonthlyReview | Task::QuarterlyReview | Task::InterimReview | Task::AnnualReview => "收到后",
            Task::SubscriptionSettlement | Task::RedemptionSettlement | Task::RedemptionPayment => "申请日后",
            _ => "",
        };
        spaced(&format!("{}：{}须在{from}{}内完成", self.task.chinese(), who(self.party), self.within.chinese()))
    }
}

impl Retention {
    pub(crate) fn chinese(&self) -> String {
        let keepers: Vec<&str> = self.keepers.iter().map(|party| party.chinese()).collect();
        let by = if keepers.is_empty() { String::new() } else { format!("由{}", listed(&keepers, "和")) };
        let from = self.from.map_or_else(String::new, |from| format!("自{}起", from.chinese()));
        let keep = match self.period {
            Keep::Statutory => "按法定期限保存".to_owned(),
            Keep::For(period) => format!("保存至少{}", period.chinese()),
        };
        spaced(&format!("{}：{by}{from}{keep}", self.records.chinese()))
    }
}

impl Term {
    pub(crate) fn chinese(&self) -> String {
        let class = self.share_class.as_ref().map_or_else(String::new, |class| format!("{class} 类份额"));
        let tier = self.above.map_or_else(String::new, |above| format!("（收益率超过 {above} 的一档）"));
        format!("{class}{}{tier}：{}", self.kind.chinese(), self.value)
    }
}

fn who(party: Option<Party>) -> &'static str {
    party.map_or("", Party::chinese)
}
