import type { Cpu } from '../../chip/core/cpu.ts';
import type { LineEntry } from '../../firmware/debug-info.ts';
import { sameLine, type SourceMap } from './source-map.ts';
import { NO_FRAME, innermostFrame, innermostInterrupt, isInterrupt, isLive } from './stack.ts';

/** Only stepping into by instruction enters an interrupt handler; other steps let handlers run unseen. */
export interface Step {
  kind: 'into' | 'over' | 'out';
  by: 'instruction' | 'line';
}

/** Where the user wants to get to. Breakpoints on the way come first. */
export type Goal = Step | { kind: 'to'; addresses: number[] };

/** Asked after each activity of the CPU: is this the place? */
export type Arrival = () => boolean;

/** Whether the program counter shows the next thing that the CPU will do. */
export function beforeInstruction({ activity, mode }: Cpu): boolean {
  return activity === 'instruction' && mode !== 'reset';
}

export function arrivalAt(goal: Goal, cpu: Cpu, map: SourceMap): Arrival {
  if (goal.kind === 'to') return () => beforeInstruction(cpu) && goal.addresses.includes(cpu.state.pc);
  if (goal.kind === 'into' && goal.by === 'instruction') return () => beforeInstruction(cpu);
  const step = new ForwardStep(goal, cpu, map);
  return () => step.arrived();
}

class ForwardStep {
  /** The frame being stepped in. */
  private frame: number;
  /** A frame that has to end before anything else counts. */
  private awaited = NO_FRAME;
  /** The line being left; none when any instruction will do. */
  private readonly line: LineEntry | undefined;
  private readonly booting: boolean;

  constructor(
    private readonly step: Step,
    private readonly cpu: Cpu,
    private readonly map: SourceMap,
  ) {
    this.frame = innermostFrame(cpu.state);
    this.booting = cpu.mode === 'reset' || cpu.activity === 'boot';
    if (step.kind === 'out') this.awaited = this.frame;
    else if (step.by === 'line') this.line = map.lineAt(cpu.state.pc);
  }

  arrived(): boolean {
    const { cpu, step } = this;
    const { state } = cpu;
    if (this.awaited !== NO_FRAME && isLive(state, this.awaited)) return false;
    this.awaited = NO_FRAME;
    const frame = innermostFrame(state);
    const moved = frame !== this.frame;
    if (frame <= this.frame) this.frame = frame;
    else if (step.kind !== 'into' || isInterrupt(state, frame)) this.awaited = frame;
    if (this.awaited !== NO_FRAME || !beforeInstruction(cpu)) return false;
    if (!this.line || this.booting || cpu.mode === 'halted') return true;
    const line = this.map.lineStartingAt(state.pc);
    return line !== undefined && (moved || !sameLine(line, this.line) || line.address <= this.line.address);
  }
}

/** For a step backwards from this moment: true at the places that it may end, of which the latest is taken. */
export function arrivalBefore({ kind, by }: Step, cpu: Cpu, map: SourceMap): Arrival {
  const { state, cycles } = cpu;
  const frame = innermostFrame(state);
  const handler = innermostInterrupt(state);
  const byLine = by === 'line' && kind !== 'out' && map.lineAt(state.pc) !== undefined;
  return () => {
    if (!beforeInstruction(cpu) || cpu.cycles === cycles) return false;
    if (byLine && !map.lineStartingAt(state.pc)) return false;
    if (kind === 'into') return by === 'instruction' || innermostInterrupt(state) <= handler;
    return kind === 'over' ? innermostFrame(state) <= frame : innermostFrame(state) < frame;
  };
}
