use encoding_rs::GBK;

use super::write::{SONG, deflate, hex, pdf, pdf_with, raw_stream, show, stream, utf16};
use super::{assert_refused, content, read_bytes, warned};

const PICTURE: &str = "q 595 0 0 842 0 0 cm BI /W 1 /H 1 /BPC 8 /CS /G ID a EI Q\n";

/// Lines from the top of the body, at the margin.
fn body(lines: &[&str]) -> String {
    lines.iter().zip(0..).map(|(line, row)| show(90.0, 100.0 + 20.0 * row as f32, line)).collect()
}

fn in_font(font: &str, objects: &[Vec<u8>], codes: &[u8]) -> Vec<u8> {
    let page = format!("BT /F1 12 Tf 90 700 Td <{}> Tj ET", hex(codes));
    pdf_with(&format!("/Font<</F1 {font}>>"), objects, &[stream("", page.as_bytes())])
}

/// The code and the pages of the only warning.
fn doubt(file: &[u8]) -> (String, Vec<u32>) {
    let [warning] = &read_bytes("a", file).unwrap().warnings[..] else { panic!("not one warning") };
    (warning.code.clone(), warning.pages.clone())
}

#[test]
fn lines_follow_positions_and_not_the_order_of_drawing() {
    let page =
        [show(90.0, 120.0, "调整。"), show(90.0, 100.0, "应在"), show(126.0, 100.0, "日内"), show(114.0, 99.5, "10")];
    assert_eq!(content(pdf(&[page.concat()])), "应在10日内\n调整。\n");
}

#[test]
fn fake_bold_is_read_once() {
    let line = "不超过10%和100%";
    let by_line = show(90.0, 100.0, line) + &show(90.3, 100.3, line) + &show(89.7, 100.0, line);
    assert_eq!(content(pdf(&[by_line])), format!("{line}\n"));
    let twice =
        |(c, at): (char, i32)| [0.0, 0.4].map(|by| show(90.0 + 6.0 * at as f32 + by, 100.0, &c.to_string())).concat();
    assert_eq!(content(pdf(&["110.00%".chars().zip(0..).map(twice).collect()])), "110.00%\n");
}

#[test]
fn a_page_number_and_a_header_never_join_a_figure() {
    let pages = [["甲方应当", "收到后于2"], ["个工作日内", "回函并在3"], ["日内确认", "完毕。"]];
    let page = |(lines, number): (&[&str; 2], u32)| {
        show(200.0, 50.0, "某某基金托管协议") + &body(lines) + &show(290.0, 800.0, &number.to_string())
    };
    let text = read_bytes("a", &pdf(&pages.iter().zip(9..).map(page).collect::<Vec<_>>())).unwrap();
    assert_eq!(text.content, "甲方应当\n收到后于2\n个工作日内\n回函并在3\n日内确认\n完毕。\n");
    assert_eq!(text.page_starts, [0, 27, 57]);
}

#[test]
fn furniture_is_known_in_two_pages_and_with_the_number_in_the_header() {
    let page = |line, number| show(90.0, 50.0, &format!("某某基金托管协议 第{number}页")) + &body(&[line]);
    assert_eq!(content(pdf(&[page("于2", 1), page("个工作日", 2)])), "于2\n个工作日\n");
}

#[test]
fn page_numbers_that_follow_the_text_are_known_by_their_order() {
    assert_eq!(
        content(pdf(&[body(&["甲", "于2", "9"]), body(&["个工作日", "乙", "丙", "10"])])),
        "甲\n于2\n个工作日\n乙\n丙\n"
    );
}

#[test]
fn a_figure_alone_on_the_last_line_is_kept() {
    let pages = [body(&["甲", "应在", "10"]), body(&["个交易日", "乙", "丙"])];
    assert_eq!(content(pdf(&pages)), "甲\n应在\n10\n个交易日\n乙\n丙\n");
}

#[test]
fn clauses_that_differ_only_in_a_figure_are_no_header() {
    let pages = [body(&["不得超过10%", "保存15年。"]), body(&["不得超过20%", "保存20年。"])];
    assert_eq!(content(pdf(&pages)), "不得超过10%\n保存15年。\n不得超过20%\n保存20年。\n");
}

#[test]
fn watermarks_are_dropped() {
    let mark = show(102.0, 121.0, "内部");
    let slanted = format!("q .7 .7 -.7 .7 600 0 cm {mark} Q ");
    let marked = format!("/Artifact <</Type/Pagination/Subtype/Watermark>> BDC {mark} EMC ");
    for watermark in [slanted, marked] {
        assert_eq!(content(pdf(&[watermark + &body(&["甲", "超过10%"])])), "甲\n超过10%\n");
    }
    let pages = ["甲甲", "乙乙", "丙丙"].map(|line| body(&[line; 3]) + &mark);
    assert_eq!(content(pdf(&pages)), ["甲甲\n", "乙乙\n", "丙丙\n"].map(|line| line.repeat(3)).concat());
}

#[test]
fn a_first_line_s_indent_is_kept_and_a_hanging_one_is_not() {
    let lines = [
        (114.0, "一二三四五六"),
        (90.0, "七八九。"),
        (114.0, "甲乙丙。"),
        (90.0, "子丑寅卯辰巳午未"),
        (114.0, "申酉。"),
    ];
    let page = lines.iter().zip(0..).map(|(&(x, line), row)| show(x, 100.0 + 20.0 * row as f32, line)).collect();
    assert_eq!(content(pdf(&[page])), "  一二三四五六\n七八九。\n  甲乙丙。\n子丑寅卯辰巳午未\n申酉。\n");
}

#[test]
fn a_row_is_one_line_though_its_cells_wrap() {
    let cells = [
        (90.0, 100.0, "期间"),
        (200.0, 100.0, "比例"),
        (90.0, 120.0, "成立日至"),
        (90.0, 135.0, "2030年"),
        (200.0, 127.0, "35%"),
    ];
    let page: String = cells.iter().map(|&(x, y, text)| show(x, y, text)).collect();
    let item = show(90.0, 160.0, "（1）") + &show(140.0, 160.0, "甲");
    assert_eq!(content(pdf(&[page + &item])), "期间\t比例\n成立日至2030年\t35%\n（1）甲\n");
}

#[test]
fn a_page_number_under_a_table_is_not_taken_into_a_cell() {
    let page = |name, y, number| show(90.0, y, name) + &show(290.0, y, "2") + &show(290.0, y + 20.0, number);
    assert_eq!(content(pdf(&[page("甲", 700.0, "8"), page("乙", 720.0, "9")])), "甲\t2\n乙\t2\n");
}

#[test]
fn two_columns_are_read_one_after_the_other() {
    let (left, right) = ("左".repeat(15), "右".repeat(15));
    let row = |row: i32| show(60.0, 100.0 + 20.0 * row as f32, &left) + &show(300.0, 100.0 + 20.0 * row as f32, &right);
    assert_eq!(content(pdf(&[(0..9).map(row).collect()])), (left + "\n").repeat(9) + &(right + "\n").repeat(9));
}

#[test]
fn states_that_are_never_restored_do_no_harm() {
    assert_eq!(content(pdf(&["q /P BMC ".repeat(5000) + "q 1 0 0 1 0 900 cm Q " + &body(&["甲"])])), "甲\n");
}

#[test]
fn what_a_page_shows_and_is_not_read_is_reported() {
    let header = show(200.0, 50.0, "托管协议");
    let outlines = header.clone() + "0 0 m " + &"1 1 2 2 3 3 c ".repeat(2000);
    let file = pdf(&[header.clone() + &body(&["甲"]), header, outlines]);
    assert_eq!(doubt(&file), ("pages_without_text".into(), vec![3]));

    let sideways = format!("{} 0 1 -1 0 842 0 cm {}", body(&[&*"甲".repeat(30); 3]), body(&[&*"乙".repeat(25); 2]));
    assert_eq!(doubt(&pdf(&[sideways])), ("sideways_text".into(), vec![1]));

    let plain = pdf_with(&format!("/Font<</F1 {SONG}>>"), &[], &[raw_stream("", body(&["甲"]).as_bytes())]);
    let struck = String::from_utf8(plain).unwrap().replace("/Parent", "/Annots[<</Subtype/StrikeOut>>]/Parent");
    assert_eq!(doubt(struck.as_bytes()), ("pdf_markup".into(), vec![1]));
}

#[test]
fn a_gap_parts_two_figures_and_letter_spacing_does_not() {
    assert_eq!(content(pdf(&[show(90.0, 100.0, "1.") + &show(114.0, 100.0, "5%的现金")])), "1. 5%的现金\n");
    assert_eq!(content(pdf(&["7 Tc ".to_owned() + &body(&["不超过10%"])])), "不超过10%\n");
}

#[test]
fn a_footnote_s_mark_does_not_join_a_figure() {
    let mark = show(126.0, 95.0, "2").replace("12 Tf", "7 Tf");
    assert_eq!(content(pdf(&[show(90.0, 100.0, "保存15") + &mark + &show(130.0, 100.0, "年")])), "保存15²年\n");
}

#[test]
fn forms_turned_pages_and_replacement_text_are_read() {
    let form = stream("/Subtype/Form/BBox[0 0 595 842]/Matrix[1 0 0 1 0 -20]", show(90.0, 100.0, "乙").as_bytes());
    let page = stream("", (body(&["甲"]) + "/X Do").as_bytes());
    assert_eq!(content(pdf_with(&format!("/Font<</F1 {SONG}>>/XObject<</X 3 0 R>>"), &[form], &[page])), "甲\n乙\n");
    assert_eq!(content(pdf(&[format!("0 1 -1 0 842 0 cm {}", body(&["甲乙", "丙"]))])), "甲乙\n丙\n");
    let actual =
        format!("/Span <</ActualText <FEFF{}>>> BDC {} EMC", hex(&utf16("工", u16::to_be_bytes)), body(&["口"]));
    assert_eq!(content(pdf(&[actual])), "工\n");
}

#[test]
fn fonts_that_are_not_embedded_are_read() {
    let gbk = GBK.encode("基金10%").0;
    assert_eq!(content(in_font(&SONG.replace("UniGB-UTF16-H", "GBK-EUC-H"), &[], &gbk)), "基金10%\n");
    let ucs2 = utf16("基金10%", u16::to_be_bytes);
    assert_eq!(content(in_font(&SONG.replace("UTF16", "UCS2"), &[], &ucs2)), "基金10%\n");
    // In Adobe-GB1, 啊 is the first Chinese character, and the digits follow the 16 signs of ASCII.
    assert_eq!(content(in_font(&SONG.replace("UniGB-UTF16-H", "Identity-H"), &[], b"\x03\xAC\0\x12")), "啊1\n");
    let disguised = "<</Type/Font/Subtype/TrueType/BaseFont/#CB#CE#CC#E5/Encoding/WinAnsiEncoding>>";
    assert_eq!(content(in_font(disguised, &[], &gbk)), "基金10%\n");
    let renamed = "<</Type/Font/Subtype/Type1/BaseFont/Helvetica/Encoding<</Differences[1/one/percent]>>>>";
    assert_eq!(content(in_font(renamed, &[], b"A\x010\x02")), "A10%\n");
}

#[test]
fn a_font_s_own_map_is_followed_and_a_gap_in_it_is_reported() {
    let font =
        "<</Type/Font/Subtype/Type0/Encoding/Identity-H/ToUnicode 3 0 R/DescendantFonts[<</W[0 4294967295 1000]>>]>>";
    let map = [stream("", b"2 beginbfchar <0001> <57FA> <0002> <91D1> endbfchar")];
    assert_eq!(content(in_font(font, &map, &[0, 1, 0, 2])), "基金\n");
    assert_eq!(doubt(&in_font(font, &map, &[0, 1, 0, 2, 0, 3])), ("undecodable_fonts".into(), vec![1]));
    assert_refused(in_font(font, &map, &[0, 3, 0, 4, 0, 5]), "fonts cannot be decoded");
}

#[test]
fn undecodable_lines_are_not_taken_for_a_watermark() {
    let lost = show(90.0, 120.0, "丢").replace("/F1", "/F2");
    let pages = ["甲甲", "乙乙", "丙丙"].map(|line| body(&[line, "", line]) + &lost);
    assert_eq!(doubt(&pdf(&pages)), ("undecodable_fonts".into(), vec![1, 2, 3]));
}

#[test]
fn a_scan_is_refused_and_scanned_pages_are_listed() {
    assert_refused(pdf(&[PICTURE.into(), PICTURE.into()]), "scanned");
    assert_refused(pdf(&[PICTURE.to_owned() + &body(&["扫描件"])]), "scanned");
    let file = pdf(&[body(&["甲"]), PICTURE.into(), String::new(), body(&["乙"])]);
    assert_eq!(doubt(&file), ("pages_without_text".into(), vec![2, 3]));
    assert_eq!(read_bytes("a", &file).unwrap().page_starts, [0, 4, 4, 4]);
}

#[test]
fn text_from_ocr_is_read_with_a_warning() {
    assert_eq!(warned(pdf(&[format!("{PICTURE} 3 Tr {}", body(&["甲"]))])), ("甲\n".into(), vec!["ocr_text".into()]));
}

#[test]
fn a_damaged_page_is_listed() {
    let pages = [stream("", body(&["甲"]).as_bytes()), raw_stream("", (body(&["乙"]) + ") BT ET").as_bytes())];
    assert_eq!(doubt(&pdf_with(&format!("/Font<</F1 {SONG}>>"), &[], &pages)), ("damaged_pages".into(), vec![2]));
}

#[test]
fn a_wrong_checksum_shows_damage_and_a_missing_one_does_not() {
    let packed = deflate(body(&["甲"]).as_bytes());
    let unchecked = &packed[..packed.len() - 4];
    let file = |data: &[u8]| pdf_with(&format!("/Font<</F1 {SONG}>>"), &[], &[raw_stream("/Filter/FlateDecode", data)]);
    assert_eq!(content(file(unchecked)), "甲\n");
    assert_eq!(content(file(&unchecked[2..])), "甲\n");
    assert_eq!(doubt(&file(&[unchecked, b"oops"].concat())).0, "damaged_pages");
    let long = deflate((body(&["甲"]) + &" ".repeat(100_000)).as_bytes());
    assert_eq!(doubt(&file(&long[..long.len() - 20])).0, "damaged_pages");
}

#[test]
fn a_page_that_cannot_be_found_is_reported() {
    let mut file = pdf(&[body(&["甲"]), body(&["乙"])]);
    let kids = memchr::memmem::find(&file, b"Kids[5").unwrap();
    file[kids + 5] = b'9';
    assert_eq!(warned(file), ("乙\n".into(), vec!["missing_pages".into()]));
}

#[test]
fn a_file_that_is_cut_off_says_so() {
    let file = pdf(&[body(&["甲"])]);
    assert_refused(&file[..60], "cut off");
    assert_eq!(doubt(&file[..file.len() - 100]).0, "cut_off");
    let without_its_font = in_font("9 0 R", &[], &[0, 1]);
    assert_refused(&without_its_font[..without_its_font.len() - 100], "cut off");
}

/// Both were encrypted by qpdf, with AES, from a page that says 基金10%.
#[test]
fn an_owner_s_password_is_no_bar_and_a_reader_s_is_named() {
    assert_eq!(content(include_bytes!("owner-password.pdf")), "基金10%\n");
    assert_refused(include_bytes!("user-password.pdf"), "needs a password");
}
