/** What can be done to the open scene, from a button or a key. */
import type { StoredSource } from '../../electron/backend/server/api.ts';
import { messageOf } from '../../shared/errors.ts';
import { AUDIO_ENDINGS, fileNameOf } from '../../shared/formats/audio-names.ts';
import { readScene } from '../../shared/scene/parse.ts';
import { crowdSchema, type LayerSpec, sourceSchema } from '../../shared/scene/schema.ts';
import { upload } from '../api.ts';
import { useNotices } from '../state/notices.ts';
import { useScene } from '../state/scene.ts';
import { useView } from '../state/view.ts';
import { offerDownload, pickFiles } from '../ui/files.ts';

const IN_LIBRARY = /(?:^|[\\/])(audio\/[0-9a-f]{64}\.\w+)$/;

export const isInLibrary = (file: string): boolean => IN_LIBRARY.test(file);

export function layerTitle(layer: LayerSpec): string {
  if (layer.name) return layer.name;
  return layer.type === 'crowd' ? 'Crowd' : fileNameOf(layer.file);
}

function addLayer(layer: LayerSpec): void {
  const scenes = useScene();
  scenes.edit('', (draft) => draft.layers.push(layer));
  useView().view.layer = scenes.scene.layers.length - 1;
}

export function addCrowd(): void {
  const crowds = useScene().scene.layers.filter((layer) => layer.type === 'crowd').length;
  const name = crowds === 0 ? 'Crowd' : `Crowd ${crowds + 1}`;
  addLayer(
    crowdSchema.parse({ type: 'crowd', name, people: 32, placement: { type: 'disc', inner: 3, outer: 12 } }),
  );
}

/** Asks for a file, and copies it into the library. */
export async function chooseSourceFile(): Promise<{ file: string; name: string } | undefined> {
  const picked = (await pickFiles({ accept: AUDIO_ENDINGS })).at(0);
  if (!picked) return undefined;
  const { file, warnings } = await upload<StoredSource>('sources', { path: picked.name }, picked);
  for (const warning of warnings) useNotices().show('warning', warning);
  return { file, name: picked.name.slice(0, 200) };
}

export async function addSource(): Promise<void> {
  const chosen = await chooseSourceFile();
  if (chosen)
    addLayer(sourceSchema.parse({ type: 'source', ...chosen, azimuth: 45, distance: 2.5, loop: true }));
}

export function removeLayer(): void {
  const scenes = useScene();
  scenes.edit('', (draft) => draft.layers.splice(scenes.layerIndex, 1));
}

export async function openSceneFile(): Promise<void> {
  const picked = (await pickFiles({ accept: '.json' })).at(0);
  if (!picked) return;
  const notices = useNotices();
  try {
    const scene = readScene(new Uint8Array(await picked.arrayBuffer()), (warning) => {
      notices.show('warning', `${picked.name} ${warning}`);
    });
    for (const layer of scene.layers)
      if (layer.type === 'source') layer.file = IN_LIBRARY.exec(layer.file)?.[1] ?? layer.file;
    useScene().edit('', (draft) => Object.assign(draft, scene));
  } catch (error) {
    notices.show('error', `${picked.name} ${messageOf(error)}`);
  }
}

/** Sources get their whole paths, so that `hubbub render` finds them from wherever the file is put. */
export function saveSceneFile(): void {
  const scene = structuredClone(useScene().scene);
  for (const layer of scene.layers) {
    if (layer.type === 'source' && isInLibrary(layer.file))
      layer.file = `${useView().folders.library}/${layer.file}`;
  }
  offerDownload('scene.json', `${JSON.stringify(scene, null, 2)}\n`);
}
