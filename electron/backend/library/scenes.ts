/** The scenes that people have named. Names differ by more than letter case, and never hide a preset. */
import { InputError } from '../../../shared/errors.ts';
import { nameKey } from '../../../shared/scene/names.ts';
import type { Scene } from '../../../shared/scene/schema.ts';
import { CURRENT_SCENE, savedSceneNames, saveScene } from './documents.ts';
import type { Library } from './library.ts';
import { findPreset } from './presets.ts';

export function findSceneName(library: Library, name: string): string | undefined {
  return savedSceneNames(library).find((other) => nameKey(other) === nameKey(name));
}

function checkFree(library: Library, name: string, own?: string): void {
  const remedy = 'Choose another name.';
  if (nameKey(name) === CURRENT_SCENE)
    throw new InputError(`"${name}" always means the scene that is open. ${remedy}`);
  if (findPreset(name)) throw new InputError(`"${name}" is the name of a preset. ${remedy}`);
  const taken = findSceneName(library, name);
  if (taken !== undefined && taken !== own)
    throw new InputError(`There is a scene "${taken}" already. ${remedy}`);
}

export function addScene(library: Library, name: string, scene: Scene): void {
  checkFree(library, name);
  saveScene(library, name, scene);
}

/** One that another window has deleted meanwhile comes back, so that no edit is lost. */
export function changeScene(library: Library, name: string, scene: Scene): void {
  checkFree(library, name, name);
  saveScene(library, name, scene);
}

export function renameScene(library: Library, from: string, to: string): void {
  checkFree(library, to, from);
  const { changes } = library.db.prepare('UPDATE scenes SET name = ? WHERE name = ?').run(to, from);
  if (changes === 0) throw new InputError(`There is no scene "${from}" any more.`);
}

export function deleteScene({ db }: Library, name: string): void {
  db.prepare('DELETE FROM scenes WHERE name = ?').run(name);
}
