import { z } from 'zod';

/** How the map was left. */
export const mapViewSchema = z.object({});
