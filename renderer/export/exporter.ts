import { defineStore } from 'pinia';
import { ref, shallowRef } from 'vue';
import type { Job } from '../../electron/backend/server/api.ts';
import { messageOf } from '../../shared/errors.ts';
import { call } from '../api.ts';
import { useJobs } from '../state/jobs.ts';
import { useNotices } from '../state/notices.ts';
import { useScene } from '../state/scene.ts';
import { useView } from '../state/view.ts';
import { ensureVoices } from '../state/voices.ts';

/** The latest export. It goes on when its dialog is closed, and then ends in a notice. */
export const useExporter = defineStore('exporter', () => {
  const [views, scenes, jobs, notices] = [useView(), useScene(), useJobs(), useNotices()];
  const busy = ref(false);
  const finished = shallowRef<Job | null>(null);
  const problem = ref('');

  async function start(): Promise<void> {
    [busy.value, finished.value, problem.value] = [true, null, ''];
    try {
      if (!(await ensureVoices())) return;
      const settings = views.view.export;
      const order = {
        ...settings,
        folder: settings.folder.trim() || views.folders.exports,
        scene: scenes.scene,
      };
      const job = (finished.value = await jobs.follow(await call('export', order)));
      if (job.report && views.dialog !== 'export') {
        notices.show(
          job.report.warnings.length > 0 ? 'warning' : 'news',
          `Wrote ${job.report.file}`,
          job.report.warnings,
        );
      }
    } catch (error) {
      problem.value = messageOf(error);
      if (views.dialog !== 'export') notices.fail(error);
    } finally {
      busy.value = false;
    }
  }

  return { busy, finished, problem, start };
});
