import { defineStore } from 'pinia';
import { ref } from 'vue';
import { messageOf } from '../../../shared/errors.ts';
import { failure, type ImportOutcome, summarise } from '../../../shared/formats/import-outcome.ts';
import { upload } from '../../api.ts';
import { type Task, useJobs } from '../../state/jobs.ts';
import { useLibrary } from '../../state/library.ts';
import { useNotices } from '../../state/notices.ts';
import { useView } from '../../state/view.ts';
import { pickFiles, WAV_ENDINGS } from '../../ui/files.ts';
import { type FoundFile, pickedFiles } from './find-files.ts';

/** Sends files to the library one by one, so that cancelling keeps those that are done. */
export const useImporter = defineStore('importer', () => {
  const [jobs, library, notices, views] = [useJobs(), useLibrary(), useNotices(), useView()];
  /** In place of what the names say. Not saved: left over, they would mislabel the next day's takes. */
  const labels = ref({ speaker: '', emotion: '' });
  let batches = 0;

  async function send(files: FoundFile[], task: Task, signal: AbortSignal): Promise<ImportOutcome[]> {
    const [speaker, emotion] = [labels.value.speaker, labels.value.emotion].map(
      (label) => label.trim() || undefined,
    );
    const options = { ...views.view.import, speaker, emotion };
    const outcomes: ImportOutcome[] = [];
    for (const { path, read } of files) {
      if (signal.aborted) break;
      task.title = `Importing ${outcomes.length + 1} of ${files.length}`;
      task.progress = outcomes.length / files.length;
      try {
        outcomes.push(await upload<ImportOutcome>('recordings', { ...options, path }, await read()));
      } catch (cause) {
        outcomes.push(failure(path, `${path} could not be sent. ${messageOf(cause)}`));
      }
    }
    return outcomes;
  }

  async function importFiles(files: FoundFile[]): Promise<void> {
    if (files.length === 0) {
      notices.show('warning', 'There are no WAV files in that folder.');
      return;
    }
    const stopping = new AbortController();
    const task = {
      key: `import ${++batches}`,
      kind: 'import' as const,
      title: 'Importing',
      progress: 0,
      cancel: stopping.abort.bind(stopping, null),
    };
    const outcomes = await jobs.during(task, async (shown) => {
      const sent = await send(files, shown, stopping.signal);
      await library.refresh();
      return sent;
    });
    const { text, remarks } = summarise(outcomes);
    const rest = outcomes.length < files.length ? ' The rest were cancelled.' : '';
    notices.show(remarks.length > 0 ? 'warning' : 'news', text + rest, remarks);
    views.view.recording =
      outcomes.find(({ recording }) => recording !== null)?.recording ?? views.view.recording;
  }

  async function pick(options: Parameters<typeof pickFiles>[0]): Promise<void> {
    const files = await pickFiles(options);
    if (files.length > 0) await importFiles(pickedFiles(files));
  }

  return {
    labels,
    importFiles,
    pickFiles: () => pick({ multiple: true, accept: WAV_ENDINGS }),
    pickFolder: () => pick({ webkitdirectory: true }),
  };
});
