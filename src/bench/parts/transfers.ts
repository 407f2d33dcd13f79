/** Enough for a scan of every I2C address. */
const MOST_WAITING = 256;
const MOST_OUTCOMES = 128;

/** A master's work: the transfers asked of it, in order, and how the latest ones went. */
export class Transfers<Request, Outcome extends object> {
  /** The newest is last. */
  outcomes: readonly Outcome[] = Object.freeze([]);

  private readonly waiting: Request[] = [];

  get current(): Request | undefined {
    return this.waiting[0];
  }

  add(request: Request): void {
    if (this.waiting.length === MOST_WAITING) throw new Error(`${MOST_WAITING} transfers are waiting already.`);
    this.waiting.push(request);
  }

  finish(outcome: Outcome): void {
    this.waiting.shift();
    this.outcomes = Object.freeze([...this.outcomes.slice(1 - MOST_OUTCOMES), Object.freeze(outcome)]);
  }
}
