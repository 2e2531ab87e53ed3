// The list of files, and the diff of one of them at a time.
import { button, byId, call, element, messageOf } from './dom.js';

/** @typedef {Diff & { lines?: number, fault?: string }} View */
/** @typedef {{ place: Place, file: ChangedFile | undefined, view: View }} Shown */

const firstLines = 1500;
const filesAtOnce = 300;
/** @type {Map<number, View>} */
const loaded = new Map();
/** @type {ChangedFile[]} */
let files = [];
/** @type {Place[]} */
let toRead = [];
/** @type {Shown | null} */
let shown = null;
let latest = 0;
let isSplit = false;

export function listFiles(list = files, count = filesAtOnce) {
  files = list;
  const items = files.slice(0, count).map((file) => {
    const counts = element('span', 'counts', element('span', 'plus', `+${file.added}`), ' ', element('span', 'minus', `−${file.removed}`));
    const marks = file.marks.map((mark) => element('span', mark.is_risky ? 'mark risky' : 'mark', mark.label));
    if (toRead.some((place) => place.path === file.path)) marks.unshift(element('span', 'mark read', 'read this'));
    const item = button('file', () => show({ path: file.path }), element('span', 'name', file.name), counts, element('span', 'marks', ...marks));
    item.dataset.path = file.path;
    return element('li', '', item);
  });
  if (files.length > count) items.push(element('li', '', button('more', () => listFiles(files, count * 4), `${files.length - count} more files`)));
  byId('files').replaceChildren(...items);
  markCurrent();
}

/** @param {Place[]} places */
export function highlight(places) {
  toRead = places;
  listFiles();
  draw();
}

/** @param {boolean} value */
export function setSplit(value) {
  isSplit = value;
  draw();
}

// Shows a file, scrolled to a line if one is given. A place to read may lie outside the diff.
/** @param {Place} place */
export async function show(place, lines = firstLines) {
  const turn = ++latest;
  const index = files.findIndex((file) => file.path === place.path);
  const file = files[index];
  /** @type {View | undefined} */
  let view;
  try {
    if (file && (loaded.get(index)?.lines ?? 0) < lines) loaded.set(index, { lines, ...(await call(`diff?file=${index}&lines=${lines}`)) });
    view = loaded.get(index);
    if (toRead.includes(place) && !view?.withheld && !view?.hunks.some((hunk) => hunk.lines.some((line) => numberOf(line, file) === place.line))) {
      view = await call(`source?place=${toRead.indexOf(place)}`);
    }
  } catch (error) {
    view ??= { hunks: [], fault: messageOf(error) };
  }
  if (turn !== latest || !view) return;
  shown = { place, file, view };
  byId('path').textContent = file?.name ?? place.name ?? '';
  markCurrent();
  draw();
  if (place.line) byId('diff').querySelector('.focus')?.scrollIntoView({ block: 'center' });
  else if (lines === firstLines) byId('diff').scrollTop = 0;
}

/**
 * @param {Line} line
 * @param {ChangedFile | undefined} file
 */
const numberOf = (line, file) => (file?.status === 'deleted' ? line.old : line.new);

function markCurrent() {
  for (const item of byId('files').querySelectorAll('.file')) item.setAttribute('aria-current', String(item.getAttribute('data-path') === shown?.place.path));
}

function draw() {
  if (!shown) return;
  const at = shown;
  const { place, view } = at;
  const note = view.fault ?? (view.withheld ? `This file is ${view.withheld}, so its content is not shown.` : view.hunks.length ? null : 'No lines changed.');
  /** @type {HTMLElement[]} */
  const parts = note ? [element('p', 'note', note)] : view.hunks.map((hunk) => table(hunk, at));
  if (view.has_more) parts.push(button('more', () => show({ path: place.path }, (view.lines ?? firstLines) * 4), 'Show more of this file'));
  else if (view.is_cut) parts.push(element('p', 'note', 'The rest is too long to show here.'));
  byId('diff').replaceChildren(...parts);
}

/**
 * @param {Hunk} hunk
 * @param {Shown} at
 */
function table(hunk, at) {
  const rows = (isSplit ? pairs(hunk.lines) : hunk.lines.map((line) => [line])).map((lines) => {
    const [left, right] = lines;
    const cells = isSplit
      ? [number(left?.old), code(left), number(right?.new), code(right)]
      : [number(left?.sign === '+' ? '' : left?.old), number(left?.sign === '-' ? '' : left?.new), code(left)];
    /** @param {Place} place */
    const isAt = (place) => place.path === at.place.path && lines.some((line) => line && numberOf(line, at.file) === place.line);
    return element('tr', [isAt(at.place) && 'focus', toRead.some(isAt) && 'read'].filter(Boolean).join(' '), ...cells);
  });
  const body = element('tbody', '');
  rows.forEach((row) => body.append(row));
  return element('table', '', element('caption', '', `line ${hunk.lines[0]?.new ?? 1}  ${hunk.heading}`), body);
}

// Removed lines sit beside the added ones that follow them.
/** @param {Line[]} lines */
function pairs(lines) {
  /** @type {(Line | null)[][]} */
  const rows = [];
  let open = 0;
  for (const line of lines) {
    if (line.sign === '-') rows.push([line, null]);
    else if (line.sign === '+' && open < rows.length) rows[open++][1] = line;
    else open = rows.push([line.sign === ' ' ? line : null, line]);
  }
  return rows;
}

/** @param {number | string | undefined} value */
const number = (value) => element('td', 'number', String(value ?? ''));

/** @param {Line | null} line */
function code(line) {
  if (!line) return element('td', 'code empty');
  return element('td', `code ${{ '+': 'added', '-': 'removed', ' ': '' }[line.sign]}`, element('span', 'sign', line.sign), line.text);
}
