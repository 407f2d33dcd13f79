import AxeBuilder from '@axe-core/playwright';
import { expect, openSource, pause, pin, showPanel, test } from './support.ts';

/** A PWM on P1[4], a second path to P1[5] whose LUT was forgotten, a DAC, and an amplifier asked for 10 V. */
const FIRMWARE = `
  or F, 10h
  mov reg[OSC_CR1], F0h
  mov reg[DBC00FN], 21h
  mov reg[DBC00IN], 16h
  mov reg[DBC00OU], 6Ch
  mov reg[RDI0LT0], 03h
  mov reg[RDI0RO0], 88h
  mov reg[PRT1DM0], 30h
  mov reg[PRT1DM1], CFh
  mov reg[ABF_CR0], 08h
  and F, EFh
  mov reg[PRT1DM2], CFh
  mov reg[PRT1GS], 30h
  mov reg[DBC00DR1], 255
  mov reg[DBC00DR2], 32
  mov reg[DBC00CR0], 1
  mov reg[ARF_CR], 07h
  mov reg[ACC00CR0], 3Eh
  mov reg[ACC00CR1], A3h
  mov reg[ACC00CR2], 23h
  mov reg[ASD11CR0], 90h
  mov reg[ASD11CR1], 80h
  mov reg[ASD11CR2], A0h
  mov reg[ASD11CR3], 33h
idle:
  jmp idle
`;

const part = (panel, name) => panel.getByRole('group').getByRole('button', { name }).first();

async function expectAccessible(page, title) {
  const { violations } = await new AxeBuilder({ page }).include(`section.panel[aria-label="${title}"]`).analyze();
  expect(violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))).toEqual([]);
}

test('the rows view shows a block, its path, and why a pin is at its level', async ({ page }) => {
  await openSource(page, FIRMWARE);
  const rows = await showPanel(page, 'Digital rows');
  await expect(part(rows, 'DBC00: PWM8, VC2 ÷ 256 = 5.859 kHz, 12.9 %, to P1[4]')).toBeInViewport();
  await expect(part(rows, 'P1[4], switching')).toBeInViewport();

  await part(rows, 'GOO4').click();
  await expect(rows.locator('[role=button].marked')).toHaveText([/^DBC00/, /RO0$/, /A$/, /GOO4$/, /P1\[4\]$/]);
  await rows.getByRole('button', { name: 'Add to waveforms' }).click();
  await expect(page.locator('section.panel[aria-label="Waveforms"]')).toContainText('GOO4');

  await pin(page, 'P1[5]').click({ button: 'right' });
  const answer = rows.getByRole('region', { name: 'Why is P1[5] at this level?' });
  await expect(answer.locator('.broken')).toContainText('Row 0 LUT 1 is FALSE');
  await expectAccessible(page, 'Digital rows');
  await answer.getByRole('button', { name: 'RDI0LT0' }).click();
  await expect(page.locator('section.panel[aria-label="Registers"]').getByText('RDI0LT0').first()).toBeInViewport();
  await expect(answer).toBeVisible();
});

test('the rows view follows firmware that reconfigures a block', async ({ page }) => {
  const waitForButton = `
wait:
  tst reg[PRT2DR], 01h
  jz wait
  mov reg[DBC00CR0], 0
  or F, 10h
  mov reg[DBC00FN], 20h
`;
  const pullDown = '  mov reg[PRT2DM2], 0\n  or F, 10h\n  mov reg[PRT2DM1], 0\n  and F, EFh\n';
  await openSource(page, FIRMWARE.replace('idle:', `${pullDown}${waitForButton}idle:`));
  const rows = await showPanel(page, 'Digital rows');
  await expect(part(rows, 'DBC00: PWM8')).toBeVisible();
  await pin(page, 'P2[0]').click();
  await expect(part(rows, /^DBC00: Timer8.*stopped$/)).toBeVisible();
});

test('the columns view shows voltages, flags clipping and probes a node, by keyboard too', async ({ page }) => {
  await page.emulateMedia({ colorScheme: 'dark' });
  await openSource(page, FIRMWARE);
  const columns = await showPanel(page, 'Analog columns');
  await expect(part(columns, 'ASD11: DAC, +16/32')).toContainText('3.15 V');
  await expect(part(columns, 'ACC00: Amplifier, gain 4 about Vss, of AGND, clipping')).toBeInViewport();
  await pause(page);

  await part(columns, 'ACC00').focus();
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('ArrowRight');
  await page.keyboard.press('Enter');
  const answer = columns.getByRole('region', { name: 'ASD11' });
  await expect(answer).toContainText('ASD11 goes to ABUS1.');
  await expectAccessible(page, 'Analog columns');
  await page.keyboard.press('Tab');
  await page.keyboard.press('Enter');
  await expect(page.locator('section.panel[aria-label="Waveforms"]')).toContainText('ASD11.out');
  await page.keyboard.press('Escape');
  await expect(answer).toBeHidden();
});

test('with nothing set up, both views say what would appear', async ({ page }) => {
  await openSource(page, 'idle: jmp idle');
  const rows = await showPanel(page, 'Digital rows');
  await expect(rows).toContainText('has set up no digital block');
  await rows.getByRole('button', { name: 'Show unused' }).click();
  await expect(part(rows, 'row 0 LUT 0: FALSE')).toBeVisible();
  await expect(await showPanel(page, 'Analog columns')).toContainText('has set up no analog block');
});
