import { z } from 'zod';

/** How it was left. */
export const stageViewSchema = z.object({});
