// Offers a model that was found on this machine. Nothing is sent to one before the person has chosen it.
import { byId, element, prose } from './dom.js';
import { clearFault, showFault } from './panel.js';
import { post } from './server.js';

/**
 * @param {Offer} offer
 * @returns {Promise<Examiner>}
 */
export function askWhichExaminer(offer) {
  const form = /** @type {HTMLFormElement} */ (byId('offer'));
  const chosen = () => Object.fromEntries(new FormData(form));
  byId('offer-text').replaceChildren(...offer.lines.map((line) => element('p', '', ...prose(line))));
  byId('choices').append(...offer.choices.map(choice));
  form.addEventListener('change', () => (byId('model').hidden = !offer.needing_model.includes(String(chosen().provider))));
  form.hidden = false;
  return new Promise((resolve) => {
    form.addEventListener('submit', (event) => {
      event.preventDefault();
      clearFault();
      post('examiner', chosen()).then((examiner) => {
        form.hidden = true;
        resolve(examiner);
      }, showFault);
    });
  });
}

/** @param {string} name */
function choice(name) {
  const isOffline = name === 'offline';
  const input = Object.assign(element('input', ''), { type: 'radio', name: 'provider', value: name, checked: isOffline, required: true });
  return element('label', '', input, isOffline ? ' offline: nothing is sent' : ` ${name}`);
}
