import { expect, test } from 'vitest';
import { BenchRig } from '../bench-rig.ts';

const BUS = { sck: 'P0.0', mosi: 'P0.1', miso: 'P0.2', cs: 'P0.3' };
const master = { id: 'host', type: 'spi-master', ...BUS };
const memory = { id: 'ram', type: 'spi-memory', ...BUS };

function exchange(rig, write) {
  rig.act('host', 'spi', { write }).finish('host');
  return rig.view('host').outcomes.at(-1).read;
}

function clock(rig, bits) {
  for (const bit of bits)
    for (const level of ['low', 'high'])
      rig
        .drive(BUS.mosi, Number(bit) * 5)
        .drive(BUS.sck, level)
        .run(1e-6);
}

test.each([0, 1, 2, 3])('in mode %i the data is steady across the sampling edge', (mode) => {
  const rig = new BenchRig({ ...master, mode }, { id: 'loop', type: 'wire', from: BUS.mosi, to: BUS.miso });
  expect(rig.level(BUS.sck)).toBe(mode >> 1);
  const [sck, mosi, cs] = [BUS.sck, BUS.mosi, BUS.cs].map((pin) => rig.edges(pin));
  expect(exchange(rig, 'A6 01')).toEqual([0xa6, 0x01]);
  const sampling = sck.filter((_, i) => i % 2 === (mode & 1));
  const bitsAt = (shift) => sampling.map(({ time }) => mosi.findLast((edge) => edge.time <= time + shift).level);
  for (const shift of [-100, 100]) expect(bitsAt(shift).join('')).toBe('1010011000000001');
  expect([cs[0].time < sck[0].time, cs[1].time > sck[31].time]).toEqual([true, true]);
});

test('the memory writes and reads in sequence, round its end, and keeps a status', () => {
  const rig = new BenchRig(master, memory);
  exchange(rig, '01 41');
  exchange(rig, '02 FF FF 12 34');
  expect(exchange(rig, '05 00')[1]).toBe(0x41);
  expect(exchange(rig, '03 7F FF 00 00').slice(3)).toEqual([0x12, 0x34]);
  expect(rig.bench.part('ram').bytes[0]).toBe(0x34);
  expect(rig.machine.pin(BUS.miso).winner).toBeNull();
});

test('a partial byte is dropped at deselect', () => {
  const rig = new BenchRig(memory);
  clock(rig, '101');
  rig.drive(BUS.cs, 'high').run(1e-6);
  clock(rig, '11111111');
  rig.drive(BUS.cs, 'low').run(1e-6);
  clock(rig, '00000101');
  expect(rig.bench.part('ram').written.since(0)).toEqual([5]);
});

test('without a chip select the memory only listens', () => {
  const rig = new BenchRig(master, { ...memory, cs: undefined, contents: { 0: 'FF' } });
  expect(exchange(rig, '03 00 00 00')).toEqual([0, 0, 0, 0]);
  expect(rig.bench.part('ram').written.since(0)).toEqual([3, 0, 0, 0]);
});
