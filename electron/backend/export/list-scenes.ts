import { messageOf } from '../../../shared/errors.ts';
import { mostPeopleAmong, type Scene } from '../../../shared/scene/schema.ts';
import type { Seconds } from '../../../shared/units.ts';
import { CURRENT_SCENE, savedSceneNames } from '../library/documents.ts';
import type { Library } from '../library/library.ts';
import { PRESETS } from '../library/presets.ts';
import { namedScene } from './find-scene.ts';

export interface SceneEntry {
  name: string;
  kind: 'current' | 'saved' | 'preset';
  title: string;
  /** A preset's line, or why a saved scene cannot be read. */
  description: string;
  /** Null if it cannot be read. */
  size: { layers: number; people: number; duration: Seconds } | null;
}

const sizeOf = ({ layers, duration }: Scene) => ({
  layers: layers.length,
  people: mostPeopleAmong(layers),
  duration,
});

/** The saved scenes by name, then the presets. */
export function listScenes(library: Library): SceneEntry[] {
  const saved = savedSceneNames(library)
    .sort(new Intl.Collator('en', { numeric: true }).compare)
    .map(
      (name) =>
        ({ name, kind: name === CURRENT_SCENE ? name : 'saved', title: name, description: '' }) as const,
    );
  return [...saved, ...PRESETS.map((one) => ({ ...one, kind: 'preset' as const }))].map((entry) => {
    try {
      return { ...entry, size: sizeOf(namedScene(library, entry.name).scene) };
    } catch (error) {
      return { ...entry, description: messageOf(error), size: null };
    }
  });
}
