/** Axes: x front, y left, z up. Azimuth and yaw are positive to the left, and elevation upward. */
import { RADIANS_PER_DEGREE } from '../dsp/maths.ts';
import type { Degrees, Metres } from '../units.ts';

export type Point = readonly [x: Metres, y: Metres, z: Metres];

export interface Bearing {
  azimuth: Degrees;
  elevation: Degrees;
  distance: Metres;
}

export const ORIGIN: Point = [0, 0, 0];
/** Nothing gets louder by coming closer than this. */
const NEAREST: Metres = 0.25;

/** The inverse-distance law, with unit gain at 1 m. */
export const distanceGain = (distance: Metres): number => 1 / Math.max(distance, NEAREST);

export function pointAt({ azimuth, elevation, distance }: Bearing): Point {
  const [turn, rise] = [azimuth * RADIANS_PER_DEGREE, elevation * RADIANS_PER_DEGREE];
  const level = distance * Math.cos(rise);
  return [level * Math.cos(turn), level * Math.sin(turn), distance * Math.sin(rise)];
}

/** Where `point` lies for someone at `from` who faces the front. */
export function bearingOf(point: Point, from: Point): Bearing {
  const [x, y, z] = [point[0] - from[0], point[1] - from[1], point[2] - from[2]];
  return {
    azimuth: Math.atan2(y, x) / RADIANS_PER_DEGREE,
    elevation: Math.atan2(z, Math.hypot(x, y)) / RADIANS_PER_DEGREE,
    distance: Math.hypot(x, y, z),
  };
}

/** The same direction, from -180 up to 180. */
export const wrapDegrees = (angle: Degrees): Degrees => angle - 360 * Math.floor((angle + 180) / 360);
