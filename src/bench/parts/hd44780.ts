const BLANK = 0x20;
const SECOND_LINE = 0x40;
const CHARACTERS = 80;
const PATTERN_BYTES = 64;

/** Each instruction is known by its highest bit. */
const Instruction = {
  Clear: 0x01,
  Home: 0x02,
  EntryMode: 0x04,
  Display: 0x08,
  Shift: 0x10,
  Function: 0x20,
  PatternAddress: 0x40,
  TextAddress: 0x80,
} as const;

/** At the usual 270 kHz. */
const SHORT_SECONDS = 37e-6;
const LONG_SECONDS = 1.52e-3;

/** The memories and the instruction set of a character display's controller, as they are after power-on. */
export class Hd44780 {
  /** DDRAM, by address. */
  readonly text = new Uint8Array(0x80).fill(BLANK);
  /** CGRAM: eight rows for each of the eight custom characters. */
  readonly patterns = new Uint8Array(PATTERN_BYTES);
  address = 0;
  inPatterns = false;
  eightBit = true;
  twoLines = false;
  on = false;
  cursor = false;
  blink = false;

  private direction = 1;
  private shiftOnWrite = false;
  /** How far the text has moved to the left. */
  private shift = 0;

  private get lineLength(): number {
    return this.twoLines ? CHARACTERS / 2 : CHARACTERS;
  }

  /** The address shown at that place along a line. */
  addressAt(line: number, place: number): number {
    return line * SECOND_LINE + ((place + this.shift) % this.lineLength);
  }

  /** Gives the seconds that it takes. */
  execute(code: number): number {
    const bit = (index: number): boolean => ((code >> index) & 1) === 1;
    if (code >= Instruction.TextAddress) this.point(code - Instruction.TextAddress, false);
    else if (code >= Instruction.PatternAddress) this.point(code - Instruction.PatternAddress, true);
    else if (code >= Instruction.Function) [this.eightBit, this.twoLines] = [bit(4), bit(3)];
    else if (code >= Instruction.Shift && bit(3)) this.moveText(bit(2) ? -1 : 1);
    else if (code >= Instruction.Shift) this.moveAddress(bit(2) ? 1 : -1);
    else if (code >= Instruction.Display) [this.on, this.cursor, this.blink] = [bit(2), bit(1), bit(0)];
    else if (code >= Instruction.EntryMode) [this.direction, this.shiftOnWrite] = [bit(1) ? 1 : -1, bit(0)];
    else if (code >= Instruction.Clear) {
      if (code < Instruction.Home) {
        this.text.fill(BLANK);
        this.direction = 1;
      }
      this.point(0, false);
      this.shift = 0;
      return LONG_SECONDS;
    }
    return SHORT_SECONDS;
  }

  /** Gives the seconds that it takes. */
  write(byte: number): number {
    (this.inPatterns ? this.patterns : this.text)[this.address] = byte;
    if (this.shiftOnWrite && !this.inPatterns) this.moveText(this.direction);
    return this.advance();
  }

  /** What a read of data gives. */
  get data(): number {
    return (this.inPatterns ? this.patterns : this.text)[this.address];
  }

  /** Ends a read or write of data, and gives the seconds that it takes. */
  advance(): number {
    this.moveAddress(this.direction);
    return SHORT_SECONDS;
  }

  private point(address: number, inPatterns: boolean): void {
    this.address = address;
    this.inPatterns = inPatterns;
  }

  private moveText(by: number): void {
    this.shift = (this.shift + by + CHARACTERS) % CHARACTERS;
  }

  private moveAddress(by: number): void {
    const { address, lineLength } = this;
    const line = this.twoLines ? address & SECOND_LINE : 0;
    const otherLine = this.twoLines ? line ^ SECOND_LINE : 0;
    if (this.inPatterns) this.address = (address + by + PATTERN_BYTES) % PATTERN_BYTES;
    else if (address + by === line + lineLength) this.address = otherLine;
    else if (address + by < line) this.address = otherLine + lineLength - 1;
    else this.address = (address + by) % this.text.length;
  }
}
