//! `tuoguan fees`.

use std::path::PathBuf;

use serde::Serialize;

use super::calendar::CalendarArgs;
use super::context::{Context, Exit, Format};
use super::remarks::{Footnotes, or_unknown};
use super::table::Table;
use super::workbook::WorkbookArgs;
use crate::common::lang::Lang;
use crate::pack::FeeKind;
use crate::portfolio::table::Book;
use crate::report::workbook;
use crate::supervise::fees::{Account, Comparison, Navs, accrue, compare};
use crate::{Error, Result};

const EXAMPLES: &str = "Examples:
  tuoguan fees rules_out/bond.yaml navs.csv
  tuoguan fees 托管协议.pdf 净值.xlsx --manager 管理人计提.xlsx --daily";

const ROUNDING: [&str; 2] = [
    "Each day's fee is rounded to the fen, half up; a month's is the sum of its days.",
    "每日费用四舍五入至分，月度金额为各日之和。",
];

#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// A pack, or an agreement
    pack: PathBuf,
    /// A table of date, share_class and nav, from the valuation day before the first to accrue
    navs: PathBuf,
    /// Compare with the manager's figures: a table of date (or month), fee, share_class and amount
    #[arg(long, value_name = "FILE")]
    manager: Option<PathBuf>,
    /// List every day's accrual too
    #[arg(long)]
    daily: bool,
    #[command(flatten)]
    calendar: CalendarArgs,
    /// The form of the output
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    #[command(flatten)]
    workbook: WorkbookArgs,
}

#[derive(Serialize)]
struct Json<'a> {
    rounding: &'a str,
    fees: &'a [Account<'a>],
    #[serde(skip_serializing_if = "Option::is_none")]
    comparisons: Option<&'a [Comparison<'a>]>,
}

pub(crate) fn run(args: &Args, context: &Context) -> Result<Exit> {
    let (pack, calendar, lang) = (context.pack(&args.pack)?, args.calendar.load()?, context.lang());
    if pack.fees.is_empty() {
        return Err(Error::new("it states no fee").in_chinese("其中没有费用条款").in_file(args.pack.display()));
    }
    let accounts = accrue(&pack, &Navs::read(&Book::open(&args.navs)?)?, &calendar);
    if accounts.iter().all(|account| account.days.is_empty()) {
        let error = Error::new("there is no day to accrue: a day's fee needs the NAV of an earlier day");
        return Err(error.in_chinese("没有可计提的日期：每日费用须有前一日的资产净值").in_file(args.navs.display()));
    }
    for kind in [FeeKind::Management, FeeKind::Custody] {
        if pack.fees.iter().all(|fee| fee.kind != kind) {
            let english = format!("note: the pack has no {kind} fee, so none is accrued");
            context.note(&lang.pick(english, format!("提示：规则包中没有{}，故未计提", kind.chinese())));
        }
    }
    let compared = args.manager.as_ref().map(|path| compare(&accounts, &Book::open(path)?, &calendar)).transpose()?;
    let (comparisons, rounding) = (compared.as_deref(), lang.pick(ROUNDING[0], ROUNDING[1]));
    let inputs = [&args.pack, &args.navs].into_iter().chain(&args.manager).chain(args.calendar.files());
    args.workbook.write(inputs, || workbook::accruals(&pack, &accounts, comparisons))?;
    match args.format {
        Format::Json => context.print_json(&Json { rounding: "half_up_daily", fees: &accounts, comparisons })?,
        Format::Text => {
            let days = if args.daily { format!("{}\n", daily(&accounts, lang)) } else { String::new() };
            let differences = comparisons.map(|all| differences(all, &accounts, lang)).unwrap_or_default();
            context.print(&format!("{days}{}\n{rounding}\n{differences}", monthly(&accounts, lang)))?;
        }
    }
    let comparisons = comparisons.unwrap_or_default();
    let is_unknown = accounts.iter().flat_map(|account| &account.months).any(|month| month.amount.is_none())
        || comparisons.iter().any(|comparison| comparison.accrued.is_none())
        || pack.unparsed.iter().any(|doubt| doubt.id.starts_with(crate::in_force::AMENDMENT_DOUBT));
    Ok(context.exit(comparisons.iter().any(Comparison::differs), is_unknown))
}

fn name(account: &Account, lang: Lang) -> String {
    lang.pick(account.rule.to_owned(), account.fee.chinese_name())
}

fn daily(accounts: &[Account], lang: Lang) -> Table {
    let header = lang.pick(
        ["fee", "date", "NAV of", "base", "year", "amount"],
        ["费用", "日期", "净值日期", "计费基数", "年天数", "金额"],
    );
    let mut table = Table::new(header).right(3..=5);
    for account in accounts {
        for day in &account.days {
            let (valued, base, amount) =
                (or_unknown(day.nav_date, lang), or_unknown(day.base, lang), or_unknown(day.amount, lang));
            table.row([name(account, lang), day.date.to_string(), valued, base, day.days_in_year.to_string(), amount]);
        }
    }
    table
}

fn monthly(accounts: &[Account], lang: Lang) -> String {
    let header = lang.pick(
        ["fee", "rate", "month", "days", "amount", "due", "clause"],
        ["费用", "年费率", "月份", "天数", "金额", "最迟支付日", "条款"],
    );
    let (mut table, mut notes) = (Table::new(header).right([1, 3, 4]), Footnotes::new(lang));
    for account in accounts {
        for month in &account.months {
            let days = format!("{}{}", if month.whole { "" } else { lang.pick("only ", "仅 ") }, month.days);
            let due = or_unknown(month.due, lang)
                + if month.provisional { lang.pick(" (provisional)", "（暂定）") } else { "" };
            let (rate, amount, marks) =
                (month.rate_text(), or_unknown(month.amount, lang), notes.cite(&account.remarks));
            table.row([
                name(account, lang),
                rate,
                month.month.clone(),
                days,
                amount,
                due,
                account.clause.clone(),
                marks,
            ]);
        }
    }
    format!("{table}{notes}")
}

fn differences(comparisons: &[Comparison], accounts: &[Account], lang: Lang) -> String {
    let header = lang.pick(
        ["fee", "period", "days", "manager", "accrued", "difference"],
        ["费用", "期间", "天数", "管理人", "复核", "差额"],
    );
    let mut table = Table::new(header).right(2..=5);
    let (differing, unknown): (Vec<_>, Vec<_>) =
        comparisons.iter().filter(|one| one.differs() || one.accrued.is_none()).partition(|one| one.differs());
    for one in differing.iter().chain(&unknown) {
        let fee = accounts.iter().find(|account| account.rule == one.rule).map(|account| name(account, lang));
        let (accrued, difference) = (or_unknown(one.accrued, lang), or_unknown(one.difference, lang));
        table.row([
            fee.unwrap_or_default(),
            one.period.clone(),
            one.days.to_string(),
            one.manager.to_string(),
            accrued,
            difference,
        ]);
    }
    let (differing, unknown) = (differing.len(), unknown.len());
    let agreeing = comparisons.len() - differing - unknown;
    let counts = lang.pick(
        format!("The manager's figures: {agreeing} equal, {differing} different, {unknown} not covered by the NAVs."),
        format!("管理人的数据：{agreeing} 项一致，{differing} 项不一致，{unknown} 项因净值不全无法复核。"),
    );
    if agreeing == comparisons.len() { format!("\n{counts}\n") } else { format!("\n{counts}\n{table}") }
}
