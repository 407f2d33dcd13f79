import type { Register } from '../core/register.ts';
import type { ReadRegister } from './settings.ts';

/** A decoder's result. It notes which registers went into it, and decodes again only when one of those has changed. */
export class Decoded<Settings> {
  settings: Settings;

  private registers: Register[] = [];
  private values: number[] = [];
  /** The settings as they were at the last update, as text. */
  private known = '';

  constructor(
    private readonly register: (name: string) => Register,
    private readonly decode: (read: ReadRegister) => Settings,
  ) {
    this.settings = this.run();
  }

  /** True the first time, and whenever the settings have changed. */
  update(): boolean {
    const { registers, values, known } = this;
    if (known !== '' && registers.every(({ value }, i) => value === values[i])) return false;
    this.settings = this.run();
    this.known = JSON.stringify(this.settings);
    return this.known !== known;
  }

  private run(): Settings {
    const registers: Register[] = (this.registers = []);
    const values: number[] = (this.values = []);
    return this.decode((name) => {
      const register = this.register(name);
      registers.push(register);
      values.push(register.value);
      return register.value;
    });
  }
}
