// A code's verdict: on one member with its checks, and on a list of members.

import { drawing, fill, grid, h } from "./dom.js";
import { BLANK, ratioText, shortFigure } from "./numbers.js";
import { t } from "./words.js";

const GRAVEST_FIRST = ["fails", "not-checked", "warning", "passes"];

export const statusMark = (status) => h("span.status", { class: status }, t(status));

const mark = (verdict) => h("span.status", { class: `is-${verdict}` }, t(verdict));
const ratio = (value) => h("span", { class: value > 1 + 1e-9 && "exceeded" }, ratioText(value));
const countsOf = (checks) =>
  Object.fromEntries(GRAVEST_FIRST.map((name) => [name, checks.filter(({ verdict }) => verdict === name).length]));
const tally = (counts) =>
  GRAVEST_FIRST.map((verdict) => counts[verdict] > 0 && h("span", {}, `${counts[verdict]} `, mark(verdict)));

const marks = ({ verdict, outside_range }) => [mark(verdict), outside_range && [" ", statusMark("outside-range")]];

/** A pass outside a method's range is not green. */
function banner({ verdict, label, outside_range }, id, doubt, ...more) {
  const tone = outside_range && verdict === "passes" ? "warning" : verdict;
  const word = h("strong", { id, "data-verdict": verdict }, label);
  return h("div.banner", { class: `is-${tone}` }, word, outside_range ? h("span.doubt", {}, doubt) : null, more);
}

export const sentences = (lines) => lines.map((line) => h("p.hint", {}, line));

function checksGrid(checks, linkTo) {
  const amount = (value, unit) => (value == null ? BLANK : `${shortFigure(value)} ${unit}`.trim());
  const name = ({ label, clause, combination, notes }) =>
    h("span.prose", { title: notes.join("\n") }, label, h("small", {}, ` ${[clause, combination].filter(Boolean).join(" · ")}`));
  const row = (check) => [
    name(check),
    amount(check.demand, check.unit),
    amount(check.capacity, check.unit),
    ratio(check.ratio),
    marks(check),
  ];
  const headers = ["check name", "demand", "capacity", "check ratio", "verdict"].map((word) => t(word));
  const table = grid(t("checks"), headers, checks.map(row), [1, 2, 3]);
  table.querySelectorAll("tbody tr").forEach((line, index) => {
    const { check, reasons, needs, remark } = checks[index];
    const links = needs.map(linkTo).filter(Boolean);
    const why = links.length === reasons.length ? [t("fill in"), links] : [reasons.join("; "), links];
    line.dataset.check = check;
    const said = [remark, reasons.length > 0 && why].filter(Boolean).map((words) => h("small.prose", {}, words));
    if (said.length) line.after(h("tr.why", {}, h("td", { colspan: headers.length }, said)));
  });
  return h("div.checks", {}, table);
}

/** Without loads many checks can't be made, so they are named in one paragraph, with all that they need. */
function unmadeChecks(checks, linkTo) {
  const links = [...new Set(checks.flatMap(({ needs }) => needs))].map(linkTo).filter(Boolean);
  return h(
    "div.unmade",
    { id: "unmade" },
    h("p", {}, mark("not-checked"), ` ${checks.map(({ label }) => label).join("; ")}`),
    links.length > 0 && h("p.hint", {}, `${t("fill in")} `, links),
  );
}

/**
 * The strengths and every check that does not pass are in sight.
 * `folds` remembers what was unfolded, and `linkTo(field)` gives a link to a missing input, if there is one.
 */
export function memberVerdict(found, folds, linkTo = () => null) {
  const rank = ({ verdict }) => GRAVEST_FIRST.indexOf(verdict);
  const governs = ({ check, ratio }) => check === found.governs && ratio === found.ratio;
  const unmade = found.has_demands ? [] : found.checks.filter(({ verdict }) => verdict === "not-checked");
  const inSight = (check) => check.verdict !== "passes" || check.outside_range || check.is_strength || (found.has_demands && governs(check));
  const checks = found.checks.filter((check) => !unmade.includes(check)).sort((a, b) => rank(a) - rank(b));
  const [seen, rest] = [checks.filter(inSight), checks.filter((check) => !inSight(check))];
  const notes = [...new Set(found.checks.flatMap((check) => check.notes))];
  // A masonry wall's doubts are about all of it, so only its notes say what they are.
  if (found.outside_range && !found.checks.some((check) => check.outside_range)) folds["check-notes"] ??= true;
  const fold = (id, title, content) => {
    const place = h("div", {}, folds[id] && content());
    const ontoggle = (event) => (folds[id] = event.target.open) && !place.firstChild && fill(place, content());
    return h("details", { id, open: Boolean(folds[id]), ontoggle }, h("summary", {}, title), place);
  };
  const worst = found.ratio != null && [h("b", { id: "check-ratio" }, ratioText(found.ratio)), found.governs_label];
  return [
    banner(found, "verdict-word", t("member outside"), h("span", {}, worst), h("span.basis", {}, found.basis)),
    !found.has_demands && h("p.hint", {}, t("no demands")),
    h(
      "div.judged",
      {},
      h(
        "div",
        {},
        seen.length > 0 && h("div", { id: "checks" }, checksGrid(seen, linkTo)),
        unmade.length > 0 && unmadeChecks(unmade, linkTo),
        rest.length > 0 && fold("other-checks", [t("other checks"), tally(countsOf(rest))], () => checksGrid(rest, linkTo)),
        notes.length > 0 && fold("check-notes", t("check notes"), () => sentences(notes)),
        found.svg.section && h("div", { id: "section" }, drawing(found.svg.section)),
      ),
      found.svg.interaction &&
        h("div.figures", { id: "check-diagram" }, drawing(found.svg.interaction), sentences(found.captions)),
    ),
    sentences(found.unchecked),
  ];
}

/** The worst verdict of many members, and how many have each. */
export const overall = (answer) =>
  banner(
    answer,
    "overall",
    t("members outside", { count: answer.outside_range }),
    h("span.counts", {}, tally(answer.counts)),
    h("span.basis", {}, answer.basis),
  );

/** One row for each member. `pick(member)` opens it. */
export function membersGrid(members, isOpen, pick) {
  const row = (member) => [
    h(
      "button.link",
      {
        id: `open-${member.index}`,
        type: "button",
        "data-id": member.id,
        "aria-current": isOpen(member) && "true",
        onclick: () => pick(member),
      },
      member.id,
    ),
    marks(member),
    ratio(member.ratio),
    h(
      "span.prose",
      {},
      member.governs_label,
      member.combination && h("small", {}, ` ${member.combination}`),
      (member.verdict !== "passes" || member.outside_range) && h("small.prose", {}, member.notes.join("; ")),
    ),
  ];
  const headers = [t("member"), t("verdict"), t("check ratio"), t("governs")];
  return h("div", { id: "verdicts" }, grid(t("verdicts"), headers, members.map(row), [2]));
}
