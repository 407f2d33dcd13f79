import { describe, expect, it } from 'vitest';
import { Rig } from '../../support/rig.ts';

const PLACES = [
  { block: 0, select: 0x00, sda: 'P1.5', scl: 'P1.7' },
  { block: 0, select: 0x40, sda: 'P1.0', scl: 'P1.1' },
  { block: 1, select: 0x00, sda: 'P1.2', scl: 'P1.6' },
  { block: 1, select: 0x40, sda: 'P3.0', scl: 'P3.2' },
];

/** Firmware with macros that wait for a byte and log SCR and DR from address 10h on. The pins are open-drain. */
function onBus({ block, select, sda, scl }, configuration, main, parts) {
  const rig = new Rig(`
SCR: equ I2C${block}_SCR
MSCR: equ I2C${block}_MSCR
DATA: equ I2C${block}_DR
    mov [0], 0x10
    mov A, 0x80
    swap A, SP
${main}
    halt
byte: tst reg[SCR], 1
    jz byte
    mov A, reg[SCR]
    and A, 0x4F
    mvi [0], A
    mov A, reg[DATA]
    mvi [0], A
    ret`);
  for (const part of parts) rig.machine.apply({ type: 'add-part', part: { sda, scl, ...part } });
  rig.write({ PRT1DR: 0xff, PRT3DR: 0xff, PRT1DM0: 0xff, PRT3DM0: 0xff, [`I2C${block}_CFG`]: select | configuration });
  return rig;
}

const log = (rig) => rig.ram(0x10, rig.ram(0)[0] - 0x10);
const memory = { id: 'memory', type: 'i2c-memory', address: 0x50, contents: { 3: 'C3 5A' } };
const host = { id: 'host', type: 'i2c-master' };
function transfer(rig, keys, seconds = 0.003) {
  rig.machine.apply({ type: 'act', id: 'host', action: { type: 'i2c', ...keys } });
  return rig.run(seconds).machine.bench.part('host').transfers.outcomes.at(-1);
}
const start = (address) => `mov reg[DATA], ${address}\n mov reg[MSCR], 1\n call byte`;
const send = (byte) => `mov reg[DATA], ${byte}\n mov reg[SCR], 0x04\n call byte`;
const answer = (control) => `mov reg[SCR], ${control}\n call byte`;

describe.each(PLACES)('I2C$block on $sda and $scl', (place) => {
  it('as master writes, restarts and reads', () => {
    const restart = `mov reg[DATA], 0xA1\n mov reg[MSCR], 2\n${answer(0)}`;
    const rig = onBus(
      place,
      2,
      `${start(0xa0)}\n${send(3)}\n${restart}\n${answer(0)}\n${answer(0x10)}\n mov reg[SCR], 0`,
      [memory],
    );
    expect(rig.run(0.0002).peek(`I2C${place.block}_MSCR`)).toBe(0x0c);
    expect(log(rig.run(0.003))).toEqual([0x09, 0xa0, 0x05, 3, 0x09, 0xa1, 0x01, 0xc3, 0x01, 0x5a]);
    expect([rig.peek(`I2C${place.block}_MSCR`), rig.peek(`I2C${place.block}_SCR`), rig.peek('INT_CLR3')]).toEqual([
      0,
      0x20,
      1 << place.block,
    ]);
  });

  it('as slave receives and sends, stretching the clock for its firmware', () => {
    const slowly = 'mov X, 100\n.wait: dec X\n jnz .wait';
    const main = `main: call byte\n${slowly}\n${answer(0x10)}\n${answer(0x10)}\n mov reg[DATA], 0x77\n${answer(0x14)}\n mov reg[SCR], 0`;
    const rig = onBus(place, 1, main, [host]);
    expect(transfer(rig, { address: 0x21, write: '9C', read: 1 })).toMatchObject({
      acknowledged: true,
      accepted: 1,
      read: [0x77],
    });
    expect(log(rig)).toEqual([0x09, 0x42, 0x01, 0x9c, 0x09, 0x43, 0x07, 0x77]);
  });
});

describe('I2C0', () => {
  const [place] = PLACES;

  it.each([
    [0x00, 93_750],
    [0x04, 375_000],
    [0x08, 46_875],
  ])('with rate bits %i clocks at %i Hz', (rate, hertz) => {
    const rig = onBus(place, rate | 2, start(0xa0), [memory]);
    const edges = rig.edges('P1.7');
    rig.run(0.001);
    expect([edges[3].time - edges[1].time, edges[2].time - edges[1].time]).toEqual([
      3.072e9 / hertz,
      3.072e9 / hertz / 2,
    ]);
  });

  it('shows a refused address in LRB, and then stops', () => {
    const rig = onBus(place, 0x12, `${start(0xa2)}\n mov reg[INT_VC], 0\n mov reg[SCR], 4`, [memory]).run(0.001);
    expect([log(rig), rig.peek('I2C0_MSCR'), rig.peek('INT_CLR3')]).toEqual([[0x0b, 0xa2], 0, 1]);
  });

  it('waits while someone holds SCL low', () => {
    const rig = onBus(place, 2, start(0xa0), [memory]).run(50e-6).drive('P1.7', 'low');
    expect(log(rig.run(0.01))).toEqual([]);
    expect(log(rig.drive('P1.7', 'open').run(0.001))).toEqual([0x09, 0xa0]);
  });

  it('with a hardware address is silent for others', () => {
    const rig = onBus(place, 1, `call byte\n mov reg[SCR], 0x10`, [host]).write({ I2C0_ADDR: 0x80 | 0x21 });
    expect([transfer(rig, { address: 0x22, write: '' }).acknowledged, rig.peek('INT_CLR3')]).toEqual([false, 0]);
    expect([transfer(rig, { address: 0x21, write: '' }).acknowledged, log(rig)]).toEqual([true, [0x09, 0x42]]);
  });

  it('loses arbitration to a lower address, and answers it as a slave', () => {
    const rig = onBus(place, 3, `${start(0xa0)}\n${answer(0x10)}\n mov reg[SCR], 0x10`, [host]);
    rig.runUntil(() => rig.peek('I2C0_MSCR') === 1).run(2.5e-6);
    expect(transfer(rig, { address: 0x21, write: '9C' })).toMatchObject({ acknowledged: true, accepted: 1 });
    expect([log(rig), rig.peek('I2C0_MSCR')]).toEqual([[0x49, 0x42, 0x01, 0x9c], 0]);
  });

  it('keeps a Start waiting until the bus is free', () => {
    const rig = onBus(place, 2, `wait: tst reg[MSCR], 8\n jz wait\n${start(0xa1)}`, [host, memory]).run(0.0001);
    expect(transfer(rig, { address: 0x50, write: '01 02' })).toMatchObject({ accepted: 2 });
    expect(log(rig)).toEqual([0x09, 0xa1]);
  });

  it('reports a Stop in the middle of a byte as a bus error', () => {
    const rig = onBus(place, 0x21, '', [memory]);
    const set = (pin, level) => rig.run(5e-6).drive(pin, level);
    set('P1.5', 'low');
    for (let bit = 0; bit < 3; bit++) for (const level of ['low', 'open']) set('P1.7', level);
    set('P1.5', 'open').run(5e-6);
    expect([rig.peek('I2C0_SCR'), rig.peek('INT_CLR3')]).toEqual([0xa0, 1]);
  });

  it('is held in reset, with its pins back on the port, while disabled', () => {
    const rig = onBus(place, 0, '', [memory]).write({ I2C0_DR: 5, I2C0_SCR: 0x14, I2C0_MSCR: 1, PRT1DR: 0 });
    expect([rig.peek('I2C0_DR'), rig.peek('I2C0_SCR'), rig.peek('I2C0_MSCR'), rig.level('P1.5')]).toEqual([0, 0, 0, 0]);
  });
});
