// Keeping the journal in a workspace: each change is sent as it is made, and the files have the last word.

import { data } from "./data.js";
import { byId, fill, inputById } from "./dom.js";
import { journalChanged, journalEdits, replaceJournal } from "./journal.js";
import { address, refusalText, request, upload } from "./request.js";

/** In milliseconds: how often to look for decisions that were made elsewhere. */
const LOOK_EVERY = 5000;

let queue = Promise.resolve();
let waiting = 0;
/** Counts what was sent, so that an answer from before a change is not taken for the latest. */
let sent = 0;

/** @param {string} message */
function showTrouble(message) {
  fill(byId("trouble-text"), message);
  byId("trouble").hidden = false;
}

/** @param {Ledger} ledger */
function takeLedger({ sha256, review, precedents }) {
  if (sha256 !== data.hosting?.sha256) return showTrouble("协议文件已在别处改动，请刷新本页。");
  if (data.hosting) data.hosting.precedents = precedents;
  replaceJournal(review);
}

function fetchLedger() {
  return request(address("api/review", { file: data.hosting?.file ?? "" }));
}

/**
 * Changes go one at a time, in order. The page then shows what the files hold, so a refused one disappears.
 * @param {string} path
 * @param {object} body
 */
export function send(path, body) {
  sent += 1;
  waiting += 1;
  fill(byId("kept"), "正在保存…");
  queue = queue.then(async () => {
    const about = { file: data.hosting?.file, sha256: data.hosting?.sha256 };
    const latest = await request(path, { ...about, ...body }).catch((error) => {
      showTrouble(`未能保存：${refusalText(error)}`);
      return fetchLedger().catch(() => null);
    });
    lastLedger = latest ?? lastLedger;
    waiting -= 1;
    if (waiting) return;
    takeLedger(lastLedger);
    fill(byId("kept"), byId("trouble").hidden ? "已保存" : "");
  });
}

/** @type {Ledger} */
let lastLedger = {
  sha256: data.hosting?.sha256 ?? "",
  review: data.review,
  precedents: data.hosting?.precedents ?? {},
};

async function lookForChanges() {
  const before = sent;
  const latest = !waiting && !document.hidden && (await fetchLedger().catch(() => null));
  if (latest && sent === before) takeLedger((lastLedger = latest));
}

/** Whether the reviewer has asked that each decision settle the same clause in every fund. */
export function isSharing() {
  return Boolean(data.hosting) && inputById("share").checked;
}

/**
 * A dropped contract or supplement leads to what it would change.
 * @param {DragEvent} event
 */
async function takePapers(event) {
  const files = [...(event.dataTransfer?.files ?? [])];
  if (!files.length) return;
  event.preventDefault();
  const query = new URLSearchParams({ file: data.hosting?.file ?? "" });
  try {
    for (const file of files) query.append("upload", await upload("api/versions", { name: file.name, file }));
  } catch (error) {
    return showTrouble(refusalText(error));
  }
  await queue;
  location.assign(`./#papers?${query}`);
}

export function startHosted() {
  byId("waiting").hidden = !fill(byId("waiting-text"), data.hosting?.waiting ?? []).textContent;
  addEventListener("dragover", (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault());
  addEventListener("drop", takePapers);
  journalEdits.push((journal) => send("api/decide", { journal, share: isSharing() }));
  inputById("share").onchange = () => journalChanged.send();
  byId("dismiss-trouble").onclick = () => (byId("trouble").hidden = true);
  for (const link of document.querySelectorAll("a[data-path]")) {
    const path = /** @type {HTMLElement} */ (link).dataset.path ?? "";
    link.setAttribute("href", address(path, { file: data.hosting?.file ?? "" }));
  }
  setInterval(lookForChanges, LOOK_EVERY);
  addEventListener("focus", lookForChanges);
  addEventListener("beforeunload", (event) => {
    if (waiting) event.preventDefault();
  });
}
