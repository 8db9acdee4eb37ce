//! For each check, a planted fault that it finds and near misses that it leaves alone.

use super::{Edit, draft, edited, found, lint, write};

struct Case {
    code: &'static str,
    fault: &'static [Edit<'static>],
    /// Each gives no finding at all.
    near_misses: &'static [Edit<'static>],
}

const LEVERAGE: &str = "本基金的总资产不得超过基金资产净值的140%";
const CATCH_ALL: &str = "法律法规和基金合同另行规定的其他投资限制。";
const DISCLOSURE: &str = "信息公开之前，双方均负有保密义务。";
const CURE: &str = "基金管理人应在10个交易日内调整完毕";

const DISPUTES: &str =
    "本协议适用中国法律。争议经协商不能解决的，提交基金托管人住所地的仲裁机构仲裁；其间双方照常履行职责。\n";

/// These need another document than the equity fund's agreement, and have tests of their own in `documents`.
const WITH_OWN_DOCUMENT: [&str; 3] = ["summary-differs", "documents-differ", "barred-asset"];

const CASES: &[Case] = &[
    Case { code: "fee-mismatch", fault: &[("E×0.20%", "E×0.25%")], near_misses: &[("E×0.20%", "E×0.2%")] },
    Case {
        code: "fee-base-mismatch",
        fault: &[("托管费，E是前一日的基金资产净值", "托管费，E是当日的基金资产净值")],
        near_misses: &[("托管费，E是前一日的基金资产净值", "托管费，E是上一日的基金净资产")],
    },
    Case {
        code: "wrong-direction",
        fault: &[
            ("市值不得超过基金资产净值的10%", "市值得超过基金资产净值的10%"),
            ("全部资产支持证券市值不超过", "全部资产支持证券市值超过"),
            ("BBB以上（含BBB）", "BBB以下（含BBB）"),
            ("总资产不得超过基金资产净值的140%", "总资产不得低于基金资产净值的140%"),
        ],
        near_misses: &[
            (DISCLOSURE, "信息泄露使得超过半数的持有人受损的，应予赔偿，所得用于弥补损失。"),
            (LEVERAGE, "本基金的总资产应控制在基金资产净值的140%以内"),
        ],
    },
    Case {
        code: "wrong-party",
        fault: &[(CURE, "基金托管人应在10个交易日内调整完毕"), ("5、基金管理人管理的", "5、基金托管人管理的")],
        near_misses: &[(DISCLOSURE, "原基金托管人应向基金托管人提交全部资料，基金托管人应在10个工作日内调整账务。")],
    },
    Case {
        code: "limit-restated",
        fault: &[("比例为80%-95%", "比例为85%-95%")],
        near_misses: &[("股票资产占基金资产的比例为80%-95%", "股票资产占基金资产的比例不低于百分之八十")],
    },
    Case {
        code: "bases-differ",
        fault: &[("1、股票资产占基金资产的比例", "1、股票资产占基金资产净值的比例")],
        near_misses: &[("1、股票资产占基金资产的比例", "1、股票资产占基金总资产的比例")],
    },
    Case {
        code: "limits-conflict",
        fault: &[(CATCH_ALL, "债券资产占基金资产的比例不低于30%。")],
        near_misses: &[(CATCH_ALL, "债券资产占基金资产的比例不低于10%。")],
    },
    Case {
        code: "outside-scope",
        fault: &[(CATCH_ALL, "本基金持有的全部权证，其市值不得超过基金资产净值的3%。")],
        near_misses: &[(CATCH_ALL, "本基金持有的可转换债券，其市值不得超过基金资产净值的3%。")],
    },
    Case {
        code: "left-over-clause",
        fault: &[(
            CATCH_ALL,
            "本基金投资组合的平均剩余期限不得超过120天；\n15、封闭期内，本基金的总资产不得超过基金资产净值的200%。",
        )],
        near_misses: &[("全部开放式基金持有", "全部开放式基金（包括处于开放期的定期开放基金）持有")],
    },
    Case {
        code: "dangling-reference",
        fault: &[(DISCLOSURE, "保密义务见本协议第二十五条。"), ("第2、8、10、11项", "第2、8、10、15项")],
        near_misses: &[
            (DISCLOSURE, "保密义务见本协议第十五条和《基金法》第七十三条。"),
            (DISCLOSURE, "费用见本协议第十一条第（三）款。"),
        ],
    },
    Case {
        code: "stale-exception",
        fault: &[("第2、8、10、11项", "第2、7、9、10项")],
        near_misses: &[("第2、8、10、11项", "第2、8、9、10、11项"), ("第2、8、10、11项", "第2、8至11项")],
    },
    Case {
        code: "numbering",
        fault: &[("（三）支付", "（四）支付"), ("（五）证券交易场所休市", "（四）证券交易场所休市")],
        near_misses: &[(
            DISCLOSURE,
            "\n（一）定期报告；\n（二）临时报告。\n下列信息无须披露：\n（一）内部记录；\n（二）往来函件。",
        )],
    },
    Case {
        code: "contents-mismatch",
        fault: &[("十七、违约责任", "十七、违约责任和责任划分")],
        near_misses: &[("六、指令的发送、确认及执行", "六、 指令的发送，确认及执行")],
    },
    Case {
        code: "name-varies",
        fault: &[("鉴于砚川银行", "鉴于砚州银行"), ("《岚汀先进制造股票型", "《岚汀消费升级股票型")],
        near_misses: &[(
            DISCLOSURE,
            "存款可存放于澜浦商业银行股份有限公司，详见《岚汀先进制造股票型证券投资基金基金合同》。",
        )],
    },
    Case {
        code: "placeholder",
        fault: &[("注册资本：人民币2亿元", "注册资本：人民币【 】亿元"), (DISCLOSURE, "联系人为XXX。")],
        near_misses: &[("签订日期：2026年3月16日", "签订日期：    年  月  日"), ("按0.20%的", "按【0.20】%的")],
    },
    Case {
        code: "cut-off-sentence",
        fault: &[("逾期未纠正的，向中国证监会报告。", "逾期未纠正的，基金托管人")],
        near_misses: &[
            ("逾期未纠正的，向中国证监会报告。", "逾期未纠正的，基金托管人\n\n向中国证监会报告。"),
            (DISCLOSURE, "\n（一）经复核后，在网站上披露，或\n（二）在报刊上披露。"),
        ],
    },
    Case {
        code: "empty-section",
        fault: &[(CATCH_ALL, "本基金参与融资业务的，适用下列限制：\n15、法律法规规定的其他投资限制。"), (DISPUTES, "")],
        near_misses: &[(DISCLOSURE, "\n应披露的信息如下：\n定期报告和临时报告。")],
    },
    Case {
        code: "repeated-paragraph",
        fault: &[(
            "（五）证券交易场所休市",
            "（五）双方每月核对一次账目。\n（六）双方每月核对一次账目。\n（七）证券交易场所休市",
        )],
        near_misses: &[(
            DISCLOSURE,
            "\n任何一方都不得侵占或挪用基金财产，不得把基金财产与固有财产混同，也不得泄露或利用因履职得知的未公开信息。",
        )],
    },
    Case {
        code: "stray-english",
        fault: &[("拟订、基金托管人复核", "拟订 and 基金托管人复核")],
        near_misses: &[(DISCLOSURE, "信息载于 www.example.com 和 ETF 专栏。")],
    },
    Case {
        code: "looser-than-law",
        fault: &[super::SINGLE_ISSUER_AT_15, ("市值不超过基金资产净值的20%", "市值不超过基金资产总值的20%")],
        near_misses: &[(LEVERAGE, "本基金的总资产不得超过基金资产净值的120%")],
    },
    Case {
        code: "narrower-than-law",
        fault: &[("5、基金管理人管理的全部基金", "5、基金管理人管理且由本基金托管人托管的全部基金")],
        near_misses: &[("5、基金管理人管理的全部基金", "5、基金管理人管理的全部投资组合")],
    },
    Case {
        code: "missing-limit",
        fault: &[("；基金管理人管理的全部投资组合持有同一上市公司的可流通股票，合计不得超过该公司可流通股票的30%", "")],
        near_misses: &[(LEVERAGE, "基金资产总值占基金净资产的比例不高于百分之一百四十")],
    },
    Case {
        code: "cure-too-long",
        fault: &[(CURE, "基金管理人应在20个交易日内调整完毕")],
        near_misses: &[(CURE, "基金管理人应在10个工作日内调整完毕")],
    },
    Case {
        code: "build-up-too-long",
        fault: &[("之日起6个月内", "之日起9个月内")],
        near_misses: &[("之日起6个月内", "之日起3个月内")],
    },
    Case {
        code: "retention-too-short",
        fault: &[("基金合同终止后20年", "基金合同终止后15年")],
        near_misses: &[("业务记录，保存期限不少于20年", "业务记录，保存期限不少于法定最低期限")],
    },
    Case {
        code: "missing-clause",
        fault: &[("，结算备付金、存出保证金和应收申购款不计入现金", "")],
        near_misses: &[(
            "结算备付金、存出保证金和应收申购款不计入现金",
            "其中现金不包括结算备付金、存出保证金、应收申购款等",
        )],
    },
    Case {
        code: "missing-chapter",
        fault: &[("十七、违约责任\n一方", "十七、其他事项\n一方"), ("十七、违约责任", "十七、其他事项")],
        near_misses: &[("（以下无正文）", "附件：联系人名单\n（以下无正文）")],
    },
    Case {
        code: "fee-not-stated",
        fault: &[(
            "本基金的管理费以前一日基金资产净值为基数，按1.20%的年费率逐日计提，公式为：\nH＝E×1.20%÷当年天数\n其中H是当日应计提的管理费，E是前一日的基金资产净值。",
            "按照基金合同的约定计提。",
        )],
        near_misses: &[("按1.20%的年费率", "按百分之一点二的年费率")],
    },
    Case {
        code: "unparsed-clause",
        fault: &[(CATCH_ALL, "本基金持有的绿色资产支持证券，其市值不得超过基金资产净值的5%。")],
        near_misses: &[(CATCH_ALL, "本基金持有的资产支持证券，其市值不得超过基金资产净值的20%。")],
    },
    Case {
        code: "document-warning",
        fault: &[(SIGNATURES, "本协议未尽事宜，由基金管理人和基金托")],
        near_misses: &[(SIGNATURES, "")],
    },
];

const SIGNATURES: &str = "（以下无正文）\n（本页为《岚汀先进制造股票型证券投资基金托管协议》签署页）\n基金管理人：岚汀基金管理有限公司（盖章）\n\
                          法定代表人或授权代表（签字）：\n基金托管人：砚川银行股份有限公司（盖章）\n法定代表人或授权代表（签字）：\n\
                          签订地点：砚川市\n签订日期：2026年3月16日";

#[test]
fn every_check_has_a_case() {
    let checks = lint(crate::support::root(), &["--explain", "all", "--format", "json"]).json();
    let codes: Vec<&str> = checks["checks"]
        .as_array()
        .unwrap()
        .iter()
        .map(|check| check["code"].as_str().unwrap())
        .filter(|code| !WITH_OWN_DOCUMENT.contains(code))
        .collect();
    assert_eq!(codes, CASES.iter().map(|case| case.code).collect::<Vec<_>>());
}

#[test]
fn each_planted_fault_is_found() {
    for Case { code, fault, .. } in CASES {
        let folder = draft(fault);
        let [english, chinese] = ["en", "zh"].map(|lang| lint(&folder, &["draft.txt", "--lang", lang]).stdout);
        assert!(english.contains(&format!("[{code}]")), "{code}: {english}");
        let chinese_messages: Vec<&str> = chinese.lines().filter(|line| line.contains(&format!("[{code}]"))).collect();
        insta::assert_snapshot!(*code, format!("{english}\n{}", chinese_messages.join("\n")));
    }
}

#[test]
fn each_near_miss_is_left_alone() {
    let folder = tempfile::tempdir().unwrap();
    for Case { code, near_misses, .. } in CASES {
        for (index, edit) in near_misses.iter().enumerate() {
            write(&folder, &format!("{code}-{index}.txt"), &edited("equity", &[*edit]));
        }
    }
    let run = lint(&folder, &["."]);
    assert!(
        run.stdout.ends_with(" files: 0 errors, 0 warnings, 0 notes\n") && run.status == 0,
        "{}{}",
        run.stdout,
        run.stderr
    );
}

#[test]
fn each_kind_of_fund_has_its_own_baseline() {
    for (name, edit) in
        [("money", ("240天", "270天")), ("periodic-open", ("140%", "160%")), ("bond", ("不低于80%", "不低于70%"))]
    {
        let folder = tempfile::tempdir().unwrap();
        write(&folder, "draft.txt", &edited(name, &[edit]));
        assert_eq!(found(&folder, &["draft.txt"]), (vec!["error looser-than-law".to_owned()], 1), "{name}");
    }
}

#[test]
fn a_reference_without_its_unit_is_followed() {
    let folder = draft(&[("第2、8、10、11项", "第2、8、10、15情形")]);
    assert!(found(&folder, &["draft.txt"]).0.contains(&"error dangling-reference".to_owned()));
}

#[test]
fn an_item_without_a_comma_can_be_cut_off() {
    for item in ["本基金资产总值不超过基金资产净值的", "本基金的总资产不得超过", "股票仓位不低于"]
    {
        let folder = draft(&[(&format!("{LEVERAGE}；"), item)]);
        assert!(found(&folder, &["draft.txt"]).0.contains(&"warning cut-off-sentence".to_owned()), "{item}");
    }
}

#[test]
fn a_qdii_fund_has_its_own_cure_period_and_may_end_two_lists_alike() {
    let text = "示例全球证券投资基金（QDII）托管协议
一、基金托管人对基金管理人的业务监督和核查
本基金境内投资应遵循以下限制：
（1）持有一家公司发行的证券不超过基金资产净值的10%；
（2）法律法规和基金合同规定的其他投资限制。
本基金境内外投资均应遵循以下限制：
（1）总资产不超过基金资产净值的140%；
（2）法律法规和基金合同规定的其他投资限制。
因市场波动导致比例超标的，应在30个交易日内调整。
";
    let is_found = |text: &str, code| {
        let folder = tempfile::tempdir().unwrap();
        write(&folder, "draft.txt", text);
        found(&folder, &["draft.txt"]).0.iter().any(|finding| finding.ends_with(code))
    };
    let joint = text.replace("本基金境内投资应", "本基金应");
    assert!(!is_found(text, "repeated-paragraph") && !is_found(&joint, "cure-too-long"));
    assert!(is_found(&joint.replace("（QDII）", ""), "cure-too-long"));
}
