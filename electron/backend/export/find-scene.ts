/** Finds a scene by what a person typed: a JSON file, a saved scene or a preset, in that order. */
import { existsSync, readdirSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { InputError } from '../../../shared/errors.ts';
import { readScene } from '../../../shared/scene/parse.ts';
import type { Scene } from '../../../shared/scene/schema.ts';
import { oneOf } from '../../../shared/words.ts';
import { concerning, openFile } from '../files.ts';
import { savedScene, savedSceneNames } from '../library/documents.ts';
import type { Library } from '../library/library.ts';
import { RESOURCES_FOLDER } from '../paths.ts';

export interface FoundScene {
  scene: Scene;
  /** Where its relative paths start. */
  folder: string;
  warnings: string[];
}

const PRESETS_FOLDER = join(RESOURCES_FOLDER, 'presets');
const LARGEST_SCENE_BYTES = 64 << 20;
export const DEFAULT_PRESET = 'forum';

function sceneFile(path: string): FoundScene {
  const warnings: string[] = [];
  const scene = concerning(path, () => {
    using file = openFile(path);
    if (file.size > LARGEST_SCENE_BYTES)
      throw new InputError('is over 64 MB, which is too large for a scene.');
    return readScene(file.read(0, file.size), (warning) => warnings.push(`${path} ${warning}`));
  });
  return { scene, folder: dirname(resolve(path)), warnings };
}

export const preset = (name: string): FoundScene => sceneFile(join(PRESETS_FOLDER, `${name}.json`));

export function findScene(library: Library, name: string): FoundScene {
  if (existsSync(name)) return sceneFile(name);
  const scene = savedScene(library, name);
  if (scene) return { scene, folder: library.folder, warnings: [] };
  const presets = readdirSync(PRESETS_FOLDER).map((file) => basename(file, '.json'));
  if (presets.includes(name)) return preset(name);
  const known = oneOf([...savedSceneNames(library), ...presets]);
  throw new InputError(
    `${name} does not exist as a file, a saved scene or a preset. Give a JSON file, or ${known}.`,
  );
}
