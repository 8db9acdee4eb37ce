// What a reviewer can do to an item.

import { Signal, toast } from "./dom.js";
import { openEditor } from "./editor.js";
import { isSharing } from "./hosted.js";
import { countersign, decisionOf, record, withdraw } from "./journal.js";
import { reviewerName, secondReviewerName } from "./reviewer.js";

/** Sent when an item is done with, so that the next can be chosen. */
export const itemDone = new Signal();
export const itemChecked = new Signal();

/**
 * @param {Item} item
 * @param {HTMLInputElement} note
 */
export function confirmItem(item, note) {
  const by = reviewerName();
  if (!by || (decisionOf(item)?.rules && !confirm("改为确认，将撤销已填写的规则。继续吗？"))) return;
  record([item], { state: "confirmed", by, note: note.value.trim() });
  itemDone.send();
}

/**
 * @param {Item} item
 * @param {HTMLInputElement} note
 */
export function acceptItem(item, note) {
  const by = reviewerName();
  if (!by || (decisionOf(item)?.rules && !confirm("改为采纳建议，将撤销已填写的规则。继续吗？"))) return;
  const rules = item.proposals.map(({ kind, id, rule }) => ({ [kind]: { id, ...rule } }));
  record([item], { state: "accepted", by, note: note.value.trim(), rules });
  itemDone.send();
}

/** @param {Item} item */
export function checkItem(item) {
  const decision = decisionOf(item);
  const by = decision && secondReviewerName(decision.by);
  if (!by) return;
  countersign(decision, by);
  itemChecked.send();
}

/**
 * @param {Item} item
 * @param {HTMLInputElement} note
 */
export function dismissItem(item, note) {
  const by = reviewerName();
  if (!by) return;
  if (!note.value.trim()) {
    toast("驳回的事项将不再监督，请先在备注中写明理由。");
    return note.focus();
  }
  record([item], { state: "dismissed", by, note: note.value.trim() });
  itemDone.send();
}

/**
 * @param {Item} item
 * @param {string} note
 * @param {TaggedRule[]} [earlier]
 */
export function editItem(item, note, earlier) {
  const by = reviewerName();
  if (by) openEditor(item, { by, note }, earlier);
}

/**
 * Signs the item's decision again, with another note.
 * @param {Item} item
 * @param {HTMLInputElement} note
 */
export function amendNote(item, note) {
  const decision = decisionOf(item);
  const by = decision && reviewerName();
  if (!by) return;
  const { state, reason, rules, fund } = decision;
  record([item], { state, by, note: note.value.trim(), reason, rules, fund });
}

/** @param {Item} item */
export function undoItem(item) {
  const decision = decisionOf(item);
  if (decision && (!decision.rules || decision.state === "accepted" || confirm("撤销已填写的规则？")))
    withdraw(decision);
}

/** @param {Item[]} items */
export function confirmAll(items) {
  const by = reviewerName();
  const reach = isSharing() ? "这些确认将作为先例，用于其他基金的相同条款。" : "";
  if (by && confirm(`以“${by}”的名义确认当前列出的 ${items.length} 条规则？需要人工处理的事项不在其中。${reach}`)) {
    record(items, { state: "confirmed", by, note: "批量确认" });
  }
}
