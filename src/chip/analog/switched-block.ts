import type { AnalogContext } from './context.ts';
import { decodeSwitched, type SwitchedSettings } from './settings.ts';
import { withBit } from './solver/comparator-buses.ts';
import { AGND, Phased, REF_HI, REF_LO, Sum, VDD } from './solver/elements.ts';
import { CLEARED, GROUNDED, INTEGRATES, OPEN_LOOP, SwitchedPhase } from './solver/switched-phase.ts';
import type { SwitchedSpec } from './wiring.ts';

const REFERENCES = { AGND, RefHi: REF_HI, RefLo: REF_LO, comparator: REF_LO };
const CLOSE_TO_RAIL_VOLTS = 1e-9;

/** A switched-capacitor block of type C or D: turns its registers into the capacitors and switches of its phases. */
export class SwitchedBlock {
  readonly output: number;
  /** Its bit in the comparator buses' word `switched`. */
  readonly comparatorBit: number;
  readonly first: SwitchedPhase;
  readonly second: SwitchedPhase;
  settings: SwitchedSettings;
  partner!: SwitchedBlock;

  /** The level of the modulator bit; null if there is none. */
  private modulation: number | null = null;
  private a = AGND;
  /** Sums up what the order of evaluation depends on; -1 until that is first worked out. */
  private wiring = -1;

  constructor(
    private readonly context: AnalogContext,
    readonly spec: SwitchedSpec,
  ) {
    const { buses } = context.timeline;
    this.output = context.node(`${spec.name}.out`);
    this.comparatorBit = spec.column + 4 * (spec.row - 1);
    [this.first, this.second] = [false, true].map(
      (isSecond) => new SwitchedPhase(this.output, isSecond, buses, spec.column),
    );
    this.first.other = this.second;
    this.second.other = this.first;
    this.settings = decodeSwitched(spec, context.read);
  }

  /** In the column's PHI1 and PHI2. */
  get phases(): SwitchedPhase[] {
    return this.settings.swapPhases ? [this.second, this.first] : [this.first, this.second];
  }

  /** The output in its second phase, which is when it is valid; in the first, as the last one left it. */
  get settledVolts(): number {
    const { timeline, scheduler } = this.context;
    const { first, settings } = this;
    if (!settings.powered || this.present(settings).isSecond) return timeline.voltsAt(this.output, scheduler.now);
    if (settings.fsw1) return timeline.volts[AGND] + first.held;
    return (timeline.buses.switched >> this.comparatorBit) & 1 ? timeline.volts[VDD] : 0;
  }

  get clipping(): boolean {
    const { settledVolts, settings } = this;
    const headroom = Math.min(settledVolts, this.context.timeline.volts[VDD] - settledVolts);
    return settings.powered && settings.fsw1 && headroom < CLOSE_TO_RAIL_VOLTS;
  }

  /** Reads the registers. True if the column must look at it again, as it need not after a write to a DAC. */
  configure(): boolean {
    const before = this.settings;
    const settings = (this.settings = decodeSwitched(this.spec, this.context.read));
    const columnChanged =
      settings.fsw1 !== before.fsw1 ||
      settings.powered !== before.powered ||
      settings.swapPhases !== before.swapPhases ||
      settings.toAnalogBus !== before.toAnalogBus ||
      settings.toComparatorBus !== before.toComparatorBus;
    if (columnChanged) this.wiring = -1;
    if (settings.swapPhases !== before.swapPhases) this.handOver(before);
    this.connect();
    if (this.spec.type === 'D' && (columnChanged || settings.cCap !== before.cCap)) this.partner.connect();
    return columnChanged;
  }

  modulate(level: number | null): void {
    if (level === this.modulation) return;
    const onlySign = level !== null && this.modulation !== null;
    this.modulation = level;
    if (onlySign) this.switchA();
    else this.connect();
  }

  private present({ swapPhases }: SwitchedSettings): SwitchedPhase {
    return this.context.timeline.isInPhi2(this.spec.column) === swapPhases ? this.first : this.second;
  }

  /** ClockPhase has put it in its other phase at once, which starts from where this one did. */
  private handOver(before: SwitchedSettings): void {
    const { held, stored, residue, other } = this.present(before);
    Object.assign(other, { held, stored, residue });
  }

  private connect(): void {
    const { settings, first, second } = this;
    const { node, timeline } = this.context;
    const { buses } = timeline;
    const { powered, autoZero, fsw1, fsw0, bCap, switchedB } = settings;
    buses.switchedDrivers = withBit(buses.switchedDrivers, this.comparatorBit, powered && settings.toComparatorBus);
    if (!powered) return this.powerDown();

    const cCap = settings.c === null ? 0 : settings.cCap;
    const partnerCap = settings.c !== null && this.partner.settings.powered ? this.partner.settings.cCap : 0;
    const b = bCap === 0 ? AGND : node(settings.b);
    const c = cCap === 0 ? AGND : node(settings.c!);
    this.a = settings.aCap === 0 ? AGND : node(settings.a);
    for (const phase of [first, second]) {
      phase.aCap = settings.aCap;
      phase.perF = 1 / settings.fCap;
      phase.b = b;
      phase.switchedBCap = switchedB ? bCap : 0;
      phase.fixedBCap = switchedB ? 0 : bCap;
      phase.c = c;
      phase.cCap = cCap;
      phase.partner = partnerCap === 0 ? AGND : this.partner.output;
      phase.partnerCap = partnerCap;
      phase.hasFixedCaps = phase.fixedBCap + cCap + partnerCap > 0;
    }
    second.mode = fsw1 ? INTEGRATES : OPEN_LOOP;
    first.mode = autoZero && fsw0 ? CLEARED : autoZero || (fsw1 && fsw0) ? GROUNDED : second.mode;
    if (first.mode !== OPEN_LOOP) first.residue = second.residue = 0;
    this.switchA();
    this.order();
  }

  /** The A input is on the capacitor in one phase and the reference in the other. */
  private switchA(): void {
    const { negative, reference } = this.settings;
    const sampling = negative === (this.modulation === 1) ? this.first : this.second;
    sampling.a = this.a;
    sampling.steered = 0;
    sampling.other.a = REFERENCES[reference];
    sampling.other.steered = Number(reference === 'comparator');
  }

  /** Tells the timeline what each phase depends on, if that has changed. */
  private order(): void {
    const { first, second, output, settings } = this;
    const { b, c, partner } = first;
    const a = this.a === REF_HI ? AGND : this.a;
    const eitherPhase = a === AGND || this.modulation !== null;
    const [inFirst, inSecond] = [eitherPhase || !settings.negative, eitherPhase || settings.negative];
    const flags = +inFirst | (+inSecond << 1) | (+settings.switchedB << 2);
    const wiring = a | (b << 8) | (c << 16) | (flags << 24) | (+(partner === AGND) << 28);
    if (wiring === this.wiring) return;
    this.wiring = wiring;
    first.inputs = [AGND, c, partner, settings.switchedB ? AGND : b];
    first.sampled = [output, REF_LO, REF_HI, inFirst ? a : AGND];
    second.inputs = [AGND, c, partner, b, REF_LO, REF_HI, inSecond ? a : AGND];
    second.sampled = [output];
    const [inPhi1, inPhi2] = this.phases;
    this.context.timeline.define(output, new Phased(this.spec.column, [inPhi1, inPhi1, inPhi2, inPhi2]));
  }

  private powerDown(): void {
    const { timeline } = this.context;
    timeline.define(this.output, Sum.copy(this.output, AGND));
    timeline.buses.switched = withBit(timeline.buses.switched, this.comparatorBit, false);
    for (const phase of this.phases) phase.held = phase.stored = phase.residue = 0;
  }
}
