import { findPart, type PartSpec } from '../../chip/catalog/parts.ts';
import { fitImage } from '../../firmware/image.ts';
import { useEditor, type Draft } from '../editor/section.ts';
import { attempt, messageOf, notify } from '../lab/notices.ts';
import { select } from '../lab/selection.ts';
import { SnapshotPoll } from '../lab/snapshot-poll.ts';
import { useLab, type LoadedFirmware } from '../lab/store.ts';
import { startWorker, worker } from '../lab/worker.ts';
import { saveNow } from './autosave.ts';
import { captureLab } from './capture.ts';
import type { SavedLab } from './lab-file.ts';
import { SECTIONS } from './sections.ts';
import { imposeLayout, useSession } from './state.ts';
import { claimLab } from './tab.ts';

/** What the worker needs to power a chip on. */
type Setup = Pick<SavedLab, 'firmware' | 'chip' | 'oscillators' | 'written'>;

interface Change {
  setup: () => Setup;
  /** Makes it another lab, which is stored apart: that one if it is free, or a new one. */
  identity?: { id?: string };
  /** Sets the sections, once the worker has taken the firmware. */
  furnish?: () => void;
  paused?: boolean;
}

/** A second death this soon is likely to be the firmware's doing. */
const RELAPSE_MS = 30_000;

let poll: SnapshotPoll | undefined;
let queue: Promise<unknown> = Promise.resolve();
let lastDeath = -Infinity;
let workerAlive = false;
/** Fails the change under way, whose calls a dead worker will never answer. */
let abandon: ((error: Error) => void) | undefined;

export interface LoadOptions extends Partial<Pick<SavedLab, 'chip' | 'oscillators' | 'written'>> {
  /** It is a new build of the present firmware, so the bench, the probes and the breakpoints stay. */
  rebuilt?: boolean;
  /** Even so, the present lab is left as it is in the browser's storage. */
  apart?: boolean;
  paused?: boolean;
  /** Sets up the bench and the like, before the firmware first runs. */
  furnish?: () => void;
}

/** Runs firmware from power-on. If it throws, the running lab is as it was. */
export function loadFirmware(firmware: LoadedFirmware, options: LoadOptions = {}): Promise<void> {
  const { firmware: present, part } = useLab.getState();
  const before = options.rebuilt ? present : null;
  const {
    chip = before && keepsChip(before, firmware, part) ? part.name : firmware.suggestedChip,
    oscillators = before ? useSession.getState().oscillators : {},
    written,
    paused,
  } = options;
  const sameLab = before?.name === firmware.name && !options.apart;
  const about = firmware.about ?? (sameLab ? before.about : undefined);
  return change({
    setup: () => ({ firmware: { ...firmware, about }, chip, oscillators, written }),
    identity: sameLab ? undefined : {},
    paused,
    furnish() {
      if (!before) for (const section of Object.values(SECTIONS)) section.carryOver();
      options.furnish?.();
    },
  });
}

/** The chip of an image is only a guess, which must not overrule the user's or a scenario's choice. */
function keepsChip(before: LoadedFirmware, { suggestedChip, image }: LoadedFirmware, part: PartSpec): boolean {
  return (
    suggestedChip === before.suggestedChip || (image.format !== 'asm' && findPart(suggestedChip).family === part.family)
  );
}

/** Opens a saved lab whole. `id` is its place in the browser's storage, if it came from there. */
export function restoreLab(lab: SavedLab, id?: string): Promise<void> {
  return change({
    setup: () => lab,
    identity: { id },
    furnish() {
      const unsaved = useEditor.getState().drafts.filter((draft) => draft.unsaved);
      for (const [key, section] of Object.entries(SECTIONS)) section.restore(lab.sections[key]);
      imposeLayout(lab.layout);
      keepDrafts(unsaved);
    },
  });
}

/** Unsaved source follows the user from lab to lab, in case the browser could not store the one that was left. */
function keepDrafts(unsaved: Draft[]): void {
  const { drafts } = useEditor.getState();
  const missing = unsaved.filter(({ source }) => !drafts.some((draft) => draft.source.text === source.text));
  if (missing.length > 0) useEditor.setState({ drafts: [...drafts, ...missing] });
}

/** Starts the same lab again from time 0, with any of its set-up changed. */
export function restartLab(changes: Partial<Setup> = {}): Promise<void> {
  return change({ setup: () => ({ ...captureLab(), ...changes }) });
}

/** Changes wait for each other, so that the last one asked for is the one that stays. */
function change(wanted: Change): Promise<void> {
  const done = queue.then(async () => {
    prepareWorker();
    const death = new Promise<never>((_, reject) => (abandon = reject));
    useLab.setState({ loading: true });
    try {
      await Promise.race([powerOn(wanted), death]);
    } finally {
      abandon = undefined;
      useLab.setState({ loading: false });
    }
  });
  queue = done.catch(() => {});
  return done;
}

async function powerOn({ setup, identity, furnish, paused }: Change): Promise<void> {
  const { firmware, chip, oscillators, written } = setup();
  const part = findPart(chip);
  const memory = fitImage({ ...firmware.image, ...written }, part);
  await worker.load({ chip, debug: firmware.debug, ...oscillators, ...memory });
  await saveNow();
  const id = identity ? await claimLab(identity.id) : useSession.getState().id;
  useSession.setState({ id, oscillators, written, writtenAtPowerOn: written });
  useLab.setState(({ generation }) => ({ firmware, part, generation: generation + 1 }));
  select(null);
  furnish?.();
  for (const section of Object.values(SECTIONS))
    await section.install().catch((error: unknown) => notify('warning', messageOf(error)));
  await worker.setSpeed(useLab.getState().speed);
  if (!paused) await worker.run();
}

/** The first screen does without the worker. It starts while the first files are being read. */
export function prepareWorker(): void {
  if (workerAlive) return;
  const ownPoll = (poll = new SnapshotPoll(() => recover('it no longer answered')));
  startWorker(() => ownPoll.wake(), recover);
  workerAlive = true;
}

function recover(cause: string): void {
  const relapse = performance.now() - lastDeath < RELAPSE_MS;
  const wasLoading = abandon !== undefined;
  const stopped = `The simulator stopped: ${cause.replace(/\.$/, '')}.`;
  lastDeath = performance.now();
  workerAlive = false;
  poll?.stop();
  useLab.setState(({ snapshot }) => ({ snapshot: { ...snapshot, running: false } }));
  abandon?.(new Error(stopped));
  if (!useLab.getState().firmware) return;
  if (relapse && wasLoading)
    return notify('error', `${stopped} Your work is intact: save the lab and reload the page.`);
  const restarted = `It was started again from power-on${relapse ? ', paused,' : ''} with your work intact.`;
  // Only afterwards, since a lab that is still loading ignores clicks.
  attempt(change({ setup: captureLab, paused: relapse }).then(() => notify('error', `${stopped} ${restarted}`)));
}
