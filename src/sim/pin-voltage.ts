import { Listeners } from './listeners.ts';
import { outside } from './outside.ts';
import type { Pin } from './pin.ts';
import { NEVER } from './time.ts';
import { nextSample, type Voltage, type VoltageProbe, type VoltageSource } from './voltage.ts';

/** A pin as a voltage that can be probed. */
export class PinVoltage implements Voltage {
  private readonly tracers = outside(new Listeners());

  /** With `onlyAnalog`, probes are given NaN, once, for as long as the pin is a plain logic signal. */
  constructor(
    private readonly pin: Pin,
    private readonly onlyAnalog: boolean,
  ) {}

  get name(): string {
    return this.pin.name;
  }

  get volts(): number {
    return this.pin.volts;
  }

  probe(probe: VoltageProbe): () => void {
    const tracer = new Tracer(this.pin, this.onlyAnalog, probe);
    const update = (): void => tracer.update();
    update();
    this.tracers.add(update);
    this.pin.probes.add(update);
    return () => {
      this.tracers.remove(update);
      this.pin.probes.remove(update);
      update();
      tracer.follow(null);
      tracer.followEdges(false);
    };
  }

  /** Gives the probes the samples that are due. */
  catchUp(): void {
    this.tracers.notify();
  }
}

/** Tells one probe what a pin does. */
class Tracer {
  private node: Voltage | null = null;
  private leaveNode: (() => void) | null = null;
  private leaveNet: (() => void) | null = null;
  private course: VoltageSource | null = null;
  private sampleAt = NEVER;

  private reported: number | null = null;

  constructor(
    private readonly pin: Pin,
    private readonly onlyAnalog: boolean,
    private readonly probe: VoltageProbe,
  ) {}

  update(): void {
    const { pin } = this;
    const { now } = pin.net.scheduler;
    for (; this.sampleAt <= now; this.sampleAt = nextSample(this.course!, this.sampleAt))
      this.report(this.sampleAt, this.course!.voltsAt(this.sampleAt));
    const hidden = this.onlyAnalog && !pin.analog;
    const course = hidden ? null : pin.course;
    const isNew = course === null || course !== this.course;
    this.course = course;
    this.sampleAt = course === null ? NEVER : nextSample(course, now);
    this.follow(pin.node);
    this.followEdges(pin.mirroring && !hidden);
    if (pin.node === null && isNew) this.report(now, hidden ? NaN : pin.volts);
  }

  follow(node: Voltage | null): void {
    if (node === this.node) return;
    this.leaveNode?.();
    this.node = node;
    this.leaveNode = node === null ? null : node.probe(this.probe);
    this.reported = null;
  }

  followEdges(wanted: boolean): void {
    if (wanted === (this.leaveNet !== null)) return;
    this.leaveNet?.();
    this.leaveNet = wanted ? this.pin.net.probe(() => this.update()) : null;
  }

  private report(time: number, volts: number): void {
    if (Object.is(volts, this.reported)) return;
    this.reported = volts;
    this.probe(time, volts);
  }
}
