import type { Cause } from '../../lab/debugger/cause.ts';
import type { Step } from '../../lab/debugger/goals.ts';
import { duration } from '../../lab/explain/words.ts';
import { showCode, useFocus } from '../code/focus.ts';
import { attempt, notify } from '../lab/notices.ts';
import { showPanel } from '../lab/panels.ts';
import { worker } from '../lab/worker.ts';
import { useCpu } from './cpu.ts';

/** Steps are by line while source is shown, and by instruction in the disassembly. */
export function step(kind: Step['kind'], direction: 'forwards' | 'backwards'): void {
  const goal: Step = { kind, by: 'line' in useFocus.getState().cursor ? 'line' : 'instruction' };
  attempt(direction === 'forwards' ? worker.debug.runTo(goal) : worker.debug.runBack(goal));
  showPanel('code');
}

export function runBack(): void {
  attempt(worker.debug.runBack());
}

/** Pauses, and puts the whole lab at that tick. */
export function goToTime(time: number): void {
  attempt(
    worker.debug.goTo(time).then((reached) => {
      if (reached > time + 1) notify('news', `The lab can go back no further than ${duration(reached)}.`);
    }),
  );
}

/** Goes to the instruction that made a signal's edge at that tick, or else to the edge, and says which. */
export function goToCause(signal: string, time: number): void {
  attempt(
    worker.debug.goToCause(signal, time).then((cause) => {
      if (cause.kind === 'instruction') showCode(cause.address);
      notify('news', describeCause(signal, cause));
    }),
  );
}

function describeCause(signal: string, cause: Cause): string {
  const notCode = (maker: string) =>
    `This edge of ${signal} was made by ${maker}, not by an instruction. The lab is at that moment.`;
  switch (cause.kind) {
    case 'instruction':
      return `The instruction at ${useCpu.getState().map.describe(cause.address)} makes this edge of ${signal}. Step to see it happen.`;
    case 'input':
      return notCode('a change from outside');
    case 'block':
      return notCode(cause.through ? `a block, through ${cause.through}` : 'a block or clock');
    case 'driver':
      return notCode(cause.owner);
    case 'unknown':
      return `No cause of an edge of ${signal} can be found there. The lab is at the nearest moment that it can reach.`;
  }
}
