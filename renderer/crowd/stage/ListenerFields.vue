<script setup lang="ts">
import { computed } from 'vue';
import { valueAt } from '../../../shared/scene/automation.ts';
import { wrapDegrees } from '../../../shared/space/geometry.ts';
import type { Degrees } from '../../../shared/units.ts';
import { useScene } from '../../state/scene.ts';
import { useTransport } from '../../state/transport.ts';
import FoldedSection from '../../ui/FoldedSection.vue';
import AngleField from './AngleField.vue';
import { withAngle } from './moves.ts';
import PositionFields from './PositionFields.vue';

const [scenes, transport] = [useScene(), useTransport()];
const yaw = computed(() => {
  const { yaw } = scenes.scene.listener;
  return typeof yaw === 'number' ? yaw : wrapDegrees(valueAt(yaw, transport.time));
});

function turn(to: Degrees): void {
  scenes.edit('yaw', ({ listener }) => {
    listener.yaw = typeof listener.yaw === 'number' ? to : withAngle(listener.yaw, transport.time, to);
  });
}
</script>

<template>
  <FoldedSection title="Listener" open>
    <AngleField label="Yaw" :angle="yaw" @turn="turn" />
    <PositionFields mover="listener" />
  </FoldedSection>
</template>
