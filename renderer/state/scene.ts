import { defineStore } from 'pinia';
import { computed, shallowRef } from 'vue';
import { messageOf } from '../../shared/errors.ts';
import { parseScene } from '../../shared/scene/parse.ts';
import type { Scene } from '../../shared/scene/schema.ts';
import { call } from '../api.ts';
import { autosave } from './autosave.ts';
import { useNotices } from './notices.ts';
import { useView } from './view.ts';

/** Edits of one control that come this close together are one step of undo. */
const GESTURE_MS = 700;
const MOST_UNDO_STEPS = 500;
const EMPTY = parseScene({ version: 1, layers: [] });

/** The scene that is open. Each edit makes a new plain object, which can be posted to a worker as it is. */
export const useScene = defineStore('scene', () => {
  const notices = useNotices();
  const views = useView();
  const scene = shallowRef(EMPTY);
  const past = shallowRef<Scene[]>([]);
  const future = shallowRef<Scene[]>([]);
  let gesture: { control: string | symbol; time: number } = { control: '', time: 0 };

  const layerIndex = computed(() => Math.min(views.view.layer, scene.value.layers.length - 1));
  const layer = computed(() => scene.value.layers.at(layerIndex.value));

  /**
   * `control` names what is being moved, for joining a drag's edits; '' makes a step of its own.
   * Edits under one symbol are joined however far apart they come.
   */
  function edit(control: string | symbol, change: (draft: Scene) => void): void {
    const draft = structuredClone(scene.value);
    // So that a layer keeps its people when one before it goes.
    for (const [index, layer] of draft.layers.entries()) layer.id ??= index;
    change(draft);
    if (draft.layers.some(({ id }) => id !== undefined)) {
      for (const layer of draft.layers) layer.id ??= 1 + Math.max(...draft.layers.map(({ id }) => id ?? 0));
    }
    if (draft.layers.every(({ id }, index) => id === index))
      for (const layer of draft.layers) delete layer.id;
    let next: Scene;
    try {
      next = parseScene(draft);
    } catch (error) {
      notices.show('warning', `That change was not made, as the result ${messageOf(error)}`);
      return;
    }
    if (JSON.stringify(next) === JSON.stringify(scene.value)) return;
    const continues =
      control !== '' &&
      control === gesture.control &&
      (typeof control === 'symbol' || performance.now() - gesture.time < GESTURE_MS);
    if (!continues) past.value = [...past.value.slice(1 - MOST_UNDO_STEPS), scene.value];
    gesture = { control, time: performance.now() };
    future.value = [];
    scene.value = next;
  }

  /** Sets keys of the selected layer. */
  function editLayer(values: object): void {
    edit(`${layerIndex.value} ${Object.keys(values).join()}`, (draft) => {
      Object.assign(draft.layers[layerIndex.value], values);
    });
  }

  function travel(from: typeof past, to: typeof past): void {
    const target = from.value.at(-1);
    if (!target) return;
    from.value = from.value.slice(0, -1);
    to.value = [...to.value, scene.value];
    scene.value = target;
    gesture.control = '';
  }

  /** Opens another scene. Undo does not lead back to the one before. */
  function replace(next: Scene): void {
    past.value = [];
    future.value = [];
    gesture.control = '';
    scene.value = next;
  }

  autosave(
    () => (scene.value === EMPTY ? null : scene.value),
    (saved) => call('saveScene', { scene: saved }),
  );
  return {
    scene,
    layerIndex,
    layer,
    canUndo: computed(() => past.value.length > 0),
    canRedo: computed(() => future.value.length > 0),
    edit,
    editLayer,
    replace,
    undo: () => {
      travel(past, future);
    },
    redo: () => {
      travel(future, past);
    },
  };
});
