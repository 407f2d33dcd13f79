import { signalCatalog, type SignalGroup } from '../../src/lab/recording/catalog.ts';
import type { Lane, Probes } from '../../src/lab/recording/lanes.ts';
import { Scope, type Frame, type FrameRequest, type Survey } from '../../src/lab/recording/scope.ts';
import type { Host } from '../host.ts';

/** An export holds up the worker and sits in the browser's memory. The command line has no such limit. */
const MOST_VCD_BYTES = 100e6;

/** Every lab on the page is recorded from power-on. */
export function wavesApi(host: Host) {
  let scope: Scope;
  host.onLoad((lab) => {
    scope = new Scope(lab);
  });
  return {
    connect: (probes: Probes): void => scope.connect(probes),
    survey: (probes: Probes): Survey => scope.survey(probes),
    frame: (request: FrameRequest): Frame => scope.frame(request),
    catalog: (): SignalGroup[] => signalCatalog(host.lab.chip),
    findEdge: (...query: Parameters<Scope['findEdge']>): number | null => scope.findEdge(...query),
    /** `cutAt` is where the file ends if it could not hold everything. */
    exportVcd(lanes: Lane[], from: number, to: number): { file: Blob; cutAt: number | null } {
      const { pieces, cutAt } = scope.exportVcd(lanes, from, to, MOST_VCD_BYTES);
      return { file: new Blob(pieces), cutAt };
    },
  };
}
