import { INTERRUPT_FRAME, type ProcessorState } from '../../chip/core/processor-state.ts';

// A frame is known by the stack position of its return address, so a deeper one has a higher number.

export const NO_FRAME = -1;

/** Whether a return address that the CPU pushed there is still on the stack. */
export function isLive(state: ProcessorState, frame: number): boolean {
  const entry = state.frames[frame];
  if (entry === 0 || frame + 2 > state.sp) return false;
  const at = state.stackBase | frame;
  return ((state.ram[at] << 8) | state.ram[at + 1]) === returnAddress(state, frame);
}

export function returnAddress(state: ProcessorState, frame: number): number {
  return state.frames[frame] & 0xffff;
}

export function isInterrupt(state: ProcessorState, frame: number): boolean {
  return (state.frames[frame] & INTERRUPT_FRAME) !== 0;
}

/** The deepest frame, or the deepest outside `within`. */
export function innermostFrame(state: ProcessorState, within = state.sp): number {
  for (let frame = within - 2; frame >= 0; frame--) if (isLive(state, frame)) return frame;
  return NO_FRAME;
}

export function innermostInterrupt(state: ProcessorState): number {
  let frame = innermostFrame(state);
  while (frame !== NO_FRAME && !isInterrupt(state, frame)) frame = innermostFrame(state, frame);
  return frame;
}

/** From the innermost outwards. */
export function liveFrames(state: ProcessorState): number[] {
  const frames = [];
  for (let frame = innermostFrame(state); frame !== NO_FRAME; frame = innermostFrame(state, frame)) frames.push(frame);
  return frames;
}
