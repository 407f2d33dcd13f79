const WINDOW_SECONDS = 2;
/** With more changes of direction than this in the window, the digits are only a blur. */
const MOST_READABLE_TURNS = 6;
/** A display that looks seldom sees fewer of them. */
const TURNS_PER_LOOK = 0.3;
/** Less than this would not show in the digits. */
const LEAST_MOVE_VOLTS = 0.02;

/** Looks at a voltage as often as a display does, to tell it whether to show the value or the range. */
export class SwingMeter {
  private readings: { wallSeconds: number; volts: number }[] = [];

  /** Null if the value itself can be followed. */
  read(wallSeconds: number, volts: number): [low: number, high: number] | null {
    this.readings = this.readings.filter((old) => wallSeconds - old.wallSeconds <= WINDOW_SECONDS);
    this.readings.push({ wallSeconds, volts });
    const values = this.readings.map((reading) => reading.volts);
    const moves = values
      .slice(1)
      .map((value, index) => value - values[index])
      .filter((move) => Math.abs(move) >= LEAST_MOVE_VOLTS);
    const turns = moves.filter((move, index) => index > 0 && move * moves[index - 1] < 0).length;
    const readable = Math.min(MOST_READABLE_TURNS, Math.max(values.length * TURNS_PER_LOOK, 2));
    return turns > readable ? [Math.min(...values), Math.max(...values)] : null;
  }
}
