import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { OPCODES } from '../../../src/chip/catalog/opcodes.ts';
import { Rig, SYSCLK } from '../../support/rig.ts';

const TMP_DR0 = 0x6c;

/** One instruction as the assembly language guide tells it, from its mnemonic and operand forms. */
function interpret({ mnemonic, operands, bytes, code }, cpu, flash) {
  const { pc, ram, pages } = cpu;
  const carry = (cpu.f >> 2) & 1;
  const direct = cpu.f & 0x80 ? pages.CUR_PP : 0;
  const indexed = [0, pages.STK_PP, pages.IDX_PP, pages.STK_PP][cpu.f >> 6];
  let next = pc + 1;
  const cell = (object, key) => ({ get: () => object[key], set: (value) => (object[key] = value & 0xff) });
  const [first, second] = operands.map((form) => {
    if (['A', 'X', 'SP', 'F'].includes(form)) return cell(cpu, form.toLowerCase());
    const n = flash[next++];
    if (form.startsWith('reg')) return cell(cpu, 'register');
    return form === '[n]'
      ? cell(ram, direct * 256 + n)
      : form === '[X+n]'
        ? cell(ram, indexed * 256 + ((cpu.x + n) % 256))
        : { get: () => n };
  });
  const flag = (mask, on) => (cpu.f = on ? cpu.f | mask : cpu.f & ~mask);
  const zero = (value) => flag(2, (value & 0xff) === 0);
  const store = (value, carryOut) => {
    if (!['CMP', 'TST'].includes(mnemonic)) first.set(value);
    if (operands[0] === 'F' || operands[0] === 'SP') return;
    zero(value);
    if (carryOut !== undefined) flag(4, carryOut);
  };
  const sum = (value) => store(value, value < 0 || value > 255);
  const push = (value) => ([ram[pages.STK_PP * 256 + cpu.sp], cpu.sp] = [value, (cpu.sp + 1) & 0xff]);
  const pop = () => ram[pages.STK_PP * 256 + (cpu.sp = (cpu.sp - 1) & 0xff)];
  const loadA = (value) => zero((cpu.a = value));
  const move = (value) => (operands[0] === 'A' ? loadA(value) : first.set(value));
  const distance = ((code & 7) - (code & 8)) * 256 + flash[pc + 1];
  const jump = (taken, extra = 0) => taken && (cpu.pc = (pc + 1 + distance + extra) & 0xffff);
  const call = (target) => [push(cpu.pc >> 8), push(cpu.pc & 0xff), (cpu.pc = target & 0xffff)];
  const [d, s] = [first?.get(), second?.get()];
  cpu.pc += bytes;
  // prettier-ignore
  ({
    ADD: () => sum(d + s), ADC: () => sum(d + s + carry), SUB: () => sum(d - s), SBB: () => sum(d - s - carry),
    CMP: () => sum(d - s), INC: () => sum(d + 1), DEC: () => sum(d - 1),
    AND: () => store(d & s), TST: () => store(d & s), OR: () => store(d | s), XOR: () => store(d ^ s), CPL: () => store(~d),
    ASL: () => store(d * 2, d > 127), RLC: () => store(d * 2 + carry, d > 127),
    ASR: () => store((d >> 1) + (d & 128), d & 1), RRC: () => store((d >> 1) + carry * 128, d & 1),
    MOV: () => move(s), SWAP: () => [second.set(d), move(s)], PUSH: () => push(d), POP: () => move(pop()), NOP: () => {},
    MVI: () => operands[0] === 'A' ? [loadA(ram[pages.MVR_PP * 256 + s]), second.set(s + 1)] : [(ram[pages.MVW_PP * 256 + d] = s), first.set(d + 1)],
    ROMX: () => loadA(flash[(cpu.a * 256 + cpu.x) % flash.length]),
    INDEX: () => loadA(flash[(pc + 2 + distance + cpu.a) & (flash.length - 1)]),
    JMP: () => jump(true), JACC: () => jump(true, cpu.a),
    JZ: () => jump(cpu.f & 2), JNZ: () => jump(!(cpu.f & 2)), JC: () => jump(carry), JNC: () => jump(!carry),
    CALL: () => call(pc + 2 + distance), LCALL: () => call(d * 256 + flash[pc + 2]), LJMP: () => (cpu.pc = d * 256 + flash[pc + 2]),
    RET: () => (cpu.pc = pop() + pop() * 256), RETI: () => [(cpu.f = pop()), (cpu.pc = pop() + pop() * 256)],
  })[mnemonic]();
}

describe('every opcode', () => {
  const rig = new Rig();
  const { cpu, registers } = rig.chip;
  const byte = fc.oneof(fc.constantFrom(0, 1, 0x7f, 0x80, 0xff), fc.nat(255));
  const page = fc.nat(3);
  const situation = fc.record({
    state: fc.record({ a: byte, x: byte, sp: byte, f: fc.nat(255), register: byte }),
    pages: fc.record({ CUR_PP: page, STK_PP: page, IDX_PP: page, MVR_PP: page, MVW_PP: page }),
    operands: fc.tuple(byte, byte),
    fill: fc.tuple(byte, fc.constantFrom(0, 1, 37)),
  });

  it.each(OPCODES.filter(({ mnemonic }) => !['SSC', 'HALT'].includes(mnemonic)))(
    '$code, $mnemonic $operands, has its effect, flags and cycles',
    (opcode) => {
      const property = fc.property(situation, ({ state, pages, operands, fill }) => {
        const form = opcode.operands.find((operand) => operand.startsWith('reg'));
        const n = form ? (TMP_DR0 - (form === 'reg[n]' ? 0 : state.x)) & 0xff : operands[0];
        const { register, ...values } = state;
        cpu.flash.write(0x0910, [opcode.code, n, operands[1]]);
        rig.write({ ...pages, TMP_DR0: register });
        Object.assign(cpu.state, values, { pc: 0x0910 });
        cpu.state.ram.forEach((_, i, ram) => (ram[i] = fill[0] + fill[1] * (i + (i >> 8))));
        const expected = { ...state, pc: 0x0910, pages, ram: cpu.state.ram.slice() };
        interpret(opcode, expected, cpu.flash.bytes);
        const start = rig.chip.now;
        rig.step();
        const { a, x, sp, f, pc, ram } = cpu.state;
        expect({ a, x, sp, f, pc, pages, register: registers.byId[TMP_DR0].value, ram: ram.join() }).toEqual({
          ...expected,
          ram: expected.ram.join(),
        });
        expect(rig.chip.now - start).toBe(opcode.cycles * 8 * SYSCLK);
      });
      fc.assert(property, { seed: opcode.code, numRuns: opcode.code < 0x80 ? 40 : 6 });
    },
  );
});

describe('crossing a flash page', () => {
  function cyclesOf(address, instruction, flags = 0) {
    const rig = new Rig(`or F, ${flags}\n ljmp here\n org ${address}\nhere: ${instruction}\n org 0x300\nfar: halt`)
      .step()
      .step();
    const start = rig.chip.now;
    return (rig.step().chip.now - start) / (8 * SYSCLK);
  }

  it.each([
    [0x1fd, 'mov A, 1', 0, 4],
    [0x1fe, 'mov A, 1', 0, 5],
    [0x1ff, 'call far', 0, 12],
    [0x1ff, 'jmp far', 0, 5],
    [0x1ff, 'ljmp far', 0, 7],
    [0x1ff, 'jz far', 2, 5],
    [0x1ff, 'jz far', 0, 6],
    [0x1ff, 'jnc far', 0, 5],
    [0x1ff, 'jnc far', 4, 6],
  ])('at %i, %s with F = %i takes %i cycles', (address, instruction, flags, cycles) => {
    expect(cyclesOf(address, instruction, flags)).toBe(cycles);
  });
});

describe('warnings', () => {
  it('tell of a stack overflow, with its address and time', () => {
    const rig = new Rig('mov A, 0xFE\n swap A, SP\n push A\n push A\nidle: jmp idle');
    const start = rig.chip.now;
    expect(rig.run(0.001).chip.warnings.list).toMatchObject([
      { message: expect.stringContaining('Stack overflow'), address: 4, time: start + (4 + 5 + 4 + 4) * 8 * SYSCLK },
    ]);
  });

  it('tell a large C frame that fits from one that does not', () => {
    const frame = (sp) => new Rig(`mov A, ${sp}\n swap A, SP\n mov X, SP\n add SP, 137\n nop\n add SP, -137\n halt`);
    expect([100, 120].map((sp) => frame(sp).runToHalt().warnings.length)).toEqual([0, 1]);
  });

  it('do not take an operand for the start of a frame', () => {
    expect(new Rig('mov A, 0x60\n swap A, SP\n mov [0x4F], A\n add SP, -33\n halt').runToHalt().warnings).toEqual([]);
  });

  it('tell a HALT in unused flash from one that was meant', () => {
    expect(new Rig('ljmp 0x1000').runToHalt().warnings).toEqual([expect.stringContaining('unused flash at 1000h')]);
    expect(new Rig('nop\n halt').runToHalt().warnings).toEqual([]);
  });

  it('name a register that the chip lacks, once', () => {
    const rig = new Rig('again: mov reg[0x45], 1\n jmp again', { chip: 'CY8C27443' }).run(0.001);
    expect(rig.warnings).toEqual([expect.stringMatching(/0,45h is written.*CY8C27443/)]);
  });
});

it('reads write-only registers as 0, and keeps only the bits that exist', () => {
  const rig = new Rig(`
    mov reg[DBC00DR1], 0x55
    mov A, reg[DBC00DR1]
    mov [0], A
    mov reg[IDX_PP], 0xFF
    mov A, reg[IDX_PP]
    mov [1], A
    mov reg[CPU_F], 0xFF
    mov A, reg[CPU_F]
    mov [2], A
    halt`).runToHalt();
  expect(rig.ram(0, 3)).toEqual([0, 7, 0]);
});
