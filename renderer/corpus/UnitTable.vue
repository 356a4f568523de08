<script setup lang="ts">
import { computed } from 'vue';
import type { UnitRecord } from '../../electron/backend/server/api.ts';
import { clamp } from '../../shared/dsp/maths.ts';
import EmotionLabel from '../ui/EmotionLabel.vue';
import VirtualList from '../ui/VirtualList.vue';
import { useListening } from './listening.ts';
import { useSelection } from './selection.ts';
import { UNIT_FACTS } from './unit-facts.ts';

const props = defineProps<{ units: readonly UnitRecord[] }>();
const [selection, listening] = [useSelection(), useListening()];
const focus = computed(() => (selection.unit ? props.units.indexOf(selection.unit) : -1));

async function pick(index: number, event?: MouseEvent): Promise<void> {
  selection.selectAmong(props.units, index, event);
  await listening.hear(props.units[index]);
}
</script>

<template>
  <section class="table">
    <div class="columns headings dim">
      <span>Unit</span>
      <span v-for="(_, heading) in UNIT_FACTS" :key="heading">{{ heading }}</span>
      <span class="words">Emotion</span>
      <span class="words">Text and tags</span>
    </div>
    <VirtualList
      v-slot="{ item, index }"
      :items="units"
      :row-height="24"
      :selected="focus"
      label="Syllables"
      @move="(by) => units.length > 0 && pick(clamp(focus + by, 0, units.length - 1))"
    >
      <div
        class="item columns"
        :class="{ dim: item.excluded }"
        role="option"
        :aria-selected="selection.picked.has(item.id)"
        @click="pick(index, $event)"
      >
        <span class="dim">{{ index + 1 }}</span>
        <span v-for="(fact, heading) in UNIT_FACTS" :key="heading">{{ fact(item) }}</span>
        <EmotionLabel class="words" :emotion="item.emotion" />
        <span class="words row notes">
          <span v-if="item.excluded" class="dim">× {{ item.excluded }}</span>
          <span v-if="item.label" class="clipped">{{ item.label }}</span>
          <span v-for="tag in item.tags" :key="tag" class="tag">{{ tag }}</span>
        </span>
      </div>
    </VirtualList>
  </section>
</template>

<style scoped>
.table {
  display: flex;
  flex-direction: column;
  min-height: 0;
  user-select: none;
  background: var(--back);
}
.columns {
  display: grid;
  grid-template-columns: 36px repeat(5, minmax(56px, 84px)) 116px minmax(140px, 1fr);
  align-items: center;
  gap: 8px;
  padding: 0 12px;
  text-align: right;
  white-space: nowrap;
}
.headings {
  flex: none;
  height: 28px;
  border-bottom: 1px solid var(--line);
  font-size: 11.5px;
}
.notes {
  overflow: hidden;
}
.words {
  padding-left: 20px;
  text-align: left;
}
</style>
