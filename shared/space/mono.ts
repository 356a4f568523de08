import type { Output, OutputSetup } from './output.ts';

/** What an omnidirectional microphone would take at the listener's place. */
export function monoOutput({ heap, blockFrames }: OutputSetup): Promise<Output> {
  const sum = heap.float32(blockFrames);
  return Promise.resolve({
    channels: [sum],
    render(feeds) {
      sum.fill(0);
      for (const feed of feeds) {
        if (feed.sounding) heap.kernels.addRamped(sum.byteOffset, feed.signal.byteOffset, blockFrames, 1, 1);
      }
    },
  });
}
