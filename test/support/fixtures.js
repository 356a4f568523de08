import { test } from 'vitest';
import { Sandbox } from './hubbub.js';

/** `box` is an empty sandbox, and `spoken` one whose library holds two speakers. */
export const it = test.extend({
  async box({ onTestFinished }, use) {
    const box = new Sandbox();
    onTestFinished(() => box.remove());
    await use(box);
  },
  async spoken({ box }, use) {
    box.json('import', ...box.speech());
    await use(box);
  },
});
