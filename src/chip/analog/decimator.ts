import { EdgeCounter } from '../../sim/edge-counter.ts';
import { PASS_A } from '../../sim/lookup-table.ts';
import { Net, type LateEdges, type LateReader } from '../../sim/net.ts';
import { NEVER } from '../../sim/time.ts';
import { Watcher } from '../../sim/watcher.ts';
import type { Interrupt } from '../core/interrupts.ts';
import type { Register } from '../core/register.ts';
import { ClockDivider } from './clock-divider.ts';
import type { AnalogContext } from './context.ts';
import { decodeDecimator, type DecimatorSettings } from './converter-settings.ts';
import type { Decoded } from './decoded.ts';
import { Follower, NOT_A } from './follower.ts';

/** Both sums repeat after this many samples of a steady input, whatever their width. */
const LONGEST_RUN = 2 ** 18;
const RESULT_MASK = 0xffff;

/** A decimator. Samples are added up in one go, when the input changes or a result is due. */
export class Decimator implements LateReader {
  settings: DecimatorSettings;
  /**
   * The older parts' decimator has no enable bit. It is left alone until firmware sets it up or touches its data, since
   * its latch would otherwise follow every edge of a digital block that is doing something else.
   */
  running = false;
  /** What the data registers hold. It outlives a reset. */
  result = 0;

  private touched = false;
  private comparator: LateEdges | null = null;
  private input = 0;
  private firstSum = 0;
  private secondSum = 0;
  /** The second sum, and its difference, at the last result. */
  private lastSum = 0;
  private lastDifference = 0;
  /** The count of `samples` that the sums have reached, and that count less the cycle of its wave. */
  private summed = 0;
  private sampleOffset = 0;
  /** The count at which its own rate takes the next result. */
  private resultAt = NEVER;
  private readonly decoded: Decoded<DecimatorSettings>;
  private readonly width: number;
  private readonly samples: EdgeCounter;
  private readonly ownClock: ClockDivider;
  private readonly data: Watcher;
  private readonly latch: Watcher;
  private readonly output: Follower | null;
  /** By column. */
  private readonly interrupts: readonly Interrupt[];

  constructor(
    private readonly context: AnalogContext,
    index: number,
  ) {
    const { part, scheduler, registers, nets } = context;
    this.width = part.decimatorType === 1 ? 16 : 17;
    this.decoded = context.decoded((read) => decodeDecimator(part, index, read));
    this.settings = this.decoded.settings;
    this.samples = new EdgeCounter(
      scheduler,
      () => this.finishRate(),
      () => this.noteWave(),
    );
    this.ownClock = new ClockDivider(new Net(scheduler, `DEC${index}.clock`));
    this.data = new Watcher(scheduler, (level) => this.edge(level, scheduler.now));
    this.latch = new Watcher(scheduler, (level) => level !== Number(this.settings.latchOnFall) && this.finish());
    this.output = part.family === 'CY8C28xxx' ? new Follower(nets.get(`DEC${index}.data`)) : null;
    this.interrupts = [0, 1, 2, 3, 4, 5].map((column) => context.interrupts.source(`Analog${column}`));
    this.attach(registers.named(`DEC${index}_DH`), 8);
    this.attach(registers.named(`DEC${index}_DL`), 0);
  }

  /** The column whose interrupt it has taken over. */
  get interruptColumn(): number | null {
    return this.running && this.settings.rate !== 0 ? this.settings.interruptColumn : null;
  }

  /** The two running sums. */
  get sums(): [number, number] {
    this.sumToNow();
    return [this.firstSum, this.secondSum];
  }

  reset(): void {
    this.touched = false;
    this.decoded.update();
    this.configure();
    this.clear();
  }

  /** Reads the registers. */
  update(): void {
    if (this.decoded.update()) this.configure();
  }

  private configure(): void {
    const { net } = this.context;
    const before = this.running ? this.settings : null;
    this.sumToNow();
    const settings = (this.settings = this.decoded.settings);
    const { column, rate } = settings;
    const running = (this.running = settings.enabled && (settings.setUp || this.touched));
    const ownClock = running && column === null;
    const waiting = before !== null && before.rate === rate ? this.resultAt - this.summed : rate;

    this.ownClock.select(ownClock ? net(settings.clock) : null);
    this.samples.select(ownClock ? this.ownClock.output : running ? net(`Column${column}.PHI1`) : null);
    this.noteWave();
    this.summed = this.samples.count;
    this.awaitResult(waiting);
    this.latch.watch(running && rate === 0 ? net(settings.latch) : null);
    this.data.watch(ownClock ? net(settings.data) : null);
    this.comparator?.unsubscribe(this);
    this.comparator = running && !ownClock ? net(settings.data).lateEdges : null;
    this.input = this.comparator?.subscribe(this) ?? this.data.level;
    this.output?.follow(net(settings.data), settings.inverted ? NOT_A : PASS_A);
  }

  private attach(register: Register, shift: number): void {
    const touch = (): void => {
      if (this.touched) return;
      this.touched = true;
      if (!this.running) this.configure();
    };
    register
      .shows(() => (this.result >> shift) & 0xff)
      .onRead((shown) => {
        touch();
        return shown;
      })
      .onWrite(() => {
        touch();
        this.sumToNow();
        this.clear();
      });
  }

  private clear(): void {
    this.firstSum = this.secondSum = this.lastSum = this.lastDifference = 0;
  }

  private noteWave(): void {
    const { count, wave } = this.samples;
    this.sampleOffset = count - (wave?.cycleAt(this.context.scheduler.now) ?? 0);
  }

  /** A sample at the tick of a change still takes the old level. */
  edge(level: number, time: number): void {
    const { wave } = this.samples;
    this.sumTo(wave === null ? this.samples.count : this.sampleOffset + wave.cycleAt(time));
    this.input = level;
  }

  private sumToNow(): void {
    this.context.timeline.catchUp();
    if (this.running) this.sumTo(this.samples.count);
  }

  private sumTo(count: number): void {
    const samples = count - this.summed;
    this.summed = count;
    const { firstSum, weight } = this;
    const n = samples < LONGEST_RUN ? samples : samples % LONGEST_RUN;
    const mask = (1 << this.width) - 1;
    this.firstSum = (firstSum + n * weight) & mask;
    this.secondSum = (this.secondSum + n * firstSum + (weight * n * (n + 1)) / 2) & mask;
  }

  private get weight(): number {
    const { inverted, signed } = this.settings;
    return (this.input === 1) !== inverted ? 1 : signed ? -1 : 0;
  }

  private awaitResult(samples: number): void {
    this.resultAt = this.running && this.settings.rate !== 0 ? this.summed + samples : NEVER;
    this.samples.ringAt(this.resultAt);
  }

  private finishRate(): void {
    this.finish();
    this.awaitResult(this.settings.rate);
    this.interrupts[this.settings.interruptColumn].post();
  }

  private finish(): void {
    this.sumToNow();
    const { mode, shift, signed } = this.settings;
    const difference = this.secondSum - this.lastSum;
    // The filter's output is as wide as the sums, and has a sign only if the input has.
    const spare = 32 - this.width;
    const filtered = (difference - this.lastDifference) << spare;
    const full = signed ? filtered >> (spare + shift) : filtered >>> (spare + shift);
    this.result = (mode === 'full' ? full : mode === 'incremental' ? this.firstSum : this.secondSum) & RESULT_MASK;
    this.lastSum = this.secondSum;
    this.lastDifference = difference;
  }
}
