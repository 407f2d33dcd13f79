// Makes sure that the browser tests have a Chromium.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { chromium } from '@playwright/test';
import { findChromium } from './find-chromium.mjs';

const run = (command) => spawnSync(command, { shell: true, stdio: 'inherit' }).status === 0;
const fromDebian = () =>
  process.getuid?.() === 0 &&
  run('apt-get update -qq && DEBIAN_FRONTEND=noninteractive apt-get install -y -qq chromium');

if (
  !findChromium() &&
  !existsSync(chromium.executablePath()) &&
  !run('npx playwright install chromium') &&
  !fromDebian()
) {
  console.error('No Chromium was found and none could be installed. Put one on PATH, or set CHROMIUM to its path.');
  process.exit(1);
}
