// The methods against the bundled tests: a set's statistics, a method's plots, and a single test.

import { write } from "./address.js";
import { constant, follow } from "./api.js";
import { addMark, drawing, fault, fill, grid, h, labelled, panel, reading, refill, select, symbol } from "./dom.js";
import { labelOf } from "./member-results.js";
import { caseLink } from "./member.js";
import { BLANK, figure, fixed, typed, withUnit } from "./numbers.js";
import { statusMark } from "./verdict.js";
import { t } from "./words.js";

let state = { set: "walls", method: "", test: "" };

export const entries = () => state;

export function load(given) {
  state = { set: given.get("set") ?? "walls", method: given.get("method") ?? "", test: given.get("test") ?? "" };
}

const testName = (test) => `${test.id} · ${test.source ?? ""} ${test.specimen ?? ""}`.trim();

export async function show(root) {
  const [{ sets }, { members: kinds }] = await Promise.all([constant("validation"), constant("members")]);
  const shown = h("div.stack", { id: "validation" });
  const update = follow(shown, ask, showAnswer, (error) => fill(shown, fault(error.message)));

  async function ask() {
    const { set, method: wanted, test } = state;
    const path = `validation/${encodeURIComponent(set)}`;
    const { methods } = await constant(path);
    const method = wanted || methods[0].method;
    const plots = await constant(`${path}/methods/${encodeURIComponent(method)}`);
    return { methods, method, ...plots, test: test && (await constant(`${path}/tests/${encodeURIComponent(test)}`)) };
  }

  async function choose(changes) {
    Object.assign(state, changes);
    write(state);
    await update();
  }

  async function pick(test) {
    await choose({ test });
    document.getElementById("specimen")?.scrollIntoView({ block: "nearest" });
  }

  function showAnswer({ methods, method, tests, plots, test }) {
    const [parity, ...trends] = plots.map((plot) => livePlot(plot, tests, pick));
    const own = methods.find((entry) => entry.method === method);
    const kind = kinds.find(({ name }) => name === own.member);
    const byRatio = [...tests].sort((a, b) => (b.ratio ?? -1) - (a.ratio ?? -1));
    const controls = h(
      "div.controls",
      {},
      labelled(
        t("tests"),
        select(
          "set",
          sets.map(({ name, label, tests }) => [name, `${label} (${tests})`]),
          state.set,
          (set) => choose({ set, method: "", test: "" }),
        ),
      ),
      labelled(
        t("method"),
        select(
          "method",
          methods.map(({ method }) => [method, labelOf(kind, method)]),
          method,
          (method) => choose({ method }),
        ),
      ),
      labelled(
        t("test by ratio"),
        select(
          "test",
          [["", BLANK], ...byRatio.map((test) => [test.id, `${fixed(test.ratio, 2)} · ${testName(test)}`])],
          state.test,
          (test) => choose({ test }),
        ),
      ),
    );
    const figures = h(
      "div.readout",
      {},
      reading("n", t("tests"), own.n),
      reading("mean", t("mean"), fixed(own.mean, 3)),
      reading("cov", t("cov"), fixed(own.cov, 3)),
    );
    const key = h(
      "p.hint",
      {},
      h("span.dot", {}, "●"),
      ` ${t("shear governs")}  `,
      h("span.ring", {}, "○"),
      ` ${t("flexure governs")}. ${t("ratio hint")}`,
    );
    refill(
      shown,
      h("section.panel", {}, controls),
      h(
        "div.pair",
        {},
        panel(labelOf(kind, method), figures, h("div", { id: "parity" }, parity), key),
        panel(t("all methods"), statistics(methods, kind, method, choose)),
      ),
      test && specimen(test, kind, method),
      trends.length > 0 && panel(t("trends"), h("div.trends", {}, trends)),
    );
  }

  fill(root, shown);
  if (root.isConnected) choose({});
}

/** The server's axes, with a mark for each test that can be picked. The list of tests does the same by keyboard. */
function livePlot({ svg, points, parameter }, tests, pick) {
  const plot = drawing(svg);
  const isPicked = ([index]) => tests[index].id === state.test;
  for (const point of [...points].sort((a, b) => isPicked(a) - isPicked(b))) {
    const [index, cx, cy, flexure] = point;
    const [test, r] = [tests[index], isPicked(point) ? 5.5 : parameter ? 2.4 : 3.2];
    const attributes = {
      cx,
      cy,
      r,
      class: isPicked(point) ? "picked" : flexure ? "ring" : "dot",
      "data-test": test.id,
    };
    addMark(plot, "circle", attributes, `${testName(test)}: ${fixed(test.ratio, 2)}`, () => pick(test.id));
  }
  return plot;
}

function statistics(methods, kind, chosen, choose) {
  const row = ({ method, n, mean, cov, published_mean, published_cov }) => [
    h(
      "button.link",
      {
        id: `use-${method}`,
        type: "button",
        "aria-current": method === chosen && "true",
        onclick: () => choose({ method }),
      },
      h("span.prose", {}, labelOf(kind, method)),
    ),
    n,
    ...[mean, cov, published_mean, published_cov].map((value) => fixed(value, 3)),
  ];
  const headers = [t("method"), "n", ...["mean", "cov", "published mean", "published cov"].map((name) => t(name))];
  return h(
    "div",
    { id: "statistics" },
    grid(t("all methods"), headers, methods.map(row), [1, 2, 3, 4, 5]),
    h("p.hint", {}, t("published hint")),
  );
}

function specimen(test, kind, method) {
  const own = test.results.find((result) => result.method === method);
  const given = kind.fields.filter(({ name }) => name in test.fields);
  const word = ({ name, choices }) => choices?.find((choice) => choice.name === test.fields[name]).label;
  const inputs = given.map((field) => [
    h("span.prose", {}, field.label),
    h("span.symbol", {}, symbol(field.symbol)),
    word(field) ?? typed(test.fields[field.name]),
    field.unit,
  ]);
  const predictions = test.results.map((result) => [
    h("span.prose", {}, labelOf(kind, result.method)),
    figure(result.strength),
    fixed(result.ratio, 2),
    statusMark(result.status),
  ]);
  const element = panel(
    testName(test),
    h(
      "div.readout",
      {},
      reading("measured", t("measured"), figure(test.measured), test.unit),
      reading("predicted", labelOf(kind, method), figure(own.strength), test.unit, own.governs_label),
      reading("ratio", t("ratio"), fixed(own.ratio, 2)),
      h("a.button", { id: "open-test", href: caseLink(test.member, test.fields, method) }, t("open test")),
    ),
    h(
      "div.trio",
      {},
      h(
        "div",
        {},
        drawing(test.svg.member),
        h(
          "ul.notes",
          {},
          own.notes.map(({ message, status }) => h("li", { class: status }, message)),
        ),
      ),
      grid(t("inputs"), [t("inputs"), t("symbol"), t("value"), t("unit")], inputs, [2]),
      grid(
        t("all methods"),
        [t("method"), withUnit(t("strength"), test.unit), t("ratio"), t("status")],
        predictions,
        [1, 2],
      ),
    ),
  );
  element.id = "specimen";
  return element;
}
