// Starts the workspace: shows the view that the address names, and keeps it up to date.

import { byId, fill, inputById } from "../../../report/page/script/dom.js";
import { request } from "../../../report/page/script/request.js";
import { startReviewer } from "../../../report/page/script/reviewer.js";
import { fundsView } from "./funds.js";
import { holdingsView } from "./holdings.js";
import { matrixView } from "./matrix.js";
import { papersView } from "./papers.js";
import { changed, showTrouble } from "./parts.js";
import { unknownView } from "./unknown.js";
import { addDocuments, droppedFiles } from "./upload.js";
import { versionsView } from "./versions.js";
import { wordingsView } from "./wordings.js";

/** In milliseconds: how often to look for changes while documents are being built, and otherwise. */
const [WHILE_BUILDING, WHILE_IDLE] = [500, 4000];

/** @type {Record<string, (query: URLSearchParams) => View>} */
const VIEWS = {
  funds: fundsView,
  wordings: wordingsView,
  matrix: matrixView,
  unknown: unknownView,
  holdings: holdingsView,
  versions: versionsView,
  papers: papersView,
};

/** @type {View} */
let view;
let shownTotals = "";
let lookTimer = 0;
let isLooking = false;

async function look() {
  if (isLooking) return;
  isLooking = true;
  clearTimeout(lookTimer);
  /** @type {Totals | void} */
  const totals = await request("api/totals").catch(showTrouble);
  if (totals) {
    showTrouble();
    fill(byId("folder"), totals.folder);
    inputById("second-reviewer").checked = totals.second_reviewer;
    const isNew = JSON.stringify(totals) !== shownTotals;
    shownTotals = JSON.stringify(totals);
    if (isNew) await view.refresh(totals);
  }
  isLooking = false;
  lookTimer = window.setTimeout(
    look,
    !totals ? WHILE_IDLE : !shownTotals ? 0 : totals.building ? WHILE_BUILDING : WHILE_IDLE,
  );
}

function lookAgain() {
  shownTotals = "";
  look();
}

function showView() {
  const [, wanted, query] = /^#?([^?]*)\??(.*)/.exec(location.hash) ?? [];
  const name = Object.hasOwn(VIEWS, wanted) ? wanted : "funds";
  for (const link of document.querySelectorAll("nav a"))
    link.ariaCurrent = String(link.getAttribute("href") === `#${name}`);
  view = VIEWS[name](new URLSearchParams(query));
  fill(byId("view"), view.node);
  lookAgain();
}

/** @param {DragEvent} event */
async function takeDrop(event) {
  event.preventDefault();
  document.body.classList.remove("dragged-over");
  const dropped = event.dataTransfer ? await droppedFiles(event.dataTransfer) : [];
  if (!dropped.length) return;
  if (view.take) return view.take(dropped.map(({ file }) => file));
  location.hash = "funds";
  addDocuments(dropped);
}

async function setSecondReviewer() {
  const box = inputById("second-reviewer");
  if (box.checked || confirm("关闭后，未经复核的决定也算审核完毕。确定关闭吗？")) {
    await request("api/settings", { second_reviewer: box.checked }).catch(showTrouble);
  }
  lookAgain();
}

startReviewer();
changed.listen(lookAgain);
inputById("second-reviewer").onchange = setSecondReviewer;
addEventListener("hashchange", showView);
addEventListener("dragover", (event) => {
  event.preventDefault();
  document.body.classList.add("dragged-over");
});
addEventListener("dragleave", () => document.body.classList.remove("dragged-over"));
addEventListener("drop", takeDrop);
showView();
