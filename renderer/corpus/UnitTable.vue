<script setup lang="ts">
import EmotionLabel from '../ui/EmotionLabel.vue';
import VirtualList from '../ui/VirtualList.vue';
import { useSelection } from './selection.ts';
import { UNIT_FACTS } from './unit-facts.ts';

const selection = useSelection();
</script>

<template>
  <section class="table">
    <div class="columns headings dim">
      <span>Unit</span>
      <span v-for="(_, heading) in UNIT_FACTS" :key="heading">{{ heading }}</span>
      <span class="words">Emotion</span>
      <span class="words">Excluded</span>
    </div>
    <VirtualList
      v-slot="{ item, index }"
      :items="selection.units"
      :row-height="24"
      :selected="selection.unitIndex"
      label="Syllables"
      @move="selection.moveUnit"
    >
      <div
        class="item columns"
        :class="{ dim: item.excluded }"
        role="option"
        :aria-selected="index === selection.unitIndex"
        @click="selection.pickUnit(index)"
      >
        <span class="dim">{{ index + 1 }}</span>
        <span v-for="(fact, heading) in UNIT_FACTS" :key="heading">{{ fact(item) }}</span>
        <EmotionLabel class="words" :emotion="item.emotion" />
        <span class="words clipped dim">{{ item.excluded && `× ${item.excluded}` }}</span>
      </div>
    </VirtualList>
  </section>
</template>

<style scoped>
.table {
  display: flex;
  flex-direction: column;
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
.words {
  padding-left: 20px;
  text-align: left;
}
</style>
