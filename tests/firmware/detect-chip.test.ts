import { expect, test } from 'vitest';
import { PARTS } from '../../src/chip/catalog/parts.ts';
import { assemble } from '../../src/firmware/assembler/assemble.ts';
import { detectChip } from '../../src/firmware/detect-chip.ts';
import { readImage } from '../../src/firmware/read-image.ts';
import { encode, generatedStartUp, hexFileOf } from './support.ts';

const detect = (source) => detectChip(assemble(source).image);

// The on-chip debug part has the resources and pins of the CY8C28645.
test.each(PARTS.filter(({ name }) => name !== 'CY8C28000'))(
  'generated start-up code gives away the $name',
  ({ name }) => {
    const detection = detect(generatedStartUp(name, name.endsWith('A') ? 'or reg[CPU_SCR1], CPU_SCR1_SLIMO' : ''));
    expect(detection).toMatchObject({ part: { name }, generated: true });
    expect(detection.warning).toBeUndefined();
    expect(detection.evidence.at(-1)).toContain(name);
  },
);

test('a port that is left as pull-down but read still needs its package', () => {
  expect(detect(generatedStartUp('CY8C29466', 'mov A, reg[PRT4DR]')).part.name).toBe('CY8C29566');
});

test("Designer's writes to registers that the part lacks do not mislead", () => {
  expect(detect(generatedStartUp('CY8C28433', 'mov reg[ACC03CR0], 5')).part.name).toBe('CY8C28433');
});

test('generated code of another family gets a warning', () => {
  expect(detect(generatedStartUp('CY8C24423', 'mov reg[0xD1], 3')).warning).toMatch(
    /family that the lab does not have/,
  );
});

test.each([
  ['jmp .', 'CY8C28645', /Nothing in the image/],
  ['M8C_SetBank1\nmov reg[RTC_CR], 1', 'CY8C28645', /RTC_CR/],
  ['mov reg[0x53], 1', 'CY8C29666', /DBB30CR0/],
  ['mov reg[0x1C], 1', 'CY8C29866', /PRT7DR/],
  ['mov reg[STK_PP], 7', 'CY8C29666', /RAM page/],
  ['jmp 0x68\norg 0x68\njmp .', 'CY8C27643', /0068h/],
  ['jmp 0x80\norg 0x64\nreti\norg 0x80\nor reg[INT_MSK0], 0x40\nmov reg[CUR_PP], 1', 'CY8C29666', /sleep timer/],
  [`; chip: CY8C27443\n_main: or reg[INT_MSK0], 0x40\n${'nop\n'.repeat(30)}ret`, 'CY8C27643', /sleep timer/],
  ['jmp 0x80\norg 0x7C\nreti\norg 0x80\nor reg[INT_MSK0], 0x40', 'CY8C28645', /Nothing in the image/],
])('hand-written %j runs on the %s', (source, name, reason) => {
  expect(detect(source)).toMatchObject({
    part: { name },
    evidence: [expect.stringMatching(reason), expect.any(String)],
  });
});

test.each([
  ['CY8C29466', 'CY8C29x66'],
  ['CY8C24223A', 'CY8C24x23'],
])('the size of a .hex for the %s tells its family', (chip, family) => {
  expect(detectChip(readImage(encode(hexFileOf(`; chip: ${chip}\njmp .`)), 'a.hex')).part.family).toBe(family);
});
