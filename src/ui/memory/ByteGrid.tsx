import { useMemo, useState, type KeyboardEvent } from 'react';
import type { AddressSpace } from '../../firmware/debug-info.ts';
import { clamp } from '../../sim/clamp.ts';
import { hex } from '../../sim/format.ts';
import { Rows } from '../code/Rows.tsx';
import { useCpu, type View } from '../debug/cpu.ts';
import { attempt } from '../lab/notices.ts';
import { worker } from '../lab/worker.ts';

export interface Cursor {
  address: number;
  /** It was moved by hand, so the view scrolls no further than it must. */
  gently?: boolean;
  /** The first digit of a byte that is being typed. */
  digit?: string;
}

interface ByteGridProps {
  view: View;
  space: AddressSpace;
  cursor: Cursor;
  onMove: (cursor: Cursor) => void;
}

const PAGE_ROWS = 16;
/** From this width in pixels, a row holds 16 bytes and not 8. */
const WIDE = 540;

/** Bytes in hexadecimal and as text. Typing two digits writes one and moves on. */
export function ByteGrid({ view, space, cursor, onMove }: ByteGridProps) {
  const before = useCpu((cpu) => cpu.before?.[space]);
  const [columns, setColumns] = useState(8);
  const bytes = view[space];
  const pointer =
    space === 'ram'
      ? { name: 'SP', address: view.stackBase | view.registers.sp }
      : { name: 'PC', address: view.registers.pc };
  const reveal = useMemo(
    () => ({ index: Math.floor(cursor.address / columns), gently: cursor.gently }),
    [cursor, columns],
  );
  const moveTo = (address: number) => onMove({ address: clamp(address, 0, bytes.length - 1), gently: true });

  const onKeyDown = (event: KeyboardEvent) => {
    const { key } = event;
    const { address, digit } = cursor;
    const page = PAGE_ROWS * columns;
    const move = {
      ArrowLeft: -1,
      ArrowRight: 1,
      ArrowUp: -columns,
      ArrowDown: columns,
      PageUp: -page,
      PageDown: page,
      Escape: 0,
      Backspace: 0,
    }[key];
    if (event.ctrlKey || event.metaKey || event.altKey || (move === undefined && !/^[\da-f]$/i.test(key))) return;
    event.preventDefault();
    if (move === undefined && digit === undefined) return onMove({ address, gently: true, digit: key.toUpperCase() });
    if (move === undefined) attempt(worker.debug.write(space, address, [parseInt(digit + key, 16)]));
    moveTo(address + (move ?? 1));
  };

  const cell = (address: number) => (
    <span
      key={address}
      id={`memory-${address}`}
      role="gridcell"
      aria-selected={address === cursor.address}
      className={[
        bytes[address] === 0 && 'zero',
        before && before[address] !== bytes[address] && 'changed',
        address === pointer.address && 'pointer',
      ]
        .filter(Boolean)
        .join(' ')}
      title={address === pointer.address ? `${pointer.name} points here` : undefined}
      onClick={() => moveTo(address)}
    >
      {address === cursor.address && cursor.digit ? `${cursor.digit}_` : hex(bytes[address])}
    </span>
  );

  return (
    <Rows
      className="memory-grid"
      role="grid"
      aria-label={space === 'ram' ? 'RAM' : 'Flash'}
      aria-activedescendant={`memory-${cursor.address}`}
      count={bytes.length / columns}
      reveal={reveal}
      onWidth={(width) => setColumns(width < WIDE ? 8 : 16)}
      onKeyDown={onKeyDown}
    >
      {(row) => {
        const addresses = Array.from({ length: columns }, (_, i) => row * columns + i);
        return (
          <div key={row} role="row">
            <span role="rowheader">{hex(addresses[0], 4)}</span>
            {addresses.map(cell)}
            <span className="memory-text" aria-hidden>
              {String.fromCharCode(...addresses.map((address) => bytes[address])).replace(/[^ -~]/g, '·')}
            </span>
          </div>
        );
      }}
    </Rows>
  );
}
