import { EdgeCounter } from '../../sim/edge-counter.ts';
import { FlipFlop } from '../../sim/flip-flop.ts';
import { Audience, Plug, type LateEdges, type Net } from '../../sim/net.ts';
import type { Scheduler, Task } from '../../sim/scheduler.ts';
import { NEVER } from '../../sim/time.ts';
import { Watcher } from '../../sim/watcher.ts';
import type { Circuit } from '../core/circuit.ts';
import type { BlockKind } from './block-config.ts';
import type { Block } from './block.ts';
import { Chain } from './chain.ts';
import { Coasting } from './coasting.ts';
import { BlockFunction } from './functions/block-function.ts';
import { FUNCTIONS } from './functions/by-kind.ts';

/** No real signal changes a block's inputs this often within one cycle of 24 MHz: it is feeding itself. */
const LOOP_CHANGES = 24;
const LOOP_TICKS = 128;
/** Coasting pays only over this many clocks. */
const SHORTEST_COAST = 12;

/**
 * Runs the function of the chain that starts at one block. The function catches up with its clock when a register is
 * touched or an input changes, and is woken only at the edges that change an output; not at all if they are steady waves.
 */
export class Runner {
  chain: Chain;
  function: BlockFunction;
  kind: BlockKind = 'none';
  /** Whether a chain starts at this block. */
  active = false;

  private readonly scheduler: Scheduler;
  private running = false;
  private edgesApplied = 0;
  private steady = false;
  private advancing = false;
  private matching: readonly Block[] = [];
  private controlNet: Net | null = null;
  private invertData = 0;
  private invertControl = 0;
  private loopEnd = 0;
  private loopChanges = 0;
  private readonly edges: EdgeCounter;
  private readonly coasting: Coasting;
  private readonly resync: FlipFlop;
  private readonly clockWatcher: Watcher;
  private readonly dataWatcher: Watcher;
  private readonly controlWatcher: Watcher;
  private readonly passedData = new Plug(() => this.update(false));
  private readonly passedClock = new Plug(() => this.update(false));
  private readonly predictedControl = new Plug(() => this.replan.soon());
  private readonly replan: Task;
  private readonly delay: Task;

  constructor(
    private readonly circuit: Circuit,
    private readonly block: Block,
  ) {
    const scheduler = (this.scheduler = circuit.scheduler);
    this.replan = scheduler.task(() => this.update(false));
    this.edges = new EdgeCounter(
      scheduler,
      () => this.coastFurther() || this.update(true),
      () => this.clockDescribed(),
    );
    this.coasting = new Coasting(this.edges);
    this.resync = new FlipFlop(circuit.nets.get(`${block.name}.clock`));
    this.clockWatcher = new Watcher(scheduler, (level) => this.clockChanged(level));
    this.dataWatcher = new Watcher(scheduler, () => this.inputChanged(), 1);
    this.controlWatcher = new Watcher(scheduler, () => this.inputChanged(), 1);
    this.delay = scheduler.task(() => {
      this.catchUp();
      this.function.delayed();
      this.refresh(true);
    });
    this.chain = this.chainOf([block]);
    this.function = new BlockFunction(this.chain);
  }

  /** Takes charge of these blocks, from the state of a disabled chain. */
  start(blocks: readonly Block[]): void {
    this.release();
    this.kind = this.block.config.kind;
    this.chain = this.chainOf(blocks);
    this.function = new FUNCTIONS[this.kind](this.chain);
    this.active = true;
    this.running = false;
    for (const { out, aux, irq } of blocks.slice(0, -1)) for (const net of [out, aux, irq]) net.set(0);
    const { skippable } = this.function;
    if (skippable) {
      skippable.catchUp = skippable.onAudience = () => this.attend();
      this.attend();
    }
    this.function.reset();
    this.connect();
  }

  /** Lets go of every net, because the block now belongs to a chain that starts elsewhere. */
  stop(): void {
    this.active = this.running = this.steady = false;
    this.release();
    this.resync.connect(null, null);
    this.passedData.moveTo(null);
    this.unplug();
    this.replan.cancel();
  }

  catchUp(): void {
    if (!this.running) return;
    const edges = this.edges.count - this.edgesApplied;
    if (edges <= 0) return;
    this.edgesApplied += edges;
    this.chain.cycle += edges;
    this.advancing = true;
    if (this.coasting.source === null) this.function.advance(edges);
    else this.function.coast(this.coasting.take());
    this.advancing = false;
  }

  /** Makes the edges that are owed to probes. */
  flush(): void {
    if (this.function.audience === Audience.Patient) this.catchUp();
  }

  /** After a write to any register that may choose an input, or enable the chain. */
  connect(): void {
    const { chain, function: action } = this;
    const { nets } = this.circuit;
    const { config } = this.block;
    const source = nets.get(config.clock);
    this.stopCoasting();
    this.resync.connect(config.resync && source, config.resync && nets.get(config.resync));
    chain.clock = config.resync ? this.resync.output : source;
    chain.dataNet = nets.get(config.data);
    action.configure();
    this.matching = chain.blocks.filter((block) => block.matchValue !== null);
    this.passedData.moveTo(action.transparent ? chain.dataNet : null);
    this.loopChanges = 0;
    if (chain.enabled) this.plugIn();
    this.refresh(true);
  }

  /** Drives the outputs and sets the next wake. Waves are tried only with `describe`: inputs that just changed may again. */
  refresh(describe: boolean): void {
    this.stopCoasting();
    if (this.running && !this.chain.enabled) this.switchOff();
    const { function: action, matching, running, bitStream } = this;
    if (running && action.audience === Audience.Patient) this.noteClock();
    const clock = running && describe && bitStream === null ? this.edges.wave : null;
    this.steady = clock !== null;
    if (clock === null || !action.describe(clock, this.controlNet && this.controlNet.wave)) {
      this.steady = false;
      action.drive();
    }
    if (running && action.predictsControl) this.followControl();
    let wake = this.steady || !running ? NEVER : action.edgesToWake();
    for (let i = 0; i < matching.length; i++) {
      matching[i].match.set(Number(matching[i].dr0.value === matching[i].matchValue));
      if (running) wake = Math.min(wake, action.edgesToMatch(matching[i]));
    }
    if (!running) return;
    this.edges.ringAt(this.edgesApplied + wake);
    this.clockWatcher.watch(!this.steady && action.watchesClock ? this.chain.clock : null);
    if (bitStream !== null) this.tryCoasting(bitStream);
  }

  /** Someone looks at, comes to or leaves the function's skippable output. */
  private attend(): void {
    const { function: action } = this;
    if (this.advancing) return;
    const { audience } = action.skippable!;
    const same = audience === action.audience;
    if (same && audience === Audience.Prompt) return;
    this.catchUp();
    action.audience = audience;
    if (!this.running) return;
    if (same) action.drive();
    else this.refresh(false);
  }

  private noteClock(): void {
    const { wave } = this.edges;
    this.chain.steadyClock = wave;
    this.chain.cycle = wave === null ? 0 : wave.cycleAt(this.scheduler.now);
  }

  /** The clock has a new wave, or has lost its wave. */
  private clockDescribed(): void {
    if (this.coasting.source !== null || this.function.audience === Audience.Patient) this.update(false);
    else if (this.steady) this.replan.soon();
  }

  private release(): void {
    this.coasting.stop();
    const { skippable } = this.function;
    if (skippable) skippable.catchUp = skippable.onAudience = null;
  }

  private chainOf(blocks: readonly Block[]): Chain {
    return new Chain(this.circuit, blocks, () => {
      this.delay.after(Math.ceil(this.circuit.nets.get('SYSCLK').wave?.periodTicks ?? 0));
    });
  }

  private update(describe: boolean): void {
    this.catchUp();
    this.refresh(describe);
  }

  private plugIn(): void {
    const { chain, function: action } = this;
    const control = action.controlInput;
    this.edges.select(chain.clock);
    this.passedClock.moveTo(action.transparent && this.kind === 'crcprs' ? chain.clock : null);
    this.dataWatcher.watch(action.samplesData ? chain.dataNet : null);
    this.controlNet = control && this.circuit.nets.get(control.net);
    this.predictedControl.moveTo(null);
    this.controlWatcher.watch(this.controlNet);
    this.invertData = Number(action.samplesData && this.block.config.invertData);
    this.invertControl = Number(control?.invert ?? false);
    if (this.running) return this.readInputs();
    this.running = true;
    this.edgesApplied = this.edges.count;
    chain.data = this.dataWatcher.level ^ this.invertData;
    chain.control = this.controlWatcher.level ^ this.invertControl;
    action.reset();
    this.checkSetUp();
  }

  private checkSetUp(): void {
    const { nets } = this.circuit;
    const { clock, resync } = this.block.config;
    if (this.kind === 'none') this.warn('function', 'is enabled with a function that it does not have.');
    if (resync && (nets.get(clock).wave?.hertz ?? 0) >= (nets.get(resync).wave?.hertz ?? Infinity))
      this.warn('clock', `gets no clock: ${clock} is too fast to be synchronised to ${resync}.`);
  }

  /** While the function predicts its second input, only a change of that input's wave matters. */
  private followControl(): void {
    if (!this.predictedControl.moveTo(this.steady ? this.controlNet : null)) return;
    this.controlWatcher.watch(this.steady ? null : this.controlNet);
    if (!this.steady) this.chain.control = this.controlWatcher.level;
  }

  /** The data input's edges, if it is a modulator's bit stream that a Counter could take late. */
  private get bitStream(): LateEdges | null {
    const source = this.chain.dataNet.lateEdges;
    return source !== null && this.running && this.kind === 'counter' && source.sampled ? source : null;
  }

  /** Stops listening to the data input, for as long as nothing could come of it. */
  private tryCoasting(source: LateEdges): void {
    if (this.edges.wave === null || this.controlNet !== null || this.matching.length > 0 || this.coasting.source)
      return;
    const edges = this.function.edgesToCoast();
    if (edges < 2 * SHORTEST_COAST) return;
    this.coasting.start(source, this.invertData);
    this.dataWatcher.watch(null);
    this.edges.ringAt(this.edgesApplied + edges);
  }

  private coastFurther(): boolean {
    if (this.coasting.source === null) return false;
    this.catchUp();
    const edges = this.function.edgesToCoast();
    if (edges < SHORTEST_COAST) return false;
    this.edges.ringAt(this.edgesApplied + edges);
    return true;
  }

  private stopCoasting(): void {
    if (this.coasting.source === null) return;
    this.coasting.stop();
    this.chain.data = this.dataWatcher.watch(this.chain.dataNet).level ^ this.invertData;
  }

  private unplug(): void {
    this.coasting.stop();
    this.predictedControl.moveTo(null);
    this.edges.select(null).ringAt(NEVER);
    this.passedClock.moveTo(null);
    this.clockWatcher.watch(null);
    this.dataWatcher.watch(null);
    this.controlWatcher.watch(null);
    this.delay.cancel();
  }

  private switchOff(): void {
    this.running = false;
    this.chain.data = this.chain.control = 0;
    this.chain.steadyClock = null;
    this.unplug();
    this.function.reset();
  }

  private readInputs(): void {
    const { chain, function: action } = this;
    const data = this.dataWatcher.level ^ this.invertData;
    const control = this.controlWatcher.level ^ this.invertControl;
    if (data !== chain.data) {
      chain.data = data;
      action.dataChanged();
    }
    if (control !== chain.control) {
      chain.control = control;
      action.controlChanged();
    }
  }

  private inputChanged(): void {
    this.catchUp();
    if (this.looping()) return;
    this.steady = false;
    if (this.function.predictsControl) this.followControl();
    this.dataWatcher.hurry();
    this.controlWatcher.hurry();
    this.readInputs();
    this.refresh(false);
  }

  private clockChanged(level: number): void {
    this.catchUp();
    if (this.looping()) return;
    this.function.clockChanged(level);
    this.refresh(true);
  }

  private looping(): boolean {
    const { now } = this.scheduler;
    if (now > this.loopEnd) {
      this.loopEnd = now + LOOP_TICKS;
      this.loopChanges = 0;
    }
    if (++this.loopChanges < LOOP_CHANGES) return false;
    this.warn('loop', 'feeds its own input with no clock in between, which would oscillate.');
    return true;
  }

  private warn(key: string, problem: string): void {
    this.circuit.warnings.add(`${key}:${this.block.name}`, `${this.block.name} ${problem}`);
  }
}
