// The change in reading order, one stop at a time. The plain stops show at once, and a model's words replace them when they come.
import { placeButton, show } from './diff.js';
import { button, byId, element, noteParagraphs, prose } from './dom.js';
import { showFault, turnTo } from './panel.js';
import { get, post } from './server.js';

/** @typedef {{ label: string, action: () => unknown }} Ending What follows the last stop. */

// The other places of a long stop are there to click.
const mostPlacesVisited = 4;
/** @type {Stop[]} */
let stops = [];
let current = 0;
let currentPlace = 0;
let isStarted = false;
/** @type {Ending} */
let ending;
/** @type {() => unknown} */
let afterTelling;

/**
 * @param {Ending} last
 * @param {() => unknown} onTold The tour may have given an open question away.
 */
export function prepareTour(last, onTold) {
  [ending, afterTelling] = [last, onTold];
}

export async function startTour() {
  turnTo('tour');
  if (isStarted) {
    goTo(current, Math.max(0, currentPlace));
    return;
  }
  isStarted = true;
  byId('tour-status').textContent = 'Writing the tour…';
  try {
    stops = (await get('outline')).stops;
    goTo(0);
    const tour = await post('tour');
    const before = stops[current]?.places[currentPlace];
    stops = tour.stops;
    currentPlace = stops[current]?.places.findIndex((place) => place.path === before?.path && place.line === before.line) ?? 0;
    byId('tour-notes').replaceChildren(...noteParagraphs(tour.notes));
    draw();
    await afterTelling();
  } catch (error) {
    isStarted = false;
    showFault(error);
  }
  byId('tour-status').textContent = '';
}

/**
 * @param {number} stop
 * @param {number} [place]
 */
function goTo(stop, place = 0) {
  [current, currentPlace] = [stop, place];
  draw();
  byId('tour-next').focus({ preventScroll: true });
  byId('stops').children[stop]?.scrollIntoView({ block: 'nearest' });
  if (place < placesToVisit(stop)) show(stops[stop].places[place]);
}

/** @param {number} stop */
function placesToVisit(stop) {
  if (!stops[stop] || stops[stop].kind === 'folded') return 0;
  return Math.min(mostPlacesVisited, stops[stop].places.length);
}

function nextButton() {
  if (currentPlace + 1 < placesToVisit(current)) return button('primary', () => goTo(current, currentPlace + 1), 'Next place');
  if (current + 1 < stops.length) return button('primary', () => goTo(current + 1), 'Next stop');
  return button('primary', ending.action, ending.label);
}

function draw() {
  const hadFocus = byId('tour').contains(document.activeElement);
  const next = Object.assign(nextButton(), { id: 'tour-next' });
  const back = button('', () => goTo(current - 1), 'Back');
  back.disabled = current === 0;
  byId('stops').replaceChildren(...stops.map(item));
  byId('tour-actions').replaceChildren(next, back);
  if (next.textContent !== ending.label) byId('tour-actions').append(button('quiet', ending.action, ending.label));
  if (hadFocus) next.focus({ preventScroll: true });
}

/**
 * @param {Stop} stop
 * @param {number} at
 */
function item(stop, at) {
  const title = button('stop-title', () => goTo(at), element('span', 'ordinal', String(at + 1)), element('span', '', ...prose(stop.title)));
  title.ariaExpanded = String(at === current);
  if (at !== current) return element('li', 'stop', title);
  const places = stop.places.map((place, index) => {
    const node = placeButton(place);
    node.ariaCurrent = String(index === currentPlace && stop.kind !== 'folded');
    node.addEventListener('click', () => goTo(at, index));
    return node;
  });
  return element('li', 'stop card', title, element('p', 'said', ...prose(stop.text)), element('div', 'places', ...places));
}
