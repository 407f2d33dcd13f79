import { inOneLine } from '../../lab/explain/block-summary.ts';
import type { I2cPicture } from '../../lab/explain/rows-picture.ts';
import { setCard } from '../schematic/card.ts';
import { note, wire, type Shape } from '../schematic/scene.ts';
import { MARGIN, PITCH, endTag, type Frame } from './frame.ts';

const CARD_WIDTH = 220;
export const I2C_HEIGHT = 2 * PITCH + 2 * MARGIN;

/** An I2C block, wired straight to its two pins. */
export function i2cBlock({ name, summary, sda, scl }: I2cPicture, frame: Frame, top: number): Shape[] {
  const [x, y] = [frame.luts - CARD_WIDTH, top + MARGIN + 1];
  const { texts } = setCard({ name, ...summary }, CARD_WIDTH);
  const label = `${name}: ${inOneLine(summary)}`;
  return [
    { type: 'card', subject: name, label, texts, x, y, width: CARD_WIDTH, height: 2 * PITCH },
    ...Object.entries({ SDA: sda, SCL: scl }).flatMap(([role, pin], index) => {
      const lineY = y + 11 + index * (PITCH - 1);
      return [
        wire({ subject: pin, signal: pin }, frame.luts, lineY, frame.ends, lineY),
        note([frame.luts + 6, lineY - 7], role),
        endTag([frame.ends, lineY], pin),
      ];
    }),
  ];
}
