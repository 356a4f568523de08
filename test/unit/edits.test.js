import { expect } from 'vitest';
import { applyEdits } from '../../electron/backend/edit/apply-edit.ts';
import { travel } from '../../electron/backend/library/history.ts';
import { Library } from '../../electron/backend/library/library.ts';
import { listUnits } from '../../electron/backend/library/units.ts';
import { it } from '../support/fixtures.js';

it('brings back a deleted recording with its units', ({ spoken }) => {
  using library = new Library(spoken.library);
  const before = listUnits(library);
  applyEdits(library, [{ kind: 'split', unit: before[1].id, at: before[1].start + 0.09 }]);
  applyEdits(library, [{ kind: 'deleteRecordings', recordings: [1] }]);
  travel(library, 'undo');
  expect(listUnits(library)).toHaveLength(before.length + 1);
  travel(library, 'undo');
  expect(listUnits(library)).toEqual(before);
});
