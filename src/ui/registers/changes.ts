/** How long a change stays marked while the lab runs. */
const MARK_MS = 1000;

/** Tells which bits have changed: lately while the lab runs, and since the stop before while it is paused. */
export class Changes {
  private last: number[] | null = null;
  private readonly recent: { bits: number; at: number }[] = [];
  private stop: { time: number; values: number[]; before: number[] } | null = null;

  /** `time` is simulated and `wallMs` is not. Returns a mask for each value. */
  note(values: number[], running: boolean, time: number, wallMs: number): number[] {
    const last = this.last ?? values;
    this.last = values;
    if (running) {
      return values.map((value, index) => {
        const old = this.recent[index];
        const kept = old && wallMs - old.at < MARK_MS ? old.bits : 0;
        if (value !== last[index]) this.recent[index] = { bits: kept | (value ^ last[index]), at: wallMs };
        return kept | (value ^ last[index]);
      });
    }
    const before = this.stop?.time === time ? this.stop.before : (this.stop?.values ?? last);
    this.stop = { time, values, before };
    return values.map((value, index) => value ^ before[index]);
  }
}
