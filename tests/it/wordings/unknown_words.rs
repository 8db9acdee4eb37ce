//! An unknown word, put anywhere into a known clause, changes and loses no rule without a doubt that names it.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use serde_json::Value;

use super::supervising;

/// A space marks each place where a word may be put in.
const CHAPTER: &str = "（1）本基金 持有 一家 公司 发行的 证券 ， 其 市值 不得超过 基金资产净值 的 10%；
（2）本基金 保持 不低于 基金资产净值 5%的 现金 或者 到期日 在 一年以内 的 政府债券 ；
（3）封闭期 内 ， 本基金 应 遵守 下列 规定 ：
1）总资产 不超过 净资产 的 200%；
2）正回购 余额 不超过 净资产 的 100%；
（4）本基金 参与 股指期货 交易 的 ， 应 遵守 以下 限制 ：
1）买入 期货 合约价值 与 有价证券 市值 之和 不超过 基金资产净值 的 95%；
（5）本基金 的 境外 投资 应 遵循 以下 限制 ：
1）优先股 不超过 基金资产净值 的 5%， 但 流通受限的 优先股 不受 此限 ；
（6）基金管理人 管理的 全部 基金 应 遵守 下列 限制 ：
1）持有 同一 权证 ， 不超过 该权证 的 10%；
（7）资产支持证券 的 评级 不低于 AA。 评级 下调 的 ， 应 在 评级报告 发布 之日起 3个月 内 卖出 ；
（8）流动性受限资产 不超过 基金资产净值 的 15%； 因 市场 波动 导致 超标 的 ， 不得 新增 此类 资产 ；
（9）法律法规规定的其他限制。
除 上述 第（2） 、 （6） 至 （8）项 外 ， 因 市场 波动 等 基金管理人 之外的 因素 致使 比例 不符合 上述 规定 的 ， 应当 在 10个 交易日 内 进行 调整 。";

const WORDS: [&str; 4] = ["绿色", "琥珀", "斟酌", "蜻蜓"];

fn meanings(pack: &Value) -> Vec<Value> {
    let mut limits = pack["limits"].as_array().unwrap().clone();
    for limit in &mut limits {
        limit
            .as_object_mut()
            .unwrap()
            .retain(|key, _| !["id", "reads", "assumed", "doubts", "sources"].contains(&key.as_str()));
    }
    limits
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(14), failure_persistence: None, cases: 3, max_shrink_iters: 0, ..Default::default() })]

    #[test]
    fn no_rule_is_changed_or_lost_without_a_doubt_that_names_the_word(word in prop::sample::select(&WORDS[..])) {
        let plain = supervising(&CHAPTER.replace(' ', ""));
        prop_assert_eq!((meanings(&plain).len(), plain["unparsed"].to_string()), (9, "[]".to_owned()));
        let mut silent = Vec::new();
        for (at, _) in CHAPTER.match_indices(' ') {
            let pack = supervising(&format!("{}{word}{}", &CHAPTER[..at], &CHAPTER[at..]).replace(' ', ""));
            let names_it = pack["unparsed"].as_array().unwrap().iter().any(|entry| entry["unknown"].to_string().contains(word));
            if meanings(&pack) != meanings(&plain) && !names_it {
                silent.push(format!("{}‹{word}›", &CHAPTER[CHAPTER.floor_char_boundary(at.saturating_sub(36))..at]));
            }
        }
        prop_assert!(silent.is_empty(), "{:#?}", silent);
    }
}
