/** The backend's long work, run in a thread with its own connection to the library, so that the server stays free. */
import { parentPort, workerData } from 'node:worker_threads';
import { expose, transfer } from 'comlink';
import type { ImportOptions } from '../../../shared/formats/import-options.ts';
import type { Hertz } from '../../../shared/units.ts';
import { makeDemoVoices } from '../demo/voices.ts';
import { type ExportRequest, exportScene } from '../export/export-scene.ts';
import { loadSource } from '../export/materials.ts';
import { importFile } from '../import/import-file.ts';
import { ensureCachedBank } from '../library/bank.ts';
import { checkLibrary } from '../library/check.ts';
import { Library } from '../library/library.ts';
import { endpointOf } from './endpoint.ts';

const stopping = new AbortController();
const watching = (onProgress: (share: number) => void) => ({ onProgress, signal: stopping.signal });

async function withLibrary<Result>(work: (library: Library) => Result | Promise<Result>): Promise<Result> {
  using library = new Library(String(workerData));
  return await work(library);
}

const tasks = {
  importFile: (file: string, path: string, options: ImportOptions) =>
    withLibrary((library) => importFile(library, file, path, options)),

  makeDemoVoices: (onProgress: (share: number) => void, part: number, parts: number) =>
    withLibrary((library) => makeDemoVoices(library, watching(onProgress), part, parts)),

  exportScene: (request: ExportRequest, onProgress: (share: number) => void) =>
    withLibrary((library) => exportScene(library, request, watching(onProgress))),

  check: () => withLibrary(checkLibrary),

  cachedBank: (sampleRate: Hertz) => withLibrary((library) => ensureCachedBank(library, sampleRate)),

  source(path: string, sampleRate: Hertz) {
    const { buffer } = loadSource(path, sampleRate, Infinity, () => undefined);
    return transfer(buffer, [buffer]);
  },

  stop() {
    stopping.abort();
  },
};

export type Tasks = typeof tasks;

if (parentPort) expose(tasks, endpointOf(parentPort));
