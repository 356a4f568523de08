import { z } from 'zod';

/** How it was left. */
export const scenesViewSchema = z.object({});
