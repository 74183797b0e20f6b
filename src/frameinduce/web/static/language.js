// Labels in Japanese or English: as the address says, or else as last chosen, or else as the browser prefers.

import { number } from "./dom.js";
import { current } from "./links.js";

export function language() {
  const wanted = current().params.lang ?? stored() ?? navigator.language;
  return wanted.startsWith("ja") ? "ja" : "en";
}

export function rememberLanguage(code) {
  try {
    localStorage.setItem("language", code);
  } catch {
    // Storage may be forbidden. The address carries the choice too.
  }
}

/** t("name", {n: 3}) over {en: {name: "{n} frame{s}"}, ja: {...}}. {s} is the plural ending for n. */
export function translator(labels) {
  return (name, values = {}) =>
    (labels[language()][name] ?? labels.en[name] ?? name).replace(/\{(\w+)\}/g, (whole, key) => {
      const value = key === "s" ? (values.n === 1 ? "" : "s") : (values[key] ?? whole);
      return typeof value === "number" ? number(value) : value;
    });
}

function stored() {
  try {
    return localStorage.getItem("language");
  } catch {
    return null;
  }
}
