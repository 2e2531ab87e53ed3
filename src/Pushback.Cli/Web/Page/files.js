// The list of files: the changed ones with the riskiest first, callers that did not change, and generated files folded away.
import { breakable, button, byId, counted, element } from './dom.js';

const filesAtOnce = 300;
/** @type {ListedFile[]} */
let files = [];
/** @type {(place: Place) => unknown} */
let open = () => {};
/** @type {Map<string, HTMLElement>} */
const buttons = new Map();
/** @type {Set<string>} */
let toRead = new Set();
let current = '';

/**
 * @param {ListedFile[]} list
 * @param {typeof open} onOpen
 */
export function listFiles(list, onOpen) {
  [files, open] = [list, onOpen];
  /** @param {ListedFile['group']} group */
  const inGroup = (group) => files.filter((file) => file.group === group);
  const [changed, callers, generated] = [inGroup('changed'), inGroup('caller'), inGroup('generated')];
  const nav = byId('files');
  nav.replaceChildren();
  if (changed.length) nav.append(element('h2', '', 'Changed'), listOf(changed));
  if (callers.length) nav.append(element('h2', '', 'Callers, not changed'), listOf(callers));
  if (generated.length) nav.append(element('details', '', element('summary', '', counted(generated.length, 'generated file')), listOf(generated)));
}

/** @param {string} path */
export const fileAt = (path) => files.find((file) => file.path === path);

/**
 * The changed file that is so many places down the list from this one. Generated files are passed over.
 * @param {string} path
 * @param {number} direction
 * @returns {ListedFile | undefined}
 */
export function neighbour(path, direction) {
  const changed = files.filter((file) => file.group === 'changed');
  const at = changed.findIndex((file) => file.path === path);
  return at < 0 ? changed[0] : changed[at + direction];
}

/** @param {string} path */
export function markCurrent(path) {
  current = path;
  markAll();
  buttons.get(path)?.scrollIntoView({ block: 'nearest' });
}

/** @param {Place[]} places */
export function markToRead(places) {
  toRead = new Set(places.map((place) => place.path));
  markAll();
}

/** @param {ListedFile} file */
export function countsOf(file) {
  const counts = element('span', 'counts');
  if (file.added) counts.append(element('span', 'plus', `+${file.added}`));
  if (file.removed) counts.append(element('span', 'minus', `−${file.removed}`));
  return counts;
}

function markAll() {
  for (const [path, node] of buttons) {
    node.ariaCurrent = String(path === current);
    node.classList.toggle('to-read', toRead.has(path));
  }
}

/** @param {ListedFile[]} list */
function listOf(list) {
  const node = element('ul', '');
  /** @param {number} start */
  const addFrom = (start) => {
    node.append(...list.slice(start, start + filesAtOnce).map((file) => element('li', '', item(file))));
    markAll();
    const rest = list.length - start - filesAtOnce;
    if (rest <= 0) return;
    const more = element('li', '', button('more', () => addFrom(start + filesAtOnce), counted(rest, 'more file')));
    more.addEventListener('click', () => more.remove());
    node.append(more);
  };
  addFrom(0);
  return node;
}

/** @param {ListedFile} file */
function item(file) {
  const cut = file.name.lastIndexOf('/');
  const marks = file.marks.map((mark) => element('span', mark.is_risky ? 'mark risky' : 'mark', mark.label));
  marks.unshift(element('span', 'mark read', 'read this'));
  if (cut > 0) marks.unshift(element('span', 'folder', ...breakable(file.name.slice(0, cut))));
  const name = element('span', 'name', ...breakable(file.name.slice(cut + 1)));
  const node = button('file', () => open(file), name, countsOf(file), element('span', 'marks', ...marks));
  node.title = file.name;
  buttons.set(file.path, node);
  return node;
}
