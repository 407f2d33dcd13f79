import { parsePin } from '../../chip/catalog/pins.ts';
import type { Chip } from '../../chip/chip.ts';
import type { Net } from '../../sim/net.ts';
import type { History } from '../history/history.ts';

/** What made an edge. */
export type Cause =
  | { kind: 'instruction'; address: number }
  /** The user, or a scenario's step. */
  | { kind: 'input' }
  /** A digital block or a clock; `through` is the net that brings it to a pin. */
  | { kind: 'block'; through?: string }
  /** Whoever has the pin: a bench part, say. */
  | { kind: 'driver'; owner: string }
  /** There is no edge at that tick, or it is too old to reach. */
  | { kind: 'unknown' };

/** Goes to the tick before the instruction that made the edge takes effect or, if none did, to the edge itself. */
export function goToCause(chip: Chip, history: History, net: Net, time: number): Cause {
  history.goTo(time - 1);
  const before = net.level;
  const reached = chip.now === time - 1;
  const changes = (withCpu: boolean): boolean =>
    history.suppose(() => {
      if (!withCpu) chip.cpu.suspend('halted');
      chip.runUntil(time);
      return net.level !== before;
    });
  const withoutInput = reached && changes(true);
  // An instruction may end at the same tick by chance. It is the cause only if there is no edge without it.
  if (withoutInput && !changes(false)) return { kind: 'instruction', address: chip.cpu.state.pc };
  const driverBefore = driverOf(chip, net);
  history.goTo(time);
  if (!reached || net.level === before) return { kind: 'unknown' };
  return withoutInput ? (driverOf(chip, net) ?? driverBefore ?? { kind: 'unknown' }) : { kind: 'input' };
}

function driverOf({ gpio }: Chip, net: Net): Cause | undefined {
  const id = parsePin(net.name);
  if (id === undefined) return { kind: 'block' };
  const { winner } = gpio.pins[id];
  const source = gpio.ports[id >> 3].source(id & 7);
  if (source !== null && winner?.data === source) return { kind: 'block', through: source.name };
  return winner ? { kind: 'driver', owner: winner.owner } : undefined;
}
