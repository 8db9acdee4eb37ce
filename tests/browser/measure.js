// Times a workspace of many filings, made from the corpus: `node tests/browser/measure.js TUOGUAN [FILINGS]`.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { setTimeout as pause } from "node:timers/promises";

const [program, filings = "1000"] = process.argv.slice(2);
const RUNS = 9;

const folder = mkdtempSync(join(tmpdir(), "tuoguan-measure-"));
const corpus = new URL("../../corpus/", import.meta.url);
const texts = readdirSync(corpus)
  .filter((name) => name.endsWith(".txt"))
  .map((name) => readFileSync(new URL(name, corpus), "utf8"));
for (let number = 0; number < Number(filings); number += 1) {
  // Every filing has a few wordings of its own, and shares the rest.
  const text = texts[number % texts.length].replaceAll("净值的10%", `净值的${9 + number / 10000}%`);
  writeFileSync(join(folder, `${number}.txt`), text);
}

const server = spawn(program, ["open", folder, "--no-browser"]);
const [address] = await once(createInterface(server.stdout), "line");

/**
 * @param {string} path
 * @param {object} [body]
 */
async function ask(path, body) {
  const response = await fetch(address + path, body && { method: "POST", body: JSON.stringify(body) });
  if (!response.ok) throw new Error(await response.text());
  return response.text();
}

async function built() {
  for (;;) {
    const totals = JSON.parse(await ask("api/totals"));
    if (!totals.building) return totals;
    await pause(500);
  }
}

/**
 * @param {string} label
 * @param {(run: number) => Promise<unknown>} work
 */
async function time(label, work, runs = RUNS) {
  const times = [];
  for (let run = 0; run < runs; run += 1) {
    const start = performance.now();
    await work(run);
    times.push(performance.now() - start);
  }
  times.sort((one, other) => one - other);
  console.log(`${label}: median ${times[runs >> 1].toFixed(0)} ms, slowest ${times[runs - 1].toFixed(0)} ms`);
}

try {
  await time("first build", built, 1);
  console.log(await built());
  const lists = ["totals", "funds?most=100", "wordings", "matrix?most=100&most_columns=40", "unknown"];
  for (const list of lists) await time(list, () => ask(`api/${list}`));
  await time("a fund's page", (run) => ask(`review?file=${run}.txt`));

  const page = JSON.parse((await ask("review?file=0.txt")).split('id="data">')[1].split("</script>")[0]);
  const signature = { by: "合规岗", at: "2026-07-01T09:00:00+08:00" };
  await time("a decision in one fund", (run) => {
    const journal = { decisions: [{ subject: page.items[run].subject, state: "confirmed", ...signature }] };
    return ask("api/decide", { file: "0.txt", sha256: page.review.document.sha256, journal });
  });
  const { rows } = JSON.parse(await ask("api/wordings"));
  await time(`a precedent for up to ${rows[0][0].funds} funds`, (run) =>
    ask("api/settle", { wordings: [rows[run][0].wording], state: "confirmed", signature }),
  );
  await time("copying those into the reviews", built, 1);

  // Late in a review, nearly every wording has its precedent.
  const signOff = JSON.parse(readFileSync(join(folder, "tuoguan-signoff.json"), "utf8"));
  const [model] = signOff.precedents;
  /** @type {Wording[]} */
  const rest = JSON.parse(await ask("api/wordings?most=1000000")).rows.flat();
  for (const { wording, sources } of rest.slice(RUNS)) {
    const subject = { ...model.subject, key: wording, quote: sources[0][1] };
    signOff.precedents.push({ ...model, subject, precedent: { ...model.precedent, wording } });
  }
  writeFileSync(join(folder, "tuoguan-signoff.json"), JSON.stringify(signOff));
  await time(`copying ${signOff.precedents.length} precedents into the reviews`, built, 1);
  await time("a fund's page, then", (run) => ask(`review?file=${run}.txt`));
  await time("a precedent, then", (run) =>
    ask("api/settle", { wordings: [rest[run].wording], state: "confirmed", signature }),
  );
} finally {
  server.kill();
  await once(server, "exit");
  rmSync(folder, { recursive: true });
}
