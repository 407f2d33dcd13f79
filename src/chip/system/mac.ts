import type { RegisterMap } from '../core/register-map.ts';

function signed(byte: number): number {
  return (byte << 24) >> 24;
}

/** A signed 8 x 8 multiplier with a 32-bit accumulator. */
export class Mac {
  private x = 0;
  private y = 0;
  private sum = 0;

  constructor(registers: RegisterMap, unit: number) {
    registers.named(`MUL${unit}_X`).onWrite((byte) => (this.x = signed(byte)));
    registers.named(`MUL${unit}_Y`).onWrite((byte) => (this.y = signed(byte)));
    registers.named(`MUL${unit}_DH`).shows(() => ((this.x * this.y) >> 8) & 0xff);
    registers.named(`MUL${unit}_DL`).shows(() => (this.x * this.y) & 0xff);
    registers.named(`MAC${unit}_X`).onWrite((byte) => this.accumulate(signed(byte), this.y));
    registers.named(`MAC${unit}_Y`).onWrite((byte) => this.accumulate(this.x, signed(byte)));
    const clear = (): void => {
      this.sum = 0;
    };
    registers.named(`MAC${unit}_CL0`).onWrite(clear);
    registers.named(`MAC${unit}_CL1`).onWrite(clear);
    registers.onReset.add(clear);
    for (let byte = 0; byte < 4; byte++)
      registers.named(`ACC${unit}_DR${byte}`).shows(() => (this.sum >> (8 * byte)) & 0xff);
  }

  private accumulate(x: number, y: number): void {
    this.x = x;
    this.y = y;
    this.sum = (this.sum + x * y) | 0;
  }
}
