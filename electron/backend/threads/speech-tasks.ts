import type { TrainingFile } from '../speech/read-tracks.ts';
import { trainOnFiles, trainOnRecordings } from '../speech/train-model.ts';
import { stopping, withLibrary } from './task-context.ts';

export const speechTasks = {
  trainOnFiles: (name: string, files: TrainingFile[]) =>
    withLibrary((library) => trainOnFiles(library, name, files, { signal: stopping.signal })),

  trainOnRecordings: (name: string, recordings: number[]) =>
    withLibrary((library) => trainOnRecordings(library, name, recordings)),
};
