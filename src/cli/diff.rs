//! `tuoguan diff`.

use std::fmt::Write;
use std::path::PathBuf;

use super::context::{Context, Exit, Format, Loaded};
use super::terminal::one_line;
use super::workbook::WorkbookArgs;
use crate::common::lang::Lang;
use crate::diff::{Change, Difference, Kind, Rule, Section, chinese_value, diff};
use crate::lint::place;
use crate::pack::DocumentKind;
use crate::pack::Source;
use crate::report::workbook;
use crate::{Agreement, Error, Pack, Result};

#[derive(Debug, clap::Args)]
#[command(after_help = "Examples:
  tuoguan diff signed.pdf draft.docx
  tuoguan diff rules/fund.yaml fund.txt --format json
  tuoguan diff contract.pdf agreement.docx --only limits,fees
  tuoguan diff template.docx draft.docx --skip fund
  tuoguan diff signed.pdf draft.docx --out 变更对照表.xlsx

Sections: fund, limits, thresholds, fees, cutoffs, office_hours, deadlines, retention, terms,
prohibitions, manual, unparsed.")]
pub(crate) struct Args {
    /// The earlier agreement or pack
    old: PathBuf,
    /// The later agreement or pack
    new: PathBuf,
    /// Compare only these sections
    #[arg(long, value_name = "SECTION", value_delimiter = ',')]
    only: Vec<Section>,
    /// Leave these sections out
    #[arg(long, value_name = "SECTION", value_delimiter = ',')]
    skip: Vec<Section>,
    /// The form of the output
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    #[command(flatten)]
    workbook: WorkbookArgs,
}

fn is_supplement(pack: &Pack) -> bool {
    pack.document.kind == DocumentKind::Supplement
}

pub(crate) fn run(args: &Args, context: &Context) -> Result<Exit> {
    let (old, lang) = (context.load_alone(&args.old)?, context.lang());
    let (old, new) = match (old, context.load_alone(&args.new)?) {
        // A supplement is no new version: what it changes is asked for.
        (Loaded::Agreement(old), Loaded::Agreement(new)) if is_supplement(new.pack()) && !is_supplement(old.pack()) => {
            let (grammar, alone) = (context.grammar()?, old.pack().clone());
            let others = || context.with.iter().map(|path| Agreement::open(path, &grammar));
            let before = match context.with.is_empty() {
                true => alone,
                false => context.pack(&args.old)?,
            };
            let all = [Ok(*old), Ok(*new)].into_iter().chain(others()).collect::<Result<_>>()?;
            (before, Agreement::combine(all, &grammar)?.into_pack())
        }
        (old, new) if context.with.is_empty() => (old.into_pack(), new.into_pack()),
        (old, _) => (old.into_pack(), context.pack(&args.new)?),
    };
    if let Some((path, _)) = [(&args.old, &old), (&args.new, &new)].into_iter().find(|(_, pack)| is_supplement(pack)) {
        let error = Error::new("this is a supplement; give the document that it amends as OLD, and it as NEW");
        return Err(error
            .in_chinese("这是补充协议；请以其所修改的文档为 OLD，以补充协议为 NEW")
            .in_file(path.display()));
    }
    let across_kinds = args.only.is_empty() && old.document.kind != new.document.kind;
    if across_kinds {
        context.note(lang.pick(
            "note: the documents differ in kind, so cutoffs, office hours, deadlines, retention and terms are left out; --only brings them in",
            "提示：两份文档种类不同，故不比较截止时间、工作时间、期限、保存期限及估值与分配条款；可用 --only 指定",
        ));
    }
    let mut sections = if args.only.is_empty() { Section::shared_by(&old, &new) } else { Section::ALL.to_vec() };
    sections.retain(|section| (args.only.is_empty() || args.only.contains(section)) && !args.skip.contains(section));
    for (path, pack) in [(&args.old, &old), (&args.new, &new)] {
        for warning in &pack.warnings {
            context.note(&format!(
                "{}{}: {}",
                lang.pick("warning: ", "警告："),
                path.display(),
                lang.pick(&warning.message, &warning.reads)
            ));
        }
    }
    let changes = diff(&old, &new, &sections);
    args.workbook.write([&args.old, &args.new], || workbook::changes(&old, &new, &changes))?;
    match args.format {
        Format::Json => context.print_json(&serde_json::json!({"changes": changes, "sections": sections}))?,
        Format::Text => context.print(
            &(changes.iter().map(|change| describe(change, lang)).collect::<String>() + &tally(&changes, lang)),
        )?,
    }
    let doubtful = [&old, &new].iter().any(|pack| !pack.unparsed.is_empty() || !pack.warnings.is_empty());
    Ok(context.exit(!changes.is_empty(), doubtful))
}

fn describe(change: &Change, lang: Lang) -> String {
    let kind = lang.pick(change.change.name(), change.change.chinese());
    let section = lang.pick(change.section.name(), change.section.chinese());
    let mut text = format!("{kind}  {section}  {}\n", one_line(&change.rule));
    // The versions below show these in full.
    for difference in
        change.differences.iter().filter(|difference| difference.key != "quote" && change.section != Section::Fund)
    {
        let _ = writeln!(text, "    {}", one_line(&contrast(difference, lang)));
    }
    for (sign, rule, other) in [('-', &change.old, &change.new), ('+', &change.new, &change.old)] {
        if let Some(rule) = rule {
            text += &version(sign, rule, other.as_ref(), lang);
        }
    }
    text + "\n"
}

fn contrast(difference: &Difference, lang: Lang) -> String {
    let key = lang.pick(difference.key.as_str(), difference.chinese_key());
    let spell = |value: &str| lang.pick(value.to_owned(), chinese_value(&difference.key, value));
    let [old, new] = [&difference.old, &difference.new]
        .map(|value| value.as_deref().map_or(lang.pick("(absent)", "（无）").to_owned(), spell));
    if old == new {
        return lang
            .pick(format!("{key}: a term in `{new}` is defined otherwise"), format!("{key}：“{new}”中术语的定义不同"));
    }
    format!("{key}{}{old} → {new}", lang.pick(": ", "："))
}

/// A rule with its own words, and those of its other sources that the other version lacks.
fn version(sign: char, rule: &Rule, other: Option<&Rule>, lang: Lang) -> String {
    let is_shared =
        |source: &Source| other.is_some_and(|other| other.sources.iter().any(|same| same.quote == source.quote));
    let mut text = format!("  {sign} {}\n", one_line(lang.pick(&rule.english, &rule.reads)));
    for (_, source) in rule.sources.iter().enumerate().filter(|&(index, source)| index == 0 || !is_shared(source)) {
        let _ = writeln!(text, "      {}  {}", one_line(&place(source, lang)), one_line(&source.quote));
    }
    text
}

fn tally(changes: &[Change], lang: Lang) -> String {
    let counts = Kind::ALL.iter().map(|&kind| (kind, changes.iter().filter(|change| change.change == kind).count()));
    let parts: Vec<String> = (counts.filter(|(_, count)| *count > 0))
        .map(|(kind, count)| lang.pick(format!("{count} {kind}"), format!("{} {count} 项", kind.chinese())))
        .collect();
    if parts.is_empty() {
        lang.pick("No changes.\n", "没有差异。\n").to_owned()
    } else {
        parts.join(lang.pick(", ", "，")) + "\n"
    }
}
