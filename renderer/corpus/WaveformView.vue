<script setup lang="ts">
import { Maximize, Play, Square, ZoomIn, ZoomOut } from 'lucide-vue-next';
import { computed, shallowRef, useTemplateRef, watch } from 'vue';
import type { RecordingRecord } from '../../electron/backend/server/api.ts';
import { call } from '../api.ts';
import { useCanvas } from '../ui/canvas.ts';
import { drawWaveform, type WaveformPicture } from './draw-waveform.ts';
import { useSelection } from './selection.ts';

const props = defineProps<{ recording: RecordingRecord }>();
const selection = useSelection();
const NOTHING = { start: 0, end: 1, pairs: [], recording: 0 };
const outline = shallowRef<WaveformPicture['outline'] & { recording: number }>(NOTHING);
const span = computed(() => selection.visible.end - selection.visible.start);

const { width } = useCanvas(
  useTemplateRef('canvas'),
  (surface) => {
    const { visible, units, unitIndex, audition } = selection;
    const own = outline.value.recording === props.recording.id ? outline.value : NOTHING;
    drawWaveform(surface, {
      visible,
      outline: own,
      units,
      selected: unitIndex,
      playhead: audition?.position,
    });
  },
  () => selection.audition !== null,
);

/** One request at a time; when it returns, the view as it is by then is asked for. */
let fetching = false;
async function fetchOutline(): Promise<void> {
  if (fetching || width.value === 0) return;
  const [visible, recording] = [selection.visible, props.recording.id];
  fetching = true;
  const columns = Math.round(width.value * devicePixelRatio);
  const pairs = await call('waveform', { recording, columns, ...visible }).finally(() => (fetching = false));
  outline.value = { ...visible, pairs, recording };
  if (visible !== selection.visible) await fetchOutline();
}
watch([() => selection.visible, width], fetchOutline, { immediate: true });

const timeAt = (event: MouseEvent) => selection.visible.start + (event.offsetX / width.value) * span.value;

async function pick(event: MouseEvent): Promise<void> {
  const index = selection.units.findIndex(({ start, end }) => start <= timeAt(event) && timeAt(event) < end);
  if (index >= 0) await selection.pickUnit(index);
}

function wheel(event: WheelEvent): void {
  const sideways = event.shiftKey ? event.deltaX + event.deltaY : event.deltaX;
  if (Math.abs(sideways) < Math.abs(event.deltaY))
    selection.zoom(Math.exp(event.deltaY / 400), timeAt(event));
  else selection.show(selection.visible.start + (sideways / width.value) * span.value, span.value);
}
</script>

<template>
  <section class="view">
    <header class="bar">
      <button title="Hear the recording (Enter)" @click="selection.toggleRecording">
        <Square v-if="selection.audition" /><Play v-else />Hear
      </button>
      <strong class="clipped">{{ recording.name }}</strong>
      <span class="spacer" />
      <span class="dim clipped">Click a syllable to hear it · Scroll to zoom</span>
      <button class="quiet" aria-label="Zoom out" title="Zoom out (-)" @click="selection.zoom(2)">
        <ZoomOut />
      </button>
      <button class="quiet" aria-label="Zoom in" title="Zoom in (+)" @click="selection.zoom(0.5)">
        <ZoomIn />
      </button>
      <button class="quiet" aria-label="Show all" title="Show all (0)" @click="selection.show(0, Infinity)">
        <Maximize />
      </button>
    </header>
    <canvas
      ref="canvas"
      role="img"
      :aria-label="`Waveform of ${recording.name}`"
      @click="pick"
      @wheel.prevent="wheel"
    />
    <input
      type="range"
      aria-label="Scroll"
      step="any"
      :max="recording.duration - span"
      :value="selection.visible.start"
      :disabled="span >= recording.duration"
      :style="{ '--thumb': `${Math.max(2, (100 * span) / recording.duration)}%` }"
      @input="selection.show(($event.target as HTMLInputElement).valueAsNumber, span)"
    />
  </section>
</template>

<style scoped>
.view {
  display: grid;
  grid-template: auto minmax(0, 1fr) auto / minmax(0, 1fr);
  background: var(--well);
}
header {
  padding-left: 6px;
  background: var(--back);
}
strong {
  margin-left: 4px;
  font-weight: 600;
}
canvas {
  width: 100%;
  height: 100%;
  cursor: pointer;
}
input {
  height: 10px;
  margin: 0;
  appearance: none;
  background: var(--back);
}
input::-webkit-slider-thumb {
  width: var(--thumb);
  height: 6px;
  border-radius: 3px;
  appearance: none;
  background: var(--faint);
}
input:disabled::-webkit-slider-thumb {
  background: none;
}
</style>
