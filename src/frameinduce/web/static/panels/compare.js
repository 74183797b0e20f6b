// Two predicates side by side.

import { get } from "../api.js";
import { frameCard, unitChips, unitHeading } from "../cards.js";
import { h, notice, number } from "../dom.js";
import { form, suggestBox } from "../forms.js";
import { openSentences, restoreSentences } from "../sentences.js";

const CASES_SHOWN = 5;

const labels = {
  en: {
    title: "Compare", about: "Set two predicates side by side, such as 開ける and 開く, or a verb and its passive.",
    left: "A predicate", right: "Another predicate", mostly: "Mostly {unit}", both: "Both", near: "Near matches",
    unknown: "This lexicon has no predicate “{q}”.", nouns: "Nouns, case by case", frames: "Largest frames",
  },
  ja: {
    title: "比較", about: "「開ける」と「開く」、能動形と受身形など、二つの述語を並べて比べます。",
    left: "述語", right: "もう一つの述語", mostly: "主に {unit}", both: "両方", near: "近い述語",
    unknown: "述語「{q}」はこの辞書にありません。", nouns: "格ごとの名詞", frames: "主な格フレーム",
  },
};

async function render(view, { params, t }) {
  const { left, right } = params;
  view.append(form("compare", t("title"), ["left", "right"].map((name) => suggestBox({ name, value: params[name], label: t(name) }))));
  if (!left || !right) return view.append(h("p", { class: "muted" }, t("about")));
  let found;
  try {
    found = await get("compare", { left, right });
  } catch (error) {
    if (error.status !== 404) throw error;
    return view.append(notice(t("unknown", { q: error.details.query })), unitChips(t("near"), error.details.near) || "");
  }
  const sides = [found.left, found.right];
  const column = ({ unit, frames }) => h("div", {}, unitHeading(unit, "h2"), frames.map((frame) => frameCard(view, frame)));
  view.append(
    h("h2", {}, t("nouns")),
    contrast(view, t, sides.map((side) => side.unit.predicate), found.cases.slice(0, CASES_SHOWN)),
    h("h2", {}, t("frames")),
    h("div", { class: "sides" }, sides.map(column)),
  );
  await restoreSentences(view);
}

function contrast(view, t, units, cases) {
  const words = (name, list) =>
    list.map(([word, ...counts]) => {
      const count = (n, side) =>
        h("button", { class: `count side-${side}`, disabled: !n, title: units[side], onclick: () => openSentences(view, units[side], name, word) }, number(n));
      return h("span", { class: "pair", lang: "ja" }, word, counts.map(count));
    });
  const row = (entry) =>
    h("tr", {}, h("th", {}, h("span", { class: "case" }, entry.case)), ["left", "shared", "right"].map((part) => h("td", {}, words(entry.case, entry[part]))));
  const head = [h("th"), h("th", { class: "side-0" }, t("mostly", { unit: units[0] })), h("th", {}, t("both")), h("th", { class: "side-1" }, t("mostly", { unit: units[1] }))];
  return h("table", { class: "contrast" }, h("thead", {}, h("tr", {}, head)), h("tbody", {}, cases.map(row)));
}

export default { order: 30, labels, render };
