import * as v from 'valibot';
import { Listeners } from '../sim/listeners.ts';
import { outside } from '../sim/outside.ts';
import type { Action, ActionName } from './actions.ts';
import type { Leads } from './leads.ts';

/** Something wired to the pins, which is all that it sees of the chip. */
export class Part<Config extends { id: string } = { id: string }> {
  /** Told, at its very tick, of a change in what the part shows or has received, and when it stops being busy. */
  readonly observers = outside(new Listeners());

  constructor(
    readonly leads: Leads,
    /** As users write it, with defaults filled in. A control that stays where it is put is kept here too. */
    public config: Config,
  ) {}

  /** Whether an action is still being carried out. */
  get busy(): boolean {
    return false;
  }

  /** Is given only the actions that its kind lists. Throws before it changes anything. */
  act?(action: Action): void;

  /** Keeps what is worth keeping of the part that this one replaces, which was of the same kind. */
  succeed?(previous: this): void;

  /** What there is to see now, as plain data. Looking changes nothing. */
  view(): object {
    return {};
  }

  protected adjust(changes: Partial<Config>): void {
    this.config = Object.freeze({ ...this.config, ...changes });
  }
}

/** How the page's form asks for a key. */
export type Control =
  | 'pin'
  | 'pins'
  | 'port'
  | 'text'
  | 'number'
  | 'address'
  | 'flag'
  | 'contents'
  | 'file'
  | 'hidden'
  | readonly (string | number)[];

export interface Key<Schema extends v.GenericSchema = v.GenericSchema> {
  readonly label: string;
  readonly control: Control;
  readonly schema: Schema;
  /** What the form starts with, for a key that has no default. */
  readonly example?: string | number;
}

export function key<Schema extends v.GenericSchema>(
  label: string,
  control: Control,
  schema: Schema,
  example?: string | number,
): Key<Schema> {
  return { label, control, schema, example };
}

type Keys = Readonly<Record<string, Key>>;
type Entries<Own extends Keys> = { [Name in keyof Own]: Own[Name]['schema'] };
type ObjectOf<Own extends Keys> = v.StrictObjectSchema<Entries<Own>, undefined>;

/** A configuration once it has been checked. */
export type ConfigOf<Own extends Keys> = { id: string } & v.InferOutput<ObjectOf<Own>>;
/** A configuration as it may be written. */
export type WrittenConfigOf<Own extends Keys> = { id: string } & v.InferInput<ObjectOf<Own>>;

/** All that scenario files, the page and the bench need to know of a type of part. */
export interface Kind<Own extends Keys = Keys, Model extends Part = Part> {
  readonly title: string;
  readonly summary: string;
  readonly keys: Own;
  readonly actions?: readonly ActionName[];
  /** The pins it is wired to, if they are not simply the values of its pin keys. */
  pins?(config: ConfigOf<Own>): string[];
  /** What is wrong with keys that are each right by themselves. */
  fault?(config: ConfigOf<Own>): string | undefined;
  create(leads: Leads, config: ConfigOf<Own>): Model;
}

export function defineKind<Own extends Keys, Model extends Part>(kind: Kind<Own, Model>): Kind<Own, Model> {
  return Object.freeze(kind);
}
