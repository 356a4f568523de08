/** The last stage of the engine: placed mono signals in, channels out. */
import type { Heap } from '../dsp/heap.ts';
import type { Degrees, Frames, Hertz } from '../units.ts';

/** A mono signal that reaches the listener from one direction: a source, a near voice, or a cluster of voices. */
export interface Feed {
  /** One block, in the heap, already at the level of its distance. Stale unless `sounding`. */
  readonly signal: Float32Array;
  /** Whether it has a head response of its own, or goes through the ambisonic bus. */
  readonly ownResponse: boolean;
  sounding: boolean;
  /** From the listener's place, before the head is turned. */
  azimuth: Degrees;
  elevation: Degrees;
}

export interface Output {
  readonly channels: readonly Float32Array[];
  /** Overwrites `channels` with one block. */
  render(feeds: readonly Feed[], yaw: Degrees): void;
}

export interface OutputSetup {
  heap: Heap;
  sampleRate: Hertz;
  blockFrames: Frames;
}
