import type { RowInput, RowOutput, RowPicture } from '../../lab/explain/rows-picture.ts';
import { LUT_NAMES, spoken } from '../../lab/explain/words.ts';
import { LUT_SYMBOLS, LUT_WIDTH } from '../schematic/lut.ts';
import { VALUE_WIDTH, note, sum, tag, wire, type Point, type Shape } from '../schematic/scene.ts';
import { planBlocks, type Span } from './blocks.ts';
import { GLOBAL_WIDTH, MARGIN, PITCH, endTag, endsOf, globalTag, noPin, sourcesOf, type Frame } from './frame.ts';

/** A line that is not in use takes only this much height. */
const THIN_PITCH = 3;
const LANE_PITCH = 8;
const LABEL_WIDTH = 28;
const PADDING = 3;

/** The wires that run up or down to a LUT: first from the next output line to B, then from a row input to A. */
function lanesOf({ outputs }: RowPicture, showUnused: boolean): { net: string; lut: RowOutput['lut'] }[] {
  const luts = outputs.map(({ lut }) => lut).filter(({ used }) => used || showUnused);
  return [
    ...luts.flatMap((lut) => (lut.b ? { net: lut.b, lut } : [])),
    ...luts.flatMap((lut) => (lut.a?.includes('.in') ? { net: lut.a, lut } : [])),
  ];
}

export function spanOf(row: RowPicture, frame: Frame, showUnused: boolean): Span {
  const lanes = lanesOf(row, showUnused);
  const lastPort = frame.luts - 4 - LANE_PITCH * lanes.length;
  const passing = lanes.some(({ net }) => net.includes('.in'));
  return {
    left: frame.inputBus + GLOBAL_WIDTH + 6,
    right: passing ? lastPort - 4 : frame.outputBus - 6,
    firstPort: frame.lines,
    lastPort: lastPort - 4,
  };
}

export function isIdle({ blocks, inputs, outputs, broadcast }: RowPicture): boolean {
  const lines = [...inputs, ...outputs, ...outputs.map(({ lut }) => lut), broadcast];
  return blocks.every(({ summary }) => summary === null) && lines.every(({ used }) => !used);
}

/** One row: its input lines and broadcast, then its blocks, then its output lines with their LUTs. */
export class RowLayout {
  readonly shapes: Shape[] = [];
  readonly bottom: number;

  private readonly lineY = new Map<string, number>();
  private readonly lanes: { net: string; lut: RowOutput['lut']; x: number }[];
  /** The lines that run on to a LUT's A input. */
  private readonly lutInputs: ReadonlySet<string | null>;
  private readonly span: Span;
  /** The wires that run up and down, which a reading must keep clear of. */
  private readonly crossings: { x: number; from: number; to: number }[];

  constructor(
    row: RowPicture,
    private readonly frame: Frame,
    top: number,
    private readonly showUnused: boolean,
  ) {
    this.span = spanOf(row, frame, showUnused);
    this.lanes = lanesOf(row, showUnused).map((lane, index) => ({
      ...lane,
      x: this.span.lastPort + 6 + LANE_PITCH * index,
    }));
    this.lutInputs = new Set(row.outputs.map(({ lut }) => (lut.used ? lut.a : null)));
    const blocks = planBlocks(row, this.span);
    const hasLines = showUnused || !isIdle(row);
    let y = top + PADDING;
    const place = (net: string, shown: boolean, count: number): void => {
      this.lineY.set(net, y + Math.floor((shown ? PITCH : THIN_PITCH) / 2));
      if (hasLines) y += shown ? PITCH * Math.max(1, count) : THIN_PITCH;
    };
    for (const { net, used, global } of row.inputs) place(net, used || showUnused, global.sources.length);
    place(row.broadcast.net, row.broadcast.used || showUnused, 1);
    const blocksTop = y;
    y += blocks.height;
    for (const { net, used, lut, globals } of row.outputs)
      place(net, used || lut.used || showUnused, sum(globals.map(({ ends }) => Math.max(1, ends.length))));
    this.bottom = y + PADDING;

    const middle = blocksTop + blocks.height / 2;
    this.crossings = blocks.ports.flatMap(({ x, line }) =>
      line ? { x, from: middle, to: this.lineY.get(line)! } : [],
    );
    this.shapes.push(note([MARGIN + 2, middle], `Row ${row.row}`, 'tag'), ...blocks.draw(blocksTop, this.lineY));
    if (!hasLines) return;
    for (const input of row.inputs) this.drawInput(input);
    this.drawBroadcast(row.broadcast);
    for (const output of row.outputs) this.drawOutput(output);
  }

  private drawInput({ net, used, synchronised, global }: RowInput): void {
    const { frame, shapes } = this;
    const y = this.lineY.get(net)!;
    const end = this.lanes.find((lane) => lane.net === net)?.x ?? this.span.lastPort;
    if (!used && !this.showUnused) return this.drawLine(net, false, frame.lines, end);
    const start = frame.inputBus + GLOBAL_WIDTH;
    this.drawLine(net, used, start, end);
    shapes.push(...sourcesOf(global, frame, frame.inputBus, y), globalTag([frame.inputBus, y], global.net, !used));
    if (used && global.sources.length === 0) shapes.push(noPin(MARGIN + frame.sourceWidth / 2, y));
    this.drawLabel([frame.luts, y], net, `RI${net.at(-1)}`, used);
    // A flip-flop, with its clock mark.
    const path = `M${start + 9.5} ${y - 6.5}h11v13h-11zm2.5 13l3 -5l3 5`;
    if (synchronised) shapes.push({ type: 'outline', look: 'symbol', path, label: 'Synchronised to SYSCLK' });
  }

  private drawBroadcast({ net, used, from }: RowPicture['broadcast']): void {
    const { frame } = this;
    const y = this.lineY.get(net)!;
    const fed = used && from !== null;
    this.drawLine(net, used, fed ? MARGIN + frame.sourceWidth : frame.lines, this.span.lastPort);
    if (fed) this.shapes.push(endTag([MARGIN, y], from, frame.sourceWidth));
    if (used || this.showUnused) this.drawLabel([frame.luts, y], net, 'BC', used);
  }

  private drawOutput({ net, used, lut, globals }: RowOutput): void {
    const { frame, shapes, showUnused } = this;
    const y = this.lineY.get(net)!;
    const hasLut = lut.used || showUnused;
    const branch = this.lanes.find((lane) => lane.net === net)?.x;
    const feedsLut = hasLut && lut.a === net;
    const end = branch ?? (feedsLut && lut.used ? frame.luts : this.span.lastPort);
    this.drawLine(net, used, frame.lines, end);
    if (used || hasLut) this.drawLabel([frame.lines - LABEL_WIDTH, y], net, `RO${net.at(-1)}`, used);
    if (!hasLut) return;

    const faint = !lut.used;
    if (feedsLut && end < frame.luts)
      shapes.push(wire({ subject: net, signal: net, towards: lut.net, faint }, end, y, frame.luts, y));
    for (const lane of this.lanes.filter((other) => other.lut === lut)) {
      const [from, to] = [this.lineY.get(lane.net)!, lane.net === lut.a ? y : y + 5];
      const dots: Point[] = !faint && this.lutInputs.has(lane.net) && lane.net !== lut.a ? [[lane.x, from]] : [];
      const fields = { subject: lane.net, signal: lane.net, towards: lut.net, faint, dots, over: !faint };
      shapes.push(wire(fields, lane.x, from, lane.x, to, frame.luts, to));
    }
    const label = `${spoken(lut.net)}: ${LUT_NAMES[lut.code]}`;
    const text = LUT_SYMBOLS[lut.code];
    shapes.push(tag([frame.luts, y], { subject: lut.net, text, label, look: 'gate', width: LUT_WIDTH, faint }));

    let to = y;
    for (const global of globals) {
      const start = frame.luts + LUT_WIDTH;
      const course = to === y ? [start, y] : [start + 4, y, start + 4, to];
      shapes.push(
        wire({ subject: lut.net, signal: lut.net, towards: global.net }, ...course, frame.outputBus, to),
        globalTag([frame.outputBus, to], global.net, false),
        ...endsOf(global, frame, frame.outputBus + GLOBAL_WIDTH, to),
      );
      if (global.ends.length === 0) shapes.push(noPin((frame.ends + frame.width - MARGIN) / 2, to));
      to += PITCH * Math.max(1, global.ends.length);
    }
  }

  private drawLine(net: string, used: boolean, from: number, to: number): void {
    const y = this.lineY.get(net)!;
    this.shapes.push(wire({ subject: net, signal: net, faint: !used }, from, y, to, y));
    if (!used) return;
    const blocked = this.crossings.filter((stub) => (stub.from - y) * (stub.to - y) <= 0).map(({ x }) => x);
    const stops = [this.frame.lines, ...blocked, this.span.lastPort].toSorted((a, b) => a - b);
    const gaps = stops.slice(1).map((right, index) => ({ left: stops[index], right }));
    const gap = gaps.findLast(({ left, right }) => right - left >= VALUE_WIDTH + 14);
    if (gap) this.shapes.push({ type: 'value', signal: net, x: gap.right - 8 - VALUE_WIDTH / 2, y });
  }

  private drawLabel(at: Point, net: string, text: string, used: boolean): void {
    const fields = { subject: net, signal: net, text, label: spoken(net), width: LABEL_WIDTH, faint: !used };
    this.shapes.push(tag(at, { ...fields, look: 'bare' }));
  }
}
