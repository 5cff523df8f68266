// A table of members: dropped or pasted, its columns corrected, its results sorted and downloaded.

import { call, constant, downloader, follow } from "./api.js";
import { mayDropEdits, newBuilding, setFile, showBuilding } from "./building.js";
import { bullets, fault, filePicker, fill, h, labelled, panel, refill } from "./dom.js";
import { reportForm } from "./report-form.js";
import { base64, blobOf, keep, kept } from "./session.js";
import { keepFiles, keptFiles } from "./stored-files.js";
import { columnsGrid } from "./table-columns.js";
import { codeList, estimateLists, named, optionList, queryOf, readingLists } from "./table-options.js";
import { PAGE, WORKED, resultsPanel } from "./table-results.js";
import { memberVerdict, membersGrid, overall, sentences } from "./verdict.js";
import { t } from "./words.js";

// The files stay in the browser and are sent with every request, along with the user's corrections.
// A table's one file goes under `export` too, since only the server can tell them apart.
let [files, sheet] = [null, null];
const restored = keptFiles().then((found) => found && ([files, sheet] = [found, kept("sheet", null)]));

function save(filesToo = false) {
  keep("sheet", sheet);
  if (filesToo) keepFiles(files);
}

export const entries = () => ({});
export const load = () => {};

export async function show(root) {
  const [catalogue, { limits }] = await Promise.all([constant("members"), constant("status"), restored]);
  const [messages, place] = [h("div"), h("div")];
  let taken = 0;

  // Each file has an element of its own, so that a late answer about an earlier file is not shown.
  function showSheet() {
    const shown = h("div.stack", { id: "table" });
    fill(place, shown);
    root.classList.toggle("with-building", Boolean(sheet.building));
    if (sheet.building) showBuilding(shown, sheet.building, files, catalogue, save);
    else showTable(shown, sheet, catalogue, showSheet);
  }

  /** A reinforcement sheet joins the building that is open, or the export that comes with it. */
  async function takeFiles(given) {
    const roleOf = async (file) => (await call("building/role", { body: file }).catch(() => ({}))).role;
    const roles = [];
    if (given.length > 1 || sheet?.building) for (const file of given) roles.push(await roleOf(file));
    const [exports, sheets] = ["export", "reinforcement"].map((role) => given.filter((_, at) => roles[at] === role));
    const isBuilding = exports.length > 0 || (sheets.length > 0 && sheet?.building);
    const fits = isBuilding && exports.length <= 2 && sheets.length <= 1 && exports.length + sheets.length === given.length;
    if (!fits) return given.length > 1 ? fill(messages, fault(t("one file"))) : take(given[0].name, given[0]);
    if (!mayDropEdits(sheet?.building)) return;
    const texts = await Promise.all(given.map(base64));
    const read = (file) => ({ name: file.name, text: texts[given.indexOf(file)] });
    taken += 1;
    if (exports.length) [files, sheet] = [{}, { building: newBuilding() }];
    const byRole = { export: exports[0], sections: exports[1], reinforcement: sheets[0] };
    for (const [role, file] of Object.entries(byRole)) if (file) setFile(sheet.building, files, role, read(file));
    save(true);
    fill(messages);
    showSheet();
  }

  async function take(name, file, pasted = "") {
    if (!mayDropEdits(sheet?.building)) return;
    const turn = ++taken;
    fill(messages);
    fill(place);
    root.classList.remove("with-building");
    sheet = files = null;
    save(true);
    const limit = limits.upload_bytes;
    if (file.size > limit) return fill(messages, fault(t("too large", { name, limit: limit / 1e6 })));
    // Keep a copy, because the browser can't read a chosen file once it changes on disk.
    const text = await base64(file).catch(() => null);
    if (turn !== taken) return;
    if (text === null) return fill(messages, fault(t("unreadable", { name })));
    files = { export: { name, text, pasted } };
    sheet = { name, options: {}, mapping: {}, order: {}, unfolded: true, offset: 0, open: null };
    save(true);
    showSheet();
  }

  fill(root, intake(root, catalogue.members, take, takeFiles, messages), place);
  if (sheet) showSheet();
}

function showTable(shown, sheet, { members: kinds, codes }, showAgain) {
  const { options, mapping } = sheet;
  const [contents, folds] = [blobOf(files.export.text), {}];
  const follower = follow(shown, ask, showAnswer, (error) =>
    error.answer?.etabs ? asBuilding() : showAnswer({ columns: [], ...error.answer, error }),
  );

  function update() {
    save();
    return follower();
  }
  async function ask() {
    const answer = await call("table", request({ ...sheet.order, limit: PAGE }));
    if (!answer.has_demands) return answer;
    const page = checking({ offset: sheet.offset, limit: PAGE, index: sheet.open });
    return { ...answer, checked: await call("table/check", page).catch((error) => ({ error })) };
  }
  function request(more = {}) {
    const map = Object.entries(mapping).map(([header, { field, unit }]) => `${header}=${field}${unit ? ` [${unit}]` : ""}`);
    return { body: contents, query: { ...queryOf(options), map, ...more } };
  }
  function checking(more = {}) {
    return request({ method: null, all: null, code_limits: null, code: options.code || codes[0].name, phi: sheet.phi, ...more });
  }
  function asBuilding() {
    sheet.building = newBuilding();
    showAgain();
  }
  function restart() {
    Object.assign(sheet, { order: {}, offset: 0, open: null });
    update();
  }
  function set(name, value) {
    options[name] = value;
    restart();
  }
  function correct(header, use) {
    if (use) mapping[header] = use;
    else delete mapping[header];
    restart();
  }
  function report(members, asking, ...others) {
    const count = Object.values(members).reduce((sum, some) => sum + some, 0);
    return reportForm("table/report", () => asking({ all: false, name: sheet.name, top: count > WORKED && WORKED }), others);
  }

  function verdicts({ checked, members }) {
    const onchange = (event) => {
      sheet.phi = event.target.value.trim();
      restart();
    };
    const phi =
      "masonry-wall" in members &&
      labelled(t("masonry phi"), h("input", { id: "phi", type: "text", size: 6, value: sheet.phi, placeholder: "1", onchange }));
    if (checked.error) return panel(t("verdicts"), h("div.controls", {}, phi), fault(checked.error.message));
    const go = async (changes) => {
      Object.assign(sheet, changes);
      await update();
      if ("open" in changes) document.getElementById("opened")?.scrollIntoView({ block: "nearest" });
    };
    const turn = (word, offset) => {
      const disabled = offset < 0 || offset >= checked.total;
      return h("button", { id: `${word}-verdicts`, type: "button", disabled, onclick: () => go({ offset }) }, t(word));
    };
    const messages = h("div");
    return [
      h(
        "section.panel",
        {},
        overall(checked),
        h("div.controls", {}, codeList(options, set, codes), phi),
        membersGrid(checked.members, ({ index }) => index === sheet.open, ({ index }) => go({ open: index })),
        checked.total > PAGE && h("div.actions", {}, turn("previous", sheet.offset - PAGE), turn("next", sheet.offset + PAGE)),
        report(members, checking, downloader("check-workbook", t("check workbook"), "table/check/results", checking, messages)),
        messages,
        sentences(checked.unchecked),
      ),
      checked.member && h("section.panel", { id: "opened" }, h("h2", {}, checked.member.id), memberVerdict(checked.member, folds)),
    ];
  }

  function showAnswer(answer) {
    const { columns, members, error, checked } = answer;
    const present = kinds.filter(({ name }) =>
      members ? name in members : !options.member || name === options.member,
    );
    const sheets = [...new Set([options.sheet, ...columns.map((column) => column.sheet)].filter(Boolean))];
    const lists = h(
      "div.controls",
      {},
      optionList(options, set, "member", t("member"), named(kinds)),
      (sheets.length > 1 || options.sheet) &&
        optionList(options, set, "sheet", t("sheet"), sheets.map((name) => [name, name]), t("all sheets")),
      readingLists(options, set),
    );
    const fold = h(
      "details",
      { open: sheet.unfolded || Boolean(error), ontoggle: () => (sheet.unfolded = fold.open) },
      h("summary", {}, t("columns", { count: columns.length })),
      columnsGrid(columns, present, mapping, correct),
    );
    const said = error
      ? [fault(error.message), columns.length > 0 && h("p.hint", {}, t("mend"))]
      : bullets(answer.remarks);
    const downloads = (messages) => downloader("workbook", t("workbook"), "table/results", request, messages);
    const methods = estimateLists(options, set, present);
    const results = !error && resultsPanel(answer, sheet.order, update, downloads, methods);
    if (results && !checked) results.append(report(members, request));
    refill(
      shown,
      checked && verdicts(answer),
      panel(sheet.name, lists, error && options.method && methods, said, columns.length > 0 && fold),
      results,
    );
  }

  update();
}

function intake(root, kinds, take, takeFiles, messages) {
  const cells = h("textarea", {
    id: "cells",
    rows: 2,
    wrap: "off",
    spellcheck: "false",
    placeholder: t("paste"),
    "aria-label": t("paste"),
  });
  cells.value = files?.export.pasted ?? "";
  const takeFile = (...given) => {
    cells.value = "";
    return takeFiles(given);
  };
  const zone = h("div.drop", {}, h("span", {}, t("drop")), filePicker("file", t("choose file"), takeFile), cells);
  cells.addEventListener("input", () => cells.value.trim() && take(t("pasted"), new Blob([cells.value]), cells.value));
  cells.addEventListener("paste", () => cells.select());
  for (const event of ["dragover", "dragleave", "drop"]) {
    root.addEventListener(event, (drag) => {
      if (!drag.dataTransfer.types.includes("Files")) return;
      drag.preventDefault();
      zone.classList.toggle("over", event === "dragover");
      if (event === "drop") takeFile(...drag.dataTransfer.files);
    });
  }
  const templates = kinds.map(({ name, label }) =>
    downloader(`template-${name}`, label, `templates/${name}`, () => ({ query: { drawn: true } }), messages),
  );
  for (const button of templates) button.className = "link";
  return h("section.panel.intake", {}, zone, h("p.templates", {}, h("span", {}, t("templates")), templates), messages);
}
