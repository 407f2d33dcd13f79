import { useState, type KeyboardEvent } from 'react';
import { hex } from '../../sim/format.ts';

interface HexInputProps {
  label: string;
  value: number;
  digits?: number;
  /** Marks a value that has just changed. */
  changed?: boolean;
  readOnly?: boolean;
  onCommit: (value: number) => void;
}

/** A live hexadecimal value that can be typed over. Enter writes it; Escape or leaving gives up. */
export function HexInput({ label, value, digits = 2, changed, readOnly, onCommit }: HexInputProps) {
  const [draft, setDraft] = useState<string | null>(null);
  const valid = draft === null || /^[\da-f]+$/i.test(draft);
  const onKeyDown = ({ key, currentTarget }: KeyboardEvent<HTMLInputElement>) => {
    if (key === 'Enter' && valid) onCommit(parseInt(currentTarget.value, 16));
    if (key === 'Escape' || (key === 'Enter' && valid)) setDraft(null);
  };
  return (
    <input
      className={changed ? 'hex-input changed' : 'hex-input'}
      style={{ width: `calc(${digits}ch + 10px)` }}
      aria-label={label}
      aria-invalid={!valid}
      title={readOnly ? 'Read-only' : 'Type a hexadecimal value and press Enter'}
      value={draft ?? hex(value, digits)}
      maxLength={digits}
      readOnly={readOnly}
      spellCheck={false}
      autoComplete="off"
      onFocus={(event) => event.target.select()}
      onChange={(event) => setDraft(event.target.value)}
      onBlur={() => setDraft(null)}
      onKeyDown={onKeyDown}
    />
  );
}
