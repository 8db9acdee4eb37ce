format: 1
date: 2026-06-30
effective_date: 2024-03-01
previous_nav: "100000000.00"
holdings: holdings.csv
trades: trades.csv
others:
- {name: 示例澄川成长, holdings: other.csv, kind: open_ended_fund, same_custodian: true}
