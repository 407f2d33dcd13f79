import { deepFreeze } from './frozen.ts';
import { PACKAGES, type PackageSpec } from './packages.ts';

export type Family = 'CY8C28xxx' | 'CY8C29x66' | 'CY8C27x43' | 'CY8C24x23';

export interface PartSpec {
  name: string;
  family: Family;
  siliconId: number;
  flashBytes: number;
  flashBanks: number;
  ramPages: number;
  /** Ports that have registers; the package may bond fewer. */
  ports: number;
  digitalRows: number;
  /** CR1 with KILL, PWMDBL and DSM; RDIxDSM; GDI_x_CR. */
  extendedBlocks: boolean;
  analogColumns: number;
  /** Type E columns: 0 or 2. */
  limitedColumns: number;
  decimators: number;
  decimatorType: 1 | 2;
  i2cBlocks: number;
  macs: number;
  rtc: boolean;
  sar: boolean;
  muxBuses: number;
  idacs: boolean;
  slowImo: boolean;
  /** WriteAndVerify and HWBootReset. */
  extendedSrom: boolean;
  package: PackageSpec;
}

type Die = Omit<PartSpec, 'name' | 'siliconId' | 'package'>;

const KB = 1024;

const CY8C27x43: Die = {
  family: 'CY8C27x43',
  flashBytes: 16 * KB,
  flashBanks: 1,
  ramPages: 1,
  ports: 6,
  digitalRows: 2,
  extendedBlocks: false,
  analogColumns: 4,
  limitedColumns: 0,
  decimators: 1,
  decimatorType: 1,
  i2cBlocks: 1,
  macs: 1,
  rtc: false,
  sar: false,
  muxBuses: 0,
  idacs: false,
  slowImo: false,
  extendedSrom: false,
};
const CY8C24x23: Die = {
  ...CY8C27x43,
  family: 'CY8C24x23',
  flashBytes: 4 * KB,
  ports: 3,
  digitalRows: 1,
  analogColumns: 2,
};
const CY8C24x23A: Die = { ...CY8C24x23, slowImo: true };
const CY8C29x66: Die = {
  ...CY8C27x43,
  family: 'CY8C29x66',
  flashBytes: 32 * KB,
  flashBanks: 4,
  ramPages: 8,
  ports: 8,
  digitalRows: 4,
  decimatorType: 2,
  macs: 2,
  slowImo: true,
};

// The CY8C28xxx groups go by the last two digits of the part number. Group 45 has everything.
const x45: Die = {
  family: 'CY8C28xxx',
  flashBytes: 16 * KB,
  flashBanks: 2,
  ramPages: 4,
  ports: 6,
  digitalRows: 3,
  extendedBlocks: true,
  analogColumns: 4,
  limitedColumns: 2,
  decimators: 4,
  decimatorType: 2,
  i2cBlocks: 2,
  macs: 2,
  rtc: true,
  sar: true,
  muxBuses: 2,
  idacs: true,
  slowImo: true,
  extendedSrom: true,
};
const x43: Die = { ...x45, limitedColumns: 0, idacs: false };
const x03: Die = { ...x43, analogColumns: 0, decimators: 0, muxBuses: 0 };
const x23: Die = { ...x43, analogColumns: 2, decimators: 2, muxBuses: 0, sar: false };
const x33: Die = { ...x45, analogColumns: 2, i2cBlocks: 1 };
const x13: Die = { ...x33, analogColumns: 0, decimators: 2 };
const x52: Die = { ...x45, digitalRows: 2, i2cBlocks: 1, sar: false };

const define = (name: string, die: Die, pack: keyof typeof PACKAGES, siliconId: number): PartSpec => ({
  name,
  ...die,
  siliconId,
  package: PACKAGES[pack],
});

export const PARTS: readonly PartSpec[] = deepFreeze([
  define('CY8C28243', x43, 'SSOP20', 0xe4),
  define('CY8C28403', x03, 'SSOP28', 0xe8),
  define('CY8C28413', x13, 'SSOP28', 0xe6),
  define('CY8C28433', x33, 'SSOP28', 0xe7),
  define('CY8C28445', x45, 'SSOP28', 0xe1),
  define('CY8C28452', x52, 'SSOP28', 0xe5),
  define('CY8C28513', x13, 'TQFP44', 0xeb),
  define('CY8C28533', x33, 'TQFP44', 0xec),
  define('CY8C28545', x45, 'TQFP44', 0xe2),
  define('CY8C28623', x23, 'QFN48', 0xe9),
  define('CY8C28643', x43, 'QFN48', 0xea),
  define('CY8C28645', x45, 'QFN48', 0xe3),
  define('CY8C28000', x45, 'SSOP56', 0xe0),
  define('CY8C29466', CY8C29x66, 'SSOP28', 0x2a),
  define('CY8C29566', CY8C29x66, 'TQFP44', 0x2b),
  define('CY8C29666', CY8C29x66, 'QFN48', 0x2c),
  define('CY8C29866', CY8C29x66, 'TQFP100', 0x2d),
  define('CY8C27143', CY8C27x43, 'DIP8', 0x09),
  define('CY8C27243', CY8C27x43, 'SSOP20', 0x0a),
  define('CY8C27443', CY8C27x43, 'SSOP28', 0x0b),
  define('CY8C27543', CY8C27x43, 'TQFP44', 0x0c),
  define('CY8C27643', CY8C27x43, 'QFN48', 0x0d),
  define('CY8C24123A', CY8C24x23A, 'DIP8', 0x32),
  define('CY8C24223A', CY8C24x23A, 'SSOP20', 0x33),
  define('CY8C24423A', CY8C24x23A, 'SSOP28', 0x34),
  define('CY8C24123', CY8C24x23, 'DIP8', 0x12),
  define('CY8C24223', CY8C24x23, 'SSOP20', 0x13),
  define('CY8C24423', CY8C24x23, 'SSOP28', 0x14),
]);

export const DEFAULT_PART = findPart('CY8C28645');

/** Takes any case and an order suffix, as in "cy8c28445-24PVXI". Throws an error that names the nearest part. */
export function findPart(name: string): PartSpec {
  const wanted = name.trim().toUpperCase();
  const [, digits, revision] = /^(?:CY8C)?(\d{5})([AB]?)[A-Z]*(?:[- ].*)?$/.exec(wanted) ?? [];
  // PSoC Designer adds a die revision and a package, as in CY8C27643BMLF. Later dies behave as the A.
  const part = [`CY8C${digits}${revision && 'A'}`, `CY8C${digits}`]
    .map((candidate) => PARTS.find((known) => known.name === candidate))
    .find(Boolean);
  if (part) return part;
  throw new Error(`Unknown chip "${name}". The nearest known part is ${nearestPart(wanted).name}.`);
}

function nearestPart(name: string): PartSpec {
  const digits = name.replace(/^CY8?C?/, '');
  // The leading digits name the family, so they count for more.
  const likeness = (part: PartSpec) =>
    Array.from(part.name.slice('CY8C'.length)).reduce((sum, digit, i) => sum + (digit === digits[i] ? 10 - i : 0), 0);
  return PARTS.reduce((best, part) => (likeness(part) > likeness(best) ? part : best));
}
