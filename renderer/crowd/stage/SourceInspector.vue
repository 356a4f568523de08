<script setup lang="ts">
import type { SourceSpec } from '../../../shared/scene/schema.ts';
import { useScene } from '../../state/scene.ts';
import ChoiceField from '../../ui/ChoiceField.vue';
import NumberField from '../../ui/NumberField.vue';
import AngleField from './AngleField.vue';
import PositionFields from './PositionFields.vue';
import DistanceField from './DistanceField.vue';
import GainField from '../GainField.vue';
import { chooseSourceFile, isInLibrary } from '../scene-actions.ts';

defineProps<{ layer: SourceSpec }>();
const scenes = useScene();
const { editLayer } = scenes;
const PLAYS = { once: { title: 'Once, from the start' }, loop: { title: 'In a loop' } };

async function replaceFile(): Promise<void> {
  const chosen = await chooseSourceFile();
  if (chosen) editLayer(chosen);
}
</script>

<template>
  <section class="section">
    <p v-if="!isInLibrary(layer.file)" class="missing">
      {{ layer.file }} is not in the library. Choose it to hear this layer.
    </p>
    <div class="field"><span>File</span><button @click="replaceFile">Choose a file</button></div>
    <ChoiceField
      label="Plays"
      :model-value="layer.loop ? 'loop' : 'once'"
      :choices="PLAYS"
      @update:model-value="editLayer({ loop: $event === 'loop' })"
    />
    <GainField :layer="layer" />
    <template v-if="!layer.position">
      <AngleField label="Azimuth" :angle="layer.azimuth" @turn="editLayer({ azimuth: $event })" />
      <NumberField
        label="Elevation"
        :model-value="layer.elevation"
        :min="-90"
        :max="90"
        :reset="0"
        unit="°"
        @update:model-value="editLayer({ elevation: $event })"
      />
      <DistanceField
        label="Distance"
        :distance="layer.distance"
        :reset="1"
        @move="editLayer({ distance: $event })"
      />
    </template>
    <PositionFields :mover="scenes.layerIndex" />
  </section>
</template>

<style scoped>
.missing {
  color: var(--danger);
  overflow-wrap: anywhere;
}
</style>
