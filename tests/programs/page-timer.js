// For the benchmark: starts `verify --web` with a browser at hand, and prints how long the overview and the diff took to appear.
import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { chromium } from 'playwright-core';

/** @type {{ browser: string, tool: string }} */
const { browser: executablePath, tool } = JSON.parse(readFileSync(0, 'utf8'));
const browser = await chromium.launch({ executablePath });
const page = await browser.newPage({ viewport: { width: 1360, height: 760 } });

const started = performance.now();
const server = spawn(tool, ['verify', '--web', '--no-open'], { stdio: ['ignore', 'pipe', 'inherit'] });
try {
  let address = '';
  for await (const line of createInterface({ input: server.stdout })) {
    address = line.match(/http:\/\/127\.0\.0\.1\S+/)?.[0] ?? '';
    if (address) break;
  }

  const opened = performance.now();
  await page.goto(address, { waitUntil: 'commit' });
  await page.waitForFunction(() => document.querySelector('#files .file') && document.querySelector('#diff .row'));

  // The next frame starts when this one has been drawn.
  await page.evaluate(() => new Promise(requestAnimationFrame));
  const shown = performance.now();

  // Time for the request to the model to go out.
  await page.waitForTimeout(1500);

  const last = page.locator('#files .file').last();
  const name = await last.getAttribute('title');
  const clicked = performance.now();
  await last.click();
  await page.waitForFunction((path) => document.querySelector('#path')?.textContent === path, name);
  await page.evaluate(() => new Promise(requestAnimationFrame));
  console.log(JSON.stringify({ sinceCommand: shown - started, sinceOpening: shown - opened, sinceClick: performance.now() - clicked }));
} finally {
  server.kill('SIGKILL');
  await browser.close();
}
