//! `tuoguan template`.

mod workbook;

use std::collections::BTreeMap;
use std::path::PathBuf;

use serde::Serialize;

use super::context::{Context, Exit, Format};
use super::evaluate::pack_to_judge;
use crate::common::excel_csv::Csv;
use crate::common::files::write_atomically;
use crate::common::lang::Lang;
use crate::evaluate::wants::{Header, Want, wants};
use crate::portfolio::Column;
use crate::{Error, Pack, Result};

#[derive(Debug, clap::Args)]
#[command(after_help = "Examples:
  tuoguan template pack.yaml --out holdings.xlsx
  tuoguan template agreement.pdf --out 持仓.xlsx --lang zh
  tuoguan template pack.yaml --format json")]
pub(crate) struct Args {
    /// A pack, or an agreement
    pack: PathBuf,
    /// The workbook (.xlsx), or the holdings alone (.csv); without it, the columns are only listed
    #[arg(long, short, value_name = "FILE")]
    out: Option<PathBuf>,
    /// Replace the file if it exists
    #[arg(long)]
    force: bool,
    /// Text or JSON
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

/// A column or a fact, and the rules that read it: none for one that is always needed.
#[derive(Debug, Serialize)]
struct Entry<'a> {
    name: &'a str,
    chinese: &'a str,
    rules: &'a [&'a str],
    #[serde(skip)]
    want: &'a Want,
}

impl Entry<'_> {
    fn title(&self, lang: Lang) -> &str {
        lang.pick(self.name, self.chinese)
    }
}

#[derive(Debug, Serialize)]
struct Template<'a> {
    holdings: Vec<Entry<'a>>,
    trades: Vec<Entry<'a>>,
    facts: Vec<Entry<'a>>,
    /// The rules that read the manager's other portfolios.
    others: &'a [&'a str],
    #[serde(skip)]
    pack: &'a Pack,
}

pub(crate) fn run(args: &Args, context: &Context) -> Result<Exit> {
    let pack = pack_to_judge(&args.pack, context)?;
    let wants = wants(&pack);
    let template = template(&pack, &wants);
    if let Some(out) = &args.out {
        let bytes =
            contents(&template, out, args.force, context.lang()).map_err(|error| error.in_file(out.display()))?;
        write_atomically(out, &bytes)?;
    }
    match args.format {
        Format::Json => context.print_json(&template)?,
        Format::Text => context.print(&text(&template, context.lang()))?,
    }
    Ok(Exit::Clean)
}

/// The bytes of the blank workbook for a pack.
pub(super) fn blank_workbook(pack: &Pack, lang: Lang) -> Result<Vec<u8>> {
    workbook::write(&template(pack, &wants(pack)), lang)
        .map_err(|error| Error::new(error.to_string()).in_chinese(format!("无法生成工作簿：{error}")))
}

fn template<'a>(pack: &'a Pack, wants: &'a BTreeMap<Want, Vec<&'a str>>) -> Template<'a> {
    let mut template = Template { pack, holdings: Vec::new(), trades: Vec::new(), facts: Vec::new(), others: &[] };
    for (want, rules) in wants {
        let (list, (name, chinese)) = match want {
            Want::Holdings(header) => (&mut template.holdings, names(header)),
            Want::Trades(header) => (&mut template.trades, names(header)),
            Want::Fact(key) => (&mut template.facts, (key.name(), key.chinese())),
            Want::Others => {
                template.others = rules;
                continue;
            }
        };
        list.push(Entry { name, chinese, rules, want });
    }
    for list in [&mut template.holdings, &mut template.trades] {
        list.sort_by_key(|entry| Column::all().position(|column| column.name() == entry.name).unwrap_or(usize::MAX));
    }
    template
}

fn names(header: &Header) -> (&str, &str) {
    match header {
        Header::Known(column) => (column.name(), column.chinese()),
        Header::UserFlag(name) => (name, name),
    }
}

fn contents(template: &Template, out: &std::path::Path, force: bool, lang: Lang) -> Result<Vec<u8>> {
    if out.exists() && !force {
        return Err(Error::new("the file exists, and may be filled in; give `--force` to replace it")
            .in_chinese("文件已存在，其中可能已有数据；如需覆盖请加 --force"));
    }
    match out.extension().map(|ending| ending.to_string_lossy().to_lowercase()).as_deref() {
        Some("csv") => Ok(Csv::new(template.holdings.iter().map(|entry| entry.title(lang))).finish().into_bytes()),
        Some("xlsx") => blank_workbook(template.pack, lang),
        _ => Err(Error::new("the name must end in .xlsx or .csv").in_chinese("文件名须以 .xlsx 或 .csv 结尾")),
    }
}

fn text(template: &Template, lang: Lang) -> String {
    let between = lang.pick(", ", "、");
    let listed = |entries: &[Entry]| entries.iter().map(|entry| entry.title(lang)).collect::<Vec<_>>().join(between);
    let lines = [
        (lang.pick("holdings: ", "持仓："), listed(&template.holdings)),
        (lang.pick("trades: ", "当日交易："), listed(&template.trades)),
        (lang.pick("facts: ", "当日信息："), listed(&template.facts)),
        (
            lang.pick("the manager's other portfolios, for: ", "以下规则还需要管理人的其他组合："),
            template.others.join(between),
        ),
    ];
    lines.iter().filter(|(_, list)| !list.is_empty()).map(|(what, list)| format!("{what}{list}\n")).collect()
}
