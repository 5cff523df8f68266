// What is shown beside a member's form.

import { link } from "./address.js";
import { call, follow } from "./api.js";
import { drawing, fault, fill, fragment, grid, h, panel, reading, redraw, refill } from "./dom.js";
import { focusField } from "./form.js";
import { BLANK, figure, fixed, ratioText, withUnit } from "./numbers.js";
import { memberVerdict, statusMark } from "./verdict.js";
import { t } from "./words.js";

export const labelOf = (kind, method) => kind.methods.find(({ name }) => name === method)?.label ?? method;

/** The code's verdict, and apart from it the estimate, whose `choices` are its method and limits. */
export function memberResults(kind, chooseMethod, request, choices) {
  const [verdict, folds] = [h("section.panel", { id: "verdict", "aria-label": t("verdict") }), {}];
  const readout = h("div.readout", { id: "readout", "aria-live": "polite" });
  const estimate = h("section.panel", {}, h("div.heading", {}, h("h2", {}, t("estimate")), choices), readout);
  let hasDemands = false;
  const parts = Object.fromEntries(
    ["drawing", "comparison", "interaction", "curve", "place", "notes", "numbers", "calculation"].map((name) => [
      name,
      h("div", { id: name }),
    ]),
  );
  const stack = (...names) =>
    h(
      "div.stack",
      {},
      names.map((name) => panel(t(name), parts[name])),
    );
  /** A fold that asks the server only while it is open. */
  function onRequest(id, name, path, show) {
    const place = parts[name];
    const ask = follow(
      place,
      () => call(path, request()),
      (answer) => refill(place, show(answer)),
      (error) => fill(place, fault(error.message)),
    );
    const refresh = () => (fold.open ? ask() : fill(place));
    const fold = h("details.panel", { id, ontoggle: refresh }, h("summary", {}, t(name, { count: kind.methods.length })), place);
    return { fold, refresh };
  }
  const folded = [
    onRequest("all-numbers", "numbers", "assess", (answer) => !answer.errors.length && numbers(answer, kind, chooseMethod)),
    onRequest("working", "calculation", "calculation", ({ html }) => fragment(html)),
  ];
  const body = h(
    "div.body",
    {},
    h("div.pair", {}, stack("drawing", "notes"), stack("interaction", "comparison", "curve", "place")),
    folded.map(({ fold }) => fold),
  );
  const element = h("div.results", { id: "results" }, verdict, estimate, body);

  function showVerdict(check) {
    verdict.hidden = !check;
    hasDemands = check?.has_demands ?? hasDemands;
    refill(verdict, check && memberVerdict(check, folds, fieldLink));
  }

  function fieldLink(field) {
    const label = kind.fields.find(({ name }) => name === field)?.label;
    return label && h("button.link", { type: "button", onclick: () => focusField(field) }, label);
  }

  function note({ message, field, status }) {
    const goTo = fieldLink(field);
    return h("li", { class: status }, message, goTo && [" · ", goTo]);
  }

  function show(answer, check) {
    const [chosen] = answer.results;
    const method = kind.methods.find(({ name }) => name === chosen.method);
    const curveNotes = answer.curves
      .flatMap((curve) => curve.notes)
      .filter((words) => !chosen.notes.some(({ message }) => message === words));
    const driftNotes = (answer.drifts?.notes ?? []).filter((own) => !chosen.notes.some(({ message }) => message === own.message));
    const others = answer.curves.map((curve) => curve.label).join(", ");
    const borrowed = others && !answer.curves.some((curve) => curve.method === chosen.method);
    body.inert = false;
    showVerdict(check);
    fill(readout, readings(chosen, answer));
    redraw(parts.drawing, answer.svg.member);
    redraw(parts.comparison, answer.svg.methods);
    redraw(parts.interaction, answer.svg.interaction);
    parts.interaction.parentElement.hidden = !answer.svg.interaction || Boolean(check?.svg.interaction);
    fill(
      parts.curve,
      drawing(answer.svg.curve),
      borrowed && h("p.hint", {}, t("borrowed curve", { method: method.label, others })),
      [...new Set([...answer.no_curve, ...curveNotes])].map((words) => h("p.hint", {}, words)),
    );
    fill(parts.place, drawing(answer.svg.place), nearest(answer, chosen.method));
    fill(
      parts.notes,
      h("p", {}, h("strong", {}, method.label), `: ${method.summary}`),
      h("ul.notes", {}, [...chosen.notes, ...driftNotes].map(note)),
      h("p.hint", {}, answer.design_meaning),
    );
    for (const { refresh } of folded) refresh();
  }

  /** Clear the results, which no longer match the form. `typed` errors show at their fields. A `broken` member keeps its ratio. */
  function refuse(errors, typed = false, broken = null, check = null) {
    showVerdict(check);
    body.inert = true;
    const faults = errors.map(({ field, message }) => (typed && fieldLink(field)) || h("span", {}, message));
    fill(
      readout,
      reading("strength", t("strength"), BLANK),
      broken && usage(broken),
      h("div.faulty", {}, typed && t("check"), faults),
    );
  }

  return { element, show, refuse, hasDemands: () => hasDemands };
}

/** The ratio that ranks members: by a code's reduced strength, or else by the strength. */
function usage({ demand_over, ratio_governs_label }) {
  const basis = demand_over.reduced == null ? "strength" : "reduced";
  const ratio = demand_over[basis];
  if (ratio == null) return null;
  const name = basis === "reduced" ? t("reduced ratio") : t("strength ratio");
  return reading("ratio", name, h("span", { class: ratio > 1 && "exceeded" }, ratioText(ratio)), "", ratio_governs_label);
}

function moment(result, unit) {
  const [left, right] = [result.moment_left, result.moment_right];
  const sides = left !== right && t("moment sides", { left: figure(left), right: figure(right) });
  return result.moment !== null && reading("moment", t("moment"), figure(result.moment), unit, sides || t("moment hint"));
}

function deformation(drifts) {
  if (!drifts) return null;
  const lower = drifts.drift_lower != null && t("lower drift", { drift: fixed(drifts.drift_lower, 2) });
  const doubt = drifts.status !== "ok" && t(drifts.status);
  return [
    drifts.failure_mode && reading("mode", t("failure mode"), drifts.failure_mode_label, "", drifts.close_call && t("close call")),
    reading("drift", t("drift capacity"), fixed(drifts.drift_capacity, 2), "%", [lower, doubt].filter(Boolean).join(" · ")),
  ];
}

function readings(result, { unit, moment_unit, drifts }) {
  const amount = (name, remark) => reading(name, t(name), figure(result[name]), result[name] !== null && unit, remark);
  const demand = (name) => {
    const ratio = result.demand_over[name];
    return ratio != null && h("span", { class: ratio > 1 && "exceeded" }, t("demand over", { ratio: ratioText(ratio) }));
  };
  const why = result.notes.find((note) => note.status === result.status && note.status !== "ok");
  return [
    amount("strength", t("unfactored")),
    moment(result, moment_unit),
    amount("design", demand("design") || t(result.design === null ? "see notes" : "design hint")),
    result.reduced !== null && amount("reduced", demand("reduced") || t("reduced hint")),
    usage(result),
    deformation(drifts),
    h(
      "div.range",
      {},
      statusMark(result.status),
      h("span", { id: "governs" }, result.governs_label && `${t("governs")}: ${result.governs_label}`),
      why && h("span.remark", {}, why.message),
    ),
  ];
}

function nearest(answer, method) {
  const entry = (test) => {
    const href = link({ set: test.set, method, test: test.id }, "validation");
    return h(
      "li",
      {},
      h("a", { href }, `${test.source} ${test.specimen || test.id}`),
      `: ${figure(test.measured)} ${answer.unit}`,
    );
  };
  return [h("h3", {}, t("nearest")), h("ul.plain", {}, answer.nearest.map(entry))];
}

function numbers({ results, unit, moment_unit }, kind, choose) {
  const amounts = ["strength", "shear", "flexure", "design", "reduced"];
  const row = (result) => [
    h(
      "button.link",
      { id: `use-${result.method}`, type: "button", onclick: () => choose(result.method) },
      labelOf(kind, result.method),
    ),
    ...amounts.map((name) => figure(result[name])),
    figure(result.moment),
    result.governs_label ?? BLANK,
    statusMark(result.status),
    h("span.prose", {}, result.notes.find(({ status }) => status !== "ok")?.message),
  ];
  const figures = [...amounts.map((name) => withUnit(t(name), unit)), withUnit(t("moment"), moment_unit)];
  const headers = [t("method"), ...figures, t("governs"), t("status"), t("why")];
  return grid(t("numbers"), headers, results.map(row), [1, 2, 3, 4, 5, 6]);
}
