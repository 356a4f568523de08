import type { ImportOptions } from '../../../shared/formats/import-options.ts';
import { importFile } from '../import/import-file.ts';
import { withLibrary } from './task-context.ts';

export const importTasks = {
  importFile: (file: string, path: string, options: ImportOptions) =>
    withLibrary((library) => importFile(library, file, path, options)),
};
