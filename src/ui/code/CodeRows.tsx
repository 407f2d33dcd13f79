import { CornerDownRight, Play } from 'lucide-react';
import { useMemo, useState, type KeyboardEvent } from 'react';
import type { SourceMap } from '../../lab/debugger/source-map.ts';
import { bytesOf, formatValue, localsOf } from '../../lab/debugger/variables.ts';
import { clamp } from '../../sim/clamp.ts';
import { addressesOf, toggleBreakpointAt, useBreakpoints } from '../debug/breakpoints.ts';
import type { View } from '../debug/cpu.ts';
import { focusOn, useFocus, type Place } from './focus.ts';
import type { Listing, Row } from './listing.ts';
import { Rows } from './Rows.tsx';

const PAGE_ROWS = 15;
const KEY_MOVES: Record<string, number> = {
  ArrowUp: -1,
  ArrowDown: 1,
  PageUp: -PAGE_ROWS,
  PageDown: PAGE_ROWS,
  Home: -Infinity,
  End: Infinity,
};

type Mark = 'set' | 'disabled';

/** The listing, with its breakpoints, the program counter and the cursor. */
export function CodeRows({ listing, view, map }: { listing: Listing; view: View; map: SourceMap }) {
  const { cursor, frame } = useFocus();
  const marks = useMarks(listing, map);
  // A row that the user has pointed at is not brought to the middle.
  const [pointedAt, setPointedAt] = useState<Place>();
  const selected = listing.indexOf(cursor);
  const reveal = useMemo(
    () => ({ cursor, index: selected, gently: cursor === pointedAt }),
    [cursor, selected, pointedAt],
  );
  const current =
    view.mode === 'reset' || view.activity === 'boot' ? -1 : listing.indexOf({ address: view.registers.pc });
  const caller =
    frame > 0 && view.stack[frame] && !view.moving ? listing.indexOf({ address: view.stack[frame].address }) : -1;

  const point = (place: Place) => {
    setPointedAt(place);
    useFocus.setState({ cursor: place });
  };
  const onKeyDown = (event: KeyboardEvent) => {
    const move = KEY_MOVES[event.key];
    const target = event.key === 'Enter' && selected >= 0 ? listing.row(selected).target : undefined;
    if (target !== undefined) focusOn(target);
    if (move === undefined) return;
    event.preventDefault();
    for (
      let index = clamp(selected + move, 0, listing.count - 1);
      index >= 0 && index < listing.count;
      index += Math.sign(move)
    ) {
      const { place } = listing.row(index);
      if (place) return point(place);
    }
  };

  const locals = view.stack[frame] ? localsOf(view.stack[frame], map) : [];
  const valueOf = (name: string) => {
    const variable = locals.find((it) => it.name === name) ?? map.info.globals.find((it) => it.name === name);
    return variable && `${variable.type.name} ${name} = ${formatValue(variable.type, bytesOf(variable, view))}`;
  };

  return (
    <Rows
      className={view.moving ? 'code-rows moving' : 'code-rows'}
      role="listbox"
      aria-label="Code"
      aria-activedescendant={`code-row-${selected}`}
      count={listing.count}
      reveal={reveal}
      onKeyDown={onKeyDown}
    >
      {(index) => {
        const row = listing.row(index);
        const { place } = row;
        const mark = marks.get(index);
        return (
          <div
            key={index}
            id={`code-row-${index}`}
            className={index === caller ? 'code-row caller' : 'code-row'}
            role="option"
            aria-selected={index === selected}
            aria-current={index === current ? 'step' : undefined}
            aria-description={mark && `Breakpoint ${mark}`}
            onClick={() => place && point(place)}
          >
            <span
              className={`code-gutter ${mark ?? (row.hasCode ? 'free' : '')}`}
              title={place && (mark ? 'Clear the breakpoint (F9)' : 'Set a breakpoint (F9)')}
              onClick={() => place && toggleBreakpointAt(place)}
            >
              {row.margin}
            </span>
            <span className="code-arrow">
              {index === current ? <Play aria-hidden /> : index === caller && <CornerDownRight aria-hidden />}
            </span>
            <RowText row={row} valueOf={valueOf} />
          </div>
        );
      }}
    </Rows>
  );
}

/** By row. */
function useMarks(listing: Listing, map: SourceMap): Map<number, Mark> {
  const { breakpoints } = useBreakpoints();
  return useMemo(() => {
    const marks = new Map<number, Mark>();
    for (const breakpoint of breakpoints) {
      const places: Place[] = addressesOf(breakpoint, map).map((address) => ({ address }));
      const mark = breakpoint.disabled || places.length === 0 ? 'disabled' : 'set';
      if (breakpoint.kind === 'line')
        places.push({ file: map.info.files.findIndex(({ path }) => path === breakpoint.file), line: breakpoint.line });
      for (const place of places) marks.set(listing.indexOf(place), mark);
    }
    return marks;
  }, [breakpoints, listing, map]);
}

function RowText({ row, valueOf }: { row: Row; valueOf: (name: string) => string | undefined }) {
  const { bytes, tokens, target } = row;
  const link = target === undefined ? undefined : tokens.at(-1);
  return (
    <>
      {bytes !== undefined && <span className="code-bytes">{bytes}</span>}
      <span className="code-text">
        {tokens.map((token, i) =>
          token === link ? (
            <span
              key={i}
              className="code-link"
              title="Go there (Enter)"
              onClick={(event) => {
                event.stopPropagation();
                focusOn(target!);
              }}
            >
              {token.text}
            </span>
          ) : (
            <span
              key={i}
              className={`syntax-${token.kind}`}
              title={token.kind === 'name' ? valueOf(token.text) : undefined}
            >
              {token.text}
            </span>
          ),
        )}
      </span>
    </>
  );
}
