<script setup lang="ts">
import { computed } from 'vue';
import type { CrowdSpec } from '../../../shared/scene/schema.ts';
import { Minus, Plus } from 'lucide-vue-next';
import { placementSchema, usualRingCount } from '../../../shared/scene/place-schema.ts';
import type { Placement, Rings } from '../../../shared/space/placement.ts';
import { useScene } from '../../state/scene.ts';
import ChoiceField from '../../ui/ChoiceField.vue';
import NumberField from '../../ui/NumberField.vue';
import DistanceField from './DistanceField.vue';

const props = defineProps<{ layer: CrowdSpec }>();
const placement = computed(() => props.layer.placement);
const { editLayer } = useScene();
const SHAPES = { rings: { title: 'Rings' }, disc: { title: 'Disc' } };
const RING_SPACING = 10;

function change(values: object): void {
  editLayer({ placement: { ...placement.value, ...values } });
}

function resize({ radii, counts }: Rings, by: 1 | -1): void {
  if (by < 0) change({ radii: radii.slice(0, -1), counts: counts.slice(0, -1) });
  else
    change({
      radii: [...radii, Math.max(...radii) + RING_SPACING],
      counts: [...counts, Math.max(...counts)],
    });
}
</script>

<template>
  <ChoiceField
    label="Shape"
    :model-value="placement.type"
    :choices="SHAPES"
    @update:model-value="editLayer({ placement: placementSchema.parse({ type: $event }) })"
  />
  <template v-if="placement.type === 'rings'">
    <template v-for="(radius, i) in placement.radii" :key="i">
      <DistanceField
        :label="`Ring ${i + 1}`"
        :distance="radius"
        :reset="5 + RING_SPACING * i"
        @move="change({ radii: placement.radii.with(i, $event) })"
      />
    </template>
    <template v-for="(count, i) in placement.counts" :key="i">
      <NumberField
        :label="`Share ${i + 1}`"
        :model-value="count"
        :min="0"
        :max="100"
        :limits="[0, Infinity]"
        :reset="usualRingCount(i)"
        unit="parts"
        @update:model-value="change({ counts: placement.counts.with(i, $event) })"
      />
    </template>
    <div class="field">
      <span>Rings</span>
      <div class="row">
        <button
          aria-label="Remove a ring"
          :disabled="placement.radii.length === 1"
          @click="resize(placement, -1)"
        >
          <Minus />
        </button>
        {{ placement.radii.length }}
        <button aria-label="Add a ring" @click="resize(placement, 1)"><Plus /></button>
      </div>
    </div>
  </template>
  <template v-else>
    <DistanceField
      label="Inner"
      :distance="placement.inner"
      :reset="2"
      @move="change({ inner: $event, outer: Math.max($event, placement.outer) })"
    />
    <DistanceField
      label="Outer"
      :distance="placement.outer"
      :reset="30"
      @move="change({ outer: $event, inner: Math.min($event, placement.inner) })"
    />
  </template>
</template>

<style scoped>
button {
  height: 22px;
  padding: 0 5px;
}
</style>
