import type { Page } from '@playwright/test';
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { showing, START_COUNTER } from './programs.ts';
import {
  choose,
  downloaded,
  expect,
  expectLevel,
  expectRunning,
  notices,
  openExample,
  openFiles,
  openSource,
  pause,
  pin,
  showPanel,
  stored,
  test,
} from './support.ts';

const fixture = (name: string) => readFileSync(`tests/ui/session/fixtures/${name}`, 'utf8');

const labWorker = (page: Page) => page.workers().findLast((worker) => worker.url().includes('lab.worker'))!;

async function savedLab(page: Page) {
  return JSON.parse(String(await downloaded(page, () => choose(page, 'Lab', 'Save lab'))));
}

/** Changes the bench, the probes, the breakpoints, the source and the layout of an example. */
async function work(page: Page) {
  await openExample(page, 'switch-follower');
  await pin(page, 'P0[0]').click();
  await pin(page, 'P2[4]').click({ button: 'right' });
  await page.getByRole('button', { name: 'Add it to the waveforms' }).click();
  const registers = await showPanel(page, 'Registers');
  await registers.getByRole('searchbox').fill('MUL0_X');
  await registers.getByRole('button', { name: 'MUL0_X' }).click();
  await registers.getByRole('button', { name: 'Break when it is written' }).click();
  const editor = await showPanel(page, 'Editor');
  await editor.getByRole('textbox').press('Control+Home');
  await page.keyboard.insertText('; my own words\n');
  await showPanel(page, 'Warnings');
  await expectWork(page);
  await stored(page);
}

async function expectWork(page: Page) {
  await expectRunning(page);
  await expectLevel(page, 'P1[0]', 'high');
  await expect(page.getByRole('tab', { name: 'Warnings' })).toHaveAttribute('aria-selected', 'true');
  await expect(page.locator('section.panel[aria-label="Editor"]')).toContainText('my own words');
  const { sections } = await savedLab(page);
  expect(sections.bench.parts.map(({ id }) => id)).toEqual(['button', 'led', 'heartbeat']);
  expect(sections.waveforms.signals).toContain('P2[4]');
  expect(sections.debugger.breakpoints).toMatchObject([{ name: 'MUL0_X' }]);
}

test('work survives a reload, a file, a link and the death of the worker', async ({ page, browser }) => {
  test.slow();
  await work(page);
  await page.reload();
  await expectWork(page);

  const file = JSON.stringify(await savedLab(page));
  await choose(page, 'Lab', 'Share as a link');
  const link = await page.getByRole('dialog').getByRole('textbox').inputValue();
  await page.keyboard.press('Escape');
  for (const open of [(other: Page) => openFiles(other, { 'mine.psoclab': file }), (other: Page) => other.goto(link)]) {
    const stranger = await browser.newPage();
    await open(stranger);
    await expectWork(stranger);
    await stranger.close();
  }

  await labWorker(page).evaluate(() => void setTimeout(() => close()));
  await expect(notices(page)).toContainText(/The simulator stopped.*work intact/);
  await page.getByRole('button', { name: 'Dismiss' }).click();
  await expectWork(page);
});

test('a worker that keeps failing is restarted paused', async ({ page }) => {
  await openSource(page, showing(1));
  const fail = (cause: string) =>
    labWorker(page).evaluate((text) => void setTimeout(() => reportError(new Error(text))), cause);
  await fail('first');
  await expect(notices(page)).toContainText('first');
  await expectRunning(page);
  await fail('second');
  await expect(notices(page)).toContainText(/second.*paused/);
  await page.getByRole('banner').getByRole('button', { name: 'Run', exact: true }).click();
  await expectLevel(page, 'P1[0]', 'high');
});

test('a worker that hangs is replaced', async ({ page }) => {
  await openSource(page, showing(1));
  await labWorker(page).evaluate(() => {
    setTimeout(() => {
      for (;;);
    });
  });
  await expect(notices(page)).toContainText(/no longer answered.*work intact/);
  await pin(page, 'P0[4]').click();
  await expectLevel(page, 'P0[4]', 'high');
});

test('what the firmware writes to flash survives a reload, until the image is programmed again', async ({ page }) => {
  await openSource(page, START_COUNTER);
  await expectLevel(page, 'P1[0]', 'high');
  await expect.poll(async () => (await savedLab(page)).written).toBeDefined();
  await stored(page);
  await page.reload();
  await expect(pin(page, 'P1[1]')).toHaveAccessibleName(/^P1\[1\], high.*strong/);
  await expectLevel(page, 'P1[0]', 'low');
  await choose(page, 'Reset', 'Program the image again');
  await expect(pin(page, 'P1[0]')).toHaveAccessibleName(/^P1\[0\], high.*strong/);
  await expectLevel(page, 'P1[1]', 'low');
});

test('two tabs on one lab do not overwrite each other', async ({ page, context }) => {
  await openSource(page, showing(1));
  await stored(page);
  const other = await context.newPage();
  await other.goto('./');
  await other.getByRole('button', { name: /^test\.asm/ }).click();
  const tabs = [
    [page, 'P0[0]', 'P0[2]'],
    [other, 'P0[2]', 'P0[0]'],
  ] as const;
  for (const [tab, own] of tabs) {
    await pin(tab, own).click();
    await expect(tab.getByRole('button', { name: `Release ${own}` })).toBeVisible();
    await stored(tab);
  }
  for (const [tab, own, others] of tabs) {
    await tab.reload();
    await expectLevel(tab, own, 'high');
    await expectLevel(tab, others, 'low');
  }
});

test('opening other firmware keeps unsaved source, and the lab that was left', async ({ page }) => {
  await openSource(page, showing(1), 'first.asm');
  await (await showPanel(page, 'Editor')).getByRole('textbox').press('Control+Home');
  await page.keyboard.insertText('; my own words\n');
  await openSource(page, showing(2), 'second.asm');
  await expectLevel(page, 'P1[1]', 'high');
  expect(JSON.stringify((await savedLab(page)).sections.editor)).toContain('my own words');
  await choose(page, 'Lab', 'Recent labs');
  await page
    .getByRole('dialog')
    .getByRole('button', { name: /^first\.asm/ })
    .click();
  await expectLevel(page, 'P1[0]', 'high');
  await expect(await showPanel(page, 'Editor')).toContainText('my own words');
});

const STORAGE_FAULTS = {
  full: () => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException('No room.', 'QuotaExceededError');
    };
  },
  blocked: () => {
    for (const name of ['indexedDB', 'localStorage', 'sessionStorage'])
      Object.defineProperty(window, name, {
        get() {
          throw new DOMException('Access is denied.', 'SecurityError');
        },
      });
  },
};

for (const [fault, cause] of Object.entries(STORAGE_FAULTS)) {
  test(`${fault} storage is reported, and the lab runs`, async ({ page }) => {
    await page.addInitScript(cause);
    await openSource(page, showing(1));
    await expect(notices(page)).toContainText(`storage is ${fault}`);
    await expect(page.getByRole('button', { name: 'Not stored' })).toBeVisible();
    await expectLevel(page, 'P1[0]', 'high');
  });
}

test('psoc-lab test replays a recording, and runs a saved bench', async ({ page }, info) => {
  await openExample(page, 'switch-follower');
  await expect(pin(page, 'P1[0]')).toHaveAccessibleName(/^P1\[0\], low.*strong/);
  await pin(page, 'P0[0]').click();
  await expectLevel(page, 'P1[0]', 'high');
  await pause(page);
  await choose(page, 'Lab', 'Save or record a scenario');
  const save = async (button: string, name: string) => {
    const contents = await downloaded(page, () => page.getByRole('button', { name: button }).click());
    writeFileSync(info.outputPath(name), contents);
    return String(contents);
  };
  await save('Save the .hex', 'switch-follower.hex');
  expect(await save('Save the scenario', 'bench.yaml')).toMatch(/type: button[^]*drive: \{ P0.0: high \}/);
  await page.getByLabel('A recording').check();
  expect(await save('Save the scenario', 'recorded.yaml')).toMatch(/wait: [^]*P0.0: high[^]*expect-pins: .*P1.0.*high/);

  const scenarios = ['bench.yaml', 'recorded.yaml'].map((name) => info.outputPath(name));
  const results = execFileSync(process.execPath, ['dist/node/cli.js', 'test', '--json', ...scenarios]);
  expect(JSON.parse(String(results))).toMatchObject([{ passed: true }, { passed: true }]);
});

test.describe('version 1', () => {
  test('of the file opens whole', async ({ page }) => {
    await openFiles(page, { 'lab.psoclab': fixture('v1.psoclab') });
    await expectWork(page);
  });

  test('of the link opens whole', async ({ page }) => {
    await page.goto(`./${fixture('v1-link.txt').trim()}`);
    await expectWork(page);
  });

  test("of the browser's database opens whole", async ({ page }) => {
    await page.goto('./icon.svg');
    await page.evaluate(
      async ({ name, version, stores }) => {
        const request = indexedDB.open(name, version);
        request.onupgradeneeded = () => {
          for (const [store, records] of Object.entries(stores)) {
            const created = request.result.createObjectStore(store);
            for (const [key, record] of Object.entries(records)) created.put(record, key);
          }
        };
        await new Promise((resolve) => (request.onsuccess = resolve));
        request.result.close();
      },
      JSON.parse(fixture('v1-database.json')),
    );
    await page.goto('./');
    await page.getByRole('button', { name: /^switch-follower\.asm/ }).click();
    await expectWork(page);
  });
});
