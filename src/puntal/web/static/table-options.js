// The lists that say how to read a table, and by which code and method to judge it.

import { checkbox, h, labelled, select } from "./dom.js";
import { SYSTEMS } from "./numbers.js";
import { t } from "./words.js";

const ALL = "*";

/** The options as the query of an estimate. */
export const queryOf = ({ method, code, ...others }) => ({ ...others, ...(method === ALL ? { all: true } : { method }) });

export const named = (things) => things.map(({ name, label }) => [name, label]);

export const optionList = (options, set, name, label, choices, blank = t("detect")) =>
  labelled(label, select(`option-${name}`, [["", blank], ...choices], options[name], (value) => set(name, value)));

export const codeList = (options, set, codes) =>
  labelled(t("code"), select("code", named(codes), options.code || codes[0].name, (code) => set("code", code)));

/** For members of these `kinds`. */
export function estimateLists(options, set, kinds) {
  const methods = new Map(kinds.flatMap((kind) => named(kind.methods)));
  if (options.method && options.method !== ALL && !methods.has(options.method)) methods.set(options.method, options.method);
  return h(
    "div.controls",
    {},
    optionList(options, set, "method", t("method"), [[ALL, t("all methods")], ...methods], t("default method")),
    checkbox("option-limits", t("code limits"), Boolean(options.code_limits), (on) => set("code_limits", on)),
  );
}

export function readingLists(options, set) {
  const list = (...details) => optionList(options, set, ...details);
  return [
    list("input_units", t("input units"), SYSTEMS, t("refuse")),
    list("decimal", t("decimal"), [
      ["point", t("point")],
      ["comma", t("comma")],
    ]),
    list("ratios", t("ratios"), [
      ["percent", t("percent")],
      ["fraction", t("fraction")],
    ]),
  ];
}
