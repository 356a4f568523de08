import { useEventListener } from '@vueuse/core';
import { watch } from 'vue';

const DELAY_MS = 250;

/** Saves soon after `value` changes, in order, and at once when the page is closing. Null is not loaded yet. */
export function autosave<Value>(value: () => Value | null, save: (value: Value) => Promise<unknown>): void {
  let timer: number | undefined;
  let saving: Promise<unknown> = Promise.resolve();

  function flush(): Promise<unknown> | undefined {
    const current = value();
    if (timer === undefined || current === null) return undefined;
    clearTimeout(timer);
    timer = undefined;
    return save(current);
  }

  watch(
    value,
    (_, before) => {
      if (before !== null) timer ??= setTimeout(() => (saving = saving.then(flush, flush)), DELAY_MS);
    },
    { flush: 'sync' },
  );
  useEventListener('pagehide', () => void flush());
}
