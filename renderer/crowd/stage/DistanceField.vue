<script setup lang="ts">
import type { Automated } from '../../../shared/scene/automation.ts';
import { LIMITS } from '../../../shared/scene/value-schemas.ts';
import NumberField from '../../ui/NumberField.vue';

defineProps<{ label: string; distance: Automated; reset: number }>();
const emit = defineEmits<{ move: [distance: number] }>();
</script>

<template>
  <NumberField
    :label="label"
    :model-value="distance"
    :min="0.3"
    :max="100"
    :limits="[0, LIMITS.distance]"
    :reset="reset"
    :decimals="1"
    unit="m"
    logarithmic
    @update:model-value="emit('move', $event)"
  />
</template>
