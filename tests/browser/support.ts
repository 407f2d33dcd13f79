import { test as base, expect, type Locator, type Page } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { parse } from 'yaml';

export { expect };

/** Fails any test during which the page throws. */
export const test = base.extend({
  page: async ({ page }, provide) => {
    const errors: string[] = [];
    page.on('pageerror', (error) => errors.push(error.stack ?? error.message));
    await provide(page);
    expect(errors).toEqual([]);
  },
});

/** By name. */
type Files = Record<string, string | Uint8Array>;

async function visit(page: Page) {
  if (page.url() === 'about:blank') await page.goto('./');
}

/** Gives files to the Open button, and does not wait for what comes of it. */
export async function chooseFiles(page: Page, files: Files) {
  await visit(page);
  const chosen = Object.entries(files).map(([name, data]) => ({ name, mimeType: '', buffer: Buffer.from(data) }));
  await page.getByRole('banner').getByLabel('Open', { exact: true }).setInputFiles(chosen);
}

export async function expectRunning(page: Page) {
  await expect(page.getByRole('tab', { name: 'Chip' })).toBeVisible();
  await expect(page.getByRole('banner').getByRole('button', { name: 'Pause' })).toBeVisible();
}

export async function openFiles(page: Page, files: Files) {
  await chooseFiles(page, files);
  await expectRunning(page);
}

/** Has the page assemble a source and run it. */
export async function openSource(page: Page, source: string, name = 'test.asm') {
  await openFiles(page, { [name]: source });
}

/** Clicks the example public/examples/ID.yaml in the welcome screen's gallery. */
export async function openExample(page: Page, id: string) {
  await visit(page);
  const { title } = parse(readFileSync(`public/examples/${id}.yaml`, 'utf8'));
  await page.getByRole('button', { name: title, exact: true }).click();
  await expectRunning(page);
}

/** Brings a panel to the front by its tab's title. */
export async function showPanel(page: Page, title: string): Promise<Locator> {
  await page.getByRole('tab', { name: title }).click();
  return page.locator(`section.panel[aria-label="${title}"]`);
}

export async function pause(page: Page) {
  await page.getByRole('banner').getByRole('button', { name: 'Pause' }).click();
  await expect(page.getByRole('banner').getByRole('button', { name: 'Run', exact: true })).toBeVisible();
}

/** A pin of the package, such as `P1[0]`. Its accessible name goes on with its level. */
export function pin(page: Page, name: string): Locator {
  return page.locator('section.panel[aria-label="Chip"]').getByRole('button', { name: `${name}, ` });
}

export async function expectLevel(page: Page, name: string, level: 'high' | 'low') {
  await expect(pin(page, name)).toHaveAccessibleName(new RegExp(`^P\\d\\[\\d\\], ${level}`));
}

/** The toolbar's simulated time, in seconds. */
export async function simulatedTime(page: Page): Promise<number> {
  const text = await page.getByRole('timer', { name: 'Simulated time' }).innerText();
  return Number(text.replace(/[^\d.]/g, ''));
}

/** Chooses an item of one of the toolbar's menus. */
export async function choose(page: Page, menu: 'Lab' | 'Reset', item: string) {
  await page.getByRole('banner').getByRole('button', { name: menu, exact: true }).click();
  await page.getByRole('menuitem', { name: item }).click();
}

/** The contents of the file that an action downloads. */
export async function downloaded(page: Page, action: () => Promise<unknown>): Promise<Buffer> {
  const [download] = await Promise.all([page.waitForEvent('download'), action()]);
  return readFileSync(await download.path());
}

/** Waits until the browser's storage has the lab as it is now. */
export async function stored(page: Page) {
  await expect(page.locator('[data-storage=stored]')).toBeAttached();
}

export function notices(page: Page): Locator {
  return page.getByRole('region', { name: 'Messages' });
}
