// Uses the page of `verify --web` as a person would: misses, reads, asks again and passes. It prints what it saw on the way.
import { readFileSync } from 'node:fs';
import { chromium } from 'playwright-core';

/** @type {{ address: string, browser: string, shrugs: string[], informed: string[], file: string }} */
const { address, browser: executablePath, shrugs, informed, file } = JSON.parse(readFileSync(0, 'utf8'));
const browser = await chromium.launch({ executablePath });
const page = await browser.newPage({ colorScheme: 'dark', viewport: { width: 1360, height: 760 } });
/** @type {{ faults: string[], [fact: string]: unknown }} */
const seen = { faults: [] };
page.on('request', (request) => new URL(request.url()).origin === new URL(address).origin || seen.faults.push(request.url()));
page.on('console', (message) => message.type() === 'error' && seen.faults.push(message.text()));
page.on('pageerror', (error) => seen.faults.push(String(error)));

/** @param {string} name */
const heading = (name) => page.getByRole('heading', { name }).waitFor();

// By keyboard alone: the first box has the focus.
/** @param {string[]} answers */
async function type(answers) {
  for (const [at, answer] of answers.entries()) {
    if (at > 0) await page.keyboard.press('Tab');
    await page.keyboard.insertText(answer);
  }
}

await page.goto(address);
await heading('In your own words');
await page.locator('tr.focus').first().waitFor();
seen.theme = await page.locator('html').getAttribute('data-theme');
await type(shrugs);
await page.reload();
await heading('In your own words');
seen.kept = await page.locator('textarea').evaluateAll((boxes) => boxes.map((box) => /** @type {HTMLTextAreaElement} */ (box).value));

await page.locator('.file', { hasText: file }).click();
await heading(file);
await page.getByRole('button', { name: 'Side by side' }).click();
seen.diff = await page.locator('#diff').innerText();
seen.columns = await page.locator('#diff tr').first().locator('td').count();
seen.markup = await page.locator('body img, body script').count();

await page.locator('textarea').first().press('Control+Enter');
await heading('A little more');
await type(shrugs);
await page.keyboard.press('Control+Enter');
await heading('Not yet');
await page.getByRole('button', { name: /^checkout\.py/ }).click();
await heading('checkout.py');
seen.read = await page.locator('tr.read').innerText();

await page.getByRole('button', { name: 'Ask me again' }).click();
await heading('In your own words');
await type(informed);
await page.keyboard.press('Control+Enter');
await heading('Passed');
await browser.close();
console.log(JSON.stringify(seen));
