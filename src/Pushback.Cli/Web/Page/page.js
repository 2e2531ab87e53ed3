import { start } from './conversation.js';
import { listFiles, setSplit, show } from './diff.js';
import { byId, call, messageOf } from './dom.js';

/**
 * @param {string} id
 * @param {boolean} initial
 * @param {(value: boolean) => unknown} apply
 */
function toggle(id, initial, apply) {
  /** @param {boolean} value */
  const set = (value) => {
    byId(id).setAttribute('aria-pressed', String(value));
    apply(value);
  };
  set(JSON.parse(localStorage.getItem(id) ?? 'null') ?? initial);
  byId(id).addEventListener('click', () => {
    const value = byId(id).getAttribute('aria-pressed') !== 'true';
    localStorage.setItem(id, String(value));
    set(value);
  });
}

// The token is spent, and need not stay in the history.
history.replaceState(null, '', location.pathname);
toggle('layout', false, setSplit);
toggle('theme', matchMedia('(prefers-color-scheme: dark)').matches, (isDark) => (document.documentElement.dataset.theme = isDark ? 'dark' : 'light'));

try {
  const change = await call('change');
  byId('title').textContent = change.title;
  byId('size').textContent = `${change.size} · examiner: ${change.examiner}`;
  listFiles(change.files);
  show({ path: change.files[0].path });
  await start();
} catch (error) {
  byId('fault').textContent = messageOf(error);
}
