// The CCG derivation of a typed sentence, drawn as a proof: words on top, and a line under whatever a rule combines.

import { get } from "../api.js";
import { h, notice, table } from "../dom.js";
import { form, textField } from "../forms.js";
import { link } from "../links.js";

const EXAMPLES = ["荷物を父が車に積んだ。", "母が作った料理はおいしい。", "彼は「明日は休みだ」と言った。"];

const labels = {
  en: {
    title: "CCG", about: "Draws a sentence's CCG derivation. This run's frames decide which cases are required.",
    sentence: "A sentence", derive: "Derive", try: "Try", rules: "Rules used", rule: "Rule", meaning: "Meaning",
    auto: "In CCGbank's AUTO format", entry: "Lexical entry", none: "No derivation: {reason}.",
    crossing_arc: "two dependencies cross", no_words: "there are no words", not_a_tree: "the parse is not a tree",
    argument_cluster: "groups of arguments are coordinated", missing_predicate: "an argument has no predicate",
    missing_noun: "an adnominal has no noun", check_failed: "the grammar has no rule for part of the parse",
    ">": "Forward application", "<": "Backward application", ">B": "Forward composition", "<B": "Backward composition",
    ">Bx": "Forward crossed composition", ">T": "Type raising", ">E": "Existential quantification (>∃)",
    ">C": "Complement raising", pro: "An omitted argument", rel: "A relative clause with a gap",
    adn: "An adnominal clause without a gap", adv: "An adverbial clause", coord: "A conjunct", cop: "An omitted copula or する",
    compound: "The first part of a compound, or an apposition", name: "A modified name", nocase: "An omitted case particle",
    nadv: "A noun used as an adverb",
  },
  ja: {
    title: "CCG", about: "文の CCG 導出木を描きます。必須格はこの格フレームから決めます。",
    sentence: "文", derive: "導出する", try: "例", rules: "使われた規則", rule: "規則", meaning: "意味",
    auto: "CCGbank の AUTO 形式", entry: "語彙項目", none: "導出できません：{reason}。",
    crossing_arc: "係り受けが交差しています", no_words: "語がありません", not_a_tree: "解析結果が木になっていません",
    argument_cluster: "部分並列があります", missing_predicate: "係り先の述語がない項があります",
    missing_noun: "係り先の名詞がない連体修飾語があります", check_failed: "当てはまる文法規則がない箇所があります",
    ">": "順関数適用", "<": "逆関数適用", ">B": "順関数合成", "<B": "逆関数合成", ">Bx": "順関数交差合成", ">T": "型繰り上げ",
    ">E": "存在量化 (>∃)", ">C": "補文繰り上げ", pro: "項の省略", rel: "内の関係の連体節", adn: "外の関係の連体節",
    adv: "連用節", coord: "並列", cop: "判定詞・「する」の省略", compound: "複合名詞の前項・同格", name: "修飾された固有名詞",
    nocase: "格助詞の省略", nadv: "名詞の副詞的用法",
  },
};

async function render(view, { params: { q }, t }) {
  view.append(h("h1", {}, t("title")), h("p", {}, t("about")), form("ccg", t("derive"), textField("q", q, t("sentence"))));
  if (!q?.trim()) {
    return view.append(h("p", { class: "tries", lang: "ja" }, t("try"), EXAMPLES.map((text) => link("ccg", { q: text }, text))));
  }
  const { sentences } = await get("ccg", { q });
  for (const { text, steps, auto, reason } of sentences) {
    view.append(h("h2", { lang: "ja" }, text));
    if (!steps) view.append(notice(t("none", { reason: t(reason) })));
    else view.append(proof(steps, t), h("details", {}, h("summary", {}, t("auto")), h("pre", {}, auto)));
  }
  const used = new Set(sentences.flatMap(({ steps = [] }) => steps.filter((step) => step.arity).map(family)));
  const rows = [...used].sort().map((rule) => [h("code", {}, rule), t(rule)]);
  if (rows.length) view.append(h("h2", {}, t("rules")), table([t("rule"), t("meaning")], rows));
}

/** A rule without its degree. */
const family = (step) => step.rule.replace(/\d$/, "");

/** One grid column a word. A step lies one row below its lowest child, across the columns of its words. */
function proof(steps, t) {
  const cells = [];
  const stack = [];
  let words = 0;
  for (const step of steps) {
    const children = stack.splice(stack.length - step.arity);
    if (!step.arity) cells.push(h("div", { class: "word", lang: "ja", style: { gridArea: `1 / ${++words}` } }, step.surface));
    const place = { first: children[0]?.first ?? words, row: Math.max(1, ...children.map((child) => child.row)) + 1 };
    const title = step.arity ? t(family(step)) : `${t("entry")}: ${step.word} := ${step.entry}`;
    const style = { gridRow: place.row, gridColumn: `${place.first} / ${words + 1}` };
    cells.push(h("div", { class: "step", title, style }, category(step.category), step.arity > 0 && h("small", {}, step.rule)));
    stack.push(place);
  }
  return h("div", { class: "proof-frame", tabindex: 0 }, h("div", { class: "proof" }, cells));
}

/** Cases are set as subscripts. */
function category(text) {
  return h("span", {}, text.split(/\[(\w+)\]/).map((part, index) => (index % 2 ? h("sub", {}, part) : part)));
}

export default { order: 70, labels, render };
