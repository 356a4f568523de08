/** Every key of the window. The list under "?" is drawn from this table. */
import { useEventListener } from '@vueuse/core';
import { useImporter } from '../corpus/importer.ts';
import { useSelection } from '../corpus/selection.ts';
import { addCrowd, addSource, openSceneFile, removeLayer, saveSceneFile } from '../crowd/scene-actions.ts';
import { useScene } from '../state/scene.ts';
import { useTransport } from '../state/transport.ts';
import { useView } from '../state/view.ts';

export interface Shortcut {
  keys: string;
  title: string;
  run: () => unknown;
}

export function shortcuts(): Record<'everywhere' | 'corpus' | 'crowd', Shortcut[]> {
  const [views, scenes, transport, importer, selection] = [
    useView(),
    useScene(),
    useTransport(),
    useImporter(),
    useSelection(),
  ];
  function playOrStop() {
    const silent = transport.state === 'stopped' && !selection.audition;
    selection.silence();
    return silent ? transport.play() : transport.stop();
  }
  const key = (keys: string, title: string, run: () => unknown) => ({ keys, title, run });
  return {
    everywhere: [
      key('Space', 'Play the scene, or stop', playOrStop),
      key('Shift+C', 'Go to Corpus', () => (views.view.workspace = 'corpus')),
      key('Shift+R', 'Go to Crowd', () => (views.view.workspace = 'crowd')),
      key('I', 'Import files', importer.pickFiles),
      key('Shift+I', 'Import a folder', importer.pickFolder),
      key('E', 'Export', () => (views.dialog = 'export')),
      key('Ctrl+Z', 'Undo', scenes.undo),
      key('Ctrl+Shift+Z', 'Redo', scenes.redo),
      key('?', 'Show these keys', () => (views.dialog = 'keys')),
    ],
    corpus: [
      key('↑', 'Previous recording', selection.moveRecording.bind(null, -1)),
      key('↓', 'Next recording', selection.moveRecording.bind(null, 1)),
      key('←', 'Hear the previous syllable', () => selection.moveUnit(-1)),
      key('→', 'Hear the next syllable', () => selection.moveUnit(1)),
      key('Enter', 'Hear the recording, or stop', selection.toggleRecording),
      key('+', 'Zoom in', selection.zoom.bind(null, 0.5, undefined)),
      key('-', 'Zoom out', selection.zoom.bind(null, 2, undefined)),
      key('0', 'Show all', selection.show.bind(null, 0, Infinity)),
    ],
    crowd: [
      key('A', 'Add a crowd', addCrowd),
      key('Shift+A', 'Add a source', addSource),
      key('Delete', 'Remove the layer', removeLayer),
      key('Ctrl+O', 'Open a scene file', openSceneFile),
      key('Ctrl+S', 'Save a scene file', saveSceneFile),
    ],
  };
}

const KEY_NAMES: Partial<Record<string, string>> = {
  ' ': 'Space',
  '=': '+',
  Backspace: 'Delete',
  ArrowUp: '↑',
  ArrowDown: '↓',
  ArrowLeft: '←',
  ArrowRight: '→',
};

/** Cmd counts as Ctrl. Shift is named only with letters, since layouts differ in which signs need it. */
function nameOf({ key, ctrlKey, metaKey, shiftKey }: KeyboardEvent): string {
  const letter = /^[a-z]$/i.test(key);
  return `${ctrlKey || metaKey ? 'Ctrl+' : ''}${letter && shiftKey ? 'Shift+' : ''}${letter ? key.toUpperCase() : (KEY_NAMES[key] ?? key)}`;
}

/** Whether the control that has the focus needs this key itself. */
function belongsTo(target: Element, keys: string): boolean {
  if (target.matches('[inputmode=decimal]')) return keys !== 'Space' && !keys.startsWith('Ctrl');
  if (target.matches('[type=text], [type=search]')) return true;
  if (target.matches('select, [type=range]'))
    return /[↑↓←→]|Enter|Delete/.test(keys) || (target.matches('select') && /^[A-Z]$/.test(keys));
  return keys === 'Enter' && target.matches('button, summary, a');
}

export function listenForKeys(): void {
  const views = useView();
  const table = shortcuts();
  const shortcutFor = (event: KeyboardEvent) => {
    const keys = nameOf(event);
    if (event.defaultPrevented || event.altKey || belongsTo(event.target as Element, keys)) return undefined;
    const inDialog =
      keys === 'Space' && !(event.target as Element).matches('[type=checkbox]') ? table.everywhere : [];
    return (views.dialog ? inDialog : [...table.everywhere, ...table[views.view.workspace]]).find(
      (one) => one.keys === keys,
    );
  };
  useEventListener('keydown', (event) => {
    const shortcut = shortcutFor(event);
    if (!shortcut) return;
    event.preventDefault();
    if (!event.repeat || shortcut.keys !== 'Space') shortcut.run();
  });
  // Otherwise releasing Space would also press the button that has the focus.
  useEventListener('keyup', (event) => {
    if (shortcutFor(event)) event.preventDefault();
  });
}
