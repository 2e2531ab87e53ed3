// The middle of the page: which file is open, the place in it, and the debrief beside the lines that it is about.
import { afterPaint, breakable, button, byId, element, noteParagraphs, prose } from './dom.js';
import { countsOf, fileAt, markCurrent, markToRead, neighbour } from './files.js';
import { get, messageOf } from './server.js';
import { Sheet } from './sheet.js';

// Of a longer run of removed lines, the end is brought into sight.
const mostRowsPointedAt = 12;
/** @type {Map<string, FileView>} */
const views = new Map();
/** @type {Map<string, Promise<FileView>>} */
const loading = new Map();
/** @type {Sheet | undefined} */
let sheet;
/** @type {Place | undefined} */
let shown;
/** @type {Place[]} */
let toRead = [];
/** @type {Remark[]} */
let debrief = [];
let isSplit = false;
let latest = 0;

/** The index of the line that next and previous go on from. */
let cursor = -1;

/** @param {FileView[]} sent Files that must stay readable after the tool has ended. */
export function keep(sent) {
  for (const view of sent) views.set(view.path, view);
}

/** @param {boolean} value */
export function setSplit(value) {
  isSplit = value;
  if (!sheet) return;
  draw(sheet.view);
  point([cursor]);
}

/**
 * @param {Place[]} places
 * @param {Remark[]} remarks
 */
export function annotate(places, remarks) {
  [toRead, debrief] = [places, remarks];
  markToRead(places);
  drawAnnotations();
}

/** @param {Place} place */
export function placeButton(place) {
  const name = place.name.slice(place.name.lastIndexOf('/') + 1);
  const node = button('place', () => show(place), ...breakable(name), place.line ? `:${place.line}` : '');
  node.title = place.name;
  return node;
}

/** @param {Place[]} places */
export const placeButtons = (places) => element('div', 'places', ...places.map(placeButton));

/**
 * Opens a file, at a line if the place has one.
 * @param {Place} place
 */
export async function show(place, opensGenerated = false) {
  const turn = ++latest;
  if (fileAt(place.path)?.group === 'generated' && !place.line && !opensGenerated) {
    say(place, ...noteParagraphs(['This file is generated or copied.']), button('more', () => show(place, true), 'Show it'));
    return;
  }
  try {
    const view = views.get(place.path) ?? (await loadOnce(place.path));
    if (turn !== latest) return;
    if (view !== sheet?.view) {
      name(place);
      draw(view);
    }
    if (place.line) point(sheet?.indexesOf(place.line) ?? []);
  } catch (error) {
    if (turn === latest) say(place, ...noteParagraphs([messageOf(error)]));
  }
}

/** @param {number} direction */
export async function moveToFile(direction) {
  const next = neighbour(shown?.path ?? '', direction);
  if (next) await show(next);
  return Boolean(next);
}

/**
 * Goes to the next or the previous run of changed lines, in this file or the one beside it.
 * @param {number} direction
 */
export async function moveToChange(direction) {
  const isForward = direction > 0;
  const starts = sheet?.changes() ?? [];
  let next = isForward ? starts.find((at) => at > cursor) : starts.findLast((at) => at < cursor);
  if (next === undefined && (await moveToFile(direction))) next = sheet?.changes().at(isForward ? 0 : -1);
  if (next !== undefined) point([next]);
}

/** @param {string} path */
function loadOnce(path) {
  const view = loading.get(path) ?? load(path).finally(() => loading.delete(path));
  loading.set(path, view);
  return view;
}

/** @param {string} path */
async function load(path) {
  const view = await get('view', { path });
  views.set(path, view);
  loadColours(path);
  return view;
}

/**
 * Working them out keeps a processor busy, so it starts when the text is on screen. If it fails, the text stays plain.
 * @param {string} path
 */
async function loadColours(path) {
  await afterPaint();
  const coloured = await get('colours', { path }).catch(() => null);
  if (!coloured) return;
  views.set(path, coloured);
  if (sheet?.view.path === path) sheet.repaint(coloured);
}

/** @param {Place} place */
function name(place) {
  shown = place;
  const file = fileAt(place.path);
  const isChanged = file && file.group !== 'caller';
  byId('path').replaceChildren(...breakable(place.name));
  byId('state').replaceChildren(isChanged ? countsOf(file) : element('span', 'mark', 'not changed'));
  markCurrent(place.path);
}

/**
 * @param {Place} place
 * @param {HTMLElement[]} content
 */
function say(place, ...content) {
  name(place);
  sheet = undefined;
  byId('diff').replaceChildren(...content);
}

/** @param {FileView} view */
function draw(view) {
  if (view.path !== sheet?.view.path) cursor = -1;
  sheet = new Sheet(view, isSplit);
  const isEmpty = !view.lines.length && !view.notes.length;
  const notes = isEmpty ? ['This file is empty.'] : view.notes;

  // A note may hold a file's name, whose backticks are part of it.
  byId('diff').replaceChildren(...notes.map((note) => element('p', 'note', note)), sheet.node);
  byId('diff').scrollTop = 0;
  drawAnnotations();
}

function drawAnnotations() {
  for (const row of byId('diff').querySelectorAll('.to-read')) row.classList.remove('to-read');
  for (const remark of byId('diff').querySelectorAll('.remark')) remark.remove();
  for (const row of toRead.flatMap(rowsOf)) row.classList.add('to-read');
  for (const remark of debrief.toReversed()) rowsOf(remark.place).at(-1)?.after(element('p', 'remark', ...prose(remark.text)));
}

/** @param {Place | undefined} place */
function rowsOf(place) {
  if (!place?.line || place.path !== sheet?.view.path) return [];
  return sheet.indexesOf(place.line).flatMap((at) => sheet?.rowAt(at) ?? []);
}

/** @param {number[]} indexes */
function point(indexes) {
  for (const row of byId('diff').querySelectorAll('.focus')) row.classList.remove('focus');
  const rows = indexes.flatMap((at) => sheet?.rowAt(at) ?? []);
  if (!rows.length) return;
  cursor = indexes[0];
  for (const row of rows) row.classList.add('focus');

  // The line stands near the top, because what it leads into is what there is to read.
  const pane = byId('diff');
  const first = rows[Math.max(0, rows.length - mostRowsPointedAt)];
  pane.scrollTop += first.getBoundingClientRect().top - pane.getBoundingClientRect().top - pane.clientHeight / 4;
}
