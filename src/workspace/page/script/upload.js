// Documents and folders that are dropped on the page.

import { element, fill } from "../../../report/page/script/dom.js";
import { refusalText, upload } from "../../../report/page/script/request.js";
import { changed } from "./parts.js";

/** @typedef {{name: string, file: File}} Dropped */

/** What became of the latest files. */
export const uploadReport = element("div", { id: "uploads", role: "status" });

/**
 * @param {FileSystemEntry} entry
 * @returns {Promise<Dropped[]>}
 */
async function filesUnder(entry) {
  if (entry.isFile) {
    /** @type {File} */
    const file = await new Promise((done, fail) => /** @type {FileSystemFileEntry} */ (entry).file(done, fail));
    return [{ name: entry.fullPath.slice(1), file }];
  }
  const reader = /** @type {FileSystemDirectoryEntry} */ (entry).createReader();
  const found = [];
  // A folder is listed a hundred entries at a time.
  for (;;) {
    /** @type {FileSystemEntry[]} */
    const entries = await new Promise((done, fail) => reader.readEntries(done, fail));
    if (!entries.length) return found;
    for (const inner of entries) found.push(...(await filesUnder(inner)));
  }
}

/** @param {DataTransfer} transfer */
export async function droppedFiles(transfer) {
  const each = [...transfer.items].map((item) => {
    const [entry, file] = [item.webkitGetAsEntry(), item.getAsFile()];
    return entry ? filesUnder(entry) : file ? [{ name: file.name, file }] : [];
  });
  return (await Promise.all(each)).flat();
}

/** @param {Dropped[]} dropped */
export async function addDocuments(dropped) {
  // A review goes before its document, for which the precedents would otherwise start another.
  const isReview = (/** @type {Dropped} */ { name }) => Number(name.endsWith(".review.json"));
  const inOrder = dropped.toSorted((one, other) => isReview(other) - isReview(one));
  let added = 0;
  const remarks = [];
  for (const [index, one] of inOrder.entries()) {
    fill(uploadReport, element("p", "", `正在添加第 ${index + 1} 份，共 ${inOrder.length} 份：${one.name}`));
    const { outcome, file, error } = await upload("api/documents", one).catch((error) => ({ error }));
    if (error) remarks.push(element("p", "bad", `未能添加。${refusalText(error)}`));
    if (outcome === "known") remarks.push(element("p", "", `${one.name}：已在工作台中（${file}）`));
    if (outcome === "passed_over") remarks.push(element("p", "", `${one.name}：不是协议文件，已略过`));
    if (outcome === "added" && file !== one.name) remarks.push(element("p", "", `${one.name}：已另存为 ${file}`));
    if (outcome === "added") added += 1;
    changed.send();
  }
  fill(uploadReport, element("p", "", `已添加 ${added} 份文件。`), remarks);
}
