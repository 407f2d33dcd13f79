import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { registerNamed } from '../../../src/chip/catalog/registers.ts';
import { callStack } from '../../../src/lab/debugger/call-stack.ts';
import { toTicks } from '../../../src/sim/time.ts';
import { SYSCLK } from '../../support/rig.ts';
import { Session } from '../support.ts';

/** The CPU starts at 3 MHz. */
const CYCLE = 8 * SYSCLK;

const program = (setUp = '') => `
count:   equ 0x10
pointer: equ 0x11
ticks:   equ 0x12
macro Twice
         inc  [0x20]
         inc  [0x20]
endm
         org  0
         jmp  start
         org  0x18
vector:  ljmp handler
         org  0x80
start:   mov  A, 0x80
         swap A, SP
         M8C_SetBank1
         mov  reg[PRT2DM0], 1
         mov  reg[PRT2DM1], 0xFE
         mov  reg[OSC_CR3], 255
         mov  reg[OSC_CR1], 0x30
         mov  reg[OSC_CR4], 1
         M8C_SetBank0
         mov  reg[PRT2DM2], 0xFE
         ${setUp}
loop:    inc  [count]
first:   call outer
pair:    Twice
toggle:  xor  reg[PRT2DR], 1
again:   jmp  loop

outer:   call inner
back:    ret
inner:   mov  X, 40
spin:    dec  X
         jnz  spin
done:    ret

handler: inc  [ticks]
leave:   reti
`;

const PLAIN = program();
/** VC3 interrupts every 1024 SYSCLKs, which is several times in each call of `inner`. */
const INTERRUPTED = program('mov reg[INT_MSK0], 0x80\n M8C_EnableGInt');

const watch = (address, on, length = 1) => ({ kind: 'watch', space: 'ram', address, length, on });

describe('breakpoints', () => {
  test('stop before the instruction, once a pass', () => {
    const session = new Session(PLAIN).breakOn('loop');
    for (const passes of [0, 1, 2]) {
      expect(session.run()).toMatchObject({ reason: 'breakpoint', breakpoint: { kind: 'address' } });
      expect([session.place, session.byte('count')]).toEqual(['loop', passes]);
    }
  });

  test('work by line, and at the reset vector', () => {
    const line = PLAIN.split('\n').findIndex((text) => text.startsWith('pair:')) + 1;
    const session = new Session(PLAIN).breakOn(
      { kind: 'line', file: 'main.asm', line },
      { kind: 'address', address: 0 },
    );
    expect([1, 2, 3].map(() => session.run() && session.place)).toEqual([0, 'pair', 'pair']);
  });

  test('leave no observer on the chip when there are none, or they are disabled', () => {
    const session = new Session(PLAIN, {}).breakOn({ kind: 'address', address: 0, disabled: true });
    const observers = new Set();
    session.lab.chip.findNet('P2[0]').probe(() => observers.add(session.lab.chip.cpu.observer.onStep));
    expect(session.run(0.03)).toBeNull();
    expect([...observers]).toEqual([null]);
  });

  test('on an interrupt stop at its vector, and on another do not', () => {
    const session = new Session(INTERRUPTED).breakOn({ kind: 'interrupt', name: 'GPIO' });
    expect(session.run(0.02)).toBeNull();
    for (const name of ['VC3', undefined]) {
      session.breakOn({ kind: 'interrupt', name }).run();
      expect(session.place).toBe('vector');
    }
  });

  test('on a pin stop at the write that makes the edge', () => {
    const session = new Session(PLAIN).runTo('loop').breakOn({ kind: 'edge', signal: 'P2[0]', edge: 'fall' });
    for (const passes of [2, 4]) {
      session.run();
      expect([session.place, session.byte('count')]).toEqual(['again', passes]);
    }
  });

  test('on a steady wave stop at the very tick of each edge', () => {
    const session = new Session(PLAIN).runTo('loop').breakOn({ kind: 'edge', signal: 'VC3', edge: 'rise' });
    const { wave } = session.lab.chip.findNet('VC3');
    const first = wave.nextRise(session.lab.now);
    expect([0, 1].map(() => session.run() && session.lab.now)).toEqual([first, first + 1024 * SYSCLK]);
  });

  test('a run that someone else stops says so', () => {
    const { lab } = new Session(PLAIN, {});
    lab.chip.scheduler.task(() => lab.chip.scheduler.stop()).schedule(1000);
    expect([lab.runUntil(2000), lab.now]).toEqual([{ reason: 'stopped' }, 1000]);
  });
});

describe('watchpoints', () => {
  const around = (instruction) =>
    new Session(`
        mov A, 0x40
        swap A, SP
        mov X, 0x10
        mov [0x30], 0x21
        mov A, 7
here:   ${instruction}
after:  jmp after`).runTo('here');

  test.each([
    ['mov [0x21], A', 0x21, ['write', 'change']],
    ['mov [0x21], 0', 0x21, ['write']],
    ['mov A, [X+0x11]', 0x21, ['read']],
    ['add [X+0x11], 1', 0x21, ['read', 'write', 'change']],
    ['cmp [0x21], 1', 0x21, ['read']],
    ['mov [0x21], [0x30]', 0x30, ['read']],
    ['swap A, [0x21]', 0x21, ['read', 'write', 'change']],
    ['mvi [0x30], A', 0x21, ['write', 'change']],
    ['mvi A, [0x30]', 0x21, ['read']],
    ['push A', 0x40, ['write', 'change']],
    ['pop A', 0x3f, ['read']],
    ['lcall after', 0x41, ['write', 'change']],
    ['mov reg[0x21], A', 0x21, []],
    ['mov A, 0x21', 0x21, []],
  ])('%s, with RAM %i watched', (instruction, address, expected) => {
    const tripped = ['read', 'write', 'change'].filter((on) =>
      around(instruction).breakOn(watch(address, on)).run(1e-4),
    );
    expect(tripped).toEqual(expected);
  });

  test('stop after the instruction, and name it', () => {
    const session = around('mov [0x21], A').breakOn(watch(0x20, 'change', 2));
    expect(session.run().by).toBe(session.address('here'));
    expect([session.place, session.cpu.ram[0x21]]).toEqual(['after', 7]);
  });

  test('wait for the last byte that a line writes, both ways', () => {
    const session = new Session(`
macro Add300
       add [0x21], 44
       nop
       adc [0x20], 1
       nop
endm
loop:  Add300
       jmp loop`).breakOn(watch(0x20, 'change', 2));
    const word = () => (session.cpu.ram[0x20] << 8) | session.cpu.ram[0x21];
    const values = Array.from({ length: 100 }, () => session.run() && word());
    expect(values).toEqual(values.map((_, i) => 300 * (i + 1)));
    expect(values.slice(1).map(() => session.runBack() && word())).toEqual(values.toReversed().slice(1));
  });

  test('follow the RAM page', () => {
    const paged = 'mov reg[CUR_PP], 2\n or F, 0x80\n mov [0x21], A';
    expect([0x021, 0x221].map((address) => around(paged).breakOn(watch(address, 'write')).run(1e-4)?.reason)).toEqual([
      undefined,
      'breakpoint',
    ]);
  });

  test('tell the register banks apart, but for a register that is in both', () => {
    const trips = (name, instruction) => {
      const session = around(instruction);
      const address = registerNamed(session.lab.chip.part, name).id;
      return session.breakOn({ ...watch(address, 'write'), space: 'register' }).run(1e-4) !== null;
    };
    expect(trips('PRT0DM0', 'mov reg[0], A')).toBe(false);
    expect(trips('PRT0DM0', 'M8C_SetBank1\n mov reg[X+0xF0], A')).toBe(true);
    expect(trips('CPU_SCR1', 'M8C_SetBank1\n or reg[CPU_SCR1], 0')).toBe(true);
  });

  test('see an interrupt push onto the stack', () => {
    const session = new Session(INTERRUPTED).runTo('spin').breakOn(watch(0x86, 'write'));
    session.run();
    expect(session.place).toBe('vector');
  });
});

describe.each([
  ['with no interrupts', PLAIN],
  ['among interrupts', INTERRUPTED],
])('stepping %s', (_, source) => {
  test('over, by line, goes round the loop and back again', () => {
    const session = new Session(source).runTo('loop');
    const round = ['first', 'pair', 'toggle', 'again', 'loop'];
    for (let pass = 0; pass < 8; pass++) expect(round.map(() => session.step('over', 'line'))).toEqual(round);
    for (let pass = 0; pass < 8; pass++)
      expect(round.map(() => session.stepBack('over', 'line'))).toEqual(['again', 'toggle', 'pair', 'first', 'loop']);
    expect(session.byte('count')).toBe(0);
  });

  test('into and out follow the calls, both ways', () => {
    const session = new Session(source).runTo('first');
    expect(['into', 'into', 'out', 'out'].map((kind) => session.step(kind, 'line'))).toEqual([
      'outer',
      'inner',
      'back',
      'pair',
    ]);
    expect(['into', 'into', 'out', 'out'].map((kind) => session.stepBack(kind, 'line'))).toEqual([
      'back',
      'done',
      'outer',
      'first',
    ]);
  });

  test('by instruction, each step back undoes one step', () => {
    const session = new Session(source).runTo('loop');
    const state = () => [session.lab.now, session.cpu.pc, session.cpu.x, session.cpu.sp, session.byte('ticks')];
    const visited = Array.from({ length: 120 }, () => [state(), session.step()][0]);
    expect(visited.map(() => [session.stepBack(), state()][1])).toEqual(visited.toReversed());
    expect(visited.some(([, pc]) => pc === session.address('handler'))).toBe(source === INTERRUPTED);
  });

  test('a breakpoint inside a call ends a step over it', () => {
    const session = new Session(source).runTo('first').breakOn('done');
    expect(session.step('over')).toBe('done');
    expect(session.breakOn().run(0.002)).toBeNull();
  });
});

test('stepping out needs a caller, and going back needs a history', () => {
  expect(() => new Session(PLAIN).runTo('loop').step('out')).toThrow('no caller');
  expect(() => new Session(PLAIN, {}).stepBack()).toThrow('no history');
});

test('the call stack shows calls and interrupts', () => {
  const session = new Session(INTERRUPTED).runTo('spin').runTo('leave');
  const { map } = session.lab.debugger;
  const frames = callStack(session.lab.chip.cpu, map).map(({ address, handler }) => [
    map.routineAt(address).name,
    handler,
  ]);
  expect(frames).toEqual([
    ['handler', true],
    ['inner', false],
    ['outer', false],
    ['start', false],
  ]);
});

describe('running back', () => {
  test('visits the same stops as running on, in reverse, and ends at the oldest moment', () => {
    const session = new Session(INTERRUPTED, { history: { spacingMs: 0.2 } });
    session.breakOn(
      'pair',
      watch(0x10, 'change'),
      { kind: 'interrupt' },
      { kind: 'edge', signal: 'P2[0]', edge: 'any' },
    );
    const stops = Array.from({ length: 40 }, () => [session.run(), session.lab.now]);
    expect(stops.slice(1).map(() => [session.runBack(), session.lab.now])).toEqual(stops.toReversed().slice(1));
    expect([session.runBack(), session.lab.now]).toEqual([{ reason: 'oldest' }, 0]);
  });

  test('a search gives way often, and one that is given up returns to where it began', () => {
    const session = new Session(PLAIN);
    const { lab } = session;
    lab.runUntil(toTicks(0.5));
    session.breakOn('start');
    lab.debugger.aimBack();
    for (let i = 0; i < 10; i++) expect(lab.debugger.searchOn()).toBeNull();
    lab.debugger.aim(null);
    expect([lab.now, lab.history.inPast]).toEqual([toTicks(0.5), false]);
  });
});

describe('the cause of an edge', () => {
  test('is the instruction that wrote the port', () => {
    const session = new Session(PLAIN).runTo('again');
    const edge = session.lab.now;
    session.run(0.01);
    expect(session.lab.debugger.goToCause('P2[0]', edge)).toEqual({
      kind: 'instruction',
      address: session.address('toggle'),
    });
    expect([session.place, session.lab.chip.findNet('P2[0]').level]).toEqual(['toggle', 0]);
    expect([session.step(), session.lab.now, session.lab.chip.findNet('P2[0]').level]).toEqual(['again', edge, 1]);
  });

  test('is not an instruction that ends at the same tick by chance', () => {
    const session = new Session(PLAIN).runTo('again');
    const edge = session.lab.now;
    session.run(0.001);
    expect(session.lab.debugger.goToCause('SYSCLK', edge)).toEqual({ kind: 'block' });
    expect(session.lab.now).toBe(edge);
  });

  test('is the block whose output reaches the pin', () => {
    const session = new Session(readFileSync(new URL('../history/everything.asm', import.meta.url), 'utf8')).runTo(
      'round',
    );
    session.breakOn({ kind: 'edge', signal: 'P1[0]', edge: 'rise' }).run();
    const edge = session.lab.now;
    session.breakOn().run(0.001);
    expect([session.lab.debugger.goToCause('P1[0]', edge), session.lab.now]).toEqual([
      { kind: 'block', through: 'GOO0' },
      edge,
    ]);
  });

  test('may be an input, or there may be no edge', () => {
    const session = new Session(PLAIN).runTo('first');
    const { lab } = session;
    lab.runUntil(lab.now + 5);
    const edge = lab.now;
    lab.apply({ type: 'register', id: registerNamed(lab.chip.part, 'PRT2DR').id, value: 1 });
    session.run(0.001);
    expect([edge, edge + 1].map((time) => lab.debugger.goToCause('P2[0]', time).kind)).toEqual(['input', 'unknown']);
  });
});

test('the profile gives each function its own cycles, once', () => {
  const session = new Session(PLAIN).runTo('loop');
  const { lab } = session;
  const began = lab.now;
  lab.debugger.setProfiling(true);
  for (let pass = 0; pass < 2; pass++) session.runTo('loop');
  lab.debugger.goTo(began);
  for (let pass = 0; pass < 3; pass++) session.runTo('loop');
  const rows = lab.debugger.profile
    .rows(lab.debugger.map)
    .map(({ name, ticks, calls }) => [name, ticks / CYCLE / 3, calls]);
  expect(rows).toEqual([
    ['inner', 4 + 40 * (4 + 5) + 8, 3],
    ['start', 7 + 11 + 7 + 7 + 9 + 5, 0],
    ['outer', 11 + 8, 3],
  ]);
});
