import { readFileSync } from 'node:fs';
import type { TakeOptions } from '../import/import-file.ts';
import { fileOf, importItem, type ImportOrder, type Item } from '../import/import-item.ts';
import { listZip } from '../import/zip.ts';
import { storeSource } from '../server/sources.ts';
import { withLibrary } from './task-context.ts';

export const importTasks = {
  importItem: (order: ImportOrder, options: TakeOptions) =>
    withLibrary((library) => importItem(library, order, options)),

  listZip,

  bytesOf: (item: Item) =>
    withLibrary(async (library) => {
      using held = new DisposableStack();
      return new Uint8Array(readFileSync(await fileOf(library, item, held))).buffer;
    }),

  storeSource: (upload: string, name: string) => withLibrary((library) => storeSource(library, upload, name)),
};
