import type { Net } from '../../sim/net.ts';
import type { Circuit } from '../core/circuit.ts';
import type { Decoded } from './decoded.ts';
import type { ReadRegister } from './settings.ts';
import type { Timeline } from './solver/timeline.ts';

/** What the parts of the analog system are built on. */
export interface AnalogContext extends Circuit {
  readonly timeline: Timeline;
  readonly read: ReadRegister;
  readonly decoded: <Settings>(decode: (read: ReadRegister) => Settings) => Decoded<Settings>;
  /** A node by its name. Naming a pin, which is done within a change, has its voltage tracked from then on. */
  readonly node: (name: string) => number;
  /** A net by its name; one that this part lacks is low. */
  readonly net: (name: string) => Net;
}
