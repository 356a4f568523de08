/** Turns a crowd's score into grains for the mixer, each in the feed where its voice stands. */
import { findTarget } from '../corpus/target.ts';
import { MARGIN } from '../crowd/bank.ts';
import { ENVELOPES } from '../crowd/envelopes.ts';
import { CrowdScore, type Grain, type ScoreSettings } from '../crowd/score.ts';
import { chooseUnitsFor } from '../crowd/targeting.ts';
import type { GrainPlayback } from '../dsp/grain-mixer.ts';
import { dbToGain, semitonesToRatio } from '../dsp/maths.ts';
import type { Frames, Seconds } from '../units.ts';
import { valueAt } from './automation.ts';
import { BLOCK_FRAMES, type Layer, type LayerContext } from './layer.ts';
import { type CrowdSpec, type LayerSpec, layerKey, type Scene } from './schema.ts';
import { LIMITS } from './value-schemas.ts';
import { Seating } from './seating.ts';

/** The score starts this long before the scene, so that the crowd is under way at the first sample. */
const HEAD_START: Seconds = 2;
/** A grain's leading margin sounds before its start, and is longest in the lowest voice. */
const LOOKAHEAD: Seconds = MARGIN * semitonesToRatio(LIMITS.pitchSpread);

const castKey = ({ speakers, target }: CrowdSpec) => JSON.stringify([speakers, target]);

export class CrowdLayer implements Layer {
  readonly feeds: Seating['feeds'];
  private readonly context: LayerContext;
  private index: number;
  private readonly seating: Seating;
  private readonly playback: GrainPlayback = {
    samples: 0,
    step: 1,
    delay: 0,
    frames: 0,
    edgeFrames: 0,
    envelope: 0,
    gain: 0,
  };
  private spec: CrowdSpec;
  private seed: number;
  private score: CrowdScore;

  private frame: Frames = 0;

  constructor(context: LayerContext, index: number, spec: CrowdSpec, scene: Scene, frame: Frames) {
    this.context = context;
    this.index = index;
    this.spec = spec;
    this.seed = scene.seed;
    this.seating = new Seating(context.heap);
    this.feeds = this.seating.feeds;
    this.score = this.newScore(Math.max(frame, 0) / context.sampleRate - HEAD_START);
    this.update(spec, index, scene, frame);
  }

  update(spec: LayerSpec, index: number, scene: Scene, frame: Frames): boolean {
    if (spec.type !== 'crowd') return false;
    this.index = index;
    const time = frame / this.context.sampleRate + LOOKAHEAD;
    const recast = scene.seed !== this.seed || castKey(spec) !== castKey(this.spec);
    this.spec = spec;
    this.seed = scene.seed;
    if (recast) this.score = this.newScore(time);
    else this.score.update(this.settings(), time);
    this.playback.envelope = this.context.mixer.envelope(ENVELOPES[spec.envelope].rise);

    this.seating.update(
      spec,
      scene,
      layerKey(spec, index),
      (frame + this.context.offset) / this.context.sampleRate,
    );
    return true;
  }

  prepare(frame: Frames): number {
    const end = (frame + BLOCK_FRAMES) / this.context.sampleRate;
    this.frame = frame;
    const time = end + this.context.offset / this.context.sampleRate;
    this.seating.advance(time);
    this.score.advance(end + LOOKAHEAD, this.play);
    for (const feed of this.feeds) {
      feed.sounding = !feed.queue.empty;
      if (feed.sounding) this.context.mixer.include(feed.queue);
    }
    return dbToGain(valueAt(this.spec.gainDb, time));
  }

  private settings(): ScoreSettings {
    const target = findTarget(this.spec.target ?? '', this.context.bank.targets);
    return { ...this.spec, wholePool: target?.ranges.excitement !== undefined };
  }

  private newScore(start: Seconds): CrowdScore {
    const { bank } = this.context;
    const { speakers } = chooseUnitsFor(this.spec, bank.speakers, bank.targets);
    return new CrowdScore(speakers, this.seed, this.index, this.settings(), start);
  }

  private readonly play = (grain: Grain): void => {
    const { playback } = this;
    const { bank, sampleRate, onGrain } = this.context;
    const ratio = grain.unit.duration / grain.duration;
    const margin = MARGIN / ratio;
    playback.delay = Math.round((grain.start - margin) * sampleRate) - this.frame;
    playback.frames = Math.floor((grain.duration + 2 * margin) * sampleRate);
    if (playback.delay + playback.frames <= 0) return;

    const half = playback.frames >> 1;
    const overlap = Math.round(2 * margin * sampleRate);
    const seat = this.seating.seatOf(grain.voice);
    playback.edgeFrames = ENVELOPES[this.spec.envelope].spansSyllable ? half : Math.min(overlap, half);
    playback.samples = bank.samples.byteOffset + 2 * grain.unit.offset;
    playback.step = (ratio * bank.sampleRate) / sampleRate;
    playback.gain = grain.unit.scale * dbToGain(grain.gainDb) * seat.gain;
    seat.feed.queue.add(playback);
    onGrain?.(this.index, grain);
  };
}
