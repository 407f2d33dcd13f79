import { ENABLE_BIT, LcdLine, START_UP, lcdPins } from '../../bench/parts/lcd.ts';
import type { Chip } from '../../chip/chip.ts';
import type { Net } from '../../sim/net.ts';

const SET_ADDRESS = 0x80;
/** A pin that has pulsed this often with no start-up is something else. */
const PATIENCE = 1000;
/** Only a display of four rows has a row that starts at one of these places along a line. */
const FOUR_ROW_WIDTHS = [20, 16];
const PLACE_IN_LINE = 0x3f;

/** Watches one port for a character display being started, and guesses its size from where text is put. */
export class LcdDetector {
  started = false;

  private readonly widths = new Set<number>();
  private readonly stop: () => void;
  private enable = 0;
  private nibbles = 0;
  private count = 0;

  private constructor(
    readonly port: number,
    private readonly nets: readonly Net[],
  ) {
    this.stop = nets[ENABLE_BIT].probe(() => this.look());
  }

  /** One for each port that has enough pins. */
  static all(chip: Chip): LcdDetector[] {
    return [0, 1, 2, 3, 4, 5, 6, 7].flatMap((port) => {
      const nets = lcdPins(port).map((pin) => chip.findNet(pin));
      return nets.every((net) => net !== undefined) ? new LcdDetector(port, nets) : [];
    });
  }

  get size(): { columns: number; rows: number } {
    const columns = FOUR_ROW_WIDTHS.find((width) => this.widths.has(width));
    return columns ? { columns, rows: 4 } : { columns: 16, rows: 2 };
  }

  private look(): void {
    const levels = this.nets.reduce((bits, net, bit) => bits | (net.level << bit), 0);
    const fell = this.enable && !(levels & LcdLine.Enable);
    this.enable = levels & LcdLine.Enable;
    if (!fell || (this.started && levels & (LcdLine.Read | LcdLine.RegisterSelect))) return;
    this.nibbles = ((this.nibbles << 4) | (levels & LcdLine.Data)) & 0xfff;
    if (++this.count > PATIENCE) this.stop();
    else if (this.nibbles === START_UP) [this.started, this.count] = [true, 0];
    else if (this.started && this.count % 2 === 0 && this.nibbles & SET_ADDRESS)
      this.widths.add(this.nibbles & PLACE_IN_LINE);
  }
}
