import { proxy } from 'comlink';
import { findPart } from '../../chip/catalog/parts.ts';
import { fitImage } from '../../firmware/image.ts';
import { attempt, notify } from '../lab/notices.ts';
import { select } from '../lab/selection.ts';
import { abandonSnapshotPoll, pollSnapshot } from '../lab/snapshot-poll.ts';
import { useLab, type LoadedFirmware } from '../lab/store.ts';
import { startWorker, worker } from '../lab/worker.ts';
import { SECTIONS } from './sections.ts';

export function startSimulator(): void {
  abandonSnapshotPoll();
  startWorker((cause) => notify('error', `The simulator stopped: ${cause}`));
  attempt(worker.onChange(proxy(pollSnapshot)));
}

/** Runs firmware from power-on. A rebuild of the present firmware keeps the bench, probes and breakpoints. */
export async function loadFirmware(firmware: LoadedFirmware, { rebuilt = false } = {}): Promise<void> {
  const part = findPart(firmware.suggestedChip);
  const memory = fitImage(firmware.image, part);
  useLab.setState({ loading: true });
  try {
    await worker.load({ chip: part.name, debug: firmware.debug, ...memory });
    if (!rebuilt) for (const section of Object.values(SECTIONS)) section.carryOver();
    select(null);
    useLab.setState(({ generation }) => ({ firmware, part, generation: generation + 1 }));
    for (const section of Object.values(SECTIONS)) await section.install();
    await worker.run();
  } finally {
    useLab.setState({ loading: false });
  }
}
