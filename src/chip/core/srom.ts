import { hex } from '../../sim/format.ts';
import type { Circuit } from './circuit.ts';
import type { Cpu } from './cpu.ts';
import { BLOCK_BYTES } from './flash.ts';
import type { Field } from './register.ts';

/** The parameter block, in RAM page 0. */
const KEY1 = 0xf8;
const KEY2 = 0xf9;
const BLOCKID = 0xfa;
const POINTER = 0xfb;
const CLOCK = 0xfc;
const KEY = 0x3a;

const Result = { Success: 0, Protected: 1, SoftwareReset: 2, Mismatch: 4 } as const;
const Protection = { Unprotected: 0, Full: 3 } as const;

/** What the boot zeroes in page 0; the second list only without IRAMDIS. */
const ALWAYS_CLEARED = [
  [0x00, 0x02],
  [0xd8, 0xf5],
  [0xf8, 0xf8],
  [0xfa, 0xfc],
  [0xfe, 0xff],
];
const USUALLY_CLEARED = [
  [0x03, 0xd7],
  [0xf6, 0xf7],
];

/** A die's trims are its own, so these are the design centres. */
export const IMO_TRIM = 0x80;
const BANDGAP_TRIM = 0x28;
const TABLES = [
  [],
  [BANDGAP_TRIM, IMO_TRIM, 0, 0, BANDGAP_TRIM, IMO_TRIM, 0, 0],
  [BANDGAP_TRIM, IMO_TRIM, 0, 0, IMO_TRIM, IMO_TRIM, IMO_TRIM, 0],
  // The flash pulse widths. Cypress's flash library gives up unless the last byte is 1.
  [0x00, 0x15, 0xff, 0x00, 0x15, 0xff, 0x00, 0x01],
];
const CALIBRATION_BUFFER_BYTES = 30;

/** In CPU cycles. No source gives them: they are estimates from the instructions the work would need. */
const BOOT_CYCLES = 6600;
const CALL_CYCLES = 300;
const CYCLES_PER_PULSE_COUNT = 5648;
const CYCLES_PER_BYTE = 35;

/** The supervisory ROM, modelled by its effects: the boot and the functions behind SSC. */
export class Srom {
  hardwareReset: () => void = () => {};

  private readonly ram: Uint8Array;
  private readonly bank: Field;
  /** By function number. Each gives the cycles it takes. */
  private readonly functions: Partial<Record<number, () => number>>;

  constructor(
    private readonly circuit: Circuit,
    private readonly cpu: Cpu,
  ) {
    this.ram = cpu.state.ram;
    this.bank = circuit.registers.named('FLS_PR1').field('Bank');
    this.functions = {
      0x01: () => this.readBlock(),
      0x02: () => this.writeBlock(),
      0x03: () => this.eraseBlock(),
      0x04: () => this.refuse('ProtectBlock'),
      0x05: () => this.refuse('EraseAll'),
      0x06: () => this.readTable(),
      0x07: () => this.checksum(),
      0x08: () => this.calibrate(0),
      0x09: () => this.calibrate(CALIBRATION_BUFFER_BYTES),
      ...(circuit.part.extendedSrom && { 0x0a: () => this.writeAndVerify(), 0x0f: () => this.forceReset() }),
    };
    cpu.supervisor = () => this.call();
    circuit.registers.onReset.add(() => this.loadTrims());
  }

  boot(result: number = Result.Success): void {
    const keepRam = this.circuit.registers.named('CPU_SCR1').field('IRAMDIS').on;
    for (const [first, last] of keepRam ? ALWAYS_CLEARED : [...ALWAYS_CLEARED, ...USUALLY_CLEARED])
      this.ram.fill(0, first, last + 1);
    this.ram[KEY1] = result;
    this.loadTrims();
    this.cpu.boot(BOOT_CYCLES);
  }

  private call(): number {
    const { a, sp } = this.cpu.state;
    if (a === 0) {
      this.boot(Result.SoftwareReset);
      return 0;
    }
    const work = this.functions[a];
    if (work && this.ram[KEY1] === KEY && this.ram[KEY2] === sp) return CALL_CYCLES + work();
    const cause = work ? 'KEY1 must be 3Ah and KEY2 must be SP + 3' : 'there is no such function';
    this.circuit.warnings.add('srom', `SROM call ${hex(a)}h halted the CPU: ${cause}.`);
    this.cpu.suspend('halted');
    return 0;
  }

  private get bankBlocks(): number {
    return this.circuit.part.flashBytes / this.circuit.part.flashBanks / BLOCK_BYTES;
  }

  private addressOf(block: number): number {
    return (this.bank.value * this.bankBlocks + (block % this.bankBlocks)) * BLOCK_BYTES;
  }

  private get address(): number {
    return this.addressOf(this.ram[BLOCKID]);
  }

  private get protection(): number {
    const block = this.address / BLOCK_BYTES;
    return (this.cpu.flash.protection[block >> 2] >> (2 * (block & 3))) & 3;
  }

  private get block(): Uint8Array {
    return this.cpu.flash.bytes.slice(this.address, this.address + BLOCK_BYTES);
  }

  private get buffer(): Uint8Array {
    return this.block.map((_, i) => this.ram[this.cpu.state.mviReadBase | ((this.ram[POINTER] + i) & 0xff)]);
  }

  private fillBuffer(bytes: Uint8Array): void {
    const start = this.ram[POINTER];
    bytes.forEach((byte, i) => (this.ram[this.cpu.state.mviWriteBase | ((start + i) & 0xff)] = byte));
  }

  private finish(result: number, cycles: number): number {
    this.ram[KEY1] = result;
    this.ram[KEY2] = this.cpu.state.a = 0;
    return cycles;
  }

  private readBlock(): number {
    if (this.protection !== Protection.Unprotected) return this.finish(Result.Protected, 0);
    this.fillBuffer(this.block);
    return this.finish(Result.Success, BLOCK_BYTES * CYCLES_PER_BYTE);
  }

  /** Programming can only set bits, which is why a block is erased first. */
  private writeBlock(): number {
    const { buffer } = this;
    return this.program(this.block.map((byte, i) => byte | buffer[i]));
  }

  private eraseBlock(): number {
    return this.program(new Uint8Array(BLOCK_BYTES));
  }

  private program(bytes: Uint8Array): number {
    if (this.protection === Protection.Full) {
      const place = `${hex(this.address, 4)}h`;
      const message = `The flash block at ${place} was not written: it is protected (W in flashsecurity.txt).`;
      this.circuit.warnings.add(`protected:${place}`, message);
      return this.finish(Result.Protected, 0);
    }
    this.cpu.flash.write(this.address, bytes);
    return this.finish(Result.Success, this.ram[CLOCK] * CYCLES_PER_PULSE_COUNT);
  }

  private writeAndVerify(): number {
    const { buffer } = this;
    const cycles = this.writeBlock();
    if (this.ram[KEY1] !== Result.Success) return cycles;
    const same = this.block.every((byte, i) => byte === buffer[i]);
    return this.finish(same ? Result.Success : Result.Mismatch, cycles + BLOCK_BYTES * CYCLES_PER_BYTE);
  }

  private refuse(name: string): number {
    this.circuit.warnings.add(`srom:${name}`, `The SROM refused ${name}: only an external programmer may call it.`);
    return this.finish(Result.Protected, 0);
  }

  private readTable(): number {
    const { siliconId } = this.circuit.part;
    const table = this.ram[BLOCKID] & 7;
    this.ram.fill(0, KEY1, 0x100);
    this.ram.set(table === 0 ? [siliconId >> 8, siliconId & 0xff] : (TABLES[table] ?? []), KEY1);
    return 0;
  }

  private checksum(): number {
    const blocks = this.ram[BLOCKID] || 256;
    let sum = 0;
    for (let block = 0; block < blocks; block++)
      for (let i = 0; i < BLOCK_BYTES; i++) sum += this.cpu.flash.bytes[this.addressOf(block) + i];
    this.ram[KEY1] = sum;
    this.ram[KEY2] = sum >> 8;
    return blocks * BLOCK_BYTES * CYCLES_PER_BYTE;
  }

  private calibrate(bufferBytes: number): number {
    this.fillBuffer(new Uint8Array(bufferBytes));
    this.loadTrims();
    return this.finish(Result.Success, bufferBytes * CYCLES_PER_BYTE);
  }

  private loadTrims(): void {
    this.circuit.registers.named('IMO_TR').write(IMO_TRIM);
    this.circuit.registers.named('BDG_TR').write(BANDGAP_TRIM);
  }

  private forceReset(): number {
    this.hardwareReset();
    return 0;
  }
}
