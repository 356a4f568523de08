/** The directions that far voices are gathered into: a fine row at ear height, and coarser ones above and below. */
import { RADIANS_PER_DEGREE } from '../dsp/maths.ts';
import { type Direction, wrapDegrees } from '../space/geometry.ts';
import type { Degrees } from '../units.ts';

/** A voice moves by at most half of these, which is well under what a third-order bus resolves. */
const LEVEL_WIDTH: Degrees = 5;
const ROW_HEIGHT: Degrees = 15;
const ROWS_A_SIDE = 90 / ROW_HEIGHT;

const rows = Array.from({ length: 2 * ROWS_A_SIDE + 1 }, (_, row) => {
  const elevation = (row - ROWS_A_SIDE) * ROW_HEIGHT;
  const around =
    elevation === 0 ? 360 / LEVEL_WIDTH : (360 / ROW_HEIGHT) * Math.cos(elevation * RADIANS_PER_DEGREE);
  return { elevation, count: Math.max(1, Math.round(around)) };
});

export const CLUSTERS: readonly Direction[] = rows.flatMap(({ elevation, count }) =>
  Array.from({ length: count }, (_, i) => ({ azimuth: wrapDegrees((360 * i) / count), elevation })),
);
const firsts = rows.map((row) => CLUSTERS.findIndex(({ elevation }) => elevation === row.elevation));

/** An index in CLUSTERS. */
export function clusterOf({ azimuth, elevation }: Direction): number {
  const row = Math.round(elevation / ROW_HEIGHT) + ROWS_A_SIDE;
  const { count } = rows[row];
  return firsts[row] + ((Math.round((azimuth * count) / 360) + count) % count);
}
