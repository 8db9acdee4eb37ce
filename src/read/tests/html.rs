use encoding_rs::GBK;

use super::write::utf16;
use super::{content, warned};

#[test]
fn blocks_are_lines_and_the_source_s_own_breaks_are_not() {
    let page =
        "<h1>一、总则</h1><p>不得超过\n  基金<b>资产</b>净值的<span>1</span><span>0%</span>\n<p>Hong\nKong<br>下一行";
    assert_eq!(content(page), "一、总则\n不得超过基金资产净值的10%\nHong Kong\n下一行\n");
    assert_eq!(content("<html><pre>甲\n乙</pre>"), "甲\n乙\n");
}

#[test]
fn entities_are_resolved() {
    assert_eq!(content("<p>&ldquo;&#22522;&#x91D1;&rdquo;&nbsp;&le;10&#37; &times;&amp;&lt;</p>"), "“基金” ≤10% ×&<\n");
}

#[test]
fn what_a_browser_does_not_show_is_dropped() {
    let page = "<html><head><title>网站</title><style>p{width:50%}</style><script>if(a<b)c='<p>9%'</script></head>\
        <body><!-- 8% --><p>不得超过<span style='DISPLAY: none'><span>1</span>1</span>10%，依照本协议<p hidden>7%<p>完";
    assert_eq!(content(page), "不得超过10%，依照本协议\n完\n");
}

#[test]
fn an_empty_element_of_xhtml_swallows_nothing() {
    assert_eq!(content("<html><head><title/><script src='a.js'/></head><body><p/><p>甲</p>"), "甲\n");
}

#[test]
fn a_document_that_waits_for_a_script_is_read() {
    assert_eq!(content("<html>加载<div style='display:none'><p>基金托管协议</p></div>"), "加载\n基金托管协议\n");
}

#[test]
fn lists_show_their_numbers() {
    let page = "<ol start=3><li><p>甲<ol type=a><li>乙<li>丙</ol><li value=9>丁<li>戊</ol>\
        <ol style='list-style-type: cjk-ideographic'><li>己</ol><ol style='list-style:none'><li>（1）庚</ol><ul><li>辛</ul>";
    assert_eq!(content(page), "3. 甲\na. 乙\nb. 丙\n9. 丁\n10. 戊\n一、己\n（1）庚\n• 辛\n");
}

#[test]
fn a_row_is_a_line_unless_its_table_is_for_layout() {
    assert_eq!(
        content("<table><tr><th>类别<th>费率<tr><td><p>C类</p><td>0.4%</table>后文"),
        "类别\t费率\nC类\t0.4%\n后文\n"
    );
    let long = "基金托管人应当复核。".repeat(9);
    let layout = format!("<table><tr><td>导航<td><p>{long}<table><tr><td>1<td>2</table><p>完</table>");
    assert_eq!(content(layout), format!("导航\n{long}\n1\t2\n完\n"));
}

#[test]
fn deleted_and_struck_text_is_left_out_with_a_warning() {
    assert_eq!(warned("<p>超过<del>10%</del><ins>15%</ins></p>"), ("超过15%\n".into(), vec!["tracked_changes".into()]));
    assert_eq!(warned("<p>超过<s>10%</s>15%</p>"), ("超过15%\n".into(), vec!["struck_text".into()]));
}

#[test]
fn a_footnote_s_mark_does_not_join_a_figure() {
    assert_eq!(content("<p>保存15<sup>2</sup>年</p>"), "保存15²年\n");
}

#[test]
fn the_pieces_of_a_converted_pdf_s_line_are_joined() {
    let piece = |top, left, text| format!("<p style='position:absolute;top:{top}px;left:{left}px'>{text}</p>\n");
    let page = [piece(100, 90, "应在"), piece(98, 130, "10"), piece(100, 150, "个交易日内"), piece(130, 90, "调整")];
    assert_eq!(content(page.concat()), "应在10个交易日内\n调整\n");
}

#[test]
fn thousands_of_unclosed_tags_are_no_nesting() {
    assert_eq!(content("<p><font>甲".repeat(3000)), "甲\n".repeat(3000));
}

#[test]
fn a_page_is_told_in_any_encoding() {
    let page = "<html><meta charset=utf-8><p>基金托管协议";
    assert_eq!(content(GBK.encode(page).0), "基金托管协议\n");
    assert_eq!(content(utf16(page, u16::to_le_bytes)), "基金托管协议\n");
}

#[test]
fn a_web_archive_gives_its_page() {
    let archive = "MIME-Version: 1.0\r\nContent-Type: multipart/related; boundary=\"b1\"\r\n\r\n--b1\r\n\
        Content-Transfer-Encoding: quoted-printable\r\nContent-Type: text/html\r\n\r\n\
        <html><p class=3Da>=E5=9F=\r\n=BA=E9=87=91 10%</p>\r\n--b1\r\nContent-Type: text/css\r\n\r\np{}\r\n--b1--";
    assert_eq!(content(archive), "基金 10%\n");
}
