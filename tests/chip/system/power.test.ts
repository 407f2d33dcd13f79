import { describe, expect, it } from 'vitest';
import { toSeconds } from '../../../src/sim/time.ts';
import { Rig } from '../../support/rig.ts';

const CYCLE = 1 / 32_768;
const BOOT = 0.0022;
const STRONG_P0 = 'mov reg[PRT0DM2], 0\n or F, 0x10\n mov reg[PRT0DM1], 0\n mov reg[PRT0DM0], 0xFF\n and F, 0xEF';
const supply = (rig, volts, battery = false) => (rig.machine.apply({ type: 'supply', volts, battery }), rig);
const restarted = (rig, seconds) => rig.runUntil(() => rig.cpu.pc === 0, seconds);

describe('sleep', () => {
  it('stops SYSCLK until the sleep timer wakes the chip, 75 to 105 µs later', () => {
    const rig = new Rig(`${STRONG_P0}
      mov reg[INT_MSK0], 0x40
again: mov reg[INT_VC], 0
      or reg[CPU_SCR0], 8
      mov reg[PRT0DR], 1
      mov reg[PRT0DR], 0
      jmp again`).run(0.003);
    const [timer, pin, clock] = [rig.edges('SLPINT'), rig.edges('P0.0'), rig.edges('VC1')];
    rig.run(64 * CYCLE);
    const latency = toSeconds(pin[0].time - timer[0].time) - 8 / 3e6;
    expect(latency).toBeGreaterThan(75e-6);
    expect(latency).toBeLessThan(105e-6);
    // One pass is 8 + 8 + 5 + 8 + 9 cycles of 8 SYSCLKs, with two edges each.
    expect(Math.abs(clock.length - 38 * 16)).toBeLessThanOrEqual(8);
  });

  it('runs the next instruction before the handler of the pin that woke it', () => {
    const rig = new Rig(`jmp start\n org 0x1C\n halt\n org 0x80
start: or F, 1\n or reg[CPU_SCR0], 8\n inc X\n inc X\n halt`);
    rig.drive('P0.0', 'low').write({ PRT0DM2: 0, PRT0IC1: 1, PRT0IE: 1, INT_MSK0: 0x20 }).run(5);
    expect(rig.chip.cpu.mode).toBe('sleeping');
    expect(rig.drive('P0.0', 'high').runToHalt().cpu).toMatchObject({ pc: 0x1c, x: 1 });
  });
});

describe('the watchdog', () => {
  const start = 'tst reg[CPU_SCR0], 0x20\n jnz reset\n mov [9], 7\n and reg[CPU_SCR0], 0xEF\n mov reg[RES_WDT], 0x38';

  it('resets at the third sleep period, after a HALT too, and leaves WDRS', () => {
    const rig = new Rig(`${start}\n halt\nreset: jmp reset`).runToHalt();
    const cleared = rig.seconds;
    expect(Math.abs(restarted(rig).seconds - cleared - (3 * 64 + 2) * CYCLE - BOOT)).toBeLessThan(CYCLE);
    expect([rig.peek('CPU_SCR0'), rig.ram(9), rig.warnings]).toEqual([
      0x20,
      [0],
      [expect.stringContaining('watchdog')],
    ]);
  });

  it('keeps the RAM with IRAMDIS', () => {
    const rig = new Rig(`mov reg[CPU_SCR1], 1\n${start}\n halt\nreset: jmp reset`).runToHalt();
    expect(restarted(rig).ram(9)).toEqual([7]);
  });

  it('is off until PORS is cleared, and quiet while it is fed', () => {
    expect(new Rig().run(1).warnings).toEqual([]);
    expect(new Rig(`${start}\nreset: mov reg[RES_WDT], 0\n jmp reset`).run(1).warnings).toEqual([]);
  });

  it('stays on the ILO with WDR32_SE', () => {
    const rig = new Rig(`${start}\nreset: jmp reset`, { crystal: false });
    rig.write({ CPU_SCR1: 4, OSC_CR0: 0x80, OSC_CR2: 8 }).run(0.007);
    expect(rig.peek('CPU_SCR0')).toBe(0x20);
  });
});

describe('resets', () => {
  it('from power-on take 512 cycles of the ILO and the boot', () => {
    expect(new Rig().seconds).toBeCloseTo(512 * CYCLE + BOOT, 6);
  });

  it('from XRES take 8, and leave PORS and every register at its reset value', () => {
    const rig = new Rig(`${STRONG_P0}\n mov reg[CPU_SCR0], 0\n halt`).runToHalt();
    const start = rig.seconds;
    rig.machine.apply({ type: 'reset', kind: 'xres' });
    expect(Math.abs(restarted(rig).seconds - start - 8 * CYCLE - BOOT)).toBeLessThan(CYCLE);
    expect(['CPU_SCR0', 'PRT0DM0', 'PRT0DM2'].map((name) => rig.peek(name))).toEqual([0x10, 0, 0xff]);
  });

  it('from a brown-out last until Vdd is back above 2.91 V', () => {
    const rig = supply(new Rig().write({ TMP_DR0: 1 }), 2.85).run(0.01);
    expect(rig.peek('TMP_DR0')).toBe(1);
    expect(supply(rig, 2.8).run(0.01).chip.cpu.mode).toBe('reset');
    expect(supply(rig, 2.9).run(0.01).chip.cpu.mode).toBe('reset');
    expect(supply(rig, 2.95).run(0.001).chip.cpu.mode).toBe('running');
    expect([rig.peek('TMP_DR0'), rig.peek('CPU_SCR0'), rig.warnings]).toEqual([
      0,
      0x10,
      [expect.stringContaining('brown-out')],
    ]);
  });

  it('follow from asking for a 5 V reset level at 3.3 V', () => {
    const rig = new Rig(undefined, { supply: 3.3 }).write({ VLT_CR: 0x20 });
    expect(rig.warnings).toEqual([expect.stringContaining('Vdd is 3.3 V, and PORLEV asks for 4.55 V')]);
  });
});

describe('the supply monitor', () => {
  it.each([2.92, 3.02, 3.13, 4.0, 4.48, 4.64, 4.73, 4.81].map((volts, code) => [code, volts]))(
    'at level %i interrupts below %d V',
    (code, volts) => {
      const rig = new Rig().write({ VLT_CR: code });
      expect(supply(rig, volts + 0.01).peek('INT_CLR0') & 1).toBe(0);
      expect([supply(rig, volts - 0.01).peek('INT_CLR0') & 1, rig.peek('VLT_CMP')]).toEqual([1, 0b110]);
    },
  );

  it('throttles the CPU back to 3 MHz', () => {
    const rig = new Rig().write({ OSC_CR0: 3, VLT_CR: 0x0f });
    expect([rig.chip.clocks.cpuHertz, supply(rig, 4.7).chip.clocks.cpuHertz]).toEqual([24e6, 3e6]);
  });

  it('looks only now and then in sleep', () => {
    const rig = new Rig('or reg[CPU_SCR0], 8').write({ VLT_CR: 7, ECO_TR: 0x40 }).run(0.001);
    expect(supply(rig, 4).run(0.001).peek('INT_CLR0') & 1).toBe(0);
    expect(rig.run(1024 * CYCLE).peek('INT_CLR0') & 1).toBe(1);
  });
});

describe('the pump', () => {
  it('lifts a cell to the level in VM, down to 0.9 V, but needs 1.2 V to start', () => {
    const rig = new Rig(undefined, { supply: 1.5, battery: true });
    expect([rig.chip.vdd.value, rig.write({ VLT_CR: 7 }).chip.vdd.value]).toEqual([3.02, 5]);
    const modes = [1.0, 0.8, 1.1, 1.2].map((volts) => supply(rig, volts, true).run(0.05).chip.cpu.mode);
    expect(modes).toEqual(['running', 'reset', 'reset', 'running']);
  });
});
