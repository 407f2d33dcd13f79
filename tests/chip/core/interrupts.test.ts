import { expect, it } from 'vitest';
import { Rig, SYSCLK } from '../../support/rig.ts';

/** Each handler logs its vector, and `main` runs with software posting allowed. */
function program(main, vectors = [0x18, 0x1c, 0x7c]) {
  const handlers = vectors.map((vector) => `org ${vector}\n ljmp at${vector}`).join('\n');
  const bodies = vectors.map((vector) => `at${vector}: mov A, ${vector}\n mvi [0], A\n reti`).join('\n');
  return `jmp start\n${handlers}\n org 0x80\n${bodies}
start: mov [0], 0x10
    mov A, 0x80
    swap A, SP
    mov reg[INT_MSK3], 0x80
    ${main}`;
}

it('serves the lowest vector first, and the next at once after RETI', () => {
  const rig = new Rig(program('mov reg[INT_CLR0], 0x60\n mov reg[INT_MSK0], 0x60\n or F, 1\n nop\n halt')).runToHalt();
  expect(rig.ram(0x10, 3)).toEqual([0x1c, 0x7c, 0]);
});

it('has the sleep vector at 64h on the older families', () => {
  const source = program('mov reg[INT_CLR0], 0x40\n mov reg[INT_MSK0], 0x40\n or F, 1\n nop\n halt', [0x64]);
  expect(new Rig(source, { chip: 'CY8C29466' }).runToHalt().ram(0x10)).toEqual([0x64]);
});

it('runs one more instruction after GIE is set, and takes 13 cycles to enter', () => {
  const rig = new Rig(program('mov reg[INT_CLR0], 0x20\n mov reg[INT_MSK0], 0x20\n or F, 0xC1\n inc X\n inc X\n halt'));
  rig.runUntil(() => rig.chip.cpu.activity === 'interrupt');
  const start = rig.chip.now;
  rig.step();
  expect([rig.cpu.x, rig.cpu.pc, rig.cpu.f, rig.chip.now - start]).toEqual([1, 0x1c, 0, 13 * 8 * SYSCLK]);
  expect([rig.ram(0x82), rig.chip.cpu.handler.vector]).toEqual([[0xc1], 0x1c]);
  expect(rig.runToHalt().chip.cpu.handler.vector).toBe(0);
});

it('clears on a 0, and posts on a 1 only with ENSWINT', () => {
  const rig = new Rig().write({ INT_CLR1: 0xff });
  expect(rig.peek('INT_CLR1')).toBe(0);
  expect(rig.write({ INT_MSK3: 0x80, INT_CLR1: 0x0f }).write({ INT_CLR1: 0 }).peek('INT_CLR1')).toBe(0x0f);
  expect(rig.write({ INT_MSK3: 0, INT_CLR1: 0xfa }).peek('INT_CLR1')).toBe(0x0a);
});

it('shows the best pending vector in INT_VC, and clears everything on a write to it', () => {
  const rig = new Rig().write({ INT_MSK3: 0x80, INT_CLR1: 0x0e });
  expect(rig.read('INT_VC')).toBe(0);
  expect(rig.write({ INT_MSK1: 0x0c }).read('INT_VC')).toBe(0x28);
  expect(rig.write({ INT_VC: 0x55 }).peek('INT_CLR1')).toBe(0);
});

it('posts VC3 once a period', () => {
  const source = `jmp start\n org 0x18\n inc [0]\n reti\n org 0x80
start: mov A, 0x80\n swap A, SP\n mov reg[INT_VC], 0\n mov reg[INT_MSK0], 0x80\n or F, 1\nidle: jmp idle`;
  // 24 MHz / 16 / 150 = 10 kHz
  const rig = new Rig(source).write({ OSC_CR1: 0xf0, OSC_CR4: 1, OSC_CR3: 149 });
  expect(rig.run(0.01005).ram(0)).toEqual([100]);
});

it('warns of an interrupt with no handler', () => {
  const rig = new Rig(program('mov reg[INT_CLR1], 1\n mov reg[INT_MSK1], 1\n or F, 1\nidle: jmp idle')).runToHalt();
  expect(rig.warnings).toEqual([expect.stringMatching(/DBC00 interrupt has no handler.*20h/)]);
});
