// Building the page. Strings always become text nodes; only our own server's drawings and equations are parsed as markup.

const policy = window.trustedTypes?.createPolicy("drawing", { createHTML: (markup) => markup });

/** An element, as in h("button.primary", { onclick }, "Run"). A false or null attribute or child is left out. */
export function h(kind, attributes = {}, ...children) {
  const [tag, ...classes] = kind.split(".");
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else if (value !== false && value != null) element.setAttribute(name, value === true ? "" : value);
  }
  if (classes.length) element.classList.add(...classes);
  return fill(element, ...children);
}

export function fill(element, ...children) {
  element.replaceChildren(...children.flat(Infinity).filter((child) => child || child === 0));
  return element;
}

/** Like fill, but tables stay scrolled, and the focused control, found by its id, keeps the focus. */
export function refill(element, ...children) {
  const focused = element.contains(document.activeElement) && document.activeElement.id;
  const boxes = () => [...element.querySelectorAll(".scroll")];
  const scrolled = boxes().map((box) => [box.scrollLeft, box.scrollTop]);
  fill(element, ...children);
  boxes().forEach((box, index) => scrolled[index]?.some(Boolean) && box.scrollTo(...scrolled[index]));
  if (focused) document.getElementById(focused)?.focus({ preventScroll: true });
  return element;
}

const parse = (markup, type) => new DOMParser().parseFromString(policy ? policy.createHTML(markup) : markup, type);

export const drawing = (svg) => svg && document.importNode(parse(svg, "image/svg+xml").documentElement, true);

const drawn = new WeakMap();

/** Draw `svg` in `element`, unless it is there already. */
export function redraw(element, svg) {
  if (drawn.get(element) !== svg) fill(element, drawing(svg));
  drawn.set(element, svg);
}

/** A shape over one of the server's drawings, with a `title`, that can be picked. */
export function addMark(svg, tag, attributes, title, pick) {
  const [mark, words] = [tag, "title"].map((name) => document.createElementNS(svg.namespaceURI, name));
  for (const [name, value] of Object.entries(attributes)) mark.setAttribute(name, value);
  mark.addEventListener("click", pick);
  svg.append(fill(mark, fill(words, title)));
}

export const fragment = (html) => document.importNode(parse(html, "text/html").body.firstElementChild, true);

/** A drop-down list of [value, label] pairs. */
export function select(id, options, value, change, attributes = {}) {
  const choices = options.map(([name, label]) => h("option", { value: name }, label));
  const element = h("select", { id, onchange: () => change(element.value), ...attributes }, choices);
  element.value = value ?? "";
  return element;
}

export function checkbox(id, label, checked, change) {
  const box = h("input", { id, type: "checkbox", checked, onchange: () => change(box.checked) });
  return h("label.check", {}, box, label);
}

export function filePicker(id, label, take) {
  async function onchange() {
    if (input.files.length) await take(input.files[0]);
    input.value = ""; // so that the same file can be chosen again after it is corrected
  }
  const input = h("input", { id, type: "file", hidden: true, onchange });
  return [h("button", { id: `${id}-button`, type: "button", onclick: () => input.click() }, label), input];
}

export const labelled = (label, control) => h("label.stacked", {}, h("span", {}, label), control);

export const panel = (title, ...content) => h("section.panel", {}, h("h2", {}, title), content);

export const reading = (id, label, value, unit, remark) =>
  h(
    "div.reading",
    {},
    h("span.name", {}, label),
    h("span.value", {}, h("span", { id }, value), unit && h("span.unit", {}, ` ${unit}`)),
    remark && h("span.remark", {}, remark),
  );

export const bullets = (notes) => h("ul.notes", {}, notes.map((note) => h("li", {}, note)));

export const fault = (message) => h("p.fault", { role: "alert" }, message);

/** A table that scrolls inside its panel. `numeric` holds the indices of the columns to align right. */
export function grid(label, headers, rows, numeric = []) {
  const cell = (tag) => (content, index) =>
    content?.tagName === "TH" ? content : h(tag, { class: numeric.includes(index) && "number" }, content);
  const head = h("thead", {}, h("tr", {}, headers.map(cell("th"))));
  const body = h(
    "tbody",
    {},
    rows.map((row) => h("tr", {}, row.map(cell("td")))),
  );
  return h("div.scroll", { tabindex: 0, role: "group", "aria-label": label }, h("table", {}, head, body));
}

/** A symbol, in which an underscore starts a subscript. */
export const symbol = (text) => text.split(/_([^/\s]+)/).map((part, index) => (index % 2 ? h("sub", {}, part) : part));
