<script setup lang="ts">
import { ChartNoAxesGantt } from 'lucide-vue-next';
import { computed, ref } from 'vue';
import type { CrowdSpec } from '../../../shared/scene/schema.ts';
import { useScene } from '../../state/scene.ts';
import ChoiceField from '../../ui/ChoiceField.vue';
import { shortcut, useShortcuts } from '../../ui/shortcuts.ts';
import ToolButton from '../../ui/ToolButton.vue';
import { useSpeechModels } from './speech-models.ts';
import SpeechDialog from './SpeechDialog.vue';

const props = defineProps<{ layer: CrowdSpec }>();
const [{ editLayer }, models] = [useScene(), useSpeechModels()];
const open = ref(false);
useShortcuts('Speech', [shortcut('Shift+M', 'Speech models', () => (open.value = true))]);

const known = computed(() =>
  models.all.find(({ name }) => name.toLowerCase() === props.layer.speech.toLowerCase()),
);
const chosen = computed(() => known.value?.name ?? props.layer.speech);
const choices = computed(() => {
  const listed = models.all.map(({ name }): [string, string] => [name, name]);
  if (!known.value) listed.push([chosen.value, `${chosen.value} (not in this library)`]);
  return listed;
});
</script>

<template>
  <div class="row">
    <ChoiceField
      class="spacer"
      label="Speech"
      :model-value="chosen"
      :choices="choices"
      @update:model-value="editLayer({ speech: $event })"
    />
    <ToolButton
      :icon="ChartNoAxesGantt"
      name="Compare and train models"
      keys="Shift+M"
      @click="open = true"
    />
    <SpeechDialog
      v-if="open"
      :chosen="chosen"
      @choose="editLayer({ speech: $event })"
      @close="open = false"
    />
  </div>
</template>
