import { Rig, SYSCLK } from '../../support/rig.ts';

const writes = (registers) =>
  Object.entries(registers)
    .map(
      ([name, value]) =>
        `${/(FN|IN|OU|CR1|DM[01]|_CR\d?|_EN)$/.test(name) ? 'or F, 0x10' : 'and F, 0xEF'}\n mov reg[${name}], ${value}`,
    )
    .join('\n');

/** Row 0's lines come out on P0[3:0], and P1[3:0] are its inputs. */
const ROW_0_ON_PINS = {
  PRT0DM2: 240,
  PRT0DM1: 240,
  PRT0DM0: 15,
  PRT0GS: 15,
  PRT1DM2: 240,
  PRT1GS: 15,
  RDI0RI: 170,
  RDI0LT0: 51,
  RDI0LT1: 51,
  RDI0RO0: 17,
  RDI0RO1: 17,
};

/** Runs firmware that wires row 0 to the pins and then writes these registers. It stops before `main`. */
export function rowZero(registers, main = 'halt', options = {}) {
  const rig = new Rig(`${writes(ROW_0_ON_PINS)}\n${writes(registers)}\n and F, 0xEF\n mov X, 0xAA\n${main}`, options);
  for (let pin = 0; pin < 4; pin++) rig.drive(`P1.${pin}`, options.inputs?.[pin] ?? 'low');
  return rig.runUntil(() => rig.cpu.x === 0xaa);
}

/** Gives a block clocked from P1[0] one edge at a time, and collects what `look` sees after each. */
export function clockByHand(rig, edges, look = () => {}) {
  return Array.from({ length: edges }, (_, edge) => {
    rig
      .runTicks(4 * SYSCLK)
      .drive('P1.0', 'high')
      .runTicks(4 * SYSCLK);
    const seen = look(edge + 1);
    rig.drive('P1.0', 'low').runTicks(4 * SYSCLK);
    return seen;
  });
}

export const pulse = (rig, pin, level) => rig.drive(pin, level).runTicks(4 * SYSCLK);
export const posted = (rig) => rig.peek('INT_CLR1');
