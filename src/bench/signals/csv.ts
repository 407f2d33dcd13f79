import { checkChannel, checkSampleCount, evenSeconds, type Signal, type SignalOptions } from './signal.ts';

const MOST_LINE_LENGTH = 10_000;
/** This many of the last lines show how the cells are parted, and which hold numbers. */
const SAMPLE_LINES = 20;
const NUMBER = /^[-+]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:e[-+]?\d+)?$/i;
const NUMBERS_ONLY = /^[-+.,;"\s\de]*$/i;
const TIME_TITLE = /^(?:t|time|times|timestamp|zeit|temps|tiempo|tempo|seconds?)(?![a-z\d])/i;
/** A spreadsheet's #DIV/0! or #N/A is none. */
const COMMENT = /^\s*(?:#(?![A-Z/0]+[!?]|N\/A)|\/\/|%)/;
/** In a column's title, as in "Time (ms)", "U [mV]" or "t/us". */
const UNIT = /(?:^|[([/_\s])([mμun]?)(?:s|V)[)\]]?$/;
const PREFIXES: Readonly<Record<string, number>> = { '': 1, m: 1e-3, u: 1e-6, μ: 1e-6, n: 1e-9 };

type Row = readonly string[];

const NO_CELLS: Row = [];

/** A comma may part the cells or be the decimal sign, so it is the separator only when nothing else is. */
function chooseSeparator(lines: readonly string[], mayBeOneColumn: boolean): string | RegExp {
  const numeric = lines.filter((line) => NUMBERS_ONLY.test(line) && /\d/.test(line));
  const sample = (numeric.length > 0 ? numeric : lines.filter((line) => /\d/.test(line))).slice(-SAMPLE_LINES);
  const some = (pattern: RegExp): boolean => sample.some((line) => pattern.test(line.trim()));
  if (some(/;/)) return ';';
  if (some(/\t/)) return '\t';
  if (!some(/,/) || sample.every((line) => /[\d"] +[-+.\d"]/.test(line))) return / +(?![ ([])/;
  return mayBeOneColumn && !some(/\.|,.*,/) ? ';' : ',';
}

function splitRow(line: string, separator: string | RegExp): Row {
  if (line.trim() === '' || COMMENT.test(line)) return NO_CELLS;
  const unquoted = line.replace(/"([^"]*)"/g, (_, cell: string) => cell.replaceAll(',', '.'));
  const cells = (separator === '\t' ? unquoted : unquoted.trim()).split(separator).map((cell) => cell.trim());
  while (cells.at(-1) === '') cells.pop();
  return cells;
}

function numberIn(cell: string | undefined): number {
  return cell !== undefined && NUMBER.test(cell) ? Number(cell.replace(',', '.')) : NaN;
}

const isNumber = (cell: string | undefined): boolean => !Number.isNaN(numberIn(cell));

/** Going by the last rows, since the first ones may be anything. */
function columnsOfNumbers(rows: readonly Row[]): number[] {
  const last = rows.filter((cells) => cells.length > 0).slice(-SAMPLE_LINES);
  const numeric = last.filter((cells) => cells.some(isNumber));
  const columns = new Set(numeric.flatMap((cells) => cells.map((_, column) => column)));
  const usual = (column: number): boolean =>
    2 * numeric.filter((cells) => isNumber(cells[column])).length >= numeric.length;
  return [...columns].filter(usual);
}

/** Rows with a number in them that come below the titles are data, even if they are damaged. */
function firstDataRow(rows: readonly Row[], columns: readonly number[]): number {
  const numbers = (cells: Row): number => columns.filter((column) => isNumber(cells[column])).length;
  const whole = rows.findIndex((cells) => numbers(cells) === columns.length);
  if (whole < 0) return rows.findIndex((cells) => numbers(cells) > 0);
  const titles = rows.findLastIndex((cells, index) => index < whole && cells.length > 0 && numbers(cells) === 0);
  return titles >= 0 && rows[titles].length === rows[whole].length ? titles + 1 : whole;
}

/** The factor that the last of the title rows to give the column a unit asks for. */
function scaleOf(titles: readonly Row[], column: number): number {
  const units = titles.map((cells) => UNIT.exec(cells[column] ?? '')?.[1]);
  return PREFIXES[units.findLast((unit) => unit !== undefined) ?? ''];
}

/** Rows of a time and one or more voltages, below any title rows. With `hertz` there is no column of times. */
export function readCsv(text: string, { channel, hertz }: SignalOptions): Signal {
  const lines = text.normalize('NFKC').replaceAll('−', '-').split('\n');
  const long = lines.findIndex((line) => line.length > MOST_LINE_LENGTH);
  if (long >= 0) throw new Error(`Line ${long + 1} is longer than ${MOST_LINE_LENGTH} characters.`);
  const timed = hertz === undefined;
  const separator = chooseSeparator(lines, !timed && channel === 1);
  const rows = lines.map((line) => splitRow(line, separator));
  const columns = columnsOfNumbers(rows);
  if (columns.length === 0) throw new Error('It is neither a WAV file nor rows of numbers.');
  if (columns.length === 1 && timed) throw new Error('It has one column, so it needs a sample "rate".');
  const first = firstDataRow(rows, columns);
  const titles = rows.slice(0, first).filter((cells) => cells.length > columns.at(-1)!);
  const timeColumn = columns.find((column) => TIME_TITLE.test(titles.at(-1)?.[column] ?? '')) ?? columns[0];
  const channels = timed ? columns.filter((column) => column !== timeColumn) : columns;
  checkChannel(channel, channels.length);

  const read = (index: number, column: number): number => {
    const cell = rows[index][column];
    const value = numberIn(cell);
    if (Number.isFinite(Math.fround(value))) return value;
    const found = cell ? `"${cell.slice(0, 30)}" is not a number` : 'it is empty';
    throw new Error(`Line ${index + 1}, column ${column + 1}: ${found}.`);
  };
  const voltColumn = channels[channel - 1];
  const [timeScale, voltScale] = [scaleOf(titles, timeColumn), scaleOf(titles, voltColumn)];
  const times: number[] = [];
  const values: number[] = [];
  for (let index = first; index < rows.length; index++) {
    if (rows[index].length === 0) continue;
    if (timed && times.push(read(index, timeColumn) * timeScale) > 1 && times.at(-1)! < times.at(-2)!)
      throw new Error(`Line ${index + 1}: the time goes back. If there is no column of times, give a "rate".`);
    values.push(read(index, voltColumn) * voltScale);
  }
  checkSampleCount(values.length);
  const seconds = timed ? Float64Array.from(times) : evenSeconds(values.length, hertz);
  return { values: Float32Array.from(values), seconds, format: 'csv' };
}
