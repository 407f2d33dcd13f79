import { readFileSync } from 'node:fs';
import { expect, openExample, openFiles, openSource, pause, showPanel, test } from './support.ts';

const screen = (page) => page.locator('.xterm-rows');

/** A terminal that hears itself, on a chip that does nothing. */
async function openLoop(page, baud) {
  const parts = [
    { id: 'loop', type: 'serial', baud, toChip: 'P0.0', fromChip: 'P0.1' },
    { id: 'wire', type: 'wire', from: 'P0.0', to: 'P0.1' },
  ];
  await openFiles(page, { 'halt.asm': 'halt', 'loop.yaml': JSON.stringify({ version: 1, parts }) });
  return showPanel(page, 'Serial');
}

async function type(page, text) {
  await page.getByLabel('Terminal input').focus();
  await page.keyboard.type(text);
}

async function sendHex(panel, bytes) {
  await panel.getByLabel('Bytes to send').fill(bytes);
  await panel.getByLabel('Bytes to send').press('Enter');
}

test('firmware with a UART is offered a terminal, which shows its greeting and talks to it', async ({ page }) => {
  await openSource(page, readFileSync('public/examples/serial-shell.asm', 'utf8'));
  const panel = await showPanel(page, 'Serial');
  await panel.getByRole('button', { name: 'Add serial terminal and restart' }).click();
  await expect(screen(page)).toContainText('PSoC 1 shell');
  await type(page, 'led on\n');
  await expect(screen(page)).toContainText('The LED is on.');
});

test('has a line ending, a local echo, a hex view, and can be cleared', async ({ page }) => {
  const panel = await openLoop(page, 9600);
  await panel.getByLabel('Enter sends').selectOption('CR LF');
  await type(page, 'Q\n');
  await expect(panel).toContainText('3 in, 3 out');
  await panel.getByRole('button', { name: 'Hex' }).click();
  await expect(screen(page)).toContainText(/51 0D 0A\s+Q··/);
  await panel.getByRole('button', { name: 'Local echo' }).click();
  await expect(screen(page)).toContainText('51 51 0D 0D 0A 0A');
  await panel.getByRole('button', { name: 'Clear' }).click();
  await sendHex(panel, '7E');
  await expect(screen(page)).toHaveText(/^7E 7E\s+~~\s*$/);
});

test('survives a flood of every byte, and answers none of the queries in it', async ({ page }) => {
  const panel = await openLoop(page, 1_000_000);
  const everyByte = Buffer.from(Array.from({ length: 256 }, (_, byte) => byte));
  const flood = Buffer.concat([
    ...Array(100).fill(everyByte),
    Buffer.from('\x1b[6n\x1b[c\x1b]\xe2\r\nstill here', 'latin1'),
  ]);
  await panel.getByRole('button', { name: 'Hex' }).click();
  await sendHex(panel, flood.toString('hex'));
  await panel.getByRole('button', { name: 'Hex' }).click();
  await expect(screen(page)).toContainText('still here');
  await type(page, '!');
  await expect(screen(page)).toContainText('still here!');
  await expect(panel).toContainText(`${flood.length + 1} in, ${flood.length + 1} out`);
});

test('shows the past when the lab goes back in time', async ({ page }) => {
  await openExample(page, 'serial-shell');
  await expect(screen(page)).toContainText('PSoC 1 shell');
  await type(page, 'help\n');
  await expect(screen(page)).toContainText('Commands:');
  await pause(page);
  // With no breakpoint, running back goes to power-on.
  await page.keyboard.press('Alt+F5');
  await expect(screen(page)).not.toContainText('PSoC 1 shell');
  await page.getByRole('banner').getByRole('button', { name: 'Run', exact: true }).click();
  await expect(screen(page)).toContainText(/PSoC 1 shell.*Commands:/);
});

test('in screen reader mode the lines are in the accessibility tree', async ({ page }) => {
  const panel = await openLoop(page, 9600);
  await panel.getByRole('button', { name: 'Screen reader mode' }).click();
  await type(page, 'spoken');
  await expect(panel.getByRole('listitem').first()).toContainText('spoken');
});
