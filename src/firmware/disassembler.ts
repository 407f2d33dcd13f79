import type { Operand } from '../chip/catalog/opcodes.ts';
import type { PartSpec } from '../chip/catalog/parts.ts';
import { BANK_1, registerAt } from '../chip/catalog/registers.ts';
import { hex } from '../sim/format.ts';
import { IN_BANK_0, IN_BANK_1, traceAll, VECTOR_TABLE_END, type CodeMap } from './code-flow.ts';
import type { DebugInfo } from './debug-info.ts';
import { FLASH_FILL } from './image.ts';
import { instructionAt, type Instruction } from './instruction.ts';

/** An instruction, or a run of data shown as `db`. Plain data. */
export interface DisassembledLine {
  address: number;
  bytes: number[];
  isCode: boolean;
  /** The symbol at this address. */
  label?: string;
  /** In lower case. */
  mnemonic: string;
  operands: string;
  /** Where a jump, call or table look-up leads. */
  target?: number;
  /** The id of the register that it names, if the bank is known. */
  register?: number;
}

const DATA_BYTES_PER_LINE = 8;
/** A run of fill this long is unused flash, not data. */
const UNUSED_RUN = 16;

const byteText = (value: number) => `0x${hex(value, 2)}`;

export class Disassembler {
  private readonly flash: Uint8Array;
  private readonly part: PartSpec;
  private readonly code: CodeMap;
  private readonly flashNames = new Map<number, string>();
  /** By the low byte of the address; null where variables on different pages share it. */
  private readonly ramNames = new Map<number, { name: string; address: number } | null>();

  /** Follows the code once, which takes some milliseconds. Make a new one when the flash changes. */
  constructor(flash: Uint8Array, part: PartSpec, debug?: Partial<DebugInfo>) {
    this.flash = flash;
    this.part = part;
    this.code = traceAll(flash, [
      ...(debug?.functions ?? []).map(({ start }) => start),
      ...(debug?.lines ?? []).map(({ address }) => address),
    ]);
    for (const { name, space, address } of debug?.symbols ?? []) {
      if (space === 'ram') this.nameRam(name, address);
      else if (!this.flashNames.has(address)) this.flashNames.set(address, name);
    }
    for (const { name, space, address, type } of debug?.globals ?? []) {
      if (space === 'ram') for (let i = 1; i < Math.min(type.size, 256); i++) this.nameRam(`${name}+${i}`, address + i);
    }
  }

  /** Decodes at any address. Give the bank when it is known for sure, as it is at the program counter. */
  at(address: number, bank: number | undefined = this.bankAt(address)): DisassembledLine {
    const instruction = instructionAt(this.flash, address);
    const { opcode, data, target } = instruction;
    const usesRegister = opcode.operands.includes('reg[n]');
    const register = usesRegister ? this.registerId(data[0], bank) : undefined;
    let next = 0;
    const operands = opcode.operands.map((form) =>
      /^(A|X|F|SP)$/.test(form) ? form : this.operand(form, data[next++], instruction, register),
    );
    const [label, mnemonic] = [this.flashNames.get(address), opcode.mnemonic.toLowerCase()];
    return {
      address,
      bytes: [opcode.code, ...data],
      isCode: true,
      label,
      mnemonic,
      operands: operands.join(', '),
      target,
      register,
    };
  }

  /** The whole image in order of address, without the unused flash. */
  lines(): DisassembledLine[] {
    const lines: DisassembledLine[] = [];
    for (let address = 0; address < this.flash.length;) {
      const unused = this.unusedAt(address);
      if (unused === 0) lines.push(this.startsInstruction(address) ? this.at(address) : this.dataAt(address));
      address += unused || lines.at(-1)!.bytes.length;
    }
    return lines;
  }

  private startsInstruction(address: number): boolean {
    return this.code[address] !== 0 && address + instructionAt(this.flash, address).opcode.bytes <= this.flash.length;
  }

  /** How many bytes of unused flash start here. */
  private unusedAt(address: number): number {
    let end = address;
    while (this.flash[end] === FLASH_FILL && !this.code[end]) end++;
    // Between two instructions, as in the vector table, even a short run is unused.
    const isPadding = end === this.flash.length || (this.code[end] !== 0 && address < VECTOR_TABLE_END);
    return end - address >= UNUSED_RUN || isPadding ? end - address : 0;
  }

  private dataAt(address: number): DisassembledLine {
    const continues = (at: number) =>
      at < this.flash.length && !this.code[at] && !this.flashNames.has(at) && this.unusedAt(at) === 0;
    let end = address + 1;
    while (end - address < DATA_BYTES_PER_LINE && continues(end)) end++;
    const bytes = [...this.flash.subarray(address, end)];
    return {
      address,
      bytes,
      isCode: false,
      label: this.flashNames.get(address),
      mnemonic: 'db',
      operands: bytes.map(byteText).join(', '),
    };
  }

  private nameRam(name: string, address: number): void {
    const other = this.ramNames.get(address & 0xff);
    if (other === undefined) this.ramNames.set(address & 0xff, { name, address });
    else if (other?.address !== address) this.ramNames.set(address & 0xff, null);
  }

  private bankAt(address: number): number | undefined {
    if (this.code[address] === IN_BANK_1) return 1;
    return this.code[address] === IN_BANK_0 ? 0 : undefined;
  }

  private registerId(address: number, bank: number | undefined): number | undefined {
    if (bank !== undefined) return bank * BANK_1 + address;
    return registerAt(this.part, address)?.bothBanks ? address : undefined;
  }

  private operand(form: Operand, byte: number, { opcode, target }: Instruction, register: number | undefined): string {
    if (target !== undefined) return this.flashNames.get(target) ?? `0x${hex(target, 4)}`;
    if (form === '[n]') return `[${this.ramNames.get(byte)?.name ?? byteText(byte)}]`;
    if (form === 'reg[n]') return `reg[${this.registerName(register, opcode.operands[0] === 'A') ?? byteText(byte)}]`;
    // Parameters lie just below the frame, and the stack is given back by adding a negative number.
    const signed = byte >= 0xe0 ? byte - 0x100 : byte;
    if (form === '[X+n]') return `[X${signed < 0 ? '' : '+'}${signed}]`;
    if (form === 'reg[X+n]') return `reg[X+${byteText(byte)}]`;
    return opcode.operands[0] === 'SP' ? `${signed}` : byteText(byte);
  }

  private registerName(id: number | undefined, isRead: boolean): string | undefined {
    const register = id === undefined ? undefined : registerAt(this.part, id);
    // The accumulator of a MAC is read where its inputs are written.
    return isRead && register?.name.startsWith('MAC') ? register.aliases[0] : register?.name;
  }
}
