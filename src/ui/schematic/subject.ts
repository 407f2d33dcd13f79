import { useState } from 'react';
import { isPin } from '../../lab/explain/path.ts';
import { select, useSelection } from '../lab/selection.ts';

/** A block's name, which also starts the names of its registers. */
const BLOCK = /^(D[BC][BC]\d\d|A[CS][BCDE]\d\d|DEC\d|SAR|I2C\d)/;

export function selectSubject(name: string | null): void {
  if (name === null) select(null);
  else if (isPin(name)) select({ kind: 'pin', name });
  else select({ kind: BLOCK.exec(name)?.[0] === name ? 'block' : 'net', name });
}

/**
 * The pin, net or block to explain. Selecting a register leaves it as it was, since an explanation links to its
 * registers, and marks the block that the register belongs to.
 */
export function useSubject(): { subject: string | null; registerOwner: string } {
  const selection = useSelection();
  const [kept, keep] = useState<string | null>(null);
  if (selection?.kind === 'register') return { subject: kept, registerOwner: BLOCK.exec(selection.name)?.[0] ?? '' };
  const subject = selection?.name ?? null;
  if (subject !== kept) keep(subject);
  return { subject, registerOwner: '' };
}
