import type { Task } from '../../sim/scheduler.ts';
import type { Circuit } from '../core/circuit.ts';
import type { Cpu } from '../core/cpu.ts';
import { GIE } from '../core/processor-state.ts';
import type { Clocks } from './clocks.ts';

/** The CPU's side of CPU_SCR0: Sleep, STOP and the mirror of GIE. */
export class Sleep {
  private readonly wake: Task;

  constructor(
    private readonly circuit: Circuit,
    private readonly cpu: Cpu,
    private readonly clocks: Clocks,
  ) {
    const { registers, interrupts, scheduler } = circuit;
    const control = registers.named('CPU_SCR0');
    const [sleep, stop, enabled] = ['Sleep', 'STOP', 'GIES'].map((name) => control.field(name));
    this.wake = scheduler.task(() => {
      // In this order, so that an interrupt posted as the clocks start does not ask for a second wake.
      cpu.resume();
      clocks.setAsleep(false);
    });
    control
      .shows(
        () =>
          (control.value & ~(sleep.mask | stop.mask | enabled.mask)) |
          (cpu.state.f & GIE ? enabled.mask : 0) |
          (cpu.mode === 'sleeping' ? sleep.mask : 0) |
          (cpu.mode === 'halted' ? stop.mask : 0),
      )
      .onWrite(() => {
        if (cpu.mode !== 'running') return;
        if (stop.on) cpu.suspend('halted');
        else if (sleep.on && !cpu.interruptDue) this.fallAsleep();
      });
    interrupts.onPending.add(() => this.beginWaking());
    registers.onReset.add(() => this.wake.cancel());
  }

  private fallAsleep(): void {
    this.cpu.suspend('sleeping');
    this.clocks.setAsleep(true);
    if (this.circuit.interrupts.pending !== 0) this.beginWaking();
  }

  /** The request is seen at a fall of CLK32K. Power returns at the next rise, and the CPU runs two falls later. */
  private beginWaking(): void {
    if (this.cpu.mode !== 'sleeping' || this.wake.waiting) return;
    const { now } = this.circuit.scheduler;
    const clock = this.circuit.nets.get('CLK32K').wave;
    if (clock === null) return;
    const cycle = clock.cycleAt(now);
    this.wake.schedule(clock.fallTime((clock.fallTime(cycle) > now ? cycle : cycle + 1) + 2));
  }
}
