import { parsePin } from '../../chip/catalog/pins.ts';
import { linksOf, type Condition, type Link } from '../../chip/digital/routing.ts';
import { DRIVE_MODES, HIGH_Z } from '../../chip/io/drive-modes.ts';
import { Strength } from '../../sim/drive.ts';
import { analogSteps } from './analog/columns-detail.ts';
import { columnsPicture } from './analog/columns-picture.ts';
import { compareDuty } from './block-function.ts';
import { inOneLine, summarise } from './block-summary.ts';
import type { BlockUse } from './block-use.ts';
import type { Step } from './step.ts';
import type { RowLine, Wiring } from './wiring.ts';
import { LUT_NAMES, bitsOf, capitalised, hertz, listed, spoken } from './words.ts';

type Notes = Pick<Step, 'register' | 'broken'>;

const CHIP = 'the chip';
const LUT_FALSE = 0;
/** CR1. */
const INVERT_KILL = 0x08;

/** Why a pin or net is at its level: the steps back to its source, or to the link where the path is broken. */
export function why(wiring: Wiring, net: string): Step[] {
  const inquiry = new Inquiry(wiring);
  inquiry.follow(net);
  return inquiry.steps;
}

class Inquiry {
  readonly steps: Step[] = [];

  private readonly seen = new Set<string>();
  private depth = 0;

  constructor(private readonly wiring: Wiring) {}

  follow(net: string): void {
    if (net === 'LOW' || net === 'HIGH') return;
    if (this.seen.has(net)) return this.say(net, `${spoken(net)} is explained above.`);
    this.seen.add(net);
    const { wiring } = this;
    const pin = parsePin(net);
    const line = wiring.lineOf(net);
    const clock = wiring.clocks.find(({ name }) => name === net);
    if (pin !== undefined) this.pin(pin);
    else if (clock) {
      const making = clock.source ? `${clock.source} ${clock.making}` : `from ${clock.making}`;
      this.say(net, `${net} is ${making}: ${clock.hertz ? hertz(clock.hertz) : 'off'}.`, { register: clock.register });
      if (clock.source) this.follow(clock.source);
    } else if (line && net.includes('.lut')) this.lut(net, line);
    else if (line && net.includes('.in')) this.rowInput(net, line);
    else if (/^D[BC][BC]\d\d\./.test(net)) this.blockOutput(net);
    else if (linksOf(wiring.chip.part).some(({ to }) => to === net)) this.bus(net);
    else if (/^ACMP\d$/.test(net)) this.analog(net);
    else if (/^Column\d\.global$/.test(net)) this.columnSignal(net);
    else this.say(net, `${spoken(net)} comes from ${sourceOf(net)}.`);
  }

  private say(signal: string, text: string, notes: Notes = {}): void {
    this.steps.push({ signal, text: capitalised(text), depth: this.depth, ...notes });
  }

  private branch(nets: readonly string[]): void {
    const indent = nets.length > 1 ? 1 : 0;
    this.depth += indent;
    for (const net of nets) this.follow(net);
    this.depth -= indent;
  }

  private pin(id: number): void {
    const { gpio } = this.wiring.chip;
    const { name, winner, drivers } = gpio.pins[id];
    const [port, bit] = [id >> 3, id & 7];
    const modeCode = gpio.ports[port].mode(bit);
    const mode = DRIVE_MODES[modeCode];
    const own = drivers.find(({ owner }) => owner === CHIP)!;
    const weakly = winner?.drive.strength === Strength.Resistor;
    const register = `PRT${port}DM${modeCode >= HIGH_Z ? 1 : 0}`;
    if (winner?.node) return this.analog(name, winner.node.name);
    if (winner === null) this.say(name, `Nothing drives or pulls ${name}: it floats, and keeps its last level.`);
    else if (winner !== own) {
      const through = winner.pin.name === name ? '' : `, through a wire from ${winner.pin.name}`;
      const beaten = own.drive.strength === Strength.Open ? '' : ", and wins over the chip's own drive";
      this.say(name, `${winner.owner} ${weakly ? 'pulls' : 'drives'} ${name}${through}${beaten}.`);
    }
    const doing =
      winner !== own ? "The pin's" : weakly ? `The chip pulls ${name}: its` : `The chip drives ${name}: its`;
    const drives = mode.low !== mode.high;
    const global = `GO${port & 1 ? 'O' : 'E'}${bit}`;
    const waiting = this.isStranded(global);
    const joined = ((this.wiring.read(`PRT${port}GS`) >> bit) & 1) === 1;
    const blocked = !drives && joined && waiting;
    const result = drives ? '' : blocked ? `, which keeps ${global} off it` : ', so the port does not drive it';
    this.say(name, `${doing} drive mode is ${mode.name}${result}.`, { register, broken: blocked });
    if (drives) this.pinData(id, global, waiting);
    else if (!((gpio.ports[port].digital >> bit) & 1))
      this.say(name, `In that mode firmware reads it as 0, whatever its level.`, { register: `PRT${port}DR` });
  }

  /** A comparator's net, or a pin that carries the analog `node`. */
  private analog(name: string, node?: string): void {
    const picture = columnsPicture(this.wiring);
    const source = node?.startsWith('MuxBus') ? node : name;
    if (source !== name) this.say(name, `${name} is switched onto ${source}.`, { register: `MUX_CR${name[1]}` });
    this.steps.push(...analogSteps(picture, source).map((step) => ({ ...step, depth: this.depth })));
  }

  /** The signal that an analog column gives to the globals. */
  private columnSignal(net: string): void {
    const { columns, limited } = this.wiring.analog;
    const column = Number(net['Column'.length]);
    const { global } = (columns[column] ?? limited[column - 4]).settings;
    this.say(net, `It is column ${column}'s ${global} signal.`);
    if (global === 'comparator') this.follow(`ACMP${column}`);
  }

  private pinData(id: number, global: string, waiting: boolean): void {
    const [port, bit] = [id >> 3, id & 7];
    const { data, pins } = this.wiring.chip.gpio.ports[port];
    const source = this.wiring.chip.gpio.ports[port].source(bit)?.name;
    const register = `PRT${port}GS`;
    if (source === undefined) {
      const missed = waiting ? `, not ${global}, whose signal reaches no pin` : '';
      const { name } = pins[bit];
      this.say(name, `${register} bit ${bit} is off, so it follows the port's latch${missed}.`, {
        register,
        broken: waiting,
      });
      const latch = `PRT${port}DR`;
      this.say(name, `Firmware has left ${latch} bit ${bit} at ${(data.value >> bit) & 1}.`, { register: latch });
    } else if (source === global) {
      this.say(global, `${register} bit ${bit} is on, so it follows ${global}.`, { register });
      this.follow(global);
    } else {
      const [block, line] = source.split('.');
      this.say(source, `${block} has taken it as ${line.toUpperCase()}.`, { register: `${block}_CFG` });
    }
  }

  /** Whether something drives the net, but its signal gets to no pin and no block. */
  private isStranded(net: string): boolean {
    const { wiring } = this;
    const live = wiring.upstream(net).some((source) => wiring.blockOf(source.net) || isForeignSource(source.net));
    return live && wiring.pinsAfter(net).length === 0 && wiring.readers(net).length === 0;
  }

  /** A net that switches connect to its drivers. */
  private bus(net: string): void {
    const links = this.wiring.into(net).flatMap(({ link }) => link ?? []);
    if (links.length === 0) return this.undriven(net);
    const fight = links.length > 1;
    if (fight)
      this.say(net, `${listed(links.map(({ from }) => spoken(from)))} fight over ${spoken(net)}.`, { broken: true });
    for (const { from, when } of links)
      this.say(from, `${spoken(from)} drives ${spoken(net)}, by ${bitsOf(when[0])}.`, { register: when[0].register });
    this.branch(links.map(({ from }) => from));
  }

  private undriven(net: string): void {
    this.say(net, `Nothing drives ${spoken(net)}, so it keeps its last level.`, { broken: true });
    for (const link of linksOf(this.wiring.chip.part)) {
      const open = link.to === net ? link.when.find((condition) => !this.holds(condition)) : undefined;
      if (open && this.looksMeant(link, open))
        this.say(link.from, `${spoken(link.from)} could, but ${this.stateOf(open)}.`, { register: open.register });
    }
  }

  /** Whether an open link is one that the user may have meant to close. */
  private looksMeant({ from, when }: Link, open: Condition): boolean {
    const pin = parsePin(from);
    if (pin !== undefined) return open !== when[0] || when.slice(1).every((condition) => this.holds(condition));
    return /\.(lut\d|out)$/.test(from) && this.isStranded(from);
  }

  private holds({ register, mask, value }: Condition): boolean {
    return (this.wiring.read(register) & mask) === value;
  }

  private stateOf(condition: Condition): string {
    const { register, mask, value } = condition;
    if (/DM\d$/.test(register)) return 'its drive mode is not high-Z';
    if (mask & (mask - 1)) return `${bitsOf(condition)} choose another line`;
    return `${bitsOf(condition)} is ${value ? 'off' : 'on'}`;
  }

  private rowInput(net: string, { row, n, synchronised }: RowLine): void {
    const [{ from }] = this.wiring.into(`Row${row}.select${n}`);
    const how = synchronised ? 'synchronised to SYSCLK' : 'unsynchronised';
    this.say(net, `${spoken(net)} is ${from}, ${how}.`, { register: `RDI${row}RI` });
    this.follow(from);
  }

  private lut(net: string, { row, n, code, a, b }: RowLine): void {
    const inputs = [a && `A is ${spoken(a)}`, b && `B is ${spoken(b)}`].filter((text) => text !== null);
    const text = `${spoken(net)} is ${LUT_NAMES[code]}${inputs.length ? `, where ${listed(inputs)}` : ', whatever its inputs do'}.`;
    this.say(net, text, { register: `RDI${row}LT${n >> 1}`, broken: code === LUT_FALSE });
    if ((this.wiring.read(`RDI${row}DSM`) >> n) & 1)
      this.say(net, `Its row output alternates with the next one, to average them.`, { register: `RDI${row}DSM` });
    this.branch([a, b].filter((input) => input !== null));
  }

  private blockOutput(net: string): void {
    const { wiring } = this;
    const [name] = net.split('.');
    const block = wiring.blockOf(net);
    if (!block) return this.say(net, `${name} is not set up.`, { register: `${name}FN`, broken: true });
    const summary = summarise(block, wiring);
    this.say(net, `${name}: ${inOneLine({ ...summary, idle: null })}.`, { register: `${name}FN` });
    const register = `${block.name}${summary.idle === 'stopped' ? 'CR0' : 'IN'}`;
    if (summary.idle === 'stopped')
      this.say(net, `${block.name} is not enabled: ${register} bit 0 is off.`, { register, broken: true });
    else if (summary.idle)
      this.say(net, `${block.name} has no clock: its clock input is tied low.`, { register, broken: true });
    else if (block.isBuffer) this.branch(wiring.into(net).map(({ from }) => from));
    else this.hindrances(net, block);
  }

  /** What keeps an enabled block's output still. */
  private hindrances(net: string, block: BlockUse): void {
    const { wiring } = this;
    const { name, head } = block;
    const register = `${name}IN`;
    for (const { role, net: input } of block.inputs) {
      const source = wiring.chip.nets.find(input);
      const inverted = input === head.data ? head.invertData : (block.cr1 & INVERT_KILL) !== 0;
      const active = source?.wave ? null : (source?.level === 1) !== inverted;
      let problem = '';
      if (role === 'clk' && wiring.hertzOf(input) === 0) problem = 'is not a steady clock';
      else if (role === 'gate' && active === false) problem = 'holds the count';
      else if (role === 'kill' && active === true) problem = 'is active';
      else continue;
      const broken = role !== 'clk';
      this.say(input, `Its ${role === 'clk' ? 'clock' : role}, ${spoken(input)}, ${problem}.`, { register, broken });
      this.follow(input);
    }
    const duty = compareDuty(block);
    if (head.kind === 'counter' && net.endsWith('.out') && (duty === 0 || duty === 1)) {
      const text = duty ? 'covers its whole period, so the output stays high' : 'is 0, so the output stays low';
      this.say(net, `Its compare value ${text}.`, { register: `${name}DR2` });
    }
  }
}

/** Whether the net enters the digital system from elsewhere in the chip. */
function isForeignSource(net: string): boolean {
  return !/^(Row|G[IO][EO]|P\d|LOW|HIGH|D[BC][BC]\d)/.test(net);
}

function sourceOf(net: string): string {
  if (net === 'SLPINT') return 'the sleep timer';
  if (net.startsWith('I2C')) return 'the I2C block';
  return /^(ACMP|ACE|Column|DEC|MuxBus)/.test(net) ? 'the analog system: see Analog columns' : "the chip's oscillators";
}
