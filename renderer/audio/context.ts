import { LIVE_RATE } from './monitor.ts';

let context: AudioContext | undefined;

/** Call it first from a click or a key press, which is when a browser lets sound start. */
export function audioContext(): AudioContext {
  context ??= new AudioContext({ sampleRate: LIVE_RATE, latencyHint: 0.02 });
  void context.resume();
  return context;
}

let prompt: AudioContext | undefined;

/** For sounds that follow the pointer. Its buffer is half as long, which the crowd could not risk. */
export function promptContext(): AudioContext {
  prompt ??= new AudioContext({ sampleRate: LIVE_RATE, latencyHint: 'interactive' });
  void prompt.resume();
  return prompt;
}
