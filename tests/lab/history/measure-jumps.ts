// Runs the benchmark's busy load for a minute with a history, and times jumps into it. docs/debugger.md has the command.
import { readFileSync } from 'node:fs';
import { DEFAULT_PART as part } from '../../../src/chip/catalog/parts.ts';
import { assemble } from '../../../src/firmware/assembler/assemble.ts';
import { fitImage } from '../../../src/firmware/image.ts';
import { Lab } from '../../../src/lab/lab.ts';
import { toSeconds, toTicks } from '../../../src/sim/time.ts';

const SECONDS = 60;
const JUMPS = 40;

// CPU time, for the history's own spacing too, so that other programs do not count.
performance.now = () => (process.cpuUsage().user + process.cpuUsage().system) / 1000;

function time(work) {
  const began = performance.now();
  work();
  return performance.now() - began;
}

const read = (name) => readFileSync(`tests/speed/loads/${name}`, 'utf8');
const { image } = assemble(read('busy.asm'), { part, include: read });
const lab = new Lab({ part, ...fitImage(image, part) }, { history: true });
lab.apply({ type: 'drive', pin: 'P0[1]', drive: { sine: '10kHz', amplitude: '1V', offset: '2.5V' } });
lab.apply({ type: 'drive', pin: 'P0[0]', drive: '3.2V' });

const { copier } = lab.history;
const copy = copier.copy.bind(copier);
let copying = 0;
copier.copy = () => {
  let result;
  copying += time(() => (result = copy()));
  return result;
};

const running = time(() => lab.runUntil(toTicks(SECONDS)));
console.log(
  `Checkpoints: ${((100 * copying) / running).toFixed(1)} % of the run, ${(lab.history.bytes / 2 ** 20).toFixed(0)} MB`,
);
console.log(`Reachable: ${SECONDS - toSeconds(lab.history.start)} s`);

// The golden ratio spreads them over the minute, each far from the last.
const jumps = Array.from({ length: JUMPS }, (_, i) =>
  time(() => lab.debugger.goTo(toTicks(((i * 0.618034) % 1) * SECONDS))),
);
jumps.sort((a, b) => a - b);
console.log(`Jump: median ${jumps[JUMPS / 2].toFixed(0)} ms, longest ${jumps[JUMPS - 1].toFixed(0)} ms`);
