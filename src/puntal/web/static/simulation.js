// A finite-element wall: picked or written, run, watched and cancelled.

import { write } from "./address.js";
import { call, constant, downloader, follow } from "./api.js";
import { bullets, drawing, fault, fill, grid, h, labelled, panel, reading, select } from "./dom.js";
import * as member from "./member.js";
import { keep, kept } from "./session.js";
import { BLANK, figure, fixed, withUnit } from "./numbers.js";
import { t } from "./words.js";

const POLL = 250;
const GRACE = 30; // seconds
const [NEW, FROM_MEMBER] = ["+new", "+member"];

// `text` is null while a bundled wall, or the member's, is unedited.
let state = kept("simulation", { wall: FROM_MEMBER, text: null });
// The member's wall as a file, and whether to run it as soon as the view is shown.
let [drawn, runAtOnce] = ["", false];
// The last analysis: its id, the text it was given, whether it is over, and the frame asked for.
let run = kept("run", null);

const isDrawn = () => state.wall === FROM_MEMBER && state.text === null;

/** The address holds the member's wall as a file. Only this tab's history knows that it follows the form. */
export function entries() {
  if (isDrawn()) return { draft: FROM_MEMBER, toml: drawn };
  return state.text === null ? { wall: state.wall } : { toml: state.text };
}

export function load(given) {
  if (history.state === FROM_MEMBER) state = { wall: FROM_MEMBER, text: null };
  else if (given.has("toml") || given.has("wall")) state = { wall: given.get("wall") ?? "", text: given.get("toml") };
}

export function startFromMember() {
  [state, runAtOnce] = [{ wall: FROM_MEMBER, text: null }, true];
}

// The server runs only a few analyses at a time, so it cancels this one unless the page comes back and asks about it.
addEventListener("pagehide", () => {
  keep("run", run);
  if (run && !run.over) navigator.sendBeacon(`/api/v1/simulations/${run.id}/cancel?after=${GRACE}`);
});
addEventListener("pageshow", () => {
  const claim = () => run && !run.over && call(`simulations/${run.id}`).catch(() => {});
  claim();
  setTimeout(claim, 3000); // in case the first one overtook the notice of leaving
});

export async function show(root) {
  const { walls, template } = await constant("walls");
  const bundled = (wanted) => walls.find(({ name }) => name === wanted)?.wall;
  if (state.text === null && !isDrawn() && !bundled(state.wall)) throw new Error(t("unknown address"));

  const [messages, picture] = [h("div"), h("div", { id: "simulated" })];
  const editor = h(
    "textarea",
    { id: "wall-file", "aria-label": t("wall file"), wrap: "off", spellcheck: "false", oninput: () => edit(editor.value) },
    state.text ?? bundled(state.wall),
  );
  const choices = [
    ["", t("own case")],
    [FROM_MEMBER, t("from member")],
    [NEW, t("new wall")],
    ...walls.map(({ name }) => [name, name.toUpperCase()]),
  ];
  const picker = select("wall", choices, state.text === null ? state.wall : "", (name) =>
    guarded(() => pick(name)),
  );
  const start = h("button.primary", { id: "run", type: "button", onclick: () => guarded(begin) }, t("run"));
  const cancel = h("button", { id: "cancel", type: "button", onclick: () => guarded(stop) }, t("cancel"));
  const results = runResults((frame) => {
    run.frame = frame;
    watch();
  });
  const watch = follow(
    results.element,
    () => call(`simulations/${run.id}`, { query: { frame: run.frame } }),
    showAnswer,
    lose,
  );

  async function guarded(work) {
    fill(messages);
    try {
      await work();
    } catch (error) {
      fill(messages, fault(error.message));
    }
    showButtons();
  }
  function showButtons() {
    const [running, focused] = [Boolean(run && !run.over), document.activeElement];
    [start.disabled, cancel.disabled] = [running, !running];
    if (focused === start || focused === cancel) (running ? cancel : start).focus();
    results.markStale(Boolean(run) && run.text !== editor.value);
  }
  function edit(text) {
    state.text = text;
    if (picker.value !== NEW) picker.value = "";
    fill(picture);
    record({ delay: 300 });
    showButtons();
  }
  function record(how) {
    keep("simulation", state);
    if (root.isConnected) write(entries(), how);
  }
  async function pick(name) {
    if (name === "") return;
    record();
    state = name === NEW ? { wall: "", text: template } : { wall: name, text: null };
    record({ push: true });
    file.open ||= name === NEW;
    await showWall();
  }
  async function showWall() {
    fill(picture);
    editor.value = state.text ?? bundled(state.wall) ?? (drawn = "");
    if (!isDrawn()) return;
    const wall = await member.lastWall();
    const asked = [call("walls/from-member", member.request(wall)), call("assess", member.request(wall, { few: true }))];
    const [{ wall: text }, { svg }] = await Promise.all(asked);
    if (!isDrawn()) return;
    editor.value = drawn = text;
    fill(picture, drawing(svg.member));
    record();
  }
  let starting = false;
  async function begin() {
    if (starting) return;
    if (isDrawn() && !drawn) await showWall(); // which says what the member lacks
    starting = true;
    const text = editor.value;
    const { id } = await call("simulations", { body: { wall: text } }).finally(() => (starting = false));
    run = { id, text, over: false };
    watch();
  }
  async function stop() {
    await call(`simulations/${run.id}/cancel`, { body: {} });
  }
  function showAnswer(answer) {
    run.over = answer.over;
    results.show(answer, run);
    showButtons();
    if (!answer.over) setTimeout(() => root.isConnected && watch(), POLL);
  }
  function lose(error) {
    showAnswer({ over: true, failed: error.message });
  }

  const file = h(
    "details",
    { id: "file-fold", open: state.text !== null },
    h("summary", {}, t("wall file")),
    editor,
    h("p.hint", {}, t("wall hint")),
  );
  const inputs = h(
    "section.panel.inputs",
    {},
    h("div.actions", {}, labelled(t("wall"), picker), start, cancel),
    messages,
    picture,
    file,
  );
  const atOnce = runAtOnce;
  runAtOnce = false;
  await guarded(async () => {
    await showWall();
    if (atOnce && run && !run.over && run.text !== editor.value) await stop();
    if (atOnce && run?.text !== editor.value) await begin();
  });
  fill(root, inputs, results.element);
  record();
  if (run) watch();
}

function runResults(showFrame) {
  const [head, stale] = [
    h("div.panel", {}, h("p.hint", {}, t("not run"))),
    h("p.warning", { id: "stale", hidden: true }, t("stale")),
  ];
  const [loops, cracks, events, notes, files] = ["hysteresis", "cracks", "events", "run-notes", "files"].map((id) =>
    h("div", { id }),
  );
  const slider = h("input", { id: "frame", type: "range", min: 0, oninput: () => showFrame(Number(slider.value)) });
  const replay = labelled(t("replay"), slider);
  const body = h(
    "div.body",
    { hidden: true },
    h("div.pair", {}, panel(t("hysteresis"), loops), panel(t("cracks"), cracks, replay)),
    h("div.pair", {}, panel(t("events"), events, files), panel(t("notes"), notes)),
  );
  let filesOf = null;

  function show(answer, { id, frame }) {
    const { summary, labels, over } = answer;
    body.hidden = !summary;
    if (!summary)
      return fill(
        head,
        answer.failed
          ? fault(answer.failed)
          : [h("p", { id: "run-status" }, t(answer.cancelled ? "cancelling" : "preparing")), h("progress")],
      );
    if (summary.name === "wall") summary.name = t("wall"); // that of a file without one
    const { force, length } = summary.units;
    const status = answer.cancelled && !over ? t("cancelling") : labels.status;
    fill(
      head,
      h(
        "div.readout",
        {},
        reading("peak", t("peaks"), `${figure(summary.peak_positive)} / ${figure(summary.peak_negative)}`, force),
        reading(
          "failure-drift",
          t("failure drift"),
          summary.failure ? fixed(100 * summary.failure_drift, 2) : BLANK,
          summary.failure && "%",
          labels.failure ?? t("no failure"),
        ),
        reading(
          "steps",
          t("steps"),
          summary.steps,
          `/ ${summary.planned_steps}`,
          t("unconverged", { count: summary.unconverged_steps }),
        ),
      ),
      h("progress", { max: summary.planned_steps, value: summary.steps, "aria-label": t("steps") }),
      h("p.hint", { id: "run-status", "data-status": summary.status }, `${summary.name}: ${status}`),
      labels.remarks.map((remark) => h("p.hint", {}, remark)),
      answer.warnings.filter((warning) => warning !== status).map((warning) => h("p.warning", {}, warning)),
    );
    fill(loops, drawing(answer.svg.hysteresis));
    fill(cracks, drawing(answer.svg.cracks));
    const rows = summary.events.map((event) => [
      labels.events[event.kind],
      event.step,
      fixed(100 * event.drift, 2),
      figure(event.displacement),
      figure(event.force),
    ]);
    fill(
      events,
      grid(
        t("events"),
        [
          t("event"),
          t("step"),
          withUnit(t("drift"), "%"),
          withUnit(t("displacement"), length),
          withUnit(t("force"), force),
        ],
        rows,
        [1, 2, 3, 4],
      ),
    );
    fill(notes, bullets(answer.notes));
    replay.hidden = files.hidden = !over;
    slider.max = answer.frame.last;
    slider.value = frame ?? answer.frame.index;
    if (filesOf !== id) showFiles((filesOf = id));
  }

  function showFiles(id) {
    const messages = h("div");
    const button = (name, label, path, query) => downloader(name, label, `simulations/${id}/${path}`, () => ({ query }), messages);
    const report = (format) => button(`report-${format}`, t("report", { format: format.toUpperCase() }), "report", { format });
    fill(files, h("div.actions", {}, ["pdf", "html"].map(report), button("response", t("response"), "response")), messages);
  }

  return {
    element: h("div.results.live", { id: "analysis" }, stale, head, body),
    show,
    markStale: (is) => (stale.hidden = !is),
  };
}
