import { defineStore } from 'pinia';
import { computed, ref } from 'vue';
import { useScene } from '../state/scene.ts';

/** The cue that the timeline has selected, whose place the stage shows. */
export const useCueSelection = defineStore('cue-selection', () => {
  const scenes = useScene();
  const index = ref<number | null>(null);
  const cue = computed(() => (index.value === null ? undefined : scenes.scene.cues.at(index.value)));
  return { index, cue };
});
