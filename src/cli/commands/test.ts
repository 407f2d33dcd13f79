import { readdirSync, statSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { basename, extname, join } from 'node:path';
import { withFile } from '../../library/disk.ts';
import { formatQuantity } from '../../sim/format.ts';
import { junitXml } from '../junit.ts';
import { checkOutputs, withFolders } from '../outputs.ts';
import { speedText, type Report } from '../report.ts';
import { EXIT, Progress, print, printError, printJson } from '../terminal.ts';
import { runJobs, type Job } from '../test-pool.ts';

interface Options {
  firmware?: string;
  vcd?: string;
  signals?: string[];
  junit?: string;
  jobs?: number;
  json?: boolean;
}

export async function test(entry: URL, paths: string[], options: Options): Promise<void> {
  const { firmware, signals, junit, json } = options;
  checkOutputs(options);
  const files = paths.flatMap(scenariosAt);
  const vcds = options.vcd === undefined ? [] : vcdPaths(options.vcd, files);
  const jobs = files.map((file, index): Job => ({ file, firmware, signals, vcd: vcds[index] }));

  const progress = new Progress();
  let done = 0;
  const reports = await runJobs(entry, jobs, options.jobs ?? availableParallelism(), {
    onProgress: ({ file }, seconds) =>
      progress.show(() => `[${done}/${jobs.length}] ${basename(file)}: ${formatQuantity(seconds, 's')}`),
    onReport(report) {
      done++;
      progress.clear();
      if (report.error === 'input') printError(report.failure!);
      if (!json) printReport(report);
    },
  });

  const passed = reports.filter((report) => report.passed).length;
  if (json) printJson(reports);
  else print(`${passed} passed, ${reports.length - passed} failed`);
  if (junit !== undefined) withFile('write', junit, () => writeFileSync(withFolders(junit), junitXml(reports)));
  if (reports.some(({ error }) => error === 'interrupted')) process.exitCode = EXIT.interrupted;
  else if (reports.some(({ error }) => error === 'input')) process.exitCode = EXIT.badInput;
  else if (passed < reports.length) process.exitCode = EXIT.failed;
}

function scenariosAt(path: string): string[] {
  if (!withFile('read', path, () => statSync(path, { throwIfNoEntry: false }))?.isDirectory()) return [path];
  const names = readdirSync(path).filter((name) => /\.ya?ml$/i.test(name));
  if (names.length === 0) throw new Error(`There is no .yaml file in ${path}.`);
  return names.sort().map((name) => join(path, name));
}

/** With several scenarios each gets a file of its own: out.vcd becomes out.blink.vcd. */
function vcdPaths(path: string, files: string[]): string[] {
  if (files.length === 1) return [path];
  const extension = extname(path);
  const stems = files.map((file) => basename(file, extname(file)));
  return stems.map((stem, index) => {
    const label = stems.indexOf(stem) === stems.lastIndexOf(stem) ? stem : `${stem}.${index + 1}`;
    return `${path.slice(0, path.length - extension.length)}.${label}${extension}`;
  });
}

function printReport({ file, passed, error, failure, simulatedSeconds, wallSeconds, warnings }: Report): void {
  if (error === 'input') return print(`ERROR ${file}`);
  print(`${passed ? 'ok   ' : error ? 'STOP ' : 'FAIL '} ${file}  ${speedText(simulatedSeconds, wallSeconds)}`);
  const notes = [...(failure && !error ? failure.split('\n') : []), ...warnings.map((text) => `warning: ${text}`)];
  for (const note of notes) print(`      ${note}`);
}
