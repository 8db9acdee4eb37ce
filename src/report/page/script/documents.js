// Which of the fund's documents the text pane shows.

import { data } from "./data.js";
import { Signal, button, byId, fill } from "./dom.js";

export const documentChanged = new Signal();

let shownDocument = 0;

/** @param {number} paragraph */
export function documentOf(paragraph) {
  return data.documents.findIndex(({ paragraphs: [first, end] }) => first <= paragraph && paragraph < end);
}

/** @param {number} paragraph */
export function isInShownDocument(paragraph) {
  return documentOf(paragraph) === shownDocument;
}

/** @param {number} index */
export function showDocument(index) {
  if (index === shownDocument) return;
  shownDocument = index;
  documentChanged.send();
}

/**
 * Its kind, and which of that kind it is: 基金合同, or 补充协议 2.
 * @param {string | null | undefined} file
 */
export function documentLabel(file) {
  const own = data.documents.find((one) => one.file === file);
  const alike = data.documents.filter(({ kind }) => kind === own?.kind);
  return own && alike.length > 1 ? `${own.kind} ${alike.indexOf(own) + 1}` : (own?.kind ?? file ?? "");
}

export function startDocuments() {
  if (data.documents.length < 2) return;
  const tabs = data.documents.map(({ file }, index) =>
    Object.assign(
      button(documentLabel(file), () => showDocument(index)),
      { title: file },
    ),
  );
  const mark = () => {
    tabs.forEach((tab, index) => (tab.ariaPressed = String(index === shownDocument)));
    fill(byId("document-name"), data.documents[shownDocument].file);
  };
  byId("documents").prepend(...tabs);
  byId("documents").hidden = false;
  documentChanged.listen(mark);
  mark();
}
