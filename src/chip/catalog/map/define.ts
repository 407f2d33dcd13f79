export interface RegisterField {
  name: string;
  high: number;
  low: number;
}

export interface RegisterSpec {
  name: string;
  aliases: readonly string[];
  /** bank << 8 | address; bank 0's for a register in both banks. */
  id: number;
  bothBanks: boolean;
  /** RC: a write clears. RL: only the flag instructions write. #: it differs from bit to bit. */
  access: 'R' | 'W' | 'RW' | 'RC' | 'RL' | '#';
  reset: number;
  /** The bits that exist. */
  mask: number;
  fields: readonly RegisterField[];
  group: string;
  summary: string;
}

export type Options = Partial<Pick<RegisterSpec, 'bothBanks' | 'access' | 'reset' | 'aliases'>>;

/** Adds one register to the map. Fields are written as in "Mode:4-3 Enable:0". */
export type Define = (id: number, name: string, fields: string, summary: string, options?: Options) => void;

export function definer(map: RegisterSpec[], group: string): Define {
  return (id, name, layout, summary, options) => {
    const fields = Array.from(layout.matchAll(/(\w+):(\d)(?:-(\d))?/g), ([, field, high, low]) => ({
      name: field,
      high: Number(high),
      low: Number(low ?? high),
    })).sort((a, b) => b.high - a.high);
    const mask = fields.reduce((bits, { high, low }) => bits | ((2 << high) - (1 << low)), 0);
    map.push({
      name,
      aliases: [],
      id,
      bothBanks: false,
      access: 'RW',
      reset: 0,
      mask,
      fields,
      group,
      summary,
      ...options,
    });
  };
}

/** One single-bit field for each of `count` bits: "name0:0 name1:1 ...". */
export function bitFields(name: string, count: number, firstBit = 0): string {
  return Array.from({ length: count }, (_, i) => `${name}${i}:${firstBit + i}`).join(' ');
}

/** For a register that CY8C28xxx numbers and the older families, having only one, do not. */
export function renamed(numbered: boolean, numberedName: string, plainName: string): [string, Options] {
  return numbered ? [numberedName, { aliases: [plainName] }] : [plainName, { aliases: [numberedName] }];
}
