import type { Circuit } from '../core/circuit.ts';
import { chainsOf } from './block-config.ts';
import { Block } from './block.ts';
import { Interconnect } from './interconnect.ts';
import { Runner } from './runner.ts';

/** The digital blocks and their interconnect. It groups the blocks into chains and hands each access to the right one. */
export class DigitalSystem {
  readonly blocks: readonly Block[];
  readonly interconnect: Interconnect;

  /** By block: the runner of a chain that would start there, and the runner that has the block now. */
  private readonly runners: readonly Runner[];
  private readonly owners: Runner[];

  constructor(private readonly circuit: Circuit) {
    this.blocks = Array.from({ length: 4 * circuit.part.digitalRows }, (_, index) => new Block(circuit, index));
    this.runners = this.blocks.map((block) => new Runner(circuit, block));
    this.owners = [...this.runners];
    for (const block of this.blocks) this.attach(block);
    circuit.registers.beforeReset.add(() => this.flush());
    circuit.registers.onReset.add(() => {
      for (const block of this.blocks) block.config = block.readConfig();
      for (const runner of this.runners) runner.stop();
      this.regroup();
    });
    this.interconnect = new Interconnect(circuit);
  }

  /** Brings every probe up to the present. */
  flush(): void {
    for (const runner of this.runners) runner.flush();
  }

  /** Makes the block's `match` net high while its DR0 equals the value; with null, leaves it low. */
  matchCount(index: number, value: number | null): void {
    const block = this.blocks[index];
    if (!block || block.matchValue === value) return;
    this.owners[index].catchUp();
    block.matchValue = value;
    if (value === null) block.match.set(0);
    this.owners[index].connect();
  }

  private attach(block: Block): void {
    const { owners } = this;
    const { index, dr0, dr1, dr2, cr0, cr1 } = block;
    const setUp = ['FN', 'IN', 'OU'].map((suffix) => this.circuit.registers.named(block.name + suffix));
    const act = (action: (runner: Runner) => void): void => {
      action(owners[index]);
      owners[index].refresh(true);
    };
    for (const register of [dr0, dr1, dr2, cr0, cr1, ...setUp]) register.beforeAccess(() => owners[index].catchUp());
    for (const register of [cr1, ...setUp]) register.onChange(() => this.reconfigure(block));

    dr0.onWrite((_, previous) => (dr0.value = previous));
    dr0.onRead(() => {
      act((runner) => runner.function.readDr0(block));
      return 0;
    });
    dr1.onWrite(() => act((runner) => runner.function.wroteDr1(block)));
    dr2.onWrite((_, previous) => act((runner) => runner.function.wroteDr2(block, previous)));
    dr2.onRead((value) => {
      act((runner) => runner.function.readDr2(block));
      return value;
    });

    const isHead = (): boolean => owners[index] === this.runners[index];
    cr0.shows(() => (isHead() ? owners[index].function.status() : cr0.value));
    cr0.onRead((value) => {
      if (isHead() && owners[index].function.readCr0()) owners[index].refresh(true);
      return value;
    });
    cr0.onWrite(() => {
      if (isHead()) owners[index].function.wroteCr0();
      owners[index].connect();
    });
  }

  private reconfigure(block: Block): void {
    block.config = block.readConfig();
    this.regroup();
    this.owners[block.index].connect();
  }

  /** Starts afresh the chains whose blocks or function have changed, and leaves the others running. */
  private regroup(): void {
    const chains = chainsOf(this.blocks.map((block) => block.config)).map((chain) =>
      chain.map(({ index }) => this.blocks[index]),
    );
    const changed = chains.filter((blocks) => {
      const { active, kind, chain } = this.runners[blocks[0].index];
      return !active || kind !== blocks[0].config.kind || chain.blocks.length !== blocks.length;
    });
    for (const { index } of changed.flat()) this.owners[index].catchUp();
    for (const blocks of changed) {
      for (const { index } of blocks) this.owners[index] = this.runners[blocks[0].index];
      for (const { index } of blocks.slice(1)) this.runners[index].stop();
    }
    for (const blocks of changed) this.runners[blocks[0].index].start(blocks);
  }
}
