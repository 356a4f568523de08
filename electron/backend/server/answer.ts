/** What every file of JSON calls is given. */
import type { z } from 'zod';
import type { Library } from '../library/library.ts';
import type { Api } from './api.ts';
import type { Jobs } from './jobs.ts';

export type Answer = <Name extends keyof Api>(
  name: Name,
  schema: z.ZodType<Api[Name]['input']>,
  handle: (input: Api[Name]['input']) => Api[Name]['output'] | Promise<Api[Name]['output']>,
) => void;

export interface Backend {
  library: Library;
  jobs: Jobs;
  answer: Answer;
}
