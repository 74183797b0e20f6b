// Loads the panels, and shows the one that the address names.
//
// A panel is panels/NAME.js, with an optional NAME.css. Its default export is
//   {order, labels: {en: {title, ...}, ja: {title, ...}}, render(view, {params, t, site})}.
// `render` may be async, and what it throws is shown. `order` places it in the menu; without one it is left out.

import { get } from "./api.js";
import { h, notice, show } from "./dom.js";
import { suggestBox } from "./forms.js";
import { language, rememberLanguage, translator } from "./language.js";
import { address, current, go } from "./links.js";

const t = translator({
  en: { search: "Search: 積む, つんだ, 荷物 …", other: "日本語", offline: "The server does not answer. Is it still running?" },
  ja: { search: "検索：積む、つんだ、荷物 …", other: "English", offline: "サーバーが応答しません。起動しているか確認してください。" },
});
const main = document.getElementById("view");
const site = await get("site");
const panels = await loadPanels(site.panels);

async function loadPanels(files) {
  const found = new Map();
  const load = async (file) => {
    if (file.endsWith(".css")) document.head.append(h("link", { rel: "stylesheet", href: `panels/${file}` }));
    else found.set(file.slice(0, -".js".length), (await import(`./panels/${file}`)).default);
  };
  await Promise.all(files.map((file) => load(file).catch(console.error))); // one broken panel spares the rest
  return found;
}

function header(active) {
  const box = suggestBox({
    name: "q",
    label: t("search"),
    kinds: ["predicate", "noun"],
    onpick: (item) => go(item.kind, { q: item.name }),
  });
  const onsubmit = (event) => {
    event.preventDefault();
    go("predicate", { q: box.firstChild.value.trim() });
  };
  const menu = [...panels]
    .filter(([, panel]) => panel.order != null)
    .sort(([, a], [, b]) => a.order - b.order)
    .map(([name, panel]) =>
      h("a", { href: address(name), "aria-current": name === active && "page" }, translator(panel.labels)("title")),
    );
  return [
    h("a", { class: "brand", href: address("predicate") }, h("img", { src: "icon.svg", alt: "" }), h("span", {}, "frameinduce")),
    h("form", { role: "search", onsubmit }, box),
    h("button", { class: "language", onclick: switchLanguage }, t("other")),
    h("nav", {}, menu),
  ];
}

function switchLanguage() {
  const lang = language() === "ja" ? "en" : "ja";
  const { panel, params } = current();
  rememberLanguage(lang);
  go(panel, { ...params, lang });
}

async function draw() {
  const { panel: wanted, params } = current();
  const name = panels.has(wanted) ? wanted : "predicate";
  const panel = panels.get(name);
  const words = translator(panel.labels);
  document.documentElement.lang = language();
  document.title = [params.q, words("title"), "frameinduce"].filter(Boolean).join(" · ");
  show(document.getElementById("top"), header(name));

  // Each visit has its own element, so a slow answer cannot overwrite a later view.
  const view = h("section", { class: `panel-${name}`, "aria-busy": "true" });
  show(main, view);
  try {
    await panel.render(view, { params, t: words, site });
  } catch (error) {
    const offline = error instanceof TypeError && /fetch|load/i.test(error.message);
    if (!error.status && !offline) console.error(error);
    view.append(notice(offline ? t("offline") : error.message));
  }
  view.removeAttribute("aria-busy");
}

addEventListener("hashchange", draw);
addEventListener("keydown", (event) => {
  if (event.key !== "/" || event.target.matches("input, textarea")) return;
  event.preventDefault();
  document.querySelector("[role=search] input").focus();
});
await draw();
