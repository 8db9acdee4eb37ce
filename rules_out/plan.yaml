format: 1
document: {file: plan.txt, sha256: "fe0b5026230afb7bcd9bca70dae3a1d8d007113908e630b8bec571bd67e624a3", kind: fund_contract}
fund:
  name: 澄川稳盈三号集合资产管理计划
  manager: 澄川证券资产管理有限公司
  custodian: 望海银行股份有限公司
  type: bond
  traits: [plan]
  build_up: 6 months
definitions:
  future: index_future or bond_future or commodity_future
limits:
- id: abs-bond-fund-commercial-paper-corporate-bond-deposit-financial-bond-local-850c90
  reads: 资产支持证券、债券型基金、短期融资券、企业债及公司债、银行存款、金融债、地方政府债、中期票据、货币市场基金、同业存单、买断式逆回购、政策性金融债、质押式逆回购及国债的合计市值占基金总资产的比例 ≥ 80% 且 ≤ 100%
  measure: value(abs or bond_fund or commercial_paper or corporate_bond or deposit or financial_bond or local_government_bond or medium_term_note or money_fund or ncd or outright_reverse_repo or policy_bank_bond or reverse_repo or treasury_bond)
  base: total_assets
  min: 80%
  max: 100%
  cure: 15 trading days
  cure_from: tradable
  assumed: [本项不在限制清单之内，调整期限按清单之后的一般规定]
  sources:
  - {clause: 第五节、二(一), lines: [33, 33], quote: 固定收益类资产占计划总资产的80%-100%；}
  - {clause: 第二节、二, lines: [12, 12], quote: 本计划投资于固定收益类资产的比例不低于计划总资产的80%。}
  - {clause: 第五节、一(一), lines: [29, 29], quote: 固定收益类资产：银行存款、同业存单、国债、地方政府债、金融债、企业债、公司债、中期票据、短期融资券、资产支持证券、债券逆回购、货币市场基金、债券型基金；}
  - {clause: 第五节、三(六), lines: [43, 43], quote: 因证券市场波动、计划规模变动等管理人之外的因素导致被动超标的，管理人应在相关资产恢复交易之日起十五个交易日内调整完毕。}
- id: equity-etf-equity-fund-stock-of-total-assets
  reads: 股票型 ETF、股票型基金及股票的合计市值 < 基金总资产的 20%
  measure: value(equity_etf or equity_fund or stock)
  base: total_assets
  max: 20%
  max_exclusive: true
  cure: 15 trading days
  cure_from: tradable
  assumed: [本项不在限制清单之内，调整期限按清单之后的一般规定]
  sources:
  - {clause: 第五节、二(二), lines: [34, 34], quote: 权益类资产占计划总资产的比例为0%至20%（不含）；}
  - {clause: 第五节、一(二), lines: [30, 30], quote: 权益类资产：股票、股票型基金；}
  - {clause: 第五节、三(六), lines: [43, 43], quote: 因证券市场波动、计划规模变动等管理人之外的因素导致被动超标的，管理人应在相关资产恢复交易之日起十五个交易日内调整完毕。}
- id: notional-bond-future-of-total-assets
  reads: 期货和衍生品账户权益 > 基金总资产的 20% 时，国债期货合约价值 < 基金总资产的 80%
  measure: notional(bond_future)
  base: total_assets
  max: 80%
  max_exclusive: true
  when: measured(derivative_equity of total_assets) > 20%
  cure: 15 trading days
  cure_from: tradable
  assumed: [本项不在限制清单之内，调整期限按清单之后的一般规定]
  sources:
  - {clause: 第五节、二(三), lines: [35, 35], quote: 期货和衍生品类资产的持仓合约价值低于计划总资产的80%，或期货和衍生品账户权益不超过计划总资产的20%。}
  - {clause: 第五节、一(三), lines: [31, 31], quote: 期货和衍生品类资产：国债期货。}
  - {clause: 第五节、三(六), lines: [43, 43], quote: 因证券市场波动、计划规模变动等管理人之外的因素导致被动超标的，管理人应在相关资产恢复交易之日起十五个交易日内调整完毕。}
- id: leverage
  reads: 基金总资产 ≤ 基金资产净值的 200%
  measure: total_assets
  base: nav
  max: 200%
  cure: 15 trading days
  cure_from: tradable
  sources:
  - {clause: 第五节、三(一), lines: [37, 37], quote: 本计划的总资产不得超过净资产的200%；}
  - {clause: 第五节、三(六), lines: [43, 43], quote: 因证券市场波动、计划规模变动等管理人之外的因素导致被动超标的，管理人应在相关资产恢复交易之日起十五个交易日内调整完毕。}
- id: investment-not-central-bank-bill-local-government-bond-policy-bank-bond-075c0a
  reads: 所投资产（不含央行票据、地方政府债、政策性金融债及国债）的市值（按同一资产逐项计算） ≤ 基金资产净值的 25%
  measure: value(investment and not (central_bank_bill or local_government_bond or policy_bank_bond or treasury_bond))
  per: asset
  base: nav
  max: 25%
  cure: 15 trading days
  cure_from: tradable
  assumed: [例外未写明针对哪一项，按适用于其前的各项限制理解]
  sources:
  - {clause: 第五节、三(二), lines: [38, 38], quote: 本计划投资于同一资产的资金，不得超过本计划资产净值的25%；}
  - {clause: 第五节、三(二), lines: [38, 38], quote: 银行活期存款、国债、中央银行票据、政策性金融债、地方政府债券除外；}
  - {clause: 第五节、三(六), lines: [43, 43], quote: 因证券市场波动、计划规模变动等管理人之外的因素导致被动超标的，管理人应在相关资产恢复交易之日起十五个交易日内调整完毕。}
- id: manager-private-funds-quantity-investment-not-central-bank-bill-local-government-c32e8b
  reads: 管理人的全部私募基金或集合计划合计：所投资产（不含央行票据、地方政府债、政策性金融债及国债）的数量（按同一资产逐项计算） ≤ 该证券发行规模的 25%
  measure: quantity(investment and not (central_bank_bill or local_government_bond or policy_bank_bond or treasury_bond))
  per: asset
  holder: manager_private_funds
  base: issue_size
  max: 25%
  cure: 15 trading days
  cure_from: tradable
  assumed: [例外未写明针对哪一项，按适用于其前的各项限制理解]
  sources:
  - {clause: 第五节、三(二), lines: [38, 38], quote: 管理人管理的全部集合资产管理计划投资于同一资产的资金，不得超过该资产的25%。}
  - {clause: 第五节、三(二), lines: [38, 38], quote: 银行活期存款、国债、中央银行票据、政策性金融债、地方政府债券除外；}
  - {clause: 第五节、三(六), lines: [43, 43], quote: 因证券市场波动、计划规模变动等管理人之外的因素导致被动超标的，管理人应在相关资产恢复交易之日起十五个交易日内调整完毕。}
- id: leverage-measured-bond-per-issuer-group-of-nav-50
  reads: 同一发行人及其关联方的债券市值 > 基金资产净值的 50% 时，基金总资产 ≤ 基金资产净值的 120%
  measure: total_assets
  base: nav
  max: 120%
  when: measured(value(bond) per issuer_group of nav) > 50%
  cure: 15 trading days
  cure_from: tradable
  sources:
  - {clause: 第五节、三(三), lines: [39, 39], quote: 本计划投资于同一发行人及其关联方发行的债券的比例超过净资产50%的，本计划的总资产不得超过净资产的120%；}
  - {clause: 第五节、三(六), lines: [43, 43], quote: 因证券市场波动、计划规模变动等管理人之外的因素导致被动超标的，管理人应在相关资产恢复交易之日起十五个交易日内调整完毕。}
- id: lowest-rating-credit-bond
  reads: 信用债的最低信用评级 ≥ AA
  measure: lowest_rating(credit_bond)
  min: AA
  cure: 15 trading days
  cure_from: tradable
  sources:
  - {clause: 第五节、三(四), lines: [40, 40], quote: 信用债的债项评级不低于AA；}
  - {clause: 第五节、三(六), lines: [43, 43], quote: 因证券市场波动、计划规模变动等管理人之外的因素导致被动超标的，管理人应在相关资产恢复交易之日起十五个交易日内调整完毕。}
- id: realisable
  reads: 开放期内，约定期限内可变现的资产市值 ≥ 基金资产净值的 10%
  measure: value(realisable)
  base: nav
  min: 10%
  when: open_period
  cure: 15 trading days
  cure_from: tradable
  assumed: [可在原文所定期限内变现的资产，须在持仓中标记为 realisable]
  sources:
  - {clause: 第五节、三(五), lines: [41, 41], quote: 开放退出期内，本计划7个工作日可变现资产的价值不低于计划资产净值的10%；}
  - {clause: 第五节、三(六), lines: [43, 43], quote: 因证券市场波动、计划规模变动等管理人之外的因素导致被动超标的，管理人应在相关资产恢复交易之日起十五个交易日内调整完毕。}
thresholds:
- id: stop-loss-line
  reads: 止损线：累计份额净值 ≥ 0.8 元
  measure: cumulative_nav
  min: 0.8 CNY
  line: stop_loss
  sources:
  - {clause: 第五节、五, lines: [47, 47], quote: 累计净值跌破止损线0.8元时，管理人应变现全部资产。}
fees:
- id: management-fee
  reads: 管理费年费率 0.4%，按前一日基金资产净值计提，一年按 365 天计，次季首日起 5 个工作日内支付
  kind: management
  rate: 0.4%
  base: previous_nav
  day_count: fixed_365
  pay_within: 5 working days
  quarterly: true
  sources:
  - {clause: 第九节、一, lines: [62, 62], quote: 本计划的管理费按前一日计划资产净值的0.4%年费率计提。}
  - {clause: 第九节、一, lines: [63, 63], quote: H＝E×0.4%÷365}
  - {clause: 第九节、一, lines: [64, 64], quote: 管理费每日计提，于次季度首日起5个工作日内支付。}
- id: custody-fee
  reads: 托管费年费率 0.015%，按前一日基金资产净值计提，次季首日起 5 个工作日内支付
  kind: custody
  rate: 0.015%
  base: previous_nav
  pay_within: 5 working days
  quarterly: true
  sources:
  - {clause: 第九节、二, lines: [66, 66], quote: 托管费：【0.015】%/年。}
  - {clause: 第九节、二, lines: [67, 67], quote: 托管费每日按前一日计划资产净值计提，于次季度首日起5个工作日内支付。}
cutoffs:
- id: same-day-payment
  reads: "当日到账指令：基金管理人须在当日 14:30 前办理"
  event: same_day_payment
  party: manager
  time: "14:30"
  sources:
  - {clause: 第七节、一, lines: [53, 53], quote: "管理人要求当日到账的，应在当日14:30前发送指令。"}
- id: timed-payment
  reads: 定时到账指令：基金管理人须至少提前 2 个工作小时办理
  event: timed_payment
  party: manager
  lead: 2 working hours
  sources:
  - {clause: 第七节、二, lines: [54, 54], quote: 要求指定时点到账的指令，管理人应提前2个工作小时发送。}
- id: futures-transfer
  reads: "期货出入金指令：基金管理人须在当日 14:00 前办理"
  event: futures_transfer
  party: manager
  time: "14:00"
  sources:
  - {clause: 第七节、三, lines: [55, 55], quote: "银期转账指令晚于14:00到达的，托管人尽力办理，但不承诺当日划出。"}
- id: funding
  reads: "补足交收头寸：基金管理人须在 T+1 日 11:00 前办理"
  event: funding
  party: manager
  day: T+1
  time: "11:00"
  sources:
  - {clause: 第八节, lines: [58, 58], quote: "本计划出现超买的，管理人应在次一工作日上午11:00前补足资金。"}
retention:
- id: archives
  reads: 业务档案：由基金管理人和基金托管人自基金合同终止起保存至少 20 年
  records: archives
  period: 20 years
  keepers: [manager, custodian]
  from: contract_end
  sources:
  - {clause: 第三节、一(二), lines: [17, 17], quote: 保存本计划的会计账册、交易记录等资料，保存期限自本计划终止之日起不少于20年。}
  - {clause: 第三节、二(二), lines: [20, 20], quote: 保存托管业务的账册和凭证，保存期限自本计划终止之日起不少于20年。}
- id: liquidation
  reads: 清算账册及文件：由基金管理人保存至少 20 年
  records: liquidation
  period: 20 years
  keepers: [manager]
  sources:
  - {clause: 第十节, lines: [73, 73], quote: 清算账册及文件由管理人保存20年以上。}
terms:
- id: performance-fee-hurdle
  reads: 业绩报酬计提基准：3.8%
  kind: performance_fee_hurdle
  value: 3.8%
  sources:
  - {clause: 第九节、三, lines: [69, 69], quote: 本计划的业绩报酬计提基准为年化3.8%，计提比例为40%。}
- id: performance-fee-share
  reads: 业绩报酬计提比例：40%
  kind: performance_fee_share
  value: 40%
  sources:
  - {clause: 第九节、三, lines: [69, 69], quote: 本计划的业绩报酬计提基准为年化3.8%，计提比例为40%。}
- id: performance-fee-interval
  reads: 业绩报酬计提的最短间隔（月）：6
  kind: performance_fee_interval
  value: "6"
  sources:
  - {clause: 第九节、三, lines: [70, 70], quote: 业绩报酬的提取频率不超过每6个月一次。}
prohibitions:
- id: scope
  reads: 只可持有政府债券、银行存款、政策性金融债、金融债、企业债及公司债、中期票据、短期融资券、同业存单、资产支持证券、股票型 ETF、股票型基金、债券型基金、货币市场基金、质押式逆回购、买断式逆回购、结算备付金、存出保证金、应收申购款、其他资产、国债期货、负债及股票（不含港股通的部分）
  holdings: not ((stock and not hk_connect) or government_bond or deposit or policy_bank_bond or financial_bond or corporate_bond or medium_term_note or commercial_paper or ncd or abs or equity_etf or equity_fund or bond_fund or money_fund or reverse_repo or outright_reverse_repo or settlement_reserve or margin_deposit or subscription_receivable or other_asset or bond_future or liability)
  assumed: [投资范围按原文列明的资产类别认定，不含“其他金融工具”等兜底表述；现金、备付金、保证金、应收款和负债视为允许, “固定收益类证券”“金融衍生品”等概括性表述，按该类的全部品种认定]
  sources:
  - {clause: 第五节、一(一), lines: [29, 29], quote: 固定收益类资产：银行存款、同业存单、国债、地方政府债、金融债、企业债、公司债、中期票据、短期融资券、资产支持证券、债券逆回购、货币市场基金、债券型基金；}
  - {clause: 第五节、一(二), lines: [30, 30], quote: 权益类资产：股票、股票型基金；}
  - {clause: 第五节、一(三), lines: [31, 31], quote: 期货和衍生品类资产：国债期货。}
manual:
- reason: it says which rating to enter in the holdings
  reads: 本条规定评级的取值口径，录入持仓时须遵照
  sources:
  - {clause: 第五节、三(四), lines: [40, 40], quote: 没有债项评级的，以主体评级为准；}
- reason: looking through needs the holdings of the lower products
  reads: 穿透计算须取得下层产品的持仓，须人工核对
  sources:
  - {clause: 第五节、三(六), lines: [42, 42], quote: 本计划投资于其他资产管理产品的，按照穿透原则合并计算上述比例。}
- reason: related parties are not in the holdings
  reads: 关联关系无法从持仓判断
  sources:
  - {clause: 第六节, lines: [50, 50], quote: 单笔金额达到计划资产净值8%的关联交易为重大关联交易，须事先取得投资者同意。}
unparsed: []
coverage:
  percentages: {total: 21, rules: 18, manual: 1, unparsed: 0, other: {large_redemption: 1, own_money: 1}}
  clock_times: {total: 3, rules: 3, manual: 0, unparsed: 0}
  retention_phrases: {total: 3, rules: 3, manual: 0, unparsed: 0}
  day_periods:
    total: 4
    rules: 4
    manual: 0
    unparsed: 0
  listed_items: {total: 9, rules: 8, manual: 1, unparsed: 0}
