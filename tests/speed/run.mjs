// `npm run bench [-- FOLDER]`: our speed against avr8js's, in Node and in a Chromium worker, and then the page's.
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from '@playwright/test';
import { build } from 'vite';
import { findChromium } from '../../scripts/find-chromium.mjs';
import { measurePage } from './page.mjs';

const folder = mkdtempSync(join(tmpdir(), 'psoc-bench-'));

/** Bundled as the product is, since calls between unbundled modules are slower. */
async function bundle(name) {
  const output = { entryFileNames: `${name}.mjs`, topLevelVar: false };
  await build({
    configFile: false,
    logLevel: 'warn',
    publicDir: false,
    ssr: { noExternal: true },
    build: { ssr: `tests/speed/${name}.ts`, outDir: folder, emptyOutDir: false, rolldownOptions: { output } },
  });
  return join(folder, output.entryFileNames);
}

async function inWorker(browser, script, images) {
  const page = await browser.newPage();
  const source = `${readFileSync(script, 'utf8')}\nonmessage = ({ data }) => postMessage(measure(data));`;
  await page.route('**/*', (route) =>
    route.fulfill(
      route.request().url().endsWith('.js') ? { contentType: 'text/javascript', body: source } : { body: '' },
    ),
  );
  await page.goto('http://localhost/');
  const results = await page.evaluate(
    (data) =>
      new Promise((resolve, reject) => {
        const worker = new Worker('measure.js', { type: 'module' });
        worker.onmessage = (event) => resolve(event.data);
        worker.onerror = (event) => reject(new Error(event.message));
        worker.postMessage(data);
      }),
    images,
  );
  await page.close();
  return results;
}

function report(title, { cpu, avrCpu, pwm, avrPwm, busy, sleep }) {
  const round = (value) => Number(value.toPrecision(3));
  const against = (ours, theirs) => ({ 'psoc-lab': round(ours), avr8js: round(theirs), ratio: round(ours / theirs) });
  console.log(`\n${title}`);
  console.table({
    'cpu, million instructions/s': against(cpu.instructionsPerSecond / 1e6, avrCpu.instructionsPerSecond / 1e6),
    'pwm, times real time': against(pwm.timesRealTime, avrPwm.timesRealTime),
    'busy, times real time': { 'psoc-lab': round(busy.timesRealTime) },
    'sleep, times real time': { 'psoc-lab': round(sleep.timesRealTime) },
  });
}

const browser = await chromium.launch({ executablePath: findChromium() });
try {
  const { loadImages } = await import(pathToFileURL(await bundle('loads')));
  const images = loadImages(process.argv[2]);
  const script = await bundle('measure');
  console.log(`${cpus().length} cores of ${cpus()[0].model}; medians`);
  report(`Node ${process.version}`, (await import(pathToFileURL(script))).measure(images));
  report(`A worker in Chromium ${browser.version()}`, await inWorker(browser, script, images));
  console.log('\nThe page, with the busy load');
  console.table(await measurePage(browser, images.busy));
} finally {
  await browser.close();
  rmSync(folder, { recursive: true });
}
