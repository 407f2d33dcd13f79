/* The part of the benchmark that drives the built page, as a user would, with the busy load running. */
import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';

const PINS = ['P1.0', 'P1.1', 'P1.4', 'P1.6', 'P1.7', 'P2.0', 'P0.1', 'P0.2', 'P0.3', 'P0.4'];
const BLOCKS = ['DBC00', 'DBC01', 'DCC02', 'DCC03', 'DBC10', 'DCC23'].map((block) => `${block}.out`);
const DRIVES = { 'P0.1': { sine: '10kHz', amplitude: '1V', offset: '2.5V' }, 'P0.0': '3.2V' };
const FREE_PIN = 'P3[0]';
const WARM_UP_MS = 4000;
const WATCH_MS = 6000;
const CLICKS = 20;
/** The load's pseudo-random block and its pin each make half a million edges a second. */
const SECONDS_FOR_TEN_MILLION_EDGES = 10;

async function serve() {
  const server = spawn(process.execPath, ['dist/node/cli.js', '--port', '0'], { stdio: ['ignore', 'pipe', 'inherit'] });
  for await (const line of createInterface(server.stdout)) {
    const [url] = /http:\S+/.exec(line) ?? [];
    if (url) return { url, stop: () => server.kill() };
  }
  throw new Error('The lab could not be served. Has it been built?');
}

/** Runs in the page before its own scripts. */
function installMeters() {
  const meters = (window.meters = { frames: 0, plots: 0, longTasks: [], clicks: [] });
  requestAnimationFrame(function count() {
    meters.frames++;
    requestAnimationFrame(count);
  });
  new PerformanceObserver((list) => meters.longTasks.push(...list.getEntries().map((task) => task.duration))).observe({
    type: 'longtask',
  });
  addEventListener('click', ({ timeStamp }) => meters.clicks.push(performance.timeOrigin + timeStamp), true);
  const { postMessage } = Worker.prototype;
  Worker.prototype.postMessage = function (message, ...rest) {
    if (message.path?.at(-1) === 'frame') meters.plots++;
    postMessage.call(this, message, ...rest);
  };
}

function readMeters(page) {
  return page.evaluate(() => ({
    ...window.meters,
    wall: performance.now() / 1000,
    simulated: Number(document.querySelector('[aria-label="Simulated time"]').textContent.replace(/[^\d.]/g, '')),
  }));
}

/** What the meters gained while `action` ran. */
async function during(page, action) {
  const before = await readMeters(page);
  await action();
  const after = await readMeters(page);
  const rate = (key) => (after[key] - before[key]) / (after.wall - before.wall);
  const added = (key) => after[key].slice(before[key].length);
  return { frames: rate('frames'), plots: rate('plots'), speed: rate('simulated'), added };
}

async function openBusy(page, flash, steps) {
  const scenario = { version: 1, firmware: 'busy.bin', chip: 'CY8C28645', probes: [...PINS, ...BLOCKS], steps };
  const files = { 'busy.bin': flash, 'busy.yaml': JSON.stringify(scenario) };
  await page
    .getByRole('banner')
    .getByLabel('Open', { exact: true })
    .setInputFiles(Object.entries(files).map(([name, data]) => ({ name, mimeType: '', buffer: Buffer.from(data) })));
  for (const name of ['Registers', 'Analog columns']) await page.getByRole('tab', { name }).click();
  await page.waitForTimeout(WARM_UP_MS);
}

async function centreOf(locator) {
  await locator.scrollIntoViewIfNeeded();
  const { x, y, width, height } = await locator.boundingBox();
  return [x + width / 2, y + height / 2];
}

/** A click has reached the chip when the worker has served its message: this listener comes after the lab's own. */
async function clickPin(page) {
  const worker = page.workers().find((each) => each.url().includes('lab.worker'));
  await worker.evaluate(() => {
    self.applied = [];
    addEventListener('message', ({ data }) => {
      if (data.path?.at(-1) === 'apply') self.applied.push(performance.timeOrigin + performance.now());
    });
  });
  const [x, y] = await centreOf(page.locator(`[data-pin="${FREE_PIN}"] .pin-name`));
  const { added } = await during(page, async () => {
    for (let click = 0; click < CLICKS; click++) {
      await page.mouse.click(x, y, { delay: 50 });
      await page.waitForTimeout(200);
    }
  });
  const applied = await worker.evaluate(() => self.applied);
  if (applied.length !== CLICKS) throw new Error(`Only ${applied.length} of ${CLICKS} clicks reached the chip.`);
  const delays = added('clicks').map((clicked, index) => applied[index] - clicked);
  return { added, delays: delays.sort((a, b) => a - b) };
}

/** From the whole recording down to single edges, with a drag at each depth. */
async function zoomAndPan(page) {
  while ((await readMeters(page)).simulated < SECONDS_FOR_TEN_MILLION_EDGES) await page.waitForTimeout(500);
  await page.getByRole('banner').getByRole('button', { name: 'Pause' }).click();
  await page.getByRole('button', { name: 'Enlarge Waveforms' }).click();
  await page.getByRole('button', { name: 'Show the whole recording' }).click();
  const [x, y] = await centreOf(page.getByRole('application', { name: 'Waveform plot' }));
  await page.mouse.move(x, y);
  return during(page, async () => {
    for (let depth = 0; depth < 6; depth++) {
      for (let notch = 0; notch < 15; notch++) await page.mouse.wheel(0, -100);
      await page.mouse.down();
      for (const to of [x - 100, x]) await page.mouse.move(to, y, { steps: 15 });
      await page.mouse.up();
    }
  });
}

/** `flash` is the busy load's bytes. */
export async function measurePage(browser, flash) {
  const server = await serve();
  const context = await browser.newContext({ viewport: { width: 1280, height: 720 }, serviceWorkers: 'block' });
  try {
    const page = await context.newPage();
    await page.addInitScript(installMeters);
    await page.goto(server.url);
    await openBusy(page, flash, [{ drive: DRIVES }]);
    const running = await during(page, () => page.waitForTimeout(WATCH_MS));
    const clicking = await clickPin(page);
    // With the sine, the filters' samples would push the older edges out of the recording.
    await openBusy(page, flash, []);
    const zooming = await zoomAndPan(page);
    const { delays } = clicking;
    const figures = {
      'busy, times real time': running.speed,
      'busy, frames/s': running.frames,
      'busy, main-thread tasks over 50 ms': running.added('longTasks').length + clicking.added('longTasks').length,
      'pin click to chip, median ms': delays[CLICKS >> 1],
      'pin click to chip, slowest ms': delays.at(-1),
      'zoom and pan over 10 million edges, frames/s': zooming.frames,
      'zoom and pan, new plots/s': zooming.plots,
      'zoom and pan, main-thread tasks over 50 ms': zooming.added('longTasks').length,
    };
    return Object.fromEntries(Object.entries(figures).map(([label, value]) => [label, Number(value.toPrecision(3))]));
  } finally {
    await context.close();
    server.stop();
  }
}
