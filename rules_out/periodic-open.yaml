format: 1
document: {file: periodic-open.txt, sha256: "6650c30d870b34db82edd9c05c5a5af4698f90d09d74e1a81f33a5f9a075f585", kind: custody_agreement}
fund:
  name: 霁川恒裕一年定期开放债券型证券投资基金
  manager: 霁川基金管理有限责任公司
  custodian: 枫渡银行股份有限公司
  type: bond
  traits: [periodic_open]
  build_up: 6 months
limits:
- id: bond-of-total-assets
  reads: 除开放期结束后 10 个工作日内、开放期开始前 10 个工作日内或开放期内以外，债券市值 ≥ 基金总资产的 80%
  measure: value(bond)
  base: total_assets
  min: 80%
  when: not (after_open(10 working days) or before_open(10 working days) or open_period)
  cure: 10 trading days
  sources:
  - {clause: 第三部分(二)a, lines: [46, 46], quote: 本基金的债券投资不少于基金资产的百分之八十，但在每个开放期开始前10个工作日、开放期内及开放期结束后10个工作日，不受这一比例的限制；}
  - {clause: 第三部分(三), lines: [64, 64], quote: 市场波动、发行人合并、基金规模变动等基金管理人以外的因素使本基金不符合上述限制的，除第b、d、k、m项另有安排外，基金管理人须在十个交易日内调整到位。}
- id: cash-floor
  reads: 开放期内，现金及 1 年内到期的政府债券的合计市值 ≥ 基金资产净值的 5%
  measure: value(cash or (government_bond and due_within(1 year)))
  base: nav
  min: 5%
  when: open_period
  cure: none
  sources:
  - {clause: 第三部分(二)b, lines: [47, 47], quote: 开放期内，本基金持有的现金或到期日不超过一年的政府债券不少于基金资产净值的百分之五，封闭期内不受此限；}
  - {clause: 第三部分(三), lines: [64, 64], quote: 市场波动、发行人合并、基金规模变动等基金管理人以外的因素使本基金不符合上述限制的，除第b、d、k、m项另有安排外，基金管理人须在十个交易日内调整到位。}
- id: leverage-open-period
  reads: 开放期内，基金总资产 ≤ 基金资产净值的 140%
  measure: total_assets
  base: nav
  max: 140%
  when: open_period
  cure: 10 trading days
  sources:
  - {clause: 第三部分(二)c, lines: [48, 48], quote: 开放期内，基金总资产不得超过基金净资产的140%；}
  - {clause: 第三部分(三), lines: [64, 64], quote: 市场波动、发行人合并、基金规模变动等基金管理人以外的因素使本基金不符合上述限制的，除第b、d、k、m项另有安排外，基金管理人须在十个交易日内调整到位。}
- id: leverage-closed-period
  reads: 封闭期内，基金总资产 ≤ 基金资产净值的 200%
  measure: total_assets
  base: nav
  max: 200%
  when: closed_period
  cure: 10 trading days
  sources:
  - {clause: 第三部分(二)c, lines: [48, 48], quote: 封闭期内，基金总资产不得超过基金净资产的200%；}
  - {clause: 第三部分(三), lines: [64, 64], quote: 市场波动、发行人合并、基金规模变动等基金管理人以外的因素使本基金不符合上述限制的，除第b、d、k、m项另有安排外，基金管理人须在十个交易日内调整到位。}
- id: illiquid
  reads: 开放期内，流动性受限资产市值 ≤ 基金资产净值的 15%
  measure: value(illiquid)
  base: nav
  max: 15%
  when: open_period
  cure: none
  bars_new_purchases: true
  sources:
  - {clause: 第三部分(二)d, lines: [49, 49], quote: 开放期内，本基金主动投资的流动性受限资产不得超过基金资产净值的15%，因基金管理人以外的因素超过的，不得主动新增此类资产；}
- id: single-issuer
  reads: 单一发行人的证券市值 ≤ 基金资产净值的 10%
  measure: value(company_security)
  per: issuer
  base: nav
  max: 10%
  cure: 10 trading days
  sources:
  - {clause: 第三部分(二)e, lines: [50, 50], quote: 本基金对任何一家公司所发行证券的投资，按市值计不得超过基金资产净值的百分之十；}
  - {clause: 第三部分(三), lines: [64, 64], quote: 市场波动、发行人合并、基金规模变动等基金管理人以外的因素使本基金不符合上述限制的，除第b、d、k、m项另有安排外，基金管理人须在十个交易日内调整到位。}
- id: manager-funds-quantity-company-security-per-security-of-issue-size
  reads: 管理人的全部基金合计：单只证券数量 ≤ 该证券发行规模的 10%
  measure: quantity(company_security)
  per: security
  holder: manager_funds
  base: issue_size
  max: 10%
  cure: 10 trading days
  sources:
  - {clause: 第三部分(二)f, lines: [51, 51], quote: 同一基金管理人管理的所有基金持有一家公司发行的证券，不得超过该证券的百分之十；}
  - {clause: 第三部分(三), lines: [64, 64], quote: 市场波动、发行人合并、基金规模变动等基金管理人以外的因素使本基金不符合上述限制的，除第b、d、k、m项另有安排外，基金管理人须在十个交易日内调整到位。}
- id: convertible-bond-exchangeable-bond-of-total-assets
  reads: 可转换债券及可交换债券的合计市值 ≤ 基金总资产的 20%
  measure: value(convertible_bond or exchangeable_bond)
  base: total_assets
  max: 20%
  cure: 10 trading days
  sources:
  - {clause: 第三部分(二)g, lines: [52, 52], quote: 可转换债券与可交换债券的市值之和不得超过基金资产的20%；}
  - {clause: 第三部分(三), lines: [64, 64], quote: 市场波动、发行人合并、基金规模变动等基金管理人以外的因素使本基金不符合上述限制的，除第b、d、k、m项另有安排外，基金管理人须在十个交易日内调整到位。}
- id: credit-bond-subordinated
  reads: 次级信用债市值 ≤ 基金资产净值的 30%
  measure: value(credit_bond and subordinated)
  base: nav
  max: 30%
  cure: 10 trading days
  sources:
  - {clause: 第三部分(二)h, lines: [53, 53], quote: 次级债的市值不得超过基金资产净值的30%；}
  - {clause: 第三部分(三), lines: [64, 64], quote: 市场波动、发行人合并、基金规模变动等基金管理人以外的因素使本基金不符合上述限制的，除第b、d、k、m项另有安排外，基金管理人须在十个交易日内调整到位。}
- id: average-duration-bond
  reads: 债券的久期 ≤ 5 年
  measure: average_duration(bond)
  max: 5 years
  cure: 10 trading days
  sources:
  - {clause: 第三部分(二)i, lines: [54, 54], quote: 债券组合的久期不得超过5年；}
  - {clause: 第三部分(三), lines: [64, 64], quote: 市场波动、发行人合并、基金规模变动等基金管理人以外的因素使本基金不符合上述限制的，除第b、d、k、m项另有安排外，基金管理人须在十个交易日内调整到位。}
- id: abs
  reads: 资产支持证券市值 ≤ 基金资产净值的 20%
  measure: value(abs)
  base: nav
  max: 20%
  cure: 10 trading days
  sources:
  - {clause: 第三部分(二)j(1), lines: [56, 56], quote: 各类资产支持证券合计占基金资产净值的比例不得超过20%；}
  - {clause: 第三部分(三), lines: [64, 64], quote: 市场波动、发行人合并、基金规模变动等基金管理人以外的因素使本基金不符合上述限制的，除第b、d、k、m项另有安排外，基金管理人须在十个交易日内调整到位。}
- id: abs-per-originator
  reads: 同一原始权益人的资产支持证券市值 ≤ 基金资产净值的 10%
  measure: value(abs)
  per: originator
  base: nav
  max: 10%
  cure: 10 trading days
  sources:
  - {clause: 第三部分(二)j(2), lines: [57, 57], quote: 同一原始权益人的资产支持证券占基金资产净值的比例不得超过10%；}
  - {clause: 第三部分(三), lines: [64, 64], quote: 市场波动、发行人合并、基金规模变动等基金管理人以外的因素使本基金不符合上述限制的，除第b、d、k、m项另有安排外，基金管理人须在十个交易日内调整到位。}
- id: quantity-abs-per-security-of-issue-size
  reads: 单只资产支持证券数量 ≤ 该证券发行规模的 10%
  measure: quantity(abs)
  per: security
  base: issue_size
  max: 10%
  cure: 10 trading days
  sources:
  - {clause: 第三部分(二)j(3), lines: [58, 58], quote: 同一信用级别的同一只资产支持证券，持有比例不得超过其发行规模的10%；}
  - {clause: 第三部分(三), lines: [64, 64], quote: 市场波动、发行人合并、基金规模变动等基金管理人以外的因素使本基金不符合上述限制的，除第b、d、k、m项另有安排外，基金管理人须在十个交易日内调整到位。}
- id: manager-funds-quantity-abs-per-originator-of-originator-abs-size
  reads: 管理人的全部基金合计：同一原始权益人的资产支持证券数量 ≤ 该原始权益人资产支持证券合计规模的 10%
  measure: quantity(abs)
  per: originator
  holder: manager_funds
  base: originator_abs_size
  max: 10%
  cure: 10 trading days
  sources:
  - {clause: 第三部分(二)j(4), lines: [59, 59], quote: 同一基金管理人管理的所有基金投资于同一原始权益人的资产支持证券，不得超过该原始权益人各类资产支持证券总规模的10%；}
  - {clause: 第三部分(三), lines: [64, 64], quote: 市场波动、发行人合并、基金规模变动等基金管理人以外的因素使本基金不符合上述限制的，除第b、d、k、m项另有安排外，基金管理人须在十个交易日内调整到位。}
- id: lowest-rating-abs
  reads: 资产支持证券的最低信用评级 ≥ AA
  measure: lowest_rating(abs)
  min: AA
  cure: 3 months
  cure_from: rating_report
  sources:
  - {clause: 第三部分(二)k, lines: [60, 60], quote: 本基金持有的资产支持证券，信用评级须为AA以上（含AA）；}
  - {clause: 第三部分(二)k, lines: [60, 60], quote: 评级降至该标准之下的，自评级报告发布之日起三个月内全部卖出；}
- id: repo-interbank
  reads: 银行间市场正回购余额 ≤ 基金资产净值的 40%
  measure: value(repo and interbank)
  base: nav
  max: 40%
  cure: 10 trading days
  sources:
  - {clause: 第三部分(二)l, lines: [61, 61], quote: 本基金通过银行间市场债券回购融入的资金余额，不得超过基金资产净值的40%；}
  - {clause: 第三部分(三), lines: [64, 64], quote: 市场波动、发行人合并、基金规模变动等基金管理人以外的因素使本基金不符合上述限制的，除第b、d、k、m项另有安排外，基金管理人须在十个交易日内调整到位。}
fees:
- id: management-fee
  reads: 管理费年费率 0.4%，按前一日基金资产净值计提，一年按当年天数计，次月首日起 10 个工作日内支付
  kind: management
  rate: 0.4%
  base: previous_nav
  day_count: actual
  pay_within: 10 working days
  sources:
  - {clause: 第十一部分(一), lines: [124, 124], quote: 本基金按前一日基金资产净值的0.4%的年费率，每日计提管理费。}
  - {clause: 第十一部分(一), lines: [125, 125], quote: H＝E×0.4%÷当年天数}
  - {clause: 第十一部分(一), lines: [128, 128], quote: 每月的管理费于次月起十个工作日内支付。}
- id: custody-fee
  reads: 托管费年费率 0.08%，按前一日基金资产净值计提，一年按当年天数计，次月首日起 10 个工作日内支付
  kind: custody
  rate: 0.08%
  base: previous_nav
  day_count: actual
  pay_within: 10 working days
  sources:
  - {clause: 第十一部分(二), lines: [130, 130], quote: 本基金按前一日基金资产净值的0.08%的年费率，每日计提托管费。}
  - {clause: 第十一部分(二), lines: [131, 131], quote: H＝E×0.08%÷当年天数}
  - {clause: 第十一部分(二), lines: [134, 134], quote: 每月的托管费于次月起十个工作日内支付。}
cutoffs:
- id: same-day-payment
  reads: "当日到账指令：基金管理人须在当日 14:30 前办理"
  event: same_day_payment
  party: manager
  time: "14:30"
  sources:
  - {clause: 第六部分(二)2, lines: [93, 93], quote: 凡需当日到账的款项，基金管理人应在当日下午两点半之前把划款指令送达基金托管人。}
- id: timed-payment
  reads: 定时到账指令：基金管理人须至少提前 3 个工作小时办理
  event: timed_payment
  party: manager
  lead: 3 working hours
  sources:
  - {clause: 第六部分(二)3, lines: [94, 94], quote: 凡需在某一时点之前到账的款项，基金管理人应至少提前三个工作小时送达划款指令。}
- id: interbank
  reads: "银行间交易指令：须在当日 15:30 前办理"
  event: interbank
  time: "15:30"
  sources:
  - {clause: 第六部分(二)4, lines: [95, 95], quote: 银行间债券交易的成交单和划款指令，应在结算当日下午三点半之前送达。}
- id: t0-settlement
  reads: "T+0 非担保交收指令：须在当日 14:00 前办理"
  event: t0_settlement
  time: "14:00"
  sources:
  - {clause: 第六部分(二)5, lines: [96, 96], quote: 实行T+0非担保交收的交易，划款指令应在当日下午两点之前送达。}
- id: funding
  reads: "补足交收头寸：基金管理人须在 T+1 日 12:00 前办理"
  event: funding
  party: manager
  day: T+1
  time: "12:00"
  sources:
  - {clause: 第七部分(一), lines: [104, 104], quote: 本基金因场内交易发生透支的，基金管理人应在T+1日中午12点之前补足透支款项。}
- id: net-receivable
  reads: "净应收款划入：基金管理人须在当日 16:00 前办理"
  event: net_receivable
  party: manager
  time: "16:00"
  sources:
  - {clause: 第七部分(三), lines: [106, 106], quote: 交收日轧差为净应收的，基金管理人应在当日下午四点之前把款项划入托管账户；}
- id: net-payable
  reads: "净应付款划出：基金托管人须在当日 13:00 前办理"
  event: net_payable
  party: custodian
  time: "13:00"
  sources:
  - {clause: 第七部分(三), lines: [106, 106], quote: 轧差为净应付的，基金托管人应在当日下午一点之前把款项划出。}
office_hours:
- id: office-hours
  reads: "工作时间：09:00–11:30，13:00–17:00"
  periods: [["09:00", "11:30"], ["13:00", "17:00"]]
  sources:
  - {clause: 第六部分(二)1, lines: [92, 92], quote: 基金托管人的工作时间是工作日的上午九点至十一点半、下午一点至五点。}
deadlines:
- id: subscription-settlement
  reads: 申购款交收：须在申请日后 2 个工作日内完成
  task: subscription_settlement
  within: 2 working days
  sources:
  - {clause: 第七部分(二), lines: [105, 105], quote: 开放期内，申购款于T+2日交收，赎回款于T+3日交收。}
- id: redemption-settlement
  reads: 赎回款交收：须在申请日后 3 个工作日内完成
  task: redemption_settlement
  within: 3 working days
  sources:
  - {clause: 第七部分(二), lines: [105, 105], quote: 开放期内，申购款于T+2日交收，赎回款于T+3日交收。}
- id: redemption-payment
  reads: 向投资人支付赎回款：基金管理人须在申请日后 7 个工作日内完成
  task: redemption_payment
  party: manager
  within: 7 working days
  sources:
  - {clause: 第七部分(二), lines: [105, 105], quote: 基金管理人应在T+7日内向投资人支付赎回款项。}
- id: quarterly-report
  reads: 编制季度报告：基金管理人须在期末后 15 个工作日内完成
  task: quarterly_report
  party: manager
  within: 15 working days
  sources:
  - {clause: 第八部分(三), lines: [113, 113], quote: 基金管理人编制定期报告的期限是：季度报告，每季结束后十五个工作日内；}
- id: interim-report
  reads: 编制中期报告：基金管理人须在期末后 2 个月内完成
  task: interim_report
  party: manager
  within: 2 months
  sources:
  - {clause: 第八部分(三), lines: [113, 113], quote: 中期报告，上半年结束后两个月内；}
- id: annual-report
  reads: 编制年度报告：基金管理人须在期末后 3 个月内完成
  task: annual_report
  party: manager
  within: 3 months
  sources:
  - {clause: 第八部分(三), lines: [113, 113], quote: 年度报告，每年结束后三个月内。}
- id: quarterly-review
  reads: 复核季度报告：基金托管人须在收到后 5 个工作日内完成
  task: quarterly_review
  party: custodian
  within: 5 working days
  sources:
  - {clause: 第八部分(四), lines: [114, 114], quote: 基金托管人收到季度报告后，应在五个工作日内复核完毕；}
- id: interim-review
  reads: 复核中期报告：基金托管人须在收到后 15 天内完成
  task: interim_review
  party: custodian
  within: 15 days
  sources:
  - {clause: 第八部分(四), lines: [114, 114], quote: 收到中期报告后，应在十五日内复核完毕；}
- id: annual-review
  reads: 复核年度报告：基金托管人须在收到后 20 天内完成
  task: annual_review
  party: custodian
  within: 20 days
  sources:
  - {clause: 第八部分(四), lines: [114, 114], quote: 收到年度报告后，应在二十日内复核完毕。}
retention:
- id: material-contracts
  reads: 重大合同：自基金合同终止起保存至少 20 年
  records: material_contracts
  period: 20 years
  from: contract_end
  sources:
  - {clause: 第五部分(二), lines: [84, 84], quote: 重大合同在基金合同终止后还须保管二十年。}
- id: holder-register
  reads: 基金份额持有人名册：由基金管理人和基金托管人保存至少 20 年
  records: holder_register
  period: 20 years
  keepers: [manager, custodian]
  sources:
  - {clause: 第十二部分, lines: [138, 138], quote: 双方保存名册的时间不少于二十年。}
- id: archives
  reads: 业务档案：由基金管理人和基金托管人按法定期限保存
  records: archives
  period: statutory
  keepers: [manager, custodian]
  sources:
  - {clause: 第十三部分, lines: [140, 140], quote: 基金管理人保存投资管理活动的记录、账册和报表，基金托管人保存托管活动的记录、账册和报表，保存年限均不低于法律法规规定的最低期限。}
- id: liquidation
  reads: 清算账册及文件：由基金托管人保存至少 20 年
  records: liquidation
  period: 20 years
  keepers: [custodian]
  sources:
  - {clause: 第十六部分, lines: [146, 146], quote: 清算账册及有关文件交基金托管人保存二十年以上。}
terms:
- id: nav-precision
  reads: 基金份额净值精度（元）：0.0001
  kind: nav_precision
  value: "0.0001"
  sources:
  - {clause: 第八部分(一), lines: [111, 111], quote: 基金份额净值以元为单位，保留至小数点后四位，以下四舍五入。}
- id: error-report-threshold
  reads: 估值错误报告阈值：0.25%
  kind: error_report_threshold
  value: 0.25%
  sources:
  - {clause: 第八部分(二), lines: [112, 112], quote: 错误达到基金份额净值的千分之二点五的，应通报基金托管人并报中国证监会备案；}
- id: error-announce-threshold
  reads: 估值错误公告阈值：0.5%
  kind: error_announce_threshold
  value: 0.5%
  sources:
  - {clause: 第八部分(二), lines: [112, 112], quote: 达到基金份额净值的千分之五的，应当公告。}
- id: min-distributions-per-year
  reads: 每年收益分配次数下限：1
  kind: min_distributions_per_year
  value: "1"
  sources:
  - {clause: 第九部分, lines: [118, 118], quote: 在满足分配条件的年度，本基金每年至少分配收益一次，每次分配的金额不低于可供分配利润的百分之五十。}
- id: min-distribution-share
  reads: 每次分配占可供分配利润的最低比例：50%
  kind: min_distribution_share
  value: 50%
  sources:
  - {clause: 第九部分, lines: [118, 118], quote: 在满足分配条件的年度，本基金每年至少分配收益一次，每次分配的金额不低于可供分配利润的百分之五十。}
prohibitions:
- id: scope
  reads: 只可持有债券、银行存款、同业存单、资产支持证券、质押式逆回购、买断式逆回购、结算备付金、存出保证金、应收申购款、其他资产及负债
  holdings: not (bond or deposit or ncd or abs or reverse_repo or outright_reverse_repo or settlement_reserve or margin_deposit or subscription_receivable or other_asset or liability)
  assumed: [投资范围按原文列明的资产类别认定，不含“其他金融工具”等兜底表述；现金、备付金、保证金、应收款和负债视为允许]
  sources:
  - {clause: 第三部分(一), lines: [42, 42], quote: 本基金投资于国债、央行票据、地方政府债、金融债（含政策性金融债）、次级债、企业债、公司债、中期票据、短期融资券、可转换债券、可交换债券、资产支持证券、同业存单、银行存款和债券回购。}
- id: no-stock-warrant
  reads: 不得持有股票及权证
  holdings: stock or warrant
  sources:
  - {clause: 第三部分(一), lines: [42, 42], quote: 本基金不持有股票和权证，所持可转换债券、可交换债券不转股、不换股。}
- id: no-underwriting
  reads: 禁止：参与证券的承销
  act: 参与证券的承销
  sources:
  - {clause: 第三部分(四)a, lines: [68, 68], quote: 参与证券的承销；}
- id: no-lending-or-guarantees
  reads: 禁止：违反规定出借资金或对外担保
  act: 违反规定出借资金或对外担保
  sources:
  - {clause: 第三部分(四)b, lines: [69, 69], quote: 违反规定出借资金或对外担保；}
- id: no-unlimited-liability
  reads: 禁止：进行可能承担无限责任的投资
  act: 进行可能承担无限责任的投资
  sources:
  - {clause: 第三部分(四)c, lines: [70, 70], quote: 进行可能承担无限责任的投资；}
- id: no-804fe3
  reads: 禁止：申购或买卖其他基金的份额
  act: 申购或买卖其他基金的份额
  sources:
  - {clause: 第三部分(四)d, lines: [71, 71], quote: 申购或买卖其他基金的份额；}
- id: no-capital-to-parties
  reads: 禁止：向本基金的基金管理人或基金托管人出资
  act: 向本基金的基金管理人或基金托管人出资
  sources:
  - {clause: 第三部分(四)e, lines: [72, 72], quote: 向本基金的基金管理人或基金托管人出资；}
- id: no-insider-dealing
  reads: 禁止：参与内幕交易、价格操纵或其他不正当交易
  act: 参与内幕交易、价格操纵或其他不正当交易
  sources:
  - {clause: 第三部分(四)f, lines: [73, 73], quote: 参与内幕交易、价格操纵或其他不正当交易。}
manual:
- reason: conversion into shares does not show in a day's holdings
  reads: 是否转股无法从单日持仓判断
  sources:
  - {clause: 第三部分(一), lines: [42, 42], quote: 本基金不持有股票和权证，所持可转换债券、可交换债券不转股、不换股。}
- reason: the collateral of a reverse repo is not in the holdings
  reads: 逆回购质押品的资质无法从持仓判断
  sources:
  - {clause: 第三部分(二)m, lines: [62, 62], quote: 本基金同私募类证券资管产品开展逆回购的，对质押品的资质要求不得宽于本基金的投资范围。}
unparsed: []
coverage:
  percentages: {total: 21, rules: 21, manual: 0, unparsed: 0}
  clock_times: {total: 10, rules: 10, manual: 0, unparsed: 0}
  retention_phrases: {total: 4, rules: 4, manual: 0, unparsed: 0}
  day_periods:
    total: 9
    rules: 9
    manual: 0
    unparsed: 0
  listed_items: {total: 23, rules: 21, manual: 1, unparsed: 0, other: {lead_in: 1}}
