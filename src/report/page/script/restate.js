// Restating a clause in plain Chinese, for the workspace's grammar to read.

import { FormError } from "./controls.js";
import { element, fill, marked } from "./dom.js";
import { describeRule } from "./fields.js";
import { refusalText, request } from "./request.js";

/** In milliseconds: the pause in typing after which the words are read. */
const TYPING_PAUSE = 200;

/** What other sentences give a rule. One sentence seldom says it again, so it is kept unless it does. */
const FROM_OTHER_SENTENCES = [["cure", "cure_from", "bars_new_purchases"], ["when"], ["exempt"], ["pay_within"]];

/**
 * @param {Reading} reading
 * @param {TaggedRule} original
 * @param {boolean} isFirst only the first stands for the original, and takes its id
 * @returns {Rule}
 */
function completed({ kind, rule }, original, isFirst) {
  const before = original[kind] ?? {};
  const unsaid = FROM_OTHER_SENTENCES.filter((keys) => keys.every((key) => !(key in rule))).flat();
  const kept = [...unsaid, ...(isFirst ? ["id"] : [])].filter((key) => key in before);
  return { ...Object.fromEntries(kept.map((key) => [key, before[key]])), ...rule };
}

/**
 * A box for the reviewer's words, with what they are read as. Its `read` gives the words, once they are understood.
 * @param {string} quote
 * @param {TaggedRule} original
 * @param {(rules: TaggedRule[]) => void} use
 * @returns {Control<string> & {forget: () => void}}
 */
export function restatementControl(quote, original, use) {
  const box = element("textarea", { value: quote, rows: 2, ariaLabel: "改写条款" });
  const hint = "把这句话改成意思相同的常见说法，系统会随即读出规则。";
  const result = element("div", { className: "restated", role: "status" }, element("p", "aside", hint));
  /** @type {"untouched" | "waiting" | "understood" | "failed"} */
  let state = "untouched";
  let timer = 0;

  /** @param {Restatement} answer */
  const show = ({ rules: readings, problem, unknown }) => {
    state = problem ? "failed" : "understood";
    if (problem) {
      const words = unknown.length > 0 && element("p", "", marked(box.value, unknown));
      return fill(result, element("p", "problem", problem), words);
    }
    const rules = readings.map((reading, at) => ({ [reading.kind]: completed(reading, original, at === 0) }));
    const lines = readings.flatMap(({ kind, reads }, at) => {
      const before = at === 0 && Object.keys(original[kind] ?? {}).length > 0 && original[kind];
      const changes = before && (describeRule(kind, rules[at][kind], before).join("；") || "没有变化");
      const kept = describeRule(kind, rules[at][kind], readings[at].rule).map((line) => line.replace("无 → ", ""));
      return [
        element("p", "reads", reads),
        kept.length > 0 && element("p", "aside", `沿用原有的${kept.join("；")}`),
        changes && element("p", "aside", `与原规则相比：${changes}`),
      ];
    });
    fill(result, lines);
    use(rules);
  };
  const ask = async () => {
    const text = box.value;
    const answer = await request("api/restate", { text }).catch((error) => ({
      rules: [],
      unknown: [],
      problem: refusalText(error),
    }));
    if (text === box.value && state === "waiting") show(answer);
  };
  box.oninput = () => {
    state = "waiting";
    clearTimeout(timer);
    timer = window.setTimeout(ask, TYPING_PAUSE);
  };
  return {
    node: element("div", "restatement", box, result),
    read() {
      if (state === "waiting") throw new FormError("正在读取改写的句子，请稍后再提交", box);
      if (state === "failed") throw new FormError("改写的句子尚未读懂；请继续修改，或改用表单填写", box);
      return state === "understood" ? box.value.trim() : "";
    },
    /** The form has been edited since, and so has the last word. */
    forget() {
      if (state === "untouched") return;
      state = "untouched";
      fill(result, element("p", "aside", "已改用表单，以表单为准。"));
    },
  };
}
