<script setup lang="ts">
import { onUnmounted } from 'vue';
import CorpusInspector from './CorpusInspector.vue';
import { useImporter } from './importer.ts';
import RecordingList from './RecordingList.vue';
import { useSelection } from './selection.ts';
import UnitTable from './UnitTable.vue';
import WaveformView from './WaveformView.vue';

const [selection, importer] = [useSelection(), useImporter()];
onUnmounted(selection.silence);
</script>

<template>
  <main class="workspace">
    <RecordingList />
    <div v-if="selection.recording" class="middle">
      <WaveformView :recording="selection.recording" />
      <UnitTable />
    </div>
    <div v-else class="empty">
      <strong>Bring in some speech</strong>
      <p>
        Drop WAV files or a folder anywhere on this window.<br />A minute or two per speaker is enough for a
        crowd.
      </p>
      <button class="primary" @click="importer.pickFolder">Choose a folder</button>
    </div>
    <CorpusInspector />
  </main>
</template>

<style scoped>
.middle {
  display: grid;
  grid-template: minmax(0, 3fr) minmax(0, 2fr) / minmax(0, 1fr);
  gap: 1px;
}
</style>
