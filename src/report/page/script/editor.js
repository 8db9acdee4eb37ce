// The dialog in which a rule is corrected or written.

import { faultOf } from "./checks.js";
import { FormError, rowsControl, selectBox } from "./controls.js";
import { data } from "./data.js";
import { byId, dialogById, element, fill, inputById } from "./dom.js";
import { FIELDS, describeRule } from "./fields.js";
import { decisionOf, record } from "./journal.js";
import { choose } from "./selection.js";

/** @param {unknown} value */
function isBlank(value) {
  return !value || (Array.isArray(value) && !value.length);
}

/**
 * @param {Field} field
 * @param {unknown} value
 * @returns {Control<unknown>}
 */
function fieldControl(field, value) {
  const control = field.control(value);
  const body = element("div", { className: "field-body", role: "group", ariaLabel: field.label || null }, control.node);
  const node = element("div", "field", element("span", field.required ? "required" : "", field.label), body);
  node.dataset.key = field.key;
  const read = () => {
    try {
      const entered = control.read();
      if (field.required && isBlank(entered)) throw new FormError("必须填写", body);
      return entered;
    } catch (error) {
      throw error instanceof FormError ? new FormError(`${field.label}：${error.message}`, error.culprit) : error;
    }
  };
  return { node, read };
}

/**
 * @param {string} kind
 * @param {Rule} given keys that no field edits are kept as they are
 * @returns {Control<Rule>}
 */
function fieldsControl(kind, given) {
  const controls = FIELDS[kind].map((field) => ({ key: field.key, ...fieldControl(field, given[field.key]) }));
  const read = () => {
    const entered = { ...given, ...Object.fromEntries(controls.map(({ key, read }) => [key, read()])) };
    const rule = Object.fromEntries(Object.entries(entered).filter(([, value]) => !isBlank(value)));
    const fault = faultOf(kind, rule);
    if (fault) throw new FormError(fault);
    return rule;
  };
  return {
    node: element(
      "div",
      "fields",
      controls.map(({ node }) => node),
    ),
    read,
  };
}

/**
 * @param {TaggedRule} tagged
 * @returns {Control<TaggedRule>}
 */
function ruleControl(tagged) {
  const [[givenKind, given]] = Object.entries(tagged);
  const kind = selectBox(
    data.vocabulary.kind.filter(({ name }) => name in FIELDS),
    givenKind,
  );
  kind.ariaLabel = "规则类别";
  let fields = fieldsControl(givenKind, given);
  kind.onchange = () => {
    const replaced = fields.node;
    fields = fieldsControl(kind.value, kind.value === givenKind ? given : {});
    replaced.replaceWith(fields.node);
  };
  const heading = element("div", "field", element("span", "", "规则类别"), element("div", "field-body", kind));
  return { node: element("div", "rule-form", heading, fields.node), read: () => ({ [kind.value]: fields.read() }) };
}

/**
 * @param {Item} item
 * @param {TaggedRule[]} rules
 */
function checkedRules({ subject, rule: original }, rules) {
  if (!rules.length) throw new FormError("至少要有一条规则；如本条不成立，请取消后驳回");
  const same = rules.length === 1 && rules[0][subject.kind];
  if (original && same && !describeRule(subject.kind, same, original).length) {
    throw new FormError("与识别结果相同；如无需更正，请取消后确认");
  }
  const id = subject.id ?? `written-${subject.key.slice(0, 6)}`;
  return rules.flatMap(Object.entries).map(([kind, rule]) => ({ [kind]: { id, ...rule } }));
}

/** @param {FormError} error */
function showFault({ message, culprit }) {
  fill(byId("editor-fault"), message);
  (culprit?.querySelector("input, select") ?? culprit)?.scrollIntoView({ block: "center" });
  /** @type {HTMLElement | undefined} */ (culprit?.querySelector("input, select") ?? culprit)?.focus();
}

/**
 * @param {Item} item
 * @param {{by: string, note: string}} signature
 * @param {TaggedRule[]} [earlier] rules to start from, in place of the item's own
 */
export function openEditor(item, { by, note }, earlier) {
  const own = item.rule ? { [item.subject.kind]: item.rule } : { limit: {} };
  const rules = rowsControl(earlier ?? decisionOf(item)?.rules ?? [own], ruleControl, {
    同一条款的另一条规则: { limit: {} },
  });
  const dialog = dialogById("editor");
  fill(byId("editor-title"), `${item.rule ? "更正规则" : "录入规则"} · ${item.subject.clause}`);
  fill(byId("editor-quote"), item.subject.quote);
  fill(byId("editor-rules"), rules.node);
  fill(byId("editor-fault"));
  inputById("editor-note").value = note;

  let isTouched = false;
  const mayClose = () => !isTouched || confirm("放弃尚未提交的修改？");
  dialog.oninput = () => {
    isTouched = true;
    fill(byId("editor-fault"));
  };
  dialog.oncancel = mayClose;
  byId("editor-cancel").onclick = () => mayClose() && dialog.close();
  byId("editor-form").onsubmit = (event) => {
    event.preventDefault();
    try {
      const decided = { by, note: inputById("editor-note").value.trim(), rules: checkedRules(item, rules.read()) };
      dialog.close();
      record([item], { state: item.rule ? "corrected" : "written", ...decided });
      choose(item);
    } catch (error) {
      if (!(error instanceof FormError)) throw error;
      showFault(error);
    }
  };
  dialog.showModal();
  rules.node.querySelector("select")?.focus();
  byId("editor-rules").scrollTop = 0;
}
