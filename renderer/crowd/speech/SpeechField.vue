<script setup lang="ts">
import { BUILT_IN_MODELS } from '../../../shared/crowd/speech/models.ts';
import type { CrowdSpec } from '../../../shared/scene/schema.ts';
import { useScene } from '../../state/scene.ts';
import ChoiceField from '../../ui/ChoiceField.vue';

defineProps<{ layer: CrowdSpec }>();
const { editLayer } = useScene();
const choices = BUILT_IN_MODELS.map(({ name }): [string, string] => [name, name]);
</script>

<template>
  <ChoiceField
    label="Speech"
    :model-value="layer.speech"
    :choices="choices"
    @update:model-value="editLayer({ speech: $event })"
  />
</template>
