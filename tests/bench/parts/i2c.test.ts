import { expect, test } from 'vitest';
import { BenchRig } from '../bench-rig.ts';

const BUS = { sda: 'P1.5', scl: 'P1.7' };
const master = (id, keys) => ({ id, type: 'i2c-master', ...BUS, ...keys });
const memory = { id: 'chip', type: 'i2c-memory', ...BUS, address: 0x50, contents: { 0: 'C3', 255: '5A' } };
const outcome = (rig, id) => rig.view(id).outcomes.at(-1);

function transfer(rig, keys) {
  rig.act('host', 'i2c', { address: 0x50, ...keys }).finish('host');
  return outcome(rig, 'host');
}

/** Gives a function that tells what has been on the bus: S, P, and SDA at each clock pulse. */
function analyser(rig) {
  const edges = { sda: rig.edges(BUS.sda), scl: rig.edges(BUS.scl) };
  return () => {
    const all = Object.entries(edges).flatMap(([line, list]) => list.map((edge) => ({ line, ...edge })));
    const levels = { sda: 1, scl: 1 };
    let story = '';
    for (const { line, level } of all.sort((a, b) => a.time - b.time)) {
      levels[line] = level;
      if (levels.scl) story += line === 'scl' ? levels.sda : level ? 'P' : 'S';
    }
    return story.replaceAll('0P', 'P');
  };
}

test('a write and a read are separate transfers, and the last byte read is not acknowledged', () => {
  const rig = new BenchRig(master('host'), memory);
  const story = analyser(rig);
  expect(transfer(rig, { write: 'FF', read: 2 })).toMatchObject({ acknowledged: true, read: [0x5a, 0xc3] });
  expect(story()).toBe('S 1010000 0 0 11111111 0 P S 1010000 1 0 01011010 0 11000011 1 P'.replaceAll(' ', ''));
});

test('the memory stores from its pointer on, and logs all but address bytes', () => {
  const rig = new BenchRig(master('host'), memory);
  transfer(rig, { write: '10 01 02 03' });
  expect(transfer(rig, { write: '11', read: 1 }).read).toEqual([2]);
  expect(transfer(rig, { read: 2 }).read).toEqual([3, 0]);
  expect(rig.bench.part('chip').written.since(0)).toEqual([0x10, 1, 2, 3, 0x11]);
});

test('stops at an address that nobody acknowledges', () => {
  const rig = new BenchRig(master('host'), memory);
  const story = analyser(rig);
  expect(transfer(rig, { address: 0x51, write: '00', read: 1 })).toMatchObject({ acknowledged: false, read: [] });
  expect(story()).toBe('S101000101P');
});

test('a refused data byte ends the write, but not the read', () => {
  const rig = new BenchRig(master('host'), memory);
  rig.act('host', 'i2c', { address: 0x50, write: '00 01 02', read: 1 }).run(130e-6);
  rig.machine.apply({ type: 'change-part', id: 'chip', part: memory });
  rig.finish('host');
  expect(outcome(rig, 'host')).toMatchObject({ acknowledged: true, accepted: 0, read: [0xc3] });
});

test('clocks at its rate', () => {
  const rig = new BenchRig(master('host', { rate: '400kHz' }), memory);
  expect(rig.act('host', 'i2c', { address: 0x50, read: 8 }).measure(BUS.scl, 100e-6).hertz).toBeCloseTo(400e3);
});

test('waits while the clock is stretched', () => {
  const rig = new BenchRig(master('host'), memory);
  rig.act('host', 'i2c', { address: 0x50, read: 1 }).run(52e-6);
  expect(rig.drive(BUS.scl, 'low').run(1).view('host').busy).toBe(true);
  rig.drive(BUS.scl, 'open').finish('host');
  expect(outcome(rig, 'host')).toMatchObject({ read: [0xc3], failure: null });
});

test('gives up on a bus that stays low', () => {
  const rig = new BenchRig(master('host')).drive(BUS.sda, 'low');
  expect(transfer(rig, { read: 1 }).failure).toContain('not free');
});

test.each(['100kHz', '30kHz'])('the loser of an arbitration with a %s master tries again', (rate) => {
  const rig = new BenchRig(master('host'), master('other', { rate }), memory).run(0.001);
  rig.act('host', 'i2c', { address: 0x50, write: '20 F0' }).act('other', 'i2c', { address: 0x50, write: '20 0F' });
  rig.finish('host');
  expect(rig.bench.part('chip').written.since(0)).toEqual([0x20, 0x0f, 0x20, 0xf0]);
});

test('waits for the Stop of a transfer that is under way', () => {
  const rig = new BenchRig(master('host'), master('other', { rate: '10kHz' }), memory);
  rig.act('other', 'i2c', { address: 0x50, write: 'FF FF' }).run(0.001);
  transfer(rig, { write: '01' });
  expect(rig.bench.part('chip').written.since(0)).toEqual([0xff, 0xff, 1]);
});
