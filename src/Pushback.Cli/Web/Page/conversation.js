// The questions, the answers and the outcome.
import { highlight, show } from './diff.js';
import { button, byId, call, element, messageOf } from './dom.js';

const areas = { intent: 'Intent', integration: 'Integration', tradeoffs: 'Trade-offs' };
/** @type {Step | undefined} */
let step;
let saving = 0;
let isBusy = false;

export const start = () => advance('step', {}, 'Reading the change…');

const boxes = () => [...byId('body').querySelectorAll('textarea')];
const answers = () => ({ digest: step?.digest, answers: boxes().map((box) => ({ id: box.name, text: box.value })) });
/** @param {string} text */
const withCode = (text) => text.split('`').map((part, at) => (at % 2 ? element('code', '', part) : part));
const submit = () => advance('answers', answers(), 'Reading your answers…');

/**
 * @param {Turn} path
 * @param {object} body
 * @param {string} waiting
 */
async function advance(path, body, waiting) {
  if (isBusy) return;
  clearTimeout(saving);
  setBusy(true, waiting);
  byId('fault').replaceChildren();
  try {
    const reply = await call(path, body);
    if (path !== 'step') sessionStorage.clear();
    setBusy(false);
    draw(reply);
  } catch (error) {
    setBusy(false);
    byId('fault').replaceChildren(...withCode(messageOf(error)));
    if (!step) byId('actions').replaceChildren(button('primary', start, 'Try again'));
  }
}

/** @param {boolean} value */
function setBusy(value, waiting = '') {
  isBusy = value;
  byId('conversation').setAttribute('aria-busy', String(value));
  byId('hint').textContent = waiting;
  for (const action of byId('actions').querySelectorAll('button')) action.disabled = value;
}

/** @param {TurnReply} reply */
function draw(reply) {
  step = reply.step;
  const notes = step.notes.map((note) => element('p', 'note', ...withCode(note)));
  byId('conversation').dataset.outcome = step.outcome ?? 'open';
  highlight(reply.places);
  if (step.questions.length) {
    byId('heading').textContent = step.message || 'In your own words';
    byId('body').replaceChildren(...step.questions.map((question) => card(question, reply.drafts)), ...notes);
    byId('actions').replaceChildren(button('primary', submit, 'Send answers'), button('', close, 'Not now'));
    byId('hint').textContent = 'A sentence or two each is enough. Ctrl+Enter sends.';
    boxes()[0].focus();
    showPlaceOf(step.questions[0]);
    return;
  }
  const passed = step.outcome === 'passed';
  const places = reply.places.map((place) => element('li', '', button('place', () => show(place), `${place.name}:${place.line}`)));
  byId('heading').textContent = passed ? 'Passed' : 'Not yet';
  byId('body').replaceChildren(element('p', '', ...withCode(step.message.replace(/^(Passed|Not yet)\. ?/, ''))), element('ul', '', ...places), ...notes);
  byId('actions').replaceChildren(...(passed ? [] : [button('primary', () => advance('retry', {}, 'Reading the change…'), 'Ask me again'), button('', close, 'Not now')]));
  byId('hint').textContent = passed ? 'You can close this tab.' : '';
  byId('heading').focus();
  if (places.length) show(reply.places[0]);
}

/** @param {Question} question */
function showPlaceOf(question) {
  if (question.path) show({ path: question.path, line: question.line });
}

/**
 * @param {Question} question
 * @param {TurnReply['drafts']} drafts
 */
function card(question, drafts) {
  const key = `${question.id} ${question.text}`;
  const box = element('textarea', '');
  Object.assign(box, { name: question.id, rows: 3, maxLength: 20000, value: sessionStorage.getItem(key) ?? drafts[question.id] ?? '' });
  box.addEventListener('focus', () => showPlaceOf(question));
  box.addEventListener('keydown', (event) => event.key === 'Enter' && (event.ctrlKey || event.metaKey) && submit());

  // The tab's own copy survives a reload at once; the tool's copy survives the tab, and is best effort.
  box.addEventListener('input', () => {
    sessionStorage.setItem(key, box.value);
    clearTimeout(saving);
    saving = setTimeout(() => call('drafts', answers()).catch(() => {}), 400);
  });
  return element('label', 'question', element('span', 'area', areas[question.area]), element('span', 'text', ...withCode(question.text)), box);
}

async function close() {
  clearTimeout(saving);
  if (step?.questions.length) await call('drafts', answers()).catch(() => {});
  await call('close', {}).catch(() => {});
  byId('actions').replaceChildren();
  byId('hint').textContent = 'What you typed is kept for next time. You can close this tab.';
}
