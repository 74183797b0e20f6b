// The predicates and cases that take a noun.

import { get } from "../api.js";
import { chips, nounChips } from "../cards.js";
import { bar, h, notice, number, table } from "../dom.js";
import { form, kindName, suggestBox } from "../forms.js";
import { address, go, link } from "../links.js";
import { openSentences, restoreSentences } from "../sentences.js";

const ROWS = 30;

const labels = {
  en: {
    title: "Nouns", about: "Which predicates take a noun, and in which case?", noun: "A noun", look: "Look up",
    unknown: "No slot holds “{q}”.", near: "Near matches", sameReading: "Same reading", uses: "{n} use{s} as an argument",
    order: "Rank by", count: "Count", association: "Association", case: "Case", all: "All", predicate: "Predicate",
    sentences: "Sentences", more: "More",
    logDice: "Association is logDice: 14 when noun and slot occur only together, and one less for each halving.",
  },
  ja: {
    title: "名詞", about: "名詞がどの述語のどの格に現れるかを調べます。", noun: "名詞", look: "調べる",
    unknown: "「{q}」を含む格スロットはありません。", near: "近い名詞", sameReading: "同じ読み", uses: "項としての用例 {n}",
    order: "並び順", count: "頻度", association: "結びつき", case: "格", all: "すべて", predicate: "述語",
    sentences: "用例", more: "さらに表示",
    logDice: "結びつきの強さは logDice です。常に共起すれば 14、割合が半分になるごとに 1 下がります。",
  },
};

async function render(view, { params, t }) {
  const { q, by = "count", case: slot, limit = ROWS } = params;
  if (!q) return view.append(h("h1", {}, t("title")), h("p", {}, t("about")), nounForm(t));
  let found;
  try {
    found = await get("noun", { q, by, case: slot, limit });
  } catch (error) {
    if (error.status !== 404) throw error;
    return view.append(nounForm(t, q), notice(t("unknown", { q })), nounChips(t("near"), error.details.near) || "");
  }
  const { noun: { word }, cases, uses } = found;
  const total = Object.values(cases).reduce((sum, count) => sum + count, 0);
  const option = (name, change, active, count) => ({ name, count, active, href: address("noun", { q: word, by, case: slot, ...change }) });
  view.append(
    h("div", { class: "headword" }, h("h1", { lang: "ja" }, word), h("span", { class: "muted" }, kindName("noun"), " · ", t("uses", { n: total }))),
    nounChips(t("sameReading"), found.same_reading) || "",
    chips(t("order"), ["count", "association"].map((name) => option(t(name), { by: name }, by === name))),
    chips(t("case"), [
      option(t("all"), { case: null }, !slot),
      ...Object.entries(cases).map(([name, count]) => option(name, { case: name }, slot === name, count)),
    ]),
    useTable(view, t, word, uses, by),
    h("p", {}, uses.length >= limit && link("noun", { q: word, by, case: slot, limit: Math.min(limit * 4, 10000) }, t("more"))),
    h("p", { class: "muted" }, t("logDice")),
  );
  await restoreSentences(view);
}

function nounForm(t, value) {
  const onpick = ({ name }) => go("noun", { q: name });
  return form("noun", t("look"), suggestBox({ name: "q", value, label: t("noun"), kinds: ["noun"], onpick }));
}

function useTable(view, t, word, uses, by) {
  const size = (use) => (by === "count" ? use.frequency : 2 ** use.association);
  const row = (use) => [
    h("span", { class: "case", lang: "ja" }, use.case),
    h("span", { lang: "ja" }, link("predicate", { q: use.predicate, noun: word, case: use.case }, use.predicate)),
    bar(size(use) / size(uses[0])),
    h("button", { class: "count", title: t("sentences"), onclick: () => openSentences(view, use.predicate, use.case, word) }, number(use.frequency)),
    use.association.toFixed(1),
  ];
  return table([t("case"), t("predicate"), "", t("count"), t("association")], uses.map(row));
}

export default { order: 20, labels, render };
