import { inOneLine, summarise, summariseI2c } from './block-summary.ts';
import { isPin, pathThrough, type Edge } from './path.ts';
import { i2cSetups, type I2cSetup } from './serial.ts';
import type { Detail, Step } from './step.ts';
import { why } from './why.ts';
import type { Wiring } from './wiring.ts';
import { capitalised, listed, spoken } from './words.ts';

/** Null for a name that is no pin, net or block of the digital system. */
export function rowsDetail(wiring: Wiring, name: string): Detail | null {
  const { chip } = wiring;
  const output = chip.findNet(`${name}.out`);
  if (output) return blockDetail(wiring, output.name.split('.')[0]);
  const i2c = i2cSetups(wiring).find(({ block }) => block === name);
  if (i2c) return i2cDetail(i2c);
  const net = name === 'CPU' ? name : chip.findNet(name)?.name;
  if (net === undefined) return null;
  const path = [...pathThrough(edgesOf(wiring), [net])];
  const sources = path.flatMap((other) => wiring.blockOf(other)?.members ?? []);
  const readers = wiring.readers(net).map((reader) => reader.name);
  return {
    title: isPin(net) ? `Why is ${net} at this level?` : capitalised(spoken(net)),
    steps: [...why(wiring, net), ...onward(wiring, net, 'It')],
    path: [...sources, ...path, ...readers],
    probes: net === 'CPU' ? [] : [net],
  };
}

function blockDetail(wiring: Wiring, name: string): Detail {
  const block = wiring.blockOf(name);
  if (!block) {
    const step = { signal: null, text: 'Firmware has not set this block up.', register: `${name}FN`, depth: 0 };
    return { title: name, steps: [step], path: [name], probes: [] };
  }
  const { inputs, outputs, members } = block;
  const summary = summarise(block, wiring);
  const edges = edgesOf(wiring);
  const sources = inputs.map(({ net, role }): Step => {
    const origin = wiring.origin(net);
    const text = `Input ${role} is ${spoken(net)}${origin === net ? '' : `, from ${spoken(origin)}`}.`;
    return { signal: net, text, register: `${block.name}IN`, depth: 0 };
  });
  const results = outputs.flatMap(({ net, role }) =>
    onward(wiring, net, `Output ${role}`).map((step) => ({ ...step, register: `${net.split('.')[0]}OU` })),
  );
  return {
    title: members.join(' + '),
    steps: [
      { signal: null, text: `${inOneLine(summary)}.`, register: `${block.name}FN`, depth: 0 },
      ...sources,
      ...results,
    ],
    path: [
      ...members,
      ...pathThrough([...edges, ...inputs.map(({ net }) => ({ from: net, to: name }))], [name]),
      ...pathThrough(
        edges,
        outputs.map(({ net }) => net),
      ),
    ],
    probes: outputs.map(({ net }) => net),
  };
}

function i2cDetail(setup: I2cSetup): Detail {
  const { block, sda, scl } = setup;
  const steps = [
    { signal: null, text: `${inOneLine(summariseI2c(setup))}.`, register: `${block}_CFG`, depth: 0 },
    { signal: sda, text: `SDA is ${sda}.`, depth: 0 },
    { signal: scl, text: `SCL is ${scl}.`, depth: 0 },
  ];
  return { title: block, steps, path: [block, sda, scl], probes: [sda, scl] };
}

function onward(wiring: Wiring, net: string, subject: string): Step[] {
  const pins = wiring.pinsAfter(net).flatMap((pin) => (pin.net === net ? [] : pin.net));
  const readers = wiring.readers(net).map(({ name, role }) => `${name} (${role})`);
  const ends = [...pins, ...readers];
  return ends.length === 0 ? [] : [{ signal: net, text: `${subject} goes to ${listed(ends)}.`, depth: 0 }];
}

function edgesOf({ connections, clocks }: Wiring): Edge[] {
  return [...connections, ...clocks.flatMap(({ name, source }) => (source ? { from: source, to: name } : []))];
}
