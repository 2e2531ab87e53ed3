// Starts the page. The files and the diff never wait for an examiner.
import { questionInHand } from './answers.js';
import { wireControls } from './controls.js';
import { close, refresh, resume, startConversation } from './conversation.js';
import { show } from './diff.js';
import { afterPaint, byId, element } from './dom.js';
import { listFiles } from './files.js';
import { askWhichExaminer } from './offer.js';
import { showExaminer, showFault, turnTo } from './panel.js';
import { addReplies, allowAsking } from './replies.js';
import { get } from './server.js';
import { prepareTour, startTour } from './tour.js';

/** @param {Change} change */
async function showChange(change) {
  document.title = `${change.title} · Pushback`;
  document.body.dataset.purpose = change.purpose;
  byId('title').textContent = change.title;
  byId('size').textContent = change.size;
  byId('subjects').replaceChildren(...change.subjects.map((subject) => element('li', '', subject)));

  // The order of the files is known when the whole change has been read. A change of one file need not wait for that.
  if (change.only_file) {
    listFiles([change.only_file], show);
    await show(change.first_place ?? change.only_file);
    await afterPaint();
    listFiles(await get('files'), show);
    return;
  }
  const files = await get('files');
  listFiles(files, show);
  const first = change.first_place ?? files[0];
  if (first) await show(first);
}

/** @param {Change} change */
async function startPanel(change) {
  const talk = await get('talk');
  const examiner = talk.offer ? await askWhichExaminer(talk.offer) : talk.examiner;
  showExaminer(examiner.name);
  addReplies(talk.replies);
  if (examiner.is_model) allowAsking(questionInHand, refresh);
  if (change.purpose === 'explain') {
    prepareTour({ label: 'Done', action: close }, () => {});
    await startTour();
    return;
  }
  prepareTour({ label: 'To the questions', action: resume }, refresh);
  byId('tabs').hidden = false;
  byId('questions-tab').addEventListener('click', () => turnTo('questions'));
  for (const id of ['tour-tab', 'take-tour']) byId(id).addEventListener('click', startTour);
  turnTo('questions');
  await startConversation(change, examiner);
}

// The token is spent, and need not stay in the history.
history.replaceState(null, '', location.pathname);
wireControls();
try {
  const change = await get('change');
  await showChange(change);

  // An examiner keeps a processor busy, so it starts when the code is on screen.
  await afterPaint();
  if (change.purpose !== 'read') await startPanel(change);
} catch (error) {
  showFault(error);
}
