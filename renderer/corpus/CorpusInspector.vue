<script setup lang="ts">
import { computed, ref } from 'vue';
import { PITCH_METHODS, SEGMENTERS } from '../../shared/analysis/methods.ts';
import { NAMINGS } from '../../shared/formats/naming.ts';
import { plural } from '../../shared/words.ts';
import { call } from '../api.ts';
import { useLibrary } from '../state/library.ts';
import { useNotices } from '../state/notices.ts';
import { useView } from '../state/view.ts';
import ChoiceField from '../ui/ChoiceField.vue';
import EmotionLabel from '../ui/EmotionLabel.vue';
import FoldedSection from '../ui/FoldedSection.vue';
import { length } from '../ui/format.ts';
import { useImporter } from './importer.ts';
import { useSelection } from './selection.ts';
import { UNIT_FACTS } from './unit-facts.ts';

const [selection, importer, library, views, notices] = [
  useSelection(),
  useImporter(),
  useLibrary(),
  useView(),
  useNotices(),
];
const total = computed(() => library.recordings.reduce((sum, { duration }) => sum + duration, 0));
const checking = ref(false);

async function check(): Promise<void> {
  checking.value = true;
  const problems = await call('check', {}).finally(() => (checking.value = false));
  if (problems.length === 0) notices.show('news', 'The library is sound.');
  else notices.show('error', `The library has ${plural(problems.length, 'problem')}.`, problems);
}
</script>

<template>
  <aside class="side" aria-label="Inspector">
    <section v-if="selection.recording" class="section">
      <h2>Recording</h2>
      <dl class="facts">
        <dt>Speaker</dt>
        <dd>
          {{ selection.recording.speaker }}
          <span v-if="selection.recording.synthetic" class="tag">synthetic</span>
        </dd>
        <dt>Emotion</dt>
        <dd><EmotionLabel :emotion="selection.recording.emotion" /></dd>
        <dt>Length</dt>
        <dd>{{ length(selection.recording.duration) }}</dd>
        <dt>Format</dt>
        <dd>
          {{ selection.recording.sampleRate / 1000 }} kHz,
          {{ plural(selection.recording.channels, 'channel') }}
        </dd>
        <dt>Units</dt>
        <dd>
          {{ selection.recording.usableUnits.toLocaleString('en') }} in crowds,
          {{ selection.recording.units - selection.recording.usableUnits }} excluded
        </dd>
      </dl>
    </section>
    <section v-if="selection.unit" class="section">
      <h2>Unit {{ selection.unitIndex + 1 }}</h2>
      <dl class="facts">
        <template v-for="(fact, heading) in UNIT_FACTS" :key="heading">
          <dt>{{ heading }}</dt>
          <dd>{{ fact(selection.unit) }}</dd>
        </template>
      </dl>
    </section>
    <FoldedSection title="Next import" open>
      <label class="field"
        ><span>Speaker</span
        ><input
          v-model="importer.labels.speaker"
          type="text"
          maxlength="200"
          placeholder="From the file names"
      /></label>
      <label class="field"
        ><span>Emotion</span
        ><input
          v-model="importer.labels.emotion"
          type="text"
          maxlength="200"
          placeholder="From the file names"
      /></label>
      <ChoiceField v-model="views.view.import.naming" label="Names" :choices="NAMINGS" />
      <ChoiceField v-model="views.view.import.segmenter" label="Cutting" :choices="SEGMENTERS" />
      <ChoiceField v-model="views.view.import.pitch" label="Pitch" :choices="PITCH_METHODS" />
    </FoldedSection>
    <FoldedSection title="Library">
      <dl class="facts">
        <dt>Speech</dt>
        <dd>{{ length(total) }}, {{ plural(library.speakers.length, 'speaker') }}</dd>
        <dt>Folder</dt>
        <dd>{{ views.folders.library }}</dd>
      </dl>
      <button :disabled="checking" @click="check">Check the library</button>
    </FoldedSection>
  </aside>
</template>
