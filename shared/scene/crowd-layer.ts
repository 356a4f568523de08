/** Turns a crowd's score into grains for the mixer, each in the feed where its voice stands. */
import { MARGIN } from '../crowd/bank.ts';
import { ENVELOPES } from '../crowd/envelopes.ts';
import type { Grain } from '../crowd/grain.ts';
import { CrowdScore } from '../crowd/score.ts';
import { type GrainPlayback, shelfPole } from '../dsp/grain-mixer.ts';
import { dbToGain, semitonesToRatio } from '../dsp/maths.ts';
import { distanceGain } from '../space/geometry.ts';
import type { Frames, Metres, Seconds } from '../units.ts';
import { valueAt } from './automation.ts';
import { BLOCK_FRAMES, type Layer, type LayerContext } from './layer.ts';
import { type CrowdSpec, layerKey, type LayerSpec, type Scene } from './schema.ts';
import { Seating } from './seating.ts';
import { LIMITS } from './value-schemas.ts';

/** The score starts this long before the scene, so that the crowd is under way at the first sample. */
const HEAD_START: Seconds = 2;
/** A grain's leading margin sounds before its start, and is longest in the lowest voice. */
const LOOKAHEAD: Seconds = MARGIN * semitonesToRatio(LIMITS.pitchSpread);
/** Someone who is heard alone is as loud as if they were this near. */
const ALONE_DISTANCE: Metres = 1.5;

export class CrowdLayer implements Layer {
  readonly feeds: Seating['feeds'];
  private readonly context: LayerContext;
  private readonly seating: Seating;
  private readonly playback: GrainPlayback = {
    samples: 0,
    step: 1,
    delay: 0,
    frames: 0,
    edgeFrames: 0,
    envelope: 0,
    gain: 0,
    highs: 0,
  };
  /** How much of the highs lies in phase with the whole, which makes the cross term of their sum's power. */
  private readonly shelfCross: number;
  private index: number;
  private spec: CrowdSpec;
  private score: CrowdScore;
  private scoreKey: string;
  private frame: Frames = 0;
  private audible = true;

  constructor(context: LayerContext, index: number, spec: CrowdSpec, scene: Scene, frame: Frames) {
    this.context = context;
    this.index = index;
    this.spec = spec;
    this.seating = new Seating(context.heap);
    this.feeds = this.seating.feeds;
    this.shelfCross = 1 + 1 / shelfPole(context.bank.sampleRate);
    this.score = this.newScore(scene, Math.max(frame, 0) / context.sampleRate - HEAD_START);
    this.scoreKey = CrowdScore.keyOf(spec, scene.seed);
    this.update(spec, index, scene, frame);
  }

  update(spec: LayerSpec, index: number, scene: Scene, frame: Frames): boolean {
    if (spec.type !== 'crowd') return false;
    const { sampleRate, offset, alone, mixer } = this.context;
    const earlier = this.score;
    const scoreKey = CrowdScore.keyOf(spec, scene.seed);
    this.index = index;
    this.spec = spec;
    this.seating.update(spec, scene, layerKey(spec, index), (frame + offset) / sampleRate);
    if (scoreKey !== this.scoreKey) this.score = this.newScore(scene, frame / sampleRate + LOOKAHEAD);
    this.scoreKey = scoreKey;
    this.score.update(spec, scene.cues);
    if (this.score !== earlier) this.score.follow(earlier);
    this.score.offset = offset / sampleRate;
    this.score.alone = alone?.layer === index ? alone.voice : undefined;
    this.playback.envelope = mixer.envelope(ENVELOPES[spec.envelope].rise);
    return true;
  }

  prepare(frame: Frames, audible: boolean): number {
    const end = (frame + BLOCK_FRAMES) / this.context.sampleRate;
    this.frame = frame;
    this.audible = audible;
    this.seating.advance(end + this.score.offset);
    this.score.advance(end + LOOKAHEAD, this.play);
    for (const feed of this.feeds) {
      feed.sounding = !feed.queue.empty;
      if (feed.sounding) this.context.mixer.include(feed.queue);
    }
    return dbToGain(valueAt(this.spec.gainDb, end + this.score.offset));
  }

  private newScore({ seed }: Scene, start: Seconds): CrowdScore {
    const { seating, spec, context } = this;
    const setup = {
      ...{ speech: context.bank, memory: context.memory, seed, layer: layerKey(spec, this.index) },
      placeOf: (voice: number, time: Seconds) => seating.placeOf(voice, time),
      isNear: (voice: number) => seating.isNear(voice),
    };
    return new CrowdScore(setup, spec, start);
  }

  private readonly play = (grain: Grain): void => {
    const { playback } = this;
    const { alone } = this.score;
    if (!this.audible || (alone !== undefined && alone !== grain.voice)) return;
    const { bank, sampleRate, onGrain } = this.context;
    const { unit } = grain;
    const ratio = semitonesToRatio(grain.semitones);
    const margin = MARGIN / ratio;
    playback.delay = Math.round((grain.start - margin) * sampleRate) - this.frame;
    playback.frames = Math.floor((grain.duration + 2 * margin) * sampleRate);
    if (playback.delay + playback.frames <= 0) return;

    const half = playback.frames >> 1;
    const overlap = Math.round(2 * margin * sampleRate);
    const seat = this.seating.seatOf(grain.voice);
    const highs = (playback.highs = dbToGain(grain.shelfDb) - 1);
    // The shelf changes the colour alone, so the power that it adds is taken off again.
    const share = 1 / (1 + (1 / unit.highShare - 1) / (ratio * ratio));
    const level = dbToGain(grain.gainDb) / Math.sqrt(1 + share * highs * (highs + this.shelfCross));
    playback.edgeFrames = ENVELOPES[this.spec.envelope].spansSyllable ? half : Math.min(overlap, half);
    playback.samples = bank.samples.byteOffset + 2 * unit.offset;
    playback.step = (ratio * bank.sampleRate) / sampleRate;
    playback.gain = unit.scale * level * (alone === undefined ? seat.gain : distanceGain(ALONE_DISTANCE));

    seat.feed.queue.add(playback);
    onGrain?.(this.index, grain);
  };
}
