import { expect, test } from 'vitest';
import { Gauges } from '../../../src/lab/explain/gauges.ts';
import { PWM, rigWith } from './set-ups.ts';

test('a wave shows its frequency at full speed, and its level in slow motion', () => {
  const { chip } = rigWith(PWM);
  const gauges = new Gauges(chip);
  const level = chip.findNet('GOO4').level ? 'high' : 'low';
  expect(gauges.read(['GOO4'], 0, 1)).toEqual({ GOO4: { state: 'fast', text: '5.859 kHz' } });
  expect(gauges.read(['GOO4'], 0, 0)).toEqual({ GOO4: { state: level, text: '5.859 kHz' } });
  expect(gauges.read(['GOO4'], 0, 1e-4)).toEqual({ GOO4: { state: level, text: level } });
});

test('a net that is no longer read is let go, and an unknown name is left out', () => {
  const { chip } = rigWith(PWM);
  const gauges = new Gauges(chip);
  gauges.read(['GOO4'], 0, 1);
  expect(chip.findNet('GOO4').probed).toBe(true);
  expect(gauges.read(['nothing'], 10, 1)).toEqual({});
  expect(chip.findNet('GOO4').probed).toBe(false);
});
