format: 1
document: {file: money.txt, sha256: "bb92a0d3967623e08b2d3e9276a2561aa38a87eb2fd303299fcf3dc4d24761aa", kind: custody_agreement}
fund:
  name: 汀兰日日盈货币市场基金
  manager: 汀兰基金管理有限公司
  custodian: 鹤渚银行股份有限公司
  type: money
  traits: []
  share_classes: [A, B]
  build_up: 6 months
definitions:
  company_security: stock or credit_bond or convertible_bond or exchangeable_bond or warrant
limits:
- id: longest-term-central-bank-bill-deposit-ncd-outright-reverse-repo-repo-b2e6cd
  reads: 央行票据、银行存款、同业存单、买断式逆回购、正回购及质押式逆回购的最长期限 ≤ 1 年
  measure: longest_term(central_bank_bill or deposit or ncd or outright_reverse_repo or repo or reverse_repo)
  max: 1 year
  cure: 10 trading days
  assumed: [本项不在限制清单之内，调整期限按清单之后的一般规定]
  sources:
  - {clause: 三(一)2, lines: [40, 40], quote: 银行存款、债券回购、中央银行票据和同业存单的期限不得超过1年；}
  - {clause: 三(二)2, lines: [67, 67], quote: 除第（1）、（2）、（14）、（17）、（18）项外，由于市场波动、基金规模变动等基金管理人之外的原因造成上述比例不达标的，基金管理人应当在10个交易日内使之恢复。}
- id: longest-remaining-abs-bond
  reads: 资产支持证券及债券的最长剩余期限 ≤ 397 天
  measure: longest_remaining(abs or bond)
  max: 397 days
  cure: 10 trading days
  assumed: [本项不在限制清单之内，调整期限按清单之后的一般规定]
  sources:
  - {clause: 三(一)2, lines: [40, 40], quote: 债券、非金融企业债务融资工具和资产支持证券的剩余期限不得超过397天。}
  - {clause: 三(二)2, lines: [67, 67], quote: 除第（1）、（2）、（14）、（17）、（18）项外，由于市场波动、基金规模变动等基金管理人之外的原因造成上述比例不达标的，基金管理人应当在10个交易日内使之恢复。}
- id: average-maturity
  reads: 投资组合的平均剩余期限 ≤ 120 天
  measure: average_maturity(asset)
  max: 120 days
  cure: none
  sources:
  - {clause: 三(二)1(1), lines: [48, 48], quote: 组合的平均剩余期限不超过120天，平均剩余存续期不超过240天；}
  - {clause: 三(二)2, lines: [67, 67], quote: 除第（1）、（2）、（14）、（17）、（18）项外，由于市场波动、基金规模变动等基金管理人之外的原因造成上述比例不达标的，基金管理人应当在10个交易日内使之恢复。}
- id: average-life
  reads: 投资组合的平均剩余存续期 ≤ 240 天
  measure: average_life(asset)
  max: 240 days
  cure: none
  sources:
  - {clause: 三(二)1(1), lines: [48, 48], quote: 组合的平均剩余期限不超过120天，平均剩余存续期不超过240天；}
  - {clause: 三(二)2, lines: [67, 67], quote: 除第（1）、（2）、（14）、（17）、（18）项外，由于市场波动、基金规模变动等基金管理人之外的原因造成上述比例不达标的，基金管理人应当在10个交易日内使之恢复。}
- id: cash-central-bank-bill-policy-bank-bond-treasury-bond
  reads: 现金、央行票据、政策性金融债及国债的合计市值 ≥ 基金资产净值的 5%
  measure: value(cash or central_bank_bill or policy_bank_bond or treasury_bond)
  base: nav
  min: 5%
  cure: none
  sources:
  - {clause: 三(二)1(2), lines: [49, 49], quote: 现金、国债、中央银行票据和政策性金融债券合计不少于基金资产净值的5%；}
  - {clause: 三(二)2, lines: [67, 67], quote: 除第（1）、（2）、（14）、（17）、（18）项外，由于市场波动、基金规模变动等基金管理人之外的原因造成上述比例不达标的，基金管理人应当在10个交易日内使之恢复。}
- id: cash-central-bank-bill-policy-bank-bond-treasury-bond-asset-due-5cfec4
  reads: 现金、央行票据、政策性金融债、国债及 5 个交易日内到期的资产的合计市值 ≥ 基金资产净值的 10%
  measure: value(cash or central_bank_bill or policy_bank_bond or treasury_bond or (asset and due_within(5 trading days)))
  base: nav
  min: 10%
  cure: 10 trading days
  sources:
  - {clause: 三(二)1(3), lines: [50, 50], quote: 现金、国债、中央银行票据、政策性金融债券，连同5个交易日内到期的其他金融工具，合计不少于基金资产净值的10%；}
  - {clause: 三(二)2, lines: [67, 67], quote: 除第（1）、（2）、（14）、（17）、（18）项外，由于市场波动、基金规模变动等基金管理人之外的原因造成上述比例不达标的，基金管理人应当在10个交易日内使之恢复。}
- id: average-maturity-top10-holder-share-50
  reads: 前 10 名持有人份额占比 > 50% 时，投资组合的平均剩余期限 ≤ 60 天
  measure: average_maturity(asset)
  max: 60 days
  when: top10_holder_share > 50%
  cure: 10 trading days
  sources:
  - {clause: 三(二)1(4), lines: [51, 51], quote: 前10名份额持有人合计持有的份额超过基金总份额的50%时，组合的平均剩余期限不超过60天，平均剩余存续期不超过120天，现金、国债、央行票据、政策性金融债和5个交易日内到期的其他金融工具合计不少于基金资产净值的30%；}
  - {clause: 三(二)2, lines: [67, 67], quote: 除第（1）、（2）、（14）、（17）、（18）项外，由于市场波动、基金规模变动等基金管理人之外的原因造成上述比例不达标的，基金管理人应当在10个交易日内使之恢复。}
- id: average-life-top10-holder-share-50
  reads: 前 10 名持有人份额占比 > 50% 时，投资组合的平均剩余存续期 ≤ 120 天
  measure: average_life(asset)
  max: 120 days
  when: top10_holder_share > 50%
  cure: 10 trading days
  sources:
  - {clause: 三(二)1(4), lines: [51, 51], quote: 前10名份额持有人合计持有的份额超过基金总份额的50%时，组合的平均剩余期限不超过60天，平均剩余存续期不超过120天，现金、国债、央行票据、政策性金融债和5个交易日内到期的其他金融工具合计不少于基金资产净值的30%；}
  - {clause: 三(二)2, lines: [67, 67], quote: 除第（1）、（2）、（14）、（17）、（18）项外，由于市场波动、基金规模变动等基金管理人之外的原因造成上述比例不达标的，基金管理人应当在10个交易日内使之恢复。}
- id: cash-central-bank-bill-policy-bank-bond-treasury-bond-asset-due-5cfec4-top10-holder-share-50
  reads: 前 10 名持有人份额占比 > 50% 时，现金、央行票据、政策性金融债、国债及 5 个交易日内到期的资产的合计市值 ≥ 基金资产净值的 30%
  measure: value(cash or central_bank_bill or policy_bank_bond or treasury_bond or (asset and due_within(5 trading days)))
  base: nav
  min: 30%
  when: top10_holder_share > 50%
  cure: 10 trading days
  sources:
  - {clause: 三(二)1(4), lines: [51, 51], quote: 前10名份额持有人合计持有的份额超过基金总份额的50%时，组合的平均剩余期限不超过60天，平均剩余存续期不超过120天，现金、国债、央行票据、政策性金融债和5个交易日内到期的其他金融工具合计不少于基金资产净值的30%；}
  - {clause: 三(二)2, lines: [67, 67], quote: 除第（1）、（2）、（14）、（17）、（18）项外，由于市场波动、基金规模变动等基金管理人之外的原因造成上述比例不达标的，基金管理人应当在10个交易日内使之恢复。}
- id: average-maturity-top10-holder-share-20
  reads: 前 10 名持有人份额占比 > 20% 时，投资组合的平均剩余期限 ≤ 90 天
  measure: average_maturity(asset)
  max: 90 days
  when: top10_holder_share > 20%
  cure: 10 trading days
  sources:
  - {clause: 三(二)1(5), lines: [52, 52], quote: 前10名份额持有人合计持有的份额超过基金总份额的20%时，组合的平均剩余期限不超过90天，平均剩余存续期不超过180天，现金、国债、央行票据、政策性金融债和5个交易日内到期的其他金融工具合计不少于基金资产净值的20%；}
  - {clause: 三(二)2, lines: [67, 67], quote: 除第（1）、（2）、（14）、（17）、（18）项外，由于市场波动、基金规模变动等基金管理人之外的原因造成上述比例不达标的，基金管理人应当在10个交易日内使之恢复。}
- id: average-life-top10-holder-share-20
  reads: 前 10 名持有人份额占比 > 20% 时，投资组合的平均剩余存续期 ≤ 180 天
  measure: average_life(asset)
  max: 180 days
  when: top10_holder_share > 20%
  cure: 10 trading days
  sources:
  - {clause: 三(二)1(5), lines: [52, 52], quote: 前10名份额持有人合计持有的份额超过基金总份额的20%时，组合的平均剩余期限不超过90天，平均剩余存续期不超过180天，现金、国债、央行票据、政策性金融债和5个交易日内到期的其他金融工具合计不少于基金资产净值的20%；}
  - {clause: 三(二)2, lines: [67, 67], quote: 除第（1）、（2）、（14）、（17）、（18）项外，由于市场波动、基金规模变动等基金管理人之外的原因造成上述比例不达标的，基金管理人应当在10个交易日内使之恢复。}
- id: cash-central-bank-bill-policy-bank-bond-treasury-bond-asset-due-5cfec4-top10-holder-share-20
  reads: 前 10 名持有人份额占比 > 20% 时，现金、央行票据、政策性金融债、国债及 5 个交易日内到期的资产的合计市值 ≥ 基金资产净值的 20%
  measure: value(cash or central_bank_bill or policy_bank_bond or treasury_bond or (asset and due_within(5 trading days)))
  base: nav
  min: 20%
  when: top10_holder_share > 20%
  cure: 10 trading days
  sources:
  - {clause: 三(二)1(5), lines: [52, 52], quote: 前10名份额持有人合计持有的份额超过基金总份额的20%时，组合的平均剩余期限不超过90天，平均剩余存续期不超过180天，现金、国债、央行票据、政策性金融债和5个交易日内到期的其他金融工具合计不少于基金资产净值的20%；}
  - {clause: 三(二)2, lines: [67, 67], quote: 除第（1）、（2）、（14）、（17）、（18）项外，由于市场波动、基金规模变动等基金管理人之外的原因造成上述比例不达标的，基金管理人应当在10个交易日内使之恢复。}
- id: abs-bond-not-central-bank-bill-policy-bank-bond-treasury-bond-6599fe
  reads: 同一机构的资产支持证券及债券（均不含央行票据、政策性金融债及国债）的合计市值 ≤ 基金资产净值的 10%
  measure: value((abs or bond) and not (central_bank_bill or policy_bank_bond or treasury_bond))
  per: institution
  base: nav
  max: 10%
  cure: 10 trading days
  sources:
  - {clause: 三(二)1(6), lines: [53, 53], quote: 同一机构发行的债券、非金融企业债务融资工具及以其为原始权益人的资产支持证券，合计不超过基金资产净值的10%，国债、中央银行票据和政策性金融债券不计在内；}
  - {clause: 三(二)2, lines: [67, 67], quote: 除第（1）、（2）、（14）、（17）、（18）项外，由于市场波动、基金规模变动等基金管理人之外的原因造成上述比例不达标的，基金管理人应当在10个交易日内使之恢复。}
- id: manager-funds-quantity-company-security-per-security-of-issue-size
  reads: 管理人的全部基金合计：单只证券数量 ≤ 该证券发行规模的 10%；“证券”指股票、信用债、可转换债券、可交换债券及权证
  measure: quantity(company_security)
  per: security
  holder: manager_funds
  base: issue_size
  max: 10%
  cure: 10 trading days
  sources:
  - {clause: 三(二)1(7), lines: [54, 54], quote: 基金管理人所管理的全部基金持有同一公司发行的证券，不超过该证券的10%；}
  - {clause: 三(二)2, lines: [67, 67], quote: 除第（1）、（2）、（14）、（17）、（18）项外，由于市场波动、基金规模变动等基金管理人之外的原因造成上述比例不达标的，基金管理人应当在10个交易日内使之恢复。}
- id: term-deposit-not-early-withdrawal
  reads: 不可提前支取的定期存款余额 ≤ 基金资产净值的 30%
  measure: value(term_deposit and not early_withdrawal)
  base: nav
  max: 30%
  cure: 10 trading days
  sources:
  - {clause: 三(二)1(8), lines: [55, 55], quote: 有固定期限的银行存款不超过基金资产净值的30%，按协议可以提前支取的存款不计在内；}
  - {clause: 三(二)2, lines: [67, 67], quote: 除第（1）、（2）、（14）、（17）、（18）项外，由于市场波动、基金规模变动等基金管理人之外的原因造成上述比例不达标的，基金管理人应当在10个交易日内使之恢复。}
- id: deposit-ncd-custodian-qualified-per-issuer
  reads: 具有托管资格的同一银行的银行存款及同业存单的合计市值 ≤ 基金资产净值的 20%
  measure: value((deposit or ncd) and custodian_qualified)
  per: issuer
  base: nav
  max: 20%
  cure: 10 trading days
  sources:
  - {clause: 三(二)1(9), lines: [56, 56], quote: 存放于同一家具有基金托管人资格的商业银行的存款及其发行的同业存单，合计不超过基金资产净值的20%；}
  - {clause: 三(二)2, lines: [67, 67], quote: 除第（1）、（2）、（14）、（17）、（18）项外，由于市场波动、基金规模变动等基金管理人之外的原因造成上述比例不达标的，基金管理人应当在10个交易日内使之恢复。}
- id: deposit-ncd-not-custodian-qualified-per-issuer
  reads: 不具有托管资格的同一银行的银行存款及同业存单的合计市值 ≤ 基金资产净值的 5%
  measure: value((deposit or ncd) and not custodian_qualified)
  per: issuer
  base: nav
  max: 5%
  cure: 10 trading days
  sources:
  - {clause: 三(二)1(9), lines: [56, 56], quote: 存放于同一家不具有基金托管人资格的商业银行的存款及其发行的同业存单，合计不超过基金资产净值的5%；}
  - {clause: 三(二)2, lines: [67, 67], quote: 除第（1）、（2）、（14）、（17）、（18）项外，由于市场波动、基金规模变动等基金管理人之外的原因造成上述比例不达标的，基金管理人应当在10个交易日内使之恢复。}
- id: manager-money-funds-deposit-financial-bond-ncd-per-issuer-of-issuer-6db5d9
  reads: 管理人的全部货币市场基金合计：单一发行人的银行存款、金融债及同业存单的合计市值 ≤ 该发行人净资产的 10%
  measure: value(deposit or financial_bond or ncd)
  per: issuer
  holder: manager_money_funds
  base: issuer_net_assets
  max: 10%
  cure: 10 trading days
  sources:
  - {clause: 三(二)1(10), lines: [57, 57], quote: 基金管理人管理的全部货币市场基金持有同一商业银行的存款、同业存单和债券，合计不超过该行最近一个季度末净资产的10%；}
  - {clause: 三(二)2, lines: [67, 67], quote: 除第（1）、（2）、（14）、（17）、（18）项外，由于市场波动、基金规模变动等基金管理人之外的原因造成上述比例不达标的，基金管理人应当在10个交易日内使之恢复。}
- id: abs-credit-bond-deposit-ncd-issuer-rated-below-aaa
  reads: 资产支持证券、信用债、银行存款及同业存单（均限主体评级低于 AAA）的合计市值 ≤ 基金资产净值的 10%
  measure: value((abs or credit_bond or deposit or ncd) and issuer_rated_below(AAA))
  base: nav
  max: 10%
  cure: 10 trading days
  sources:
  - {clause: 三(二)1(11), lines: [58, 58], quote: 主体信用评级低于AAA的机构所发行的金融工具，合计不超过基金资产净值的10%，其中单一机构发行的不超过基金资产净值的2%；}
  - {clause: 三(二)2, lines: [67, 67], quote: 除第（1）、（2）、（14）、（17）、（18）项外，由于市场波动、基金规模变动等基金管理人之外的原因造成上述比例不达标的，基金管理人应当在10个交易日内使之恢复。}
- id: abs-credit-bond-deposit-ncd-issuer-rated-below-aaa-per-issuer
  reads: 单一发行人的资产支持证券、信用债、银行存款及同业存单（均限主体评级低于 AAA）的合计市值 ≤ 基金资产净值的 2%
  measure: value((abs or credit_bond or deposit or ncd) and issuer_rated_below(AAA))
  per: issuer
  base: nav
  max: 2%
  cure: 10 trading days
  sources:
  - {clause: 三(二)1(11), lines: [58, 58], quote: 主体信用评级低于AAA的机构所发行的金融工具，合计不超过基金资产净值的10%，其中单一机构发行的不超过基金资产净值的2%；}
  - {clause: 三(二)2, lines: [67, 67], quote: 除第（1）、（2）、（14）、（17）、（18）项外，由于市场波动、基金规模变动等基金管理人之外的原因造成上述比例不达标的，基金管理人应当在10个交易日内使之恢复。}
- id: repo
  reads: 除发生巨额赎回、连续 3 个交易日累计赎回比例 ≥ 20% 或连续 5 个交易日累计赎回比例 ≥ 30% 以外，正回购余额 ≤ 基金资产净值的 20%
  measure: value(repo)
  base: nav
  max: 20%
  when: not (large_redemption or redeemed_3_days >= 20% or redeemed_5_days >= 30%)
  cure: 10 trading days
  sources:
  - {clause: 三(二)1(12), lines: [59, 59], quote: 除出现巨额赎回、连续3个交易日累计赎回20%以上或连续5个交易日累计赎回30%以上的情形以外，本基金债券正回购的资金余额不超过基金资产净值的20%；}
  - {clause: 三(二)2, lines: [67, 67], quote: 除第（1）、（2）、（14）、（17）、（18）项外，由于市场波动、基金规模变动等基金管理人之外的原因造成上述比例不达标的，基金管理人应当在10个交易日内使之恢复。}
- id: outright-reverse-repo-reverse-repo-term-deposit-due-from-10-trading-e2c99a
  reads: 买断式逆回购、质押式逆回购及定期存款（均限剩余期限不少于 10 个交易日）的合计余额 ≤ 基金资产净值的 30%
  measure: value((outright_reverse_repo or reverse_repo or term_deposit) and due_from(10 trading days))
  base: nav
  max: 30%
  cure: 10 trading days
  sources:
  - {clause: 三(二)1(13), lines: [60, 60], quote: 到期日在10个交易日以上的逆回购和银行定期存款，合计不超过基金资产净值的30%；}
  - {clause: 三(二)2, lines: [67, 67], quote: 除第（1）、（2）、（14）、（17）、（18）项外，由于市场波动、基金规模变动等基金管理人之外的原因造成上述比例不达标的，基金管理人应当在10个交易日内使之恢复。}
- id: illiquid
  reads: 流动性受限资产市值 ≤ 基金资产净值的 10%
  measure: value(illiquid)
  base: nav
  max: 10%
  cure: none
  bars_new_purchases: true
  sources:
  - {clause: 三(二)1(14), lines: [61, 61], quote: 主动投资的流动性受限资产，市值合计不超过基金资产净值的10%，被动超标期间不得主动新增；}
- id: abs
  reads: 资产支持证券市值 ≤ 基金资产净值的 20%
  measure: value(abs)
  base: nav
  max: 20%
  cure: 10 trading days
  sources:
  - {clause: 三(二)1(15), lines: [62, 62], quote: 资产支持证券的总市值不超过基金资产净值的20%；}
  - {clause: 三(二)2, lines: [67, 67], quote: 除第（1）、（2）、（14）、（17）、（18）项外，由于市场波动、基金规模变动等基金管理人之外的原因造成上述比例不达标的，基金管理人应当在10个交易日内使之恢复。}
- id: abs-per-originator
  reads: 同一原始权益人的资产支持证券市值 ≤ 基金资产净值的 10%
  measure: value(abs)
  per: originator
  base: nav
  max: 10%
  cure: 10 trading days
  sources:
  - {clause: 三(二)1(15), lines: [62, 62], quote: 同一原始权益人的各类资产支持证券不超过基金资产净值的10%；}
  - {clause: 三(二)2, lines: [67, 67], quote: 除第（1）、（2）、（14）、（17）、（18）项外，由于市场波动、基金规模变动等基金管理人之外的原因造成上述比例不达标的，基金管理人应当在10个交易日内使之恢复。}
- id: quantity-abs-per-security-of-issue-size
  reads: 单只资产支持证券数量 ≤ 该证券发行规模的 10%
  measure: quantity(abs)
  per: security
  base: issue_size
  max: 10%
  cure: 10 trading days
  sources:
  - {clause: 三(二)1(15), lines: [62, 62], quote: 单只资产支持证券的持有量不超过该证券发行规模的10%；}
  - {clause: 三(二)2, lines: [67, 67], quote: 除第（1）、（2）、（14）、（17）、（18）项外，由于市场波动、基金规模变动等基金管理人之外的原因造成上述比例不达标的，基金管理人应当在10个交易日内使之恢复。}
- id: manager-funds-quantity-abs-per-originator-of-originator-abs-size
  reads: 管理人的全部基金合计：同一原始权益人的资产支持证券数量 ≤ 该原始权益人资产支持证券合计规模的 10%
  measure: quantity(abs)
  per: originator
  holder: manager_funds
  base: originator_abs_size
  max: 10%
  cure: 10 trading days
  sources:
  - {clause: 三(二)1(16), lines: [63, 63], quote: 基金管理人所管理的全部基金持有同一原始权益人的各类资产支持证券，不超过其各类资产支持证券合计规模的10%；}
  - {clause: 三(二)2, lines: [67, 67], quote: 除第（1）、（2）、（14）、（17）、（18）项外，由于市场波动、基金规模变动等基金管理人之外的原因造成上述比例不达标的，基金管理人应当在10个交易日内使之恢复。}
- id: lowest-rating-abs
  reads: 资产支持证券的最低信用评级 ≥ AAA
  measure: lowest_rating(abs)
  min: AAA
  cure: 3 months
  cure_from: rating_report
  sources:
  - {clause: 三(二)1(17), lines: [64, 64], quote: 所持资产支持证券的信用评级不低于AAA，遭下调的，在评级报告发布之日起3个月内卖出；}
- id: leverage
  reads: 基金总资产 ≤ 基金资产净值的 140%
  measure: total_assets
  base: nav
  max: 140%
  cure: 10 trading days
  sources:
  - {clause: 三(二)1(19), lines: [66, 66], quote: 基金总资产不超过基金资产净值的140%。}
  - {clause: 三(二)2, lines: [67, 67], quote: 除第（1）、（2）、（14）、（17）、（18）项外，由于市场波动、基金规模变动等基金管理人之外的原因造成上述比例不达标的，基金管理人应当在10个交易日内使之恢复。}
thresholds:
- id: negative-deviation
  reads: 影子定价负偏离金额 < 基金资产净值的 0.25%
  measure: negative_deviation
  base: nav
  max: 0.25%
  max_exclusive: true
  cure: 5 trading days
  sources:
  - {clause: 八(二), lines: [102, 102], quote: 影子定价的负偏离度绝对值达到0.25%的，基金管理人应当在5个交易日内把它调回0.25%以内。}
- id: positive-deviation
  reads: 影子定价正偏离金额 < 基金资产净值的 0.5%
  measure: positive_deviation
  base: nav
  max: 0.5%
  max_exclusive: true
  cure: 5 trading days
  sources:
  - {clause: 八(二), lines: [102, 102], quote: 正偏离度绝对值达到0.5%的，基金管理人应当暂停接受申购，并在5个交易日内把它调回0.5%以内。}
fees:
- id: management-fee
  reads: 管理费年费率 0.18%，按前一日基金资产净值计提，一年按当年天数计，次月首日起 2 个工作日内支付
  kind: management
  rate: 0.18%
  base: previous_nav
  day_count: actual
  pay_within: 2 working days
  sources:
  - {clause: 十一(一), lines: [111, 111], quote: 基金管理费按前一日基金资产净值的0.18%年费率逐日提取。}
  - {clause: 十一(一), lines: [112, 112], quote: 日管理费＝前一日基金资产净值×0.18%／当年天数}
  - {clause: 十一(四), lines: [117, 117], quote: 管理费、托管费和销售服务费均按月结算，基金托管人核对金额后，在次月的前2个工作日内从基金财产中付出。}
- id: custody-fee
  reads: 托管费年费率 0.05%，按前一日基金资产净值计提，一年按当年天数计，次月首日起 2 个工作日内支付
  kind: custody
  rate: 0.05%
  base: previous_nav
  day_count: actual
  pay_within: 2 working days
  sources:
  - {clause: 十一(二), lines: [113, 113], quote: 基金托管费按前一日基金资产净值的0.05%年费率逐日提取。}
  - {clause: 十一(二), lines: [114, 114], quote: 日托管费＝前一日基金资产净值×0.05%／当年天数}
  - {clause: 十一(四), lines: [117, 117], quote: 管理费、托管费和销售服务费均按月结算，基金托管人核对金额后，在次月的前2个工作日内从基金财产中付出。}
- id: sales-service-fee-a
  reads: A 类份额销售服务费年费率 0.25%，按前一日基金资产净值计提，一年按当年天数计，次月首日起 2 个工作日内支付
  kind: sales_service
  share_class: A
  rate: 0.25%
  base: previous_nav
  day_count: actual
  pay_within: 2 working days
  sources:
  - {clause: 十一(三), lines: [115, 115], quote: A类基金份额的销售服务费年费率为0.25%，B类基金份额的销售服务费年费率为0.01%。}
  - {clause: 十一(四), lines: [117, 117], quote: 管理费、托管费和销售服务费均按月结算，基金托管人核对金额后，在次月的前2个工作日内从基金财产中付出。}
- id: sales-service-fee-b
  reads: B 类份额销售服务费年费率 0.01%，按前一日基金资产净值计提，一年按当年天数计，次月首日起 2 个工作日内支付
  kind: sales_service
  share_class: B
  rate: 0.01%
  base: previous_nav
  day_count: actual
  pay_within: 2 working days
  sources:
  - {clause: 十一(三), lines: [115, 115], quote: A类基金份额的销售服务费年费率为0.25%，B类基金份额的销售服务费年费率为0.01%。}
  - {clause: 十一(四), lines: [117, 117], quote: 管理费、托管费和销售服务费均按月结算，基金托管人核对金额后，在次月的前2个工作日内从基金财产中付出。}
cutoffs:
- id: same-day-payment
  reads: "当日到账指令：基金管理人须在当日 15:00 前办理"
  event: same_day_payment
  party: manager
  time: "15:00"
  sources:
  - {clause: 六(三), lines: [90, 90], quote: 对于当日到账的指令，基金管理人的发送截止时间为当日15：00。}
- id: timed-payment
  reads: 定时到账指令：基金管理人须至少提前 2 小时办理
  event: timed_payment
  party: manager
  lead: 2 hours
  sources:
  - {clause: 六(三), lines: [90, 90], quote: 对于约定了具体到账时点的指令，基金管理人应当提前2小时发送。}
- id: interbank
  reads: "银行间交易指令：须在当日 16:00 前办理"
  event: interbank
  time: "16:00"
  sources:
  - {clause: 六(四), lines: [91, 91], quote: 银行间市场交易的指令应当在交易当日16：00以前发送；}
- id: deposit
  reads: "存款投资指令：须在当日 13:30 前办理"
  event: deposit
  time: "13:30"
  sources:
  - {clause: 六(四), lines: [91, 91], quote: 存款投资的划款指令应当在起息日13：30以前发送。}
- id: funding
  reads: "补足交收头寸：基金管理人须在 T+1 日 11:00 前办理"
  event: funding
  party: manager
  day: T+1
  time: "11:00"
  sources:
  - {clause: 七(一), lines: [96, 96], quote: 交易所回购交收资金不足的，基金管理人应当在T+1日11：00以前补足。}
- id: registrar-data
  reads: "申购赎回数据：基金管理人须在 T+1 日 10:00 前办理"
  event: registrar_data
  party: manager
  day: T+1
  time: "10:00"
  sources:
  - {clause: 七(二), lines: [97, 97], quote: 登记机构确认的申购和赎回数据，由基金管理人在T+1日10：00以前传送给基金托管人。}
- id: net-receivable
  reads: "净应收款划入：基金管理人须在当日 15:00 前办理"
  event: net_receivable
  party: manager
  time: "15:00"
  sources:
  - {clause: 七(三), lines: [98, 98], quote: 轧差后的净应收额，由基金管理人在交收日15：00以前划到托管账户；}
- id: net-payable
  reads: "净应付款划出：基金托管人须在当日 11:00 前办理"
  event: net_payable
  party: custodian
  time: "11:00"
  sources:
  - {clause: 七(三), lines: [98, 98], quote: 轧差后的净应付额，由基金托管人在交收日11：00以前划到清算账户。}
office_hours:
- id: office-hours
  reads: "工作时间：09:00–12:00，13:30–17:30"
  periods: [["09:00", "12:00"], ["13:30", "17:30"]]
  sources:
  - {clause: 六(二), lines: [89, 89], quote: 基金托管人办理划款的工作时间为工作日9：00－12：00，13：30－17：30。}
deadlines:
- id: subscription-settlement
  reads: 申购款交收：须在申请日后 1 个工作日内完成
  task: subscription_settlement
  within: 1 working day
  sources:
  - {clause: 七(三), lines: [98, 98], quote: 申购款在T+1日内交收，赎回款在T+1日内交收。}
- id: redemption-settlement
  reads: 赎回款交收：须在申请日后 1 个工作日内完成
  task: redemption_settlement
  within: 1 working day
  sources:
  - {clause: 七(三), lines: [98, 98], quote: 申购款在T+1日内交收，赎回款在T+1日内交收。}
- id: monthly-report
  reads: 编制月度报表：基金管理人须在期末后 5 个工作日内完成
  task: monthly_report
  party: manager
  within: 5 working days
  sources:
  - {clause: 八(四), lines: [104, 104], quote: 月度报表应当在月末后5个工作日内编制完毕，季度报告应当在季末后15个工作日内编制完毕，中期报告应当在上半年结束后2个月内编制完毕，年度报告应当在年末后3个月内编制完毕。}
- id: quarterly-report
  reads: 编制季度报告：基金管理人须在期末后 15 个工作日内完成
  task: quarterly_report
  party: manager
  within: 15 working days
  sources:
  - {clause: 八(四), lines: [104, 104], quote: 月度报表应当在月末后5个工作日内编制完毕，季度报告应当在季末后15个工作日内编制完毕，中期报告应当在上半年结束后2个月内编制完毕，年度报告应当在年末后3个月内编制完毕。}
- id: interim-report
  reads: 编制中期报告：基金管理人须在期末后 2 个月内完成
  task: interim_report
  party: manager
  within: 2 months
  sources:
  - {clause: 八(四), lines: [104, 104], quote: 月度报表应当在月末后5个工作日内编制完毕，季度报告应当在季末后15个工作日内编制完毕，中期报告应当在上半年结束后2个月内编制完毕，年度报告应当在年末后3个月内编制完毕。}
- id: annual-report
  reads: 编制年度报告：基金管理人须在期末后 3 个月内完成
  task: annual_report
  party: manager
  within: 3 months
  sources:
  - {clause: 八(四), lines: [104, 104], quote: 月度报表应当在月末后5个工作日内编制完毕，季度报告应当在季末后15个工作日内编制完毕，中期报告应当在上半年结束后2个月内编制完毕，年度报告应当在年末后3个月内编制完毕。}
retention:
- id: material-contracts
  reads: 重大合同：由基金管理人和基金托管人保存至少 20 年
  records: material_contracts
  period: 20 years
  keepers: [manager, custodian]
  sources:
  - {clause: 五(三), lines: [83, 83], quote: 重大合同的正本由双方分别保管，期限为20年。}
- id: holder-register
  reads: 基金份额持有人名册：由基金管理人和基金托管人保存至少 20 年
  records: holder_register
  period: 20 years
  keepers: [manager, custodian]
  sources:
  - {clause: 十二, lines: [119, 119], quote: 基金份额持有人名册应载明持有人的名称和所持份额，由基金管理人和基金托管人以电子形式保管，保管期限为20年。}
- id: archives
  reads: 业务档案：由基金管理人和基金托管人保存至少 20 年
  records: archives
  period: 20 years
  keepers: [manager, custodian]
  sources:
  - {clause: 十三, lines: [121, 121], quote: 双方应当把基金账册、会计凭证、交易记录等业务档案保存至少20年，其间不得涂改或销毁。}
- id: liquidation
  reads: 清算账册及文件：由基金托管人保存至少 20 年
  records: liquidation
  period: 20 years
  keepers: [custodian]
  sources:
  - {clause: 十六, lines: [127, 127], quote: 清算账册及相关文件由基金托管人保存20年。}
terms:
- id: error-report-threshold
  reads: 估值错误报告阈值：0.25%
  kind: error_report_threshold
  value: 0.25%
  sources:
  - {clause: 八(三), lines: [103, 103], quote: 估值差错达到基金资产净值的0.25%时，基金管理人应当知会基金托管人，并报告中国证监会；}
- id: error-announce-threshold
  reads: 估值错误公告阈值：0.5%
  kind: error_announce_threshold
  value: 0.5%
  sources:
  - {clause: 八(三), lines: [103, 103], quote: 达到基金资产净值的0.5%时，应当予以公告。}
prohibitions:
- id: scope
  reads: 只可持有债券、银行存款、同业存单、资产支持证券、质押式逆回购、买断式逆回购、结算备付金、存出保证金、应收申购款、其他资产及负债
  holdings: not (bond or deposit or ncd or abs or reverse_repo or outright_reverse_repo or settlement_reserve or margin_deposit or subscription_receivable or other_asset or liability)
  assumed: [投资范围按原文列明的资产类别认定，不含“其他金融工具”等兜底表述；现金、备付金、保证金、应收款和负债视为允许]
  sources:
  - {clause: 三(一)1, lines: [39, 39], quote: 本基金的投资范围限于现金、银行存款、债券回购、中央银行票据、同业存单、债券、非金融企业债务融资工具和资产支持证券。}
- id: no-underwriting
  reads: 基金财产不得用来承销证券，不得违规贷给他人或为他人作担保，不得投向承担无限责任的项目，不得向基金管理人、基金托管人出资，也不得用于内幕交易或操纵市场
  act: 基金财产不得用来承销证券，不得违规贷给他人或为他人作担保，不得投向承担无限责任的项目，不得向基金管理人、基金托管人出资，也不得用于内幕交易或操纵市场
  sources:
  - {clause: 三(三), lines: [71, 71], quote: 基金财产不得用来承销证券，不得违规贷给他人或为他人作担保，不得投向承担无限责任的项目，不得向基金管理人、基金托管人出资，也不得用于内幕交易或操纵市场。}
- id: no-other-unlawful-acts
  reads: 法律法规禁止基金管理人、基金托管人从事的其他行为，双方同样不得从事
  act: 法律法规禁止基金管理人、基金托管人从事的其他行为，双方同样不得从事
  sources:
  - {clause: 十五, lines: [125, 125], quote: 法律法规禁止基金管理人、基金托管人从事的其他行为，双方同样不得从事。}
manual:
- reason: the collateral of a reverse repo is not in the holdings
  reads: 逆回购质押品的资质无法从持仓判断
  sources:
  - {clause: 三(二)1(18), lines: [65, 65], quote: 与私募类证券资管产品叙做逆回购，收取的质押品应属于本基金可以投资的品种；}
unparsed: []
coverage:
  percentages: {total: 36, rules: 36, manual: 0, unparsed: 0}
  clock_times: {total: 11, rules: 11, manual: 0, unparsed: 0}
  retention_phrases: {total: 4, rules: 4, manual: 0, unparsed: 0}
  day_periods:
    total: 20
    rules: 18
    manual: 0
    unparsed: 0
    other:
      definition: 2
  listed_items: {total: 19, rules: 18, manual: 1, unparsed: 0}
