// A reviewer's day: decide on the page, save, rebuild, and find the decisions in the pack.

import assert from "node:assert/strict";
import { test } from "node:test";

import { checkedIn, desk } from "./support.js";

/** @typedef {import("playwright-core").Page} Page */

const AGREEMENT = checkedIn("docs/examples/review/fund.txt");

/** @param {import("node:test").TestContext} test */
async function reviewing(test, agreement = AGREEMENT) {
  const own = await desk(test);
  own.write("fund.txt", agreement);
  return { ...own, page: await own.review("fund.txt") };
}

/**
 * @param {Page} page
 * @param {string} words
 */
function card(page, words) {
  return page.locator(".card:not([data-id=notice])", { hasText: words });
}

/**
 * Chooses a card and presses one of its buttons.
 * @param {Page} page
 * @param {string} words
 * @param {string} label
 */
async function press(page, words, label, note = "") {
  await card(page, words).locator("header").click();
  await card(page, words).getByLabel("备注").fill(note);
  await card(page, words).getByRole("button", { name: label, exact: true }).click();
}

/**
 * @param {Page} page
 * @param {string} key
 */
function field(page, key) {
  return page.locator(`#editor [data-key=${key}]`);
}

/** @param {Page} page */
async function submit(page) {
  await page.getByRole("button", { name: "提交" }).click();
  return page.locator("#editor-fault").textContent();
}

/** @param {Page} page */
function progress(page) {
  return page.locator("#progress-text").textContent();
}

test("a correction made on the page is in the rebuilt pack, which verifies", async (t) => {
  const { page, save, run, read } = await reviewing(t);
  await press(page, "权证市值", "更正", "补充协议已调低");
  await field(page, "max").getByRole("textbox").fill("２.５");
  assert.match((await submit(page)) ?? "", /^2\.5% 不见于原文/);
  assert.match((await submit(page)) ?? "", /请写明理由/, "a note is no reason");
  await page.getByLabel("理由").fill("见其第二条");
  assert.equal(await submit(page), "");
  assert.match(await card(page, "权证市值").innerText(), /上限：3% → 2\.5%\s+2\.5% 不见于原文。理由：见其第二条/);
  assert.equal(await save(page), "fund.review.json");
  const saved = read("fund.review.json");

  const build = run("build", "fund.txt", "--out", "packs");
  assert.equal(build.status, 0, build.stdout + build.stderr);
  const pack = read("packs/fund.yaml");
  assert.match(pack, /权证市值 ≤ 基金资产净值的 2\.5%/);
  assert.match(pack, /state: corrected, by: 合规岗, date: "\d{4}-\d\d-\d\d", note: 补充协议已调低/);
  assert.equal(read("fund.review.json"), saved);
});

test("a rule is written for an unparsed clause from Chinese choices alone", async (t) => {
  const { page, save, run, read } = await reviewing(t);
  await card(page, "云杉计划").locator("header").click();
  await page.keyboard.press("e");
  // Whatever was proposed is put aside for a blank form.
  await page.getByRole("button", { name: "同一条款的另一条规则" }).click();
  await page.locator("#editor-rules > .stack > .rows > .row > .remove").first().click();
  assert.equal(await submit(page), "监督对象：有一项尚未选择");
  const measure = field(page, "measure");
  await measure.getByRole("combobox").last().selectOption({ label: "市值" });
  await measure.getByRole("combobox").last().selectOption({ label: "债券" });
  await measure.getByRole("button", { name: "一项" }).click();
  await measure.getByRole("combobox").last().selectOption({ label: "自定义标记" });
  await measure.getByRole("textbox").fill("云杉");
  await field(page, "max").getByRole("combobox").selectOption({ label: "比例" });
  await field(page, "max").getByRole("textbox").fill("15");
  assert.equal(await submit(page), "限额为比例时，请选择计算基数");
  await field(page, "base").getByRole("button", { name: "加减项" }).click();
  await field(page, "base").getByRole("combobox").last().selectOption({ label: "基金资产净值" });
  assert.equal(await submit(page), "");
  await save(page);

  assert.equal(run("--strict", "build", "fund.txt", "--out", "packs").status, 0);
  assert.match(read("packs/fund.yaml"), /measure: value\(bond and flag\(云杉\)\)\n\s+base: nav\n\s+max: 15%/);
});

test("a rule that was missed is written on its paragraph", async (t) => {
  const { page, save, run, read, review } = await reviewing(t, `${AGREEMENT}业务档案照此办理。\n`);
  await page.locator("#paragraphs p", { hasText: "照此办理" }).hover();
  await page.getByLabel("为本段补录规则").click();
  await page.getByLabel("规则类别").selectOption("保存期限");
  await field(page, "records").getByRole("combobox").selectOption("业务档案");
  await field(page, "period").getByRole("combobox").selectOption("约定期限");
  await field(page, "period").getByRole("textbox").fill("20");
  assert.match((await submit(page)) ?? "", /^20 ?年 不见于原文/);
  await page.getByLabel("理由").fill("同上一段");
  assert.equal(await submit(page), "");
  await save(page);

  assert.equal(run("build", "fund.txt", "--out", "packs").status, 0);
  assert.match(read("packs/fund.yaml"), /records: archives\n\s+period: 20 years\n[^]*quote: 业务档案照此办理/);
  const next = await review("fund.txt");
  assert.match(await card(next, "照此办理").innerText(), /业务档案：保存至少 20 年/);
  await press(next, "照此办理", "撤销");
  assert.equal(await progress(next), "已审核 0 / 8");
});

test("the build fails until every item is decided, which the keyboard alone can do", async (t) => {
  const { page, save, run } = await reviewing(t);
  const build = () => run("build", "fund.txt", "--out", "packs", "--require-review").status;
  await page.keyboard.press("Escape");
  await page.keyboard.press("x");
  assert.match((await progress(page)) ?? "", /已审核 0 /, "a dismissal needs a reason");
  await page.keyboard.type("不适用于本基金");
  await page.keyboard.press("Escape");
  await page.keyboard.press("x");
  await save(page);
  assert.equal(build(), 1);

  while (await page.locator(".state-open").count()) await page.keyboard.press("c");
  await save(page);
  assert.equal(build(), 0);
});

test("a rule marks its words in the text, and its words choose the rule", async (t) => {
  const { page } = await reviewing(t);
  await card(page, "权证市值").click();
  const marked = async (/** @type {string} */ role) =>
    (await page.locator(`#paragraphs .role-${role}`).allTextContents()).join("");
  assert.match(await marked("subject"), /权证/);
  assert.match(await marked("base"), /^基金资产净值/);
  assert.match(await marked("bound"), /^3%/);

  await page.locator("#paragraphs .figure", { hasText: "140%" }).click();
  assert.match(await page.locator(".card.selected .reads").innerText(), /基金总资产 ≤ 基金资产净值的 140%/);
});

test("what needs a person comes first, and search and filters narrow the list", async (t) => {
  const { page } = await reviewing(t);
  const listed = page.locator(".card:visible .reads");
  assert.match(await listed.first().innerText(), /云杉计划/);
  await page.getByLabel("搜索").fill("权证 ３％");
  assert.deepEqual(await listed.allInnerTexts(), ["权证市值 ≤ 基金资产净值的 3%"]);
  await page.getByLabel("状态").selectOption("已审核");
  assert.equal(await listed.count(), 0);

  await page.getByLabel("搜索").fill("15%");
  await page.getByRole("button", { name: "数字去向" }).click();
  assert.match(await page.locator(".figure-row").first().innerText(), /15%[^]*未能识别/);
});

test("unsaved work survives closing the page, and a saved review can be loaded to go on", async (t) => {
  const { page, save, path } = await reviewing(t);
  await press(page, "权证市值", "确认");
  await page.reload();
  assert.match((await progress(page)) ?? "", /已审核 1 /);
  assert.equal(await page.locator("#saved").textContent(), "未保存");

  const name = await save(page);
  await page.getByRole("button", { name: "放弃草稿" }).click();
  await press(page, "托管费年费率", "确认");
  assert.match((await progress(page)) ?? "", /已审核 1 /);
  await page.locator("#review-file").setInputFiles(path("fund.txt"));
  await page.getByText("不是审核文件").waitFor();
  await page.locator("#review-file").setInputFiles(path(name));
  await page.getByText("已载入 1 条决定").waitFor();
  assert.match((await progress(page)) ?? "", /已审核 2 /);
});

test("an amendment keeps what is unchanged, and shows what is stale or gone", async (t) => {
  const { page, save, write, read, review, run } = await reviewing(t);
  await press(page, "云杉计划", "确认由人工监督");
  await page.getByRole("button", { name: "批量确认" }).click();
  while (await page.locator(".state-open").count()) await page.keyboard.press("c");
  await save(page);
  const amended = AGREEMENT.replace("净值的3%", "净值的2%").replace(/4、.*\n5、/, "4、");
  write("fund.txt", amended);

  const next = await review("fund.txt");
  assert.equal(await next.locator(".state-open").count(), 0);
  assert.match(await card(next, "待重审").innerText(), /权证市值 ≤ 基金资产净值的 2%/);
  await press(next, "待重审", "确认");
  await card(next, "云杉计划").getByRole("button", { name: "已知悉" }).click();
  await save(next);
  assert.equal(run("build", "fund.txt", "--out", "packs", "--require-review").status, 0);
  assert.equal(JSON.parse(read("fund.review.json")).superseded.length, 2);
});

test("text from an agreement or a reviewer stays text", async (t) => {
  const markup = `</script><img src=x onerror="document.title='run'"><!--`;
  const { page, save, review } = await reviewing(t, AGREEMENT.replace("云杉计划", `云杉计划${markup}`));
  await press(page, "云杉计划", "不是规则", markup);
  await save(page);

  const next = await review("fund.txt");
  assert.ok((await next.locator("#paragraphs").innerText()).includes(markup));
  assert.ok((await card(next, "云杉计划").locator(".signature").innerText()).includes(markup));
  assert.equal(await next.locator("img").count(), 0);
});

test("with a portfolio, a limit's bar shows its value against its bound", async (t) => {
  const { write, review } = await desk(t);
  write("fund.txt", AGREEMENT);
  write("holdings.csv", checkedIn("docs/examples/review/holdings.csv"));
  const page = await review("fund.txt", "--portfolio", "holdings.csv", "--date", "2026-06-30", "--warn-at", "80%");
  const isPastBound = async (/** @type {string} */ words) => {
    const [level, bound] = await Promise.all(
      [".level", ".bound"].map((part) => card(page, words).locator(part).boundingBox()),
    );
    return Boolean(level && bound && level.x + level.width > bound.x + bound.width);
  };
  assert.match(await card(page, "单一发行人").innerText(), /违规[^]*10\.2400%[^]*甲能源/);
  assert.match(await card(page, "权证市值").innerText(), /预警[^]*2\.5000%/);
  assert.deepEqual([await isPastBound("单一发行人"), await isPastBound("权证市值")], [true, false]);
});

test("the fund's type and build-up period are corrected", async (t) => {
  const { page, save, run, read } = await reviewing(t);
  await page.getByRole("button", { name: "更正基金信息" }).click();
  await field(page, "type").getByRole("combobox").selectOption("混合型");
  await field(page, "build_up").getByRole("textbox").fill("3");
  assert.equal(await submit(page), "");
  await save(page);
  assert.equal(run("build", "fund.txt", "--out", "packs").status, 0);
  assert.match(
    read("packs/fund.yaml"),
    /type: mixed\n[^]*build_up: 3 months\n\s+review: {state: corrected, by: 合规岗/,
  );
});

test("a second reviewer signs with one key, and cannot be the first", async (t) => {
  const { write, review, save, run } = await desk(t);
  write("fund.txt", AGREEMENT);
  write("tuoguan-signoff.json", '{"format": 1, "second_reviewer": true}');
  const page = await review("fund.txt");
  const build = () => run("build", "fund.txt", "--out", "packs", "--require-review").status;
  await page.keyboard.press("Escape");
  while (await page.locator(".state-open").count()) await page.keyboard.press("c");
  await page.keyboard.press("v");
  assert.equal(await progress(page), "已审核 8 / 8，待复核 8");
  await save(page);
  assert.equal(build(), 1);

  await page.getByLabel("审核人姓名").fill("复核岗");
  await page.keyboard.press("Escape");
  for (let left = 8; left > 0; left -= 1) await page.keyboard.press("v");
  await save(page);
  assert.equal(build(), 0);
});

const ABS = { id: "abs", measure: "value(abs)", base: "nav", max: "20%" };

/** A limit whose cure sentence was not understood, and a lead-in that was not, over one more. */
const DOUBTS = {
  format: 1,
  limits: [{ ...ABS, doubts: [{ unparsed: "cure", part: "cure", clause: "三(二)" }], sources: [{ quote: "20%" }] }],
  unparsed: [
    {
      id: "cure",
      unknown: ["青檀"],
      proposed: { limits: [{ ...ABS, cure: "10 trading days" }] },
      sources: [{ clause: "三(二)", quote: "因青檀因素超限的，应在10个交易日内调整。" }],
    },
    {
      id: "lead-in",
      unknown: ["云杉"],
      proposed: { limits: [{ id: "bond", measure: "value(bond)", base: "nav", max: "40%" }] },
      sources: [{ quote: "参与云杉业务时：" }, { quote: "债券不超过净值的40%。" }],
    },
  ],
};

test("unknown words are marked, one key accepts a proposal, and the editor opens filled in", async (t) => {
  const { write, review, save, run } = await desk(t);
  write("pack.json", JSON.stringify(DOUBTS));
  const page = await review("pack.json");
  const rule = page.locator(".card[data-id=abs]");
  assert.deepEqual(await page.locator(".reads mark").allInnerTexts(), ["青檀", "云杉"]);
  assert.match(await card(page, "青檀").innerText(), /修改现有的 1 条规则，调整期：无 → 10 ?个交易日/);
  assert.match(await rule.innerText(), /调整期有约定，但未能识别[^]*存疑：条款 三\(二\)/);

  await page.keyboard.press("Escape");
  await page.keyboard.press("a");
  assert.match(await rule.innerText(), /待审核[^]*已按条款 三\(二\) 调整，调整期：无 → 10/);
  assert.doesNotMatch(await rule.innerText(), /存疑|未能识别/);

  await page.keyboard.press("e");
  assert.equal(await field(page, "max").getByRole("textbox").inputValue(), "40");
  await field(page, "measure").getByRole("combobox").last().selectOption({ label: "信用债" });
  assert.equal(await submit(page), "");
  await save(page);
  const report = run("report", "pack.json", "--review", "pack.review.json", "--out", "next.html", "--strict");
  assert.equal(report.status, 0, report.stderr);
  const next = await review("pack.json", "--review", "pack.review.json");
  assert.match(await card(next, "云杉").innerText(), /信用债市值 ≤ 基金资产净值的 40%/);
});
