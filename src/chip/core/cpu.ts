import { hex } from '../../sim/format.ts';
import { outside } from '../../sim/outside.ts';
import type { Scheduler } from '../../sim/scheduler.ts';
import type { Timebase } from '../../sim/wave.ts';
import { OPCODES } from '../catalog/opcodes.ts';
import type { Circuit } from './circuit.ts';
import { compute } from './compute.ts';
import { CYCLES_MASK, CYCLES_SHIFT, REFUND_SHIFT, type Flash } from './flash.ts';
import { Handlers } from './handlers.ts';
import type { Interrupts } from './interrupts.ts';
import { CARRY, GIE, ProcessorState, XIO, ZERO } from './processor-state.ts';
import type { Register } from './register.ts';
import { rehearse } from './rehearse.ts';

/** SYSCLK's timebase has four steps a cycle: the edges of SYSCLKX2. */
export const STEPS_PER_SYSCLK = 4;

const INTERRUPT_ENTRY_CYCLES = 13;
const RETI_CYCLES = 10;
const HALT = 0x30;
/** Keeps a cycle count a small integer. */
const LONGEST_BURST = 1 << 24;

/** By opcode, 1 for the instructions that `compute` leaves to the CPU because they reach beyond it. */
const REACHES_OUT = Uint8Array.from(OPCODES, ({ mnemonic, operands }) =>
  Number(['SSC', 'HALT', 'RETI'].includes(mnemonic) || operands.some((form) => form === 'F' || form.startsWith('reg'))),
);

export type CpuMode = 'running' | 'stalled' | 'sleeping' | 'halted' | 'reset';

/** What the CPU is busy with. */
export type Activity = 'instruction' | 'interrupt' | 'srom' | 'boot' | 'stalled read' | 'stalled write';

/**
 * Runs the M8C in step with the scheduler. An instruction happens all at once, at the tick of its last cycle and after
 * every task of that tick. So a run can end at any tick, and how it is sliced changes nothing.
 */
export class Cpu {
  readonly state: ProcessorState;
  mode: CpuMode = 'reset';
  activity: Activity = 'instruction';
  /** The vector of the interrupt last accepted. */
  vector = 0;
  readonly handler = new Handlers();
  cycles = 0;
  /** Does an SROM call's work and gives the cycles it takes. */
  supervisor: () => number = () => 0;
  /** While `onStep` is set, it is called after each activity, with the next one chosen. It may stop the scheduler. */
  readonly observer = outside<{ onStep: (() => void) | null }>({ onStep: null });

  private readonly scheduler: Scheduler;
  private readonly interrupts: Interrupts;
  private readonly registers: readonly Register[];
  private base: Timebase | null = null;
  private stepsPerCycle = STEPS_PER_SYSCLK;
  /** The SYSCLK step at which the present activity began. */
  private step = 0;
  private activityCycles = 0;
  private retimed = false;
  private interruptsHeldOff = false;

  constructor(
    private readonly circuit: Circuit,
    readonly flash: Flash,
  ) {
    this.scheduler = circuit.scheduler;
    this.interrupts = circuit.interrupts;
    this.registers = circuit.registers.byId;
    this.state = new ProcessorState(circuit.part.ramPages, circuit.registers);
    rehearse(() => new ProcessorState(circuit.part.ramPages, circuit.registers));
    circuit.registers.named('CPU_F').shows(() => this.state.f);
  }

  /** Runs the whole chip until `limit`, or until something stops the scheduler. */
  runUntil(limit: number): void {
    const { scheduler } = this;
    scheduler.limit = limit;
    while (this.mode === 'running' && this.base !== null ? this.work(this.base) : scheduler.advanceToNextTask());
  }

  /** `base` is null while SYSCLK stands still. Its steps count on from one timebase to the next. */
  setClock(base: Timebase | null, divider: number): void {
    const stepsPerCycle = STEPS_PER_SYSCLK * divider;
    const restart = this.base === null || stepsPerCycle !== this.stepsPerCycle;
    this.base = base;
    this.stepsPerCycle = stepsPerCycle;
    this.retime(restart);
  }

  /** A stall in a register's read repeats the instruction on `resume`; one in its write lets it finish. */
  suspend(mode: Exclude<CpuMode, 'running'>): void {
    this.mode = mode;
    this.retime(false);
  }

  resume(): void {
    this.mode = 'running';
    this.retime(true);
  }

  /** Spends `cycles` in the SROM's boot code and then starts at address 0. */
  boot(cycles: number): void {
    this.begin('boot', cycles);
    this.handler.leave(0);
    this.resume();
  }

  private retime(fromNow: boolean): void {
    this.retimed = true;
    this.scheduler.disturbed = true;
    if (!fromNow || this.base === null) return;
    this.step = Math.ceil(this.base.stepAt(this.scheduler.now) / STEPS_PER_SYSCLK) * STEPS_PER_SYSCLK;
  }

  private begin(activity: Activity, cycles: number): void {
    this.activity = activity;
    this.activityCycles = cycles;
  }

  private get word(): number {
    const { decoded } = this.flash;
    return decoded[this.state.pc & (decoded.length - 1)];
  }

  /** Waits for the end of the present activity and does it, with as many more as fit. False at the limit. */
  private work(base: Timebase): boolean {
    const { scheduler, state } = this;
    const cycles = this.activity === 'instruction' ? exactCycles(this.word, state.f) : this.activityCycles;
    const end = base.timeOf(this.step + cycles * this.stepsPerCycle);
    this.retimed = false;
    while (scheduler.nextAt <= end) {
      if (!scheduler.advanceToNextTask()) return false;
      if (this.retimed) return true;
    }
    if (!scheduler.advanceTo(end)) return false;

    if (this.activity === 'instruction') this.burst(base);
    else this.finishActivity();
    if (state.overflowAt >= 0) this.reportOverflow();
    scheduler.settle();
    if (this.interruptsHeldOff) this.interruptsHeldOff = false;
    else if (this.mode === 'running' && this.activity === 'instruction' && this.interruptDue) {
      this.vector = this.interrupts.acknowledge();
      this.begin('interrupt', INTERRUPT_ENTRY_CYCLES);
    }
    this.observer.onStep?.();
    return true;
  }

  get interruptDue(): boolean {
    return this.interrupts.pending !== 0 && (this.state.f & GIE) !== 0;
  }

  /** Runs the instruction that is due, and those that end before the next task. */
  private burst(base: Timebase): void {
    const { scheduler, state, flash, stepsPerCycle, step } = this;
    let budget = (this.word >> CYCLES_SHIFT) & CYCLES_MASK;
    if (!this.interruptDue && this.observer.onStep === null) {
      const steps = base.stepAt(Math.min(scheduler.nextAt - 1, scheduler.limit)) - step;
      budget = Math.max(budget, Math.min(Math.floor(steps / stepsPerCycle), LONGEST_BURST)) | 0;
    }
    scheduler.disturbed = false;
    let left = budget;
    while (!scheduler.disturbed) {
      const { word } = this;
      const cycles = (word >> CYCLES_SHIFT) & CYCLES_MASK;
      if (cycles > left) break;
      if (REACHES_OUT[word & 0xff] === 0) {
        left = compute(state, flash, left);
        if (state.overflowAt < 0) continue;
        scheduler.now = base.timeOf(step + (budget - state.overflowCyclesLeft) * stepsPerCycle);
        this.reportOverflow();
      } else {
        left -= cycles;
        scheduler.now = base.timeOf(step + (budget - left) * stepsPerCycle);
        this.reachOut(word);
      }
    }
    this.cycles += budget - left;
    this.step = step + (budget - left) * stepsPerCycle;
    scheduler.now = base.timeOf(this.step);
  }

  private finishActivity(): void {
    const { state, activity } = this;
    this.step += this.activityCycles * this.stepsPerCycle;
    this.cycles += this.activityCycles;
    this.activity = 'instruction';
    if (activity === 'interrupt') {
      this.handler.enter(this.vector, state.sp);
      state.pushInterruptFrame(state.pc);
      state.pc = this.vector;
    } else if (activity === 'srom') state.popInterruptFrame();
    else if (activity === 'stalled read') this.reachOut(this.word);
    else if (activity === 'boot') {
      state.a = state.x = state.sp = state.f = state.pc = 0;
      state.frames.fill(0);
    }
  }

  /** Does one of the instructions in `REACHES_OUT`. */
  private reachOut(word: number): void {
    const { state } = this;
    const n = (word >> 8) & 0xff;
    const m = (word >> 16) & 0xff;
    // prettier-ignore
    switch (word & 0xff) {
      case 0x00: this.callSupervisor(); break; // SSC
      case 0x30: this.halt(); break; // HALT
      case 0x41: this.modify(n, m, 0); break; // AND reg[n],n
      case 0x42: this.modify(state.x + n, m, 0); break; // AND reg[X+n],n
      case 0x43: this.modify(n, ~m, m); break; // OR reg[n],n
      case 0x44: this.modify(state.x + n, ~m, m); break; // OR reg[X+n],n
      case 0x45: this.modify(n, 0xff, m); break; // XOR reg[n],n
      case 0x46: this.modify(state.x + n, 0xff, m); break; // XOR reg[X+n],n
      case 0x49: this.test(n, m); break; // TST reg[n],n
      case 0x4a: this.test(state.x + n, m); break; // TST reg[X+n],n
      case 0x5d: this.load(n); break; // MOV A,reg[n]
      case 0x5e: this.load(state.x + n); break; // MOV A,reg[X+n]
      case 0x60: this.store(n, state.a, 2); break; // MOV reg[n],A
      case 0x61: this.store(state.x + n, state.a, 2); break; // MOV reg[X+n],A
      case 0x62: this.store(n, m, 3); break; // MOV reg[n],n
      case 0x63: this.store(state.x + n, m, 3); break; // MOV reg[X+n],n
      case 0x70: this.setFlags(state.f & n); break; // AND F,n
      case 0x71: this.setFlags(state.f | n); break; // OR F,n
      case 0x72: this.setFlags(state.f ^ n); break; // XOR F,n
      case 0x7e: this.returnFromInterrupt(); break; // RETI
    }
  }

  private register(address: number): Register {
    return this.registers[((this.state.f & XIO) << 4) | (address & 0xff)];
  }

  /** -1 if the read stalled the CPU. */
  private read(address: number): number {
    const value = this.register(address).read();
    if (this.mode !== 'stalled') return value;
    this.begin('stalled read', 0);
    return -1;
  }

  private load(address: number): void {
    const value = this.read(address);
    if (value < 0) return;
    this.state.a = value;
    this.setZero(value);
    this.retire(2);
  }

  private test(address: number, mask: number): void {
    const value = this.read(address);
    if (value < 0) return;
    this.setZero(value & mask);
    this.retire(3);
  }

  /** A real read and then a real write, of the bits in `keep` with those in `flip` inverted. */
  private modify(address: number, keep: number, flip: number): void {
    const value = this.read(address);
    if (value < 0) return;
    const result = (value & keep) ^ flip;
    this.setZero(result);
    this.store(address, result, 3);
  }

  private store(address: number, value: number, length: number): void {
    this.register(address).write(value);
    if (this.mode === 'stalled') this.begin('stalled write', 0);
    this.retire(length);
  }

  private setZero(result: number): void {
    this.state.f = result === 0 ? this.state.f | ZERO : this.state.f & ~ZERO;
  }

  private setFlags(flags: number): void {
    const enables = (flags & ~this.state.f & GIE) !== 0;
    this.state.f = flags;
    // One more instruction runs before an interrupt that was already waiting.
    if (enables && this.interruptDue) this.interruptsHeldOff = this.scheduler.disturbed = true;
    this.retire(2);
  }

  private returnFromInterrupt(): void {
    this.state.popInterruptFrame();
    this.handler.leave(this.state.sp);
    if (this.interruptDue) this.scheduler.disturbed = true;
    this.retire(0);
  }

  private callSupervisor(): void {
    this.state.pushInterruptFrame((this.state.pc + 1) & 0xffff);
    this.activity = 'srom';
    const cycles = this.supervisor();
    if (this.activity === 'srom') this.activityCycles = cycles + RETI_CYCLES;
    this.scheduler.disturbed = true;
    this.retire(0);
  }

  private halt(): void {
    const { pc } = this.state;
    const { warnings } = this.circuit;
    const source = this.interrupts.specs.find(({ vector }) => vector === pc && vector === this.vector);
    if (source)
      warnings.add('halt', `The ${source.name} interrupt has no handler: its vector, ${hex(pc)}h, holds HALT.`);
    else if (this.flash.read(pc - 1) === HALT && this.flash.read(pc + 1) === HALT)
      warnings.add('halt', `The program ran into unused flash at ${hex(pc, 4)}h, and halted.`);
    this.suspend('halted');
    this.retire(0);
  }

  private retire(length: number): void {
    this.state.pc = (this.state.pc + length) & 0xffff;
    this.state.instructions++;
  }

  private reportOverflow(): void {
    const message = 'Stack overflow: SP ran past FFh and wrapped to the start of its page.';
    this.circuit.warnings.add('stack', message, this.state.overflowAt);
    this.state.overflowAt = -1;
  }
}

/** The cycles of a decoded instruction, given the flags that decide a conditional jump. */
function exactCycles(word: number, flags: number): number {
  const cycles = (word >> CYCLES_SHIFT) & CYCLES_MASK;
  if (word >> REFUND_SHIFT === 0) return cycles;
  // JZ, JNZ, JC and JNC are A0h, B0h, C0h and D0h.
  const set = (flags & (word & 0x40 ? CARRY : ZERO)) !== 0;
  return set === ((word & 0x10) === 0) ? cycles - 1 : cycles;
}
