<script setup lang="ts">
import { FolderOpen, Plus, Save, Trash2, Users, Volume2 } from 'lucide-vue-next';
import { clamp } from '../../shared/dsp/maths.ts';
import { mostPeopleIn } from '../../shared/scene/schema.ts';
import { plural } from '../../shared/words.ts';
import { useScene } from '../state/scene.ts';
import { useView } from '../state/view.ts';
import {
  addCrowd,
  addSource,
  isInLibrary,
  layerTitle,
  openSceneFile,
  removeLayer,
  saveSceneFile,
} from './scene-actions.ts';

const [scenes, views] = [useScene(), useView()];

function move(by: number): void {
  views.view.layer = clamp(scenes.layerIndex + by, 0, Math.max(0, scenes.scene.layers.length - 1));
}
</script>

<template>
  <header class="bar">
    <h2 class="spacer">Layers</h2>
    <button
      class="quiet"
      aria-label="Open a scene file"
      title="Open a scene file (Ctrl+O)"
      @click="openSceneFile"
    >
      <FolderOpen />
    </button>
    <button
      class="quiet"
      aria-label="Save a scene file"
      title="Save a scene file (Ctrl+S)"
      @click="saveSceneFile"
    >
      <Save />
    </button>
  </header>
  <ul
    role="listbox"
    aria-label="Layers"
    tabindex="0"
    @keydown.up.prevent="move(-1)"
    @keydown.down.prevent="move(1)"
  >
    <li
      v-for="(layer, index) in scenes.scene.layers"
      :key="index"
      class="item"
      role="option"
      :aria-selected="index === scenes.layerIndex"
      @click="views.view.layer = index"
    >
      <Users v-if="layer.type === 'crowd'" class="dim" /><Volume2 v-else class="dim" />
      <span class="clipped spacer">{{ layerTitle(layer) }}</span>
      <span v-if="layer.type === 'crowd'" class="dim">{{
        plural(mostPeopleIn(layer), 'person', 'people')
      }}</span>
      <span v-else-if="!isInLibrary(layer.file)" class="missing">file needed</span>
    </li>
  </ul>
  <div class="row actions">
    <button aria-label="Add a crowd layer" title="Add a crowd (A)" @click="addCrowd"><Plus />Crowd</button>
    <button
      aria-label="Add a source layer"
      title="Add a source: one file at one place (Shift+A)"
      @click="addSource"
    >
      <Plus />Source
    </button>
    <span class="spacer" />
    <button
      class="quiet"
      aria-label="Remove the layer"
      title="Remove the layer (Delete)"
      :disabled="!scenes.layer"
      @click="removeLayer"
    >
      <Trash2 />
    </button>
  </div>
</template>

<style scoped>
.item {
  height: 32px;
  white-space: nowrap;
}
.missing {
  color: var(--danger);
}
.actions {
  gap: 6px;
  padding: 10px 8px 12px 12px;
  border-bottom: 1px solid var(--line);
}
.actions button:not(.quiet) {
  gap: 3px;
  padding-left: 6px;
}
</style>
