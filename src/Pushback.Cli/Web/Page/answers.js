// The boxes in which the open questions are answered.
import { placeButton, show } from './diff.js';
import { byId, element, prose } from './dom.js';
import { post } from './server.js';

const areas = { intent: 'Intent', integration: 'Integration', tradeoffs: 'Trade-offs' };
const longestAnswer = 20000;
const pauseBeforeSaving = 400;
let digest = '';
let saving = 0;
/** @type {Question | undefined} */
let inHand;

export const boxes = () => [...byId('body').querySelectorAll('textarea')];

export const answers = () => ({ digest, answers: boxes().map((box) => ({ id: box.name, text: box.value })) });

export const questionInHand = () => boxes().find((box) => box.name === inHand?.id)?.name;

export const stopSaving = () => clearTimeout(saving);

// The tab's own copy survives a reload at once. The tool's copy survives the tab, and is best effort.
export async function saveDrafts() {
  stopSaving();
  if (boxes().length) await post('drafts', answers()).catch(() => {});
}

/**
 * @param {Step} step
 * @param {() => unknown} submit
 */
export function questionCards(step, submit) {
  [digest, inHand] = [step.digest, undefined];
  return step.questions.map((question) => card(question, submit));
}

/**
 * @param {Question} question
 * @param {() => unknown} submit
 */
function card(question, submit) {
  const key = `${question.id} ${question.text}`;
  const box = element('textarea', '');
  Object.assign(box, { id: `answer-${question.id}`, name: question.id, rows: 3, maxLength: longestAnswer });
  box.value = sessionStorage.getItem(key) ?? question.draft;

  // Coming back to the same box, with something found elsewhere in the code, must not move the code.
  box.addEventListener('focus', () => {
    if (question !== inHand && question.place) show(question.place);
    inHand = question;
  });
  box.addEventListener('keydown', (event) => {
    if (event.key === 'Enter' && (event.ctrlKey || event.metaKey)) submit();
  });
  box.addEventListener('input', () => {
    sessionStorage.setItem(key, box.value);
    stopSaving();
    saving = setTimeout(saveDrafts, pauseBeforeSaving);
  });

  const top = element('div', 'question-top', element('span', 'area', areas[question.area]));
  if (question.place) {
    // Tab goes from answer to answer, and shows each one's place.
    top.append(Object.assign(placeButton(question.place), { tabIndex: -1 }));
  }
  const label = Object.assign(element('label', 'said', ...prose(question.text)), { htmlFor: box.id });
  return element('div', 'card question', top, label, box);
}
