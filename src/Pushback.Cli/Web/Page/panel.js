// The side of the page that holds the questions and the tour.
import { byId, prose } from './dom.js';
import { messageOf } from './server.js';

/** @param {'questions' | 'tour'} name */
export function turnTo(name) {
  for (const each of ['questions', 'tour']) {
    byId(each).hidden = each !== name;
    byId(`${each}-tab`).ariaPressed = String(each === name);
  }
}

/** @param {unknown} error */
export const showFault = (error) => byId('fault').replaceChildren(...prose(messageOf(error)));

export const clearFault = () => byId('fault').replaceChildren();

/** @param {string} name */
export function showExaminer(name) {
  byId('examiner').textContent = `Examiner: ${name}`;
}

/**
 * Leaves only words to read, once the tool has ended.
 * @param {string} farewell
 */
export function finish(farewell) {
  for (const id of ['tabs', 'ask', 'actions', 'tour-actions', 'overview']) byId(id).hidden = true;
  byId('farewell').textContent = farewell;
}
