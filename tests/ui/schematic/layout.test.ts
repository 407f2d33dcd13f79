import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { findPart } from '../../../src/chip/catalog/parts.ts';
import { registersOf } from '../../../src/chip/catalog/registers.ts';
import { Chip } from '../../../src/chip/chip.ts';
import { Gauges } from '../../../src/lab/explain/gauges.ts';
import { columnsView, rowsView } from '../../../src/lab/explain/views.ts';
import { layOutColumns } from '../../../src/ui/columns/layout.ts';
import { layOutRows } from '../../../src/ui/rows/layout.ts';
import { textWidth, wrap } from '../../../src/ui/schematic/text.ts';

// Every letter is 5.5 pixels wide, which is about the mean of the real fonts.
const context = { measureText: (text) => ({ width: 5.5 * text.length }) };
vi.stubGlobal('document', { createElement: () => ({ getContext: () => context }) });

test('phrases share a line where they fit, and figures stay with their units', () => {
  const facts = ['VC2 ÷ 256 = 5.859 kHz', '12.9 %', 'to P1[4]'];
  expect(wrap(facts, 300, 'fact')).toEqual(['VC2 ÷ 256 = 5.859 kHz, 12.9 %, to P1[4]']);
  expect(wrap(facts, 70, 'fact')).toEqual(['VC2 ÷ 256', '= 5.859 kHz', '12.9 %', 'to P1[4]']);
  expect(wrap(['57 692 baud'], 10, 'fact')).toEqual(['57 692 baud']);
});

const GROUPS = /GPIO|Digital|Analog|Type E|Decimators|SAR|I2C/;

function chipWith(name, writes) {
  const part = findPart(name);
  const chip = new Chip({ part, flash: new Uint8Array(part.flashBytes) });
  const registers = registersOf(part).filter(({ group }) => GROUPS.test(group));
  for (const [index, value] of writes) {
    chip.registers.byId[registers[index % registers.length].id].write(value);
    chip.scheduler.settle();
  }
  return chip;
}

const overlap = (a, b) => a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
const holds = (a, b) => a.x <= b.x && a.y <= b.y && a.x + a.width >= b.x + b.width && a.y + a.height >= b.y + b.height;

function boxOfNote({ x, y, text, style, anchor }) {
  const width = textWidth(text, style);
  return {
    x: x - width * { middle: 0.5, end: 1, start: 0 }[anchor ?? 'start'],
    y: y - 4,
    width,
    height: 8,
    text,
    label: text,
  };
}

function faultsOf(scene) {
  const ofType = (wanted) => scene.shapes.filter(({ type }) => type === wanted);
  const boxes = [...ofType('card'), ...ofType('tag'), ...ofType('note').map(boxOfNote)];
  const page = { x: 0, y: 0, width: scene.width, height: scene.height };
  const spills = (box) =>
    box.type === 'card'
      ? box.texts.some(({ text, style, x, y }) => x + textWidth(text, style) > box.width || y > box.height)
      : textWidth(box.text, 'tag') > box.width;
  return [
    ...(/null|NaN/.test(JSON.stringify(scene.shapes.map(({ points, path }) => points ?? path ?? '')))
      ? ['no place']
      : []),
    ...boxes.filter((box) => !holds(page, box)).map(({ label }) => `outside: ${label}`),
    ...boxes.filter(spills).map(({ label }) => `text spills: ${label}`),
    ...boxes.flatMap((a, index) =>
      boxes
        .slice(index + 1)
        .filter((b) => overlap(a, b) && !(a.type === 'card' && b.type === 'tag' && holds(a, b)))
        .map((b) => `overlap: ${a.label} | ${b.label}`),
    ),
  ];
}

test.each(['CY8C28645', 'CY8C28413', 'CY8C28403', 'CY8C29466', 'CY8C24123A'])(
  'whatever is in the registers of a %s, both schematics are tidy and their parts can be read and explained',
  (part) => {
    const writes = fc.array(fc.tuple(fc.nat(1000), fc.nat(255)), { maxLength: 300, size: 'max' });
    const property = fc.property(writes, fc.integer({ min: 400, max: 1200 }), fc.boolean(), (writes, width, unused) => {
      const chip = chipWith(part, writes);
      for (const [view, layOut] of [
        [rowsView, layOutRows],
        [columnsView, layOutColumns],
      ]) {
        const scene = layOut(view(chip, null).picture, width, unused);
        expect(faultsOf(scene)).toEqual([]);
        const subjects = [...new Set(scene.shapes.flatMap(({ subject }) => subject ?? []))];
        for (const subject of subjects.filter((_, index) => (index + width) % 12 === 0))
          expect(JSON.stringify(view(chip, subject).detail?.steps ?? [])).not.toMatch(/undefined|NaN/);
        const signals = scene.shapes.flatMap(({ signal }) => signal ?? []);
        expect(JSON.stringify(new Gauges(chip).read(signals, 0, 0))).not.toContain('NaN');
      }
    });
    fc.assert(property, { seed: 1, numRuns: 10, endOnFailure: true });
  },
  60_000,
);
