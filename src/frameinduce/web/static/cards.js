// A frame as a card, and a unit as a heading.

import { get } from "./api.js";
import { bar, h, notice, number } from "./dom.js";
import { kindName } from "./forms.js";
import { language, translator } from "./language.js";
import { address, link, predicateLink } from "./links.js";
import { openSentences } from "./sentences.js";

const t = translator({
  en: {
    examples: "{n} example{s}", frames: "{n} frame{s}", more: "{n} more", type: "Type {type}",
    key: "The case that sets this frame apart", sentences: "Show sentences", pruned: "No frames: {reason}",
  },
  ja: {
    examples: "用例 {n}", frames: "格フレーム {n}", more: "ほか {n} 語", type: "型 {type}",
    key: "弁別格", sentences: "用例を表示", pruned: "格フレームはありません：{reason}",
  },
});
const KEY_WORDS = 6;
const OTHER_WORDS = 3;
const OTHER_SLOTS = 2; // drawn with bars; smaller slots get a line each
const WORDS_A_CLICK = 30;

export function unitHeading(unit, tag = "h1") {
  const facts = [kindName(unit.kind), t("examples", { n: unit.examples }), t("frames", { n: unit.frames })];
  return [
    h("div", { class: "headword" },
      h(tag, { lang: "ja" }, tag === "h1" ? unit.predicate : predicateLink(unit.predicate)),
      unit.reading !== unit.predicate && h("span", { class: "reading", lang: "ja" }, unit.reading),
      h("span", { class: "muted" }, facts.join(" · "))),
    !unit.frames && notice(t("pruned", { reason: unit.pruned })),
  ];
}

/** A labelled row of links, from {href, name, count, active}. Nothing when there are none. */
export function chips(label, items) {
  const chip = ({ href, name, count, active }) =>
    h("a", { class: "chip", href, lang: "ja", "aria-current": active && "true" }, name, count != null && h("small", {}, number(count)));
  return items.length > 0 && h("div", { class: "chips" }, label && h("span", { class: "muted" }, label), items.map(chip));
}

export function unitChips(label, units) {
  return chips(label, units.map(({ predicate, examples }) => ({ href: address("predicate", { q: predicate }), name: predicate, count: examples })));
}

export function nounChips(label, words) {
  return chips(label, words.map(({ word, frequency }) => ({ href: address("noun", { q: word }), name: word, count: frequency })));
}

/** `frame` is a card record of the API. The word `marked` is always shown, and stands out. */
export function frameCard(view, frame, marked) {
  const cases = Object.keys(frame.slots);
  const peak = Math.max(1, ...cases.flatMap((name) => Object.values(frame.slots[name])));
  const context = { view, frame, peak, marked };
  const drawn = (name, index) => index <= OTHER_SLOTS || Object.hasOwn(frame.slots[name], marked);
  const small = cases.filter((name, index) => !drawn(name, index));
  return h(
    "article",
    { class: `card tier-${frame.tier}`, "data-frame": frame.id },
    h("header", {}, h("h3", { lang: "ja" }, predicateLink(frame.id)), h("span", { class: "muted" }, t("examples", { n: frame.count }))),
    frame.pattern && h("p", { class: "pattern" }, h("span", { class: "type" }, t("type", { type: frame.type || frame.tier })), frame.pattern[language()]),
    frame.remarks.map((remark) => h("p", { class: "remark" }, remark[language()])),
    cases.filter(drawn).map((name, index) => slot(context, name, index ? OTHER_WORDS : KEY_WORDS)),
    small.length > 0 && smallSlots(context, small),
    frame.alternations.length > 0 && h("footer", {}, frame.alternations.map(alternation)),
  );
}

function alternation({ frame, gist, relation }) {
  const other = link("predicate", { q: frame }, frame, " ", h("span", { class: "gist", lang: "ja" }, gist));
  return h("p", {}, "⇄ ", language() === "ja" ? [other, " ", relation.ja] : [relation.en, " ", other]);
}

function smallSlots(context, names) {
  const open = () => row.replaceWith(...names.map((name) => slot(context, name, OTHER_WORDS)));
  const labels = names.map((name) => h("span", {}, name, h("small", {}, number(context.frame.slot_sizes[name].count))));
  const row = h("button", { class: "small-slots", lang: "ja", onclick: open }, "+", labels);
  return row;
}

function slot(context, name, limit, words = context.frame.slots[name]) {
  const { frame, marked } = context;
  const size = frame.slot_sizes[name];
  const ranked = Object.entries(words).sort((a, b) => b[1] - a[1]);
  const shown = ranked.filter(([word], index) => index < limit || word === marked);
  const more = async () => {
    const whole = await get("frame", { id: frame.id });
    element.replaceWith(slot(context, name, limit + Math.max(limit, WORDS_A_CLICK), whole.slots[name]));
  };
  const isKey = name === frame.key_case;
  const element = h(
    "div",
    { class: "slot" },
    h("div", {}, h("span", { class: isKey ? "case key" : "case", lang: "ja", title: isKey && t("key") }, name), h("small", {}, number(size.count))),
    h("div", {},
      shown.map(([word, count]) => filler(context, name, word, count)),
      size.words > shown.length && h("button", { class: "more", onclick: more }, t("more", { n: size.words - shown.length }))),
  );
  return element;
}

function filler({ view, frame, peak, marked }, name, word, count) {
  return h(
    "button",
    { class: word === marked ? "filler marked" : "filler", title: t("sentences"), onclick: () => openSentences(view, frame.id, name, word) },
    h("span", { class: "word", lang: "ja" }, word),
    bar(count / peak),
    h("span", { class: "number" }, number(count)),
  );
}
