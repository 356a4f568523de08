import { z } from 'zod';
import { DEFAULT_ANALYSIS, PITCH_METHODS, SEGMENTERS } from '../analysis/methods.ts';
import { namesOf } from '../words.ts';
import { NAMINGS } from './naming.ts';

const label = z.string().trim().min(1).max(200).optional();

export const importOptionsSchema = z.object({
  /** These two override what the file's name says. */
  speaker: label,
  emotion: label,
  naming: z.enum(namesOf(NAMINGS)).default('auto'),
  segmenter: z.enum(namesOf(SEGMENTERS)).default(DEFAULT_ANALYSIS.segmenter),
  sensitivity: z.coerce.number().min(0).max(1).default(DEFAULT_ANALYSIS.sensitivity),
  pitch: z.enum(namesOf(PITCH_METHODS)).default(DEFAULT_ANALYSIS.pitch),
});

export type ImportOptions = z.output<typeof importOptionsSchema>;
