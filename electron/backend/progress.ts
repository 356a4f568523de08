import { setImmediate } from 'node:timers/promises';

/** How long work is watched and stopped. */
export interface Watch {
  /** From 0 to 1. */
  onProgress?: (share: number) => void;
  signal?: AbortSignal;
}

/** Reports progress, and lets a request to stop be heard. Throws the signal's reason if one has come. */
export async function checkpoint({ onProgress, signal }: Watch, share: number): Promise<void> {
  onProgress?.(share);
  await setImmediate();
  signal?.throwIfAborted();
}
