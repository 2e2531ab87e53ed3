// Lines of a diff as rows, in one column or side by side.
import { element } from './dom.js';

/** @typedef {{ left?: number, right?: number }} Pair Indexes of the lines that stand side by side. */

const signs = { unchanged: '', added: '+', removed: '−', reindented: '~' };
const tabSize = 4;

// As many as diff.css has rules for.
const mostStops = 5;

/**
 * @param {Line[]} lines
 * @param {number} start
 * @param {number} end
 * @returns {Pair[]}
 */
export function pairs(lines, start, end) {
  /** @type {Pair[]} */
  const rows = [];
  /** @type {number[]} */
  let removed = [];
  /** @type {number[]} */
  let added = [];
  const flush = (count = removed.length) => {
    const left = removed.splice(0, count);
    for (let row = 0; row < Math.max(left.length, added.length); row++) rows.push({ left: left[row], right: added[row] });
    added = [];
  };
  for (let at = start; at < end; at++) {
    const line = lines[at];
    const replaced = removed.length && line.replaces ? line.replaces - lines[removed[0]].old : -1;
    if (replaced >= 0) {
      flush(replaced);
      rows.push({ left: removed.shift(), right: at });
    } else if (line.kind === 'added') {
      added.push(at);
    } else if (line.kind === 'removed') {
      removed.push(at);
    } else {
      flush();
      rows.push({ left: at, right: at });
    }
  }
  flush();
  return rows;
}

/**
 * In one column, each line has a row to itself.
 * @param {number} start
 * @param {number} end
 * @returns {Pair[]}
 */
export const singles = (start, end) => Array.from({ length: end - start }, (_, offset) => ({ right: start + offset }));

/** @param {Line} line */
export function singleRow(line) {
  const before = line.kind === 'added' ? '' : line.old;
  const after = line.kind === 'removed' ? '' : line.new;
  return element('div', 'row', number(before, line), number(after, line), code(line, 'right'));
}

/**
 * @param {Line | undefined} left
 * @param {Line | undefined} right
 */
export function doubleRow(left, right) {
  const nothing = () => [element('span', 'number empty'), element('span', 'code empty')];
  const before = left ? [number(left.old, left), code(left, 'left')] : nothing();
  const after = right ? [number(right.new, right), code(right, 'right')] : nothing();
  return element('div', 'row double', ...before, ...after);
}

/**
 * Writes a line into its cell, at first and again when its colours arrive.
 * @param {HTMLElement} cell
 * @param {Line} line
 */
export function fill(cell, line) {
  let pieces = line.pieces;
  if (cell.dataset.side === 'left' && line.old_text !== undefined) pieces = [[line.old_text, '']];
  cell.replaceChildren(...pieces.map(([text, look]) => (look ? element('span', look, text) : text)));

  // The rest of a wrapped line starts under its text, at a tab stop so that tabs keep their width.
  const indentation = cell.textContent.match(/^[ \t]*/)?.[0] ?? '';
  const columns = indentation.replaceAll('\t', ' '.repeat(tabSize)).length;
  cell.dataset.stops = String(Math.min(mostStops, Math.floor(columns / tabSize)));
}

/**
 * @param {number | string} value
 * @param {Line} line
 */
const number = (value, line) => element('span', `number ${line.kind}`, String(value));

/**
 * @param {Line} line
 * @param {'left' | 'right'} side
 */
function code(line, side) {
  const cell = element('span', `code ${line.kind}`);
  Object.assign(cell.dataset, { side, sign: signs[line.kind] });
  if (line.kind === 'reindented') cell.title = 'Only white space changed';
  fill(cell, line);
  return cell;
}
