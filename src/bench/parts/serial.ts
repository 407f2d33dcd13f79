import * as v from 'valibot';
import { parsePin } from '../../chip/catalog/pins.ts';
import { OPEN } from '../../sim/drive.ts';
import { outside } from '../../sim/outside.ts';
import { TICKS_PER_SECOND } from '../../sim/time.ts';
import type { ActionOf } from '../actions.ts';
import { OUTPUT, type Leads } from '../leads.ts';
import { Log } from '../log.ts';
import { Part, defineKind, key, type ConfigOf } from '../part.ts';
import { flag, number, oneOf, pin, readBytes, readTicks } from '../values.ts';

const PARITIES = ['none', 'even', 'odd'] as const;
const MOST_QUEUED_BYTES = 1_000_000;

/** Marks a transcript's entry as a byte that went to the chip. */
export const SENT = 0x100;

const keys = {
  baud: key('Baud rate', 'number', number(1, 12_000_000), 9600),
  fromChip: key('From the chip (its TX)', 'pin', v.optional(pin)),
  toChip: key('To the chip (its RX)', 'pin', v.optional(pin)),
  parity: key('Parity', PARITIES, v.optional(oneOf(...PARITIES), 'none')),
  inverted: key('Inverted', 'flag', v.optional(flag, false)),
};

type Config = ConfigOf<typeof keys>;

interface Message {
  readonly bytes: Uint8Array;
  readonly gapTicks: number;
}

function sharesPin({ fromChip, toChip }: Config): boolean {
  return fromChip !== undefined && toChip !== undefined && parsePin(fromChip) === parsePin(toChip);
}

/** The far end of an asynchronous line: 8 data bits and 1 stop bit. */
export class Serial extends Part<Config> {
  received = new Log();
  /** Both directions, in order of time. */
  transcript = new Log();
  /** Bytes lost to framing and parity errors. */
  dropped = 0;
  /** Bytes sent since the last one was received. */
  unanswered = 0;

  private readonly bitTicks = TICKS_PER_SECOND / this.config.baud;
  private readonly frameBits = this.config.parity === 'none' ? 10 : 11;
  private readonly inversion = Number(this.config.inverted);
  private readonly halfDuplex = sharesPin(this.config);

  private readonly input = this.config.fromChip === undefined ? null : this.leads.net(this.config.fromChip);
  private readonly startWatcher = this.leads.watcher((level) => level === this.inversion && this.beginReceiving());
  private readonly sampler = this.leads.task(() => this.sample());
  private readonly incoming = { start: 0, bit: 0, frame: 0 };

  private readonly output = this.config.toChip === undefined ? null : this.leads.driver(this.config.toChip);
  private readonly shifter = this.leads.task(() => this.shift());
  private readonly outgoing = { start: 0, bit: 0, frame: 0 };
  private readonly queue: Message[] = [];
  /** In the first message of the queue. */
  private nextByte = 0;
  private queuedBytes = 0;

  constructor(leads: Leads, config: Config) {
    super(leads, config);
    this.rest();
  }

  override get busy(): boolean {
    return this.shifter.waiting;
  }

  override act({ text, bytes, gap }: ActionOf<'send'>): void {
    if (this.output === null) throw new Error(`"${this.config.id}" cannot send: it has no toChip pin.`);
    if ((text === undefined) === (bytes === undefined)) throw new Error('Give either "text" or "bytes" to send.');
    const data = text === undefined ? Uint8Array.from(readBytes(bytes!)) : new TextEncoder().encode(text);
    if (this.queuedBytes + data.length > MOST_QUEUED_BYTES)
      throw new Error(`No more than ${MOST_QUEUED_BYTES} bytes can wait to be sent.`);
    if (data.length === 0) return;
    this.queue.push(outside({ bytes: data, gapTicks: gap ? readTicks(gap) : 0 }));
    this.queuedBytes += data.length;
    if (!this.busy) this.loadByte(this.leads.now);
  }

  override succeed(previous: this): void {
    this.received = previous.received;
    this.transcript = previous.transcript;
  }

  override view(): { received: number; sent: number; dropped: number; unanswered: number } {
    const received = this.received.count;
    return { received, sent: this.transcript.count - received, dropped: this.dropped, unanswered: this.unanswered };
  }

  /** A byte with its start, parity and stop bits, the first in bit 0. */
  private frameOf(byte: number): number {
    let parity = Number(this.config.parity === 'odd');
    for (let bits = byte; bits !== 0; bits >>= 1) parity ^= bits & 1;
    return (byte << 1) | (parity << 9) | (1 << (this.frameBits - 1));
  }

  private beginReceiving(): void {
    const { incoming } = this;
    incoming.start = this.leads.now;
    incoming.bit = incoming.frame = 0;
    this.startWatcher.watch(null);
    this.sampler.after(Math.round(this.bitTicks / 2));
  }

  private sample(): void {
    const { incoming } = this;
    incoming.frame |= (this.input!.level ^ this.inversion) << incoming.bit++;
    const falseStart = (incoming.frame & 1) === 1;
    if (!falseStart && incoming.bit < this.frameBits) {
      this.sampler.schedule(incoming.start + Math.round((incoming.bit + 0.5) * this.bitTicks));
      return;
    }
    this.startWatcher.watch(this.input);
    if (!falseStart) this.accept(incoming.frame);
  }

  private accept(frame: number): void {
    const byte = (frame >> 1) & 0xff;
    if (frame === this.frameOf(byte)) {
      this.unanswered = 0;
      this.received.push(byte);
      this.transcript.push(byte);
      this.observers.notify();
      return;
    }
    const error = frame >> (this.frameBits - 1) ? 'parity' : 'framing';
    const line = `${this.input!.name} at ${Math.round(this.config.baud)} baud`;
    this.dropped++;
    this.leads.warn(error, `dropped a byte with a ${error} error, listening to ${line}.`);
  }

  private loadByte(start: number): void {
    const { outgoing } = this;
    const { bytes } = this.queue[0];
    outgoing.frame = this.frameOf(bytes[this.nextByte++]);
    outgoing.start = start;
    outgoing.bit = 0;
    if (this.nextByte === bytes.length) {
      this.queue.shift();
      this.nextByte = 0;
    }
    this.shifter.schedule(Math.round(start));
  }

  private shift(): void {
    const { outgoing } = this;
    if (outgoing.bit === this.frameBits) return this.endByte();
    if (outgoing.bit === 0) {
      this.unanswered++;
      this.transcript.push(SENT | ((outgoing.frame >> 1) & 0xff));
      if (this.halfDuplex) {
        this.startWatcher.watch(null);
        this.sampler.cancel();
      }
    }
    this.output!.set(OUTPUT[((outgoing.frame >> outgoing.bit++) & 1) ^ this.inversion]);
    this.shifter.schedule(Math.round(outgoing.start + outgoing.bit * this.bitTicks));
  }

  private endByte(): void {
    this.queuedBytes--;
    this.rest();
    // The start is not rounded, so that a long message keeps its rate exactly.
    const end = this.outgoing.start + this.frameBits * this.bitTicks;
    if (this.queue.length > 0) this.loadByte(end + this.queue[0].gapTicks);
    else this.observers.notify();
  }

  private rest(): void {
    this.output?.set(this.halfDuplex ? OPEN : OUTPUT[1 ^ this.inversion]);
    if (!this.sampler.waiting) this.startWatcher.watch(this.input);
  }
}

export const serial = defineKind({
  title: 'Serial terminal',
  summary: 'The other end of a UART',
  keys,
  actions: ['send'],
  pins: (config) => [config.fromChip ?? [], sharesPin(config) ? [] : (config.toChip ?? [])].flat(),
  fault: ({ fromChip, toChip }) => ((fromChip ?? toChip) ? undefined : 'Give "fromChip", "toChip" or both.'),
  create: (leads, config) => new Serial(leads, config),
});
