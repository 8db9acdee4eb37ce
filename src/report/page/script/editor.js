// The dialog in which a rule is corrected or written.

import { faultOf } from "./checks.js";
import { FormError, rowsControl, selectBox } from "./controls.js";
import { data } from "./data.js";
import { byId, dialogById, element, fill, inputById, marked } from "./dom.js";
import { FIELDS, describeRule } from "./fields.js";
import { decisionOf, record, rulesOf } from "./journal.js";
import { unquotedFigures } from "./quoted.js";
import { restatementControl } from "./restate.js";
import { choose } from "./selection.js";
import { stripView } from "./strips.js";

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
    data.vocabulary.kind.filter(({ name }) => name in FIELDS && name !== "fund"),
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

/** @typedef {{rules: TaggedRule[], words?: string}} Entered */

/**
 * One rule of the item. In a workspace it can be restated, and may then become several.
 * @param {Item} item
 * @param {TaggedRule} tagged
 * @returns {Control<Entered>}
 */
function rowControl(item, tagged) {
  const [given] = Object.values(tagged);
  const proposal = item.proposals.find(({ id }) => id === given.id);
  const title = item.proposals.length > 1 && proposal && element("p", "reads", proposal.reads);
  let forms = [ruleControl(tagged)];
  const formNodes = element("div", "", forms[0].node);
  const readForms = () => forms.map((form) => form.read());
  if (!data.hosting) return { node: element("div", "", title, formNodes), read: () => ({ rules: readForms() }) };

  const quote = proposal?.sources[0]?.quote ?? item.subject.quote;
  const restatement = restatementControl(quote, tagged, (rules) => {
    forms = rules.map(ruleControl);
    fill(
      formNodes,
      forms.map(({ node }) => node),
    );
  });
  formNodes.oninput = formNodes.onchange = restatement.forget;
  const open = !title && Object.keys(given).length > 0;
  const form = element("details", { open }, element("summary", "", "用表单填写"), formNodes);
  const read = () => ({ words: restatement.read(), rules: readForms() });
  return { node: element("div", "", title, restatement.node, form), read };
}

/**
 * @param {Item} item
 * @param {TaggedRule[]} rules
 * @returns {Control<Entered[]>}
 */
function rulesControl(item, rules) {
  if (item.subject.kind !== "fund") {
    return rowsControl(rules, (rule) => rowControl(item, rule), { 同一条款的另一条规则: { limit: {} } });
  }
  const { node, read } = fieldsControl("fund", rules[0].fund);
  return { node, read: () => [{ rules: [{ fund: read() }] }] };
}

/**
 * @param {Item} item
 * @param {TaggedRule[]} rules
 * @returns {Pick<Decision, "state" | "rules" | "fund">}
 */
function checkedRules({ subject, rule: original }, rules) {
  if (!rules.length) throw new FormError("至少要有一条规则；如本条不成立，请取消后驳回");
  const same = rules.length === 1 && rules[0][subject.kind];
  if (original && same && !describeRule(subject.kind, same, original).length) {
    throw new FormError("与识别结果相同；如无需更正，请取消后确认");
  }
  if (subject.kind === "fund") return { state: "corrected", fund: rules[0].fund };
  const id = subject.id ?? `written-${subject.key.slice(0, 6)}`;
  const named = rules.flatMap(Object.entries).map(([kind, rule]) => ({ [kind]: { id, ...rule } }));
  return { state: original ? "corrected" : "written", rules: named };
}

/**
 * The reason for the figures that are not in the quotes. It is asked for once there are any.
 * @param {Item} item
 * @param {TaggedRule[]} rules
 */
function checkedReason(item, rules) {
  const [figures, box] = [unquotedFigures(item, rules).join("、"), inputById("editor-reason")];
  // A reason that was given for one figure is none for another.
  const wasAsked = box.dataset.figures === figures;
  box.dataset.figures = figures;
  box.hidden = !figures;
  if (!figures || (wasAsked && box.value.trim())) return figures && box.value.trim();
  throw new FormError(`${figures} 不见于原文。如系笔误请改正；如确需如此，请写明理由后再提交。`, box);
}

/** @param {FormError} error */
function showFault({ message, culprit }) {
  fill(byId("editor-fault"), message);
  culprit?.closest("details")?.setAttribute("open", "");
  (culprit?.querySelector("input, select") ?? culprit)?.scrollIntoView({ block: "center" });
  /** @type {HTMLElement | undefined} */ (culprit?.querySelector("input, select") ?? culprit)?.focus();
}

/**
 * What the form opens with: the rule itself, or those that are proposed.
 * @param {Item} item
 * @returns {TaggedRule[]}
 */
function startingRules({ subject, rule, proposals }) {
  if (rule) return [{ [subject.kind]: rule }];
  return proposals.length ? proposals.map(({ kind, id, rule }) => ({ [kind]: { id, ...rule } })) : [{ limit: {} }];
}

/**
 * @param {Item} item
 * @param {{by: string, note: string}} signature
 * @param {TaggedRule[]} [earlier] rules to start from, in place of the item's own
 */
export function openEditor(item, { by, note }, earlier) {
  const [{ kind, clause, quote }, decision] = [item.subject, decisionOf(item)];
  // A proposal that came by precedent has the ids of another fund's.
  const own = decision?.state === "accepted" ? undefined : rulesOf(decision);
  const rows = rulesControl(item, earlier ?? own ?? startingRules(item));
  const dialog = dialogById("editor");
  fill(byId("editor-title"), kind === "fund" ? "更正基金信息" : `${item.rule ? "更正规则" : "录入规则"} · ${clause}`);
  fill(byId("editor-quote"), marked(quote, item.unknown), stripView(item.sources[0]?.strip));
  fill(byId("editor-rules"), rows.node);
  fill(byId("editor-fault"));
  inputById("editor-note").value = note;
  const reasonBox = Object.assign(inputById("editor-reason"), { value: decision?.reason ?? "", hidden: true });
  delete reasonBox.dataset.figures;

  let isTouched = false;
  const mayClose = () => !isTouched || confirm("放弃尚未提交的修改？");
  dialog.oninput = ({ target }) => {
    isTouched = true;
    if (target !== reasonBox) fill(byId("editor-fault"));
  };
  dialog.oncancel = mayClose;
  byId("editor-cancel").onclick = () => mayClose() && dialog.close();
  byId("editor-form").onsubmit = (event) => {
    event.preventDefault();
    fill(byId("editor-fault"));
    try {
      const entered = rows.read();
      const decided = checkedRules(
        item,
        entered.flatMap(({ rules }) => rules),
      );
      const reason = checkedReason(item, decided.rules ?? []);
      const restated = entered.flatMap(({ words }) => (words ? `改写为“${words}”` : []));
      const note = [inputById("editor-note").value.trim(), ...restated].filter(Boolean).join("；");
      dialog.close();
      record([item], { ...decided, by, note, ...(reason && { reason }) });
      choose(item);
    } catch (error) {
      if (!(error instanceof FormError)) throw error;
      showFault(error);
    }
  };
  dialog.showModal();
  /** @type {HTMLElement | null} */ (rows.node.querySelector("textarea, select, input"))?.focus();
  byId("editor-rules").scrollTop = 0;
}
