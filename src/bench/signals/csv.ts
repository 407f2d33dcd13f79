import { checkChannel, checkSampleCount, evenSeconds, type Signal, type SignalOptions } from './signal.ts';

const MOST_LINE_LENGTH = 10_000;
/** This many lines of numbers show how the cells are parted. */
const SAMPLE_LINES = 200;
const NUMBER = /^[-+]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:e[-+]?\d+)?$/i;
const NUMBERS_ONLY = /^[-+.,;"\s\de]*$/i;
const COMMENT = /^\s*(?:#|\/\/|%)/;
/** In a column's title, as in "Time (ms)", "U [mV]" or "t/us". */
const UNIT = /(?:^|[([/_\s])([mµμun]?)(?:s|V)[)\]]?$/;
const PREFIXES: Readonly<Record<string, number>> = { '': 1, m: 1e-3, u: 1e-6, µ: 1e-6, μ: 1e-6, n: 1e-9 };

type Splitter = (line: string) => string[];

/** A comma may part the cells or be the decimal sign, so it is the separator only when nothing else is. */
function chooseSplitter(lines: readonly string[]): Splitter {
  const sample = lines.filter((line) => /\d/.test(line) && NUMBERS_ONLY.test(line)).slice(0, SAMPLE_LINES);
  const some = (pattern: RegExp): boolean => sample.some((line) => pattern.test(line.trim()));
  const spaced = some(/[\d"] +[-+.\d"]/) || !some(/,/);
  // A comma is inside quotes if an odd number of them follow it.
  const comma = some(/"/) ? /,(?=(?:[^"]*"[^"]*")*[^"]*$)/ : ',';
  const separator = some(/;/) ? ';' : some(/[\d"]\t/) ? '\t' : spaced ? / +(?![([])/ : comma;
  return (line) => {
    const cells = line.trim().split(separator);
    while (cells.at(-1)?.trim() === '') cells.pop();
    return cells.map((cell) => cell.replaceAll('"', '').trim());
  };
}

function numberIn(cell: string | undefined): number {
  return cell !== undefined && NUMBER.test(cell) ? Number(cell.replace(',', '.')) : NaN;
}

/** The factor that the last of the title rows to give the column a unit asks for. */
function scaleOf(titles: readonly string[][], column: number): number {
  const units = titles.map((cells) => UNIT.exec(cells[column] ?? '')?.[1]);
  return PREFIXES[units.findLast((unit) => unit !== undefined) ?? ''];
}

/** Rows of a time and one or more voltages, below any title rows. With `hertz` there is no column of times. */
export function readCsv(text: string, { channel, hertz }: SignalOptions): Signal {
  const lines = text.split('\n');
  const long = lines.findIndex((line) => line.length > MOST_LINE_LENGTH);
  if (long >= 0) throw new Error(`Line ${long + 1} is longer than ${MOST_LINE_LENGTH} characters.`);
  const timed = hertz === undefined;
  const column = timed ? channel : channel - 1;
  // With no times, "1,25" is one voltage unless a second channel is asked for, or the file has decimal points.
  const single = !timed && channel === 1 && lines.every((line) => !/\d/.test(line) || !/[.;\t]|,.*,|\d +\d/.test(line));
  const split = single ? (line: string) => [line.replaceAll('"', '').trim()].filter(Boolean) : chooseSplitter(lines);
  const rows = lines.map((line) => (COMMENT.test(line) ? [] : split(line)));
  const first = firstRowOfNumbers(rows, timed);
  checkChannel(channel, rows[first].length - Number(timed));
  const titles = rows.slice(0, first).filter((cells) => cells.length >= rows[first].length);
  const [timeScale, voltScale] = [scaleOf(titles, 0), scaleOf(titles, column)];
  const times: number[] = [];
  const values: number[] = [];
  for (let index = first; index < rows.length; index++) {
    const cells = rows[index];
    if (cells.length === 0) continue;
    const read = (at: number): number => {
      const value = numberIn(cells[at]);
      if (Number.isFinite(Math.fround(value))) return value;
      const found = cells[at] ? `"${cells[at].slice(0, 30)}" is not a number` : 'it is empty';
      throw new Error(`Line ${index + 1}, column ${at + 1}: ${found}.`);
    };
    values.push(read(column) * voltScale);
    if (timed && times.push(read(0) * timeScale) > 1 && times.at(-1)! < times.at(-2)!)
      throw new Error(`Line ${index + 1}: the time goes back. If the first column is not the time, give a "rate".`);
  }
  checkSampleCount(values.length);
  const seconds = timed ? Float64Array.from(times) : evenSeconds(values.length, hertz);
  return { values: Float32Array.from(values), seconds, format: 'csv' };
}

function firstRowOfNumbers(rows: readonly string[][], timed: boolean): number {
  const hasNumbers = (count: number) => (cells: string[]) =>
    cells.length >= count && cells.slice(0, count).every((cell) => !Number.isNaN(numberIn(cell)));
  const first = rows.findIndex(hasNumbers(timed ? 2 : 1));
  if (first >= 0) return first;
  if (rows.some((cells) => cells.length === 1 && hasNumbers(1)(cells)))
    throw new Error('It has one column, so it needs a sample "rate".');
  throw new Error('It is neither a WAV file nor rows of numbers.');
}
