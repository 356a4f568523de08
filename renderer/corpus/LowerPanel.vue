<script setup lang="ts">
import { useView } from '../state/view.ts';
import { shortcut, useShortcuts } from '../ui/shortcuts.ts';
import TabRow from '../ui/TabRow.vue';
import CoverageTable from './cleaning/CoverageTable.vue';
import ReviewQueue from './cleaning/ReviewQueue.vue';
import SuggestionList from './cleaning/SuggestionList.vue';
import { useSelection } from './selection.ts';
import UnitTable from './UnitTable.vue';

const TABS = { units: 'Units', review: 'Review', suggestions: 'Suggestions', coverage: 'Coverage' };
const [selection, views] = [useSelection(), useView()];
const show = (keys: string, panel: keyof typeof TABS) =>
  shortcut(keys, `Show ${TABS[panel]}`, () => (views.view.corpus.panel = panel));
useShortcuts('Views', [
  show('U', 'units'),
  show('Q', 'review'),
  show('G', 'suggestions'),
  show('O', 'coverage'),
]);
</script>

<template>
  <section class="lower">
    <header class="bar">
      <TabRow v-model="views.view.corpus.panel" label="Panels" :tabs="TABS" />
      <span class="spacer" />
      <!-- A panel teleports its own buttons here. -->
      <div id="panel-tools" class="row" />
    </header>
    <UnitTable v-if="views.view.corpus.panel === 'units'" :units="selection.units" />
    <ReviewQueue v-else-if="views.view.corpus.panel === 'review'" />
    <SuggestionList v-else-if="views.view.corpus.panel === 'suggestions'" />
    <CoverageTable v-else />
  </section>
</template>

<style scoped>
.lower {
  display: grid;
  grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
  background: var(--back);
}
header {
  height: 32px;
  padding-left: 0;
}
</style>
