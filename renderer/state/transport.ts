import { defineStore } from 'pinia';
import { markRaw, ref, watch } from 'vue';
import { dbToGain } from '../../shared/dsp/maths.ts';
import { Player } from '../audio/player.ts';
import { castOf } from '../crowd/cast.ts';
import { useLibrary } from './library.ts';
import { useNotices } from './notices.ts';
import { useScene } from './scene.ts';
import { useView } from './view.ts';
import { ensureVoices } from './voices.ts';

/** Plays the open scene, and follows every change to it and to the library. */
export const useTransport = defineStore('transport', () => {
  const [scenes, library, notices, views] = [useScene(), useLibrary(), useNotices(), useView()];
  const state = ref<'stopped' | 'starting' | 'playing'>('stopped');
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
    return player.request({ scene: sounding ? scenes.scene : null, revision });
  }

  async function stop(): Promise<void> {
    presses++;
    state.value = 'stopped';
    await send(false);
  }

  async function play(): Promise<void> {
    if (state.value !== 'stopped') return;
    const press = ++presses;
    state.value = 'starting';
    try {
      const [ready] = await Promise.all([ensureVoices(), player.openOutput()]);
      if (ready && press === presses) await send(true, true);
      if (press === presses) state.value = ready ? 'playing' : 'stopped';
    } catch (error) {
      if (press === presses) state.value = 'stopped';
      throw error;
    }
  }

  watch(
    [() => scenes.scene, () => library.revision, () => views.view.workspace, state],
    async () => {
      if (state.value !== 'starting') await send(state.value === 'playing');
    },
    { immediate: true },
  );
  watch(
    () => scenes.scene.layers.map((layer) => layer.type === 'crowd' && layer.speakers).join(),
    ensureVoices,
    {
      immediate: true,
    },
  );
  watch(
    () => {
      if (state.value !== 'playing') return undefined;
      const casts = scenes.scene.layers.map((_, index) => castOf(scenes.scene, index, library.speakers));
      return casts.find(({ problem }) => problem)?.problem;
    },
    (problem) => {
      if (problem) notices.show('warning', problem);
    },
  );
  watch(
    () => views.view.volumeDb,
    (level) => player.setVolume(dbToGain(level)),
    { immediate: true },
  );

  return { state, player: markRaw(player), play, stop };
});
