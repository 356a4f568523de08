import type { LabelFile } from '../../../shared/formats/labels/kinds.ts';
import { replaceWithLabels } from '../labels/import-labels.ts';
import { withLibrary } from './task-context.ts';

export const labelTasks = {
  loadLabels: (recording: number, file: LabelFile, tier: string | undefined) =>
    withLibrary((library) => replaceWithLabels(library, recording, file, { tier })),
};
