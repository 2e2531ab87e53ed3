// The conversation, one step at a time: questions, follow-ups, and the verdict with its debrief.
import { answers, boxes, questionCards, saveDrafts, stopSaving } from './answers.js';
import { annotate, keep, placeButton, placeButtons, show } from './diff.js';
import { button, byId, element, noteParagraphs, prose } from './dom.js';
import { clearFault, finish, showExaminer, showFault, turnTo } from './panel.js';
import { addReplies } from './replies.js';
import { ended, hasEnded, post } from './server.js';
import { startTour } from './tour.js';

/** @typedef {'step' | 'retry' | 'answers' | 'give-up'} Turn */

const writing = 'Writing the questions. Look through the change meanwhile.';
/** @type {Step | undefined} */
let step;
/** @type {Change} */
let change;
let canGoOffline = false;
let isBusy = false;
let isClosed = false;

/** Whether the person has turned to the code while waiting. New questions then take neither the focus nor the file. */
let isReading = false;

/**
 * @param {Change} about
 * @param {Examiner} examiner
 */
export function startConversation(about, examiner) {
  change = about;
  canGoOffline = examiner.can_go_offline;
  byId('actions').replaceChildren(notNow());
  return advance('step', writing);
}

export function noteReading() {
  isReading = true;
}

/** From the tour to the questions: the open ones, or fresh ones after a miss. */
export function resume() {
  turnTo('questions');
  if (step?.outcome === 'not-yet') retry();
  else boxes()[0]?.focus();
}

/** Catches up after the tour or a reply, which may have replaced an open question. */
export async function refresh() {
  if (!step?.questions.length || isBusy) return;
  const fresh = await post('step');
  /** @param {Step} each */
  const ids = (each) => each.questions.map((question) => question.id).join();
  if (isBusy || ids(fresh) === ids(step)) return;
  step = fresh;
  if (fresh.questions.length) drawQuestions(fresh);
  else draw(fresh);
}

export async function close() {
  isClosed = true;
  for (const box of boxes()) box.readOnly = true;
  await saveDrafts();
  await post('close').catch(() => {});
  ended('Pushback has ended. Run the same command again to go on.');
  finish(boxes().length ? 'What you typed is kept for next time. You can close this tab.' : 'You can close this tab.');
}

const notNow = () => button('quiet', close, 'Not now');
const submit = () => advance('answers', 'Reading your answers…', answers());
const giveUp = () => advance('give-up', 'Looking for what to read…');
const retry = () => advance('retry', writing);

/**
 * @param {Turn} turn
 * @param {string} waiting
 */
async function advance(turn, waiting, body = {}) {
  if (isBusy) return;
  stopSaving();
  clearFault();
  isReading = false;
  setBusy(waiting);
  try {
    step = await post(turn, body);
  } catch (error) {
    if (!isClosed) showFailure(error, () => advance(turn, waiting, turn === 'answers' ? answers() : body));
    return;
  } finally {
    setBusy('');
  }
  if (turn !== 'step') sessionStorage.clear();
  draw(step);
}

/** @param {string} waiting Empty when the wait is over. */
function setBusy(waiting) {
  isBusy = waiting !== '';
  byId('status').textContent = waiting;
  for (const box of boxes()) box.readOnly = isBusy || isClosed || hasEnded;

  // A person can leave while questions are being written, but not while answers are being judged.
  for (const action of byId('actions').querySelectorAll('button')) {
    const staysOpen = waiting === writing && action.classList.contains('quiet');
    action.disabled = isBusy && !staysOpen;
  }
}

/**
 * @param {unknown} error
 * @param {() => unknown} again
 */
function showFailure(error, again) {
  showFault(error);
  if (hasEnded) {
    finish('You can close this tab.');
    return;
  }
  const ways = element('span', 'actions', button('', again, 'Try again'));
  if (canGoOffline) ways.append(button('', () => goOffline().then(again, showFault), 'Go on without a model'));
  byId('fault').append(ways);
}

async function goOffline() {
  showExaminer((await post('offline')).name);
  canGoOffline = false;
  byId('ask').hidden = true;
}

/** @param {Step} step */
function draw(step) {
  byId('questions').dataset.outcome = step.outcome ?? 'open';
  keep(step.views);
  annotate([...step.review, ...step.debrief.flatMap((remark) => remark.place ?? [])], step.debrief);
  if (step.questions.length) {
    drawQuestions(step);
    if (!isReading && !byId('questions').hidden) boxes()[0].focus({ preventScroll: true });
  } else {
    drawVerdict(step);
  }
  if (!byId('questions').hidden) byId('scroller').scrollTop = 0;
  addReplies(step.replies);
}

/** @param {Step} step */
function drawQuestions(step) {
  byId('overview').hidden = step.outcome === 'follow-up';
  byId('heading').textContent = step.message || 'In your own words';
  const hint = 'A sentence or two each is enough. Ctrl+Enter sends.';
  byId('body').replaceChildren(...questionCards(step, submit), ...noteParagraphs([hint, ...step.notes]));
  byId('actions').replaceChildren(button('primary', submit, 'Send answers'), button('', giveUp, 'I don’t know'), notNow());
}

/** @param {Step} step */
function drawVerdict(step) {
  const remarked = step.debrief.flatMap((remark) => remark.place ?? []);
  const others = step.review.filter((place) => !remarked.some((each) => each.path === place.path && each.line === place.line));
  turnTo('questions');
  byId('overview').hidden = true;
  const words = verdictWords(step);
  byId('heading').textContent = words.heading;
  byId('body').replaceChildren(element('p', '', ...prose(words.message)));
  if (step.debrief.length) byId('body').append(element('h3', '', words.debrief), ...step.debrief.map(remarkCard));
  if (others.length) byId('body').append(element('h3', '', 'Places to read'), placeButtons(others));
  byId('body').append(...noteParagraphs(step.notes));
  byId('actions').replaceChildren(button('primary', startTour, 'Take the tour'), button('', retry, 'Ask me again'), notNow());
  if (step.outcome === 'passed') {
    ended(`Pushback has ended. To read on, run \`${change.command} explain --web\`.`);
    finish('You can close this tab.');
  }
  byId('heading').focus();
  const [first] = [...remarked, ...others];
  if (first) show(first);
}

/** @param {Step} step */
function verdictWords(step) {
  if (step.outcome === 'passed') return { heading: 'Passed', message: step.message.replace(/^Passed\. ?/, ''), debrief: 'Worth knowing' };
  const message = 'Nothing is held against you. Read on, and the next questions will be new ones.';
  return { heading: 'Not yet', message, debrief: 'What was missed' };
}

/** @param {Remark} remark */
function remarkCard(remark) {
  const card = element('div', 'card debrief', element('p', 'said', ...prose(remark.text)));
  if (remark.place) card.append(placeButton(remark.place));
  return card;
}
