// A calculation report's title block and format, and its button. The title block serves every report.

import { downloader } from "./api.js";
import { checkbox, h, labelled, select } from "./dom.js";
import { keep, kept } from "./session.js";
import { t } from "./words.js";

const BOXES = ["project", "author", "checker", "date", "revision"];
const FORMATS = [
  ["pdf", "PDF"],
  ["docx", "Word"],
  ["html", "HTML"],
];
const chosen = kept("report", { format: "pdf" });
let unfolded = false;

function set(name, value) {
  chosen[name] = value;
  keep("report", chosen);
}

/** `request()` gives the route's body and query, with the code. `others` are further buttons. */
export function reportForm(path, request, ...others) {
  const messages = h("div");
  const box = (name) => {
    const oninput = (event) => set(name, event.target.value);
    return labelled(t(name), h("input", { id: `title-${name}`, type: "text", maxlength: 120, value: chosen[name], oninput }));
  };
  const options = () => {
    const { body, query } = request();
    return { body, query: { ...query, ...chosen } };
  };
  const format = select("report-format", FORMATS, chosen.format, (value) => set("format", value), {
    "aria-label": t("format"),
  });
  const annex = checkbox("report-annex", t("annex"), Boolean(chosen.annex), (on) => set("annex", on));
  return h(
    "div.report-form",
    {},
    h("div.actions", {}, downloader("report", t("calculation report"), path, options, messages), format, others),
    h(
      "details",
      { id: "title-block", open: unfolded, ontoggle: (event) => (unfolded = event.target.open) },
      h("summary", {}, t("title block")),
      h("div.boxes", {}, BOXES.map(box)),
      annex,
    ),
    messages,
  );
}
