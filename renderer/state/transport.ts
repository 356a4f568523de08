import { useRafFn } from '@vueuse/core';
import { defineStore } from 'pinia';
import { markRaw, ref, shallowRef, watch } from 'vue';
import { dbToGain } from '../../shared/dsp/maths.ts';
import type { Scene } from '../../shared/scene/schema.ts';
import { Gauge } from '../audio/monitor.ts';
import { Player } from '../audio/player.ts';
import { useLibrary } from './library.ts';
import { useNotices } from './notices.ts';
import { useScene } from './scene.ts';
import { useView } from './view.ts';
import { ensureVoices } from './voices.ts';

/** Plays the open scene, and follows every change to it and to the library. */
export const useTransport = defineStore('transport', () => {
  const [scenes, library, notices, views] = [useScene(), useLibrary(), useNotices(), useView()];
  const state = ref<'stopped' | 'starting' | 'playing'>('stopped');
  /** A scene that plays in place of the open one, until it is stopped. */
  const trial = shallowRef<Scene | null>(null);
  /** The playhead, on the open scene's timeline. */
  const time = ref(0);
  /** Counts presses, so that a start which has been overtaken gives up. */
  let presses = 0;

  const player = new Player(
    (problem) => {
      notices.show('warning', problem);
    },
    (cause) => {
      state.value = 'stopped';
      notices.show('error', `The sound engine stopped (${cause}). Reload the window; your work is saved.`);
    },
  );

  /** Loading the speech again is heavy, so edits of the corpus wait until the crowd is in view or is played. */
  let revision = library.revision;
  function send(sounding: boolean, fresh = views.view.workspace !== 'corpus'): Promise<void> {
    if (fresh) revision = library.revision;
    return player.request({ scene: sounding ? (trial.value ?? scenes.scene) : null, revision });
  }

  async function stop(): Promise<void> {
    presses++;
    state.value = 'stopped';
    trial.value = null;
    time.value = 0;
    await send(false);
  }

  async function start(scene: Scene | null): Promise<void> {
    if (state.value !== 'stopped') await stop();
    const press = ++presses;
    trial.value = scene;
    state.value = 'starting';
    try {
      const [ready] = await Promise.all([scene !== null || ensureVoices(), player.openOutput()]);
      if (ready && press === presses) await send(true, true);
      if (press === presses) state.value = ready ? 'playing' : 'stopped';
    } catch (error) {
      if (press === presses) state.value = 'stopped';
      throw error;
    }
  }

  async function play(): Promise<void> {
    if (state.value === 'stopped' || trial.value) await start(null);
  }

  watch(
    [() => scenes.scene, trial, () => library.revision, () => views.view.workspace, state],
    async () => {
      if (state.value !== 'starting') await send(state.value === 'playing');
    },
    { immediate: true },
  );
  watch(
    () =>
      scenes.scene.layers
        .map((layer) => layer.type === 'crowd' && JSON.stringify([layer.speakers, layer.target]))
        .join(),
    ensureVoices,
    {
      immediate: true,
    },
  );
  watch(
    () => views.view.volumeDb,
    (level) => player.setVolume(dbToGain(level)),
    { immediate: true },
  );

  useRafFn(
    () => {
      if (state.value === 'playing' && !trial.value) time.value = player.monitor.gauges[Gauge.time];
    },
    { fpsLimit: 30 },
  );

  return { state, time, trial, player: markRaw(player), play, tryOut: (scene: Scene) => start(scene), stop };
});
