// What the views share.

import { Signal, button, byId, element, fill } from "../../../report/page/script/dom.js";
import { address, refusalText, request } from "../../../report/page/script/request.js";

/** In milliseconds: the pause in typing after which a search is made. */
const SEARCH_PAUSE = 150;

/** Sent after a change, so that the totals and the view are fetched again. */
export const changed = new Signal();

/** @param {unknown} [error] none clears the message */
export function showTrouble(error) {
  fill(byId("trouble"), error !== undefined && refusalText(error)).hidden = error === undefined;
}

/**
 * @param {string} file
 * @param {string} label
 * @param {string} [key] the item to open it on
 */
export function reviewLink(file, label, key) {
  return element("a", { href: address("review", { file }) + (key ? `#${key}` : ""), title: file }, label);
}

/**
 * The heading of a view of one fund.
 * @param {string} file
 * @param {string} view
 */
export function fundTitle(file, view) {
  const node = element("h2", "title");
  const load = async () => {
    /** @type {Listing<FundRow> | undefined} */
    const funds = await request(address("api/funds", { q: file })).catch(() => undefined);
    fill(node, reviewLink(file, funds?.rows.find((row) => row.file === file)?.name ?? file), ` · ${view}`);
  };
  return { node, load };
}

/**
 * @param {string} placeholder
 * @param {() => void} search
 */
export function searchBox(placeholder, search) {
  let timer = 0;
  const oninput = () => {
    clearTimeout(timer);
    timer = window.setTimeout(search, SEARCH_PAUSE);
  };
  return element("input", { type: "search", placeholder, ariaLabel: placeholder, oninput });
}

/**
 * @param {string[]} headings those that end in `#` stand over numbers
 * @param {HTMLElement[]} rows
 */
export function table(headings, rows) {
  const cells = headings.map((text) => element("th", text.endsWith("#") ? "number" : "", text.replace("#", "")));
  return element("table", "", element("thead", "", element("tr", "", cells)), element("tbody", "", rows));
}

/**
 * A list that is fetched a part at a time.
 * @template {Listing<unknown>} List
 * @param {string} path
 * @param {number} step how many rows to show at first, and to add
 * @param {() => Record<string, string>} query
 * @param {(list: List) => HTMLElement | HTMLElement[]} draw
 */
export function pagedList(path, step, query, draw) {
  const node = element("div", "paged");
  let [most, asked, drawn] = [step, 0, ""];
  const load = async () => {
    const turn = (asked += 1);
    /** @type {List | void} */
    const list = await request(address(path, { ...query(), most: String(most) })).catch(showTrouble);
    // Drawing the same again would fold what the reader has unfolded.
    const shown = JSON.stringify([list, query()]);
    if (!list || turn !== asked || shown === drawn) return;
    drawn = shown;
    const showMore = () => {
      most += step;
      load();
    };
    const rest = list.total - list.rows.length;
    fill(node, draw(list), rest > 0 && button(`显示更多（还有 ${rest} 项）`, showMore, "more"));
  };
  return { node, load };
}

/**
 * A button that asks for files.
 * @param {string} label
 * @param {Partial<HTMLInputElement>} options
 * @param {(files: File[]) => void} take
 */
export function fileButton(label, options, take, className = "") {
  const input = element("input", { type: "file", hidden: true, ariaLabel: label, ...options });
  input.onchange = () => {
    take([...(input.files ?? [])]);
    input.value = "";
  };
  return element(
    "span",
    "",
    input,
    button(label, () => input.click(), className),
  );
}
