import { usesB } from '../../../sim/lookup-table.ts';
import { pathThrough, type Edge } from '../path.ts';
import type { Detail, Step } from '../step.ts';
import { LUT_NAMES, listed } from '../words.ts';
import type { ColumnPicture, ColumnsPicture } from './columns-picture.ts';
import { isReference, ownerOf, type Unit } from './meaning.ts';

export function unitsOf({ columns, converters }: ColumnsPicture): Unit[] {
  return [...columns.flatMap(({ blocks }) => blocks), ...converters];
}

/** "Amplifier, gain 8 about AGND". */
export function unitInOneLine({ title, facts, state }: Unit): string {
  return state === 'unused' ? 'not set up' : [title, ...facts, ...(state === 'off' ? ['power off'] : [])].join(', ');
}

/** Between blocks, buses and pins, by their names. */
export function analogEdges(picture: ColumnsPicture): Edge[] {
  const join = (from: readonly string[], to: readonly string[]): Edge[] =>
    from.flatMap((one) => to.map((other) => ({ from: one, to: other })));
  return [
    ...unitsOf(picture)
      .filter(({ state }) => state !== 'unused')
      .flatMap(({ name, inputs, outputs }) => [
        ...join(
          inputs.map(({ node }) => ownerOf(node)),
          [name],
        ),
        ...join([name], outputs),
      ]),
    ...picture.columns.flatMap(({ analogBus, comparatorBus }) => [
      ...join(analogBus.drivers, [analogBus.node]),
      ...join([analogBus.node], analogBus.output === 'off' ? [] : [analogBus.pin]),
      ...join([...comparatorBus.drivers, ...comparatorBus.others], [comparatorBus.net]),
      ...join([comparatorBus.net], comparatorBus.ends),
    ]),
  ];
}

/** The steps from a block, bus, reference or output pin back to the inputs that it depends on. */
export function analogSteps(picture: ColumnsPicture, start: string): Step[] {
  const edges = analogEdges(picture);
  const names = new Set([start]);
  for (const name of names) for (const { from, to } of edges) if (to === name && !isReference(from)) names.add(from);
  return [...names].flatMap((name) => stepsOf(picture, name));
}

export function columnsDetail(picture: ColumnsPicture, name: string, own: readonly Step[], probes: string[]): Detail {
  const edges = analogEdges(picture);
  const ends = edges.flatMap(({ from, to }) => (from === name ? to : []));
  const onward = ends.length === 0 ? [] : [step(null, `${name} goes to ${listed([...new Set(ends)])}.`)];
  return {
    title: name,
    steps: [...own, ...analogSteps(picture, name), ...onward],
    path: [...pathThrough(edges, [name])],
    probes,
  };
}

function step(signal: string | null, text: string, register?: string, broken = false): Step {
  return { signal, text, register, broken, depth: 0 };
}

function stepsOf(picture: ColumnsPicture, name: string): Step[] {
  const unit = unitsOf(picture).find((other) => other.name === name);
  const reference = picture.references.find(({ node }) => node === name);
  if (unit) return unitSteps(unit, picture);
  if (reference) return [step(name, `${name} is ${reference.making}.`, 'ARF_CR')];
  return picture.columns.flatMap((column) => columnSteps(column, name));
}

function unitSteps(unit: Unit, { power, columns }: ColumnsPicture): Step[] {
  const { name, signal, state, inputs, register, powerRegister } = unit;
  if (state === 'unused') return [step(signal, `${name} is not set up.`, register)];
  const sources = inputs.map(({ role, node }) => `${ownerOf(node)} (${role})`);
  const text = `${name}: ${unitInOneLine({ ...unit, state: 'on' })}.${sources.length ? ` From ${listed(sources)}.` : ''}`;
  if (state === 'on') return [step(signal, text, register)];
  const row = Math.max(-1, ...columns.map(({ blocks }) => blocks.indexOf(unit)));
  const starved = row === 0 ? power === 'off' : row > 0 && power !== 'on';
  const cause = starved ? 'ARF_CR' : powerRegister;
  return [step(signal, text, register), step(null, `${name} has no power: see PWR in ${cause}.`, cause, true)];
}

function columnSteps({ column, analogBus, comparatorBus }: ColumnPicture, name: string): Step[] {
  const driven = (signal: string, bus: string, drivers: readonly string[], otherwise: string): Step => {
    if (drivers.length === 1) return step(signal, `${drivers[0]} drives ${bus}.`);
    const text = drivers.length ? `${listed(drivers)} fight over ${bus}.` : `No block drives ${bus}, so ${otherwise}.`;
    return step(signal, text, undefined, true);
  };
  const { node, pin, output } = analogBus;
  if (name === node) {
    const closed = output === 'off' && analogBus.drivers.length > 0;
    const ending = closed ? [step(null, `The buffer from ${node} to ${pin} is off.`, 'ABF_CR0')] : [];
    return [driven(node, node, analogBus.drivers, 'it keeps its voltage'), ...ending];
  }
  if (name === pin && output !== 'off')
    return [
      step(node, `${pin} is ${node}, ${output === 'buffer' ? 'through its output buffer' : 'unbuffered'}.`, 'ABF_CR0'),
    ];
  if (name !== comparatorBus.net) return [];
  const { lut, drivers, gate } = comparatorBus;
  const second = usesB(lut) ? " and B the next column's" : '';
  const text = `The LUT of ${name} is ${LUT_NAMES[lut]}, where A is column ${column}'s comparator bus${second}.`;
  return [
    step(name, text, `ALT_CR${column >> 1}`, lut === 0),
    ...(gate ? [step(`${gate}.out`, `It passes only while ${gate}'s output is high.`, 'DEC_CR0')] : []),
    driven(comparatorBus.raw, 'the comparator bus', drivers, 'it is low'),
  ];
}
