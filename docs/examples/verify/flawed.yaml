# A fictional pack with three faults.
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
  base: nav
  max: 15%
  sources: [{clause: 三(二)3, quote: 本基金所持同一公司证券的市值不得超过基金资产净值的10%；}]
- id: warrants
  measure: value(warrant and stock)
  base: nav
  max: 3%
  sources: [{clause: 三(二)4, quote: 本基金所持权证的市值合计不得超过基金资产净值的3%。}]
