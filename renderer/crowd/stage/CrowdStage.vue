<script setup lang="ts">
import { computed, ref, useTemplateRef } from 'vue';
import { clamp } from '../../../shared/dsp/maths.ts';

import { mostPeopleIn } from '../../../shared/scene/schema.ts';
import { Places } from '../../../shared/scene/places.ts';
import { plural } from '../../../shared/words.ts';
import { firstVoices, Gauge } from '../../audio/monitor.ts';
import { useScene } from '../../state/scene.ts';
import { useTransport } from '../../state/transport.ts';
import { useCanvas } from '../../ui/canvas.ts';
import { drawStage } from './draw-stage.ts';

const props = defineProps<{ marked: number[] }>();
const [scenes, transport] = [useScene(), useTransport()];
const playing = computed(() => transport.state === 'playing');
const [people, speaking] = [ref(0), ref(0)];

const places = computed(() => {
  return scenes.scene.layers.map((layer, index) => {
    const crowd = new Places();
    if (layer.type === 'crowd') crowd.update(layer, scenes.scene, index);
    return Array.from({ length: mostPeopleIn(layer) }, (_, voice) => crowd.at(voice, 0));
  });
});

useCanvas(
  useTemplateRef('canvas'),
  (surface) => {
    const { scene, layerIndex: selected } = scenes;
    const { gauges, grains } = transport.player.monitor;
    const time = playing.value ? gauges[Gauge.time] : 0;
    const first = firstVoices(scene);
    /** Brightest as a syllable begins. One that is still to come follows another, or is only moments away. */
    const glowOf = (layer: number, voice: number) => {
      const at = 2 * (first[layer] + voice);
      if (!playing.value || time >= grains[at + 1]) return 0;
      return time < grains[at]
        ? 0.5
        : clamp(1 - (0.7 * (time - grains[at])) / (grains[at + 1] - grains[at]), 0, 1);
    };
    const count = drawStage(surface, {
      scene,
      time,
      places: places.value,
      selected,
      marked: props.marked,
      glowOf,
    });
    [people.value, speaking.value] = [count.people, count.speaking];
  },
  () => playing.value,
);
</script>

<template>
  <section class="stage">
    <canvas ref="canvas" role="img" aria-label="The scene from above" />
    <p class="count">
      <b>{{ plural(people, 'person', 'people') }}</b>
      <span v-if="playing" class="dim"
        ><span data-reading="speaking">{{ speaking.toLocaleString('en') }}</span> speaking</span
      >
      <span v-else class="dim">{{
        transport.state === 'starting' ? 'Getting the voices ready…' : 'Press Space to listen, on headphones'
      }}</span>
    </p>
  </section>
</template>

<style scoped>
.stage {
  position: relative;
  background: var(--well);
}
canvas {
  position: absolute;
  width: 100%;
  height: 100%;
}
.count {
  position: absolute;
  top: 10px;
  left: 14px;
  display: grid;
}
b {
  font-size: 14px;
  font-weight: 550;
}
</style>
