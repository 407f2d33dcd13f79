import { AxeBuilder } from '@axe-core/playwright';
import type { Page } from '@playwright/test';
import { choose, expect, expectLevel, expectRunning, openExample, pause, pin, showPanel, test } from './support.ts';

/** Between them they show every panel. */
const VIEWS = [
  ['Digital rows', 'CPU', 'Waveforms'],
  ['Analog columns', 'Registers', 'Serial'],
  ['Code', 'Memory', 'Warnings'],
  ['Editor'],
];

async function expectNoSeriousFault(page: Page, where: string) {
  const { violations } = await new AxeBuilder({ page })
    .options({ resultTypes: ['violations'] })
    .setLegacyMode()
    .analyze();
  const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
  const faults = serious.flatMap(({ id, nodes }) =>
    nodes.map(({ html, failureSummary }) => `${id}: ${html} ${failureSummary}`),
  );
  expect.soft(faults, where).toEqual([]);
}

for (const colorScheme of ['light', 'dark'] as const) {
  test(`axe finds no serious fault in the ${colorScheme} theme`, async ({ page }) => {
    test.slow();
    await page.emulateMedia({ colorScheme });
    await page.goto('./');
    await expect(page.locator('html')).toHaveAttribute('data-theme', colorScheme);
    await expectNoSeriousFault(page, 'the welcome screen');
    await openExample(page, 'serial-shell');
    await expectLevel(page, 'P2[7]', 'high');
    await pause(page);
    await pin(page, 'P2[7]').click({ button: 'right' });
    for (const titles of VIEWS) {
      for (const title of titles) await expect(await showPanel(page, title)).not.toBeEmpty();
      await expectNoSeriousFault(page, titles.join(', '));
    }
    for (const item of ['Recent labs', 'Share as a link', 'Save or record a scenario']) {
      await choose(page, 'Lab', item);
      await expect(page.getByRole('dialog')).toBeVisible();
      await expectNoSeriousFault(page, item);
      await page.keyboard.press('Escape');
    }
  });
}

test('the lab works by keyboard alone', async ({ page }) => {
  const { keyboard } = page;
  const tabTo = async (target) => {
    for (let presses = 0; presses < 20; presses++) {
      if (await target.evaluate((element) => element === document.activeElement)) break;
      await keyboard.press('Tab');
    }
    await expect(target).toBeFocused();
  };
  await page.goto('./');
  await tabTo(page.getByRole('button', { name: 'Switch and LED' }));
  await keyboard.press('Enter');
  await expectRunning(page);

  await keyboard.press('Space');
  await expect(page.getByRole('timer', { name: 'True speed' })).toHaveText('paused');
  await keyboard.press('Space');
  await expectRunning(page);

  await keyboard.press('Alt+P');
  await expect(page.getByRole('tab', { name: 'Chip' })).toBeFocused();
  await tabTo(pin(page, 'P0[7]'));
  for (const key of ['ArrowRight', 'ArrowDown', 'ArrowDown', 'ArrowDown']) await keyboard.press(key);
  await expect(pin(page, 'P0[0]')).toBeFocused();
  await keyboard.press('Enter');
  await expectLevel(page, 'P1[0]', 'high');
  await keyboard.press('Delete');
  await expectLevel(page, 'P1[0]', 'low');

  await keyboard.press('Alt+R');
  await tabTo(page.getByRole('searchbox', { name: 'Search the registers' }));
  await keyboard.type('port 1 ?');
  await expect(page.getByRole('dialog')).toBeHidden();

  await keyboard.press('Alt+P');
  await keyboard.press('?');
  await expect(page.getByRole('dialog', { name: 'Keyboard shortcuts' })).toContainText('Run or pause');
  await keyboard.press('Escape');
  await expect(page.getByRole('tab', { name: 'Chip' })).toBeFocused();
});
