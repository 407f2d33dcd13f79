import type { RegisterMap } from './register-map.ts';
import type { Register } from './register.ts';

export const GIE = 0x01;
export const ZERO = 0x02;
export const CARRY = 0x04;
export const XIO = 0x10;
/** The two bits of PgMode. */
const INDEX_ON_STACK_PAGE = 0x40;
const PAGING = 0x80;

/** In `frames`, marks a return address pushed by an interrupt, with F above it. */
export const INTERRUPT_FRAME = 0x20000;
export const CALL_FRAME = 0x10000;

/** The M8C's registers and RAM. */
export class ProcessorState {
  a = 0;
  x = 0;
  sp = 0;
  f = 0;
  pc = 0;
  instructions = 0;
  /** Where the stack has just run past the end of its page, or -1; and the cycles that `compute` had left then. */
  overflowAt = -1;
  overflowCyclesLeft = 0;
  readonly ram: Uint8Array;
  /**
   * For a debugger's call stack: at the stack position of a return address, that address and its kind of frame.
   * Code that unwinds the stack by hand leaves stale entries, so compare them with SP and the RAM.
   */
  readonly frames = new Int32Array(256);

  private readonly lastPage: number;
  private readonly currentPage: Register;
  private readonly stackPage: Register;
  private readonly indexPage: Register;
  private readonly readPage: Register;
  private readonly writePage: Register;

  constructor(ramPages: number, registers: RegisterMap) {
    this.ram = new Uint8Array(256 * ramPages);
    this.lastPage = ramPages - 1;
    this.currentPage = registers.named('CUR_PP');
    this.stackPage = registers.named('STK_PP');
    this.indexPage = registers.named('IDX_PP');
    this.readPage = registers.named('MVR_PP');
    this.writePage = registers.named('MVW_PP');
  }

  /** The RAM address of `[0]`. */
  get directBase(): number {
    return this.f & PAGING ? this.baseOf(this.currentPage) : 0;
  }

  /** The RAM address of the page that `[X+n]` uses. */
  get indexedBase(): number {
    if (this.f & INDEX_ON_STACK_PAGE) return this.stackBase;
    return this.f & PAGING ? this.baseOf(this.indexPage) : 0;
  }

  get stackBase(): number {
    return this.baseOf(this.stackPage);
  }

  get mviReadBase(): number {
    return this.baseOf(this.readPage);
  }

  get mviWriteBase(): number {
    return this.baseOf(this.writePage);
  }

  /** Enters an interrupt handler or the SROM. */
  pushInterruptFrame(returnAddress: number): void {
    this.frames[this.sp] = INTERRUPT_FRAME | returnAddress;
    this.push(returnAddress >> 8);
    this.push(returnAddress);
    this.push(this.f);
    this.f = 0;
  }

  popInterruptFrame(): void {
    this.f = this.pop();
    this.pc = this.pop() | (this.pop() << 8);
    this.frames[this.sp] = 0;
  }

  private push(byte: number): void {
    this.ram[this.stackBase | this.sp] = byte;
    if (this.sp === 0xff) this.overflowAt = this.pc;
    this.sp = (this.sp + 1) & 0xff;
  }

  private pop(): number {
    this.sp = (this.sp - 1) & 0xff;
    return this.ram[this.stackBase | this.sp];
  }

  private baseOf(page: Register): number {
    return (page.value & this.lastPage) << 8;
  }
}
