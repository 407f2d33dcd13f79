import type { Driver } from '../sim/driver.ts';
import { actionSchema, type Action } from './actions.ts';
import {
  checkPart,
  kindOf,
  pinsOf,
  type FullPartConfig,
  type ModelOf,
  type PartConfig,
  type PartType,
} from './catalog.ts';
import { Leads, type Socket } from './leads.ts';
import type { Part } from './part.ts';
import { applyPinDrive, pinDriveSchema, type PinDrive } from './pin-drive.ts';
import { checked } from './values.ts';

const MOST_PARTS = 100;

export type BenchInput =
  | { type: 'drive'; pin: string; drive: PinDrive }
  | { type: 'add-part'; part: PartConfig }
  /** `part` may have another id. */
  | { type: 'change-part'; id: string; part: PartConfig }
  | { type: 'remove-part'; id: string }
  | { type: 'act'; id: string; action: Action };

/** What is wired to the pins. */
export class Bench {
  parts: readonly Part<FullPartConfig>[] = [];
  /** The pins held by an ideal source, by the chip's spelling of their names. */
  readonly drives = new Map<string, PinDrive>();

  private readonly drivers = new Map<string, Driver>();

  constructor(private readonly socket: Socket) {}

  /** The parts as they would be written now. */
  get configs(): FullPartConfig[] {
    return this.parts.map((part) => part.config);
  }

  /** Throws if there is no such part, or if it is of none of the types given. */
  part<Type extends PartType = PartType>(id: string, ...types: Type[]): ModelOf<Type> {
    const part = this.find(id);
    if (types.length > 0 && !types.includes(part.config.type as Type))
      throw new Error(`"${id}" is of type ${part.config.type}, not ${types.join(' or ')}.`);
    return part as Part as ModelOf<Type>;
  }

  /** An input that is refused throws, and changes nothing. */
  apply(input: BenchInput): void {
    switch (input.type) {
      case 'drive':
        return this.drive(input.pin, checked(pinDriveSchema, input.drive));
      case 'add-part':
        return this.add(input.part);
      case 'change-part':
        return this.change(this.find(input.id), input.part);
      case 'remove-part':
        return this.remove(this.find(input.id));
      case 'act':
        return this.act(this.find(input.id), checked(actionSchema, input.action));
    }
  }

  private find(id: string): Part<FullPartConfig> {
    const part = this.parts.find(({ config }) => config.id === id);
    if (!part) throw new Error(`There is no part "${id}" on the bench.`);
    return part;
  }

  private drive(pinName: string, drive: PinDrive): void {
    const pin = this.socket.pin(pinName);
    const driver = this.drivers.get(pin.name) ?? pin.attach('an outside source');
    this.drivers.set(pin.name, driver);
    if (drive === 'open') this.drives.delete(pin.name);
    else this.drives.set(pin.name, drive);
    applyPinDrive(driver, drive, this.socket.scheduler.now);
  }

  private add(written: PartConfig): void {
    if (this.parts.length === MOST_PARTS) throw new Error(`The bench has room for ${MOST_PARTS} parts.`);
    this.parts = [...this.parts, this.create(this.check(written, null))];
  }

  private change(old: Part<FullPartConfig>, written: PartConfig): void {
    const config = this.check(written, old);
    old.leads.unplug();
    const part = this.create(config);
    if (config.type === old.config.type) part.succeed?.(old);
    this.parts = this.parts.with(this.parts.indexOf(old), part);
  }

  private remove(part: Part): void {
    part.leads.unplug();
    this.parts = this.parts.filter((other) => other !== part);
  }

  private act(part: Part<FullPartConfig>, action: Action): void {
    const { id, type } = part.config;
    if (!kindOf(type).actions?.includes(action.type))
      throw new Error(`"${id}" is of type ${type}, which does not take "${action.type}".`);
    part.act!(action);
  }

  private check(written: PartConfig, replaced: Part | null): FullPartConfig {
    const config = checkPart(written);
    if (this.parts.some((part) => part !== replaced && part.config.id === config.id))
      throw new Error(`There is a part "${config.id}" already.`);
    for (const pin of pinsOf(config)) this.socket.pin(pin);
    return config;
  }

  private create(config: FullPartConfig): Part<FullPartConfig> {
    const leads = new Leads(this.socket, `the ${config.type} part "${config.id}"`);
    return kindOf(config.type).create(leads, config) as Part<FullPartConfig>;
  }
}
