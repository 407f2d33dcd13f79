import { SENT } from '../../bench/parts/serial.ts';
import { hex } from '../../sim/format.ts';

const ESCAPE = '\x1b';
const ECHO_STYLE = `${ESCAPE}[36m`;
const PLAIN_STYLE = `${ESCAPE}[39m`;
const BYTES_PER_LINE = 16;
/** Where the characters begin, counted from 1. */
const CHARACTER_COLUMN = 3 * BYTES_PER_LINE + 3;
/** Escapes that would swallow or garble all that follows. Noise on the line makes them far more often than firmware. */
// oxlint-disable-next-line no-control-regex -- control codes are the point
const TRAPS = /\x1b(?=[\]P^_X()*+%])|[\x0e\x80-\x9f]/g;

/** Turns a transcript into what the terminal is given, piece by piece. */
export class TerminalText {
  private readonly decoders = [new TextDecoder(), new TextDecoder()];
  /** An escape at the end of one piece is judged with the next. */
  private held = '';
  private echoedReturn = false;
  private column = 0;

  constructor(private readonly options: { echo: boolean; hex: boolean }) {}

  add(entries: readonly number[]): string {
    const shown = this.options.echo ? entries : entries.filter((entry) => !(entry & SENT));
    let text = '';
    for (let start = 0, end = 0; start < shown.length; start = end) {
      const sent = shown[start] & SENT;
      while (end < shown.length && (shown[end] & SENT) === sent) end++;
      const bytes = Uint8Array.from(shown.slice(start, end));
      const run = this.options.hex ? this.dump(bytes) : sent ? this.echo(bytes) : this.decode(bytes);
      text += sent ? ECHO_STYLE + run + PLAIN_STYLE : run;
    }
    return text;
  }

  private decode(bytes: Uint8Array): string {
    const text = this.held + this.decoders[0].decode(bytes, { stream: true });
    this.held = text.endsWith(ESCAPE) ? ESCAPE : '';
    return text.slice(0, text.length - this.held.length).replace(TRAPS, '\uFFFD');
  }

  private echo(bytes: Uint8Array): string {
    const text = this.decoders[1].decode(bytes, { stream: true });
    const rest = this.echoedReturn ? text.replace(/^\n/, '') : text;
    this.echoedReturn = text.endsWith('\r');
    return rest.replaceAll(ESCAPE, '^[').replaceAll('\b', '\b \b').replace(/\r\n?/g, '\r\n');
  }

  private dump(bytes: Uint8Array): string {
    let text = '';
    for (const byte of bytes) {
      const character = byte >= 0x20 && byte < 0x7f ? String.fromCharCode(byte) : '·';
      text += `${hex(byte)}${ESCAPE}[${CHARACTER_COLUMN + this.column}G${character}`;
      this.column = (this.column + 1) % BYTES_PER_LINE;
      text += this.column === 0 ? '\r\n' : `${ESCAPE}[${3 * this.column + 1}G`;
    }
    return text;
  }
}
