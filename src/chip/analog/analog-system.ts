import type { Setting, Voltage } from '../../sim/voltage.ts';
import type { Circuit } from '../core/circuit.ts';
import type { Cpu } from '../core/cpu.ts';
import type { Gpio } from '../io/gpio.ts';

/** Everything analog on the chip. */
export class AnalogSystem {
  /** Every voltage that can be probed: the bonded pins, under their own names, and the inner nodes. */
  readonly voltages: readonly Voltage[] = [];

  constructor(
    readonly circuit: Circuit,
    readonly gpio: Gpio,
    readonly cpu: Cpu,
    readonly vdd: Setting,
    readonly temperature: Setting,
  ) {}

  /** Brings every voltage and probe up to the present. */
  catchUp(): void {}

  /** By name, in any case and any family's spelling. */
  findVoltage(name: string): Voltage | undefined {
    return this.voltages.find((voltage) => voltage.name.toUpperCase() === name.toUpperCase());
  }
}
