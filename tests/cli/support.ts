import { spawn } from 'node:child_process';
import { once } from 'node:events';

/** Starts a program, and gathers what it prints. */
export function start(command, args, options = {}) {
  const child = spawn(command, args, { stdio: ['ignore', 'pipe', 'pipe'], ...options });
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) child[name].setEncoding('utf8').on('data', (text) => (output[name] += text));
  const finished = once(child, 'close').then(([status]) => ({ status, ...output }));
  return { child, output, finished };
}
