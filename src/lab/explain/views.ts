import { parsePin } from '../../chip/catalog/pins.ts';
import type { Chip } from '../../chip/chip.ts';
import { analogEdges, columnsDetail, unitInOneLine, unitsOf } from './analog/columns-detail.ts';
import { columnsPicture, type ColumnsPicture } from './analog/columns-picture.ts';
import { ownerOf, probeOf } from './analog/meaning.ts';
import { inOneLine, summarise } from './block-summary.ts';
import { rowsDetail } from './rows-detail.ts';
import { rowsPicture, type RowsPicture } from './rows-picture.ts';
import type { Detail } from './step.ts';
import { why } from './why.ts';
import { Wiring } from './wiring.ts';

/** A schematic's contents, and what it has to say about the selected thing, if that belongs in it. */
export interface View<Picture> {
  readonly picture: Picture;
  readonly detail: Detail | null;
}

export function rowsView(chip: Chip, selected: string | null): View<RowsPicture> {
  const wiring = new Wiring(chip);
  const isAnalogBlock = selected !== null && chip.analog.findVoltage(`${selected}.out`);
  return {
    picture: rowsPicture(wiring),
    detail: selected === null || isAnalogBlock ? null : rowsDetail(wiring, selected),
  };
}

export function columnsView(chip: Chip, selected: string | null): View<ColumnsPicture> {
  const wiring = new Wiring(chip);
  const picture = columnsPicture(wiring);
  return { picture, detail: selected === null ? null : analogDetail(wiring, picture, ownerOf(selected)) };
}

/** A digital or analog block in one line; null unless it is set up. */
export function describeBlock(chip: Chip, name: string): string | null {
  const wiring = new Wiring(chip);
  const block = wiring.blockOf(name);
  if (block) return inOneLine(summarise(block, wiring));
  const unit = unitsOf(columnsPicture(wiring)).find((other) => other.name === name && other.state !== 'unused');
  return unit ? unitInOneLine(unit) : null;
}

function analogDetail(wiring: Wiring, picture: ColumnsPicture, name: string): Detail | null {
  const { analog, gpio } = wiring.chip;
  const pin = parsePin(name);
  if (pin !== undefined) {
    const steps = why(wiring, name).map((step) => (step.signal === name ? { ...step, signal: probeOf(name) } : step));
    const detail = columnsDetail(picture, name, gpio.pins[pin].node ? [] : steps, [probeOf(name)]);
    return { ...detail, title: `Why is ${name} at this voltage?` };
  }
  const unit = unitsOf(picture).find((other) => other.name === name);
  const nodes = analog.voltages.map((voltage) => voltage.name).filter((node) => ownerOf(node) === name);
  if (unit)
    return columnsDetail(picture, name, [], nodes.length ? nodes : unit.inputs.map(({ node }) => probeOf(node)));
  if (nodes.length > 0) return columnsDetail(picture, name, [], nodes);
  if (/^ACMP\d$/.test(name)) {
    const column = name.at(-1);
    const stages = [name, `CBUS${column}`, ...['clock', 'PHI1', 'PHI2'].map((net) => `Column${column}.${net}`)];
    return columnsDetail(
      picture,
      name,
      [],
      stages.filter((net) => wiring.chip.nets.find(net)),
    );
  }
  const drawn = analogEdges(picture).some(({ from, to }) => from === name || to === name);
  const digital = drawn ? rowsDetail(wiring, name) : null;
  return digital && { ...digital, path: columnsDetail(picture, name, [], []).path };
}
