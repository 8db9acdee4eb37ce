format: 1
document: {file: house.txt, sha256: "681cfd72960833bed1565ff45fdb08f496be9e4efa424b450b4b01223ffe12bd", kind: custody_agreement}
fund:
  name: 示例澄川债券型证券投资基金
  manager: 示例澄川基金管理有限公司
  custodian: 示例望岳银行股份有限公司
  type: bond
  traits: []
definitions:
  cash: demand_deposit or settlement_reserve
limits:
- id: abs
  reads: 资产支持证券市值 ≤ 基金资产净值的 12%
  measure: value(abs)
  base: nav
  max: 12%
  sources:
  - {clause: 一(一)1, lines: [10, 10], quote: 本基金持有的云杉票据，其市值不得超过基金资产净值的12%；}
- id: stock-flag-qingtan
  reads: 标记为“qingtan”的股票市值 ≤ 基金资产净值的 4%
  measure: value(stock and flag(qingtan))
  base: nav
  max: 4%
  sources:
  - {clause: 一(一)2, lines: [11, 11], quote: 本基金持有的青檀股票，其市值不得超过基金资产净值的4%；}
- id: warrant
  reads: 权证市值 ≤ 基金资产净值的 2%
  measure: value(warrant)
  base: nav
  max: 2%
  sources:
  - {clause: 一(一)3, lines: [12, 12], quote: 本基金持有的妥为登记的权证，其市值不得超过基金资产净值的2%；}
- id: ncd
  reads: 同业存单市值 ≤ 基金资产净值的 18%
  measure: value(ncd)
  base: nav
  max: 18%
  sources:
  - {clause: 一(一)4, lines: [13, 13], quote: 本基金持有的同业存单，其市值不得超过本池净额的18%；}
- id: convertible-bond
  reads: 可转换债券市值 ≤ 基金资产净值的 9%
  measure: value(convertible_bond)
  base: nav
  max: 9%
  sources:
  - {clause: 一(一)5, lines: [14, 14], quote: 本基金持有的可转换债券，其市值不得漫过基金资产净值的9%；}
- id: cash
  reads: 现金余额 ≥ 基金资产净值的 5%；“现金”指活期存款及结算备付金
  measure: value(cash)
  base: nav
  min: 5%
  sources:
  - {clause: 一(一)6, lines: [15, 15], quote: 本基金持有的现金不得浅于基金资产净值的5%；}
- id: leverage
  reads: 基金总资产 ≤ 基金资产净值的 140%
  measure: total_assets
  base: nav
  max: 140%
  sources:
  - {clause: 一(一)7, lines: [16, 16], quote: 本基金资产总值不得超过基金资产净值的140%，本条由双方共同解释。}
fees:
- id: custody-fee
  reads: 托管费年费率 0.1%，按前一日基金资产净值计提
  kind: custody
  rate: 0.1%
  base: previous_nav
  sources:
  - {clause: 三, lines: [22, 22], quote: 本基金的托管费按前一日基金资产净值的0.10%年费率计提。}
cutoffs:
- id: bank-transfer
  reads: "银证转账指令：基金管理人须在当日 14:30 前办理"
  event: bank_transfer
  party: manager
  time: "14:30"
  sources:
  - {clause: 二, lines: [19, 19], quote: "澄川通转账的指令，基金管理人应在当天14:30前发送。"}
retention:
- id: holder-register
  reads: 基金份额持有人名册：保存至少 20 年
  records: holder_register
  period: 20 years
  sources:
  - {clause: 四, lines: [26, 26], quote: 基金份额持有人名册应封藏不少于20年。}
prohibitions: []
manual: []
unparsed: []
coverage:
  percentages: {total: 9, rules: 8, manual: 0, unparsed: 0, other: {loyalty: 1}}
  clock_times: {total: 1, rules: 1, manual: 0, unparsed: 0}
  retention_phrases: {total: 1, rules: 1, manual: 0, unparsed: 0}
  listed_items: {total: 7, rules: 7, manual: 0, unparsed: 0}
