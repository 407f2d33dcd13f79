import { Periodic, SteadyPhase } from '../../../src/bench/signals/periodic.ts';
import { Strength } from '../../../src/sim/drive.ts';
import { toSeconds } from '../../../src/sim/time.ts';
import { Rig } from '../../support/rig.ts';

/** With Vdd at 5 V and REF 0. */
export const AGND = 2.5;
export const SPAN = 1.3;

const COUNT = 0x80;
/** A lone HALT would be taken for unused flash. */
export const HALT = 'nop\n halt';

/** Firmware that counts one vector's interrupts, and otherwise repeats an instruction. */
export function countInterrupts(vector, idle = 'nop') {
  return `org 0\n jmp start\n org ${vector}\n inc [${COUNT}]\n reti\nstart: or F, 1\nidle: ${idle}\n jmp idle`;
}

/** A chip with its analog power on, and VC1 at 4 MHz: the columns sample at 1 MHz. */
export class AnalogRig extends Rig {
  constructor(source = HALT, options = {}) {
    super(source, options);
    this.write({ OSC_CR1: 0x50 });
    if (this.chip.part.analogColumns > 0) this.write({ ARF_CR: 0x07, ALT_CR0: 0x33 });
  }

  /** What `countInterrupts` has counted. */
  get interrupts() {
    return this.ram(COUNT)[0];
  }

  /** Sets CR0 to CR3 of blocks from four bytes in hex, and powers them up. */
  blocks(settings) {
    for (const [name, bytes] of Object.entries(settings)) {
      const powerRegister = name.startsWith('AS') ? 3 : 2;
      bytes.split(' ').forEach((byte, n) => {
        this.write({ [`${name}CR${n}`]: parseInt(byte, 16) | (n === powerRegister ? 3 : 0) });
      });
    }
    return this;
  }

  /** Column 0's amplifier as a buffer of P0[1]. */
  buffer(volts = AGND) {
    return this.drive('P0[1]', volts).blocks({ ACC00: 'FD 21 20 00' });
  }

  volts(name) {
    return this.chip.analog.findVoltage(name).volts;
  }

  sine(pin, hertz, amplitude, offset = AGND) {
    const source = new Periodic('sine', new SteadyPhase(this.chip.now, hertz), amplitude, offset);
    this.driver(pin).generate(source, Strength.Ideal);
    this.chip.scheduler.settle();
    return this;
  }

  /** A list that gains `{ time, volts }` for each sample from now on, with the time in ticks. */
  trace(name) {
    const samples = [];
    this.chip.analog.findVoltage(name).probe((time, volts) => samples.push({ time, volts }));
    return samples;
  }

  /** Like `edges`, but as a probe, which leaves the net's source free to work late. */
  probedEdges(signal) {
    const edges = [];
    const net = this.chip.findNet(signal);
    net.probe(() => edges.push({ time: this.chip.now, level: net.level }));
    return edges;
  }

  /** Runs for a while, and gives the lowest and highest voltages seen. */
  range(name, seconds) {
    let [min, max] = [Infinity, -Infinity];
    const stop = this.chip.analog.findVoltage(name).probe((_, volts) => {
      [min, max] = [Math.min(min, volts), Math.max(max, volts)];
    });
    this.run(seconds);
    stop();
    return { min, max };
  }

  /** Runs for a while, and gives the seconds for which a net was high. */
  highSeconds(signal, seconds) {
    let { now: since } = this.chip;
    let level = this.level(signal);
    const edges = this.edges(signal);
    this.run(seconds);
    let high = 0;
    for (const edge of [...edges, { time: this.chip.now, level: 0 }]) {
      high += level * (edge.time - since);
      ({ time: since, level } = edge);
    }
    return toSeconds(high);
  }

  /** A Counter on VC1 whose output is high for `high` of every `period` clocks. */
  counter(block, period, high = 1) {
    const values = { FN: 0x31, IN: 0x15, OU: 0x40, DR1: period - 1, DR2: high, CR0: 1 };
    return this.write(Object.fromEntries(Object.entries(values).map(([suffix, value]) => [block + suffix, value])));
  }

  word(high, low) {
    return (this.peek(high) << 8) | this.peek(low);
  }

  posted(source) {
    this.peek('INT_VC');
    return this.chip.interrupts.source(source).posted;
  }
}
