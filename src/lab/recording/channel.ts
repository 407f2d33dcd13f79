import type { Chip } from '../../chip/chip.ts';
import type { Net } from '../../sim/net.ts';
import { AnalogTrace } from '../../sim/trace/analog-trace.ts';
import type { Budget } from '../../sim/trace/budget.ts';
import { DigitalTrace } from '../../sim/trace/digital-trace.ts';
import type { Voltage } from '../../sim/voltage.ts';
import type { Signal } from './signals.ts';

/** One signal's probe and trace. */
export class Channel {
  readonly trace: DigitalTrace | AnalogTrace;
  /** How often it has changed while the chip was out of reset, and when a net last did. */
  changes = 0;
  changedAt = 0;
  /** It began after power-on, and no replay has been tried for it. */
  lacksPast = false;

  /** Ticks before this one have been recorded, and are passed over when they are lived through again. */
  private recordedUntil = 0;
  private unplug: (() => void) | null = null;

  constructor(
    private readonly chip: Chip,
    readonly signal: Signal,
    budget: Budget,
  ) {
    this.trace = signal.kind === 'voltage' ? new AnalogTrace(budget) : new DigitalTrace(budget);
  }

  /** The last tick of the trace, which is after the present when the lab has gone back. */
  get end(): number {
    return Math.max(this.recordedUntil, this.chip.now);
  }

  connect(): void {
    const { signal, trace } = this;
    // A trace has no holes, so one that ends before the present starts anew.
    if (this.chip.now > this.recordedUntil) {
      trace.cutAfter(-1);
      this.lacksPast = true;
    }
    if (signal.kind === 'voltage') this.unplug = this.probeVoltage(signal.voltage, trace as AnalogTrace);
    else if (signal.kind === 'net') this.unplug = this.probeNet(signal.net, trace as DigitalTrace);
    else this.unplug = this.probeInterrupts(trace as DigitalTrace);
  }

  disconnect(): void {
    this.recordedUntil = this.end;
    this.unplug?.();
    this.unplug = null;
  }

  /** Forgets everything, and connects. */
  startAgain(): void {
    this.recordedUntil = -1;
    this.connect();
  }

  /** Forgets what lies after the present. */
  cutOff(): void {
    this.disconnect();
    this.recordedUntil = this.chip.now;
    this.trace.cutAfter(this.chip.now);
    this.connect();
  }

  private probeNet(net: Net, trace: DigitalTrace): () => void {
    const { scheduler, cpu } = this.chip;
    const sample = (): void => {
      const { now } = scheduler;
      if (now < this.recordedUntil) return;
      if (net.wave === null) trace.append(now, net.level);
      else trace.appendWave(now, net.wave);
    };
    const unplug = net.probe(() => {
      sample();
      if (cpu.mode === 'reset' || scheduler.now <= this.recordedUntil || scheduler.now === this.changedAt) return;
      this.changes++;
      this.changedAt = scheduler.now;
    }, true);
    sample();
    return unplug;
  }

  private probeVoltage(voltage: Voltage, trace: AnalogTrace): () => void {
    const { cpu } = this.chip;
    return voltage.probe((time, volts) => {
      if (time < this.recordedUntil) return;
      trace.append(time, volts);
      if (!Number.isNaN(volts) && cpu.mode !== 'reset') this.changes++;
    });
  }

  private probeInterrupts(trace: DigitalTrace): () => void {
    const { scheduler, cpu } = this.chip;
    const sample = (): void => {
      if (scheduler.now >= this.recordedUntil) trace.append(scheduler.now, cpu.handler.vector);
    };
    sample();
    return cpu.handler.probe(sample);
  }
}
