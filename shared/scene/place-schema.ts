/** Where the things of a scene are. */
import { z } from 'zod';
import { automated, distance, point } from './value-schemas.ts';

/** Each ring holds more than the one before, as the paper's 16, 32 and 48 do. */
export const usualRingCount = (ring: number): number => 16 * (ring + 1);

const rings = z
  .strictObject({
    type: z.literal('rings'),
    radii: z.array(distance).min(1).max(64).default([5, 15, 25]),
    counts: z.array(z.number().min(0)).optional(),
  })
  .refine(({ radii, counts }) => (counts ?? radii).length === radii.length, 'needs one count for each radius')
  .refine(({ counts }) => counts?.some((count) => count > 0) ?? true, 'needs a count above 0')
  .transform((ring) => ({ ...ring, counts: ring.counts ?? ring.radii.map((_, i) => usualRingCount(i)) }));

const disc = z
  .strictObject({ type: z.literal('disc'), inner: distance.default(2), outer: distance.default(30) })
  .refine(({ inner, outer }) => inner <= outer, 'has an inner radius larger than its outer one');

export const placementSchema = z.discriminatedUnion('type', [rings, disc]);

export const crowdPlace = { placement: placementSchema.prefault({ type: 'rings' }) };

export const sourcePlace = {
  azimuth: automated(z.number()).default(0),
  elevation: automated(z.number().min(-90).max(90)).default(0),
  distance: automated(distance).default(1),
};

export const listenerSchema = z.strictObject({
  position: point.default([0, 0, 0]),
  yaw: automated(z.number()).default(0),
});

export const PLACE_KEYS = {
  listener: Object.keys(listenerSchema.shape),
  rings: Object.keys(rings.in.shape),
  disc: Object.keys(disc.shape),
};
