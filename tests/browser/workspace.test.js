// A day in the workspace, with no command typed.

import assert from "node:assert/strict";
import { mkdirSync } from "node:fs";
import { test } from "node:test";

import { checkedIn, desk } from "./support.js";

/** @typedef {import("playwright-core").Page} Page */

const FIRST = checkedIn("docs/examples/review/fund.txt");
const SECOND = FIRST.replace("青禾股票", "白桦股票")
  .replace("云杉计划专项债券", "紫竹类别的存单")
  .replace("净值的3%", "净值的2%");

/**
 * Drops files on the page, as from a file manager.
 * @param {Page} page
 * @param {Record<string, string>} files
 */
async function drop(page, files) {
  const dataTransfer = await page.evaluateHandle((named) => {
    const transfer = new DataTransfer();
    for (const [name, text] of Object.entries(named)) transfer.items.add(new File([text], name));
    return transfer;
  }, files);
  await page.dispatchEvent("main", "drop", { dataTransfer });
}

/**
 * @param {Page} page
 * @param {string} words
 */
function card(page, words) {
  return page.locator(".card:not([data-id=notice])", { hasText: words });
}

/**
 * @param {Page} page
 * @param {string} fund
 */
async function openFund(page, fund) {
  await page.getByRole("link", { name: fund }).click();
  await page.locator(".card.selected").waitFor();
}

/** @param {Page} page */
function saved(page) {
  return page.locator("#kept", { hasText: "已保存" }).waitFor();
}

test("two documents are dropped in, reviewed, and used to judge holdings after a restart", async (t) => {
  const { workspace, killWorkspace, run, read, path } = await desk(t);
  let page = await workspace();
  await drop(page, { "青禾.txt": FIRST, "白桦.txt": SECOND, "说明.png": "" });
  await page.getByText("已添加 2 份文件").waitFor();
  assert.match(await page.locator("#uploads").innerText(), /说明\.png：不是协议文件/);

  await openFund(page, "示例青禾股票");
  assert.match((await page.locator("#paragraphs .role-unknown").allInnerTexts()).join(""), /云杉/);
  assert.match(await card(page, "云杉").locator(".proposal").innerText(), /债券市值 ≤ 基金资产净值的 15%/);
  await page.keyboard.press("a");
  await saved(page);

  await page.getByRole("link", { name: "工作台" }).click();
  await openFund(page, "示例白桦股票");
  await page.keyboard.press("e");
  await page.getByLabel("改写条款").fill("本基金持有的紫竹存单不超过基金资产净值的15%");
  await page.locator(".restated .problem").waitFor();
  await page.getByRole("button", { name: "提交" }).click();
  assert.match(await page.locator("#editor-fault").innerText(), /尚未读懂/);
  await page.getByLabel("改写条款").fill("本基金持有的同业存单不超过基金资产净值的15%");
  await page.locator(".restated .reads", { hasText: "同业存单市值 ≤ 基金资产净值的 15%" }).waitFor();
  await page.getByRole("button", { name: "提交" }).click();
  await saved(page);

  await page.getByRole("link", { name: "工作台" }).click();
  await page.getByRole("link", { name: "相同条款", exact: true }).click();
  await card(page, "140%").getByRole("button", { name: "确认（2 处）" }).click();
  await card(page, "140%").waitFor({ state: "detached" });

  await killWorkspace();
  page = await workspace();
  await page.locator("td.progress", { hasText: "沿用先例 1" }).nth(1).waitFor();
  assert.deepEqual(
    (await page.locator("td.progress").allInnerTexts()).map((text) => text.slice(0, 5)),
    ["2 / 8", "2 / 8"],
  );

  await page.locator("tr", { hasText: "示例青禾股票" }).getByRole("link", { name: "核对持仓" }).click();
  await page.getByText("下载本基金的空白持仓表").waitFor();
  await drop(page, { "持仓.csv": checkedIn("docs/examples/review/holdings.csv") });
  await page.getByLabel("估值日期").fill("2026-06-30");
  await page.keyboard.press("Enter");
  assert.match(
    await page.locator(".verdict.breach").innerText(),
    /10\.2400%[^]*600001\s+甲能源\s+\S+\s+10,240,000\.00/,
  );

  await openFund(page, "示例青禾股票");
  const [download] = await Promise.all([page.waitForEvent("download"), page.getByText("下载监督事项表").click()]);
  assert.equal(download.suggestedFilename(), "青禾-投资监督事项表.xlsx");
  await download.saveAs(path("table.xlsx"));
  assert.ok(read("table.xlsx").startsWith("PK") && read("table.xlsx").includes("xl/worksheets/sheet7.xml"));

  assert.equal(run("--strict", "build", "funds", "--out", "packs").status, 0);
  assert.match(read("packs/青禾.yaml"), /measure: value\(bond\)\n\s+base: nav\n\s+max: 15%[^]*?state: accepted/);
  assert.match(read("packs/白桦.yaml"), /measure: value\(ncd\)\n\s+base: nav\n\s+max: 15%[^]*?state: written/);
  for (const name of ["青禾", "白桦"])
    assert.match(read(`packs/${name}.yaml`), /max: 140%[^]*?precedent: 示例白桦股票/);
});

test("a decision is shared only on purpose, and a near clause shows what differs", async (t) => {
  const page = await (await desk(t)).workspace();
  await drop(page, { "青禾.txt": FIRST, "白桦.txt": SECOND });
  await page.getByRole("link", { name: "示例白桦股票" }).waitFor();
  await openFund(page, "示例青禾股票");
  const confirm = async (/** @type {string} */ words) => {
    await card(page, words).locator("header").click();
    await page.keyboard.press("c");
    await saved(page);
  };
  await confirm("140%");
  await confirm("单一发行人");
  await card(page, "单一发行人").locator("header").click();
  await page.keyboard.press("p");
  await page.getByText("此决定已作为先例").waitFor();
  await page.getByLabel("相同条款一并决定").check();
  await confirm("权证市值");
  await confirm("托管费年费率");

  await page.getByRole("link", { name: "工作台" }).click();
  await openFund(page, "示例白桦股票");
  assert.equal(await page.locator("#progress-text").innerText(), "已审核 2 / 8，沿用先例 2");
  const near = page.locator(".card[data-id=warrant]");
  await near.locator("header").click();
  assert.deepEqual(await near.locator(".state-open, del, ins").allInnerTexts(), ["待审核", "3%", "2%"]);
});

test("a new version shows what it changes before it is taken", async (t) => {
  const page = await (await desk(t)).workspace();
  await drop(page, { "青禾.txt": FIRST });
  await page.getByRole("link", { name: "新版本" }).click();
  await page.getByRole("button", { name: "选择新版本" }).waitFor();
  await drop(page, { "修订.txt": FIRST.replace("净值的3%", "净值的5%") });
  assert.match(await page.locator("td.change").innerText(), /放宽[^]*上限：3% → 5%/);
  await page.getByRole("button", { name: "采用新版本" }).click();
  await card(page, "权证市值 ≤ 基金资产净值的 5%").waitFor();
});

test("a contract and supplements are added to a fund, which shows what changes and from which day", async (t) => {
  const qinghe = (/** @type {string} */ name) => checkedIn(`corpus/qinghe.fund/qinghe-${name}.txt`);
  const { workspace, run, read } = await desk(t);
  const page = await workspace();
  await drop(page, { "协议.txt": qinghe("agreement") });
  await openFund(page, "青禾远见");
  await card(page, "140%").locator("header").click();
  await page.keyboard.press("c");
  await saved(page);

  await drop(page, { "别家.txt": qinghe("supplement-1").replaceAll("青禾远见", "白桦成长") });
  await page.getByRole("alert").getByText("这是“白桦成长混合型证券投资基金”的文件").waitFor();
  await drop(page, { "合同.txt": qinghe("contract"), "补充一.txt": qinghe("supplement-1") });
  assert.match(await page.locator(".preview").innerText(), /1 项已审核[^]*2026-06-16 起[^]*0\.2% → 0\.15%[^]*自始适用/);
  await page.getByRole("button", { name: "加入本基金" }).click();
  await page.getByText("规则的历次变化").waitFor();

  await page.getByRole("link", { name: "基金", exact: true }).click();
  await page.getByRole("button", { name: "选择文件夹" }).waitFor();
  await drop(page, { "补充二.txt": qinghe("supplement-2") });
  await page.getByRole("link", { name: "加入“青禾远见" }).click();
  assert.match(await page.locator(".preview").innerText(), /2026-09-01 起[^]*上限：20% → 15%/);
  await page.getByRole("button", { name: "加入本基金" }).click();
  await page.locator(".papers li:not(.candidate)", { hasText: "补充二.txt" }).waitFor();

  await page.getByRole("link", { name: "去审核" }).click();
  await page.locator(".card[data-id=illiquid] header").click();
  assert.equal(await page.locator("#document-name").innerText(), "合同.txt");
  assert.equal(await page.locator("#paragraphs .role-bound:visible").first().innerText(), "15%");
  const fee = page.locator(".card[data-id=custody-fee]");
  await fee.locator("header").click();
  assert.match(
    await fee.innerText(),
    /2026-06-16 起修改[^]*补充一\.txt[^]*由0\.20%调低至0\.15%[^]*协议\.txt 四\(二\) 读作/,
  );
  assert.match((await page.locator("#paragraphs .chosen:visible").allInnerTexts()).join(""), /调低至0\.15%/);
  await page.getByRole("button", { name: "托管协议", exact: true }).click();
  assert.match((await page.locator(".rewritten:visible").allInnerTexts()).join(""), /持有的全部权证/);

  assert.equal(run("--strict", "build", "funds", "--out", "packs").status, 0);
  assert.match(read("packs/协议.yaml"), /max: 140%[^]*?state: confirmed[^]*effective: "2026-09-01/);
});

test("a whole folder is added, with the folders in it", async (t) => {
  const { workspace, path, write, read } = await desk(t);
  mkdirSync(path("档案/2026"), { recursive: true });
  write("档案/青禾.txt", FIRST);
  write("档案/2026/白桦.txt", SECOND);
  const page = await workspace();
  await page.getByLabel("选择文件夹").setInputFiles(path("档案"));
  await page.getByRole("link", { name: "示例白桦股票" }).waitFor();
  await page.getByText("已添加 2 份文件").waitFor();
  assert.equal(read("funds/档案/2026/白桦.txt"), SECOND);
});

test("a decision that was not saved does not stay on the page", async (t) => {
  const { workspace, killWorkspace } = await desk(t);
  const page = await workspace();
  await drop(page, { "青禾.txt": FIRST });
  await openFund(page, "示例青禾股票");
  await page.keyboard.press("c");
  await saved(page);
  await killWorkspace();
  await page.keyboard.press("c");
  await page.getByRole("alert").getByText("未能保存").waitFor();
  await page.locator("#progress-text", { hasText: "已审核 1 / 8" }).waitFor();
});

test("a name from a document stays text in every view", async (t) => {
  const markup = "<img src=x onerror=alert(1)>";
  const page = await (await desk(t)).workspace();
  await drop(page, { "a.txt": FIRST.replace("云杉计划", `云杉计划${markup}`) });
  await page.getByRole("link", { name: "示例青禾股票" }).waitFor();
  for (const [view, words] of [
    ["相同条款", markup],
    ["未识别用语", markup],
    ["限额与费率对照", "≤ 140%"],
  ]) {
    await page.getByRole("link", { name: view, exact: true }).click();
    await page.getByText(words).first().waitFor();
    assert.equal(await page.locator("img").count(), 0);
  }
});
