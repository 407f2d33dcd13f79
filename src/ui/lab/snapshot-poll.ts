import { useLab } from './store.ts';
import { worker } from './worker.ts';

/** A hidden tab has no frames, but what the firmware writes to flash must still be noticed. */
const SLOWEST_POLL_MS = 1000;
/** Counted one by one, so that a computer's sleep is not taken for a hang. */
const PATIENCE_SECONDS = 15;

/** Keeps the store's snapshot fresh, for the life of one worker. */
export class SnapshotPoll {
  private polling = false;
  private wanted = false;
  private stopped = false;
  private silentSeconds = 0;
  private watchdog: ReturnType<typeof setInterval> | undefined;

  constructor(private readonly onSilence: () => void) {}

  /** Fetches the snapshot, and again on every frame for as long as the lab runs. */
  wake(): void {
    this.wanted = true;
    if (!this.polling && !this.stopped) void this.poll();
  }

  stop(): void {
    this.stopped = true;
    clearInterval(this.watchdog);
  }

  private async poll(): Promise<void> {
    this.polling = true;
    this.watchdog = setInterval(() => ++this.silentSeconds === PATIENCE_SECONDS && this.onSilence(), 1000);
    try {
      while (this.wanted && !this.stopped) {
        this.wanted = false;
        const snapshot = await worker.snapshot();
        if (this.stopped) return;
        this.silentSeconds = 0;
        useLab.setState({ snapshot });
        this.wanted ||= snapshot.running;
        if (this.wanted) await nextFrame();
      }
    } finally {
      clearInterval(this.watchdog);
      this.polling = false;
    }
  }
}

function nextFrame(): Promise<void> {
  return new Promise((resolve) => {
    const frame = requestAnimationFrame(done);
    const timer = setTimeout(done, SLOWEST_POLL_MS);
    function done() {
      cancelAnimationFrame(frame);
      clearTimeout(timer);
      resolve();
    }
  });
}
