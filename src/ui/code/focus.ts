import { create } from 'zustand';
import type { SourceMap } from '../../lab/debugger/source-map.ts';
import { useCpu, type View } from '../debug/cpu.ts';
import { showPanel } from '../lab/panels.ts';

/** A source line, with the file's index, or a flash address. */
export type Place = { file: number; line: number } | { address: number };

interface Focus {
  /** The user prefers the disassembly, even where there is source. */
  disassembly: boolean;
  /** The selected row, which decides what the Code panel shows. Each new object is scrolled into view. */
  cursor: Place;
  /** The chosen frame of the call stack, from the innermost. */
  frame: number;
}

/** What the user is looking at in the program. */
export const useFocus = create<Focus>(() => ({ disassembly: false, cursor: { address: 0 }, frame: 0 }));

/** The source line of an address, if its text is at hand. */
export function sourceAt(map: SourceMap, address: number): { file: number; line: number } | undefined {
  const entry = map.lineAt(address);
  return entry && map.info.files[entry.file].text !== undefined ? { file: entry.file, line: entry.line } : undefined;
}

/** Moves the cursor to an address, as source where that is possible and wanted. */
export function focusOn(address: number): void {
  const source = useFocus.getState().disassembly ? undefined : sourceAt(useCpu.getState().map, address);
  useFocus.setState({ cursor: source ?? { address } });
}

export function showCode(address: number): void {
  focusOn(address);
  showPanel('code');
}

export function showFrame(view: View, frame: number): void {
  useFocus.setState({ frame });
  showCode(view.stack[frame].address);
}

/** Where to begin reading: at main, or else at the first routine after the reset vector. */
function opening({ info }: SourceMap): number {
  const main = info.functions.find(({ name }) => /^_?main$/.test(name));
  return (main ?? info.functions.find(({ start }) => start > 0))?.start ?? 0;
}

useCpu.subscribe(({ map, lastStill: view }, was) => {
  if (map !== was.map) focusOn(opening(map));
  const moved = view?.time !== was.lastStill?.time || view?.registers.pc !== was.lastStill?.registers.pc;
  if (!view || !moved || view.time === 0) return;
  useFocus.setState({ frame: 0 });
  focusOn(view.registers.pc);
  if (view.stop?.reason === 'breakpoint') showPanel('code');
});
