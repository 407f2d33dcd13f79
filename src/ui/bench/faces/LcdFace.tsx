import { useMemo } from 'react';
import { FIRST_FIXED_CODE, lcdCharacter } from '../../../bench/parts/lcd-characters.ts';
import { Button } from '../../controls/Button.tsx';
import { attempt } from '../../lab/notices.ts';
import { restartLab } from '../../session/load.ts';
import type { FaceProps } from './face.ts';
import { DOT_COLUMNS, DOT_ROWS, FONT } from './lcd-font.ts';

const CUSTOM_CHARACTERS = 8;
/** In dots. */
const MARGIN = 3;
const ALL_DOTS = Array.from({ length: DOT_ROWS }, () => 2 ** DOT_COLUMNS - 1);
const UNDERLINE = ALL_DOTS.map((dots, row) => (row === DOT_ROWS - 1 ? dots : 0));

function cellPath(pattern: readonly number[], row: number, column: number): string {
  let path = '';
  pattern.forEach((dots, y) => {
    for (let x = 0; x < DOT_COLUMNS; x++)
      if ((dots >> (DOT_COLUMNS - 1 - x)) & 1)
        path += `M${column * (DOT_COLUMNS + 1) + x} ${row * (DOT_ROWS + 1) + y}h.9v.9h-.9z`;
  });
  return path;
}

function gridPath(
  rows: number,
  columns: number,
  patternAt: (row: number, column: number) => readonly number[],
): string {
  return Array.from({ length: rows * columns }, (_, cell) => {
    const [row, column] = [Math.floor(cell / columns), cell % columns];
    return cellPath(patternAt(row, column), row, column);
  }).join('');
}

export function LcdFace({ config: { id, rows, columns }, view }: FaceProps<'lcd'>) {
  const { codes, patterns, cursor } = view;
  const unlit = useMemo(() => gridPath(rows, columns, () => ALL_DOTS), [rows, columns]);
  const lit = gridPath(rows, columns, (row, column) => {
    const code = codes[row][column];
    const custom = (code % CUSTOM_CHARACTERS) * DOT_ROWS;
    return code < FIRST_FIXED_CODE ? patterns.slice(custom, custom + DOT_ROWS) : FONT[code];
  });
  const width = columns * (DOT_COLUMNS + 1) - 1 + 2 * MARGIN;
  const height = rows * (DOT_ROWS + 1) - 1 + 2 * MARGIN;
  return (
    <>
      <svg
        className="bench-lcd"
        viewBox={`${-MARGIN} ${-MARGIN} ${width} ${height}`}
        style={{ maxWidth: width * 4 }}
        aria-hidden
      >
        <path d={unlit} opacity={0.07} />
        <path d={lit} />
        {cursor?.line && <path d={cellPath(UNDERLINE, cursor.row, cursor.column)} />}
        {cursor?.blink && <path className="blink" d={cellPath(ALL_DOTS, cursor.row, cursor.column)} />}
      </svg>
      <pre className="visually-hidden" role="group" aria-label={`Text on ${id}`}>
        {codes.map((row) => row.map(lcdCharacter).join('')).join('\n')}
      </pre>
      {view.missedStart && (
        <p className="bench-row muted">
          It came after the firmware set it up.
          <Button onClick={() => attempt(restartLab())}>Restart</Button>
        </p>
      )}
    </>
  );
}
