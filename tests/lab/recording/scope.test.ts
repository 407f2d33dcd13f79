import { describe, expect, it, vi } from 'vitest';
import { toSeconds, toTicks } from '../../../src/sim/time.ts';
import { labFor } from '../support.ts';
import { Viewer, exampleLab } from './support.ts';

/** 24 MHz / 16 / 256. */
const PWM_PERIOD = toTicks(4096 / 24e6);
const SINE = { sine: '1kHz', amplitude: '1V', offset: '2.5V' };

const view = (id, probes?) => new Viewer(exampleLab(id), probes);
const idle = (probes?) => new Viewer(labFor('idle: jmp idle'), probes);

describe('the lanes', () => {
  it('are the pins and block outputs that move, with their history from power-on', () => {
    const viewer = view('two-pwms').runTo(0.05);
    expect(viewer.laneIds).toEqual(['P1[4]', 'P1[5]', 'DBC00.out', 'DBC01.out']);
    expect(viewer.frame(0, 0.05).pictures.get('P1[4]').outline.times[0]).toBe(0);
    expect(viewer.survey().roles.get('P1[4]').word).toBe('PWM8');
  });

  it('leave out what the programming pins do during a reset', () => {
    const viewer = idle().runTo(0.005);
    viewer.lab.apply({ type: 'add-part', part: { id: 'up', type: 'pull-up', pin: 'P1.1' } });
    expect(viewer.laneIds).toEqual([]);
    expect(viewer.runTo(0.2).laneIds).toEqual([]);
  });

  it("have an LCD's lines as one bus", () => {
    expect(
      view('lcd-clock')
        .runTo(0.3)
        .laneIds.filter((id) => id.startsWith('P2')),
    ).toEqual(['P2']);
  });

  it('start with the chosen ones in any spelling, skip the removed ones, and name the unknown', () => {
    const viewer = view('two-pwms', { signals: ['vc1', 'p1_5', 'P1', 'nonsense'], hidden: ['DBC00.out'] }).runTo(0.05);
    expect(viewer.laneIds).toEqual(['VC1', 'P1[5]', 'P1', 'P1[4]', 'DBC01.out']);
    expect(viewer.survey().unknown).toEqual(['nonsense']);
  });

  it('get a past, and the recorded future, when they are added late', () => {
    const [early, late] = [view('prs-noise', { signals: ['GOE0'] }), view('prs-noise')];
    const lateOutline = () => late.frame(0.024, 0.002).pictures.get('GOE0').outline;
    const { outline } = early.runTo(0.026).frame(0.024, 0.002).pictures.get('GOE0');
    expect(outline.values.length).toBeGreaterThan(4);
    // With the computer's clock stopped, the only checkpoint is at power-on and no replay runs out of time.
    vi.spyOn(performance, 'now').mockReturnValue(0);
    late.runTo(0.026).lab.history.goTo(toTicks(0.025));
    late.probes.signals.push('GOE0');
    expect(lateOutline()).toEqual(outline);
    vi.restoreAllMocks();
    expect([late.lab.now, late.lab.history.end]).toEqual([toTicks(0.025), toTicks(0.026)]);
  });

  it('stop recording an inner net once it is not wanted', () => {
    const viewer = view('two-pwms', { signals: ['GOO4'] });
    expect(viewer.lab.chip.findNet('GOO4').probed).toBe(true);
    viewer.scope.connect({ signals: [] });
    expect(viewer.lab.chip.findNet('GOO4').probed).toBe(false);
  });

  it("let an analog pin's logic level be shown beside its voltage, or in its place", () => {
    const viewer = idle({ signals: ['P0.1', 'P0.1.v'] });
    viewer.lab.apply({ type: 'drive', pin: 'P0.1', drive: SINE });
    expect(viewer.runTo(0.03).laneIds).toEqual(['P0[1]', 'P0[1].v']);
    viewer.probes = { signals: ['P0.1'], hidden: ['P0[1].v'] };
    expect(viewer.laneIds).toEqual(['P0[1]']);
  });

  it('show an analog pin as its voltage, and measure it', () => {
    const viewer = idle({ signals: ['P0.1'] });
    viewer.lab.apply({ type: 'drive', pin: 'P0.1', drive: SINE });
    expect(viewer.runTo(0.05).laneIds).toEqual(['P0[1].v']);
    const { min, max, mean, timing } = viewer.frame(0.04, 0.0045).readouts.get('P0[1].v').levels;
    expect([min, max, mean, toSeconds(timing.period) * 1000]).toEqual(
      [1.5, 3.5, 2.5, 1].map((it) => expect.closeTo(it, 1)),
    );
  });

  it('show which interrupt is being served', () => {
    const SLEEP_VECTOR = 0x7c;
    const { values } = view('switch-follower').runTo(0.3).frame(0, 0.3).pictures.get('Interrupts').outline;
    expect(values.slice(0, 3)).toEqual([0, SLEEP_VECTOR, 0]);
  });
});

describe('the time scale', () => {
  const scaleOf = (viewer) => viewer.survey().timeScale;

  it('shows a few periods of a PWM, standing still', () => {
    const viewer = view('two-pwms').runTo(0.05);
    const { span, trigger } = scaleOf(viewer);
    expect(span).toBe(4 * PWM_PERIOD);
    const [first, second] = [0.0512, 0.0731].map((time) =>
      viewer.runTo(time).frame(null, toSeconds(span), { trigger }),
    );
    expect((second.from - first.from) % PWM_PERIOD).toBe(0);
    expect(second.from + span).toBeLessThanOrEqual(second.now);
    expect(second.readouts.get('DBC00.out').timing).toMatchObject({ period: PWM_PERIOD, high: PWM_PERIOD / 4 });
  });

  it('shows a few flashes of an LED', () => {
    expect(toSeconds(scaleOf(view('switch-follower').runTo(1.2)).span)).toBeCloseTo(4 / 4, 1);
  });

  it('shows the whole of a serial message, and not its baud clock', () => {
    const viewer = view('serial-shell').runTo(0.2);
    const { span, trigger } = scaleOf(viewer);
    const { words } = viewer.frame(null, toSeconds(span), { trigger }).pictures.get('UART P2[7]');
    expect(words.map(({ short }) => short).join('')).toMatch(/^PSoC 1 shell.*> $/);
  });
});

describe('a trigger', () => {
  /** P0[0] is high from 30 to 40 ms and from 50 to 60 ms. */
  function firesAt(on, armedAt?) {
    const viewer = idle();
    for (const [index, drive] of ['high', 'low', 'high', 'low'].entries())
      viewer.runTo(0.03 + index / 100).lab.apply({ type: 'drive', pin: 'P0.0', drive });
    const trigger = { signal: 'P0[0]', on, armedAt: armedAt && toTicks(armedAt) };
    const { triggeredAt } = viewer.runTo(0.1).frame(null, 0.01, { trigger });
    return triggeredAt && toSeconds(triggeredAt);
  }

  it('repeats on the last event that has a full view after it', () => {
    expect(['rising', 'falling', 'edge', 'high', 'low'].map((on) => firesAt(on))).toEqual([
      0.05, 0.06, 0.06, 0.06, 0.091,
    ]);
  });

  it('fires once, on the first event after it was armed', () => {
    const times = ['rising', 'falling', 'edge', 'high', 'low'].map((on) => firesAt(on, 0.035));
    expect(times).toEqual([0.05, 0.04, 0.04, 0.035, 0.04]);
    expect(firesAt('rising', 0.055)).toBeNull();
  });

  it('takes a voltage at its threshold', () => {
    const viewer = idle();
    viewer.lab.apply({ type: 'drive', pin: 'P0.1', drive: SINE });
    const trigger = { signal: 'P0[1].v', on: 'falling', volts: 3, armedAt: toTicks(0.02) };
    // The sine falls through half its amplitude at 150°.
    expect(toSeconds(viewer.runTo(0.03).frame(null, 0.001, { trigger }).triggeredAt) * 1000).toBeCloseTo(
      20 + 150 / 360,
      1,
    );
  });
});

describe('the scope', () => {
  it('finds the edges on either side of a tick, within the recording', () => {
    const { scope, lab } = view('two-pwms').runTo(0.05);
    const find = (time, direction) => scope.findEdge(['P1[4]'], time, direction, { from: 0, to: lab.now });
    const edge = find(toTicks(0.04), 1);
    expect(find(find(edge, 1), 1) - edge).toBe(PWM_PERIOD);
    expect([find(edge, -1), find(lab.now, 1), find(toTicks(0.001), -1)]).toEqual([edge, null, null]);
  });

  it('exports a range as VCD, and says where it had to stop', () => {
    const viewer = view('two-pwms', { signals: ['SYSCLK'] }).runTo(0.05);
    const [clock, pin] = viewer.survey().lanes;
    const whole = viewer.scope.exportVcd([pin], toTicks(0.03), toTicks(0.03) + 10 * PWM_PERIOD, 1e6);
    expect([whole.cutAt, whole.pieces.join('').match(/^[01]A$/gm).length]).toEqual([null, 1 + 20]);
    const cut = viewer.scope.exportVcd([clock], 0, Infinity, 1e5);
    expect(cut.cutAt).toBeLessThan(toTicks(0.05));
    expect(cut.pieces.join('').length).toBeLessThan(2e5);
  });
});
