import { Binary } from 'lucide-react';
import { memo } from 'react';
import type { DebugSymbol } from '../../firmware/debug-info.ts';
import { baseName } from '../../firmware/paths.ts';
import { addressesOfLine } from '../../lab/debugger/breakpoints.ts';
import { lastAtOrBefore, type SourceMap } from '../../lab/debugger/source-map.ts';
import { IconButton } from '../controls/Button.tsx';
import { Select } from '../controls/Select.tsx';
import { focusOn, useFocus, type Place } from './focus.ts';

const NONE = -1;

/** The address of a place; for a line with no code, that of the next line with some. */
function addressOf(place: Place, { info }: SourceMap): number {
  if ('address' in place) return place.address;
  const lines = info.lines
    .filter(({ file }) => file === place.file)
    .map(({ line }) => line)
    .sort((a, b) => a - b);
  const line = lines.find((it) => it >= place.line) ?? lines.at(-1);
  return line === undefined ? 0 : addressesOfLine(info, info.files[place.file].path, line)[0];
}

/** Chooses the file and the function. `labels` stand in for functions where none are known. */
export const Choosers = memo(function Choosers({ map, labels = [] }: { map: SourceMap; labels?: DebugSymbol[] }) {
  const { cursor, disassembly } = useFocus();
  const { files, functions, lines } = map.info;
  if ('file' in cursor && !files[cursor.file]) return null;
  const address = addressOf(cursor, map);
  const byLabel = (a: { label: string }, b: { label: string }) => a.label.localeCompare(b.label);
  const sources = files
    .flatMap(({ path, text }, value) => (text === undefined ? [] : [{ value, label: baseName(path) }]))
    .sort(byLabel);
  const routines = functions.length > 0 ? functions.map(({ name, start }) => ({ name, address: start })) : labels;
  const routine = routines[lastAtOrBefore(routines, address, (it) => it.address)]?.address ?? NONE;

  const showFile = (file: number) => {
    const line = lines.reduce((first, entry) => (entry.file === file ? Math.min(first, entry.line) : first), Infinity);
    useFocus.setState({ disassembly: false, cursor: { file, line: line === Infinity ? 1 : line } });
  };
  const toggleDisassembly = () => {
    useFocus.setState({ disassembly: !disassembly });
    focusOn(address);
  };

  return (
    <>
      {sources.length > 0 && (
        <Select
          aria-label="File"
          value={'file' in cursor ? cursor.file : NONE}
          options={[...('file' in cursor ? [] : [{ value: NONE, label: 'Disassembly' }]), ...sources]}
          onChange={showFile}
        />
      )}
      {routines.length > 0 && (
        <Select
          aria-label="Function"
          value={routine}
          options={[
            ...(routine === NONE ? [{ value: NONE, label: 'Function…' }] : []),
            ...new Map(
              routines.toReversed().map(({ name, address }) => [address, { value: address, label: name }]),
            ).values(),
          ].sort(byLabel)}
          onChange={focusOn}
        />
      )}
      {sources.length > 0 && (
        <IconButton
          icon={Binary}
          label="Disassembly, and steps by instruction"
          aria-pressed={disassembly}
          onClick={toggleDisassembly}
        />
      )}
    </>
  );
});
