import { LIVE_RATE } from './monitor.ts';

/** TypeScript does not know this method yet, and only Chromium has it. */
type Routable = AudioContext & { setSinkId?: (id: string) => Promise<void> };

export const CAN_CHOOSE_OUTPUT = 'setSinkId' in AudioContext.prototype;

let sinkId = '';
let context: Routable | undefined;

function open(latencyHint: AudioContextOptions['latencyHint']): Routable {
  const options = { sampleRate: LIVE_RATE, latencyHint, sinkId };
  return new AudioContext(options);
}

/** Call it first from a click or a key press, which is when a browser lets sound start. */
export function audioContext(): AudioContext {
  // Chromium keeps about three buffers on their way to the speakers, so each millisecond here costs three.
  context ??= open(0.01);
  void context.resume();
  return context;
}

let prompt: Routable | undefined;

/** For sounds that follow the pointer. Its buffer is the shortest that the device offers, which the crowd could not risk. */
export function promptContext(): AudioContext {
  prompt ??= open('interactive');
  void prompt.resume();
  return prompt;
}

/** Sends all the window's sound to a device, or with '' to the system's. */
export async function routeOutput(deviceId: string): Promise<void> {
  if (deviceId === sinkId) return;
  sinkId = deviceId;
  await Promise.all([context?.setSinkId?.(deviceId), prompt?.setSinkId?.(deviceId)]);
}

/** From the crowd's leaving the ring to its being heard, in seconds. */
export const outputDelay = (): number => (context ? context.baseLatency + context.outputLatency : 0);
