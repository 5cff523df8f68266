// An ETABS export: its reinforcement sheet, its plan and verdicts, and one member whose bars can be changed.

import { call, downloader, follow } from "./api.js";
import { addMark, bullets, drawing, fault, filePicker, fill, h, labelled, redraw, refill, select } from "./dom.js";
import { typed, withOwnUnit, withUnit } from "./numbers.js";
import { reportForm } from "./report-form.js";
import { base64 } from "./session.js";
import { codeList, estimateLists, queryOf, readingLists } from "./table-options.js";
import { PAGE, foldedEstimates, resultsPanel } from "./table-results.js";
import { memberVerdict, membersGrid, overall, sentences } from "./verdict.js";
import { t } from "./words.js";

const MOST_LISTED = 300;
const PAUSE = 150; // ms

/** `edits` holds the bars typed for each member, and `open` is the id of the one that is shown. */
export const newBuilding = () => ({ options: {}, order: {}, edits: {}, story: "", open: "" });

export function setFile(building, files, role, file) {
  files[role] = file;
  Object.assign(building, { order: {}, story: "", open: "" }, role === "reinforcement" && { edits: {} });
}

/** Asks the user, if bars were changed since the sheet was last downloaded. */
export function mayDropEdits(building) {
  const names = Object.keys(building?.edits ?? {});
  return !names.length || building.downloaded === JSON.stringify(building.edits) || confirm(t("drop edits", { names: names.join(", ") }));
}

/** `files` has each file's name and base64 text. `save(filesToo)` keeps them and the `building` for a reload. */
export function showBuilding(shown, building, files, { members: kinds, codes }, save) {
  const { options } = building;
  const [setup, whole, estimates] = [h("div"), h("div", { id: "building" }), h("div")];
  const [title, bars, checks] = [h("h2"), h("div.bars"), h("div.stack", { id: "verdict" })];
  const close = h("button", { id: "close-member", type: "button", onclick: () => pick({ id: "" }) }, t("close"));
  const sheetButton = (id) => downloader(id, t("changed sheet"), "building/reinforcement", sheetRequest, messages);
  const [messages, folds] = [h("div"), {}];
  const [sketch, warning] = [h("div", { id: "sketch" }), h("p.warning", { id: "sheet-warning", hidden: true })];
  const points = h("details", {}, h("summary", {}, t("points")), sketch);
  const opened = h(
    "section.panel",
    { id: "opened", hidden: true },
    h("div.heading", {}, title, sheetButton("changed-sheet"), close),
    warning,
    bars,
    points,
    messages,
    checks,
  );
  let [barsOf, setupOf, pause, memberOnly] = [null, null, null, false];

  function request(more = {}) {
    const { code, combination, input_units, decimal, ratios } = options;
    const body = Object.fromEntries(Object.entries(files).map(([role, { text }]) => [role, text]));
    return { body: { ...body, edits: building.edits }, query: { code, combination, input_units, decimal, ratios, ...more } };
  }
  function sheetRequest() {
    building.downloaded = JSON.stringify(building.edits);
    save();
    return request();
  }
  async function ask() {
    if (memberOnly) return call("building/member", request({ id: building.open }));
    return files.reinforcement ? call("building/check", request({ story: building.story, id: building.open })) : null;
  }
  const check = follow(shown, ask, showAnswer, showRefusal);
  /** While bars are typed only their member is asked for. The rest follows when the typing pauses. */
  function update(typing = false) {
    save();
    clearTimeout(pause);
    memberOnly = typing;
    return check();
  }
  function set(name, value) {
    options[name] = value;
    building.order = {};
    update();
  }
  async function pick({ id, story }) {
    Object.assign(building, { open: id, story: story ?? building.story });
    await update();
    (id ? opened : whole).scrollIntoView({ block: "nearest" });
  }

  function picker(role, label) {
    const take = async (file) => {
      if (role === "reinforcement" && !mayDropEdits(building)) return;
      const text = await base64(file).catch(() => null);
      if (text === null) return showSetup(t("unreadable", { name: file.name }));
      setFile(building, files, role, { name: file.name, text });
      barsOf = null;
      save(true);
      return update();
    };
    return [filePicker(`file-${role}`, label, take), h("span.hint", {}, files[role]?.name)];
  }

  function showSetup(error, said = []) {
    const state = JSON.stringify([error, said, options, Object.values(files).map(({ name }) => name)]);
    if (state === setupOf) return;
    setupOf = state;
    const refusals = h("div");
    const template = () => ({ body: request().body, query: { decimal: options.decimal, drawn: true } });
    const step = (words, ...controls) => h("li", {}, h("span", {}, words), controls);
    const steps = h(
      "ol.steps",
      {},
      step(t("sections step"), picker("sections", t("choose sections"))),
      step(t("template step"), downloader("reinforcement", t("reinforcement"), "building/template", template, refusals)),
      step(t("filled step"), picker("reinforcement", t("choose filled"))),
    );
    const onchange = (event) => set("combination", event.target.value.split(";").map((name) => name.trim()));
    const names = h("input", {
      id: "option-combination",
      type: "text",
      value: options.combination?.join("; "),
      placeholder: "1.2D*; ENV",
      onchange,
    });
    const lists = h("div.controls", {}, labelled(t("combinations"), names), readingLists(options, set));
    const heading = h("h2", {}, t("export", { name: files.export.name }));
    refill(setup, h("section.panel", {}, heading, error && fault(error), steps, refusals, lists, bullets(said)));
  }

  /** A refusal of typed bars leaves their boxes in place, and nothing else to use until they are corrected. */
  function showRefusal(error) {
    const ofBars = error.answer?.id;
    whole.inert = close.disabled = Boolean(ofBars);
    whole.ariaBusy = "false";
    if (!ofBars) fill(whole);
    fill(estimates);
    fill(checks, fault(error.message));
    if (ofBars && ofBars !== barsOf) showBars(error.answer);
    opened.hidden = !ofBars;
    showSetup(!ofBars && error.message);
  }

  function showBars({ id, bars: fields, sketch: numbered }) {
    barsOf = building.open = id;
    fill(title, id);
    points.hidden = !numbered;
    redraw(sketch, numbered);
    const box = ({ name, label, text, sample, unit }) => {
      const oninput = (event) => {
        const own = (building.edits[id] ??= {});
        const given = event.target.value.trim();
        if (given) own[name] = !sample && unit ? withOwnUnit(given, unit) : given; // the page's units may change
        else delete own[name];
        if (!Object.keys(own).length) delete building.edits[id];
        update(true);
      };
      const [value, placeholder] = [building.edits[id]?.[name] ?? typed(text), t("as in sheet")];
      const own = sample ? { title: t("such as", { sample }) } : { class: "number" };
      const onfocus = () => (points.open ||= name === "bars_at");
      const input = h("input", { id: `bars-${name}`, type: "text", maxlength: 200, value, placeholder, oninput, onfocus, ...own });
      return labelled(withUnit(label, !sample && unit), input);
    };
    fill(bars, fields.map(box));
  }

  /** A box that was not typed in shows what was checked, which bars typed "each way" in another may change. */
  function showSheetsBars({ id, bars: fields }) {
    for (const { name, text } of fields) {
      const box = document.getElementById(`bars-${name}`);
      if (box && box !== document.activeElement && !building.edits[id]?.[name]) box.value = typed(text) ?? "";
    }
  }

  function showAnswer(answer) {
    whole.inert = close.disabled = false;
    whole.ariaBusy = String(memberOnly);
    opened.hidden = !answer?.member;
    if (!answer?.member) barsOf = null;
    else {
      if (answer.member.id !== barsOf) showBars(answer.member);
      else showSheetsBars(answer.member);
      refill(checks, memberVerdict(answer.member, folds));
    }
    if (memberOnly) pause = setTimeout(() => shown.isConnected && update(), PAUSE);
    else showSetup(null, answer?.remarks);
    if (answer && !memberOnly) showRest(answer);
  }

  function showRest(answer) {
    fill(warning, answer.sheet_warning).hidden = !answer.sheet_warning;
    refill(whole, wholeBuilding(answer));
    const own = () => request({ ...queryOf({ method: options.method, code_limits: options.code_limits }), code: null });
    const lists = estimateLists(options, set, kinds.filter(({ name }) => name === "wall"));
    const workbook = (place) => downloader("workbook", t("workbook"), "building/results", own, place);
    const askEstimates = () => call("building", { ...own(), query: { ...own().query, ...building.order, limit: PAGE } });
    const list = (found, again) => [resultsPanel(found, building.order, again, workbook, lists), bullets(found.remarks)];
    refill(estimates, foldedEstimates(building, askEstimates, list));
  }

  function wholeBuilding(answer) {
    const listed = answer.members.filter(({ story }, rank) => rank < MOST_LISTED || story === answer.story);
    const storeys = select("story", answer.stories.map((name) => [name, name]), answer.story, (story) => {
      building.story = story;
      update();
    });
    const [changed, refusals] = [Object.keys(building.edits), h("div")];
    // The report must not pass for one of the user's own sheet once its bars are changed.
    const nameOf = ([role, { name }]) => (role === "reinforcement" && changed.length ? t("changed copy", { name }) : name);
    const name = Object.entries(files).map(nameOf).join(" + ");
    return h(
      "section.panel",
      {},
      overall(answer),
      h(
        "div.pair",
        {},
        h(
          "div",
          { id: "plan" },
          h("div.controls", {}, answer.plan && labelled(t("story"), storeys), codeList(options, set, codes)),
          answer.plan ? livePlan(answer.plan, building.open, (id) => pick({ id })) : h("p.hint", {}, t("no plan")),
          answer.plan?.notes.map((note) => h("p.warning", { id: "undrawn" }, note)),
        ),
        h(
          "div",
          {},
          membersGrid(listed, ({ id }) => id === building.open, pick),
          listed.length < answer.members.length && h("p.hint", {}, t("worst listed", { count: MOST_LISTED })),
          changed.length > 0 && h("p.warning", { id: "changed" }, t("changed", { names: changed.join(", ") }), " ", answer.sheet_warning),
          reportForm(
            "building/report",
            () => request({ name, code: answer.code }),
            downloader("check-workbook", t("check workbook"), "building/check/results", request, refusals),
            changed.length > 0 && downloader("changed-sheet-too", t("changed sheet"), "building/reinforcement", sheetRequest, refusals),
          ),
          refusals,
        ),
      ),
      sentences(answer.unchecked),
    );
  }

  fill(shown, whole, opened, setup, estimates);
  update();
}

/** The server's plan, with an outline over each member that can be picked. The table does the same by keyboard. */
function livePlan({ svg, outlines }, open, pick) {
  const plan = drawing(svg);
  for (const { id, rings } of outlines) {
    const d = rings.map((ring) => `M${ring.join("L")}Z`).join("");
    addMark(plan, "path", { d, class: id === open ? "pier open" : "pier", "data-id": id }, id, () => pick(id));
  }
  return plan;
}
