format: 1
date: 2026-06-30
effective_date: 2024-03-01
holdings: holdings.csv
others:
- {name: 示例成长, holdings: other.csv, kind: open_ended_fund, same_custodian: true}
