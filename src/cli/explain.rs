//! `tuoguan explain`.

use std::fmt::Write;
use std::path::PathBuf;

use serde::Serialize;

use super::context::{Context, Exit, Format};
use crate::common::lang::Lang;
use crate::extract::{Explanation, Form, Part, Pass, explain};
use crate::fold::fold;
use crate::pack::{OpenItem, Source};
use crate::{Agreement, Error, Pack, Result};

/// A clause is tried as the only one of an agreement.
const HEADING: &str = "托管协议\n一、基金托管人对基金管理人的业务监督和核查\n";

#[derive(Debug, clap::Args)]
#[command(after_help = "Examples:
  tuoguan explain agreement.pdf                        every clause that was not understood
  tuoguan explain agreement.pdf --rule single-issuer
  tuoguan explain agreement.txt --line 125
  tuoguan explain --text 本基金持有的权证不超过基金资产净值的3%")]
pub(crate) struct Args {
    /// The document; `-` reads standard input
    #[arg(required_unless_present = "text")]
    file: Option<PathBuf>,
    /// Try this clause on its own
    #[arg(long, value_name = "CLAUSE", conflicts_with_all = ["file", "choice"])]
    text: Option<String>,
    /// The sentences behind the rule with this id
    #[arg(long, value_name = "ID", group = "choice")]
    rule: Option<String>,
    /// The sentences on this line
    #[arg(long, value_name = "N", group = "choice")]
    line: Option<u32>,
    /// The sentences of this clause, such as 三(二)3
    #[arg(long, value_name = "PATH", group = "choice")]
    clause: Option<String>,
    /// The sentences that hold these words
    #[arg(long, value_name = "WORDS", group = "choice")]
    find: Option<String>,
    /// Show every pass, and what each word was taken for
    #[arg(long)]
    full: bool,
    /// The form of the output
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

/// A rule or an open item that cites a sentence.
#[derive(Serialize)]
struct Outcome<'a> {
    section: &'static str,
    /// A rule's id, or why an open item gave none.
    name: &'a str,
    reads: &'a str,
    #[serde(skip)]
    sources: &'a [Source],
    /// The `reads` of each rule that an unparsed clause proposes.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    proposed: Vec<&'a str>,
}

#[derive(Serialize)]
struct Explained<'a> {
    #[serde(flatten)]
    explanation: Explanation,
    outcomes: Vec<&'a Outcome<'a>>,
}

fn outcomes(pack: &Pack) -> Vec<Outcome<'_>> {
    macro_rules! rules {
        ($($section:ident),*) => {
            std::iter::empty()$(.chain(pack.$section.iter().map(|rule| {
                Outcome { section: stringify!($section), name: &rule.id, reads: &rule.reads, sources: &rule.sources, proposed: Vec::new() }
            })))*
        };
    }
    fn open<'a>(section: &'static str, items: &'a [OpenItem]) -> impl Iterator<Item = Outcome<'a>> {
        items.iter().map(move |item| Outcome {
            section,
            name: &item.reason,
            reads: &item.reads,
            sources: &item.sources,
            proposed: item.proposed.reads().collect(),
        })
    }
    rules!(limits, thresholds, fees, cutoffs, office_hours, deadlines, retention, terms, prohibitions)
        .chain(open("manual", &pack.manual))
        .chain(open("unparsed", &pack.unparsed))
        .collect()
}

impl Outcome<'_> {
    fn cites(&self, source: &Source) -> bool {
        self.sources.iter().any(|cited| cited.span == source.span)
    }
}

impl Args {
    fn wants(&self, source: &Source, outcomes: &[Outcome]) -> bool {
        let cited =
            |fits: &dyn Fn(&Outcome) -> bool| outcomes.iter().any(|outcome| fits(outcome) && outcome.cites(source));
        match self {
            Args { text: Some(_), .. } => source.span.is_some_and(|span| span.range().start >= HEADING.len()),
            Args { rule: Some(id), .. } => cited(&|outcome| outcome.name == id),
            Args { line: Some(line), .. } => source.lines.is_some_and(|[first, last]| (first..=last).contains(line)),
            Args { clause: Some(path), .. } => fold(&source.clause) == fold(path),
            Args { find: Some(words), .. } => fold(&source.quote).contains(&fold(words)),
            _ => cited(&|outcome| outcome.section == "unparsed"),
        }
    }
}

pub(crate) fn run(args: &Args, context: &Context) -> Result<Exit> {
    let grammar = context.grammar()?;
    let agreement = match (&args.file, &args.text) {
        (Some(file), _) => context.agreement(file)?,
        (None, text) => Agreement::from_bytes(
            "--text",
            [HEADING, text.as_deref().unwrap_or_default()].concat().as_bytes(),
            &grammar,
        )?,
    };
    let outcomes = outcomes(agreement.pack());
    let sentences: Vec<Explained> = (explain(&agreement.outline, &grammar, |source| args.wants(source, &outcomes))?
        .into_iter())
    .map(|explanation| Explained {
        outcomes: outcomes.iter().filter(|outcome| outcome.cites(&explanation.source)).collect(),
        explanation,
    })
    .collect();
    if sentences.is_empty()
        && (args.rule.is_some() || args.line.is_some() || args.clause.is_some() || args.find.is_some())
    {
        let error = Error::new("no sentence fits the choice").in_chinese("没有符合条件的句子");
        return Err(error.in_file(&agreement.outline.text.name));
    }
    match args.format {
        Format::Json => context.print_json(&serde_json::json!({ "sentences": sentences }))?,
        Format::Text if sentences.is_empty() => {
            context.print(context.lang().pick("No clause is unparsed.\n", "没有未能识别的条款。\n"))?;
        }
        Format::Text => {
            context.print(&sentences.iter().map(|one| text(one, args.full, context.lang())).collect::<String>())?
        }
    }
    let is_unparsed = |one: &Explained| one.outcomes.iter().any(|outcome| outcome.section == "unparsed");
    Ok(context.exit(false, sentences.iter().any(is_unparsed)))
}

fn text(Explained { explanation, outcomes }: &Explained, full: bool, lang: Lang) -> String {
    let mut text = format!("{}  {}\n", explanation.source.clause, explanation.source.quote);
    for Form { pass, text: form } in
        explanation.forms.iter().filter(|form| full || !matches!(form.pass, Pass::Sections | Pass::Audit))
    {
        let _ = writeln!(text, "  {}: {form}", lang.pick(pass.name(), pass.chinese()));
    }
    if full {
        write_parts(&mut text, &explanation.parts, 2);
    }
    for Outcome { section, name, reads, proposed, .. } in outcomes {
        let _ = match *section {
            "manual" => writeln!(text, "  => {}", lang.pick(format!("manual: {name}"), format!("需人工监督：{reads}"))),
            "unparsed" => {
                writeln!(text, "  => {}", lang.pick(format!("unparsed: {name}"), format!("未能识别：{reads}")))
            }
            _ => writeln!(text, "  => {name}: {reads}"),
        };
        for reads in proposed {
            let _ = writeln!(text, "     {}{reads}", lang.pick("proposed: ", "建议："));
        }
    }
    if outcomes.is_empty() {
        text.push_str(lang.pick("  => no rule\n", "  => 不构成规则\n"));
    }
    text + "\n"
}

fn write_parts(text: &mut String, parts: &[Part], depth: usize) {
    for Part { meaning, words, parts } in parts {
        let _ = writeln!(text, "{}{meaning}  ‹{words}›", "  ".repeat(depth));
        write_parts(text, parts, depth + 1);
    }
}
