import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname } from 'node:path';
import { gzipSync } from 'node:zlib';
import { PANEL_TITLES } from '../../src/ui/lab/panels.ts';
import { hexOf, showing } from './programs.ts';
import { expect, expectLevel, openExample, pin, showPanel, test } from './support.ts';

const SUB_PATH = '/some/where/';
const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css', '.svg': 'image/svg+xml' };

/** Any static host. `edit` stands for a later release. */
async function hostStatically() {
  const host = { url: '', edit: (text: string) => text, close: () => server.close().closeAllConnections() };
  const server = createServer(({ url = '' }, response) => {
    const path = `dist/web/${url.slice(SUB_PATH.length) || 'index.html'}`;
    if (!url.startsWith(SUB_PATH) || !existsSync(path)) return void response.writeHead(404).end();
    response.writeHead(200, { 'Content-Type': TYPES[extname(path)] ?? 'text/plain' });
    response.end(host.edit(readFileSync(path, 'utf8')));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  host.url = `http://127.0.0.1:${server.address().port}${SUB_PATH}`;
  return host;
}

test('the first screen needs under 250 kB of gzipped script', async ({ page }) => {
  const scripts: Promise<Buffer>[] = [];
  page.on('response', (response) => response.url().endsWith('.js') && scripts.push(response.body()));
  await page.goto('./', { waitUntil: 'networkidle' });
  await expect(page.getByRole('button', { name: 'Two PWMs' })).toBeVisible();
  const bytes = (await Promise.all(scripts)).reduce((sum, script) => sum + gzipSync(script).length, 0);
  expect(bytes).toBeGreaterThan(0);
  expect(bytes).toBeLessThan(250_000);
});

test('every panel works under the content security policy, and no other host is asked', async ({ page, baseURL }) => {
  const offences: string[] = [];
  page.on(
    'request',
    (request) =>
      !request.url().startsWith(baseURL!) && !request.url().startsWith('data:') && offences.push(request.url()),
  );
  page.on('console', (message) => /Content Security Policy/.test(message.text()) && offences.push(message.text()));
  await openExample(page, 'serial-shell');
  for (const title of Object.values(PANEL_TITLES)) {
    const panel = await showPanel(page, title);
    await expect(panel).not.toBeEmpty();
    await expect(panel).not.toContainText('panel failed');
  }
  expect(offences).toEqual([]);

  const inlineScriptRan = await page.evaluate(() => {
    document.head.append(Object.assign(document.createElement('script'), { text: 'window.ran = true' }));
    return 'ran' in window;
  });
  expect(inlineScriptRan).toBe(false);
});

test('a panel that fails to load leaves the others working', async ({ page }) => {
  await page.route('**/RegistersPanel*.js', (route) => route.abort());
  await openExample(page, 'switch-follower');
  await expect(await showPanel(page, 'Registers')).toContainText('The Registers panel failed');
  await pin(page, 'P0[0]').click();
  await expectLevel(page, 'P1[0]', 'high');
});

test('psoc-lab FIRMWARE opens the file, and follows its rebuilds', async ({ page }, info) => {
  const image = info.outputPath('my blink.hex');
  writeFileSync(image, hexOf(showing(0x10)));
  const server = spawn(process.execPath, ['dist/node/cli.js', image, '--port', '0']);
  try {
    const [printed] = await once(server.stdout, 'data');
    await page.goto(/http\S+/.exec(String(printed))![0]);
    await expectLevel(page, 'P1[4]', 'high');
    writeFileSync(image, hexOf(showing(0x20)));
    await expectLevel(page, 'P1[5]', 'high');
  } finally {
    server.kill();
  }
});

test.describe(() => {
  test.use({ serviceWorkers: 'allow' });

  test('from a sub-path, the page is fresh while online and still works offline', async ({ page }) => {
    const host = await hostStatically();
    try {
      await page.goto(host.url);
      await expect.poll(() => page.evaluate(() => navigator.serviceWorker.controller !== null)).toBe(true);
      host.edit = (text) => text.replace('<html lang="en">', '<html lang="en-GB">');
      await page.reload();
      await expect(page.locator('html')).toHaveAttribute('lang', 'en-GB');
    } finally {
      host.close();
    }
    await page.reload();
    await openExample(page, 'two-pwms');
    await expect(pin(page, 'P1[4]')).toHaveAccessibleName(/5.859 kHz/);
    await expect(await showPanel(page, 'Editor')).toContainText('CY8C28445');
  });
});
