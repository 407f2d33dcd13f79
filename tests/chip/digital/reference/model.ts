/*
 * A plain model of two rows of digital blocks, which works out every net at every edge of SYSCLKX2. It shares no code
 * with the fast model. Registers are objects' fields under the manual's names.
 */
import { functionOf } from './functions.ts';

const bit = (value, n) => (value >> n) & 1;
const zeros = (length, value = 0) => Array.from({ length }, () => value);

class Chain {
  data = 0;
  control = 0;
  clock = 0;
  on = false;
  captureAt = null;

  constructor(model, blocks) {
    Object.assign(this, { model, blocks, head: blocks[0], top: blocks.at(-1), does: functionOf(blocks[0].FN) });
    this.state = this.does.start(this);
  }

  wide(name, value) {
    if (value === undefined) return this.blocks.reduceRight((sum, block) => sum * 256 + block[name], 0);
    return this.blocks.forEach((block, i) => (block[name] = Math.floor(value / 256 ** i) % 256));
  }

  // prettier-ignore
  static {
    const getters = {
      P() { return this.wide('DR1'); },
      cr0() { return this.head.CR0; }, cr1() { return this.head.CR1; }, mode() { return (this.head.FN >> 3) & 3; },
      topCr0() { return this.top.CR0; }, topCr1() { return this.top.CR1; }, topMode() { return (this.top.FN >> 3) & 3; },
      dataNow() { return this.model.dataInput(this.head) ^ bit(this.head.FN, 7); },
    };
    for (const [name, get] of Object.entries(getters)) Object.defineProperty(this.prototype, name, { get });
    for (const [name, register] of [['N', 'DR0'], ['C', 'DR2']])
      Object.defineProperty(this.prototype, name, {
        get() { return this.wide(register); },
        set(value) { this.wide(register, value); },
      });
  }

  selected = () => this.model.killInput(this.head) ^ bit(this.cr1, 3);
  previous = () => this.model.blocks[this.head.index - 1]?.out ?? 0;
  post = () => (this.top.posted |= 1 - this.top.irq);
  capture = (from) => (this.captureAt = { step: this.model.step + 4, from });

  disable() {
    this.head.CR0 &= ~1;
    this.readEnable();
  }

  readEnable() {
    if (this.on === !!(this.cr0 & 1)) return;
    this.on = !this.on;
    this.data = this.on ? this.dataNow : 0;
    this.control = this.on ? (this.does.control?.(this) ?? 0) : 0;
    this.captureAt = null;
    this.state = this.does.start(this);
    if (this.on) this.tell('enabled');
  }

  tell(event, ...details) {
    return this.does[event]?.(this, this.state, ...details);
  }

  /** True if the clock moved. */
  followClock() {
    const clock = this.model.clockOf(this.head);
    if (clock === this.clock) return false;
    this.clock = clock;
    if (this.on) this.tell(clock ? 'rise' : 'fall');
    return true;
  }

  takeInputs(data, control) {
    let changed = false;
    for (const [name, level] of Object.entries({ data, control })) {
      if (!this.on || this[name] === level) continue;
      this[name] = level;
      this.tell(`${name}Changed`);
      changed = true;
    }
    return changed;
  }
}

export class ReferenceModel {
  step = 0;
  sysclk = 1;
  doubled = 1;
  pins = zeros(8);
  /** Odd globals only: the pins of port 1 drive GIO[3:0], and the LUTs drive GOO[7:4], which may loop back. */
  inputs = zeros(8, 1);
  outputs = zeros(8, 1);
  loopBack = 0;
  dividers = zeros(3).map(() => ({ divisor: 1, count: 0, level: 1, source: 1 }));
  vc3Source = 0;
  rows = zeros(2).map(() => ({
    RI: 0,
    SYN: 0,
    IS: 0,
    LT0: 0,
    LT1: 0,
    RO0: 0,
    RO1: 0,
    DSM: 0,
    bc: 1,
    first: zeros(4, 1),
    second: zeros(4, 1),
    in: zeros(4, 1),
    out: zeros(4, 1),
    lut: zeros(4),
  }));
  blocks = zeros(8).map((_, index) => ({
    index,
    row: this.rows[index >> 2],
    DR0: 0,
    DR1: 0,
    DR2: 0,
    CR0: 0,
    CR1: 0,
    FN: 0,
    IN: 0,
    OU: 0,
    out: 0,
    aux: 0,
    irq: 0,
    posted: 0,
    retimed: 0,
  }));
  chains = [];

  constructor() {
    this.regroup();
  }

  chainOf(block) {
    return this.chains.find((chain) => chain.blocks.includes(block));
  }

  regroup() {
    const groups = [];
    for (const block of this.blocks) {
      const before = this.blocks[block.index - 1];
      const joins = before && block.IN >> 4 === 3 && !bit(before.FN, 5) && (before.FN & 7) === (block.FN & 7);
      if (joins && (block.FN & 7) < 4 && groups.at(-1).length < 4) groups.at(-1).push(block);
      else groups.push([block]);
    }
    const kind = ({ FN }) => FN & ((FN & 7) === 5 ? 15 : 7);
    this.chains = groups.map((blocks) => {
      const old = this.chainOf(blocks[0]);
      if (old?.head === blocks[0] && old.blocks.length === blocks.length && old.kind === kind(blocks[0])) return old;
      for (const block of blocks) block.out = block.aux = block.irq = 0;
      return Object.assign(new Chain(this, blocks), { kind: kind(blocks[0]), clock: this.clockOf(blocks[0]) });
    });
  }

  dataInput({ IN, row, index }) {
    return [0, 1, row.bc, this.blocks[index - 1]?.out ?? 0, 0, 0, 0, 0, ...row.out, ...row.in][IN >> 4];
  }

  killInput({ CR0, row }) {
    return [0, 1, row.bc, this.dividers[2].level, ...row.in, ...row.out, 0, 0, 0, 0][CR0 >> 4];
  }

  clockInput({ IN, row, index }) {
    const [vc1, vc2, vc3] = this.dividers.map(({ level }) => level);
    return [0, vc3, row.bc, this.blocks[index - 1]?.out ?? 0, this.doubled, vc1, vc2, 0, ...row.out, ...row.in][
      IN & 15
    ];
  }

  clockOf(block) {
    return [this.clockInput(block), block.retimed, block.retimed, this.sysclk][block.OU >> 6];
  }

  /** To the next edge of SYSCLKX2. */
  advance() {
    this.step++;
    this.doubled = +(this.step % 2 === 0);
    this.sysclk = +(this.step % 4 < 2);
    const rises = [false, this.step % 4 === 0, this.doubled, false];
    for (const block of this.blocks) if (rises[block.OU >> 6]) block.retimed = block.clockBefore;
    if (rises[1]) for (const row of this.rows) [row.first, row.second] = [row.selected, row.first];
    this.dividers.forEach((divider, n) => {
      const [vc1, vc2] = this.dividers.map(({ level }) => level);
      const source = [this.sysclk, vc1, [this.sysclk, vc1, vc2, this.doubled][this.vc3Source]][n];
      if (source > divider.source) divider.count = (divider.count + 1) % divider.divisor;
      divider.source = source;
      divider.level = divider.divisor === 1 ? source : +(divider.count < divider.divisor >> 1);
    });
    this.settleClocks();
    for (const chain of this.chains)
      if (chain.captureAt?.step === this.step) chain.tell('captured', chain.captureAt.from);
    this.settle();
  }

  /** Data inputs are taken only once all clock edges have acted, so every edge sees them as they were before it. */
  settle() {
    for (let changed = true; changed;) {
      this.settleClocks();
      const inputs = this.chains.map((chain) => [chain.dataNow, chain.does.control?.(chain) ?? 0]);
      changed = this.chains.filter((chain, i) => chain.takeInputs(...inputs[i])).length > 0;
    }
    for (const block of this.blocks) block.clockBefore = this.clockInput(block);
  }

  /** Blocks take their unsynchronised inputs only from blocks before them, so one pass in order is enough. */
  settleClocks() {
    this.driveInputs();
    for (const chain of this.chains) {
      this.driveRows();
      chain.followClock();
      const { top } = chain;
      const [out, aux, irq] = chain.tell('outputs');
      if (irq > top.irq) top.posted = 1;
      Object.assign(top, { out, aux, irq });
    }
    this.driveRows();
    this.driveGlobals();
    this.driveInputs();
  }

  driveInputs() {
    for (let n = 0; n < 8; n++) {
      if (n < 4) this.inputs[n] = this.pins[n];
      else if (bit(this.loopBack, n)) this.inputs[n] = this.outputs[n];
    }
    for (const row of this.rows) {
      row.selected = row.in.map((_, n) => [1, 1, this.inputs[n], this.inputs[n + 4]][(row.RI >> (2 * n)) & 3]);
      row.in = row.selected.map((level, n) => (bit(row.SYN, n) ? level : row.second[n]));
    }
  }

  driveRows() {
    for (const { row, FN, OU, out, aux } of this.blocks) {
      if (bit(OU, 2)) row.out[OU & 3] = out;
      if (bit(OU, 5)) row.out[(OU >> 3) & 3] = aux;
      if (bit(FN, 6)) row.bc = out;
    }
    if (!this.blocks.slice(4).some(({ FN }) => bit(FN, 6))) this.rows[1].bc = this.rows[0].bc;
  }

  driveGlobals() {
    for (const row of this.rows) {
      const control = this.blocks[row.DSM >> 4]?.out ?? 0;
      const line = (n) => row.out[(n + (bit(row.DSM, n % 4) & control)) % 4];
      for (let n = 0; n < 4; n++) {
        const code = ((row.LT1 * 256 + row.LT0) >> (4 * n)) & 15;
        row.lut[n] = bit(code, 3 - 2 * (bit(row.IS, n) ? row.in[n] : line(n)) - line(n + 1));
        if (bit(row.RO1 * 256 + row.RO0, 4 * n + 3)) this.outputs[n + 4] = row.lut[n];
      }
    }
  }

  writeBlock(index, name, value) {
    const block = this.blocks[index];
    const old = block[name];
    block[name] = value;
    this.regroup();
    const chain = this.chainOf(block);
    if (name !== 'CR0' || block === chain.head) chain.tell(name, block, old);
    // Choosing another clock is not an edge.
    chain.clock = this.clockOf(chain.head);
    chain.readEnable();
    if (chain.on) chain.takeInputs(chain.dataNow, chain.does.control?.(chain) ?? 0);
    this.settle();
  }

  peek(index, name) {
    const block = this.blocks[index];
    const chain = this.chainOf(block);
    return (name === 'CR0' && block === chain.head ? chain.tell('status') : undefined) ?? block[name];
  }

  read(index, name) {
    const block = this.blocks[index];
    const value = name === 'DR0' ? 0 : this.peek(index, name);
    this.chainOf(block).tell(`read${name}`, block);
    this.settle();
    return value;
  }

  /** Dividers that are given a new divisor or source start over at the source's next rise. */
  setDividers(divisors, vc3Source) {
    const restart = divisors.map((divisor, n) => divisor !== this.dividers[n].divisor);
    restart[1] ||= restart[0];
    // A divider by one only passes its own source on.
    const root = (source) => (source > 0 && source < 3 && divisors[source - 1] === 1 ? root(source - 1) : source);
    restart[2] ||= root(vc3Source) !== root(this.vc3Source) || [false, ...restart.slice(0, 2), false][vc3Source];
    this.vc3Source = vc3Source;
    this.dividers.forEach((divider, n) => {
      const [vc1, vc2] = this.dividers.map(({ level }) => level);
      const source = [this.sysclk, vc1, [this.sysclk, vc1, vc2, this.doubled][vc3Source]][n];
      const divisor = divisors[n];
      if (restart[n])
        Object.assign(divider, { divisor, count: divisor - 1, source, level: divisor === 1 ? source : 0 });
    });
    this.settle();
  }
}
