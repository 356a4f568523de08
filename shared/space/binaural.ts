/**
 * Feeds to two ears. Sources and near voices are convolved with their own head responses. All the others are
 * summed into one ambisonic bus that is convolved once, so the cost of the ears does not grow with the crowd.
 */
import { Convolver, type ConvolverInput } from '../dsp/convolver.ts';
import type { Heap } from '../dsp/heap.ts';
import type { Degrees, Frames } from '../units.ts';
import { AMBISONIC_CHANNELS, encodeDirection } from './ambisonics.ts';
import { defaultHead, type Head } from './head.ts';
import type { Feed, Output, OutputSetup } from './output.ts';

/** The direction that a feed was last rendered from, relative to the head. */
interface Route {
  azimuth: Degrees;
  elevation: Degrees;
  gains: Float32Array;
  input: ConvolverInput | undefined;
}

class BinauralOutput implements Output {
  readonly channels: Float32Array[];
  private readonly heap: Heap;
  private readonly blockFrames: Frames;
  private readonly head: Head;
  private readonly convolver: Convolver;
  private readonly bus: { signal: Float32Array; input: ConvolverInput; sounding: boolean }[];
  private readonly routes = new WeakMap<Feed, Route>();
  private readonly previousGains = new Float32Array(AMBISONIC_CHANNELS);

  constructor({ heap, blockFrames }: OutputSetup, head: Head, convolver: Convolver) {
    this.heap = heap;
    this.blockFrames = blockFrames;
    this.head = head;
    this.convolver = convolver;
    this.channels = [new Float32Array(blockFrames), new Float32Array(blockFrames)];
    this.bus = head.decoder.map((responses) => {
      const input = convolver.createInput();
      convolver.setResponses(input, responses);
      return { signal: heap.float32(blockFrames), input, sounding: false };
    });
  }

  render(feeds: readonly Feed[], yaw: Degrees): void {
    for (const feed of feeds) {
      const route = this.routes.get(feed) ?? this.addRoute(feed, yaw);
      const moved = route.azimuth !== feed.azimuth - yaw || route.elevation !== feed.elevation;
      route.azimuth = feed.azimuth - yaw;
      route.elevation = feed.elevation;
      if (route.input) {
        if (moved)
          this.convolver.setResponses(route.input, this.head.responsesAt(route.azimuth, route.elevation));
        this.convolver.add(route.input, feed.sounding ? feed.signal : null);
      } else {
        this.previousGains.set(route.gains);
        if (moved) encodeDirection(route.azimuth, route.elevation, route.gains);
        if (feed.sounding) this.addToBus(feed.signal, this.previousGains, route.gains);
      }
    }
    for (const channel of this.bus) {
      this.convolver.add(channel.input, channel.sounding ? channel.signal : null);
      if (channel.sounding) channel.signal.fill(0);
      channel.sounding = false;
    }
    this.convolver.finish(this.channels);
  }

  private addRoute(feed: Feed, yaw: Degrees): Route {
    const route = {
      azimuth: feed.azimuth - yaw,
      elevation: feed.elevation,
      gains: new Float32Array(AMBISONIC_CHANNELS),
      input: feed.ownResponse ? this.convolver.createInput() : undefined,
    };
    if (route.input)
      this.convolver.setResponses(route.input, this.head.responsesAt(route.azimuth, route.elevation));
    else encodeDirection(route.azimuth, route.elevation, route.gains);
    this.routes.set(feed, route);
    return route;
  }

  private addToBus(signal: Float32Array, from: Float32Array, to: Float32Array): void {
    for (let c = 0; c < AMBISONIC_CHANNELS; c++) {
      if (from[c] === 0 && to[c] === 0) continue;
      this.bus[c].sounding = true;
      this.heap.kernels.addRamped(
        this.bus[c].signal.byteOffset,
        signal.byteOffset,
        this.blockFrames,
        from[c],
        to[c],
      );
    }
  }
}

export async function binauralOutput(setup: OutputSetup): Promise<Output> {
  const head = defaultHead(setup.sampleRate);
  return new BinauralOutput(setup, head, await Convolver.create(2, setup.blockFrames, head.responseFrames));
}
