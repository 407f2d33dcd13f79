import { showing } from './programs.ts';
import {
  choose,
  expect,
  expectLevel,
  notices,
  openExample,
  openSource,
  pause,
  pin,
  showPanel,
  simulatedTime,
  test,
} from './support.ts';

test('a click drives a pin to the opposite level, until it is released', async ({ page }) => {
  await openExample(page, 'switch-follower');
  await expect(pin(page, 'P1[0]')).toHaveAccessibleName(/^P1\[0\], low, .*strong mode, driven by the chip/);
  await pin(page, 'P0[0]').click();
  await expect(pin(page, 'P0[0]')).toHaveAccessibleName(/^P0\[0\], high, .*pull-down mode, driven by an outside/);
  await expectLevel(page, 'P1[0]', 'high');
  await page.getByRole('button', { name: 'Release P0[0]' }).click();
  await expect(pin(page, 'P0[0]')).toHaveAccessibleName(/^P0\[0\], low, .*pulled by the chip/);
  await expectLevel(page, 'P1[0]', 'low');
});

test('a fast pin shows its frequency and holds still', async ({ page }) => {
  await openExample(page, 'two-pwms');
  await expect(pin(page, 'P1[4]')).toHaveAccessibleName(/^P1\[4\], low, 5.859 kHz at 25.0 %/);
  await expect(pin(page, 'P1[5]')).toHaveAccessibleName(/^P1\[5\], high, 5.859 kHz at 75.0 %/);
  const changes = await pin(page, 'P1[4]').evaluate(async (button) => {
    let count = 0;
    new MutationObserver(() => count++).observe(button, { subtree: true, attributes: true, characterData: true });
    await new Promise((resolve) => setTimeout(resolve, 500));
    return count;
  });
  expect(changes).toBe(0);
});

test('the chip can be changed, and every size of package shows its port pins', async ({ page }) => {
  await openSource(page, showing(1));
  const portPins = { CY8C27143: 6, CY8C28243: 16, CY8C28545: 40, CY8C28645: 44, CY8C29866: 64 };
  for (const [chip, count] of Object.entries(portPins)) {
    await page.getByRole('button', { name: 'test.asm' }).first().click();
    await expect(page.getByRole('dialog')).toContainText('Why the CY8C28445');
    await page.getByRole('dialog').getByRole('combobox').selectOption(chip);
    await page.getByRole('button', { name: 'Restart on this chip' }).click();
    await expect(page.getByRole('group', { name: `Pins of the ${chip}` }).locator('[data-pin]')).toHaveCount(count);
    await expectLevel(page, 'P1[0]', 'high');
  }
});

test('pause, step, edit a register, and reset', async ({ page }) => {
  await openSource(page, showing(0x01));
  await expectLevel(page, 'P1[0]', 'high');
  await pause(page);
  const registers = await showPanel(page, 'Registers');
  const value = (name: string) => registers.getByLabel(`Value of ${name}`, { exact: true });
  const type = async (name: string, text: string) => {
    await value(name).fill(text);
    await value(name).press('Enter');
  };
  const step = page.getByRole('banner').getByRole('button', { name: 'Step' });

  // Two instructions of two bytes and four of three come before the loop.
  await type('PC', '0010');
  await type('A', '41');
  await step.click();
  await expect(value('PC')).toHaveValue('0011');
  await expect(value('A')).toHaveValue('42');
  await expect(value('A')).toHaveClass(/changed/);
  await expect(value('X')).not.toHaveClass(/changed/);

  await registers.getByRole('searchbox').fill('prt1dr');
  await type('PRT1DR', '10');
  await expectLevel(page, 'P1[4]', 'high');
  await expectLevel(page, 'P1[0]', 'low');

  await registers.getByRole('searchbox').fill('1,E0h');
  await registers.getByRole('button', { name: 'OSC_CR0' }).click();
  await expect(registers).toContainText('SYSCLK ÷ 8');

  await choose(page, 'Reset', 'Pulse XRES');
  await page.getByRole('banner').getByRole('button', { name: 'Run', exact: true }).click();
  await expectLevel(page, 'P1[0]', 'high');
  await expectLevel(page, 'P1[4]', 'low');
});

test('slow motion is slow, and a paused lab stops talking to its worker', async ({ page }) => {
  await page.addInitScript(() => {
    const { postMessage } = Worker.prototype;
    window.messages = 0;
    Worker.prototype.postMessage = function (...message) {
      window.messages++;
      postMessage.apply(this, message);
    };
  });
  await openExample(page, 'two-pwms');
  await page.getByRole('combobox', { name: 'Speed' }).selectOption({ label: '1/1 000' });
  await expect(page.getByRole('timer', { name: 'True speed' })).toHaveText(/^1\/\d{4}$/);
  const before = await simulatedTime(page);
  await expect.poll(() => simulatedTime(page)).toBeGreaterThan(before);
  expect(await simulatedTime(page)).toBeLessThan(before + 0.06);

  await pause(page);
  const messagesInASecond = () =>
    page.evaluate(async () => {
      window.messages = 0;
      await new Promise((resolve) => setTimeout(resolve, 1000));
      return window.messages;
    });
  await expect.poll(messagesInASecond).toBe(0);
});

test('the chip runs on when the page gets no frames, as in a hidden tab', async ({ page }) => {
  await openSource(page, showing(1));
  await page.evaluate(() => (window.requestAnimationFrame = () => 0));
  const before = await simulatedTime(page);
  await expect.poll(() => simulatedTime(page)).toBeGreaterThan(before + 1);
});

test('warnings are counted in the toolbar and listed with their address', async ({ page }) => {
  await openSource(page, showing(1));
  await expectLevel(page, 'P1[0]', 'high');
  await pin(page, 'P1[0]').click();
  await page.getByRole('button', { name: '1 warning' }).click();
  const row = page.getByRole('row', { name: 'P1[0] is driven both ways' });
  await expect(row).toContainText(/001[01]h/);
  await expect(notices(page)).toBeEmpty();
});
