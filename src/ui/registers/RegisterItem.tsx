import { ChevronDown, ChevronRight } from 'lucide-react';
import { memo } from 'react';
import { fieldMeaning } from '../../chip/catalog/field-meanings.ts';
import { hex } from '../../sim/format.ts';
import { HexInput } from '../controls/HexInput.tsx';
import { addBreakpoint } from '../debug/breakpoints.ts';
import { attempt, notify } from '../lab/notices.ts';
import { select } from '../lab/selection.ts';
import { worker } from '../lab/worker.ts';
import { maskOf, type RegisterRow } from './rows.ts';

interface RegisterItemProps {
  row: RegisterRow;
  value: number;
  /** The bits that have changed. */
  changed: number;
  /** It is the selection, and shows its fields. */
  open: boolean;
  /** It belongs to the selected block or pin. */
  related: boolean;
}

const BITS = [7, 6, 5, 4, 3, 2, 1, 0];
const ACCESS = {
  R: 'read-only',
  W: 'write-only',
  RW: 'read and write',
  RC: 'a write clears it',
  RL: 'written by the flag instructions',
  '#': 'access differs by bit or mode',
};

export const RegisterItem = memo(function RegisterItem({ row, value, changed, open, related }: RegisterItemProps) {
  const { spec, name, place, summary, mask, digits, access, fields, reset } = row;
  const readOnly = access === 'R';
  const write = (written: number) => attempt(worker.apply(row.write(written)));
  const Chevron = open ? ChevronDown : ChevronRight;
  return (
    <>
      <div className={`register ${open || related ? 'selected' : ''} ${value === reset ? 'at-reset' : ''}`}>
        <button
          type="button"
          aria-expanded={open}
          title={summary}
          onClick={() => select(open ? null : { kind: 'register', name })}
        >
          <Chevron aria-hidden />
          <span className="register-name">{name}</span>
          <span className="register-summary">{summary}</span>
          <span className="register-place">{place}</span>
        </button>
        <span className="register-bits" aria-hidden>
          {mask !== 0 &&
            BITS.map((bit) => (
              <i key={bit} className={!((mask >> bit) & 1) ? 'absent' : (value >> bit) & 1 ? 'set' : ''} />
            ))}
        </span>
        <HexInput
          label={`Value of ${name}`}
          value={value}
          digits={digits}
          changed={changed !== 0}
          readOnly={readOnly}
          onCommit={write}
        />
      </div>
      {open && (
        <div className="register-details">
          <p>{summary}</p>
          <p className="muted">
            {value} in decimal; {ACCESS[access]}
            {reset !== undefined && `; ${hex(reset)}h at reset`}
          </p>
          {fields.map((field) => {
            const bits = maskOf(field);
            const width = field.high - field.low + 1;
            const held = (value & bits) >> field.low;
            const meaning = spec && fieldMeaning(spec, field, held);
            const commit = (typed: number) =>
              typed >> width
                ? notify('warning', `${field.name} holds at most ${hex(bits >> field.low, 1)}h.`)
                : write((value & ~bits) | (typed << field.low));
            return (
              <div key={field.name} className="register-field">
                <span className="muted">{width === 1 ? field.low : `${field.high}:${field.low}`}</span>
                <span>{field.name}</span>
                <span className="register-meaning">
                  {meaning ?? (width > 1 && `${held.toString(2).padStart(width, '0')}b`)}
                </span>
                <HexInput
                  label={`${field.name} of ${name}`}
                  value={held}
                  digits={Math.ceil(width / 4)}
                  changed={(changed & bits) !== 0}
                  readOnly={readOnly}
                  onCommit={commit}
                />
              </div>
            );
          })}
          {spec && !readOnly && (
            <button type="button" className="link" onClick={() => breakOnWrite(spec.id, name)}>
              Break when it is written
            </button>
          )}
        </div>
      )}
    </>
  );
});

function breakOnWrite(address: number, name: string): void {
  addBreakpoint({ kind: 'watch', space: 'register', address, length: 1, on: 'write', name });
  notify('news', `The lab will stop when ${name} is written. Breakpoints are listed in the CPU panel.`);
}
