<script setup lang="ts">
import type { LayerSpec } from '../../shared/scene/schema.ts';
import { useScene } from '../state/scene.ts';
import NumberField from '../ui/NumberField.vue';

defineProps<{ layer: LayerSpec }>();
const { editLayer } = useScene();
</script>

<template>
  <NumberField
    label="Gain"
    :model-value="layer.gainDb"
    :min="-48"
    :max="24"
    :limits="[-200, 60]"
    :reset="0"
    :decimals="1"
    unit="dB"
    @update:model-value="editLayer({ gainDb: $event })"
  />
</template>
