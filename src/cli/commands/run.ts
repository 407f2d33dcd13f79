import { setImmediate as breathe } from 'node:timers/promises';
import { Serial } from '../../bench/parts/serial.ts';
import { checked, readTicks, time } from '../../bench/values.ts';
import type { Lab } from '../../lab/lab.ts';
import { readScenarioFile } from '../../library/scenario-file.ts';
import { cpuStatus, powerOn, setUp } from '../../scenario/run.ts';
import { hex } from '../../sim/format.ts';
import { toSeconds } from '../../sim/time.ts';
import { openNamedFirmware } from '../firmware.ts';
import { checkOutputs } from '../outputs.ts';
import { speedText, warningText } from '../report.ts';
import { EXIT, Progress, printError, printJson } from '../terminal.ts';
import { VcdFile, sliceTicks } from '../vcd-file.ts';

/** How long the run may keep the thread from hearing Ctrl-C. */
const BREATH_MS = 50;

interface Options {
  for: string;
  chip?: string;
  bench?: string;
  vcd?: string;
  signals?: string[];
  json?: boolean;
}

export async function run(path: string, options: Options): Promise<void> {
  const end = readDuration(options.for);
  checkOutputs(options);
  const scenario = options.bench === undefined ? undefined : readScenarioFile(options.bench);
  const firmware = openNamedFirmware(path, options.chip ?? scenario?.chip);
  const lab = scenario ? setUp(scenario, firmware) : powerOn(firmware);
  const vcd = options.vcd === undefined ? undefined : new VcdFile(options.vcd, lab.chip, options.signals);
  const progress = new Progress();
  const echo = options.json ? undefined : serialEcho(lab, progress);

  let interrupted = false;
  const interrupt = (): boolean => (interrupted = true);
  process.once('SIGINT', interrupt).once('SIGTERM', interrupt);
  let wallSeconds = 0;
  while (lab.now < end) {
    const start = performance.now();
    do {
      lab.runUntil(Math.min(end, lab.now + sliceTicks(vcd)));
      vcd?.flush();
    } while (lab.now < end && performance.now() - start < BREATH_MS);
    wallSeconds += (performance.now() - start) / 1000;
    echo?.();
    progress.show(() => `${Math.floor((100 * lab.now) / end)} %, ${speedText(toSeconds(lab.now), wallSeconds)}`);
    await breathe();
    if (interrupted) break;
  }
  progress.clear();
  vcd?.close();
  process.off('SIGINT', interrupt).off('SIGTERM', interrupt);
  if (interrupted) process.exitCode = EXIT.interrupted;
  report(lab, wallSeconds, firmware.warnings, options.json);
}

function readDuration(text: string): number {
  try {
    return readTicks(checked(time, text));
  } catch (error) {
    throw new Error(`--for: ${(error as Error).message}`, { cause: error });
  }
}

/** Gives a function that prints what the serial parts have received since it was last called. */
function serialEcho(lab: Lab, progress: Progress): () => void {
  const logs = lab.machine.bench.parts.flatMap((part) =>
    part instanceof Serial ? { log: part.received, shown: 0 } : [],
  );
  return () => {
    for (const entry of logs.filter(({ log, shown }) => log.count > shown)) {
      // Redrawing the progress would erase a line that the firmware has not finished.
      if (process.stdout.isTTY) progress.end();
      process.stdout.write(Uint8Array.from(entry.log.since(entry.shown)));
      entry.shown = entry.log.count;
    }
  };
}

function report({ chip }: Lab, wallSeconds: number, firmwareWarnings: string[], json = false): void {
  const cpu = cpuStatus(chip);
  const simulatedSeconds = toSeconds(chip.now);
  const warnings = chip.warnings.list.map(warningText);
  if (json) {
    const { instructions } = chip.cpu.state;
    const all = [...firmwareWarnings, ...warnings];
    return printJson({ chip: chip.part.name, simulatedSeconds, wallSeconds, instructions, cpu, warnings: all });
  }
  if (process.stdout.isTTY) printError('');
  for (const warning of warnings) printError(`warning: ${warning}`);
  const doing = cpu.state === 'reset' ? 'in reset' : `${cpu.state} at ${hex(cpu.pc, 4)}h`;
  printError(`${chip.part.name}: ${speedText(simulatedSeconds, wallSeconds)}; the CPU is ${doing}.`);
}
