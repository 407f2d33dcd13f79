import { useMemo } from 'react';
import type { TextFile } from '../../firmware/project/firmware.ts';
import { toggleBreakpointAt, useBreakpoints } from '../debug/breakpoints.ts';
import { useCpu } from '../debug/cpu.ts';
import { notify } from '../lab/notices.ts';

/** A file's breakpoints. Their lines are those of the running program, so they are null while the text differs. */
export function useLineBreakpoints({ path, text }: TextFile) {
  const { breakpoints } = useBreakpoints();
  const file = useCpu(({ map }) => map.info.files.findIndex((it) => it.path === path && it.text === text));
  const lines = useMemo(
    () =>
      file < 0
        ? null
        : breakpoints.flatMap((it) => (it.kind === 'line' && it.file === path && !it.disabled ? [it.line] : [])),
    [breakpoints, file, path],
  );
  const toggle = (line: number) => {
    if (file < 0) notify('news', 'Assemble and run this source first: breakpoints belong to the running program.');
    else toggleBreakpointAt({ file, line });
  };
  return { lines, toggle };
}
