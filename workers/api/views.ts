import { Gauges, IDLE_SECONDS } from '../../src/lab/explain/gauges.ts';
import { columnsView, describeBlock, rowsView } from '../../src/lab/explain/views.ts';
import type { Host } from '../host.ts';

const wallSeconds = (): number => performance.now() / 1000;

/** The two schematics: their structure, and apart from it the levels and voltages on it. */
export function viewsApi(host: Host) {
  let gauges: Gauges;
  let idleTimer: ReturnType<typeof setTimeout> | undefined;
  host.onLoad((lab) => (gauges = new Gauges(lab.chip)));
  return {
    rows: (selected: string | null) => rowsView(host.lab.chip, selected),
    columns: (selected: string | null) => columnsView(host.lab.chip, selected),
    describe: (block: string) => describeBlock(host.lab.chip, block),
    read(signals: readonly string[]) {
      clearTimeout(idleTimer);
      idleTimer = setTimeout(() => gauges.dropIdle(Infinity), 1000 * IDLE_SECONDS);
      return gauges.read(signals, wallSeconds(), host.pacer.running ? host.pacer.speed : 0);
    },
  };
}
