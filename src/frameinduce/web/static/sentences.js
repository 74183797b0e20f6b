// The source sentences behind a count.

import { get } from "./api.js";
import { h, highlighted, notice } from "./dom.js";
import { translator } from "./language.js";
import { current, link, remember } from "./links.js";

const t = translator({
  en: {
    close: "Close",
    noun: "Other predicates that take {word}",
    sample: "The run keeps a sample of its sentences, not all of them.",
    notSampled: "The run's sample has no sentence for this word.",
    none: "This lexicon has counts but no sentences, as the bundled data and imported frames do. To keep a sample, train on a corpus: frameinduce train corpus=PATH",
  },
  ja: {
    close: "閉じる",
    noun: "「{word}」をとる他の述語",
    sample: "保存されている用例は一部のみです。",
    notSampled: "この語の用例は、保存された標本に含まれていません。",
    none: "この辞書には頻度だけがあり、文はありません（同梱データや取り込んだ格フレームの場合）。用例を保存するにはコーパスから学習してください：frameinduce train corpus=PATH",
  },
});

/** Open the sentences in which `word` fills `slot` of `source`, a frame id or a predicate. */
export async function openSentences(view, source, slot, word) {
  const content = await get("examples", { q: source, case: slot, noun: word }).then(list, (error) => notice(error.message));
  if (!view.isConnected) return;
  const dialog = h(
    "dialog",
    {
      class: "sentences",
      "aria-label": word,
      onclick: (event) => event.target === dialog && dialog.close(),
      onclose: () => {
        if (view.isConnected) remember({ in: null, slot: null, word: null });
        dialog.remove();
      },
    },
    h("header", {},
      h("h2", { lang: "ja" }, word, " ", h("span", { class: "case" }, slot), " ", source),
      h("button", { onclick: () => dialog.close() }, t("close"))),
    h("div", {}, content),
    h("footer", {}, link("noun", { q: word }, t("noun", { word }), " →")),
  );
  view.querySelector("dialog")?.remove();
  view.append(dialog);
  dialog.showModal();
  remember({ in: source, slot, word });
}

/** Open the sentences that a shared address names. */
export async function restoreSentences(view) {
  const { in: source, slot, word } = current().params;
  if (source && word) await openSentences(view, source, slot, word);
}

function list({ has_examples, examples }) {
  if (!examples.length) return notice(t(has_examples ? "notSampled" : "none"));
  const item = ({ text, span, predicate_span, source }) =>
    h("li", {}, highlighted(text, [{ span }, { span: predicate_span, tag: "b" }]), h("small", {}, source));
  return [h("ol", {}, examples.map(item)), h("p", { class: "muted" }, t("sample"))];
}
