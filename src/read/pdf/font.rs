//! The characters and widths behind a font's codes. Glyph outlines are never needed.

use std::collections::HashMap;
use std::rc::Rc;

use encoding_rs::GBK;
use hayro_interpret::hayro_cmap::{BfString, CMap, CMapName, CidFamily, load_embedded};
use hayro_interpret::hayro_syntax::object::{self, Array, Dict, Name, Object, Stream};
use hayro_interpret::hayro_syntax::page::Resources;
use hayro_interpret::hayro_syntax::xref::XRef;

use rustc_hash::FxHashMap;

use super::codes::{Codes, FIRST_WIDE_CID, HALF_WIDTH_ASCII, HALF_WIDTH_SPACE, number};
use super::probe::{Shown, probe, spelled};
use super::streams::Budget;
use crate::Result;
use crate::read::symbols;

/// Widths are given in thousandths of the font's size.
const PER_EM: f32 = 1000.0;

/// What loading a font is charged, so that a file of nothing but fonts meets the limit.
const FONT_COST: usize = 16 << 10;

/// What one code shows.
#[derive(Clone)]
pub(super) struct Letter {
    /// U+FFFD where the font does not say.
    pub text: BfString,
    /// How far it moves the pen, as a share of the font's size.
    pub width: f32,
}

#[derive(Default)]
pub(super) struct Font {
    name: String,
    codes: Codes,
    to_unicode: Option<Rc<CMap>>,
    /// Whether its map to Unicode is only the name `Identity-H`.
    claims_unicode: bool,
    /// How large its glyphs are at size 1, where that is not 1.
    em: Option<f32>,
    /// From the CIDs of a standard collection, such as Adobe-GB1, to characters.
    collection: Option<Rc<CMap>>,
    /// The first CID, last CID and width of each range, in order.
    widths: Vec<(u32, u32, f32)>,
    default_width: f32,
    letters: FxHashMap<u32, Letter>,
}

impl Font {
    pub fn is_vertical(&self) -> bool {
        self.codes.is_vertical()
    }

    pub fn em(&self) -> f64 {
        self.em.unwrap_or(1.0).into()
    }

    /// The letter that `bytes` start with, and how many of them it takes.
    pub fn letter(&mut self, bytes: &[u8]) -> (Letter, usize) {
        let code = &bytes[..self.codes.length(bytes)];
        if let Some(letter) = self.letters.get(&number(code)) {
            return (letter.clone(), code.len());
        }
        let cid = self.codes.cid(code);
        let width = if self.is_vertical() { 1.0 } else { self.width(cid.unwrap_or(u32::MAX)) };
        let letter = Letter { text: self.spell(code, cid), width };
        self.letters.insert(number(code), letter.clone());
        (letter, code.len())
    }

    fn spell(&self, code: &[u8], cid: Option<u32>) -> BfString {
        let look_up = |cmap: &Option<Rc<CMap>>, key| cmap.as_ref()?.lookup_bf_string(key).filter(is_legible);
        let text = look_up(&self.to_unicode, number(code))
            .or_else(|| look_up(&self.collection, cid?))
            .or_else(|| self.codes.character(code).map(BfString::Char).filter(is_legible))
            .or_else(|| {
                char::from_u32(number(code)).filter(|&c| self.claims_unicode && is_usual(c)).map(BfString::Char)
            });
        self.shown(text)
    }

    fn shown(&self, text: Option<BfString>) -> BfString {
        match text {
            Some(BfString::Char(c)) => BfString::Char(symbols::in_font(&self.name, c)),
            Some(text) => text,
            None if self.name.contains("Wingdings") => BfString::Char('•'),
            None => BfString::Char(char::REPLACEMENT_CHARACTER),
        }
    }

    fn width(&self, cid: u32) -> f32 {
        let from_before = &self.widths[..self.widths.partition_point(|&(first, ..)| first <= cid)];
        from_before.last().filter(|&&(_, last, _)| cid <= last).map_or(self.default_width, |&(.., width)| width)
            / PER_EM
    }
}

/// Writers also claim that codes are Unicode when they are only the numbers of glyphs, which mostly lie outside these.
fn is_usual(c: char) -> bool {
    matches!(c, ' '..='~' | '·' | '×' | '÷' | '\u{2010}'..='\u{25FF}' | '\u{3000}'..='\u{303F}' | '\u{4E00}'..='\u{9FFF}' | '\u{FF01}'..='\u{FFE5}')
}

fn is_legible(text: &BfString) -> bool {
    !matches!(text, BfString::Char(c) if (c.is_control() && !c.is_whitespace()) || *c >= '\u{FFFD}' && *c <= '\u{FFFF}')
}

/// The fonts of a document, each loaded once.
pub(super) struct Fonts<'a> {
    xref: &'a XRef,
    loaded: Vec<Font>,
    by_source: HashMap<Source<'a>, usize>,
    predefined: HashMap<Vec<u8>, Option<Rc<CMap>>>,
}

/// What tells a font from others: its object's number, or else its dictionary's bytes.
#[derive(PartialEq, Eq, Hash)]
enum Source<'a> {
    Object(object::ObjectIdentifier),
    Inline(&'a [u8]),
}

impl<'a> Fonts<'a> {
    /// Stands in for a font that is missing. Nothing that it shows can be trusted.
    pub const MISSING: usize = 0;

    pub fn new(xref: &'a XRef) -> Self {
        let missing = Font { default_width: PER_EM, ..Font::default() };
        Fonts { xref, loaded: vec![missing], by_source: HashMap::new(), predefined: HashMap::new() }
    }

    pub fn get(&mut self, index: usize) -> &mut Font {
        &mut self.loaded[index]
    }

    /// The index of the font that `resources` give this name.
    pub fn find(&mut self, resources: &Resources<'a>, name: &Name, budget: &mut Budget) -> Result<usize> {
        let source = match resources.fonts.get_ref(name) {
            Some(reference) => Source::Object(reference.into()),
            None => {
                let written = resources.get_font(name).unwrap_or_default().data();
                budget.spend(written.len())?;
                Source::Inline(written)
            }
        };
        if let Some(&index) = self.by_source.get(&source) {
            return Ok(index);
        }
        let Some(dict) = resources.get_font(name) else { return Ok(Self::MISSING) };
        self.load(source, &dict, resources, &format!("{} 1 Tf", spelled(name)), budget)
    }

    /// The index and size of the font that a set of graphics parameters chooses, if it does.
    pub fn of_parameters(
        &mut self,
        resources: &Resources<'a>,
        name: &Name,
        parameters: &Dict<'a>,
        budget: &mut Budget,
    ) -> Result<Option<(usize, f64)>> {
        let mut entries = parameters.get::<Array>("Font").unwrap_or_default().flex_iter();
        let Some((dict, size)) = entries.next::<Dict>().zip(entries.next::<f32>()) else { return Ok(None) };
        budget.spend(dict.data().len())?;
        let source = Source::Inline(dict.data());
        let index = match self.by_source.get(&source) {
            Some(&index) => index,
            None => self.load(source, &dict, resources, &format!("{} gs", spelled(name)), budget)?,
        };
        Ok(Some((index, size.into())))
    }

    /// `choice` is the instruction that sets the font.
    fn load(
        &mut self,
        source: Source<'a>,
        dict: &Dict<'a>,
        resources: &Resources<'a>,
        choice: &str,
        budget: &mut Budget,
    ) -> Result<usize> {
        budget.spend(FONT_COST)?;
        let base_name = dict.get::<Name>("BaseFont");
        let mut font = Font {
            name: base_name.as_ref().map(|name| String::from_utf8_lossy(name).into_owned()).unwrap_or_default(),
            to_unicode: self.cmap(dict.get("ToUnicode"), budget)?,
            claims_unicode: dict.get::<Name>("ToUnicode").is_some_and(|name| name.starts_with(b"Identity")),
            ..Font::default()
        };
        if let Some(descendant) = descendant(dict) {
            self.load_composite(&mut font, dict, &descendant, budget)?;
        } else if font.to_unicode.is_none() && base_name.is_some_and(|name| is_gbk_in_disguise(&name, dict)) {
            (font.codes, font.default_width) = (Codes::Gbk, PER_EM);
            font.widths = vec![(HALF_WIDTH_ASCII, HALF_WIDTH_SPACE, PER_EM / 2.0)];
        } else {
            self.load_simple(&mut font, dict, resources, choice, budget)?;
        }
        budget.spend(size_of_val(&font.widths[..]))?;
        self.loaded.push(font);
        self.by_source.insert(source, self.loaded.len() - 1);
        Ok(self.loaded.len() - 1)
    }

    fn cmap(&mut self, source: Option<Object>, budget: &mut Budget) -> Result<Option<Rc<CMap>>> {
        Ok(match source {
            Some(Object::Name(name)) => self.predefined(CMapName::from_bytes(&name)),
            Some(Object::Stream(stream)) => CMap::parse(&budget.unpack(&stream)?.data, load_embedded).map(Rc::new),
            _ => None,
        })
    }

    fn predefined(&mut self, name: CMapName) -> Option<Rc<CMap>> {
        let load = || CMap::parse(load_embedded(name)?, load_embedded);
        self.predefined.entry(name.to_bytes().to_vec()).or_insert_with(|| load().map(Rc::new)).clone()
    }

    fn load_composite(&mut self, font: &mut Font, dict: &Dict, descendant: &Dict, budget: &mut Budget) -> Result<()> {
        font.default_width = descendant.get("DW").unwrap_or(PER_EM);
        font.widths = composite_widths(&descendant.get("W").unwrap_or_default());
        let is_square = |&(first, _, width): &(u32, u32, f32)| {
            width == PER_EM || first < FIRST_WIDE_CID || first == HALF_WIDTH_SPACE
        };
        let needs_no_cids = font.default_width == PER_EM && font.widths.iter().all(is_square);
        let named = dict.get::<Name>("Encoding").and_then(|name| Codes::named(&name));
        font.codes = match named
            .filter(|codes| needs_no_cids || matches!(codes, Codes::Identity | Codes::Utf8 | Codes::Utf32))
        {
            Some(codes) => codes,
            None => match self.cmap(dict.get("Encoding"), budget)? {
                Some(cmap) => Codes::Mapped(cmap),
                None => return Ok(()),
            },
        };
        // A subset often names a collection that it does not follow, and then has a map of its own.
        let of_font = || family(descendant).filter(|_| font.to_unicode.is_none())?.ucs2_cmap();
        let collection = match &font.codes {
            Codes::Mapped(cmap) => {
                cmap.metadata().character_collection.as_ref().and_then(|it| it.family.ucs2_cmap()).or_else(of_font)
            }
            Codes::Identity => of_font(),
            _ => None,
        };
        font.collection = collection.and_then(|name| self.predefined(name));
        Ok(())
    }

    fn load_simple(
        &self,
        font: &mut Font,
        dict: &Dict<'a>,
        resources: &Resources<'a>,
        choice: &str,
        budget: &mut Budget,
    ) -> Result<()> {
        // Only a Type 3 font has units of its own.
        let scale = dict.get::<[f32; 6]>("FontMatrix").map_or(1.0, |matrix| matrix[0].abs() * PER_EM);
        let widths = dict.get::<Array>("Widths").unwrap_or_default();
        let codes = dict.get::<u32>("FirstChar").unwrap_or(0)..256;
        font.widths = codes.zip(widths.iter::<f32>()).map(|(code, width)| (code, code, width * scale)).collect();
        font.default_width = PER_EM / 2.0;
        // A font of bitmaps counts in pixels, and is set at a size that makes up for it.
        let widest = font.widths.iter().map(|&(.., width)| width / PER_EM).fold(0.0, f32::max);
        let height = dict.get::<[f32; 4]>("FontBBox").map_or(0.0, |edges| (edges[3] - edges[1]).abs() * scale / PER_EM);
        font.em = Some(widest.max(height))
            .filter(|em| dict.contains_key("FontMatrix") && em.is_normal() && !(0.2..3.0).contains(em));

        let is_subset = !dict.contains_key("Encoding") && program(dict).is_some();
        font.codes = if is_subset { Codes::Bytes } else { Codes::Western };
        let is_windows = dict.get::<Name>("Encoding").is_some_and(|name| &*name == b"WinAnsiEncoding");
        if font.widths.is_empty() || !(is_windows || font.to_unicode.is_some()) {
            // hayro unpacks the font's program without a limit.
            if let Some(program) = program(dict) {
                budget.unpack(&program)?;
            }
            for Shown { code, text, width } in probe(self.xref, resources, choice) {
                let width = width.filter(|_| font.widths.is_empty()).map_or(font.width(code), |width| width / PER_EM);
                font.letters.insert(code, Letter { text: font.shown(text.filter(is_legible)), width });
            }
        }
        Ok(())
    }
}

fn descendant<'a>(font: &Dict<'a>) -> Option<Dict<'a>> {
    font.get::<Array>("DescendantFonts")?.iter::<Dict>().next()
}

fn family(descendant: &Dict) -> Option<CidFamily> {
    let info = descendant.get::<Dict>("CIDSystemInfo")?;
    let [registry, ordering] = ["Registry", "Ordering"].map(|key| info.get::<object::String>(key));
    Some(CidFamily::from_registry_ordering(&registry?, &ordering?))
}

fn program<'a>(font: &Dict<'a>) -> Option<Stream<'a>> {
    let descriptor = font.get::<Dict>("FontDescriptor")?;
    ["FontFile", "FontFile2", "FontFile3"].iter().find_map(|key| descriptor.get::<Stream>(key))
}

/// Old Chinese writers declare a system font as Western, name it in GBK, and show GBK with it.
fn is_gbk_in_disguise(name: &[u8], font: &Dict) -> bool {
    let name = GBK.decode_without_bom_handling(name).0;
    ["宋体", "黑体", "楷体", "仿宋", "隶书"].iter().any(|known| name.starts_with(known)) && program(font).is_none()
}

/// Reads a `W` array, of `first [width ...]` and `first last width`.
fn composite_widths(array: &Array) -> Vec<(u32, u32, f32)> {
    const MOST: usize = 1 << 16;
    let mut widths = Vec::new();
    let mut items = array.iter::<Object>();
    while let Some(Object::Number(first)) = items.next().filter(|_| widths.len() < MOST) {
        let first = first.as_f64() as u32;
        match items.next() {
            Some(Object::Array(each)) => {
                widths.extend((first..MOST as u32).zip(each.iter::<f32>()).map(|(cid, width)| (cid, cid, width)));
            }
            Some(Object::Number(last)) => {
                widths
                    .extend(items.next().and_then(Object::into_f32).map(|width| (first, last.as_f64() as u32, width)));
            }
            _ => break,
        }
    }
    widths.sort_by_key(|&(first, ..)| first);
    widths
}
