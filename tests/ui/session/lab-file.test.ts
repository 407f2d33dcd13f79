import fc from 'fast-check';
import { zlibSync } from 'fflate';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { decodeLab, encodeLab, MOST_LAB_BYTES, parseLab } from '../../../src/ui/session/lab-file.ts';
import { fragmentOf, labInFragment } from '../../../src/ui/session/link.ts';

const fixture = (name: string) => readFileSync(new URL(`fixtures/${name}`, import.meta.url), 'utf8').trim();
const FILE = fixture('v1.psoclab');
const LINK = fixture('v1-link.txt');
const SEEDED = { seed: 7, numRuns: 200 };

/** The result is a lab, or an error that was meant for the user. */
function expectLabOrMessage(open: () => unknown) {
  let outcome: unknown;
  try {
    outcome = open();
  } catch (error) {
    outcome = error;
  }
  expect(outcome instanceof Error ? outcome.name : 'lab').toMatch(/^(lab|Error|FirmwareError)$/);
}

test('nothing in a version 1 file is dropped by opening and saving it', () => {
  expect(JSON.parse(JSON.stringify(encodeLab(parseLab(FILE))))).toMatchObject(JSON.parse(FILE));
});

test('a version 1 link holds the same lab, as does a new one', () => {
  const lab = parseLab(FILE);
  expect(labInFragment(LINK)).toEqual(lab);
  expect(labInFragment(fragmentOf(lab))).toEqual(lab);
  expect(fragmentOf(lab)).toMatch(/^#lab=[\w-]+$/);
});

test.each([
  [{ version: 2 }, /later psoc-lab.*version 2/],
  [{ format: 'other' }, /not a saved lab/],
  [{ chip: 'CY8C99999' }, /Unknown chip/],
  [{ written: { flash: '!' } }, /damaged at written\.flash/],
  [{ chip: 'CY8C24123', written: { flash: btoa('x'.repeat(5000)) } }, /too large for the CY8C24123/],
  [{ sections: { waveforms: { signals: 3 } } }, /damaged at sections\.waveforms\.signals/],
])('fault %# is named', (change, message) => {
  expect(() => decodeLab({ ...JSON.parse(FILE), ...change })).toThrow(message);
});

test('a link that is cut anywhere is refused', () => {
  const cut = fc.integer({ min: 5, max: LINK.length - 12 });
  fc.assert(
    fc.property(cut, (length) => void expect(() => labInFragment(LINK.slice(0, length))).toThrow(/cut off/)),
    SEEDED,
  );
});

test('a link that expands without end is refused', () => {
  const packed = zlibSync(new Uint8Array(MOST_LAB_BYTES + 1), { level: 1 });
  expect(() => labInFragment(`#lab=${Buffer.from(packed).toString('base64url')}`)).toThrow(/limit of 64 MB/);
});

test('any value in any place gives a lab or a message', () => {
  const places = (value): [object, string][] =>
    value && typeof value === 'object'
      ? Object.keys(value).flatMap((key) => [[value, key], ...places(value[key])])
      : [];
  fc.assert(
    fc.property(fc.nat(), fc.jsonValue(), (choice, value) => {
      const data = JSON.parse(FILE);
      const all = places(data);
      const [holder, key] = all[choice % all.length];
      holder[key] = value;
      expectLabOrMessage(() => decodeLab(data));
    }),
    SEEDED,
  );
});
