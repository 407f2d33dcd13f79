import * as v from 'valibot';
import type { Leads } from '../leads.ts';
import { Part, defineKind, key, type ConfigOf } from '../part.ts';
import { pinList } from '../values.ts';
import { COLOR_KEY, Glow, LampLine, activeKey } from './glow.ts';

/** Faster than digits are multiplexed: such a wave only dims them. */
const BLUR_HERTZ = 5000;
/** A segment counts as lit above this share of the brightest one, which leaves ghosts out. */
const LIT_SHARE = 0.25;
const POINT = 7;
/** By their segments, a in bit 0. */
const SIGNS = new Map<number, string>([
  ...[0x3f, 0x06, 0x5b, 0x4f, 0x66, 0x6d, 0x7d, 0x07, 0x7f, 0x6f, 0x77, 0x7c, 0x39, 0x5e, 0x79, 0x71].map(
    (segments, value) => [segments, '0123456789AbCdEF'[value]] as const,
  ),
  [0x27, '7'],
  [0x67, '9'],
  [0x40, '-'],
  [0x00, ' '],
]);

const keys = {
  segments: key('Segments a to g, and the point', 'pins', pinList(7, 8), 7),
  digits: key('Digits, left to right (none for a single one)', 'pins', v.optional(pinList(0, 8))),
  segmentsActive: activeKey('A segment is on when', 'high'),
  digitsActive: activeKey('A digit is on when', 'low'),
  color: COLOR_KEY,
};

class SevenSegment extends Part<ConfigOf<typeof keys>> {
  private readonly segments = this.lines(this.config.segments, this.config.segmentsActive);
  private readonly digits = this.lines(this.config.digits ?? [], this.config.digitsActive);
  /** By digit and segment. */
  private readonly glows = Array.from({ length: Math.max(this.digits.length, 1) }, () =>
    this.segments.map(() => new Glow()),
  );
  /** The pins of one write to a port are taken together. */
  private readonly update = this.leads.task(() => this.light());

  constructor(leads: Leads, config: ConfigOf<typeof keys>) {
    super(leads, config);
    this.light();
  }

  /** The brightness is 1 for a segment that is on whenever its digit has its even share of the time. */
  override view(): { brightness: number[][]; drive: number[][]; text: string } {
    const { glows, leads } = this;
    const brightness = glows.map((digit) => digit.map((glow) => Math.min(glow.at(leads.now) * glows.length, 1)));
    const threshold = Math.max(...brightness.flat(), LIT_SHARE / 2) * LIT_SHARE;
    const signs = brightness.map((digit) => {
      const lit = digit.slice(0, POINT).reduce((bits, value, i) => bits | (Number(value > threshold) << i), 0);
      return (SIGNS.get(lit) ?? '?') + (digit[POINT] > threshold ? '.' : '');
    });
    return { brightness, drive: glows.map((digit) => digit.map((glow) => glow.drive)), text: signs.join('') };
  }

  private lines(pins: string[], active: 'high' | 'low'): LampLine[] {
    return pins.map((pin) => new LampLine(this.leads, pin, active, BLUR_HERTZ, () => this.update.soon()));
  }

  private light(): void {
    const { now } = this.leads;
    this.glows.forEach((glows, digit) => {
      const share = this.digits.at(digit)?.share ?? 1;
      for (let i = 0; i < glows.length; i++) glows[i].set(share * this.segments[i].share, now);
    });
  }
}

export const sevenSegment = defineKind({
  title: '7-segment display',
  summary: 'One digit, or up to eight multiplexed',
  keys,
  create: (leads, config) => new SevenSegment(leads, config),
});
