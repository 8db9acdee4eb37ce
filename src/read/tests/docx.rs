use super::write::{docx, item, list, paragraph, run, zip};
use super::{assert_refused, content, warned};

fn three_levels() -> String {
    list(1, &[("chineseCountingThousand", "%1、", ""), ("japaneseCounting", "（%2）", ""), ("decimal", "%3)", "")])
}

/// The numbers before paragraphs of these lists and levels.
fn numbers(numbering: &str, items: &[(usize, usize)]) -> String {
    let body: String = items.iter().map(|&(list, level)| item(list, level, "文")).collect();
    content(docx(&body, &[("numbering", numbering)])).replace(" 文\n", " ").trim_end().to_owned()
}

fn styled(style: &str, text: &str) -> String {
    format!("<w:p><w:pPr><w:pStyle w:val='{style}'/></w:pPr>{}</w:p>", run(text))
}

#[test]
fn levels_count_and_start_again() {
    let items = [(1, 0), (1, 1), (1, 2), (1, 2), (1, 1), (1, 2), (1, 0), (1, 1)];
    assert_eq!(numbers(&three_levels(), &items), "一、 （一） 1) 2) （二） 1) 二、 （一）");
}

#[test]
fn a_level_shows_those_above_it() {
    let numbering = list(1, &[("chineseCounting", "第%1章", ""), ("decimal", "%1.%2", "<w:isLgl/>")]);
    assert_eq!(numbers(&numbering, &[(1, 1), (1, 0), (1, 1), (1, 1)]), "1.1 第二章 2.1 2.2");
}

#[test]
fn articles_may_count_on_through_chapters() {
    let articles = ("chineseCounting", "第%2条", "<w:lvlRestart w:val='0'/>");
    let numbering = list(1, &[("chineseCounting", "第%1章", ""), articles]);
    assert_eq!(numbers(&numbering, &[(1, 0), (1, 1), (1, 0), (1, 1)]), "第一章 第一条 第二章 第二条");
}

#[test]
fn lists_of_one_definition_count_together_until_one_overrides_it() {
    let other = |id, change| {
        let change = format!("<w:lvlOverride w:ilvl='0'>{change}</w:lvlOverride>");
        format!("<w:num w:numId='{id}'><w:abstractNumId w:val='1'/>{change}</w:num>")
    };
    let circled = "<w:lvl w:ilvl='0'><w:numFmt w:val='decimalEnclosedCircle'/><w:lvlText w:val='%1'/></w:lvl>";
    let numbering = three_levels() + &other(2, "") + &other(3, "<w:startOverride w:val='9'/>") + &other(4, circled);
    assert_eq!(numbers(&numbering, &[(1, 0), (2, 0), (3, 0), (3, 0), (4, 0)]), "一、 二、 九、 十、 ⑪");
}

#[test]
fn styles_number_their_paragraphs() {
    let numbering = list(1, &[("chineseCounting", "%1、", ""), ("decimal", "%2.", "<w:pStyle w:val='H2'/>")]);
    let styles = "<w:style w:styleId='H1'><w:pPr><w:numPr><w:numId w:val='1'/></w:numPr></w:pPr></w:style>\
        <w:style w:styleId='H2'><w:basedOn w:val='H1'/></w:style>\
        <w:style w:styleId='Mine'><w:basedOn w:val='H2'/></w:style>\
        <w:style w:styleId='Loop'><w:basedOn w:val='Loop'/></w:style>";
    let unnumbered = styled("H1", "丁").replace("</w:pPr>", "<w:numPr><w:numId w:val='0'/></w:numPr></w:pPr>");
    let body = [styled("H1", "甲"), styled("H2", "乙"), styled("Mine", "丙"), unnumbered, styled("Loop", "戊")];
    let file = docx(&body.concat(), &[("numbering", &numbering), ("styles", styles)]);
    assert_eq!(content(file), "一、 甲\n1. 乙\n2. 丙\n丁\n戊\n");
}

#[test]
fn a_list_may_be_defined_by_a_style() {
    let linked = "<w:abstractNum w:abstractNumId='2'><w:numStyleLink w:val='L'/></w:abstractNum>\
        <w:num w:numId='2'><w:abstractNumId w:val='2'/></w:num>";
    let styles = "<w:style w:styleId='L'><w:pPr><w:numPr><w:numId w:val='1'/></w:numPr></w:pPr></w:style>";
    let file = docx(&item(2, 0, "甲"), &[("numbering", &(three_levels() + linked)), ("styles", styles)]);
    assert_eq!(content(file), "一、 甲\n");
}

#[test]
fn tracked_changes_are_accepted_with_a_warning() {
    let body = format!(
        "<w:p>{}<w:del><w:r><w:delText>10%</w:delText></w:r></w:del><w:ins>{}</w:ins></w:p>",
        run("超过"),
        run("15%")
    );
    assert_eq!(warned(docx(&body, &[])), ("超过15%\n".into(), vec!["tracked_changes".into()]));
}

#[test]
fn a_deleted_item_takes_no_number_and_a_deleted_mark_joins_paragraphs() {
    let unmarked = |text| item(1, 2, text).replace("</w:pPr>", "<w:rPr><w:del/></w:rPr></w:pPr>");
    let deleted = unmarked("旧").replace("<w:r>", "<w:moveFrom><w:r>").replace("</w:r>", "</w:r></w:moveFrom>");
    let body = [item(1, 2, "甲"), deleted, unmarked("乙"), item(1, 2, "丙"), item(1, 2, "丁")].concat();
    assert_eq!(warned(docx(&body, &[("numbering", &three_levels())])).0, "1) 甲\n2) 乙丙\n3) 丁\n");
}

#[test]
fn comments_field_codes_and_hidden_text_are_not_text() {
    let mark = |kind| format!("<w:r><w:fldChar w:fldCharType='{kind}'/></w:r>");
    let field = |code: &str, result| [&mark("begin"), code, &mark("separate"), &run(result), &mark("end")].concat();
    let nested = field(&field("<w:r><w:instrText>REF a</w:instrText></w:r>", "7"), "（2）");
    let unseen = "<w:r><w:commentReference w:id='1'/></w:r><w:r><w:rPr><w:vanish/></w:rPr><w:t>8%</w:t></w:r>";
    let comments = format!("<w:comment w:id='1'>{}</w:comment>", paragraph("改为9%"));
    let body = format!("<w:p>{}{nested}{unseen}{}</w:p>", run("除第"), run("项 & <外"));
    assert_eq!(content(docx(&body, &[("comments", &comments)])), "除第（2）项 & <外\n");
}

#[test]
fn struck_text_is_left_out_with_a_warning() {
    let with = |property, text| run(text).replace("<w:r>", &format!("<w:r><w:rPr>{property}</w:rPr>"));
    let body = format!("<w:p>{}{}</w:p>", with("<w:strike/>", "10%"), with("<w:strike w:val='0'/>", "15%"));
    assert_eq!(warned(docx(&body, &[])), ("15%\n".into(), vec!["struck_text".into()]));
}

#[test]
fn a_row_is_a_line() {
    let cell = |text| format!("<w:tc><w:tcPr/>{}</w:tc>", paragraph(text));
    let body = format!(
        "<w:tbl><w:tr>{}{}<w:sdt><w:sdtContent>{}</w:sdtContent></w:sdt></w:tr></w:tbl>",
        cell("C类"),
        cell(""),
        cell("0.4%")
    );
    assert_eq!(content(docx(&(body + &paragraph("后文")), &[])), "C类\t\t0.4%\n后文\n");
}

#[test]
fn text_boxes_and_footnotes_follow_their_paragraph_once() {
    let boxed = format!("<w:txbxContent>{}</w:txbxContent>", paragraph("框"));
    let drawing = format!(
        "<mc:AlternateContent><mc:Choice>{boxed}</mc:Choice><mc:Fallback>{boxed}</mc:Fallback></mc:AlternateContent>"
    );
    let body = format!("<w:p>{}<w:r>{drawing}<w:footnoteReference w:id='2'/></w:r>{}</w:p>", run("前"), run("后"));
    let footnotes = format!("<w:footnote w:id='2'>{}</w:footnote>", paragraph("注"));
    assert_eq!(content(docx(&body, &[("footnotes", &footnotes)])), "前后\n框\n注\n");
}

#[test]
fn symbols_and_breaks_are_what_word_shows() {
    let body = "<w:p><w:r><w:sym w:font='Wingdings' w:char='F082'/><w:t>E</w:t><w:sym w:font='Symbol' w:char='F0B4'/>\
        <w:t>60</w:t><w:noBreakHyphen/><w:t>95</w:t><w:br/><w:t>甲</w:t></w:r></w:p>";
    assert_eq!(content(docx(body, &[])), "②E×60-95\n甲\n");
}

#[test]
fn the_main_part_is_found_by_its_relationship() {
    let relations =
        "<Relationships><Relationship Type='r/officeDocument' Target='/word/document2.xml'/></Relationships>";
    let document = format!("<w:document><w:body>{}</w:body></w:document>", paragraph("甲"));
    assert_eq!(content(zip(&[("_rels/.rels", relations), ("word/document2.xml", &document)])), "甲\n");
}

#[test]
fn a_file_that_cannot_be_read_whole_is_refused() {
    let file = docx(&paragraph("甲"), &[]);
    assert_refused(&file[..file.len() / 2], "cut off");
    assert_refused(zip(&[("word/document.xml", "<w:document><w:body><w:p>")]), "malformed");
    assert_refused(docx("<w:altChunk r:id='a'/>", &[]), "save it in Word");
}
