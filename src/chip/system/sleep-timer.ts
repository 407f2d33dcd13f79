import { EdgeCounter } from '../../sim/edge-counter.ts';
import type { Listener } from '../../sim/listeners.ts';
import type { Net } from '../../sim/net.ts';
import type { Circuit } from '../core/circuit.ts';
import type { Field } from '../core/register.ts';

const PERIODS = [64, 512, 4096, 32_768];
const EXTENDED_PERIODS = [2 ** 16, 2 ** 17, 2 ** 18, 2 ** 19];
/** Written to RES_WDT, clears the count as well as the watchdog. */
const CLEAR_KEY = 0x38;

/** A free-running count of a 32 kHz clock, which expires at each multiple of the period in OSC_CR0. */
export class SleepCounter {
  private readonly edges: EdgeCounter;
  private start = 0;
  private readonly period: Field;
  private readonly extended: Field;

  constructor({ scheduler, registers }: Circuit, clock: Net, onExpiry: Listener) {
    this.edges = new EdgeCounter(scheduler, () => {
      this.arm();
      onExpiry();
    }).select(clock);
    const arm = (): void => this.arm();
    this.period = registers.named('OSC_CR0').onWrite(arm).field('Sleep');
    this.extended = registers.named('OSC_CR2').onWrite(arm).optionalField('SLP_EXTEND');
    registers.named('RES_WDT').onWrite((written) => {
      if (written === CLEAR_KEY) this.clear();
    });
    registers.onReset.add(() => this.clear());
  }

  private clear(): void {
    this.start = this.edges.count;
    this.arm();
  }

  private arm(): void {
    const period = (this.extended.on ? EXTENDED_PERIODS : PERIODS)[this.period.value];
    this.edges.ringAfter(period - ((this.edges.count - this.start) % period));
  }
}

/** Posts the sleep interrupt, and shows each expiry on SLPINT for one cycle. */
export class SleepTimer {
  readonly counter: SleepCounter;

  private readonly pulse: EdgeCounter;

  constructor(circuit: Circuit, onExpiry: Listener) {
    const { scheduler, nets, interrupts } = circuit;
    const output = nets.get('SLPINT');
    interrupts.source('Sleep').postOnRise(output);
    this.pulse = new EdgeCounter(scheduler, () => output.set(0)).select(nets.get('CLK32K'));
    this.counter = new SleepCounter(circuit, nets.get('CLK32K'), () => {
      this.pulse.ringAfter(1);
      output.set(1);
      onExpiry();
    });
  }
}
