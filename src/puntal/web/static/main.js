// The frame of the page: its settings, and which view is shown.

import * as address from "./address.js";
import { call } from "./api.js";
import { fault, fill, h, refill, select } from "./dom.js";
import * as member from "./member.js";
import { SYSTEMS } from "./numbers.js";
import * as simulation from "./simulation.js";
import * as table from "./table.js";
import * as validation from "./validation.js";
import { t } from "./words.js";

// A view has load(entries) and entries() for its part of the address, and show(root) to build itself.
const VIEWS = { member, table, validation, simulation };
const { settings } = address;
const [bar, banner, main, caution] = ["bar", "banner", "view", "caution"].map((id) => document.getElementById(id));

let changing = Promise.resolve();

function showFrame() {
  document.documentElement.lang = settings.lang;
  document.title = `${t(settings.view)} · puntal`;
  const tab = (view) => {
    const current = view === settings.view && "page";
    return h(
      "button",
      { id: `tab-${view}`, type: "button", "aria-current": current, onclick: () => open(view) },
      t(view),
    );
  };
  const setting = (name, options) =>
    select(name, options, settings[name], (value) => change(name, value), { "aria-label": t(name), title: t(name) });
  refill(
    bar,
    h("h1", {}, h("img", { src: "/static/icon.svg", alt: "", width: 20, height: 20 }), "puntal"),
    h("nav", {}, Object.keys(VIEWS).map(tab)),
    h(
      "div.settings",
      {},
      setting("units", SYSTEMS),
      setting("decimal", [
        ["point", "0.5"],
        ["comma", "0,5"],
      ]),
      setting("lang", [
        ["en", "English"],
        ["es", "Español"],
      ]),
    ),
  );
  fill(banner, t("warming"));
  fill(caution, t("caution"));
}

function refuse(message) {
  const restart = h("a", { href: "/" }, t("start again"));
  fill(main, h("div.page", {}, fault(message), h("p", {}, restart)));
}

async function show() {
  showFrame();
  const root = h("div", { class: `page ${settings.view}` });
  fill(main, root); // an earlier view that is still loading fills its own root, which is now off the page
  try {
    await VIEWS[settings.view].show(root);
  } catch (error) {
    if (root.isConnected) refuse(error.message);
  }
}

function open(view) {
  address.flush();
  settings.view = view;
  address.write(VIEWS[view].entries(), { push: true });
  show();
}

/** Convert the member's fields before the settings change, so that they keep their physical values. */
function change(name, value) {
  changing = changing.then(async () => {
    main.inert = true;
    try {
      await member.restyle({ [name]: value });
      address.remember();
      address.write(VIEWS[settings.view].entries());
      show();
    } catch (error) {
      showFrame();
      refuse(error.message);
    }
    main.inert = false;
  });
}

function followAddress() {
  const entries = address.read();
  if (!entries) {
    showFrame();
    return refuse(t("unknown address"));
  }
  VIEWS[settings.view].load(entries);
  show();
}

async function awaitSolvers() {
  const { ready } = await call("status").catch(() => ({ ready: true }));
  banner.hidden = ready;
  if (!ready) setTimeout(awaitSolvers, 400);
}

address.recall();
addEventListener("popstate", followAddress);
addEventListener("simulate", () => {
  simulation.startFromMember();
  open("simulation");
});
followAddress();
awaitSolvers();
