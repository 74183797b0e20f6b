// Builds elements. Strings only ever become text nodes or attribute values, so data cannot turn into markup.

/** h("p", {class: "muted", onclick: f, style: {width: "5%"}}, "text", child, [more]). Null and false are skipped. */
export function h(tag, properties, ...children) {
  return fill(document.createElement(tag), properties, children);
}

/** The same, for SVG. */
export function svg(tag, properties, ...children) {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), properties, children);
}

/** Replace an element's children. */
export function show(element, ...children) {
  element.replaceChildren(...nodes(children));
}

export function number(value) {
  return value.toLocaleString("en-US");
}

export function table(headers, rows) {
  const numeric = headers.map((_, column) => typeof rows[0]?.[column] === "number");
  const cell = (tag) => (value, column) =>
    h(tag, { class: numeric[column] && "number" }, typeof value === "number" ? number(value) : value);
  const body = h("tbody", {}, rows.map((row) => h("tr", {}, row.map(cell("td")))));
  return h("div", { class: "scroll" }, h("table", {}, h("thead", {}, h("tr", {}, headers.map(cell("th")))), body));
}

/** A bar filled to `share`, from 0 to 1. */
export function bar(share) {
  return h("span", { class: "bar" }, h("span", { style: { width: `${Math.max(0, Math.min(1, share)) * 100}%` } }));
}

export function notice(...children) {
  return h("p", { class: "notice", role: "status" }, children);
}

/** `text` with each of `spans`, {span: [start, stop], tag, ...properties}, wrapped. Offsets count code points. */
export function highlighted(text, spans) {
  const characters = Array.from(text);
  const parts = [];
  let done = 0;
  for (const { span, tag = "mark", ...properties } of [...spans].sort((a, b) => a.span[0] - b.span[0])) {
    const start = Math.max(span[0], done);
    if (start >= span[1]) continue;
    parts.push(characters.slice(done, start).join(""), h(tag, properties, characters.slice(start, span[1]).join("")));
    done = span[1];
  }
  return h("span", { lang: "ja" }, parts, characters.slice(done).join(""));
}

function nodes(children) {
  return children.flat(Infinity).filter((child) => child != null && child !== false && child !== "");
}

function fill(element, properties, children) {
  for (const [name, value] of Object.entries(properties ?? {})) {
    if (value == null || value === false) continue;
    if (name === "style") Object.assign(element.style, value);
    else if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else element.setAttribute(name, value === true ? "" : value);
  }
  element.append(...nodes(children));
  return element;
}
