import { LIVE_RATE } from './monitor.ts';

let context: AudioContext | undefined;

/** Call it first from a click or a key press, which is when a browser lets sound start. */
export function audioContext(): AudioContext {
  context ??= new AudioContext({ sampleRate: LIVE_RATE, latencyHint: 0.02 });
  void context.resume();
  return context;
}
