<script setup lang="ts">
import ModalDialog from '../ui/ModalDialog.vue';
import { shortcuts } from './keys.ts';

const emit = defineEmits<{ close: [] }>();
const groups = shortcuts();
</script>

<template>
  <ModalDialog title="Keys" class="keys" @close="emit('close')">
    <div class="groups">
      <section v-for="(group, name) in groups" :key="name" class="section">
        <h2>{{ name }}</h2>
        <p v-for="{ keys, title } in group" :key="keys" class="row">
          <span class="spacer">{{ title }}</span><kbd>{{ keys }}</kbd>
        </p>
      </section>
    </div>
    <p class="section dim">Double-click a slider to reset it. On a Mac, Cmd stands for Ctrl.</p>
  </ModalDialog>
</template>

<style scoped>
dialog.keys {
  width: 780px;
}
.groups {
  display: grid;
  grid-template-columns: repeat(3, 1fr);
}
.groups .section {
  align-content: start;
  padding: 14px 16px;
}
kbd {
  min-width: 22px;
  padding: 1px 6px;
  border-radius: 4px;
  background: var(--raised);
  font: inherit;
  text-align: center;
}
</style>
