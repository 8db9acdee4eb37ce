format: 1
document: {file: private-fund.txt, sha256: "de892bf6188b37fb76cff8d27aa7cf2d5940b6873a8005ca8bdf836e653814e9", kind: fund_contract}
fund:
  name: 青岚远山一号私募证券投资基金
  manager: 青岚私募基金管理有限公司
  custodian: 泊舟证券股份有限公司
  type: equity
  traits: [private]
  share_classes: [A, B, C]
  build_up: 3 months
definitions:
  future: index_future or bond_future or commodity_future
limits:
- id: stock-of-total-assets-central-bank-bill-demand-deposit-money-fund-2c3e36
  reads: 股票市值 ≥ （基金总资产 − 央行票据、活期存款、货币市场基金、政策性金融债及国债的合计市值）的 80%
  measure: value(stock)
  base: total_assets - value(central_bank_bill or demand_deposit or money_fund or policy_bank_bond or treasury_bond)
  min: 80%
  cure: 20 trading days
  sources:
  - {clause: 六(二)1, lines: [44, 44], quote: 权益类资产的市值不低于本基金已投资产的80%；}
  - {clause: 二3, lines: [13, 13], quote: 现金管理工具：指银行活期存款、国债、中央银行票据、政策性金融债和货币市场基金。}
  - {clause: 六(一)1, lines: [38, 38], quote: 权益类：境内上市的股票、存托凭证、港股通标的股票；}
  - {clause: 六(二)8, lines: [52, 52], quote: 因证券市场波动、基金规模变动等私募基金管理人之外的因素致使投资比例不符合上述约定的，私募基金管理人应当在20个交易日内调整完毕。}
- id: leverage
  reads: 基金总资产 ≤ 基金资产净值的 180%
  measure: total_assets
  base: nav
  max: 180%
  cure: 20 trading days
  sources:
  - {clause: 六(二)2, lines: [45, 45], quote: 本基金总资产占净资产的比例不得超过180%；}
  - {clause: 三(二), lines: [17, 17], quote: 本基金的总资产不得超过净资产的180%。}
  - {clause: 六(二)8, lines: [52, 52], quote: 因证券市场波动、基金规模变动等私募基金管理人之外的因素致使投资比例不符合上述约定的，私募基金管理人应当在20个交易日内调整完毕。}
- id: lower-of-cost-investment-not-central-bank-bill-fund-policy-bank-692074
  reads: 所投资产（不含央行票据、基金、政策性金融债及国债）的成本与市值孰低金额（按同一资产逐项计算） ≤ 基金资产净值的 22%
  measure: lower_of_cost(investment and not (central_bank_bill or fund or policy_bank_bond or treasury_bond))
  per: asset
  base: nav
  max: 22%
  cure: 20 trading days
  sources:
  - {clause: 六(二)3, lines: [46, 46], quote: 按成本与市值孰低法计算，本基金投资于同一资产的资金不得超过基金净资产的22%，国债、中央银行票据、政策性金融债、公募基金除外；}
  - {clause: 六(二)8, lines: [52, 52], quote: 因证券市场波动、基金规模变动等私募基金管理人之外的因素致使投资比例不符合上述约定的，私募基金管理人应当在20个交易日内调整完毕。}
- id: manager-private-funds-quantity-investment-per-asset-of-issue-size
  reads: 管理人的全部私募基金或集合计划合计：所投资产数量（按同一资产逐项计算） ≤ 该证券发行规模的 24%
  measure: quantity(investment)
  per: asset
  holder: manager_private_funds
  base: issue_size
  max: 24%
  cure: 20 trading days
  sources:
  - {clause: 六(二)4, lines: [47, 47], quote: 私募基金管理人管理的全部私募证券投资基金投资于同一资产的资金，不得超过该资产的24%；}
  - {clause: 六(二)8, lines: [52, 52], quote: 因证券市场波动、基金规模变动等私募基金管理人之外的因素致使投资比例不符合上述约定的，私募基金管理人应当在20个交易日内调整完毕。}
- id: controller-portfolios-quantity-stock-per-issuer-of-float-shares
  reads: 同一实际控制人名下的全部账户合计：单一发行人的股票数量 ≤ 该公司可流通股票的 28%（托管人不监督）
  measure: quantity(stock)
  per: issuer
  holder: controller_portfolios
  base: float_shares
  max: 28%
  cure: 20 trading days
  unsupervised: true
  sources:
  - {clause: 六(二)5, lines: [48, 48], quote: 同一实际控制人控制的私募基金管理人的自有资金、管理的所有私募证券投资基金合计持有单一上市公司发行的股票，不得超过该上市公司可流通股票的28%（托管人不监督此项）；}
  - {clause: 六(二)8, lines: [52, 52], quote: 因证券市场波动、基金规模变动等私募基金管理人之外的因素致使投资比例不符合上述约定的，私募基金管理人应当在20个交易日内调整完毕。}
- id: leverage-measured-credit-bond-rated-below-aa-plus-illiquid-of-nav-20
  reads: 信用评级低于 AA+ 的信用债及流动性受限资产的合计市值 > 基金资产净值的 20% 时，基金总资产 ≤ 基金资产净值的 120%
  measure: total_assets
  base: nav
  max: 120%
  when: measured(value((credit_bond and rated_below(AA+)) or illiquid) of nav) > 20%
  cure: 20 trading days
  sources:
  - {clause: 六(二)6, lines: [49, 49], quote: 本基金投资于AA级及以下信用债、流动性受限资产合计超过基金净资产20%的，总资产不得超过净资产的120%；}
  - {clause: 六(二)8, lines: [52, 52], quote: 因证券市场波动、基金规模变动等私募基金管理人之外的因素致使投资比例不符合上述约定的，私募基金管理人应当在20个交易日内调整完毕。}
- id: notional-otc-derivative-snowball
  reads: 雪球结构的柜台交易衍生品合约价值 ≤ 基金资产净值的 15%
  measure: notional(otc_derivative and snowball)
  base: nav
  max: 15%
  cure: 20 trading days
  sources:
  - {clause: 六(二)7, lines: [50, 50], quote: 雪球结构衍生品的合约名义本金不得超过基金净资产的15%；}
  - {clause: 六(二)8, lines: [52, 52], quote: 因证券市场波动、基金规模变动等私募基金管理人之外的因素致使投资比例不符合上述约定的，私募基金管理人应当在20个交易日内调整完毕。}
- id: traded-otc-derivative-buy-open-otc-option
  reads: 基金资产净值 < 5000 万元时，买入或开仓、且场外期权的柜台交易衍生品的当日成交金额 ≤ 0 元
  measure: traded(otc_derivative and (buy or open) and otc_option)
  max: 0 CNY
  when: measured(nav) < 50000000 CNY
  sources:
  - {clause: 六(二)8, lines: [51, 51], quote: 基金净资产低于5000万元时，不得新开场外期权。}
thresholds:
- id: warning-line
  reads: 预警线：份额净值 > 0.85 元
  measure: unit_nav
  min: 0.85 CNY
  min_exclusive: true
  line: warning
  sources:
  - {clause: 六(三), lines: [55, 55], quote: 本基金的预警线为基金份额净值0.85元，止损线为基金份额净值0.75元。}
  - {clause: 六(三), lines: [55, 55], quote: 基金份额净值低于或等于预警线的，私募基金管理人应告知投资者；}
- id: stop-loss-line
  reads: 止损线：份额净值 > 0.75 元
  measure: unit_nav
  min: 0.75 CNY
  min_exclusive: true
  line: stop_loss
  sources:
  - {clause: 六(三), lines: [55, 55], quote: 本基金的预警线为基金份额净值0.85元，止损线为基金份额净值0.75元。}
  - {clause: 六(三), lines: [55, 55], quote: 低于或等于止损线的，应变现全部非现金资产。}
fees:
- id: management-fee-a
  reads: A 类份额管理费年费率 1.2%，按前一日基金资产净值计提，次季首日起 10 个工作日内支付
  kind: management
  share_class: A
  rate: 1.2%
  base: previous_nav
  pay_within: 10 working days
  quarterly: true
  sources:
  - {clause: 三(三), lines: [20, 20], quote: A类|1.2%|不收取}
  - {clause: 三(三), lines: [19, 19], quote: 份额类别|管理费率|销售服务费率}
  - {clause: 九(一), lines: [67, 67], quote: 管理费于每季度结束后10个工作日内支付。}
- id: management-fee-b
  reads: B 类份额管理费年费率 0.8%，按前一日基金资产净值计提，次季首日起 10 个工作日内支付
  kind: management
  share_class: B
  rate: 0.8%
  base: previous_nav
  pay_within: 10 working days
  quarterly: true
  sources:
  - {clause: 三(三), lines: [21, 21], quote: B类|0.8%|0.25%}
  - {clause: 三(三), lines: [19, 19], quote: 份额类别|管理费率|销售服务费率}
  - {clause: 九(一), lines: [67, 67], quote: 管理费于每季度结束后10个工作日内支付。}
- id: sales-service-fee-b
  reads: B 类份额销售服务费年费率 0.25%
  kind: sales_service
  share_class: B
  rate: 0.25%
  sources:
  - {clause: 三(三), lines: [21, 21], quote: B类|0.8%|0.25%}
  - {clause: 三(三), lines: [19, 19], quote: 份额类别|管理费率|销售服务费率}
- id: custody-fee
  reads: 托管费年费率 0.03%，按前一日基金资产净值计提，次季首日起 10 个工作日内支付
  kind: custody
  rate: 0.03%
  base: previous_nav
  pay_within: 10 working days
  quarterly: true
  sources:
  - {clause: 九(二), lines: [69, 69], quote: 本基金的托管费按前一日基金资产净值的【0.03】%年费率计提，于每季度结束后10个工作日内支付。}
- id: operation-service-fee
  reads: 运营服务费年费率 0.02%
  kind: operation_service
  rate: 0.02%
  sources:
  - {clause: 九(三), lines: [71, 71], quote: 本基金的运营服务费年费率为【0.02】%。}
cutoffs:
- id: same-day-payment
  reads: "当日到账指令：基金管理人须在当日 15:00 前办理"
  event: same_day_payment
  party: manager
  time: "15:00"
  sources:
  - {clause: 七(一), lines: [58, 58], quote: "要求当日到账的指令，私募基金管理人应于当日15:00前发送。"}
- id: bank-transfer
  reads: "银证转账指令：基金管理人须在当日 13:30 前办理"
  event: bank_transfer
  party: manager
  time: "13:30"
  sources:
  - {clause: 七(二), lines: [59, 59], quote: "银证转账指令晚于13:30送达的，私募基金托管人尽力执行，但不保证当日划出。"}
- id: funding
  reads: "补足交收头寸：基金管理人须在 T+1 日 10:00 前办理"
  event: funding
  party: manager
  day: T+1
  time: "10:00"
  sources:
  - {clause: 八, lines: [62, 62], quote: "发生超买的，私募基金管理人须在T+1日上午10:00前补足资金。"}
retention:
- id: archives
  reads: 业务档案：由基金管理人自清算结束起保存至少 20 年
  records: archives
  period: 20 years
  keepers: [manager]
  from: liquidation_end
  sources:
  - {clause: 五(一)2, lines: [30, 30], quote: 保存基金的会计账册和交易记录，保存期限自基金清算终止之日起不得少于20年。}
- id: archives.2
  reads: 业务档案：由基金托管人按法定期限保存
  records: archives
  period: statutory
  keepers: [custodian]
  sources:
  - {clause: 五(二)2, lines: [33, 33], quote: 保存托管业务的原始凭证和账册，保存期限不低于法律法规规定的最低期限。}
- id: liquidation
  reads: 清算账册及文件：由基金管理人保存至少 10 年
  records: liquidation
  period: 10 years
  keepers: [manager]
  sources:
  - {clause: 十, lines: [77, 77], quote: 清算账册及有关文件由私募基金管理人保存10年以上。}
terms:
- id: performance-fee-hurdle
  reads: 业绩报酬计提基准：6%
  kind: performance_fee_hurdle
  value: 6%
  sources:
  - {clause: 九(四), lines: [73, 73], quote: 私募基金管理人对年化收益率超过6%的部分提取20%作为业绩报酬。}
- id: performance-fee-share
  reads: 业绩报酬计提比例：20%
  kind: performance_fee_share
  value: 20%
  sources:
  - {clause: 九(四), lines: [73, 73], quote: 私募基金管理人对年化收益率超过6%的部分提取20%作为业绩报酬。}
- id: performance-fee-interval
  reads: 业绩报酬计提的最短间隔（月）：6
  kind: performance_fee_interval
  value: "6"
  sources:
  - {clause: 九(四), lines: [74, 74], quote: 两次计提业绩报酬的间隔不得少于6个月。}
prohibitions:
- id: scope
  reads: 只可持有股票、基金、银行存款、国债、央行票据、政策性金融债、企业债及公司债、中期票据、可转换债券、质押式逆回购、买断式逆回购、结算备付金、存出保证金、应收申购款、其他资产、股指期货、商品期货、柜台交易衍生品及负债
  holdings: not (stock or fund or deposit or treasury_bond or central_bank_bill or policy_bank_bond or corporate_bond or medium_term_note or convertible_bond or reverse_repo or outright_reverse_repo or settlement_reserve or margin_deposit or subscription_receivable or other_asset or index_future or commodity_future or otc_derivative or liability)
  assumed: [投资范围按原文列明的资产类别认定，不含“其他金融工具”等兜底表述；现金、备付金、保证金、应收款和负债视为允许, “固定收益类证券”“金融衍生品”等概括性表述，按该类的全部品种认定]
  sources:
  - {clause: 六(一)1, lines: [38, 38], quote: 权益类：境内上市的股票、存托凭证、港股通标的股票；}
  - {clause: 六(一)2, lines: [39, 39], quote: 固定收益类：国债、中央银行票据、政策性金融债、企业债、公司债、中期票据、可转换债券、银行存款、债券逆回购；}
  - {clause: 六(一)3, lines: [40, 40], quote: 期货和衍生品类：股指期货、商品期货、场外期权、收益互换；}
  - {clause: 六(一)4, lines: [41, 41], quote: 公募基金。}
manual: []
unparsed: []
coverage:
  percentages: {total: 16, rules: 16, manual: 0, unparsed: 0}
  clock_times: {total: 3, rules: 3, manual: 0, unparsed: 0}
  retention_phrases: {total: 3, rules: 3, manual: 0, unparsed: 0}
  day_periods:
    total: 3
    rules: 3
    manual: 0
    unparsed: 0
  listed_items: {total: 8, rules: 8, manual: 0, unparsed: 0}
