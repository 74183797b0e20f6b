// All that a view shows is in its address, #/PANEL?name=value, so that any view can be shared.

import { h } from "./dom.js";

export function queryString(values) {
  return new URLSearchParams(Object.entries(values).filter(([, value]) => value != null && value !== "")).toString();
}

export function current() {
  const [, panel, query] = location.hash.match(/^#?\/?([^?]*)\??(.*)$/s);
  return { panel, params: Object.fromEntries(new URLSearchParams(query)) };
}

export function address(panel, params = {}) {
  const query = queryString({ lang: current().params.lang, ...params });
  return `#/${panel}${query && "?"}${query}`;
}

export function go(panel, params) {
  const before = location.hash;
  location.hash = address(panel, params);
  if (location.hash === before) dispatchEvent(new Event("hashchange"));
}

/** Change the address without drawing the view again. */
export function remember(changes) {
  const { panel, params } = current();
  history.replaceState(null, "", address(panel, { ...params, ...changes }));
}

export function link(panel, params, ...children) {
  return h("a", { href: address(panel, params) }, children);
}

/** A link to a predicate, or to one frame if `name` is a frame id. */
export function predicateLink(name) {
  return link("predicate", { q: name }, name);
}

export function nounLink(word) {
  return link("noun", { q: word }, word);
}
