// The switches in the header, and moving through the change by button or key.
import { noteReading } from './conversation.js';
import { moveToChange, moveToFile, setSplit } from './diff.js';
import { byId } from './dom.js';

// In a narrower window, the list of files is behind its button.
const widthForFiles = { single: 1200, split: 1800 };

/** @type {Partial<Record<string, () => unknown>>} */
const moves = {
  j: () => moveToChange(1),
  k: () => moveToChange(-1),
  n: () => moveToFile(1),
  p: () => moveToFile(-1),
};

export function wireControls() {
  rememberedSwitch('layout', false, (isSplit) => {
    fitFiles();
    setSplit(isSplit);
  });
  addEventListener('resize', fitFiles);
  rememberedSwitch('theme', matchMedia('(prefers-color-scheme: dark)').matches, (isDark) => {
    document.documentElement.dataset.theme = isDark ? 'dark' : 'light';
  });

  byId('drawer').addEventListener('click', () => setDrawer(byId('drawer').ariaExpanded !== 'true'));
  byId('files').addEventListener('click', (event) => {
    if (!(event.target instanceof Element && event.target.closest('.file')) || byId('drawer').ariaExpanded !== 'true') return;
    setDrawer(false);
    byId('diff').focus();
  });

  for (const node of byId('moves').querySelectorAll('button')) node.addEventListener('click', () => moves[node.value]?.());
  for (const id of ['files', 'reader']) {
    byId(id).addEventListener('pointerdown', noteReading);
    byId(id).addEventListener('wheel', noteReading, { passive: true });
  }
  document.addEventListener('keydown', onKey);
}

/** @param {KeyboardEvent} event */
function onKey(event) {
  if (event.ctrlKey || event.metaKey || event.altKey || event.isComposing) return;
  if (event.key === 'Escape') {
    setDrawer(false);
    byId('diff').focus();
    return;
  }
  const move = moves[event.key];
  const isTyping = event.target instanceof HTMLTextAreaElement || event.target instanceof HTMLInputElement;
  if (!move || isTyping) return;
  event.preventDefault();
  noteReading();
  move();
}

function fitFiles() {
  const widthNeeded = byId('layout').ariaPressed === 'true' ? widthForFiles.split : widthForFiles.single;
  document.body.classList.toggle('tight', innerWidth < widthNeeded);
}

/** @param {boolean} isOpen */
function setDrawer(isOpen) {
  byId('drawer').ariaExpanded = String(isOpen);
  byId('files').classList.toggle('open', isOpen);
}

/**
 * @param {string} id
 * @param {boolean} initial
 * @param {(value: boolean) => unknown} apply
 */
function rememberedSwitch(id, initial, apply) {
  /** @param {boolean} value */
  const set = (value) => {
    byId(id).ariaPressed = String(value);
    apply(value);
  };
  set((localStorage.getItem(id) ?? String(initial)) === 'true');
  byId(id).addEventListener('click', () => {
    const value = byId(id).ariaPressed !== 'true';
    localStorage.setItem(id, String(value));
    set(value);
  });
}
