<!-- The whole window. It shows the workspaces once the library has answered. -->
<script setup lang="ts">
import { onMounted } from 'vue';
import { call } from '../api.ts';
import { useJobs } from '../state/jobs.ts';
import { useLibrary } from '../state/library.ts';
import { useScene } from '../state/scene.ts';
import { useView } from '../state/view.ts';
import NoticeStack from './NoticeStack.vue';
import OpenLibrary from './OpenLibrary.vue';

const [views, scenes, library, jobs] = [useView(), useScene(), useLibrary(), useJobs()];

onMounted(async () => {
  const [workspace, started] = await Promise.all([
    call('workspace', {}),
    call('jobs', {}),
    library.refresh(),
  ]);
  scenes.scene = workspace.scene;
  views.folders = { library: workspace.libraryFolder, exports: workspace.exportFolder };
  views.load(workspace.view);
  const running = started.filter((job) => job.state === 'running');
  const measuring = running.length === 0 ? await call('refreshDescriptors', {}) : null;
  await Promise.all((measuring ? [measuring] : running).map(jobs.follow));
  await library.refresh();
});
</script>

<template>
  <OpenLibrary v-if="views.loaded" />
  <NoticeStack />
</template>
