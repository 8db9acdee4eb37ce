# A fictional pack with a fault for each check.
format: 1
limits:
- id: stocks
  measure: value(stock)
  base: total_assets
  min: 80%
  sources: [{clause: 三(二)1, quote: 本基金的股票资产不低于基金资产的80%；}]
- id: bonds
  measure: value(bond)
  base: total_assets
  min: 30%
  sources: [{clause: 三(二)2, quote: 本基金的债券资产不低于基金资产的30%；}]
- id: single-issuer
  measure: value(company_security)
  per: issuer
  base: total_assets
  max: 10%
  sources: [{clause: 三(二)3, quote: 本基金所持同一公司证券的市值不得超过基金资产净值的10%；}]
- id: warrants
  measure: value(warrant)
  base: total_assets
  max: 300%
  sources: [{clause: 三(二)4, quote: 本基金所持权证的市值合计不得超过基金资产的300%。}]
fees:
- id: custody-fee
  kind: custody
  rate: 25%
  sources: [{clause: 十一(二), quote: 本基金的托管费年费率为25%。}]
