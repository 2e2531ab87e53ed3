// Everything is built from elements and text nodes, so nothing from a diff or an answer is ever parsed as markup.
/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string} className
 * @param {(Node | string)[]} children
 */
export function element(tag, className, ...children) {
  const node = document.createElement(tag);
  if (className) node.className = className;
  node.append(...children);
  return node;
}

/**
 * @param {string} className
 * @param {() => unknown} action
 * @param {(Node | string)[]} children
 */
export function button(className, action, ...children) {
  const node = element('button', className, ...children);
  node.type = 'button';
  node.addEventListener('click', action);
  return node;
}

/** @param {string} id An element of index.html. */
export const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @param {unknown} error */
export const messageOf = (error) => (error instanceof Error ? error.message : String(error));

/**
 * @template {string} Path
 * @param {Path} path
 * @param {object} [body]
 * @returns {Promise<ReplyTo<Path>>}
 */
export async function call(path, body) {
  let response;
  try {
    response = await fetch(path, body ? { method: 'POST', body: JSON.stringify(body) } : {});
  } catch {
    throw new Error('Pushback has stopped. Run `dotnet pushback verify --web` again to go on.');
  }
  const reply = await response.json();
  if (!response.ok) throw new Error(reply.error);
  return reply;
}
