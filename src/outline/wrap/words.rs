//! The words that show where a paragraph starts or ends.

use crate::common::char_set::WordList;

/// What no paragraph opens with.
pub(super) static NEVER_FIRST: WordList = WordList::of(&[
    ",",
    "。",
    ";",
    ":",
    "、",
    ")",
    "]",
    "》",
    "%",
    "的",
    "(以下简称",
    "(简称",
    "(含",
    "(不含",
    "(包括",
    "(不包括",
]);

pub(super) static SIGNING: WordList =
    WordList::of(&["(本页", "(此页", "(以下无", "本页无", "此页无", "以下无正文", "鉴于"]);

/// How the paragraphs after a list of limits open, whose last item may have lost its stop.
pub(super) static OPENINGS: WordList =
    WordList::of(&["除上述", "除前述", "因证券", "因市场", "基金管理人应当自", "法律法规或监管", "如法律", "如果法律"]);

/// How a sentence opens that turns to another matter.
pub(super) static NEW_TOPICS: WordList = WordList::of(&["对于", "关于", "本基金"]);

/// The last words of headings.
pub(super) static TOPICS: WordList = WordList::of(&[
    "程序",
    "方法",
    "方式",
    "管理",
    "核查",
    "监督",
    "保管",
    "保存",
    "责任",
    "职责",
    "安排",
    "处理",
    "情形",
    "复核",
    "原则",
    "内容",
    "范围",
    "限制",
    "授权",
    "核对",
    "开立",
    "规定",
    "约定",
    "时间",
    "更换",
    "清算",
    "交收",
    "核算",
    "估值",
    "分配",
    "披露",
    "机构",
    "验资",
    "费用",
    "项目",
    "标准",
    "条件",
    "终止",
    "变更",
    "编制",
    "效力",
    "签订",
    "摘要",
    "义务",
    "确认",
    "执行",
    "指令",
    "控制",
    "期限",
    "目的",
    "行为",
    "入账",
    "对账",
    "传递",
    "计算",
    "界定",
    "支取",
    "兑付",
    "规则",
    "事项",
    "结算",
    "当事人",
    "监督权",
    "管理费",
    "托管费",
    "服务费",
]);
