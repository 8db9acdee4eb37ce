format: 1
document: {file: equity.txt, sha256: "566a92d4d0084e35ff5e2cdc0728c7e04154bac7e6a8fb7cf68ce39524111325", kind: custody_agreement}
fund:
  name: 岚汀先进制造股票型证券投资基金
  manager: 岚汀基金管理有限公司
  custodian: 砚川银行股份有限公司
  type: equity
  traits: []
  build_up: 6 months
limits:
- id: stock-of-total-assets
  reads: 股票市值占基金总资产的比例 ≥ 80% 且 ≤ 95%
  measure: value(stock)
  base: total_assets
  min: 80%
  max: 95%
  cure: 10 trading days
  sources:
  - {clause: 三(二)1, lines: [48, 48], quote: 股票资产占基金资产的比例为80%-95%，其中港股通标的股票占股票资产的比例不超过50%；}
  - {clause: 三(一), lines: [45, 45], quote: 本基金的投资组合比例为：股票资产占基金资产的80%-95%，其中港股通标的股票不超过股票资产的50%；}
  - {clause: 三(二)14, lines: [70, 70], quote: 除上述第2、8、10、11项外，因市场波动、证券发行人合并、基金规模变动等基金管理人以外的原因导致投资比例不符合上述规定的，基金管理人应在10个交易日内调整完毕。}
- id: stock-hk-connect-of-stock
  reads: 港股通股票市值 ≤ 股票市值的 50%
  measure: value(stock and hk_connect)
  base: value(stock)
  max: 50%
  cure: 10 trading days
  sources:
  - {clause: 三(二)1, lines: [48, 48], quote: 股票资产占基金资产的比例为80%-95%，其中港股通标的股票占股票资产的比例不超过50%；}
  - {clause: 三(一), lines: [45, 45], quote: 本基金的投资组合比例为：股票资产占基金资产的80%-95%，其中港股通标的股票不超过股票资产的50%；}
  - {clause: 三(二)14, lines: [70, 70], quote: 除上述第2、8、10、11项外，因市场波动、证券发行人合并、基金规模变动等基金管理人以外的原因导致投资比例不符合上述规定的，基金管理人应在10个交易日内调整完毕。}
- id: cash-floor
  reads: 现金及 1 年内到期的政府债券的合计市值 − 期货及期权交易保证金 ≥ 基金资产净值的 5%
  measure: value(cash or (government_bond and due_within(1 year))) - futures_margin
  base: nav
  min: 5%
  cure: none
  sources:
  - {clause: 三(二)2, lines: [49, 49], quote: 每个交易日日终，扣除股指期货合约应缴纳的交易保证金后，本基金持有的现金和到期日在一年以内的政府债券合计不低于基金资产净值的5%，结算备付金、存出保证金和应收申购款不计入现金；}
  - {clause: 三(二)14, lines: [70, 70], quote: 除上述第2、8、10、11项外，因市场波动、证券发行人合并、基金规模变动等基金管理人以外的原因导致投资比例不符合上述规定的，基金管理人应在10个交易日内调整完毕。}
- id: stock-theme-of-non-cash-assets
  reads: 主题池内股票市值 ≥ 非现金基金资产的 80%
  measure: value(stock and theme)
  base: non_cash_assets
  min: 80%
  cure: 10 trading days
  assumed: [“先进制造主题”按管理人提供的证券池认定，即持仓中标记为“主题”的证券]
  sources:
  - {clause: 三(二)3, lines: [50, 50], quote: 本基金投资于先进制造主题股票的资产不低于非现金基金资产的80%；}
  - {clause: 三(一), lines: [45, 45], quote: 投资于先进制造主题股票的比例不低于非现金基金资产的80%。}
  - {clause: 三(二)14, lines: [70, 70], quote: 除上述第2、8、10、11项外，因市场波动、证券发行人合并、基金规模变动等基金管理人以外的原因导致投资比例不符合上述规定的，基金管理人应在10个交易日内调整完毕。}
- id: single-issuer
  reads: 单一发行人的证券市值 ≤ 基金资产净值的 10%
  measure: value(company_security)
  per: issuer
  base: nav
  max: 10%
  cure: 10 trading days
  sources:
  - {clause: 三(二)4, lines: [51, 51], quote: 本基金持有同一家公司发行的证券（该公司的A股与H股合并计算），市值不得超过基金资产净值的10%；}
  - {clause: 三(二)14, lines: [70, 70], quote: 除上述第2、8、10、11项外，因市场波动、证券发行人合并、基金规模变动等基金管理人以外的原因导致投资比例不符合上述规定的，基金管理人应在10个交易日内调整完毕。}
- id: manager-funds-quantity-company-security-per-security-of-issue-size
  reads: 管理人的全部基金合计：单只证券数量 ≤ 该证券发行规模的 10%
  measure: quantity(company_security)
  per: security
  holder: manager_funds
  base: issue_size
  max: 10%
  cure: 10 trading days
  sources:
  - {clause: 三(二)5, lines: [52, 52], quote: 基金管理人管理的全部基金持有同一家公司发行的证券，合计不得超过该证券的10%；}
  - {clause: 三(二)14, lines: [70, 70], quote: 除上述第2、8、10、11项外，因市场波动、证券发行人合并、基金规模变动等基金管理人以外的原因导致投资比例不符合上述规定的，基金管理人应在10个交易日内调整完毕。}
- id: manager-open-funds-quantity-stock-per-issuer-of-float-shares
  reads: 管理人的全部开放式基金合计：单一发行人的股票数量 ≤ 该公司可流通股票的 15%
  measure: quantity(stock)
  per: issuer
  holder: manager_open_funds
  base: float_shares
  max: 15%
  cure: 10 trading days
  sources:
  - {clause: 三(二)6, lines: [53, 53], quote: 基金管理人管理的全部开放式基金持有同一上市公司的可流通股票，合计不得超过该公司可流通股票的15%；}
  - {clause: 三(二)14, lines: [70, 70], quote: 除上述第2、8、10、11项外，因市场波动、证券发行人合并、基金规模变动等基金管理人以外的原因导致投资比例不符合上述规定的，基金管理人应在10个交易日内调整完毕。}
- id: manager-portfolios-quantity-stock-per-issuer-of-float-shares
  reads: 管理人的全部投资组合合计：单一发行人的股票数量 ≤ 该公司可流通股票的 30%
  measure: quantity(stock)
  per: issuer
  holder: manager_portfolios
  base: float_shares
  max: 30%
  cure: 10 trading days
  sources:
  - {clause: 三(二)6, lines: [53, 53], quote: 基金管理人管理的全部投资组合持有同一上市公司的可流通股票，合计不得超过该公司可流通股票的30%；}
  - {clause: 三(二)14, lines: [70, 70], quote: 除上述第2、8、10、11项外，因市场波动、证券发行人合并、基金规模变动等基金管理人以外的原因导致投资比例不符合上述规定的，基金管理人应在10个交易日内调整完毕。}
- id: abs
  reads: 资产支持证券市值 ≤ 基金资产净值的 20%
  measure: value(abs)
  base: nav
  max: 20%
  cure: 10 trading days
  sources:
  - {clause: 三(二)7(1), lines: [55, 55], quote: 持有的全部资产支持证券市值不超过基金资产净值的20%；}
  - {clause: 三(二)14, lines: [70, 70], quote: 除上述第2、8、10、11项外，因市场波动、证券发行人合并、基金规模变动等基金管理人以外的原因导致投资比例不符合上述规定的，基金管理人应在10个交易日内调整完毕。}
- id: abs-per-originator
  reads: 同一原始权益人的资产支持证券市值 ≤ 基金资产净值的 10%
  measure: value(abs)
  per: originator
  base: nav
  max: 10%
  cure: 10 trading days
  sources:
  - {clause: 三(二)7(2), lines: [56, 56], quote: 持有同一原始权益人的各类资产支持证券，不超过基金资产净值的10%；}
  - {clause: 三(二)14, lines: [70, 70], quote: 除上述第2、8、10、11项外，因市场波动、证券发行人合并、基金规模变动等基金管理人以外的原因导致投资比例不符合上述规定的，基金管理人应在10个交易日内调整完毕。}
- id: quantity-abs-per-security-of-issue-size
  reads: 单只资产支持证券数量 ≤ 该证券发行规模的 10%
  measure: quantity(abs)
  per: security
  base: issue_size
  max: 10%
  cure: 10 trading days
  sources:
  - {clause: 三(二)7(3), lines: [57, 57], quote: 持有同一信用级别的同一资产支持证券，不超过该资产支持证券规模的10%；}
  - {clause: 三(二)14, lines: [70, 70], quote: 除上述第2、8、10、11项外，因市场波动、证券发行人合并、基金规模变动等基金管理人以外的原因导致投资比例不符合上述规定的，基金管理人应在10个交易日内调整完毕。}
- id: manager-funds-quantity-abs-per-originator-of-originator-abs-size
  reads: 管理人的全部基金合计：同一原始权益人的资产支持证券数量 ≤ 该原始权益人资产支持证券合计规模的 10%
  measure: quantity(abs)
  per: originator
  holder: manager_funds
  base: originator_abs_size
  max: 10%
  cure: 10 trading days
  sources:
  - {clause: 三(二)7(4), lines: [58, 58], quote: 基金管理人管理的全部基金持有同一原始权益人的各类资产支持证券，不超过该原始权益人各类资产支持证券合计规模的10%；}
  - {clause: 三(二)14, lines: [70, 70], quote: 除上述第2、8、10、11项外，因市场波动、证券发行人合并、基金规模变动等基金管理人以外的原因导致投资比例不符合上述规定的，基金管理人应在10个交易日内调整完毕。}
- id: lowest-rating-abs
  reads: 资产支持证券的最低信用评级 ≥ BBB
  measure: lowest_rating(abs)
  min: BBB
  cure: 3 months
  cure_from: rating_report
  sources:
  - {clause: 三(二)8, lines: [59, 59], quote: 本基金所持资产支持证券的信用评级应在BBB以上（含BBB），持有期间评级下调而不再达标的，应自评级报告发布之日起3个月内全部卖出；}
- id: traded-stock-subscribe-of-total-assets
  reads: 股票的当日申购金额 ≤ 基金总资产的 100%
  measure: traded(stock and subscribe)
  base: total_assets
  max: 100%
  cure: 10 trading days
  sources:
  - {clause: 三(二)9, lines: [60, 60], quote: 本基金参与股票发行申购时，申报金额不得超过本基金的总资产，申报数量不得超过该公司本次发行股票的总量；}
  - {clause: 三(二)14, lines: [70, 70], quote: 除上述第2、8、10、11项外，因市场波动、证券发行人合并、基金规模变动等基金管理人以外的原因导致投资比例不符合上述规定的，基金管理人应在10个交易日内调整完毕。}
- id: traded-quantity-stock-subscribe-per-security-of-offering-size
  reads: 单只股票的当日申购数量 ≤ 本次发行总量的 100%
  measure: traded_quantity(stock and subscribe)
  per: security
  base: offering_size
  max: 100%
  cure: 10 trading days
  sources:
  - {clause: 三(二)9, lines: [60, 60], quote: 本基金参与股票发行申购时，申报金额不得超过本基金的总资产，申报数量不得超过该公司本次发行股票的总量；}
  - {clause: 三(二)14, lines: [70, 70], quote: 除上述第2、8、10、11项外，因市场波动、证券发行人合并、基金规模变动等基金管理人以外的原因导致投资比例不符合上述规定的，基金管理人应在10个交易日内调整完毕。}
- id: illiquid
  reads: 流动性受限资产市值 ≤ 基金资产净值的 15%
  measure: value(illiquid)
  base: nav
  max: 15%
  cure: none
  bars_new_purchases: true
  sources:
  - {clause: 三(二)10, lines: [61, 61], quote: 本基金主动投资的流动性受限资产，市值合计不超过基金资产净值的15%；}
  - {clause: 三(二)10, lines: [61, 61], quote: 因股票停牌、市场波动、基金规模变动等基金管理人以外的原因超出该比例的，不得再主动新增此类投资；}
- id: notional-index-future-long
  reads: 多头股指期货合约价值 ≤ 基金资产净值的 10%
  measure: notional(index_future and long)
  base: nav
  max: 10%
  cure: 10 trading days
  sources:
  - {clause: 三(二)12(1), lines: [64, 64], quote: 每个交易日日终，所持买入股指期货合约价值不超过基金资产净值的10%；}
  - {clause: 三(二)14, lines: [70, 70], quote: 除上述第2、8、10、11项外，因市场波动、证券发行人合并、基金规模变动等基金管理人以外的原因导致投资比例不符合上述规定的，基金管理人应在10个交易日内调整完毕。}
- id: marketable-security-notional-index-future-long
  reads: 持有股指期货时，有价证券市值 + 多头股指期货合约价值 ≤ 基金资产净值的 95%
  measure: value(marketable_security) + notional(index_future and long)
  base: nav
  max: 95%
  when: holds(index_future)
  cure: 10 trading days
  sources:
  - {clause: 三(二)12(2), lines: [65, 65], quote: 每个交易日日终，所持买入股指期货合约价值与有价证券市值之和不超过基金资产净值的95%；}
  - {clause: 三(二)14, lines: [70, 70], quote: 除上述第2、8、10、11项外，因市场波动、证券发行人合并、基金规模变动等基金管理人以外的原因导致投资比例不符合上述规定的，基金管理人应在10个交易日内调整完毕。}
- id: notional-index-future-short-of-stock
  reads: 空头股指期货合约价值 ≤ 股票市值的 20%
  measure: notional(index_future and short)
  base: value(stock)
  max: 20%
  cure: 10 trading days
  sources:
  - {clause: 三(二)12(3), lines: [66, 66], quote: 每个交易日日终，所持卖出股指期货合约价值不超过本基金所持股票总市值的20%；}
  - {clause: 三(二)14, lines: [70, 70], quote: 除上述第2、8、10、11项外，因市场波动、证券发行人合并、基金规模变动等基金管理人以外的原因导致投资比例不符合上述规定的，基金管理人应在10个交易日内调整完毕。}
- id: traded-index-future-open-of-previous-nav
  reads: 股指期货的当日开仓金额 ≤ 上一交易日基金资产净值的 20%
  measure: traded(index_future and open)
  base: previous_nav
  max: 20%
  cure: 10 trading days
  sources:
  - {clause: 三(二)12(4), lines: [67, 67], quote: 任一交易日内股指期货合约的成交金额（不含平仓）不超过上一交易日基金资产净值的20%；}
  - {clause: 三(二)14, lines: [70, 70], quote: 除上述第2、8、10、11项外，因市场波动、证券发行人合并、基金规模变动等基金管理人以外的原因导致投资比例不符合上述规定的，基金管理人应在10个交易日内调整完毕。}
- id: leverage
  reads: 基金总资产 ≤ 基金资产净值的 140%
  measure: total_assets
  base: nav
  max: 140%
  cure: 10 trading days
  sources:
  - {clause: 三(二)13, lines: [68, 68], quote: 本基金的总资产不得超过基金资产净值的140%；}
  - {clause: 三(二)14, lines: [70, 70], quote: 除上述第2、8、10、11项外，因市场波动、证券发行人合并、基金规模变动等基金管理人以外的原因导致投资比例不符合上述规定的，基金管理人应在10个交易日内调整完毕。}
fees:
- id: management-fee
  reads: 管理费年费率 1.2%，按前一日基金资产净值计提，一年按当年天数计，次月首日起 5 个工作日内支付
  kind: management
  rate: 1.2%
  base: previous_nav
  day_count: actual
  pay_within: 5 working days
  sources:
  - {clause: 十一(一), lines: [114, 114], quote: 本基金的管理费以前一日基金资产净值为基数，按1.20%的年费率逐日计提，公式为：}
  - {clause: 十一(一), lines: [115, 115], quote: H＝E×1.20%÷当年天数}
  - {clause: 十一(三), lines: [122, 122], quote: 管理费和托管费按月支付，经双方核对后，由基金托管人于次月前5个工作日内从基金财产中划付。}
- id: custody-fee
  reads: 托管费年费率 0.2%，按前一日基金资产净值计提，一年按当年天数计，次月首日起 5 个工作日内支付
  kind: custody
  rate: 0.2%
  base: previous_nav
  day_count: actual
  pay_within: 5 working days
  sources:
  - {clause: 十一(二), lines: [118, 118], quote: 本基金的托管费以前一日基金资产净值为基数，按0.20%的年费率逐日计提，公式为：}
  - {clause: 十一(二), lines: [119, 119], quote: H＝E×0.20%÷当年天数}
  - {clause: 十一(三), lines: [122, 122], quote: 管理费和托管费按月支付，经双方核对后，由基金托管人于次月前5个工作日内从基金财产中划付。}
cutoffs:
- id: same-day-payment
  reads: "当日到账指令：基金管理人须在当日 15:00 前办理"
  event: same_day_payment
  party: manager
  time: "15:00"
  sources:
  - {clause: 六(三), lines: [93, 93], quote: "要求当日到账的划款指令，基金管理人应于当日15:00前发送给基金托管人。"}
- id: timed-payment
  reads: 定时到账指令：须至少提前 2 个工作小时办理
  event: timed_payment
  lead: 2 working hours
  sources:
  - {clause: 六(三), lines: [93, 93], quote: 要求在指定时点到账的，应提前2个工作小时发送指令。}
- id: new-issue-payment
  reads: "网下申购缴款指令：基金管理人须在当日 10:00 前办理"
  event: new_issue_payment
  party: manager
  time: "10:00"
  sources:
  - {clause: 六(四), lines: [94, 94], quote: "网下申购新股的缴款指令，基金管理人应于缴款日10:00前发送。"}
- id: futures-transfer
  reads: "期货出入金指令：须在当日 14:00 前办理"
  event: futures_transfer
  time: "14:00"
  sources:
  - {clause: 六(四), lines: [94, 94], quote: "期货出入金指令应于当日14:00前发送。"}
- id: funding
  reads: "补足交收头寸：基金管理人须在 T+1 日 12:00 前办理"
  event: funding
  party: manager
  day: T+1
  time: "12:00"
  sources:
  - {clause: 七(一), lines: [97, 97], quote: "资金头寸不足的，基金管理人应于T+1日12:00前补足。"}
- id: registrar-data
  reads: "申购赎回数据：基金管理人须在 T+1 日 15:00 前办理"
  event: registrar_data
  party: manager
  day: T+1
  time: "15:00"
  sources:
  - {clause: 七(二), lines: [98, 98], quote: "基金管理人应于T+1日15:00前，把经登记机构确认的T日申购、赎回数据发送给基金托管人。"}
- id: net-receivable
  reads: "净应收款划入：基金管理人须在当日 15:00 前办理"
  event: net_receivable
  party: manager
  time: "15:00"
  sources:
  - {clause: 七(四), lines: [100, 100], quote: "本基金为净应收方的，基金管理人应于交收日15:00前将净应收款划入托管账户；"}
- id: net-payable
  reads: "净应付款划出：基金托管人须在当日 12:00 前办理"
  event: net_payable
  party: custodian
  time: "12:00"
  sources:
  - {clause: 七(四), lines: [100, 100], quote: "本基金为净应付方的，基金托管人应于交收日12:00前将净应付款划往清算账户。"}
office_hours:
- id: office-hours
  reads: "工作时间：09:00–11:30，13:00–17:00"
  periods: [["09:00", "11:30"], ["13:00", "17:00"]]
  sources:
  - {clause: 六(二), lines: [92, 92], quote: "基金托管人受理指令的工作时间为每个工作日的9:00-11:30和13:00-17:00。"}
deadlines:
- id: subscription-settlement
  reads: 申购款交收：须在申请日后 2 个工作日内完成
  task: subscription_settlement
  within: 2 working days
  sources:
  - {clause: 七(三), lines: [99, 99], quote: 申购款应在T+2日内完成交收，赎回款应在T+3日内完成交收，同一交收日的应收与应付款项轧差划付。}
- id: redemption-settlement
  reads: 赎回款交收：须在申请日后 3 个工作日内完成
  task: redemption_settlement
  within: 3 working days
  sources:
  - {clause: 七(三), lines: [99, 99], quote: 申购款应在T+2日内完成交收，赎回款应在T+3日内完成交收，同一交收日的应收与应付款项轧差划付。}
- id: monthly-report
  reads: 编制月度报表：基金管理人须在期末后 5 个工作日内完成
  task: monthly_report
  party: manager
  within: 5 working days
  sources:
  - {clause: 八(三), lines: [104, 104], quote: 基金管理人应在每月结束后5个工作日内编制完成月度报表，在每季度结束后15个工作日内编制完成季度报告，在上半年结束后两个月内编制完成中期报告，在每年结束后三个月内编制完成年度报告。}
- id: quarterly-report
  reads: 编制季度报告：基金管理人须在期末后 15 个工作日内完成
  task: quarterly_report
  party: manager
  within: 15 working days
  sources:
  - {clause: 八(三), lines: [104, 104], quote: 基金管理人应在每月结束后5个工作日内编制完成月度报表，在每季度结束后15个工作日内编制完成季度报告，在上半年结束后两个月内编制完成中期报告，在每年结束后三个月内编制完成年度报告。}
- id: interim-report
  reads: 编制中期报告：基金管理人须在期末后 2 个月内完成
  task: interim_report
  party: manager
  within: 2 months
  sources:
  - {clause: 八(三), lines: [104, 104], quote: 基金管理人应在每月结束后5个工作日内编制完成月度报表，在每季度结束后15个工作日内编制完成季度报告，在上半年结束后两个月内编制完成中期报告，在每年结束后三个月内编制完成年度报告。}
- id: annual-report
  reads: 编制年度报告：基金管理人须在期末后 3 个月内完成
  task: annual_report
  party: manager
  within: 3 months
  sources:
  - {clause: 八(三), lines: [104, 104], quote: 基金管理人应在每月结束后5个工作日内编制完成月度报表，在每季度结束后15个工作日内编制完成季度报告，在上半年结束后两个月内编制完成中期报告，在每年结束后三个月内编制完成年度报告。}
- id: quarterly-review
  reads: 复核季度报告：基金托管人须在收到后 7 个工作日内完成
  task: quarterly_review
  party: custodian
  within: 7 working days
  sources:
  - {clause: 八(四), lines: [105, 105], quote: 基金托管人应在收到季度报告后7个工作日内完成复核，在收到中期报告后20日内完成复核，在收到年度报告后30日内完成复核。}
- id: interim-review
  reads: 复核中期报告：基金托管人须在收到后 20 天内完成
  task: interim_review
  party: custodian
  within: 20 days
  sources:
  - {clause: 八(四), lines: [105, 105], quote: 基金托管人应在收到季度报告后7个工作日内完成复核，在收到中期报告后20日内完成复核，在收到年度报告后30日内完成复核。}
- id: annual-review
  reads: 复核年度报告：基金托管人须在收到后 30 天内完成
  task: annual_review
  party: custodian
  within: 30 days
  sources:
  - {clause: 八(四), lines: [105, 105], quote: 基金托管人应在收到季度报告后7个工作日内完成复核，在收到中期报告后20日内完成复核，在收到年度报告后30日内完成复核。}
retention:
- id: material-contracts
  reads: 重大合同：由基金管理人和基金托管人自基金合同终止起保存至少 20 年
  records: material_contracts
  period: 20 years
  keepers: [manager, custodian]
  from: contract_end
  sources:
  - {clause: 五(四), lines: [89, 89], quote: 以本基金名义签署的重大合同，正本由基金管理人和基金托管人各执一份，保管期限为基金合同终止后20年。}
- id: holder-register
  reads: 基金份额持有人名册：由基金管理人和基金托管人保存至少 20 年
  records: holder_register
  period: 20 years
  keepers: [manager, custodian]
  sources:
  - {clause: 十二, lines: [124, 124], quote: 基金份额持有人名册由登记机构编制，基金管理人和基金托管人各自保管，保存期限不少于20年。}
- id: archives
  reads: 业务档案：由基金管理人和基金托管人保存至少 20 年
  records: archives
  period: 20 years
  keepers: [manager, custodian]
  sources:
  - {clause: 十三, lines: [126, 126], quote: 基金管理人和基金托管人应各自保存与本基金有关的会计凭证、账册、报表和业务记录，保存期限不少于20年。}
- id: liquidation
  reads: 清算账册及文件：由基金托管人保存至少 20 年
  records: liquidation
  period: 20 years
  keepers: [custodian]
  sources:
  - {clause: 十六(二), lines: [133, 133], quote: 清算账册及有关文件交基金托管人保存，期限不少于20年。}
terms:
- id: nav-precision
  reads: 基金份额净值精度（元）：0.0001
  kind: nav_precision
  value: "0.0001"
  sources:
  - {clause: 八(一), lines: [102, 102], quote: 基金份额净值精确到0.0001元，其后一位四舍五入。}
- id: error-report-threshold
  reads: 估值错误报告阈值：0.25%
  kind: error_report_threshold
  value: 0.25%
  sources:
  - {clause: 八(二), lines: [103, 103], quote: 估值错误达到基金份额净值的0.25%时，基金管理人应通知基金托管人并报告中国证监会；}
- id: error-announce-threshold
  reads: 估值错误公告阈值：0.5%
  kind: error_announce_threshold
  value: 0.5%
  sources:
  - {clause: 八(二), lines: [103, 103], quote: 达到基金份额净值的0.5%时，基金管理人还应发布公告。}
- id: max-distributions-per-year
  reads: 每年收益分配次数上限：4
  kind: max_distributions_per_year
  value: "4"
  sources:
  - {clause: 九(一), lines: [108, 108], quote: 具备分红条件时，本基金每年收益分配最多4次，每次分配的比例不低于基准日可供分配利润的10%。}
- id: min-distribution-share
  reads: 每次分配占可供分配利润的最低比例：10%
  kind: min_distribution_share
  value: 10%
  sources:
  - {clause: 九(一), lines: [108, 108], quote: 具备分红条件时，本基金每年收益分配最多4次，每次分配的比例不低于基准日可供分配利润的10%。}
prohibitions:
- id: scope
  reads: 只可持有股票、政府债券、银行存款、央行票据、政策性金融债、金融债、企业债及公司债、中期票据、短期融资券、可转换债券、可交换债券、同业存单、资产支持证券、质押式逆回购、买断式逆回购、结算备付金、存出保证金、应收申购款、其他资产、股指期货及负债
  holdings: not (stock or government_bond or deposit or central_bank_bill or policy_bank_bond or financial_bond or corporate_bond or medium_term_note or commercial_paper or convertible_bond or exchangeable_bond or ncd or abs or reverse_repo or outright_reverse_repo or settlement_reserve or margin_deposit or subscription_receivable or other_asset or index_future or liability)
  assumed: [投资范围按原文列明的资产类别认定，不含“其他金融工具”等兜底表述；现金、备付金、保证金、应收款和负债视为允许]
  sources:
  - {clause: 三(一), lines: [44, 44], quote: 本基金的投资范围为境内依法上市的股票（含主板、创业板、科创板股票及存托凭证）、港股通标的股票、债券（含国债、地方政府债、央行票据、金融债、企业债、公司债、中期票据、短期融资券、可转换债券、可交换债券）、资产支持证券、同业存单、银行存款、债券回购和股指期货。}
- id: no-misappropriation
  reads: 任何一方都不得侵占或挪用基金财产，不得把基金财产与固有财产混同，也不得泄露或利用因履职得知的未公开信息
  act: 任何一方都不得侵占或挪用基金财产，不得把基金财产与固有财产混同，也不得泄露或利用因履职得知的未公开信息
  sources:
  - {clause: 十五, lines: [130, 130], quote: 任何一方都不得侵占或挪用基金财产，不得把基金财产与固有财产混同，也不得泄露或利用因履职得知的未公开信息。}
manual:
- reason: the collateral of a reverse repo is not in the holdings
  reads: 逆回购质押品的资质无法从持仓判断
  sources:
  - {clause: 三(二)11, lines: [62, 62], quote: 本基金以私募类证券资管产品为交易对手开展逆回购时，所接受质押品的资质应与本基金的投资范围一致；}
- reason: related-party trades need the custodian's consent
  reads: 关联交易须事先取得托管人同意
  sources:
  - {clause: 三(四), lines: [79, 79], quote: 本基金进行重大关联交易，须先取得基金托管人同意，再经基金管理人董事会三分之二以上独立董事通过，事后依法披露。}
unparsed: []
coverage:
  percentages: {total: 30, rules: 30, manual: 0, unparsed: 0}
  clock_times: {total: 11, rules: 11, manual: 0, unparsed: 0}
  retention_phrases: {total: 4, rules: 4, manual: 0, unparsed: 0}
  day_periods:
    total: 7
    rules: 7
    manual: 0
    unparsed: 0
  listed_items: {total: 22, rules: 18, manual: 1, unparsed: 0, other: {catch_all: 1, lead_in: 2}}
