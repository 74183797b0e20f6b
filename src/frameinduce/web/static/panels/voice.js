// A typed sentence in another voice: the candidates, how each noun moves, and the patterns behind the first.

import { get } from "../api.js";
import { bar, h, highlighted, notice, table } from "../dom.js";
import { form, textField } from "../forms.js";
import { link, predicateLink } from "../links.js";

const VOICES = ["active", "passive", "causative"];
const EXAMPLES = [
  ["兄は泥棒に自転車を盗まれた。", "active"], ["先生はもう帰られましたか。", "active"],
  ["母が息子に掃除を頼んだ。", "passive"], ["子供が本を読んでいる。", "causative"],
];

const labels = {
  en: {
    title: "Voice", about: "Turns passive and causative sentences into active ones, and back.",
    sentence: "A sentence", convert: "Convert", try: "Try", voice: "Voice to write",
    active: "active", passive: "passive", causative: "causative",
    potential: "potential", honorific: "honorific", spontaneous: "spontaneous",
    candidate: "Candidate", score: "Score", moves: "Cases", rule: "Rule", frame: "Frame", dropped: "dropped",
    patterns: "Patterns", activePattern: "Active", passivePattern: "Passive", aligned: "Induced passive frames",
    likelier: "{verb} is more likely {reading} than passive.", none: "No candidate: {reason}.",
  },
  ja: {
    title: "態の変換", about: "受動文・使役文と能動文を相互に変換します。",
    sentence: "文", convert: "変換する", try: "例", voice: "変換先の態",
    active: "能動", passive: "受動", causative: "使役", potential: "可能", honorific: "尊敬", spontaneous: "自発",
    candidate: "候補", score: "スコア", moves: "格の対応", rule: "規則", frame: "格フレーム", dropped: "削除",
    patterns: "パターン", activePattern: "能動", passivePattern: "受動", aligned: "対応する受動の格フレーム",
    likelier: "「{verb}」は受身ではなく{reading}の可能性が高いです。", none: "候補はありません（{reason}）。",
  },
};

async function render(view, { params: { q, to = "active" }, t }) {
  const options = VOICES.map((voice) => h("option", { value: voice, selected: voice === to }, `→ ${t(voice)}`));
  const fields = [textField("q", q, t("sentence")), h("select", { name: "to", "aria-label": t("voice") }, options)];
  view.append(h("h1", {}, t("title")), h("p", {}, t("about")), form("voice", t("convert"), fields));
  if (!q?.trim()) {
    const tries = EXAMPLES.map(([text, voice]) => link("voice", { q: text, to: voice }, text));
    return view.append(h("p", { class: "tries", lang: "ja" }, t("try"), tries));
  }
  const { sentences, patterns } = await get("voice", { q, to });
  view.append(...sentences.map((sentence) => result(sentence, t)));
  if (patterns.length) view.append(h("h2", {}, t("patterns")), patternTable(patterns, t));
}

function result({ text, candidates, verbs, reason }, t) {
  const doubted = verbs.filter((verb) => verb.readings && verb.reading !== "passive");
  const rows = candidates.map((candidate) => [
    h("span", { class: "candidate", lang: "ja" }, candidate.text),
    [bar(candidate.score), ` ${candidate.score.toFixed(2)}`],
    h("span", { lang: "ja" }, moves(candidate, t)),
    candidate.rules.join(", "),
    links(candidate.frames.filter(Boolean)),
  ]);
  return h(
    "section",
    {},
    h("h2", {}, highlighted(text, verbs.map(({ span }) => ({ span })))),
    doubted.map((verb) => notice(t("likelier", { verb: verb.text, reading: t(verb.reading) }))),
    !rows.length && !doubted.length && notice(t("none", { reason })),
    rows.length > 0 && table(["candidate", "score", "moves", "rule", "frame"].map((name) => t(name)), rows),
  );
}

function moves({ args, dropped }, t) {
  const moved = args.filter((arg) => arg.from !== arg.to).map((arg) => `${arg.word} ${arg.from}→${arg.to}`);
  return [...moved, ...dropped.map((word) => `${word} (${t("dropped")})`)].join(", ");
}

function patternTable(patterns, t) {
  const code = (text) => h("div", { lang: "ja" }, h("code", {}, text));
  const rows = patterns.map((each) => [
    predicateLink(each.frame),
    code(each.active),
    each.passives.map((passive) => code(passive.pattern)),
    links(each.passive_frames.slice(0, 5)),
  ]);
  return table(["frame", "activePattern", "passivePattern", "aligned"].map((name) => t(name)), rows);
}

const links = (frames) => frames.map((frame) => [predicateLink(frame), " "]);

export default { order: 55, labels, render };
