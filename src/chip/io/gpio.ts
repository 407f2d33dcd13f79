import type { Net } from '../../sim/net.ts';
import { Pin } from '../../sim/pin.ts';
import type { Task } from '../../sim/scheduler.ts';
import { NEVER } from '../../sim/time.ts';
import type { Setting } from '../../sim/voltage.ts';
import { bondedPins, pinName } from '../catalog/pins.ts';
import type { Circuit } from '../core/circuit.ts';
import type { Cpu } from '../core/cpu.ts';
import type { Interrupt } from '../core/interrupts.ts';
import type { Field } from '../core/register.ts';
import { bitsUsed } from './bits-used.ts';
import { Port } from './port.ts';

/** Of port 1. */
const CRYSTAL_PINS = 0b11;

/** All the ports, and the one interrupt line that they share. */
export class Gpio {
  /** By number: port * 8 + bit. Pins that the package does not bond are here too. */
  readonly pins: readonly Pin[];
  readonly ports: readonly Port[];

  private readonly request: Net;
  private readonly interrupt: Interrupt;
  private readonly update: Task;
  private readonly crystalSelected: Field;
  /** By port: the bonded pins that have not been reported as floating. */
  private readonly unreported: number[];

  constructor(
    private readonly circuit: Circuit,
    vdd: Setting,
    private readonly cpu: Cpu,
  ) {
    const { part, nets, warnings, scheduler, interrupts } = circuit;
    this.crystalSelected = circuit.registers.named('OSC_CR0').field('32kSelect');
    this.request = nets.get('GPIO');
    this.interrupt = interrupts.source('GPIO');
    this.interrupt.postOnRise(this.request);
    this.update = scheduler.task(() => this.updateRequest());
    this.pins = Array.from({ length: 8 * part.ports }, (_, id) => new Pin(nets.get(pinName(id)), vdd, warnings));
    this.ports = Array.from(
      { length: part.ports },
      (_, index) => new Port(circuit, index, this.pins.slice(8 * index, 8 * index + 8), () => this.update.soon()),
    );
    this.unreported = this.ports.map(() => 0);
    for (const id of bondedPins(part)) this.unreported[id >> 3] |= 1 << (id & 7);
    this.ports.forEach((port, index) =>
      port.data.onRead((levels) => {
        port.wasRead(levels);
        this.reportFloating(index);
        return levels;
      }),
    );
  }

  /** Gives a pin's data to an I2C line, or back to the port. */
  take(pin: number, line: Net | null): void {
    this.ports[pin >> 3].take(pin & 7, line);
  }

  private updateRequest(): void {
    const { now } = this.circuit.scheduler;
    let nextEdge = NEVER;
    let requesting = false;
    for (const port of this.ports) {
      requesting ||= port.requesting;
      for (let bits = port.watched, bit = 0; bits !== 0; bits >>= 1, bit++)
        if (bits & 1) nextEdge = Math.min(nextEdge, port.pins[bit].net.wave?.nextEdge(now) ?? NEVER);
    }
    this.update.schedule(nextEdge);
    // A pin may change in the very tick of the read that re-armed it. That low has no width, but must not lose the rise.
    if (requesting && this.request.level === 0) this.interrupt.post();
    this.request.set(Number(requesting));
  }

  private reportFloating(index: number): void {
    const { pins, digital } = this.ports[index];
    let floating = 0;
    for (let bits = this.unreported[index] & digital, bit = 0; bits !== 0; bits >>= 1, bit++)
      if (bits & 1 && pins[bit].winner === null) floating |= 1 << bit;
    if (floating === 0) return;
    if (index === 1 && this.crystalSelected.on) floating &= ~CRYSTAL_PINS;
    floating &= bitsUsed(this.cpu.flash, this.cpu.state.pc);
    if (floating === 0) return;
    this.unreported[index] &= ~floating;
    const names = pins.filter((_, bit) => (floating >> bit) & 1).map((pin) => pin.name);
    const message = `Floating input read: nothing drives or pulls ${names.join(', ')}. A real chip would read noise.`;
    this.circuit.warnings.add(`floating:${names.join()}`, message);
  }
}
