import type { Net } from '../../../sim/net.ts';
import { NEVER, toTicks } from '../../../sim/time.ts';
import { firstTickWhen } from '../../../sim/voltage.ts';
import { VSS } from './elements.ts';
import { Cone, type Network } from './network.ts';

/** A comparator stays put this long after it has switched, so that one which feeds itself oscillates in time. */
export const RESPONSE_TICKS = toTicks(40e-9);

/** A comparator in continuous time: high while one node is above another. */
export class Trigger {
  high = false;
  plus = VSS;
  minus = VSS;
  /** The nodes that `plus` and `minus` may be. Empty while it is off. */
  inputs: readonly number[] = [];
  readyAt = -NEVER;

  /** `net` is kept at its level, on time, while it is on. */
  constructor(
    readonly net: Net | null = null,
    readonly onSwitch: (() => void) | null = null,
  ) {}

  isWrong(volts: Float64Array): boolean {
    return volts[this.plus] > volts[this.minus] !== this.high;
  }
}

/** The triggers that are on. Switches them, and finds when they will switch next. */
export class Triggers {
  /** When to call `settle` again, at the latest. */
  dueAt = NEVER;
  cone: Cone;
  /** Those that drive a net. */
  wired: readonly Trigger[] = [];

  private list: readonly Trigger[] = [];
  /** Whether a difference can turn round although only one source moves, and that one does not. */
  private racing = false;

  constructor(private network: Network) {
    this.cone = new Cone(network, []);
  }

  get any(): boolean {
    return this.list.length > 0;
  }

  /** Turns a trigger on with these nodes, the first two being compared, or off with none. False if it was so. */
  connect(trigger: Trigger, inputs: readonly number[]): boolean {
    if (inputs.length === trigger.inputs.length && inputs.every((node, i) => node === trigger.inputs[i])) return false;
    trigger.inputs = inputs;
    [trigger.plus = VSS, trigger.minus = VSS] = inputs;
    this.list = this.list.filter((other) => other !== trigger);
    if (inputs.length > 0) this.list = [...this.list, trigger];
    else {
      trigger.high = false;
      trigger.onSwitch?.();
    }
    this.wired = this.list.filter(({ net }) => net !== null);
    return true;
  }

  rewire(network: Network): void {
    this.network = network;
    this.cone = new Cone(
      network,
      this.list.flatMap(({ inputs }) => inputs),
    );
    this.racing = this.list.some(({ inputs }) => inputs.filter((node) => network.varies(node)).length > 1);
    this.dueAt = NEVER;
  }

  /** Switches those that are wrong, and looks ahead as far as `horizon`, when it is called again. True if any switched. */
  settle(position: number, time: number, horizon: number): boolean {
    const { list, network } = this;
    let switched = false;
    this.cone.evaluate(position, time);
    this.dueAt = NEVER;
    for (let i = 0; i < list.length; i++) {
      const trigger = list[i];
      if (!trigger.isWrong(network.volts)) continue;
      if (time < trigger.readyAt) {
        this.dueAt = Math.min(this.dueAt, trigger.readyAt);
        continue;
      }
      trigger.high = !trigger.high;
      trigger.readyAt = time + RESPONSE_TICKS;
      trigger.onSwitch?.();
      network.refresh();
      this.cone.evaluate(position, time);
      this.dueAt = NEVER;
      switched = true;
      i = -1;
    }
    if (this.dueAt === NEVER && this.cone.moving.length > 0) this.dueAt = this.lookAhead(position, time, horizon);
    return switched;
  }

  /** The first crossing or, failing that, the end of the stretch in which one could not have been missed. */
  private lookAhead(position: number, time: number, horizon: number): number {
    const { moving } = this.cone;
    let turn = NEVER;
    let step = NEVER;
    let movers = 0;
    for (let i = 0; i < moving.length; i++) {
      const { source } = moving[i];
      const until = source.monotonicUntil(time);
      if (until === NEVER) continue;
      turn = Math.min(turn, until);
      step = Math.min(step, Math.ceil(source.sampleTicks));
      movers++;
    }
    if (movers === 0) return NEVER;
    if (movers > 1 || this.racing) turn = Math.min(turn, time + step);
    const end = Math.min(turn, horizon - 1);
    if (end <= time || !this.anyWrong(position, end)) return turn;
    return firstTickWhen((tick) => this.anyWrong(position, tick), time, end);
  }

  private anyWrong(position: number, time: number): boolean {
    const { list } = this;
    this.cone.evaluate(position, time);
    for (let i = 0; i < list.length; i++) if (list[i].isWrong(this.network.volts)) return true;
    return false;
  }
}
