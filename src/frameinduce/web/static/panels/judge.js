// Judging a sheet from the keyboard. One key answers both conditions, and the page moves on only once that is saved.

import { get, post } from "../api.js";
import { bar, h, notice, show } from "../dom.js";
import { form, textField } from "../forms.js";
import { language } from "../language.js";

const VERDICTS = [
  { name: "valid", key: "1", natural: true, acceptable: true },
  { name: "unnatural", key: "2", natural: false, acceptable: true },
  { name: "unacceptable", key: "3", natural: true, acceptable: false },
  { name: "neither", key: "4", natural: false, acceptable: false },
];

const labels = {
  en: {
    title: "Judge", name: "Your name", start: "Start",
    noSheet: "No sheet is open. Make one with eval/sheet.py, then start the server with: frameinduce serve RUN --sheet FILE",
    about: "Each answer is saved under your name as you give it, so you can stop at any time and carry on later.",
    valid: "Both are met", unnatural: "A fails", unacceptable: "B fails", neither: "Both fail",
    note: "Note (N to write, Enter to finish)", previous: "← Previous", next: "Next →",
    place: "Frame {place} of {total}", progress: "{judge}: {done} of {total} judged, saved in {file}",
    finished: "Every frame is judged. You can still go back and change an answer.", notSaved: "Not saved: {reason}",
  },
  ja: {
    title: "判定", name: "判定者の名前", start: "開始",
    noSheet: "判定シートが指定されていません。eval/sheet.py で作成し、次のように起動してください：frameinduce serve RUN --sheet FILE",
    about: "回答はその都度、判定者の名前とともに保存されます。いつでも中断・再開できます。",
    valid: "両方満たす", unnatural: "A を満たさない", unacceptable: "B を満たさない", neither: "両方満たさない",
    note: "メモ（N で入力、Enter で確定）", previous: "← 前へ", next: "次へ →",
    place: "{place} / {total}", progress: "{judge}：{total} 件中 {done} 件を判定（保存先 {file}）",
    finished: "すべて判定しました。戻って回答を変更することもできます。", notSaved: "保存できませんでした：{reason}",
  },
};

async function render(view, { params, t, site }) {
  const judge = params.judge?.trim();
  if (!site.has_sheet) return show(view, h("h1", {}, t("title")), notice(t("noSheet")));
  if (!judge) return show(view, h("h1", {}, t("title")), h("p", {}, t("about")), form("judge", t("start"), textField("judge", "", t("name"))));
  new Session(view, t, judge, await get("sheet", { judge })).draw();
}

class Session {
  constructor(view, t, judge, sheet) {
    Object.assign(this, { view, t, judge, sheet, items: sheet.items, saving: false });
    this.place = Math.max(0, this.items.findIndex((item) => !item.answer));
    const listener = (event) => (view.isConnected ? this.onKey(event) : removeEventListener("keydown", listener));
    addEventListener("keydown", listener);
  }

  get item() {
    return this.items[this.place];
  }

  onKey(event) {
    if (event.ctrlKey || event.metaKey || event.altKey || event.isComposing || event.keyCode === 229) return;
    if (event.target === this.note && ["Enter", "Escape"].includes(event.key)) return this.note.blur();
    if (event.target.matches("input, textarea")) return;
    const verdict = VERDICTS.find(({ key }) => key === event.key);
    const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (verdict && !event.repeat) this.answer(verdict); // a held key must not answer frames unseen
    else if (step) this.move(step);
    else if (event.key.toLowerCase() === "n") this.note.focus();
    else return;
    event.preventDefault();
  }

  move(step) {
    if (this.saving) return;
    this.place = Math.min(this.items.length - 1, Math.max(0, this.place + step));
    this.draw();
  }

  async answer(verdict) {
    if (this.saving) return;
    this.saving = true;
    const saved = await this.save(this.item, verdict);
    this.saving = false;
    if (!saved) return;
    const skipped = this.items.findIndex((item) => !item.answer);
    this.move(this.place === this.items.length - 1 && skipped >= 0 ? skipped - this.place : 1);
  }

  /** Saves go one after another, so that a note cannot overtake a newer verdict. */
  save(item, { natural, acceptable }) {
    const values = { key: item.key, judge: this.judge, natural, acceptable, note: item.draft ?? item.answer?.note ?? "" };
    this.queue = Promise.resolve(this.queue).then(async () => {
      try {
        return (item.answer = await post("judgement", values));
      } catch (error) {
        this.draw(this.t("notSaved", { reason: error.message }));
      }
    });
    return this.queue;
  }

  draw(problem) {
    const { t, item, items } = this;
    const done = items.filter(({ answer }) => answer).length;
    this.note = textField("note", item.draft ?? item.answer?.note, t("note"));
    this.note.oninput = ({ target }) => (item.draft = target.value);
    this.note.onchange = () => item.answer && this.save(item, item.answer);
    show(
      this.view,
      h("p", { class: "muted progress" }, t("progress", { judge: this.judge, done, total: items.length, file: this.sheet.judgements })),
      bar(done / items.length),
      problem && h("p", { class: "notice problem", role: "alert" }, problem),
      done === items.length && notice(t("finished")),
      h("ol", { type: "A" }, Object.values(this.sheet.conditions).map((condition) => h("li", {}, condition[language()]))),
      h("div", { class: "verdicts" }, VERDICTS.map((verdict) => this.verdictButton(verdict))),
      h("article", { class: "card" },
        h("header", {}, h("h1", { lang: "ja" }, item.predicate), h("span", { class: "muted" }, t("place", { place: this.place + 1, total: items.length }))),
        h("dl", { lang: "ja" }, item.slots.map(([name, words]) => [h("dt", {}, name), h("dd", {}, countedWords(words))]))),
      h("div", { class: "fields" },
        this.note,
        h("button", { disabled: this.place === 0, onclick: () => this.move(-1) }, t("previous")),
        h("button", { disabled: this.place === items.length - 1, onclick: () => this.move(1) }, t("next"))),
    );
  }

  verdictButton(verdict) {
    const { answer } = this.item;
    const chosen = answer?.natural === verdict.natural && answer?.acceptable === verdict.acceptable;
    return h("button", { "aria-pressed": String(chosen), onclick: () => this.answer(verdict) }, h("kbd", {}, verdict.key), this.t(verdict.name));
  }
}

function countedWords(line) {
  return line.split(", ").map((pair) => {
    const [, word, count] = pair.match(/^(.*?)( \d+)?$/s);
    return h("span", {}, word, h("small", {}, count));
  });
}

export default { order: 90, labels, render };
