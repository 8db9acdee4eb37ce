// The forms can show any rule, and give back unchanged what the reviewer did not touch.

import assert from "node:assert/strict";
import { test } from "node:test";

import { checkedIn, desk } from "./support.js";

const LIMIT = { base: "nav", max: "10%" };

/** A rule of every kind, and every shape of expression. */
const PACK = {
  format: 1,
  limits: [
    { ...LIMIT, measure: "value(cash or (government_bond and due_within(1 year))) - futures_margin" },
    { ...LIMIT, measure: "value(bond and not (rated_below(AA+) or flag(绿色)))", min: "0.5%", min_exclusive: true },
    { ...LIMIT, measure: "total_assets", when: "not (before_open(10 working days) or open_period)", cure: "none" },
    { ...LIMIT, measure: "value(not stock)", when: "date <= 2035-12-31 and holds(future and not short)" },
    { measure: "average_maturity(asset)", max: "60 days", when: "top10_holder_share > 50%" },
    { measure: "lowest_rating(abs)", min: "BBB", cure: "3 months", cure_from: "rating_report" },
    { measure: "lowest_net_assets(fund)", min: "100000000 CNY", bars_new_purchases: true },
    {
      ...LIMIT,
      measure: "quantity(stock)",
      base: "float_shares",
      per: "issuer",
      holder: "manager_open_funds",
      same_custodian: true,
      exempt: ["index_replicating"],
    },
  ],
  prohibitions: [{ holdings: "not (stock or bond or cash)" }, { act: "承销证券" }],
  fees: [{ kind: "sales_service", share_class: "C", rate: "0.4%", day_count: "actual", pay_within: "1 working day" }],
  cutoffs: [
    { event: "funding", party: "manager", day: "T+1", time: "09:30" },
    { event: "timed_payment", lead: "2 working hours" },
  ],
  office_hours: [{ periods: [["09:00", "11:30"]] }],
  deadlines: [{ task: "annual_report", within: "3 months" }],
  retention: [{ records: "archives", period: "statutory", keepers: ["manager", "custodian"] }],
  terms: [{ kind: "nav_precision", value: "0.0001" }],
};

/**
 * Opens each rule's form and submits it untouched.
 * @param {import("playwright-core").Page} page
 * @returns {Promise<string[]>} the rules whose form said anything but that nothing had changed
 */
function misreadRules(page) {
  return page.evaluate(() => {
    const find = (/** @type {string} */ selector) => /** @type {HTMLElement} */ (document.querySelector(selector));
    const buttons = [...document.querySelectorAll("button")].filter(({ textContent }) => textContent === "更正");
    if (!buttons.length) return ["there is no rule"];
    return buttons.flatMap((button) => {
      button.click();
      find("#editor [type=submit]").click();
      const said = find("#editor-fault").textContent;
      find("#editor-cancel").click();
      return said.startsWith("与识别结果相同") ? [] : `${button.closest("article")?.dataset.id}: ${said}`;
    });
  });
}

test("every shape of rule passes through its form unchanged", async (t) => {
  const { write, review } = await desk(t);
  const withIds = Object.entries(PACK).map(([list, rules]) => [
    list,
    Array.isArray(rules) ? rules.map((rule, index) => ({ id: `${list}-${index}`, ...rule })) : rules,
  ]);
  write("pack.json", JSON.stringify(Object.fromEntries(withIds)));
  assert.deepEqual(await misreadRules(await review("pack.json")), []);
});

for (const name of ["money", "periodic-open", "fof"]) {
  test(`every rule of corpus/${name}.txt passes through its form unchanged`, async (t) => {
    const { write, review } = await desk(t);
    write("fund.txt", checkedIn(`corpus/${name}.txt`));
    assert.deepEqual(await misreadRules(await review("fund.txt")), []);
  });
}
