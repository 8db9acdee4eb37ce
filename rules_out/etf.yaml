format: 1
document: {file: etf.txt, sha256: "2d6e887a7d186f04e5d76e562e5e98b571f10a03dd1e37a6f93d11c861c0f957", kind: custody_agreement}
fund:
  name: 云岫沧海200交易型开放式指数证券投资基金
  manager: 云岫基金管理股份有限公司
  custodian: 松陵证券股份有限公司
  type: equity
  traits: [index, etf]
  build_up: 6 months
limits:
- id: index-constituent
  reads: 标的指数成份券及备选成份券市值 ≥ 基金资产净值的 90%
  measure: value(index_constituent)
  base: nav
  min: 90%
  cure: 10 trading days
  sources:
  - {clause: 第三章、二1, lines: [47, 47], quote: 标的指数成份股和备选成份股的市值不得低于基金资产净值的90%，且不得低于非现金基金资产的80%；}
  - {clause: 第三章、三, lines: [74, 74], quote: 因市场波动、标的指数调整成份股、成份股流动性不足或基金规模变动等基金管理人之外的因素，本基金不符合上述比例的，基金管理人应于十个交易日内调整，但第6、8、10、11项不适用这一期限。}
- id: index-constituent-of-non-cash-assets
  reads: 标的指数成份券及备选成份券市值 ≥ 非现金基金资产的 80%
  measure: value(index_constituent)
  base: non_cash_assets
  min: 80%
  cure: 10 trading days
  sources:
  - {clause: 第三章、二1, lines: [47, 47], quote: 标的指数成份股和备选成份股的市值不得低于基金资产净值的90%，且不得低于非现金基金资产的80%；}
  - {clause: 第三章、三, lines: [74, 74], quote: 因市场波动、标的指数调整成份股、成份股流动性不足或基金规模变动等基金管理人之外的因素，本基金不符合上述比例的，基金管理人应于十个交易日内调整，但第6、8、10、11项不适用这一期限。}
- id: margin-cover
  reads: 现金余额 − 期货及期权交易保证金 ≥ 期货及期权交易保证金的 100%
  measure: value(cash) - futures_margin
  base: futures_margin
  min: 100%
  cure: 10 trading days
  sources:
  - {clause: 第三章、二2, lines: [48, 48], quote: 每个交易日日终，扣除股指期货和股票期权合约需缴纳的交易保证金之后，本基金应留有不低于交易保证金一倍的现金；}
  - {clause: 第三章、三, lines: [74, 74], quote: 因市场波动、标的指数调整成份股、成份股流动性不足或基金规模变动等基金管理人之外的因素，本基金不符合上述比例的，基金管理人应于十个交易日内调整，但第6、8、10、11项不适用这一期限。}
- id: notional-index-future-long
  reads: 多头股指期货合约价值 ≤ 基金资产净值的 10%
  measure: notional(index_future and long)
  base: nav
  max: 10%
  cure: 10 trading days
  sources:
  - {clause: 第三章、二3①, lines: [50, 50], quote: 在任一交易日日终，买入股指期货合约价值不得高于基金资产净值的10%；}
  - {clause: 第三章、三, lines: [74, 74], quote: 因市场波动、标的指数调整成份股、成份股流动性不足或基金规模变动等基金管理人之外的因素，本基金不符合上述比例的，基金管理人应于十个交易日内调整，但第6、8、10、11项不适用这一期限。}
- id: marketable-security-notional-index-future-long
  reads: 持有股指期货时，有价证券市值 + 多头股指期货合约价值 ≤ 基金资产净值的 100%
  measure: value(marketable_security) + notional(index_future and long)
  base: nav
  max: 100%
  when: holds(index_future)
  cure: 10 trading days
  sources:
  - {clause: 第三章、二3②, lines: [51, 51], quote: 在任一交易日日终，买入期货合约价值加上有价证券市值，不得高于基金资产净值的100%；}
  - {clause: 第三章、三, lines: [74, 74], quote: 因市场波动、标的指数调整成份股、成份股流动性不足或基金规模变动等基金管理人之外的因素，本基金不符合上述比例的，基金管理人应于十个交易日内调整，但第6、8、10、11项不适用这一期限。}
- id: notional-index-future-short-of-stock
  reads: 空头股指期货合约价值 ≤ 股票市值的 20%
  measure: notional(index_future and short)
  base: value(stock)
  max: 20%
  cure: 10 trading days
  sources:
  - {clause: 第三章、二3③, lines: [52, 52], quote: 在任一交易日日终，卖出股指期货合约价值不得高于基金所持股票总市值的20%；}
  - {clause: 第三章、三, lines: [74, 74], quote: 因市场波动、标的指数调整成份股、成份股流动性不足或基金规模变动等基金管理人之外的因素，本基金不符合上述比例的，基金管理人应于十个交易日内调整，但第6、8、10、11项不适用这一期限。}
- id: traded-index-future-open-of-previous-nav
  reads: 股指期货的当日开仓金额 ≤ 上一交易日基金资产净值的 20%
  measure: traded(index_future and open)
  base: previous_nav
  max: 20%
  cure: 10 trading days
  sources:
  - {clause: 第三章、二3④, lines: [53, 53], quote: 在任一交易日内，不含平仓的股指期货合约成交金额不得高于上一交易日基金资产净值的20%；}
  - {clause: 第三章、三, lines: [74, 74], quote: 因市场波动、标的指数调整成份股、成份股流动性不足或基金规模变动等基金管理人之外的因素，本基金不符合上述比例的，基金管理人应于十个交易日内调整，但第6、8、10、11项不适用这一期限。}
- id: premium-stock-option
  reads: 股票期权的权利金及初始费用 ≤ 基金资产净值的 10%
  measure: premium(stock_option)
  base: nav
  max: 10%
  cure: 10 trading days
  sources:
  - {clause: 第三章、二4①, lines: [55, 55], quote: 因未平仓期权合约而支付和收取的权利金总额，不得高于基金资产净值的10%；}
  - {clause: 第三章、三, lines: [74, 74], quote: 因市场波动、标的指数调整成份股、成份股流动性不足或基金规模变动等基金管理人之外的因素，本基金不符合上述比例的，基金管理人应于十个交易日内调整，但第6、8、10、11项不适用这一期限。}
- id: notional-stock-option
  reads: 股票期权合约价值 ≤ 基金资产净值的 20%
  measure: notional(stock_option)
  base: nav
  max: 20%
  cure: 10 trading days
  sources:
  - {clause: 第三章、二4②, lines: [56, 56], quote: 未平仓期权合约的面值不得高于基金资产净值的20%，合约面值以行权价乘以合约乘数计算；}
  - {clause: 第三章、三, lines: [74, 74], quote: 因市场波动、标的指数调整成份股、成份股流动性不足或基金规模变动等基金管理人之外的因素，本基金不符合上述比例的，基金管理人应于十个交易日内调整，但第6、8、10、11项不适用这一期限。}
- id: marketable-security
  reads: 持有融资买入的证券时，有价证券市值 ≤ 基金资产净值的 95%
  measure: value(marketable_security)
  base: nav
  max: 95%
  when: holds(margin_bought)
  cure: 10 trading days
  sources:
  - {clause: 第三章、二5, lines: [58, 58], quote: 本基金参与融资的，每个交易日日终，融资买入的股票与其他有价证券的市值之和不得高于基金资产净值的95%；}
  - {clause: 第三章、三, lines: [74, 74], quote: 因市场波动、标的指数调整成份股、成份股流动性不足或基金规模变动等基金管理人之外的因素，本基金不符合上述比例的，基金管理人应于十个交易日内调整，但第6、8、10、11项不适用这一期限。}
- id: lent
  reads: 已出借的证券市值 ≤ 基金资产净值的 30%
  measure: value(lent)
  base: nav
  max: 30%
  cure: none
  bars_new_purchases: true
  sources:
  - {clause: 第三章、二6①, lines: [60, 60], quote: 出借证券资产不得高于基金资产净值的30%；}
  - {clause: 第三章、三, lines: [74, 74], quote: 因上述因素不符合第6项的，基金管理人不得新增出借业务。}
- id: quantity-lent-per-security-of-held-quantity
  reads: 单只已出借的证券数量 ≤ 基金持有该证券总量的 30%
  measure: quantity(lent)
  per: security
  base: held_quantity
  max: 30%
  cure: none
  bars_new_purchases: true
  sources:
  - {clause: 第三章、二6②, lines: [61, 61], quote: 单只证券的出借数量不得高于本基金持有该证券总量的30%；}
  - {clause: 第三章、三, lines: [74, 74], quote: 因上述因素不符合第6项的，基金管理人不得新增出借业务。}
- id: average-nav-6m
  reads: 持有已出借的证券时，最近 6 个月日均基金资产净值 ≥ 2 亿元
  measure: average_nav_6m
  min: 200000000 CNY
  when: holds(lent)
  cure: none
  bars_new_purchases: true
  sources:
  - {clause: 第三章、二6③, lines: [62, 62], quote: 最近6个月的日均基金资产净值不得低于2亿元；}
  - {clause: 第三章、三, lines: [74, 74], quote: 因上述因素不符合第6项的，基金管理人不得新增出借业务。}
- id: average-loan-term-lent
  reads: 已出借的证券的平均剩余出借期限 ≤ 30 天
  measure: average_loan_term(lent)
  max: 30 days
  cure: none
  bars_new_purchases: true
  sources:
  - {clause: 第三章、二6④, lines: [63, 63], quote: 出借证券按市值加权的平均剩余期限不得超过30天；}
  - {clause: 第三章、三, lines: [74, 74], quote: 因上述因素不符合第6项的，基金管理人不得新增出借业务。}
- id: abs
  reads: 资产支持证券市值 ≤ 基金资产净值的 20%
  measure: value(abs)
  base: nav
  max: 20%
  cure: 10 trading days
  sources:
  - {clause: 第三章、二7①, lines: [65, 65], quote: 全部资产支持证券的市值不得高于基金资产净值的20%，其中属于同一原始权益人的不得高于基金资产净值的10%；}
  - {clause: 第三章、三, lines: [74, 74], quote: 因市场波动、标的指数调整成份股、成份股流动性不足或基金规模变动等基金管理人之外的因素，本基金不符合上述比例的，基金管理人应于十个交易日内调整，但第6、8、10、11项不适用这一期限。}
- id: abs-per-originator
  reads: 同一原始权益人的资产支持证券市值 ≤ 基金资产净值的 10%
  measure: value(abs)
  per: originator
  base: nav
  max: 10%
  cure: 10 trading days
  sources:
  - {clause: 第三章、二7①, lines: [65, 65], quote: 全部资产支持证券的市值不得高于基金资产净值的20%，其中属于同一原始权益人的不得高于基金资产净值的10%；}
  - {clause: 第三章、三, lines: [74, 74], quote: 因市场波动、标的指数调整成份股、成份股流动性不足或基金规模变动等基金管理人之外的因素，本基金不符合上述比例的，基金管理人应于十个交易日内调整，但第6、8、10、11项不适用这一期限。}
- id: quantity-abs-per-security-of-issue-size
  reads: 单只资产支持证券数量 ≤ 该证券发行规模的 10%
  measure: quantity(abs)
  per: security
  base: issue_size
  max: 10%
  cure: 10 trading days
  sources:
  - {clause: 第三章、二7②, lines: [66, 66], quote: 持有同一信用级别的单只资产支持证券，不得高于该资产支持证券规模的10%；}
  - {clause: 第三章、三, lines: [74, 74], quote: 因市场波动、标的指数调整成份股、成份股流动性不足或基金规模变动等基金管理人之外的因素，本基金不符合上述比例的，基金管理人应于十个交易日内调整，但第6、8、10、11项不适用这一期限。}
- id: manager-funds-quantity-abs-per-originator-of-originator-abs-size
  reads: 管理人的全部基金合计：同一原始权益人的资产支持证券数量 ≤ 该原始权益人资产支持证券合计规模的 10%
  measure: quantity(abs)
  per: originator
  holder: manager_funds
  base: originator_abs_size
  max: 10%
  cure: 10 trading days
  sources:
  - {clause: 第三章、二7③, lines: [67, 67], quote: 基金管理人管理的全部基金合计持有同一原始权益人的各类资产支持证券，不得高于其各类资产支持证券合计规模的10%；}
  - {clause: 第三章、三, lines: [74, 74], quote: 因市场波动、标的指数调整成份股、成份股流动性不足或基金规模变动等基金管理人之外的因素，本基金不符合上述比例的，基金管理人应于十个交易日内调整，但第6、8、10、11项不适用这一期限。}
- id: lowest-rating-abs
  reads: 资产支持证券的最低信用评级 ≥ BBB
  measure: lowest_rating(abs)
  min: BBB
  cure: 3 months
  cure_from: rating_report
  sources:
  - {clause: 第三章、二8, lines: [68, 68], quote: 资产支持证券的信用级别不得低于BBB，因降级而不符合本项的，应在评级报告发布之日起3个月内卖出；}
- id: traded-stock-subscribe-of-total-assets
  reads: 股票的当日申购金额 ≤ 基金总资产的 100%
  measure: traded(stock and subscribe)
  base: total_assets
  max: 100%
  cure: 10 trading days
  sources:
  - {clause: 第三章、二9, lines: [69, 69], quote: 申购新发行的股票，所申报的金额以本基金的总资产为限，所申报的数量以该次发行的股票总量为限；}
  - {clause: 第三章、三, lines: [74, 74], quote: 因市场波动、标的指数调整成份股、成份股流动性不足或基金规模变动等基金管理人之外的因素，本基金不符合上述比例的，基金管理人应于十个交易日内调整，但第6、8、10、11项不适用这一期限。}
- id: traded-quantity-stock-subscribe-per-security-of-offering-size
  reads: 单只股票的当日申购数量 ≤ 本次发行总量的 100%
  measure: traded_quantity(stock and subscribe)
  per: security
  base: offering_size
  max: 100%
  cure: 10 trading days
  sources:
  - {clause: 第三章、二9, lines: [69, 69], quote: 申购新发行的股票，所申报的金额以本基金的总资产为限，所申报的数量以该次发行的股票总量为限；}
  - {clause: 第三章、三, lines: [74, 74], quote: 因市场波动、标的指数调整成份股、成份股流动性不足或基金规模变动等基金管理人之外的因素，本基金不符合上述比例的，基金管理人应于十个交易日内调整，但第6、8、10、11项不适用这一期限。}
- id: illiquid
  reads: 流动性受限资产市值 ≤ 基金资产净值的 15%
  measure: value(illiquid)
  base: nav
  max: 15%
  cure: none
  bars_new_purchases: true
  sources:
  - {clause: 第三章、二10, lines: [70, 70], quote: 主动投资于流动性受限资产的市值合计不得高于基金资产净值的15%，因基金管理人之外的因素超限的，不得主动新增该类资产；}
- id: leverage
  reads: 基金总资产 ≤ 基金资产净值的 140%
  measure: total_assets
  base: nav
  max: 140%
  cure: 10 trading days
  sources:
  - {clause: 第三章、二12, lines: [72, 72], quote: 基金资产总值不得高于基金资产净值的140%。}
  - {clause: 第三章、三, lines: [74, 74], quote: 因市场波动、标的指数调整成份股、成份股流动性不足或基金规模变动等基金管理人之外的因素，本基金不符合上述比例的，基金管理人应于十个交易日内调整，但第6、8、10、11项不适用这一期限。}
fees:
- id: management-fee
  reads: 管理费年费率 0.15%，按前一日基金资产净值计提，一年按当年天数计，次月首日起 5 个工作日内支付
  kind: management
  rate: 0.15%
  base: previous_nav
  day_count: actual
  pay_within: 5 working days
  sources:
  - {clause: 第十一章、一, lines: [122, 122], quote: 管理费每日计提，年费率为前一日基金资产净值的0.15%。}
  - {clause: 第十一章、一, lines: [123, 123], quote: 每日管理费＝前一日基金资产净值×0.15%÷当年天数}
  - {clause: 第十一章、三, lines: [128, 128], quote: 上述管理费、托管费累计至月末，在下月初的五个工作日内一次付清，遇休息日顺延。}
- id: custody-fee
  reads: 托管费年费率 0.05%，按前一日基金资产净值计提，一年按当年天数计，次月首日起 5 个工作日内支付
  kind: custody
  rate: 0.05%
  base: previous_nav
  day_count: actual
  pay_within: 5 working days
  sources:
  - {clause: 第十一章、二, lines: [125, 125], quote: 托管费每日计提，年费率为前一日基金资产净值的0.05%。}
  - {clause: 第十一章、二, lines: [126, 126], quote: 每日托管费＝前一日基金资产净值×0.05%÷当年天数}
  - {clause: 第十一章、三, lines: [128, 128], quote: 上述管理费、托管费累计至月末，在下月初的五个工作日内一次付清，遇休息日顺延。}
cutoffs:
- id: same-day-payment
  reads: "当日到账指令：基金管理人须在当日 15:00 前办理"
  event: same_day_payment
  party: manager
  time: "15:00"
  sources:
  - {clause: 第六章、三, lines: [97, 97], quote: 基金管理人要求款项当日到账的，须在当日下午三点前发出指令；}
- id: timed-payment
  reads: 定时到账指令：须至少提前 2 小时办理
  event: timed_payment
  lead: 2 hours
  sources:
  - {clause: 第六章、三, lines: [97, 97], quote: 要求定时到账的，须提前两小时发出指令。}
- id: new-issue-payment
  reads: "网下申购缴款指令：须在当日 11:00 前办理"
  event: new_issue_payment
  time: "11:00"
  sources:
  - {clause: 第六章、四, lines: [98, 98], quote: 新股网下申购的缴款指令，须在缴款当日上午11点前发出。}
- id: futures-transfer
  reads: "期货出入金指令：须在当日 14:30 前办理"
  event: futures_transfer
  time: "14:30"
  sources:
  - {clause: 第六章、四, lines: [98, 98], quote: "向期货保证金账户划款的指令，须在当日14:30前发出。"}
- id: bank-transfer
  reads: "银证转账指令：须在当日 14:00 前办理"
  event: bank_transfer
  time: "14:00"
  sources:
  - {clause: 第六章、四, lines: [98, 98], quote: "银证转账指令须在当日14:00前发出。"}
- id: net-receivable
  reads: "净应收款划入：基金管理人须在 T+2 日 15:00 前办理"
  event: net_receivable
  party: manager
  day: T+2
  time: "15:00"
  sources:
  - {clause: 第七章、三, lines: [105, 105], quote: "申购赎回的现金部分轧差后为净应收款的，基金管理人应在T+2日15:00前划至托管账户；"}
- id: net-payable
  reads: "净应付款划出：基金托管人须在 T+2 日 14:00 前办理"
  event: net_payable
  party: custodian
  day: T+2
  time: "14:00"
  sources:
  - {clause: 第七章、三, lines: [105, 105], quote: "为净应付款的，基金托管人应在T+2日14:00前划出。"}
- id: funding
  reads: "补足交收头寸：基金管理人须在 T+1 日 11:00 前办理"
  event: funding
  party: manager
  day: T+1
  time: "11:00"
  sources:
  - {clause: 附件第三条, lines: [160, 160], quote: "基金管理人接到通知后，应在T+1日11:00前补足交收资金。"}
office_hours:
- id: office-hours
  reads: "工作时间：08:45–11:30，13:00–17:00"
  periods: [["08:45", "11:30"], ["13:00", "17:00"]]
  sources:
  - {clause: 第六章、二, lines: [96, 96], quote: "基金托管人的业务受理时间为交易日上午8:45至11:30、下午1:00至5:00。"}
deadlines:
- id: quarterly-report
  reads: 编制季度报告：基金管理人须在期末后 15 个工作日内完成
  task: quarterly_report
  party: manager
  within: 15 working days
  sources:
  - {clause: 第八章、四, lines: [113, 113], quote: 基金管理人应于每季度结束之日起十五个工作日内编妥季度报告，于上半年结束之日起两个月内编妥中期报告，于每年结束之日起三个月内编妥年度报告，并留出合理时间供基金托管人复核。}
- id: interim-report
  reads: 编制中期报告：基金管理人须在期末后 2 个月内完成
  task: interim_report
  party: manager
  within: 2 months
  sources:
  - {clause: 第八章、四, lines: [113, 113], quote: 基金管理人应于每季度结束之日起十五个工作日内编妥季度报告，于上半年结束之日起两个月内编妥中期报告，于每年结束之日起三个月内编妥年度报告，并留出合理时间供基金托管人复核。}
- id: annual-report
  reads: 编制年度报告：基金管理人须在期末后 3 个月内完成
  task: annual_report
  party: manager
  within: 3 months
  sources:
  - {clause: 第八章、四, lines: [113, 113], quote: 基金管理人应于每季度结束之日起十五个工作日内编妥季度报告，于上半年结束之日起两个月内编妥中期报告，于每年结束之日起三个月内编妥年度报告，并留出合理时间供基金托管人复核。}
retention:
- id: material-contracts
  reads: 重大合同：自基金合同终止起保存至少 20 年
  records: material_contracts
  period: 20 years
  from: contract_end
  sources:
  - {clause: 第五章、三, lines: [91, 91], quote: 涉及基金财产的重大合同由签署方保管正本，自基金合同终止之日起至少保存二十年。}
- id: archives
  reads: 业务档案：由基金管理人和基金托管人保存至少 20 年
  records: archives
  period: 20 years
  keepers: [manager, custodian]
  sources:
  - {clause: 第十三章, lines: [134, 134], quote: 本基金的会计账册、凭证、报表及托管业务记录，由基金管理人、基金托管人分别归档，至少保存二十年。}
- id: liquidation
  reads: 清算账册及文件：由基金托管人保存至少 20 年
  records: liquidation
  period: 20 years
  keepers: [custodian]
  sources:
  - {clause: 第十六章、二, lines: [141, 141], quote: 清算账册及文件由基金托管人保存，不少于二十年。}
terms:
- id: nav-precision
  reads: 基金份额净值精度（元）：0.0001
  kind: nav_precision
  value: "0.0001"
  sources:
  - {clause: 第八章、一, lines: [110, 110], quote: 基金份额净值等于基金资产净值除以当日基金份额总数，计算结果精确至0.0001元，尾数四舍五入。}
- id: error-report-threshold
  reads: 估值错误报告阈值：0.25%
  kind: error_report_threshold
  value: 0.25%
  sources:
  - {clause: 第八章、三, lines: [112, 112], quote: 净值差错达到基金份额净值的0.25%，基金管理人应当告知基金托管人，同时上报中国证监会；}
- id: error-announce-threshold
  reads: 估值错误公告阈值：0.5%
  kind: error_announce_threshold
  value: 0.5%
  sources:
  - {clause: 第八章、三, lines: [112, 112], quote: 净值差错达到基金份额净值的0.5%，基金管理人应当对外公告。}
prohibitions:
- id: scope
  reads: 只可持有债券、银行存款、同业存单、资产支持证券、质押式逆回购、买断式逆回购、结算备付金、存出保证金、应收申购款、其他资产、股指期货、股票期权、负债及股票（不含港股通的部分）
  holdings: not ((stock and not hk_connect) or bond or deposit or ncd or abs or reverse_repo or outright_reverse_repo or settlement_reserve or margin_deposit or subscription_receivable or other_asset or index_future or stock_option or liability)
  assumed: [投资范围按原文列明的资产类别认定，不含“其他金融工具”等兜底表述；现金、备付金、保证金、应收款和负债视为允许]
  sources:
  - {clause: 第三章、一, lines: [43, 43], quote: 本基金采用完全复制法跟踪沧海200指数，主要投资于标的指数成份股和备选成份股（均含存托凭证）。}
  - {clause: 第三章、一, lines: [43, 43], quote: 本基金还可以少量投资于其他境内上市股票、债券、资产支持证券、同业存单、银行存款、债券回购、股指期货和股票期权，并可依法参与融资和转融通证券出借业务。}
- id: no-underwriting
  reads: 禁止：为发行人承销证券
  act: 为发行人承销证券
  sources:
  - {clause: 第三章、四1, lines: [78, 78], quote: 为发行人承销证券；}
- id: no-lending-or-guarantees
  reads: 禁止：违反规定借款给他人，或为他人担保
  act: 违反规定借款给他人，或为他人担保
  sources:
  - {clause: 第三章、四2, lines: [79, 79], quote: 违反规定借款给他人，或为他人担保；}
- id: no-unlimited-liability
  reads: 禁止：须负无限责任的投资
  act: 须负无限责任的投资
  sources:
  - {clause: 第三章、四3, lines: [80, 80], quote: 须负无限责任的投资；}
- id: no-capital-to-parties
  reads: 禁止：向基金管理人和基金托管人出资入股
  act: 向基金管理人和基金托管人出资入股
  sources:
  - {clause: 第三章、四4, lines: [81, 81], quote: 向基金管理人和基金托管人出资入股；}
- id: no-insider-dealing
  reads: 禁止：内幕交易、操纵市场以及其他不正当的交易
  act: 内幕交易、操纵市场以及其他不正当的交易
  sources:
  - {clause: 第三章、四5, lines: [82, 82], quote: 内幕交易、操纵市场以及其他不正当的交易。}
manual:
- reason: cover for written options is not in the holdings
  reads: 期权备兑或保证金是否足额须人工核查
  sources:
  - {clause: 第三章、二4③, lines: [57, 57], quote: 卖出认购期权开仓时，应备有足额的标的证券；}
- reason: the collateral of a reverse repo is not in the holdings
  reads: 逆回购质押品的资质无法从持仓判断
  sources:
  - {clause: 第三章、二11, lines: [71, 71], quote: 同私募类证券资管产品进行逆回购，可接受的质押品以本基金投资范围内的品种为限；}
unparsed: []
coverage:
  percentages: {total: 24, rules: 24, manual: 0, unparsed: 0}
  clock_times: {total: 11, rules: 11, manual: 0, unparsed: 0}
  retention_phrases: {total: 3, rules: 3, manual: 0, unparsed: 0}
  day_periods:
    total: 4
    rules: 4
    manual: 0
    unparsed: 0
  listed_items: {total: 31, rules: 25, manual: 2, unparsed: 0, other: {lead_in: 4}}
