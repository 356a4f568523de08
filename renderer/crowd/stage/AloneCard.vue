<!-- Says who is being heard alone. They are always of the selected layer. -->
<script setup lang="ts">
import { Headphones } from 'lucide-vue-next';
import { computed } from 'vue';
import { useCast } from '../cast.ts';
import { useStage } from './stage-state.ts';

const props = defineProps<{ voice: number }>();
const [stage, cast] = [useStage(), useCast()];
const speaker = computed(() => {
  const role = cast.value.roles.at(props.voice);
  return role && cast.value.speakers[role.speaker].name;
});
</script>

<template>
  <p class="row" data-reading="alone">
    <Headphones />
    <span class="clipped"
      >Voice {{ voice }} alone<span v-if="speaker" class="dim">, speaker {{ speaker }}</span></span
    >
    <button class="quiet" @click="stage.alone = null">Hear everyone <kbd>Esc</kbd></button>
  </p>
</template>

<style scoped>
.lucide {
  flex: none;
  color: var(--accent);
}
</style>
