import type { PartView } from '../../../../workers/api/bench.ts';
import type { PartType } from '../../../bench/catalog.ts';

/** What the component that draws a part is given. */
export type FaceProps<Type extends PartType = PartType> = PartView<Type> & { vdd: number };

/** How bright a share of the full light looks. */
export function lightness(brightness: number): number {
  return brightness ** 0.45;
}
