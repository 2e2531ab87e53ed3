// The person's own questions about the change, and the replies.
import { placeButtons } from './diff.js';
import { byId, element, noteParagraphs, prose } from './dom.js';
import { clearFault, showFault } from './panel.js';
import { post } from './server.js';

/**
 * @param {Reply[]} replies
 * @param {string[]} [notes]
 */
export function addReplies(replies, notes = []) {
  const cards = replies.map((reply) =>
    element('div', 'card reply', element('p', 'asked', reply.question), element('p', 'said', ...prose(reply.text)), placeButtons(reply.places)),
  );
  cards.at(-1)?.append(...noteParagraphs(notes));
  byId('replies').append(...cards);
  cards.at(-1)?.scrollIntoView({ block: 'nearest' });
}

/**
 * @param {() => string | undefined} questionInHand The id of the open question that the person last looked at.
 * @param {() => unknown} afterReply A reply may have given an open question away.
 */
export function allowAsking(questionInHand, afterReply) {
  const input = /** @type {HTMLInputElement} */ (byId('ask-text'));
  byId('ask').hidden = false;
  byId('ask').addEventListener('submit', async (event) => {
    event.preventDefault();
    if (input.readOnly || !input.value.trim()) return;
    clearFault();
    input.readOnly = true;
    byId('ask-status').textContent = 'Looking it up…';
    try {
      const { replies, notes } = await post('ask', { text: input.value, about: questionInHand() });
      input.value = '';
      await afterReply();
      addReplies(replies, notes);
    } catch (error) {
      showFault(error);
    }
    input.readOnly = false;
    byId('ask-status').textContent = '';
  });
}
