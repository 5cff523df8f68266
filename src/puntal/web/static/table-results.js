// A page of results, which the server sorts.

import { follow } from "./api.js";
import { bullets, fault, fill, grid, h, panel, refill } from "./dom.js";
import { fixed, ratioText } from "./numbers.js";
import { statusMark } from "./verdict.js";
import { t } from "./words.js";

export const PAGE = 100;
export const WORKED = 100; // a report lists every member, and works out this many of the worst

/** `order` is the part of the query that sorts and pages; `update` asks again. `downloads(messages)` makes the buttons. */
export function resultsPanel({ headers, rows, statuses, total, counts }, order, update, downloads, lists) {
  const [offset, messages] = [order.offset ?? 0, h("div")];
  const numeric = headers.flatMap(({ role }, index) => (["number", "ratio"].includes(role) ? [index] : []));
  const reorder = (changes) => {
    Object.assign(order, changes);
    update();
  };
  const header = ({ name }, index) => {
    const sorted = order.sort === index && (order.descending ? "descending" : "ascending");
    const onclick = () => reorder({ sort: index, descending: sorted === "ascending", offset: 0 });
    const button = h("button.sort", { id: `sort-${index}`, type: "button", onclick }, name);
    return h("th", { "aria-sort": sorted, class: numeric.includes(index) && "number" }, button);
  };
  const turn = (id, to) =>
    h("button", { id, type: "button", disabled: to < 0 || to >= total, onclick: () => reorder({ offset: to }) }, t(id));
  const body = rows.map((row, at) => row.map((value, index) => cell(value, headers[index], statuses[at])));
  const tally = Object.entries(counts).map(
    ([status, count]) => count > 0 && h("span", {}, `${count} `, statusMark(status)),
  );
  const place = h("span.counts", {}, t("rows", { from: offset + 1, to: offset + rows.length, total }));
  return panel(
    t("estimate"),
    lists,
    h("div.actions", {}, h("span.counts", { id: "counts", role: "status" }, tally), downloads(messages)),
    messages,
    h("div", { id: "rows" }, grid(t("results"), headers.map(header), body, numeric)),
    total > PAGE && h("div.actions", {}, place, turn("previous", offset - PAGE), turn("next", offset + PAGE)),
  );
}

/** Under a verdict, estimates are asked for only once unfolded. `show(answer, again)` gives their elements. */
export function foldedEstimates(state, ask, show) {
  const place = h("div");
  const again = follow(
    place,
    ask,
    (answer) => refill(place, show(answer, again)),
    (error) => fill(place, fault(error.message)),
  );
  const ontoggle = () => (state.estimating = fold.open) && again();
  const summary = h("summary", {}, t("estimates"));
  const fold = h("details.panel", { id: "estimates", open: Boolean(state.estimating), ontoggle }, summary, place);
  return fold;
}

function cell(value, { role, decimals }, status) {
  if (role === "status") return statusMark(status);
  if (role === "notes") return notes(value?.split(" // ") ?? [], status);
  if (role === "ratio") return h("span", { class: value > 1 && "exceeded" }, ratioText(value));
  return role === "number" ? fixed(value, decimals ?? 0) : String(value ?? "");
}

/** The gravest note comes first; it is shown unfolded unless the row is ok. */
function notes(sentences, status) {
  const [seen, folded] = status === "ok" ? [[], sentences] : [sentences.slice(0, 1), sentences.slice(1)];
  const summary = t(folded.length === 1 ? "one note" : "some notes", { count: folded.length });
  return [
    seen.map((sentence) => h("span.prose", {}, sentence)),
    folded.length > 0 && h("details", {}, h("summary", {}, summary), h("div.prose", {}, bullets(folded))),
  ];
}
