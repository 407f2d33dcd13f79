/*
 * The block functions as the manual tells them: one clock edge at a time, with no arithmetic on time. Each function is
 * given its chain `c`, with the wide registers N (DR0), P (DR1) and C (DR2), and a state `s` that enabling empties.
 */

const bit = (value, n) => (value >> n) & 1;
const parity = (byte, cr0) => (byte.toString(2).replaceAll('0', '').length & 1) ^ bit(cr0, 2);

const killSource = (c) => (c.cr1 & 4 || c.topCr1 & 1 ? c.selected() : null);
const reloading = (c) => c.control && (c.cr1 & 6) === 4;

function killChanged(c, enabling) {
  if (c.control && c.topCr1 & 1 && !enabling) c.post();
  if (c.control && (c.cr1 & 6) === 6) c.disable();
}

/** False if KILL or the end of a multi-shot took this edge. */
function mayCount(c, s, reload) {
  if (reloading(c)) {
    Object.assign(s, { tc: 0, cmp: 0, late: 0, shots: 0 });
    c.N = reload;
    return false;
  }
  if (c.cr1 >> 4 && s.shots >= c.cr1 >> 4) {
    c.disable();
    return false;
  }
  return true;
}

function counting(isTimer) {
  const buffered = (c) => !isTimer && bit(c.cr0, 1);
  return {
    control: killSource,
    start: (c) => ({ tc: 0, cmp: 0, late: 0, shots: 0, compare: c.C }),
    enabled: (c) => killChanged(c, true),
    controlChanged: (c) => killChanged(c),
    rise(c, s) {
      if (!mayCount(c, s, c.P)) return;
      const gate = isTimer ? 1 : c.data;
      s.late = s.cmp;
      s.tc = +(gate && c.N === 0);
      s.cmp = +(c.mode & 2 ? c.N < s.compare : c.N <= s.compare);
      if (s.tc) s.compare = c.C;
      if (s.tc && c.cr1 >> 4) s.shots++;
      if (gate) c.N = s.tc ? c.P : c.N - 1;
    },
    outputs(c, s) {
      const shown = +!reloading(c);
      const tc = shown & s.tc & +!(isTimer && !bit(c.topCr0, 2) && c.clock);
      const cmp = shown & (bit(c.topCr0, 3) && c.clock ? s.late : s.cmp);
      const irq = c.topCr1 & 1 || (isTimer && bit(c.topCr0, 1)) ? 0 : c.topMode & 1 ? cmp : tc;
      return isTimer ? [tc, cmp, irq] : [cmp, tc, irq];
    },
    dataChanged: (c) => isTimer && c.data && c.capture(0),
    captured(c, s, from) {
      for (const block of c.blocks.slice(from)) block.DR2 = block.DR0;
      s.compare = c.C;
      if (bit(c.topCr0, 1) && !(c.topCr1 & 1)) c.post();
    },
    DR1: (c, s, block) => c.on || (block.DR0 = block.DR1),
    DR2(c, s, block, old) {
      if (isTimer && c.on) block.DR2 = old;
      else if (!buffered(c)) s.compare = c.C;
    },
    readDR0(c, s, block) {
      if (isTimer && c.on) return c.data || c.capture(c.blocks.indexOf(block));
      block.DR2 = block.DR0;
      if (!buffered(c)) s.compare = c.C;
    },
  };
}

const topOf = (c) => (c.P ? Math.floor(c.N / 2 ** Math.floor(Math.log2(c.P))) % 2 : 0);

const crcprs = {
  control: killSource,
  start: () => ({ cmp: 0, shots: 0 }),
  enabled: (c) => killChanged(c, true),
  controlChanged: (c) => killChanged(c),
  rise(c, s) {
    if (bit(c.cr0, 1) || !mayCount(c, s, c.C)) return;
    s.cmp = +[c.N === c.C, c.N <= c.C, c.N === c.C, c.N < c.C][c.mode];
    if (s.cmp && c.cr1 >> 4) s.shots++;
    const feedback = bit(c.cr0, 2) ? 0 : topOf(c) ^ c.data;
    c.N = (((c.N ^ (feedback ? c.P : 0)) >>> 0) * 2 + (bit(c.cr0, 2) ? c.data : feedback)) % 256 ** c.blocks.length;
  },
  outputs(c, s) {
    if (c.on && bit(c.cr0, 1)) return [c.dataNow, c.clock, c.dataNow];
    return c.on && !reloading(c) ? [topOf(c), s.cmp, c.topCr1 & 1 ? 0 : s.cmp] : [0, 0, 0];
  },
  DR2: (c, s, block) => c.on || (block.DR0 = block.DR2),
  readDR0: (c, s, block) => (block.DR2 = block.DR0),
};

/** After an asynchronous KILL begins, the outputs stay off until the clock has risen and then fallen. */
const maskRise = (s) => s.mask === 'rise' && (s.mask = 'fall');
const maskFall = (s) => s.mask === 'fall' && (s.mask = null);

function twoPhase({ killInterrupts, restart, ...own }) {
  const obey = (c, s) => {
    if (!c.data) return;
    if (c.mode === 1) c.disable();
    else if (c.mode) s.mask = 'rise';
    else Object.assign(s, { one: 0, two: 0 }, restart(c), void (c.N = c.P));
  };
  return {
    ...own,
    enabled: obey,
    dataChanged(c, s) {
      if (c.data && killInterrupts(c)) c.post();
      obey(c, s);
    },
    rise(c, s) {
      maskRise(s);
      if (!c.data || c.mode !== 0) own.rise(c, s);
    },
    fall(c, s) {
      maskFall(s);
      s.late = 0;
    },
    outputs(c, s) {
      const [one, two] = c.data || s.mask ? [0, 0] : s.late ? [1, 0] : [s.one, s.two];
      return [one, two, killInterrupts(c) ? 0 : one];
    },
    DR1: (c, s, block) => (!c.on || (c.data && c.mode === 0)) && (block.DR0 = block.DR1),
    readDR0: (c, s, block) => (block.DR2 = block.DR0),
  };
}

const deadBand = twoPhase({
  control: (c) => (bit(c.cr0, 1) ? bit(c.cr0, 2) : c.previous()),
  killInterrupts: (c) => c.cr1 & 1,
  start: (c) => ({ one: 0, two: 0, reference: c.control, counting: false }),
  restart: (c) => ({ counting: false, reference: c.control }),
  controlChanged: (c, s) => c.data && c.mode === 0 && (s.reference = c.control),
  rise(c, s) {
    if (c.control !== s.reference) Object.assign(s, { one: 0, two: 0, counting: true, reference: c.control });
    else if (s.counting && c.N > 0) return void c.N--;
    else if (s.counting) Object.assign(s, { counting: false, one: s.reference, two: 1 - s.reference });
    else return;
    c.N = c.P;
  },
});

const pwmIdle = (c) => ({ reference: 0, dead: 0, shots: 0, late: 0, compare: c.C });
const pwmdbl = twoPhase({
  control: (c) => (c.cr1 >> 4 && !bit(c.cr0, 1) ? c.selected() : null),
  killInterrupts: (c) => bit(c.topCr0, 2),
  start: (c) => ({ ...pwmIdle(c), one: 0, two: 0, start: c.control, shots: bit(c.cr0, 1) ? c.cr1 >> 4 : 0 }),
  restart: pwmIdle,
  CR0: (c, s) => bit(c.cr0, 1) && (s.shots ||= c.cr1 >> 4),
  rise(c, s) {
    const burst = c.cr1 >> 4;
    const running = !burst || s.shots > 0;
    const reference = +(running && c.N > s.compare);
    if (reference !== s.reference || s.dead) {
      s.dead = reference === s.reference ? s.dead - 1 : [0, 1, 2, 4, 8, 16, 32, 64][c.topCr1 & 7];
      s.late = s.one && !reference && bit(c.topCr0, 3);
      Object.assign(s, { reference, one: s.dead ? 0 : reference, two: s.dead ? 0 : 1 - reference });
    }
    if (!running) s.shots = c.control && !s.start ? burst : 0;
    else if (c.N > 0) c.N--;
    else {
      c.N = c.P;
      s.compare = c.C;
      if (burst && --s.shots === 0 && c.control) s.shots = burst;
    }
    s.start = c.control;
  },
});

function dsmKill(c, s) {
  if (c.control && c.mode & 2) c.disable();
  else if (c.control) s.mask = 'rise';
}

const dsm = {
  control: (c) => c.selected(),
  start: () => ({ borrow: 0 }),
  enabled: dsmKill,
  controlChanged(c, s) {
    if (c.control && c.cr1 & 1) c.post();
    dsmKill(c, s);
  },
  rise(c, s) {
    maskRise(s);
    s.borrow = +(c.N < c.C);
    c.N = (c.N - c.C) & 0xff;
  },
  fall: (c, s) => maskFall(s),
  outputs: (c, s) =>
    !c.on || c.control || s.mask
      ? [0, 0, 0]
      : [c.mode & 1 ? +(s.borrow === c.dataNow) : s.borrow & c.dataNow, s.borrow, c.cr1 & 1 ? 0 : s.borrow],
  DR1: (c, s, block) => c.on || (block.DR0 = block.DR1),
};

const transmitter = {
  start: () => ({ edges: 0, frame: [], line: 1, index: -1, full: 0, complete: 0, readyAt: null, used: 0 }),
  rise(c, s) {
    if (++s.edges % 8 === 0 && s.full) s.readyAt ??= s.edges + 12;
    if (s.edges % 8 !== 4) return;
    if (s.index >= 0) {
      s.index++;
      s.line = s.index <= 8 ? c.N & 1 : s.index === 9 && bit(c.cr0, 1) ? s.parity : 1;
      if (s.index <= 8) c.N >>= 1;
      if (s.index > 9 + bit(c.cr0, 1)) Object.assign(s, { index: -1, complete: 1 });
    }
    if (s.index >= 0 || s.readyAt === null || s.edges < s.readyAt) return;
    c.N = c.P;
    Object.assign(s, { index: 0, line: 0, full: 0, used: 1, readyAt: null, parity: parity(c.P, c.cr0) });
  },
  outputs: (c, s) => [
    s.line,
    +!(s.index >= 1 && s.index <= 8 && s.edges % 8 >= 4),
    c.mode & 2 ? s.complete : s.used & ~s.full,
  ],
  DR1: (c, s) => (s.full = +c.on),
  status: (c, s) => (c.cr0 & 7) | (s.full ? 0 : 0x10) | (s.complete << 5),
  readCR0: (c, s) => (s.complete = 0),
};

const receiver = {
  start: () => ({ edge: 0, flags: 0, parity: 0 }),
  rise(c, s) {
    if (s.edge === 0 && c.data) return;
    const stop = bit(c.cr0, 1) ? 84 : 76;
    const edge = ++s.edge;
    if (edge === 3 && c.data) s.edge = 0;
    else if (edge === 3) s.flags |= 0x10;
    if (edge >= 12 && edge <= 68 && edge % 8 === 4) c.N = (c.N >> 1) | (c.data << 7);
    if (edge === 76 && stop === 84) s.parity = c.data;
    if (edge >= stop - 4 && edge % 8 === 0 && s.flags & 0x08) s.flags |= 0x40;
    if (edge < stop || edge % 8 !== 4) return;
    c.C = c.N;
    s.edge = 0;
    s.flags = (s.flags & ~0x10) | 0x08 | (c.data ? 0 : 0x20);
    if (stop === 84 && s.parity !== parity(c.N, c.cr0)) s.flags |= 0x80;
  },
  outputs: (c, s) => [c.dataNow, +!(s.edge >= 8 && s.edge < 72 && s.edge % 8 < 4), bit(s.flags, 3)],
  DR2: (c, s, block, old) => (block.DR2 = old),
  readDR2: (c, s) => (s.flags &= ~0x08),
  status: (c, s) => (c.cr0 & 7) | s.flags,
  readCR0: (c, s) => (s.flags &= 0x18),
};

const shifted = (c, s) => (bit(c.cr0, 7) ? (c.N >> 1) | (s.sample << 7) : ((c.N << 1) | s.sample) & 0xff);

const spiMaster = {
  start: () => ({ k: 0, t: -1, full: 0, noticed: 0, used: 0, flags: 0, sample: 0 }),
  rise(c, s) {
    s.k ^= 1;
    if (s.t >= 0) {
      s.t++;
      if (s.t % 2) s.sample = c.data;
      else if (s.t <= 14) c.N = shifted(c, s);
      if (s.t === 14 && s.flags & 0x08) s.flags |= 0x40;
      if (s.t === 15) [c.C, s.flags] = [shifted(c, s), s.flags | 0x08];
      if (s.t === (bit(c.cr0, 2) ? 15 : 16)) s.flags |= 0x20;
      if (s.t === 16) s.t = -1;
    }
    if (!s.k) s.noticed = s.full;
    else if (s.t < 0 && s.noticed) [c.N, s.t, s.full, s.used] = [c.P, 0, 0, 1];
  },
  outputs: (c, s) => [
    bit(c.N, bit(c.cr0, 7) ? 0 : 7),
    bit(c.cr0, 1) ^ (s.t < 0 ? 0 : bit(c.cr0, 2) ? s.k : 1 - s.k),
    c.mode & 2 ? bit(s.flags, 5) : s.used & ~s.full,
  ],
  DR1: (c, s) => (s.full = +c.on),
  DR2: receiver.DR2,
  readDR2: receiver.readDR2,
  status: (c, s) => (c.cr0 & 0x87) | s.flags | (s.full ? 0 : 0x10),
  readCR0: (c, s) => (s.flags &= 0x08),
};

/** The SPI slave is left out: the fast model takes it edge by edge too. */
export function functionOf(fn) {
  const serial = fn & 8 ? transmitter : receiver;
  return [counting(true), counting(false), crcprs, pwmdbl, deadBand, serial, spiMaster, dsm][fn & 7];
}
