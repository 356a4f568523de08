import { reviewQueue } from '../../../shared/cleaning/review.ts';
import { suggestEmotions } from '../../../shared/cleaning/suggest.ts';
import { coverageOf } from '../cleaning/coverage.ts';
import { readTakes } from '../cleaning/takes.ts';
import { withLibrary } from './task-context.ts';

export const cleaningTasks = {
  reviewQueue: () => withLibrary((library) => reviewQueue(readTakes(library))),
  suggestions: () => withLibrary((library) => suggestEmotions(readTakes(library))),
  coverage: () => withLibrary(coverageOf),
};
