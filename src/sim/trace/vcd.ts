import { TICKS_PER_SECOND } from '../time.ts';

export interface VcdSignal {
  readonly name: string;
  /** Its width, or 'real' for a voltage. */
  readonly bits: number | 'real';
  readonly trace: { readonly start: number; valueAt(time: number): number; nextEdge(time: number): number };
}

const PIECE_CHARACTERS = 1 << 16;
const PICOSECOND_DIGITS = 12;
const VOLTS_DIGITS = 6;
/** Identifier codes are letters alone, since some readers stumble over `#` and `$`. */
const CODE_LETTERS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ';

/** Turns traces into a Value Change Dump, piece by piece. The text is a valid file after any piece. */
export class VcdWriter {
  /** Everything before this tick has been written. */
  written: number;

  private readonly codes: string[];
  private readonly values: string[];
  private stamped = -1;

  constructor(
    private readonly signals: readonly VcdSignal[],
    from: number,
  ) {
    this.written = from;
    this.codes = signals.map((_, index) => codeOf(index));
    this.values = signals.map(() => '');
  }

  header(scope: string): string {
    const variables = this.signals.map(({ name, bits }, index) => {
      const type = bits === 'real' ? 'real 64' : `wire ${bits}`;
      return `$var ${type} ${this.codes[index]} ${identifier(name)} $end\n`;
    });
    const top = `$version psoc-lab $end\n$timescale 1 ps $end\n$scope module ${identifier(scope)} $end\n`;
    return `${top}${variables.join('')}$upscope $end\n$enddefinitions $end\n`;
  }

  /** The changes up to just before `to`. */
  *changes(to: number): Generator<string> {
    const { signals, values } = this;
    const due = new Float64Array(signals.length).fill(this.written);
    let text = '';
    while (this.written < to) {
      const time = this.written;
      let next = to;
      for (let i = 0; i < signals.length; i++) {
        if (due[i] === time) {
          const { trace, bits } = signals[i];
          const value = valueText(bits, time < trace.start ? NaN : trace.valueAt(time));
          if (value !== values[i] && value !== '') text += `${this.stamp(time)}${value}${this.codes[i]}\n`;
          values[i] = value;
          due[i] = time < trace.start ? trace.start : trace.nextEdge(time);
        }
        next = Math.min(next, due[i]);
      }
      this.written = next;
      if (text.length < PIECE_CHARACTERS) continue;
      yield text;
      text = '';
    }
    if (text !== '') yield text;
  }

  /** Marks the last tick written, so that viewers show the quiet time before it. */
  end(): string {
    return this.stamp(Math.max(this.written - 1, 0));
  }

  private stamp(time: number): string {
    if (time === this.stamped) return '';
    this.stamped = time;
    return `#${picoseconds(time)}\n`;
  }
}

/** A tick is about 326 ps, so the nearest picosecond names it exactly. Hours of them would not fit in a double. */
function picoseconds(ticks: number): string {
  const rest = ticks % TICKS_PER_SECOND;
  const seconds = (ticks - rest) / TICKS_PER_SECOND;
  const fraction = String(Math.round((rest * 1e6) / (TICKS_PER_SECOND / 1e6)));
  return seconds === 0 ? fraction : seconds + fraction.padStart(PICOSECOND_DIGITS, '0');
}

function valueText(bits: number | 'real', value: number): string {
  if (bits === 'real') return Number.isNaN(value) ? '' : `r${Number(value.toFixed(VOLTS_DIGITS))} `;
  if (bits === 1) return value === 1 ? '1' : value === 0 ? '0' : 'x';
  return `b${Number.isNaN(value) ? 'x' : value.toString(2)} `;
}

/** `P1[0]` becomes `P1_0`. Nothing is left that a reader could take for a keyword or a bit index. */
function identifier(name: string): string {
  return name.replaceAll(']', '').replace(/\W/g, '_') || '_';
}

function codeOf(index: number): string {
  const { length } = CODE_LETTERS;
  return (index < length ? '' : codeOf(Math.floor(index / length) - 1)) + CODE_LETTERS[index % length];
}
