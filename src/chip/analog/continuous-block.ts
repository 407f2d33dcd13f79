import type { AnalogContext } from './context.ts';
import type { Decoded } from './decoded.ts';
import { decodeContinuous, type ContinuousSettings } from './settings.ts';
import { withBit } from './solver/comparator-buses.ts';
import { AGND, HALF_VDD, Rail, Sum, VDD, type Weighted } from './solver/elements.ts';
import { upstream } from './solver/network.ts';
import { Trigger } from './solver/triggers.ts';
import type { ContinuousSpec } from './wiring.ts';

/** 80 dB. It matters only where the feedback goes through other blocks; a block's own loop is solved exactly. */
const OPEN_LOOP_GAIN = 1e4;

/** An opamp input: `share` of the opamp's own output, and the rest. */
interface Input {
  readonly share: number;
  readonly rest: readonly Weighted[];
}

/** A continuous-time block: an opamp and a string of resistors. */
export class ContinuousBlock {
  readonly output: number;
  neighbour!: ContinuousBlock;

  private readonly decoded: Decoded<ContinuousSettings>;
  private readonly amp: number;
  private readonly tap: number;
  private readonly bottom: number;
  /** The opamp while it has no negative feedback, and the output taken as a logic level. */
  private readonly comparator = new Trigger();
  private readonly logic: Trigger;
  private readonly rail: Rail;
  private openLoop = false;

  constructor(
    private readonly context: AnalogContext,
    readonly spec: ContinuousSpec,
  ) {
    const { buses, beforeRewiring } = context.timeline;
    [this.output, this.amp, this.tap, this.bottom] = ['out', 'amp', 'tap', 'bottom'].map((part) =>
      context.node(`${spec.name}.${part}`),
    );
    this.rail = new Rail(this.amp, this.comparator);
    this.logic = new Trigger(null, () => (buses.continuous = withBit(buses.continuous, spec.column, this.logic.high)));
    this.decoded = context.decoded((read) => decodeContinuous(spec, read));
    beforeRewiring.add(() => this.openLoop && this.defineOpenLoop());
  }

  get settings(): ContinuousSettings {
    return this.decoded.settings;
  }

  get drivesComparatorBus(): boolean {
    return this.settings.powered && this.settings.toComparatorBus;
  }

  get settledVolts(): number {
    return this.context.timeline.voltsAt(this.output, this.context.scheduler.now);
  }

  get clipping(): boolean {
    const { timeline, scheduler } = this.context;
    if (!this.settings.powered || this.comparator.inputs.length > 0) return false;
    const volts = timeline.voltsAt(this.amp, scheduler.now);
    const [positive, negative] = [this.settings.positive, this.settings.negative].map((name) =>
      timeline.voltsAt(this.context.node(name), scheduler.now),
    );
    return (volts <= 0 || volts >= timeline.volts[VDD]) && Math.abs(positive - negative) > 1e-6;
  }

  /** Reads the registers. If they have changed, `connect` follows, once the neighbour has read its own. */
  decode(): boolean {
    return this.decoded.update();
  }

  connect(): void {
    const { node, timeline } = this.context;
    const { settings, output, amp, tap, bottom } = this;
    const { column } = this.spec;
    const top = node(settings.top);
    const other = this.neighbour.settings;
    // The two strings of a pair are alike and in series. With only one joined, no current flows.
    const ends = other.instrumentation ? [top, node(other.top)] : [top];
    timeline.define(bottom, Sum.mean(bottom, settings.instrumentation ? ends : [node(settings.bottom)]));
    timeline.define(tap, new Sum(tap, this.tapTerms));
    const linear = this.connectOpamp();
    // Repeating the opamp's own sum saves a step in every sample that is taken of the output.
    const source: readonly Weighted[] = settings.gain ? (linear ?? [[amp, 1]]) : [[tap, 1]];
    timeline.define(output, new Sum(output, settings.powered ? source : [[AGND, 1]]));

    const { buses } = timeline;
    timeline.compare(this.logic, ...(this.drivesComparatorBus ? [output, HALF_VDD] : []));
    buses.continuousDrivers = withBit(buses.continuousDrivers, column, this.drivesComparatorBus);
    buses.passInPhi1 = withBit(buses.passInPhi1, column, settings.latch !== 'PHI2');
    buses.passInPhi2 = withBit(buses.passInPhi2, column, settings.latch !== 'PHI1');
    this.checkGround();
  }

  private get tapTerms(): Weighted[] {
    const { tap, top } = this.settings;
    return [
      [this.bottom, 1 - tap],
      [this.context.node(top), tap],
    ];
  }

  /** Gives the opamp's output as a sum, if its own feedback makes it one. */
  private connectOpamp(): readonly Weighted[] | null {
    const { settings } = this;
    this.openLoop = false;
    if (!settings.powered) return this.defineLinear([[AGND, 1]]);
    const [positive, negative] = [this.input(settings.positive), this.input(settings.negative)];
    const feedback = negative.share - positive.share;
    if (feedback > 0) return this.defineLinear(difference(positive.rest, negative.rest, 1 / feedback));
    this.openLoop = true;
    this.defineOpenLoop();
    return null;
  }

  private input(name: string): Input {
    const node = this.context.node(name);
    const terms: Weighted[] = node === this.tap ? this.tapTerms : [[node, 1]];
    return {
      share: terms.find(([term]) => term === this.amp)?.[1] ?? 0,
      rest: terms.filter(([term]) => term !== this.amp),
    };
  }

  private defineLinear(terms: readonly Weighted[]): readonly Weighted[] {
    this.context.timeline.compare(this.comparator);
    this.context.timeline.define(this.amp, new Sum(this.amp, terms));
    return terms;
  }

  /** A comparator, unless it is compensated and its output comes back to its negative input from outside. */
  private defineOpenLoop(): void {
    const { node, timeline } = this.context;
    const { compensated } = this.settings;
    const [positive, negative] = [node(this.settings.positive), node(this.settings.negative)];
    if (compensated && negative !== this.tap && upstream(timeline.definitions, [negative]).has(this.amp))
      this.defineLinear(difference([[positive, 1]], [[negative, 1]], OPEN_LOOP_GAIN));
    else {
      timeline.compare(this.comparator, positive, negative);
      timeline.define(this.amp, this.rail);
    }
  }

  private checkGround(): void {
    const { powered, groundOff, positive, negative, bottom } = this.settings;
    const { name } = this.spec;
    if (!powered || !groundOff || ![positive, negative, bottom].includes('AGND')) return;
    const message = `${name} uses AGND although AGND_PD has turned its buffer off. It is simulated as if it were on.`;
    this.context.warnings.add(`agnd:${name}`, message);
  }
}

function difference(plus: readonly Weighted[], minus: readonly Weighted[], gain: number): Weighted[] {
  const scaled = (terms: readonly Weighted[], factor: number): Weighted[] =>
    terms.map(([node, weight]) => [node, weight * factor]);
  return [...scaled(plus, gain), ...scaled(minus, -gain)];
}
