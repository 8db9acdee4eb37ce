// Keeping the journal: as a review file, and as a draft in the browser until it is saved.

import { data } from "./data.js";
import { byId, element, fill, inputById, toast } from "./dom.js";
import { describeRule } from "./fields.js";
import { fingerprint, journal, journalChanged, mergeJournal, replaceJournal } from "./journal.js";
import { recall, remember } from "./reviewer.js";

const DRAFT_KEY = `tuoguan:draft:${data.identity}`;
const VERBS = ["confirmed", "corrected", "written", "accepted", "dismissed"];

/** The fingerprint of the journal as a file last held it. */
let saved = fingerprint(journal);

function isUnsaved() {
  return ![saved, fingerprint(data.review)].includes(fingerprint(journal));
}

function keepDraft() {
  remember(DRAFT_KEY, { ...journal, saved });
  fill(byId("saved"), isUnsaved() ? "未保存" : "");
}

/**
 * Whether the page can show it. A damaged rule must not reach the draft, where it would break every visit.
 * @param {any} tagged
 */
function isRule(tagged) {
  try {
    const [[kind, rule]] = Object.entries(tagged);
    return describeRule(kind, rule).length > 0;
  } catch {
    return false;
  }
}

/**
 * @param {any} value
 * @returns {value is Journal}
 */
function isJournal(value) {
  const isText = (/** @type {unknown} */ text) => typeof text === "string";
  const isListOf = (/** @type {unknown} */ list, /** @type {(item: any) => boolean} */ test) =>
    Array.isArray(list) && list.every(test);
  const isDecision = (/** @type {any} */ one) =>
    [one?.by, one?.at, one?.note ?? "", one?.subject?.key, one?.subject?.clause, one?.subject?.quote].every(isText) &&
    [one.reason ?? "", one.checked?.by ?? "", one.fund?.name ?? ""].every(isText) &&
    VERBS.includes(one.state) &&
    isListOf(one.rules ?? [], isRule);
  return isListOf(value?.decisions, isDecision) && isListOf(value.superseded ?? [], isDecision);
}

function restoreDraft() {
  const draft = recall(DRAFT_KEY);
  const lastSaved = draft?.saved;
  if (!isJournal(draft)) return;
  saved = lastSaved;
  mergeJournal(draft);
}

function discardDraft() {
  if (!confirm("放弃本机草稿，回到页面生成时的审核状态？已保存的审核文件不受影响。")) return;
  byId("restored").hidden = true;
  replaceJournal();
}

export function saveReview() {
  const json = `${JSON.stringify({ ...data.review, ...journal }, null, 2)}\n`;
  const href = URL.createObjectURL(new Blob([json], { type: "application/json" }));
  element("a", { href, download: data.review_name }).click();
  saved = fingerprint(journal);
  keepDraft();
  toast(`已下载 ${data.review_name}。请以此文件名放在协议旁边，再次运行 tuoguan build 后生效。`);
}

/** @param {File} file */
async function loadReview(file) {
  const review = await file
    .text()
    .then(JSON.parse)
    .catch(() => null);
  const { format, fund } = review ?? {};
  if (format > data.review.format) return toast(`${file.name} 为 format ${format}，请用新版 tuoguan 重新生成本页。`);
  if (format !== data.review.format || !isJournal(review)) return toast(`${file.name} 不是审核文件，未载入。`);
  const isOtherFund = fund && data.review.fund && fund !== data.review.fund;
  if (isOtherFund && !confirm(`该文件审核的是“${fund}”，与本基金名称不同。仍要载入吗？`)) return;
  saved = fingerprint(review);
  mergeJournal(review);
  toast(`已载入 ${review.decisions.length} 条决定；同一事项以较晚的决定为准。`);
}

export function startSaving() {
  const chooser = inputById("review-file");
  byId("load").onclick = () => chooser.click();
  chooser.onchange = async () => {
    if (chooser.files?.length) await loadReview(chooser.files[0]);
    chooser.value = "";
  };
  byId("save").onclick = saveReview;
  byId("discard").onclick = discardDraft;

  journalChanged.listen(keepDraft);
  restoreDraft();
  byId("restored").hidden = fingerprint(journal) === fingerprint(data.review);
  // The same page may be open in another tab.
  addEventListener("storage", ({ key }) => {
    const draft = key === DRAFT_KEY && recall(DRAFT_KEY);
    if (isJournal(draft) && fingerprint(draft) !== fingerprint(journal)) restoreDraft();
  });
  addEventListener("beforeunload", (event) => {
    if (isUnsaved()) event.preventDefault();
  });
}
