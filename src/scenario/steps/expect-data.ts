import type { Log } from '../../bench/log.ts';
import type { Part } from '../../bench/part.ts';
import { writeBytes } from '../../bench/values.ts';
import { hex } from '../../sim/format.ts';
import { toTicks } from '../../sim/time.ts';
import { Search, ofPart, ofProgram, textPattern } from '../conditions.ts';
import { memoryAt } from '../memory.ts';
import { matchesAt, readPattern } from '../schema/expected.ts';
import { expectWithin, type Context, type Mismatch, type Steps } from './context.ts';

/** How much of the end of a stream a failure shows. */
const SHOWN_BYTES = 120;
/** What a multiplexed display shows is an average over time, with no moment of change. */
const GLANCE_TICKS = toTicks(0.001);

const NUMBERS = {
  hex: { digits: /^[\dA-F]+/i, radix: 16, format: (value: number) => `0x${hex(value)}` },
  decimal: { digits: /^-?\d+/, radix: 10, format: String },
};

interface StreamStep {
  part: string;
  text?: string;
  bytes?: string;
  within?: string;
}

function expectInStream(part: Part, log: Log, step: StreamStep, context: Context): Mismatch | void {
  const { text, bytes = '' } = step;
  const from = context.matched.get(log) ?? 0;
  const search = new Search(log, text === undefined ? readPattern(bytes) : textPattern(text), from);
  const arrives = ofPart(part, () => search.found());
  const mismatch = expectWithin(context, step.within, arrives, () => {
    const tail = Uint8Array.from(log.since(Math.max(from, log.count - SHOWN_BYTES)));
    const shown = text === undefined ? writeBytes(tail) : JSON.stringify(new TextDecoder().decode(tail));
    const count = log.count - from;
    return {
      expected: `${text === undefined ? bytes.trim() : JSON.stringify(text)} to reach "${step.part}"`,
      seen: count === 0 ? 'nothing' : count > tail.length ? `${count} bytes, which end in ${shown}` : shown,
    };
  });
  context.matched.set(log, search.end ?? from);
  return mismatch;
}

export const DATA_EXPECTATIONS: Steps<`expect-${'lcd' | 'display' | 'serial' | 'written' | 'memory'}`> = {
  'expect-lcd'({ part, row, column = 0, text, within, ...ranges }, context) {
    const lcd = context.lab.machine.bench.part(part, 'lcd');
    const { rows, columns } = lcd.config;
    if (row >= rows) throw new Error(`"${part}" has ${rows} rows, which count from 0.`);
    if (column + (text?.length ?? 1) > columns) throw new Error(`That does not fit: "${part}" has ${columns} columns.`);
    const { digits, radix, format } = NUMBERS[ranges.hex ? 'hex' : 'decimal'];
    const [low, high] = ranges.hex ?? ranges.decimal ?? [0, 0];
    const holds = (): boolean => {
      if (text !== undefined) return lcd.shows(row, column, text);
      const value = parseInt(digits.exec(lcd.text(row).slice(column))?.[0] ?? '', radix);
      return value >= low && value <= high;
    };
    const what = text === undefined ? `a number from ${format(low)} to ${format(high)}` : JSON.stringify(text);
    return expectWithin(context, within, ofPart(lcd, holds), () => ({
      expected: `${what} at row ${row}, column ${column} of "${part}"`,
      seen: `the row ${JSON.stringify(lcd.text(row))}`,
    }));
  },

  'expect-display'({ part, text, within }, context) {
    const display = context.lab.machine.bench.part(part, 'seven-segment');
    const shows = { holds: () => display.view().text === text, nextLook: () => context.lab.now + GLANCE_TICKS };
    return expectWithin(context, within, shows, () => ({
      expected: `${JSON.stringify(text)} on "${part}"`,
      seen: JSON.stringify(display.view().text),
    }));
  },

  'expect-serial'(step, context) {
    const serial = context.lab.machine.bench.part(step.part, 'serial');
    if (serial.config.fromChip === undefined) throw new Error(`"${step.part}" hears nothing: it has no fromChip pin.`);
    return expectInStream(serial, serial.received, step, context);
  },

  'expect-written'(step, context) {
    const memory = context.lab.machine.bench.part(step.part, 'i2c-memory', 'spi-memory');
    return expectInStream(memory, memory.written, step, context);
  },

  'expect-memory'({ ram, flash, bytes, within }, context) {
    const { chip } = context.lab;
    const address = ram ?? flash!;
    const pattern = readPattern(bytes);
    const memory = memoryAt(chip, ram === undefined ? 'flash' : 'ram', address, pattern.length);
    const holds = ofProgram(chip, () => matchesAt(pattern, memory));
    return expectWithin(context, within, holds, () => {
      const wrong = address + pattern.findIndex((range, offset) => !matchesAt([range], memory, offset));
      return {
        expected: `${bytes.trim()} in ${ram === undefined ? 'flash' : 'RAM'} at 0x${hex(address)}`,
        seen: writeBytes(memory) + (memory.length > 4 ? `, which first differs at 0x${hex(wrong)}` : ''),
      };
    });
  },
};
