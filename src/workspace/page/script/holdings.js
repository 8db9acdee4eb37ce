// Judging a day's holdings, and asking for what the tables do not say.

import { element, fill } from "../../../report/page/script/dom.js";
import { address, refusalText, request, upload } from "../../../report/page/script/request.js";
import { fileButton, fundTitle } from "./parts.js";
import { verdictsView } from "./verdicts.js";

/** @type {Question} */
const DATE_QUESTION = { name: "date", label: "估值日期", form: "日期（如 2026-06-30）", is_missing: true };

/** @typedef {"holdings" | "securities" | "trades"} TableKind */

/** One fund's day: its tables, the answers so far, and the verdicts. */
class DayPanel {
  tables = element("div", "panel");
  questions = element("form", "panel");
  results = element("div", "results");
  /** @type {Partial<Record<TableKind, string>>} */
  #names = {};
  #asked = 0;

  /** @param {string} file */
  constructor(file) {
    /** @type {Day} */
    this.day = { file, facts: {}, no_others: false };
    this.questions.onsubmit = (event) => {
      event.preventDefault();
      this.#judge();
    };
    this.#drawTables(false);
    fill(this.results, element("p", "empty", "把当日的持仓表或估值表（Excel 或 CSV）拖到本页，即可看到监督结果。"));
  }

  /**
   * @param {TableKind} kind
   * @param {File} file
   */
  async take(kind, file) {
    try {
      this.day[kind] = await upload("api/tables", { name: file.name, file });
    } catch (error) {
      return this.#showFault(error);
    }
    // Another table of holdings is another day, of which nothing has been answered.
    if (kind === "holdings" && this.#names.holdings) {
      Object.assign(this.day, { facts: {}, trades: undefined });
      delete this.#names.trades;
    }
    this.#names[kind] = file.name;
    this.#drawTables(false);
    if (this.day.holdings) this.#judge();
  }

  /** @param {unknown} error */
  #showFault(error) {
    fill(this.results, element("p", { className: "fault", role: "alert" }, refusalText(error)));
  }

  /** @param {boolean} needsTrades */
  #drawTables(needsTrades) {
    /** @type {(kind: TableKind, label: string, hint: string, isWanted: boolean) => HTMLElement} */
    const row = (kind, label, hint, isWanted) =>
      element(
        "div",
        "question",
        fileButton(label, {}, ([file]) => file && this.take(kind, file), isWanted ? "primary" : ""),
        element("p", "aside", this.#names[kind] ?? hint),
      );
    fill(
      this.tables,
      row("holdings", "选择持仓表或估值表", "Excel 或 CSV", !this.day.holdings),
      row("securities", "选择证券信息表", "可选：按代码补充发行人、评级、到期日等", false),
      row("trades", "选择当日交易表", needsTrades ? "有规则须按当日交易判断" : "可选", needsTrades),
      element("a", { href: address("holdings.xlsx", { file: this.day.file }) }, "下载本基金的空白持仓表"),
    );
  }

  /** @param {Question} question */
  #factBox({ name, label, form, is_missing }) {
    const { facts } = this.day;
    const box = element("input", { type: "text", placeholder: form, value: facts[name] ?? "" });
    box.oninput = () => (facts[name] = box.value);
    return element("label", is_missing ? "question missing" : "question", element("span", "", label), box);
  }

  /**
   * @param {string} code
   * @param {string} label
   * @param {Answer} answer
   */
  #accountBox(code, label, { classes, accounts }) {
    const isChosen = (/** @type {string[]} */ names) => names.includes(accounts[code]);
    const options = classes.map((names) => new Option(names[1], names[0], false, isChosen(names)));
    const select = element(
      "select",
      {},
      !classes.some(isChosen) && new Option(accounts[code] ?? "请选择资产类别…", ""),
      options,
    );
    select.onchange = () =>
      request("api/account", { file: this.day.file, code, class: select.value }).then(
        () => this.#judge(),
        (error) => this.#showFault(error),
      );
    return element("label", code in accounts ? "question" : "question missing", element("span", "", label), select);
  }

  /** @param {Answer} answer */
  #drawQuestions(answer) {
    const isJudged = answer.outcome === "judged";
    const facts = isJudged ? answer.facts : answer.outcome === "needs_date" ? [DATE_QUESTION] : [];
    const alone = element("input", { type: "checkbox", checked: this.day.no_others });
    alone.onchange = () => (this.day.no_others = alone.checked);
    const known = Object.keys(answer.accounts).map((code) => this.#accountBox(code, `科目 ${code}`, answer));
    fill(
      this.questions,
      answer.outcome === "needs_account" &&
        this.#accountBox(answer.code, `科目 ${answer.code}（${answer.name}）`, answer),
      facts
        .toSorted((one, other) => Number(other.is_missing) - Number(one.is_missing))
        .map((fact) => this.#factBox(fact)),
      isJudged &&
        (answer.needs_others || this.day.no_others) &&
        element("label", "tick", alone, "管理人没有其他投资组合"),
      facts.length > 0 && element("button", { type: "submit", className: "primary" }, "重新核对"),
      known.length > 0 && element("details", "", element("summary", "", "已指定类别的科目"), known),
    );
  }

  async #judge() {
    const turn = (this.#asked += 1);
    /** @type {Answer | void} */
    const answer = await request("api/judge", this.day).catch((error) => this.#showFault(error));
    if (!answer || turn !== this.#asked) return;
    this.#drawQuestions(answer);
    if (answer.outcome !== "judged") {
      const what = answer.outcome === "needs_date" ? "表中没有估值日期" : `无法确定科目“${answer.name}”的资产类别`;
      return fill(this.results, element("p", "empty", `${what}，请在左侧补充。`));
    }
    this.#drawTables(answer.needs_trades);
    fill(this.results, verdictsView(answer, address("verdicts.xlsx", { day: JSON.stringify(this.day) })));
  }
}

/**
 * @param {URLSearchParams} query
 * @returns {View}
 */
export function holdingsView(query) {
  const file = query.get("file") ?? "";
  const panel = new DayPanel(file);
  const title = fundTitle(file, "核对持仓");
  const side = element("aside", "", panel.tables, panel.questions);
  return {
    node: element("div", "", title.node, element("div", "holdings", side, panel.results)),
    refresh: title.load,
    take: ([dropped]) => dropped && panel.take("holdings", dropped),
  };
}
