//! Outlines of small documents, and properties of all outlines.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::*;

fn outline(content: &str) -> Outline {
    Outline::new(Text { name: "a.txt".to_owned(), content: content.to_owned(), ..Text::default() }).unwrap()
}

/// Each paragraph as `clause text`.
fn paragraphs(content: &str) -> Vec<String> {
    let outline = outline(content);
    outline
        .paragraphs
        .iter()
        .map(|paragraph| format!("{} {}", outline.clause(paragraph.node), paragraph.text))
        .collect()
}

fn clauses(content: &str) -> String {
    let outline = outline(content);
    (1..outline.nodes.len()).map(|node| outline.clause(node)).collect::<Vec<_>>().join(" ")
}

#[test]
fn every_style_nests() {
    let text = "第一部分 总则\n第一章 监督\n第一节 比例\n第一条 限制\n一、股票\n（一）集中度\n1、单一证券\n(1) 境内\n1）主板\n①沪市\n\
                A、大盘\na、甲类\ni）其一；\nii）其二。\nb、乙类\n(2）境外\n第二条 调整";
    let deepest = "第一部分第一章第一节第一条、一(一)1(1)1)①A";
    let found = clauses(text);
    assert!(found.contains(&format!("{deepest}-a-ii {deepest}-b ")), "{found}");
    assert!(found.ends_with("第一条、一(一)1(2) 第一部分第一章第一节第二条"), "{found}");
}

#[test]
fn dotted_numbers_are_cited_alone() {
    assert_eq!(
        clauses("第三条 监督\n3.1 比例\n3.1.1 限制：\n（1）甲。\n3.1.2 调整\n3.2 报告"),
        "第三条 3.1 3.1.1 3.1.1(1) 3.1.2 3.2"
    );
    assert_eq!(clauses("1. 当事人\n1.1 管理人\n1.2 托管人\n2. 依据\n2.1 法律"), "1 1.1 1.2 2 2.1");
}

#[test]
fn the_ninth_letter_is_no_roman_numeral() {
    let list: String = ('a'..='j').map(|letter| format!("{letter}、某项限制；\n")).collect();
    assert!(clauses(&format!("一、限制\n{list}")).ends_with("一h 一i 一j"));
}

#[test]
fn skipped_and_repeated_numbers_stay_in_their_list() {
    assert_eq!(
        clauses("一、费用\n（一）管理费\n1、甲。\n（三）其他\n（三）税收\n二、档案"),
        "一 一(一) 一(一)1 一(三) 一(三)[第2处] 二"
    );
}

#[test]
fn a_summary_restarts_the_chapters_own_style() {
    let text = "一、绪言\n甲。\n二、托管协议摘要\n一、当事人\n乙。\n二、监督\n丙。\n三、保管\n丁。\n三、备查文件\n戊。";
    assert_eq!(clauses(text), "一 二 二、一 二、二 二、三 三");
    let shorter = "一、绪言\n甲。\n二、摘要\n一、当事人\n乙。\n二、监督\n丙。\n三、备查文件\n戊。";
    assert_eq!(clauses(shorter), "一 二 二、一 二、二 三");
}

#[test]
fn a_second_list_stands_beside_the_first_unless_an_item_introduces_it() {
    assert_eq!(
        clauses("一、风险\n（一）甲；\n（二）乙。\n可采取的措施有：\n（一）丙；\n（二）丁。"),
        "一 一(一) 一(二) 一(一)[第2处] 一(二)[第2处]"
    );
    let nested = "一、当事人\n（一）管理人\n经营范围：（一）募集；（二）销售；\n（三）其他。\n（二）托管人";
    assert_eq!(clauses(nested), "一 一(一) 一(一)(一) 一(一)(二) 一(一)(三) 一(二)");
}

#[test]
fn an_annex_numbers_its_own_articles() {
    let text = "某基金托管协议\n第一条 当事人\n甲。\n第二条 效力\n乙。\n（本页无正文）\n附件：结算协议\n第一条 丙。\n第二条 丁。\n第三条 戊。";
    assert_eq!(clauses(text), "封面 第一条 第二条 签署页 附件 附件第一条 附件第二条 附件第三条");
}

#[test]
fn items_that_run_together_are_parted() {
    assert_eq!(
        paragraphs("一、限制\n应遵守：（1）甲不超过10%；（2）乙不超过20%；除第（1）项外，应调整。（3）丙。"),
        ["一 限制", "一 应遵守:", "一(1) 甲不超过10%;", "一(2) 乙不超过20%;除第(1)项外,应调整。", "一(3) 丙。"]
    );
    assert_eq!(clauses("一、限制\n下列资产（包括：（1）甲；（2）乙）不受此限。"), "一");
}

#[test]
fn a_wrapped_line_that_starts_like_a_marker_goes_on() {
    for (cut, rest) in [
        ("（1）本基金持有的权证，不得超过基金资产净值的", "10%；"),
        ("（1）本基金买入的权证，不得超过基金资产净值的", "1.5%；"),
        ("（1）因市场波动而不符合比例的，除上述第", "（2）、（9）项外，应当调整。"),
        ("（1）因市场波动而不符合比例的，除上述第（1）、", "（2）项外，应当调整。"),
        ("（1）登记结算公司发送给基金托管人的结算通知视为基金管理", "人发出的指令。"),
        ("（1）本协议依据《证券投资基金法》", "（以下简称基金法）订立。"),
        ("（1）基金管理人发送指令，最迟不得晚于14:", "30。"),
        ("（1）基金托管人收到指令后，应于交收日（T+", "1）完成划款。"),
    ] {
        let whole = paragraphs(&format!("一、限制\n{cut}{rest}"));
        assert_eq!(whole.len(), 2);
        assert_eq!(paragraphs(&format!("一、限制\n{cut}\n\n{rest}")), whole);
    }
}

#[test]
fn headings_particulars_and_formulas_are_paragraphs_of_their_own() {
    let text = "一、费用\n名称：甲基金管理有限公司\n住所：某市某路1号\n管理费的计提\n计算方法如下：\nH＝E×1.2%÷当年天数\nH为每日应计提的管理费\n\
                E为前一日的基金资产净值，若为负数则取0\n管理费每日计提。\n1、权证不得超过净值的3%\n基金管理人应当调整。";
    assert_eq!(paragraphs(text).len(), text.lines().count());
}

#[test]
fn page_furniture_never_joins_a_figure() {
    for furniture in ["9\n某某基金托管协议", "\n9\n", "- 9 -", "第 9 页 共 41 页", "某某基金托管协议    9", "9/41"]
    {
        let outline =
            outline(&format!("封面\n甲\n乙\n一、名单\n名单变更后，基金托管人应于2\n{furniture}\n个工作日内确认。"));
        let last = outline.paragraphs.len() - 1;
        assert_eq!(outline.paragraphs[last].text, "名单变更后,基金托管人应于2个工作日内确认。", "{furniture}");
        let source = outline.paragraph_source(last);
        assert_eq!(source.quote, "名单变更后，基金托管人应于2个工作日内确认。", "{furniture}");
        assert_eq!(source.lines, Some([5, 7 + furniture.matches('\n').count() as u32]));
    }
    assert_eq!(
        paragraphs("一、调整\n不符合比例的，应在\n10\n个交易日内调整。")[1],
        "一 不符合比例的,应在10个交易日内调整。"
    );
}

#[test]
fn a_character_repeated_at_a_page_break_counts_once() {
    assert_eq!(paragraphs("一、监督\n如有违反，应通知基\n\n基金管理人。")[1], "一 如有违反,应通知基金管理人。");
    assert_eq!(
        paragraphs("一、监督\n扣除保证金后，每个交易日\n\n日终保持现金。")[1],
        "一 扣除保证金后,每个交易日日终保持现金。"
    );
}

#[test]
fn markdown_is_seen_through() {
    let outline =
        outline("## **一、费用**\n\n- (1) **管理费**为 $1.5\\%$；\n\n| 类别 | 费率 |\n|---|---|\n| C | 0.4% |\n");
    let texts: Vec<&str> = outline.paragraphs.iter().map(|paragraph| paragraph.text.as_str()).collect();
    assert_eq!(texts, ["费用", "管理费为1.5%;", "类别|费率", "C|0.4%"]);
    assert_eq!(outline.source(1, 0.."管理费为".len()).quote, "管理费为");
}

#[test]
fn a_formula_may_be_wrapped_anywhere() {
    let formula = r"$$H_1 = E_1 \times 0.40\% \div \text{当年天数}$$";
    for (at, _) in formula.char_indices().skip(8).filter(|(at, _)| *at < formula.len() - 2) {
        let found = paragraphs(&format!("一、费用\n{}\n{}\nH_1 为管理费", &formula[..at], &formula[at..]));
        assert_eq!(found[1..], ["一 H1=E1×0.40%÷当年天数", "一 H1为管理费"], "{}", &formula[..at]);
    }
}

#[test]
fn no_contents_page_is_taken_for_the_body() {
    let body = "一、当事人\n甲。\n二、监督\n乙。\n三、费用\n丙。";
    for contents in [
        "目 录\n一、当事人......1\n二、监督……2\n三、费用 ..... 13",
        "目\n录\n一、当事人\t1\n二、监督\t2\n三、费用",
        "目录\n一、当事人 - 1\n二、监督 - 2\n三、费用 - 3",
        "目录\n一、当事人\n二、监督\n三、费用",
        "目录 一、当事人....1 二、监督....2 三、费用....3",
        "目录\n一、当事人1二、监督2三、费用3",
        "一、当事人\n二、监督\n三、费用",
        "一、当事人------1\n二、监督------2\n三、费用------3",
        "# 目录\n- [一、当事人](#a)\n- [二、监督](#b)\n- [三、费用](#c)",
        "目录\n一、当事人......\n....1\n二、监\n督......2\n三、费用......3",
    ] {
        let text = format!("某基金托管协议\n{contents}\n{body}");
        assert_eq!(clauses(&text), "封面 目录 一 二 三", "{contents}");
        let titles: Vec<String> = outline(&text).contents.into_iter().map(|entry| entry.title).collect();
        assert_eq!(titles, ["当事人", "监督", "费用"], "{contents}");
    }
    assert_eq!(clauses(&format!("某基金托管协议\n{body}")), "封面 一 二 三");
    assert_eq!(clauses(&format!("某基金托管协议\n目录\n{body}")), "封面 目录 一 二 三");
}

#[test]
fn traditional_text_is_folded_and_quoted_as_written() {
    let outline = outline("第一條 監督\n基金資產淨值 應經覆核。");
    assert_eq!(outline.clause(1), "第一条");
    assert_eq!(outline.paragraphs[1].text, "基金资产净值应经复核。");
    assert_eq!(outline.paragraph_source(1).quote, "基金資產淨值 應經覆核。");
}

#[test]
fn a_pdf_is_cited_by_page() {
    let first = "一、监督\n  本基金持有的权证，不得超过\n";
    let text =
        Text {
            content: format!("{first}净值的3%。\n"), page_starts: vec![0, first.len() as u32], ..Text::default()
        };
    let source = Outline::new(text).unwrap().paragraph_source(1);
    assert_eq!((source.lines, source.pages), (None, Some([1, 2])));
}

#[test]
fn a_document_that_stops_early_says_so() {
    let warned = |text: &str| outline(text).text.warnings.iter().any(|warning| warning.code == "cut_off");
    let contents = "目录\n一、甲....1\n二、乙....2\n三、丙....3\n";
    assert!(warned(&format!("{contents}一、甲\n正文。")));
    assert!(warned("一、甲\n如有违反，基金托管人应"));
    assert!(!warned(&format!("{contents}一、甲\n正文。\n二、乙\n三、丙\n正文。")));
}

#[test]
fn empty_and_bottomless_documents_are_refused() {
    let error = |content: String| {
        Outline::new(Text { name: "a.txt".to_owned(), content, ..Text::default() }).unwrap_err().to_string()
    };
    assert_eq!(error(" \n\u{3000}\n".to_owned()), "a.txt: the document is empty");
    let styles = ["第#部分 ", "第#章 ", "第#节 ", "第#条 ", "#、", "(#)", "#)"]
        .iter()
        .flat_map(|style| [style.replace('#', "1"), style.replace('#', "2")]);
    let round: String = styles
        .chain(["一、", "二、", "(一)", "(二)", "①", "②"].map(String::from))
        .map(|marker| marker + "如下：\n")
        .collect();
    assert!(error(round.repeat(3)).ends_with("the clauses are nested more than 24 deep"));
}

/// The pieces that documents are made of, to be thrown together.
fn fragments() -> impl Strategy<Value = String> {
    const PIECES: &str = "\n¦\n¦\n\n¦\n  ¦ ¦\t¦\u{C}¦一、¦二、¦（一）¦(2)¦1、¦2.¦1.1¦①¦⑵¦㈠¦○¦i)¦a、¦第一条¦附件¦目录¦....¦9¦１０¦%¦。¦；¦：¦，¦\
                          基¦基金托管协议¦資產¦本页无正文¦鉴于¦**¦*¦$¦\\¦\\times¦{¦}¦_¦<br>¦|¦# ¦- ¦[¦](#¦(¦)¦“¦第¦⼯¦𠀀¦\u{200B}¦H=";
    let piece = prop_oneof![20 => prop::sample::select(PIECES.split('¦').collect::<Vec<_>>()).prop_map(String::from), 1 => any::<char>().prop_map(String::from)];
    prop::collection::vec(piece, 0..80).prop_map(|pieces| pieces.concat())
}

proptest! {
    #![proptest_config(Config { cases: 1500, rng_seed: RngSeed::Fixed(7), failure_persistence: None, ..Config::default() })]

    #[test]
    fn any_text_gives_a_sound_tree_whose_every_range_can_be_cited(content in fragments()) {
        let Ok(outline) = Outline::new(Text { content, ..Text::default() }) else { return Ok(()) };
        for (index, node) in outline.nodes.iter().enumerate().skip(1) {
            let parent = &outline.nodes[node.parent.unwrap()];
            prop_assert!(!node.paragraphs.is_empty());
            prop_assert!(parent.paragraphs.start <= node.paragraphs.start && node.paragraphs.end <= parent.paragraphs.end);
            outline.node_source(index);
        }
        for (index, paragraph) in outline.paragraphs.iter().enumerate() {
            prop_assert!(!paragraph.text.contains(char::is_whitespace));
            for (at, c) in paragraph.text.char_indices() {
                let source = outline.source(index, at..at + c.len_utf8());
                if crate::fold::is_han(c) && !"资产".contains(c) {
                    prop_assert_eq!(crate::fold::fold(&source.quote).chars().count(), 1);
                }
            }
        }
    }
}

#[test]
fn a_heading_in_the_recitals_is_no_chapter_where_the_contents_number_otherwise() {
    let contents = "目录\n第一部分 绪言......1\n第二部分 释义......2\n第三部分 管理人......3";
    let recitals =
        "重要提示\n1、指数的编制方法如下。\n（1）样本空间\n全部股票。\n（2）选样方法\n按市值。\n2、投资有风险。";
    let text = format!(
        "示例基金招募说明书\n{contents}\n{recitals}\n第一部分 绪言\n甲。\n第二部分 释义\n乙。\n第三部分 管理人\n丙。"
    );
    assert!(clauses(&text).ends_with("2 第一部分 第二部分 第三部分"), "{}", clauses(&text));
}
