/** What the tasks of one thread share: their library, and the request to stop. */
import { workerData } from 'node:worker_threads';
import { Library } from '../library/library.ts';
import type { Watch } from '../progress.ts';

export const stopping = new AbortController();

export const watching = (onProgress: (share: number) => void): Watch => ({
  onProgress,
  signal: stopping.signal,
});

export async function withLibrary<Result>(
  work: (library: Library) => Result | Promise<Result>,
): Promise<Result> {
  using library = new Library(String(workerData));
  return await work(library);
}
