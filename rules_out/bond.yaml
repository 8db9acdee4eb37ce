format: 1
document: {file: bond.txt, sha256: "cd6e8211bd18ecc57557faae070370fe98ec59fdd6dc81cd9ac4e8856127f8b5", kind: custody_agreement}
fund:
  name: 栖梧稳健添利债券型证券投资基金
  manager: 栖梧基金管理有限公司
  custodian: 澜浦商业银行股份有限公司
  type: bond
  traits: []
  share_classes: [A, C]
  build_up: 6 months
definitions:
  company_security: stock or credit_bond or convertible_bond or exchangeable_bond or warrant
limits:
- id: bond-of-total-assets
  reads: 债券市值 ≥ 基金总资产的 80%
  measure: value(bond)
  base: total_assets
  min: 80%
  cure: 10 trading days
  sources:
  - {clause: "3.2.1(1)", lines: [50, 50], quote: 债券资产占基金资产的比例不低于80%；}
  - {clause: "3.2.2", lines: [68, 68], quote: 由于市场波动、发行人合并或基金规模变动等非基金管理人所能控制的因素，致使投资比例偏离第3.2.1款的，除第（2）、（3）、（10）、（13）、（14）项以外，基金管理人应当在10个交易日内完成调整。}
- id: cash-floor
  reads: 现金及 1 年内到期的政府债券的合计市值 − 期货及期权交易保证金 ≥ 基金资产净值的 5%
  measure: value(cash or (government_bond and due_within(1 year))) - futures_margin
  base: nav
  min: 5%
  cure: none
  sources:
  - {clause: "3.2.1(2)", lines: [51, 51], quote: 每个交易日日终，在扣除国债期货合约所需的交易保证金之后，保持不低于基金资产净值5%的现金或者一年以内到期的政府债券，此处的现金不含结算备付金、存出保证金及应收申购款；}
  - {clause: "3.2.2", lines: [68, 68], quote: 由于市场波动、发行人合并或基金规模变动等非基金管理人所能控制的因素，致使投资比例偏离第3.2.1款的，除第（2）、（3）、（10）、（13）、（14）项以外，基金管理人应当在10个交易日内完成调整。}
- id: lowest-rating-commercial-paper-corporate-bond-financial-bond-medium-term-note
  reads: 短期融资券、企业债及公司债、金融债及中期票据的最低信用评级 ≥ AA+
  measure: lowest_rating(commercial_paper or corporate_bond or financial_bond or medium_term_note)
  min: AA+
  cure: 3 months
  cure_from: rating_report
  sources:
  - {clause: "3.2.1(3)", lines: [52, 52], quote: 本基金所投信用债的信用评级不得低于AA+，其中，评级为AAA的信用债占信用债资产的比例不低于50%，评级为AA+的信用债占信用债资产的比例不高于50%；}
  - {clause: "3.1.3", lines: [47, 47], quote: 本协议所称信用债，是指金融债（不含政策性金融债）、企业债、公司债、中期票据、短期融资券和超短期融资券。}
  - {clause: "3.2.2", lines: [68, 68], quote: 因信用评级下调致使不符合第（3）、（10）项的，基金管理人应当在评级报告发布之日起3个月内完成调整。}
- id: commercial-paper-corporate-bond-financial-bond-medium-term-note-rated-aaa-5b6b5d
  reads: 短期融资券、企业债及公司债、金融债及中期票据（均限信用评级为 AAA）的合计市值 ≥ 短期融资券、企业债及公司债、金融债及中期票据的合计市值的 50%
  measure: value((commercial_paper or corporate_bond or financial_bond or medium_term_note) and rated(AAA))
  base: value(commercial_paper or corporate_bond or financial_bond or medium_term_note)
  min: 50%
  cure: 3 months
  cure_from: rating_report
  sources:
  - {clause: "3.2.1(3)", lines: [52, 52], quote: 本基金所投信用债的信用评级不得低于AA+，其中，评级为AAA的信用债占信用债资产的比例不低于50%，评级为AA+的信用债占信用债资产的比例不高于50%；}
  - {clause: "3.1.3", lines: [47, 47], quote: 本协议所称信用债，是指金融债（不含政策性金融债）、企业债、公司债、中期票据、短期融资券和超短期融资券。}
  - {clause: "3.2.2", lines: [68, 68], quote: 因信用评级下调致使不符合第（3）、（10）项的，基金管理人应当在评级报告发布之日起3个月内完成调整。}
- id: commercial-paper-corporate-bond-financial-bond-medium-term-note-rated-aa-f12a78
  reads: 短期融资券、企业债及公司债、金融债及中期票据（均限信用评级为 AA+）的合计市值 ≤ 短期融资券、企业债及公司债、金融债及中期票据的合计市值的 50%
  measure: value((commercial_paper or corporate_bond or financial_bond or medium_term_note) and rated(AA+))
  base: value(commercial_paper or corporate_bond or financial_bond or medium_term_note)
  max: 50%
  cure: 3 months
  cure_from: rating_report
  sources:
  - {clause: "3.2.1(3)", lines: [52, 52], quote: 本基金所投信用债的信用评级不得低于AA+，其中，评级为AAA的信用债占信用债资产的比例不低于50%，评级为AA+的信用债占信用债资产的比例不高于50%；}
  - {clause: "3.1.3", lines: [47, 47], quote: 本协议所称信用债，是指金融债（不含政策性金融债）、企业债、公司债、中期票据、短期融资券和超短期融资券。}
  - {clause: "3.2.2", lines: [68, 68], quote: 因信用评级下调致使不符合第（3）、（10）项的，基金管理人应当在评级报告发布之日起3个月内完成调整。}
- id: single-issuer
  reads: 单一发行人的证券市值 ≤ 基金资产净值的 10%；“证券”指股票、信用债、可转换债券、可交换债券及权证
  measure: value(company_security)
  per: issuer
  base: nav
  max: 10%
  cure: 10 trading days
  sources:
  - {clause: "3.2.1(4)", lines: [53, 53], quote: 持有单一公司所发行证券的市值，不高于基金资产净值的10%；}
  - {clause: "3.2.2", lines: [68, 68], quote: 由于市场波动、发行人合并或基金规模变动等非基金管理人所能控制的因素，致使投资比例偏离第3.2.1款的，除第（2）、（3）、（10）、（13）、（14）项以外，基金管理人应当在10个交易日内完成调整。}
- id: manager-funds-quantity-company-security-per-security-of-issue-size
  reads: 管理人的全部基金合计：单只证券数量 ≤ 该证券发行规模的 10%；“证券”指股票、信用债、可转换债券、可交换债券及权证
  measure: quantity(company_security)
  per: security
  holder: manager_funds
  base: issue_size
  max: 10%
  cure: 10 trading days
  sources:
  - {clause: "3.2.1(5)", lines: [54, 54], quote: 本基金与基金管理人管理的其他基金合计持有一家公司发行的证券，不高于该证券的10%；}
  - {clause: "3.2.2", lines: [68, 68], quote: 由于市场波动、发行人合并或基金规模变动等非基金管理人所能控制的因素，致使投资比例偏离第3.2.1款的，除第（2）、（3）、（10）、（13）、（14）项以外，基金管理人应当在10个交易日内完成调整。}
- id: abs-per-originator
  reads: 同一原始权益人的资产支持证券市值 ≤ 基金资产净值的 10%
  measure: value(abs)
  per: originator
  base: nav
  max: 10%
  cure: 10 trading days
  sources:
  - {clause: "3.2.1(6)", lines: [55, 55], quote: 投资于同一原始权益人名下各类资产支持证券的金额，不高于基金资产净值的10%；}
  - {clause: "3.2.2", lines: [68, 68], quote: 由于市场波动、发行人合并或基金规模变动等非基金管理人所能控制的因素，致使投资比例偏离第3.2.1款的，除第（2）、（3）、（10）、（13）、（14）项以外，基金管理人应当在10个交易日内完成调整。}
- id: abs
  reads: 资产支持证券市值 ≤ 基金资产净值的 20%
  measure: value(abs)
  base: nav
  max: 20%
  cure: 10 trading days
  sources:
  - {clause: "3.2.1(7)", lines: [56, 56], quote: 全部资产支持证券的市值合计不高于基金资产净值的20%；}
  - {clause: "3.2.2", lines: [68, 68], quote: 由于市场波动、发行人合并或基金规模变动等非基金管理人所能控制的因素，致使投资比例偏离第3.2.1款的，除第（2）、（3）、（10）、（13）、（14）项以外，基金管理人应当在10个交易日内完成调整。}
- id: quantity-abs-per-security-of-issue-size
  reads: 单只资产支持证券数量 ≤ 该证券发行规模的 10%
  measure: quantity(abs)
  per: security
  base: issue_size
  max: 10%
  cure: 10 trading days
  sources:
  - {clause: "3.2.1(8)", lines: [57, 57], quote: 对同一（指同一信用级别）资产支持证券的持有量，不高于该资产支持证券规模的10%；}
  - {clause: "3.2.2", lines: [68, 68], quote: 由于市场波动、发行人合并或基金规模变动等非基金管理人所能控制的因素，致使投资比例偏离第3.2.1款的，除第（2）、（3）、（10）、（13）、（14）项以外，基金管理人应当在10个交易日内完成调整。}
- id: manager-funds-quantity-abs-per-originator-of-originator-abs-size
  reads: 管理人的全部基金合计：同一原始权益人的资产支持证券数量 ≤ 该原始权益人资产支持证券合计规模的 10%
  measure: quantity(abs)
  per: originator
  holder: manager_funds
  base: originator_abs_size
  max: 10%
  cure: 10 trading days
  sources:
  - {clause: "3.2.1(9)", lines: [58, 58], quote: 基金管理人旗下全部基金对同一原始权益人各类资产支持证券的投资，不高于其各类资产支持证券合计规模的10%；}
  - {clause: "3.2.2", lines: [68, 68], quote: 由于市场波动、发行人合并或基金规模变动等非基金管理人所能控制的因素，致使投资比例偏离第3.2.1款的，除第（2）、（3）、（10）、（13）、（14）项以外，基金管理人应当在10个交易日内完成调整。}
- id: lowest-rating-abs
  reads: 资产支持证券的最低信用评级 ≥ AA+
  measure: lowest_rating(abs)
  min: AA+
  cure: 3 months
  cure_from: rating_report
  sources:
  - {clause: "3.2.1(10)", lines: [59, 59], quote: 本基金只投资信用评级在AA+及以上的资产支持证券；}
  - {clause: "3.2.2", lines: [68, 68], quote: 因信用评级下调致使不符合第（3）、（10）项的，基金管理人应当在评级报告发布之日起3个月内完成调整。}
- id: repo-interbank
  reads: 银行间市场正回购余额 ≤ 基金资产净值的 40%
  measure: value(repo and interbank)
  base: nav
  max: 40%
  cure: 10 trading days
  sources:
  - {clause: "3.2.1(11)", lines: [60, 60], quote: 在银行间市场进行债券正回购的资金余额不高于基金资产净值的40%，回购期限最长为1年，到期不得展期；}
  - {clause: "3.2.2", lines: [68, 68], quote: 由于市场波动、发行人合并或基金规模变动等非基金管理人所能控制的因素，致使投资比例偏离第3.2.1款的，除第（2）、（3）、（10）、（13）、（14）项以外，基金管理人应当在10个交易日内完成调整。}
- id: longest-term-repo-interbank
  reads: 银行间市场正回购的最长期限 ≤ 1 年
  measure: longest_term(repo and interbank)
  max: 1 year
  cure: 10 trading days
  sources:
  - {clause: "3.2.1(11)", lines: [60, 60], quote: 在银行间市场进行债券正回购的资金余额不高于基金资产净值的40%，回购期限最长为1年，到期不得展期；}
  - {clause: "3.2.2", lines: [68, 68], quote: 由于市场波动、发行人合并或基金规模变动等非基金管理人所能控制的因素，致使投资比例偏离第3.2.1款的，除第（2）、（3）、（10）、（13）、（14）项以外，基金管理人应当在10个交易日内完成调整。}
- id: notional-bond-future-long
  reads: 多头国债期货合约价值 ≤ 基金资产净值的 15%
  measure: notional(bond_future and long)
  base: nav
  max: 15%
  cure: 10 trading days
  sources:
  - {clause: "3.2.1(12)1)", lines: [62, 62], quote: 任一交易日日终，买入国债期货合约的价值不高于基金资产净值的15%；}
  - {clause: "3.2.2", lines: [68, 68], quote: 由于市场波动、发行人合并或基金规模变动等非基金管理人所能控制的因素，致使投资比例偏离第3.2.1款的，除第（2）、（3）、（10）、（13）、（14）项以外，基金管理人应当在10个交易日内完成调整。}
- id: notional-bond-future-short-of-bond
  reads: 空头国债期货合约价值 ≤ 债券市值的 30%
  measure: notional(bond_future and short)
  base: value(bond)
  max: 30%
  cure: 10 trading days
  sources:
  - {clause: "3.2.1(12)2)", lines: [63, 63], quote: 任一交易日日终，卖出国债期货合约的价值不高于本基金所持债券总市值的30%；}
  - {clause: "3.2.2", lines: [68, 68], quote: 由于市场波动、发行人合并或基金规模变动等非基金管理人所能控制的因素，致使投资比例偏离第3.2.1款的，除第（2）、（3）、（10）、（13）、（14）项以外，基金管理人应当在10个交易日内完成调整。}
- id: traded-bond-future-open-of-previous-nav
  reads: 国债期货的当日开仓金额 ≤ 上一交易日基金资产净值的 30%
  measure: traded(bond_future and open)
  base: previous_nav
  max: 30%
  cure: 10 trading days
  sources:
  - {clause: "3.2.1(12)3)", lines: [64, 64], quote: 任一交易日内，国债期货合约的成交金额（平仓除外）不高于上一交易日基金资产净值的30%；}
  - {clause: "3.2.2", lines: [68, 68], quote: 由于市场波动、发行人合并或基金规模变动等非基金管理人所能控制的因素，致使投资比例偏离第3.2.1款的，除第（2）、（3）、（10）、（13）、（14）项以外，基金管理人应当在10个交易日内完成调整。}
- id: illiquid
  reads: 流动性受限资产市值 ≤ 基金资产净值的 15%
  measure: value(illiquid)
  base: nav
  max: 15%
  cure: none
  bars_new_purchases: true
  sources:
  - {clause: "3.2.1(13)", lines: [65, 65], quote: 主动投资于流动性受限资产的市值，合计不高于基金资产净值的15%，被动超出该比例期间不得主动新增流动性受限资产；}
- id: leverage
  reads: 基金总资产 ≤ 基金资产净值的 140%
  measure: total_assets
  base: nav
  max: 140%
  cure: 10 trading days
  sources:
  - {clause: "3.2.1(15)", lines: [67, 67], quote: 基金资产总值不高于基金资产净值的140%。}
  - {clause: "3.2.2", lines: [68, 68], quote: 由于市场波动、发行人合并或基金规模变动等非基金管理人所能控制的因素，致使投资比例偏离第3.2.1款的，除第（2）、（3）、（10）、（13）、（14）项以外，基金管理人应当在10个交易日内完成调整。}
- id: deposit-ncd-custodian-qualified-per-issuer
  reads: 具有托管资格的同一银行的银行存款及同业存单的合计市值 ≤ 基金资产净值的 20%
  measure: value((deposit or ncd) and custodian_qualified)
  per: issuer
  base: nav
  max: 20%
  sources:
  - {clause: "3.3.1", lines: [71, 71], quote: 本基金在具有基金托管人资格的同一家商业银行的存款和同业存单，合计不高于基金资产净值的20%；}
- id: deposit-ncd-not-custodian-qualified-per-issuer
  reads: 不具有托管资格的同一银行的银行存款及同业存单的合计市值 ≤ 基金资产净值的 5%
  measure: value((deposit or ncd) and not custodian_qualified)
  per: issuer
  base: nav
  max: 5%
  sources:
  - {clause: "3.3.1", lines: [71, 71], quote: 在不具有基金托管人资格的同一家商业银行的存款和同业存单，合计不高于基金资产净值的5%。}
fees:
- id: management-fee
  reads: 管理费年费率 0.3%，按前一日基金资产净值计提，一年按当年天数计，次月首日起 3 个工作日内支付
  kind: management
  rate: 0.3%
  base: previous_nav
  day_count: actual
  pay_within: 3 working days
  sources:
  - {clause: "11.1", lines: [123, 123], quote: 基金管理费的年费率为0.30%，按前一日基金资产净值每日计提：}
  - {clause: "11.1", lines: [124, 124], quote: H=E×0.30%÷当年实际天数}
  - {clause: "11.1", lines: [126, 126], quote: 基金管理费逐日累计，每月一付，于次月首日起3个工作日内付给基金管理人。}
- id: custody-fee
  reads: 托管费年费率 0.1%，按前一日基金资产净值计提，一年按当年天数计，次月首日起 3 个工作日内支付
  kind: custody
  rate: 0.1%
  base: previous_nav
  day_count: actual
  pay_within: 3 working days
  sources:
  - {clause: "11.2", lines: [128, 128], quote: 基金托管费的年费率为0.10%，按前一日基金资产净值每日计提：}
  - {clause: "11.2", lines: [129, 129], quote: H=E×0.10%÷当年实际天数}
  - {clause: "11.2", lines: [131, 131], quote: 基金托管费逐日累计，每月一付，于次月首日起3个工作日内付给基金托管人。}
- id: sales-service-fee-c
  reads: C 类份额销售服务费年费率 0.2%，按前一日基金资产净值计提，一年按当年天数计，次月首日起 3 个工作日内支付
  kind: sales_service
  share_class: C
  rate: 0.2%
  base: previous_nav
  day_count: actual
  pay_within: 3 working days
  sources:
  - {clause: "11.3", lines: [133, 133], quote: 对C类基金份额，按该类份额前一日基金资产净值的0.20%年费率每日计提销售服务费：}
  - {clause: "11.3", lines: [134, 134], quote: H=E×0.20%÷当年实际天数}
  - {clause: "11.3", lines: [136, 136], quote: 销售服务费逐日累计，每月一付，于次月首日起3个工作日内划出，由登记机构转付各销售机构。}
cutoffs:
- id: same-day-payment
  reads: "当日到账指令：须在当日 15:30 前办理"
  event: same_day_payment
  time: "15:30"
  sources:
  - {clause: "6.2.1", lines: [95, 95], quote: "当天须到账的付款指令，最迟应在当天15:30送达基金托管人。"}
- id: instruction
  reads: 划款指令：须至少提前 2 个工作小时办理
  event: instruction
  lead: 2 working hours
  sources:
  - {clause: "6.2.2", lines: [96, 96], quote: 指定到账时刻的付款指令，应比该时刻至少提前2个工作小时送达。}
- id: interbank
  reads: "银行间交易指令：须在当日 15:00 前办理"
  event: interbank
  time: "15:00"
  sources:
  - {clause: "6.2.3", lines: [97, 97], quote: "银行间债券交易的结算指令，应在结算日下午3:00之前送达。"}
- id: t0-settlement
  reads: "T+0 非担保交收指令：须在当日 14:00 前办理"
  event: t0_settlement
  time: "14:00"
  sources:
  - {clause: "6.2.4", lines: [98, 98], quote: "交易所T+0非担保交收的划款指令，应在交易当日14:00之前送达。"}
- id: funding
  reads: "补足交收头寸：须在 T+1 日 10:00 前办理"
  event: funding
  day: T+1
  time: "10:00"
  sources:
  - {clause: "7.1", lines: [104, 104], quote: "出现缺口的，须在T+1日上午10:00之前补足头寸。"}
- id: net-receivable
  reads: "净应收款划入：基金管理人须在当日 16:00 前办理"
  event: net_receivable
  party: manager
  time: "16:00"
  sources:
  - {clause: "7.3", lines: [106, 106], quote: "托管账户有净应收额的，基金管理人在交收日16:00之前划入；"}
- id: net-payable
  reads: "净应付款划出：基金托管人须在当日 12:00 前办理"
  event: net_payable
  party: custodian
  time: "12:00"
  sources:
  - {clause: "7.3", lines: [106, 106], quote: "有净应付额的，基金托管人在交收日12:00之前划出。"}
office_hours:
- id: office-hours
  reads: "工作时间：08:30–11:30，13:30–17:00"
  periods: [["08:30", "11:30"], ["13:30", "17:00"]]
  sources:
  - {clause: "6.2.5", lines: [99, 99], quote: "本条所称工作小时，按基金托管人的工作时间计算，即工作日8:30至11:30、13:30至17:00。"}
deadlines:
- id: subscription-settlement
  reads: 申购款交收：须在申请日后 2 个工作日内完成
  task: subscription_settlement
  within: 2 working days
  sources:
  - {clause: "7.2", lines: [105, 105], quote: 申购资金于T+2个工作日内交收，赎回资金于T+3个工作日内交收。}
- id: redemption-settlement
  reads: 赎回款交收：须在申请日后 3 个工作日内完成
  task: redemption_settlement
  within: 3 working days
  sources:
  - {clause: "7.2", lines: [105, 105], quote: 申购资金于T+2个工作日内交收，赎回资金于T+3个工作日内交收。}
- id: quarterly-report
  reads: 编制季度报告：基金管理人须在期末后 15 个工作日内完成
  task: quarterly_report
  party: manager
  within: 15 working days
  sources:
  - {clause: "8.4", lines: [112, 112], quote: 定期报告由基金管理人编制：季度报告在季度终了后15个工作日内完成，中期报告在上半年终了后2个月内完成，年度报告在年度终了后3个月内完成。}
- id: interim-report
  reads: 编制中期报告：基金管理人须在期末后 2 个月内完成
  task: interim_report
  party: manager
  within: 2 months
  sources:
  - {clause: "8.4", lines: [112, 112], quote: 定期报告由基金管理人编制：季度报告在季度终了后15个工作日内完成，中期报告在上半年终了后2个月内完成，年度报告在年度终了后3个月内完成。}
- id: annual-report
  reads: 编制年度报告：基金管理人须在期末后 3 个月内完成
  task: annual_report
  party: manager
  within: 3 months
  sources:
  - {clause: "8.4", lines: [112, 112], quote: 定期报告由基金管理人编制：季度报告在季度终了后15个工作日内完成，中期报告在上半年终了后2个月内完成，年度报告在年度终了后3个月内完成。}
retention:
- id: material-contracts
  reads: 重大合同：由基金托管人按法定期限保存
  records: material_contracts
  period: statutory
  keepers: [custodian]
  sources:
  - {clause: "5.3", lines: [89, 89], quote: 与本基金有关的重大合同，原件交由基金托管人保管，保管期限不低于法律法规规定的最低年限。}
- id: holder-register
  reads: 基金份额持有人名册：由登记机构自基金账户销户起保存至少 20 年
  records: holder_register
  period: 20 years
  keepers: [registrar]
  from: account_closure
  sources:
  - {clause: 第十二条, lines: [139, 139], quote: 登记机构保存基金份额持有人名册，保存期自基金账户销户之日起不少于20年。}
- id: archives
  reads: 业务档案：由基金管理人和基金托管人保存至少 20 年
  records: archives
  period: 20 years
  keepers: [manager, custodian]
  sources:
  - {clause: 第十三条, lines: [141, 141], quote: 双方对各自经手的原始凭证、记账凭证、基金账册和交易记录负保管之责，保存期限为20年以上。}
- id: liquidation
  reads: 清算账册及文件：由基金托管人保存至少 20 年
  records: liquidation
  period: 20 years
  keepers: [custodian]
  sources:
  - {clause: "16.2", lines: [148, 148], quote: 基金财产的清算账册和文件由基金托管人保存20年以上。}
terms:
- id: nav-precision
  reads: 基金份额净值精度（元）：0.0001
  kind: nav_precision
  value: "0.0001"
  sources:
  - {clause: "8.1", lines: [109, 109], quote: 各类基金份额净值保留到小数点后4位，第5位四舍五入。}
- id: error-report-threshold
  reads: 估值错误报告阈值：0.25%
  kind: error_report_threshold
  value: 0.25%
  sources:
  - {clause: "8.3", lines: [111, 111], quote: 任何一类份额的计价错误达到该类基金份额净值的0.25%的，基金管理人须通报基金托管人并向中国证监会备案；}
- id: error-announce-threshold
  reads: 估值错误公告阈值：0.5%
  kind: error_announce_threshold
  value: 0.5%
  sources:
  - {clause: "8.3", lines: [111, 111], quote: 达到0.50%的，须另行公告。}
- id: max-distributions-per-year
  reads: 每年收益分配次数上限：12
  kind: max_distributions_per_year
  value: "12"
  sources:
  - {clause: "9.1", lines: [117, 117], quote: 本基金每年的收益分配次数不超过12次，每次分配不少于当次可供分配利润的20%。}
- id: min-distribution-share
  reads: 每次分配占可供分配利润的最低比例：20%
  kind: min_distribution_share
  value: 20%
  sources:
  - {clause: "9.1", lines: [117, 117], quote: 本基金每年的收益分配次数不超过12次，每次分配不少于当次可供分配利润的20%。}
prohibitions:
- id: scope
  reads: 只可持有政府债券、银行存款、央行票据、政策性金融债、金融债、企业债及公司债、中期票据、短期融资券、同业存单、资产支持证券、质押式逆回购、买断式逆回购、结算备付金、存出保证金、应收申购款、其他资产、国债期货及负债
  holdings: not (government_bond or deposit or central_bank_bill or policy_bank_bond or financial_bond or corporate_bond or medium_term_note or commercial_paper or ncd or abs or reverse_repo or outright_reverse_repo or settlement_reserve or margin_deposit or subscription_receivable or other_asset or bond_future or liability)
  assumed: [投资范围按原文列明的资产类别认定，不含“其他金融工具”等兜底表述；现金、备付金、保证金、应收款和负债视为允许]
  sources:
  - {clause: "3.1.1", lines: [45, 45], quote: 本基金可投资于国债、地方政府债、央行票据、政策性金融债、金融债、企业债、公司债、中期票据、短期融资券、超短期融资券、资产支持证券、同业存单、债券回购、银行存款（含协议存款、定期存款）以及国债期货。}
- id: no-stock-warrant
  reads: 不得持有股票及权证
  holdings: stock or warrant
  sources:
  - {clause: "3.1.2", lines: [46, 46], quote: 本基金不投资股票、权证，也不投资可转换债券和可交换债券。}
- id: no-convertible-bond-exchangeable-bond
  reads: 不得持有可转换债券及可交换债券
  holdings: convertible_bond or exchangeable_bond
  sources:
  - {clause: "3.1.2", lines: [46, 46], quote: 本基金不投资股票、权证，也不投资可转换债券和可交换债券。}
- id: no-underwriting
  reads: 禁止：开展证券承销业务
  act: 开展证券承销业务
  sources:
  - {clause: "3.4(1)", lines: [75, 75], quote: 开展证券承销业务；}
- id: no-lending-or-guarantees
  reads: 禁止：违规对外放贷或者作保
  act: 违规对外放贷或者作保
  sources:
  - {clause: "3.4(2)", lines: [76, 76], quote: 违规对外放贷或者作保；}
- id: no-unlimited-liability
  reads: 禁止：作出使本基金承担无限责任的投资
  act: 作出使本基金承担无限责任的投资
  sources:
  - {clause: "3.4(3)", lines: [77, 77], quote: 作出使本基金承担无限责任的投资；}
- id: no-capital-to-parties
  reads: 禁止：对基金管理人或基金托管人出资
  act: 对基金管理人或基金托管人出资
  sources:
  - {clause: "3.4(4)", lines: [78, 78], quote: 对基金管理人或基金托管人出资；}
- id: no-insider-dealing
  reads: 禁止：实施内幕交易、市场操纵等不正当交易
  act: 实施内幕交易、市场操纵等不正当交易
  sources:
  - {clause: "3.4(5)", lines: [79, 79], quote: 实施内幕交易、市场操纵等不正当交易。}
- id: no-promised-returns
  reads: 双方不得借基金财产为自己或第三人谋利，不得向持有人承诺收益或承担损失，双方的高级管理人员和从业人员不得相互兼职
  act: 双方不得借基金财产为自己或第三人谋利，不得向持有人承诺收益或承担损失，双方的高级管理人员和从业人员不得相互兼职
  sources:
  - {clause: 第十五条, lines: [145, 145], quote: 双方不得借基金财产为自己或第三人谋利，不得向持有人承诺收益或承担损失，双方的高级管理人员和从业人员不得相互兼职。}
manual:
- reason: whether a repo is rolled over does not show in a day's holdings
  reads: 回购是否展期无法从单日持仓判断
  sources:
  - {clause: "3.2.1(11)", lines: [60, 60], quote: 在银行间市场进行债券正回购的资金余额不高于基金资产净值的40%，回购期限最长为1年，到期不得展期；}
- reason: the collateral of a reverse repo is not in the holdings
  reads: 逆回购质押品的资质无法从持仓判断
  sources:
  - {clause: "3.2.1(14)", lines: [66, 66], quote: 逆回购的交易对手为私募类证券资管产品的，质押品的资质须与本基金的投资范围相符；}
- reason: trades must keep to a list of counterparties
  reads: 交易对手须在管理人提供的名单之内
  sources:
  - {clause: "3.5", lines: [81, 81], quote: 双方应互相提供关联方名单，基金管理人还应提供银行间市场交易对手名单。}
unparsed: []
coverage:
  percentages: {total: 27, rules: 27, manual: 0, unparsed: 0}
  clock_times: {total: 10, rules: 10, manual: 0, unparsed: 0}
  retention_phrases: {total: 4, rules: 4, manual: 0, unparsed: 0}
  day_periods:
    total: 6
    rules: 5
    manual: 0
    unparsed: 0
    other:
      dealing: 1
  listed_items: {total: 23, rules: 21, manual: 1, unparsed: 0, other: {lead_in: 1}}
