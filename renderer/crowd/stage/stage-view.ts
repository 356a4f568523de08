import { z } from 'zod';

const frameSchema = z.object({
  /** What is in the middle, in metres. */
  x: z.number(),
  y: z.number(),
  /** Pixels per metre. */
  scale: z.number().positive(),
});
export type Frame = z.output<typeof frameSchema>;

/** How it was left. With no frame, it keeps the whole scene in view. */
export const stageViewSchema = z.object({ frame: frameSchema.nullable().catch(null) });
