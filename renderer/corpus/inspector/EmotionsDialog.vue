<script setup lang="ts">
import type { EditOf } from '../../../shared/corpus/edits.ts';
import { useLibrary } from '../../state/library.ts';
import ModalDialog from '../../ui/ModalDialog.vue';
import TextField from '../../ui/TextField.vue';
import { useEdits } from '../edits.ts';
import EmotionRow from './EmotionRow.vue';

const emit = defineEmits<{ close: [] }>();
const [library, edits] = [useLibrary(), useEdits()];
const set = (change: Omit<EditOf<'setEmotion'>, 'kind'>) =>
  change.name.trim() && edits.apply({ kind: 'setEmotion', ...change });
</script>

<template>
  <ModalDialog title="Emotions" class="emotions" @close="emit('close')">
    <ol class="section">
      <EmotionRow
        v-for="(emotion, position) in library.emotions"
        :key="emotion.name"
        :emotion="emotion"
        :position="position"
        @change="(change) => set({ was: emotion.name, name: emotion.name, ...change })"
        @remove="edits.apply({ kind: 'removeEmotion', name: emotion.name })"
      />
    </ol>
    <div class="section">
      <TextField
        label="Add an emotion"
        value=""
        placeholder="Add an emotion"
        @commit="(name) => set({ name })"
      />
      <p class="dim">
        Valence runs from unpleasant to pleasant, and arousal from sleepy to agitated. Giving an emotion the
        name of another merges them. Removing one unlabels its units; Ctrl+Z undoes it.
      </p>
    </div>
  </ModalDialog>
</template>

<style scoped>
dialog.emotions {
  width: 760px;
}
ol {
  margin: 0;
}
</style>
