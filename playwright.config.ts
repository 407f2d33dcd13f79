import { defineConfig } from '@playwright/test';
import { findChromium } from './scripts/find-chromium.mjs';

const { LAB_PORT = '5199', LAB_URL } = process.env;
const baseURL = LAB_URL ?? `http://127.0.0.1:${LAB_PORT}/`;

/** Tests the built page as `psoc-lab` serves it, or whatever is already being served at LAB_URL. */
export default defineConfig({
  testDir: 'tests/browser',
  testMatch: '*.spec.ts',
  workers: 1,
  // Shared machines stall now and then. A test that needed a second try is still listed, as flaky.
  retries: process.env.CI ? 2 : 0,
  // Generous, for shared CI machines: no test measures time by them.
  timeout: 120_000,
  expect: { timeout: 30_000 },
  reporter: 'list',
  use: {
    baseURL,
    viewport: { width: 1280, height: 720 },
    serviceWorkers: 'block',
    launchOptions: { executablePath: findChromium() },
  },
  webServer: LAB_URL ? undefined : { command: `node dist/node/cli.js --port ${LAB_PORT}`, url: baseURL },
});
