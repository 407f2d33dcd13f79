import type { Chip } from '../../../chip/chip.ts';
import { serialSetups, type SerialLine, type SerialSetup } from '../../explain/serial.ts';
import type { DecoderSettings } from './decoder.ts';

/** A decoder for each line that the chip's serial blocks are set up to use now. */
export function decodersOf(chip: Chip): DecoderSettings[] {
  return serialSetups(chip).flatMap(decodersFor);
}

function decodersFor(setup: SerialSetup): DecoderSettings[] {
  if (setup.protocol === 'i2c') return [{ protocol: 'i2c', scl: setup.scl, sda: setup.sda }];
  if (setup.protocol === 'uart') {
    const { line, baud, parity } = setup;
    if (baud === 0 || !isVisible(line)) return [];
    return [{ protocol: 'uart', line: signalOf(line), baud: Math.round(baud), parity, inverted: line.inverted }];
  }
  const { sclk, mosi, miso, select, lsbFirst, bits } = setup;
  const mode = sclk.inverted ? setup.mode ^ 2 : setup.mode;
  const common = { clock: signalOf(sclk), select: select?.pin ?? undefined, mode, lsbFirst, bits };
  return [mosi, miso].filter(isVisible).map((data) => ({ protocol: 'spi', data: signalOf(data), ...common }));
}

/** Pins and block outputs are recorded anyway. */
function isVisible({ pin, net }: SerialLine): boolean {
  return pin !== null || /^D.*\.out$/.test(net);
}

function signalOf({ pin, net }: SerialLine): string {
  return pin ?? net;
}
