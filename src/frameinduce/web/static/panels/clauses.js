// Which predicates a clause ending leads to, and where the clauses of a sentence attach.

import { get } from "../api.js";
import { chips } from "../cards.js";
import { bar, h, notice, table } from "../dom.js";
import { form, textField } from "../forms.js";
import { address, link } from "../links.js";

const ROWS = 30;
const RANKINGS = ["smoothed", "correlation", "frequency"];
const ENDINGS = ["には", "かは", "のには", "比べて"];
const SENTENCE = "この山に登るには、早く起きて歩く体力が必要だ。";

const labels = {
  en: {
    title: "Clauses", about: "Which predicates does a clause ending lead to? 〜には leads to 必要だ.",
    ending: "Clause ending", predicate: "Predicate", look: "Look up", sentence: "A sentence", attach: "Attach its clauses",
    try: "Try", order: "Rank by", smoothed: "Smoothed", correlation: "Correlation", frequency: "Frequency", more: "More",
    unknown: "No pattern has “{q}”.", near: "Near matches", none: "No pattern matches.",
    empty: "This lexicon has no clause patterns.", noClause: "No subordinate clause.", undecided: "undecided",
    candidate: "Candidate", parser: "Parser", probability: "Combined",
    note: "Correlation is how many times more often a pair occurs than by chance. Smoothing draws rare pairs towards 1.",
  },
  ja: {
    title: "従属節", about: "節末表現がどの用言に係りやすいかを調べます。「〜には」は「必要だ」に係りやすい表現です。",
    ending: "節末表現", predicate: "係り先の用言", look: "調べる", sentence: "文", attach: "係り先を求める",
    try: "例", order: "並び順", smoothed: "平滑化指数", correlation: "相関指数", frequency: "頻度", more: "さらに表示",
    unknown: "「{q}」を含むパターンはありません。", near: "近い表現", none: "該当するパターンはありません。",
    empty: "この辞書には従属節パターンがありません。", noClause: "従属節はありません。", undecided: "保留",
    candidate: "係り先の候補", parser: "構文解析器", probability: "統合",
    note: "相関指数は、その組が偶然の何倍現れるかを表します。平滑化指数は、頻度の低い組ほど 1 に近づけた値です。",
  },
};

async function render(view, { params, t }) {
  const { ending, predicate, q } = params;
  const tries = [...ENDINGS.map((name) => ({ name, href: address("clauses", { ending: name }) })), { name: SENTENCE, href: address("clauses", { q: SENTENCE }) }];
  view.append(
    h("h1", {}, t("title")),
    h("p", {}, t("about")),
    form("clauses", t("look"), textField("ending", ending, t("ending")), textField("predicate", predicate, t("predicate"))),
    form("clauses", t("attach"), textField("q", q, t("sentence"))),
    ending || predicate || q ? "" : chips(t("try"), tries),
  );
  view.append(h("div", {}, q?.trim() ? await attachments(q, t) : await patterns(params, t)), h("p", { class: "muted" }, t("note")));
}

async function patterns({ ending, predicate, by = RANKINGS[0], limit = ROWS }, t) {
  const query = { ending, predicate, by };
  let found;
  try {
    found = await get("clauses", { ...query, limit });
  } catch (error) {
    if (error.status !== 404) throw error;
    const { kind, near } = error.details;
    const others = near.map((name) => ({ name, href: address("clauses", { ...query, [kind]: name }) }));
    return [notice(t("unknown", { q: query[kind] })), chips(t("near"), others)];
  }
  const rows = found.patterns;
  if (!rows.length) return found.reason ? emptyNotice(found.reason, t) : notice(t("none"));
  const name = (kind, row) => h("span", { lang: "ja" }, link("clauses", { [kind]: row[kind], by }, row[kind]));
  const cells = (row) => [name("ending", row), name("predicate", row), bar(row[by] / rows[0][by]), row.frequency, row.correlation.toFixed(1), row.smoothed.toFixed(1)];
  return [
    chips(t("order"), RANKINGS.map((each) => ({ name: t(each), active: each === by, href: address("clauses", { ...query, by: each }) }))),
    table([t("ending"), t("predicate"), "", t("frequency"), t("correlation"), t("smoothed")], rows.map(cells)),
    h("p", {}, rows.length >= limit && link("clauses", { ...query, limit: Math.min(limit * 4, 10000) }, t("more"))),
  ];
}

async function attachments(q, t) {
  const { sentences, reason } = await get("attach", { q });
  const block = ({ text, clauses }) => [h("h2", { lang: "ja" }, text), clauses.length ? clauses.map((clause) => choice(clause, t)) : notice(t("noClause"))];
  return [reason && emptyNotice(reason, t), sentences.map(block)];
}

function choice({ text, candidates, head }, t) {
  const cells = (each) => [
    h("span", { lang: "ja" }, each.text),
    h("span", { lang: "ja" }, link("clauses", { predicate: each.predicate }, each.predicate)),
    bar(each.probability),
    ...[each.smoothed, each.parser, each.probability].map((value) => value.toFixed(2)),
  ];
  return [
    h("h3", { lang: "ja" }, `${text} → ${candidates[head]?.text ?? t("undecided")}`),
    table([t("candidate"), t("predicate"), "", t("smoothed"), t("parser"), t("probability")], candidates.map(cells)),
  ];
}

function emptyNotice(reason, t) {
  return [notice(t("empty")), h("p", { class: "muted", lang: "en" }, reason)];
}

export default { order: 60, labels, render };
