// The user layer: teach sentences and statements, see what was learned, take it back, and look at a noun's frame.

import { get, post } from "../api.js";
import { h, notice, show, table } from "../dom.js";
import { form, textField } from "../forms.js";
import { link } from "../links.js";

const ROWS = 100;
const HINT = "太郎が手紙を書いた。\nidiom: 息を飲む\nparaphrase: 息を飲む → 驚く\nis-a: 桜 → 花";

const labels = {
  en: {
    title: "Learn", about: "Teach sentences, idioms, paraphrases and is-a links, one a line. They are kept beside the lexicon and survive retraining.",
    language: "en", lines: "Sentences and statements", learn: "Learn", undo: "Undo the last", forget: "Remove", more: "More",
    added: "Entries added: {n}", removed: "Entries removed: {n}", empty: "Nothing has been learned yet.",
    text: "Taught", content: "Entry", rule: "Rule", nouns: "A noun's frame", noun: "A noun", look: "Look up",
    isA: "Is a", kinds: "Kinds", case: "Case", predicate: "Predicate", learned: "Learned", seen: "Seen",
    similar: "Similar noun", shared: "Shared slots", suchAs: "Such as",
  },
  ja: {
    title: "学習", about: "文・慣用句・言い換え・上位語を一行に一つずつ教えます。辞書とは別に保存され、再学習しても残ります。",
    language: "ja", lines: "文と宣言", learn: "学習", undo: "直前の学習を取り消す", forget: "削除", more: "さらに表示",
    added: "{n} 件を追加しました。", removed: "{n} 件を削除しました。", empty: "まだ何も学習していません。",
    text: "入力", content: "登録内容", rule: "強化規則", nouns: "名詞のフレーム", noun: "名詞", look: "調べる",
    isA: "上位語", kinds: "下位語", case: "格", predicate: "述語", learned: "学習", seen: "用例",
    similar: "似た名詞", shared: "共有スロット", suchAs: "例",
  },
};

async function render(view, { params: { noun }, t }) {
  const box = h("textarea", { rows: 4, lang: "ja", placeholder: HINT, "aria-label": t("lines") });
  const [status, list, frame] = [h("div"), h("div"), h("div")];
  let limit = ROWS;

  async function refresh() {
    const { entries, total } = await get("learned", { limit });
    const more = total > limit && h("button", { class: "wide", onclick: () => ((limit *= 4), refresh()) }, t("more"));
    const undo = h("p", {}, h("button", { onclick: () => change("unlearn", {}, "removed") }, t("undo")));
    const forget = (id) => change("unlearn", { id }, "removed");
    show(list, total ? [entryTable(entries, forget, t), more, undo] : h("p", { class: "muted" }, t("empty")));
    if (noun) show(frame, await get("noun-frame", { q: noun }).then((found) => nounFrame(found, t), (error) => notice(error.message)));
  }
  async function change(path, values, message) {
    try {
      const { entries } = await post(path, values);
      if (path === "learn") box.value = "";
      await refresh();
      show(status, notice(t(message, { n: entries.length })));
    } catch (error) {
      show(status, notice(error.message));
    }
  }
  const onsubmit = (event) => (event.preventDefault(), change("learn", { text: box.value }, "added"));

  await refresh();
  view.append(
    h("h1", {}, t("title")),
    h("p", {}, t("about")),
    h("form", { class: "fields", onsubmit }, box, h("button", { class: "primary" }, t("learn"))),
    status,
    list,
    h("h2", {}, t("nouns")),
    form("learn", t("look"), textField("noun", noun, t("noun"))),
    frame,
  );
}

function entryTable(entries, forget, t) {
  const row = (entry) => [
    entry.id,
    h("span", { lang: "ja" }, entry.kind === "sentence" ? link("analyze", { q: entry.text }, entry.text) : entry.text),
    h("span", { lang: "ja" }, entry.content),
    entry.rule ? `${entry.rule_text[t("language")]}: ${entry.frame}` : "",
    h("button", { class: "count", onclick: () => forget(entry.id) }, t("forget")),
  ];
  return table(["#", t("text"), t("content"), t("rule"), ""], entries.map(row));
}

function nounFrame({ word, is_a: parents, kinds, slots, similar }, t) {
  const other = (name) => h("span", { lang: "ja" }, link("learn", { noun: name }, name), " ");
  const links = (label, words) => words.length > 0 && h("p", {}, `${t(label)}: `, words.map(other));
  const slot = (each) => [h("span", { class: "case" }, each.case), each.predicate, each.learned, each.seen];
  const neighbour = (each) => [other(each.word), each.shared, each.slots.join(", ")];
  return [
    h("h3", { lang: "ja" }, word),
    links("isA", parents),
    links("kinds", kinds),
    h(
      "div",
      { class: "fields" },
      slots.length > 0 && table([t("case"), t("predicate"), t("learned"), t("seen")], slots.map(slot)),
      similar.length > 0 && table([t("similar"), t("shared"), t("suchAs")], similar.map(neighbour)),
    ),
  ];
}

export default { order: 55, labels, render };
