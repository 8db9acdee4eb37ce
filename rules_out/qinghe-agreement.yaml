format: 1
document: {file: qinghe-agreement.txt, sha256: "22acb06f44ef87c0c11c25d9ec2a3072af3cdef9cc7e381819cdfc6f7a39bad3", kind: custody_agreement}
with:
- {file: qinghe-contract.txt, sha256: "ec05b36670e32762cbb5c23260d8da34e27d2b45f6b0f5f515b62aad58313e4d", kind: fund_contract}
- {file: qinghe-supplement-1.txt, sha256: "9939ae961dfa2b78a8534a00cd24d9a36f4f67a3cfb867dcd22af4269e9fee9f", kind: supplement}
- {file: qinghe-supplement-2.txt, sha256: "9697227841df1614b0bd7281f6b277444b9f77b7f5f005e0bf71555f6cc0dba1", kind: supplement}
fund:
  name: 青禾远见混合型证券投资基金
  manager: 青禾基金管理有限公司
  custodian: 望川银行股份有限公司
  type: mixed
  traits: []
  build_up: 6 months
limits:
- id: single-issuer
  reads: 单一发行人的证券市值 ≤ 基金资产净值的 10%
  measure: value(company_security)
  per: issuer
  base: nav
  max: 10%
  cure: 10 trading days
  sources:
  - {document: qinghe-agreement.txt, clause: 二(一)(1), lines: [10, 10], quote: 持有单一公司所发行证券的市值，不高于基金资产净值的10%；}
  - {document: qinghe-agreement.txt, clause: 二(一)(8), lines: [17, 17], quote: 由于市场波动、发行人合并或基金规模变动等非基金管理人所能控制的因素，致使投资比例不符合上述约定的，除第（2）项以外，基金管理人应当在10个交易日内完成调整。}
- id: cash-floor
  reads: 现金及 1 年内到期的政府债券的合计市值 ≥ 基金资产净值的 5%
  measure: value(cash or (government_bond and due_within(1 year)))
  base: nav
  min: 5%
  cure: none
  sources:
  - {document: qinghe-agreement.txt, clause: 二(一)(2), lines: [11, 11], quote: 保持不低于基金资产净值5%的现金或者一年以内到期的政府债券；}
  - {document: qinghe-agreement.txt, clause: 二(一)(8), lines: [17, 17], quote: 由于市场波动、发行人合并或基金规模变动等非基金管理人所能控制的因素，致使投资比例不符合上述约定的，除第（2）项以外，基金管理人应当在10个交易日内完成调整。}
- id: abs
  reads: 资产支持证券市值 ≤ 基金资产净值的 15%
  measure: value(abs)
  base: nav
  max: 15%
  cure: 10 trading days
  sources:
  - {document: qinghe-supplement-2.txt, clause: 一, lines: [8, 8], quote: 全部资产支持证券的市值合计不高于基金资产净值的15%；, applied_to: qinghe-agreement.txt 二(一)(3)}
  - {document: qinghe-agreement.txt, clause: 二(一)(8), lines: [17, 17], quote: 由于市场波动、发行人合并或基金规模变动等非基金管理人所能控制的因素，致使投资比例不符合上述约定的，除第（2）项以外，基金管理人应当在10个交易日内完成调整。}
- id: notional-index-future-long
  reads: 多头股指期货合约价值 ≤ 基金资产净值的 10%
  measure: notional(index_future and long)
  base: nav
  max: 10%
  cure: 10 trading days
  sources:
  - {document: qinghe-agreement.txt, clause: 二(一)(5), lines: [14, 14], quote: 任一交易日日终，买入股指期货合约的价值不高于基金资产净值的10%；}
  - {document: qinghe-agreement.txt, clause: 二(一)(8), lines: [17, 17], quote: 由于市场波动、发行人合并或基金规模变动等非基金管理人所能控制的因素，致使投资比例不符合上述约定的，除第（2）项以外，基金管理人应当在10个交易日内完成调整。}
- id: stock-notional-index-future-long-notional-index-future-short-of-total-b5b269
  reads: （股票市值 + 多头股指期货合约价值 − 空头股指期货合约价值）占基金总资产的比例 ≥ 60% 且 ≤ 95%
  measure: value(stock) + notional(index_future and long) - notional(index_future and short)
  base: total_assets
  min: 60%
  max: 95%
  cure: 10 trading days
  sources:
  - {document: qinghe-contract.txt, clause: 第三部分、二(1), lines: [15, 15], quote: 所持股票市值和买入、卖出股指期货合约价值，合计（轧差计算）应当为基金总资产的60%-95%；, applied_to: qinghe-agreement.txt 二(一)(6)}
  - {document: qinghe-agreement.txt, clause: 二(一)(8), lines: [17, 17], quote: 由于市场波动、发行人合并或基金规模变动等非基金管理人所能控制的因素，致使投资比例不符合上述约定的，除第（2）项以外，基金管理人应当在10个交易日内完成调整。}
- id: leverage
  reads: 基金总资产 ≤ 基金资产净值的 140%
  measure: total_assets
  base: nav
  max: 140%
  cure: 10 trading days
  sources:
  - {document: qinghe-agreement.txt, clause: 二(一)(7), lines: [16, 16], quote: 基金资产总值不高于基金资产净值的140%。}
  - {document: qinghe-agreement.txt, clause: 二(一)(8), lines: [17, 17], quote: 由于市场波动、发行人合并或基金规模变动等非基金管理人所能控制的因素，致使投资比例不符合上述约定的，除第（2）项以外，基金管理人应当在10个交易日内完成调整。}
- id: abs-per-originator
  reads: 同一原始权益人的资产支持证券市值 ≤ 基金资产净值的 10%
  measure: value(abs)
  per: originator
  base: nav
  max: 10%
  cure: 10 trading days
  sources:
  - {document: qinghe-supplement-2.txt, clause: 二, lines: [9, 9], quote: 投资于同一原始权益人名下各类资产支持证券的金额，不高于基金资产净值的10%。, applied_to: qinghe-agreement.txt 二(一)(8)}
  - {document: qinghe-agreement.txt, clause: 二(一)(8), lines: [17, 17], quote: 由于市场波动、发行人合并或基金规模变动等非基金管理人所能控制的因素，致使投资比例不符合上述约定的，除第（2）项以外，基金管理人应当在10个交易日内完成调整。}
- id: stock-of-total-assets
  reads: 股票市值占基金总资产的比例 ≥ 60% 且 ≤ 95%
  measure: value(stock)
  base: total_assets
  min: 60%
  max: 95%
  cure: 10 trading days
  sources:
  - {document: qinghe-contract.txt, clause: 第三部分、二(1), lines: [15, 15], quote: 股票资产占基金资产的比例为60%-95%；}
  - {document: qinghe-contract.txt, clause: 第三部分、二(15), lines: [30, 30], quote: 由于市场波动、发行人合并或基金规模变动等非基金管理人所能控制的因素，致使投资比例不符合上述约定的，除第（3）、（5）项以外，基金管理人应当在10个交易日内完成调整。}
- id: illiquid
  reads: 流动性受限资产市值 ≤ 基金资产净值的 15%
  measure: value(illiquid)
  base: nav
  max: 15%
  cure: none
  sources:
  - {document: qinghe-contract.txt, clause: 第三部分、二(5), lines: [19, 19], quote: 主动投资于流动性受限资产的市值，合计不高于基金资产净值的15%；}
  - {document: qinghe-contract.txt, clause: 第三部分、二(15), lines: [30, 30], quote: 由于市场波动、发行人合并或基金规模变动等非基金管理人所能控制的因素，致使投资比例不符合上述约定的，除第（3）、（5）项以外，基金管理人应当在10个交易日内完成调整。}
- id: manager-funds-quantity-company-security-per-security-of-issue-size
  reads: 管理人的全部基金合计：单只证券数量 ≤ 该证券发行规模的 10%
  measure: quantity(company_security)
  per: security
  holder: manager_funds
  base: issue_size
  max: 10%
  cure: 10 trading days
  sources:
  - {document: qinghe-contract.txt, clause: 第三部分、二(7), lines: [21, 21], quote: 基金管理人管理的全部基金持有一家公司发行的证券，不高于该证券的10%；}
  - {document: qinghe-contract.txt, clause: 第三部分、二(15), lines: [30, 30], quote: 由于市场波动、发行人合并或基金规模变动等非基金管理人所能控制的因素，致使投资比例不符合上述约定的，除第（3）、（5）项以外，基金管理人应当在10个交易日内完成调整。}
- id: manager-open-funds-quantity-stock-per-issuer-of-float-shares
  reads: 管理人的全部开放式基金合计：单一发行人的股票数量 ≤ 该公司可流通股票的 15%
  measure: quantity(stock)
  per: issuer
  holder: manager_open_funds
  base: float_shares
  max: 15%
  cure: 10 trading days
  sources:
  - {document: qinghe-contract.txt, clause: 第三部分、二(8), lines: [22, 22], quote: 基金管理人管理的全部开放式基金持有一家上市公司的可流通股票，不高于该公司可流通股票的15%；}
  - {document: qinghe-contract.txt, clause: 第三部分、二(15), lines: [30, 30], quote: 由于市场波动、发行人合并或基金规模变动等非基金管理人所能控制的因素，致使投资比例不符合上述约定的，除第（3）、（5）项以外，基金管理人应当在10个交易日内完成调整。}
- id: manager-portfolios-quantity-stock-per-issuer-of-float-shares
  reads: 管理人的全部投资组合合计：单一发行人的股票数量 ≤ 该公司可流通股票的 30%
  measure: quantity(stock)
  per: issuer
  holder: manager_portfolios
  base: float_shares
  max: 30%
  cure: 10 trading days
  sources:
  - {document: qinghe-contract.txt, clause: 第三部分、二(9), lines: [23, 23], quote: 基金管理人管理的全部投资组合持有一家上市公司的可流通股票，不高于该公司可流通股票的30%；}
  - {document: qinghe-contract.txt, clause: 第三部分、二(15), lines: [30, 30], quote: 由于市场波动、发行人合并或基金规模变动等非基金管理人所能控制的因素，致使投资比例不符合上述约定的，除第（3）、（5）项以外，基金管理人应当在10个交易日内完成调整。}
- id: quantity-abs-per-security-of-issue-size
  reads: 单只资产支持证券数量 ≤ 该证券发行规模的 10%
  measure: quantity(abs)
  per: security
  base: issue_size
  max: 10%
  cure: 10 trading days
  sources:
  - {document: qinghe-contract.txt, clause: 第三部分、二(10), lines: [24, 24], quote: 持有的同一信用级别的同一资产支持证券，不高于该资产支持证券规模的10%；}
  - {document: qinghe-contract.txt, clause: 第三部分、二(15), lines: [30, 30], quote: 由于市场波动、发行人合并或基金规模变动等非基金管理人所能控制的因素，致使投资比例不符合上述约定的，除第（3）、（5）项以外，基金管理人应当在10个交易日内完成调整。}
- id: manager-funds-quantity-abs-per-originator-of-originator-abs-size
  reads: 管理人的全部基金合计：同一原始权益人的资产支持证券数量 ≤ 该原始权益人资产支持证券合计规模的 10%
  measure: quantity(abs)
  per: originator
  holder: manager_funds
  base: originator_abs_size
  max: 10%
  cure: 10 trading days
  sources:
  - {document: qinghe-contract.txt, clause: 第三部分、二(11), lines: [25, 25], quote: 基金管理人管理的全部基金持有同一原始权益人的各类资产支持证券，不高于该原始权益人各类资产支持证券合计规模的10%；}
  - {document: qinghe-contract.txt, clause: 第三部分、二(15), lines: [30, 30], quote: 由于市场波动、发行人合并或基金规模变动等非基金管理人所能控制的因素，致使投资比例不符合上述约定的，除第（3）、（5）项以外，基金管理人应当在10个交易日内完成调整。}
- id: traded-stock-subscribe-of-total-assets
  reads: 股票的当日申购金额 ≤ 基金总资产的 100%
  measure: traded(stock and subscribe)
  base: total_assets
  max: 100%
  cure: 10 trading days
  sources:
  - {document: qinghe-contract.txt, clause: 第三部分、二(12), lines: [26, 26], quote: 参与股票发行申购时，申报金额不高于本基金的总资产，申报数量不高于该公司本次发行股票的总量；}
  - {document: qinghe-contract.txt, clause: 第三部分、二(15), lines: [30, 30], quote: 由于市场波动、发行人合并或基金规模变动等非基金管理人所能控制的因素，致使投资比例不符合上述约定的，除第（3）、（5）项以外，基金管理人应当在10个交易日内完成调整。}
- id: traded-quantity-stock-subscribe-per-security-of-offering-size
  reads: 单只股票的当日申购数量 ≤ 本次发行总量的 100%
  measure: traded_quantity(stock and subscribe)
  per: security
  base: offering_size
  max: 100%
  cure: 10 trading days
  sources:
  - {document: qinghe-contract.txt, clause: 第三部分、二(12), lines: [26, 26], quote: 参与股票发行申购时，申报金额不高于本基金的总资产，申报数量不高于该公司本次发行股票的总量；}
  - {document: qinghe-contract.txt, clause: 第三部分、二(15), lines: [30, 30], quote: 由于市场波动、发行人合并或基金规模变动等非基金管理人所能控制的因素，致使投资比例不符合上述约定的，除第（3）、（5）项以外，基金管理人应当在10个交易日内完成调整。}
- id: marketable-security-notional-index-future-long
  reads: 有价证券市值 + 多头股指期货合约价值 ≤ 基金资产净值的 95%
  measure: value(marketable_security) + notional(index_future and long)
  base: nav
  max: 95%
  cure: 10 trading days
  sources:
  - {document: qinghe-contract.txt, clause: 第三部分、二(13), lines: [27, 27], quote: 任一交易日日终，买入股指期货合约价值与有价证券市值之和不高于基金资产净值的95%；}
  - {document: qinghe-contract.txt, clause: 第三部分、二(15), lines: [30, 30], quote: 由于市场波动、发行人合并或基金规模变动等非基金管理人所能控制的因素，致使投资比例不符合上述约定的，除第（3）、（5）项以外，基金管理人应当在10个交易日内完成调整。}
- id: notional-index-future-short-of-stock
  reads: 空头股指期货合约价值 ≤ 股票市值的 20%
  measure: notional(index_future and short)
  base: value(stock)
  max: 20%
  cure: 10 trading days
  sources:
  - {document: qinghe-contract.txt, clause: 第三部分、二(14), lines: [28, 28], quote: 任一交易日日终，卖出股指期货合约的价值不高于本基金所持股票总市值的20%；}
  - {document: qinghe-contract.txt, clause: 第三部分、二(15), lines: [30, 30], quote: 由于市场波动、发行人合并或基金规模变动等非基金管理人所能控制的因素，致使投资比例不符合上述约定的，除第（3）、（5）项以外，基金管理人应当在10个交易日内完成调整。}
- id: traded-index-future-open-of-previous-nav
  reads: 股指期货的当日开仓金额 ≤ 上一交易日基金资产净值的 20%
  measure: traded(index_future and open)
  base: previous_nav
  max: 20%
  cure: 10 trading days
  sources:
  - {document: qinghe-contract.txt, clause: 第三部分、二(15), lines: [29, 29], quote: 任一交易日内股指期货合约的成交金额（不含平仓）不高于上一交易日基金资产净值的20%。}
  - {document: qinghe-contract.txt, clause: 第三部分、二(15), lines: [30, 30], quote: 由于市场波动、发行人合并或基金规模变动等非基金管理人所能控制的因素，致使投资比例不符合上述约定的，除第（3）、（5）项以外，基金管理人应当在10个交易日内完成调整。}
fees:
- id: custody-fee
  reads: 托管费年费率 0.15%，按前一日基金资产净值计提，一年按当年天数计，次月首日起 5 个工作日内支付
  kind: custody
  rate: 0.15%
  base: previous_nav
  day_count: actual
  pay_within: 5 working days
  sources:
  - {document: qinghe-supplement-1.txt, clause: 一, lines: [6, 6], quote: 基金托管费的年费率为0.15%，按前一日基金资产净值每日计提：, applied_to: qinghe-agreement.txt 四(二)}
  - {document: qinghe-supplement-1.txt, clause: 一, lines: [6, 6], quote: H=E×0.15%÷当年实际天数, applied_to: qinghe-agreement.txt 四(二)}
  - {document: qinghe-agreement.txt, clause: 四(二), lines: [33, 33], quote: 基金托管费逐日累计，每月一付，于次月首日起5个工作日内付给基金托管人。}
- id: management-fee
  reads: 管理费年费率 1%，按前一日基金资产净值计提，一年按当年天数计，次月首日起 5 个工作日内支付
  kind: management
  rate: 1%
  base: previous_nav
  day_count: actual
  pay_within: 5 working days
  sources:
  - {document: qinghe-supplement-1.txt, clause: 一, lines: [6, 6], quote: 基金管理费的年费率为1.00%，按前一日基金资产净值每日计提：, applied_to: qinghe-contract.txt 第四部分、一}
  - {document: qinghe-supplement-1.txt, clause: 一, lines: [6, 6], quote: H=E×1.00%÷当年实际天数, applied_to: qinghe-contract.txt 第四部分、一}
  - {document: qinghe-contract.txt, clause: 第四部分、一, lines: [37, 37], quote: 基金管理费逐日累计，每月一付，于次月首日起5个工作日内付给基金管理人。}
cutoffs:
- id: same-day-payment
  reads: "当日到账指令：须在当日 15:30 前办理"
  event: same_day_payment
  time: "15:30"
  sources:
  - {document: qinghe-supplement-1.txt, clause: 三, lines: [8, 8], quote: "当天须到账的付款指令，最迟应在当天15:30送达基金托管人。", applied_to: qinghe-agreement.txt 三(一)}
- id: instruction
  reads: 划款指令：须至少提前 2 个工作小时办理
  event: instruction
  lead: 2 working hours
  sources:
  - {document: qinghe-agreement.txt, clause: 三(二), lines: [25, 25], quote: 指定到账时刻的付款指令，应比该时刻至少提前2个工作小时送达。}
retention:
- id: holder-register
  reads: 基金份额持有人名册：由基金托管人保存至少 20 年
  records: holder_register
  period: 20 years
  keepers: [custodian]
  sources:
  - {document: qinghe-agreement.txt, clause: 五, lines: [35, 35], quote: 基金份额持有人名册由基金托管人保管，保存期限不少于20年。}
prohibitions: []
manual: []
unparsed: []
history:
- effective: "2026-06-16"
  superseded:
    limits:
    - id: warrant
      reads: 权证市值 ≤ 基金资产净值的 3%
      measure: value(warrant)
      base: nav
      max: 3%
      cure: 10 trading days
      sources:
      - {document: qinghe-agreement.txt, clause: 二(一)(4), lines: [13, 13], quote: 持有的全部权证，其市值不高于基金资产净值的3%；}
      - {document: qinghe-agreement.txt, clause: 二(一)(7), lines: [17, 17], quote: 由于市场波动、发行人合并或基金规模变动等非基金管理人所能控制的因素，致使投资比例不符合上述约定的，除第（2）项以外，基金管理人应当在10个交易日内完成调整。}
    fees:
    - id: custody-fee
      reads: 托管费年费率 0.2%，按前一日基金资产净值计提，一年按当年天数计，次月首日起 5 个工作日内支付
      kind: custody
      rate: 0.2%
      base: previous_nav
      day_count: actual
      pay_within: 5 working days
      sources:
      - {document: qinghe-agreement.txt, clause: 四(二), lines: [30, 30], quote: 基金托管费的年费率为0.20%，按前一日基金资产净值每日计提：}
      - {document: qinghe-agreement.txt, clause: 四(二), lines: [31, 31], quote: H=E×0.20%÷当年实际天数}
      - {document: qinghe-agreement.txt, clause: 四(二), lines: [33, 33], quote: 基金托管费逐日累计，每月一付，于次月首日起5个工作日内付给基金托管人。}
    - id: management-fee
      reads: 管理费年费率 1.2%，按前一日基金资产净值计提，一年按当年天数计，次月首日起 5 个工作日内支付
      kind: management
      rate: 1.2%
      base: previous_nav
      day_count: actual
      pay_within: 5 working days
      sources:
      - {document: qinghe-contract.txt, clause: 第四部分、一, lines: [34, 34], quote: 基金管理费的年费率为1.20%，按前一日基金资产净值每日计提：}
      - {document: qinghe-contract.txt, clause: 第四部分、一, lines: [35, 35], quote: H=E×1.20%÷当年实际天数}
      - {document: qinghe-contract.txt, clause: 第四部分、一, lines: [37, 37], quote: 基金管理费逐日累计，每月一付，于次月首日起5个工作日内付给基金管理人。}
    cutoffs:
    - id: same-day-payment
      reads: "当日到账指令：须在当日 15:00 前办理"
      event: same_day_payment
      time: "15:00"
      sources:
      - {document: qinghe-agreement.txt, clause: 三(一), lines: [24, 24], quote: "当天须到账的付款指令，最迟应在当天15:00送达基金托管人。"}
  sources:
  - {document: qinghe-supplement-1.txt, clause: 一, lines: [6, 6], quote: 本基金的管理费年费率由1.20%调低至1.00%}
  - {document: qinghe-supplement-1.txt, clause: 一, lines: [6, 6], quote: 托管费年费率由0.20%调低至0.15%。}
  - {document: qinghe-supplement-1.txt, clause: 二, lines: [7, 7], quote: 删除托管协议第二条第（一）款第（4）项。}
  - {document: qinghe-supplement-1.txt, clause: 三, lines: [8, 8], quote: "托管协议中原“最迟应在当天15:00送达”修改为“最迟应在当天15:30送达”。"}
- effective: "2026-09-01"
  added: [abs-per-originator]
  superseded:
    limits:
    - id: abs
      reads: 资产支持证券市值 ≤ 基金资产净值的 20%
      measure: value(abs)
      base: nav
      max: 20%
      cure: 10 trading days
      sources:
      - {document: qinghe-agreement.txt, clause: 二(一)(3), lines: [12, 12], quote: 全部资产支持证券的市值合计不高于基金资产净值的20%；}
      - {document: qinghe-agreement.txt, clause: 二(一)(7), lines: [17, 17], quote: 由于市场波动、发行人合并或基金规模变动等非基金管理人所能控制的因素，致使投资比例不符合上述约定的，除第（2）项以外，基金管理人应当在10个交易日内完成调整。}
  sources:
  - {document: qinghe-supplement-2.txt, clause: 一, lines: [7, 7], quote: 基金合同第三部分第二条第（4）项 | 全部资产支持证券的市值合计不高于基金资产净值的20%； | 全部资产支持证券的市值合计不高于基金资产净值的15%；}
  - {document: qinghe-supplement-2.txt, clause: 一, lines: [8, 8], quote: 托管协议第二条第（一）款第（3）项 | 全部资产支持证券的市值合计不高于基金资产净值的20%； | 全部资产支持证券的市值合计不高于基金资产净值的15%；}
  - {document: qinghe-supplement-2.txt, clause: 二, lines: [9, 9], quote: 在托管协议第二条第（一）款中增加第（8）项：“投资于同一原始权益人名下各类资产支持证券的金额，不高于基金资产净值的10%。”}
coverage:
  percentages: {total: 8, rules: 8, manual: 0, unparsed: 0}
  clock_times: {total: 1, rules: 1, manual: 0, unparsed: 0}
  retention_phrases: {total: 1, rules: 1, manual: 0, unparsed: 0}
  day_periods:
    total: 2
    rules: 2
    manual: 0
    unparsed: 0
  listed_items: {total: 7, rules: 6, manual: 1, unparsed: 0}
