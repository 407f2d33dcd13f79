import { EdgeCounter } from '../../sim/edge-counter.ts';
import type { Circuit } from '../core/circuit.ts';
import type { Register } from '../core/register.ts';

const CLOCKS_PER_SECOND = 32_768;
/** In BCD, where the seconds, minutes and hours start over. */
const LIMITS = [0x60, 0x60, 0x24];

/** The real-time clock: seconds, minutes and hours in BCD. */
export class Rtc {
  private readonly control: Register;
  private readonly time: readonly Register[];
  /** The seconds and minutes at the last read of the hours. */
  private latched = [0, 0];
  private readonly prescaler: EdgeCounter;

  constructor(private readonly circuit: Circuit) {
    const { registers, scheduler } = circuit;
    this.prescaler = new EdgeCounter(scheduler, () => this.tick());
    this.control = registers.named('RTC_CR').onWrite(() => this.selectClock());
    this.time = ['RTC_S', 'RTC_M', 'RTC_H'].map((name) => registers.named(name).onWrite(() => this.startSecond()));
    const synchronous = this.control.field('SYNCRD_EN');
    const [seconds, minutes, hours] = this.time;
    [seconds, minutes].forEach((register, i) => register.onRead((shown) => (synchronous.on ? this.latched[i] : shown)));
    hours.onRead((shown) => {
      this.latched = [seconds.value, minutes.value];
      return shown;
    });
    registers.onReset.add(() => {
      this.latched = [0, 0];
      this.selectClock();
      this.startSecond();
    });
  }

  private selectClock(): void {
    const clock = this.circuit.nets.get(this.control.field('CLKSE').on ? 'VC1' : 'CLK32K');
    this.prescaler.select(this.control.field('RTC_EN').on ? clock : null);
  }

  private startSecond(): void {
    this.prescaler.ringAfter(CLOCKS_PER_SECOND);
  }

  private tick(): void {
    this.startSecond();
    // 0 for a new second, up to 3 for a new day, as INT_SEL counts.
    let carries = 0;
    for (const register of this.time) {
      const next = register.value + ((register.value & 0x0f) >= 9 ? 7 : 1);
      register.value = next >= LIMITS[carries] ? 0 : next;
      if (register.value !== 0) break;
      carries++;
    }
    const { control } = this;
    if (control.field('INT_EN').on && carries >= control.field('INT_SEL').value)
      this.circuit.interrupts.source('RTC').post();
  }
}
