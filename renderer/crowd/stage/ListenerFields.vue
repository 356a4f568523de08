<script setup lang="ts">
import { LIMITS } from '../../../shared/scene/value-schemas.ts';
import { useScene } from '../../state/scene.ts';
import FoldedSection from '../../ui/FoldedSection.vue';
import NumberField from '../../ui/NumberField.vue';

const scenes = useScene();
const AXES = ['Forward', 'Left'];
</script>

<template>
  <FoldedSection title="Listener" open>
    <NumberField
      label="Yaw"
      :model-value="scenes.scene.listener.yaw"
      :min="-180"
      :max="180"
      :reset="0"
      unit="°"
      leftward
      @update:model-value="(yaw) => scenes.edit('yaw', (draft) => (draft.listener.yaw = yaw))"
    />
    <NumberField
      v-for="(label, axis) in AXES"
      :key="label"
      :label="label"
      :model-value="scenes.scene.listener.position[axis]"
      :min="-30"
      :max="30"
      :limits="[-LIMITS.distance, LIMITS.distance]"
      :reset="0"
      :decimals="1"
      unit="m"
      :leftward="axis === 1"
      @update:model-value="
        (metres) => scenes.edit(label, (draft) => (draft.listener.position[axis] = metres))
      "
    />
  </FoldedSection>
</template>
