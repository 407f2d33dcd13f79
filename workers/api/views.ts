import { Gauges, IDLE_SECONDS } from '../../src/lab/explain/gauges.ts';
import { columnsView, describeBlock, rowsView } from '../../src/lab/explain/views.ts';
import type { Host } from '../host.ts';

/** The two schematics. Each comes with readings of the signals asked for, taken at the same moment. */
export function viewsApi(host: Host) {
  let gauges: Gauges;
  let idleTimer: ReturnType<typeof setTimeout> | undefined;
  host.onLoad((lab) => (gauges = new Gauges(lab.chip)));

  function read(signals: readonly string[]) {
    clearTimeout(idleTimer);
    idleTimer = setTimeout(() => gauges.dropIdle(Infinity), 1000 * IDLE_SECONDS);
    return gauges.read(signals, performance.now() / 1000, host.pacer.running ? host.pacer.speed : 0);
  }

  return {
    rows: (selected: string | null, signals: readonly string[]) => ({
      ...rowsView(host.lab.chip, selected),
      readings: read(signals),
    }),
    columns: (selected: string | null, signals: readonly string[]) => ({
      ...columnsView(host.lab.chip, selected),
      readings: read(signals),
    }),
    describe: (block: string) => describeBlock(host.lab.chip, block),
  };
}
