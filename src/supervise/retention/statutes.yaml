# The periods that `statutory` stands for. Nothing here shows that a rule is still in force.
# `seen` is `read` where the row was checked against the regulation's text, and `quoted` where only against a third
# party's quotation of it.
format: 1
statutes:
- source: 《证券投资基金法》（2015年）第102条
  seen: read
  keeper: registrar
  records: [holder_register]
  period: 20 years
  from: account_closure
- source: 《证券投资基金托管业务管理办法》（2020年7月10日起施行）第17条
  seen: quoted
  keeper: custodian
  records: [archives, material_contracts, holder_register, liquidation, registrar_data, instructions]
  period: 20 years
