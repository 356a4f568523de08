/** Decides which syllable each voice of a crowd says, and when. It is seeded, and touches no audio. */
import { semitonesToRatio } from '../dsp/maths.ts';
import { Random } from '../dsp/random.ts';
import { type Automated, highestOf, valueAt } from '../scene/automation.ts';
import type { Decibels, Seconds } from '../units.ts';
import type { BankUnit } from './bank.ts';
import { castVoices, Stream } from './casting.ts';
import type { Speaker } from './corpus.ts';
import { SPEECH_MODELS, SpeechState } from './speech/chains.ts';
import { findSpeechModel } from './speech/models.ts';
import { Urn } from './urn.ts';

export interface ScoreSettings {
  people: Automated;
  excitement: Automated;
  speech: string;
  /** Semitones to either side. */
  pitchSpread: number;
  /** The units have been chosen by their excitement already, so the pool is all of them. */
  wholePool?: boolean;
}

/** A unit as played. The next grain of the voice starts where this one ends, unless it pauses. */
export interface Grain {
  voice: number;
  unit: BankUnit;
  start: Seconds;
  duration: Seconds;
  gainDb: Decibels;
  semitones: number;
}

interface Voice {
  units: BankUnit[];
  pitch: number;
  random: Random;
  urn: Urn;
  speech: SpeechState;
}

/** A pool is this share of a speaker's units, as the paper's quiet, neutral and excited thirds are. */
const POOL_SHARE = 1 / 3;
const SMALLEST_POOL = 16;
/** From the quietest crowd to the most excited. */
const EXCITEMENT_RANGE: Decibels = 10;
/** Voices come in over this long, so that they do not start as one. */
const ENTRY_SPREAD: Seconds = 0.4;
/** How often a voice beyond the present number of people looks whether it is wanted. */
const ABSENT_STEP: Seconds = 0.2;

export class CrowdScore {
  private readonly speakers: Speaker<BankUnit>[];
  private readonly seed: number;
  private readonly layer: number;
  private readonly voices: Voice[] = [];
  private settings: ScoreSettings;
  /** When each voice next decides. */
  private times = new Float64Array(0);
  private grain: Grain | undefined;

  constructor(
    speakers: Speaker<BankUnit>[],
    seed: number,
    layer: number,
    settings: ScoreSettings,
    start: Seconds,
  ) {
    this.speakers = speakers;
    this.seed = seed;
    this.layer = layer;
    this.settings = settings;
    this.update(settings, start);
  }

  /** Takes effect at each voice's next syllable. Voices that are new come in from `time`. */
  update(settings: ScoreSettings, time: Seconds): void {
    this.settings = settings;
    const count = this.speakers.length === 0 ? 0 : Math.round(highestOf(settings.people));
    if (count <= this.voices.length) return;
    const roles = castVoices(count, this.speakers.length, this.seed, this.layer);
    const times = new Float64Array(count);
    times.set(this.times);
    for (let index = this.voices.length; index < count; index++) {
      const { units } = this.speakers[roles[index].speaker];
      const random = new Random(this.seed, this.layer, Stream.voice, index);
      times[index] = time + random.next() * ENTRY_SPREAD;
      const speech = new SpeechState(
        findSpeechModel(settings.speech, []) ?? SPEECH_MODELS.chatty,
        random,
        times[index],
      );
      this.voices.push({ units, pitch: roles[index].pitch, random, urn: new Urn(units.length), speech });
    }
    this.times = times;
  }

  /** Gives every grain that starts before `until` and has not been given. The grain object is used again. */
  advance(until: Seconds, onGrain: (grain: Grain) => void): void {
    const { times } = this;
    for (let index = 0; index < times.length; index++) {
      while (times[index] < until) times[index] += this.decide(index, times[index], onGrain);
    }
  }

  /** Returns how long the decision holds. */
  private decide(index: number, time: Seconds, onGrain: (grain: Grain) => void): Seconds {
    const { settings } = this;
    if (index >= Math.round(valueAt(settings.people, time))) return ABSENT_STEP;
    const { units, pitch, random, urn, speech } = this.voices[index];
    const pause = speech.pauseAt(time, findSpeechModel(settings.speech, []) ?? SPEECH_MODELS.chatty);
    if (pause > 0) return pause;

    const excitement = valueAt(settings.excitement, time);
    const share = settings.wholePool ? 1 : POOL_SHARE;
    const pool = Math.min(units.length, Math.max(SMALLEST_POOL, Math.round(share * units.length)));
    const first = Math.round(excitement * (units.length - pool));
    const unit = units[urn.draw(random, first, first + pool)];
    const grain = (this.grain ??= { voice: 0, unit, start: 0, duration: 0, gainDb: 0, semitones: 0 });
    grain.voice = index;
    grain.unit = unit;
    grain.start = time;
    grain.semitones = pitch * settings.pitchSpread;
    grain.duration = unit.duration / semitonesToRatio(grain.semitones);
    grain.gainDb = unit.gainDb + (excitement - 0.5) * EXCITEMENT_RANGE;
    onGrain(grain);
    return grain.duration;
  }
}
