import type { PartConfig } from '../../bench/catalog.ts';
import { readBytes, readVolts } from '../../bench/values.ts';
import type { Input } from '../../lab/machine.ts';
import { memoryAt, registerId } from '../memory.ts';
import { RESET_SECONDS, type StepName } from '../schema/steps.ts';
import { readSeconds, type Steps } from './context.ts';

type CpuRegister = Extract<Input, { type: 'cpu' }>['register'];

/** The steps that change the chip's surroundings, or reach into it as a debugger would. */
export const STIMULI = {
  wait: (time, { pilot }) => pilot.run(readSeconds(time)),
  drive(pins, { lab }) {
    for (const [pin, drive] of Object.entries(pins)) lab.apply({ type: 'drive', pin, drive });
  },
  reset(kind, { lab, pilot }) {
    lab.apply({ type: 'reset', kind });
    pilot.run(RESET_SECONDS);
  },
  vdd: (volts, { lab }) => lab.apply({ type: 'supply', volts: readVolts(volts) }),
  battery: (volts, { lab }) => lab.apply({ type: 'supply', volts: readVolts(volts), battery: true }),
  temperature: (celsius, { lab }) => lab.apply({ type: 'temperature', celsius }),

  'add-part': (part, { lab }) => lab.apply({ type: 'add-part', part: part as PartConfig }),
  'change-part': ({ part, to }, { lab }) => lab.apply({ type: 'change-part', id: part, part: to as PartConfig }),
  'remove-part': (id, { lab }) => lab.apply({ type: 'remove-part', id }),

  'set-memory'({ ram, flash, bytes }, { lab }) {
    const type = ram === undefined ? 'flash' : 'ram';
    const start = ram ?? flash!;
    const values = readBytes(bytes);
    memoryAt(lab.chip, type, start, values.length);
    values.forEach((value, offset) => lab.apply({ type, address: start + offset, value }));
  },
  'set-registers'(registers, { lab }) {
    for (const [name, value] of Object.entries(registers))
      lab.apply({ type: 'register', id: registerId(lab.chip, name), value });
  },
  'set-cpu'(registers, { lab }) {
    for (const [name, value] of Object.entries(registers))
      lab.apply({ type: 'cpu', register: name as CpuRegister, value });
  },
} satisfies Partial<Steps<StepName>>;
