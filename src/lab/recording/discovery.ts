import { parsePin } from '../../chip/catalog/pins.ts';
import type { Chip } from '../../chip/chip.ts';
import { NEVER, toTicks } from '../../sim/time.ts';
import { lastEdgeTo } from '../../sim/trace/measure.ts';
import { INTERRUPTS, blockOutputNames, pinNames, pinVoltageId } from './signals.ts';
import { portPins, type Source, type Sources } from './sources.ts';

/** Start-up code sets pins up in this time after power-on, and with fewer changes than this. */
export const START_UP = toTicks(0.1);
const FEWEST_CHANGES = 4;
const MOVING_VOLTS = 0.05;

/** Cypress's LCD module uses bits 0 to 6 of a port, with short strobes on bit 4. */
const LCD = { lines: 7, strobeBit: 4, fewestActive: 4, fewestStrobeEdges: 8, longestStrobe: toTicks(0.001) };

/** Records the pins, block outputs and interrupts from power-on, and finds those worth showing. */
export class Discovery {
  /** The names of all that it records. */
  readonly watched: readonly string[];

  private readonly pins: readonly string[];
  private readonly blocks: readonly string[];
  private readonly ports: readonly string[];
  /** These only grow, so that lanes do not come and go. */
  private readonly active = new Set<string>();
  private readonly analogPins = new Set<string>();
  private readonly displayPorts = new Set<string>();

  constructor(
    private readonly chip: Chip,
    private readonly sources: Sources,
  ) {
    this.pins = pinNames(chip);
    this.blocks = blockOutputNames(chip);
    this.ports = [...new Set(this.pins.map((pin) => pin.slice(0, 2)))];
    this.watched = [...this.pins, ...this.pins.map(pinVoltageId), ...this.blocks, INTERRUPTS];
    for (const name of this.watched) sources.find(name);
  }

  /** Whether the pin has carried an analog voltage, other than the programming pins' during a reset. */
  isAnalog(pin: string): boolean {
    const { trace, channels } = this.sources.find(pinVoltageId(pin))!;
    const isNow = this.chip.cpu.mode !== 'reset' && !Number.isNaN(trace.valueAt(this.chip.now));
    if (isNow || channels[0].changes > 0) this.analogPins.add(pin);
    return this.analogPins.has(pin);
  }

  /** The ids of the signals that have done something, the most telling first. A display's lines are one bus. */
  discover(): string[] {
    for (const name of this.watched) {
      const source = this.sources.find(name);
      if (source && !this.active.has(name) && this.moves(source)) this.active.add(name);
    }
    for (const port of this.ports)
      if (!this.displayPorts.has(port) && this.drivesLcd(port)) this.displayPorts.add(port);

    const isActive = (name: string): boolean => this.active.has(name);
    const grouped = [...this.displayPorts].flatMap((port) => portPins(port)!.slice(0, LCD.lines));
    const voltages = this.pins.filter((pin) => this.isAnalog(pin)).map(pinVoltageId);
    const digital = this.pins.filter((pin) => !this.isAnalog(pin) && !grouped.includes(pin));
    const found = [
      ...voltages.filter(isActive),
      ...digital.filter(isActive),
      ...this.blocks.filter(isActive),
      ...voltages.filter((id) => !isActive(id)),
      ...this.displayPorts,
      ...[INTERRUPTS].filter(isActive),
    ];
    return found.length > 0 ? found : digital.filter((pin) => this.sources.find(pin)!.channels[0].changes > 0);
  }

  private moves({ kind, trace, channels: [{ changes, changedAt }] }: Source): boolean {
    const { now } = this.chip;
    if (kind === 'interrupts') return trace.lastEdge(now) !== -NEVER;
    if (kind !== 'voltage')
      return changes >= FEWEST_CHANGES || changedAt > START_UP || (changes > 0 && trace.waveAt(now) !== null);
    // The first half of its time may hold the settling.
    const { min, max } = trace.summarise(Math.floor((Math.min(trace.start, now) + now) / 2), now + 1);
    return max - min > MOVING_VOLTS;
  }

  private drivesLcd(port: string): boolean {
    const lines = portPins(port)!.slice(0, LCD.lines);
    const changes = lines.map((pin) => this.sources.find(pin)?.channels[0].changes ?? 0);
    const strobe = this.sources.net(lines[LCD.strobeBit]);
    if (!strobe || changes.filter(Boolean).length < LCD.fewestActive) return false;
    if (changes[LCD.strobeBit] < Math.max(...changes, LCD.fewestStrobeEdges)) return false;
    const { ports } = this.chip.gpio;
    if (lines.some((pin, bit) => ports[parsePin(pin)! >> 3].source(bit) !== null)) return false;
    const fall = lastEdgeTo(strobe, this.chip.now, 0);
    return fall - strobe.lastEdge(fall - 1) < LCD.longestStrobe;
  }
}
