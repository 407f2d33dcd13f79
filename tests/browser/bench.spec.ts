import AxeBuilder from '@axe-core/playwright';
import { readFileSync } from 'node:fs';
import { expect, expectRunning, openExample, openFiles, openSource, pin, stored, test } from './support.ts';

const IDLE = 'idle: jmp idle';

const bench = (page) => page.locator('section.panel[aria-label="Bench"]');
const example = (id) => readFileSync(`public/examples/${id}.asm`, 'utf8');

/** `keys` are by their labels. */
async function fillForm(page, keys, button) {
  const dialog = page.getByRole('dialog');
  for (const [label, value] of Object.entries(keys)) {
    const control = dialog.getByLabel(new RegExp(`^${label}`));
    if (typeof value === 'object') await control.setInputFiles(value);
    else if (await control.evaluate((element) => element.tagName === 'SELECT')) await control.selectOption(value);
    else await control.fill(value);
  }
  await dialog.getByRole('button', { name: button, exact: true }).click();
}

async function addPart(page, title, keys = {}) {
  await bench(page).getByRole('button', { name: 'Add a part' }).click();
  await page.getByRole('menuitem', { name: new RegExp(`^${title}`) }).click();
  await fillForm(page, keys, 'Add');
}

async function choose(page, id, action) {
  await bench(page)
    .getByRole('button', { name: `Edit or remove ${id}` })
    .click();
  await page.getByRole('menuitem', { name: action }).click();
}

const openBench = (page, parts) =>
  openFiles(page, { 'idle.asm': IDLE, 'bench.yaml': JSON.stringify({ version: 1, firmware: 'idle.asm', parts }) });

test('firmware that writes to an LCD is offered one, which shows its first words', async ({ page }) => {
  await openSource(page, example('lcd-clock'));
  await bench(page).getByRole('button', { name: 'Add LCD and restart' }).click();
  await expect(page.getByLabel('Text on lcd')).toContainText(/PSoC 1 clock\s+12:59:5[6-9]/);
  await expect(bench(page).getByRole('button', { name: 'Add LCD' })).toBeHidden();
});

test('an I2C master is offered a memory, whose contents can be watched', async ({ page }) => {
  await openSource(page, example('i2c-memory'));
  await bench(page).getByRole('button', { name: 'Add I2C memory and restart' }).click();
  await expect(bench(page)).toContainText('Answers to 50h');
  await expect(page.getByLabel('Contents of memory')).toContainText(/10: (?!00)/);
});

test('parts are added, worked, rewired and removed while the chip runs', async ({ page }) => {
  await openSource(page, IDLE);
  await addPart(page, 'Push button', { Name: 'key', Pin: 'P0[2]' });
  await addPart(page, 'LED', { Name: 'lamp', Pin: 'P0[2]', 'Lit when': 'low' });
  await expect(page.getByRole('dialog')).toBeHidden();
  await bench(page).getByRole('button', { name: 'Press key' }).focus();
  await page.keyboard.down('Space');
  await expect(page.getByRole('img', { name: 'lamp, on' })).toBeVisible();
  await page.keyboard.up('Space');
  await expect(page.getByRole('img', { name: 'lamp, off' })).toBeVisible();

  await addPart(page, 'Clock source', { Pin: 'P0[3]', Frequency: '24 MHz', Duty: '75%' });
  await choose(page, 'lamp', 'Edit');
  await fillForm(page, { Pin: 'P0[3]' }, 'Apply');
  await expect(page.getByRole('img', { name: 'lamp, 25 %' })).toBeVisible();
  await choose(page, 'clock', 'Remove');
  await expect(page.getByRole('img', { name: 'lamp, off' })).toBeVisible();
});

test('a bad value or file is explained in the form, which stays open', async ({ page }) => {
  const file = (text) => ({ name: 'ramp.csv', mimeType: 'text/csv', buffer: Buffer.from(text) });
  await openSource(page, IDLE);
  await addPart(page, 'Recorded signal', { CSV: file('0;1\n0,1;x\n'), Gain: 'loud' });
  await expect(page.getByRole('dialog').getByRole('alert')).toContainText('Expected a number');
  await fillForm(page, { Gain: '2' }, 'Add');
  await expect(page.getByRole('dialog').getByRole('alert')).toContainText('ramp.csv: Line 2, column 2');
  await fillForm(page, { CSV: file('0;1\n0,1;1,5\n') }, 'Add');
  await expect(bench(page)).toContainText('3.00 V');
  await choose(page, 'recording', 'Edit');
  await fillForm(page, { Gain: '1' }, 'Apply');
  await expect(bench(page)).toContainText('1.50 V');
});

test('the controls and the supply keep their positions over a reload', async ({ page }) => {
  await openBench(page, [
    { id: 'knob', type: 'potentiometer', pin: 'P0.1' },
    { id: 'meter', type: 'voltmeter', pin: 'P0.1' },
    { id: 'mode', type: 'switch', pin: 'P0.2' },
  ]);
  await page.getByRole('slider', { name: 'knob' }).fill('25');
  await page.getByRole('switch', { name: 'mode' }).click();
  await bench(page).getByRole('button', { name: 'Vdd 5.00 V' }).click();
  await page.getByRole('slider', { name: 'Vdd' }).fill('3.2');
  await expect(page.getByRole('img', { name: 'meter, 0.800 V' })).toBeVisible();
  await stored(page);
  await page.reload();
  await expectRunning(page);
  await expect(page.getByRole('img', { name: 'meter, 0.800 V' })).toBeVisible();
  await expect(pin(page, 'P0[2]')).toHaveAccessibleName(/^P0\[2\], high/);
});

test('the encoder turns the multiplexed display', async ({ page }) => {
  await openExample(page, 'encoder-display');
  await expect(page.getByRole('img', { name: 'display shows 42' })).toBeVisible();
  await page.getByRole('button', { name: 'Turn knob clockwise' }).click({ clickCount: 2 });
  await expect(page.getByRole('img', { name: 'display shows 44' })).toBeVisible();
});

test('the consoles scan, write and read', async ({ page }) => {
  const [i2c, spi] = [
    { sda: 'P1.5', scl: 'P1.7' },
    { sck: 'P0.0', mosi: 'P0.1', miso: 'P0.2', cs: 'P0.3' },
  ];
  await openBench(page, [
    { id: 'host', type: 'i2c-master', ...i2c },
    { id: 'sensor', type: 'i2c-memory', ...i2c, address: 0x18, contents: { 5: '94' } },
    { id: 'master', type: 'spi-master', ...spi },
    { id: 'ram', type: 'spi-memory', ...spi, contents: { 1: 'C3' } },
  ]);
  const [host, master] = ['I2C master host', 'SPI master master'].map((name) => page.getByRole('region', { name }));
  await host.getByRole('button', { name: 'Scan' }).click();
  await expect(host.getByRole('log')).toHaveText('18h: answers');
  await host.getByLabel('Write').fill('05');
  await page.keyboard.press('Enter');
  await expect(host.getByRole('log')).toContainText('18h: wrote 05, read 94');
  await master.getByLabel('Write').fill('03 00 01 00');
  await page.keyboard.press('Enter');
  await expect(master.getByRole('log')).toContainText(/got .* C3/);
  const { violations } = await new AxeBuilder({ page }).include('section.panel[aria-label="Bench"]').analyze();
  expect(violations.filter(({ impact }) => impact === 'serious' || impact === 'critical')).toEqual([]);
});

test('a part on a pin that the chip lacks waits for a chip that has it', async ({ page }) => {
  const moveTo = async (chip) => {
    await page.getByRole('banner').getByRole('button', { name: /CY8C/ }).click();
    await fillForm(page, { Chip: chip }, 'Restart on this chip');
  };
  await openBench(page, [{ id: 'lamp', type: 'led', pin: 'P2.0' }]);
  await moveTo('CY8C28243');
  await expect(bench(page)).toContainText('lamp is not connected. The CY8C28243 has no pin "P2[0]".');
  await addPart(page, 'Switch');
  await moveTo('CY8C28445');
  await expect(page.getByRole('img', { name: 'lamp, off' })).toBeVisible();
  await expect(page.getByRole('switch')).toBeVisible();
});
