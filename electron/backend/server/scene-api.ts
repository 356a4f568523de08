import type { Scene } from '../../../shared/scene/schema.ts';
import type { SceneEntry } from '../export/list-scenes.ts';
import type { Call } from './call.ts';

export type { SceneEntry };

export interface SceneApi {
  scenes: Call<object, SceneEntry[]>;
  /** A saved scene or a preset. */
  scene: Call<{ name: string }, Scene>;
  /** Refuses a name that is taken. Like `renameScene`, it gives the name as it was stored. */
  addScene: Call<{ name: string; scene: Scene }, string>;
  saveNamedScene: Call<{ name: string; scene: Scene }, null>;
  renameScene: Call<{ from: string; to: string }, string>;
  deleteScene: Call<{ name: string }, null>;
}
