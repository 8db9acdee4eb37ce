//! The kinds of figure, and how each can open. `build.rs` compiles this file too, so it uses nothing else of the crate.

/// The ASCII digits, and the Chinese digits and places.
pub const NUMERALS: &str = "0123456789零〇一壹二两贰三叁四肆五伍六陆七柒八捌九玖十拾百佰千仟";

/// A kind of figure to look for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    Percent,
    Period,
    Clock,
    Rating,
    Amount,
    Date,
    DayOffset,
    Number,
}

impl Kind {
    /// How a figure of this kind can open, besides with numerals.
    #[inline(always)]
    pub(super) fn lead_ins(self) -> &'static [&'static str] {
        match self {
            Kind::Percent => &["[", "万分"],
            Kind::Period => &["[", "半"],
            Kind::Clock => &["[", "上午", "下午", "中午", "早上", "晚上", "晚间", "傍晚", "午后", "凌晨"],
            Kind::Rating => &["A", "B", "C", "D"],
            Kind::Amount => &["[", "人民"],
            Kind::Date | Kind::Number => &["["],
            Kind::DayOffset => &["T", "R", "SD", "VD"],
        }
    }

    /// What can follow the numerals that it opens with; `None` for anything.
    #[inline(always)]
    pub(super) fn after_numerals(self) -> Option<&'static [char]> {
        Some(match self {
            Kind::Percent => {
                &['%', '.', '点', '‰', '倍', '个', '基', 'B', 'b', '成', '分', '半', '-', '~', '至', '到', ']']
            }
            Kind::Period => &['个', '.', '点', '工', '小', '分', '交', '自', '日', '天', '周', '年', '月', '('],
            Kind::Clock => &[':', '点', '时'],
            Kind::Amount => &['.', '点', '亿', '万', '元', ','],
            Kind::Date => &['.', '年', '/', '-'],
            Kind::Rating | Kind::DayOffset => &[],
            Kind::Number => return None,
        })
    }

    /// Every figure of this kind starts with one of these.
    pub fn openings(self) -> Vec<String> {
        let mut openings: Vec<String> = self.lead_ins().iter().map(ToString::to_string).collect();
        for first in NUMERALS.chars() {
            match self.after_numerals() {
                Some([]) => {}
                // It is far more often part of a word, such as 同一.
                Some(units) if first == '一' => {
                    let seconds = NUMERALS.chars().chain(units.iter().copied());
                    openings.extend(seconds.map(|second| format!("{first}{second}")));
                }
                _ => openings.push(first.into()),
            }
        }
        openings
    }
}
