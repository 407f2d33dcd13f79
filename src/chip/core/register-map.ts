import { hex } from '../../sim/format.ts';
import { Listeners } from '../../sim/listeners.ts';
import type { Warnings } from '../../sim/warnings.ts';
import type { PartSpec } from '../catalog/parts.ts';
import { BANK_1, isFamilyRegister, registerAt, registerNamed } from '../catalog/registers.ts';
import { Register } from './register.ts';

/** Both register banks of one part. */
export class RegisterMap {
  /** By id: bank << 8 | address. */
  readonly byId: readonly Register[];
  readonly beforeReset = new Listeners();
  /** Called when every register has its reset value, in the order the models were built. */
  readonly onReset = new Listeners();

  constructor(
    private readonly part: PartSpec,
    private readonly warnings: Warnings,
  ) {
    const byId: Register[] = [];
    for (let id = 0; id < 2 * BANK_1; id++) {
      const spec = registerAt(part, id);
      byId.push(spec ? (byId[spec.id] ?? new Register(spec)) : this.vacancy(id));
    }
    this.byId = byId;
  }

  /** By name or alias. For one that the part lacks, a stand-in that firmware cannot reach. */
  named(name: string): Register {
    const spec = registerNamed(this.part, name);
    return spec ? this.byId[spec.id] : new Register(null);
  }

  reset(): void {
    this.beforeReset.notify();
    for (const register of this.byId) register.value = register.spec?.reset ?? 0;
    this.onReset.notify();
  }

  private vacancy(id: number): Register {
    const place = `${id >> 8},${hex(id & 0xff)}h`;
    const warn = (access: string): void =>
      this.warnings.add(
        `register:${place}`,
        `Register ${place} is ${access}, but the ${this.part.name} has none there.`,
      );
    // Generated start-up code sets up the whole family's registers, so only their use shows a mistake.
    const setUpByDesigner = isFamilyRegister(this.part, id);
    return new Register(null)
      .onWrite((written) => {
        if (written !== 0 && !setUpByDesigner) warn('written');
      })
      .onRead(() => {
        warn('read');
        return 0;
      });
  }
}
