import { BANK_1 } from '../../chip/catalog/registers.ts';
import type { Chip } from '../../chip/chip.ts';
import { FIRST_REGISTER, READ, WRITE, afterLastWrite, comingAccesses, placeOf } from './accesses.ts';
import type { Stop, Watchpoint } from './breakpoints.ts';
import type { SourceMap } from './source-map.ts';

const SSC = 0x00;

/** Works out what each instruction will touch before it runs, and reports it once it has. */
export class Watchpoints {
  /** A line of C writes a variable byte by byte. The stop waits for the last, so that no half-made value shows. */
  held: { stop: Stop; until: number } | null = null;

  /** By place, the kinds of access that some watchpoint is after. */
  private readonly wanted = new Uint8Array(FIRST_REGISTER + 2 * BANK_1);
  private readonly covered: { watchpoint: Watchpoint; places: number[] }[];
  private suspects: { watchpoint: Watchpoint; places: number[]; before: string }[] = [];
  private address = 0;
  private instructions = 0;
  private entering = false;

  constructor(
    private readonly chip: Chip,
    private readonly map: SourceMap,
    watchpoints: readonly Watchpoint[],
  ) {
    this.covered = watchpoints.map((watchpoint) => ({ watchpoint, places: this.placesOf(watchpoint) }));
    for (const { watchpoint, places } of this.covered)
      for (const place of places) this.wanted[place] |= accessTo(watchpoint);
  }

  /** Call before each activity of the CPU. */
  expect(): void {
    const { cpu } = this.chip;
    if (this.suspects.length > 0) this.suspects = [];
    const accesses = comingAccesses(cpu);
    for (let i = 0; i < accesses.length; i++) {
      const { how } = accesses[i];
      const place = placeOf(accesses[i], cpu);
      if (this.wanted[place] & how)
        this.suspect((watchpoint, places) => (accessTo(watchpoint) & how) !== 0 && places.includes(place));
    }
    // The SROM's routines write where their parameters tell them to.
    if (cpu.flash.read(cpu.state.pc) === SSC) this.suspect(({ on }) => on === 'change');
  }

  /** Call after it. */
  tripped(): Stop | null {
    if (this.suspects.length > 0) this.held ??= this.confirm();
    const { held } = this;
    if (held === null || held.until !== this.chip.cpu.state.pc) return null;
    this.held = null;
    return held.stop;
  }

  private confirm(): Watchpoints['held'] {
    const { cpu } = this.chip;
    const { state, vector } = cpu;
    // A stall or a reset may have come in between.
    if (this.entering ? state.pc !== vector : state.instructions === this.instructions) return null;
    const found = this.suspects.find(
      ({ watchpoint, places, before }) => watchpoint.on !== 'change' || this.contents(places) !== before,
    );
    if (!found) return null;
    const { watchpoint, places } = found;
    const line = watchpoint.on === 'change' && places.length > 1 ? this.map.lineAt(this.address) : undefined;
    return {
      stop: { reason: 'breakpoint', breakpoint: watchpoint, by: this.address },
      until: line && line === this.map.lineAt(state.pc) ? afterLastWrite(cpu, places, line.end) : state.pc,
    };
  }

  private suspect(test: (watchpoint: Watchpoint, places: number[]) => boolean): void {
    const { state, activity } = this.chip.cpu;
    this.address = state.pc;
    this.instructions = state.instructions;
    this.entering = activity === 'interrupt';
    for (const { watchpoint, places } of this.covered)
      if (test(watchpoint, places)) this.suspects.push({ watchpoint, places, before: this.contents(places) });
  }

  private contents(places: number[]): string {
    const { cpu, registers } = this.chip;
    return places
      .map((place) => (place < FIRST_REGISTER ? cpu.state.ram[place] : registers.byId[place - FIRST_REGISTER].peek()))
      .join();
  }

  private placesOf({ space, address, length }: Watchpoint): number[] {
    const { byId } = this.chip.registers;
    if (space === 'ram')
      return Array.from({ length: Math.min(length, this.chip.cpu.state.ram.length - address) }, (_, i) => address + i);
    // Some registers are in both banks.
    const watched = byId.slice(address, address + length);
    return byId.flatMap((register, id) => (watched.includes(register) ? [FIRST_REGISTER + id] : []));
  }
}

function accessTo({ on }: Watchpoint): number {
  return on === 'read' ? READ : WRITE;
}
