/** What is worked out from the corpus to help clean it. None of it is stored. */
import type { CellKey, CoverageCell } from '../../../shared/cleaning/coverage.ts';
import type { FlaggedUnit } from '../../../shared/cleaning/faults.ts';
import type { Suggestions } from '../../../shared/cleaning/suggest.ts';
import type { Step } from '../library/records.ts';
import type { Call } from './call.ts';

export interface CleaningApi {
  reviewQueue: Call<object, FlaggedUnit[]>;
  suggestions: Call<object, Suggestions>;
  coverage: Call<object, CoverageCell[]>;
  unitsInCell: Call<CellKey, Step['units']>;
}
