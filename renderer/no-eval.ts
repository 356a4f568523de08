// Zod compiles schemas with eval if it can, and even its trial breaks the content security policy.
// This must be imported before any schema is made.
import { z } from 'zod';

z.config({ jitless: true });
