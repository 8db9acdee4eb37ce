format: 1
document: {file: agreement.txt, sha256: "de07dcd2b27e54df3a96d3bfa8480609b3390e6acdcfdebdc4f157c0b495a928", kind: custody_agreement}
fund:
  name: 示例澄川混合型证券投资基金
  manager: 示例澄川基金管理有限公司
  custodian: 示例望岳银行股份有限公司
  type: mixed
  traits: []
  build_up: 6 months
limits:
- id: stock-of-total-assets
  reads: 股票市值占基金总资产的比例 ≥ 30% 且 ≤ 80%
  measure: value(stock)
  base: total_assets
  min: 30%
  max: 80%
  cure: 10 trading days
  sources:
  - {clause: 一(一)1, lines: [10, 10], quote: 本基金股票资产占基金资产的比例为30%-80%；}
  - {clause: 一(一)10, lines: [20, 20], quote: 除上述第2项外，因证券市场波动等基金管理人之外的因素致使基金投资比例不符合上述规定的，基金管理人应当在10个交易日内进行调整。}
- id: cash-floor
  reads: 现金及 1 年内到期的政府债券的合计市值 ≥ 基金资产净值的 5%
  measure: value(cash or (government_bond and due_within(1 year)))
  base: nav
  min: 5%
  cure: none
  sources:
  - {clause: 一(一)2, lines: [11, 11], quote: 本基金保持不低于基金资产净值5%的现金或者到期日在一年以内的政府债券；}
  - {clause: 一(一)10, lines: [20, 20], quote: 除上述第2项外，因证券市场波动等基金管理人之外的因素致使基金投资比例不符合上述规定的，基金管理人应当在10个交易日内进行调整。}
- id: single-issuer
  reads: 单一发行人的证券市值 ≤ 基金资产净值的 10%
  measure: value(company_security)
  per: issuer
  base: nav
  max: 10%
  cure: 10 trading days
  sources:
  - {clause: 一(一)3, lines: [12, 12], quote: 本基金持有一家公司发行的证券，其市值不超过基金资产净值的10%；}
  - {clause: 一(一)10, lines: [20, 20], quote: 除上述第2项外，因证券市场波动等基金管理人之外的因素致使基金投资比例不符合上述规定的，基金管理人应当在10个交易日内进行调整。}
- id: manager-funds-quantity-company-security-per-security-of-issue-size
  reads: 管理人的全部基金合计：单只证券数量 ≤ 该证券发行规模的 10%
  measure: quantity(company_security)
  per: security
  holder: manager_funds
  base: issue_size
  max: 10%
  cure: 10 trading days
  sources:
  - {clause: 一(一)4, lines: [13, 13], quote: 本基金管理人管理的全部基金持有一家公司发行的证券，不超过该证券的10%；}
  - {clause: 一(一)10, lines: [20, 20], quote: 除上述第2项外，因证券市场波动等基金管理人之外的因素致使基金投资比例不符合上述规定的，基金管理人应当在10个交易日内进行调整。}
- id: warrant
  reads: 权证市值 ≤ 基金资产净值的 3%
  measure: value(warrant)
  base: nav
  max: 3%
  cure: 10 trading days
  sources:
  - {clause: 一(一)5, lines: [14, 14], quote: 本基金持有的全部权证，其市值不得超过基金资产净值的3%；}
  - {clause: 一(一)10, lines: [20, 20], quote: 除上述第2项外，因证券市场波动等基金管理人之外的因素致使基金投资比例不符合上述规定的，基金管理人应当在10个交易日内进行调整。}
- id: traded-warrant-buy-of-previous-nav
  reads: 权证的当日买入金额 ≤ 上一交易日基金资产净值的 0.5%
  measure: traded(warrant and buy)
  base: previous_nav
  max: 0.5%
  cure: 10 trading days
  sources:
  - {clause: 一(一)6, lines: [15, 15], quote: 本基金在任何交易日买入权证的总金额，不得超过上一交易日基金资产净值的0.5%；}
  - {clause: 一(一)10, lines: [20, 20], quote: 除上述第2项外，因证券市场波动等基金管理人之外的因素致使基金投资比例不符合上述规定的，基金管理人应当在10个交易日内进行调整。}
- id: abs
  reads: 资产支持证券市值 ≤ 基金资产净值的 20%
  measure: value(abs)
  base: nav
  max: 20%
  cure: 10 trading days
  sources:
  - {clause: 一(一)7, lines: [16, 16], quote: 本基金持有的全部资产支持证券，其市值不得超过基金资产净值的20%；}
  - {clause: 一(一)10, lines: [20, 20], quote: 除上述第2项外，因证券市场波动等基金管理人之外的因素致使基金投资比例不符合上述规定的，基金管理人应当在10个交易日内进行调整。}
- id: leverage
  reads: 基金总资产 ≤ 基金资产净值的 140%
  measure: total_assets
  base: nav
  max: 140%
  cure: 10 trading days
  sources:
  - {clause: 一(一)10, lines: [19, 19], quote: 本基金资产总值不得超过基金资产净值的140%。}
  - {clause: 一(一)10, lines: [20, 20], quote: 除上述第2项外，因证券市场波动等基金管理人之外的因素致使基金投资比例不符合上述规定的，基金管理人应当在10个交易日内进行调整。}
fees:
- id: management-fee
  reads: 管理费年费率 1.2%，按前一日基金资产净值计提
  kind: management
  rate: 1.2%
  base: previous_nav
  sources:
  - {clause: 三(一), lines: [31, 31], quote: 本基金的管理费按前一日基金资产净值的1.20%年费率计提。}
- id: custody-fee
  reads: 托管费年费率 0.2%，按前一日基金资产净值计提
  kind: custody
  rate: 0.2%
  base: previous_nav
  sources:
  - {clause: 三(二), lines: [33, 33], quote: 本基金的托管费按前一日基金资产净值的0.20%年费率计提。}
cutoffs:
- id: same-day-payment
  reads: "当日到账指令：基金管理人须在当日 15:00 前办理"
  event: same_day_payment
  party: manager
  time: "15:00"
  sources:
  - {clause: 二, lines: [27, 27], quote: "要求当天到账的指令，基金管理人应在当天15:00前发送。"}
retention:
- id: holder-register
  reads: 基金份额持有人名册：保存至少 20 年
  records: holder_register
  period: 20 years
  sources:
  - {clause: 四, lines: [36, 36], quote: 基金份额持有人名册的保存期限不少于20年。}
prohibitions:
- id: no-underwriting
  reads: 禁止：承销证券
  act: 承销证券
  sources:
  - {clause: 一(二)1, lines: [23, 23], quote: 承销证券；}
- id: no-unlimited-liability
  reads: 禁止：从事承担无限责任的投资
  act: 从事承担无限责任的投资
  sources:
  - {clause: 一(二)2, lines: [24, 24], quote: 从事承担无限责任的投资。}
manual: []
unparsed:
- reason: the grammar does not know the words at “云杉计划专项”
  reads: 无法理解“云杉计划专项”处的表述
  sources:
  - {clause: 一(一)8, lines: [17, 17], quote: 本基金持有的云杉计划专项债券，其市值不得超过基金资产净值的15%；}
- reason: the grammar does not know the words at “青檀计划专项”
  reads: 无法理解“青檀计划专项”处的表述
  sources:
  - {clause: 一(一)9, lines: [18, 18], quote: 本基金持有的青檀计划专项股票，其市值不得超过基金资产净值的6%；}
coverage:
  percentages: {total: 13, rules: 11, manual: 0, unparsed: 2}
  clock_times: {total: 1, rules: 1, manual: 0, unparsed: 0}
  retention_phrases: {total: 1, rules: 1, manual: 0, unparsed: 0}
  listed_items: {total: 12, rules: 10, manual: 0, unparsed: 2}
