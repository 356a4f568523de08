<script setup lang="ts">
import { emotionColour } from './colours.ts';

defineProps<{ emotion: string | null }>();
</script>

<template>
  <span class="emotion clipped" :class="{ dim: !emotion }">
    <i :style="{ background: emotionColour(emotion) }" />{{ emotion ?? 'unlabelled' }}
  </span>
</template>

<style scoped>
i {
  display: inline-block;
  width: 7px;
  height: 7px;
  margin: 0 6px 1px 0;
  border-radius: 2px;
}
</style>
