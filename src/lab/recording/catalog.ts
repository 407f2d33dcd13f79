import type { Chip } from '../../chip/chip.ts';
import { INTERRUPTS, pinNames, voltageId } from './signals.ts';

export interface SignalGroup {
  title: string;
  /** Whether its signals are single logic levels, which a decoder can read. */
  logic: boolean;
  ids: string[];
}

const NET_GROUPS = [
  { title: 'Digital blocks', pattern: /^D[BC][BC]\d\d\./ },
  { title: 'Rows', pattern: /^Row\d/ },
  { title: 'Global buses', pattern: /^G[IO][EO]\d/ },
  { title: 'Clocks', pattern: /^(SYSCLK|VC\d|CLK|ILO)/ },
  { title: 'Other nets', pattern: /^(?!P\d\[|LOW$|HIGH$)/ },
];

/** Everything on this chip that a lane can show. */
export function signalCatalog(chip: Chip): SignalGroup[] {
  const pins = pinNames(chip);
  // Blocks go by their place, whatever their kind.
  const place = (name: string): string => name.replace(/^D[BC][BC]/, 'D');
  const nets = chip.nets.all.map(({ name }) => name).sort((a, b) => place(a).localeCompare(place(b)));
  const groupOf = (name: string): number => NET_GROUPS.findIndex(({ pattern }) => pattern.test(name));
  const ports = new Set(pins.map((pin) => pin.slice(0, 2)));
  return [
    { title: 'Pins', logic: true, ids: pins },
    { title: 'Ports as hex buses', logic: false, ids: [...ports] },
    { title: 'CPU', logic: false, ids: [INTERRUPTS] },
    ...NET_GROUPS.map(({ title }, index) => ({
      title,
      logic: true,
      ids: nets.filter((net) => groupOf(net) === index),
    })),
    { title: 'Analog voltages', logic: false, ids: chip.analog.voltages.map((voltage) => voltageId(chip, voltage)) },
  ];
}
