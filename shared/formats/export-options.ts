import { z } from 'zod';
import { OUTPUT_FORMATS } from '../space/formats.ts';
import { namesOf } from '../words.ts';
import { BIT_DEPTHS } from './wav-writer.ts';

export const LOUDNESS_RANGE = { min: -69, max: 0 };
export const MOST_THREADS = 64;

export const exportOptionsSchema = z.object({
  format: z.enum(namesOf(OUTPUT_FORMATS)).default('binaural'),
  bitDepth: z.literal(BIT_DEPTHS).default(24),
  /** In LUFS. "off" keeps the scene's own level. */
  loudness: z
    .union([z.number().min(LOUDNESS_RANGE.min).max(LOUDNESS_RANGE.max), z.literal('off')])
    .default(-23),
  /** By default, as many as the size of the crowd repays. */
  threads: z.int().min(1).max(MOST_THREADS).optional(),
});

export type ExportOptions = z.output<typeof exportOptionsSchema>;
