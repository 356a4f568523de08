<script setup lang="ts">
import { Keyboard, Redo2, Undo2, X } from 'lucide-vue-next';
import { useJobs } from '../state/jobs.ts';
import { useScene } from '../state/scene.ts';
import { useView } from '../state/view.ts';

const WORKSPACES = { corpus: 'Corpus', crowd: 'Crowd' };
const [views, scenes, jobs] = [useView(), useScene(), useJobs()];
</script>

<template>
  <header class="row top">
    <img src="/icon.svg" alt="" width="20" height="20" />
    <h1>Hubbub</h1>
    <nav role="tablist" aria-label="Workspaces">
      <button
        v-for="(title, name) in WORKSPACES"
        :key="name"
        role="tab"
        :aria-selected="views.view.workspace === name"
        @click="views.view.workspace = name"
      >
        {{ title }}
      </button>
    </nav>
    <span class="spacer" />
    <div v-for="task in jobs.tasks.values()" :key="task.key" class="row job">
      <span class="clipped">{{ task.title }}</span>
      <progress :value="task.progress" :aria-label="task.title" />
      <button class="quiet" aria-label="Cancel" title="Cancel" @click="task.cancel"><X /></button>
    </div>
    <button
      class="quiet"
      aria-label="Undo"
      title="Undo (Ctrl+Z)"
      :disabled="!scenes.canUndo"
      @click="scenes.undo"
    >
      <Undo2 />
    </button>
    <button
      class="quiet"
      aria-label="Redo"
      title="Redo (Ctrl+Shift+Z)"
      :disabled="!scenes.canRedo"
      @click="scenes.redo"
    >
      <Redo2 />
    </button>
    <button class="quiet" aria-label="Keys" title="Keys (?)" @click="views.dialog = 'keys'">
      <Keyboard />
    </button>
    <button class="primary" title="Export (E)" @click="views.dialog = 'export'">Export</button>
  </header>
</template>

<style scoped>
.top {
  padding: 0 12px;
  border-bottom: 1px solid var(--line);
}
h1 {
  margin-right: 16px;
  font-size: 14px;
  font-weight: 650;
}
nav {
  display: flex;
  align-self: stretch;
}
nav button {
  height: auto;
  padding: 0 16px;
  border-radius: 0;
  color: var(--dim);
  background: none;
  font-size: 13px;
}
nav [aria-selected='true'] {
  color: var(--text);
  box-shadow: inset 0 -2px var(--accent);
}
.job {
  min-width: 0;
  padding-left: 10px;
  border-radius: 4px;
  background: var(--panel);
}
.job progress {
  width: 110px;
}
.primary {
  padding: 0 16px;
}
</style>
