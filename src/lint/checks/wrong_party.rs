//! One party is named where only the other can stand.

use super::{Check, Run};
use crate::lint::subject::{Pattern, body, pattern, sentences};
use crate::lint::{Finding, Severity, Subject};
use crate::outline::Outline;
use crate::pack::Party;

pub(super) const CHECK: Check = Check {
    code: "wrong-party",
    severity: Severity::Error,
    finds: ["One party is named where only the other can stand.", "管理人与托管人写错了位置。"],
    explanation: [
        "The two names differ by two characters, and a duty given to the wrong party binds nobody. \
         Only the manager manages funds, builds the portfolio, mends a breach and covers a shortfall; only the custodian \
         keeps funds; each is paid its own fee; and neither instructs or supervises itself.",
        "两个称谓仅差两字，义务写给了错误的一方就无人承担。管理基金、建仓、调整超标比例和补足头寸的只能是管理人，托管\
         基金的只能是托管人；管理费和托管费各有归属；任何一方都不会向自己发送指令或监督自己。",
    ],
    example: "因证券市场波动致使投资比例不符合上述规定的，基金托管人应在10个交易日内调整。",
    run: Run::OnText(run),
};

/// Each captures the wrong name.
static FOR_THE_MANAGER: Pattern = pattern!(
    r"(?x)
      (?:比例|限制)[^;。]*,(?:但|则)?(?:基金)?(托管人)(?:应当?|须|必须)[在于]?[^,;。人]*?[日月]之?内(?:进行|予以|完成)?调整
    | (托管人)(?:应当?|须)自[^,;。]*生效之日起[^,;。]*内,?使[^,;。]*(?:比例|组合)
    | (托管人)所?管理(?:的|且|并)[^,;。]*?(?:全部|所有)(?:的)?(?:开放式|货币市场|证券投资)?(?:基金|投资组合)
    | 规模变[动化][^,;。]*?(托管人)[之以]外的(?:因素|原因)
    | (托管人)不得(?:主动)?新增
    | (托管人)(?:应当?|须)[^,;。人]*补足[^,;。]*(?:头寸|透支|金额)
    | (托管人)(?:应当?|须)?(?:指定专人|[在于][^,;。人]*)?向(?:基金)?托管人(?:发送|发出|出具|提供|提交)
    | 托管人对(?:基金)?(托管人)的[^,;。]*(?:监督|核查)
    | ^(?:基金)?管理费[^;。托销]*(?:托管人[^;。费]*)*?(?:支付|划付|付)给(?:基金)?(托管人)"
);
static FOR_THE_CUSTODIAN: Pattern = pattern!(
    r"(?x)
      管理(?:的?且|并)由本?(?:基金)?(管理人)托管
    | 管理人(?:应当?|须)?(?:[在于][^,;。人]*)?向(?:基金)?(管理人)(?:发送|发出)[^,;。]*指令
    | (管理人)对(?:基金)?管理人的(?:业务|投资)[^,;。]*监督
    | ^(?:基金)?托管费[^;。管销]*(?:管[理人][^;。费]*)*?(?:支付|划付|付)给(?:基金)?(管理人)"
);
/// One custodian or manager may well act toward another.
static ANOTHER_OF_ITS_KIND: Pattern =
    pattern!("(?:境外|新任?|原任?|临时|次)(?:基金)?(?:托管人|管理人)|管理费[和及与、]|托管费[和及与、]");

fn run(outline: &Outline, _: &Subject) -> Vec<Finding> {
    let mut findings = Vec::new();
    for (index, paragraph) in body(outline) {
        for (range, sentence) in sentences(&paragraph.text) {
            let patterns = [
                (&FOR_THE_MANAGER, Party::Custodian, Party::Manager),
                (&FOR_THE_CUSTODIAN, Party::Manager, Party::Custodian),
            ];
            for (pattern, named, meant) in patterns {
                let name = pattern.captures(sentence).and_then(|found| found.iter().skip(1).flatten().next());
                let Some(name) = name.filter(|_| !ANOTHER_OF_ITS_KIND.is_match(sentence)) else { continue };
                let finding = Finding::new(
                    format!("the {named} is named where only the {meant} can stand"),
                    format!("此处不应是{}", named.chinese()),
                );
                let place = outline.source(index, range.start + name.start()..range.start + name.end());
                findings.push(finding.corrected(meant.chinese()).at([place]));
            }
        }
    }
    findings
}
