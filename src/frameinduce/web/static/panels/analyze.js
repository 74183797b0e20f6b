// Each predicate's frame and cases, with the evidence. A hidden case can be corrected, and the result learned.

import { get, post } from "../api.js";
import { bar, h, highlighted, notice, show, table } from "../dom.js";
import { form, textField } from "../forms.js";
import { link, nounLink, predicateLink } from "../links.js";

const CASES = ["ガ", "ヲ", "ニ", "デ", "ト", "カラ", "ヘ", "ガ２", "時間", "外の関係"];
const EXAMPLES = ["この本は兄が書いた。", "魚を焼く匂いがする。", "彼はピストルで歌っている女を撃つ。"];

const labels = {
  en: {
    title: "Analyse", about: "Choose each predicate's frame, and find the cases that は, も and relative clauses hide.",
    sentence: "A Japanese sentence", go: "Analyse", language: "en", none: "This sentence has no predicate.",
    case: "Case", word: "Word", choice: "Choice", evidence: "Evidence in the frame", idiom: "idiom",
    backedOff: "Rare unit: uses the frames of {unit}", noFrame: "No frame: the lexicon does not know this use.",
    unsupported: "No noun supports this frame. It is only the most usual for these cases.", paraphrase: "Paraphrase",
    topic: "topic", bare: "no particle", relative: "relative head", nominaliser: "の", attaches: "attaches to",
    doubtful: "doubtful", confirm: "Learn this analysis", learned: "Learned.", known: "Already learned.", list: "See all",
  },
  ja: {
    title: "格解析", about: "述語ごとに格フレームを選び、「は」「も」や連体修飾に隠れた格を求めます。",
    sentence: "日本語の文", go: "解析", language: "ja", none: "この文には述語がありません。",
    case: "格", word: "語", choice: "候補", evidence: "フレーム中の根拠", idiom: "慣用句",
    backedOff: "用例が少ないため {unit} のフレームを使用", noFrame: "この用法に当たるフレームは辞書にありません。",
    unsupported: "このフレームを支持する名詞はありません。この格の組で最も多いフレームです。", paraphrase: "言い換え",
    topic: "提題", bare: "無助詞", relative: "被連体修飾語", nominaliser: "の", attaches: "係り先",
    doubtful: "不確か", confirm: "この解析を学習する", learned: "学習しました。", known: "学習済みです。", list: "一覧",
  },
};

const percent = (probability) => (probability > 0.99 ? ">99%" : `${Math.round(probability * 100)}%`);
const ranking = (items, name) => items.map((item) => `${item[name]} ${percent(item.probability)}`).join(", ");

async function render(view, { params: { q }, t }) {
  view.append(h("h1", {}, t("title")), h("p", {}, t("about")), form("analyze", t("go"), textField("q", q, t("sentence"))));
  if (!q) return view.append(h("ul", { lang: "ja" }, EXAMPLES.map((text) => h("li", {}, link("analyze", { q: text }, text)))));
  const { sentences } = await get("analyze", { q });
  view.append(...sentences.map((record) => sentence(record, t)));
}

function sentence(record, t) {
  if (!record.predicates.length) return h("div", {}, h("h2", { lang: "ja" }, record.text), notice(t("none")));
  const status = h("span", { role: "status" });
  async function onclick() {
    try {
      const { entries } = await post("learn", { text: JSON.stringify(record) });
      show(status, t(entries.length ? "learned" : "known"), " ", link("learn", {}, t("list")));
    } catch (error) {
      show(status, error.message);
    }
  }
  const cards = record.predicates.map((predicate) => instance(record.text, predicate, t));
  return h("div", {}, cards, h("p", {}, h("button", { onclick }, t("confirm")), " ", status));
}

function instance(text, predicate, t) {
  const { unit, span, args, frames, paraphrase } = predicate;
  const marks = [...args.map((arg) => ({ span: arg.span })), { span, tag: "strong" }];
  const notes = [
    predicate.idiom && t("idiom"),
    predicate.backed_off_to && t("backedOff", { unit: predicate.backed_off_to }),
    predicate.reason && t(predicate.frame ? "unsupported" : "noFrame"),
    paraphrase && `${t("paraphrase")}: ${paraphrase.args.map((arg) => `${arg.word}${arg.case} `).join("")}${paraphrase.unit}`,
  ];
  return h(
    "article",
    { class: "instance" },
    h("h2", { lang: "ja" }, unit),
    h("p", {}, highlighted(text, marks)),
    h("ol", { class: "candidates" }, frames.map(candidate)),
    notes.filter(Boolean).map((note) => h("p", { class: "muted" }, note)),
    args.length > 0 && table([t("case"), t("word"), t("choice"), t("evidence")], args.map((arg) => row(arg, t))),
  );
}

function candidate({ id, probability, gist, induced }) {
  const name = induced ? predicateLink(id) : link("learn", {}, id);
  return h("li", {}, bar(probability), h("small", { class: "number" }, percent(probability)), h("span", { lang: "ja" }, name, " ", gist));
}

function row(arg, t) {
  const choice = [
    arg.cases && `${t(arg.hidden)}: ${ranking(arg.cases, "case")}`,
    arg.attachments && `${t("attaches")} ${ranking(arg.attachments, "unit")}`,
    !arg.attachments && arg.confidence < 0.5 && t("doubtful"),
  ];
  return [
    arg.hidden ? casePicker(arg, t) : h("span", { class: "case", lang: "ja" }, arg.case),
    h("span", { lang: "ja" }, nounLink(arg.word), arg.stands_for && ` = ${arg.stands_for}`),
    choice.filter(Boolean).join("; "),
    arg.support[t("language")],
  ];
}

function casePicker(arg, t) {
  const onchange = (event) => (arg.case = event.target.value);
  const options = CASES.map((name) => h("option", { selected: name === arg.case }, name));
  return h("select", { lang: "ja", "aria-label": `${t("case")}: ${arg.word}`, onchange }, options);
}

export default { order: 40, labels, render };
