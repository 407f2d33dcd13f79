import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { Offers } from '../../../src/lab/offers/offers.ts';
import { findSignal } from '../../../src/lab/recording/signals.ts';
import { Recording } from '../../../src/lab/recording/recording.ts';
import { Rig } from '../../support/rig.ts';

function watch(source) {
  const rig = new Rig(source, { chip: 'CY8C28445' });
  const offers = new Offers(rig.machine);
  return { rig, offers };
}

function example(id) {
  const { rig, offers } = watch(readFileSync(`public/examples/${id}.asm`, 'utf8'));
  return { rig: rig.run(0.2), offers };
}

test.each([
  ['lcd-clock', { type: 'lcd', port: 2, columns: 16, rows: 2 }],
  // 24 MHz / 26 / 8
  ['serial-shell', { type: 'serial', baud: 115_385, fromChip: 'P2[7]', toChip: 'P1[6]', parity: 'none' }],
  ['i2c-memory', { type: 'i2c-memory', sda: 'P1[5]', scl: 'P1[7]', address: 0x50 }],
  ['spi-memory', { type: 'spi-memory', sck: 'P1[3]', mosi: 'P1[4]', miso: 'P1[5]' }],
])('%s is offered its part, until it has one', (id, part) => {
  const { rig, offers } = example(id);
  expect(offers.list()).toMatchObject([{ part }]);
  rig.machine.apply({ type: 'add-part', part: offers.list()[0].part });
  expect(offers.list()).toEqual([]);
});

test('a terminal at the wrong rate is offered the right one, and one that is close enough is not', () => {
  const { rig, offers } = example('serial-shell');
  const part = { id: 'pc', type: 'serial', baud: 9600, fromChip: 'P2.7', toChip: 'P1.6' };
  rig.machine.apply({ type: 'add-part', part });
  expect(offers.list()).toMatchObject([{ corrects: true, part: { id: 'pc', baud: 115_385 } }]);
  rig.machine.apply({ type: 'change-part', id: 'pc', part: { ...part, baud: 115_200 } });
  expect(offers.list()).toEqual([]);
});

test('a receiver on a pin that the chip has also sent on is offered a half-duplex terminal', () => {
  const { rig } = example('serial-shell');
  const recording = new Recording(rig.chip);
  recording.watch(findSignal(rig.chip, 'P1[6]'));
  const offers = new Offers(rig.machine, recording);
  rig.write({ PRT1GS: 0, PRT1DM0: 0x40, PRT1DM1: 0, PRT1DM2: 0 });
  for (let edge = 0; edge < 20; edge++) rig.write({ PRT1DR: edge & 1 ? 0x40 : 0 }).run(1e-5);
  rig.write({ PRT1GS: 0x40, PRT1DM0: 0, PRT1DM1: 0x40 });
  expect(offers.list()[0].part).toMatchObject({ fromChip: 'P1[6]', toChip: 'P1[6]' });
});

test('an I2C slave is offered a master', () => {
  const { rig, offers } = watch('halt');
  rig.write({ I2C0_CFG: 0x01 });
  expect(offers.list()).toMatchObject([{ part: { type: 'i2c-master', sda: 'P1[5]', scl: 'P1[7]' } }]);
});

test('a port that counts is no LCD, and text put at 54h means four rows of twenty', () => {
  const { rig, offers } = watch('halt');
  rig.write({ PRT0DM0: 0xff, PRT0DM1: 0, PRT0DM2: 0 });
  for (let count = 0; count < 512; count++) rig.write({ PRT0DR: count & 0xff });
  expect(offers.list()).toEqual([]);
  for (const nibble of [3, 3, 3, 2, 0x2, 0x8, 0xd, 0x4]) rig.write({ PRT0DR: 0x10 | nibble }).write({ PRT0DR: nibble });
  expect(offers.list()).toMatchObject([{ part: { port: 0, columns: 20, rows: 4 } }]);
});
