import type { Register } from '../core/register.ts';
import type { ReadRegister } from './settings.ts';

/** A decoder's result. It notes which registers went into it, and decodes again only when one of those has changed. */
export class Decoded<Settings> {
  settings: Settings;

  private registers: Register[] = [];
  private values: number[] = [];
  private fresh = true;

  constructor(
    private readonly register: (name: string) => Register,
    private readonly decode: (read: ReadRegister) => Settings,
  ) {
    this.settings = this.run();
  }

  /** True the first time, and whenever the settings may have changed. */
  update(): boolean {
    const { registers, values, fresh } = this;
    this.fresh = false;
    for (let i = 0; i < registers.length; i++) {
      if (registers[i].value === values[i]) continue;
      this.settings = this.run();
      return true;
    }
    return fresh;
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
