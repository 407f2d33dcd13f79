/*
 * Random designs for two rows, and random things to do to them while they run. They avoid what has no one right answer
 * on the chip either: two drivers on a line, and loops or two-input logic with no synchroniser in the way of a clock.
 */

const TIMER = 0;
const DEAD_BAND = 4;
const SPI = 6;

/** `random(n)` gives a whole number below n. */
export function randomDesign(random) {
  const pick = (choices) => choices[random(choices.length)];
  const chance = (one) => +(random(one) === 0);
  const small = () => (chance(8) ? random(256) : random(7));
  const blocks = [];
  const lines = [[], []];
  const broadcaster = [null, null];

  /** Codes for the lines and broadcast that blocks before this one drive, and for the row inputs. */
  const sourcesOf = (index, codes) => {
    const row = index >> 2;
    const driven = [0, 1, 2, 3].filter((n) => lines[row][n] < index);
    const broadcast = broadcaster[row] !== null && broadcaster[row] < index ? [2] : [];
    return [...broadcast, ...driven.map((n) => codes.out + n), codes.in + random(4), codes.in + random(4)];
  };
  const input = (index, fn) => {
    const sources = sourcesOf(index, { out: 8, in: 12 });
    const usual = fn === TIMER || fn === 3 || fn === DEAD_BAND ? 0 : 1;
    return (pick([usual, usual, usual, 0, 1, ...sources]) << 4) | pick([1, 3, 4, 4, 5, 5, 6, ...sources]);
  };
  const control = (index) => (pick([0, 0, 3, ...sourcesOf(index, { out: 8, in: 4 })]) << 4) | (chance(2) * random(16));
  const takeLine = (index) => {
    const line = random(4);
    if (lines[index >> 2][line] !== undefined) return null;
    lines[index >> 2][line] = index;
    return line;
  };

  while (blocks.length < 8) {
    const first = blocks.length;
    const fn = pick(first & 2 ? [0, 1, 2, 3, 4, 5, 5, 5, 6, 6, 7] : [0, 0, 1, 1, 1, 2, 3, 4]);
    const length = fn < DEAD_BAND && chance(3) ? Math.min(2 + chance(4), 8 - first) : 1;
    const mode = fn === SPI ? 2 * random(2) : random(4);
    const IN = input(first, fn);
    const CR0 = control(first);
    const resync = pick([0, 0, 1, 1, 2, 3]) << 6;
    for (let index = first; index < first + length; index++) {
      const last = index === first + length - 1;
      const [primary, auxiliary] = last ? [takeLine(index), chance(2) ? takeLine(index) : null] : [null, null];
      const broadcasts = last && broadcaster[index >> 2] === null && chance(3);
      if (broadcasts) broadcaster[index >> 2] = index;
      blocks.push({
        FN: (chance(6) << 7) | (broadcasts << 6) | (last << 5) | (mode << 3) | fn,
        IN: index === first ? IN : 0x30 | (IN & 15),
        OU: resync | (primary === null ? 0 : 4 | primary) | (auxiliary === null ? 0 : 0x20 | (auxiliary << 3)),
        CR1: fn === SPI || !chance(3) ? 0 : (chance(2) * random(4) * 16) | random(16),
        DR1:
          index === first || fn === 2 ? (fn >= 2 && fn !== 3 && fn !== DEAD_BAND ? random(256) : small()) : chance(3),
        DR2: index === first ? (fn === 7 ? random(256) : small()) : chance(3),
        CR0: index === first ? CR0 | 1 : CR0 & ~1,
        head: index === first,
        // Later changes choose among sources that were already there, which keeps the design free of loops.
        otherInputs: [input(first, fn), input(first, fn)],
        otherControls: [control(first), CR0, CR0],
      });
    }
  }

  const owners = random(16);
  const rows = [0, 1].map((row) => {
    const looped = random(16);
    const toGlobal = (n) => (((owners >> n) & 1) === row ? 8 : 0);
    return {
      RI: [0, 1, 2, 3].reduce((byte, n) => byte | ((2 + ((looped >> n) & 1)) << (2 * n)), 0),
      SYN: random(16) & ~looped,
      IS: random(16) & random(16),
      LT0: chance(2) ? 0x33 : random(256),
      LT1: chance(2) ? 0x33 : random(256),
      RO0: toGlobal(0) | (toGlobal(1) << 4),
      RO1: toGlobal(2) | (toGlobal(3) << 4),
      DSM: chance(5) * random(256),
    };
  });

  const dividers = () => ({ dividers: [1 + random(4), 1 + random(3), 1 + random(5)], vc3Source: random(4) });
  const action = () => {
    const block = random(8);
    const { head, otherInputs, otherControls, FN } = blocks[block];
    return pick([
      () => ({ pin: random(4), level: random(2) }),
      () => ({ pin: random(4), level: random(2) }),
      () => ({ block, name: 'DR1', value: (FN & 7) > DEAD_BAND ? random(256) : head ? small() : chance(3) }),
      () => ({ block, name: 'DR2', value: head ? small() : chance(3) }),
      () => ({ block, name: 'CR0', value: (pick(otherControls) & ~1) | (head && !chance(4)) }),
      () => ({ block, name: pick(['DR0', 'DR2', 'CR0']) }),
      () => (head ? { block, name: 'IN', value: pick(otherInputs) } : { clear: true }),
      () => ({ row: random(2), name: pick(['LT0', 'LT1']), value: random(256) }),
      () => ({ clear: true }),
      () => (chance(4) ? dividers() : { inspect: true }),
    ])();
  };

  const setUp = [
    dividers(),
    ...rows.flatMap((registers, row) => Object.entries(registers).map(([name, value]) => ({ row, name, value }))),
    ...[['FN', 'IN', 'OU', 'CR1', 'DR1', 'DR2'], ['CR0']].flatMap((names) =>
      blocks.flatMap((registers, block) => names.map((name) => ({ block, name, value: registers[name] }))),
    ),
  ];
  return { setUp, action };
}
