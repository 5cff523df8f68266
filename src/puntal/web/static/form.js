// A member's fields, from the API's description of them.

import { h, select, symbol } from "./dom.js";
import { typed, withOwnUnit } from "./numbers.js";
import { t } from "./words.js";

/**
 * `values` holds each field as typed, and `edit(name, text)` is called on every change. What typed bars or a section
 * replace goes `aside`, and comes back if they are erased. `phi` has the `value` and the `edit` of a box for φ, if any.
 */
export function memberForm(kind, values, aside, edit, phi) {
  const main = new Set(kind.groups.flatMap((group) => group.fields.map(({ name }) => name)));
  const others = kind.fields.filter(({ name }) => !main.has(name));
  // A field that holds a value is never folded away.
  const [inUse, spare] = [true, false].map((used) => others.filter(({ name }) => Boolean(values[name]) === used));
  const byHand = new Set(); // what was just typed is not set aside
  const put = (name, text) => {
    document.getElementById(`field-${name}`).value = text;
    edit(name, text);
  };
  const makeWay = (name) => {
    const replaced = kind.fields.some((field) => field.gives.includes(name) && values[field.name]?.trim());
    const { unit } = kind.fields.find((field) => field.name === name);
    if (replaced && values[name] && !byHand.has(name)) {
      aside[name] = { text: values[name], unit };
      put(name, "");
    } else if (!replaced && !values[name] && aside[name]) {
      const { text, unit: then } = aside[name];
      delete aside[name];
      put(name, then === unit ? text : withOwnUnit(text, then));
    }
  };
  const control = (field) =>
    controlOf(field, values[field.name] ?? "", (text) => {
      byHand.add(field.name);
      delete aside[field.name];
      edit(field.name, text);
      field.gives.forEach(makeWay);
    });
  const row = (field) => fieldRow(field, control(field));
  const group = ({ label, fields, folded, hint }, index) => {
    const own = fields.map(({ name, label }) => ({ ...kind.fields.find((field) => field.name === name), short: label }));
    const boxes = own.map((field) => fieldBox(field, control(field)));
    if (phi && index === kind.groups.length - 1) {
      const field = { name: "phi", short: t("phi"), label: t("phi hint") };
      own.push(field);
      boxes.push(fieldBox(field, controlOf(field, phi.value, phi.edit)));
    }
    const content = [h("div.boxes", {}, boxes), own.map(errorOf)];
    if (!folded) return h("fieldset", {}, h("legend", {}, label), content);
    const open = own.some(({ name }) => values[name]);
    return h("details.group", { open }, h("summary", {}, label), h("p.hint", {}, hint), content);
  };
  return h(
    "div.fields",
    {},
    kind.groups.map(group),
    inUse.length > 0 && h("fieldset", {}, h("legend", {}, t("in use")), inUse.map(row)),
    h(
      "details",
      { id: "more" },
      h("summary", {}, t("more fields", { count: spare.length })),
      h("p.hint", {}, t("typing hint")),
      spare.map(row),
    ),
  );
}

function controlOf(field, value, edit) {
  const id = `field-${field.name}`;
  const shared = { "aria-describedby": `error-${field.name}`, "aria-required": field.required && "true" };
  if (field.choices) return select(id, choices(field, value), value, edit, shared);
  // A phone's number pad has no minus sign, and no letters.
  const isPlain = !field.sample && !field.takes_grade && !/^axial|moment/.test(field.name);
  return h("input", {
    id,
    value,
    type: "text",
    class: !field.sample && "number",
    inputmode: isPlain && "decimal",
    maxlength: field.sample ? 200 : 40,
    placeholder: field.sample && t("such as", { sample: field.sample }),
    autocomplete: "off",
    spellcheck: "false",
    oninput: (event) => edit(event.target.value),
    ...shared,
  });
}

const errorOf = ({ name }) => h("p.error", { id: `error-${name}`, "aria-live": "polite" });

const fieldBox = ({ short, label, hint, unit, sample }, control) =>
  h(
    "label.stacked",
    { title: hint ?? label },
    h("span", {}, short, !sample && unit && h("span.unit", {}, `\u00a0[${unit}]`)),
    control,
  );

const fieldRow = (field, control) =>
  h(
    "div.field",
    { class: field.sample && "typed" },
    h(
      "label",
      { for: control.id },
      field.label,
      field.hint && h("small", {}, field.hint),
      field.unit && h("span.unseen", {}, `, ${field.unit}`),
    ),
    !field.sample && h("span.symbol", { "aria-hidden": "true" }, symbol(field.symbol)),
    control,
    !field.choices && !field.sample && h("span.unit", { "aria-hidden": "true" }, field.unit),
    errorOf(field),
  );

/** A value from the address that is not among the choices is listed too, so that it shows beside its error. */
function choices(field, value) {
  const known = [["", "—"], ...field.choices.map(({ name, label }) => [name, label])];
  return known.some(([name]) => name === value) ? known : [...known, [value, value]];
}

export function markErrors(form, errors) {
  for (const control of form.querySelectorAll("input, select")) {
    const name = control.id.replace("field-", "");
    const message = errors.find((error) => error.field === name)?.message ?? "";
    const place = document.getElementById(`error-${name}`);
    control.ariaInvalid = message ? "true" : null;
    if (place.textContent !== message) place.textContent = message;
    if (message) control.closest("details")?.setAttribute("open", "");
  }
}

/** A blank field shows, faintly, the number that typed bars or a section give it. */
export function markDerived(form, derived) {
  for (const control of form.querySelectorAll("input.number")) {
    const value = derived[control.id.replace("field-", "")];
    control.placeholder = value == null ? "" : `= ${typed(Number(value.toPrecision(4)))}`;
  }
}

export function focusField(name) {
  const control = document.getElementById(`field-${name}`);
  control.closest("details")?.setAttribute("open", "");
  control.focus();
}
