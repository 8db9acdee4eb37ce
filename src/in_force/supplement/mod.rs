//! A supplement (补充协议) to its amendments.

mod dates;
mod head;
mod instruction;
mod reader;
mod statements;
mod table;

use jiff::civil::Date;

pub(super) use head::{Head, Step};

use super::flat::Flat;
use super::words::Words;
use super::{AMENDMENT_DOUBT, doubt, file_name};
use crate::common::diagnostic::Diagnostic;
use crate::grammar::Rule;
use crate::outline::Outline;
use crate::pack::{Document, DocumentKind, FORMAT, Fund, OpenItem, Source, Warning};
use crate::quantity::chinese::Found;
use crate::{Grammar, Pack};
use dates::Days;

/// The title ends within this many paragraphs of the start.
const COVER: usize = 6;

/// What an amendment does. New words are as they are written.
#[derive(Clone, Debug)]
pub(super) enum Change {
    Replace(String),
    /// 由0.30%调低至0.20%. The old figures may be left unsaid.
    Figures {
        old: Vec<Found>,
        new: Vec<(Found, String)>,
    },
    Delete,
    Add(String),
    /// A clause that stands with no instruction.
    Restate(String),
}

#[derive(Clone, Debug)]
pub(super) struct Amendment {
    pub head: Head,
    pub change: Change,
    pub effective: Option<Date>,
    /// The documents that the supplement's title or a heading names.
    pub context: Vec<DocumentKind>,
    /// It says that later items move up or down.
    pub renumbers: bool,
    /// Why it must not be carried out, even if its target is found.
    pub obstacle: Option<Diagnostic>,
    /// Folded formulas that it quotes as they are to read afterwards.
    pub formulas: Vec<String>,
    /// The number of the supplement's own article that it stands in.
    article: Option<u32>,
    pub source: Source,
}

pub(super) struct Supplement {
    /// That of the whole, which an amendment with a date of its own does not follow.
    pub effective: Option<Date>,
    pub amendments: Vec<Amendment>,
    pub doubts: Vec<OpenItem>,
}

impl Supplement {
    pub fn read(outline: &Outline, words: &Words) -> Self {
        let flat = Flat::new(outline);
        let title = title_end(outline, words).map_or(0, |last| flat.paragraph(last).end);
        let reader::Statements { mut amendments, others } = statements::read(&flat, title, words);
        let Days { whole: effective, of_articles } = Days::read(&flat, &others, words);
        for amendment in &mut amendments {
            let of_article = of_articles.iter().find(|(article, _)| Some(*article) == amendment.article);
            amendment.effective = amendment.effective.or(of_article.map(|(_, day)| *day)).or(effective);
        }
        let why = if amendments.is_empty() {
            Some(Diagnostic::new("no amendment was found in this supplement", "该补充协议中未找到任何修改条款"))
        } else {
            amendments.iter().any(|amendment| amendment.effective.is_none()).then(|| {
                Diagnostic::new(
                    "the supplement gives no single day on which it takes effect, so it is applied to every day",
                    "补充协议未载明唯一确定的生效日期，暂对所有日期适用",
                )
            })
        };
        let cover = || vec![super::named(flat.source(0..title), &outline.text.name)];
        let doubts = why.map(|why| doubt(AMENDMENT_DOUBT, why, cover())).into_iter().collect();
        Supplement { effective, amendments, doubts }
    }
}

/// The paragraph that ends a supplement's title. `None` for any other document.
fn title_end(outline: &Outline, words: &Words) -> Option<usize> {
    let is_cover = |paragraph: &&crate::outline::Paragraph| {
        !paragraph.text.contains('。') && outline.nodes[paragraph.node].marker.is_none()
    };
    let mut cover = outline.paragraphs.iter().take(COVER).take_while(is_cover);
    cover.position(|paragraph| !paragraph.text.contains(',') && words.occurs(Rule::SupplementTitle, &paragraph.text))
}

/// The name in the title, or else in the first title of a document that the text cites.
fn fund_name(outline: &Outline, title: &str, words: &Words) -> Option<String> {
    let name_in = |text: &str| {
        let text = &text[..words.first(Rule::AmendDocument, text).map_or(text.len(), |kind| kind.start)];
        let end = words.scan(Rule::AmendNameEnd, text).last()?.range.end;
        let start = words.scan(Rule::BeforeName, &text[..end]).last().map_or(0, |found| found.range.end);
        let name = text[start..end].trim_start_matches('《');
        (name.chars().count() > 5).then(|| name.replace('(', "（").replace(')', "）"))
    };
    let cited = outline.paragraphs.iter().flat_map(|paragraph| paragraph.text.split('《').skip(1));
    let mut titles = cited.filter_map(|rest| Some(rest.split_once('》')?.0));
    let cited = titles.find_map(|title| name_in(title).filter(|_| words.occurs(Rule::AmendDocument, title)));
    // A letterhead may run into the title.
    name_in(title).filter(|own| cited.as_ref().is_none_or(|cited| !own.ends_with(cited))).or(cited)
}

/// What a supplement gives on its own: no rule, but what it is, what it needs and its amendments.
pub(crate) fn pack_if_supplement(outline: &Outline, grammar: &Grammar) -> Option<Pack> {
    let words = &Words::new(grammar);
    let last = title_end(outline, words)?;
    let above = outline.paragraphs[..last].iter().filter(|one| !words.occurs(Rule::AmendSerial, &one.text));
    let title: String = above.chain([&outline.paragraphs[last]]).map(|one| &*one.text).collect();
    let Supplement { effective, amendments, doubts } = Supplement::read(outline, words);
    let mut needed = words.documents(&title);
    for kind in amendments.iter().flat_map(|amendment| &amendment.head.documents) {
        needed.extend((!needed.contains(kind)).then_some(*kind));
    }
    needed.extend(needed.is_empty().then_some(DocumentKind::CustodyAgreement));
    let english = needed.iter().map(|kind| kind.name().replace('_', " ")).collect::<Vec<_>>().join(" and ");
    let chinese = needed.iter().map(|kind| kind.chinese()).collect::<Vec<_>>().join("和");
    let (count, from) =
        (amendments.len(), effective.map(|day| (format!(", from {day}"), format!("，自 {day} 起生效"))));
    let (from, from_in_chinese) = from.unwrap_or_default();
    let alone = Warning::new(
        "supplement_alone",
        format!(
            "this is a supplement (amendments: {count}{from}); for its rules, add the fund's {english} with `--with`"
        ),
        format!(
            "本文件是补充协议（修改 {count} 处{from_in_chinese}），须与该基金的{chinese}一并编译（--with）才能得到规则"
        ),
    );
    let waiting = |amendment: Amendment| {
        let why = Diagnostic::new("an amendment to a document that was not given", "修改条款，其所修改的文件未提供");
        doubt(AMENDMENT_DOUBT, why, vec![amendment.source])
    };
    let Outline { text, .. } = outline;
    let mut pack = Pack {
        format: FORMAT,
        document: Document {
            file: file_name(&text.name).to_owned(),
            sha256: text.sha256.clone(),
            kind: DocumentKind::Supplement,
        },
        fund: Fund { name: fund_name(outline, &title, words), ..Fund::default() },
        // A supplement is short and may end in a table, so it would often seem cut off.
        warnings: text.warnings.iter().filter(|warning| warning.code != "cut_off").cloned().chain([alone]).collect(),
        unparsed: amendments.into_iter().map(waiting).chain(doubts).collect(),
        ..Pack::default()
    };
    pack.each_source(|source| source.document = None);
    Some(pack)
}
