import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { findPart } from '../../src/chip/catalog/parts.ts';
import { assemble } from '../../src/firmware/assembler/assemble.ts';
import { openFirmware } from '../../src/firmware/project.ts';
import { assembleFirmware } from '../../src/firmware/project/open-source.ts';
import { BUILD_DEBUG, BUILD_LISTING, BUILD_MAP, BUILD_SOURCE, BUMP_ASM, MAIN_C } from './support.ts';
import { encode, filesOf, generatedStartUp, hexFileOf, hexOf, romOf } from './support.ts';

const open = (contents, options?) => openFirmware(filesOf(contents), options);
const zipOf = (contents) => zipSync(Object.fromEntries(filesOf(contents).map(({ path, bytes }) => [path, bytes])));

const HEX = hexFileOf(BUILD_SOURCE);
const ROM = romOf(assemble(BUILD_SOURCE).image.flash);
const PROJECT = {
  'Blinky/Blinky.hex': HEX,
  'Blinky/Blinky/project.mk': 'BASEDEVICE=CY8C29000\r\nDEVICE=CY8C29566\r\n',
  'Blinky/Blinky/main.c': MAIN_C,
  'Blinky/Blinky/lib/Bump.asm': BUMP_ASM,
  'Blinky/Blinky/backup/bump.asm': 'old',
  'Blinky/Blinky/drawings.zip': 'PK\x03\x04 not even a zip',
  'Blinky/Blinky/output/Blinky.hex': HEX,
  'Blinky/Blinky/output/Blinky.rom': ROM,
  'Blinky/Blinky/output/Blinky.mp': BUILD_MAP,
  'Blinky/Blinky/output/Blinky.lst': BUILD_LISTING,
  'Blinky/Blinky/output/Blinky.dbg': BUILD_DEBUG,
};
const LINES = [
  { address: 0x100, end: 0x102, file: 0, line: 2 },
  { address: 0x102, end: 0x105, file: 0, line: 3 },
  { address: 0x105, end: 0x10a, file: 0, line: 4 },
  { address: 0x10c, end: 0x10f, file: 1, line: 3 },
  { address: 0x10f, end: 0x111, file: 1, line: 4 },
  { address: 0x111, end: 0x112, file: 1, line: 5 },
];

describe('a project', () => {
  const firmware = open(PROJECT);

  test('gives the image, the exact chip and the sources', () => {
    expect(firmware).toMatchObject({
      name: 'Blinky.hex',
      part: 'CY8C29566',
      chipEvidence: ['project.mk names the CY8C29566.'],
      warnings: [],
    });
    expect(firmware.debug.files).toEqual([
      { path: 'main.c', text: MAIN_C },
      { path: 'lib/Bump.asm', text: BUMP_ASM },
    ]);
    expect(structuredClone(firmware)).toEqual(firmware);
  });

  test('gives lines, with macro code at its call', () => expect(firmware.debug.lines).toEqual(LINES));

  test('gives functions and their locals', () => {
    expect(firmware.debug.functions).toMatchObject([
      { name: '__Start', start: 0x80 },
      {
        name: 'main',
        start: 0x100,
        end: 0x10a,
        locals: [{ name: 'level', offset: -5, type: { kind: 'float' }, start: 0x102, end: 0x109 }],
      },
      { name: 'bump', start: 0x10c, end: 0x112 },
    ]);
  });

  test('gives variables by type', () => {
    const { globals } = firmware.debug;
    expect(globals.map(({ name, space, address, type }) => `${type.name} ${name} ${space} ${address}`)).toEqual([
      'unsigned char count ram 16',
      'unsigned int spare ram 17',
      'struct point place ram 19',
      'unsigned long main@calls ram 25',
      'unsigned int[2][3] table flash 512',
    ]);
    expect(globals[2].type.fields).toMatchObject([
      { name: 'x', offset: 0, type: { signed: true, size: 2 } },
      { name: 'label', offset: 2, type: { name: 'const unsigned char *', space: 'flash' } },
      { name: 'next', offset: 4, type: { name: 'struct point *', space: 'ram' } },
    ]);
  });

  test('opens the same from a zip, whatever that is called', () => {
    expect(open({ 'download.bin': zipOf(PROJECT) })).toEqual(firmware);
  });

  test('opens the same in UTF-16 with CRLF', () => {
    const wide = Object.entries(PROJECT).map(([path, text]) => [
      path.replaceAll('/', '\\'),
      Buffer.from(text.replace(/\r?\n/g, '\r\n'), 'utf16le'),
    ]);
    expect(open(Object.fromEntries(wide))).toEqual(firmware);
  });

  test('shows a source that has changed since the build as it was', () => {
    const { debug, warnings } = open({ ...PROJECT, 'Blinky/Blinky/main.c': `int added;\n${MAIN_C}` });
    expect(debug.files[0].text).toBe(MAIN_C.trimEnd());
    expect(warnings).toEqual([expect.stringContaining('main.c has changed')]);
  });

  test('falls back on the .rom if the .hex is damaged', () => {
    const { image, warnings } = open({ ...PROJECT, 'Blinky/Blinky/output/Blinky.hex': HEX.slice(0, 500) });
    expect(image.format).toBe('rom');
    expect(warnings).toEqual([expect.stringMatching(/Blinky.hex, line 4: the file is cut off/)]);
  });
});

describe('loose files', () => {
  test('a listing alone gives lines and source', () => {
    const { debug } = open({ 'a.rom': ROM, 'b.lst': BUILD_LISTING });
    expect(debug.lines).toEqual(LINES);
    expect(debug.files[1]).toEqual({ path: 'lib/bump.asm', text: BUMP_ASM.trimEnd() });
  });

  test("Designer 5.0's listing quotes the source from its top, whatever the numbers say", () => {
    const listing =
      'FILE: main.c\n(0002) char count;\n0100: 10       PUSH  X\n(0003) void main(void) {\n0102: 55 10 05 MOV   [count],5\n(0004)   count = 5;';
    const { debug } = open({ 'a.rom': ROM, 'a.lst': listing });
    expect(debug.files[0].text.split('\n')[debug.lines[1].line - 1]).toBe('  count = 5;');
  });

  test("HI-TECH's map and listing", () => {
    const map = `HI-TECH Software C Compiler\nMachine type is CY8C29466\nTOTAL  Name  Link  Load  Length  Space
      PD_startu  80  80  4  0\n text  100  100  12  0\n bss0  10  10  1  1\nSEGMENTS\n Symbol Table
      ??_main  bss0  0010\n__Start  PD_startup  0080\n_count  bss0  0010   _main  text  0100\n`;
    const listing = `HI-TECH Software Macro Assembler\n    7                          ;main.c: 3: count = 5;
    8  0102  55 10  05         \tmov\t[_count^0], 5\n    9  0105  7C 010C           \tcall\t_bump\n`;
    const { part, debug, warnings } = open({ 'a.rom': ROM, 'a.mp': map, 'a.lst': listing });
    expect([part, warnings]).toEqual(['CY8C29466', []]);
    expect(debug.symbols.map(({ name, space }) => `${name} ${space}`)).toEqual([
      'count ram',
      '__Start flash',
      'main flash',
    ]);
    expect(debug.lines).toMatchObject([{ address: 0x102, line: 3 }]);
  });

  test('files from another build are reported and left out', () => {
    const other = hexFileOf(BUILD_SOURCE.replace('push X', 'ljmp 0x113\norg 0x113'));
    const { debug, warnings } = open({
      'a.hex': other,
      'a.mp': BUILD_MAP,
      'a.lst': BUILD_LISTING,
      'a.dbg': BUILD_DEBUG,
    });
    expect(debug).toBeUndefined();
    expect(warnings.map((warning) => /^(\S+) does not match the image/.exec(warning)?.[1])).toEqual([
      'a.mp',
      'a.lst',
      'a.dbg',
    ]);
  });

  test('a .rom takes its protection from flashsecurity.txt', () => {
    const { image } = open({ 'a.rom': ROM, 'flashsecurity.txt': '; U F R W\n W U F R ; 0\n w' });
    expect([...image.protection]).toEqual([0b10_01_00_11, 0b11]);
  });
});

describe('the chip', () => {
  const rom = romOf(assemble(generatedStartUp('CY8C27443')).image.flash);

  test.each([
    [{ 'a.soc': '<PSOC BASE_DEVICE="CY8C27643BMLF"/>' }, 'CY8C27643', []],
    [{ 'project.mk': 'DEVICE=CY8C24894' }, 'CY8C27443', [expect.stringContaining('which the lab does not have')]],
    [{ 'project.mk': 'DEVICE=CY8C29466' }, 'CY8C27443', [expect.stringContaining('was built for the CY8C27x43')]],
  ])('with %j is the %s', (settings, part, warnings) => {
    expect(open({ 'a.rom': rom, ...settings })).toMatchObject({ part, warnings });
  });

  test('that is asked for must hold the image', () => {
    expect(() => open({ 'a.hex': hexFileOf('org 0x2000\nnop') }, { part: findPart('CY8C24423') })).toThrow(
      'too large for the CY8C24423',
    );
  });
});

describe('sources', () => {
  test('are assembled with their includes and linked with their neighbours, also after an edit', () => {
    const firmware = open({
      'app/start.asm': 'include "Pins.inc"\norg 0\nmov A, LED\nlcall helper',
      'app/pins.inc': 'LED: equ 4',
      'app/helper.asm': 'helper:: ret',
    });
    expect(hexOf(firmware.image.flash.subarray(0, 5))).toBe('50 04 7C 00 80');
    const edited = assembleFirmware({ ...firmware.source, text: firmware.source.text.replace('LED', 'LED + 1') });
    expect(hexOf(edited.image.flash.subarray(0, 5))).toBe('50 05 7C 00 80');
  });

  test('are known by their contents, even where they look like a .rom', () => {
    expect(open({ 'notes.txt': `org 0\njmp .\n${'db 10\n'.repeat(20)}` }).image.format).toBe('asm');
  });

  test('come back with their mistakes, for the editor', () => {
    const mistake = { source: { path: 'a.asm', text: 'mvo' }, diagnostics: [expect.objectContaining({ line: 1 })] };
    expect(() => open({ 'a.asm': 'mvo' })).toThrow(expect.objectContaining(mistake));
  });
});

test('of several programs one opens, and the others can be asked for', () => {
  const files = { ...PROJECT, 'Other/Other.rom': '8F FF' };
  expect(open(files).choice).toEqual({ opened: 'Blinky/Blinky/output/Blinky.hex', others: ['Other/Other.rom'] });
  expect(open(files, { path: 'Other/Other.rom' })).toMatchObject({
    name: 'Other.rom',
    part: 'CY8C28645',
    warnings: [],
  });
});

test.each([
  ['no files', {}, /no firmware among these files/],
  ['a map alone', { 'a.mp': BUILD_MAP }, /a.mp describes an image but does not hold it/],
  ['a C project that is not built', { 'main.c': MAIN_C, 'bump.asm': BUMP_ASM }, /does not compile C/],
  ['an empty source', { 'a.asm': '' }, /empty/],
  ['a web page in place of a source', { 'a.asm': '<html><body>mov A, 1' }, /saved web page/],
  ['a zip of other things', { 'a.zip': zipOf({ 'a.pdf': '1', 'b.pdf': '2' }) }, /a.zip holds no firmware/],
  ['a zip that is cut off', { 'a.zip': zipOf(PROJECT).subarray(0, 900) }, /damaged, cut off/],
])('%s is refused', (_, contents, message) => expect(() => open(contents)).toThrow(message));

describe('a zip bomb', () => {
  function claiming(size) {
    const zip = Buffer.from(zipSync({ 'a.hex': encode(Array.from({ length: 250_000 }, (_, i) => i).join()) }));
    const SIZE_IN_DIRECTORY = 24;
    zip.writeUInt32LE(size, zip.indexOf('PK\x01\x02') + SIZE_IN_DIRECTORY);
    return { 'a.zip': zip };
  }

  test('is refused by its directory', () => expect(() => open(claiming(300 * 2 ** 20))).toThrow('the limit is 256 MB'));
  test('is caught if it lies', () => expect(() => open(claiming(100))).toThrow('longer than it claims'));
});
