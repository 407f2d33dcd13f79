import { describe, expect, it } from 'vitest';
import { Rig } from '../../support/rig.ts';

const call = (code, block = 0, clock = 0x15) => `
    mov [0xF8], 0x3A
    mov X, SP
    mov A, X
    add A, 3
    mov [0xF9], A
    mov [0xFA], ${block}
    mov [0xFB], 0x40
    mov [0xFC], ${clock}
    mov A, ${code}
    ssc`;
const fillBuffer = 'mov X, 64\nfill: mov A, X\n mov [X+0x3F], A\n dec X\n jnz fill';
const counting = Array.from({ length: 64 }, (_, i) => i + 1);
const run = (source, options) => new Rig(`mov A, 0x10\n swap A, SP\n${source}\n halt`, options).runToHalt();
const flashAt = (rig, address, length = 64) => [...rig.chip.cpu.flash.bytes.subarray(address, address + length)];
/** Blocks 8 to 11 are U, F, R and W. */
const protection = Uint8Array.of(0, 0, 0b11_10_01_00);

describe('flash', () => {
  it('is erased and written by block and bank, and keeps it through resets', () => {
    const rig = run(`${fillBuffer}\n or F, 0x10\n mov reg[FLS_PR1], 1\n and F, 0xEF ${call(3, 2)} ${call(2, 2)}`);
    expect([flashAt(rig, 0x2080), rig.ram(0xf8)]).toEqual([counting, [0]]);
    rig.machine.apply({ type: 'reset', kind: 'power' });
    expect(flashAt(rig.run(0.001), 0x2080)).toEqual(counting);
  });

  it('takes 5648 cycles for each count of CLOCK', () => {
    const [short, long] = [10, 30].map((clock) => run(call(3, 9, clock)).seconds);
    expect(long - short).toBeCloseTo((20 * 5648) / 3e6, 9);
  });

  it('is read into the page of MVW_PP', () => {
    expect(run(`mov reg[MVW_PP], 2 ${call(1, 9)}`).ram(0x240, 65)).toEqual([...counting.map(() => 0x30), 0]);
  });

  it.each([
    [8, 0, 0],
    [9, 1, 0],
    [10, 1, 0],
    [11, 1, 1],
  ])('block %i answers %i to a read and %i to an erase', (block, read, erase) => {
    expect(run(call(1, block), { protection }).ram(0xf8)).toEqual([read]);
    const rig = run(call(3, block), { protection });
    expect([rig.ram(0xf8), flashAt(rig, 64 * block, 1)]).toEqual([[erase], [erase ? 0x30 : 0]]);
    expect(rig.warnings.filter((warning) => /02C0h.*protected/.test(warning))).toHaveLength(erase);
  });

  it('is verified by WriteAndVerify, which finds a block that was not erased', () => {
    expect(run(`${fillBuffer} ${call(3, 9)} ${call(0x0a, 9)}`).ram(0xf8)).toEqual([0]);
    expect(run(`${fillBuffer} ${call(0x0a, 9)}`).ram(0xf8)).toEqual([4]);
  });

  it('runs what was just written to it', () => {
    const rig = run(`mov [0x40], 0x57\n mov [0x41], 0x99\n mov [0x42], 0x7F ${call(3, 9)} ${call(2, 9)}\n lcall 0x240`);
    expect(rig.cpu.x).toBe(0x99);
  });

  it('is summed by CheckSum', () => {
    // Bank 1 holds only the fill: 3 x 64 x 30h = 2400h.
    expect(run(`or F, 0x10\n mov reg[FLS_PR1], 1 ${call(7, 3)}`).ram(0xf8, 2)).toEqual([0x00, 0x24]);
  });

  it.each([4, 5])('is not for function %i, which is the programmer’s', (code) => {
    const rig = run(call(code));
    expect([rig.ram(0xf8), rig.warnings]).toEqual([[1], [expect.stringContaining('external programmer')]]);
  });
});

it('gives the silicon ID, and a flash table that ends in 1', () => {
  expect(run(call(6, 0), { chip: 'CY8C29466' }).ram(0xf8, 2)).toEqual([0x00, 0x2a]);
  expect(run(call(6, 3)).ram(0xfe, 2)).toEqual([0, 1]);
});

it('reloads the trims in both Calibrate functions, and keeps F', () => {
  for (const code of [8, 9]) {
    const rig = run(`mov [0x5D], 7\n or F, 0x10\n mov reg[IMO_TR], 0x90 ${call(code)}`);
    expect([rig.peek('IMO_TR'), rig.cpu.f & 0x10, rig.ram(0x5d)]).toEqual([0x80, 0x10, [code === 9 ? 0 : 7]]);
  }
});

it('halts on a wrong key or an unknown function', () => {
  expect(run('mov A, 6\n ssc').warnings).toEqual([expect.stringContaining('KEY1')]);
  expect(run(call(0x0a), { chip: 'CY8C27443' }).warnings).toEqual([expect.stringContaining('no such function')]);
});

it('restarts the program for SWBootReset, and leaves the peripherals alone', () => {
  const rig = new Rig(
    'cmp [0xF8], 2\n jz done\n mov [9], 1\n mov reg[TMP_DR0], 5\n mov A, 0\n ssc\ndone: halt',
  ).runToHalt();
  expect([rig.ram(9), rig.peek('TMP_DR0'), rig.cpu.sp]).toEqual([[0], 5, 0]);
});

it('resets the hardware for HWBootReset, and says so in IRESS', () => {
  const rig = new Rig(`tst reg[CPU_SCR1], 0x80\n jnz done\n mov reg[TMP_DR0], 5 ${call(0x0f)}\ndone: halt`).runToHalt();
  expect([rig.peek('TMP_DR0'), rig.peek('CPU_SCR1')]).toEqual([0, 0x80]);
});
