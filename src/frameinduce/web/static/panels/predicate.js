// The front page, and a predicate's frames.

import { get } from "../api.js";
import { frameCard, nounChips, unitChips, unitHeading } from "../cards.js";
import { h, notice, show } from "../dom.js";
import { address, link } from "../links.js";
import { restoreSentences } from "../sentences.js";

const RELATED_SHOWN = 7;

const labels = {
  en: {
    title: "Frames",
    heading: "Japanese case frames",
    about: "A frame is one use of a predicate: its cases, and the nouns that fill them. Search in kanji or kana, in any inflection.",
    sizes: "{name}: {predicates} predicates, {frames} frames.",
    hasExamples: "Click a noun in a frame to read its source sentences.",
    noExamples: "This lexicon has counts but no source sentences.",
    frequent: "Frequent predicates",
    unknown: "This lexicon has no predicate “{q}”.",
    near: "Near matches",
    nouns: "Nouns",
    asNoun: "As a noun",
    sameReading: "Same reading",
    related: "Related units",
    all: "Show all frames",
    withNoun: "{n} frame{s} with {noun}.",
    withoutNoun: "{noun} occurs with this predicate, but in none of the frames that were kept.",
    more: "More frames ({n} left)",
    compare: "Compare with…",
  },
  ja: {
    title: "格フレーム",
    heading: "日本語格フレーム",
    about: "格フレームは述語の用法の一つで、格とそれを埋める名詞からなります。漢字・かな・活用形で検索できます。",
    sizes: "{name}：述語 {predicates}、格フレーム {frames}。",
    hasExamples: "格フレームの名詞をクリックすると用例を読めます。",
    noExamples: "この辞書には頻度だけがあり、用例の文はありません。",
    frequent: "頻度の高い述語",
    unknown: "述語「{q}」はこの辞書にありません。",
    near: "近い述語",
    nouns: "名詞",
    asNoun: "名詞として",
    sameReading: "同じ読み",
    related: "関連する述語",
    all: "すべての格フレームを表示",
    withNoun: "「{noun}」を含む格フレーム：{n}。",
    withoutNoun: "「{noun}」はこの述語と共起しますが、採用された格フレームには含まれていません。",
    more: "さらに表示（残り {n}）",
    compare: "他の述語と比較…",
  },
};

async function render(view, { params, t, site }) {
  if (!params.q) return frontPage(view, t, site);
  const query = { q: params.q, noun: params.noun, case: params.case };
  let found;
  try {
    found = await get("predicate", query);
  } catch (error) {
    if (error.status !== 404) throw error;
    return unknown(view, t, params.q, error.details.near);
  }
  const { unit, total, noun } = found;
  if (noun && unit.kind === "copula" && unit.predicate !== params.q) return showNoun(view, params.q); // 学生, not 学生だ
  const cards = h("div", { class: "cards" });
  const more = h("button", { class: "wide", onclick: loadMore });

  function add(frames) {
    cards.append(...frames.map((frame) => frameCard(view, frame, params.noun)));
    const left = total - cards.childElementCount;
    Object.assign(more, { hidden: left <= 0, textContent: t("more", { n: left }) });
  }
  async function loadMore() {
    more.disabled = true;
    const next = get("predicate", { ...query, offset: cards.childElementCount, limit: 24 });
    add((await next.finally(() => (more.disabled = false))).frames);
  }

  const narrowed = params.noun && t(total ? "withNoun" : "withoutNoun", { n: total, noun: params.noun });
  show(
    view,
    h("div", { class: "title-row" }, h("div", {}, unitHeading(unit)), link("compare", { left: unit.predicate }, t("compare"))),
    unitChips(t("sameReading"), found.same_reading),
    nounChips(t("asNoun"), noun ? [noun] : []),
    related(t(unit.frames ? "related" : "near"), found.related),
    (narrowed || total < unit.frames) && notice(narrowed, " ", link("predicate", { q: unit.predicate }, t("all"))),
    cards,
    more,
  );
  add(found.frames);
  await restoreSentences(view);
}

function related(label, units) {
  const row = unitChips(label, units.slice(0, RELATED_SHOWN));
  const onclick = () => row.replaceWith(unitChips(label, units));
  if (units.length > RELATED_SHOWN) row.append(h("button", { class: "chip", onclick }, `+${units.length - RELATED_SHOWN}`));
  return row;
}

function showNoun(view, q) {
  if (view.isConnected) location.replace(address("noun", { q }));
}

async function unknown(view, t, q, near) {
  const { nouns } = await get("search", { q });
  if (nouns[0]?.word === q) return showNoun(view, q);
  show(view, notice(t("unknown", { q })), unitChips(t("near"), near), nounChips(t("nouns"), nouns));
}

async function frontPage(view, t, site) {
  const { predicates } = await get("search", { limit: 60 });
  show(
    view,
    h("h1", {}, t("heading")),
    h("p", {}, t("about")),
    h("p", { class: "muted" }, t("sizes", site), " ", t(site.has_examples ? "hasExamples" : "noExamples")),
    h("h2", {}, t("frequent")),
    unitChips(null, predicates.filter((unit) => unit.frames)),
  );
}

export default { order: 10, labels, render };
