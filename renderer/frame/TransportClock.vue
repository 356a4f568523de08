<!-- The playhead's time. A click turns it into a field to type a time in. -->
<script setup lang="ts">
import { computed, nextTick, ref, useTemplateRef } from 'vue';
import { readTime } from '../crowd/timeline/times.ts';
import { useScene } from '../state/scene.ts';
import { useTransport } from '../state/transport.ts';
import { position } from '../ui/format.ts';
import TextField from '../ui/TextField.vue';

const [transport, scenes] = [useTransport(), useScene()];
const field = useTemplateRef<{ focus: () => void }>('field');
const text = computed(() => position(transport.time, scenes.scene.timecode));
const typing = ref<string | null>(null);

async function type(): Promise<void> {
  typing.value = text.value;
  await nextTick();
  field.value?.focus();
}

function go(typed: string): void {
  const time = readTime(typed);
  if (time !== undefined) transport.seek(time);
}
</script>

<template>
  <div class="clock" :class="{ long: scenes.scene.timecode }">
    <div v-if="typing !== null" @focusout="typing = null">
      <TextField ref="field" label="Go to time" :value="typing" @commit="go" />
    </div>
    <button v-else class="quiet" aria-label="Type a time" title="Type a time to go to" @click="type">
      <span role="timer">{{ text }}</span>
    </button>
  </div>
</template>

<style scoped>
.clock {
  flex: 0 0 84px;
  font-size: 20px;
  font-weight: 500;
}
.long {
  flex-basis: 134px;
}
.clock button,
.clock :deep(input) {
  height: 32px;
  color: var(--text);
  cursor: text;
}
</style>
