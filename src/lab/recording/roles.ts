import type { Chip } from '../../chip/chip.ts';
import { inOneLine, summarise } from '../explain/block-summary.ts';
import { i2cSetups } from '../explain/serial.ts';
import { Wiring } from '../explain/wiring.ts';

/** What a signal is for: in a word, and in a line. */
export interface Role {
  word: string;
  line: string;
}

/** Terminals whose own name says more than their block's. */
const SERIAL_TERMINAL = /^(TXD|RXD|MOSI|MISO|SCLK)$/;

/** By the names of the block outputs and of the pins that blocks use, as the registers are now. */
export function rolesOf(chip: Chip): Map<string, Role> {
  const wiring = new Wiring(chip);
  const roles = new Map<string, Role>();
  for (const block of wiring.blocks) {
    const summary = summarise(block, wiring);
    const line = `${block.name}: ${inOneLine(summary)}`;
    for (const { role, net } of block.inputs)
      for (const pin of wiring.pinsBefore(net)) if (!roles.has(pin.net)) roles.set(pin.net, { word: role, line });
    for (const { role, net } of block.outputs) {
      const word = SERIAL_TERMINAL.test(role) ? role : summary.title;
      for (const name of [net, ...wiring.pinsAfter(net).map((pin) => pin.net)]) roles.set(name, { word, line });
    }
  }
  for (const { block, sda, scl } of i2cSetups(wiring)) {
    roles.set(sda, { word: 'SDA', line: `The data of ${block}` });
    roles.set(scl, { word: 'SCL', line: `The clock of ${block}` });
  }
  return roles;
}
