import * as v from 'valibot';
import type { Conditions } from '../../../workers/api/bench.ts';
import type { Action } from '../../bench/actions.ts';
import type { PartConfig } from '../../bench/catalog.ts';
import { pinDriveSchema, type PinDrive } from '../../bench/pin-drive.ts';
import { parsePin } from '../../chip/catalog/pins.ts';
import type { Input } from '../../lab/machine.ts';
import type { Scenario } from '../../scenario/read.ts';
import { attempt, messageOf, notify } from '../lab/notices.ts';
import { createSection } from '../lab/section.ts';
import { useLab } from '../lab/store.ts';
import { worker } from '../lab/worker.ts';

export const LINE_ENDINGS = { CR: '\r', LF: '\n', 'CR LF': '\r\n' };

export interface TerminalSettings {
  lineEnding: keyof typeof LINE_ENDINGS;
  echo: boolean;
  hex: boolean;
  /** Off unless asked for, since it slows a flood. */
  screenReader?: boolean;
}

interface BenchState extends Conditions {
  parts: PartConfig[];
  /** Parts that this chip cannot take, with the reason. They are kept for a chip that can. */
  spare: { part: PartConfig; reason: string }[];
  /** By pin. */
  drives: Record<string, PinDrive>;
  terminal: TerminalSettings;
}

const MOST_PARTS = 200;

const INITIAL: BenchState = {
  parts: [],
  spare: [],
  drives: {},
  supply: 5,
  battery: false,
  celsius: 25,
  terminal: { lineEnding: 'CR', echo: false, hex: false },
};

/** The worker checks a part's own keys, so that one bad part does not cost the rest of a lab. */
const storedPart = v.custom<PartConfig>((part) => v.is(v.object({ id: v.string(), type: v.string() }), part));
const between = (least: number, most: number) => v.pipe(v.number(), v.minValue(least), v.maxValue(most));

export const useBench = createSection<BenchState>({
  schema: v.object({
    parts: v.optional(v.pipe(v.array(storedPart), v.maxLength(MOST_PARTS)), []),
    spare: v.optional(v.pipe(v.array(v.object({ part: storedPart, reason: v.string() })), v.maxLength(MOST_PARTS)), []),
    drives: v.optional(v.pipe(v.record(v.string(), pinDriveSchema), v.maxEntries(MOST_PARTS)), {}),
    supply: v.optional(between(0, 100), INITIAL.supply),
    battery: v.optional(v.boolean(), INITIAL.battery),
    celsius: v.optional(between(-273, 1000), INITIAL.celsius),
    terminal: v.optional(
      v.object({
        lineEnding: v.picklist(['CR', 'LF', 'CR LF']),
        echo: v.boolean(),
        hex: v.boolean(),
        screenReader: v.optional(v.boolean()),
      }),
      INITIAL.terminal,
    ),
  }),
  initial: INITIAL,
  carryOver: ({ terminal }) => ({ ...INITIAL, terminal }),
  install,
});

async function install({ supply, battery, celsius, drives, parts, spare }: BenchState): Promise<void> {
  if (supply !== INITIAL.supply || battery) await worker.apply({ type: 'supply', volts: supply, battery });
  if (celsius !== INITIAL.celsius) await worker.apply({ type: 'temperature', celsius });
  const sorted: Pick<BenchState, 'parts' | 'spare'> = { parts: [], spare: [] };
  for (const part of [...parts, ...spare.map((entry) => entry.part)])
    await worker.apply({ type: 'add-part', part }).then(
      () => sorted.parts.push(part),
      (error: unknown) => sorted.spare.push({ part, reason: messageOf(error) }),
    );
  useBench.setState(sorted);
  for (const [pin, drive] of Object.entries(drives))
    await worker.apply({ type: 'drive', pin, drive }).catch((error: unknown) => notify('warning', messageOf(error)));
}

/** Does something on the bench, and keeps the saved bench in step. */
export async function applyToBench(...inputs: Input[]): Promise<void> {
  if (useLab.getState().loading) return;
  const { generation } = useLab.getState();
  const { parts: reported, ...surroundings } = await worker.bench.apply(...inputs);
  if (generation !== useLab.getState().generation) return;
  const before = useBench.getState();
  const sameParts = reported.length === before.parts.length && reported.every((part) => typeof part === 'string');
  if (sameParts && JSON.stringify({ ...before, parts: 0 }) === JSON.stringify({ ...before, ...surroundings, parts: 0 }))
    return;
  const parts = reported.flatMap((part) =>
    typeof part === 'string' ? before.parts.filter(({ id }) => id === part) : part,
  );
  useBench.setState({ ...surroundings, parts });
}

export function drivePin(pin: string, drive: PinDrive): void {
  attempt(applyToBench({ type: 'drive', pin, drive }));
}

export function act(id: string, ...actions: Action[]): void {
  attempt(applyToBench(...actions.map((action): Input => ({ type: 'act', id, action }))));
}

/** Lays the bench out for the next lab. The drives that the steps begin with stay on, where no part has the pin. */
export function benchFromScenario({ parts, steps, conditions }: Scenario): void {
  const wired = parts.flatMap((part) => Object.values(part).flat()).map((value) => parsePin(String(value)));
  const end = steps.findIndex((step) => !step.drive);
  const drives = (end < 0 ? steps : steps.slice(0, end)).flatMap((step) => Object.entries(step.drive ?? {}));
  useBench.setState({
    parts,
    spare: [],
    drives: Object.fromEntries(drives.filter(([pin]) => !wired.includes(parsePin(pin)))),
    supply: conditions.supply ?? INITIAL.supply,
    battery: conditions.battery ?? INITIAL.battery,
    celsius: conditions.temperature ?? INITIAL.celsius,
  });
}
