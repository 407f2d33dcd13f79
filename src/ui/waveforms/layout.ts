import type { Lane } from '../../lab/recording/lanes.ts';
import { clamp } from '../../sim/clamp.ts';

export const AXIS_HEIGHT = 18;
export const LABEL_WIDTH = 164;

const HEIGHTS = { logic: { least: 22, most: 44 }, voltage: { least: 50, most: 260 } };

export interface Row {
  readonly lane: Lane;
  readonly top: number;
  readonly height: number;
}

/** Lanes grow to fill the room, voltages most. */
export function layOut(lanes: readonly Lane[], room: number): Row[] {
  const limits = lanes.map(({ kind }) => HEIGHTS[kind === 'voltage' ? 'voltage' : 'logic']);
  const least = limits.reduce((sum, limit) => sum + limit.least, 0);
  const most = limits.reduce((sum, limit) => sum + limit.most, 0);
  const growth = clamp((room - least) / (most - least), 0, 1);
  let top = 0;
  return lanes.map((lane, index) => {
    const height = Math.floor(limits[index].least + growth * (limits[index].most - limits[index].least));
    top += height;
    return { lane, top: top - height, height };
  });
}

export function rowsInView(rows: readonly Row[], scrollTop: number, room: number): Row[] {
  return rows.filter(({ top, height }) => top + height > scrollTop && top < scrollTop + room);
}
