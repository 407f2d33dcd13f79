import { expect, test } from 'vitest';
import { Gauges } from '../../../src/lab/explain/gauges.ts';
import { columnsView, describeBlock, rowsView } from '../../../src/lab/explain/views.ts';
import { rigWith } from './set-ups.ts';

/** From "CR0 CR1 CR2 CR3" in hex. */
const block = (name, bytes) =>
  Object.fromEntries(bytes.split(' ').map((byte, n) => [`${name}CR${n}`, parseInt(byte, 16)]));

/** AGND is 2.5 V and RefHi 3.8 V; every column samples at 1 MHz. */
const powered = (registers) => rigWith({ OSC_CR1: 0x50, ARF_CR: 0x07, ALT_CR0: 0x33, ...registers });

test.each([
  ['ACC00', 'FD 21 23 00', 'Buffer, gain 1'],
  ['ACC00', '1D 21 23 00', 'Amplifier, gain 8 about AGND'],
  ['ACC00', '0E 21 23 01', 'Amplifier, gain 48 about Vss'],
  ['ACC00', 'E5 21 23 00', 'Attenuator, gain 0.9375 about AGND'],
  ['ACC00', '3F 23 23 00', 'Inverting amplifier, gain −3 about AGND'],
  ['ACC00', '3D 21 23 02', 'Instrumentation amp, gain 4 with ACC01'],
  ['ACC00', '3A 61 03 00', 'Comparator, high above 1.25 V'],
  ['ACC00', '00 59 03 00', 'Comparator, high above RefHi, 3.80 V'],
  ['ACC00', '1D 7F 03 00', 'Comparator, low above 2.81 V, high below 2.19 V'],
  ['ACC00', '01 09 1C 00', 'Reference mux, RefHi to the bus'],
  ['ACC00', '1D 21 20 00', 'Amplifier, gain 8 about AGND, power off'],
  ['ACC00', '05 00 00 00', null],
  ['ASC10', '9F 40 A0 33', 'DAC, +31/32'],
  ['ASC10', 'B0 40 A0 33', 'DAC, −16/32'],
  ['ASC10', '38 00 20 33', 'Amplifier, gain −1.5'],
  ['ASC10', '81 00 00 23', 'Integrator, +1/32 a sample'],
  ['ASC10', '90 00 60 F3', 'ΔΣ modulator, gain +16/32'],
  ['ASD11', '2A 9A 60 0F', 'Comparator, high below 2.00 V'],
])('%s with %s is %s', (name, bytes, expected) => {
  expect(describeBlock(powered(block(name, bytes)).chip, name)).toBe(expected);
});

test.each([
  ['ASC10', '81 E1 16 2F', 'ASD20', '84 00 80 23', '10.24 kHz'],
  ['ASC10', 'A2 E2 0E 2F', 'ASD20', '92 00 80 23', '32.37 kHz'],
  ['ASC12', '81 01 00 27', 'ASD13', '8F 40 8B 23', '20.51 kHz'],
])('two integrators in a loop are a filter: %s %s', (first, firstBytes, second, secondBytes, corner) => {
  const { chip } = powered({ ...block(first, firstBytes), ...block(second, secondBytes) });
  expect(describeBlock(chip, second)).toBe(`Low-pass filter, −3 dB at ${corner}`);
});

test.each([
  ['DEC0', { DEC_CR3: 0x08, DEC0_CR: 0xab }, 'Decimator, sinc² filter, 64 samples a result'],
  ['SAR', { SADC_CR0: 0x09, SADC_CR1: 0x08, SADC_CR2: 0x08 }, '10-bit SAR ADC, 7 µs a conversion, free running'],
  ['MuxBus0', { MUX_CR1: 0x02, AMUX_CFG: 0x03 }, 'Left mux bus, precharged by VC1'],
  [
    'ACE00',
    { ACE00CR1: 0x69, ACE00CR2: 1, ACE_ADC0_CR: 0x25, ACE_ALT_CR0: 3 },
    'Single-slope ADC, column 4, high above ASE10',
  ],
])('%s is described', (name, registers, expected) => {
  expect(describeBlock(powered(registers).chip, name)).toBe(expected);
});

test.each([
  ['CY8C28403', 0, ['SAR']],
  ['CY8C24423A', 2, ['DEC0']],
  ['CY8C28413', 0, ['DEC0', 'DEC1', 'ACE00', 'ASE10', 'ACE01', 'ASE11', 'MuxBus0', 'MuxBus1', 'SAR']],
  ['CY8C29466', 4, ['DEC0']],
])('the %s shows what it has', (chip, columns, converters) => {
  const { picture } = columnsView(rigWith({}, { chip }).chip, null);
  expect(picture.columns).toHaveLength(columns);
  expect(picture.converters.map(({ name }) => name)).toEqual(converters);
});

test("the column's modulator bit shows on its type C block", () => {
  const { chip } = powered({ ...block('ASC10', '10 00 20 33'), AMD_CR0: 0x01 });
  expect(describeBlock(chip, 'ASC10')).toBe('Amplifier, gain 1, sign flipped by GOE1');
});

const AMPLIFIER_TO_PIN = { ...block('ACC00', '7E A1 23 00'), ABF_CR0: 0x08 };

test('an output pin is followed back to its amplifier, in both views', () => {
  const { chip } = powered(AMPLIFIER_TO_PIN);
  const expected = [
    'P0[3] is ABUS0, through its output buffer.',
    'ACC00 drives ABUS0.',
    'ACC00: Amplifier, gain 2 about Vss. From P0[1] (+) and Vss (R).',
  ];
  for (const view of [columnsView, rowsView])
    expect(view(chip, 'P0[3]').detail.steps.map(({ text }) => text)).toEqual(expected);
  expect(columnsView(chip, 'P0[1]').detail.path).toEqual(['P0[1]', 'ACC00', 'ABUS0', 'P0[3]']);
});

test.each([
  [{ ARF_CR: 0x03, ...block('ASC10', '9F 40 A0 33') }, 'ASC10', 'ARF_CR'],
  [block('ASC10', '9F 40 A0 30'), 'ASC10', 'ASC10CR3'],
  [{ ...block('ACC00', '3A 61 03 00'), ALT_CR0: 0 }, 'ACMP0', 'ALT_CR0'],
])('the register that stops it is named: %j', (registers, name, register) => {
  const { steps } = columnsView(powered(registers).chip, name).detail;
  expect(steps.filter(({ broken }) => broken)).toMatchObject([{ register }]);
});

test('an amplifier is flagged while it is driven to a rail, and for a while after', () => {
  const rig = powered(AMPLIFIER_TO_PIN);
  const gauges = new Gauges(rig.chip);
  const read = (volts, wallSeconds) => {
    rig.drive('P0[1]', volts).run(0.001);
    return gauges.read(['ACC00.out'], wallSeconds, 1)['ACC00.out'];
  };
  expect(read(1, 0)).toEqual({ state: 'analog', text: '2.00 V' });
  expect(read(3, 1).state).toBe('clipping');
  expect(read(1, 2).state).toBe('clipping');
  expect(read(1, 3.5).state).toBe('analog');
});

test('a voltage that jumps about shows its range, and its value once paused', () => {
  const rig = powered(AMPLIFIER_TO_PIN);
  const gauges = new Gauges(rig.chip);
  const texts = Array.from({ length: 12 }, (_, poll) => {
    rig.drive('P0[1]', poll % 2 ? 2 : 1).run(1e-5);
    return gauges.read(['ABUS0'], poll / 10, 1).ABUS0.text;
  });
  expect([texts[0], texts[11]]).toEqual(['2.00 V', '2.0–4.0']);
  expect(gauges.read(['ABUS0'], 1.2, 0).ABUS0.text).toBe('4.00 V');
});

test("an auto-zeroed DAC reads as its value in both of the clock's phases", () => {
  const rig = powered(block('ASC10', '90 40 A0 33'));
  const gauges = new Gauges(rig.chip);
  for (let quarter = 0; quarter < 4; quarter++) {
    rig.run(0.25e-6);
    expect(gauges.read(['ASC10.out'], 0, 0)['ASC10.out'].text).toBe('3.15 V');
  }
});
