import type { Page } from '@playwright/test';
import { accessibilityFaults } from './axe.ts';
import { BARE_IMAGE, BUILD_OUTPUT, C_PROJECT } from './c-project.ts';
import { expect, openExample, openFiles, pause, pin, showPanel, test } from './support.ts';

const panel = (page: Page, title) => page.locator(`section.panel[aria-label="${title}"]`);
const current = (page: Page) => panel(page, 'Code').locator('[aria-current=step]');
const status = (page: Page) => panel(page, 'Code').getByRole('status');
const value = (page: Page, name) => panel(page, 'CPU').getByRole('textbox', { name, exact: true });
const row = (page: Page, text) =>
  panel(page, 'Code').getByRole('listbox').getByRole('option').filter({ hasText: text });

async function press(page: Page, key, arrivesAt) {
  await page.keyboard.press(key);
  await expect(status(page)).not.toContainText('Running');
  await expect(current(page)).toContainText(arrivesAt);
}

async function addBreakpoint(page: Page, kind, what) {
  const cpu = await showPanel(page, 'CPU');
  await cpu.getByRole('tab', { name: 'Breaks' }).click();
  await cpu.getByLabel('Kind of breakpoint').selectOption({ label: kind });
  await cpu.getByLabel('Break on').fill(what);
  await cpu.getByLabel('Break on').press('Enter');
}

/** Stops in the loop of main, with no breakpoint left and `total` at 100. */
async function stopInLoop(page: Page) {
  await openFiles(page, C_PROJECT);
  await showPanel(page, 'Code');
  await row(page, 'add(3)').locator('.code-gutter').click();
  await expect(status(page)).toHaveText('Breakpoint at main.c:16');
  await page.keyboard.press('F9');
  await value(page, 'total').fill('100');
  await value(page, 'total').press('Enter');
  await value(page, 'total').blur();
  await expect(value(page, 'total')).toHaveValue('100');
}

test('a project shows its C source and its variables by type', async ({ page }) => {
  await stopInLoop(page);
  await expect(row(page, 'while').locator('.syntax-keyword')).toHaveText('while');
  await expect(row(page, 'PRT2DR').locator('.syntax-comment')).toHaveText('// "blink" <b>');
  await expect(value(page, 'word')).toHaveValue('"Hi"');
  await page.getByRole('button', { name: 'Parts of place' }).click();
  await expect(value(page, 'place.y')).toHaveValue('-2');
  await panel(page, 'CPU').getByRole('button', { name: 'Hex' }).click();
  await expect(value(page, 'place.y')).toHaveValue('0xFFFE');

  await value(page, 'place.x').fill('300');
  await value(page, 'place.x').press('Enter');
  await expect(page.getByText('300 does not fit in unsigned char.')).toBeVisible();
  expect(await accessibilityFaults(page, 'Code', 'CPU')).toEqual([]);
});

test('the listing stands in for source files that are missing', async ({ page }) => {
  await openFiles(page, BUILD_OUTPUT);
  const code = await showPanel(page, 'Code');
  await code.getByLabel('Function').selectOption('add');
  await expect(row(page, 'total += twice')).toBeVisible();
});

test('steps go into, over and out by line, with the call stack and locals', async ({ page }) => {
  await stopInLoop(page);
  await press(page, 'F11', 'void add');
  await press(page, 'F10', 'char twice');
  await press(page, 'F10', 'total += twice');
  await expect(value(page, 'step')).toHaveValue('3');
  await expect(value(page, 'twice')).toHaveValue('6');
  await page.getByRole('tab', { name: 'Stack' }).click();
  await expect(page.getByRole('list', { name: 'Call stack' }).getByRole('listitem')).toHaveText([
    /add.*main.c:9/,
    /main.*main.c:16/,
  ]);
  await press(page, 'Shift+F11', 'add(3)');
  await press(page, 'F10', 'PRT2DR');
  await row(page, 'add(3)').click();
  await press(page, 'Control+F10', 'add(3)');

  await page.getByRole('tab', { name: 'Time', exact: true }).click();
  await press(page, 'F10', 'PRT2DR');
  // 4 + 4 + 13 to call, 13 + 16 + 16 + 18 in add, and 5 to drop the parameter.
  await expect(page.getByRole('row', { name: 'Last stop' })).toContainText('89');
});

test('a watched global stops the run, and stepping back undoes the change', async ({ page }) => {
  await stopInLoop(page);
  await page.getByRole('button', { name: 'Break when total changes' }).click();
  await page.keyboard.press('F5');
  await expect(status(page)).toHaveText('Stopped: total changes at main.c:9');
  await expect(value(page, 'total')).toHaveValue('106');
  await expect(value(page, 'total')).toHaveClass(/changed/);
  await page.keyboard.press('F5');
  await expect(value(page, 'total')).toHaveValue('112');

  await press(page, 'Alt+F10', 'total += twice');
  await expect(value(page, 'total')).toHaveValue('106');
  await expect(page.getByText('in the past')).toBeVisible();
  await press(page, 'Alt+Shift+F11', 'add(3)');
  await press(page, 'Alt+F5', '}');
  await press(page, 'Alt+F11', 'total += twice');
  await expect(value(page, 'total')).toHaveValue('100');

  await page.getByRole('button', { name: 'Go to the present' }).click();
  await expect(value(page, 'total')).toHaveValue('112');
  await expect(page.getByText('in the past')).toBeHidden();
});

test('a bare image is disassembled with names for its registers and routines', async ({ page }) => {
  await openFiles(page, BARE_IMAGE);
  const code = await showPanel(page, 'Code');
  await expect(row(page, /0085.*reg\[PRT2DM0\]/)).toBeVisible();
  await code.getByLabel('Function').selectOption('sub_0100');
  await row(page, /^0100/).locator('.code-gutter').click();
  await expect(status(page)).toHaveText('Breakpoint at 0100h');
  await press(page, 'F11', /0101.*mov +X, SP/);
  await press(page, 'Alt+F11', /0100.*push +X/);
  await press(page, 'Alt+F11', /lcall sub_0100/);
  await press(page, 'F9', /lcall/);
  await expect(row(page, 'lcall')).toHaveAttribute('aria-description', 'Breakpoint set');
});

test('breaks on a register and on an edge, explains a mistake, and keeps them over a reload', async ({ page }) => {
  await openFiles(page, C_PROJECT);
  await addBreakpoint(page, 'At', 'main.c:6');
  await expect(panel(page, 'CPU').getByRole('alert')).toHaveText('Line 6 of main.c has no code.');
  await addBreakpoint(page, 'Write to', 'prt2dr');
  await expect(status(page)).toHaveText('Stopped: PRT2DR is written at main.c:17');
  await page.getByRole('checkbox', { name: 'Enable PRT2DR is written' }).uncheck();
  await addBreakpoint(page, 'Fall of', 'p2.0');
  await page.keyboard.press('F5');
  await expect(status(page)).toHaveText('Stopped: P2[0] falls');
  await expect(pin(page, 'P2[0]')).toHaveAccessibleName(/low/);

  await page.getByRole('button', { name: 'Remove P2[0] falls' }).click();
  await addBreakpoint(page, 'At', 'main');
  await expect(async () => {
    await page.reload();
    await expect(status(page)).toContainText('main', { timeout: 10_000 });
  }).toPass();
  await expect(current(page)).toContainText('void main');
});

test('shows the interrupts, breaks on one, and counts time by function', async ({ page }) => {
  await openExample(page, 'switch-follower');
  const cpu = await showPanel(page, 'CPU');
  await cpu.getByRole('tab', { name: 'Time' }).click();
  await cpu.getByRole('button', { name: 'Time by function' }).click();
  await expect(cpu.getByRole('table', { name: 'Time by function' }).getByRole('row').nth(2)).toBeVisible();
  await cpu.getByRole('tab', { name: 'Interrupts' }).click();
  await expect(cpu.getByRole('row', { name: /^VC3/ })).toContainText('masked');
  await cpu.getByLabel('Break on the Sleep interrupt').check();
  await expect(status(page)).toHaveText('Stopped: Sleep interrupt');
  await expect(cpu.getByRole('row', { name: /^Sleep/ })).toContainText('enabledserving');
});

test('RAM and flash can be edited, and the program runs on with the change', async ({ page }) => {
  await stopInLoop(page);
  const memory = await showPanel(page, 'Memory');
  const typeAt = async (place, keys) => {
    await memory.getByLabel('Go to').fill(place);
    await memory.getByLabel('Go to').press('Enter');
    await memory.getByRole('grid').pressSequentially(keys);
  };
  await typeAt('total', '0102');
  await expect(memory.getByRole('row', { name: /^0010/ })).toContainText('01024869');
  // The program counter is at `mov A, 3`.
  await typeAt('PC', '500a');
  await expect(memory.getByRole('grid', { name: 'Flash' })).toContainText('500A');
  expect(await accessibilityFaults(page, 'Memory')).toEqual([]);
  await press(page, 'F10', 'PRT2DR');
  await showPanel(page, 'CPU');
  await expect(value(page, 'total')).toHaveValue(String(0x0102 + 2 * 10));
});

test('going back takes the bench with it', async ({ page }) => {
  await openExample(page, 'lcd-clock');
  await expect(panel(page, 'Bench')).toContainText('PSoC 1 clock');
  await pause(page);
  await showPanel(page, 'Code');
  await page.keyboard.press('Alt+F5');
  await expect(status(page)).toContainText('oldest moment');
  await expect(panel(page, 'Bench')).not.toContainText('PSoC 1 clock');
  await page.getByRole('button', { name: 'Go to the present' }).click();
  await expect(panel(page, 'Bench')).toContainText('PSoC 1 clock');
});
