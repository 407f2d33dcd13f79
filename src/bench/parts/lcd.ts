import * as v from 'valibot';
import { pinName } from '../../chip/catalog/pins.ts';
import { OPEN } from '../../sim/drive.ts';
import { toTicks } from '../../sim/time.ts';
import { OUTPUT, type Leads } from '../leads.ts';
import { Part, defineKind, key, type ConfigOf } from '../part.ts';
import { wholeNumber } from '../values.ts';
import { Hd44780 } from './hd44780.ts';
import { lcdCharacter } from './lcd-characters.ts';

/** The port's bits. */
export const LcdLine = { Data: 0x0f, Enable: 0x10, RegisterSelect: 0x20, Read: 0x40 } as const;
export const ENABLE_BIT = 4;
/** The last three nibbles of the start-up that the data sheet prescribes: "8 bits", "8 bits", "4 bits". */
export const START_UP = 0x332;
const BUSY_FLAG = 0x80;
/** D0 to D3 are not wired, and the controller pulls them up. */
const UNWIRED = 0x0f;
const BLANK = 0x20;
const MOST_CHARACTERS = 80;

const keys = {
  port: key('Port', 'port', wholeNumber(0, 7), 2),
  columns: key('Columns', 'number', v.optional(wholeNumber(1, 40), 16)),
  rows: key('Rows', 'number', v.optional(wholeNumber(1, 4), 2)),
};

interface LcdView {
  /** Character codes, row by row. */
  readonly codes: number[][];
  /** Eight rows of five dots for each custom character. */
  readonly patterns: number[];
  readonly cursor: { row: number; column: number; line: boolean; blink: boolean } | null;
  /** It was wired to a running chip, which has not set it up since. */
  readonly missedStart: boolean;
}

export function lcdPins(port: number): string[] {
  return Array.from({ length: 7 }, (_, bit) => pinName(port * 8 + bit));
}

/** A character display on one port, by its four-bit interface. */
class Lcd extends Part<ConfigOf<typeof keys>> {
  private controller = new Hd44780();
  private readonly nets = lcdPins(this.config.port).map((pin) => this.leads.net(pin));
  private readonly outputs = this.nets.slice(0, ENABLE_BIT).map((net) => this.leads.driver(net.name));
  private cameLate = this.leads.now > 0;
  private recentNibbles = 0;
  private readyAt = 0;
  /** The high half of a byte, while the low half is awaited. */
  private half: number | null = null;
  /** RS and R/W, as they were when E rose. */
  private control = 0;
  /** Data that changes in the very write that lowers E comes too late, so the data before it is kept. */
  private data = this.levels & LcdLine.Data;
  private earlierData = 0;
  private dataChangedAt = -1;

  constructor(leads: Leads, config: ConfigOf<typeof keys>) {
    super(leads, config);
    leads.watcher((level) => (level ? this.begin() : this.end())).watch(this.nets[ENABLE_BIT]);
    for (let bit = 0; bit < ENABLE_BIT; bit++) leads.listen(this.nets[bit], () => this.noteData(bit));
  }

  /** What a row shows, one character a place. */
  text(row: number): string {
    return this.codes(row).map(lcdCharacter).join('');
  }

  /** Whether that text stands there. A character may be given by its looks (°) or by its code (\xDF). */
  shows(row: number, column: number, text: string): boolean {
    const codes = this.codes(row).slice(column, column + text.length);
    const matches = (code: number, i: number): boolean => code === text.charCodeAt(i) || lcdCharacter(code) === text[i];
    return codes.length === text.length && codes.every(matches);
  }

  override succeed(previous: this): void {
    if (previous.config.port !== this.config.port) return;
    this.controller = previous.controller;
    this.cameLate = previous.cameLate;
    this.half = previous.half;
    this.control = previous.control;
  }

  override view(): LcdView {
    const { patterns, cursor: line, blink, address, inPatterns } = this.controller;
    const rows = Array.from({ length: this.config.rows }, (_, row) => row);
    const columns = rows.map((row) => this.addresses(row).indexOf(address));
    const row = inPatterns || !(line || blink) ? -1 : columns.findIndex((column) => column >= 0);
    const cursor = row < 0 ? null : { row, column: columns[row], line, blink };
    return { codes: rows.map((each) => this.codes(each)), patterns: [...patterns], cursor, missedStart: this.cameLate };
  }

  /** Null where nothing is shown. Rows 2 and 3 are the continuations of rows 0 and 1. */
  private addresses(row: number): (number | null)[] {
    const { controller } = this;
    const { columns } = this.config;
    const line = row % 2;
    const lit = controller.on && (line === 0 || controller.twoLines);
    return Array.from({ length: columns }, (_, column) =>
      lit ? controller.addressAt(line, (row >> 1) * columns + column) : null,
    );
  }

  private codes(row: number): number[] {
    return this.addresses(row).map((address) => (address === null ? BLANK : this.controller.text[address]));
  }

  private get levels(): number {
    return this.nets.reduce((levels, net, bit) => levels | (net.level << bit), 0);
  }

  private noteData(bit: number): void {
    const { now } = this.leads;
    if (now !== this.dataChangedAt) this.earlierData = this.data;
    this.dataChangedAt = now;
    this.data = (this.data & ~(1 << bit)) | (this.nets[bit].level << bit);
  }

  private begin(): void {
    this.control = this.levels;
    if (!(this.control & LcdLine.Read)) return;
    const { controller } = this;
    const status = (this.leads.now < this.readyAt ? BUSY_FLAG : 0) | controller.address;
    const byte = this.control & LcdLine.RegisterSelect ? controller.data : status;
    const nibble = this.half === null ? byte >> 4 : byte;
    this.outputs.forEach((output, bit) => output.set(OUTPUT[(nibble >> bit) & 1]));
  }

  private end(): void {
    const { controller, half } = this;
    const nibble = this.dataChangedAt === this.leads.now ? this.earlierData : this.data;
    const isRead = this.control & LcdLine.Read;
    const isData = this.control & LcdLine.RegisterSelect;
    if (isRead) for (const output of this.outputs) output.set(OPEN);
    if (!isRead && !isData) this.recentNibbles = ((this.recentNibbles << 4) | nibble) & 0xfff;
    if (this.recentNibbles === START_UP) this.cameLate = false;
    this.half = half === null && !controller.eightBit ? nibble : null;
    if (this.half !== null || (isRead && !isData)) return;
    const byte = half === null ? (nibble << 4) | UNWIRED : (half << 4) | nibble;
    // A real controller may lose what comes while it is busy. This one takes it, as the faster makes do.
    const seconds = isRead ? controller.advance() : isData ? controller.write(byte) : controller.execute(byte);
    this.readyAt = this.leads.now + toTicks(seconds);
    this.observers.notify();
  }
}

export const lcd = defineKind({
  title: 'LCD',
  summary: "An HD44780 character display, wired as Cypress's LCD module expects",
  keys,
  pins: ({ port }) => lcdPins(port),
  fault: ({ columns, rows }) =>
    columns * (rows > 2 ? 4 : rows) > MOST_CHARACTERS ? 'With more than 2 rows, 20 columns is the most.' : undefined,
  create: (leads, config) => new Lcd(leads, config),
});
