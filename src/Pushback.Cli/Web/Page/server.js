// Requests to the tool that serves the page.
let whenGone = 'Pushback has stopped. Run the same command again to go on.';
export let hasEnded = false;

/**
 * The tool has finished, so no request can be answered any more.
 * @param {string} advice
 */
export function ended(advice) {
  hasEnded = true;
  whenGone = advice;
}

/** @param {unknown} error */
export const messageOf = (error) => (error instanceof Error ? error.message : String(error));

/**
 * @template {keyof Readings} Path
 * @param {Path} path
 * @param {Record<string, string>} [query]
 * @returns {Promise<Readings[Path]>}
 */
export const get = (path, query = {}) => request(`${path}?${new URLSearchParams(query)}`, {});

/**
 * @template {keyof Actions} Path
 * @param {Path} path
 * @returns {Promise<Actions[Path]>}
 */
export const post = (path, body = {}) => request(path, { method: 'POST', body: JSON.stringify(body) });

/**
 * @param {string} address
 * @param {RequestInit} options
 */
async function request(address, options) {
  if (hasEnded) throw new Error(whenGone);
  const response = await fetch(address, options).catch(() => null);
  if (!response) throw new Error(whenGone);
  if (response.status === 403) throw new Error(await response.text());
  const reply = await response.json();
  if (response.ok) return reply;
  if (reply.is_last) ended(whenGone);
  throw new Error(reply.error);
}
