import { z } from 'zod';

/** How it was left: the open scene's name if it has one, or else the preset that it began as. */
export const scenesViewSchema = z.object({
  name: z.string().nullable().catch(null),
  preset: z.string().nullable().catch('forum'),
});
