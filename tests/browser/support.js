// A scratch folder, the command and a browser, for one test at a time.

import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { after } from "node:test";
import { pathToFileURL } from "node:url";

import { chromium } from "playwright-core";

const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM,
  args: ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"],
});
after(() => browser.close());

/** @param {string} path from the root of the checkout */
export function checkedIn(path) {
  return readFileSync(new URL(`../../${path}`, import.meta.url), "utf8");
}

/**
 * A folder and a browser profile of the test's own. The test fails on any error in a page, and on
 * any request for more than the page itself or the workspace that the test has started.
 * @param {import("node:test").TestContext} test
 */
export async function desk(test) {
  const folder = mkdtempSync(join(tmpdir(), "tuoguan-browser-"));
  const context = await browser.newContext({ viewport: { width: 1440, height: 900 }, timezoneId: "Asia/Shanghai" });
  /** @type {string[]} */
  const faults = [];
  context.on("weberror", (error) => faults.push(error.error().message));
  /** @type {{server: import("node:child_process").ChildProcess, address: string}[]} */
  const workspaces = [];
  const isOwn = (/** @type {string} */ url) => workspaces.some(({ address }) => url.startsWith(address));
  // The browser logs each request that a workspace refuses, or is no longer there to answer.
  const isRefusal = (/** @type {string} */ url) => isOwn(url) && url.includes("/api/");
  context.on(
    "console",
    (message) => message.type() === "error" && !isRefusal(message.location().url) && faults.push(message.text()),
  );
  context.on(
    "request",
    (request) => request.isNavigationRequest() || isOwn(request.url()) || faults.push(request.url()),
  );
  const killWorkspace = async () => {
    const { server } = workspaces.at(-1) ?? {};
    if (server?.kill("SIGKILL")) await once(server, "exit");
  };
  context.on("dialog", (dialog) => dialog.accept());
  test.after(async () => {
    await context.close();
    await killWorkspace();
    rmSync(folder, { recursive: true });
    assert.deepEqual(faults, []);
  });

  /** @param {string[]} args */
  const run = (...args) =>
    spawnSync(process.env.TUOGUAN ?? "tuoguan", ["--lang", "en", ...args], { cwd: folder, encoding: "utf8" });
  return {
    run,
    killWorkspace,
    path: (/** @type {string} */ name) => join(folder, name),
    read: (/** @type {string} */ name) => readFileSync(join(folder, name), "utf8"),
    write: (/** @type {string} */ name, /** @type {string} */ text) => writeFileSync(join(folder, name), text),

    /**
     * Writes a file's page, opens it and signs in.
     * @param {string[]} args
     */
    async review(...args) {
      const { status, stderr } = run("report", "--out", "page.html", ...args);
      assert.notEqual(status, 2, stderr);
      const page = await context.newPage();
      await page.goto(pathToFileURL(join(folder, "page.html")).href);
      await page.getByLabel("审核人姓名").fill("合规岗");
      return page;
    },

    /** Starts a workspace on the folder `funds`, opens its page and signs in. */
    async workspace() {
      const server = spawn(process.env.TUOGUAN ?? "tuoguan", ["open", "funds", "--no-browser"], { cwd: folder });
      const [address] = await once(createInterface(server.stdout), "line");
      workspaces.push({ server, address });
      const page = await context.newPage();
      await page.goto(address);
      await page.getByLabel("审核人姓名").fill("合规岗");
      return page;
    },

    /**
     * Presses the save button, and puts the download in the folder.
     * @param {import("playwright-core").Page} page
     */
    async save(page) {
      const [download] = await Promise.all([page.waitForEvent("download"), page.locator("#save").click()]);
      await download.saveAs(join(folder, download.suggestedFilename()));
      return download.suggestedFilename();
    },
  };
}
