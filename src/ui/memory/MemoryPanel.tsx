import { Eye } from 'lucide-react';
import { useState, type SubmitEvent } from 'react';
import type { AddressSpace } from '../../firmware/debug-info.ts';
import type { Watchpoint } from '../../lab/debugger/breakpoints.ts';
import { globalAt } from '../../lab/debugger/variables.ts';
import { hex } from '../../sim/format.ts';
import { IconButton } from '../controls/Button.tsx';
import { Select } from '../controls/Select.tsx';
import { sameBreakpoint, toggleBreakpoint, useBreakpoints } from '../debug/breakpoints.ts';
import { useCpu, useView, type View } from '../debug/cpu.ts';
import { parseAddress } from '../debug/parse-breakpoint.ts';
import { notify } from '../lab/notices.ts';
import { ByteGrid, type Cursor } from './ByteGrid.tsx';
import './memory.css';

const SPACES = [
  { value: 'ram', label: 'RAM' },
  { value: 'flash', label: 'Flash' },
] as const;

export default function MemoryPanel() {
  const view = useView();
  return view && <Memory view={view} />;
}

function Memory({ view }: { view: View }) {
  const map = useCpu((cpu) => cpu.map);
  const [space, setSpace] = useState<AddressSpace>('ram');
  const [cursor, setCursor] = useState<Cursor>({ address: 0 });
  const [wanted, setWanted] = useState('');
  const { address } = cursor;
  const watchpoint: Watchpoint = { kind: 'watch', space: 'ram', address, length: 1, on: 'change' };
  const watched = useBreakpoints(({ breakpoints }) => breakpoints.some((other) => sameBreakpoint(other, watchpoint)));

  const show = (place: { space: AddressSpace; address: number }) => {
    setSpace(place.space);
    setCursor({ address: place.address });
  };
  const goTo = (event: SubmitEvent) => {
    event.preventDefault();
    const text = wanted.trim();
    const named = [
      ...map.info.symbols,
      { name: 'SP', space: 'ram', address: view.stackBase | view.registers.sp },
      { name: 'PC', space: 'flash', address: view.registers.pc },
    ] as const;
    const place = named.find(({ name }) => name === text) ?? { space, address: parseAddress(text) };
    const size = view[place.space].length;
    if (place.address >= 0 && place.address < size) show(place);
    else notify('error', `"${text}" is not a symbol, SP, PC or a hexadecimal address up to ${hex(size - 1)}h.`);
  };

  const global = globalAt(map.info, space, address);
  const within = global && (address > global.address ? `${global.name}+${address - global.address}` : global.name);
  return (
    <>
      <form className="panel-toolbar memory-toolbar" onSubmit={goTo}>
        <Select<AddressSpace>
          aria-label="Memory space"
          value={space}
          options={SPACES}
          onChange={(chosen) => show({ space: chosen, address: 0 })}
        />
        <input
          aria-label="Go to"
          placeholder="Go to an address or name"
          spellCheck={false}
          value={wanted}
          onChange={(event) => setWanted(event.target.value)}
        />
        <IconButton
          icon={Eye}
          label="Break when this byte changes"
          aria-pressed={watched && space === 'ram'}
          disabled={space !== 'ram'}
          onClick={() => toggleBreakpoint(watchpoint)}
        />
      </form>
      <ByteGrid key={space} view={view} space={space} cursor={cursor} onMove={setCursor} />
      <div className="memory-status">
        <span className="mono">
          {hex(address, 4)}h = {view[space][address]}{' '}
          {within ?? (space === 'flash' && map.routineAt(address) && map.describe(address))}
        </span>
        <span className="muted">Type to edit</span>
      </div>
    </>
  );
}
