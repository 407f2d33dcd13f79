import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { createLabServer } from '../../src/cli/server.ts';

const folder = mkdtempSync(join(tmpdir(), 'psoc-server-'));
const write = (name, contents) => writeFileSync(join(folder, name), contents);
let server;

beforeAll(async () => {
  mkdirSync(join(folder, 'web/assets'), { recursive: true });
  write(
    'web/index.html',
    `<meta http-equiv="Content-Security-Policy" content="default-src &#39;none&#39;; img-src 'self'">`,
  );
  write('web/assets/lab.js', 'export {};');
  write('my lamp.hex', 'first');
  write('notes.txt', 'private');
  server = createLabServer(join(folder, 'web'), join(folder, 'my lamp.hex'));
  await once(server.listen(0, '127.0.0.1'), 'listening');
});
afterAll(() => {
  server.close();
  rmSync(folder, { recursive: true });
});

async function get(path, options = {}) {
  const sent = request({ host: '127.0.0.1', port: server.address().port, path, agent: false, ...options }).end();
  const [response] = await once(sent, 'response');
  return { status: response.statusCode, headers: response.headers, body: await text(response) };
}

test('leads to the page with the name of the firmware', async () => {
  const { headers } = await get('/');
  expect(headers.location).toBe('/?firmware=my%20lamp.hex');
  expect(await get(headers.location)).toMatchObject({
    status: 200,
    headers: { 'content-type': 'text/html; charset=utf-8' },
  });
});

test("sends the page's policy with every file", async () => {
  expect((await get('/assets/lab.js')).headers).toMatchObject({
    'content-type': 'text/javascript; charset=utf-8',
    'content-security-policy': "default-src 'none'; img-src 'self'; frame-ancestors 'none'",
  });
});

test('the tag of the firmware changes when it is rebuilt', async () => {
  const path = '/firmware/my%20lamp.hex';
  const first = await get(path);
  expect(first.body).toBe('first');
  expect((await get(path, { headers: { 'if-none-match': first.headers.etag } })).status).toBe(304);
  rmSync(join(folder, 'my lamp.hex'));
  expect((await get(path)).status).toBe(404);
  write('my lamp.hex', 'second');
  expect((await get(path, { method: 'HEAD' })).headers.etag).not.toBe(first.headers.etag);
  expect((await get(path)).body).toBe('second');
});

test.each(['/../notes.txt', '/%2e%2e/notes.txt', '/firmware/notes.txt', '/assets', '/%', '/%00'])(
  '%s is not served',
  async (path) => {
    expect((await get(path)).status).toBe(404);
  },
);

test('answers only under a loopback name, and only to reads', async () => {
  expect((await get('/index.html', { headers: { host: 'localhost:1234' } })).status).toBe(200);
  expect((await get('/index.html', { headers: { host: 'localhost.example' } })).status).toBe(403);
  expect((await get('/index.html', { method: 'POST' })).status).toBe(405);
});
