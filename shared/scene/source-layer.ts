/** One file, played from one place. */
import { dbToGain } from '../dsp/maths.ts';
import { bearingOf, distanceGain, type Point, pointAt } from '../space/geometry.ts';
import type { Feed } from '../space/output.ts';
import type { Frames, Seconds } from '../units.ts';
import { valueAt } from './automation.ts';
import { BLOCK_FRAMES, type Layer, type LayerContext } from './layer.ts';
import type { LayerSpec, Scene, SourceSpec } from './schema.ts';

/** A source's bearing is taken from the origin, so it stays where it is when the listener moves. */
export function sourcePoint(spec: SourceSpec, time: Seconds): Point {
  return pointAt({
    azimuth: valueAt(spec.azimuth, time),
    elevation: valueAt(spec.elevation, time),
    distance: valueAt(spec.distance, time),
  });
}

export class SourceLayer implements Layer {
  readonly feeds: [Feed];
  private readonly context: LayerContext;
  private readonly samples: Float32Array | undefined;
  private readonly offset: Frames;
  private spec: SourceSpec;
  private listener: Point;
  private gain = 0;
  private placed = false;

  constructor(context: LayerContext, spec: SourceSpec, scene: Scene) {
    this.context = context;
    this.offset = context.offset;
    this.spec = spec;
    this.listener = scene.listener.position;
    this.samples = context.sources.get(spec.file);
    const signal = context.heap.float32(BLOCK_FRAMES);
    this.feeds = [{ signal, ownResponse: true, sounding: false, azimuth: 0, elevation: 0 }];
  }

  update(spec: LayerSpec, _index: number, scene: Scene): boolean {
    if (this.context.offset !== this.offset) return false;
    if (spec.type !== 'source' || spec.loop !== this.spec.loop) return false;
    if (this.context.sources.get(spec.file) !== this.samples) return false;
    this.spec = spec;
    this.listener = scene.listener.position;
    this.placed = false;
    return true;
  }

  prepare(clock: Frames): number {
    const frame = clock + this.offset;
    const { spec, samples } = this;
    const feed = this.feeds[0];
    const time = (frame + BLOCK_FRAMES) / this.context.sampleRate;
    if (!this.placed) this.place(time);
    feed.sounding =
      samples !== undefined && samples.length > 0 && frame >= 0 && (spec.loop || frame < samples.length);
    if (samples && feed.sounding) {
      for (let i = 0, at = frame % samples.length; i < BLOCK_FRAMES; i++, at++) {
        if (at === samples.length && spec.loop) at = 0;
        feed.signal[i] = at < samples.length ? samples[at] : 0;
      }
    }
    return this.gain * dbToGain(valueAt(spec.gainDb, time));
  }

  private place(time: Seconds): void {
    const { azimuth, elevation, distance } = bearingOf(sourcePoint(this.spec, time), this.listener);
    this.feeds[0].azimuth = azimuth;
    this.feeds[0].elevation = elevation;
    this.gain = distanceGain(distance);
    const { spec } = this;
    this.placed =
      !Array.isArray(spec.azimuth) && !Array.isArray(spec.elevation) && !Array.isArray(spec.distance);
  }
}
