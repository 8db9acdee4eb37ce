//! In every format, the text is what a reader sees: nothing struck or hidden, and each sign as it shows.

use super::write::{SONG, docx, hex, paragraph, pdf, pdf_with, raw_stream, run, show, stream, utf16, zip};
use super::{content, warned};

/// The text, then the codes of its warnings.
fn seen(file: impl AsRef<[u8]>) -> String {
    let (text, codes) = warned(file);
    text + &codes.join(" ")
}

/// A page in the font `F1`, with a picture `Im` and further resources.
fn page_with(resources: &str, page: &str) -> Vec<u8> {
    let picture = raw_stream("/Subtype/Image/Width 1/Height 1/BitsPerComponent 8/ColorSpace/DeviceGray", b"a");
    pdf_with(
        &format!("/Font<</F1 {SONG}>>/XObject<</Im 3 0 R>>{resources}"),
        &[picture],
        &[stream("", page.as_bytes())],
    )
}

const CLEAR: &str = "/ExtGState<</Clear<</ca 0>>/Tint<</ca 0.3>>>>";

#[test]
fn a_line_through_the_words_of_a_pdf_strikes_them() {
    // The baseline is at 742, and the 1 runs from 126 to 132.
    let with = |line: &str| seen(pdf(&[show(90.0, 100.0, "不超过15%；") + line]));
    assert_eq!(with("126 745.5 6 .6 re f"), "不超过5%；\nstruck_text");
    assert_eq!(with("102 745.5 m 126 745.5 l S"), "不15%；\nstruck_text");
    for harmless in ["126 740 6 .6 re f", "126 753 6 .6 re f", "20 745.5 550 .6 re f", "1 g 126 745.5 6 .6 re f"] {
        assert_eq!(with(harmless), "不超过15%；\n", "{harmless}");
    }
    let clause = show(90.0, 100.0, "甲。") + &show(90.0, 120.0, "权证。") + "90 725.5 36 .6 re f";
    assert_eq!(seen(pdf(&[clause])), "甲。\nstruck_text");
}

#[test]
fn words_of_a_pdf_that_no_reader_sees_are_left_out() {
    let with = |before: &str, after: &str| {
        seen(page_with(
            CLEAR,
            &format!("{} q {before} {} {after} Q", show(90.0, 100.0, "甲。"), show(90.0, 120.0, "权证不得。")),
        ))
    };
    let hidings = ["1 g", "1 1 1 rg", "0 0 0 0 k", "0 0 10 10 re W n", "/Clear gs", "3 Tr", ".05 0 0 .05 0 0 cm"];
    for (before, after) in hidings.map(|before| (before, "")).into_iter().chain([("", "1 g 80 715 100 20 re f")]) {
        assert_eq!(with(before, after), "甲。\nhidden_text", "{before}{after}");
    }
    let showings = [
        ("0 0 .5 rg 80 715 100 20 re f 1 g", ""),
        ("1 g 80 715 100 20 re f 0 g", ""),
        ("1 g 1 Tr", ""),
        ("80 720 100 12 re W n", ""),
        ("/Spot cs 1 scn", ""),
        ("", "/Tint gs 1 g 80 715 100 20 re f"),
    ];
    for (before, after) in showings {
        assert_eq!(with(before, after), "甲。\n权证不得。\n", "{before}{after}");
    }
}

#[test]
fn a_layer_that_is_switched_off_is_left_out() {
    let page = format!("{} /OC /L BDC {} EMC", show(90.0, 100.0, "甲。"), show(90.0, 120.0, "乙。"));
    let file = pdf_with(
        &format!("/Font<</F1 {SONG}>>/Properties<</L 3 0 R>>"),
        &["<</Type/OCG>>".into()],
        &[raw_stream("", page.as_bytes())],
    );
    let file = String::from_utf8(file).unwrap();
    assert_eq!(seen(&file), "甲。\n乙。\n");
    assert_eq!(seen(file.replace("/Catalog", "/Catalog/OCProperties<</D<</OFF[3 0 R]>>>>")), "甲。\nhidden_text");
}

#[test]
fn a_layer_from_ocr_is_known_however_it_is_hidden() {
    let (scan, text) = ("q 595 0 0 842 0 0 cm /Im Do Q", show(90.0, 100.0, "甲。"));
    for page in [format!("{scan} /Clear gs {text}"), format!("{scan} 7 Tr {text}"), format!("{text} {scan}")] {
        assert_eq!(seen(page_with(CLEAR, &page)), "甲。\nocr_text", "{page}");
    }
}

#[test]
fn a_raised_digit_of_full_size_joins_no_figure() {
    let page = "BT /F1 12 Tf 90 700 Td <00310030> Tj 5 Ts <0032> Tj 0 Ts <0025> Tj ET";
    assert_eq!(content(pdf(&[page.into()])), "10²%\n");
}

#[test]
fn actual_text_may_be_named_among_the_resources() {
    let page = format!("/Span /M BDC {} EMC ", show(90.0, 100.0, "70")) + &show(102.0, 100.0, "%");
    assert_eq!(content(page_with("/Properties<</M<</ActualText(10)>>>>", &page)), "10%\n");
}

#[test]
fn fonts_are_read_however_they_are_declared() {
    let shown = |font: &str, choice: &str, codes: &[u8], objects: &[Vec<u8>]| {
        let resources = format!("/Font<</F1 {font}>>/ExtGState<</G<</Font[{font} 12]>>>>");
        content(pdf_with(
            &resources,
            objects,
            &[stream("", format!("BT {choice} 90 700 Td <{}> Tj ET", hex(codes)).as_bytes())],
        ))
    };
    let (wide, size) = (utf16("净值10%", u16::to_be_bytes), "/F1 12 Tf");
    assert_eq!(shown(SONG, "/G gs", &wide, &[]), "净值10%\n");
    assert_eq!(shown(&SONG.replace("UTF16", "UTF8"), size, "净值10%".as_bytes(), &[]), "净值10%\n");
    let identity = SONG.replace("UniGB-UTF16-H", "Identity-H/ToUnicode/Identity-H").replace("(GB1)", "(Identity)");
    assert_eq!(shown(&identity, size, &wide, &[]), "净值10%\n");
    let pixels =
        "<</Subtype/Type3/FontMatrix[1 0 0 1 0 0]/FontBBox[0 0 100 100]/FirstChar 1/Widths[100 50]/ToUnicode 3 0 R>>";
    let map = raw_stream("", b"2 beginbfchar <01> <503C> <02> <0031> endbfchar");
    assert_eq!(shown(pixels, "/F1 .12 Tf .3 Tc", &[1, 2, 2], &[map]), "值11\n");
}

#[test]
fn markdown_strikes_hides_and_raises_and_keeps_its_lines() {
    for struck in [
        "~~15年~~",
        "<del>15年</del>",
        "<s>15年</s>",
        "1\u{336}5\u{336}",
        "<span style='text-decoration:line-through'>15</span>",
    ] {
        assert_eq!(seen(format!("不少于{struck}20年。\n")), "不少于20年。\nstruck_text", "{struck}");
    }
    assert_eq!(seen("为~~15%~~10%，~~甲\n乙~~丙\n"), "为10%，\n丙\nstruck_text");
    assert_eq!(seen("比例10<sup>2</sup>%<!-- 或\n20% -->。\n"), "比例10²%\n。\n");
    assert_eq!(seen("股票60%~~95%，债券0~~20%。\n"), "股票60%~~95%，债券0~~20%。\n");
}

#[test]
fn a_web_page_hides_and_shows_signs_as_word_does() {
    let page = "<html><p>比例<font face=Symbol>£</font>10<span style='vertical-align:super'>2</span>%\
        <span style='visibility:hidden'>甲</span><span style='text-decoration-line:line-through'>乙</span>。";
    assert_eq!(seen(page), "比例≤10²%。\nstruck_text");
}

/// A paragraph with some XML between two runs.
fn between(xml: &str) -> String {
    seen(docx(&format!("<w:p>{}{xml}{}</w:p>", run("第"), run("项")), &[]))
}

#[test]
fn word_gives_the_alternative_that_is_understood() {
    let choice = |needs: &str, chosen: &str, fallback: &str| {
        between(&format!(
            "<w:r><mc:AlternateContent><mc:Choice Requires='{needs}'>{chosen}</mc:Choice>{fallback}</mc:AlternateContent></w:r>"
        ))
    };
    let fallback = "<mc:Fallback><w:t>③</w:t></mc:Fallback>";
    assert_eq!(choice("w16se", "<w16se:symEx w16se:font='宋体' w16se:char='2462'/>", fallback), "第③项\n");
    assert_eq!(choice("w99", "<w99:sign/>", fallback), "第③项\n");
    assert_eq!(choice("w99", "<w:t>③</w:t>", ""), "第③项\n");
}

#[test]
fn a_field_without_a_result_is_drawn_from_its_code() {
    let field = |code: &str| {
        let mark = |kind| format!("<w:r><w:fldChar w:fldCharType='{kind}'/></w:r>");
        between(&format!("{}<w:r><w:instrText>{code}</w:instrText></w:r>{}", mark("begin"), mark("end")))
    };
    assert_eq!(field(r"eq \o\ac(○,3)"), "第③项\n");
    assert_eq!(field(r"EQ \f(1,365)"), "第1÷365项\n");
    assert_eq!(field(r"EQ \* jc2 \o\ad(\s\up 9(sān),三)"), "第三项\n");
    assert_eq!(field(r#"SYMBOL 163 \f "Symbol" \s 12"#), "第≤项\n");
    assert_eq!(field(r"EQ \r(2)"), "第\u{FFFD}项\ndamaged_text");
    assert_eq!(field("XE 索引"), "第项\n");
    assert_eq!(between(r"<w:fldSimple w:instr='eq \o\ac(○,12)'/>"), "第⑫项\n");
}

#[test]
fn a_sign_of_the_symbol_font_is_read_however_it_is_stored() {
    let in_font = |font, text| {
        format!("<w:r><w:rPr><w:rFonts w:ascii='{font}' w:hAnsi='{font}'/></w:rPr><w:t>{text}</w:t></w:r>")
    };
    for sign in [
        "<w:r><w:sym w:font='Symbol' w:char='00A3'/></w:r>".to_owned(),
        in_font("Symbol", "\u{F0A3}"),
        in_font("Symbol", "£"),
    ] {
        assert_eq!(between(&sign), "第≤项\n", "{sign}");
    }
    assert_eq!(between(&in_font("Arial", "£")), "第£项\n");
}

#[test]
fn runs_are_hidden_and_struck_by_their_paragraph_s_style() {
    let styles = "<w:style w:styleId='Note'><w:rPr><w:vanish/></w:rPr></w:style><w:style w:styleId='Old'><w:rPr><w:strike/></w:rPr></w:style>";
    let styled = |properties: &str, runs: &str| {
        seen(docx(&format!("{}<w:p><w:pPr>{properties}</w:pPr>{runs}</w:p>", paragraph("甲")), &[("styles", styles)]))
    };
    assert_eq!(styled("<w:pStyle w:val='Note'/>", &run("乙")), "甲\n");
    assert_eq!(styled("<w:pStyle w:val='Old'/>", &run("乙")), "甲\nstruck_text");
    assert_eq!(
        styled("<w:pStyle w:val='Old'/>", "<w:r><w:rPr><w:strike w:val='0'/></w:rPr><w:t>乙</w:t></w:r>"),
        "甲\n乙\n"
    );
    assert_eq!(styled("<w:rPr><w:rStyle w:val='Old'/></w:rPr>", &run("乙")), "甲\n乙\n");
    let white = "<w:r><w:rPr><w:color w:val='FFFFFF'/></w:rPr><w:t>乙</w:t></w:r>";
    assert_eq!(styled("", white), "甲\nhidden_text");
    assert_eq!(styled("<w:shd w:val='clear' w:fill='000080'/>", white), "甲\n乙\n");
}

#[test]
fn the_parts_of_a_word_file_are_found_by_relationship() {
    let document = format!(
        "<w:document><w:body><w:p><w:pPr><w:pStyle w:val='Note'/></w:pPr>{}</w:p>{}</w:body></w:document>",
        run("甲"),
        paragraph("乙")
    );
    for target in ["styles2.xml", "/word/styles2.xml", "../word/./styles2.xml"] {
        let file = zip(&[
            ("word/document.xml", &document),
            (
                "word/_rels/document.xml.rels",
                &format!("<Relationships><Relationship Type='http://a/styles' Target='{target}'/></Relationships>"),
            ),
            ("word/styles2.xml", "<w:styles><w:style w:styleId='Note'><w:rPr><w:vanish/></w:rPr></w:style></w:styles>"),
        ]);
        assert_eq!(content(file), "乙\n", "{target}");
    }
}
