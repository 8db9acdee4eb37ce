// The fields of each kind of rule: how each is edited, and how it is put into words.

import { logicControl, sumControl } from "./builders.js";
import { DAY_UNITS, HOUR_UNITS, choiceControl, choicesFrom, clockControl, inputControl } from "./controls.js";
import { numberControl, patternControl, periodControl, rowsControl, selectBox } from "./controls.js";
import { tickControl, ticksControl, withFollower } from "./controls.js";
import { labelOf } from "./data.js";
import { element } from "./dom.js";
import { describeLogic, describePeriod, describeSum, parseLogic } from "./expression.js";

/** @typedef {Pick<Field, "control" | "describe" | "required">} FieldType */

const UNSTATED = "未约定";
export const BOUND_KINDS = { percent: "比例", amount: "金额", rating: "评级", period: "期限" };

/** @param {string} bound */
export function boundKind(bound) {
  if (bound.endsWith("%")) return "percent";
  if (bound.endsWith("CNY")) return "amount";
  return /^\d/.test(bound) ? "period" : "rating";
}

/** @type {Record<string, (value: string) => Control<string>>} */
const BOUND_CONTROLS = {
  percent: (value) => numberControl(value, "%", "%"),
  amount: (value) => numberControl(value, " CNY", "元"),
  rating: (value) => choiceControl("rating", value),
  period: (value) => periodControl(value, DAY_UNITS),
};

/** @type {FieldType} */
const BOUND = {
  control(value = "") {
    const kind = value && boundKind(value);
    const select = selectBox(choicesFrom(BOUND_KINDS), kind, "无");
    const { node, read } = withFollower(select, (choice) => BOUND_CONTROLS[choice]?.(choice === kind ? value : ""));
    return { node, read: () => read().value };
  },
  describe: (value) => (boundKind(value) === "period" ? describePeriod(value) : value.replace("CNY", "元")),
};

/** @type {FieldType} */
const STRETCHES = {
  required: true,
  control(value = [["", ""]]) {
    const row = (/** @type {string[]} */ ends) => {
      const [start, end] = ends.map(clockControl);
      return { node: element("span", "inline", start.node, "至", end.node), read: () => [start.read(), end.read()] };
    };
    return rowsControl(value, row, { 时段: ["", ""] });
  },
  describe: (/** @type {string[][]} */ value) => value.map((ends) => ends.join("–")).join("，"),
};

/**
 * @param {string} vocabulary
 * @param {string} [blank] the label of choosing nothing; without one, a choice is required
 * @returns {FieldType}
 */
function oneOf(vocabulary, blank) {
  return {
    required: !blank,
    control: (value = "") => choiceControl(vocabulary, value, blank ?? "请选择…"),
    describe: (value) => labelOf(vocabulary, value),
  };
}

/**
 * @param {string} vocabulary
 * @returns {FieldType}
 */
function anyOf(vocabulary) {
  return {
    control: (value = []) => ticksControl(vocabulary, value),
    describe: (/** @type {string[]} */ value) => value.map((name) => labelOf(vocabulary, name)).join("、"),
  };
}

/**
 * @param {string} label
 * @returns {FieldType}
 */
function yesOrNo(label) {
  return { control: (value = false) => tickControl(label, value), describe: () => label };
}

/**
 * @param {(value: string) => Control<string>} control
 * @param {(value: string) => string} describe
 * @returns {FieldType}
 */
function spelled(control, describe = String) {
  return { control: (value = "") => control(value), describe };
}

/** @param {string[]} units */
function periodIn(units) {
  return spelled((value) => periodControl(value, units), describePeriod);
}

/**
 * A period, or a word in its place.
 * @param {string} word
 * @param {string} label
 * @param {string[]} units
 */
function periodOr(word, label, units) {
  const control = (/** @type {string} */ value) => {
    const choice = [word, ""].includes(value) ? value : "period";
    const select = selectBox(choicesFrom({ [word]: label, period: "约定期限" }), choice, UNSTATED);
    const { node, read } = withFollower(select, (now) => (now === "period" ? periodControl(value, units) : undefined));
    return { node, read: () => read().value ?? read().choice };
  };
  return spelled(control, (value) => (value === word ? label : describePeriod(value)));
}

/** @param {"test" | "fact"} vocabulary */
function logicOf(vocabulary) {
  return spelled(
    (value) => logicControl(vocabulary, value),
    (value) => describeLogic(vocabulary, parseLogic(value)),
  );
}

/** @type {Field[]} */
const LIMIT_FIELDS = [
  { key: "measure", label: "监督对象", ...spelled((value) => sumControl(value, true), describeSum), required: true },
  { key: "base", label: "计算基数", ...spelled((value) => sumControl(value, false), describeSum) },
  { key: "min", label: "下限", ...BOUND },
  { key: "min_exclusive", label: "", ...yesOrNo("下限不含本数") },
  { key: "max", label: "上限", ...BOUND },
  { key: "max_exclusive", label: "", ...yesOrNo("上限不含本数") },
  { key: "per", label: "分组方式", ...oneOf("per", "合计，不分组") },
  { key: "holder", label: "合并范围", ...oneOf("holder", "仅本基金") },
  { key: "same_custodian", label: "", ...yesOrNo("只合并由本托管人托管的组合") },
  { key: "exempt", label: "豁免", ...anyOf("exempt") },
  { key: "when", label: "适用条件", ...logicOf("fact") },
  { key: "cure", label: "调整期", ...periodOr("none", "无调整期", DAY_UNITS) },
  { key: "cure_from", label: "调整期起算", ...oneOf("cure_from", "超限之日") },
  { key: "bars_new_purchases", label: "", ...yesOrNo("超限期间不得新增买入") },
];

/** @type {Record<string, Field[]>} */
export const FIELDS = {
  limit: LIMIT_FIELDS,
  threshold: LIMIT_FIELDS,
  prohibition: [
    { key: "holdings", label: "不得持有", ...logicOf("test") },
    { key: "act", label: "不得从事", ...spelled(inputControl) },
    { key: "when", label: "适用条件", ...logicOf("fact") },
  ],
  fee: [
    { key: "kind", label: "费用", ...oneOf("fee_kind") },
    { key: "share_class", label: "份额类别", ...spelled((value) => patternControl(value, /^\S{1,8}$/, "C")) },
    { key: "rate", label: "年费率", ...spelled(BOUND_CONTROLS.percent), required: true },
    { key: "base", label: "计提基数", ...oneOf("fee_base", UNSTATED) },
    { key: "excludes", label: "基数扣除", ...oneOf("excludes", "不扣除") },
    { key: "day_count", label: "一年天数", ...oneOf("day_count", UNSTATED) },
    { key: "pay_within", label: "次月支付期限", ...periodIn(DAY_UNITS) },
  ],
  cutoff: [
    { key: "event", label: "事项", ...oneOf("event") },
    { key: "party", label: "责任方", ...oneOf("party", UNSTATED) },
    { key: "day", label: "日期", ...spelled((value) => patternControl(value, /^[A-Z]([+-]\d{1,3})?$/, "T+1")) },
    { key: "time", label: "截止时点", ...spelled(clockControl) },
    { key: "lead", label: "至少提前", ...periodIn(HOUR_UNITS) },
  ],
  office_hours: [{ key: "periods", label: "工作时间", ...STRETCHES }],
  deadline: [
    { key: "task", label: "事项", ...oneOf("task") },
    { key: "party", label: "责任方", ...oneOf("party", UNSTATED) },
    { key: "within", label: "期限", ...periodIn(DAY_UNITS), required: true },
  ],
  retention: [
    { key: "records", label: "资料", ...oneOf("records") },
    { key: "period", label: "保存期限", ...periodOr("statutory", "法定期限", ["year", "month"]), required: true },
    { key: "keepers", label: "保存方", ...anyOf("party") },
    { key: "from", label: "起算", ...oneOf("keep_from", UNSTATED) },
  ],
  fund: [
    { key: "name", label: "基金名称", ...spelled(inputControl), required: true },
    { key: "type", label: "基金类型", ...oneOf("fund_type", UNSTATED) },
    { key: "build_up", label: "建仓期", ...periodIn(["month", "day", "trading day", "working day", "year"]) },
  ],
  term: [
    { key: "kind", label: "事项", ...oneOf("term_kind") },
    {
      key: "value",
      label: "取值",
      ...spelled((value) => patternControl(value, /^\d{1,14}(\.\d{1,8})?%?$/, "0.25%")),
      required: true,
    },
  ],
};

/**
 * A rule in words, a line for each field. Given the rule that it corrects, only what differs.
 * @param {string} kind
 * @param {Rule} rule
 * @param {Rule} [original]
 */
export function describeRule(kind, rule, original) {
  return (FIELDS[kind] ?? []).flatMap(({ key, label, describe }) => {
    const [before, after] = [original?.[key], rule[key]].map((value) => (value ? describe(value) : "无"));
    if (before === after) return [];
    if (!label) return rule[key] ? after : `取消“${before}”`;
    return `${label}：${original ? `${before} → ` : ""}${after}`;
  });
}
