// What a card says of the same clause in other funds.

import { data, labelOf } from "./data.js";
import { button, element } from "./dom.js";
import { send } from "./hosted.js";
import { decisionOf, isSettled } from "./journal.js";

/**
 * How many other funds have the item's words and meaning.
 * @param {Item} item
 */
function otherFunds({ wording }) {
  return Math.max(0, (data.hosting?.funds[wording] ?? 1) - 1);
}

/**
 * When the precedent on the item's wording was set, if there is one.
 * @param {Item} item
 */
export function precedentTime({ wording }) {
  return data.hosting?.precedents[wording];
}

/** @param {Item} item */
export function sharedRemark(item) {
  const origin = decisionOf(item)?.precedent;
  const label = origin ? "沿用先例" : otherFunds(item) > 0 && `另有 ${otherFunds(item)} 只基金相同`;
  return label && element("span", origin ? "badge by-precedent" : "shared", label);
}

/** @param {Item} item */
function withdrawPrecedent(item) {
  if (!confirm("撤销这一先例？沿用它的各基金中，该条款将回到待审核。")) return;
  send("api/review/withdraw-precedent", { wording: item.wording, at: precedentTime(item) });
}

/**
 * The offer to make a decision the precedent, or to withdraw the precedent that stands.
 * @param {Item} item
 */
export function precedentView(item) {
  if (!data.hosting || !item.wording) return undefined;
  const [decision, setAt] = [decisionOf(item), precedentTime(item)];
  if (setAt) {
    const withdraw = button("撤销先例", () => withdrawPrecedent(item), "link");
    if (decision?.at !== setAt) return element("p", "doubt", "本基金未沿用该条款的先例，其他基金仍在沿用。", withdraw);
    return element("p", "precedent details", decision.precedent ? "" : "此决定已作为先例。", withdraw);
  }
  if (!decision || !isSettled(item) || (decision.state === "written" && item.subject.kind === "manual"))
    return undefined;
  const reach = otherFunds(item) ? `另外 ${otherFunds(item)} 只基金及今后的文件` : "今后的文件";
  const share = button(
    `作为先例，用于${reach}`,
    () => send("api/review/set-precedent", { key: item.subject.key }),
    "link",
  );
  return element("p", "precedent details", Object.assign(share, { ariaKeyShortcuts: "p", title: "快捷键 P" }));
}

/**
 * The words in which an undecided item differs from a settled one.
 * @param {Item} item
 */
export function nearView(item) {
  if (!item.near || isSettled(item)) return undefined;
  const { precedent, words } = item.near;
  const isSameText = words.every(([tag]) => tag === "same");
  const tags = /** @type {const} */ ({ same: "span", removed: "del", added: "ins" });
  const source = `${precedent.precedent?.fund} ${precedent.subject.clause}，${labelOf("state", precedent.state)}`;
  const title = isSameText ? "与一条先例文字相同，但条件、调整期或口径不同" : "与一条先例相近，但文字有所不同";
  return element(
    "div",
    "near",
    element("p", "", `${title}，须单独审核。`),
    !isSameText &&
      element(
        "blockquote",
        "details",
        words.map(([tag, run]) => element(tags[tag], "", run)),
      ),
    element("p", "aside details", `先例：${source}`, precedent.subject.id && `。${precedent.subject.reads}`),
  );
}
