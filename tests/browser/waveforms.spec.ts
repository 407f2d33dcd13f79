import { readFileSync } from 'node:fs';
import { expect, openExample, openFiles, openSource, pause, pin, showPanel, test } from './support.ts';

/** A square wave on P1[2], each edge of it made by its own instruction. */
const PULSES = `
        include "m8c.inc"
start:  M8C_SetBank1
        mov  reg[PRT1DM0], 0x04
        mov  reg[PRT1DM1], 0xFB
        M8C_SetBank0
        mov  reg[PRT1DM2], 0xFB
loop:   mov  reg[PRT1DR], 0x04  ; raises the pin
        call wait
        mov  reg[PRT1DR], 0x00  ; lowers the pin
        call wait
        jmp  loop
wait:   mov  A, 200
.again: dec  A
        jnz  .again
        ret
`;

async function open(page, example) {
  if (example) await openExample(page, example);
  else await openSource(page, PULSES);
  const panel = await showPanel(page, 'Waveforms');
  const plot = panel.getByRole('application', { name: 'Waveform plot' });
  await expect(plot).toBeVisible();
  return {
    panel,
    plot,
    button: (name) => panel.getByRole('button', { name, exact: true }),
    lane: (name) => panel.getByRole('listitem', { name, exact: true }),
    laneNames: () => panel.getByRole('listitem').evaluateAll((items) => items.map((item) => item.ariaLabel)),
    picture: () => panel.locator('canvas').evaluate((canvas) => canvas.toDataURL()),
    span: panel.getByTitle('Time across the plot'),
  };
}

const runButton = (page) => page.getByRole('banner').getByRole('button', { name: 'Run', exact: true });
const pauseButton = (page) => page.getByRole('banner').getByRole('button', { name: 'Pause' });

/** Waits until two pictures, some frames apart, are the same. */
async function expectStill(page, picture) {
  await expect(async () => {
    const before = await picture();
    await page.waitForTimeout(300);
    expect(await picture()).toBe(before);
  }).toPass();
}

test('two PWMs stand still, measured, with no set-up', async ({ page }) => {
  const { lane, picture, span } = await open(page, 'two-pwms');
  await expect(lane('DBC00.out')).toContainText(/PWM8.*5\.859 kHz.*25\.0 %.*42\.67 µs/);
  await expect(lane('DBC01.out')).toContainText(/5\.859 kHz.*75\.0 %.*128 µs/);
  await expect(span).toHaveText('680 µs');
  await expectStill(page, picture);
  await expect(pauseButton(page)).toBeVisible();
});

test('wheel, buttons and keys zoom, and a drag pans without moving the lab', async ({ page }) => {
  const { plot, button, span } = await open(page, 'two-pwms');
  await expect(span).toHaveText('680 µs');
  await button('Zoom in').click();
  await expect(span).toHaveText('340 µs');
  await plot.press('-');
  await expect(span).toHaveText('680 µs');
  await plot.hover();
  await page.mouse.wheel(0, 500);
  await expect(span).toHaveText('1.36 ms');
  await expect(button('Live')).toHaveAttribute('aria-pressed', 'true');

  await plot.dragTo(plot, { sourcePosition: { x: 100, y: 40 }, targetPosition: { x: 300, y: 40 } });
  await expect(button('Live')).toHaveAttribute('aria-pressed', 'false');
  await expect(pauseButton(page)).toBeVisible();
  await button('Auto').click();
  await expect(span).toHaveText('680 µs');
  await expect(button('Live')).toHaveAttribute('aria-pressed', 'true');
});

test('signals are added, removed and reordered, and survive a reload', async ({ page }) => {
  const { panel, button, lane, laneNames } = await open(page, 'two-pwms');
  await button('Signals').click();
  await page.getByRole('searchbox', { name: 'Search signals' }).fill('vc1');
  await page.keyboard.press('Enter');
  await expect(lane('VC1')).toContainText('1.5 MHz');
  await button('Signals').click();
  await page.getByRole('checkbox', { name: 'P1', exact: true }).check();
  await page.getByRole('button', { name: 'Done' }).click();
  await button('Remove DBC01.out').click();
  await expect(lane('DBC01.out')).toHaveCount(0);
  await lane('P1').getByRole('button').first().press('Alt+ArrowUp');
  await expect.poll(laneNames).toEqual(['DBC00.out', 'P1[4]', 'P1[5]', 'P1', 'VC1']);
  await lane('P1[5]').getByRole('button').first().dragTo(lane('DBC00.out').getByRole('button').first());
  const arranged = ['P1[5]', 'DBC00.out', 'P1[4]', 'P1', 'VC1'];
  await expect.poll(laneNames).toEqual(arranged);

  await page.waitForTimeout(1500);
  await page.reload();
  await expect(panel).toBeVisible();
  await expect.poll(laneNames).toEqual(arranged);
});

test('cursors jump from edge to edge and measure a period', async ({ page }) => {
  const { panel, plot, button, lane } = await open(page, 'two-pwms');
  await expect(lane('P1[4]')).toContainText('5.859 kHz');
  await lane('P1[4]').getByRole('button').first().click();
  await button('Cursors').click();
  const between = panel.getByLabel('Between the cursors');
  // They start a third of 680 µs apart: one period and a third.
  await expect(between).toContainText('226.7 µs');
  await plot.click({ modifiers: ['Shift'], position: { x: 1, y: 8 } });
  await plot.click({ modifiers: ['Shift'], position: { x: 30, y: 8 } });
  await expect(pauseButton(page)).toBeVisible();

  // The view is held with a rising edge at a tenth of its width.
  await plot.press(']');
  await expect(between).toContainText('385.3 µs');
  await plot.press('b');
  for (const apart of ['384 µs', '341.3 µs', '213.3 µs', '170.7 µs']) {
    await button('Previous edge of P1[4]').click();
    await expect(between).toContainText(apart);
  }
  await expect(between).toContainText('5.859 kHz');

  // Dragged to near the next rise, cursor B snaps to it.
  const { width } = await plot.boundingBox();
  const rise = (periods) => ({ x: (0.1 + (periods * 170.67) / 680) * width, y: 120 });
  await plot.dragTo(plot, { sourcePosition: rise(1), targetPosition: { ...rise(2), x: rise(2).x + 3 } });
  await expect(between).toContainText('341.3 µs');
  await expect(pauseButton(page)).toBeVisible();
  await plot.click({ button: 'right', position: rise(3) });
  await page.getByRole('menuitem', { name: 'Put cursor B here' }).click();
  await expect(between).toContainText('512 µs');
});

test('a single trigger catches a click on a pin', async ({ page }) => {
  const { panel, button, lane } = await open(page, 'switch-follower');
  await button('Trigger').click();
  await page.getByRole('combobox', { name: 'Signal' }).selectOption('P1[0]');
  await page.getByRole('combobox', { name: 'Mode' }).selectOption('Single');
  await page.getByRole('button', { name: 'Arm' }).click();
  await expect(button('P1[0] rising: waiting')).toBeVisible();
  await pin(page, 'P0[0]').click();
  await expect(button('P1[0] rising: caught')).toBeVisible();
  await expect(button('Live')).toHaveAttribute('aria-pressed', 'false');
  await expect(panel.getByRole('listitem', { name: 'Interrupts' })).toContainText('8 Hz');
  await expect(lane('P0[0]').getByRole('button').first()).toHaveAttribute('aria-pressed', 'true');
});

test('a decoder takes its settings from the chip, and can be set by hand', async ({ page }) => {
  const { button, lane } = await open(page, 'serial-shell');
  await expect(lane('UART P2[7]')).toContainText('115 385 baud, 8N1');
  await expect(lane('UART P2[7]')).toContainText('PSoC 1 shell');
  await button('Actions for UART P2[7]').click();
  await page.getByRole('menuitem', { name: 'Decoder settings' }).click();
  await page.getByLabel('Baud rate').fill('0');
  await page.getByRole('button', { name: 'Apply' }).click();
  await expect(page.getByRole('dialog')).toBeVisible();
  await page.getByLabel('Baud rate').fill('57600');
  await page.getByRole('button', { name: 'Apply' }).click();
  await expect(lane('UART P2[7]')).toContainText('57 600 baud');
  await expect(lane('UART P2[7]')).not.toContainText('PSoC 1 shell');
});

test('a click puts the lab at that moment, and an edge leads to its instruction', async ({ page }) => {
  const { plot, lane } = await open(page, null);
  await expect(lane('P1[2]')).toContainText(/Hz/);
  await page.waitForTimeout(600);
  // The view stands on a rising edge, at a tenth of its width, and shows four periods.
  const { width } = await plot.boundingBox();
  await plot.click({ position: { x: 0.16 * width, y: 35 } });
  await expect(runButton(page)).toBeVisible();
  await expect(pin(page, 'P1[2]')).toHaveAccessibleName(/^P1\[2\], high/);
  await plot.click({ position: { x: 0.29 * width, y: 35 } });
  await expect(pin(page, 'P1[2]')).toHaveAccessibleName(/^P1\[2\], low/);

  await plot.press('c');
  await expect(page.locator('section.panel[aria-label="Code"] [aria-current]').first()).toContainText('lowers the pin');
});

test('an analog pin shows its voltage, with its figures', async ({ page }) => {
  const scenario = `version: 1\nfirmware: idle.asm\nparts: [{ id: source, type: generator, pin: P0.1, shape: sine, frequency: 1kHz, amplitude: 1V, offset: 2.5V }]`;
  await openFiles(page, { 'idle.asm': 'idle: jmp idle', 'idle.yaml': scenario });
  const lane = (await showPanel(page, 'Waveforms')).getByRole('listitem', { name: 'P0[1].v' });
  // The RMS is the root of 2.5² + 1/2.
  await expect(lane).toContainText(/1 kHz.*min1\.50\d V.*max3\.(50|49)\d V.*mean2\.(50|49)\d V.*RMS2\.(59|60)\d V/);
});

test('the lanes export as VCD', async ({ page }) => {
  const { button, lane } = await open(page, 'two-pwms');
  await expect(lane('P1[4]')).toContainText('5.859 kHz');
  await button('Export VCD').click();
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('menuitem', { name: 'What is in view' }).click(),
  ]);
  const text = readFileSync(await download.path(), 'utf8');
  const [, code] = /\$var wire 1 (\w+) P1_4 /.exec(text);
  const rises = text.split('#').flatMap((moment) => (moment.includes(`\n1${code}\n`) ? parseInt(moment) : []));
  expect(rises.at(-1) - rises.at(-2)).toBeCloseTo(4096e12 / 24e6, -1);
});

test('nothing is drawn while the lab is paused', async ({ page }) => {
  const { picture } = await open(page, 'switch-follower');
  await pause(page);
  await expectStill(page, picture);
  const paints = await page.evaluate(async () => {
    let count = 0;
    CanvasRenderingContext2D.prototype.fillRect = () => count++;
    await new Promise((done) => setTimeout(done, 600));
    return count;
  });
  expect(paints).toBe(0);
});

test('says so when the oldest data has been dropped', async ({ page }) => {
  // A pseudo-random block on SYSCLK makes twelve million edges in a simulated second.
  await openSource(
    page,
    `; chip: CY8C28445
        org   0
        M8C_SetBank1
        mov   reg[DBC00FN], 0x22
        mov   reg[DBC00OU], 0xC0
        M8C_SetBank0
        mov   reg[DBC00DR1], 0xB8
        mov   reg[DBC00DR2], 0x5A
        mov   reg[DBC00CR0], 1
idle:   jmp   idle
`,
  );
  await expect(page.getByText(/MB for history are full: the oldest data, before/)).toBeVisible({ timeout: 90_000 });
});
