/** What the engine's worker shows the window, through shared memory, so that neither waits for the other. */
import { LIMITS, mostPeopleIn, type Scene } from '../../shared/scene/schema.ts';

/** The window always plays at this rate. A scene's own rate is for its exports. */
export const LIVE_RATE = 48_000;

export const Gauge = { time: 0, peakLeft: 1, peakRight: 2, lufs: 3, load: 4, limiting: 5, count: 6 } as const;

export interface Monitor {
  gauges: Float64Array;
  /** For each voice of each crowd in turn: when its latest grain starts and ends. */
  grains: Float64Array;
}

export function createMonitor(): Monitor {
  const shared = (length: number) => new Float64Array(new SharedArrayBuffer(8 * length));
  return { gauges: shared(Gauge.count), grains: shared(2 * LIMITS.people) };
}

/** Where each layer's voices begin among all the scene's. */
export function firstVoices({ layers }: Scene): number[] {
  let total = 0;
  return layers.map((layer) => (total += mostPeopleIn(layer)) - mostPeopleIn(layer));
}
