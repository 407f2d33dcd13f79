import type { Page } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { readImage } from '../../src/firmware/read-image.ts';
import { accessibilityFaults } from './axe.ts';
import { BARE_IMAGE } from './c-project.ts';
import { expect, openExample, openFiles, openSource, pin, showPanel, test } from './support.ts';

const SOURCE = `        org  0
        M8C_SetBank1
        mov  reg[PRT2DM0], 1
        mov  reg[PRT2DM1], 0xFE
        M8C_SetBank0
        mov  reg[PRT2DM2], 0xFE
idle:   jmp  idle`;

const text = (page: Page) => page.getByRole('textbox', { name: 'Source' });

async function edit(page: Page) {
  await openSource(page, SOURCE);
  const editor = await showPanel(page, 'Editor');
  await text(page).getByText('PRT2DM2').click();
  await page.keyboard.press('End');
  await page.keyboard.press('Enter');
  return editor;
}

async function downloaded(page: Page, button) {
  const [file] = await Promise.all([page.waitForEvent('download'), page.getByRole('button', { name: button }).click()]);
  return { name: file.suggestedFilename(), bytes: readFileSync(await file.path()) };
}

test('completes names, shows mistakes in place, and assembles and runs with one key', async ({ page }) => {
  const editor = await edit(page);
  await page.keyboard.type('mv');
  await expect(editor.getByRole('option', { name: /^mvi/i })).toBeVisible();
  await page.keyboard.press('Backspace');
  await page.keyboard.type('ov reg[PRT2DX');
  await page.keyboard.press('Backspace');
  await page.keyboard.type('R');
  await editor
    .getByRole('option', { name: /^PRT2DR/ })
    .first()
    .click();
  await page.keyboard.type('], one');
  await page.keyboard.press('Control+Enter');
  await expect(editor.getByRole('status')).toContainText('test.asm:7:');
  await expect(editor.locator('.cm-lintRange-error')).toHaveText('one');
  await expect(editor.locator('.cm-activeLine .syntax-register').last()).toHaveText('PRT2DR');
  await expect(pin(page, 'P2[0]')).toHaveAccessibleName(/low/);
  expect(await accessibilityFaults(page, 'Editor')).toEqual([]);

  await page.keyboard.press('Shift+End');
  await page.keyboard.type('1');
  await page.keyboard.press('Control+Enter');
  await expect(pin(page, 'P2[0]')).toHaveAccessibleName(/high/);
  await expect(editor.locator('.cm-lintRange-error')).toHaveCount(0);
});

test('downloads the source and the image', async ({ page }) => {
  await openSource(page, SOURCE);
  await showPanel(page, 'Editor');
  expect(await downloaded(page, 'Download source')).toEqual({ name: 'test.asm', bytes: Buffer.from(SOURCE) });
  const { name, bytes } = await downloaded(page, 'Download .hex');
  expect([name, ...readImage(bytes, name).flash.subarray(0, 5)]).toEqual(['test.hex', 0x71, 0x10, 0x62, 0x08, 0x01]);
});

test('a breakpoint stays with its line through an edit', async ({ page }) => {
  await edit(page);
  await page.keyboard.type('inc X ; here');
  await page.keyboard.press('Control+Enter');
  await expect(async () => {
    await page.keyboard.press('F9');
    await expect(page.locator('.cm-lineNumbers .editor-breakpoint')).toHaveText('7', { timeout: 3000 });
  }).toPass();
  await page.keyboard.press('Control+Home');
  await page.keyboard.type('; two more\n; lines\n');
  await page.keyboard.press('Control+Enter');
  await expect(page.getByText('Breakpoint at test.asm:9')).toBeVisible();
  await expect(page.locator('[aria-current=step]')).toContainText('; here');
});

test('unsaved source outlasts other firmware, until it is discarded', async ({ page }) => {
  const editor = await edit(page);
  await page.keyboard.type('; precious');
  await openFiles(page, BARE_IMAGE);
  await expect(page.getByRole('banner')).toContainText('count.hex');
  await openSource(page, 'other: jmp other', 'other.asm');
  await expect(page.getByRole('banner')).toContainText('other.asm');
  await showPanel(page, 'Editor');
  await expect(text(page)).toContainText('other');
  await editor.getByLabel('Program', { exact: true }).selectOption({ label: 'test.asm (edited)' });
  await expect(text(page)).toContainText('; precious');
  await editor.getByRole('button', { name: 'Discard this program' }).click();
  await page.getByRole('dialog').getByRole('button', { name: 'Discard' }).click();
  await expect(text(page)).not.toContainText('; precious');
});

test('an example opens in the editor, and a new program blinks', async ({ page }) => {
  await openExample(page, 'two-pwms');
  const editor = await showPanel(page, 'Editor');
  await expect(text(page)).toContainText(readFileSync('public/examples/two-pwms.asm', 'utf8').split('\n')[0]);
  await editor.getByRole('button', { name: 'New program' }).click();
  await editor.getByRole('button', { name: 'Assemble and run' }).click();
  await expect(page.getByRole('banner')).toContainText('main.asm');
  await expect(page.getByRole('textbox', { name: 'blinks', exact: true })).toHaveValue(/^[2-9]|\d\d/);
  await expect(pin(page, 'P1[0]')).toContainText('strong');
});
