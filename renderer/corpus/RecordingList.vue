<script setup lang="ts">
import { FilePlus, FolderPlus } from 'lucide-vue-next';
import { computed } from 'vue';
import type { RecordingRecord } from '../../electron/backend/server/api.ts';
import { plural } from '../../shared/words.ts';
import type { SpeakerSummary } from '../state/library.ts';
import { useView } from '../state/view.ts';
import EmotionLabel from '../ui/EmotionLabel.vue';
import VirtualList from '../ui/VirtualList.vue';
import { useImporter } from './importer.ts';
import { useSelection } from './selection.ts';

const [selection, importer, views] = [useSelection(), useImporter(), useView()];
const rows = computed(() =>
  selection.groups.flatMap((speaker): (SpeakerSummary | RecordingRecord)[] => [
    speaker,
    ...speaker.recordings,
  ]),
);
const selected = computed(() =>
  rows.value.findIndex((row) => 'id' in row && row.id === selection.recording?.id),
);
</script>

<template>
  <aside class="side" aria-label="Recordings">
    <header class="bar">
      <h2 class="spacer">Recordings</h2>
      <button class="quiet" aria-label="Import files" title="Import files (I)" @click="importer.pickFiles">
        <FilePlus />
      </button>
      <button
        class="quiet"
        aria-label="Import a folder"
        title="Import a folder (Shift+I)"
        @click="importer.pickFolder"
      >
        <FolderPlus />
      </button>
    </header>
    <div class="filter">
      <input
        v-model="selection.filter"
        type="search"
        aria-label="Filter"
        placeholder="Name, speaker or emotion"
      />
    </div>
    <p v-if="rows.length === 0 && selection.filter" class="section dim">Nothing matches.</p>
    <VirtualList
      v-slot="{ item, index }"
      :items="rows"
      :row-height="25"
      :selected="selected"
      label="Recordings"
      @move="selection.moveRecording"
    >
      <div
        v-if="'id' in item"
        class="item"
        role="option"
        :aria-selected="index === selected"
        @click="views.view.recording = item.id"
      >
        <span class="clipped spacer" :title="item.name">{{ item.name }}</span>
        <EmotionLabel v-if="item.emotion" class="dim label" :emotion="item.emotion" />
      </div>
      <div v-else class="item speaker">
        <span class="clipped">{{ item.name }}</span>
        <span v-if="item.synthetic" class="tag">synthetic</span>
        <span class="spacer" />
        <span class="dim count">{{ plural(item.usableUnits, 'unit') }}</span>
      </div>
    </VirtualList>
  </aside>
</template>

<style scoped>
.filter {
  padding: 8px 12px;
}
.speaker,
.speaker:hover {
  background: var(--back);
  font-weight: 600;
}
.count {
  font-weight: 400;
  white-space: nowrap;
}
.count,
.label {
  font-size: 11.5px;
}
.label {
  flex: 0 0 70px;
}
</style>
