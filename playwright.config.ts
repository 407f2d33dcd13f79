import { defineConfig } from '@playwright/test';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const { CHROMIUM, LAB_PORT = '5199', LAB_URL, PATH = '' } = process.env;

const chromiumOnPath = PATH.split(delimiter)
  .flatMap((folder) => ['chromium', 'chromium-browser', 'google-chrome'].map((name) => join(folder, name)))
  .find(existsSync);
const baseURL = LAB_URL ?? `http://127.0.0.1:${LAB_PORT}/`;

/** Tests the built page as `psoc-lab` serves it, or whatever is already being served at LAB_URL. */
export default defineConfig({
  testDir: 'tests/browser',
  testMatch: '*.spec.ts',
  workers: 1,
  timeout: 60_000,
  expect: { timeout: 15_000 },
  reporter: 'list',
  use: {
    baseURL,
    viewport: { width: 1280, height: 720 },
    serviceWorkers: 'block',
    launchOptions: { executablePath: CHROMIUM ?? chromiumOnPath },
  },
  webServer: LAB_URL ? undefined : { command: `node dist/node/cli.js --port ${LAB_PORT}`, url: baseURL },
});
