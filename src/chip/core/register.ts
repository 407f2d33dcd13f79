import { Listeners, type Listener } from '../../sim/listeners.ts';
import type { RegisterSpec } from '../catalog/registers.ts';

type Writer = (written: number, previous: number) => void;

/** Some bits of a register, under the manual's name for them. */
export class Field {
  constructor(
    private readonly register: Register,
    readonly mask: number,
    private readonly low: number,
  ) {}

  get value(): number {
    return this.of(this.register.value);
  }

  /** Changes the stored bits, as hardware does: nobody is told. */
  set value(value: number) {
    this.register.value = (this.register.value & ~this.mask) | ((value << this.low) & this.mask);
  }

  get on(): boolean {
    return (this.register.value & this.mask) !== 0;
  }

  of(byte: number): number {
    return (byte & this.mask) >> this.low;
  }
}

/** One byte of register space, and what the models have hung on it. One that the part lacks is always 0. */
export class Register {
  value = 0;
  readonly mask: number;

  private readonly writeOnly: boolean;
  private readonly before = new Listeners();
  private readonly writers: Writer[] = [];
  private getter: (() => number) | null = null;
  private reader: ((shown: number) => number) | null = null;

  constructor(readonly spec: RegisterSpec | null) {
    this.mask = spec === null || spec.access === 'R' ? 0 : spec.mask;
    this.writeOnly = spec?.access === 'W';
  }

  field(name: string): Field {
    const field = this.optionalField(name);
    if (this.spec && !field.mask) throw new Error(`${this.spec.name} has no field ${name}.`);
    return field;
  }

  /** For bits that only some parts have. On the others they are 0. */
  optionalField(name: string): Field {
    const { high, low } = this.spec?.fields.find((field) => field.name === name) ?? { high: -1, low: 0 };
    return new Field(this, (1 << (high + 1)) - (1 << low), low);
  }

  /** Called before every read, write and inspection, for a model to catch up with the time. */
  beforeAccess(listener: Listener): this {
    this.before.add(listener);
    return this;
  }

  /** Called once the value is stored. */
  onWrite(writer: Writer): this {
    this.writers.push(writer);
    return this;
  }

  /** Like `onWrite`, but not for a write that leaves the value as it was. */
  onChange(listener: Listener): this {
    return this.onWrite((_, previous) => this.value !== previous && listener());
  }

  /** Gives the contents, where they are not the stored value. It must have no side effects. */
  shows(getter: () => number): this {
    this.getter = getter;
    return this;
  }

  /** The side effects of the CPU's read. Returns what the CPU gets. */
  onRead(reader: (shown: number) => number): this {
    this.reader = reader;
    return this;
  }

  /** What an inspector sees, write-only contents included. */
  peek(): number {
    this.before.notify();
    return this.getter === null ? this.value : this.getter();
  }

  read(): number {
    const shown = this.peek();
    if (this.reader !== null) return this.reader(shown);
    return this.writeOnly ? 0 : shown;
  }

  write(byte: number): void {
    this.before.notify();
    const { value: previous, writers } = this;
    this.value = byte & this.mask;
    for (let i = 0; i < writers.length; i++) writers[i](byte, previous);
  }
}
