import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import * as library from '../../src/index.ts';

const { Lab } = library;
const example = (name) => new URL(`../../public/examples/${name}`, import.meta.url);
const folder = mkdtempSync(join(tmpdir(), 'psoc-library-'));
afterAll(() => rmSync(folder, { recursive: true }));

test('Lab is the only value exported', () => {
  expect(Object.keys(library)).toEqual(['Lab']);
});

test('opens a source, runs it and measures a wave', () => {
  const lab = Lab.open(example('two-pwms.asm'), { vdd: 3.3 });
  expect([lab.chip, lab.time, lab.cpu.state]).toEqual(['CY8C28445', 0, 'reset']);
  lab.run('25ms');
  expect(lab.register('DBC01DR2')).toBe(192);
  const period = 256 / 1.5e6;
  expect(lab.measure('P1.4', 100 * period)).toEqual({
    edges: 200,
    frequency: expect.closeTo(1 / period),
    duty: expect.closeTo(0.25),
    highTime: expect.closeTo(period / 4, 9),
    min: 0,
    max: 3.3,
  });
  expect(lab.time).toBeCloseTo(0.025 + 100 * period, 9);
  expect(lab.warnings).toEqual([]);
});

test('drives pins, waits for a condition and reads variables by name', () => {
  const lab = Lab.open(example('switch-follower.asm'));
  lab.run(0.025);
  lab.drive('P0.0', 2.5);
  expect([lab.voltage('P0.0'), lab.level('P0.0'), lab.level('P1.0')]).toEqual([2.5, 'high', 'low']);
  lab.runUntil(() => lab.ram('closings')[0] === 1, '1ms');
  expect(lab.level('P1.0')).toBe('high');
  expect(lab.time).toBeLessThan(0.0251);
  expect(() => lab.runUntil(() => lab.level('P1.0') === 'low', '1ms')).toThrow(/did not hold within 1 ms.*P1\.0/);
});

test('talks to a serial line', () => {
  const lab = Lab.fromScenario(example('serial-shell.yaml'));
  lab.runUntil(() => lab.receivedText('pc').endsWith('> '), '50ms', '1ms');
  lab.send('pc', 'led on\r');
  lab.step({ 'expect-serial': { part: 'pc', text: 'is on', within: '10ms' } });
  expect(lab.received('pc').slice(-2)).toEqual([0x6f, 0x6e]);
  expect(() => lab.step({ 'expect-pins': { 'P0.0': 'low' } })).toThrow('expected P0.0 low, but saw P0.0 high');
});

test('reads an LCD', () => {
  const lab = Lab.open(example('lcd-clock.asm'), { parts: [{ id: 'lcd', type: 'lcd', port: 2 }] });
  lab.run('2.5s');
  expect(lab.lcd('lcd')).toEqual(['  PSoC 1 clock  ', '    12:59:57    ']);
  expect(lab.flash('title', 2)).toEqual([0x50, 0x53]);
  expect(lab.cpu.state).toBe('sleeping');
  lab.step({ 'expect-lcd': { part: 'lcd', row: 1, column: 7, hex: [0x59, 0x59] } });
  expect(() => lab.step({ 'expect-lcd': { part: 'lcd', row: 1, column: 3, decimal: [0, 99] } })).toThrow(
    'but saw the row',
  );
});

test('works the I2C and SPI masters', () => {
  const [i2c, spi] = [
    { sda: 'P2.0', scl: 'P2.1' },
    { sck: 'P0.0', mosi: 'P0.1', miso: 'P0.2', cs: 'P0.3' },
  ];
  const lab = Lab.assemble('idle: jmp idle');
  lab.add({ id: 'host', type: 'i2c-master', ...i2c });
  lab.add({ id: 'sensor', type: 'i2c-memory', ...i2c, address: 0x18, contents: { 5: '01 94' } });
  lab.add({ id: 'spi', type: 'spi-master', ...spi });
  lab.add({ id: 'ram', type: 'spi-memory', ...spi, contents: { 7: '2A' } });
  expect(lab.i2c('host', { address: 0x18, write: [5], read: 2 })).toEqual({ acknowledged: true, read: [0x01, 0x94] });
  expect(lab.i2c('host', { address: 0x19 }).acknowledged).toBe(false);
  expect(lab.received('sensor')).toEqual([5]);
  expect(lab.spi('spi', Uint8Array.of(3, 0, 7, 0))[3]).toBe(0x2a);
});

test('opens the bytes of an image, and reports warnings with their time and place', () => {
  // JMP 0010h, where there is nothing.
  const lab = Lab.open(new TextEncoder().encode(`80 0F${' 30'.repeat(30)}\n`), { chip: 'CY8C27443' });
  lab.run('30ms');
  expect(lab.cpu).toMatchObject({ state: 'halted', pc: 0x10 });
  expect(lab.warnings).toEqual([
    { message: expect.stringContaining('unused flash'), time: expect.closeTo(0.018, 2), pc: 0x10 },
  ]);
});

test('finds included files as Windows would, and recordings beside the scenario', () => {
  mkdirSync(join(folder, 'inc'));
  writeFileSync(join(folder, 'main.asm'), 'include "inc\\Values.inc"\n mov A, ANSWER\n idle: jmp idle');
  writeFileSync(join(folder, 'inc/values.inc'), 'ANSWER: equ 42');
  writeFileSync(join(folder, 'ramp.csv'), 'time,volts\n0,0\n1,4\n');
  const bench = 'version: 1\nfirmware: main.asm\nparts: [{ id: ramp, type: recording, pin: P0.1, file: ramp.csv }]';
  writeFileSync(join(folder, 'bench.yaml'), bench);
  const lab = Lab.fromScenario(join(folder, 'bench.yaml'));
  lab.run(0.5);
  expect(lab.cpu.a).toBe(42);
  expect(lab.voltage('P0.1')).toBeCloseTo(2);
});

test('a call that makes no sense says why', () => {
  const lab = Lab.assemble('halt', { chip: 'CY8C27443' });
  expect(() => new Lab()).toThrow('Lab.open');
  expect(() => Lab.open('absent.hex')).toThrow('Cannot read absent.hex: there is no such file');
  expect(() => Lab.assemble('mvo A, 1')).toThrow(/^source:1:1: /);
  expect(() => Lab.assemble('halt', { vcc: 5 })).toThrow('The nearest valid key is "vdd"');
  expect(() => lab.add({ id: 'lcd', type: 'lcd', prot: 2 })).toThrow('The nearest valid key is "port"');
  expect(() => lab.run('5')).toThrow('a time with its unit');
  expect(() => lab.run(-1)).toThrow('cannot last -1 seconds');
  expect(() => lab.run(NaN)).toThrow('cannot last');
  expect(() => lab.ram(0x100)).toThrow('RAM runs from 0 to 0xFF');
  expect(() => lab.ram('count')).toThrow('no symbol "count"');
  expect(() => lab.voltage('VC1')).toThrow('logic signal');
  expect(() => lab.send('pc', [256])).toThrow('0 to 255');
  expect(lab.time).toBe(0);
});
