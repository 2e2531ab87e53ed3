// One file on screen: its rows and the folds between them. Opening a fold or adding colours leaves the other rows where they are.
import { afterPaint, button, counted, element } from './dom.js';
import { doubleRow, fill, pairs, singleRow, singles } from './rows.js';

/** @typedef {{ start: number, end: number, heading: string }} Gap */
/** @typedef {import('./rows.js').Pair} Pair */

const fewestDigits = 3;
const linesAtOnce = 20;
const mostRowsAtOnce = 10000;

// A long diff is filled in over several frames, and the browser lays out only the blocks that are in sight.
const rowsOfLongDiff = 500;
const rowsInFrame = 200;
const rowsInBlock = 100;
const rowHeight = 20;

export class Sheet {
  node = element('div', 'sheet');
  /** @type {Map<number, HTMLElement>} By the index of a line. */
  #rows = new Map();
  /** @type {Map<HTMLElement, Gap>} */
  #gaps = new Map();
  /** @type {Map<HTMLElement, Pair[]>} Blocks that are still empty, with the lines of their rows. */
  #unfilled = new Map();
  #isSplit;

  /**
   * @param {FileView} view
   * @param {boolean} isSplit
   */
  constructor(view, isSplit) {
    this.view = view;
    this.#isSplit = isSplit && (view.status === 'modified' || view.status === 'renamed');
    this.node.dataset.status = view.status ?? 'untouched';
    const last = view.lines.at(-1);
    const highest = Math.max(last?.old ?? 0, last?.new ?? 0);
    this.node.style.setProperty('--digits', String(Math.max(fewestDigits, String(highest).length)));
    const foldedLines = view.folds.reduce((sum, fold) => sum + fold.count, 0);
    const isLong = view.lines.length - foldedLines > rowsOfLongDiff;
    let start = 0;
    for (const fold of view.folds) {
      const end = fold.start + fold.count;
      this.node.append(...this.#draw(start, fold.start, isLong), ...this.#fold({ start: fold.start, end, heading: fold.heading }));
      start = end;
    }
    this.node.append(...this.#draw(start, view.lines.length, isLong));
    this.#fillGradually();
  }

  /** @param {FileView} view The same file, with colours. */
  repaint(view) {
    if (view.lines.length !== this.view.lines.length) return;
    this.view = view;
    for (const [at, row] of this.#rows) {
      for (const cell of row.querySelectorAll(`.code.${view.lines[at].kind}`)) fill(/** @type {HTMLElement} */ (cell), view.lines[at]);
    }
  }

  /**
   * The lines that a place names: any that were removed there, and the one that has its number.
   * @param {number} number
   */
  indexesOf(number) {
    const side = this.view.status === 'deleted' ? 'old' : 'new';
    const found = this.view.lines.flatMap((line, at) => (line[side] === number ? [at] : []));
    const edits = found.filter((at) => this.view.lines[at].kind !== 'unchanged');
    return edits.length ? edits : found;
  }

  /** The index of the first line of each run of changed lines. */
  changes() {
    const { lines } = this.view;
    /** @param {number} at */
    const isBlank = (at) => lines[at].pieces.every(([text]) => !text.trim());
    const starts = [];
    let previous = 'unchanged';
    for (const [at, line] of lines.entries()) {
      if (line.kind === 'unchanged' && isBlank(at)) continue;
      const kind = line.kind === 'removed' ? 'added' : line.kind;
      if (kind !== previous && (kind === 'added' || previous === 'unchanged')) starts.push(at);
      previous = kind;
    }
    return starts;
  }

  /**
   * The row of a line, unfolded if need be.
   * @param {number} at
   */
  rowAt(at) {
    for (const [node, gap] of this.#gaps) {
      if (gap.start <= at && at < gap.end) this.#open(node, gap, at - linesAtOnce / 2, at + linesAtOnce / 2);
    }
    /** @param {number | undefined} other */
    const isNear = (other) => other !== undefined && Math.abs(other - at) < rowsInBlock / 2;
    for (const [block, rows] of this.#unfilled) {
      if (rows.some(({ left, right }) => isNear(left) || isNear(right))) this.#fill(block, rows);
    }
    return this.#rows.get(at);
  }

  /**
   * @param {HTMLElement} node
   * @param {Gap} gap
   * @param {number} from
   * @param {number} to
   */
  #open(node, gap, from, to) {
    const [start, end] = [Math.max(from, gap.start), Math.min(to, gap.end)];
    const hadFocus = node.contains(document.activeElement);
    const above = this.#fold({ start: gap.start, end: start, heading: '' });
    const below = this.#fold({ start: end, end: gap.end, heading: gap.heading });
    this.#gaps.delete(node);
    node.replaceWith(...above, ...this.#draw(start, end, end - start > rowsOfLongDiff), ...below);
    this.#fillGradually();
    if (hadFocus) ([...above, ...below][0]?.querySelector('button') ?? this.node.parentElement)?.focus({ preventScroll: true });
  }

  /** @param {Gap} gap */
  #fold(gap) {
    const hidden = this.view.lines.slice(gap.start, gap.end);
    if (!hidden.length) return [];
    const node = element('div', 'fold');
    if (hidden.length > linesAtOnce && gap.start > 0) {
      node.append(step('↓', 'next', () => this.#open(node, gap, gap.start, gap.start + linesAtOnce)));
    }
    if (hidden.length > linesAtOnce && gap.end < this.view.lines.length) {
      node.append(step('↑', 'previous', () => this.#open(node, gap, gap.end - linesAtOnce, gap.end)));
    }
    node.append(button('all', () => this.#open(node, gap, gap.start, gap.end), describe(hidden)), element('span', 'heading', gap.heading));
    this.#gaps.set(node, gap);
    return [node];
  }

  /**
   * @param {number} start
   * @param {number} wantedEnd
   * @param {boolean} isLong Whether its blocks are left empty for now.
   * @returns {HTMLElement[]}
   */
  #draw(start, wantedEnd, isLong) {
    const end = Math.min(wantedEnd, start + mostRowsAtOnce);
    const rows = this.#isSplit ? pairs(this.view.lines, start, end) : singles(start, end);
    const blocks = [];
    for (let first = 0; first < rows.length; first += rowsInBlock) {
      const own = rows.slice(first, first + rowsInBlock);
      const block = isLong ? lazyBlock(own.length) : element('div', '');
      if (isLong) this.#unfilled.set(block, own);
      else this.#fill(block, own);
      blocks.push(block);
    }
    return [...blocks, ...this.#fold({ start: end, end: wantedEnd, heading: '' })];
  }

  // A screenful comes at once. In the end all rows are in the page, so that the browser's own search finds them.
  async #fillGradually() {
    this.#fillNext(rowsInBlock);
    while (this.#unfilled.size) {
      await afterPaint();
      if (!this.node.isConnected) return;
      this.#fillNext(rowsInFrame);
    }
  }

  /** @param {number} rowCount */
  #fillNext(rowCount) {
    let filled = 0;
    for (const [block, rows] of this.#unfilled) {
      if (filled >= rowCount) return;
      this.#fill(block, rows);
      filled += rows.length;
    }
  }

  /**
   * @param {HTMLElement} block
   * @param {Pair[]} rows
   */
  #fill(block, rows) {
    this.#unfilled.delete(block);
    for (const { left, right } of rows) {
      const [before, after] = [this.view.lines[left ?? -1], this.view.lines[right ?? -1]];
      const row = this.#isSplit ? doubleRow(before, after) : singleRow(after);
      if (left !== undefined) this.#rows.set(left, row);
      if (right !== undefined) this.#rows.set(right, row);
      block.append(row);
    }
  }
}

/** @param {number} rowCount */
function lazyBlock(rowCount) {
  const block = element('div', 'lazy');
  block.style.minHeight = `${rowCount * rowHeight}px`;
  block.style.containIntrinsicHeight = `auto ${rowCount * rowHeight}px`;
  return block;
}

/**
 * @param {string} arrow
 * @param {string} which
 * @param {() => void} action
 */
function step(arrow, which, action) {
  const node = button('step', action, arrow);
  node.title = node.ariaLabel = `Show the ${which} ${linesAtOnce} lines`;
  return node;
}

/** @param {Line[]} lines */
function describe(lines) {
  if (lines.some((line) => line.kind === 'added' || line.kind === 'removed')) return `Show ${counted(lines.length, 'more line')}`;
  if (lines.some((line) => line.kind === 'reindented')) return `Show ${counted(lines.length, 'line')} with only white space changed`;
  return `Show ${counted(lines.length, 'unchanged line')}`;
}
