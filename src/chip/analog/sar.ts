import { EdgeCounter } from '../../sim/edge-counter.ts';
import { LookupTable, PASS_A } from '../../sim/lookup-table.ts';
import type { Net } from '../../sim/net.ts';
import { NEVER } from '../../sim/time.ts';
import { blockName } from '../catalog/blocks.ts';
import type { Interrupt } from '../core/interrupts.ts';
import type { Register } from '../core/register.ts';
import type { DigitalSystem } from '../digital/digital-system.ts';
import type { AnalogContext } from './context.ts';
import { SAR_CLOCKS, decodeSar, type SarSettings } from './converter-settings.ts';
import { A_AND_B, NOT_A } from './follower.ts';

const CODES = 1024;

/** The 10-bit SAR ADC. */
export class Sar {
  settings: SarSettings;
  /** The last conversion. */
  result = 0;
  state: 'idle' | 'sampling' | 'converting' = 'idle';

  private ready = false;
  private sample = 0;
  /** The result whose eight-bit register has been read, until its other two bits are. */
  private frozen: number | null = null;
  private readonly clock: EdgeCounter;
  private readonly triggers: EdgeCounter;
  private readonly trigger: LookupTable;
  private readonly interrupt: Interrupt;

  constructor(
    private readonly context: AnalogContext,
    private readonly digital: DigitalSystem,
    private readonly voltsOf: (node: string) => number,
  ) {
    const { part, registers, scheduler, nets, interrupts, read } = context;
    this.settings = decodeSar(part, read);
    this.interrupt = interrupts.source('SAR');
    this.clock = new EdgeCounter(scheduler, () => (this.state === 'sampling' ? this.takeSample() : this.finish()));
    this.trigger = new LookupTable(nets.get('SAR.trigger'));
    this.triggers = new EdgeCounter(scheduler, () => this.start()).select(this.trigger.output);

    const control = registers.named('SADC_CR0');
    const [ready, start] = [control.field('READY'), control.field('START_ONGOING')];
    control
      .shows(() => control.value | (this.ready ? ready.mask : 0) | (this.state === 'idle' ? 0 : start.mask))
      .onWrite((written, previous) => {
        ready.value = start.value = 0;
        if (control.value !== previous) this.configure();
        if (!start.of(written) || !this.settings.enabled) return;
        this.frozen = null;
        this.start();
      });
    for (const name of ['CR1', 'CR2', 'CR3', 'CR4', 'TSCR0', 'TSCR1', 'TSCMPL', 'TSCMPH'])
      registers.named(`SADC_${name}`).onWrite(() => this.configure());
    this.attachData(registers.named('SADC_DH'), true);
    this.attachData(registers.named('SADC_DL'), false);
    registers.onReset.add(() => {
      this.configure();
      this.result = 0;
      this.ready = false;
      this.frozen = null;
    });
  }

  private attachData(register: Register, isHigh: boolean): void {
    const hasEightBits = (): boolean => isHigh === this.settings.leftAligned;
    register
      .shows(() => {
        const lowBits = this.settings.leftAligned ? 2 : 8;
        const result = hasEightBits() ? this.result : (this.frozen ?? this.result);
        return isHigh ? result >> lowBits : result & ((1 << lowBits) - 1);
      })
      .onRead((shown) => {
        this.frozen = hasEightBits() ? this.result : null;
        if (hasEightBits()) this.ready = false;
        return shown;
      });
  }

  private configure(): void {
    const { part, read, net } = this.context;
    const before = this.settings;
    const settings = (this.settings = decodeSar(part, read));
    for (const compare of [before.low, before.high]) if (compare) this.digital.matchCount(compare.block, null);
    this.triggers.ringAt(NEVER);
    this.connectTrigger();
    this.clock.select(settings.enabled ? net('SYSCLK') : null);
    if (!settings.enabled) {
      this.state = 'idle';
      this.clock.ringAt(NEVER);
    } else if (this.state === 'idle') this.awaitTrigger();
  }

  private connectTrigger(): void {
    const { part, net } = this.context;
    const { enabled, low, high, signal, signalInverted } = this.settings;
    const matches = [low, high].flatMap((compare): Net[] => {
      if (!enabled || compare === null) return [];
      this.digital.matchCount(compare.block, compare.count);
      return [net(`${blockName(part, compare.block)}.match`)];
    });
    if (enabled && signal !== null) this.trigger.configure(signalInverted ? NOT_A : PASS_A, net(signal), net(signal));
    else this.trigger.configure(A_AND_B, matches[0] ?? net('LOW'), matches.at(-1) ?? net('LOW'));
  }

  private awaitTrigger(): void {
    if (this.settings.trigger === 'free running') this.start();
    else this.triggers.ringAfter(1);
  }

  private start(): void {
    this.state = 'sampling';
    this.triggers.ringAt(NEVER);
    this.clock.ringAfter(this.settings.divider);
  }

  private takeSample(): void {
    const { input, reference, divider } = this.settings;
    const [volts, fullScale] = [this.voltsOf(input), this.voltsOf(reference)];
    this.sample = volts <= 0 ? 0 : volts >= fullScale ? CODES - 1 : Math.floor((CODES * volts) / fullScale);
    this.state = 'converting';
    this.clock.ringAfter((SAR_CLOCKS - 1) * divider);
  }

  private finish(): void {
    this.result = this.sample;
    this.ready = true;
    this.state = 'idle';
    this.interrupt.post();
    this.awaitTrigger();
  }
}
