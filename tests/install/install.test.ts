import { cpSync, existsSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { start } from '../cli/support.ts';

const TIMEOUT = 20 * 60_000;
const scratch = mkdtempSync(join(tmpdir(), 'psoc-install-'));
const repository = join(scratch, 'repository');

/** A user's shell has none of what `npm test` and the test runner set. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_(package|lifecycle|config_local_prefix)|NODE_ENV$|VITEST)/.test(name),
  ),
);

async function run(cwd, command, ...args) {
  const { status, stdout, stderr } = await start(command, args, { cwd, env }).finished;
  if (status !== 0) throw new Error(`${command} ${args.join(' ')} ended with ${status}:\n${stdout}${stderr}`);
  return stdout;
}

const PROGRAM = `
import { Lab, type Measurement } from 'psoc-lab';
declare const console: { log(value: unknown): void };
const lab = Lab.open('two-pwms.asm');
lab.run('25ms');
const wave: Measurement = lab.measure('P1.4', '2ms');
console.log(wave.frequency);
// @ts-expect-error This is no error if the types are missing.
export const wrong = () => lab.drive('P0.0', 'medium');
`;

// The working tree as a repository of its own, so that uncommitted changes are tested too.
beforeAll(async () => {
  const files = await run('.', 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard');
  for (const file of files.split('\0').filter(existsSync)) cpSync(file, join(repository, file));
  await run(repository, 'git', 'init', '--quiet');
  await run(repository, 'git', 'add', '--all');
  const settings = ['user.name=test', 'user.email=test@localhost', 'commit.gpgsign=false'].flatMap((each) => [
    '-c',
    each,
  ]);
  await run(repository, 'git', ...settings, 'commit', '--quiet', '--message', 'Test');
}, TIMEOUT);
afterAll(() => rmSync(scratch, { recursive: true }), TIMEOUT);

const SOURCES = {
  git: async () => `git+${pathToFileURL(repository)}`,
  async tarball() {
    symlinkSync(resolve('node_modules'), join(repository, 'node_modules'), 'junction');
    const output = await run(repository, 'npm', 'pack', '--silent', '--pack-destination', scratch);
    return join(scratch, output.trim().split('\n').at(-1));
  },
};

describe.each(Object.keys(SOURCES))('installed from %s', (source) => {
  const project = join(scratch, source);
  const bin = join(project, 'node_modules/.bin/psoc-lab');

  beforeAll(async () => {
    mkdirSync(project);
    writeFileSync(join(project, 'package.json'), '{ "private": true, "type": "module" }');
    for (const name of ['two-pwms.asm', 'two-pwms.yaml']) cpSync(`public/examples/${name}`, join(project, name));
    await run(project, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', await SOURCES[source]());
  }, TIMEOUT);

  test('serves the lab', async () => {
    const { child, output, finished } = start(bin, ['two-pwms.asm', '--port', '0'], { cwd: project, env });
    try {
      const address = await vi.waitFor(() => /http:\/\/127\.0\.0\.1:\d+\S*/.exec(output.stdout)[0], {
        timeout: 60_000,
      });
      const get = (path) => fetch(new URL(path, address));
      const page = await get(address);
      expect(page.headers.get('content-security-policy')).toContain('default-src');
      const [, script] = /<script[^>]+src="([^"]+)"/.exec(await page.text());
      for (const path of [script, 'firmware/two-pwms.asm', 'examples/lcd-clock.yaml', 'scenario.schema.json'])
        expect((await get(path)).status, path).toBe(200);
    } finally {
      child.kill();
      await finished;
    }
  });

  test('runs a scenario', async () => {
    expect(await run(project, bin, 'test', 'two-pwms.yaml')).toContain('1 passed, 0 failed');
  });

  test('type-checks and runs a program that imports Lab', async () => {
    const compilerOptions = { strict: true, module: 'nodenext', target: 'es2022', lib: ['es2022'], types: [] };
    writeFileSync(join(project, 'tsconfig.json'), JSON.stringify({ compilerOptions }));
    writeFileSync(join(project, 'program.ts'), PROGRAM);
    await run(project, resolve('node_modules/.bin/tsc'));
    expect(Number(await run(project, process.execPath, 'program.js'))).toBeCloseTo(24e6 / 16 / 256);
  });
});
