import { pinVoltageId } from '../../recording/signals.ts';
import { isPin } from '../path.ts';

/** What an analog block does, as its settings show. */
export interface Meaning {
  readonly title: string;
  readonly facts: readonly string[];
  /** The nodes that its result depends on, each with the name of the input. */
  readonly inputs: readonly { readonly role: string; readonly node: string }[];
  /** Whether the output is meant to stay between the rails, as a comparator's is not. */
  readonly linear: boolean;
}

/** Gives a node's present voltage. */
export type ReadVolts = (node: string) => number;

const STEADY_NODES = ['AGND', 'RefHi', 'RefLo', 'Vdd', 'Vss', 'Vbg'];

export function isReference(node: string): boolean {
  return STEADY_NODES.includes(node);
}

/** The block that a node belongs to, or else the node itself. */
export function ownerOf(node: string): string {
  return node.split('.')[0];
}

/** The name under which a node is read and recorded. */
export function probeOf(node: string): string {
  return isPin(node) ? pinVoltageId(node) : node;
}

/** "8", "1.067", "−0.5". */
export function ratio(value: number): string {
  return String(Number(value.toPrecision(4))).replace('-', '−');
}

/** A block or converter as the columns view draws it. */
export interface Unit extends Meaning {
  readonly name: string;
  /** The node or net that shows its result, if one does. */
  readonly signal: string | null;
  readonly state: 'unused' | 'off' | 'on';
  /** Its main register, and the one that powers it. */
  readonly register: string;
  readonly powerRegister: string;
  /** The nets that it drives. */
  readonly outputs: readonly string[];
}
