import { Worker } from 'node:worker_threads';
import { notRun, type Report } from './report.ts';

export interface Job {
  file: string;
  firmware?: string;
  vcd?: string;
  signals?: string[];
}

/** What a thread posts while it works on a job. */
export type Message = { seconds: number } | { report: Report };

interface Observer {
  onProgress(job: Job, simulatedSeconds: number): void;
  /** Called in the order of the jobs. */
  onReport(report: Report): void;
}

/**
 * Runs scenarios on threads that start from `entry`. That leaves this thread free to hear Ctrl-C, which it passes on
 * through shared memory so that each run can close its files.
 */
export async function runJobs(entry: URL, jobs: Job[], threads: number, observer: Observer): Promise<Report[]> {
  const interrupted = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  const interrupt = (): number => Atomics.store(interrupted, 0, 1);
  process.once('SIGINT', interrupt).once('SIGTERM', interrupt);

  const reports: Report[] = [];
  let started = 0;
  let reported = 0;
  async function work(): Promise<void> {
    let worker: Worker | undefined;
    while (started < jobs.length) {
      const index = started++;
      const job = jobs[index];
      worker ??= new Worker(entry, { workerData: interrupted });
      reports[index] = await runOn(worker, job, observer).catch((error: Error) => {
        worker = undefined;
        return notRun(job.file, `${job.file}: ${error.message}`);
      });
      while (reports[reported]) observer.onReport(reports[reported++]);
    }
    await worker?.terminate();
  }
  await Promise.all(Array.from({ length: Math.min(threads, jobs.length) }, work));
  process.off('SIGINT', interrupt).off('SIGTERM', interrupt);
  return reports;
}

/** Rejects if the thread dies, of too little memory for instance. */
function runOn(worker: Worker, job: Job, observer: Observer): Promise<Report> {
  return new Promise((resolve, reject) => {
    const listen = (message: Message): void => {
      if ('seconds' in message) return observer.onProgress(job, message.seconds);
      worker.off('message', listen).off('error', reject);
      resolve(message.report);
    };
    worker.on('message', listen).once('error', reject).postMessage(job);
  });
}
