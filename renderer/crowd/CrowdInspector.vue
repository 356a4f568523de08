<script setup lang="ts">
import { ENVELOPES } from '../../shared/crowd/envelopes.ts';

import { crowdSchema, type CrowdSpec } from '../../shared/scene/schema.ts';
import { LIMITS } from '../../shared/scene/value-schemas.ts';
import { useScene } from '../state/scene.ts';
import ChoiceField from '../ui/ChoiceField.vue';
import FoldedSection from '../ui/FoldedSection.vue';
import NumberField from '../ui/NumberField.vue';
import GainField from './GainField.vue';
import SpeechField from './speech/SpeechField.vue';
import PlacementFields from './stage/PlacementFields.vue';
import SpeakersField from './SpeakersField.vue';
import TargetField from './TargetField.vue';

defineProps<{ layer: CrowdSpec }>();
const { editLayer } = useScene();
const DEFAULTS = crowdSchema.parse({ type: 'crowd' });
</script>

<template>
  <section class="section">
    <NumberField
      label="People"
      :model-value="layer.people"
      :min="1"
      :max="5000"
      :limits="[0, LIMITS.people]"
      :reset="Number(DEFAULTS.people)"
      logarithmic
      @update:model-value="editLayer({ people: $event })"
    />
    <NumberField
      label="Excitement"
      :model-value="layer.excitement"
      :min="0"
      :max="1"
      :reset="Number(DEFAULTS.excitement)"
      :decimals="2"
      @update:model-value="editLayer({ excitement: $event })"
    />
    <SpeechField :layer="layer" />
    <TargetField :layer="layer" />
    <GainField :layer="layer" />
  </section>
  <FoldedSection title="Placement" open>
    <PlacementFields :layer="layer" />
  </FoldedSection>
  <FoldedSection title="Voices">
    <SpeakersField :layer="layer" />
    <NumberField
      label="Pitch spread"
      :model-value="layer.pitchSpread"
      :min="0"
      :max="LIMITS.pitchSpread"
      :reset="DEFAULTS.pitchSpread"
      :decimals="1"
      unit="st"
      @update:model-value="editLayer({ pitchSpread: $event })"
    />
    <ChoiceField
      label="Envelope"
      :model-value="layer.envelope"
      :choices="ENVELOPES"
      @update:model-value="editLayer({ envelope: $event })"
    />
  </FoldedSection>
</template>
