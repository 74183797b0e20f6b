// Inputs: a box with suggestions, and a form whose fields become the address.

import { get } from "./api.js";
import { h, number, show } from "./dom.js";
import { translator } from "./language.js";
import { go } from "./links.js";

const t = translator({
  en: { verb: "verb", adjective: "adjective", copula: "copula", noun: "noun" },
  ja: { verb: "動詞", adjective: "形容詞", copula: "判定詞", noun: "名詞" },
});
const PAUSE = 80; // ms of quiet before suggestions are fetched
let boxes = 0;

export const kindName = t;

/** Submitting goes to `panel`, with the named fields as its parameters. */
export function form(panel, submitLabel, ...fields) {
  const onsubmit = (event) => {
    event.preventDefault();
    go(panel, Object.fromEntries(new FormData(event.target)));
  };
  return h("form", { class: "fields", onsubmit }, fields, h("button", { class: "primary" }, submitLabel));
}

export function textField(name, value, label) {
  return h("input", { name, value, placeholder: label, "aria-label": label, lang: "ja", autocomplete: "off" });
}

/** A text field that suggests `kinds` ("predicate", "noun"). `onpick` gets {kind, name}. */
export function suggestBox({ name, value, label, kinds = ["predicate"], onpick }) {
  const id = `suggestions-${++boxes}`;
  const input = textField(name, value, label);
  const list = h("ul", { id, class: "suggestions", role: "listbox", hidden: true });
  let items = [];
  let chosen = -1;
  let timer;

  function draw(newItems, newChosen = -1) {
    [items, chosen] = [newItems, newChosen];
    show(list, items.map((item, index) => option(item, `${id}-${index}`, index === chosen, pick)));
    list.hidden = !items.length;
    input.ariaExpanded = String(!list.hidden);
    input.setAttribute("aria-activedescendant", chosen < 0 ? "" : `${id}-${chosen}`);
  }
  function close() {
    clearTimeout(timer);
    timer = null;
    draw([]);
  }
  function pick(item) {
    input.value = item.name;
    close();
    onpick?.(item);
  }
  function onkeydown(event) {
    if (event.isComposing || event.keyCode === 229) return; // the key belongs to the input method
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step && items.length) {
      event.preventDefault();
      draw(items, (Math.max(chosen, step < 0 ? 0 : -1) + step + items.length) % items.length);
    } else if (event.key === "Enter" && chosen >= 0) {
      event.preventDefault();
      pick(items[chosen]);
    } else if (event.key === "Enter" || event.key === "Escape") close();
  }
  function oninput() {
    clearTimeout(timer);
    const mine = (timer = setTimeout(async () => {
      const found = await suggestions(input.value, kinds).catch(() => []);
      if (timer === mine) draw(found);
    }, PAUSE));
  }

  Object.assign(input, { role: "combobox", ariaExpanded: "false", onkeydown, oninput, onblur: close });
  input.setAttribute("aria-controls", id);
  return h("div", { class: "suggest" }, input, list);
}

async function suggestions(q, kinds) {
  if (!q.trim()) return [];
  const { predicates, nouns } = await get("search", { q, limit: kinds.length > 1 ? 6 : 10 });
  const found = [
    ...predicates.filter((unit) => unit.frames).map((unit) => ({ kind: "predicate", name: unit.predicate, tag: unit.kind, count: unit.examples })),
    ...nouns.map((word) => ({ kind: "noun", name: word.word, tag: "noun", count: word.frequency })),
  ];
  return found.filter((item) => kinds.includes(item.kind));
}

function option(item, id, selected, pick) {
  const onmousedown = (event) => {
    event.preventDefault(); // or the field loses focus and the list closes first
    pick(item);
  };
  return h(
    "li",
    { id, role: "option", "aria-selected": String(selected), onmousedown },
    h("span", { lang: "ja" }, item.name),
    h("small", {}, t(item.tag)),
    h("small", { class: "number" }, number(item.count)),
  );
}
