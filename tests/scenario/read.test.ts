import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { MAX_SCENARIO_BYTES, ScenarioError } from '../../src/scenario/document.ts';
import { readScenario } from '../../src/scenario/read.ts';

function problemsOf(source) {
  try {
    readScenario(source, 'test.yaml');
  } catch (error) {
    if (!(error instanceof ScenarioError)) throw error;
    return error.message;
  }
  return 'none';
}

const withStep = (step) => `version: 1\nsteps:\n  - wait: 1ms\n  - ${step}\n`;
const withPart = (part) => `version: 1\n\nparts:\n  - ${part}\n`;

test('reads the conditions in numbers, and spells the chip as the catalog does', () => {
  const text = 'version: 1\nchip: cy8c29466-24PXI\nvdd: 3300 mV\nilo: 30kHz\ncrystal: false\ntemperature: -5\nsteps:\n';
  expect(readScenario(text, 'test.yaml')).toMatchObject({
    chip: 'CY8C29466',
    conditions: { supply: 3.3, iloHertz: 30_000, crystal: false, temperature: -5 },
    parts: [],
    steps: [],
  });
});

describe('a mistyped key gets its line and the nearest valid key', () => {
  test.each([
    ['version: 1\nchip: CY8C28445\n\nfirmwear: a.hex', 'firmwear', 'firmware'],
    ['# A title\n\n\nVersion: 1', 'Version', 'version'],
    [withStep('expect-pin: { P1.0: high }'), 'expect-pin', 'expect-pins'],
    [withStep('wiat: 1ms'), 'wiat', 'wait'],
    [withStep('expect-pins: { P1.0: high, witin: 1ms }'), 'witin', 'within'],
    [withStep('expect-wave: { signal: P1.0, over: 1ms, freq: 1kHz }'), 'freq', 'frequency'],
    [withStep('expect-lcd: { part: lcd, rwo: 0, text: A }'), 'rwo', 'row'],
    [withStep('drive: { P0.1: { sine: 1kHz, amplitde: 1V, offset: 2V } }'), 'amplitde', 'amplitude'],
    [withStep('add-part: { id: a, type: lcd, prot: 2 }'), 'prot', 'port'],
    [withPart('{ id: pc, type: serial, baudrate: 9600, fromChip: P2.7 }'), 'baudrate', 'baud'],
    [withPart('{ id: pc, tpye: serial, baud: 9600 }'), 'tpye', 'type'],
    ['version: 1\nparts:\n  - id: pc\n    colums: 20\n    type: lcd\n    port: 2', 'colums', 'columns'],
  ])('%j', (text, wrong, right) => {
    expect(problemsOf(text)).toBe(`test.yaml:4: There is no key "${wrong}" here. The nearest valid key is "${right}".`);
  });
});

test.each([
  ['', /:1: The file is empty/],
  ['steps: []', /:1: The key "version" is missing/],
  ['```yaml\nversion: 1\n```', /:1: This line is a Markdown fence/],
  ['version:\u00A01\nchip: CY8C28445', /:1: This line has a no-break space/],
  ['version: 1\nchip:', /:2: chip: The value is missing/],
  ['version: 1\n[a]: 1', /:2: A key must be a plain word/],
  [withStep('drive: { constructor: high }'), /:4: There is no key "constructor"/],
  ['version: 2', /:1: version: This release reads version 1 only/],
  ['version: 1\nchip: CY8C28446', /:2: Unknown chip .* nearest known part is CY8C28445/],
  ['version: 1\nvdd: 5V\nbattery: 1.5V', /:3: Give "vdd" or "battery"/],
  ['version: 1\nsteps:\n\t- wait: 1ms', /:3: .* has a tab/],
  ['version: 1\nsteps:\n  - wait: 1ms\n    wait: 2ms', /:4: This key is given twice/],
  ['version: 1\nsteps:\n  - wait: 1ms\n    reset: xres', /:3: .*A step has one key/],
  ['version: 1\nsteps: { wait: 1ms }', /:2: steps: Expected a list/],
  ['version: 1\n---\nversion: 1', /:2: A file holds one scenario/],
  ['version: 1\ntitle: !!js/function "x"', /:2: This is not valid YAML/],
  [withStep('drive: { P1[0]: high }'), /:4: Inside braces, write "P1\[0\]" in quotes, or as P1.0/],
  [withStep('wait: 10'), /:4: wait: Expected a time with its unit/],
  [withStep('wait: -1s'), /:4: wait: Expected a time from 0 s/],
  [withStep('wait: 1,5s'), /:4: wait: Expected a time with its unit.*not "1,5s". Write decimals with a point/],
  [withStep('drive: { P0.1: 1,5V }'), /:4: Write decimals with a point/],
  ['version: "1"', /:1: version: Expected a number, without quotes/],
  ['Lamp test\nversion: 1', /:1: .*If it is a title or a note, start it with #/],
  ['version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 1', /:1: this is a Git LFS pointer/],
  ['<!DOCTYPE html>\n<title>a: b</title>', /:1: this is a saved web page/],
  [withStep('drive: { P8.0: high }'), /:4: Expected a pin/],
  [withStep('expect-pins: { P1.9: high }'), /:4: Expected a pin such as P1.0, not "P1.9"/],
  [withStep('expect-pins: { within: 1s }'), /:4: expect-pins: Name at least one pin/],
  [withStep('expect-pins: { P1.0: [3V, 2V] }'), /:4: P1.0: The low end of a range comes first/],
  [withStep('expect-wave: { signal: P1.0, over: 1s }'), /:4: expect-wave: Give at least one of frequency/],
  [withStep('expect-wave: { signal: P1.0, over: 1s, duty: [1%, 2V] }'), /:4: duty: Expected a percentage/],
  [withStep('expect-memory: { bytes: "00" }'), /:4: .*exactly one of ram and flash/],
  [withStep('expect-memory: { ram: 0, bytes: "0" }'), /:4: bytes: Expected hex pairs/],
  [withStep('expect-memory: { ram: 0, bytes: "43-3D" }'), /:4: bytes: The low end/],
  [withPart('{ id: a, type: pullup, pin: P1.0 }'), /:4: There is no part of type "pullup". The nearest is "pull-up"/],
  [withPart('{ id: a, type: serial, baud: 9600 }'), /:4: Give "fromChip", "toChip" or both/],
  [withPart('lcd'), /:4: parts: Expected a part/],
])('%j is refused with its cause', (text, message) => {
  expect(problemsOf(text)).toMatch(message);
});

test('every mistake in a file is listed, in order', () => {
  const lines = problemsOf('version: 1\nvdd: 5\nsteps:\n  - wait: soon\n  - rest: xres').split('\n');
  expect(lines.map((line) => line.split(':')[1])).toEqual(['2', '4', '5']);
});

describe('files as people save them', () => {
  const text = 'version: 1\ntitle: "20 °C"\nsteps:\n  - wait: 5 µs\n';
  const utf16 = Buffer.from(`\uFEFF${text}`, 'utf16le');
  test.each([
    ['a byte-order mark', Buffer.from(`\uFEFF${text}`)],
    ['CRLF and Ctrl-Z', Buffer.from(`${text.replaceAll('\n', '\r\n')}\x1a`)],
    ['CR', Buffer.from(text.replaceAll('\n', '\r'))],
    ['UTF-16 LE', utf16],
    ['UTF-16 BE', Buffer.from(utf16).swap16()],
    ['Windows-1252', Buffer.from(text, 'latin1')],
  ])('%s', (_, bytes) => {
    const scenario = readScenario(bytes, 'test.yaml');
    expect(scenario).toMatchObject({ title: '20 °C', steps: [{ wait: '5 µs' }] });
    expect(scenario.lineOf('steps', 0)).toBe(4);
  });
});

describe('limits', () => {
  test('an anchor can be used again', () => {
    const { steps } = readScenario(`version: 1\nsteps:\n  - &pause { wait: 1ms }\n${'  - *pause\n'.repeat(500)}`, 'a');
    expect(steps).toEqual(Array(501).fill({ wait: '1ms' }));
  });

  test('aliases that multiply are refused', () => {
    const levels = Array.from({ length: 12 }, (_, i) => `k${i + 1}: &k${i + 1} [${Array(9).fill(`*k${i}`)}]`);
    expect(problemsOf(['k0: &k0 [x]', ...levels].join('\n'))).toMatch(/aliases .* 1000/);
  });

  test('a flood of aliases is refused', () => {
    const pairs = Array.from({ length: 2000 }, (_, i) => `- &a${i} x\n- *a${i}`);
    expect(problemsOf(`probes:\n${pairs.join('\n')}`)).toMatch(/:2001: .*aliases .* 1000/);
  });

  test('an alias inside its own anchor is refused', () => {
    expect(problemsOf('version: 1\ntitle: &self [*self]')).toMatch(/test.yaml:2: /);
  });

  test('a huge file is refused', () => {
    expect(problemsOf(new Uint8Array(MAX_SCENARIO_BYTES + 1))).toMatch(/4 MB at most/);
  });

  test.each(['['.repeat(100_000), '{a: '.repeat(100_000), `\n${'- '.repeat(100_000)}`])(
    'deep nesting %# is refused',
    (text) => {
      expect(problemsOf(`version: 1\ntitle: ${text}`)).toMatch(/nest 32 deep/);
    },
  );
});

test('a damaged scenario is read, or refused with a line', () => {
  const samples = ['serial-shell', 'i2c-memory', 'motor-drive'].map((id) =>
    readFileSync(`public/examples/${id}.yaml`, 'utf8'),
  );
  const scraps = [
    ...'{}[]:,-#&*!|>"\'\n\t ?%',
    'null',
    '~',
    '1e999',
    '.nan',
    '__proto__: ',
    '<<: ',
    '&a ',
    '*a ',
    '[]',
    '{}',
  ];
  const edit = fc.tuple(
    fc.nat(2000),
    fc.nat(12),
    fc.oneof(fc.constantFrom(...scraps), fc.string({ unit: 'binary', maxLength: 3 })),
  );
  fc.assert(
    fc.property(fc.constantFrom(...samples), fc.array(edit, { minLength: 1, maxLength: 3 }), (sample, edits) => {
      const text = edits.reduce((damaged, [place, cut, scrap]) => {
        const at = place % damaged.length;
        return damaged.slice(0, at) + scrap + damaged.slice(at + cut);
      }, sample);
      expect(problemsOf(text)).toMatch(/^none$|^test\.yaml:\d+: \S/);
    }),
    { seed: 1, numRuns: 200 },
  );
});

test('any value in any place is read, or refused with a line', () => {
  const places = [
    (value) => ({ parts: [value] }),
    (value) => ({ parts: [{ id: 'a', type: value }] }),
    (value) => ({ parts: [{ id: 'a', type: 'i2c-memory', sda: 'P1.0', scl: 'P1.1', address: 1, contents: value }] }),
    (value) => ({ steps: [value] }),
    (value) => ({ steps: [{ drive: { 'P1.0': value } }] }),
    (value) => ({ steps: [{ 'expect-pins': value }] }),
    (value) => ({ steps: [{ 'expect-pins': { 'P1.0': value } }] }),
    (value) => ({ steps: [{ 'expect-wave': { signal: 'VC1', over: '1s', edges: value } }] }),
    (value) => ({ steps: [{ 'expect-memory': value }] }),
    (value) => ({ steps: [{ 'change-part': { part: 'a', to: value } }] }),
  ];
  fc.assert(
    fc.property(fc.constantFrom(...places), fc.jsonValue({ maxDepth: 2 }), (place, value) => {
      expect(problemsOf(JSON.stringify({ version: 1, ...place(value) }))).toMatch(/^none$|^test\.yaml:1: \S/);
    }),
    { seed: 2, numRuns: 300 },
  );
});
