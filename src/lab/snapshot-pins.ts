import { bondedPins } from '../chip/catalog/pins.ts';
import { DRIVE_MODES } from '../chip/io/drive-modes.ts';
import { Strength } from '../sim/drive.ts';
import type { Driver } from '../sim/driver.ts';
import type { Machine } from './machine.ts';
import { PaceMeter, type Pace } from './snapshot-pace.ts';
import { SwingMeter } from './snapshot-swing.ts';

export interface PinSnapshot {
  name: string;
  /** It runs too fast to follow, so `high` is the level at which it spends most time. */
  blurred: boolean;
  high: boolean;
  volts: number;
  /** Its voltage says more than its level. */
  analog: boolean;
  pace: Pace | null;
  /** The range of an analog voltage that moves too fast to read. */
  swing: [low: number, high: number] | null;
  mode: string;
  /** Null while it floats. */
  driver: { name: string; inChip: boolean; weak: boolean } | null;
  /** An ideal source holds it, until it is released. */
  held: boolean;
}

/** A voltage this near to a rail is only a level. */
const RAIL_MARGIN_VOLTS = 0.02;

/** Reads the bonded pins for a live picture of the package. It only watches. */
export class PinMeters {
  private readonly meters: { id: number; meter: PaceMeter; swingMeter: SwingMeter; chipDrivers: readonly Driver[] }[];

  /** The bench must still be empty. */
  constructor(private readonly machine: Machine) {
    const { part, gpio } = machine.chip;
    this.meters = bondedPins(part).map((id) => ({
      id,
      meter: new PaceMeter(gpio.pins[id].net),
      swingMeter: new SwingMeter(),
      chipDrivers: gpio.pins[id].drivers,
    }));
  }

  /** `speed` is the multiple of real time, and 0 while paused. */
  read(wallSeconds: number, speed: number): PinSnapshot[] {
    const { chip, bench } = this.machine;
    return this.meters.map(({ id, meter, swingMeter, chipDrivers }) => {
      const { name, net, volts, winner, source, node } = chip.gpio.pins[id];
      const port = chip.gpio.ports[id >> 3];
      const pace = meter.read(wallSeconds, speed);
      const blurred = pace !== null && speed > 0;
      const offRails = volts > RAIL_MARGIN_VOLTS && volts < chip.vdd.value - RAIL_MARGIN_VOLTS;
      const analog = winner !== null && (source !== null || node !== null || (offRails && !pace));
      const weak = winner?.drive.strength === Strength.Resistor;
      const inChip = winner !== null && chipDrivers.includes(winner);
      const from = inChip ? winner.data : null;
      return {
        name,
        blurred,
        high: blurred ? pace.duty >= 0.5 : net.level === 1,
        volts,
        analog,
        pace,
        swing: analog && speed > 0 ? swingMeter.read(wallSeconds, volts) : null,
        mode: DRIVE_MODES[port.mode(id & 7)].name,
        driver: winner && { name: from ? `${winner.owner}, from ${from.name}` : winner.owner, inChip, weak },
        held: bench.drives.has(name),
      };
    });
  }
}
