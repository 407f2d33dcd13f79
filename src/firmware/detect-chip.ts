// No image names its chip. This works it out from the file's size and from the registers that the code sets up.
import { DEFAULT_PART, findPart, PARTS, type Family, type PartSpec } from '../chip/catalog/parts.ts';
import { bondedPins } from '../chip/catalog/pins.ts';
import { registerAt, registerNamed } from '../chip/catalog/registers.ts';
import { traceReachable } from './code-flow.ts';
import { usedBytes, type Image } from './image.ts';
import { instructionAt } from './instruction.ts';
import { registerAccesses, type RegisterAccess } from './register-use.ts';

interface Detection {
  part: PartSpec;
  /** The reasons, as sentences for the user. */
  evidence: string[];
  /** PSoC Designer's start-up code was found, which leaves no doubt about the family. */
  generated: boolean;
  /** Set when the image seems to be for a family that the lab does not have. */
  warning?: string;
}

const KB = 1024;
const FULLEST: Record<Family, PartSpec> = {
  CY8C28xxx: DEFAULT_PART,
  CY8C29x66: findPart('CY8C29866'),
  CY8C27x43: findPart('CY8C27643'),
  CY8C24x23: findPart('CY8C24423A'),
};

/** PSoC Designer writes these even on parts that lack them, so they prove nothing. */
const STRAY_WRITES =
  'ALT_CR1 CLK_CR2 AMUX_CFG IDAC_MODE SADC_TSCR0 SADC_TSCR1 SADC_TSCMPL SADC_TSCMPH ACC00CR0 ACC01CR0 ACC02CR0 ACC03CR0'.split(
    ' ',
  );
/** Generated code sets all of these whether it needs them or not; a person would not. */
const ALWAYS_GENERATED = 'PRT0IC0 PRT0IC1 PRT1GS RDI0SYN RDI0RO1 GDI_O_IN GDI_E_OU OSC_CR4 VLT_CR'.split(' ');

const SLEEP_BIT = 0x40;
const SLIMO_BIT = 0x10;
const SLEEP_VECTOR = { CY8C28xxx: 0x7c, siblings: 0x64 };

/** What the image does with registers, asked by name. */
class Usage {
  readonly accesses: RegisterAccess[];
  private readonly ids: Set<number>;

  constructor(flash: Uint8Array) {
    this.accesses = registerAccesses(flash);
    this.ids = new Set(this.accesses.map(({ id }) => id));
  }

  uses(name: string, family: Family = 'CY8C28xxx'): boolean {
    return this.ids.has(registerNamed(FULLEST[family], name)!.id);
  }

  /** All the bits that are ever set in it by a constant. */
  bitsSet(name: string): number {
    const { id } = registerNamed(DEFAULT_PART, name)!;
    return this.accesses.reduce((bits, access) => (access.id === id ? bits | (access.value ?? 0) : bits), 0);
  }

  /** The registers that it uses and that only the first of the two parts has. */
  onlyOn(part: PartSpec, other: PartSpec): string[] {
    return [...this.ids].flatMap((id) => (registerAt(other, id) ? [] : (registerAt(part, id)?.name ?? [])));
  }
}

export function detectChip(image: Image): Detection {
  const usage = new Usage(image.flash);
  const generated = ALWAYS_GENERATED.every((name) => usage.uses(name));
  const [family, reason] =
    familyBySize(image) ?? (generated ? familyOfGenerated(usage) : familyOfHandWritten(image, usage));
  const evidence = [reason];
  const part = generated ? smallestPart(family, usage, evidence) : roomyPart(family, usage, evidence);
  if (!generated || fitsFamily(family, usage)) return { part, evidence, generated };
  const warning = `The image seems to be for a PSoC 1 family that the lab does not have. It runs on the ${part.name}, which is the nearest, and may misbehave.`;
  return { part, evidence, generated, warning };
}

type Verdict = [family: Family, reason: string];

function familyBySize({ flash, format, storedChecksum }: Image): Verdict | undefined {
  if (usedBytes(flash) > 16 * KB || (format === 'hex' && flash.length === 32 * KB)) {
    return ['CY8C29x66', 'The file holds more than 16 KB of flash, which only the CY8C29x66 has.'];
  }
  if (storedChecksum === undefined || flash.length !== 4 * KB) return undefined;
  return ['CY8C24x23', 'The file holds 4 KB of flash, as the CY8C24x23 does.'];
}

function familyOfGenerated(usage: Usage): Verdict {
  const code = "PSoC Designer's start-up code";
  if (usage.uses('RDI3RI', 'CY8C29x66'))
    return ['CY8C29x66', `${code} sets up four digital rows, which only the CY8C29x66 has.`];
  if (usage.uses('GDI_O_IN_CR'))
    return ['CY8C28xxx', `${code} sets up registers that only the CY8C28xxx has, such as GDI_O_IN_CR.`];
  if (usage.uses('STK_PP')) return ['CY8C29x66', `${code} uses RAM pages, but no register of the CY8C28xxx.`];
  if (usage.uses('RDI1RI'))
    return ['CY8C27x43', `${code} sets up two digital rows and no RAM pages, as for the CY8C27x43.`];
  return ['CY8C24x23', `${code} sets up one digital row and no RAM pages, as for the CY8C24x23.`];
}

/** Generated code sets up every row and port of its family, so one that is left out gives another family away. */
function fitsFamily(family: Family, usage: Usage): boolean {
  if (family === 'CY8C28xxx') return usage.uses('I2C0_ADDR');
  const { digitalRows, ports } = FULLEST[family];
  const rows = Array.from({ length: digitalRows }, (_, row) => `RDI${row}RI`);
  return [...rows, `PRT${ports - 1}DM0`].every((name) => usage.uses(name, family));
}

function familyOfHandWritten({ flash, storedChecksum }: Image, usage: Usage): Verdict {
  const [only28] = usage.onlyOn(DEFAULT_PART, FULLEST.CY8C29x66);
  if (only28) return ['CY8C28xxx', `The code uses ${only28}, which only the CY8C28xxx has.`];
  const is16KB = storedChecksum !== undefined && flash.length === 16 * KB;
  const [only29] = usage.onlyOn(FULLEST.CY8C29x66, DEFAULT_PART).filter((name) => !name.startsWith('A'));
  if (only29 && !is16KB) return ['CY8C29x66', `The code uses ${only29}, which only the CY8C29x66 has.`];
  if (usage.bitsSet('STK_PP') >= DEFAULT_PART.ramPages && !is16KB) {
    return ['CY8C29x66', 'The stack is on a RAM page that only the CY8C29x66 has.'];
  }
  const hint = siblingHint(flash, usage);
  if (!hint) return ['CY8C28xxx', 'Nothing in the image points to another family than the CY8C28xxx.'];
  const [beyond27] = usage.onlyOn(FULLEST.CY8C29x66, FULLEST.CY8C27x43);
  return beyond27
    ? ['CY8C29x66', `${hint} It uses ${beyond27}, as on the CY8C29x66.`]
    : ['CY8C27x43', `${hint} It needs no more than a CY8C27x43.`];
}

function siblingHint(flash: Uint8Array, usage: Usage): string | undefined {
  const start = instructionAt(flash, 0).target ?? 0;
  const code = traceReachable(flash);
  const hasHandler = (vector: number) => code[vector] && /JMP|RETI/.test(instructionAt(flash, vector).opcode.mnemonic);
  // On the CY8C28xxx that vector is the second I2C block's.
  const usesSleepAlone = usage.bitsSet('INT_MSK0') & SLEEP_BIT && !usage.uses('I2C1_CFG');
  if (usesSleepAlone && hasHandler(SLEEP_VECTOR.siblings) && !hasHandler(SLEEP_VECTOR.CY8C28xxx)) {
    return 'The sleep timer handler is at 0064h, where the older families have it.';
  }
  if (usage.uses('DEC_CR1') && usage.uses('DEC_DH', 'CY8C27x43'))
    return 'The code reads the decimator where the older families have it.';
  return start === SLEEP_VECTOR.siblings + 4
    ? 'The code starts at 0068h, after the shorter vector table of the older families.'
    : undefined;
}

/** The pins whose drive mode is set, and the ports that the code touches at all. Unbonded ports are left at zero. */
function pinsInUse(family: Family, { accesses }: Usage): { pins: Set<number>; ports: Set<number> } {
  const [pins, ports] = [new Set<number>(), new Set<number>()];
  for (const { id, value } of accesses) {
    const [, port, role] = /^PRT(\d)(\w+)/.exec(registerAt(FULLEST[family], id)?.name ?? '') ?? [];
    if (!port || value === 0) continue;
    ports.add(Number(port));
    for (let bit = 0; bit < 8; bit++)
      if (role.startsWith('DM') && (value ?? 0) & (1 << bit)) pins.add(8 * Number(port) + bit);
  }
  return { pins, ports };
}

function smallestPart(family: Family, usage: Usage, evidence: string[]): PartSpec {
  const fullest = FULLEST[family];
  const { pins, ports } = pinsInUse(family, usage);
  const needed = bondedPins(fullest).filter((pin) => pins.has(pin));
  const fits = (part: PartSpec) =>
    needed.every((pin) => bondedPins(part).includes(pin)) &&
    [...ports].every((port) => bondedPins(part).some((pin) => pin >> 3 === port)) &&
    usage.onlyOn(fullest, part).every((name) => STRAY_WRITES.includes(name)) &&
    (part.slowImo || !fullest.slowImo || !(usage.bitsSet('CPU_SCR1') & SLIMO_BIT));
  const resources = (part: PartSpec) =>
    part.digitalRows +
    part.analogColumns +
    part.limitedColumns +
    part.decimators +
    part.i2cBlocks +
    Number(part.sar) +
    Number(part.slowImo);
  const [part = fullest] = PARTS.filter((candidate) => candidate.family === family && fits(candidate)).sort(
    (a, b) => a.package.pins.length - b.package.pins.length || resources(a) - resources(b),
  );

  if (family === 'CY8C28xxx') {
    const extras = [
      part.limitedColumns > 0 && 'type E columns',
      part.sar && 'the SAR ADC',
      part.i2cBlocks > 1 && 'a second I2C block',
    ];
    const list = [
      `${part.digitalRows} digital rows`,
      `${part.analogColumns} analog columns`,
      ...extras.filter((extra) => extra !== false),
    ];
    evidence.push(`What it sets up fits the group with ${new Intl.ListFormat('en-GB').format(list)}.`);
  }
  const portList =
    [...ports]
      .sort()
      .map((port) => `P${port}`)
      .join(', ') || 'no port';
  evidence.push(
    `It uses ${portList}; the ${part.package.pins.length}-pin ${part.name} is the smallest part with those pins.`,
  );
  return part;
}

/** Hand-written code sets up only what it needs, and may reach any register through X. */
function roomyPart(family: Family, usage: Usage, evidence: string[]): PartSpec {
  const usesUpperPorts = [...pinsInUse(family, usage).ports].some((port) => port > 5);
  const part = family === 'CY8C29x66' && !usesUpperPorts ? findPart('CY8C29666') : FULLEST[family];
  evidence.push(
    `The code does not tell the package, so the lab takes the ${part.name}, which has every resource of the family.`,
  );
  return part;
}
