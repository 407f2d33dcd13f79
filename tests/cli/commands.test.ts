import { createHash } from 'node:crypto';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { build } from 'vite';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { start } from './support.ts';

const folder = mkdtempSync(join(tmpdir(), 'psoc-cli-'));
const example = (name) => resolve('public/examples', name);
const read = (name) => readFileSync(join(folder, name), 'utf8');
const write = (name, text) => writeFileSync(join(folder, name), text);
const launch = (...args) => start(process.execPath, ['dist/node/cli.js', ...args], { cwd: folder });
const cli = (...args) => launch(...args).finished;
const PATIENTLY = { timeout: 60_000, interval: 50 };

beforeAll(async () => {
  write('package.json', '{ "type": "module" }');
  symlinkSync(resolve('node_modules'), join(folder, 'node_modules'), 'junction');
  await build({ logLevel: 'silent', build: { ssr: true, outDir: join(folder, 'dist/node') } });
  write('halted.rom', '30 30 30 30 30 30 30 30\n');
  write('typo.yaml', 'version: 1\nfirmware: halted.rom\nsteps:\n  - wiat: 1ms\n');
});
afterAll(() => rmSync(folder, { recursive: true }));

describe('test', () => {
  test('passes with status 0, and --json has the figures', async () => {
    const { status, stdout } = await cli('test', example('two-pwms.yaml'), '--json');
    expect(JSON.parse(stdout)).toEqual([
      {
        file: example('two-pwms.yaml'),
        passed: true,
        simulatedSeconds: 0.031,
        wallSeconds: expect.any(Number),
        warnings: [],
      },
    ]);
    expect(status).toBe(0);
  });

  test('fails with status 1, naming the file, the line and the time', async () => {
    write('low.yaml', 'version: 1\nfirmware: absent.hex\nsteps:\n  - wait: 30ms\n  - expect-pins: { P0.0: high }\n');
    const { status, stdout } = await cli('test', 'low.yaml', '--firmware', 'halted.rom');
    expect(stdout).toContain('low.yaml:5: At 30 ms, expected P0.0 high, but saw P0.0 low.');
    expect(stdout).toContain('0 passed, 1 failed');
    expect(status).toBe(1);
  });

  test('runs the others beside a bad one, in order, and writes JUnit in which names stay text', async () => {
    mkdirSync(join(folder, 'suite'));
    write('suite/a & b.yaml', 'version: 1\nfirmware: ../halted.rom\nsteps: [wait: 1ms]\n');
    write(
      'suite/c.yml',
      'version: 1\nfirmware: ../halted.rom\nparts: [{ id: "<b>\\e", type: lcd, port: 2 }]\nsteps:\n  - expect-lcd: { part: "<b>\\e", row: 0, text: "]]>" }\n',
    );
    const { status, stdout, stderr } = await cli(
      'test',
      'typo.yaml',
      'suite',
      '--jobs',
      '2',
      '--junit',
      'out/junit.xml',
      '--vcd',
      'each.vcd',
    );
    expect(stdout.match(/^(ok|FAIL|ERROR)/gm)).toEqual(['ERROR', 'ok', 'FAIL']);
    expect(stdout).not.toContain('\x1b');
    expect(stderr).toBe('typo.yaml:4: There is no key "wiat" here. The nearest valid key is "wait".\n');
    expect(status).toBe(2);
    const xml = read('out/junit.xml');
    expect(xml).toContain('tests="3" failures="1" errors="1"');
    expect(xml).toContain('a &#38; b.yaml');
    expect(xml).toContain('&#60;b&#62;\uFFFD');
    expect(xml).not.toContain(']]>');
    expect(read('each.a & b.vcd')).toContain('$enddefinitions');
  });
});

describe('run', () => {
  test('prints serial output, and nothing else, on standard output', async () => {
    const { status, stdout } = await cli(
      'run',
      example('serial-shell.asm'),
      '--for',
      '50ms',
      '--bench',
      example('serial-shell.yaml'),
    );
    expect(stdout).toBe('PSoC 1 shell. Type help and press Enter.\r\n> ');
    expect(status).toBe(0);
  });

  test('--json has the state of the CPU', async () => {
    write('count.asm', 'mov A, 7\nmov X, 9\nhalt');
    const { stdout } = await cli('run', 'count.asm', '--for', '0.1 s', '--chip', 'CY8C29466', '--json');
    expect(JSON.parse(stdout)).toEqual({
      chip: 'CY8C29466',
      simulatedSeconds: 0.1,
      wallSeconds: expect.any(Number),
      instructions: 3,
      cpu: { state: 'halted', pc: 4, a: 7, x: 9, sp: 0, f: 0 },
      warnings: expect.any(Array),
    });
  });
});

test.each([
  ['run', example('two-pwms.asm'), '--for', '100000s'],
  ['test', 'long.yaml'],
])('Ctrl-C leaves a whole VCD file: %s', async (command, ...args) => {
  write('long.yaml', `version: 1\nfirmware: ${JSON.stringify(example('two-pwms.asm'))}\nsteps: [wait: 100000s]\n`);
  const { child, finished } = launch(command, ...args, '--vcd', `${command}.vcd`, '--signals', 'P1.4');
  try {
    await vi.waitFor(() => expect(statSync(join(folder, `${command}.vcd`)).size).toBeGreaterThan(10_000), PATIENTLY);
  } finally {
    child.kill('SIGINT');
  }
  expect((await finished).status).toBe(130);
  const [header, body] = read(`${command}.vcd`).split('$enddefinitions $end');
  const [, code] = /\$var wire 1 (\S+) P1_4 /.exec(header);
  expect(body).toMatch(/\n$/);
  const rises = body.split('\n#').filter((moment) => moment.split('\n').includes(`1${code}`));
  const [earlier, last] = rises.slice(-2).map((moment) => parseInt(moment));
  // In picoseconds.
  expect(Math.abs(last - earlier - 256e12 / 1.5e6)).toBeLessThanOrEqual(1);
});

test('asm, info and disasm agree with one another', async () => {
  write('tiny.asm', '; chip: CY8C27443\nstart: mov A, 1\n jmp start');
  expect((await cli('asm', 'tiny.asm', '-o', 'tiny.hex')).status).toBe(0);
  const flash = Buffer.alloc(16_384, 0x30);
  flash.set([0x50, 0x01, 0x8f, 0xfd]);
  expect(JSON.parse((await cli('info', 'tiny.hex', '--chip', 'CY8C27443', '--json')).stdout)).toEqual({
    format: 'hex',
    chip: 'CY8C27443',
    chipEvidence: [expect.any(String)],
    usedBytes: 4,
    checksum: flash.reduce((sum, byte) => sum + byte) & 0xffff,
    flashSha256: createHash('sha256').update(flash).digest('hex'),
  });
  write('again.asm', (await cli('disasm', 'tiny.hex', '--chip', 'CY8C27443')).stdout);
  await cli('asm', 'again.asm', '-o', 'again.hex');
  expect(read('again.hex')).toBe(read('tiny.hex'));
});

test('an output may be in a folder that is not there yet', async () => {
  await cli('test', example('two-pwms.yaml'), '--vcd', 'waves/a.vcd', '--junit', 'reports/a.xml');
  expect(read('waves/a.vcd')).toContain('$enddefinitions');
  expect(read('reports/a.xml')).toContain('<testcase');
});

test.each([
  [['tset', 'a.yaml', '--json'], '"tset" is neither a command nor a file. The nearest command is "test"'],
  [['absent.hex'], 'There is no file absent.hex'],
  [['asm', 'a.asm', '-o', 'b.asm'], '-o takes the name of a .hex file'],
  [['--port', '0'], 'The page has not been built'],
  [['test'], 'missing required argument'],
  [['test', '--junit', 'typo.yaml', 'other.yaml'], 'would overwrite typo.yaml'],
  [['test', 'absent.yaml'], 'Cannot read absent.yaml'],
  [['run', 'halted.rom', '--for', '5'], '--for: Expected a time with its unit'],
  [['run', 'halted.rom', '--for', '1ms', '--vcd', 'a.vcd', '--signals', 'P9'], 'has no signal "P9"'],
  [['info', 'typo.yaml'], 'not a PSoC 1 image'],
  [['asm', 'halted.rom', '-o', 'halted.rom'], 'would overwrite the source'],
])('psoc-lab %j has status 2', async (args, message) => {
  const { status, stderr } = await cli(...args);
  expect(stderr).toContain(message);
  expect(status).toBe(2);
});
