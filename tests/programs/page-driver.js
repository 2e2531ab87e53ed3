// Uses the page as a person would, on one of the journeys below, and prints what it saw on the way. PageTests judges that.
import { readFileSync } from 'node:fs';
import axe from 'axe-core';
import { chromium } from 'playwright-core';

/** @type {{ journey: keyof typeof journeys, address: string, browser: string, answers: string[], file: string }} */
const given = JSON.parse(readFileSync(0, 'utf8'));
const browser = await chromium.launch({ executablePath: given.browser });
const page = await browser.newPage({ colorScheme: 'dark', viewport: { width: 1360, height: 760 } });
page.setDefaultTimeout(30_000);

/** @type {{ faults: string[], [fact: string]: unknown }} */
const seen = { faults: [] };
page.on('request', (request) => new URL(request.url()).origin === new URL(given.address).origin || seen.faults.push(request.url()));
page.on('console', (message) => message.type() === 'error' && !message.text().startsWith('Failed to load resource') && seen.faults.push(message.text()));
page.on('response', (response) => response.status() > 400 && seen.faults.push(`${response.status()} ${response.url()}`));
page.on('pageerror', (error) => seen.faults.push(String(error)));

/** @param {string} name */
const heading = (name) => page.getByRole('heading', { name }).waitFor();
/** @param {string | RegExp} name */
const press = (name) => page.getByRole('button', { name }).first().click();
/** @param {string} selector */
const texts = (selector) => page.locator(selector).allInnerTexts();
/** @param {string} text */
const pointsAt = (text) => page.locator('.row.focus', { hasText: text }).first().waitFor();

// By keyboard alone: the first box has the focus.
async function typeAnswers() {
  await page.locator('textarea:focus').waitFor();
  for (const [at, answer] of given.answers.slice(0, await page.locator('textarea').count()).entries()) {
    if (at > 0) await page.keyboard.press('Tab');
    await page.keyboard.insertText(answer);
  }
}

// Notes any markup that came from the change or a model, and what axe-core finds serious in either theme.
async function inspect() {
  if (await page.locator('body img, body script').count()) seen.faults.push('markup was parsed');
  await page.evaluate(axe.source);
  for (const theme of ['light', 'dark']) {
    const violations = await page.evaluate(async (name) => {
      document.documentElement.dataset.theme = name;
      return (await /** @type {typeof axe} */ (Reflect.get(window, 'axe')).run({ resultTypes: ['violations'] })).violations;
    }, theme);
    const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
    seen.faults.push(...serious.map(({ id, nodes }) => `${theme}: ${id}: ${nodes[0].html} ${nodes[0].failureSummary}`));
  }
}

/** Goes through every stop by keyboard, and gives their words. */
async function takeTour() {
  await page.locator('.stop.card').waitFor();
  await page.locator('#tour-status:empty').waitFor({ state: 'attached' });
  await inspect();
  const stops = new Set();
  while (await page.locator('#tour').isVisible()) {
    stops.add(await page.locator('.stop.card').innerText());
    await page.keyboard.press('Enter');
  }
  return [...stops];
}

const journeys = {
  async offline() {
    await heading('In your own words');
    await page.locator('.row.focus').first().waitFor();
    seen.theme = await page.locator('html').getAttribute('data-theme');
    await page.keyboard.insertText('half a thought');
    await page.reload();
    seen.kept = await page.locator('textarea:focus').inputValue();
    await page.locator('.keyword').first().waitFor();
    await inspect();

    await page.locator('.file', { hasText: given.file }).click();
    await heading(given.file);
    seen.diff = await page.locator('#diff').innerText();

    await press('I don’t know');
    await heading('Not yet');
    await page.locator('.row.to-read').first().waitFor();
    await inspect();
    await press('Take the tour');
    seen.stops = await takeTour();

    await heading('In your own words');
    await typeAnswers();
    await page.locator('.file', { hasText: 'checkout.py' }).click();
    await pointsAt('send_receipt(order)');
    await page.locator('textarea').first().press('Control+Enter');
    await heading('Passed');
    seen.verdict = await page.locator('#body').innerText();
  },

  async offered() {
    await heading('Which examiner?');
    await page.locator('.keyword').first().waitFor();
    seen.offer = await page.locator('#offer').innerText();
    seen.preset = await page.locator('input:checked').inputValue();
    await inspect();
    await page.getByRole('radio', { name: 'openai' }).check();
    await press('Use this examiner');

    await heading('In your own words');
    await page.getByRole('textbox', { name: 'Ask about the change' }).fill('Who calls this?');
    await page.keyboard.press('Enter');
    seen.reply = await page.locator('.reply').innerText();
    await page.locator('.reply .place').click();
    await pointsAt('send_receipt(order)');

    await press('Take the tour first');
    seen.stops = await takeTour();
    await typeAnswers();
    await page.keyboard.press('Control+Enter');
    await heading('Passed');
    seen.beside = await page.locator('.row.to-read + .remark').innerText();
    await inspect();
  },

  async failing() {
    await page.getByRole('button', { name: 'Try again' }).waitFor();
    seen.listed = await texts('.file .name');
    seen.fault = await page.getByRole('alert').innerText();
    await inspect();
    await press('Go on without a model');
    await typeAnswers();
    await page.keyboard.press('Control+Enter');
    await heading('Passed');
  },

  // The model never answers, so all of this happens while it "writes".
  async reading() {
    await page.setViewportSize({ width: 900, height: 700 });
    await page.getByText('Writing the questions').waitFor();
    await press('Files');
    seen.listed = await texts('.file:visible .name');
    await page.getByText('1 generated file').click();
    await page.locator('.file', { hasText: 'yarn.lock' }).click();
    await press('Show it');
    await page.locator('.row', { hasText: 'lock_0' }).waitFor();

    await press('Files');
    await page.locator('.file', { hasText: 'deploy.py' }).click();
    await page.locator('.keyword').first().waitFor();
    seen.words = await texts('.changed');
    seen.folds = await texts('.fold .all');
    await press('Show the previous 20 lines');
    await press(/with only white space changed/);
    seen.opened = await texts('.fold .all');
    await inspect();

    await press('Side by side');
    seen.paired = await texts('.row:has(.changed) .code');
    seen.overflow = await page.evaluate(() => [...document.querySelectorAll('html, #diff, #scroller')].some((each) => each.scrollWidth > each.clientWidth));
    await inspect();

    await page.keyboard.press('j');
    await pointsAt('wait(seconds=30)');
    await page.keyboard.press('j');
    await page.keyboard.press('j');
    await pointsAt('long_0 ');
    await page.locator('.row', { hasText: 'long_4999 ' }).waitFor({ state: 'attached' });
    await page.keyboard.press('p');
    await heading('deploy.py');
    await press('Not now');
    await page.getByText('You can close this tab.').waitFor();
  },
};

try {
  await page.goto(given.address);
  await journeys[given.journey]();
} catch (error) {
  seen.faults.push(String(error instanceof Error ? error.stack : error), await page.locator('aside').innerText());
}
await browser.close();
console.log(JSON.stringify(seen));
