import { defineStore } from 'pinia';
import { computed } from 'vue';
import { useEdits } from '../corpus/edits.ts';
import { useLibrary } from './library.ts';
import { useScene } from './scene.ts';
import { useView } from './view.ts';

/** Each workspace undoes its own work. A title is null when there is no step to take. */
export const useHistory = defineStore('history', () => {
  const [views, scenes, library, edits] = [useView(), useScene(), useLibrary(), useEdits()];
  const inCorpus = () => views.view.workspace === 'corpus';
  const titleIf = (possible: boolean) => (possible ? 'Change the scene' : null);
  return {
    titles: computed(() =>
      inCorpus() ? library.history : { undo: titleIf(scenes.canUndo), redo: titleIf(scenes.canRedo) },
    ),
    undo: (): unknown => (inCorpus() ? edits : scenes).undo(),
    redo: (): unknown => (inCorpus() ? edits : scenes).redo(),
  };
});
