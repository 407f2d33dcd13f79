import type { Page } from '@playwright/test';
import { strToU8, zipSync } from 'fflate';
import { mkdirSync, writeFileSync } from 'node:fs';
import { exampleFile, hexOf, showing } from './programs.ts';
import {
  choose,
  chooseFiles,
  expect,
  expectLevel,
  expectRunning,
  notices,
  openFiles,
  openSource,
  pin,
  simulatedTime,
  test,
} from './support.ts';

/** Drags files or folders from the disk, as a user would. */
async function drop(page: Page, ...files: string[]) {
  await page.goto('./');
  await expect(page.getByRole('heading', { name: 'Drop PSoC 1 firmware here' })).toBeVisible();
  const session = await page.context().newCDPSession(page);
  for (const type of ['dragEnter', 'dragOver', 'drop'] as const)
    await session.send('Input.dispatchDragEvent', {
      type,
      x: 900,
      y: 20,
      data: { items: [], files, dragOperationsMask: 1 },
    });
  await expectRunning(page);
}

test('a dropped folder runs, and runs again with its bench when the image is rebuilt', async ({ page }, info) => {
  const image = info.outputPath('project/output/blink.hex');
  mkdirSync(info.outputPath('project/output'), { recursive: true });
  writeFileSync(info.outputPath('project/notes.pdf'), 'not firmware');
  writeFileSync(image, hexOf(showing(0x01)));
  await drop(page, info.outputPath('project'));
  await expectLevel(page, 'P1[0]', 'high');
  await pin(page, 'P0[4]').click();
  await expectLevel(page, 'P0[4]', 'high');

  writeFileSync(image, hexOf(showing(0x02)));
  await expectLevel(page, 'P1[1]', 'high');
  await expectLevel(page, 'P1[0]', 'low');
  await expectLevel(page, 'P0[4]', 'high');
});

test('a zip of several programs offers the others', async ({ page }) => {
  const zip = zipSync({ 'a/one.hex': strToU8(hexOf(showing(0x01))), 'b/two.hex': strToU8(hexOf(showing(0x02))) });
  await openFiles(page, { 'both.zip': zip });
  await expectLevel(page, 'P1[0]', 'high');
  await page.getByRole('banner').getByRole('button', { name: 'one.hex' }).click();
  await page.getByLabel('The same files also hold').selectOption('b/two.hex');
  await expectLevel(page, 'P1[1]', 'high');
});

test('a bad file is explained, and the running lab stays as it was', async ({ page }) => {
  await openSource(page, showing(0x01));
  await expect.poll(() => simulatedTime(page)).toBeGreaterThan(0.5);
  const [first, second, ...rest] = hexOf(showing(0x02)).split('\n');
  const cases: [Record<string, string>, RegExp][] = [
    [{ 'bad.hex': [first, second.replace('3030', '3031'), ...rest].join('\n') }, /line 2\b.*checksum/i],
    [{ '<img src=x>.hex': '' }, /<img src=x>\.hex.*empty/],
    [{ 'bench.yaml': 'version: 1\nprats: []\n' }, /bench\.yaml:2.*parts/],
    [{ 'bench.yaml': 'version: 1\nchip: CY8C28445\nparts:\n  - { id: a, type: led, pin: P5.0 }\n' }, /:4.*no pin/],
    [{ 'cut.psoclab': '{"format":"psoc-lab","vers' }, /cut\.psoclab could not be opened.*cut off/],
    [{ 'later.psoclab': '{"format":"psoc-lab","version":99}' }, /later psoc-lab/],
  ];
  for (const [files, message] of cases) {
    const before = await simulatedTime(page);
    await chooseFiles(page, files);
    await expect(notices(page)).toContainText(message);
    await expect.poll(() => simulatedTime(page)).toBeGreaterThan(before);
    await expectLevel(page, 'P1[0]', 'high');
  }
});

test('a scenario lays out its bench, with its firmware or round the running one', async ({ page }) => {
  await chooseFiles(page, { 'two-pwms.yaml': exampleFile('two-pwms.yaml') });
  await expect(notices(page)).toContainText('Open it together with two-pwms.asm');
  await openFiles(page, { 'two-pwms.yaml': exampleFile('two-pwms.yaml'), 'two-pwms.asm': exampleFile('two-pwms.asm') });
  await expect(pin(page, 'P1[4]')).toHaveAccessibleName(/5.859 kHz/);
  await chooseFiles(page, { 'pull.yaml': 'version: 1\nparts:\n  - { id: up, type: pull-up, pin: P2.6 }\n' });
  await expect(pin(page, 'P2[6]')).toHaveAccessibleName(/^P2\[6\], high.*"up"/);
  await expect(pin(page, 'P1[4]')).toHaveAccessibleName(/5.859 kHz/);
});

test('a source with a mistake opens in the editor', async ({ page }) => {
  await chooseFiles(page, { 'typo.asm': 'org 0\nmvo A, 1\n' });
  await expect(notices(page)).toContainText('typo.asm:2');
  await expect(page.locator('section.panel[aria-label="Editor"]')).toContainText('mvo A, 1');
});

test('an image from the picker that watches is loaded again when it is rebuilt', async ({ page }) => {
  // No test can work the system's dialog, so it gives a real handle from the origin's own file system.
  await page.addInitScript(() => {
    const handle = async () => (await navigator.storage.getDirectory()).getFileHandle('blink.hex', { create: true });
    Object.assign(window, { showOpenFilePicker: async () => [await handle()] });
  });
  const build = (byte: number) =>
    page.evaluate(
      async (text) => {
        const [handle] = await window.showOpenFilePicker();
        await new Blob([text]).stream().pipeTo(await handle.createWritable());
      },
      hexOf(showing(byte)),
    );
  await page.goto('./');
  await build(0x01);
  await choose(page, 'Lab', 'Open, and reload when rebuilt');
  await expectLevel(page, 'P1[0]', 'high');
  await build(0x02);
  await expectLevel(page, 'P1[1]', 'high');
});
