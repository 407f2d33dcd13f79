import { parentPort, workerData } from 'node:worker_threads';
import { firmwareOf, readScenarioFile } from '../library/scenario-file.ts';
import { Pilot } from '../scenario/pilot.ts';
import { checkSteps, runSteps, setUp } from '../scenario/run.ts';
import { toSeconds } from '../sim/time.ts';
import { notRun, warningText, type Report } from './report.ts';
import type { Job, Message } from './test-pool.ts';
import { VcdFile, sliceTicks } from './vcd-file.ts';

const PROGRESS_MS = 100;
const INTERRUPTED = 'Interrupted.';

const isInterrupted = (): boolean => Atomics.load(workerData as Int32Array, 0) !== 0;
const post = (message: Message): void => parentPort!.postMessage(message);

parentPort!.on('message', (job: Job) => {
  try {
    post({ report: isInterrupted() ? notRun(job.file, INTERRUPTED, 'interrupted') : run(job) });
  } catch (error) {
    post({ report: notRun(job.file, (error as Error).message) });
  }
});

function run(job: Job): Report {
  const scenario = readScenarioFile(job.file);
  const firmware = firmwareOf(scenario, job.firmware);
  checkSteps(scenario, firmware);
  const lab = setUp(scenario, firmware);
  const vcd = job.vcd === undefined ? undefined : new VcdFile(job.vcd, lab.chip, job.signals);
  let nextProgress = 0;
  const pilot = new Pilot(lab, {
    everyTicks: sliceTicks(vcd),
    takeTurn() {
      vcd?.flush();
      if (isInterrupted()) throw new Error(INTERRUPTED);
      if (performance.now() < nextProgress) return;
      nextProgress = performance.now() + PROGRESS_MS;
      post({ seconds: toSeconds(lab.now) });
    },
  });

  const start = performance.now();
  let outcome: Pick<Report, 'failure' | 'error'>;
  try {
    outcome = { failure: runSteps(scenario, pilot) };
  } catch (error) {
    outcome = { failure: (error as Error).message, error: isInterrupted() ? 'interrupted' : 'input' };
  }
  const wallSeconds = (performance.now() - start) / 1000;
  vcd?.close();
  return {
    file: job.file,
    passed: outcome.failure === undefined,
    simulatedSeconds: toSeconds(lab.now),
    wallSeconds,
    ...outcome,
    warnings: [...firmware.warnings, ...lab.chip.warnings.list.map(warningText)],
  };
}
