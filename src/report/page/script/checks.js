// What a rule must satisfy beyond its fields, so that a reviewer hears of a slip at once and not
// from a later build. The build checks every rule again.

import { BOUND_KINDS, boundKind } from "./fields.js";
import { choiceOf, data } from "./data.js";
import { parseSum, splitPeriod } from "./expression.js";

/** @type {Record<string, number>} */
const DAYS_IN = { month: 30, year: 365 };

/**
 * Orders bounds of one kind.
 * @param {string} bound
 */
function size(bound) {
  if (boundKind(bound) === "rating") return -data.vocabulary.rating.findIndex(({ name }) => name === bound);
  return parseFloat(bound) * (DAYS_IN[splitPeriod(bound).unit] ?? 1);
}

/** @param {string} [measure] */
function operandsOf(measure) {
  return measure ? parseSum(measure).flatMap(({ name }) => choiceOf("operand", name) ?? []) : [];
}

/** @param {Choice} operand */
function addsUp(operand) {
  return operand.bounds?.includes("percent");
}

/** @param {Record<string, string>} limit */
function limitFault({ measure, base, per, min, max, min_exclusive, max_exclusive }) {
  const [measured, bases] = [operandsOf(measure), operandsOf(base)];
  if (!min && !max) return "请填写上限或下限";
  if ((min_exclusive && !min) || (max_exclusive && !max)) return "勾选了“不含本数”，但没有对应的限额";
  if (min && max && boundKind(min) !== boundKind(max)) return "上限和下限应为同一种类";
  if (min && max && size(min) > size(max)) return "下限高于上限";
  if (min && max && size(min) === size(max) && (min_exclusive || max_exclusive)) return "上下限之间没有可取的值";
  if (measured.length > 1 && !measured.every(addsUp)) return "评级、期限或最低值不能加减";
  if (!bases.every(addsUp)) return "评级、期限或最低值不能作计算基数";
  const kind = boundKind(min ?? max);
  if (!measured[0].bounds?.includes(kind)) return `“${measured[0].label}”的限额不能是${BOUND_KINDS[kind]}`;
  if (kind === "percent" && !base) return "限额为比例时，请选择计算基数";
  if (kind !== "percent" && base) return "限额不是比例，请删除计算基数";
  const grouped = [...measured, ...bases].find((operand) => operand.needs_grouping);
  return grouped && !per && `使用“${grouped.label}”时，请选择分组方式`;
}

/** @param {{periods: string[][]}} hours */
function hoursFault({ periods }) {
  const isInOrder = periods.every(
    ([start, end], index) => start && start < end && (periods[index - 1]?.[1] ?? "") <= start,
  );
  return !isInOrder && "各时段应填写完整、按先后排列且互不重叠";
}

/** @type {Record<string, (rule: any) => string | false | undefined>} */
const FAULTS = {
  limit: limitFault,
  threshold: limitFault,
  office_hours: hoursFault,
  prohibition: ({ holdings, act }) => !holdings && !act && "请填写不得持有的资产或不得从事的行为",
  fee: ({ rate }) => parseFloat(rate) > 100 && "年费率不能超过 100%",
  cutoff: ({ time, lead }) => !time && !lead && "请填写截止时点或提前时间",
};

/**
 * What is wrong with a rule, if anything.
 * @param {string} kind
 * @param {Rule} rule
 */
export function faultOf(kind, rule) {
  return FAULTS[kind]?.(rule);
}
