// One member: its form, and its results as it is typed.

import { link, settings, write } from "./address.js";
import { call, constant, follow } from "./api.js";
import { checkbox, fault, fill, h, labelled, select } from "./dom.js";
import { markDerived, markErrors, memberForm } from "./form.js";
import { memberResults } from "./member-results.js";
import { typed, typedFields, withOwnUnit } from "./numbers.js";
import { reportForm } from "./report-form.js";
import { keep, kept } from "./session.js";
import { named } from "./table-options.js";
import { t } from "./words.js";

const MOST_DRAFTS = 100;
const PAUSE = 400; // ms without typing before the address is rewritten
// Every member that was opened is a draft, the latest last. The history's entries name them, so that Back finds each
// as it was left. Its `fields` are as typed in its `style`'s units, or null until the kind's example fills them.
const drafts = kept("drafts", []);
let state = drafts.at(-1) ?? newDraft({ member: "wall" });
// Each unedited field's text in every style used so far, so that converting to inches and back loses no digit.
let earlier = {};

const styleKey = ({ units, decimal }) => `${units} ${decimal}`;
const prefixed = (fields) =>
  Object.fromEntries(Object.entries(fields ?? {}).map(([name, text]) => [`f.${name}`, text]));

export const caseLink = (member, fields, method) =>
  link({ member, method, ...prefixed(typedFields(fields)) }, "member");

function newDraft(given) {
  const id = `${Date.now()}-${Math.random()}`;
  return { id, method: "", code: "", phi: "", limits: false, fields: null, aside: {}, example: "0", style: null, ...given };
}

function use(draft) {
  if (draft !== state) earlier = {};
  state = draft;
  const others = drafts.filter((other) => other !== draft).slice(-MOST_DRAFTS);
  drafts.splice(0, Infinity, ...others, draft);
  keep("drafts", drafts);
}

export function entries({ id, member, method, code, phi, limits, fields } = state) {
  return fields ? { draft: id, member, method, code, phi, limits: limits && "1", ...prefixed(fields) } : {};
}

export function load(given) {
  const draft = drafts.find(({ id }) => id === history.state);
  if (draft) return use(draft);
  if (!given.has("member")) return;
  const fields = [...given].filter(([name]) => name.startsWith("f.")).map(([name, text]) => [name.slice(2), text]);
  const [member, method, code, phi] = ["member", "method", "code", "phi"].map((name) => given.get(name) ?? "");
  // Stored addresses name a column's shear v_demand.
  for (const field of fields) if (member === "column" && field[0] === "v_demand") field[0] = "shear_demand";
  const own = fields.length > 0 && { fields: Object.fromEntries(fields), example: "", style: { ...settings } };
  use(newDraft({ member, method, code, phi, limits: given.get("limits") === "1", ...own }));
}

/** The API's request for a draft. Its numbers are in its `style`, which may differ from the settings after Back. */
export function request(draft = state, more = {}) {
  const { lang, units, decimal } = draft.style ?? settings;
  const body = { member: draft.member, fields: draft.fields, method: draft.method || null, code_limits: draft.limits };
  return { body, query: { lang, units, decimal_comma: decimal === "comma", ...more } };
}

const latest = (member) => drafts.findLast((draft) => draft.member === member && draft.fields);
const exampleOf = (kind, index) => ({
  fields: typedFields([kind.drawn, ...kind.examples][index].fields),
  example: String(index),
  style: { ...settings },
});

/** The last wall that was in the form, or else the one that the form opens with. */
export async function lastWall() {
  const kind = (await constant("members")).members.find(({ name }) => name === "wall");
  return latest("wall") ?? newDraft({ member: "wall", ...exampleOf(kind, 0) });
}

/** Change the settings, and rewrite the fields so that they describe the same member. */
export async function restyle(changes) {
  const [was, wanted] = [state, { ...settings, ...changes }];
  const { body, query } = request();
  const answer =
    state.fields &&
    (await call("convert", { query, body: { member: body.member, fields: body.fields, to: wanted.units } }).catch(
      unlessRefused,
    ));
  Object.assign(settings, changes);
  if (!answer || state !== was) return;
  for (const [name, value] of Object.entries(answer.fields)) {
    if (typeof value === "number" && /^\s*\p{L}/u.test(state.fields[name])) continue; // a grade holds in any units
    const texts = (earlier[name] ??= {});
    const doubtful = /^\D*[1-9]\d{0,2}\.\d{3}(?!\d)/.test(state.fields[name]); // 1.500 is ambiguous in Spanish
    if (!doubtful) texts[styleKey(state.style)] = state.fields[name];
    state.fields[name] = texts[styleKey(wanted)] ?? typed(value);
  }
  // An unreadable field keeps its old unit, so that correcting it does not turn 1,500 mm into 1500 in.
  if (wanted.units !== state.style.units) await keepUnits(answer.unread, query);
  state.style = wanted;
  use(state);
}

/** If the server refuses the whole case, there are no numbers to convert. */
function unlessRefused(error) {
  if (!error.answer) throw error;
}

async function keepUnits(names, query) {
  if (!names.length) return;
  const { fields } = (await call("members", { query })).members.find(({ name }) => name === state.member);
  for (const { name, unit } of fields) {
    if (names.includes(name)) state.fields[name] = withOwnUnit(state.fields[name], unit);
  }
}

export async function show(root) {
  if (state.fields && JSON.stringify({ ...state.style, view: "" }) !== JSON.stringify({ ...settings, view: "" }))
    await restyle({});
  const { members: kinds, codes } = await constant("members");
  const kind = kinds.find(({ name }) => name === state.member);
  if (!kind || !["", ...codes.map(({ name }) => name)].includes(state.code)) throw new Error(t("unknown address"));
  if (!root.isConnected) return;
  if (!state.fields) Object.assign(state, exampleOf(kind, 0));
  // These are written out, so that a stored address keeps them if a default changes.
  state.method ||= kind.methods[0].name;
  state.code ||= codes[0].name;

  const methods = select("method", named(kind.methods), state.method, chooseMethod);
  const limits = checkbox("limits", t("code limits"), state.limits, (on) => choose({ limits: on }));
  const results = memberResults(kind, chooseMethod, request, [labelled(t("method"), methods), limits]);
  const phi = !kind.takes_code && { value: state.phi, edit: (text) => choose({ phi: text.trim() }, PAUSE) };
  const form = memberForm(kind, state.fields, (state.aside ??= {}), edit, phi);
  const checking = (code) => request(state, { code, phi: phi && state.phi });
  const ask = () => Promise.all([call("check", checking(state.code)), call("assess", request(state, { few: true }))]);
  const assess = follow(results.element, ask, showAnswers, (error) => results.refuse([error]));
  const messages = h("div");
  const examples = select(
    "example",
    [["", t("own case")], ...[kind.drawn, ...kind.examples].map(({ label }, index) => [index, label])],
    state.example,
    (index) => index !== "" && open(newDraft({ ...shared(), method: state.method, ...exampleOf(kind, index) }), "example"),
  );
  const shared = () => ({ member: state.member, code: state.code, limits: state.limits });

  function choose(changes, delay) {
    use(Object.assign(state, changes));
    write(entries(), { delay });
    assess();
  }
  function edit(name, text) {
    state.fields[name] = text;
    delete earlier[name];
    choose({ example: (examples.value = "") }, PAUSE);
  }
  function showAnswers([verdict, answer]) {
    markErrors(form, [...answer.errors, ...verdict.errors]);
    markDerived(form, answer.derived ?? {});
    if (answer.errors.length) results.refuse(answer.errors, true, answer.results?.[0], verdict.check);
    else results.show(answer, verdict.check);
  }
  function chooseMethod(method) {
    choose({ method: (methods.value = method) });
  }
  function chooseKind(member) {
    open(Object.assign(latest(member) ?? newDraft({ ...shared(), member }), { code: state.code }), "kind");
  }
  async function open(draft, focus) {
    write(entries());
    use(draft);
    write(entries(), { push: true });
    root.inert = true; // until the form is the new draft's
    await show(root).finally(() => (root.inert = false));
    document.getElementById(focus)?.focus();
  }
  async function copyLink() {
    write(entries());
    const copied = await navigator.clipboard.writeText(location.href).then(
      () => true,
      () => false,
    );
    fill(messages, copied ? h("p.hint", { role: "status" }, t("copied")) : fault(t("not copied")));
  }

  const choices = h(
    "div.choices.boxes",
    {},
    labelled(t("member"), select("kind", named(kinds), kind.name, chooseKind)),
    labelled(t("example"), examples),
    kind.takes_code && labelled(t("code"), select("code", named(codes), state.code, (code) => choose({ code }))),
  );
  const simulate = () => dispatchEvent(new Event("simulate"));
  const actions = reportForm(
    "report",
    () => checking(results.hasDemands() && state.code),
    kind.name === "wall" && h("button", { id: "simulate", type: "button", onclick: simulate }, t("simulate")),
    h("button.link", { id: "copy", type: "button", onclick: copyLink }, t("copy link")),
  );
  fill(
    root,
    h("section.panel.inputs", { "aria-label": t("inputs") }, choices, form, actions, messages),
    results.element,
  );
  choose({});
}
