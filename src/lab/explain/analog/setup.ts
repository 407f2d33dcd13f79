import { decodeDecimator, decodeLimited, decodeMuxBus, decodeSar } from '../../../chip/analog/converter-settings.ts';
import {
  decodeColumn,
  decodeContinuous,
  decodeReferences,
  decodeSwitched,
  type ReadRegister,
} from '../../../chip/analog/settings.ts';
import { analogBlocksOf } from '../../../chip/analog/wiring.ts';
import type { PartSpec } from '../../../chip/catalog/parts.ts';
import type { Reader } from '../path.ts';

export type AnalogSetup = ReturnType<typeof readAnalogSetup>;
export type ColumnSetup = AnalogSetup['columns'][number];

const indexes = (length: number): number[] => Array.from({ length }, (_, index) => index);

/** Everything that the analog system's registers say, through the model's own decoders. */
export function readAnalogSetup(part: PartSpec, read: ReadRegister) {
  const specs = analogBlocksOf(part);
  // PSoC Designer writes CR0 of the continuous-time blocks that a project does not use.
  const isSetUp = (name: string): boolean => [1, 2, 3].some((n) => read(`${name}CR${n}`) !== 0);
  const columns = specs.continuous.map((spec) => {
    const continuous = { spec, settings: decodeContinuous(spec, read), setUp: isSetUp(spec.name) };
    const switched = specs.switched
      .filter(({ column }) => column === spec.column)
      .map((other) => ({ spec: other, settings: decodeSwitched(other, read), setUp: isSetUp(other.name) }));
    const comparators = [continuous, ...switched].filter(({ settings }) => settings.toComparatorBus);
    return {
      column: spec.column,
      settings: decodeColumn(part, spec.column, read),
      continuous,
      switched,
      comparators: comparators.map((block) => block.spec.name),
      clocked: switched.some(({ setUp }) => setUp) || comparators.length > 0,
    };
  });
  const decimators = indexes(part.decimators).map((index) => {
    const settings = decodeDecimator(part, index, read);
    // The older families have no enable bit, so a bit stream that is not gated for a counter is the only sign of use.
    const column = columns[settings.column ?? -1];
    const fed =
      column?.settings.gate === null && column.switched.some((block) => block.settings.reference === 'comparator');
    return { name: `DEC${index}`, settings, used: part.family === 'CY8C28xxx' ? settings.enabled : fed };
  });
  return {
    references: decodeReferences(read),
    columns,
    decimators,
    limited: specs.limited.map((spec) => {
      const settings = decodeLimited(part, spec, read);
      return { spec, settings, used: settings.powered || isSetUp(spec.name) };
    }),
    muxBuses: indexes(part.muxBuses).map((bus) => {
      const settings = decodeMuxBus(part, bus, read);
      const used = settings.staticPins.length + settings.switchedPins.length + settings.amps > 0;
      return { name: `MuxBus${bus}`, bus, settings, used };
    }),
    sar: part.sar ? decodeSar(part, read) : null,
  };
}

/** The digital nets that the analog system listens to. */
export function analogReaders({ columns, decimators, limited, muxBuses, sar }: AnalogSetup): Reader[] {
  const of = (name: string, used: boolean, nets: Record<string, string | null | false>): Reader[] =>
    Object.entries(used ? nets : {}).flatMap(([role, net]) => (net ? { net, name, role } : []));
  return [
    ...columns.flatMap(({ column, clocked, settings: { clock, gate, modulator } }) =>
      of(`column ${column}`, clocked, { clk: clock, gate, modulator }),
    ),
    ...decimators.flatMap(({ name, used, settings: { data, column, clock, rate, latch } }) =>
      of(name, used, { data, clk: column === null && clock, latch: rate === 0 && latch }),
    ),
    ...limited.flatMap(({ spec, used, settings: { clock, adc, modulator } }) =>
      of(`column ${spec.column}`, used, { clk: clock, modulator: !adc && modulator }),
    ),
    ...muxBuses.flatMap(({ name, used, settings: { clock, discharge } }) => [
      ...of(name, used, { clk: clock }),
      ...discharge.flatMap((net) => of(name, used, { discharge: net })),
    ]),
    ...of('SAR', sar?.enabled ?? false, { trigger: sar && sar.signal }),
  ];
}
