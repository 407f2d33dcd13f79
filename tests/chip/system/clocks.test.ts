import { describe, expect, it } from 'vitest';
import { Strength, railDrive } from '../../../src/sim/drive.ts';
import { Net } from '../../../src/sim/net.ts';
import { Wave } from '../../../src/sim/wave.ts';
import { Rig } from '../../support/rig.ts';

/** Every clock on its pin of port 0, and a CPU that toggles P1[7] every 14 cycles. */
function clocksOnPins(options) {
  return new Rig('again: xor reg[PRT1DR], 0x80\n jmp again', options).write({
    PRT0DM2: 0,
    PRT0DM1: 0,
    PRT0DM0: 255,
    PRT0GS: 255,
    OSC_GO_EN: 255,
    PRT1DM2: 111,
    PRT1DM1: 127,
    PRT1DM0: 128,
  });
}
const [CLK32K, CLK24M, SYSCLK, SYSCLKX2, VC1, VC2, VC3, SLEEP] = [0, 1, 2, 3, 4, 5, 6, 7].map((n) => `P0.${n}`);
const hertz = (rig, pin) => rig.chip.findNet(pin).wave?.hertz;

it('divides VC1, VC2 and VC3, and puts each clock on its global', () => {
  const rig = clocksOnPins().write({ OSC_CR1: 0x52, OSC_CR3: 9, OSC_CR4: 2 });
  const expected = [32_768, 24e6, 24e6, 48e6, 4e6, 4e6 / 3, 4e6 / 30];
  [CLK32K, CLK24M, SYSCLK, SYSCLKX2, VC1, VC2, VC3].forEach((pin, i) =>
    expect(hertz(rig, pin)).toBeCloseTo(expected[i]),
  );
  expect(rig.write({ OSC_CR4: 3 }).measure(VC3, 1e-5).hertz).toBeCloseTo(4.8e6);
  expect(hertz(rig.write({ OSC_CR2: 1 }), VC3)).toBeUndefined();
});

it.each([8, 4, 2, 1, 16, 32, 128, 256].map((divider, code) => [code, divider]))(
  'runs the CPU at speed %i from SYSCLK / %i',
  (code, divider) => {
    expect(clocksOnPins().write({ OSC_CR0: code }).measure('P1.7', 0.002).hertz).toBeCloseTo(24e6 / divider / 28);
  },
);

it('slows everything to a quarter with SLIMO, where the part has it', () => {
  expect(hertz(clocksOnPins().write({ CPU_SCR1: 0x10 }), SYSCLK)).toBe(6e6);
  expect(hertz(clocksOnPins({ chip: 'CY8C27443' }).write({ CPU_SCR1: 0x10 }), SYSCLK)).toBe(24e6);
});

it('runs faster with a larger IMO trim, and says that the other trims are not modelled', () => {
  const rig = clocksOnPins().write({ IMO_TR: 0x84, ILO_TR: 3 });
  expect(hertz(rig, SYSCLK)).toBeGreaterThan(24e6);
  expect(rig.warnings).toEqual([expect.stringContaining('ILO_TR is not modelled')]);
});

it.each([
  [0, 0, 64],
  [1, 0, 512],
  [2, 0, 4096],
  [3, 0, 32_768],
  [0, 1, 2 ** 16],
  [3, 1, 2 ** 19],
])('gives sleep period %i, extended %i, %i cycles', (code, extend, cycles) => {
  const rig = clocksOnPins().write({ OSC_CR0: (code << 3) | 7, OSC_CR2: extend << 4 });
  expect(rig.measure(SLEEP, (2.1 * cycles) / 32_768).hertz).toBeCloseTo(32_768 / cycles, 6);
});

describe('the crystal', () => {
  const select = (rig, allowed = true) => rig.write({ CPU_SCR1: allowed ? 4 : 0, RES_WDT: 0x38, OSC_CR0: 0x80 });

  it('takes over at the next sleep-timer event, and gives way at once', () => {
    const rig = select(clocksOnPins({ iloHertz: 64_000 }));
    expect(hertz(rig.run(0.0009), CLK32K)).toBe(64_000);
    expect(hertz(rig.run(0.0002), CLK32K)).toBe(32_768);
    expect(hertz(rig.write({ OSC_CR0: 0 }), CLK32K)).toBe(64_000);
  });

  it('is locked out by the first write to CPU_SCR1', () => {
    const rig = select(select(clocksOnPins({ iloHertz: 64_000 }), false));
    expect([hertz(rig.run(0.01), CLK32K), rig.peek('CPU_SCR1')]).toEqual([64_000, 0x08]);
  });

  it('stops CLK32K if it is missing', () => {
    const rig = select(clocksOnPins({ crystal: false })).run(0.01);
    expect([hertz(rig, CLK32K), rig.warnings]).toEqual([undefined, [expect.stringContaining('crystal')]]);
  });

  it('locks the PLL to 732 times its frequency', () => {
    const rig = select(clocksOnPins()).run(0.01).write({ OSC_CR0: 0xc0 }).run(0.0101);
    expect(rig.measure('P1.7', 0.01).hertz).toBeCloseTo((732 * 32_768) / 8 / 28, 1);
  });
});

describe('an external clock', () => {
  it('runs the chip from P1[4]', () => {
    const rig = clocksOnPins();
    const clock = new Net(rig.chip.scheduler, 'clock');
    clock.describe(Wave.at(0, 11_059_200));
    rig.driver('P1.4').follow(clock, railDrive(Strength.Part, 0), railDrive(Strength.Part, 1));
    expect(rig.write({ OSC_CR2: 4 }).measure('P1.7', 0.01).hertz).toBeCloseTo(11_059_200 / 8 / 28, 1);
    expect(hertz(rig, CLK24M)).toBe(24e6);
  });

  it('stops the CPU, and not the lab, if it is missing', () => {
    const rig = clocksOnPins().write({ OSC_CR2: 4 });
    const edges = rig.edges('P1.7');
    expect([rig.run(10).warnings, edges]).toEqual([[expect.stringContaining('SYSCLK has stopped')], []]);
  });
});
