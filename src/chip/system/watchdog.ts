import type { Circuit } from '../core/circuit.ts';
import type { Field } from '../core/register.ts';
import type { Resets } from './resets.ts';
import { SleepCounter } from './sleep-timer.ts';

const PERIODS_TO_RESET = 3;

/** Resets the chip after three sleep periods with no write to RES_WDT. Clearing PORS starts it for good. */
export class Watchdog {
  /** Counts the ILO while WDR32_SE keeps the watchdog off the crystal. */
  readonly iloCounter: SleepCounter;

  private periods = 0;
  private readonly stopped: Field;
  private readonly onIlo: Field;

  constructor(
    private readonly circuit: Circuit,
    private readonly resets: Resets,
  ) {
    const { registers, nets } = circuit;
    this.stopped = registers.named('CPU_SCR0').field('PORS');
    this.onIlo = registers.named('OSC_CR2').optionalField('WDR32_SE');
    this.iloCounter = new SleepCounter(circuit, nets.get('ILO'), () => {
      if (this.onIlo.on) this.count();
    });
    const clear = (): void => {
      this.periods = 0;
    };
    registers.named('RES_WDT').onWrite(clear);
    registers.onReset.add(clear);
  }

  sleepTimerExpired(): void {
    if (!this.onIlo.on) this.count();
  }

  private count(): void {
    if (this.stopped.on || ++this.periods < PERIODS_TO_RESET) return;
    this.circuit.warnings.add(
      'watchdog',
      'The watchdog reset the chip: three sleep periods passed with no write to RES_WDT.',
    );
    this.resets.pulse('watchdog');
  }
}
