format: 1
document: {file: fof.txt, sha256: "25aca3eb8f8808f56e8317a9c6e2bd012ce7d85025cfe9753afeb1759938b343", kind: custody_agreement}
fund:
  name: 望舒颐年养老目标日期2045三年持有期混合型基金中基金（FOF）
  manager: 望舒基金管理有限公司
  custodian: 石湖湾银行股份有限公司
  type: fof
  traits: [holding_period, pension_target]
  share_classes: [A, "Y"]
  build_up: 6 months
limits:
- id: fund-of-total-assets
  reads: 基金市值 ≥ 基金总资产的 80%
  measure: value(fund)
  base: total_assets
  min: 80%
  cure: 10 trading days
  sources:
  - {clause: 三(二)1, lines: [45, 45], quote: 本基金投资于公开募集证券投资基金的资产，占基金资产的比例不少于80%；}
  - {clause: 三(二)18, lines: [68, 68], quote: 致使投资比例不符合第4项、第5项、第6项、第16项、第17项以外其他各项的，应在10个交易日内调整。}
- id: stock-fund-equity-like-of-total-assets-date-2030-12-31
  reads: 2030 年 12 月 31 日及以前，股票及计入权益类的基金的合计市值占基金总资产的比例 ≥ 35% 且 ≤ 60%
  measure: value(stock or (fund and equity_like))
  base: total_assets
  min: 35%
  max: 60%
  when: date <= 2030-12-31
  cure: 10 trading days
  sources:
  - {clause: 三(二)2-1), lines: [47, 47], quote: 基金合同生效之日至2030年12月31日，权益类资产占基金资产的35%-60%；}
  - {clause: 三(二)18, lines: [68, 68], quote: 致使投资比例不符合第4项、第5项、第6项、第16项、第17项以外其他各项的，应在10个交易日内调整。}
- id: stock-fund-equity-like-of-total-assets-date-2031-01-01-date-2035-12-31
  reads: 2031 年 1 月 1 日及以后且 2035 年 12 月 31 日及以前，股票及计入权益类的基金的合计市值占基金总资产的比例 ≥ 25% 且 ≤ 50%
  measure: value(stock or (fund and equity_like))
  base: total_assets
  min: 25%
  max: 50%
  when: date >= 2031-01-01 and date <= 2035-12-31
  cure: 10 trading days
  sources:
  - {clause: 三(二)2-2), lines: [48, 48], quote: 2031年1月1日至2035年12月31日，权益类资产占基金资产的25%-50%；}
  - {clause: 三(二)18, lines: [68, 68], quote: 致使投资比例不符合第4项、第5项、第6项、第16项、第17项以外其他各项的，应在10个交易日内调整。}
- id: stock-fund-equity-like-of-total-assets-date-2036-01-01-date-2040-12-31
  reads: 2036 年 1 月 1 日及以后且 2040 年 12 月 31 日及以前，股票及计入权益类的基金的合计市值占基金总资产的比例 ≥ 15% 且 ≤ 40%
  measure: value(stock or (fund and equity_like))
  base: total_assets
  min: 15%
  max: 40%
  when: date >= 2036-01-01 and date <= 2040-12-31
  cure: 10 trading days
  sources:
  - {clause: 三(二)2-3), lines: [49, 49], quote: 2036年1月1日至2040年12月31日，权益类资产占基金资产的15%-40%；}
  - {clause: 三(二)18, lines: [68, 68], quote: 致使投资比例不符合第4项、第5项、第6项、第16项、第17项以外其他各项的，应在10个交易日内调整。}
- id: stock-fund-equity-like-of-total-assets-date-2041-01-01-date-2045-12-31
  reads: 2041 年 1 月 1 日及以后且 2045 年 12 月 31 日及以前，股票及计入权益类的基金的合计市值占基金总资产的比例 ≥ 5% 且 ≤ 30%
  measure: value(stock or (fund and equity_like))
  base: total_assets
  min: 5%
  max: 30%
  when: date >= 2041-01-01 and date <= 2045-12-31
  cure: 10 trading days
  sources:
  - {clause: 三(二)2-4), lines: [50, 50], quote: 2041年1月1日至2045年12月31日，权益类资产占基金资产的5%-30%；}
  - {clause: 三(二)18, lines: [68, 68], quote: 致使投资比例不符合第4项、第5项、第6项、第16项、第17项以外其他各项的，应在10个交易日内调整。}
- id: stock-fund-equity-like-of-total-assets-date-2046-01-01
  reads: 2046 年 1 月 1 日及以后，股票及计入权益类的基金的合计市值 ≤ 基金总资产的 20%
  measure: value(stock or (fund and equity_like))
  base: total_assets
  max: 20%
  when: date >= 2046-01-01
  cure: 10 trading days
  sources:
  - {clause: 三(二)2-5), lines: [51, 51], quote: 2046年1月1日起，权益类资产占基金资产的0%-20%；}
  - {clause: 三(二)18, lines: [68, 68], quote: 致使投资比例不符合第4项、第5项、第6项、第16项、第17项以外其他各项的，应在10个交易日内调整。}
- id: commodity-fund-equity-etf-equity-fund-mixed-fund-stock-of-total-6544d9
  reads: 商品基金、股票型 ETF、股票型基金、混合型基金及股票的合计市值 ≤ 基金总资产的 60%
  measure: value(commodity_fund or equity_etf or equity_fund or mixed_fund or stock)
  base: total_assets
  max: 60%
  cure: 10 trading days
  sources:
  - {clause: 三(二)3, lines: [52, 52], quote: 股票、股票型基金、混合型基金和商品基金合计不超过基金资产的60%；}
  - {clause: 三(二)18, lines: [68, 68], quote: 致使投资比例不符合第4项、第5项、第6项、第16项、第17项以外其他各项的，应在10个交易日内调整。}
- id: cash-floor
  reads: 现金及 1 年内到期的政府债券的合计市值 ≥ 基金资产净值的 5%
  measure: value(cash or (government_bond and due_within(1 year)))
  base: nav
  min: 5%
  cure: none
  sources:
  - {clause: 三(二)4, lines: [53, 53], quote: 本基金应备有不少于基金资产净值5%的现金或到期日在一年以内的政府债券，现金中不含结算备付金、存出保证金与应收申购款；}
  - {clause: 三(二)18, lines: [68, 68], quote: 致使投资比例不符合第4项、第5项、第6项、第16项、第17项以外其他各项的，应在10个交易日内调整。}
- id: fund-per-security
  reads: 单只基金市值 ≤ 基金资产净值的 20%
  measure: value(fund)
  per: security
  base: nav
  max: 20%
  cure: 20 trading days
  sources:
  - {clause: 三(二)5, lines: [54, 54], quote: 本基金持有任何一只基金的市值，不超过本基金资产净值的20%；}
  - {clause: 三(二)18, lines: [68, 68], quote: 因市场涨跌、基金规模变化等基金管理人之外的因素，致使投资比例不符合第5项、第6项的，基金管理人应在20个交易日内调整；}
- id: manager-fofs-fund-per-security-of-fund-net-assets
  reads: 管理人的全部基金中基金合计：单只基金市值 ≤ 被投资基金净资产的 20%（ETF 联接基金不受此限）
  measure: value(fund)
  per: security
  holder: manager_fofs
  exempt: [feeder]
  base: fund_net_assets
  max: 20%
  cure: 20 trading days
  sources:
  - {clause: 三(二)6, lines: [55, 55], quote: 基金管理人管理的全部基金中基金（ETF联接基金除外）合计持有同一只基金，不超过该被投资基金净资产的20%，净资产以其最近一期定期报告为准；}
  - {clause: 三(二)18, lines: [68, 68], quote: 因市场涨跌、基金规模变化等基金管理人之外的因素，致使投资比例不符合第5项、第6项的，基金管理人应在20个交易日内调整；}
- id: shortest-age-fund
  reads: 基金的最短运作期限 ≥ 2 年
  measure: shortest_age(fund)
  min: 2 years
  cure: 10 trading days
  sources:
  - {clause: 三(二)7, lines: [56, 56], quote: 被投资基金的运作期限应不短于2年，其最近一期定期报告披露的净资产应不少于2亿元；}
  - {clause: 三(二)18, lines: [68, 68], quote: 致使投资比例不符合第4项、第5项、第6项、第16项、第17项以外其他各项的，应在10个交易日内调整。}
- id: lowest-net-assets-fund
  reads: 基金的最低净资产 ≥ 2 亿元
  measure: lowest_net_assets(fund)
  min: 200000000 CNY
  cure: 10 trading days
  sources:
  - {clause: 三(二)7, lines: [56, 56], quote: 被投资基金的运作期限应不短于2年，其最近一期定期报告披露的净资产应不少于2亿元；}
  - {clause: 三(二)18, lines: [68, 68], quote: 致使投资比例不符合第4项、第5项、第6项、第16项、第17项以外其他各项的，应在10个交易日内调整。}
- id: money-fund-of-total-assets
  reads: 货币市场基金市值 ≤ 基金总资产的 15%
  measure: value(money_fund)
  base: total_assets
  max: 15%
  cure: 10 trading days
  sources:
  - {clause: 三(二)8, lines: [57, 57], quote: 货币市场基金占基金资产的比例不超过15%，商品基金占基金资产的比例不超过10%；}
  - {clause: 三(二)18, lines: [68, 68], quote: 致使投资比例不符合第4项、第5项、第6项、第16项、第17项以外其他各项的，应在10个交易日内调整。}
- id: commodity-fund-of-total-assets
  reads: 商品基金市值 ≤ 基金总资产的 10%
  measure: value(commodity_fund)
  base: total_assets
  max: 10%
  cure: 10 trading days
  sources:
  - {clause: 三(二)8, lines: [57, 57], quote: 货币市场基金占基金资产的比例不超过15%，商品基金占基金资产的比例不超过10%；}
  - {clause: 三(二)18, lines: [68, 68], quote: 致使投资比例不符合第4项、第5项、第6项、第16项、第17项以外其他各项的，应在10个交易日内调整。}
- id: hk-recognised-fund-qdii-fund-of-total-assets
  reads: 香港互认基金及 QDII 基金的合计市值 ≤ 基金总资产的 20%
  measure: value(hk_recognised_fund or qdii_fund)
  base: total_assets
  max: 20%
  cure: 10 trading days
  sources:
  - {clause: 三(二)9, lines: [58, 58], quote: QDII基金和香港互认基金合计不超过基金资产的20%；}
  - {clause: 三(二)18, lines: [68, 68], quote: 致使投资比例不符合第4项、第5项、第6项、第16项、第17项以外其他各项的，应在10个交易日内调整。}
- id: fund-closed-end
  reads: 封闭运作或定期开放的基金市值 ≤ 基金资产净值的 10%
  measure: value(fund and closed_end)
  base: nav
  max: 10%
  cure: 10 trading days
  sources:
  - {clause: 三(二)10, lines: [59, 59], quote: 封闭运作基金和定期开放基金的市值，合计不超过基金资产净值的10%；}
  - {clause: 三(二)18, lines: [68, 68], quote: 致使投资比例不符合第4项、第5项、第6项、第16项、第17项以外其他各项的，应在10个交易日内调整。}
- id: stock-hk-connect-of-stock
  reads: 港股通股票市值 ≤ 股票市值的 50%
  measure: value(stock and hk_connect)
  base: value(stock)
  max: 50%
  cure: 10 trading days
  sources:
  - {clause: 三(二)11, lines: [60, 60], quote: 港股通标的股票不超过本基金股票资产的50%；}
  - {clause: 三(二)18, lines: [68, 68], quote: 致使投资比例不符合第4项、第5项、第6项、第16项、第17项以外其他各项的，应在10个交易日内调整。}
- id: single-issuer
  reads: 单一发行人的证券市值 ≤ 基金资产净值的 10%
  measure: value(company_security)
  per: issuer
  base: nav
  max: 10%
  cure: 10 trading days
  sources:
  - {clause: 三(二)12, lines: [61, 61], quote: 本基金持有一家公司发行的证券（不含基金份额），按市值计不超过基金资产净值的10%；}
  - {clause: 三(二)18, lines: [68, 68], quote: 致使投资比例不符合第4项、第5项、第6项、第16项、第17项以外其他各项的，应在10个交易日内调整。}
- id: manager-funds-quantity-company-security-per-security-of-issue-size
  reads: 管理人的全部基金合计：单只证券数量 ≤ 该证券发行规模的 10%
  measure: quantity(company_security)
  per: security
  holder: manager_funds
  base: issue_size
  max: 10%
  cure: 10 trading days
  sources:
  - {clause: 三(二)13, lines: [62, 62], quote: 基金管理人管理的全部基金合计持有一家公司发行的证券（不含基金份额），总量不超过该证券的10%；}
  - {clause: 三(二)18, lines: [68, 68], quote: 致使投资比例不符合第4项、第5项、第6项、第16项、第17项以外其他各项的，应在10个交易日内调整。}
- id: manager-open-funds-quantity-stock-per-issuer-of-float-shares
  reads: 管理人的全部开放式基金合计：单一发行人的股票数量 ≤ 该公司可流通股票的 15%
  measure: quantity(stock)
  per: issuer
  holder: manager_open_funds
  base: float_shares
  max: 15%
  cure: 10 trading days
  sources:
  - {clause: 三(二)14, lines: [63, 63], quote: 对同一家上市公司，基金管理人管理的全部开放式基金所持可流通股票不超过该公司可流通股票的15%，基金管理人管理的全部投资组合所持可流通股票不超过该公司可流通股票的30%；}
  - {clause: 三(二)18, lines: [68, 68], quote: 致使投资比例不符合第4项、第5项、第6项、第16项、第17项以外其他各项的，应在10个交易日内调整。}
- id: manager-portfolios-quantity-stock-per-issuer-of-float-shares
  reads: 管理人的全部投资组合合计：单一发行人的股票数量 ≤ 该公司可流通股票的 30%
  measure: quantity(stock)
  per: issuer
  holder: manager_portfolios
  base: float_shares
  max: 30%
  cure: 10 trading days
  sources:
  - {clause: 三(二)14, lines: [63, 63], quote: 对同一家上市公司，基金管理人管理的全部开放式基金所持可流通股票不超过该公司可流通股票的15%，基金管理人管理的全部投资组合所持可流通股票不超过该公司可流通股票的30%；}
  - {clause: 三(二)18, lines: [68, 68], quote: 致使投资比例不符合第4项、第5项、第6项、第16项、第17项以外其他各项的，应在10个交易日内调整。}
- id: traded-stock-subscribe-of-total-assets
  reads: 股票的当日申购金额 ≤ 基金总资产的 100%
  measure: traded(stock and subscribe)
  base: total_assets
  max: 100%
  cure: 10 trading days
  sources:
  - {clause: 三(二)15, lines: [64, 64], quote: 参与股票发行申购的，本基金申报的金额不超过基金总资产，申报的股票数量不超过本次发行的总量；}
  - {clause: 三(二)18, lines: [68, 68], quote: 致使投资比例不符合第4项、第5项、第6项、第16项、第17项以外其他各项的，应在10个交易日内调整。}
- id: traded-quantity-stock-subscribe-per-security-of-offering-size
  reads: 单只股票的当日申购数量 ≤ 本次发行总量的 100%
  measure: traded_quantity(stock and subscribe)
  per: security
  base: offering_size
  max: 100%
  cure: 10 trading days
  sources:
  - {clause: 三(二)15, lines: [64, 64], quote: 参与股票发行申购的，本基金申报的金额不超过基金总资产，申报的股票数量不超过本次发行的总量；}
  - {clause: 三(二)18, lines: [68, 68], quote: 致使投资比例不符合第4项、第5项、第6项、第16项、第17项以外其他各项的，应在10个交易日内调整。}
- id: illiquid
  reads: 流动性受限资产市值 ≤ 基金资产净值的 15%
  measure: value(illiquid)
  base: nav
  max: 15%
  cure: none
  bars_new_purchases: true
  sources:
  - {clause: 三(二)16, lines: [65, 65], quote: 本基金主动投资于流动性受限资产，其市值总计不超过基金资产净值的15%；}
  - {clause: 三(二)16, lines: [65, 65], quote: 非因基金管理人的原因超出的，不得主动新增这类投资；}
- id: leverage
  reads: 基金总资产 ≤ 基金资产净值的 140%
  measure: total_assets
  base: nav
  max: 140%
  cure: 10 trading days
  sources:
  - {clause: 三(二)18, lines: [67, 67], quote: 本基金的资产总值不超过资产净值的140%。}
  - {clause: 三(二)18, lines: [68, 68], quote: 致使投资比例不符合第4项、第5项、第6项、第16项、第17项以外其他各项的，应在10个交易日内调整。}
fees:
- id: management-fee-a
  reads: A 类份额管理费年费率 0.8%，按前一日基金资产净值扣除所持本管理人管理的基金后的余额计提，一年按当年天数计，次月首日起 5 个工作日内支付
  kind: management
  share_class: A
  rate: 0.8%
  base: previous_nav
  excludes: own_managed_funds
  day_count: actual
  pay_within: 5 working days
  sources:
  - {clause: 十一(一), lines: [116, 116], quote: A类基金份额的管理费年费率为0.80%，Y类基金份额的管理费年费率为0.40%。}
  - {clause: 十一(一), lines: [118, 118], quote: E是该类份额前一日的基金资产净值扣除其中所持基金管理人管理的其他基金后的余额，余额为负的取0。}
  - {clause: 十一(三), lines: [123, 123], quote: 管理费与托管费按月汇总，由基金托管人在次月初5个工作日内从基金财产中支付。}
- id: management-fee-y
  reads: Y 类份额管理费年费率 0.4%，按前一日基金资产净值扣除所持本管理人管理的基金后的余额计提，一年按当年天数计，次月首日起 5 个工作日内支付
  kind: management
  share_class: "Y"
  rate: 0.4%
  base: previous_nav
  excludes: own_managed_funds
  day_count: actual
  pay_within: 5 working days
  sources:
  - {clause: 十一(一), lines: [116, 116], quote: A类基金份额的管理费年费率为0.80%，Y类基金份额的管理费年费率为0.40%。}
  - {clause: 十一(一), lines: [118, 118], quote: E是该类份额前一日的基金资产净值扣除其中所持基金管理人管理的其他基金后的余额，余额为负的取0。}
  - {clause: 十一(三), lines: [123, 123], quote: 管理费与托管费按月汇总，由基金托管人在次月初5个工作日内从基金财产中支付。}
- id: custody-fee-a
  reads: A 类份额托管费年费率 0.15%，按前一日基金资产净值扣除所持本托管人托管的基金后的余额计提，一年按当年天数计，次月首日起 5 个工作日内支付
  kind: custody
  share_class: A
  rate: 0.15%
  base: previous_nav
  excludes: own_custodied_funds
  day_count: actual
  pay_within: 5 working days
  sources:
  - {clause: 十一(二), lines: [120, 120], quote: A类基金份额的托管费年费率为0.15%，Y类基金份额的托管费年费率为0.075%。}
  - {clause: 十一(二), lines: [122, 122], quote: E是该类份额前一日的基金资产净值扣除其中所持基金托管人托管的其他基金后的余额，余额为负的取0。}
  - {clause: 十一(三), lines: [123, 123], quote: 管理费与托管费按月汇总，由基金托管人在次月初5个工作日内从基金财产中支付。}
- id: custody-fee-y
  reads: Y 类份额托管费年费率 0.075%，按前一日基金资产净值扣除所持本托管人托管的基金后的余额计提，一年按当年天数计，次月首日起 5 个工作日内支付
  kind: custody
  share_class: "Y"
  rate: 0.075%
  base: previous_nav
  excludes: own_custodied_funds
  day_count: actual
  pay_within: 5 working days
  sources:
  - {clause: 十一(二), lines: [120, 120], quote: A类基金份额的托管费年费率为0.15%，Y类基金份额的托管费年费率为0.075%。}
  - {clause: 十一(二), lines: [122, 122], quote: E是该类份额前一日的基金资产净值扣除其中所持基金托管人托管的其他基金后的余额，余额为负的取0。}
  - {clause: 十一(三), lines: [123, 123], quote: 管理费与托管费按月汇总，由基金托管人在次月初5个工作日内从基金财产中支付。}
cutoffs:
- id: fund-subscription
  reads: "场外基金申购指令：基金管理人须在当日 14:00 前办理"
  event: fund_subscription
  party: manager
  time: "14:00"
  sources:
  - {clause: 六(三), lines: [91, 91], quote: "申购场外基金的划款指令，基金管理人应不晚于申购当日14:00发送，并附申购申请单。"}
- id: same-day-payment
  reads: "当日到账指令：基金管理人须在当日 15:00 前办理"
  event: same_day_payment
  party: manager
  time: "15:00"
  sources:
  - {clause: 六(四), lines: [92, 92], quote: "其他需要当天到账的划款指令，基金管理人应不晚于当天15:00发送；"}
- id: timed-payment
  reads: 定时到账指令：须至少提前 90 分钟办理
  event: timed_payment
  lead: 90 minutes
  sources:
  - {clause: 六(四), lines: [92, 92], quote: 对到账时间有特定要求的，应提前90分钟发送。}
- id: funding
  reads: "补足交收头寸：基金管理人须在 T+1 日 10:30 前办理"
  event: funding
  party: manager
  day: T+1
  time: "10:30"
  sources:
  - {clause: 七(一), lines: [97, 97], quote: "场内交易的应付资金有缺口的，基金管理人应不晚于T+1日10:30补足。"}
- id: net-receivable
  reads: "净应收款划入：基金管理人须在当日 15:30 前办理"
  event: net_receivable
  party: manager
  time: "15:30"
  sources:
  - {clause: 七(三), lines: [99, 99], quote: "抵扣后本基金应收的净额，基金管理人应不晚于交收日15:30划入托管账户；"}
- id: net-payable
  reads: "净应付款划出：基金托管人须在当日 12:00 前办理"
  event: net_payable
  party: custodian
  time: "12:00"
  sources:
  - {clause: 七(三), lines: [99, 99], quote: "本基金应付的净额，基金托管人应不晚于交收日12:00划出。"}
office_hours:
- id: office-hours
  reads: "工作时间：09:00–11:30，13:30–17:00"
  periods: [["09:00", "11:30"], ["13:30", "17:00"]]
  sources:
  - {clause: 六(二), lines: [90, 90], quote: "基金托管人在工作日9:00-11:30、13:30-17:00处理指令。"}
deadlines:
- id: subscription-settlement
  reads: 申购款交收：须在申请日后 4 个工作日内完成
  task: subscription_settlement
  within: 4 working days
  sources:
  - {clause: 七(二), lines: [98, 98], quote: 申购款在T+4日内交收，赎回款在T+6日内交收。}
- id: redemption-settlement
  reads: 赎回款交收：须在申请日后 6 个工作日内完成
  task: redemption_settlement
  within: 6 working days
  sources:
  - {clause: 七(二), lines: [98, 98], quote: 申购款在T+4日内交收，赎回款在T+6日内交收。}
- id: quarterly-report
  reads: 编制季度报告：基金管理人须在期末后 15 个工作日内完成
  task: quarterly_report
  party: manager
  within: 15 working days
  sources:
  - {clause: 八(三), lines: [106, 106], quote: 基金管理人在季度结束后15个工作日内完成季度报告，在上半年结束后2个月内完成中期报告，在会计年度结束后3个月内完成年度报告。}
- id: interim-report
  reads: 编制中期报告：基金管理人须在期末后 2 个月内完成
  task: interim_report
  party: manager
  within: 2 months
  sources:
  - {clause: 八(三), lines: [106, 106], quote: 基金管理人在季度结束后15个工作日内完成季度报告，在上半年结束后2个月内完成中期报告，在会计年度结束后3个月内完成年度报告。}
- id: annual-report
  reads: 编制年度报告：基金管理人须在期末后 3 个月内完成
  task: annual_report
  party: manager
  within: 3 months
  sources:
  - {clause: 八(三), lines: [106, 106], quote: 基金管理人在季度结束后15个工作日内完成季度报告，在上半年结束后2个月内完成中期报告，在会计年度结束后3个月内完成年度报告。}
retention:
- id: material-contracts
  reads: 重大合同：由基金管理人和基金托管人保存至少 20 年
  records: material_contracts
  period: 20 years
  keepers: [manager, custodian]
  sources:
  - {clause: 五(三), lines: [85, 85], quote: 双方各自保管所持的重大合同原件，保管期限不少于20年。}
- id: holder-register
  reads: 基金份额持有人名册：由登记机构自基金账户销户起保存至少 20 年
  records: holder_register
  period: 20 years
  keepers: [registrar]
  from: account_closure
  sources:
  - {clause: 十二, lines: [125, 125], quote: 基金份额持有人名册由登记机构负责保存，自基金账户销户之日起不得少于20年。}
- id: archives
  reads: 业务档案：由基金管理人和基金托管人保存至少 20 年
  records: archives
  period: 20 years
  keepers: [manager, custodian]
  sources:
  - {clause: 十三, lines: [127, 127], quote: 与本基金有关的账册、凭证、报告和业务往来记录，基金管理人与基金托管人均应妥善存档，存档期限不少于20年。}
  - {clause: 十六(二), lines: [134, 134], quote: 清算的账册和文件由基金托管人保存，保存期不少于20年。}
terms:
- id: nav-precision
  reads: 基金份额净值精度（元）：0.0001
  kind: nav_precision
  value: "0.0001"
  sources:
  - {clause: 八(一), lines: [104, 104], quote: 本基金各类基金份额净值均精确到0.0001元。}
- id: error-report-threshold
  reads: 估值错误报告阈值：0.25%
  kind: error_report_threshold
  value: 0.25%
  sources:
  - {clause: 八(二), lines: [105, 105], quote: 某类份额的估值误差达到该类基金份额净值的0.25%的，基金管理人须向基金托管人通报，并向中国证监会报告；}
- id: error-announce-threshold
  reads: 估值错误公告阈值：0.5%
  kind: error_announce_threshold
  value: 0.5%
  sources:
  - {clause: 八(二), lines: [105, 105], quote: 误差达到该类基金份额净值的0.5%的，基金管理人须予公告。}
prohibitions:
- id: scope
  reads: 只可持有股票、债券、基金、银行存款、同业存单、质押式逆回购、买断式逆回购、结算备付金、存出保证金、应收申购款、其他资产及负债
  holdings: not (stock or bond or fund or deposit or ncd or reverse_repo or outright_reverse_repo or settlement_reserve or margin_deposit or subscription_receivable or other_asset or liability)
  assumed: [投资范围按原文列明的资产类别认定，不含“其他金融工具”等兜底表述；现金、备付金、保证金、应收款和负债视为允许]
  sources:
  - {clause: 三(一), lines: [42, 42], quote: 本基金的投资范围包括经中国证监会核准或注册的公开募集证券投资基金（含QDII基金、商品基金和香港互认基金）、境内上市的股票及存托凭证、港股通标的股票、债券、同业存单、银行存款和债券回购。}
- id: no-abs-future-stock-option
  reads: 不得持有资产支持证券、期货及股票期权
  holdings: abs or future or stock_option
  sources:
  - {clause: 三(一), lines: [42, 42], quote: 本基金不投资股指期货、国债期货、股票期权和资产支持证券。}
- id: no-fund-of-funds
  reads: 不得持有基金中基金
  holdings: fund_of_funds
  sources:
  - {clause: 三(三)1, lines: [71, 71], quote: 本基金不得持有其他基金中基金；}
- id: no-structured-fund
  reads: 不得持有分级基金
  holdings: structured_fund
  sources:
  - {clause: 三(三)2, lines: [72, 72], quote: 本基金不得持有分级基金份额；}
- id: no-underwriting
  reads: 本基金不得承销证券，不得违规放贷或提供担保
  act: 本基金不得承销证券，不得违规放贷或提供担保
  sources:
  - {clause: 三(三)3, lines: [73, 73], quote: 本基金不得承销证券，不得违规放贷或提供担保；}
- id: no-unlimited-liability
  reads: 本基金不得从事须承担无限责任的投资，不得向基金管理人、基金托管人出资
  act: 本基金不得从事须承担无限责任的投资，不得向基金管理人、基金托管人出资
  sources:
  - {clause: 三(三)4, lines: [74, 74], quote: 本基金不得从事须承担无限责任的投资，不得向基金管理人、基金托管人出资；}
- id: no-insider-dealing
  reads: 本基金不得卷入内幕交易、操纵价格等不正当交易活动
  act: 本基金不得卷入内幕交易、操纵价格等不正当交易活动
  sources:
  - {clause: 三(三)5, lines: [75, 75], quote: 本基金不得卷入内幕交易、操纵价格等不正当交易活动。}
manual:
- reason: collateral is not in the holdings
  reads: 质押品或担保物的资质无法从持仓判断
  sources:
  - {clause: 三(二)17, lines: [66, 66], quote: 本基金向私募类证券资管产品融出回购资金，质押品应符合本基金的投资范围；}
unparsed: []
coverage:
  percentages: {total: 33, rules: 32, manual: 0, unparsed: 0, other: {definition: 1}}
  clock_times: {total: 9, rules: 9, manual: 0, unparsed: 0}
  retention_phrases: {total: 4, rules: 4, manual: 0, unparsed: 0}
  day_periods:
    total: 4
    rules: 4
    manual: 0
    unparsed: 0
  listed_items: {total: 23, rules: 21, manual: 1, unparsed: 0, other: {lead_in: 1}}
