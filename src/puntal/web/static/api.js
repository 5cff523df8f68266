// Calls to the JSON API.

import { settings } from "./address.js";
import { fault, fill, h } from "./dom.js";
import { t } from "./words.js";

const PATIENCE = 300; // ms before outdated results fade, so that a quick answer causes no flicker

function url(path, query = {}) {
  const style = { lang: settings.lang, units: settings.units, decimal_comma: settings.decimal === "comma", plain: true };
  const pairs = Object.entries({ ...style, ...query }).flatMap(([name, value]) =>
    [value].flat().map((one) => [name, one]),
  );
  return `/api/v1/${path}?${new URLSearchParams(pairs.filter(([, value]) => value || value === 0))}`;
}

/** A refused request throws an Error with the server's message, and with its whole `answer`. */
async function send(path, { query, body } = {}) {
  const contents = body instanceof Blob ? body : JSON.stringify(body);
  const response = await fetch(url(path, query), body ? { method: "POST", body: contents } : {}).catch(() => {
    throw new Error(t("offline"));
  });
  if (response.ok) return response;
  const answer = await response.json().catch(() => ({ error: { message: response.statusText } }));
  throw Object.assign(new Error(answer.error.message), { answer });
}

export const call = async (path, options) => (await send(path, options)).json();

const kept = new Map();

/** A cached request, for answers that depend only on the settings. */
export async function constant(path) {
  const key = url(path);
  if (!kept.has(key)) kept.set(key, await call(path));
  return kept.get(key);
}

/**
 * Returns a function to call after every change. Only one request is sent at a time, and an answer is dropped if anything
 * changed while it was on its way. `region` is marked busy until what it shows is current.
 */
export function follow(region, ask, show, fail) {
  let changes = 0;
  let asking = false;
  let fading;
  return async () => {
    changes += 1;
    region.setAttribute("aria-busy", "true");
    if (asking) return;
    asking = true;
    fading = setTimeout(() => region.classList.add("outdated"), PATIENCE);
    let asked, finish;
    do {
      asked = changes;
      finish = await ask().then(
        (answer) => () => show(answer),
        (error) => () => fail(error),
      );
    } while (asked !== changes && region.isConnected);
    asking = false;
    clearTimeout(fading);
    region.classList.remove("outdated");
    region.setAttribute("aria-busy", "false");
    if (region.isConnected) finish();
  };
}

/** A button that downloads a route's file, and reports a refusal in `messages`. `request` gives the call's options. */
export function downloader(id, label, path, request, messages) {
  const button = h("button", { id, type: "button", onclick: download }, label);
  async function download() {
    if (button.ariaBusy === "true") return;
    button.ariaBusy = "true";
    fill(messages);
    try {
      const response = await send(path, request());
      const name = response.headers.get("Content-Disposition").match(/"(.+)"/)[1];
      const href = URL.createObjectURL(await response.blob());
      h("a", { href, download: name }).click();
      setTimeout(() => URL.revokeObjectURL(href), 60_000);
    } catch (error) {
      fill(messages, fault(error.message));
    }
    button.ariaBusy = "false";
  }
  return button;
}
