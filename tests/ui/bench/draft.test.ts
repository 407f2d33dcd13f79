import { expect, test } from 'vitest';
import { PART_TYPES, checkPart } from '../../../src/bench/catalog.ts';
import { configOf, draftOf, newDraft } from '../../../src/ui/bench/draft.ts';

const PINS = ['P0[0]', 'P0[1]', 'P0[2]', 'P0[3]', 'P0[4]', 'P0[5]', 'P0[6]', 'P0[7]'];

test.each(PART_TYPES.filter((type) => type !== 'recording' && type !== 'serial'))(
  'the form for a new %s is valid as it opens, and edits it without changing it',
  (type) => {
    const config = checkPart(configOf(type, newDraft(type, 'it', PINS)));
    expect(checkPart(configOf(type, draftOf(config)))).toEqual(config);
  },
);

test('addresses and contents are in hex', () => {
  const draft = { ...newDraft('i2c-memory', 'it', PINS), address: '68h', contents: '10: 01 94\n\n0x20:FF' };
  const config = checkPart(configOf('i2c-memory', draft));
  expect(config).toMatchObject({ address: 0x68, contents: { '0x10': '01 94', '0x20': 'FF' } });
  expect(draftOf({ ...config, contents: { 16: '01' } })).toMatchObject({ address: '0x68', contents: '10: 01' });
});
