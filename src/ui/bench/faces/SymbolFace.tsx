import { PULL_OHMS } from '../../../bench/parts/passive.ts';
import { readQuantity } from '../../../bench/values.ts';
import { formatQuantity } from '../../../sim/format.ts';
import type { FaceProps } from './face.ts';

type Props = FaceProps<'clock' | 'pull-up' | 'pull-down' | 'resistor' | 'capacitor' | 'wire'>;

const RESISTOR = 'M1 8h6l2-4 3 8 3-8 3 8 3-8 2 4h7';
const TO_GROUND = 'm0-6v12m3-10v8m3-5v2';
const TO_VDD = 'm0-4 6 4-6 4z';

/** The outline, the value, and the rest in words. */
function drawing({ config }: Props): [string, string, string] {
  switch (config.type) {
    case 'clock': {
      const hertz = formatQuantity(readQuantity(config.frequency, 'frequency'), 'Hz');
      return ['M1 13h6V3h8v10h8V3h8v10h6', hertz, `at ${config.duty} duty`];
    }
    case 'wire':
      return ['M6 8a2 2 0 1 0 0 .1M6 8q6-8 13 0t13 0a2 2 0 1 0 0-.1', 'wire', ''];
    case 'capacitor': {
      const farads = formatQuantity(readQuantity(config.capacitance, 'capacitance'), 'F');
      return [`M1 8h12m0-6v12m5-12v12m0-6h12${TO_GROUND}`, farads, 'to ground'];
    }
    default: {
      const ohms = config.type === 'resistor' ? readQuantity(config.resistance, 'resistance') : PULL_OHMS;
      const up = config.type === 'resistor' ? config.to === 'vdd' : config.type === 'pull-up';
      return [RESISTOR + (up ? TO_VDD : TO_GROUND), formatQuantity(ohms, 'Ω'), up ? 'to Vdd' : 'to ground'];
    }
  }
}

/** A part that has nothing to work or to watch. */
export function SymbolFace(props: Props) {
  const [path, value, words] = drawing(props);
  return (
    <span className="bench-symbol" title={`${value} ${words}`}>
      <svg viewBox="0 0 38 16" aria-hidden>
        <path d={path} />
      </svg>
      {value}
      <span className="visually-hidden">{words}</span>
    </span>
  );
}
