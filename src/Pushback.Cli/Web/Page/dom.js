// Everything is built from elements and text nodes, so nothing from a diff, an answer or a model is ever parsed as markup.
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
  node.addEventListener('click', () => action());
  return node;
}

/** @param {string} id An element of index.html. */
export const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/**
 * Prose, with what stands between backticks set as code. If they do not pair up, they are text like the rest.
 * @param {string} text
 */
export function prose(text) {
  const parts = text.split('`');
  if (parts.length % 2 === 0) return [text];
  return parts.map((part, at) => (at % 2 ? element('code', '', ...breakable(part)) : part));
}

const longestWaitForFrame = 200;

/** Waits until what has been built is on screen. A tab in the background draws no frames, so it waits only a moment. */
export const afterPaint = () =>
  new Promise((resolve) => {
    requestAnimationFrame(() => setTimeout(resolve));
    setTimeout(resolve, longestWaitForFrame);
  });

/** @param {string[]} notes */
export const noteParagraphs = (notes) => notes.map((note) => element('p', 'note', ...prose(note)));

/**
 * A name or a path that wraps between its words, and not within one.
 * @param {string} name
 */
export const breakable = (name) => name.split(/(?<=[/_-])|(?<=\w)(?=\.)|(?<=[a-z])(?=[A-Z])/).flatMap((word) => [word, element('wbr', '')]);

/**
 * @param {number} count
 * @param {string} noun
 */
export function counted(count, noun) {
  if (count === 1) return `1 ${noun}`;
  return `${count.toLocaleString('en')} ${noun}s`;
}
