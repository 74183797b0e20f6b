// Calls the JSON API. A failure throws an Error with the server's message, its `status` and its `details`.

import { queryString } from "./links.js";

export function get(path, values = {}) {
  return call(`${path}?${queryString(values)}`);
}

export function post(path, values) {
  return call(path, { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(values) });
}

async function call(path, options) {
  const response = await fetch(`api/${path}`, options);
  const details = await response.json();
  if (!response.ok) throw Object.assign(new Error(details.error), { status: response.status, details });
  return details;
}
