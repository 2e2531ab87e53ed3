import { start } from './conversation.js';
import { listFiles, setSplit, show } from './diff.js';
import { byId, call } from './dom.js';

function toggle(id, initial, apply) {
  const set = (value) => {
    byId(id).setAttribute('aria-pressed', value);
    apply(value);
  };
  set(JSON.parse(localStorage.getItem(id)) ?? initial);
  byId(id).addEventListener('click', () => {
    const value = byId(id).getAttribute('aria-pressed') !== 'true';
    localStorage.setItem(id, value);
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
  byId('fault').textContent = error.message;
}
