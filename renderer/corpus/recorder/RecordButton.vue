<script setup lang="ts">
import { Mic } from 'lucide-vue-next';
import { ref } from 'vue';
import { shortcut, useShortcuts } from '../../ui/shortcuts.ts';
import RecordDialog from './RecordDialog.vue';

const open = ref(false);
useShortcuts('Microphone', [shortcut('R', 'Record your voice', () => (open.value = true))]);
</script>

<template>
  <button class="quiet" aria-label="Record your voice" title="Record your voice (R)" @click="open = true">
    <Mic />
  </button>
  <RecordDialog v-if="open" @close="open = false" />
</template>
