import { useView } from '../state/view.ts';
import { shortcut, useShortcuts } from '../ui/shortcuts.ts';
import { useSelection } from './selection.ts';

export function useCorpusKeys(): void {
  const { corpus } = useView().view;
  const selection = useSelection();
  useShortcuts('Views', [
    shortcut(
      'V',
      'Switch between recordings and map',
      () => (corpus.mode = corpus.mode === 'map' ? 'recordings' : 'map'),
    ),
    shortcut('Esc', 'Select nothing', () => {
      selection.select([]);
    }),
  ]);
}
