import { Listeners, type Listener } from '../../sim/listeners.ts';
import { outside } from '../../sim/outside.ts';
import { levelOf, type Pin } from '../../sim/pin.ts';
import type { Scheduler } from '../../sim/scheduler.ts';
import type { Voltage, VoltageProbe, VoltageSource } from '../../sim/voltage.ts';
import { Moving, PIN_THRESHOLD, Sum } from './solver/elements.ts';
import type { Timeline } from './solver/timeline.ts';
import { Trigger } from './solver/triggers.ts';

/** A node inside the chip, as a voltage that can be looked at. */
export class NodeVoltage implements Voltage {
  constructor(
    private readonly timeline: Timeline,
    private readonly scheduler: Scheduler,
    readonly name: string,
    readonly node: number,
  ) {}

  get volts(): number {
    this.timeline.catchUp();
    return this.timeline.voltsAt(this.node, this.scheduler.now);
  }

  probe(probe: VoltageProbe): () => void {
    return this.timeline.observe(this.node, probe);
  }
}

/** A pin as the analog system sees it. It keeps a copy of what the pin does, and costs nothing until it is used. */
export class PinNode {
  /** Told of the pin's changes, within the timeline's own change. */
  readonly onChange = new Listeners();

  private tracked = false;
  /** The inner node that has the pin. */
  private carried: NodeVoltage | null = null;
  private course: VoltageSource | null = null;
  private moving: Moving | null = null;
  private readonly level: Trigger;
  private readonly probed = outside<{ node: NodeVoltage | null; leave: (() => void) | null }>({
    node: null,
    leave: null,
  });

  constructor(
    private readonly timeline: Timeline,
    readonly pin: Pin,
    readonly node: number,
  ) {
    this.level = new Trigger(pin.net);
    pin.afterChange.add(() => this.changed());
    pin.net.onAudience = () => this.audienceChanged();
  }

  /** To be called within a change of the timeline. */
  track(): void {
    if (this.tracked) return;
    this.tracked = true;
    this.pin.useVoltage();
    this.adopt();
  }

  listen(listener: Listener): void {
    this.pin.useVoltage();
    this.onChange.add(listener);
  }

  /** Nothing reads it any longer. */
  forget(): void {
    this.tracked = false;
  }

  /** Brings the logic level up to date, if an inner node has the pin and nothing has been listening. */
  updateLevel(): void {
    const { carried, pin } = this;
    if (carried === null || this.level.inputs.length > 0) return;
    this.timeline.flush();
    pin.net.set(levelOf(carried.volts));
  }

  private changed(): void {
    const { pin } = this;
    if (pin.node !== this.carried || (this.tracked && this.differs) || this.onChange.any) {
      this.timeline.change(() => {
        this.adopt();
        this.onChange.notify();
      });
      this.watchForProbes();
    }
  }

  private get differs(): boolean {
    const { course, node } = this.pin;
    if (node !== null) return false;
    return course !== this.course || (course === null && this.pin.volts !== this.timeline.volts[this.node]);
  }

  private adopt(): void {
    const { node, pin, timeline } = this;
    const carried = pin.node instanceof NodeVoltage ? pin.node : null;
    const course = (this.course = pin.course);
    this.carried = carried;
    if (course !== null) {
      this.moving ??= new Moving(node, course);
      this.moving.source = course;
    } else if (carried === null) timeline.volts[node] = pin.volts;
    timeline.define(node, carried ? Sum.copy(node, carried.node) : course && this.moving);
    this.watchForListeners();
  }

  private audienceChanged(): void {
    this.timeline.flush();
    this.updateLevel();
    if (this.heard !== this.level.inputs.length > 0) this.timeline.change(() => this.watchForListeners());
    this.watchForProbes();
  }

  private get heard(): boolean {
    return this.carried !== null && this.pin.net.listened;
  }

  private watchForListeners(): void {
    const { carried, heard, level, pin } = this;
    if (heard && level.inputs.length === 0) level.high = pin.net.level === 1;
    this.timeline.compare(level, ...(heard ? [carried!.node, PIN_THRESHOLD] : []));
  }

  private watchForProbes(): void {
    const { probed } = this;
    const { net } = this.pin;
    const node = net.probed && !net.listened ? this.carried : null;
    if (node === probed.node) return;
    probed.node = node;
    probed.leave?.();
    probed.leave = node && this.timeline.observe(node.node, net);
  }
}
