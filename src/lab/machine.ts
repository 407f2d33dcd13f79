import { Bench, type BenchInput } from '../bench/bench.ts';
import { bondedPins, parsePin } from '../chip/catalog/pins.ts';
import { Chip, type ChipOptions } from '../chip/chip.ts';
import type { Pin } from '../sim/pin.ts';

/** Whatever changes a run from outside. It is plain data, so that it can be logged and replayed. */
export type Input =
  | BenchInput
  | { type: 'reset'; kind: 'xres' | 'power' }
  | { type: 'supply'; volts: number; battery?: boolean }
  | { type: 'temperature'; celsius: number }
  | { type: 'register'; id: number; value: number }
  | { type: 'cpu'; register: 'a' | 'x' | 'sp' | 'f' | 'pc'; value: number }
  | { type: 'ram' | 'flash'; address: number; value: number };

/** The chip and its bench: all that is simulated. Its state depends only on its options and its inputs. */
export class Machine {
  readonly chip: Chip;
  readonly bench: Bench;

  constructor(options: ChipOptions) {
    this.chip = new Chip(options);
    const { scheduler, warnings } = this.chip;
    this.bench = new Bench({ scheduler, warnings, pin: (name) => this.pin(name) });
  }

  pin(name: string): Pin {
    const { part, gpio } = this.chip;
    const id = parsePin(name);
    if (id === undefined || !bondedPins(part).includes(id)) throw new Error(`The ${part.name} has no pin "${name}".`);
    return gpio.pins[id];
  }

  /** An input that is refused throws, and changes nothing. */
  apply(input: Input): void {
    const { chip } = this;
    switch (input.type) {
      case 'reset':
        chip.resets.pulse(input.kind);
        break;
      case 'supply':
        chip.supply.connect(input.volts, input.battery ?? false);
        break;
      case 'temperature':
        chip.temperature.set(input.celsius);
        break;
      case 'register':
        chip.registers.byId[input.id].write(input.value);
        break;
      case 'cpu':
        chip.cpu.state[input.register] = input.value & (input.register === 'pc' ? 0xffff : 0xff);
        break;
      case 'ram':
        chip.cpu.state.ram[input.address] = input.value;
        break;
      case 'flash':
        chip.cpu.flash.write(input.address, [input.value]);
        break;
      default:
        this.bench.apply(input);
    }
    chip.scheduler.settle();
  }
}
