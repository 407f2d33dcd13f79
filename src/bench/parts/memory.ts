import * as v from 'valibot';
import type { Leads } from '../leads.ts';
import { Log } from '../log.ts';
import { Part, key, type Key } from '../part.ts';
import { bytes, readBytes } from '../values.ts';

type Contents = Record<string, string>;

/** How many of the latest bytes from the chip a view shows. */
const RECENT_BYTES = 16;

export interface MemoryView {
  readonly size: number;
  readonly pointer: number;
  /** How many bytes the chip has sent it, and the last few of them. */
  readonly written: number;
  readonly recent: number[];
}

export function contentsKey(size: number): Key<v.OptionalSchema<v.GenericSchema<Contents>, undefined>> {
  const address = v.pipe(v.string(), v.regex(/^(?:\d+|0[xX][0-9A-Fa-f]+)$/, 'Expected an address such as 0x05.'));
  const schema = v.pipe(
    v.record(address, bytes, 'Expected addresses with their bytes, such as { 0x05: "01 94" }.'),
    v.check(
      (contents) => Object.entries(contents).every(([at, data]) => Number(at) + readBytes(data).length <= size),
      `The contents run past the end of the memory, which has ${size} bytes.`,
    ),
  );
  return key('Contents', 'contents', v.optional(schema));
}

/** What the I2C and SPI memories have in common. */
export abstract class Memory<Config extends { id: string; contents?: Contents } = { id: string }> extends Part<Config> {
  /** All that the chip has sent it, but I2C address bytes. */
  readonly written = new Log();
  readonly bytes: Uint8Array;
  /** The address of the next byte read or written. */
  protected pointer = 0;

  constructor(leads: Leads, config: Config, size: number) {
    super(leads, config);
    this.bytes = new Uint8Array(size);
    for (const [address, data] of Object.entries(config.contents ?? {}))
      this.bytes.set(readBytes(data), Number(address));
  }

  override view(): MemoryView {
    const { count } = this.written;
    const recent = this.written.since(count - RECENT_BYTES);
    return { size: this.bytes.length, pointer: this.pointer, written: count, recent };
  }

  protected note(byte: number): void {
    this.written.push(byte);
    this.observers.notify();
  }

  /** The pointer, before it moves on. */
  protected advance(): number {
    const { pointer } = this;
    this.pointer = (pointer + 1) % this.bytes.length;
    return pointer;
  }
}
