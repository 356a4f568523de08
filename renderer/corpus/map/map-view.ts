import { z } from 'zod';
import { rangesSchema, targetSchema } from '../../../shared/corpus/target.ts';

export const MOST_CLUSTERS = 8;

/** How the map was left. */
export const mapViewSchema = z.object({
  x: rangesSchema.keyof().catch('tiltDb'),
  y: rangesSchema.keyof().catch('f0Hz'),
  colour: z.enum(['emotion', 'speaker', 'cluster']).catch('emotion'),
  clusters: z.int().min(2).max(MOST_CLUSTERS).catch(3),
  /** Whether moving over it plays. */
  sounding: z.boolean().catch(true),
  /** Whether the demo voices are shown beside recorded speech. */
  demo: z.boolean().catch(false),
  filter: targetSchema.catch(() => targetSchema.parse({})),
  /** The target that the filter started from. */
  target: z.string().nullable().catch(null),
});
