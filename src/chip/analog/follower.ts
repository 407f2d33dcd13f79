import { LookupTable, PASS_A } from '../../sim/lookup-table.ts';
import type { Net } from '../../sim/net.ts';

/** LUT codes. */
export const NOT_A = 0b1100;
export const A_AND_B = 0b0001;
export const A_NAND_B = 0b1110;

/** Drives a net from others only while it is listened to, so that an unused output keeps nothing else awake. */
export class Follower {
  private readonly table: LookupTable;
  private code = 0;
  private a: Net;
  private b: Net;
  private connected = false;

  constructor(private readonly output: Net) {
    this.table = new LookupTable(output);
    this.a = this.b = output;
    output.onAudience = () => output.listened !== this.connected && this.connect();
  }

  follow(a: Net, code = PASS_A, b = a): void {
    if (a === this.a && code === this.code && b === this.b) return;
    this.a = a;
    this.code = code;
    this.b = b;
    this.connect();
  }

  private connect(): void {
    this.connected = this.output.listened;
    this.table.configure(this.connected ? this.code : 0, this.a, this.b);
  }
}
