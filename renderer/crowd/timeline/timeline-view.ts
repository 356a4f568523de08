import { z } from 'zod';

/** How it was left. */
export const timelineViewSchema = z.object({});
