import { expect, test } from 'vitest';
import { BenchRig } from '../bench-rig.ts';

const BIT = 1e-4;
const port = (id, keys) => ({ id, type: 'serial', baud: 1 / BIT, ...keys });
const middles = (count) => Array.from({ length: count }, (_, bit) => (bit + 0.5) * BIT);
const received = (rig, id) => rig.bench.part(id).received.since(0);

function play(rig, bits) {
  for (const bit of bits.replaceAll(' ', '')) rig.drive('P0.0', bit === '1' ? 'high' : 'low').run(BIT);
}

// 31h is 1000 1100 with its lowest bit first, and has three ones.
test.each([
  [{}, '0 10001100 1'],
  [{ parity: 'even' }, '0 10001100 1 1'],
  [{ parity: 'odd' }, '0 10001100 0 1'],
  [{ inverted: true }, '1 01110011 0'],
])('frames a byte with %j', (keys, frame) => {
  const bits = frame.replaceAll(' ', '');
  const rig = new BenchRig(port('a', { toChip: 'P0.0', ...keys }), port('b', { fromChip: 'P0.0', ...keys })).run(BIT);
  expect(rig.act('a', 'send', { text: '1' }).levelsAt('P0.0', middles(bits.length)).join('')).toBe(bits);
  expect(received(rig, 'b')).toEqual([0x31]);
});

test('sending ends with the last stop bit, with the gap only between bytes', () => {
  const rig = new BenchRig(port('a', { toChip: 'P0.0' }));
  expect(rig.act('a', 'send', { bytes: '01 02 03', gap: '2ms' }).finish('a')).toBeCloseTo(30 * BIT + 0.004, 9);
});

test('a byte arrives in the middle of its stop bit', () => {
  const rig = new BenchRig(port('b', { fromChip: 'P0.0' }));
  play(rig, '1 0 10001100');
  expect(received(rig.drive('P0.0', 'high').run(0.49 * BIT), 'b')).toEqual([]);
  expect(received(rig.run(0.02 * BIT), 'b')).toEqual([0x31]);
});

test.each([
  ['framing', '1 0 10001100 1 0 1'],
  ['parity', '1 0 10001100 0 1 1'],
])('drops a byte with a %s error, and takes the next', (error, bits) => {
  const rig = new BenchRig(port('b', { fromChip: 'P0.0', parity: 'even' }));
  play(rig, `${bits} 0 01001100 1 1`);
  expect(received(rig, 'b')).toEqual([0x32]);
  expect(rig.warnings.join()).toContain(`${error} error`);
});

test('a short glitch is no start bit', () => {
  const rig = new BenchRig(port('b', { fromChip: 'P0.0' }));
  play(rig, '1');
  rig.drive('P0.0', 'low').run(BIT / 4);
  play(rig, '111111111111');
  expect(rig.view('b')).toMatchObject({ received: 0, dropped: 0 });
});

test('on one pin it drives only while sending, and does not hear itself', () => {
  const both = { fromChip: 'P0.0', toChip: 'P0[0]' };
  const rig = new BenchRig({ id: 'up', type: 'pull-up', pin: 'P0.0' }, port('a', both), port('b', both)).run(BIT);
  rig.act('a', 'send', { text: 'µ' }).finish('a');
  rig.act('b', 'send', { text: 'ok' }).finish('b');
  expect([received(rig, 'a'), received(rig, 'b')]).toEqual([
    [0x6f, 0x6b],
    [0xc2, 0xb5],
  ]);
  expect(rig.warnings.join()).not.toContain('both ways');
});

test('keeps what it has received when its rate is changed', () => {
  const rig = new BenchRig(port('b', { fromChip: 'P0.0' }));
  play(rig, '1 0 10001100 1');
  rig.machine.apply({ type: 'change-part', id: 'b', part: port('b', { fromChip: 'P0.0', baud: 300 }) });
  expect(received(rig, 'b')).toEqual([0x31]);
});
