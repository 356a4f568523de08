import { defineStore } from 'pinia';
import type { Step } from '../../electron/backend/server/api.ts';
import type { Edit } from '../../shared/corpus/edits.ts';
import { call } from '../api.ts';
import { inTurn } from '../state/in-turn.ts';
import { useLibrary } from '../state/library.ts';
import { useNotices } from '../state/notices.ts';
import { useSelection } from './selection.ts';
import { useUnits } from './units.ts';

/** Sends changes of the corpus to the library in the order in which they were made, however fast the keys come. */
export const useEdits = defineStore('edits', () => {
  const [library, units, selection, notices] = [useLibrary(), useUnits(), useSelection(), useNotices()];
  const [sent, shown] = [inTurn(), inTurn()];

  /** Resolves when the window shows the result. The next change does not wait for that. */
  async function change<Result>(send: () => Promise<Result>): Promise<Result> {
    try {
      return await sent(send);
    } finally {
      await shown(() => library.refresh().then(units.reload));
    }
  }

  /** Several edits make one step of undo, under `title`. */
  const apply = (edits: Edit | Edit[], title?: string): Promise<Step | null> =>
    change(() => call('edit', { edits: [edits].flat(), title }));

  /** Selects what came back, if that is a few units, so that the change can be seen. */
  async function travel(direction: 'undo' | 'redo'): Promise<void> {
    const step = await change(() => call(direction, {}));
    if (!step) return;
    notices.show('news', `${direction === 'undo' ? 'Undone' : 'Redone'}: ${step.title}`, [], 'history');
    if (step.units.length > 0 && step.units.length <= 3) selection.select(step.units);
  }

  return { change, apply, undo: () => travel('undo'), redo: () => travel('redo') };
});
