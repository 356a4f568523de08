/** Where the people of a crowd stand. Voice k has the same place however many others there are. */
import { evenlySpread, type Random } from '../dsp/random.ts';
import type { Metres } from '../units.ts';
import { type Point, pointAt } from './geometry.ts';

export interface Rings {
  type: 'rings';
  radii: Metres[];
  /** Proportions of the people, one per ring. */
  counts: number[];
}

export interface Disc {
  type: 'disc';
  inner: Metres;
  outer: Metres;
}

export type Placement = Rings | Disc;

const onFloorPlan = (turns: number, distance: Metres) =>
  pointAt({ azimuth: 360 * turns, elevation: 0, distance });

/** Each person joins the ring that is furthest behind its share (Sainte-Laguë), in its widest gap. */
function onRings({ radii, counts }: Rings, people: number, random: Random): Point[] {
  const offsets = radii.map(() => random.next());
  const filled = radii.map(() => 0);
  return Array.from({ length: people }, () => {
    const claims = counts.map((count, ring) => count / (filled[ring] + 0.5));
    const ring = claims.indexOf(Math.max(...claims));
    return onFloorPlan(evenlySpread(filled[ring]++, offsets[ring]), radii[ring]);
  });
}

/** The steps of a two-dimensional sequence that is even at any length: inverse powers of the plastic number. */
const PLANE_STEPS = [0.7548776662, 0.569840291];

/** Even by area, and shaken by about half the spacing so that no pattern shows. */
function onDisc({ inner, outer }: Disc, people: number, random: Random): Point[] {
  const offsets = PLANE_STEPS.map(() => random.next());
  return Array.from({ length: people }, (_, voice) => {
    const [turns, area] = PLANE_STEPS.map((step, axis) =>
      evenlySpread(voice, offsets[axis] + (0.4 * random.next()) / Math.sqrt(voice + 1), step),
    );
    return onFloorPlan(turns, Math.sqrt(inner ** 2 + area * (outer ** 2 - inner ** 2)));
  });
}

export function placePeople(placement: Placement, people: number, random: Random): Point[] {
  return placement.type === 'rings' ? onRings(placement, people, random) : onDisc(placement, people, random);
}
