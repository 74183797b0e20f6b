// Typed kana as ranked kanji sentences, with how well each fits its frames.

import { get } from "../api.js";
import { bar, h, notice, table } from "../dom.js";
import { form, textField } from "../forms.js";
import { link, predicateLink } from "../links.js";

const EXAMPLES = ["ふくをきる", "かみをきる", "はしをわたる", "きのうふいたかぜはつめたかった"];

const labels = {
  en: {
    title: "Kana to kanji", about: "Spells a kana sentence in kanji. The frames choose among homophones.",
    sentence: "A sentence in kana", convert: "Convert", try: "Try",
    candidate: "Candidate", score: "Score", frames: "Frames, and their fit (0 is chance)", noFrame: "no frame",
    none: "There are no kana to convert.",
  },
  ja: {
    title: "かな漢字変換", about: "かなの文を漢字かな交じり文に変換します。同音異義語は格フレームで選びます。",
    sentence: "かなの文", convert: "変換する", try: "例",
    candidate: "候補", score: "スコア", frames: "格フレームと適合度（0 は偶然と同程度）", noFrame: "格フレームなし",
    none: "変換するかながありません。",
  },
};

async function render(view, { params: { q }, t }) {
  const fields = [textField("q", q, t("sentence"))];
  view.append(h("h1", {}, t("title")), h("p", {}, t("about")), form("convert", t("convert"), fields));
  if (!q?.trim()) {
    const tries = EXAMPLES.map((text) => link("convert", { q: text }, text));
    return view.append(h("p", { class: "tries", lang: "ja" }, t("try"), tries));
  }
  const { sentences } = await get("convert", { q });
  view.append(...sentences.map((sentence) => result(sentence, t)));
}

function result({ text, candidates }, t) {
  const rows = candidates.map((candidate) => [
    h("span", { class: "candidate", lang: "ja" }, candidate.text),
    [bar(candidate.score), ` ${candidate.score.toFixed(2)}`],
    candidate.predicates.map((predicate) => evidence(predicate, t)),
  ]);
  const body = rows.length ? table(["candidate", "score", "frames"].map((name) => t(name)), rows) : notice(t("none"));
  return h("section", {}, h("h2", { lang: "ja" }, text), body);
}

function evidence({ unit, args, frame, fit }, t) {
  const slots = args.map((arg) => `${arg.word} ${arg.case}`).join(", ");
  const name = frame ? predicateLink(frame) : `${unit} (${t("noFrame")})`;
  return h("div", { lang: "ja" }, name, ` ← ${slots} (${fit > 0 ? "+" : ""}${fit.toFixed(1)})`);
}

export default { order: 52, labels, render };
