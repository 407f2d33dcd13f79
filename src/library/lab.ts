import { fileURLToPath } from 'node:url';
import * as v from 'valibot';
import { MOST_SIGNAL_BYTES } from '../bench/signals/signal.ts';
import { checked, number, readQuantity, time as timeSchema, writeBytes } from '../bench/values.ts';
import { findPart, type PartSpec } from '../chip/catalog/parts.ts';
import { openFirmware, type Firmware } from '../firmware/project.ts';
import { assembleFirmware } from '../firmware/project/open-source.ts';
import type { Lab as Simulation } from '../lab/lab.ts';
import { measure } from '../scenario/measure/measure.ts';
import { memoryAt, registerId, type Space } from '../scenario/memory.ts';
import { Pilot } from '../scenario/pilot.ts';
import { readStep } from '../scenario/read.ts';
import { stepWithRecording } from '../scenario/recordings.ts';
import { StepRunner, cpuStatus, powerOn, setUp } from '../scenario/run.ts';
import { faultsOf } from '../scenario/schema/problems.ts';
import { temperature } from '../scenario/schema/steps.ts';
import { findSource } from '../scenario/signals.ts';
import { formatQuantity } from '../sim/format.ts';
import { toSeconds, toTicks } from '../sim/time.ts';
import { readBytes, readFirmware } from './files.ts';
import { firmwareOf, readScenarioFile } from './scenario-file.ts';
import type {
  Cpu,
  Data,
  Drive,
  FilePath,
  I2cResult,
  I2cTransfer,
  LabOptions,
  Measurement,
  Part,
  Step,
  Time,
  Warning,
} from './types.ts';

/**
 * A PSoC 1 with its bench, powered on at time 0. Time passes only inside the calls that say so, and the same calls
 * always give the same results. A call that makes no sense throws an Error that says why.
 */
export class Lab {
  readonly #firmware: Firmware;
  readonly #simulation: Simulation;
  readonly #pilot: Pilot;
  readonly #steps: StepRunner;

  private constructor(firmware: Firmware, simulation: Simulation, parts: readonly Part[] = []) {
    if (!simulation) throw new TypeError('Make a Lab with Lab.open, Lab.assemble or Lab.fromScenario.');
    this.#firmware = firmware;
    this.#simulation = simulation;
    this.#pilot = new Pilot(simulation);
    this.#steps = new StepRunner(this.#pilot);
    for (const part of parts) this.add(part);
  }

  /** Opens a .hex, .rom or .bin image, an .asm source, or a project's folder or zip; or the bytes of such a file. */
  static open(firmware: FilePath | Uint8Array, options: LabOptions = {}): Lab {
    return Lab.#start(options, (part) =>
      firmware instanceof Uint8Array
        ? openFirmware([{ path: 'firmware', bytes: firmware }], { part })
        : readFirmware(pathOf(firmware), { part, symbols: true }),
    );
  }

  /** Assembles M8C source text. */
  static assemble(source: string, options: LabOptions = {}): Lab {
    return Lab.#start(options, (part) => assembleFirmware({ path: 'source', text: source }, part));
  }

  /** Takes the firmware, the chip and the bench from a scenario file. Its steps are not run. */
  static fromScenario(path: FilePath, options: { firmware?: FilePath } = {}): Lab {
    const scenario = readScenarioFile(pathOf(path));
    const firmware = firmwareOf(scenario, options.firmware && pathOf(options.firmware), true);
    return new Lab(firmware, setUp(scenario, firmware));
  }

  static #start(options: LabOptions, open: (part?: PartSpec) => Firmware): Lab {
    const { chip, vdd, temperature } = checkOptions(options);
    const firmware = open(chip === undefined ? undefined : findPart(chip));
    return new Lab(firmware, powerOn(firmware, { supply: vdd, temperature }), options.parts);
  }

  /** The part number. */
  get chip(): string {
    return this.#firmware.part;
  }

  /** Seconds since power-on. */
  get time(): number {
    return toSeconds(this.#simulation.now);
  }

  get cpu(): Cpu {
    return cpuStatus(this.#simulation.chip);
  }

  /** The mistakes seen so far, each once. */
  get warnings(): Warning[] {
    const { list } = this.#simulation.chip.warnings;
    return [
      ...this.#firmware.warnings.map((message) => ({ message, time: 0 })),
      ...list.map(({ message, time, address }) => ({ message, time: toSeconds(time), pc: address })),
    ];
  }

  /** Puts a part on the bench. */
  add(part: Part): void {
    this.step({ 'add-part': part });
  }

  /** Holds a pin with an ideal source, which wins over the chip, until the pin is driven `'open'`. */
  drive(pin: string, drive: Drive): void {
    this.step({ drive: { [pin]: typeof drive === 'number' ? `${drive}V` : drive } });
  }

  /** Does any step of a scenario file, letting time pass as it would. Throws if it is an expectation that fails. */
  step(step: Step): void {
    const failure = this.#steps.run(stepWithRecording(readStep(step), (file) => readBytes(file, MOST_SIGNAL_BYTES)));
    if (failure !== undefined) throw new Error(failure);
  }

  /** Lets time pass. */
  run(time: Time): void {
    this.#pilot.run(secondsOf(time));
  }

  /** Lets time pass until the condition holds, asking it now and then `every` so often. Throws if it never does. */
  runUntil(condition: () => boolean, within: Time, every: Time = '10us'): void {
    const seconds = secondsOf(within);
    const interval = Math.max(toTicks(secondsOf(every)), 1);
    if (this.#pilot.until({ holds: condition, nextLook: () => this.#simulation.now + interval }, seconds)) return;
    throw new Error(`The condition did not hold within ${formatQuantity(seconds, 's')}: ${condition}`);
  }

  /** Lets time pass while watching a pin or an inner signal. */
  measure(signal: string, over: Time): Measurement {
    const source = findSource(this.#simulation.chip, signal);
    const { edges, periods, extremes } = measure(this.#pilot, source, secondsOf(over));
    return { edges, ...periods, ...extremes };
  }

  /** Sends from a `serial` part, and lets time pass until the last stop bit has gone. */
  send(part: string, data: Data): void {
    this.step({ send: { part, bytes: bytesOf(data) } });
  }

  /** Has an `i2c-master` part write and then read, and lets time pass until it has finished. */
  i2c(part: string, { address, write, read }: I2cTransfer): I2cResult {
    const master = this.#bench.part(part, 'i2c-master');
    this.#pilot.act(part, { type: 'i2c', address, write: write && bytesOf(write), read }, true);
    const outcome = master.transfers.outcomes.at(-1)!;
    if (outcome.failure !== null) throw new Error(`"${part}" gave up: ${outcome.failure}.`);
    return { acknowledged: outcome.acknowledged, read: [...outcome.read] };
  }

  /** Has an `spi-master` part exchange bytes, and lets time pass until it has finished. Gives the bytes it read. */
  spi(part: string, write: Data): number[] {
    const master = this.#bench.part(part, 'spi-master');
    this.step({ spi: { part, write: bytesOf(write) } });
    return write.length === 0 ? [] : [...master.transfers.outcomes.at(-1)!.read];
  }

  /** Of a pin or an inner logic signal. */
  level(signal: string): 'low' | 'high' {
    const { net } = findSource(this.#simulation.chip, signal);
    if (!net) throw new Error(`${signal} is an analog node, so it has a voltage and no level.`);
    return net.level ? 'high' : 'low';
  }

  /** Of a pin or an inner analog node, in volts. */
  voltage(signal: string): number {
    const { voltage } = findSource(this.#simulation.chip, signal);
    if (!voltage) throw new Error(`${signal} is a logic signal, so it has a level and no voltage.`);
    return voltage.volts;
  }

  /** From an address, which has the page as its high byte, or from a variable's name. */
  ram(at: number | string, length = 1): number[] {
    return this.#read('ram', at, length);
  }

  /** From an address or a label's name. */
  flash(at: number | string, length = 1): number[] {
    return this.#read('flash', at, length);
  }

  /** By the manual's name. Looking has none of the side effects of a read. */
  register(name: string): number {
    const { chip } = this.#simulation;
    return chip.registers.byId[registerId(chip, name)].peek();
  }

  /** What an `lcd` part shows, row by row. */
  lcd(part: string): string[] {
    const lcd = this.#bench.part(part, 'lcd');
    return Array.from({ length: lcd.config.rows }, (_, row) => lcd.text(row));
  }

  /** All that the chip has sent to a `serial`, `i2c-memory` or `spi-memory` part. */
  received(part: string): number[] {
    const model = this.#bench.part(part, 'serial', 'i2c-memory', 'spi-memory');
    return ('received' in model ? model.received : model.written).since(0);
  }

  /** The same, read as UTF-8. */
  receivedText(part: string): string {
    return new TextDecoder().decode(Uint8Array.from(this.received(part)));
  }

  get #bench(): Simulation['machine']['bench'] {
    return this.#simulation.machine.bench;
  }

  #read(space: Space, at: number | string, length: number): number[] {
    const symbols = this.#firmware.debug?.symbols ?? [];
    const address =
      typeof at === 'number' ? at : symbols.find((each) => each.space === space && each.name === at)?.address;
    if (address === undefined)
      throw new Error(`The firmware has no symbol "${at}" in ${space === 'ram' ? 'RAM' : space}.`);
    return [...memoryAt(this.#simulation.chip, space, address, length)];
  }
}

const optionsSchema = v.strictObject({
  chip: v.optional(v.string('Expected a part number such as CY8C28445.')),
  vdd: v.optional(number(0, 6)),
  temperature: v.optional(temperature),
  parts: v.optional(v.array(v.unknown())),
});

function checkOptions(options: LabOptions): LabOptions {
  const { issues } = v.safeParse(optionsSchema, options);
  if (issues) throw new Error(faultsOf(optionsSchema, options, issues)[0].message);
  return options;
}

function pathOf(file: FilePath): string {
  return typeof file === 'string' ? file : fileURLToPath(file.href);
}

function secondsOf(time: Time): number {
  return typeof time === 'number' ? time : readQuantity(checked(timeSchema, time), 'time');
}

function bytesOf(data: Data): string {
  if (typeof data === 'string') return writeBytes(new TextEncoder().encode(data));
  const bytes = Array.from(data);
  if (bytes.some((byte) => byte !== (byte & 0xff))) throw new RangeError('A byte is a whole number from 0 to 255.');
  return writeBytes(bytes);
}
